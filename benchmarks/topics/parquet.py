"""A study written to Parquet, against a NumPy script and against the writing alone."""

import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

import sweep
from benchmarks import baselines, studies
from benchmarks.findings import Finding, at_least, at_most, check_agreement, duration, figure
from benchmarks.timing import WORKERS, race
from benchmarks.topics.buckling import CONSTANTS
from sweep.store.parquet import writer_settings


def _script(study: "sweep.Study", within: Path) -> Callable[[], Path]:
    """It is handed the sections' constants for nothing, and writes the same columns as the study."""
    axes = {name: values for axis in study.axes for name, values in axis.take(0, axis.size).items()}
    L = axes.pop("L")[None, :]
    grid = {
        name: each.reshape(-1, 1)
        for name, each in zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True)
    }
    fixed = {name: study.fixed[name].item() for name in (*studies.GEOMETRY, "r") if name in study.fixed}
    inputs: dict[str, Any] = grid | fixed | baselines.MATERIAL
    frame = sweep.evaluate("i", columns=CONSTANTS, **inputs)
    sections = {name: frame[name].to_numpy()[:, None] for name in CONSTANTS}

    def work() -> Path:
        results = baselines.in_blocks(partial(baselines.buckling, L=L), sections, 2**15 // L.size)
        columns = grid | {"L": L, "mass": sections["mass"]} | results
        flat = {name: np.broadcast_to(array, (len(frame), L.size)).ravel() for name, array in columns.items()}
        status = pd.Categorical.from_codes(np.zeros(study.size, np.int8), ["ok"])
        path = Path(tempfile.mkdtemp(dir=within), "results.parquet")
        pd.DataFrame({"row": np.arange(study.size), **flat, "status": status}, copy=False).to_parquet(path)
        return path

    return work


def _rewriting(files: list[Path], within: Path) -> Callable[[], object]:
    """The same files again, from finished row groups in memory."""
    parts = []
    for path in files:
        with pq.ParquetFile(path) as file:
            groups = [file.read_row_group(number) for number in range(file.num_row_groups)]
        parts.append((groups, writer_settings(groups[0].to_batches()[0])))

    def write(part: tuple[list[Any], dict[str, Any]]) -> None:
        groups, settings = part
        with pq.ParquetWriter(
            Path(tempfile.mkdtemp(dir=within), "part"), groups[0].schema, **settings
        ) as writer:
            for group in groups:
                writer.write_table(group)

    def work() -> None:
        with ThreadPoolExecutor(WORKERS) as pool:
            list(pool.map(write, parts))

    return work


def measure(quick: bool) -> Iterator[Finding]:
    study = studies.columns_study(10**4 if quick else 10**7)
    with studies.scratch() as folder:
        script = _script(study, folder)
        results, their_file = studies.run(study, folder), script()
        files = sorted(folder.glob("*/results/*.parquet"))
        studies.check_against_evaluate(study, studies.table(results))
        # The script knows no distortion, which the timed study allows for in its thinnest webs.
        by_rules = studies.run(studies.columns_study(study.size, options={"strips": "never"}), folder)
        theirs = pd.read_parquet(their_file)
        check_agreement(studies.table(by_rules), theirs, dict.fromkeys(theirs.columns.drop("status"), 1e-10))
        del theirs
        sizes = sum(file.stat().st_size for file in files), their_file.stat().st_size
        times = race(partial(studies.run, study, folder), script, _rewriting(files, folder), quick=quick)
    ours, numpy, writing = (time.wall for time in times)
    work, against = f"{study.size:,} rows to Parquet", "a NumPy script ending in `DataFrame.to_parquet`"
    yield Finding(
        work, against, numpy / ours, "x faster", at_least(3), f"{duration(ours)} against {duration(numpy)}"
    )
    megabytes = " against ".join(f"{figure(size / 1e6)} MB" for size in sizes)
    yield Finding("the files", "that script's", sizes[0] / sizes[1], "x the size", at_most(1.3), megabytes)
    yield Finding(
        work,
        "pyarrow writing the finished columns, with the same settings and threads",
        ours / writing,
        "x the time",
        at_most(1.5),
        f"{duration(ours)} against {duration(writing)}",
    )
