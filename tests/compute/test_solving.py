import math

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep import InputError, Study
from sweep.status import Status
from tests.compute.questions import run

STRUT = {"d": [40, 60, 90], "t": 3, "alloy": "6082-T6", "N_Ed": [2e4, 6e4]}
SPANS = {"L": {"from": 300, "to": 8000}}


def solved(folder, where, interval=SPANS, sense="largest", section="tube", parameters=STRUT, **tables):
    (name,) = interval
    study = Study(section, parameters | interval, where=where, solve={sense: name}, **tables)
    return run(study, folder).to_pandas()


@pytest.mark.parametrize(
    ("sense", "interval", "beyond"),
    [
        ("largest", SPANS, 1.002),
        ("largest", {"N_Ed": {"from": 0, "to": "900 kN"}}, 1.002),
        ("smallest", {"N_Ed": {"from": "-900 kN", "to": 0}}, 1.002),
        ("smallest", {"t": {"from": 25, "to": 0.3}}, 0.998),
    ],
)
def test_a_solved_value_passes_and_just_beyond_it_fails(sense, interval, beyond, tmp_path):
    parameters = STRUT | {"L": [800, 1200], "N_Ed": [2e4, 4e4]}
    found = solved(tmp_path, "U <= 1", interval, sense, parameters=parameters)
    assert set(found["status"]) == {"ok"}
    inputs = {"t": 3, "alloy": "6082-T6"} | {
        n: found[n].to_numpy() for n in ("d", "t", "L", "N_Ed") if n in found
    }
    (name,) = interval
    np.testing.assert_array_equal(sweep.evaluate("tube", **inputs)["U"], found["U"])
    assert (found["U"] <= 1).all()
    assert (sweep.evaluate("tube", **inputs | {name: inputs[name] * beyond})["U"] > 1).all()


def test_the_length_at_an_euler_load_is_eulers(tmp_path):
    found = solved(tmp_path, "Ncr_y >= N_Ed", columns=["Iy"])
    exact = math.pi * np.sqrt(70_000 * found["Iy"] / found["N_Ed"])
    assert ((found["L"] <= exact) & (found["L"] > 0.999 * exact)).all()


def test_a_row_says_if_it_has_no_solution_or_ends_at_the_range(tmp_path):
    parameters = STRUT | {"d": [60, 5], "N_Ed": [100, 5e4, 9e5]}
    found = solved(tmp_path, "U <= 1", parameters=parameters, derived={"metres": "L / 1000"})
    statuses = [Status.END_OF_RANGE, Status.OK, Status.NO_SOLUTION, *[Status.NO_BORE] * 3]
    assert found["status"].tolist() == [each.value for each in statuses]
    assert found["L"][0] == 8000
    assert found.loc[2:, ["L", "U", "metres"]].isna().all(axis=None)
    assert found["N_Ed"].notna().all()


@pytest.mark.parametrize(
    ("where", "length", "status"),
    [
        (["L >= 2 m", "L <= 3 m"], 3000, Status.OK),
        (["L >= 2010", "L <= 2016"], 2016, Status.OK),
        (["L >= 301", "L <= 303"], 303, Status.OK),
        (["L <= 1 m or (L >= 4 m and L <= 6 m)"], 6000, Status.NOT_MONOTONIC),
        (["L <= 1 m or abs(L - 5000) < 10"], 5010, Status.NOT_MONOTONIC),
        (["L <= 1000 or (L > 1030 and L <= 1060)"], 1060, Status.NOT_MONOTONIC),
    ],
)
def test_passing_need_not_be_monotonic(where, length, status, tmp_path):
    found = solved(tmp_path, where, parameters=STRUT | {"d": 60, "N_Ed": 1e3})
    assert 0.999 * length < found["L"].item() <= length
    assert found["status"].item() == status.value


def test_the_span_of_the_worst_case_is_the_least_of_the_cases(tmp_path):
    cases = {"member": list("abab"), "combination": list("1122"), "N_Ed": [1e4, 5e4, 3e4, 2e4]}
    tables = {"parameters": {"d": [50, 70], "t": 3, "alloy": "6082-T6"}, "cases": cases}
    each = solved(tmp_path, "U <= 1", **tables)
    found = solved(tmp_path, "U <= 1", **tables, worst_of="combination")
    expected = each.sort_values("L").drop_duplicates(["member", "d"]).sort_values("row")
    pd.testing.assert_frame_equal(found, expected.reset_index(drop=True))


@pytest.mark.slow
def test_parts_and_chunks_change_nothing_and_a_selection_may_follow(tmp_path):
    parameters = STRUT | {"t": {"from": 0.5, "to": 6}, "L": [1000, 2500]}
    tables = {"where": "U <= 1", "solve": {"smallest": "t"}}
    whole = run(Study("tube", parameters, **tables), tmp_path).to_pandas()
    cut = run(
        Study("tube", parameters, **tables), tmp_path, part_rows=5, chunk_rows=40, workers=2
    ).to_pandas()
    pd.testing.assert_frame_equal(whole, cut)
    select = {"minimize": "mass", "by": ["N_Ed", "L"]}
    best = run(Study("tube", parameters, **tables, select=select), tmp_path).to_pandas()
    assert best["row"].tolist() == sorted(whole.dropna(subset="t").groupby(["N_Ed", "L"])["mass"].idxmin())


@pytest.mark.slow
def test_a_stored_run_gives_its_table_chart_and_sheet(tmp_path):
    study = Study("tube", STRUT | SPANS | {"N_Ed": [2e4, 9e5]}, where="U <= 1", solve={"largest": "L"})
    results = sweep.load(sweep.run(study, tmp_path).folder)
    span = results.to_pandas()["L"][2] / 1000
    assert span - 0.01 < sweep.table(results, "L", columns="N_Ed", beside=[]).loc[60, 20] <= span
    assert sweep.table(results, "Ncr_y", columns="N_Ed", beside=[])[20].notna().all()  # which was not stored
    assert sweep.chart(results, "curves", x="d", y="L", color="N_Ed").axes
    assert "The member passes" in sweep.sheet(results, row=2)
    with pytest.raises(InputError, match="row 1 has no value of L: no solution"):
        sweep.sheet(results, row=1)
    with pytest.raises(InputError, match="leaves L for its run to find"):
        sweep.sheet(study, row=2)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"solve": {"largest": "L"}}, "say in where"),
        ({"solve": {"largest": "d"}, "where": "U <= 1"}, "d must be in .parameters. with only from and to"),
        ({"solve": {}, "where": "U <= 1"}, "one of largest and smallest"),
        ({"solve": {"largest": "L"}, "optimize": {"minimize": "mass"}}, "not both"),
        ({"solve": {"largest": "L"}, "where": "U <= 1", "worst_of": "L"}, "worst_of: L is neither"),
    ],
)
def test_a_mistake_is_named(tables, cause):
    with pytest.raises(InputError, match=cause):
        Study("tube", STRUT | SPANS, **tables)
