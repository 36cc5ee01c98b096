"""Statics and deflection against closed forms and finite elements, and the loads' way into the checks."""

import numpy as np
import pytest

import sweep
from sweep.codes.supports import SUPPORTS
from tests.reference.beam_elements import statics

pytestmark = pytest.mark.filterwarnings("ignore:.*a bare number is in")

STOCKY = {"h": 200, "b": 100, "tw": 8, "tf": 12, "alloy": "6063-T6"}
SLENDER = {"h": 200, "b": 200, "t": 3, "alloy": "6082-T6"}
TEE = {"h": 100, "b": 100, "t": 5, "alloy": "6082-T6"}
ZED = {"h": 150, "b": 40, "t": 8, "alloy": "6063-T6"}
E, L = 70e3, 3000
# M, V and w·E·I under a line load of 1, and under a force of 1.
CLOSED_FORMS = {
    "simple": [(L**2 / 8, L / 2, 5 * L**4 / 384), (L / 4, 1 / 2, L**3 / 48)],
    "cantilever": [(L**2 / 2, L, L**4 / 8), (L, 1, L**3 / 3)],
    "fixed": [(L**2 / 12, L / 2, L**4 / 384), (L / 8, 1 / 2, L**3 / 192)],
    "propped": [
        (L**2 / 8, 5 * L / 8, (39 + 55 * 33**0.5) * L**4 / 65536),
        (3 * L / 16, 11 / 16, L**3 / (48 * 5**0.5)),
    ],
}


def one(shape, columns, **inputs):
    return sweep.evaluate(shape, columns=columns.split(), **inputs).iloc[0]


@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("sign", [1, -1])
def test_one_load_gives_the_closed_forms(support, sign):
    loads = {"q_Ed": [sign, 0], "F_Ed": [0, sign], "q_ser": [sign, 0], "F_ser": [0, sign]}
    frame = sweep.evaluate(
        "i", **STOCKY, L=L, support=support, **loads, columns=["M_max", "V_max", "w_max", "Iy"]
    )
    found = np.column_stack([frame.M_max, frame.V_max, frame.w_max * E * frame.Iy])
    np.testing.assert_allclose(found, CLOSED_FORMS.get(support, CLOSED_FORMS["propped"]), rtol=1e-10)


@pytest.mark.parametrize("support", SUPPORTS)
def test_two_loads_in_either_direction_agree_with_finite_elements(support):
    q, F = np.random.default_rng(1).uniform(-1, 1, (2, 40)) * [[3], [6000]]
    loads = {"q_Ed": q, "F_Ed": F, "q_ser": q, "F_ser": F}
    frame = sweep.evaluate(
        "i", **STOCKY, L=L, support=support, **loads, columns=["My_Ed", "V_max", "w_max", "Iy"]
    )
    line, force = (statics(support, L, *unit, E * frame.Iy[0]) for unit in ((1, 0), (0, 1)))
    M, V, w = (np.outer(q, a) + np.outer(F, b) for a, b in zip(line[1:], force[1:], strict=True))
    np.testing.assert_allclose(frame.My_Ed.abs(), np.abs(M).max(1), rtol=2e-3)
    np.testing.assert_allclose(frame.V_max, np.abs(V).max(1), rtol=1e-6)
    np.testing.assert_allclose(frame.w_max, np.abs(w).max(1), rtol=2e-3)
    is_clear = np.abs(M.max(1) + M.min(1)) > 0.01 * np.abs(M).max(1)
    assert (np.sign(frame.My_Ed) == np.sign(M.max(1) + M.min(1)))[is_clear].all()


def test_own_weight_takes_its_factor_in_design_and_counts_once_in_service():
    frame = sweep.evaluate(
        "i", **STOCKY, L=L, self_weight=[0, 1.35], q_Ed=-1, columns=["M_max", "w_max", "A", "Iy"]
    )
    weight = frame.A[0] * 2700e-9 * 9.81
    assert frame.M_max.tolist() == pytest.approx([L**2 / 8, (1 - 1.35 * weight) * L**2 / 8])
    assert frame.w_max.tolist() == pytest.approx([0, 5 * weight * L**4 / (384 * E * frame.Iy[0])])


@pytest.mark.parametrize(
    ("diagram", "shear"),
    [
        ({}, 0),
        ({"psi": -0.5}, 1.5),
        ({"load_case": "uniform"}, 4),
        ({"load_case": "point"}, 2),
        ({"load_case": "uniform", "support": "cantilever"}, 2),
        ({"load_case": "uniform", "support": "fixed"}, 6),
    ],
)
def test_a_given_moment_implies_its_shear(diagram, shear):
    row = one("i", "V_max U_shear Vz_Rd", **STOCKY, L=L, My_Ed=-6e6, **diagram)
    assert [row.V_max, row.U_shear * row.Vz_Rd] == pytest.approx([shear * 6e6 / L] * 2)


