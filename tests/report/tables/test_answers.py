"""Tables of studies that ask a question, their marks, and their pages."""

import csv
import math
import re
from pathlib import Path

import numpy as np
import pytest

import sweep
from sweep import InputError, InputWarning
from tests.report.questions import BOX, STOCK, answered, sag, span_at_limit
from tests.report.runs import stored

pytestmark = pytest.mark.slow


def test_a_span_table_holds_the_solved_span_of_the_worse_side_rounded_down():
    table = sweep.table(answered("spans"))
    assert (table.index.name, table.columns.name) == ("wind [kPa]", "spacing [m]")
    for spacing in (1, 2):
        exact = span_at_limit(1.5 * spacing)
        assert exact - 0.013 < table.loc[1, spacing] <= exact
    assert "the worst side: -1.5, 1" in table.attrs["title"]


def test_each_cell_says_what_governs_or_how_its_search_ended():
    table = sweep.table(answered("spans"))
    marks, key = table.attrs["marks"], table.attrs["key"]
    assert (marks[0], marks[1], marks[3]) == (["*", "*"], ["d", "d"], ["", ""])
    assert key[marks[2][1]] != key["d"] == "deflection"
    assert key["*"].startswith("5 m is the end of the range")
    assert key["–"].startswith("no solution")
    assert table.iloc[3].isna().all()
    assert "marks" not in sweep.table(stored("dies")).attrs


def test_a_limit_of_the_studys_own_is_not_put_down_to_a_check(tmp_path):
    given = BOX | {"N_Ed": ["1 kN", "60 kN"], "L": {"from": 500, "to": 6000}}
    study = sweep.Study("rhs", given, where=["U <= 1", "lambda_z <= 3"], solve={"largest": "L"})
    table = sweep.table(sweep.run(study, tmp_path, report=False))
    assert [table.attrs["key"][mark] for mark in table.attrs["marks"][0]] == [
        "another condition of the study",
        "flexural buckling about z",
    ]


def test_a_schedule_names_each_winner_and_its_case_and_keeps_a_member_that_has_none():
    table = sweep.table(answered("truss"))
    assert list(table.index) == ["chord", "tie", "mast"]
    # Euler: 80x3 carries 93 kN over 2 m and 60x3 38 kN; 60x3 carries 26 kN over 2.4 m and 40x2 5 kN.
    assert table[["name", "combination"]].iloc[:2].to_numpy().tolist() == [
        ["80x3", "snow"],
        ["60x3", "uplift"],
    ]
    assert table.loc["mast"].isna().all()
    assert table.attrs["key"] == {"–": "nothing meets the conditions"}


def test_a_table_of_an_optimum_shows_its_dimensions_unrounded():
    results = answered("optimum")
    table = sweep.table(results)
    assert table.loc["d [mm]"].tolist() == results.to_pandas().sort_values("L")["d"].tolist()


def test_a_value_is_taken_from_the_case_that_is_worst_for_it():
    results = answered("crossed")
    assert set(results.to_pandas()["case"]) == {"strength"}
    expected = [sag(2.0, span) for span in (1000, 2000, 3000)]
    assert sweep.table(results, "w_max", figures=6).iloc[0].tolist() == pytest.approx(expected, rel=1e-4)
    own = sweep.table(results, "sag", figures=6, round="up")
    assert (own.iloc[0] * 10).tolist() == pytest.approx(expected, rel=1e-4)
    assert "Sag [cm]" in own.attrs["title"]
    with pytest.warns(InputWarning, match="sag is shown where the load factor is least"):
        assert "the governing case" in sweep.table(results, "sag").attrs["title"]


def test_a_selection_without_worst_of_says_so_on_its_table():
    with pytest.warns(InputWarning, match="easiest case"):
        assert "UNSAFE: the easiest combination" in sweep.table(answered("unsafe")).attrs["title"]


