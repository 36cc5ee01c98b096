"""Branching over many rows at once.

Geometry code runs on whole arrays but reads like code for one row. It asks `decide(condition)`; while all
rows agree, it goes on. When they do not, `Split` is raised and the engine runs each group by itself.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from sweep.status import Status

# A float or an array that broadcasts against the others. NumPy's stubs cannot follow such mixtures.
Value: TypeAlias = Any


class Split(Exception):
    """The rows fall into groups that must be worked apart; rows with equal `key` belong together."""

    def __init__(self, key: NDArray[Any]) -> None:
        self.key = key


class Refused(Exception):
    """None of these rows is possible."""

    def __init__(self, status: Status, detail: str = "") -> None:
        super().__init__(f"{status.value}: {detail}" if detail else status.value)
        self.status = status


def decide(condition: Value) -> bool:
    if not isinstance(condition, np.ndarray):
        return bool(condition)
    holding = np.count_nonzero(condition)
    if 0 < holding < condition.size:
        raise Split(condition)
    return bool(holding)


def require(condition: Value, otherwise: Status, detail: str = "") -> None:
    if not decide(condition):
        raise Refused(otherwise, detail)


def at_least(value: Value, limit: Value) -> bool:
    """`decide(value >= limit)` for a positive limit, so that rounding cannot tip a value that is on it."""
    return decide(value >= limit * (1 - 1e-9))
