"""The value of an input, from a number or text: its unit, its kind and its range."""

import math
import numbers
import warnings
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading import units
from sweep.reading.limits import MAX_VALUE_LENGTH, check_limit
from sweep.reading.magnitudes import doubt
from sweep.reading.names import read_choice, read_flag, shown, trim
from sweep.reading.numerals import DecimalMark, is_fraction, read_numeral, split_numeral
from sweep.reading.units import Unit
from sweep.registry import COLUMNS, Column

# The groups of the columns that have no entry in the registry.
HELPER, DRAWING = "helper", "drawing"

_DRAWN_KINDS = (units.LENGTH, units.ANGLE)
_DTYPES = {"number": np.float64, "integer": np.float64, "choice": np.int16, "flag": np.bool_}


def free_column(name: str, *, drawn: bool = True) -> Column:
    """A parameter of the user's own. One that is `drawn` takes lengths and angles; any other, any unit."""
    if drawn:
        return Column(name, "", "parameter of the drawing", stage=DRAWING)
    return Column(name, "", "parameter of the study", stage=HELPER)


def is_quantity(text: str) -> bool:
    """Whether `text` is one number, bare or with a known unit, and so no expression."""
    numeral, rest = split_numeral(text)
    return bool(numeral) and (not rest or units.find_unit(rest) is not None)


def unit_written(value: object) -> Unit | None:
    """The unit in a value such as "1.2 m"."""
    numeral, rest = split_numeral(value) if isinstance(value, str) else ("", "")
    return units.find_unit(rest) if numeral else None


def check_kind(dimension: units.Dimension, written: str, column: Column, place: str) -> None:
    """Refuse `written`, a quantity of that dimension, if the column holds another kind."""
    if column.unit or column.stage not in (HELPER, DRAWING):
        wanted: tuple[units.Dimension, ...] = (units.dimension_of(column.unit),)
    else:
        wanted = _DRAWN_KINDS if column.stage == DRAWING else (dimension,)
    if dimension not in wanted:
        kinds = " or ".join(map(units.describe, wanted))
        raise InputError(
            f"{place}: wrong kind of unit: {shown(written)} is {units.describe(dimension)}, "
            f"but {column.name} is {kinds}" + (f" ({column.unit})" if column.unit else "")
        )


def with_unit(column: Column, unit: Unit | None) -> Column:
    """A column of the user's own takes the kind of the first unit that it is given in."""
    fits = column.stage == HELPER or (column.stage == DRAWING and unit and unit.dimension in _DRAWN_KINDS)
    if unit is None or column.unit or not fits:
        return column
    return column._replace(unit=units.stored_unit(unit.dimension))


def read_unit(text: str, column: Column, place: str) -> Unit:
    unit = units.find_unit(text)
    if unit is None:
        raise InputError(f"{place}: unknown unit {shown(text)}")
    check_kind(unit.dimension, text, column, place)
    return unit


