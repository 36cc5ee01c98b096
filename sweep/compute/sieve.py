"""A quick test that rules out most of a chunk's rows, by what the rows selected so far have achieved.

It never rules out a row that could be selected. All of it broadcasts, so that a key or a score costs only as
much as the axes that it depends on.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.compute.ranking import Indices, places

_TABLE_CELLS = 2**17  # stays in the processor's cache
_MOST_STEPS = 4096
_FEW_GROUPS = 1024


class Sieve:
    """The keys, scores and `row` are those of the selected rows, sorted by group and then by merit.

    The sieve holds a limit on the score `last` for each group and, in a Pareto selection, for each step of
    the other scores.
    """

    def __init__(
        self,
        keys: Sequence[NDArray[Any]],
        coded: Sequence[bool],
        scores: Sequence[NDArray[np.float64]],
        row: NDArray[Any],
        last: int,
        top: int,
    ) -> None:
        self._last = last
        self._groups = _Groups(keys, coded, len(scores[last]))
        groups, slots = self._groups.numbers, self._groups.count
        others = [score for number, score in enumerate(scores) if number != last]
        steps = int(min((_TABLE_CELLS / slots) ** (1 / max(len(others), 1)), _MOST_STEPS))
        self._stairs = [_Stairs(score, steps) for score in others]
        self._limits = np.full((slots, *(stairs.count for stairs in self._stairs)), np.inf)
        self._last_rows = np.full(slots, np.iinfo(np.int64).max)
        if not others:
            closing = places(groups) == top - 1
            self._limits[groups[closing]] = scores[last][closing]
            self._last_rows[groups[closing]] = row[closing]
            return
        # A row limits the steps above its own, where every other score is worse than its.
        cells = [stairs.step(score) + 1 for stairs, score in zip(self._stairs, others, strict=True)]
        inside = np.all(
            [cell < stairs.count for cell, stairs in zip(cells, self._stairs, strict=True)], axis=0
        )
        np.minimum.at(self._limits, tuple(cell[inside] for cell in (groups, *cells)), scores[last][inside])
        for axis in range(1, self._limits.ndim):
            np.minimum.accumulate(self._limits, axis=axis, out=self._limits)

    def passes(
        self, keys: Sequence[NDArray[Any]], scores: Sequence[NDArray[np.float64]]
    ) -> NDArray[np.bool_]:
        others = [score for number, score in enumerate(scores) if number != self._last]
        cell = self._groups.find(keys)
        for stairs, score in zip(self._stairs, others, strict=True):
            cell = cell * stairs.count + stairs.step(score)
        return np.asarray(scores[self._last] <= self._limits.take(cell))

    def limits(self, keys: Sequence[NDArray[Any]]) -> NDArray[np.float64]:
        """For a single score: the worst that each group still takes."""
        return np.asarray(self._limits.take(self._groups.find(keys)))

    def passes_ties(
        self, keys: Sequence[NDArray[Any]], score: NDArray[np.float64], row: NDArray[Any]
    ) -> NDArray[np.bool_]:
        """For a single score: a dearer test, which also rules out the rows that would lose a tie."""
        group = self._groups.find(keys)
        return np.asarray((score < self._limits.take(group)) | (row < self._last_rows.take(group)))


class _Stairs:
    """Equal steps over the range of a score. A value on a higher step is a higher value."""

    def __init__(self, score: NDArray[np.float64], steps: int) -> None:
        finite = score[np.isfinite(score)]
        low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 0.0)
        self.count = max(steps, 2)
        self._low = low
        self._scale = min(max((self.count - 2) / ((high - low) or 1.0), 1e-300), 1e300)

    def step(self, score: NDArray[np.float64]) -> Indices:
        with np.errstate(over="ignore"):
            height = np.asarray((score - self._low) * self._scale)
        return np.asarray(np.fmin(np.fmax(height, 0, out=height), self.count - 1, out=height), np.intp)


class _Groups:
    """Numbers the groups of the selected rows, in order. No other group shares a number with one of them."""

    def __init__(self, keys: Sequence[NDArray[Any]], coded: Sequence[bool], rows: int) -> None:
        self._levels: list[tuple[_Known, _Known | None]] = []
        self.numbers, self.count = np.zeros(rows, np.intp), 1
        for key, is_code in zip(keys, coded, strict=True):
            values, used = _Known(key, is_code), None
            self.numbers = self.numbers * (values.count + 1) + values.find(key)
            self.count *= values.count + 1
            if self.count > max(_FEW_GROUPS, values.count + 1):  # number only the combinations that occur
                used = _Known(self.numbers, coded=True)
                self.numbers, self.count = used.find(self.numbers), used.count + 1
            self._levels.append((values, used))

    def find(self, keys: Sequence[NDArray[Any]]) -> Indices:
        numbers = np.zeros((), np.intp)
        for key, (values, used) in zip(keys, self._levels, strict=True):
            numbers = np.asarray(numbers * (values.count + 1) + values.find(key))
            if used is not None:
                numbers = used.find(numbers)
        return numbers


class _Known:
    """The distinct values of a key. Those of a `coded` key are whole numbers, and negative only for null."""

    def __init__(self, values: NDArray[Any], coded: bool) -> None:
        self._values = np.unique(values)
        self.count = len(self._values)
        self._table: Indices | None = None
        if coded and 0 <= self._values[0] <= self._values[-1] < _TABLE_CELLS:
            self._table = np.full(int(self._values[-1]) + 2, self.count)
            self._table[self._values.astype(np.intp)] = np.arange(self.count)

    def find(self, values: NDArray[Any]) -> Indices:
        """Each value's place among the known ones, or `count`."""
        if self._table is not None:
            beyond = len(self._table) - 1
            if values.dtype.kind == "f":
                values = np.fmin(values, beyond)
            # Seen as unsigned, a negative code lies beyond the table too.
            codes = np.minimum(values.astype(np.intp, copy=False).view(np.uintp), beyond)
            return np.asarray(self._table.take(codes.view(np.intp)))
        found = np.minimum(np.searchsorted(self._values, values), self.count - 1)
        nearest = self._values[found]
        return np.where((nearest == values) | (np.isnan(nearest) & np.isnan(values)), found, self.count)