def test_a_given_force_or_moment_wins_over_that_of_the_loads():
    beam = STOCKY | {"L": L, "q_Ed": 4}
    assert one("i", "M_max V_max", **beam, My_Ed=1e6)[["M_max", "V_max"]].tolist() == [1e6, 6000]
    assert one("i", "M_max V_max", **beam, Vz_Ed=-2000)[["M_max", "V_max"]].tolist() == [4.5e6, 2000]


@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("q", [0.5, -0.5])
def test_each_moment_meets_the_resistance_of_its_own_sense(support, q):
    sagging, hogging = sweep.evaluate("tee", **TEE, My_Ed=[1e6, -1e6], columns="My_Rd").My_Rd
    M = statics(support, L, q).M
    assert hogging < 0.8 * sagging
    found = one("tee", "U_section", **TEE, L=L, support=support, q_Ed=q).U_section
    assert found == pytest.approx(max(M.max() / sagging, -M.min() / hogging), rel=1e-3)


def test_a_load_on_turned_axes_is_a_moment_about_the_drawn_one():
    loaded = one("zed", "U_section w_max Iy Iz Iyz U_shear", **ZED, L=L, q_Ed=1, q_ser=1)
    bent = one("zed", "U_section", **ZED, My_Ed=L**2 / 8, options={"axes": "drawn"})
    assert loaded.U_section == pytest.approx(bent.U_section)
    free_to_sway = loaded.Iy - loaded.Iyz**2 / loaded.Iz
    assert loaded.w_max == pytest.approx(5 * L**4 / (384 * E * free_to_sway))
    assert loaded.U_shear == pytest.approx(L / 2 / (134 * 8 * 160 / 1.1 / 3**0.5))


def test_a_slender_section_loses_stiffness_with_its_stress():
    q = np.array([0.01, 10, 25])
    frame = sweep.evaluate("rhs", **SLENDER, L=L, q_ser=q, columns=["w_max", "Iy", "Ieff_y", "Wel_y", "fo"])
    inertia = frame.Iy - q * L**2 / 8 / frame.Wel_y / frame.fo * (frame.Iy - frame.Ieff_y)
    assert inertia[2] < 0.85 * frame.Iy[2]
    np.testing.assert_allclose(frame.w_max, 5 * q * L**4 / (384 * E * inertia), rtol=1e-10)


def test_deflection_governs_a_long_beam_and_its_load_factor_is_exact():
    beam = SLENDER | {"L": 6000, "w_limit": "L/200"}
    row = one("rhs", "U U_deflection w_max governing load_factor", **beam, q_Ed=1.5, q_ser=1.5)
    assert (row.governing, row.U, row.U_deflection) == ("deflection", row.w_max / 30, row.w_max / 30)
    assert row.load_factor < 0.99 / row.U
    assert one("rhs", "w_max", **beam, q_ser=1.5 * row.load_factor).w_max == pytest.approx(30, rel=1e-10)


def test_a_cantilever_is_a_column_of_twice_its_length_unless_told_otherwise():
    cantilever = STOCKY | {"L": 1500, "support": "cantilever"}
    assert one("i", "N_b_Rd", **cantilever).N_b_Rd == one("i", "N_b_Rd", **STOCKY, L=3000).N_b_Rd
    assert one("i", "Ncr_z", **cantilever, kz=1).Ncr_z == one("i", "Ncr_z", **STOCKY, L=1500).Ncr_z


def test_a_cross_weld_takes_the_moment_at_its_place():
    beam = STOCKY | {"L": L, "q_Ed": 5}
    plain, welded = (
        one("i", "U_section", **beam).U_section,
        one("i", "U_section", **beam, cross_weld=True).U_section,
    )
    placed = sweep.evaluate("i", **beam, x_weld=[100, 1000, 1500], columns="U_section").U_section
    assert placed.tolist() == pytest.approx([plain, welded * 8 / 9, welded])


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"q_Ed": 1}, "q_Ed: give the span L"),
        ({"F_ser": 1e3, "L_LT": 500}, "F_ser: give the span L"),
        ({"L": L, "q_Ed": 1, "w_limit": 10}, "give q_ser or F_ser"),
        ({"L": L, "support": "pinned"}, "choose from simple, cantilever"),
        *(({name: 10}, "not checked") for name in ("bearing_length", "d_hole", "A_net", "bolts")),
        *(({"columns": [name]}, "not checked") for name in ("U_bearing", "R_w_Rd", "U_connection")),
    ],
)
def test_what_cannot_be_answered_is_refused_with_the_reason(inputs, message):
    with pytest.raises(sweep.InputError, match=message):
        sweep.evaluate("i", **STOCKY, **inputs)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"psi": 0}, "psi has no effect"),
        ({"My_Ed": [1e6, 0]}, "My_Ed = 0 wins over the moment of the loads"),
        ({"support": "cantilever", "kz_LT": 2}, "kz_LT has no effect"),
        ({"self_weight": 1.35, "w_limit": 10}, "own weight alone"),
    ],
)
def test_an_input_that_does_not_do_what_it_seems_to_is_warned_of(inputs, message):
    with pytest.warns(sweep.InputWarning, match=message):
        sweep.evaluate("i", **STOCKY, L=L, q_Ed=1, **inputs, columns="M_max")
