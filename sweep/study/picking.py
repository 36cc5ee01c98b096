"""One member of a study, picked by the values of its inputs or by its row."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from sweep.errors import InputError
from sweep.reading.expressions import Expression
from sweep.reading.names import read_choice, resolve, resolve_keys, shown
from sweep.reading.quantities import check_range, is_quantity, read_value, unit_written, warn_if_odd
from sweep.registry import Column
from sweep.study.axes import Axis, ListedAxis
from sweep.study.formulas import in_dependency_order
from sweep.study.study import Study

_MOST_LISTED = 6


def picked_inputs(study: Study, given: Mapping[str, Any], row: int | None = None) -> dict[str, Any]:
    """Every parameter, as `Study.inputs_of_row` gives them. A value that is `given` wins over the study's."""
    declared = {name: column for name, column in study.declared.items() if name not in study.derived}
    columns = study.inputs | declared
    typed = resolve_keys(given, columns, "input", "inputs")
    formulas = {
        name: _formula(value, name, columns)
        for name, value in typed.items()
        if _is_formula(value, columns[name])
    }
    values = {name: _read(value, columns[name]) for name, value in typed.items() if name not in formulas}
    if row is None:
        row = _row_of(study, values, columns)
    elif labels := [name for name in values if _is_label(columns[name])]:
        raise InputError(f"{labels[0]} picks a row, and so does the row number; give one of them")
    usual = {name: column.default for name, column in columns.items() if column.default is not None}
    stored = study.inputs_of_row(row, values)
    arrays = {name: np.asarray(columns[name].coded(value)) for name, value in (usual | stored).items()}
    arrays |= {name: np.asarray(value) for name, value in values.items()}
    for name, expression in in_dependency_order(study.expressions | formulas, "inputs").items():
        if name not in values:
            arrays[name] = expression.evaluate(arrays, study.categories)
    return {name: columns[name].plain(arrays[name].item()) for name in stored | values | formulas}


def _formula(text: str, name: str, columns: Mapping[str, Column]) -> Expression:
    typed = Expression(text, name)
    formula = typed.renamed({used: resolve(used, columns, "input", name) for used in typed.names})
    formula.check_gives(columns[name], columns)
    return formula


def _is_formula(value: Any, column: Column) -> bool:
    """Such as L/200. Text that starts like a number, or has no operator, is a value and is judged as one."""
    return (
        column.kind == "number"
        and isinstance(value, str)
        and bool(re.search(r"^\s*[^\W\d]\w*\s*[-+*/^(]|\*\s*[^\W\d]", value))
        and not is_quantity(value)
    )


def _is_label(column: Column) -> bool:
    return column.stage == "label"


def _read(value: Any, column: Column) -> Any:
    if _is_label(column):
        if str(value) in column.choices:
            return column.choices.index(str(value))
        return read_choice(str(value), column.choices, "label", column.name)
    number = read_value(value, column, column.name)
    check_range(number, column, column.name)
    if column.unit and not unit_written(value):
        warn_if_odd({column.name: number})
    return number


def _row_of(study: Study, values: Mapping[str, Any], columns: Mapping[str, Column]) -> int:
    row, unpicked = 0, []
    for axis in study.axes:
        position = _position(axis, values, columns)
        if position is None:
            unpicked.append(_choices_on(axis, values, columns))
        row = row * axis.size + (position or 0)
    if unpicked:
        raise InputError(
            f"the study has {study.size:,} rows; pick one by its row number, from 0, "
            f"or give {'; '.join(unpicked)}"
        )
    return row


def _position(axis: Axis, values: Mapping[str, Any], columns: Mapping[str, Column]) -> int | None:
    """Labels pick a case. Without any, the other values may; or they may replace the whole axis."""
    named = [name for name in axis.names if name in values]
    labels = [name for name in named if _is_label(columns[name])]
    if not labels and (axis.size == 1 or len(named) == len(axis.names)):
        return 0
    if not named or not isinstance(axis, ListedAxis):
        return None
    table = axis.take(0, axis.size)
    for names in (labels, named):
        if names:
            matching = np.logical_and.reduce([np.isclose(table[n], values[n], 1e-9, 0) for n in names])
            if matching.sum() == 1:
                return int(matching.argmax())
    wanted = ", ".join(f"{name} = {shown(columns[name].plain(values[name]))}" for name in named)
    raise InputError(f"{matching.sum() or 'none'} of the study's cases have {wanted}; exactly one must")


def _choices_on(axis: Axis, values: Mapping[str, Any], columns: Mapping[str, Column]) -> str:
    names = [name for name in axis.names if _is_label(columns[name])][:1] or [
        name for name in axis.names if name not in values
    ]
    if len(names) > 1:
        return ", ".join(names)
    name, is_short = names[0], axis.size <= _MOST_LISTED
    positions = range(axis.size) if is_short else (0, 1, axis.size - 1)
    items = [columns[name].plain(axis.take(position, position + 1)[name].item()) for position in positions]
    texts = [f"{item:g}" if isinstance(item, float) else str(item) for item in items]
    return f"{name} ({', '.join(texts if is_short else [*texts[:2], '...', texts[2]])})"
