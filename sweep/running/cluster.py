"""Parts on a dask.distributed cluster, whose workers write their own files.

Tasks, arguments and results are plain Python to dask. So the scheduler needs no alusweep, and a worker that
lacks it can say so, where it would otherwise fail to unpickle its task.
"""

import logging
import pickle
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from typing import Any

from distributed import Client, KilledWorker, LocalCluster
from distributed.comm import CommClosedError
from distributed.utils import silence_logging_cmgr

from sweep.digest import DIGEST
from sweep.errors import InputError, RunError
from sweep.running.job import Job
from sweep.store.manifest import StoredPart
from sweep.version import __version__

TASKS_A_THREAD = 2  # one running and one ready
CONNECT_SECONDS = 15.0
NO_WORKER_SECONDS = 60.0
_POLL_SECONDS = 0.01
_COUNT_SECONDS = 1.0
# A terminal sends it to every process. The run stops its workers, which would each print a traceback.
_IGNORE_CTRL_C = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN)"


@contextmanager
def local_client(workers: int) -> Iterator[Any]:
    with ExitStack() as started:
        try:
            cluster = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                processes=True,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                memory_limit=0,  # a part takes little, and there is nothing to spill
                preload=[_IGNORE_CTRL_C],
                silence_logs=logging.CRITICAL,
            )
        except RuntimeError as error:
            raise RunError(
                f"the worker processes did not start ({error}); a script must call sweep.run under "
                '`if __name__ == "__main__":`'
            ) from None
        started.enter_context(cluster)
        yield started.enter_context(Client(cluster, set_as_default=False))


@contextmanager
def joined_client(address: str) -> Iterator[Any]:
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except ValueError as error:
        raise InputError(f"scheduler: {address} is not the address of a scheduler: {error}") from None
    except (OSError, TypeError) as error:
        raise RunError(f"no dask scheduler answers at {address}: {error}") from None
    try:
        yield client
    finally:
        # Closing a client that is trying to reconnect logs a traceback.
        with silence_logging_cmgr(logging.CRITICAL):
            client.close()


def _task() -> Callable[..., dict[str, Any]]:
    """The function that a worker runs. Being nested, it is pickled with its code, not by its name."""

    def sweep_part(
        version: str, digest: str, place: bytes, packed: bytes, part: int | None
    ) -> dict[str, Any]:
        import pickle
        import socket
        import sys

        def problem(text: str, kind: str = "worker") -> dict[str, Any]:
            return {"problem": text, "kind": kind, "host": socket.gethostname()}

        try:
            import sweep.store.manifest  # and with it the digest, in a version that has one
            import sweep.version

            if sweep.version.__version__ != version:
                return problem(f"has alusweep {sweep.version.__version__}; install {version} on every worker")
            if getattr(sys.modules.get("sweep.digest"), "DIGEST", None) != digest:
                return problem(
                    f"runs another build of alusweep {version}, whose results may differ; install the "
                    "same one on every worker, and restart them"
                )
            from sweep.errors import InputError, RunError
            from sweep.running.job import unpack
            from sweep.store.lock import holds_claim
        except ImportError as error:
            return problem(f"cannot import alusweep ({error}); install alusweep {version} on every worker")
        try:
            folder, token = pickle.loads(place)
            if not holds_claim(folder, token):
                return problem(
                    f"cannot see this run in {folder.shown_in_full()}; give a folder that every worker "
                    "has at the same path, or a URL such as s3://bucket/folder"
                )
            return {} if part is None else unpack(packed).write_part(part).to_dict()
        except OSError as error:
            return problem(f"cannot write its part: {error}")
        except (InputError, RunError) as error:
            return problem(f"failed: {error}", type(error).__name__)

    return sweep_part


def _raise_if_problem(answer: dict[str, Any], address: str = "") -> None:
    if "problem" in answer:
        worker = f"the worker {address}" if address else "a worker"
        kind = InputError if answer["kind"] == InputError.__name__ else RunError
        raise kind(f"{worker} on {answer['host']} {answer['problem']}")


class Cluster:
    def __init__(self, client: Any, most_tasks: int | None, patience: float, notify: Callable[[str], None]):
        """`patience` is for how many seconds the cluster may have no worker."""
        self._client, self._most_tasks, self._patience, self._notify = client, most_tasks, patience, notify
        self._threads, self._counted_at, self._empty_since = 0, -_COUNT_SECONDS, 0.0

    def check(self, job: Job) -> None:
        """Asks each worker whether it can do the job. Those that join later are checked by their tasks."""
        with _explained(self._client):
            answers = self._client.run(
                _task(), __version__, DIGEST, _place(job), b"", None, on_error="return"
            )
        for address, answer in answers.items():
            if isinstance(answer, dict):  # if not, the worker is dying, and the others will do its share
                _raise_if_problem(answer, address)

    def compute(self, job: Job, parts: Sequence[int], done: Callable[[StoredPart], None]) -> None:
        task, place, waiting = _task(), _place(job), iter(parts)
        flying: list[Any] = []
        with _explained(self._client):
            # The result of a task, because scattered data would be lost with its worker.
            packed = self._client.submit(bytes, pickle.dumps(job), key=f"sweep-job-{job.token}")
            try:
                while True:
                    for part in islice(waiting, max(self._room() - len(flying), 0)):
                        key = f"sweep-part-{job.token}-{part}"
                        flying.append(
                            self._client.submit(task, __version__, DIGEST, place, packed, part, key=key)
                        )
                    answers = {future: _answer(future) for future in flying}
                    flying = [future for future, answer in answers.items() if answer is None]
                    for answer in filter(None, answers.values()):
                        _raise_if_problem(answer)
                        done(StoredPart.from_dict(answer))
                    if not answers:
                        return
                    if len(flying) == len(answers):
                        time.sleep(_POLL_SECONDS)
            finally:
                with suppress(Exception):  # the scheduler may be what failed
                    if self._client.status == "running":
                        self._client.cancel([packed, *flying])

    def _room(self) -> int:
        """How many tasks may be in flight, as workers come and go."""
        if self._client.status != "running":
            raise CommClosedError
        now = time.monotonic()
        if now - self._counted_at >= _COUNT_SECONDS:
            self._threads, self._counted_at = sum(self._client.nthreads().values()), now
            if self._threads:
                self._empty_since = 0.0
            elif not self._empty_since:
                self._empty_since = now
                self._notify("the cluster has no worker: waiting for one")
            elif now - self._empty_since > self._patience:
                raise RunError(
                    f"the cluster has had no worker for {self._patience:g} s; start one with `dask worker`"
                )
        return self._most_tasks or TASKS_A_THREAD * max(self._threads, 1)


def _place(job: Job) -> bytes:
    return pickle.dumps((job.folder, job.token))


def _answer(future: Any) -> dict[str, Any] | None:
    try:
        return dict(future.result(timeout=5)) if future.done() else None
    except TimeoutError:  # its worker has just died, and the task will run again
        return None


@contextmanager
def _explained(client: Any) -> Iterator[None]:
    try:
        yield
    except KilledWorker:
        raise RunError("workers died again and again on one part; their logs tell why") from None
    except Exception as error:
        # A client that has lost its scheduler fails in a different way in each of its methods.
        if client.status == "running" and not isinstance(error, CancelledError | CommClosedError):
            raise
        raise RunError(
            "the scheduler was lost, or cancelled the work; the finished parts are kept"
        ) from error
