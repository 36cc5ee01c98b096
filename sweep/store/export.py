"""Chosen rows and columns of a stored run, as CSV or xlsx."""

import os
import re
from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from sweep.errors import InputError
from sweep.files import creating
from sweep.reading.names import shown
from sweep.registry import Column
from sweep.store.batches import text_array, to_numpy
from sweep.store.manifest import RESULTS
from sweep.store.results import Names, Results
from sweep.store.spreadsheet import XLSX_ROWS, csv_text, suffix_of, too_many_rows, write_spreadsheet

SORTED_AT_ONCE = 2**21  # rows
_BINS = 2**16


def export(
    results: Results,
    path: str | os.PathLike[str],
    columns: Names = None,
    where: Names = None,
    rows: str | None = None,
) -> int:
    """Writes the rows in the order of `row`, and gives their number. `rows` is as "0,17,100-199"."""
    suffix, names = suffix_of(path), results.names(columns)
    if not names:
        raise InputError("columns: name at least one")
    if results.files.local and Path(path).resolve().parent == (results.files.local / RESULTS).resolve():
        raise InputError(f"{path}: {RESULTS}/ is for the parts of the table alone; choose another place")
    where = [where] if isinstance(where, str) else list(where or ())
    chosen = pc.scalar(True) if rows is None else _among(rows, results.manifest.layout.rows)
    count, windows = _windows(results, where, chosen)
    tables = (results.to_arrow(names, where, filter=chosen & window) for window in windows)
    header = [_heading(results.columns[name]) for name in names]
    if suffix == ".csv":
        _write_csv(path, header, tables)
    elif count >= XLSX_ROWS:
        raise too_many_rows(f"{path}: {count:,} rows are chosen")
    else:
        write_spreadsheet(path, header, _python_rows(tables))
    return count


def _heading(column: Column) -> str:
    return f"{column.name} [{column.unit}]" if column.unit else column.name


def _between(first: int, last: int) -> Any:
    return (pc.field("row") >= first) & (pc.field("row") <= last)


def _among(text: str, size: int) -> Any:
    singles, stretches = [], []
    for item in text.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,18})\s*(?:-\s*([0-9]{1,18})\s*)?", item)
        if found is None or int(found[1]) > int(found[2] or found[1]):
            raise InputError(f"rows: expected numbers and ranges such as 0,17,100-199, not {shown(item)}")
        if int(found[1]) >= size:
            raise InputError(f"rows: no row {found[1]}: the rows are numbered 0 to {size - 1}")
        if found[2]:
            stretches.append(_between(int(found[1]), int(found[2])))
        else:
            singles.append(int(found[1]))
    return reduce(or_, stretches, pc.field("row").isin(pa.array(singles, pa.int64())))


def _windows(results: Results, where: list[str], chosen: Any) -> tuple[int, list[Any]]:
    """The number of chosen rows, and stretches of `row` that each hold few enough to sort in memory."""
    width = -(-results.manifest.layout.rows // _BINS)
    counts = np.zeros(_BINS, np.int64)
    for batch in results.batches(["row"], chosen, where=where):
        counts += np.bincount(to_numpy(batch.column("row")) // width, minlength=_BINS)
    used = np.flatnonzero(counts)
    window_of_bin = (np.cumsum(counts[used]) - 1) // SORTED_AT_ONCE
    groups = np.split(used, np.flatnonzero(np.diff(window_of_bin)) + 1) if len(used) else []
    return int(counts.sum()), [
        _between(int(bins[0]) * width, (int(bins[-1]) + 1) * width - 1) for bins in groups
    ]


def _python_rows(tables: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    for table in tables:
        for batch in table.to_batches(max_chunksize=10_000):
            yield from zip(*(_as_text(array).to_pylist() for array in batch.columns), strict=True)


def _as_text(array: Any, guarded: bool = False) -> Any:
    if not pa.types.is_dictionary(array.type):
        return array
    texts = text_array(list(map(csv_text, array.dictionary.to_pylist()))) if guarded else array.dictionary
    return texts.take(array.indices)


def _write_csv(path: str | os.PathLike[str], header: list[str], tables: Iterable[Any]) -> None:
    """Writes with Arrow, which takes a twentieth of the time of `write_spreadsheet`."""
    options = pyarrow.csv.WriteOptions(include_header=False)
    with creating(Path(path)) as stream:
        stream.write("\ufeff".encode())
        pyarrow.csv.write_csv(pa.table([[csv_text(name)] for name in header], header), stream, options)
        for table in tables:
            for batch in table.to_batches():
                arrays = [_as_text(array, guarded=True) for array in batch.columns]
                pyarrow.csv.write_csv(pa.table(arrays, header), stream, options)
