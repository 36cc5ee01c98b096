"""Runs at a URL, on a store in memory that behaves like S3: it has buckets, and errors of its own."""

import time
from typing import ClassVar

import fsspec
import pytest
from fsspec.implementations.memory import MemoryFileSystem
from pandas.testing import assert_frame_equal

import sweep
from sweep.running.job import Job
from sweep.store import lock
from sweep.store.folder import Folder
from tests.running.studies import run, study


class EndpointError(Exception):
    """No OSError, as botocore's is none."""


class Buckets(MemoryFileSystem):
    protocol, root_marker = "buckets", ""
    store: ClassVar = {}
    pseudo_dirs: ClassVar = [""]
    is_away = False

    @classmethod
    def _strip_protocol(cls, path):
        if cls.is_away:
            raise EndpointError("Could not connect to the endpoint")
        return path.removeprefix("buckets://").strip("/")

    def pipe_file(self, path, value, **how):
        if self._strip_protocol(path).partition("/")[0] not in self.pseudo_dirs:
            raise FileNotFoundError("The specified bucket does not exist")
        super().pipe_file(path, value, **how)


@pytest.fixture(autouse=True)
def one_bucket(monkeypatch):
    fsspec.register_implementation("buckets", Buckets, clobber=True)
    monkeypatch.setattr(Buckets, "store", {})
    monkeypatch.setattr(Buckets, "pseudo_dirs", ["", "design"])
    monkeypatch.setattr(Buckets, "is_away", False)


def test_a_mistyped_bucket_is_refused_and_not_created():
    with pytest.raises(sweep.InputError, match="buckets://desing/run: there is no such bucket"):
        run(study(), "buckets://desing/run")
    assert (Buckets.store, Buckets.pseudo_dirs) == ({}, ["", "design"])


def test_a_store_that_goes_away_gives_one_error_and_the_run_resumes_at_once(whole, monkeypatch):
    write_part, remarks = Job.write_part, []

    def going_away(job, part, *rest):
        Buckets.is_away |= part == 3
        return write_part(job, part, *rest)

    with (
        monkeypatch.context() as patch,
        pytest.raises(sweep.RunError, match=r"cannot reach .*Could not.*kept"),
    ):
        patch.setattr(Job, "write_part", going_away)
        run(study(), "buckets://design/run", workers=1)
    with pytest.raises(sweep.RunError, match="cannot reach"):
        sweep.load("buckets://design/run")
    Buckets.is_away = False
    results = run(study(), "buckets://design/run", notify=remarks.append)
    assert remarks[0].startswith("resuming: 3 of")
    assert_frame_equal(results.to_pandas(), whole, rtol=1e-12)


def test_a_lease_is_renewed_again_after_an_outage(monkeypatch):
    monkeypatch.setattr(lock, "RENEWAL_SECONDS", 0.01)
    folder, deadline = Folder("buckets://design/run"), time.monotonic() + 30
    with lock.claimed(folder):
        Buckets.is_away = True
        time.sleep(0.1)
        Buckets.is_away = False
        after_outage = folder.read(lock.CLAIM)
        while folder.read(lock.CLAIM) == after_outage:
            assert time.monotonic() < deadline
            time.sleep(0.01)
