"""A member gets one answer however it is described, and a slightly different member nearly the same."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import sweep
from sweep.sections.shapes import SHAPES
from tests.checks.specimens import KINDS, chain, drawing, specimen, turned
from tests.checks.test_against_mechanics import directions

MEMBER = {"alloy": "6082-T6", "fo": 240, "options": {"axes": "drawn", "strips": "never"}}
TOTALS = ["N_b_Rd", "U_section", "U", "load_factor"]
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*is very small")]


def results(section, loads, columns=TOTALS, **inputs):
    actions = dict(zip(("N_Ed", "My_Ed", "Mz_Ed"), np.moveaxis(loads, -1, 0), strict=True))
    frame = sweep.evaluate(section, **MEMBER | inputs, **actions, columns=columns)
    assert (frame.status == "ok").all()
    return frame[columns].to_numpy(float)


def typical_loads(section, seed, **inputs):
    """Mixtures whose parts are each about half of what the member carries of them alone."""
    alone = results(section, np.zeros(3), ["N_b_Rd", "M_b_Rd", "M_b_z_Rd"], **inputs)[0]
    return 0.5 * directions(seed, 24) * alone


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "tube"])
def test_turning_a_member_by_90_degrees_with_its_actions_changes_nothing(kind):
    for seed, weld in enumerate(({}, {"cross_weld": True}, {"x_weld": 400})):
        walls, member = specimen(kind, seed).walls, {"L": 1200 * (seed + 1), "form": "ER/B"} | weld
        loads = typical_loads(drawing(walls), seed, **member)
        upright = results(drawing(walls), loads, **member)
        lying = results(drawing(turned(walls)), loads[:, [0, 2, 1]] * [1, 1, -1], **member)
        assert_allclose(lying, upright, rtol=1e-6, err_msg=str(seed))


@pytest.mark.parametrize("shape", ["tee", "mono_i", "hat"])
def test_turning_a_beam_in_double_curvature_end_for_end_changes_nothing(shape):
    for seed in range(6):
        member = specimen(shape, seed, slenderness=(10, 25))
        loads = np.array([[0, 1e6, 0], [0, -1e6, 0]])
        one, other = results(shape, loads, ["M_b_Rd", "load_factor"], **member.sizes, L=3000, psi=-1)
        assert_allclose(one, other, rtol=2e-3, err_msg=str(seed))


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "tube"])
def test_a_drawing_of_a_built_in_shape_gets_nearly_its_answer(shape):
    for seed in range(4):
        member, L = specimen(shape, seed, slenderness=(25, 45)), 800 * 2**seed
        loads = typical_loads(shape, seed, **member.sizes, L=L)
        built_in = results(shape, loads, ["load_factor"], **member.sizes, L=L)
        assert_allclose(results(drawing(member.walls), loads, ["load_factor"], L=L), built_in, rtol=0.1)


@pytest.mark.parametrize("kind", KINDS)
def test_no_sum_jumps_as_an_action_passes_through_zero(kind):
    sums = ["U_section", "U_y", "U_z", "U_LT"]
    for seed in range(3):
        member = specimen(kind, seed, slenderness=(7, 30))
        inputs = member.sizes | {"L": 700 * 2**seed, "psi": (1, -0.6, 0.3)[seed], "form": "ER/B"}
        loads = typical_loads(member.section, seed, **inputs)
        loads = loads[(loads != 0).all(axis=1)][:4]
        for action in range(3):
            nearly_zero = np.array([loads * np.where(np.arange(3) == action, k, 1) for k in (-1e-9, 0, 1e-9)])
            below, at, above = results(member.section, nearly_zero, sums, **inputs).reshape(3, -1)
            assert_allclose([below, above], [at, at], rtol=1e-5, atol=1e-6, err_msg=str((seed, action)))


@pytest.mark.parametrize("kind", KINDS)
def test_one_action_alone_reaches_its_own_resistance(kind):
    for seed in range(3):
        member = specimen(kind, seed)
        inputs = member.sizes | {"L": 700 * 2**seed, "form": "ER/B", "cross_weld": seed == 1}
        inputs["options"] = {"axes": "principal", "strips": "never"}
        for action, resistance in enumerate(("N_b_Rd", "M_b_Rd", "M_b_z_Rd")):
            loads = np.array([[1e-9, 1e-7, 1e-7], [1e-9, -1e-7, -1e-7]])
            loads[:, action] *= 1e12
            found = results(member.section, loads, [resistance, "load_factor"], **inputs)
            assert_allclose(found[:, 1] * np.abs(loads[:, action]), found[:, 0], rtol=1e-5)


def lengthened(walls, hair):
    """The last wall, which ends in a free tip or closes a cell, with its end moved along it."""
    end, span = walls[-1][1], np.subtract(walls[-1][1], walls[-1][0])
    moved = tuple(end + hair * span / np.hypot(*span))
    return [(moved if a == end else a, moved if b == end else b, t) for a, b, t in walls]


CROSS = [((0, 0), tip, 8) for tip in ((0, -40), (0, 40), (-40, 0), (40, 0))]
SQUARE = chain([(0, 0), (80, 0), (80, 80), (0, 80), (0, 0)], 5)
SYMMETRIC = {kind: specimen(kind, 1, (10, 25)).walls for kind in ("i", "channel", "tee", "zed", "rhs", "hat")}


@pytest.mark.parametrize("walls", [CROSS, SQUARE, *SYMMETRIC.values()], ids=["cross", "square", *SYMMETRIC])
@pytest.mark.parametrize("L", [600, 3000])
def test_no_result_jumps_as_a_section_loses_its_symmetry_by_a_hair(walls, L):
    columns, member = [*TOTALS, "N_b_T_Rd"], {"L": L, "form": "ER/B"}
    loads = typical_loads(drawing(walls), 0, **member)
    exact = results(drawing(walls), loads, columns, **member)
    assert_allclose(results(drawing(lengthened(walls, 0.05)), loads, columns, **member), exact, rtol=0.015)


def test_the_load_factor_moves_in_small_steps_from_one_kind_of_section_to_another():
    """All keep their class, since the standard's curve for beams has a step between classes 2 and 3."""
    steps = np.linspace(0, 1, 401)[:, None]
    growing_tip = sweep.Section(
        nodes=[[-40, 70], ["40 + 20 * s", 70], [-40, -70], [40, -70], [0, 70], [0, -70]],
        walls=[[0, 1, 12], [2, 3, 12], [4, 5, 8]],
    )
    growing_cell = sweep.Section(
        path=[[0, -120], [0, 0, 5], ["8 + 40 * s", 0, 5], ["8 + 40 * s", 30, 5], [0, 30, 5], [0, 0, 5]]
    )
    for section, sizes in (
        (growing_tip, {"s": steps}),
        (growing_cell, {"s": steps}),
        ("cruciform", {"h": 80, "b": 60 + 40 * steps, "t": 12}),
        ("channel", {"h": 60, "b": 60 + 40 * steps, "t": 19}),
    ):
        loads = np.abs(directions(2, 12)) * [5e4, 2e6, 1e6]
        found = results(section, loads, ["load_factor"], **sizes, L=1500).reshape(len(steps), -1)
        assert np.abs(np.diff(np.log(found), axis=0)).max() < 0.02, section
