"""A run in a folder that already holds something."""

import json

import pandas as pd
import pytest

import sweep
from sweep.running import dry_run
from tests.running.studies import CHART, LIGHTEST, ROWS, contents, identities, parts, read_plainly, run, study


def edit_manifest(out, **changes):
    path = out / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def test_a_finished_run_is_not_computed_again_whatever_the_size_of_parts_asked_for(tmp_path):
    run(study(), tmp_path)
    sound, remarks = identities(parts(tmp_path)), []
    assert len(run(study(), tmp_path, part_rows=100, notify=remarks.append)) == ROWS
    assert identities(parts(tmp_path)) == sound
    assert "already holds the whole table" in remarks[0]
    assert dry_run(study(), tmp_path).rows_to_do == 0


@pytest.mark.slow
def test_another_title_or_chart_redraws_without_computing(tmp_path):
    run(study(title="First", charts=[CHART | {"y": "chi_z"}]), tmp_path, report=True)
    sound = identities(parts(tmp_path))
    assert list((tmp_path / "charts").iterdir())
    run(study(title="Second"), tmp_path, report=True)
    assert identities(parts(tmp_path)) == sound
    assert sweep.load(tmp_path).study.title == "Second"
    assert "Second" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert not list(tmp_path.glob("charts/*"))


def test_a_chart_of_a_column_that_was_not_stored_adds_it_and_loses_none(tmp_path):
    run(study(charts=[CHART | {"y": "chi_y"}]), tmp_path)
    remarks = []
    run(study(charts=[CHART | {"y": "chi_z"}]), tmp_path, notify=remarks.append)
    assert "chi_z" in remarks[0]
    table = read_plainly(tmp_path)
    assert len(table) == ROWS and table.chi_z.notna().equals(table.chi_y.notna())


def test_a_different_study_is_refused_by_what_differs(tmp_path):
    run(study(), tmp_path)
    before = contents(tmp_path)
    with pytest.raises(
        sweep.InputError, match=r"different study \(it differs in parameters.b\).*--overwrite"
    ):
        run(study({"b": 90}), tmp_path)
    assert "different study" in dry_run(study({"b": 90}), tmp_path).refusal
    assert contents(tmp_path) == before


def test_a_changed_case_table_is_a_different_study(tmp_path):
    def with_dies(text):
        (tmp_path / "dies.csv").write_text(text)
        return study(cases=tmp_path / "dies.csv")

    run(with_dies("die,r\nA,2\n"), tmp_path / "out")
    with pytest.raises(sweep.InputError, match="differs in cases"):
        run(with_dies("die,r\nA,3\n"), tmp_path / "out")


def test_parts_from_another_version_are_not_mixed_in(tmp_path):
    run(study(), tmp_path)
    edit_manifest(tmp_path, version="0.0.1")
    with pytest.raises(sweep.InputError, match=r"alusweep 0\.0\.1.*--overwrite"):
        run(study(), tmp_path)
    assert run(study(), tmp_path, overwrite=True).finished


def test_parts_of_a_space_that_was_cut_in_another_way_are_not_mixed_in(tmp_path, monkeypatch):
    run(study(), tmp_path)
    earlier, remarks = contents(tmp_path), []
    monkeypatch.setattr("sweep.compute.plan.Plan._nesting", lambda plan: (3, 2, 1, 0))
    run(study(), tmp_path, notify=remarks.append)
    assert "another way" in remarks[0]
    assert all(path.read_bytes() != earlier.get(path) for path in parts(tmp_path))
    assert read_plainly(tmp_path).row.tolist() == list(range(ROWS))


def test_a_newer_format_is_refused_by_name_and_never_overwritten(tmp_path):
    run(study(), tmp_path)
    edit_manifest(tmp_path, format=2, version="7.0", parts="of another kind")
    before = contents(tmp_path)
    for attempt in (lambda: sweep.load(tmp_path), lambda: run(study(), tmp_path, overwrite=True)):
        with pytest.raises(sweep.InputError, match=r"format 2, written by alusweep 7\.0"):
            attempt()
    assert contents(tmp_path) == before


def test_overwrite_removes_the_earlier_run_and_spares_the_users_files(tmp_path, monkeypatch):
    def quick_report(results, folder):
        (folder / "charts").mkdir()
        for name in ("report.html", "charts/01.png"):
            (folder / name).write_text("drawn")

    monkeypatch.setattr("sweep.running.writing.write_report", quick_report)
    run(study(cases={"die": ["A"], "r": [2]}), tmp_path, report=True)
    assert (tmp_path / "charts/01.png").exists()
    mine = ["notes.txt", "charts/mine.png", "results/mine.parquet", "results/old/part-00000.parquet"]
    for name in mine:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("mine")
    with pytest.warns(sweep.InputWarning, match=r"mine\.parquet is no part of this run"):
        results = run(study(**LIGHTEST), tmp_path, overwrite=True)
    left = {path.relative_to(tmp_path).as_posix() for path in tmp_path.rglob("*") if path.is_file()}
    assert {name for name in left if not name.startswith("survivors/")} == {
        *mine,
        "manifest.json",
        "results/selection.parquet",
    }
    assert {(tmp_path / name).read_text() for name in mine} == {"mine"}
    assert len(results.to_pandas()) == len(results) < 9


def test_overwrite_computes_the_same_study_afresh(tmp_path):
    run(study(), tmp_path)
    assert len(run(study(), tmp_path, overwrite=True, part_rows=None)) == ROWS
    assert len(parts(tmp_path)) == 1


@pytest.mark.slow
def test_an_edited_manifest_cannot_have_other_files_removed(tmp_path):
    run(study(), tmp_path / "out")
    for name in ("beside.txt", "out/notes.txt"):
        (tmp_path / name).write_text("mine")
    edit_manifest(tmp_path / "out", report=["../beside.txt", "notes.txt"])
    run(study(), tmp_path / "out", report=True)
    run(study({"b": 90}), tmp_path / "out", overwrite=True)
    assert (tmp_path / "beside.txt").exists() and (tmp_path / "out/notes.txt").exists()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("manifest.json", b'{"name": "my app"}'),
        ("manifest.json", b"mine"),
        ("report.html", b"mine"),
        ("results", b"mine"),
        ("results/part-00000.parquet", b"mine"),
        ("results/part-00000.parquet", pd.DataFrame({"x": [1]}).to_parquet()),
    ],
    ids=range(6),
)
def test_a_users_file_with_a_name_that_a_run_needs_is_never_replaced(tmp_path, name, content):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_bytes(content)
    before = contents(tmp_path)
    with pytest.raises(sweep.InputError, match="not written by alusweep"):
        run(study(), tmp_path, overwrite=True, report=True)
    assert contents(tmp_path) == before
