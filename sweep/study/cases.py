"""The [cases] table: listed rows, which are crossed with the grid."""

import hashlib
import json
import os
import re
import warnings
from collections.abc import Collection, Mapping, Sized
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from sweep.errors import InputError, InputWarning
from sweep.reading.limits import MAX_TABLE_BYTES
from sweep.reading.magnitudes import doubt, has_usual_meaning
from sweep.reading.names import fold, match, resolve, shown
from sweep.reading.quantities import HELPER, check_range, out_of_range
from sweep.reading.tables.cells import Cells, is_filled
from sweep.reading.tables.frames import UNIT_KEY, read_frame
from sweep.reading.tables.headers import split_header
from sweep.reading.tables.table import (
    Values,
    holds_flags,
    holds_numbers,
    read_cells,
    read_columns,
    read_labels,
)
from sweep.reading.text import read_bytes
from sweep.reading.units import find_unit
from sweep.registry import RESULTS, Column
from sweep.study.axes import ListedAxis
from sweep.study.naming import Names
from sweep.study.parameters import in_a_sweep
from sweep.study.schema import CasesTable, read_table

IN_MEMORY = "cases"  # the source of a table that came from no file


class Cases(NamedTuple):
    settings: CasesTable  # with the hash of the source
    axis: ListedAxis
    columns: dict[str, Column]

    def to_dict(self) -> dict[str, Any]:
        labels = [name for name, column in self.columns.items() if column.stage == "label"]
        return self.settings.model_dump(exclude_defaults=True) | {"labels": labels}

    def to_arrow(self) -> Any:
        """With canonical names and stored units, and choices and labels as text."""
        fields, arrays = [], []
        for name, values in self.axis.take(0, self.axis.size).items():
            column = self.columns[name]
            array = (
                pa.array(column.choices, pa.string()).take(values)
                if column.kind == "choice"
                else pa.array(values)
            )
            fields.append(
                pa.field(name, array.type, metadata={UNIT_KEY: column.unit} if column.unit else None)
            )
            arrays.append(array)
        return pa.Table.from_arrays(arrays, schema=pa.schema(fields))


def open_cases(given: Any, stored: Any, folder: Path, known: Collection[str]) -> tuple[CasesTable, Cells]:
    """`given` is a path, the [cases] table, or a table in memory. `stored` stands in for the file."""
    if isinstance(given, str | os.PathLike):
        given = {"file": given}
    if isinstance(given, list | tuple) and given and all(isinstance(row, Mapping) for row in given):
        names = dict.fromkeys(name for row in given for name in row)
        given = {"table": {name: [row.get(name) for row in given] for name in names}}
    if given is None or _is_frame(given):
        given, stored = {"file": IN_MEMORY}, stored if given is None else given
    elif isinstance(given, Mapping) and _is_frame(given.get("table")):
        settings_only = {key: value for key, value in given.items() if key != "table"}
        given, stored = {"file": IN_MEMORY} | settings_only, given["table"]
    settings = read_table(CasesTable, given, "cases")
    if settings.decimal not in (None, ".", ","):
        raise InputError(f'cases.decimal: expected "." or ",", not {shown(settings.decimal)}')
    if stored is not None:
        if not _is_frame(stored):
            raise InputError(f"cases: expected a table, not {shown(stored)}")
        cells = read_frame(stored, known, settings.file)
        # A stored table has lost its ignored columns already.
        return settings, cells if settings.sha256 else _without_ignored(cells, settings, known)
    path = _path(settings.file, folder)
    data = read_bytes(path, MAX_TABLE_BYTES)
    digest = hashlib.sha256(data).hexdigest()
    if settings.sha256 not in (None, digest):
        raise InputError(f"{path}: the file has changed: its hash is not cases.sha256")
    cells = read_cells(data, known, settings.file, settings.sheet, settings.encoding)
    return settings.model_copy(update={"sha256": digest}), _without_ignored(cells, settings, known)


def _is_frame(given: Any) -> bool:
    if isinstance(given, Mapping):
        values = (value for key, value in given.items() if not match(str(key), ["labels", "ignore", "table"]))
        return any(isinstance(value, Sized) and not isinstance(value, str) for value in values)
    return isinstance(given, pa.Table) or (hasattr(given, "columns") and hasattr(given, "index"))


def _path(file: str, folder: Path) -> Path:
    if "\0" in file:
        raise InputError(f"cases.file: {shown(file)} is no file name")
    # A study that was written on Windows runs anywhere.
    return folder / os.path.expanduser(file.replace("\\", "/"))  # noqa: PTH111 (Path's raises for ~nobody)


def _indices(named: list[str], cells: Cells, known: Collection[str], place: str) -> set[int]:
    """Where the columns of these names stand."""
    typed = [header.name for header in cells.headers]
    found = {resolve(split_header(name, known).name, typed, "column", place) for name in named}
    return {index for index, name in enumerate(typed) if name in found}


