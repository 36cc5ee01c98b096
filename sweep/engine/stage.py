"""What a stage is, and what it may know before there are values."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.codes.editions import Edition
from sweep.engine.chunk import Values
from sweep.options import Options
from sweep.sections.section import Section
from sweep.status import Status

Wanted = Collection[str]

# Rows in one call. Geometry code makes many temporary arrays, which should stay in the cache.
GEOMETRY_ROWS, PLAIN_ROWS = 2**15, 2**18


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


@dataclass(frozen=True)
class Request:
    section: Section
    edition: Edition
    options: Options
    given: frozenset[str]
    known: Mapping[str, NDArray[Any]]  # every value that an input takes, where that is cheap to tell

    def among_given(self, *names: str) -> tuple[str, ...]:
        return tuple(name for name in names if name in self.given)

    def may_be(self, name: str, test: Callable[[NDArray[Any]], Any]) -> bool:
        """Whether a given input may pass the test in some row."""
        return name in self.given and (name not in self.known or bool(np.any(test(self.known[name]))))

    @property
    def has_material(self) -> bool:
        return bool(self.among_given("alloy", "fo", "fu", "buckling_class", "heat_treated"))

    @property
    def has_cross_weld(self) -> bool:
        return self.may_be("cross_weld", np.any) or self.among_given("cross_weld", "x_weld") == ("x_weld",)

    @property
    def has_located_weld(self) -> bool:
        return self.has_cross_weld and "x_weld" in self.given

    @property
    def walls(self) -> int:
        return len(self.section.walls) or 6

    @property
    def geometry_rows(self) -> int:
        return max(GEOMETRY_ROWS * 16 // max(self.walls, 16), 1024)


def alias(name: str, source: str) -> Stage:
    return Stage(name, (source,), (name,), lambda values, _: {name: values[source]}, 0.0, is_result=False)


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
