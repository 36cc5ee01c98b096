"""The engine: the same table however the space is cut, and each stage run only as often as it must be."""

import itertools
import pickle

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep.checks import gross_section as section_stage
from sweep.compute.plan import Plan
from sweep.engine.chunk import Tally
from sweep.status import STATUSES

PARAMETERS = {
    "L": [400, 1500, 4000],
    "h": [14, 60, 120, 200, 260],
    "alloy": ["6082-T6", "6060-T6", "6063-T5"],
    "b": {"from": 40, "to": 160, "step": 30},
    "N_Ed": [-20e3, 30e3],
    "tf": [3, 8, 18],
    "tw": "0.7 * tf",
    "r": 3,
    "My_Ed": [-1e6, 2e6],
}
COLUMNS = ["mass", "class_N", "My_Rd", "N_b_Rd", "U"]


def table(study, **settings):
    plan, tally = Plan(study, **settings), Tally()
    chunks = [pd.DataFrame(chunk.flat()) for part in range(plan.parts) for chunk in plan.chunks(part, tally)]
    return pd.concat(chunks).sort_values("row").reset_index(drop=True), tally


@pytest.fixture(scope="module")
def expanded():
    """Every combination written out in the order of the file, and computed as plain columns."""
    lists = {name: value for name, value in PARAMETERS.items() if isinstance(value, list | dict)}
    lists["b"] = [40, 70, 100, 130, 160]
    rows = pd.DataFrame(itertools.product(*lists.values()), columns=list(lists))
    return sweep.evaluate("i", **rows, tw=0.7 * rows.tf, r=3, columns=COLUMNS)


def assert_same(found, expected):
    assert found.row.tolist() == expected.row.tolist()
    assert [STATUSES[code] for code in found.status] == expected.status.tolist()
    for name in ("L", "h", "tw", *COLUMNS):
        np.testing.assert_allclose(found[name], expected[name].to_numpy(float, na_value=np.nan), rtol=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings", [{}, {"part_rows": 100}, {"chunk_rows": 77}, {"part_rows": 999, "chunk_rows": 250}]
)
def test_cutting_the_space_changes_nothing(expanded, settings):
    found, tally = table(sweep.Study("i", PARAMETERS, columns=COLUMNS), **settings)
    assert_same(found, expanded)
    counts = expanded.status.value_counts()
    assert (tally.rows, tally.passed, tally.ok) == (len(expanded), len(expanded), counts.pop("ok"))
    assert tally.reasons == counts[counts > 0].to_dict()
    assert len(tally.reasons) >= 2


@pytest.mark.slow
@pytest.mark.parametrize(
    "where",
    [
        ["b <= h"],
        ["h < L / 10", "tf > 3"],
        ["class_N <= 3"],
        ["b < 100", "U <= 1", "mass < 4"],
        ["alloy == '6060-T6'"],
        ["status != 'ok'"],
        ["row < 500 and N_b_Rd > 0"],
    ],
)
@pytest.mark.parametrize("compacts", [False, True])
def test_where_keeps_the_rows_that_pandas_keeps(expanded, where, compacts, monkeypatch):
    monkeypatch.setattr("sweep.engine.executor._COST_TO_COMPACT", -np.inf if compacts else np.inf)
    expected = expanded.astype({"class_N": float}).query(" and ".join(where))
    study = sweep.Study("i", PARAMETERS, columns=COLUMNS, where=where)
    (found, tally), (_, cut_finer) = table(study), table(study, part_rows=300, chunk_rows=40)
    assert_same(found, expected)
    assert (tally.passed, tally.ok) == (len(expected), (expected.status == "ok").sum())
    assert tally == cut_finer


def test_rows_that_a_condition_on_results_drops_as_impossible_are_still_counted(expanded):
    _, tally = table(sweep.Study("i", PARAMETERS, columns=COLUMNS, where=["U <= 1"]))
    assert tally.reasons.total() == (expanded.status != "ok").sum()


def test_derived_values_follow_their_results(expanded):
    derived = {"ratio": "2 * yield_", "yield_": "N_b_Rd / mass", "squat": "b / h", "passes": "U <= 1"}
    found, _ = table(sweep.Study("i", PARAMETERS, columns=[], derived=derived))
    np.testing.assert_allclose(found.ratio, 2 * expanded.N_b_Rd / expanded.mass, rtol=1e-12)
    np.testing.assert_allclose(found.squat, expanded.b / expanded.h)
    np.testing.assert_array_equal(found.passes, np.where(expanded.status == "ok", expanded.U <= 1, np.nan))


@pytest.mark.parametrize("order", [("L", "h", "b"), ("h", "L", "b"), ("h", "b", "L")])
def test_a_section_is_computed_once_for_all_lengths(order, monkeypatch):
    computed = []
    constants = section_stage._constants

    def counting(request, wanted, values):
        computed.append(np.broadcast(*values.values()).size)
        return constants(request, wanted, values)

    monkeypatch.setattr(section_stage, "_constants", counting)
    axes = {"L": np.linspace(500, 6000, 3000), "h": np.linspace(100, 200, 30), "b": np.linspace(60, 100, 20)}
    plan = Plan(sweep.Study("i", {name: axes[name] for name in order} | {"t": 5, "alloy": "6082-T6"}))
    assert sum(chunk.size for part in range(plan.parts) for chunk in plan.chunks(part, Tally())) == 1_800_000
    assert sum(computed) == 600
    assert {stage.name: stage.evaluations for stage in plan.stages}["column"] == 1_800_000


def test_only_the_stages_that_the_columns_need_are_planned():
    plan = Plan(sweep.Study("i", PARAMETERS, columns=["A_eff"]))
    assert [stage.name for stage in plan.stages] == ["section", "alloy", "effective"]
    assert plan.stages[0].axes == ("h", "b", "tf")


def test_a_huge_space_is_planned_without_being_built():
    span = {"from": 100, "to": 300, "count": 10_000}
    plan = Plan(sweep.Study("i", {"h": span, "b": span, "L": span, "t": 6, "alloy": "6082-T6"}))
    chunk = list(plan.chunks(plan.parts - 1, Tally()))[-1]
    assert chunk.flat()["row"][-1] == 10**12 - 1


def test_a_study_with_nothing_swept_has_one_row():
    found, _ = table(sweep.Study("rhs", {"h": 100, "b": 50, "t": 4}, columns=["A"]))
    assert found.to_dict("records") == [{"row": 0, "A": pytest.approx(100 * 50 - 92 * 42), "status": 0}]


def test_a_plan_survives_pickling():
    plan = Plan(sweep.Study("i", PARAMETERS), also=["Mcr"], part_rows=200)
    copy = pickle.loads(pickle.dumps(plan))
    assert (copy.columns, copy.parts) == (plan.columns, plan.parts)


@pytest.mark.parametrize(
    ("dropped", "message"),
    [("alloy", "class_N needs a material"), ("L", "N_b_Rd needs a length"), ("h", "shape 'i' needs h")],
)
def test_a_missing_input_stops_the_plan(dropped, message):
    parameters = {name: value for name, value in PARAMETERS.items() if name != dropped}
    with pytest.raises(sweep.InputError, match=message):
        Plan(sweep.Study("i", parameters, columns=COLUMNS))
