"""The axes of a study's space. Each gives any stretch of its values without making the others."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.reading.units import without_dust

# Few enough to round off the error of a few operations, and more than any dimension has.
_DIGITS = 14
_FIGURES_TRIED = 5
_STRETCH = 2**18  # the most values that are made at once, to pick some of them


class Axis(ABC):
    """Parameters that vary together, over `size` positions."""

    names: tuple[str, ...]
    size: int

    def take(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        """The values at the positions from `start` up to `stop`: float64, int32 indices or bool."""
        stop = min(stop, self.size)
        return self._between(min(start, stop), stop)

    def at(self, positions: NDArray[np.intp]) -> dict[str, NDArray[Any]]:
        """The values at any positions, in their order."""
        if (np.diff(positions) == 1).all():
            return self._between(int(positions[0]), int(positions[-1]) + 1)
        pieces, order = [], np.argsort(positions // _STRETCH, kind="stable")
        for near in np.split(positions[order], np.flatnonzero(np.diff(positions[order] // _STRETCH)) + 1):
            first = int(near.min())
            pieces.append({n: a[near - first] for n, a in self._between(first, int(near.max()) + 1).items()})
        back = np.argsort(order, kind="stable")
        return {name: np.concatenate([piece[name] for piece in pieces])[back] for name in self.names}

    @abstractmethod
    def _between(self, start: int, stop: int) -> dict[str, NDArray[Any]]: ...

    @abstractmethod
    def identity(self) -> object:
        """Plain data that decides the values."""


class ListedAxis(Axis):
    """A list of values, or the rows of a case table."""

    def __init__(self, values: Mapping[str, NDArray[Any]]) -> None:
        self._values = {name: np.ascontiguousarray(array) for name, array in values.items()}
        self.names = tuple(values)
        self.size = len(values[self.names[0]])

    def _between(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        # Copies: Numba compiles anew for a read-only array, and a writable view could spoil the study.
        return {name: array[start:stop].copy() for name, array in self._values.items()}

    def at(self, positions: NDArray[np.intp]) -> dict[str, NDArray[Any]]:
        return {name: array[positions] for name, array in self._values.items()}

    def identity(self) -> object:
        return [[name, hashlib.sha256(array.data).hexdigest()] for name, array in self._values.items()]


class Interval(NamedTuple):
    """The values between `from` and `to`, divided evenly or by equal ratios."""

    first: float
    last: float
    log: bool = False

    @property
    def ends(self) -> tuple[float, float]:
        """The lower and the upper."""
        return min(self.first, self.last), max(self.first, self.last)

    def at(self, fractions: NDArray[np.float64]) -> NDArray[np.float64]:
        if self.log:
            return np.asarray(self.first * (self.last / self.first) ** fractions)
        return self.first + (self.last - self.first) * fractions

    def as_typed(self, fractions: NDArray[np.float64]) -> NDArray[np.float64]:
        """As `at`, to five figures: a value that a search has found is then shown exactly as it was tried."""
        inside = np.clip(without_dust(self.at(fractions), _FIGURES_TRIED), *self.ends)
        return np.where(fractions == 1, self.last, np.where(fractions == 0, self.first, inside))


class RangeAxis(Axis):
    def __init__(self, name: str, interval: Interval, size: int) -> None:
        self.names, self.interval, self.size = (name,), interval, size

    def _between(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        return {self.names[0]: self._values(np.arange(start, stop))}

    def at(self, positions: NDArray[np.intp]) -> dict[str, NDArray[Any]]:
        if len(positions) > self.size:  # each value is made once
            return {self.names[0]: self._values(np.arange(self.size))[positions]}
        return {self.names[0]: self._values(positions)}

    def _values(self, positions: NDArray[np.intp]) -> NDArray[np.float64]:
        values = self.interval.at(positions / max(self.size - 1, 1))
        # A sum is only as exact as its larger term, which matters where a range passes through zero.
        scale = values if self.interval.log else np.maximum(np.abs(values), abs(self.interval.first))
        values = without_dust(values, _DIGITS, scale)
        values[positions == 0] = self.interval.first
        values[positions == self.size - 1] = self.interval.last
        return values

    def identity(self) -> object:
        return [self.names, self.interval, self.size]
