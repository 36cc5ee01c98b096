"""Times the sides of a comparison in turns, so that a busy spell of the machine falls on all of them."""

import gc
import time
from collections.abc import Callable
from typing import NamedTuple

WORKERS = 2
_TICK = 1e-9  # a coarse clock may read zero


class Timing(NamedTuple):
    wall: float
    cpu: float  # of all threads: what one core would take

    def each(self, count: int) -> "Timing":
        return Timing(self.wall / count, self.cpu / count)


def timed(work: Callable[[], object]) -> Timing:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return Timing(max(time.perf_counter() - wall, _TICK), max(time.process_time() - cpu, _TICK))


def race(*sides: Callable[[], object], quick: bool, rounds: int = 3) -> list[Timing]:
    """The best time of each side. The check of their answers has already warmed them up."""
    laps = []
    for _ in range(1 if quick else rounds):
        if not quick:
            gc.collect()
        laps.append([timed(side) for side in sides])
    return [Timing(*map(min, zip(*times, strict=True))) for times in zip(*laps, strict=True)]
