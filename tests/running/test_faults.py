"""After any fault, running again computes just what is missing and gives the same table."""

import errno
import json
import os
import signal
import threading
import time
from pathlib import Path

import fsspec
import pytest
from pandas.testing import assert_frame_equal

import sweep
from sweep.running.job import Job
from sweep.store import lock
from sweep.store.folder import Folder
from tests.running.studies import LIGHTEST, identities, parts, python, read_plainly, run, study, study_file

# The signal comes when the fourth part is written but not yet renamed.
SIGNALLED = """
    import os, signal, sys, time
    from sweep.cli import main
    from sweep.running.job import Job

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background inherits none
    check = Job.check_claim

    def signalling(job):
        folder = job.folder.local / "results"
        if len(list(folder.glob("part-*"))) == 3 and list(folder.glob(".part-*")):
            Job.check_claim = check
            os.kill(os.getpid(), int(sys.argv[1]))
            time.sleep(0.3)
        check(job)

    Job.check_claim = signalling
    main(["run", sys.argv[2], "--out", sys.argv[3], "--part-rows", "16", "--workers", "1"])
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals")


def assert_resumes(out, whole):
    sound = identities(parts(out))
    with pytest.warns(sweep.InputWarning, match=f"unfinished: {len(sound)} of its"):
        unfinished = sweep.load(out)
    assert not unfinished.finished
    assert len(read_plainly(out)) == len(unfinished) < len(whole)
    assert run(study(), out).finished
    assert identities(sound) == sound
    assert_frame_equal(read_plainly(out), whole, rtol=1e-12)
    assert not list(out.rglob(".*"))


@posix_only
@pytest.mark.slow
def test_kill_9_in_the_middle_of_a_part(tmp_path, whole):
    done = python(SIGNALLED, int(signal.SIGKILL), study_file(tmp_path), tmp_path / "out")
    assert done.returncode == -signal.SIGKILL, done.stderr
    assert len(parts(tmp_path / "out")) == 3
    assert list((tmp_path / "out/results").glob(".part-*"))
    assert_resumes(tmp_path / "out", whole)


@posix_only
@pytest.mark.slow
def test_ctrl_c(tmp_path, whole):
    done = python(SIGNALLED, int(signal.SIGINT), study_file(tmp_path), tmp_path / "out")
    assert done.returncode == 1
    assert "run the study again to resume" in done.stderr
    assert "Traceback" not in done.stderr
    assert not list((tmp_path / "out").rglob(".*"))
    assert_resumes(tmp_path / "out", whole)


def fill_disk_after(monkeypatch, finished_parts):
    """From then on every file gets a few bytes and fails, the manifest too."""
    writing, begun = Folder.writing, []

    def failing(folder, name, before_rename=None):
        def fail():
            raise OSError(errno.ENOSPC, "No space left on device")

        begun.extend([name] if "part-" in name else [])
        return writing(folder, name, fail if len(begun) > finished_parts else before_rename)

    monkeypatch.setattr(Folder, "writing", failing)


@pytest.mark.parametrize("finished_parts", [0, 4])
def test_a_full_disk(tmp_path, whole, monkeypatch, finished_parts):
    with monkeypatch.context() as patch, pytest.raises(sweep.RunError, match=r"disk .* is full"):
        fill_disk_after(patch, finished_parts)
        run(study(), tmp_path, workers=1)
    assert len(parts(tmp_path)) == finished_parts
    assert list(read_plainly(tmp_path)) == list(whole)
    assert_resumes(tmp_path, whole)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_write_that_the_system_refuses_for_lack_of_space(tmp_path, whole, monkeypatch):
    (tmp_path / "results").mkdir()
    (tmp_path / f"results/.part-00003.parquet.{'0' * 12}.sweep-tmp").symlink_to("/dev/full")
    with monkeypatch.context() as patch, pytest.raises(sweep.RunError, match=r"disk .* is full"):
        patch.setattr("secrets.token_hex", lambda size: "00" * size)
        run(study(), tmp_path)
    assert_resumes(tmp_path, whole)


@pytest.mark.slow
@pytest.mark.parametrize(
    "spoil",
    [
        lambda path: path.unlink(),
        lambda path: path.write_bytes(b""),
        lambda path: path.write_bytes(path.read_bytes()[:-100]),
        lambda path: path.write_bytes(bytes(path.stat().st_size)),
        lambda path: path.write_bytes(path.with_name("part-00000.parquet").read_bytes()),
    ],
    ids=["deleted", "emptied", "truncated", "zeroed", "replaced by another part"],
)
def test_a_spoilt_part_is_the_only_one_computed_again(tmp_path, whole, spoil):
    run(study(), tmp_path)
    others = parts(tmp_path)
    spoil(others.pop(2))
    sound = identities(others)
    run(study(), tmp_path)
    assert identities(others) == sound
    assert_frame_equal(read_plainly(tmp_path), whole, rtol=1e-12)


@pytest.mark.parametrize("content", [None, "", '{"product": "alusweep", "form', '{"product": "alusweep"}'])
def test_a_lost_or_damaged_manifest_is_rebuilt_from_the_parts(tmp_path, content):
    tally = run(study(), tmp_path).tally
    sound = identities(parts(tmp_path))
    (tmp_path / "manifest.json").unlink()
    if content is not None:
        (tmp_path / "manifest.json").write_text(content)
    with pytest.raises(sweep.InputError, match=r"manifest\.json"):
        sweep.load(tmp_path)
    with pytest.raises(sweep.InputError, match="different study"):
        run(study({"b": 90}), tmp_path)
    run(study(), tmp_path)
    assert identities(parts(tmp_path)) == sound
    assert sweep.load(tmp_path).tally == tally


def test_an_unfinished_selection_shows_no_rows_and_resumes_from_its_survivors(tmp_path, monkeypatch):
    expected = run(study(**LIGHTEST), tmp_path / "whole")
    out = tmp_path / "out"
    with monkeypatch.context() as patch, pytest.raises(sweep.RunError):
        fill_disk_after(patch, 5)
        run(study(**LIGHTEST), out, workers=1)
    with pytest.warns(sweep.InputWarning, match="nothing is selected yet"):
        assert sweep.load(out).to_pandas().empty
    assert read_plainly(out).empty
    sound = identities(parts(out, "survivors"))
    results = run(study(**LIGHTEST), out)
    assert len(sound) == 5 and identities(sound) == sound
    assert_frame_equal(results.to_pandas(), expected.to_pandas())
    assert results.tally == expected.tally


def test_a_deleted_selection_is_merged_again_without_computing(tmp_path):
    expected = run(study(**LIGHTEST), tmp_path).to_pandas()
    sound = identities(parts(tmp_path, "survivors"))
    (tmp_path / "results/selection.parquet").unlink()
    assert_frame_equal(run(study(**LIGHTEST), tmp_path).to_pandas(), expected)
    assert identities(sound) == sound


@pytest.mark.parametrize("place", ["{}", "memory://{}"], ids=["disk", "url"])
def test_two_runs_cannot_write_one_folder_at_once(tmp_path, whole, monkeypatch, place):
    out, write_part = place.format(tmp_path), Job.write_part
    begun, go_on = threading.Event(), threading.Event()

    def slow(*arguments):
        begun.set()
        go_on.wait(60)
        return write_part(*arguments)

    monkeypatch.setattr(Job, "write_part", slow)
    first = threading.Thread(target=run, args=(study(), out))
    first.start()
    try:
        assert begun.wait(60)
        for second in (study(), study({"b": 90})):
            with pytest.raises(sweep.RunError, match=rf"another run is writing .*process {os.getpid()}"):
                run(second, out, overwrite=True)
    finally:
        go_on.set()
        first.join()
    assert_frame_equal(sweep.load(out).to_pandas(), whole, rtol=1e-12)


def test_the_lease_of_a_run_on_another_machine_holds_until_it_expires(tmp_path):
    url = f"memory://{tmp_path}"

    def leased(seconds_ago):
        claim = {"token": "other", "host": "elsewhere", "pid": 1, "time": time.time() - seconds_ago}
        fsspec.filesystem("memory").pipe(f"{url}/{lock.CLAIM}", json.dumps(claim).encode())

    leased(1)
    with pytest.raises(sweep.RunError, match="on elsewhere"):
        run(study(), url)
    leased(lock.LEASE_SECONDS + 1)
    assert run(study(), url).finished


def test_a_lease_is_renewed_while_its_run_lasts_and_given_up_at_the_end(tmp_path, monkeypatch):
    monkeypatch.setattr(lock, "RENEWAL_SECONDS", 0.01)
    folder, deadline = Folder(f"memory://{tmp_path}"), time.monotonic() + 30
    with lock.claimed(folder):
        first = folder.read(lock.CLAIM)
        while folder.read(lock.CLAIM) == first:
            assert time.monotonic() < deadline
            time.sleep(0.01)
    assert folder.read(lock.CLAIM) is None


def test_a_run_that_has_lost_its_folder_to_another_adds_nothing(tmp_path, monkeypatch):
    write_part = Job.write_part

    def taken_over(*arguments):
        (tmp_path / lock.CLAIM).write_text('{"token": "other"}')
        return write_part(*arguments)

    monkeypatch.setattr(Job, "write_part", taken_over)
    with pytest.raises(sweep.RunError, match="taken over"):
        run(study(), tmp_path, workers=1)
    assert parts(tmp_path) == []
