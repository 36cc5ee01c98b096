"""A box of rows on its way through the stages."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.engine.arrays import MergedAxes, Shape
from sweep.engine.chunk import Values
from sweep.status import FIRST_OUT_OF_SCOPE, STATUSES


@dataclass
class Frame:
    """The arrays are laid out as in a `Chunk`."""

    shape: Shape
    values: Values
    row_terms: tuple[NDArray[np.int64], ...]
    origin: Shape  # of the box in the whole space; it loses its meaning when rows are dropped
    status: NDArray[np.uint8] | None = None  # None while every row is ok
    keep: NDArray[np.bool_] | None = None

    def pieces(self, shape: Shape, most: int) -> Iterator["Frame"]:
        """Cut evenly along the outermost axis of `shape`, towards `most` rows of that shape in each piece."""
        axis = next(axis for axis, size in enumerate(shape) if size > 1)
        size = shape[axis]
        count = math.ceil(size / max(most // math.prod(shape[axis + 1 :]), 1))
        for number in range(count):
            yield self._slice(axis, size * number // count, size * (number + 1) // count)

    def _slice(self, axis: int, start: int, stop: int) -> "Frame":
        index = (slice(None),) * axis + (slice(start, stop),)
        piece = self._mapped(lambda array: array[index] if array.shape[axis] > 1 else array)
        piece.shape = (*self.shape[:axis], stop - start, *self.shape[axis + 1 :])
        piece.origin = (*self.origin[:axis], self.origin[axis] + start, *self.origin[axis + 1 :])
        return piece

    def keep_only(self, rows: NDArray[np.bool_]) -> None:
        """Mask the other rows, on top of those that are masked already."""
        self.keep = rows if self.keep is None else self.keep & rows

    def compacted(self, rows: NDArray[np.bool_]) -> "Frame":
        """Only these rows. The axes along which they are chosen become one."""
        joined = MergedAxes.of(rows, self.shape)
        positions = np.flatnonzero(joined.merged(rows))
        frame = self._mapped(lambda array: joined.gather(array, positions))
        frame.shape = joined.resized(self.shape, len(positions))
        return frame

    def _mapped(self, change: Callable[[NDArray[Any]], NDArray[Any]]) -> "Frame":
        return Frame(
            self.shape,
            {name: change(array) for name, array in self.values.items()},
            tuple(map(change, self.row_terms)),
            self.origin,
            None if self.status is None else change(self.status),
            None if self.keep is None else change(self.keep),
        )

    @property
    def impossible(self) -> NDArray[np.bool_] | None:
        rows = None if self.status is None else (self.status > 0) & (self.status < FIRST_OUT_OF_SCOPE)
        return rows if rows is not None and rows.any() else None

    def count(self, rows: NDArray[Any] | None) -> int:
        """How many rows of the box a broadcast array marks."""
        size = math.prod(self.shape)
        return size if rows is None else int(np.count_nonzero(rows)) * (size // rows.size)

    def reasons(self, rows: NDArray[np.bool_] | None = None) -> Counter[str]:
        """The statuses other than ok among these rows, as far as they are kept."""
        if self.status is None:
            return Counter()
        status = self.status
        for mask in (rows, self.keep):
            status = status if mask is None else status * mask
        repeats, found = math.prod(self.shape) // status.size, np.bincount(status[status > 0])
        return Counter({STATUSES[code]: int(found[code]) * repeats for code in np.flatnonzero(found)})
