"""Time and memory as a study grows. Each size runs in a process of its own, which has its own peak."""

import multiprocessing
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

from benchmarks import studies
from benchmarks.findings import Disagreement, Finding, Unavailable, at_most, duration, figure


class Cost(NamedTuple):
    rows: int
    seconds: float
    peak: float  # bytes


def _cost(rows: int, tables: dict[str, Any]) -> Cost:
    import resource

    study = studies.columns_study(rows, columns=["mass", "N_b_Rd"], **tables)
    with studies.scratch() as folder:
        studies.run(studies.columns_study(1000, columns=["mass", "N_b_Rd"], **tables), folder)  # loads it all
        start = time.perf_counter()
        results = studies.run(study, folder)
        seconds = time.perf_counter() - start
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        if results.tally.rows != rows:
            raise Disagreement(f"{results.tally.rows:,} rows were worked out, of {rows:,}")
        studies.check_against_evaluate(study, next(iter(results.batches())).to_pandas())
    return Cost(rows, seconds, peak)


def _costs(sizes: tuple[int, ...], tables: dict[str, Any]) -> list[Cost]:
    if "forkserver" not in multiprocessing.get_all_start_methods():
        raise Unavailable("peak memory is read only on Linux and macOS")
    # A process that was spawned from this one would start with this one's peak.
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__, "sweep.running", "sweep.compute.evaluation"])
    with ProcessPoolExecutor(1, mp_context=context, max_tasks_per_child=1) as pool:
        return [pool.submit(_cost, rows, tables).result() for rows in sizes]


def _growth(work: str, costs: list[Cost]) -> Iterator[Finding]:
    small, large = costs[0], costs[-1]
    work, against = f"{work} {large.rows:,} rows", f"{small.rows:,} rows"
    times = ", ".join(f"{duration(cost.seconds)} for {cost.rows:,}" for cost in costs)
    slowing = (large.seconds / large.rows) / (small.seconds / small.rows)
    yield Finding(work, against, slowing, "x the time a row", at_most(1.2), times)
    peaks = ", ".join(f"{figure(cost.peak / 1e6)} MB for {cost.rows:,}" for cost in costs)
    yield Finding(work, against, large.peak / small.peak, "x the memory", at_most(1.2), peaks)
    yield Finding(work, "", large.peak / 1e9, "GB at the peak", at_most(1))


def measure(quick: bool) -> Iterator[Finding]:
    yield from _growth(
        "selecting from", _costs((10**4,) if quick else (10**7, 10**8, 10**9), studies.LIGHTEST)
    )
    yield from _growth("writing", _costs((10**4,) if quick else (10**7, 10**8), {}))
