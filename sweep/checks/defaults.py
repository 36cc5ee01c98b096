"""Defaults of the inputs that are not given, and the range check of those that are."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.checks.request import LENGTH_FACTORS, LENGTHS, Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, flagged, merged
from sweep.errors import InputError
from sweep.reading.quantities import out_of_range
from sweep.registry import DIMENSIONS, INPUTS, Column
from sweep.status import Status

_LARGEST = 1e30  # beyond it the sixth power of a length and its products would overflow
_OUT_OF_RANGE = {
    "dimensions": Status.BAD_DIMENSION,
    "material": Status.BAD_MATERIAL,
    "welds": Status.BAD_MATERIAL,
    "lengths": Status.BAD_LENGTH,
    "loading": Status.BAD_LOADING,
}


def range_check(column: Column) -> Stage:
    def run(values: Values, wanted: Wanted) -> Values:
        array = values[column.name]
        ends = np.array([array.min(), array.max()])
        if np.all(np.abs(ends) < _LARGEST) and not out_of_range(ends, column).any():
            return {}
        reason = _OUT_OF_RANGE.get(column.stage, Status.NOT_FINITE)
        return merged(
            flagged(~(np.abs(array) < _LARGEST), Status.NOT_FINITE),
            flagged(out_of_range(array, column), reason),
        )

    return Stage(f"range of {column.name}", (column.name,), (), run)


def _formula(name: str, needs: tuple[str, ...], compute: Any) -> Stage:
    def run(values: Values, wanted: Wanted) -> Values:
        return {name: compute(*(values[need] for need in needs))}

    return Stage(name, needs, (name,), run, is_result=False)


def _constant(column: Column, value: float | str | bool) -> Stage:
    array = np.array(column.coded(value), np.int16 if column.kind == "choice" else None)
    return _formula(column.name, (), lambda: array)


def _longest(*lengths: NDArray[Any]) -> NDArray[Any]:
    return reduce(np.maximum, lengths)


def defaults(request: Request) -> Iterator[Stage]:
    if lengths := request.among_given(*LENGTHS):
        yield _formula("L", lengths, _longest)
    for length, factor in LENGTH_FACTORS.items():
        yield _formula(length, (factor, "L"), np.multiply)
    yield _formula("L_LT", ("L",), _longest)
    yield _constant(INPUTS["cross_weld"], "x_weld" in request.given)
    for column in (*INPUTS.values(), *([DIMENSIONS["r"]] if request.section.shape else [])):
        if column.default is not None:
            yield _constant(column, column.default)
    if request.has_located_weld:
        yield Stage("place of the weld", ("x_weld", "L", "cross_weld"), ("weld_place",), _weld_place)


def _weld_place(values: Values, wanted: Wanted) -> Values:
    place = values["x_weld"] / values["L"]
    beyond = (place > 1 + 1e-9) & values["cross_weld"]
    return {"weld_place": np.clip(place, 0, 1)} | flagged(beyond, Status.WELD_OFF_MEMBER)


def check_combinations(request: Request) -> None:
    """Refuse inputs that would be silently ignored."""
    if "form" in request.given and "alloy" not in request.given:
        raise InputError("form: it picks a row of the alloy table, so give alloy too")
    if "x_weld" in request.given and "L" not in request.given:
        raise InputError("x_weld: give the member length L too")
