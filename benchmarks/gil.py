"""How much of the time a piece of work holds the GIL.

A second thread sleeps, again and again. If the GIL is held when it wakes, it has to wait a second time, and
the system counts each wait as a voluntary context switch.
"""

import sys
import threading
import time
from collections.abc import Callable

from benchmarks.findings import Unavailable

_NAP = 0.001  # seconds


def share_outside(work: Callable[[], object]) -> float:
    """The share of the wakings, while `work` runs on one thread, at which the GIL is free."""
    if sys.platform != "linux":
        raise Unavailable("only Linux counts the context switches of a thread")
    import resource

    is_free, ended = list[bool](), threading.Event()

    def waits() -> int:
        return resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw

    def probe() -> None:
        while not (ended.is_set() and is_free):
            before = waits()
            time.sleep(_NAP)
            is_free.append(waits() - before <= 1)

    thread = threading.Thread(target=probe)
    thread.start()
    try:
        work()
    finally:
        ended.set()
        thread.join()
    return sum(is_free) / len(is_free)
