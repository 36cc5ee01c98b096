"""Where the parts are computed: on threads, on local processes, or on a cluster."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from numbers import Integral
from typing import Any

from sweep.errors import InputError
from sweep.reading.names import match, shown, suggestion
from sweep.running.job import Job
from sweep.running.threads import Threads, usable_cores
from sweep.store.manifest import StoredPart

Compute = Callable[[Job, Sequence[int], Callable[[StoredPart], None]], None]

_LOCAL = ("threads", "processes")
_MOST_WORKERS = 4096


def read_count(value: object, name: str, most: int) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Integral) or not 1 <= int(value) <= most:
        raise InputError(f"{name}: expected a whole number from 1 to {most:,}, not {shown(value)}")
    return int(value)


class Scheduling:
    """Checks its arguments at once, and starts nothing until it is asked to."""

    def __init__(self, scheduler: Any, workers: object, client: Any) -> None:
        self.workers = read_count(workers, "workers", _MOST_WORKERS)
        if client is None and hasattr(scheduler, "submit"):
            scheduler, client = None, scheduler
        if client is not None and scheduler is not None:
            raise InputError("give a scheduler or a client, not both")
        if client is not None and not (hasattr(client, "submit") and hasattr(client, "nthreads")):
            raise InputError(f"client: expected a dask.distributed Client, not {shown(client)}")
        if client is not None and client.status != "running":
            raise InputError(f"client: it is {client.status}")
        self._client = client
        self._scheduler = "" if client is not None else _read_scheduler(scheduler)

    @property
    def is_local(self) -> bool:
        return self._scheduler in _LOCAL

    @contextmanager
    def started(self, job: Job, parts: int, notify: Callable[[str], None]) -> Iterator[Compute]:
        """Fails before the first part if a worker cannot do the job."""
        if self._scheduler == "threads" or parts == 0:
            yield Threads(self.workers).compute
            return
        from sweep.running import cluster  # it imports distributed, which is slow

        connection: AbstractContextManager[Any]
        most_tasks, patience = self.workers, cluster.NO_WORKER_SECONDS
        if self._client is not None:
            # The user's own cluster may grow from nothing, or wait in a batch queue.
            connection, patience = nullcontext(self._client), math.inf
        elif self._scheduler == "processes":
            connection, most_tasks = cluster.local_client(min(self.workers or usable_cores(), parts)), None
        else:
            connection = cluster.joined_client(self._scheduler)
        with connection as client:
            workers = cluster.Cluster(client, most_tasks, patience, notify)
            workers.check(job)
            yield workers.compute


def _read_scheduler(scheduler: object) -> str:
    if scheduler is None:
        return "threads"
    if isinstance(scheduler, str) and (found := match(scheduler, _LOCAL)):
        return found
    if isinstance(scheduler, str) and scheduler.strip().rpartition(":")[2].isdecimal() and ":" in scheduler:
        return scheduler.strip()
    near = suggestion(str(scheduler), _LOCAL)
    raise InputError(
        "scheduler: expected threads, processes or an address such as tcp://host:8786, "
        f"not {shown(scheduler)}{near if near.endswith('?') else ''}"
    )
