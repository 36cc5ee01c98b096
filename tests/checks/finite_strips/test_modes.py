"""Local, distortional and member modes, told apart."""

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.checks.finite_strips import signature, wall_stresses
from tests.checks.finite_strips.figures import LIPPED, LIPPED_LOADS, minima, stored
from tests.checks.finite_strips.midlines import (
    PLATE,
    SECTIONS,
    E,
    circle,
    cut,
    drawn,
    gradient,
    lipped,
    modes_of,
    path,
    random_sections,
    rounded,
)
from tests.sections.drawn.drawings import section as drawing
from tests.sections.drawn.random_drawings import KINDS, redrawn

LOADS_OF = {
    "local": ["Ncr_local", "Mcr_local_y", "Mcr_local_z"],
    "dist": ["Ncr_dist", "Mcr_dist_y", "Mcr_dist_z"],
}
PLAIN = {
    "i": {"b": 100, "tw": 2, "tf": 8},
    "channel": {"b": 50, "t": 2},
    "zed": {"b": 50, "t": 2},
    "tee": {"b": 80, "t": 3},
    "angle": {"b": 80, "t": 3},
    "cruciform": {"b": 80, "t": 3},
    "rhs": {"b": 70, "tw": 1.5, "tf": 4},
}


def member_stresses(modes):
    return np.min([modes.ratio[mode] * modes.rigid[mode] for mode in modes.ratio], axis=0)


@pytest.mark.parametrize("load", LIPPED_LOADS)
@pytest.mark.parametrize("size", LIPPED)
def test_distinct_minima_are_those_of_cufsm(size, load):
    found = modes_of(lipped(*size), load)
    assert [found.local, found.distortional] == approx(stored(size, load), rel=0.01)


def test_loads_are_stresses_on_the_gross_section():
    """cufsm-rs-py finds 63.9 and 93.9 MPa in compression, and 305 and 175 MPa in bending."""
    columns = ["A", "Iy", *LOADS_OF["local"], *LOADS_OF["dist"], "half_wave_local", "half_wave_dist"]
    row = sweep.evaluate("lipped_channel", h=150, b=60, c=15, t=2, columns=columns).iloc[0]
    assert (row.Ncr_local / row.A, row.Ncr_dist / row.A) == approx((63.9, 93.9), rel=0.005)
    assert (row.Mcr_local_y * 74 / row.Iy, row.Mcr_dist_y * 74 / row.Iy) == approx((305, 175), rel=0.005)
    assert (row.half_wave_local, row.half_wave_dist) == approx((117, 443), rel=0.1)


def test_lips_in_tension_do_not_distort():
    size = {"h": 150, "b": 60, "c": 15, "t": 2, "alloy": "6063-T6"}
    found = sweep.evaluate("lipped_channel", **size, Mz_Ed=[1e5, -1e5], columns=["Mcr_dist_z"])
    assert found["Mcr_dist_z"].isna().tolist() == [False, True]


@pytest.mark.parametrize("shape", [*PLAIN, "tube"])
def test_a_plain_shape_has_local_modes_only(shape):
    size = {"d": 100, "t": 1} if shape == "tube" else {"h": 200, **PLAIN[shape]}
    row = sweep.evaluate(shape, **size, columns=LOADS_OF["local"] + LOADS_OF["dist"]).iloc[0]
    assert row.status == "ok"
    assert row[LOADS_OF["dist"]].isna().all()
    assert (row[LOADS_OF["local"]] > 0).all()


def test_a_tube_in_facets_has_no_distortional_mode_until_it_is_slit():
    assert modes_of(circle(40, 2.5, 24)).distortional == np.inf
    slit = SECTIONS["slit tube"]
    assert modes_of(slit).distortional == approx(signature(slit, np.geomspace(300, 750, 32)).min(), rel=0.02)


def test_a_mode_without_a_minimum_of_its_own_is_still_found():
    deep = lipped(200, 55, 12, 2)
    assert len(minima(signature(deep, np.geomspace(50, 3000, 64)))) == 1
    found = modes_of(deep)
    assert found.distortional_half_wave > 2 * found.local_half_wave
    assert found.distortional == approx(signature(deep, found.distortional_half_wave), rel=0.02)


