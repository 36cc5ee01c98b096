"""Parts on dask's threads."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from sweep.running.job import Job
from sweep.store.manifest import StoredPart

_GRAPH_PARTS = 2048  # dask holds a whole graph in memory, so a long run is several


def usable_cores() -> int:
    """Within the affinity and the quota of a container."""
    from dask.system import CPU_COUNT

    return int(CPU_COUNT)


class Threads:
    def __init__(self, workers: int | None) -> None:
        self._workers = workers

    def compute(self, job: Job, parts: Sequence[int], done: Callable[[StoredPart], None]) -> None:
        """Calls `done` on this thread for each part. No thread is left writing when it returns or raises."""
        if len(parts) == 1:  # importing dask takes longer than a small study
            done(job.write_part(parts[0]))
            return
        from dask.threaded import get

        def after_task(_key: Any, part: StoredPart, *_: Any) -> None:
            done(part)

        stop = threading.Event()
        with ThreadPoolExecutor(self._workers or usable_cores(), "sweep") as pool:
            try:
                for start in range(0, len(parts), _GRAPH_PARTS):
                    # Numbered backwards, since dask starts with the last key.
                    graph = {
                        f"part-{parts[-1] - part:09d}": (partial(job.write_part, part, stop.is_set),)
                        for part in parts[start : start + _GRAPH_PARTS]
                    }
                    get(graph, list(graph), pool=pool, callbacks=[(None, None, None, after_task, None)])
            finally:
                stop.set()
