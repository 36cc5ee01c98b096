"""A stage: one function over arrays, with the names that it needs and gives."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.engine.chunk import Values
from sweep.status import Status

Wanted = Collection[str]

PLAIN_ROWS = 2**18  # in one call


class Stage(NamedTuple):
    """`run` takes the `needs`, and returns the wanted ones of `gives`, with a "status" if a row is not ok.

    If it refuses every row, it may return the status alone.
    """

    name: str
    needs: tuple[str, ...]
    gives: tuple[str, ...]
    run: Callable[[Values, Wanted], Mapping[str, Any]]
    cost: float = 1.0  # roughly, in ns an evaluation; it only steers the plan
    most_rows: int = PLAIN_ROWS
    is_result: bool = True  # null in an impossible row
    is_main: bool = False  # dear enough to decide how the axes are nested; a dry run lists it
    effort: Callable[[Wanted], float] | None = None  # factor on `cost`, if it works only what is wanted


def alias(name: str, source: str) -> Stage:
    return Stage(name, (source,), (name,), lambda values, _: {name: values[source]}, 0.0, is_result=False)


def renamed(stage: Stage, outer: Callable[[str], str]) -> Stage:
    """The same stage, with other names outside it for what it needs and gives."""
    inner = {outer(name): name for name in (*stage.needs, *stage.gives) if outer(name) != name}
    if not inner:
        return stage

    def run(values: Values, wanted: Wanted) -> Mapping[str, Any]:
        given = {inner.get(name, name): value for name, value in values.items()}
        results = stage.run(given, {inner.get(name, name) for name in wanted})
        return {outer(name): value for name, value in results.items()}

    return stage._replace(needs=tuple(map(outer, stage.needs)), gives=tuple(map(outer, stage.gives)), run=run)


def fields(dtype: np.dtype[Any]) -> tuple[str, ...]:
    return dtype.names or ()


def without(names: Iterable[str], *dropped: str) -> tuple[str, ...]:
    return tuple(name for name in names if name not in dropped)


def flagged(rows: Any, status: Status) -> Values:
    """A status for these rows, to merge into a stage's results."""
    return {"status": np.asarray(rows) * np.uint8(status.code)} if np.any(rows) else {}


def first_status(one: NDArray[np.uint8], other: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """Of two reasons, the one listed first: a cause comes before its consequences."""
    return np.asarray(
        np.minimum(one - np.uint8(1), other - np.uint8(1)) + np.uint8(1)
    )  # ok wraps round to 255


def merged(*results: Mapping[str, Any]) -> dict[str, Any]:
    whole: dict[str, Any] = {}
    for each in results:
        earlier = whole.get("status")
        whole |= each
        if earlier is not None and "status" in each:
            whole["status"] = first_status(earlier, each["status"])
    return whole


def choose(condition: NDArray[Any], if_true: Any, if_false: Any) -> Any:
    """`np.where`, but the result does not take on the axes of a condition that is the same in all rows."""
    holding = np.count_nonzero(condition)
    if holding in (0, condition.size):
        return if_true if holding else if_false
    return np.where(condition, if_true, if_false)