def read_value(value: object, column: Column, place: str) -> float | int | bool:
    """A finite number in the stored unit, the index of a choice, or a flag."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if value is None or (isinstance(value, str) and not trim(value)):
        raise InputError(f"{place}: the value is empty")
    if column.kind == "choice":
        return read_choice(value, column.choices, column.name, place)
    if column.kind == "flag":
        return read_flag(value, place)
    number = read_quantity(value, column, place) if isinstance(value, str) else _as_float(value, place)
    if not math.isfinite(number):
        raise InputError(f"{place}: {shown(value)} is not a finite number")
    return number


def read_quantity(
    text: str, column: Column, place: str, decimal: DecimalMark = "usual", bare_unit: Unit | None = None
) -> float:
    """A number with an optional unit. `bare_unit` is that of a number without one, as a header gives it."""
    check_limit(len(text), MAX_VALUE_LENGTH, "characters in one value", place)
    if bare_unit and bare_unit == units.find_unit("in") and is_fraction(text):
        text += " in"
    number, rest = read_numeral(text, place, decimal)
    if rest and not (rest[0].isalpha() or units.find_unit(rest)):
        raise InputError(f"{place}: {shown(text)} is not a number")
    unit = units.find_unit(rest) if rest else bare_unit
    if unit is None:
        if rest:
            raise InputError(f"{place}: {shown(text)} has an unknown unit, {shown(rest)}")
        return number
    check_kind(unit.dimension, text, column, place)
    return float(units.convert(number, unit))


def _as_float(value: object, place: str) -> float:
    if isinstance(value, bool | np.timedelta64) or not isinstance(value, numbers.Real | Decimal):
        raise InputError(f"{place}: expected a number, not {shown(value)}")
    try:
        return float(value)
    except (OverflowError, ValueError):
        raise InputError(f"{place}: {shown(value)} is not a finite number") from None


def read_array(values: object, column: Column, place: str) -> NDArray[Any]:
    """Values of any shape: float64 numbers, int16 indices of choices, or flags.

    NaN and infinity among numbers pass, so that their rows get a status.
    """
    categorical = getattr(values, "array", values)
    if hasattr(categorical, "codes") and hasattr(categorical, "categories"):
        return _read_categorical(categorical, column, place)
    array = _as_array(values, place)
    is_number = column.kind in ("number", "integer")
    if is_number and array.dtype.kind in "fiu":
        return array.astype(np.float64, copy=False)
    if column.kind == "flag" and array.dtype.kind == "b":
        return array
    if array.dtype.kind in "mM":
        raise InputError(f"{place}: dates and times are no values of {column.name}")
    items = array.ravel().tolist()
    # True equals 1, so the type is part of what makes a value distinct.
    keys = list(zip(map(type, items), items, strict=True))
    try:
        distinct: dict[tuple[type, Any], float] = dict.fromkeys(keys, 0.0)
    except TypeError:
        raise InputError(f"{place}: expected values in rows of equal length, not {shown(values)}") from None
    for key in distinct:
        passes = is_number and isinstance(key[1], float)
        distinct[key] = key[1] if passes else read_value(key[1], column, place)
    return np.fromiter(map(distinct.__getitem__, keys), _DTYPES[column.kind], len(keys)).reshape(array.shape)


def _as_array(values: object, place: str) -> NDArray[Any]:
    if hasattr(values, "units") or hasattr(values, "unit"):  # NumPy would silently drop the unit
        raise InputError(f'{place}: give plain numbers in N, mm and MPa, or text such as "1.2 m"')
    if np.ma.isMaskedArray(values) and np.ma.is_masked(values):
        raise InputError(f"{place}: a value is masked")
    if isinstance(values, range):
        return np.arange(values.start, values.stop, values.step)
    if not isinstance(values, list | tuple):
        return np.asarray(values)
    try:
        # As objects, since NumPy would make text of the numbers in [1, "2 m"], and 1 of True.
        array = np.array(values, dtype=object)
        return array.astype(np.float64) if set(map(type, array.flat)) <= {int, float, np.float64} else array
    except (ValueError, OverflowError):
        raise InputError(f"{place}: expected finite values in rows of equal length") from None


def _read_categorical(categorical: Any, column: Column, place: str) -> NDArray[Any]:
    codes = np.asarray(categorical.codes)
    if (codes < 0).any():
        raise InputError(f"{place}: the value at position {int(codes.argmin())} is empty")
    table: NDArray[Any] = np.zeros(len(categorical.categories), _DTYPES[column.kind])
    used = np.flatnonzero(np.bincount(codes))
    table[used] = read_array(np.asarray(categorical.categories)[used], column, place)
    return np.asarray(table[codes])


def out_of_range(values: ArrayLike, column: Column) -> NDArray[np.bool_]:
    array, allowed = np.asarray(values, dtype=np.float64), column.allowed
    above_low = array >= allowed.low if allowed.low_included else array > allowed.low
    return np.asarray(~(np.isfinite(array) & above_low & (array <= allowed.high)))


def check_range(values: ArrayLike, column: Column, place: str) -> None:
    """Refuse values that are not finite, or outside `column.allowed`."""
    if column.kind in ("choice", "flag"):
        return
    wrong = out_of_range(values, column)
    if wrong.any():
        first = np.asarray(values, dtype=np.float64)[wrong].flat[0]
        wanted = column.allowed.describe() if math.isfinite(first) else "a finite number"
        raise InputError(f"{place}: {column.name} must be {wanted}, not {first:g}")


def warn_if_odd(values: Mapping[str, ArrayLike], *, is_bare: bool = True) -> None:
    """Warn of inputs that look as if typed in another unit.

    Only the largest value of each is judged, since a sweep may well start near zero.
    """
    for name, given in values.items():
        if name in COLUMNS and COLUMNS[name].unit and np.size(given):
            array = np.asarray(given, dtype=np.float64)
            largest = max(np.fmax.reduce(array, axis=None), np.fmin.reduce(array, axis=None), key=abs)
            if message := doubt(name, largest, is_bare):
                warnings.warn(message, InputWarning, stacklevel=2)
