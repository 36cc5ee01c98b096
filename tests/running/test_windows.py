"""Windows' rules for open files and its code pages, imitated: none of this has run on Windows itself."""

import errno
import io
import os
import sys
from collections import Counter
from pathlib import Path

import psutil
import pytest
from pandas.testing import assert_frame_equal

import sweep
from sweep.cli import main
from sweep.report.console import spell_what_is_lacking
from sweep.store.export import export
from tests.running.studies import ROWS, identities, parts, python, run, study, study_file


@pytest.fixture
def held(monkeypatch):
    """By name, how many more attempts to replace or remove a file fail. All fail on one that we have open."""
    refusals, replace, unlink = Counter(), Path.replace, Path.unlink

    def refuse_if_open(*paths):
        own = {file.path for file in psutil.Process().open_files()}
        for path in map(Path, paths):
            if str(path) in own or (path.exists() and refusals[path.name] > 0):
                refusals[path.name] -= 1
                raise PermissionError(errno.EACCES, "[WinError 32] The file is used by another process")

    monkeypatch.setattr(Path, "replace", lambda path, to: refuse_if_open(path, to) or replace(path, to))
    monkeypatch.setattr(Path, "unlink", lambda path, **how: refuse_if_open(path) or unlink(path, **how))
    monkeypatch.setattr("sweep.files._PAUSES", (0, 0, 0))
    return refusals


def test_a_run_moves_no_file_that_it_has_open_and_leaves_no_lock(tmp_path, held):
    run(study(), tmp_path)
    assert run(study({"b": 90}), tmp_path, overwrite=True).finished
    assert not list(tmp_path.rglob(".*"))
    assert set(held) <= {".sweep.lock"}


def test_a_file_that_a_scanner_holds_for_a_moment_is_waited_for(tmp_path, held):
    run(study(), tmp_path)
    held.update({"manifest.json": 3, "part-00001.parquet": 3})
    assert len(run(study({"b": 90}), tmp_path, overwrite=True)) == ROWS
    assert held["manifest.json"] == held["part-00001.parquet"] == 0


def test_a_manifest_that_stays_open_stops_no_part(tmp_path, whole, held, monkeypatch):
    monkeypatch.setattr("sweep.running.writing._SAVE_SECONDS", 0)
    held["manifest.json"] = 10**6
    with pytest.raises(sweep.RunError, match=r"manifest\.json is open in another program.*close the file"):
        run(study(), tmp_path)
    assert_frame_equal(sweep.load(tmp_path).to_pandas(), whole, rtol=1e-12)
    sound = identities(parts(tmp_path))
    held.clear()
    run(study(), tmp_path)
    assert identities(parts(tmp_path)) == sound


def test_a_chart_that_is_open_is_named_and_the_rest_of_the_report_is_written(tmp_path, held, monkeypatch):
    def quick_report(results, folder):
        (folder / "charts").mkdir()
        for name in ("charts/charts.pdf", "report.html"):
            (folder / name).write_text(results.study.title)

    monkeypatch.setattr("sweep.running.writing.write_report", quick_report)
    run(study(title="First"), tmp_path, report=True)
    held["charts.pdf"] = 10**6
    with pytest.raises(sweep.RunError, match=r"charts\.pdf is open in another program.*close the file"):
        run(study(title="Second"), tmp_path, report=True)
    assert (tmp_path / "report.html").read_text() == "Second"
    assert not list(tmp_path.rglob(".*"))


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_an_export_that_is_open_in_excel_is_named_and_left_as_it_was(tmp_path, held, name):
    results = run(study(), tmp_path / "out")
    (tmp_path / name).write_text("before")
    held[name] = 10**6
    with pytest.raises(sweep.RunError, match=f"{name} is open in another program.*close the file"):
        export(results, tmp_path / name)
    assert (tmp_path / name).read_text() == "before"
    assert not list(tmp_path.glob(".*"))


def test_a_drive_that_cannot_sync_is_still_written_to(tmp_path, monkeypatch):
    def cannot(_file):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(os, "fsync", cannot)
    assert run(study(), tmp_path).finished


def redirected(monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding, write_through=True))
    return lambda: sys.stdout.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("cp1252", "b <= h, chi × 2 cm4, Träger ?"), ("ascii", "b <= h, chi x 2 cm4, Trager ?")],
)
def test_signs_that_a_code_page_lacks_are_spelt_out(monkeypatch, encoding, expected):
    written = redirected(monkeypatch, encoding)
    spell_what_is_lacking()
    print("b ≤ h, χ × 2 cm⁴, Träger 梁", end="")
    assert written() == expected


def test_a_redirected_load_table_keeps_its_conditions(tmp_path, monkeypatch):
    run(study(where=["b <= h"]), tmp_path)
    written = redirected(monkeypatch, "cp1252")
    with pytest.raises(SystemExit):
        main(["table", str(tmp_path)])
    assert "b <= h" in written() and "?" not in written()


@pytest.mark.slow
def test_no_command_reads_or_writes_text_in_the_systems_code_page(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONWARNDEFAULTENCODING", "1")
    code = """
        import os, sys, warnings
        warnings.filterwarnings("error", category=EncodingWarning, module="sweep|kernels")
        from sweep.cli import main
        os.chdir(sys.argv[1])
        for command in ("run columns -o Träger", "sheet Träger --row 9", "export Träger Ø.csv", "new x"):
            try:
                main(command.split())
            except SystemExit as end:
                assert not end.code, command
    """
    study_file(tmp_path)
    done = python(code, tmp_path)
    assert done.returncode == 0, done.stderr
