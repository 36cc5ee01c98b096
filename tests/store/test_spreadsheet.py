import csv

import numpy as np
import openpyxl
import pytest

from sweep import InputError
from sweep.store import spreadsheet
from sweep.store.spreadsheet import write_spreadsheet

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1+1", "\t=1"]


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_a_workbook_holds_text_as_text_and_numbers_as_numbers(tmp_path):
    texts = [*FORMULAS, "007", "#N/A"]
    rows = [[text, np.float64(1.5)] for text in texts]
    write_spreadsheet(tmp_path / "a.xlsx", ["=die", "h [mm]"], rows, title_rows=["=Title"])
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [
        (text, "s") for text in ["=Title", "=die", *texts]
    ]
    assert [cell.value for cell in sheet["B"]][2:] == [1.5] * len(texts)


def test_csv_marks_text_that_would_run_and_leaves_other_text_alone(tmp_path):
    harmless = ["007", "-5", "a=b", 'Ø 50, "light"\nduty']
    write_spreadsheet(tmp_path / "a.csv", ["=die", "x"], [[text, -1.5] for text in FORMULAS + harmless])
    rows = read_csv(tmp_path / "a.csv")
    assert [row[0] for row in rows] == ["'=die", *(f"'{text}" for text in FORMULAS), *harmless]
    assert {row[1] for row in rows[1:]} == {"-1.5"}
    assert (tmp_path / "a.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_nulls_are_empty_and_what_a_workbook_cannot_hold_is_text(tmp_path):
    for name in ("a.csv", "a.XLSX"):
        write_spreadsheet(tmp_path / name, list("abcd"), [[None, float("nan"), float("inf"), "a\x07b"]])
    assert read_csv(tmp_path / "a.csv")[1][:3] == ["", "", "inf"]
    assert list(openpyxl.load_workbook(tmp_path / "a.XLSX").active.values)[1] == (None, None, "inf", "a b")


def test_too_many_rows_for_a_workbook_leave_the_earlier_file_as_it_was(tmp_path, monkeypatch):
    monkeypatch.setattr(spreadsheet, "XLSX_ROWS", 3)
    (tmp_path / "a.xlsx").write_text("earlier")
    with pytest.raises(InputError, match="holds 3 rows"):
        write_spreadsheet(tmp_path / "a.xlsx", ["x"], [[1], [2], [3]])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(("name", "cause"), [("a.xls", "must end in"), ("absent/a.csv", "no folder")])
def test_a_bad_file_name_is_refused(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_spreadsheet(tmp_path / name, ["x"], [])
    assert not list(tmp_path.iterdir())
