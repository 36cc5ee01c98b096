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


class Axis(ABC):
    """Parameters that vary together, over `size` positions."""

    names: tuple[str, ...]
    size: int

    def take(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        """The values at the positions from `start` up to `stop`: float64, int32 indices or bool."""
        stop = min(stop, self.size)
        return self._between(min(start, stop), stop)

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

    def identity(self) -> object:
        return [[name, hashlib.sha256(array.data).hexdigest()] for name, array in self._values.items()]


class Span(NamedTuple):
    """The stretch between two values, divided evenly or by equal ratios."""

    first: float
    last: float
    log: bool = False

    def at(self, fractions: NDArray[np.float64]) -> NDArray[np.float64]:
        if self.log:
            return np.asarray(self.first * (self.last / self.first) ** fractions)
        return self.first + (self.last - self.first) * fractions


class RangeAxis(Axis):
    def __init__(self, name: str, span: Span, size: int) -> None:
        self.names, self.span, self.size = (name,), span, size

    def _between(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        positions = np.arange(start, stop, dtype=np.float64)
        values = self.span.at(positions / max(self.size - 1, 1))
        # A sum is only as exact as its larger term, which matters where a range passes through zero.
        scale = values if self.span.log else np.maximum(np.abs(values), abs(self.span.first))
        values = without_dust(values, _DIGITS, scale)
        values[positions == 0] = self.span.first
        values[positions == self.size - 1] = self.span.last
        return {self.names[0]: values}

    def identity(self) -> object:
        return [self.names, self.span, self.size]
