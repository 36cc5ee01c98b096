import numpy as np
import pandas as pd
import pytest

from sweep import Study
from sweep.compute import skipping
from tests.compute.questions import crossed, forces, governing, lightest, run, stock

GRID = {
    "L": [1000, 2500, 4000, 30_000],
    "h": {"from": 40, "to": 200, "step": 20},
    "b": {"from": 40, "to": 120, "step": 20},
    "t": [2, 3, 4, 5, 6, 25],
    "alloy": ["6082-T6", "6060-T6"],
    "N_Ed": 8e4,
}


@pytest.fixture
def in_small_studies_too(monkeypatch):
    monkeypatch.setattr(skipping, "_WORTH_SKIPPING", 0)
    monkeypatch.setattr(skipping, "_FIRST_BATCH", 5e3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "select",
    [
        {"minimize": "mass", "by": ["L", "alloy"]},
        {"minimize": "mass", "by": ["short"], "top": 7},
        {"minimize": "mass", "by": ["h", "L"]},
        {"maximize": "lightness", "by": ["L"]},
        {"minimize": "h", "by": ["L"], "top": 3},
    ],
)
def test_skipping_changes_no_selection_and_the_tally_owns_up(select, tmp_path, request):
    derived = {"short": "L < 3000", "lightness": "1 / mass"}
    grid = GRID | {"L": GRID["L"][: 4 if "h" in select["by"] else 3]}
    study = Study(
        "rhs", grid, where=["b <= h", "U <= 1"], derived=derived, select=select, options={"strips": "never"}
    )
    whole = run(study, tmp_path)
    request.getfixturevalue("in_small_studies_too")
    runs = [run(study, tmp_path, **how) for how in ({}, {"part_rows": 800}, {"part_rows": 800, "workers": 2})]
    for results in runs:
        pd.testing.assert_frame_equal(results.to_pandas(), whole.to_pandas())
        tally = results.tally
        assert tally.rows == study.size and tally.skipped > 0 == whole.tally.skipped
        assert tally.passed < whole.tally.passed <= tally.passed + tally.skipped
    assert runs[1].tally == runs[2].tally


@pytest.mark.slow
@pytest.mark.usefixtures("in_small_studies_too")
@pytest.mark.parametrize("part_rows", [None, 700])
def test_a_catalogue_is_skipped_by_whole_candidates(part_rows, tmp_path):
    random = np.random.default_rng(7)
    sections, cases = stock(random, 30), forces(random, 25, 6)
    rows = crossed(sections, cases, alloy="6082-T6")
    expected = lightest(governing(rows, ["name", "member"], rows["U"] <= 1), "member", 2)
    tables = {"catalogue": sections, "cases": cases, "worst_of": "combination", "where": "U <= 1"}
    study = Study(
        parameters={"alloy": "6082-T6"}, **tables, select={"minimize": "mass", "by": "member", "top": 2}
    )
    results = run(study, tmp_path, part_rows=part_rows)
    assert results.to_pandas()["row"].tolist() == expected["row"].tolist()
    assert results.tally.rows == len(rows) and results.tally.skipped > 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("where", "loads"),
    [
        ("U <= 1", {"N_Ed": 3.2e4, "ky": 2}),
        ("N_b_Rd >= 1.2 * N_Ed and Iy > 1e5", {"N_Ed": 2.5e4, "gamma_M1": 0.9}),
        ("load_factor >= 1.1", {"My_Ed": [1e6, -1.5e6], "N_Ed": 5e3}),
    ],
)
def test_bounds_on_what_may_pass_change_no_selection(where, loads, tmp_path, request, monkeypatch):
    """Hats with short feet distort, and the long ones come near their Euler load."""
    sizes = {"h": [40, 60, 90, 120], "b": [40, 60], "c": [10, 20, 30], "tw": [1.5, 2, 3], "tf": [2, 3.5]}
    parameters = sizes | loads | {"alloy": "6082-T6", "L": [700, 1200, 2000]}
    worst_of = ["My_Ed"] * ("My_Ed" in loads)
    study = Study(
        "hat", parameters, where=where, worst_of=worst_of, select={"minimize": "mass", "by": "L", "top": 4}
    )
    with monkeypatch.context() as patch:
        patch.setattr(skipping, "_WORTH_SKIPPING", np.inf)
        whole = run(study, tmp_path).to_pandas()
    request.getfixturevalue("in_small_studies_too")
    monkeypatch.setattr(skipping, "_PILOT_SHARE", 0.2)
    for part_rows in (None, 200):
        results = run(study, tmp_path, part_rows=part_rows)
        pd.testing.assert_frame_equal(results.to_pandas(), whole)
        assert results.tally.skipped > study.size / 2 and len(whole) > 4