def _without_ignored(cells: Cells, settings: CasesTable, known: Collection[str]) -> Cells:
    ignored = _indices(settings.ignore, cells, known, "cases.ignore")
    return cells.only([index for index in range(len(cells.headers)) if index not in ignored])


def read_cases(settings: CasesTable, cells: Cells, names: Names) -> Cases:
    if len(cells.lines) == 0:
        raise InputError(f"{cells.source}: the table has no rows below its header")
    canonical = [names.canonical(header.name) for header in cells.headers]
    inputs = {fold(name) for name in canonical if names.is_input(name)}
    for index, name in enumerate(canonical):
        is_twin = fold(name) in inputs and not names.is_input(name) and name not in names.mentioned.all
        if is_twin or name in canonical[:index]:
            raise InputError(f"{cells.source}: duplicate column {shown(name)}")
    labels = _indices(settings.labels, cells, (), "cases.labels")
    wanted = {
        index: _column(cells, index, names.column(name))
        for index, name in enumerate(canonical)
        if _holds_values(cells, index, name, index in labels, names)
    }
    if not any(names.is_input(name) or name in names.mentioned.all for name in canonical):
        found = shown(", ".join(canonical))
        raise InputError(f"{cells.source}: no column is an input of this study; the header reads {found}")
    values = read_columns(cells, wanted, settings.decimal)
    for index in wanted:
        _check_range(cells, values[index])
        _warn_if_odd(cells, values[index])
    ordered = [values.get(index) or read_labels(cells, index, name) for index, name in enumerate(canonical)]
    _warn_of_summary_row(cells, ordered)
    axis = ListedAxis({each.column.name: each.array for each in ordered})
    if settings.sha256 is None:
        content = json.dumps([axis.identity(), [each.column.choices for each in ordered]])
        settings = settings.model_copy(update={"sha256": hashlib.sha256(content.encode()).hexdigest()})
    return Cases(settings, axis, {each.column.name: each.column for each in ordered})


def _holds_values(cells: Cells, index: int, name: str, is_declared_label: bool, names: Names) -> bool:
    """Whether a column is read as values. If not, it is a label."""
    place = f"{cells.source}, column {shown(cells.headers[index].name)}"
    if is_declared_label and (names.is_input(name) or name in RESULTS):
        raise InputError(f"{place}: {name} is the name of an input or a result, so it cannot be a label")
    if is_declared_label or names.is_input(name):
        return not is_declared_label
    if name in names.mentioned.as_numbers:
        names.check_helper(name, place)
        return True
    is_numeric = holds_numbers(cells, index)
    names.check_label(name, is_numeric, place)
    unit = re.search(r"[\[(](.*)[\])]$", name)
    if is_numeric and unit and find_unit(unit[1]) and name not in names.mentioned.all:
        message = f"{place}: not an input, so it is only carried along; labels = [{shown(name)}] confirms it"
        warnings.warn(message, InputWarning, stacklevel=2)
    is_typed = pa.types.is_floating(cells.columns[index].type) and is_filled(cells.columns[index]).all()
    return bool(
        is_numeric
        and name not in names.mentioned.as_text
        and (is_typed or name in names.mentioned.on_chart_axes)
    )


def _column(cells: Cells, index: int, column: Column) -> Column:
    return column._replace(kind="flag") if column.stage == HELPER and holds_flags(cells, index) else column


def _warn_if_odd(cells: Cells, values: Values) -> None:
    """Each row is a real member, so one odd dimension among good ones counts. An action may be small."""
    column, sizes = values.column, np.abs(values.array)
    if not has_usual_meaning(column):
        return
    least = np.where(sizes > 0, sizes, np.inf).argmin()
    for row in (sizes.argmax(),) if column.stage == "actions" else (sizes.argmax(), least):
        if message := doubt(column.name, values.array[row], not values.has_unit):
            warnings.warn(f"{cells.place(int(row), column.name)}: {message}", InputWarning, stacklevel=2)
            return


def _warn_of_summary_row(cells: Cells, columns: list[Values]) -> None:
    for each in (each for each in columns if each.column.kind == "choice"):
        label = each.column.choices[each.array[-1]]
        if fold(label).rstrip(":") in ("total", "totals", "grand total", "sum", "average", "mean"):
            place = cells.place(len(each.array) - 1, each.column.name)
            message = f"{place}: {shown(label)} looks like a summary row, but is read as a member"
            warnings.warn(message, InputWarning, stacklevel=2)


def _check_range(cells: Cells, values: Values) -> None:
    column = in_a_sweep(values.column)
    if column.kind == "number" and (wrong := out_of_range(values.array, column)).any():
        row = int(wrong.argmax())
        check_range(values.array[row], column, cells.place(row, column.name))
