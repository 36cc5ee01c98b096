import re

import pytest

from tests.cli.calling import outcome
from tests.running.studies import study_file


def sweep_run(capsys, *arguments):
    return outcome(capsys, "run", *arguments)


def test_the_summary_counts_rows_by_status_and_says_where_the_files_are(tmp_path, capsys):
    code, out, err = sweep_run(capsys, study_file(tmp_path), "--out", tmp_path / "out", "--workers", 1)
    assert (code, err) == (0, "")
    assert "Columns (EN 1999-1-1:2007): 240 rows" in out
    assert re.search(r"\n +16  flanges overlap\n", out)
    assert f"{tmp_path}/out/results  (240 rows" in out
    assert f"{tmp_path}/out/report.html" in out and (tmp_path / "out/report.html").exists()


def test_the_summary_shows_the_selection_and_names_the_groups_in_which_nothing_passed(tmp_path, capsys):
    file = study_file(tmp_path, 'where = ["L < 7 m"]', '[select]\nminimize = "mass"\nby = ["L"]')
    code, out, _ = sweep_run(capsys, file, "--out", tmp_path / "out")
    assert code == 0
    assert "Selected 6 rows: the least mass for each L" in out
    assert "N_b_Rd [kN]" in out
    assert out.count("4.342") == 6  # (2 × 100 × 6 + 68 × 6) mm² × 2700 kg/m³
    assert "Nothing passed in 2 groups:\n  L = 7 m\n  L = 8 m\n" in out


def test_a_title_cannot_steer_the_terminal(tmp_path, capsys):
    file = tmp_path / "a.toml"
    file.write_text('title = "[red]\\u001b[2J"\n[section]\nshape = "tube"\n[parameters]\nd = 100\nt = 5')
    for more in ([], ["--dry-run"]):
        assert sweep_run(capsys, file, "--out", tmp_path / "out", *more)[1].startswith("[red] [2J")


def test_a_dry_run_prints_rows_stages_time_and_disk_and_writes_nothing(tmp_path, capsys):
    code, out, _ = sweep_run(capsys, study_file(tmp_path), "--out", tmp_path / "out", "--dry-run")
    assert code == 0
    for pattern in ("240 rows", r"section +15 ", r"time +about [0-9.]+ s", r"disk +about [0-9.]+ kB"):
        assert re.search(pattern, out), out
    assert not (tmp_path / "out").exists()


def test_a_different_study_exits_2_until_overwrite_is_given(tmp_path, capsys):
    assert sweep_run(capsys, study_file(tmp_path), "--out", tmp_path / "out")[0] == 0
    other = study_file(tmp_path, 'where = ["h > 200"]')
    code, out, err = sweep_run(capsys, other, "--out", tmp_path / "out")
    assert (code, out) == (2, "") and "differs in where" in err
    code, out, _ = sweep_run(capsys, other, "--out", tmp_path / "out", "--overwrite")
    assert code == 0 and "of which 48 meet the conditions" in out


@pytest.mark.parametrize(
    "arguments", [["absent.toml"], ["i-columns", "--workers", "0"], ["i-columns", "--out", ""]]
)
def test_a_mistake_exits_2_and_writes_nothing(tmp_path, capsys, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    code, _, err = sweep_run(capsys, *arguments)
    assert code == 2 and err.startswith("error: ")
    assert not list(tmp_path.iterdir())
