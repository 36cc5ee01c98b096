"""The studies that the benchmarks run, in any size."""

import math
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

import sweep
from benchmarks.baselines import MATERIAL
from benchmarks.findings import check_agreement
from benchmarks.timing import WORKERS

LENGTHS = 100
GEOMETRY = ("h", "b", "tw", "tf")
RESULTS = ["mass", "N_b_y_Rd", "N_b_z_Rd", "N_b_T_Rd", "N_b_Rd"]
LIGHTEST = {"where": ["N_b_Rd >= 100 kN"], "select": {"minimize": "mass", "by": ["L"]}}

_RANGES = {"h": (100, 300), "b": (80, 160), "tw": (4, 8), "tf": (5, 14)}


def columns_study(
    rows: int,
    *,
    lengths: int = LENGTHS,
    order: Sequence[str] = (*GEOMETRY, "L"),
    columns: Sequence[str] = RESULTS,
    **tables: Any,
) -> "sweep.Study":
    """A grid of I-sections by lengths. The number of sections is a power of ten, and at least ten."""
    digits = round(math.log10(rows / lengths))
    parameters: dict[str, Any] = {"L": {"from": 500, "to": 6000, "count": lengths} if lengths > 1 else 3000}
    for number, (name, (low, high)) in enumerate(_RANGES.items()):
        count = 10 ** len(range(number, digits, len(_RANGES)))
        parameters[name] = {"from": low, "to": high, "count": count} if count > 1 else high
    ordered = {name: parameters[name] for name in order}
    return sweep.Study("i", ordered | {"r": 5} | MATERIAL, columns=columns, **tables)


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder for runs. Deleting what they wrote is left out of their times."""
    with tempfile.TemporaryDirectory(prefix="alusweep-benchmark-") as folder:
        yield Path(folder)


def run(study: "sweep.Study", within: Path, workers: int = WORKERS) -> "sweep.Results":
    """Into a new folder, as a second run into the same one would find nothing left to do."""
    return sweep.run(study, out=tempfile.mkdtemp(dir=within), workers=workers)


def table(results: "sweep.Results", order: Sequence[str] = ("row",)) -> pd.DataFrame:
    return results.to_pandas().sort_values(list(order), ignore_index=True)


def check_against_evaluate(study: "sweep.Study", rows: pd.DataFrame) -> None:
    """A sample of the stored rows holds what `sweep.evaluate` gives for their inputs."""
    rows = rows.iloc[:: max(len(rows) // 200, 1)]
    inputs = pd.DataFrame([study.inputs_of_row(int(row)) for row in rows["row"]])
    names = list(study.columns or ())
    given = {name: inputs[name].to_numpy() for name in (*GEOMETRY, "r", "L")}
    check_agreement(
        rows, sweep.evaluate("i", columns=names, **given, **MATERIAL), dict.fromkeys(names, 1e-12)
    )
