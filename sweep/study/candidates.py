"""`worst_of`: which rows of a study are load cases of one and the same candidate."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.registry import Column
from sweep.study.axes import Axis, ListedAxis

Indices = NDArray[np.intp]


class Grouping:
    """The positions of one axis, gathered into the groups that belong to one candidate each.

    `keys` are the names that tell the groups apart: None leaves each position by itself, and no names make
    one group of the whole axis. Groups are numbered in the order in which they first appear.
    """

    def __init__(self, axis: Axis, keys: Sequence[str] | None) -> None:
        self.is_plain, self.is_whole = keys is None, keys is not None and not keys
        self._size = axis.size
        self.count = axis.size if self.is_plain else 1
        if keys:
            table = axis.take(0, axis.size)
            self._of_position = group_numbers([table[name] for name in keys], axis.size)
            self._sizes = np.bincount(self._of_position)
            self._starts = np.cumsum(self._sizes) - self._sizes
            self._positions = np.argsort(self._of_position, kind="stable")
            self.count = len(self._sizes)

    def group_of(self, positions: Indices) -> Indices:
        if self.is_plain or self.is_whole:
            return positions * self.is_plain
        return self._of_position[positions]

    def sizes(self, groups: Indices) -> Indices:
        """How many positions each of these groups has."""
        if self.is_plain or self.is_whole:
            return np.full(len(groups), self._size if self.is_whole else 1)
        return self._sizes[groups]

    def first_positions(self, groups: Indices) -> Indices:
        return groups if self.is_plain or self.is_whole else self._positions[self._starts[groups]]

    def members(self, groups: Indices, start: int, stop: int) -> tuple[Indices, Indices]:
        """A stretch of the positions in these groups, and for each the place of its group in `groups`."""
        counted = np.arange(start, stop)
        if self.is_plain:
            return groups[start:stop], counted
        if self.is_whole:
            return counted, np.zeros(1, np.intp)
        sizes = self._sizes[groups]
        ends = np.cumsum(sizes)
        places = np.searchsorted(ends, counted, side="right")
        return self._positions[(self._starts[groups] - (ends - sizes))[places] + counted], places


def group_numbers(columns: Sequence[NDArray[Any]], count: int) -> Indices:
    """Rows that agree in every column get one number, counted in the order of their first appearance."""
    numbers = np.zeros(count, np.intp)
    for column in columns:
        combined = numbers * count + np.unique(column, return_inverse=True)[1]
        _, first, inverse = np.unique(combined, return_index=True, return_inverse=True)
        numbers = np.argsort(np.argsort(first))[inverse]
    return numbers


def candidate_keys(
    worst_of: Collection[str], axes: Sequence[Axis], declared: Mapping[str, Column], by: Collection[str]
) -> dict[int, tuple[str, ...]]:
    """For each axis that `worst_of` names, by number, the columns that tell its candidates apart.

    `by` are the names on which the groups of a selection rest: no candidate spans two groups.
    """
    for name in worst_of:
        if not any(name in axis.names for axis in axes):
            swept = ", ".join(name for axis in axes for name in axis.names) or "nothing"
            raise InputError(
                f"worst_of: {name} is neither a list or range in [parameters] nor a column of the cases; "
                f"the study sweeps {swept}"
            )
    keys = {}
    for number, axis in enumerate(axes):
        named = [name for name in axis.names if name in worst_of]
        others = [name for name in axis.names if name not in named]
        if named and others and not isinstance(axis, ListedAxis):
            raise InputError(f"worst_of: {', '.join(axis.names)} are drawn together, so name all or none")
        if any(declared[name].stage == "label" for name in named):
            others = [name for name in others if declared[name].stage == "label" or name in by]
        if named:
            keys[number] = tuple(others)
    return keys
