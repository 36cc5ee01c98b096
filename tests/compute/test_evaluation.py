"""`sweep.evaluate`: its table, its statuses and its refusals."""

import numpy as np
import pandas as pd
import pytest

import sweep
from tests.members import one

I = {"h": 200, "b": 100, "tw": 6, "tf": 9}  # noqa: E741
COLUMN = I | {"alloy": "6082-T6", "L": 3000}
WELDED = sweep.Section("i", welds=[{"at": [0, 0]}])


def test_inputs_broadcast_and_come_back_in_c_order():
    lengths, depths = np.array([[1000.0], [2000.0]]), np.array([100.0, 150.0, 200.0])
    frame = sweep.evaluate("i", **COLUMN | {"L": lengths, "h": depths}, columns=["Iz", "Ncr_z", "A"])
    assert list(frame) == ["row", "h", "L", "Iz", "Ncr_z", "A", "status"]
    assert frame.L.tolist() == [1000] * 3 + [2000] * 3
    np.testing.assert_allclose(frame.A, 1800 + 6 * (np.tile(depths, 2) - 18))
    np.testing.assert_allclose(frame.Ncr_z, np.pi**2 * 70_000 * frame.Iz / frame.L**2)


@pytest.mark.slow
def test_the_number_of_workers_changes_nothing():
    inputs = COLUMN | {"h": np.linspace(10, 300, 60_000), "L": [[1000], [3000]]}
    pd.testing.assert_frame_equal(
        sweep.evaluate("i", **inputs, workers=1), sweep.evaluate("i", **inputs, workers=3), rtol=1e-12
    )


@pytest.mark.parametrize(
    ("inputs", "has", "lacks"),
    [
        ({}, "Wpl_z", "A_eff"),
        ({"alloy": "6082-T6"}, "Mz_Rd", "Ncr_y"),
        ({"L": 3000}, "Ncr_TF", "N_b_Rd"),
        ({"alloy": "6082-T6", "Lcr_z": 3000}, "M_b_Rd", "U"),
        ({"alloy": "6082-T6", "N_Ed": 1e5}, "U_section", "U"),
        ({"alloy": "6082-T6", "L": 3000, "N_Ed": 1e5}, "load_factor", "k_h"),
    ],
)
def test_without_columns_it_returns_all_that_the_inputs_allow(inputs, has, lacks):
    found = one("i", **I, **inputs)
    assert found[has] > 0
    assert lacks not in found


def test_text_with_units_and_any_case_gives_the_same_as_numbers():
    typed = one("I", H="20 cm", b=100, TW=6, tf=9, Alloy="EN AW-6082 T6", L="3 m", n_ed="120kN")
    assert typed == one("i", **COLUMN, N_Ed=120e3)


def test_t_sets_the_thicknesses_that_are_not_given():
    assert one("i", h=200, b=100, t=9, tw=6) == one("i", **I)


def test_no_rows_give_an_empty_table():
    assert sweep.evaluate("i", **COLUMN | {"h": []}).N_b_Rd.empty


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"h": 18}, "flanges overlap"),
        ({"b": 5}, "flange is narrower than the web"),
        ({"r": 60}, "radius does not fit"),
        ({"tw": 0}, "a dimension is zero or negative"),
        ({"tf": np.nan}, "an input is not a finite number"),
        ({"L": np.inf}, "an input is not a finite number"),
        ({"L": -1}, "a length or length factor is zero or negative"),
        ({"tf": 16}, "wall is thicker than the alloy table covers"),
        ({"alloy": "5083-H14"}, "alloy table has no such form of this alloy"),
        ({"psi": 1.5}, "psi or a C factor is out of range"),
        ({"x_weld": 3001}, "x_weld is beyond the end of the member"),
    ],
)
def test_an_impossible_row_has_a_reason_and_no_results(change, status):
    good = COLUMN | {"r": 0, "psi": 1, "x_weld": 1000, "N_Ed": 1e4}
    frame = sweep.evaluate("i", **good | {name: [good[name], value] for name, value in change.items()})
    assert frame.status.tolist() == ["ok", status]
    results = frame.drop(columns=["row", "status", *change])
    assert results.iloc[0].notna().all()
    assert results.iloc[1].isna().all()


@pytest.mark.parametrize(
    ("section", "inputs", "message"),
    [
        ("j", I, "shape"),
        ("i", I | {"Lcrz": 1000}, "did you mean 'Lcr_z'"),
        ("i", {"h": 200, "b": 100}, "needs tw, tf"),
        ("i", I | {"columns": ["N_b_RD_"]}, "N_b_Rd"),
        ("i", I | {"columns": ["N_b_Rd"], "L": 1000}, "needs a material"),
        ("i", I | {"columns": ["U"], "alloy": "6082-T6"}, "needs a length"),
        ("i", I | {"columns": ["k_h"]}, "hat"),
        ("i", I | {"fo": 250}, "buckling_class"),
        ("i", I | {"fo": 250, "code": "ENV1999-1-1"}, "heat_treated"),
        ("i", I | {"fo": 250, "buckling_class": "A", "cross_weld": True}, "needs fu"),
        (WELDED, I | {"fo": 250, "buckling_class": "A"}, "rho_o_haz"),
        ("i", I | {"h": [100, 200], "b": [50, 60, 70]}, r"h \(2,\), b \(3,\)"),
        ("i", I | {"h": -200}, "h must be above 0"),
        ("i", I | {"L": "3 kN"}, "wrong kind of unit"),
        ("i", I | {"q_Ed": 5}, "q_Ed: give the span L too"),
        ("i", I | {"options": {"widths": "wide"}}, "widths"),
        (sweep.Section("i", welds=[[30, 0]]), I, r"weld is not on the section.*\[30, 0\]"),
    ],
)
def test_a_mistake_in_the_request_is_refused_with_its_cause(section, inputs, message):
    with pytest.raises(sweep.InputError, match=message):
        sweep.evaluate(section, **inputs)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"L": 3}, "very small"),
        ({"zg": 100}, "zg has no effect"),
        ({"kz": 0.5, "Lcr_z": 1000}, "kz has no effect"),
        ({"heat_treated": False}, "heat_treated has no effect"),
        ({"t": 5}, "t has no effect"),
        ({"b_haz": 20}, "b_haz has no effect"),
    ],
)
def test_a_doubtful_input_gets_a_warning(inputs, message):
    with pytest.warns(sweep.InputWarning, match=message):
        sweep.evaluate("i", **COLUMN | inputs)


def test_a_beam_without_C_factors_has_no_utilisation():
    beam = one("i", **COLUMN, psi=0, kz_LT=2, My_Ed=1e6)
    assert beam["status"].startswith("no C factors")
    assert beam["Mcr"] is beam["M_b_Rd"] is beam["U"] is None
