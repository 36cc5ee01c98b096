import openpyxl
import pandas as pd
import pytest

import sweep
from tests.cli.calling import outcome
from tests.running.studies import run

DIES = ["=1+1", "007", 'Ø "light", 5']


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Three dies, of which the last is impossible, by four lengths."""
    parameters = {"b": 100, "t": 6, "alloy": "6082-T6", "L": [1000, 2000, 3000, 4000]}
    cases = {"die": DIES, "h": [100, 200, 10]}
    study = sweep.Study("i", parameters, cases=cases, columns=["A", "class_N", "N_b_Rd"])
    return run(study, tmp_path_factory.mktemp("run"), part_rows=4).folder


def export(capsys, *arguments):
    return outcome(capsys, "export", *arguments)


def test_csv_has_units_every_digit_empty_nulls_and_harmless_labels(folder, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("sweep.store.export.SORTED_AT_ONCE", 5)
    assert export(capsys, folder, tmp_path / "a.csv")[:2] == (0, f"Wrote 12 rows to {tmp_path / 'a.csv'}\n")
    table = pd.read_csv(tmp_path / "a.csv", dtype={"die": str} | {"N_b_Rd [N]": str})
    assert list(table) == ["row", "die", "h [mm]", "L [mm]", "A [mm2]", "class_N", "N_b_Rd [N]", "status"]
    assert table.row.tolist() == list(range(12))
    assert table.die[::4].tolist() == ["'=1+1", *DIES[1:]]
    assert table["N_b_Rd [N]"].astype(float).equals(sweep.load(folder).to_pandas().N_b_Rd)
    assert table["A [mm2]"].isna().tolist() == [False] * 8 + [True] * 4


def test_xlsx_has_the_chosen_rows_and_columns_and_labels_stay_text(folder, tmp_path, capsys):
    assert export(capsys, folder, tmp_path / "a.xlsx", "--columns", "die, a", "--where", "L == 2 m")[0] == 0
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert list(sheet.values) == [
        ("die", "A [mm2]"),
        ("=1+1", pytest.approx(1200 + 88 * 6)),
        ("007", pytest.approx(1200 + 188 * 6)),
        (DIES[2], None),
    ]
    assert sheet["A2"].data_type == "s"


def test_rows_are_chosen_by_number_and_by_every_condition(folder, tmp_path, capsys):
    export(
        capsys, folder, tmp_path / "a.csv", "--rows", "11,0,3-6", "-w", "L > 1 m", "-w", "h > 50", "-c", "row"
    )
    assert pd.read_csv(tmp_path / "a.csv").row.tolist() == [3, 5, 6]


def test_no_rows_still_give_a_header(folder, tmp_path, capsys):
    assert "Wrote 0 rows" in export(capsys, folder, tmp_path / "a.csv", "-w", "L > 9 m", "-c", "h")[1]
    assert list(pd.read_csv(tmp_path / "a.csv")) == ["h [mm]"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["a.txt"], ".csv or .xlsx"),
        (["absent/a.csv"], "no folder"),
        (["a.csv", "--columns", "N_b_Rb"], "did you mean 'N_b_Rd'"),
        (["a.csv", "--where", "L > 3 kN"], "where"),
        (["a.csv", "--where", "die == 'other'"], "other"),
        (["a.csv", "--rows", "5-2"], "rows"),
        (["a.csv", "--rows", "12"], "numbered 0 to 11"),
        (["a.xlsx"], "12 rows are chosen"),
    ],
)
def test_a_mistake_exits_2_and_writes_nothing(folder, tmp_path, capsys, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sweep.store.export.XLSX_ROWS", 10)
    code, _, err = export(capsys, folder, *arguments)
    assert code == 2 and cause in err
    assert not list(tmp_path.iterdir())


def test_an_export_may_not_spoil_the_folder_of_parts(folder, capsys):
    assert export(capsys, folder, folder / "results/a.csv")[0] == 2
