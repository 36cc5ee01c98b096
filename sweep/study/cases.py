"""The [cases] table: listed rows, which are crossed with the grid."""

import hashlib
import json
import re
import warnings
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from sweep.errors import InputError, InputWarning
from sweep.reading.magnitudes import doubt, has_usual_meaning
from sweep.reading.names import fold, match, shown
from sweep.reading.quantities import HELPER, check_range, out_of_range
from sweep.reading.tables.cells import Cells, is_filled
from sweep.reading.tables.frames import UNIT_KEY
from sweep.reading.tables.headers import Header
from sweep.reading.tables.table import (
    Values,
    holds_flags,
    holds_numbers,
    read_columns,
    read_labels,
)
from sweep.reading.units import find_unit
from sweep.registry import DIMENSIONS, Column
from sweep.sections.section import Section
from sweep.sections.shapes import SHAPES
from sweep.study.axes import ListedAxis
from sweep.study.naming import Names
from sweep.study.own_names import SHARE_OF_SPAN
from sweep.study.parameters import in_a_sweep, shown_as_typed, unit_typed
from sweep.study.schema import CasesTable
from sweep.study.sizes import read_sizes
from sweep.study.tables import indices_of


class Cases(NamedTuple):
    settings: CasesTable  # with the hash of the source
    axis: ListedAxis
    columns: dict[str, Column]

    def to_dict(self) -> dict[str, Any]:
        labels = [name for name, column in self.columns.items() if column.stage == "label"]
        units = {name: column.shown_in for name, column in self.columns.items() if column.shown_in}
        settings = self.settings.model_dump(exclude_defaults=True) | {"labels": labels}
        return settings | ({"shown_in": units} if units else {})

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


def with_sizes(cells: Cells, section: Section, given: Collection[str]) -> Cells:
    """With the dimensions of cells such as 100x50x3 as columns, if the study gives them in no other way."""
    given = {match(name, DIMENSIONS) or "" for name in (*given, *(each.name for each in cells.headers))}
    if section.shape is None or SHAPES[section.shape].dimensions[0] in given:
        return cells
    for name, values in read_sizes(cells, [section.shape] * len(cells.lines), given).items():
        if name not in given:
            headers, columns = [*cells.headers, Header(name, "mm")], [*cells.columns, pa.array(values)]
            cells = cells._replace(headers=headers, columns=columns)
    return cells


def with_span_ratios(cells: Cells, name: str) -> Cells:
    """With a column `name` of 200 for a column w_limit of L/200; or the same table, if it has none such."""
    for index, (header, column) in enumerate(zip(cells.headers, cells.columns, strict=True)):
        if match(header.name, ["w_limit"]) and pa.types.is_string(column.type):
            found = [SHARE_OF_SPAN.fullmatch(cell) for cell in column.to_pylist()]
            if found and all(found):
                headers, columns = list(cells.headers), list(cells.columns)
                headers[index], columns[index] = (
                    Header(name),
                    pa.array([float(each[1]) for each in found if each]),
                )
                return cells._replace(headers=headers, columns=columns)
    return cells


def read_cases(settings: CasesTable, cells: Cells, names: Names) -> Cases:
    refuse_if_empty(cells)
    canonical = [names.canonical(header.name) for header in cells.headers]
    wanted = value_columns(settings, cells, names, "cases")
    if not any(names.is_input(name) or name in names.mentioned.all for name in canonical):
        found = shown(", ".join(canonical))
        raise InputError(f"{cells.source}: no column is an input of this study; the header reads {found}")
    return as_cases(settings, read_listed(settings, cells, names, wanted))


def refuse_if_empty(cells: Cells) -> None:
    if len(cells.lines) == 0:
        raise InputError(f"{cells.source}: the table has no rows below its header")


def as_cases(settings: CasesTable, columns: Sequence[Values]) -> Cases:
    axis = ListedAxis({each.column.name: each.array for each in columns})
    if settings.sha256 is None:
        content = json.dumps([axis.identity(), [each.column.choices for each in columns]])
        settings = settings.model_copy(update={"sha256": hashlib.sha256(content.encode()).hexdigest()})
    return Cases(settings, axis, {each.column.name: each.column for each in columns})


def value_columns(settings: CasesTable, cells: Cells, names: Names, place: str) -> dict[int, Column]:
    """The columns that hold values, by index. The others are labels."""
    canonical = [names.canonical(header.name) for header in cells.headers]
    inputs = {fold(name) for name in canonical if names.is_input(name)}
    for index, name in enumerate(canonical):
        is_twin = fold(name) in inputs and not names.is_input(name) and name not in names.mentioned.all
        if is_twin or name in canonical[:index]:
            raise InputError(f"{cells.source}: duplicate column {shown(name)}")
    labels = indices_of(settings.labels, cells, (), f"{place}.labels")
    try:
        return {
            index: _column(cells, index, names.column(name))
            for index, name in enumerate(canonical)
            if _holds_values(cells, index, name, index in labels, names)
        }
    except InputError as error:
        raise InputError(str(error).replace("[cases]", f"[{place}]")) from None


def read_listed(settings: CasesTable, cells: Cells, names: Names, wanted: dict[int, Column]) -> list[Values]:
    """Every column of a table: the `wanted` ones as values, and the others as labels."""
    try:
        values = read_columns(cells, wanted, settings.decimal)
    except InputError as error:
        if "unknown load_case" in str(error):
            hint = 'if the column names load cases of your own, add labels = ["Load case"] or rename it'
            raise InputError(f"{error}; {hint}") from None
        raise
    for index, each in values.items():
        _check_range(cells, each)
        _warn_if_odd(cells, each)
        unit = settings.shown_in.get(each.column.name, cells.headers[index].unit)
        unit = unit or unit_typed(str(cells.columns[index][0]))
        values[index] = each._replace(column=shown_as_typed(each.column, unit))
    ordered = [
        values.get(index) or read_labels(cells, index, names.canonical(header.name))
        for index, header in enumerate(cells.headers)
    ]
    warn_of_summary_row(cells, ordered)
    return ordered


def _holds_values(cells: Cells, index: int, name: str, is_declared_label: bool, names: Names) -> bool:
    """Whether a column is read as values. If not, it is a label."""
    place = f"{cells.source}, column {shown(cells.headers[index].name)}"
    if is_declared_label and (names.is_input(name) or name in names.results):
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


def warn_of_summary_row(cells: Cells, columns: list[Values]) -> None:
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
