"""One entry of [parameters]: a value, a list, a range, an interval, or an expression."""

import math
import warnings
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading.expressions import Expression
from sweep.reading.limits import MAX_AXIS_LENGTH, check_limit
from sweep.reading.names import read_choice, shown, trim
from sweep.reading.numerals import split_numeral
from sweep.reading.quantities import (
    DRAWING,
    HELPER,
    check_range,
    is_quantity,
    read_array,
    read_value,
    unit_written,
    with_unit,
)
from sweep.reading.units import convert, find_unit, without_dust
from sweep.registry import INPUTS, Column, Range
from sweep.study.axes import Axis, Interval, ListedAxis, RangeAxis
from sweep.study.mixed import label_column
from sweep.study.schema import RangeTable, read_table

_SPACINGS = ("linear", "log", "logarithmic")


class Parameter(NamedTuple):
    column: Column
    value: NDArray[Any] | Axis | Interval | Expression  # an array is 0-d
    bare: ArrayLike = ()  # the numbers that were written without a unit

    @property
    def extremes(self) -> NDArray[Any]:
        """Values that include the least and the greatest; none for an expression."""
        value = self.value.interval if isinstance(self.value, RangeAxis) else self.value
        if isinstance(value, Interval):
            return np.array([value.first, value.last])
        if isinstance(value, Axis):
            return value.take(0, value.size)[self.column.name]
        return np.empty(0) if isinstance(value, Expression) else value

    def to_plain(self) -> Any:
        """As a study file would hold it."""
        value = self.value
        if isinstance(value, Expression):
            return value.text
        if isinstance(value, np.ndarray):
            return self._written(value.item())
        interval = value.interval if isinstance(value, RangeAxis) else value
        if not isinstance(interval, Interval):
            return [self._written(item) for item in self.extremes.tolist()]
        table = {"from": self._written(interval.first), "to": self._written(interval.last)}
        return (
            table
            | ({"count": value.size} if isinstance(value, Axis) else {})
            | ({"log": True} if interval.log else {})
        )

    def _written(self, value: Any) -> Any:
        if self.column.kind == "choice":
            return self.column.choices[value]
        if unit := find_unit(self.column.shown_in):
            typed = float(without_dust(value / unit.factor, 15))
            if convert(typed, unit) == value:
                return f"{typed!r} {self.column.shown_in}"
        # The unit is kept where it says something: that a small number is meant, or of what kind it is.
        keeps_unit = self.column.unit and (not np.size(self.bare) or self.column.stage in (HELPER, DRAWING))
        return f"{value!r} {self.column.unit}" if keeps_unit else value


def unit_typed(value: object) -> str:
    """ "kPa" of "0.8 kPa"."""
    return split_numeral(value)[1].strip() if isinstance(value, str) and unit_written(value) else ""


def shown_as_typed(column: Column, unit: str) -> Column:
    """A quantity of the user's own is shown in the unit in which it was typed."""
    is_own = column.stage in (HELPER, DRAWING) and unit not in ("mm", "deg")  # these are shown so anyway
    return column._replace(shown_in=unit) if is_own else column


def read_texts(given: Any, name: str, place: str) -> Parameter:
    """A parameter of the user's own that holds one text or several."""
    texts = [trim(text) for text in ([given] if isinstance(given, str) else given)]
    column = label_column(name, "parameter of the study", list(dict.fromkeys(texts)))
    codes = {text: code for code, text in enumerate(column.choices)}
    values = np.array([codes[text] for text in texts], np.int32)
    return Parameter(column, values.reshape(()) if isinstance(given, str) else ListedAxis({name: values}))


def read_parameter(given: Any, column: Column, place: str) -> Parameter:
    parameter = _read_parameter(given, column, place)
    typed = (
        given.values()
        if isinstance(given, Mapping)
        else given
        if isinstance(given, list | tuple)
        else [given]
    )
    unit = next(filter(None, map(unit_typed, typed)), "")
    return parameter._replace(column=shown_as_typed(parameter.column, unit))


