"""A selection, against the time that the same run spends inside the compiled kernels."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from unittest import mock

import pandas as pd

from benchmarks import studies
from benchmarks.findings import Finding, at_most, check_agreement, duration, figure
from benchmarks.timing import WORKERS, timed
from kernels.runtime.batch import Batch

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


def _against_kernels(work: str, rows: int, tables: dict[str, Any], folder: Path) -> Finding:
    study = studies.columns_study(rows, columns=_COLUMNS, **tables)
    with kernel_clock() as calls:
        whole = timed(partial(studies.run, study, folder)).each(rows)
    bare = max(sum(calls), 1e-9) / WORKERS / rows
    return Finding(
        f"{work}, of {rows:,} rows",
        "the bare kernels on those rows",
        whole.wall / bare,
        "x the time",
        at_most(2),
        f"{duration(whole.wall)} against {duration(bare)} a row;"
        f" {figure(whole.cpu / WORKERS / bare)}x by processor time",
    )


def measure(quick: bool) -> Iterator[Finding]:
    checked = 10**4 if quick else 10**6
    with studies.scratch() as folder:
        everything = studies.table(studies.run(studies.columns_study(checked, columns=_COLUMNS), folder))
        for work, rows, tables, brute_force in (
            ("the lightest at each length", 10**9, studies.LIGHTEST, _lightest),
            ("the Pareto front of mass and N_b_Rd at each length", 10**8, _FRONT, _front),
        ):
            selected = studies.run(studies.columns_study(checked, columns=_COLUMNS, **tables), folder)
            check_agreement(studies.table(selected), brute_force(everything).sort_values("row"), {"row": 0})
            yield _against_kernels(work, 10**5 if quick else rows, tables, folder)
