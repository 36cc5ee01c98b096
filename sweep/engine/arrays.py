"""Picking rows out of broadcast arrays, without expanding the axes that the choice does not involve."""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.engine.branching import Refused, Split
from sweep.engine.chunk import Values

Shape = tuple[int, ...]


def shape_of(arrays: Iterable[NDArray[Any]], ndim: int) -> Shape:
    """The broadcast shape of arrays that all have `ndim` dimensions."""
    return tuple(map(max, zip((1,) * ndim, *{array.shape for array in arrays}, strict=True)))


def padded(value: Any, ndim: int) -> NDArray[Any]:
    array = value if type(value) is np.ndarray else np.asarray(value)
    return array if array.ndim == ndim else array.reshape((1,) * (ndim - array.ndim) + array.shape)


class MergedAxes(NamedTuple):
    """Neighbouring axes of a box, seen as one. The rows picked from them lie along the first."""

    shape: Shape
    first: int
    stop: int

    @classmethod
    def of(cls, key: NDArray[Any], shape: Shape) -> "MergedAxes":
        varying = [axis for axis, size in enumerate(key.shape) if size > 1]
        return cls(shape, varying[0], varying[-1] + 1)

    @property
    def size(self) -> int:
        return math.prod(self.shape[self.first : self.stop])

    def touches(self, array: NDArray[Any]) -> bool:
        return math.prod(array.shape[self.first : self.stop]) > 1

    def resized(self, shape: Shape, count: int) -> Shape:
        return (*shape[: self.first], count, *(1,) * (self.stop - self.first - 1), *shape[self.stop :])

    def opened(self, shape: Shape) -> Shape:
        return (*shape[: self.first], *self.shape[self.first : self.stop], *shape[self.stop :])

    def merged(self, array: NDArray[Any]) -> NDArray[Any]:
        whole = self.opened(array.shape)
        spread = array if whole == array.shape else np.broadcast_to(array, whole)
        return spread.reshape(self.resized(whole, self.size))

    def gather(self, array: NDArray[Any], positions: NDArray[np.intp]) -> NDArray[Any]:
        return self.merged(array).take(positions, self.first) if self.touches(array) else array

    def scatter(
        self, groups: list[tuple[NDArray[np.intp], NDArray[Any]]], filler: float, dtype: type
    ) -> NDArray[Any]:
        shape = shape_of((array for _, array in groups), len(self.shape))
        whole: NDArray[Any] = np.full(self.resized(shape, self.size), filler, dtype)
        for positions, array in groups:
            whole[(slice(None),) * self.first + (positions,)] = array
        return whole.reshape(self.opened(shape))


def by_cases(work: Callable[[Values], Values], values: Values, ndim: int) -> Values:
    """Run geometry code on each group of rows that branch alike. Refused rows get only a status."""
    try:
        results = work(
            {name: array.reshape(()) if array.size == 1 else array for name, array in values.items()}
        )
        return {name: padded(array, ndim) for name, array in results.items()}
    except Refused as refusal:
        return {"status": np.full((1,) * ndim, refusal.status.code, np.uint8)}
    except Split as split:
        key = padded(split.key, ndim)
    joined = MergedAxes.of(key, shape_of(values.values(), ndim))
    groups: dict[str, list[tuple[NDArray[np.intp], NDArray[Any]]]] = {}
    for positions in _equal_keys(joined.merged(key).ravel()):
        chosen = {name: joined.gather(array, positions) for name, array in values.items()}
        for name, array in by_cases(work, chosen, ndim).items():
            groups.setdefault(name, []).append((positions, array))
    return {
        name: joined.scatter(found, 0, np.uint8)
        if name == "status"
        else joined.scatter(found, np.nan, np.float64)
        for name, found in groups.items()
    }


def _equal_keys(keys: NDArray[Any]) -> list[NDArray[np.intp]]:
    if keys.dtype == np.bool_:
        return [np.flatnonzero(keys), np.flatnonzero(~keys)]
    order = np.argsort(keys, kind="stable")
    return np.split(order, np.unique(keys[order], return_index=True)[1][1:])