def _read_parameter(given: Any, column: Column, place: str) -> Parameter:
    if isinstance(given, Mapping):
        parameter = _read_range(read_table(RangeTable, given, place), column, place)
    elif isinstance(given, range) and given:
        table = {"from": given[0], "to": given[-1], "count": (given[-1] - given[0]) // given.step + 1}
        parameter = _read_range(read_table(RangeTable, table, place), column, place)
    elif isinstance(given, list | tuple | range) or getattr(given, "ndim", 0) > 0:
        parameter = _read_list(given, column, place)
    elif isinstance(given, str) and _is_formula(given, column):
        return _read_formula(given, column, place)
    else:
        column = _adapted(column, [given])
        value = np.asarray(read_value(given, column, place), stored_type(column))
        check_range(value, column, place)
        return Parameter(column, value, () if unit_written(given) else value)
    check_range(parameter.extremes, in_a_sweep(parameter.column), place)
    return parameter


def stored_type(column: Column) -> type[np.generic]:
    return np.int32 if column.kind == "choice" else np.bool_ if column.kind == "flag" else np.float64


def in_a_sweep(column: Column) -> Column:
    """A swept dimension may be impossible: its rows get a status, and the run goes on."""
    return column if column.name in INPUTS else column._replace(allowed=Range())


def _is_formula(text: str, column: Column) -> bool:
    if column.kind == "flag":
        return any(sign in text for sign in "<>=≤≥≠[") or trim(text).lower().startswith("not ")
    return column.kind == "number" and bool(trim(text)) and not is_quantity(text)


def _read_formula(text: str, column: Column, place: str) -> Parameter:
    expression = Expression(text, place)
    if expression.is_condition and column.stage == HELPER:
        column = column._replace(kind="flag")
    if expression.is_condition != (column.kind == "flag"):
        wanted = "a condition" if column.kind == "flag" else "a number, not a condition"
        raise InputError(f"{place}: {shown(text)} must give {wanted}")
    if expression.names:
        return Parameter(column, expression)
    expression.check_gives(column)
    value = expression.evaluate({})
    check_range(value, column, place)
    return Parameter(column, value, () if expression.has_unit else value)


def _adapted(column: Column, values: list[Any]) -> Column:
    """A parameter of the user's own is of the kind that its values show."""
    if column.stage == HELPER and all(isinstance(value, bool | np.bool_) for value in values):
        return column._replace(kind="flag")
    return with_unit(column, next(filter(None, map(unit_written, values)), None))


def _refuse_formulas(items: list[Any], place: str) -> None:
    for item in items:
        if isinstance(item, str) and "*" in item and not is_quantity(item):
            raise InputError(
                f"{place}: a list or a range holds values, not expressions such as {shown(item)}; "
                "sweep a factor of your own, and use that in one expression"
            )


def _read_list(given: Any, column: Column, place: str) -> Parameter:
    if len(given) == 0:
        raise InputError(f"{place}: the list is empty")
    is_numeric = isinstance(given, np.ndarray) and given.dtype.kind in "fiu"
    items = [0.0] if is_numeric else list(given)
    if getattr(given, "ndim", 1) != 1 or any(
        isinstance(item, list | tuple | Mapping) or np.ndim(item) for item in items
    ):
        raise InputError(f"{place}: expected a flat list of values; for rows of values, use [cases]")
    column = _adapted(column, items)
    if column.kind == "number":
        _refuse_formulas(items, place)
    values = read_array(given, column, place).astype(stored_type(column))
    has_unit = np.array([unit_written(item) is not None for item in items])
    return Parameter(
        column, ListedAxis({column.name: values}), values[~has_unit] if has_unit.any() else values
    )


def _read_range(table: RangeTable, column: Column, place: str) -> Parameter:
    if column.kind != "number":
        raise InputError(f"{place}: {column.name} is not a number, so give a list and not a range")
    ends = [table.first, table.to]
    _refuse_formulas([*ends, table.step], place)
    column = with_unit(column, next(filter(None, map(unit_written, [*ends, table.step])), None))
    interval = Interval(
        float(read_value(table.first, column, f"{place}.from")),
        float(read_value(table.to, column, f"{place}.to")),
        _is_log(table, place),
    )
    if interval.log and not (interval.first > 0 and interval.last > 0):
        raise InputError(f"{place}: a log range needs from and to above zero")
    if not math.isfinite(interval.last - interval.first) or (
        interval.log and not 0 < interval.last / interval.first < math.inf
    ):
        raise InputError(f"{place}: from and to are too far apart")
    bare = [value for value, end in zip(interval[:2], ends, strict=True) if not unit_written(end)]
    if table.step is not None and (table.count is not None or interval.log):
        cause = "give step or count, not both" if table.count else "a log range takes count, not step"
        raise InputError(f"{place}: {cause}")
    if table.step is not None:
        interval, size = _stepped(interval, float(read_value(table.step, column, f"{place}.step")), place)
        _warn_of_bare_numbers(table, column, place)
    elif table.count is None:
        return Parameter(column, interval, bare)
    else:
        size = table.count
        check_limit(size, MAX_AXIS_LENGTH, "values in one range", place)
        if size == 1 and interval.first != interval.last:
            raise InputError(f"{place}: both ends are included, so count must be at least 2")
    return Parameter(column, RangeAxis(column.name, interval, size), bare)


def _is_log(table: RangeTable, place: str) -> bool:
    if table.spacing is None:
        return bool(table.log)
    is_log = read_choice(table.spacing, _SPACINGS, "spacing", place) > 0
    if table.log not in (None, is_log):
        raise InputError(f"{place}: log and spacing contradict each other")
    return is_log


def _stepped(interval: Interval, step: float, place: str) -> tuple[Interval, int]:
    """The interval up to the last step that does not pass its end, and the number of values."""
    if step == 0:
        raise InputError(f"{place}: step is zero")
    steps = (interval.last - interval.first) / step
    if steps < 0:
        raise InputError(
            f"{place}: a step of {step:g} does not lead from {interval.first:g} to {interval.last:g}"
        )
    check_limit(steps + 1, MAX_AXIS_LENGTH, "values in one range", place)
    scale = max(abs(interval.first), abs(interval.last))
    if abs(interval.first + round(steps) * step - interval.last) <= 1e-12 * scale:
        return interval, round(steps) + 1
    last = float(without_dust(interval.first + math.floor(steps) * step, 14, scale))
    message = f"{place}: steps of {step:g} from {interval.first:g} miss {interval.last:g}"
    warnings.warn(f"{message}; the last value is {last:g}", InputWarning, stacklevel=2)
    return interval._replace(last=last), math.floor(steps) + 1


def _warn_of_bare_numbers(table: RangeTable, column: Column, place: str) -> None:
    """In { from = "1 m", to = "6 m", step = 0.5 } the step is in mm, which is hardly meant."""
    unit = unit_written(table.to)
    if unit and unit.factor > 1 and not unit_written(table.step):
        step, last = (abs(read_value(value, column, place)) for value in (table.step, table.to))
        if step * unit.factor <= last:
            message = f"{place}: to has a unit and step has none, so the step is {step:g} {column.unit}"
            warnings.warn(message, InputWarning, stacklevel=2)
