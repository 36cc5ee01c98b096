"""Members computed in memory."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sweep.compute.call import Call
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Tally
from sweep.engine.executor import Executor
from sweep.errors import InputError
from sweep.options import Options
from sweep.registry import COLUMNS, Column
from sweep.sections.section import Section

_BOX_TIME = 1.5e7  # ns, by the stages' rough costs
_COST_TO_COPY = 1.0  # ns a value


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
    inputs   numbers in N, mm and MPa, text such as "3 m" or "6082-T6", or arrays of either

    Raises `InputError` for a call that cannot be read. Where one row has no results, its `status` says why.
    """
    if workers is not None and (not isinstance(workers, int) or workers < 1):
        raise InputError(f"workers: expected a whole number from 1, not {workers!r}")
    call = Call(section, code, options, inputs)
    names = call.columns(columns)
    program, size = call.program(names), math.prod(call.shape)
    known = COLUMNS | dict(call.request.section.accepts)
    table: dict[str, NDArray[Any]] = {
        name: np.empty(call.shape, _storage(known[name])) for name in names if name != "row"
    }
    if size:
        order, runner = program.axis_order, Executor(program)
        cost = program.cost + _COST_TO_COPY * size * len(names)
        boxes = Boxes(call.shape, order, max(int(size * _BOX_TIME / cost), 1024))

        def fill(number: int) -> None:
            for frame in runner.run(call.frame(order, boxes, number), Tally()):
                box = tuple(
                    slice(start, start + length)
                    for start, length in zip(frame.origin, frame.shape, strict=True)
                )
                for name, values in frame.values.items():
                    _store(table[name].transpose(order)[box], values)

        _for_each(fill, len(boxes), workers)
    data = {"row": np.arange(size)} | {
        name: _series(known[name], array.ravel()) for name, array in table.items()
    }
    frame = pd.DataFrame(data, copy=False)
    frame.attrs["units"] = {name: known[name].unit for name in names}
    return frame


def _storage(column: Column) -> type:
    return np.float64 if column.kind == "number" else np.int8


def _store(target: NDArray[Any], values: NDArray[Any]) -> None:
    """In a column of whole numbers, -1 is null."""
    is_narrowed = target.dtype != values.dtype and values.dtype.kind == "f"
    target[...] = np.fmax(values, -1) if is_narrowed else values


def _series(column: Column, values: NDArray[Any]) -> Any:
    if column.kind == "choice":
        return pd.Categorical.from_codes(values, column.choices, validate=False)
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
