"""Divides a space into boxes that can be worked, and stored, apart."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_LONGEST_SIDE = 2**20  # the values along a side are all held at once


class Boxes:
    """`order` lists the axes, outermost first. A box has whole inner axes and a stretch of the next."""

    def __init__(self, sizes: Sequence[int], order: Sequence[int], most_rows: int) -> None:
        self._sizes = [sizes[axis] for axis in order]
        self._strides = [math.prod(sizes[axis + 1 :]) for axis in order]
        self._cuts: list[int] = []
        room = most_rows
        for size in reversed(self._sizes):
            self._cuts.insert(0, math.ceil(size / min(room, _LONGEST_SIDE)))
            room = max(room // size, 1) if self._cuts[0] == 1 else 1

    def __len__(self) -> int:
        return math.prod(self._cuts)

    def sides(self, number: int) -> list[range]:
        """The positions that a box covers along each axis, in the order of the nesting."""
        sides = []
        for size, cuts in zip(reversed(self._sizes), reversed(self._cuts), strict=True):
            number, position = divmod(number, cuts)
            sides.append(range(size * position // cuts, size * (position + 1) // cuts))
        return sides[::-1]

    def row_terms(self, sides: Sequence[range]) -> tuple[NDArray[np.int64], ...]:
        terms = (
            stride * np.arange(side.start, side.stop)
            for stride, side in zip(self._strides, sides, strict=True)
        )
        return tuple(along(term, place, len(sides)) for place, term in enumerate(terms))


def along(values: NDArray[Any], place: int, ndim: int) -> NDArray[Any]:
    return values.reshape([-1 if axis == place else 1 for axis in range(ndim)])
