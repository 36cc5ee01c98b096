"""Searches: with rows skipped against every row computed, and with finite strips against without.

The lightest I-section at each length is timed on 10⁹ rows, against the time a row when a tenth of them
are computed in full. A Pareto front skips nothing, and is timed against the time that the same run spends
inside the compiled kernels. Each must first give the selection of a brute force in pandas on 10⁶ rows. The
drawn rails are a Sobol sample; on a small one, skipping must not change the selection.
"""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from unittest import mock

import pandas as pd

import sweep
from benchmarks import rail, studies
from benchmarks.findings import Finding, at_least, at_most, check_agreement, duration, figure
from benchmarks.timing import WORKERS, race, timed
from kernels.runtime.batch import Batch
from sweep.compute import skipping

_FRONT = {"select": {"pareto": {"mass": "min", "N_b_Rd": "max"}, "by": ["L"]}}
_COLUMNS = ["mass", "N_b_Rd"]


@contextmanager
def kernel_clock() -> Iterator[list[float]]:
    """Collects the time of every call of a kernel, without the laying out of its arrays."""
    calls: list[float] = []
    run = Batch.run

    def clocked_run(batch: Batch, kernel: Callable[..., None], *arguments: Any) -> Any:
        def clocked(*given: Any) -> None:
            start = time.thread_time()
            kernel(*given)
            calls.append(time.thread_time() - start)

        return run(batch, clocked, *arguments)

    with mock.patch.object(Batch, "run", clocked_run):
        yield calls


def _lightest(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows["N_b_Rd"] >= 1e5].sort_values(["mass", "row"]).drop_duplicates("L")


def _front(rows: pd.DataFrame) -> pd.DataFrame:
    rows = rows.sort_values(["mass", "N_b_Rd", "row"], ascending=[True, False, True])
    strongest_before = rows.groupby("L")["N_b_Rd"].cummax().groupby(rows["L"]).shift(fill_value=0)
    return rows[rows["N_b_Rd"] > strongest_before]


def _run(study: "sweep.Study", folder: Path, skips: bool) -> "sweep.Results":
    with mock.patch.object(skipping, "_WORTH_SKIPPING", 0 if skips else math.inf):
        return studies.run(study, folder)


def _against_all_rows(rows: int, folder: Path) -> Finding:
    def time_a_row(count: int, skips: bool, **options: str) -> float:
        study = studies.columns_study(count, columns=_COLUMNS, options=options, **studies.LIGHTEST)
        return timed(partial(_run, study, folder, skips)).each(count).wall

    ours, whole = time_a_row(rows, True), time_a_row(rows // 10, False, **rail.NO_STRIPS)
    against, detail = (
        "computing every row without strips",
        f"{duration(ours)} against {duration(whole)} a row",
    )
    return Finding(
        f"the lightest at each length, of {rows:,} rows",
        against,
        whole / ours,
        "x faster",
        at_least(3),
        detail,
    )


def _against_kernels(rows: int, folder: Path) -> Finding:
    study = studies.columns_study(rows, columns=_COLUMNS, **_FRONT)
    with kernel_clock() as calls:
        whole = timed(partial(studies.run, study, folder)).each(rows)
    bare = max(sum(calls), 1e-9) / WORKERS / rows
    return Finding(
        f"the Pareto front of mass and N_b_Rd at each length, of {rows:,} rows",
        "the bare kernels on those rows",
        whole.wall / bare,
        "x the time",
        at_most(2),
        f"{duration(whole.wall)} against {duration(bare)} a row;"
        f" {figure(whole.cpu / WORKERS / bare)}x by processor time",
    )


def _against_no_strips(quick: bool, folder: Path) -> Finding:
    def study(count: int, **options: str) -> "sweep.Study":
        loads = {"alloy": "6063-T6", "L": [1000, 2000, 3000], "N_Ed": 4e4, "My_Ed": 1e6}
        select = {"minimize": "mass", "by": "L"}
        return rail.rail_study(loads, sample={"count": count}, options=options, where="U <= 1", select=select)

    small, count = study(64 if quick else 1024), 2**10 if quick else 2**19
    check_agreement(*(studies.table(_run(small, folder, skips)) for skips in (True, False)), {"row": 0})
    sides = (partial(studies.run, each, folder) for each in (study(count), study(count, **rail.NO_STRIPS)))
    ours, without = race(*sides, quick=quick, rounds=2)
    return Finding(
        f"the lightest of {count:,} drawn rails at three lengths, with the default strips",
        'the same with "never"',
        ours.wall / without.wall,
        "x the time",
        at_most(3),
        f"{duration(ours.wall)} against {duration(without.wall)}",
    )


def measure(quick: bool) -> Iterator[Finding]:
    checked = 10**4 if quick else 10**6
    with studies.scratch() as folder:
        everything = studies.table(studies.run(studies.columns_study(checked, columns=_COLUMNS), folder))
        for tables, brute_force in ((studies.LIGHTEST, _lightest), (_FRONT, _front)):
            selected = _run(studies.columns_study(checked, columns=_COLUMNS, **tables), folder, skips=True)
            check_agreement(studies.table(selected), brute_force(everything).sort_values("row"), {"row": 0})
        yield _against_all_rows(10**5 if quick else 10**9, folder)
        yield _against_kernels(10**5 if quick else 10**8, folder)
        yield _against_no_strips(quick, folder)
