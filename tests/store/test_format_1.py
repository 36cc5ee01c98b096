"""Runs that version 0.1.0 stored must keep opening. Never write the files in format_1/ again."""

from pathlib import Path

import pandas as pd
import pytest

import sweep

STORED = Path(__file__).with_name("format_1")
AREAS = [2 * 100 * 6 + (h - 12) * 6 for h in (100, 100, 200, 200)]


@pytest.mark.parametrize(
    "read",
    [lambda folder: sweep.load(folder).to_pandas(), lambda folder: pd.read_parquet(folder / "results")],
    ids=["load", "pandas"],
)
def test_the_table_reads_as_it_was_written(read):
    table = read(STORED / "table").sort_values("row")
    assert list(table) == ["row", "die", "h", "L", "A", "class_N", "N_b_Rd", "heavy", "status"]
    assert table.die.tolist()[::2] == ["007", "=1+1", "Ø flat"]
    assert table.A.tolist() == pytest.approx([*AREAS, float("nan"), float("nan")], nan_ok=True)
    assert table.heavy.tolist()[:4] == [False, False, True, True]
    assert table.class_N.isna().tolist() == [False] * 4 + [True] * 2
    assert table.status.tolist() == ["ok"] * 4 + ["flanges overlap"] * 2


def test_the_study_its_cases_the_units_and_the_counts_come_back():
    results = sweep.load(STORED / "table")
    assert (results.finished, len(results), results.study.title) == (True, 6, "Dies")
    assert results.study.inputs_of_row(3) == {
        "die": "=1+1",
        "h": 200,
        "b": 100,
        "t": 6,
        "alloy": "6082-T6",
        "L": 6000,
    }
    assert results.columns["N_b_Rd"].unit == "N"
    assert results.tally.reasons == {"flanges overlap": 2}


def test_a_selection_comes_back_with_its_empty_groups():
    results = sweep.load(STORED / "selection")
    assert results.to_pandas(["die", "L"]).to_dict("records") == [{"die": "007", "L": 1000}]
    assert results.empty_groups == [{"L": 6000}]
