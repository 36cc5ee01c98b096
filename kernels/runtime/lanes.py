"""Blocks of rows: the layout that lets every kernel run on vector instructions.

A kernel works on LANES rows at a time. Its inputs and results are records whose fields each hold one value a
row, so `x.A[i]` is the area in lane i. The offsets are constants, which lets the compiler vectorise any plain
loop over the lanes, whether they hold different lengths, geometries or loads. `load` and `store` move a block
between these records and the caller's arrays, broadcasting on the way. `batch.py` sets that up.
"""

import ctypes
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from kernels.runtime.compile import IS_INTERPRETED, compiled_as, formula, step

LANES = 2 if IS_INTERPRETED else 128  # Python would spend its time on empty lanes

Record: TypeAlias = Any  # one record of a dtype from `lanes`
Records: TypeAlias = Any  # an array of them
Indices: TypeAlias = NDArray[np.int64]


class _FieldsAsAttributes(np.void):  # type: ignore[misc]
    """A record that Python reads as Numba does: `x.A` is its field A."""

    def __getattribute__(self, name: str) -> Any:
        is_field = name in super().__getattribute__("dtype").fields
        return self[name] if is_field else super().__getattribute__(name)


def lanes(*groups: str) -> np.dtype[Any]:
    """The dtype of a record with these space-separated fields."""
    fields = np.dtype([(name, np.float64, (LANES,)) for group in groups for name in group.split()])
    return np.dtype((_FieldsAsAttributes, fields)) if IS_INTERPRETED else fields


class Feed(NamedTuple):
    """The rows form a table, `inner` to a line. Each link is the address of an array and of its field."""

    rows: int
    inner: int
    by_line: Indices  # links of inputs that are constant along a line
    by_column: Indices  # of inputs that repeat in every line
    by_row: Indices  # of inputs that differ in every row
    results: Indices


@intrinsic  # type: ignore[untyped-decorator]
def _pointer(context: Any, address: Any) -> Any:
    pointer = types.CPointer(types.float64)

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(pointer))

    return pointer(types.int64), generate


@compiled_as(lambda address: _pointer(address))
def _floats_at(address: int) -> Any:
    return ctypes.cast(int(address), ctypes.POINTER(ctypes.c_double))


@formula
def _copy(source: int, target: int, first: int, last: int) -> None:
    origin, destination = _floats_at(source), _floats_at(target)
    if last - first == LANES:
        for i in range(LANES):
            destination[i] = origin[i]
    else:
        for i in range(first, last):
            destination[i] = origin[i]


@formula
def _fill(field: Any, value: float, first: int, last: int) -> None:
    if last - first == LANES:
        for i in range(LANES):
            field[i] = value
    else:
        for i in range(first, last):
            field[i] = value


@step
def load(feed: Feed, start: int) -> None:
    """Fill the lanes with the rows from `start` on. Lanes past the last row keep what they held."""
    count = min(LANES, feed.rows - start)
    for link in range(len(feed.by_row)):
        _copy(feed.by_row[link, 0] + 8 * start, feed.by_row[link, 1], 0, count)
    line, column, first = start // feed.inner, start % feed.inner, 0
    while first < count:
        last = min(count, first + feed.inner - column)
        for link in range(len(feed.by_column)):
            _copy(feed.by_column[link, 0] + 8 * (column - first), feed.by_column[link, 1], first, last)
        # The block before was wholly in this line, so the lanes already hold its values.
        if first > 0 or column < LANES:
            for link in range(len(feed.by_line)):
                value, field = _floats_at(feed.by_line[link, 0])[line], _floats_at(feed.by_line[link, 1])
                _fill(field, value, first, last)
        line, column, first = line + 1, 0, last


@step
def store(feed: Feed, start: int) -> None:
    count = min(LANES, feed.rows - start)
    for link in range(len(feed.results)):
        _copy(feed.results[link, 1], feed.results[link, 0] + 8 * start, 0, count)


@formula
def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@intrinsic  # type: ignore[untyped-decorator]
def _bitwise_choice(context: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        bits = context.get_value_type(types.int64)
        mask, (one, other) = (
            builder.sext(arguments[0], bits),
            (builder.bitcast(a, bits) for a in arguments[1:]),
        )
        chosen = builder.or_(builder.and_(one, mask), builder.and_(other, builder.not_(mask)))
        return builder.bitcast(chosen, arguments[1].type)

    return types.float64(types.boolean, types.float64, types.float64), generate


@compiled_as(lambda condition, if_true, if_false: _bitwise_choice(condition, if_true, if_false))
def pick(condition: bool, if_true: float, if_false: float) -> float:
    """A choice between fields. With `if` it becomes a choice of address, which does not vectorise."""
    return if_true if condition else if_false


@formula
def force_store(value: float) -> float:
    """The same value, but the compiler must store it even if its field already holds it.

    Otherwise it may choose a masked store, which is very slow on some processors.
    """
    return value + 0.0