def test_a_table_of_one_case_says_that_it_is_not_whole():
    with pytest.warns(InputWarning, match="only where it governs"):
        table = sweep.table(answered("truss"), at={"combination": "snow"})
    assert "each combination only where it governs" in table.attrs["title"]


def test_the_files_hold_the_same_figures_and_marks_and_a_users_text_stays_text(tmp_path):
    for suffix in ("html", "pdf", "csv"):
        table = sweep.table(answered("spans"), file=tmp_path / f"spans.{suffix}")
    figure, page = f"{table.loc[1, 1]:.2f}", (tmp_path / "spans.html").read_text(encoding="utf-8")
    assert f"<td>{figure}<sup>d</sup></td>" in page
    assert "Spans of &lt;b&gt;$5 &amp; $6" in page
    assert (tmp_path / "spans.pdf").read_bytes().startswith(b"%PDF")
    with (tmp_path / "spans.csv").open(encoding="utf-8-sig") as file:
        line = next(cells for cells in csv.reader(file) if cells[:1] == ["1"])
    assert (float(line[-4]), line[-2]) == (float(figure), "deflection")


def test_a_long_and_wide_table_goes_over_several_pages(tmp_path):
    table = sweep.table(stored("channels"), file=tmp_path / "all.pdf")
    pages = len(re.findall(rb"/Type /Page\b", (tmp_path / "all.pdf").read_bytes()))
    assert pages >= math.ceil(len(table) / 35) > 1


def test_a_studys_own_table_is_in_its_report_and_a_mistake_in_it_stops_the_run(tmp_path):
    given = BOX | {"L": [1000, 2000], "h": [100, 120]}
    study = sweep.Study("rhs", given, columns=["mass"], tables=[{"value": "N_b_Rd", "title": "Struts <1>"}])
    results = sweep.run(study, tmp_path / "a")
    assert {"N_b_Rd", "mode"} <= set(results.columns)
    assert sweep.load(tmp_path / "a").study == study
    assert sorted(file.suffix for file in (tmp_path / "a/charts").glob("table-1.*")) == [
        ".csv",
        ".html",
        ".pdf",
    ]
    page = Path(tmp_path / "a/report.html").read_text(encoding="utf-8")
    assert "Struts &lt;1&gt;" in page
    assert "<sup>z</sup>" in page
    for keys, cause in (({"rows": "b"}, "table 1: h is neither"), ({"vale": "U"}, "did you mean 'value'")):
        with pytest.raises(InputError, match=cause):
            sweep.run(sweep.Study("rhs", given, tables=[keys]), tmp_path / "b")
    assert not (tmp_path / "b").exists()


def test_the_worst_case_over_a_stock_list_shuffled_forces_and_a_parameter_is_that_of_pandas(tmp_path):
    random = np.random.default_rng(1)
    forces = {
        "member": list("ABCABCAAB"),
        "combination": list("111222345"),
        "L": random.integers(900, 3000, 9),
    }
    forces |= {"N_Ed": random.uniform(1e3, 2e4, 9), "My_Ed": random.uniform(-1e6, 1e6, 9)}
    tables = {"catalogue": STOCK, "cases": forces, "columns": ["N_b_Rd"]}
    given = {"alloy": "6082-T6", "kz": [0.7, 1.0]}
    every = sweep.run(sweep.Study(None, given, **tables), tmp_path / "all", report=False).to_pandas()
    worst = sweep.run(
        sweep.Study(None, given, worst_of=["combination", "kz"], **tables), tmp_path / "worst", report=False
    )
    least = every.astype({"name": str, "member": str}).groupby(["name", "member"])["N_b_Rd"].min() / 1e3
    assert sorted(worst.to_pandas()["N_b_Rd"] / 1e3) != pytest.approx(sorted(least))
    table = sweep.table(worst, "N_b_Rd", rows="name", columns="member", figures=9)
    assert table.stack().to_dict() == pytest.approx(least.to_dict(), rel=1e-7)