@pytest.mark.parametrize("facets", [1, 4, 12])
def test_rounded_corners_make_no_distortional_mode(facets):
    corners = [(50, 0), (0, 0), (0, 100), (50, 100)]
    section = path(rounded(corners, 10, facets), 2)
    found, sharp = modes_of(section), modes_of(path(corners, 2))
    assert found.distortional == np.inf
    assert found.local == approx(signature(section, np.geomspace(80, 250, 32)).min(), rel=0.01)
    assert found.ratio["z"][3:] == approx(sharp.ratio["z"][3:], abs=0.02)


def _box_with(top, ribs=()):
    nodes = [(0, 0), *top, (150, 0), (150, 60), (0, 60)]
    ring = [(n, (n + 1) % len(nodes), 2 if n <= len(top) else 4) for n in range(len(nodes))]
    return drawn([*nodes, *ribs], ring + [(1, len(nodes), 2)] * len(ribs))


SWEEPS = {
    "lip": lambda c: lipped(80, 60, c),
    "rib": lambda c: _box_with([(75, 0)], [(75, c)]),
    "kink inward": lambda c: _box_with([(75, c)]),
    "kink outward": lambda c: _box_with([(75, -c)]),
    "groove": lambda c: _box_with([(70, 0), (70, c), (80, c), (80, 0)]),
    "corner": lambda c: path(
        np.swapaxes([rounded([(50, 0), (0, 0), (0, 100), (50, 100)], 2 * r, 4) for r in c], 0, 2).swapaxes(
            0, 1
        ),
        2,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("feature", SWEEPS)
def test_a_growing_feature_hands_its_mode_over_without_a_jump_or_a_gap(feature):
    section = SWEEPS[feature](np.linspace(0.02, 15, 750))
    found = modes_of(section)
    for stresses in (found.local, found.distortional):
        assert np.abs(np.diff(np.log(np.minimum(stresses, 3 * found.local.min())))).max() < 0.06
    lowest = signature(section, np.geomspace(40, 300, 16)[:, None]).min(axis=0)
    assert (np.minimum(found.local, found.distortional) < 1.3 * lowest).all()


@pytest.mark.parametrize("name", ["lipped channel", "zed with sloping lips", "slit tube"])
def test_the_member_mode_is_the_lowest_one_on_the_last_falling_branch(name):
    found = modes_of(SECTIONS[name])
    lowest = signature(SECTIONS[name], found.half_waves)
    falling = np.s_[np.flatnonzero(lowest[1:] > 0.7 * lowest[:-1])[-1] + 2 :]
    assert member_stresses(found)[falling] == approx(lowest[falling], rel=0.025)


def test_a_local_mode_is_not_taken_for_the_member():
    found = modes_of(path([(50, 0), (0, 0), (0, 100), (50, 100)], 1))
    assert found.local < 20
    assert member_stresses(found)[found.half_waves < 300].min() > 1000
    Iz = 2 * 50**3 / 3 - 200 * 12.5**2
    assert found.rigid["z"][10:] == approx(np.pi**2 * E * Iz / 200 / found.half_waves[10:] ** 2, rel=0.02)


def test_a_thin_box_loses_torsional_stiffness_as_a_beam():
    box = drawn([(0, 0), (70, 0), (70, 280), (0, 280)], [(0, 1, 6), (1, 2, 1.5), (2, 3, 6), (3, 0, 1.5)])
    found = modes_of(box, "y+")
    assert found.ratio["y+"][10] < 0.4
    assert member_stresses(found)[11:] == approx(signature(box, found.half_waves[11:], (0, 1)), rel=0.03)


@pytest.mark.parametrize("name", SECTIONS)
def test_the_way_of_drawing_does_not_matter(name):
    section = SECTIONS[name]
    turned = [(0.6 * y - 0.8 * z + 1000, 0.8 * y + 0.6 * z) for y, z in section.nodes]
    again = cut(drawn(turned, section.walls[::-1]), [0, 1e-4, 0.3, 1])
    one, other = modes_of(section), modes_of(again)
    assert (other.local, other.distortional) == approx((one.local, one.distortional), rel=0.02)
    assert other.ratio["T"][9:] == approx(one.ratio["T"][9:], rel=0.03)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
@pytest.mark.parametrize("kind", KINDS)
def test_turning_mirroring_or_renumbering_a_random_drawing_changes_no_load(kind):
    columns = ["Ncr_local", "Ncr_dist", "Ncr_TF", "N_b_Rd"]
    for walls, random in random_sections(kind, 10):
        one, other = (
            sweep.evaluate(drawing(each), alloy="6082-T6", L=1500, columns=columns)[columns].to_numpy()
            for each in (walls, redrawn(walls, random))
        )
        assert other == approx(one, rel=0.02, nan_ok=True)


def test_the_modes_of_a_row_do_not_depend_on_its_neighbours():
    columns = [*LOADS_OF["local"], *LOADS_OF["dist"], "N_b_Rd", "M_b_Rd"]
    rows = {"h": [40, 150, 90], "c": [4, 30, 12], "t": [3, 1.5, 2], "My_Ed": [1e6, -1e6, 1e6]}

    def results(**sizes):
        return sweep.evaluate("hat", b=60, alloy="6082-T6", L=900, **sizes, columns=columns)[columns]

    for n, together in enumerate(results(**rows).to_numpy()):
        alone = results(**{name: values[n] for name, values in rows.items()})
        np.testing.assert_allclose(alone.to_numpy()[0], together, rtol=1e-9)


def test_a_web_that_sways_with_a_tiny_flange_counts_as_local():
    nodes = [(-70, 0), (0, 0), (70, 0), (0, 230), (-4.5, 230), (4.5, 230)]
    section = drawn(nodes, [(0, 1, 9), (1, 2, 9), (1, 3, 4), (3, 4, 9), (3, 5, 9)])
    (lowest,) = minima(signature(section, np.geomspace(100, 2000, 64)))
    assert modes_of(section).local == approx(lowest, rel=0.02)


def test_the_local_mode_of_another_wall_does_not_hide_a_distortional_mode():
    """A lipped outstand on a stocky box, whose wide top may buckle first at the same half-wave."""
    nodes = [(60, 12), (60, 0), (0, 0), (0, -150), (-300, -150), (-300, 0)]
    walls = [(0, 1, 1.5), (1, 2, 1.5), (2, 3, 20), (3, 4, 20), (4, 5, 20)]
    alone = signature(drawn(nodes, [*walls, (5, 2, 20)]), np.geomspace(150, 600, 32)).min()
    found = modes_of(drawn(nodes, [*walls, (5, 2, np.linspace(1, 8, 15))])).distortional
    assert ((0.7 * alone < found) & (found < 1.02 * alone)).all()


def test_a_mode_that_merges_into_the_flank_of_another_does_not_vanish_at_once():
    """The lip's minimum does, as a kink in the web grows."""
    x = np.linspace(0.5, 3, 500)
    sigma = path([(50, 15), (50, 0), (0, 0), (0, 35), (x, 50), (x, 100), (0, 115), (0, 150), (50, 150)], 2)
    assert np.abs(np.diff(np.log(modes_of(sigma).distortional))).max() < 0.1


def test_each_wall_has_its_own_local_stress():
    """Two thin walls between stocky ones: each is a clamped plate, though only one has the lowest mode."""
    nodes = [(0, 0), (40, 0), (40, 100), (0, 100)]
    box = drawn(nodes, [(0, 1, 8), (1, 2, 0.5), (2, 3, 8), (3, 0, 0.8)])
    _, thinner, flange, thicker = wall_stresses(box)
    assert (thinner, thicker) == approx(6.97 * PLATE * np.array([0.005, 0.008]) ** 2, rel=0.08)
    assert flange > 10 * thicker
    assert wall_stresses(box, gradient("y+"))[0] == np.inf
