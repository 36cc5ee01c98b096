"""Members computed in memory."""

import math
import os
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sweep.compute.call import Call
from sweep.compute.memory import check_fits, too_large
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Tally
from sweep.engine.executor import Executor, OneRowExecutor
from sweep.errors import InputError
from sweep.options import Options
from sweep.registry import COLUMNS, Column
from sweep.sections.section import Section

try:
    from pandas.api.internals import create_dataframe_from_blocks
except ImportError:
    create_dataframe_from_blocks = None

_BOX_TIME = 3.3e7  # ns, by the stages' rough costs
_COST_TO_COPY = 1.0  # ns a value
_FEWEST_ROWS, _SMALL_CALL, _MOST_PLANS = 1024, 4096, 32


_STORAGE = (np.float64, np.int8)  # of numbers, and of all else


class _Plan:
    """All that a call needs and that does not depend on its values."""

    def __init__(self, call: Call, asked: Sequence[str] | str | None) -> None:
        self.section, self.request = call.section, call.request  # the section's `id` is in a kept plan's key
        names, known = call.columns(asked), COLUMNS | dict(call.section.accepts)
        self.columns, self.header = [known[name] for name in names], pd.Index(names)
        storage = [
            None,
            *(_STORAGE[column.kind != "number"] for column in self.columns[1:]),
        ]  # `row` is first
        self.places = {kind: np.flatnonzero([each is kind for each in storage]) for kind in _STORAGE}
        self.stored_names = [names[place] for kind in _STORAGE for place in self.places[kind]]
        program = call.program(names)
        self.executor = (OneRowExecutor if math.prod(call.shape) == 1 else Executor)(program)
        self.order, self.cost = program.axis_order, program.cost


_PLANS: dict[tuple[Any, ...], _Plan] = {}


def evaluate(
    section: str | Section,
    *,
    code: str | None = None,
    options: Mapping[str, Any] | Options | None = None,
    columns: Sequence[str] | str | None = None,
    workers: int | None = None,
    **inputs: Any,
) -> pd.DataFrame:
    """One row for each element of the inputs, which broadcast as NumPy arrays do.

    section  the name of a built-in shape, or a `Section`
    columns  the results to compute; by default all that the inputs allow
    workers  the most threads to use; by default one for each core
    inputs   numbers in N, mm and MPa, text such as "3 m" or "6082-T6", a formula of the others such as
             "L/200", or arrays of these

    Raises `InputError` for a call that cannot be read. Where one row has no results, its `status` says why.
    """
    if workers is not None and (not isinstance(workers, int) or workers < 1):
        raise InputError(f"workers: expected a whole number from 1, not {workers!r}")
    call = Call(section, code, options, inputs)
    size = math.prod(call.shape)
    plan = _kept_plan(call, columns) if size <= _SMALL_CALL else _Plan(call, columns)
    bytes_a_row = 8 + 8 * len(plan.places[np.float64]) + 2 * len(plan.places[np.int8])
    check_fits(size, bytes_a_row)
    call.review()
    try:
        numbers, wholes = (np.empty((len(plan.places[kind]), size), kind) for kind in _STORAGE)
        if size:
            _fill(dict(zip(plan.stored_names, (*numbers, *wholes), strict=True)), call, plan, workers)
        frame = _frame(plan, numbers, wholes)
    except MemoryError:
        raise too_large(size, bytes_a_row) from None
    frame.attrs["units"] = {column.name: column.unit for column in plan.columns}
    return frame


def _kept_plan(call: Call, columns: Sequence[str] | str | None) -> _Plan:
    """Planning takes longer than a few rows do, so a call like an earlier one takes that one's plan."""
    # The plan remembers geometries by their dimensions, which the caller's arrays would not keep fixed.
    call.values |= {name: array.copy() for name, array in call.values.items()}
    request = call.request
    asked = columns if columns is None or isinstance(columns, str) else tuple(map(repr, columns))
    key = (
        id(call.section),
        request.edition.name,
        request.options,
        asked,
        call.shape,
        call.swept,
        *call.axes.items(),
    )
    plan = _PLANS.get(key)
    if plan is None or not plan.request.plans_alike(call.values):
        if len(_PLANS) >= _MOST_PLANS:
            _PLANS.clear()
        plan = _PLANS[key] = _Plan(call, columns)
    return plan


def _fill(table: dict[str, NDArray[Any]], call: Call, plan: _Plan, workers: int | None) -> None:
    order, size = plan.order, math.prod(call.shape)
    cost = plan.cost + _COST_TO_COPY * size * len(table)
    count, threads = math.ceil(cost / _BOX_TIME), workers or os.cpu_count() or 1
    count += -count % threads if count > 1 else 0  # so that the threads end together
    boxes = Boxes(call.shape, order, max(math.ceil(size / count), _FEWEST_ROWS))

    def fill(number: int) -> None:
        for frame in plan.executor.run(call.frame(order, boxes, number), Tally()):
            ends = zip(frame.origin, frame.shape, strict=True)
            box = tuple(slice(start, start + length) for start, length in ends)
            for name, values in frame.values.items():
                column = table[name]
                _store(column.reshape(call.shape).transpose(order)[box] if size > 1 else column, values)

    _for_each(fill, len(boxes), workers)


def _frame(plan: _Plan, numbers: NDArray[Any], wholes: NDArray[Any]) -> pd.DataFrame:
    """The table, without a copy. Each line of `numbers` and of `wholes` is one of its columns."""
    size, places = numbers.shape[1], plan.places[np.int8]
    others = [np.arange(size), *map(_series, (plan.columns[place] for place in places), wholes)]
    if create_dataframe_from_blocks is None:  # before pandas 3, whose way below takes a tenth of the time
        data = dict(zip((*plan.places[np.float64], 0, *places), (*numbers, *others), strict=True))
        return pd.DataFrame({name: data[place] for place, name in enumerate(plan.header)}, copy=False)
    blocks = [
        (values[np.newaxis] if isinstance(values, np.ndarray) else values, np.array([place]))
        for values, place in zip(others, (0, *places), strict=True)
    ]
    blocks += [(numbers, plan.places[np.float64].copy())] * bool(len(numbers))
    return create_dataframe_from_blocks(blocks, pd.RangeIndex(size), plan.header.copy())


@cache
def _categories(choices: tuple[str, ...]) -> Any:
    return pd.CategoricalDtype(choices)


def _store(target: NDArray[Any], values: NDArray[Any]) -> None:
    """In a column of whole numbers, -1 is null."""
    is_narrowed = target.dtype != values.dtype and values.dtype.kind == "f"
    target[...] = np.fmax(values, -1) if is_narrowed else values


def _series(column: Column, values: NDArray[Any]) -> Any:
    if column.kind == "choice":
        return pd.Categorical.from_codes(values, dtype=_categories(column.choices), validate=False)
    if column.kind == "integer":
        return pd.arrays.IntegerArray(values, values < 0)
    if column.kind == "flag":
        return pd.arrays.BooleanArray(values > 0, values < 0) if values.min(initial=0) < 0 else values > 0
    return values


def _for_each(task: Callable[[int], None], count: int, workers: int | None) -> None:
    if count == 1 or workers == 1:
        for number in range(count):
            task(number)
        return
    import dask.threaded

    graph = {f"box-{number}": (task, number) for number in range(count)}
    dask.threaded.get(graph, list(graph), num_workers=workers)
