"""Real clusters, on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from functools import partial

import psutil
import pytest
from distributed import Client, LocalCluster, Worker
from pandas.testing import assert_frame_equal

import sweep
from sweep.compute.plan import Plan
from sweep.running import cluster
from sweep.running.writing import Writer
from tests.running.studies import LIGHTEST, contents, parts, read_plainly, run, study

pytestmark = pytest.mark.slow

ON_LOOPBACK = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}


@pytest.fixture(scope="module")
def client():
    """Its one worker shares this process."""
    with (
        LocalCluster(n_workers=1, threads_per_worker=2, processes=False, **ON_LOOPBACK) as local,
        Client(local, set_as_default=False) as connected,
    ):
        yield connected


@contextmanager
def dask_command(*arguments, shadow):
    """A process in which `import sweep` finds another project's module."""
    (shadow / "sweep.py").write_text("")
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    process = subprocess.Popen(
        [*command, "--dashboard-address", "127.0.0.1:0"],
        cwd=shadow,
        env=os.environ | {"PYTHONPATH": str(shadow)},
        stderr=subprocess.DEVNULL,
    )
    try:
        yield
    finally:
        process.kill()
        process.wait()


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Of a `dask scheduler` that has neither alusweep nor a worker."""
    folder = tmp_path_factory.mktemp("scheduler")
    file = folder / "scheduler.json"
    with dask_command("scheduler", "--port", "0", "--scheduler-file", str(file), shadow=folder):
        deadline = time.monotonic() + 120
        while not (file.exists() and file.read_text().endswith("}")) and time.monotonic() < deadline:
            time.sleep(0.05)
        yield json.loads(file.read_text())["address"]


def test_processes_finish_the_run_although_a_worker_is_killed(tmp_path, whole, monkeypatch):
    complete, listening, killed = Writer.complete, set(), []
    before = set(psutil.Process().children(recursive=True))

    def workers():
        started = set(psutil.Process().children(recursive=True)) - before
        return [process for process in started if process.net_connections()]

    def complete_and_kill(writer, compute, missing, _advance):
        def kill_once(_rows):
            if not killed:
                for process in (psutil.Process(), *workers()):
                    listening.update(c.laddr.ip for c in process.net_connections() if c.status == "LISTEN")
                killed.append((workers()[0], len(parts(tmp_path))))
                killed[0][0].kill()

        complete(writer, compute, missing, kill_once)

    monkeypatch.setattr(Writer, "complete", complete_and_kill)
    results = run(study(), tmp_path, scheduler="processes", workers=2)
    assert killed[0][1] < len(parts(tmp_path))
    assert listening == {"127.0.0.1"}
    assert_frame_equal(read_plainly(tmp_path), whole, rtol=1e-12)
    assert results.tally.rows == len(whole)
    assert not list(tmp_path.rglob(".*")) and not workers()


def test_a_client_selects_the_same_rows_as_threads_and_is_left_open(tmp_path, client):
    expected = run(study(**LIGHTEST), tmp_path / "threads").to_pandas()
    assert_frame_equal(run(study(**LIGHTEST), tmp_path / "cluster", client=client).to_pandas(), expected)
    assert client.submit(abs, -1).result() == 1


def test_workers_write_to_an_fsspec_url(tmp_path, whole, client):
    run(study(), f"memory://{tmp_path}", client=client)
    assert_frame_equal(sweep.load(f"memory://{tmp_path}").to_pandas(), whole, rtol=1e-12)


@pytest.mark.parametrize(("workers", "most"), [(None, 4), (1, 1)])
def test_tasks_in_flight_are_bounded(tmp_path, client, monkeypatch, workers, most):
    submit, futures, flying = client.submit, [], []

    def counting(*arguments, key):
        future = submit(*arguments, key=key)
        futures.extend([future] if "part" in key else [])
        flying.append(sum(not each.done() for each in futures))
        return future

    monkeypatch.setattr(client, "submit", counting)
    run(study(), tmp_path, client=client, workers=workers)
    assert len(futures) == len(parts(tmp_path)) > most >= max(flying)


def test_a_worker_that_cannot_see_the_folder_says_so_and_nothing_is_lost(tmp_path, client, monkeypatch):
    run(study(), tmp_path / "out")
    before = contents(tmp_path)
    # As on a machine that has another disk at this path.
    monkeypatch.setattr(
        "sweep.store.folder.Folder.__reduce__", lambda folder: (type(folder), (tmp_path / "elsewhere",))
    )
    with pytest.raises(sweep.RunError, match=r"the worker tcp://127.0.0.1:\d+ .* cannot see this run"):
        run(study({"b": 90}), tmp_path / "out", client=client, overwrite=True)
    assert contents(tmp_path) == before


def test_a_worker_with_another_version_is_refused(tmp_path, client, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "9.9")
    with pytest.raises(sweep.RunError, match=r"install 9\.9 on every worker"):
        run(study(), tmp_path, client=client)


def test_a_worker_that_would_cut_the_space_in_another_way_is_refused(tmp_path, client, monkeypatch):
    monkeypatch.setattr(Plan, "__reduce__", lambda plan: (partial(Plan, part_rows=100), (plan.study,)))
    with pytest.raises(sweep.RunError, match="divides the study in another way"):
        run(study(), tmp_path, client=client)


def test_a_scheduler_without_workers_is_not_waited_for_for_ever(tmp_path, address, monkeypatch):
    monkeypatch.setattr(cluster, "NO_WORKER_SECONDS", 0.1)
    remarks = []
    with pytest.raises(sweep.RunError, match="no worker"):
        run(study(), tmp_path, scheduler=address, notify=remarks.append)
    assert "waiting" in remarks[0]


def test_a_run_whose_scheduler_goes_away_stops_and_can_be_finished_on_threads(tmp_path, whole):
    with (
        LocalCluster(n_workers=0, processes=False, **ON_LOOPBACK) as local,
        pytest.raises(sweep.RunError, match="the scheduler was lost"),
    ):
        run(study(), tmp_path, scheduler=local.scheduler_address, notify=lambda _: local.close())
    assert_frame_equal(run(study(), tmp_path).to_pandas(), whole, rtol=1e-12)


def test_a_scheduler_needs_no_alusweep(tmp_path, whole, address, client):
    async def start():
        return await Worker(address, nthreads=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")

    worker = client.sync(start)
    try:
        assert_frame_equal(run(study(), tmp_path, scheduler=address).to_pandas(), whole, rtol=1e-12)
    finally:
        client.sync(worker.close)


def test_a_worker_without_the_package_says_so_whether_it_joins_late_or_was_there(tmp_path, address):
    with ExitStack() as started:

        def join(_remark):
            started.enter_context(dask_command("worker", address, "--no-nanny", shadow=tmp_path))

        for which in ("a worker", "the worker tcp://"):
            with pytest.raises(sweep.RunError, match=f"^{which}.* cannot import alusweep .* on every worker"):
                run(study(), tmp_path / "out", scheduler=address, notify=join)


def test_an_address_at_which_nothing_answers_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as unused, pytest.raises(sweep.RunError, match="no dask scheduler answers at tcp"):
        unused.bind(("127.0.0.1", 0))
        run(study(), tmp_path / "out", scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}")
    assert not contents(tmp_path)


def test_a_worker_with_other_code_of_the_same_version_is_refused(tmp_path, client, monkeypatch):
    monkeypatch.setattr(cluster, "DIGEST", "updated")
    with pytest.raises(sweep.RunError, match=r"runs another build of alusweep.*restart"):
        run(study(), tmp_path, client=client)
    assert not contents(tmp_path)
