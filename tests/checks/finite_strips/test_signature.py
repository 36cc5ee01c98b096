"""The signature curve, against closed forms and cufsm-rs-py."""

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.checks.finite_strips import LOADS, mode_shape, signature
from tests.checks.finite_strips.figures import HALF_WAVES, peer_curve, stored
from tests.checks.finite_strips.midlines import (
    NU,
    PLATE,
    SECTIONS,
    E,
    cut,
    drawn,
    gradient,
    lipped,
    midline_of,
    path,
    random_sections,
)
from tests.sections.drawn.random_drawings import KINDS

SQUARE = path([(0, 0), (200, 0), (200, 200), (0, 200)], 1, closed=True)


def test_the_walls_of_a_square_tube_are_simply_supported_plates():
    ratios = np.array([0.02, 0.1, 0.5, 1, 2])
    assert signature(SQUARE, 200 * ratios) == approx((ratios + 1 / ratios) ** 2 * PLATE / 200**2, rel=0.005)


@pytest.mark.parametrize(("load", "half_wave", "k"), [("N", 0.66, 6.97), ("y+", 0.47, 39.6)])
def test_a_web_between_stocky_flanges_is_a_clamped_plate(load, half_wave, k):
    """Timoshenko and Gere, Theory of Elastic Stability."""
    nodes = [(y, z) for z in (0, 200) for y in (-40, 0, 40)]
    section = drawn(nodes, [(0, 1, 12), (1, 2, 12), (3, 4, 12), (4, 5, 12), (1, 4, 0.5)])
    assert signature(section, 200 * half_wave, gradient(load)) == approx(k * PLATE / 400**2, rel=0.005)


def test_a_round_tube_has_the_classical_stress_of_a_cylinder():
    radius, t = 100, 1
    half_wave = np.pi * np.sqrt(radius * t) / (12 * (1 - NU**2)) ** 0.25
    found = sweep.evaluate("tube", d=2 * radius + t, t=t, half_wave=half_wave, columns=["sigma_cr_N"])
    assert found["sigma_cr_N"][0] == approx(E * t / radius / np.sqrt(3 * (1 - NU**2)), rel=0.01)


@pytest.mark.parametrize("shares", [[0, 1], [0, 1e-9, 0.5, 0.5001, 1], np.linspace(0, 1, 101)])
def test_round_off_spares_very_long_waves_and_very_short_walls(shares):
    section = cut(path([(50, 0), (0, 0), (0, 150), (50, 150)], 2), shares)
    lengths, Iz = np.array([2e4, 1e5, 1e8]), 2 * (2 * 50**3 / 3) - 500 * 10**2 + 150 * 2**3 / 12
    assert signature(section, lengths) == approx(np.pi**2 * E * Iz / 500 / lengths**2, rel=0.003)


def test_a_long_beam_has_the_classical_critical_moment():
    h, b, t, L = 200, 100, 6, 8000
    nodes = [(y, z) for z in (0, h) for y in (-b / 2, 0, b / 2)]
    section = drawn(nodes, [(0, 1, t), (1, 2, t), (3, 4, t), (4, 5, t), (1, 4, t)])
    Iy, Iz, It = t * h * h * (b / 2 + h / 12), t * b**3 / 6, (2 * b + h) * t**3 / 3
    Mcr = np.pi / L * np.sqrt(E * Iz * (E / 2.6 * It + np.pi**2 * E * Iz * h * h / 4 / L**2))
    assert signature(section, L, (0, 1)) == approx(Mcr * h / 2 / Iy, rel=0.005)


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("name", SECTIONS)
def test_curves_agree_with_a_fine_mesh_in_cufsm(name, load):
    assert signature(SECTIONS[name], HALF_WAVES, gradient(load)) == approx(stored(name, load), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("name", SECTIONS)
def test_the_stored_figures_are_those_of_cufsm(name):
    assert peer_curve(name, "y-", HALF_WAVES[3:4]) == approx(stored(name, "y-")[3:4], rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_a_finer_mesh_changes_no_curve_of_a_random_drawing(kind):
    """Up to a stress of E/20; above it a wall buckles in its own plane."""
    half_waves = np.geomspace(8, 8000, 16)
    for walls, _ in random_sections(kind, 20):
        geometry = midline_of(walls)
        for load in LOADS:
            fine = signature(cut(geometry, np.linspace(0, 1, 7)), half_waves, gradient(load))
            found = signature(geometry, half_waves, gradient(load))
            assert np.minimum(found, E / 20) == approx(np.minimum(fine, E / 20), rel=0.02)


def test_a_row_does_not_depend_on_its_neighbours():
    h, half_wave = np.meshgrid([90.0, 150, 400], np.geomspace(3, 3e4, 19), indexing="ij")
    together = signature(lipped(h=h[:, :1]), half_wave[0])
    assert (signature(lipped(h=h[:, 0]), half_wave.T) == together.T).all()
    assert (signature(lipped(h=h), half_wave) == together).all()
    assert signature(lipped(h=150), half_wave[0, 7]) == together[1, 7]


def test_bending_follows_the_sense_of_the_moment_and_the_modulus():
    tee = {"h": 100, "b": 80, "tw": 2, "tf": 6, "half_wave": 160, "columns": ["sigma_cr_y"]}
    flange, unloaded, stem = sweep.evaluate("tee", **tee, My_Ed=[1e6, 0, -1e6])["sigma_cr_y"]
    assert flange == unloaded > 10 * stem
    assert sweep.evaluate("tee", **tee, E=35_000)["sigma_cr_y"][0] == approx(flange / 2)


def test_a_flat_plate_has_no_critical_stress_in_bending_about_its_plane():
    found = sweep.evaluate(sweep.Section(path=[[0, 0], [100, 0, 2]]), half_wave=500)
    assert np.isnan(found["sigma_cr_y"][0])
    assert found["sigma_cr_z"][0] > 0
    assert found["status"][0] == "ok"


def test_the_mode_of_a_square_tube_is_a_sine_in_each_wall():
    points, moves = mode_shape(SQUARE, 200)
    assert points[0, :, 0] == approx(np.linspace(0, 200, 9))
    assert np.linalg.norm(moves, axis=-1) == approx(
        np.tile(np.sin(np.linspace(0, np.pi, 9)), (4, 1)), abs=0.01
    )
