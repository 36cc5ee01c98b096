"""Results of two states of the code never meet in one table."""

import json
import shutil
from pathlib import Path

import pytest

import sweep
from sweep.digest import DIGEST, digest_of
from tests.running.studies import contents, parts, run, study

ROOT = Path(__file__).parents[2]


@pytest.fixture
def copy(tmp_path):
    for package in ("kernels", "sweep"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__pycache__"))
    return tmp_path


def test_the_digest_changes_with_all_that_computes_and_with_nothing_else(copy):
    seen = {digest_of(copy)}
    assert seen == {digest_of()}
    for name in (
        "kernels/eurocode9/column.py",
        "sweep/codes/alloys.csv",
        "sweep/reading/units.py",
        "sweep/new.py",
    ):
        with (copy / name).open("ab") as file:
            file.write(b"0")
        assert digest_of(copy) not in seen
        seen.add(digest_of(copy))
    (copy / "sweep/report/wording.py").write_text("")
    alloys = copy / "sweep/codes/alloys.csv"
    alloys.write_bytes(alloys.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert digest_of(copy) in seen


@pytest.mark.parametrize("has_manifest", [True, False])
def test_a_run_is_not_resumed_by_other_code_of_the_same_version(tmp_path, monkeypatch, has_manifest):
    run(study(), tmp_path)
    parts(tmp_path)[0].unlink()
    if not has_manifest:
        (tmp_path / "manifest.json").unlink()
    before = contents(tmp_path)
    monkeypatch.setattr("sweep.running.resuming.DIGEST", "updated")
    with pytest.raises(sweep.InputError, match=r"another build of alusweep.*--overwrite"):
        run(study(), tmp_path)
    assert contents(tmp_path) == before
    assert run(study(), tmp_path, overwrite=True).finished


def test_a_python_whose_files_were_replaced_resumes_nothing(tmp_path, monkeypatch):
    run(study(), tmp_path)
    assert json.loads((tmp_path / "manifest.json").read_text())["digest"] == DIGEST
    parts(tmp_path)[0].unlink()
    monkeypatch.setattr("sweep.running.resuming.digest_of", lambda: "updated")
    with pytest.raises(sweep.RunError, match="updated while this Python was running"):
        run(study(), tmp_path)


def test_a_run_of_version_0_1_0_is_refused_and_can_be_replaced(tmp_path):
    out = shutil.copytree(ROOT / "tests/store/format_1/table", tmp_path / "out")
    old = sweep.load(out)
    assert not old.manifest.is_current
    with pytest.raises(sweep.InputError, match=r"alusweep 0\.1\.0, whose results may differ"):
        run(old.study, out)
    assert run(old.study, out, overwrite=True).manifest.is_current
