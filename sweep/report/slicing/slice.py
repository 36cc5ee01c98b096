"""A slice of a study, and the check that every swept input in it is shown or fixed."""

from collections.abc import Collection, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sweep.compute.ranking import number_groups
from sweep.errors import InputError
from sweep.report.slicing.at import Wanted, read_at
from sweep.report.slicing.space import BLOCK, Array, Rows, Space
from sweep.study.sampling import SampleAxis


class Slice:
    """The rows that `at` leaves. `place` starts every message."""

    def __init__(self, space: Space, at: object, place: str) -> None:
        self.space, self.study, self.place = space, space.study, place
        self.at: dict[str, Wanted] = read_at(at, space, f"{place}: at")
        self.fixed = {name: each.values[0] for name, each in self.at.items() if len(each.values) == 1}
        self.thinned: dict[str, Array] = {}
        self.shows_worst = False  # whether no other case of `worst_of` is worse in the value shown

    @cached_property
    def positions(self) -> list[NDArray[np.intp] | range]:
        """What `at` leaves of each axis."""
        return [self._positions(number) for number in range(len(self.study.axes))]

    def values(self, name: str) -> Array | None:
        """The distinct values of a name that follows one axis, as far as `at` leaves them; else None."""
        if name in self.thinned:
            return self.thinned[name]
        numbers = self.space.axes_of.get(name, ())
        if len(numbers) != 1 or len(self.positions[min(numbers)]) > BLOCK:
            return None
        return self.space.ordered(name, self.take(min(numbers))[name])

    def take(self, number: int, most: int = BLOCK) -> Rows:
        """The values that are left of one axis: all, or `most` of them, evenly spread."""
        left = self.positions[number]
        picks = np.linspace(0, len(left) - 1, min(most, len(left))).round().astype(np.intp)
        positions = picks if isinstance(left, range) else left[picks]
        blocks = []
        for block in np.split(positions, np.flatnonzero(np.diff(positions // BLOCK)) + 1):
            stretch = self.space.along(number, int(block[0]), int(block[-1]) + 1)
            blocks.append({name: values[block - block[0]] for name, values in stretch.items()})
        return {name: np.concatenate([block[name] for block in blocks]) for name in blocks[0]}

    def thin(self, name: str, most: int) -> None:
        """Leave only `most` values of a range that is finer than a chart can show."""
        for number, axis in enumerate(self.study.axes):
            if axis.names == (name,) and self.space.is_number(name) and len(self.positions[number]) > most:
                self.thinned[name] = np.unique(self.take(number, most)[name])

    def loose(self, shown: Collection[str], *, selected: bool = True) -> list[str]:
        """For each axis that varies while the `shown` names are held, a name that tells its rows apart."""
        if "row" in shown or "row" in self.fixed:
            return []
        held = {*shown, *self.fixed}
        loose = {
            number: max(names, key=lambda name: self.space.columns[name].stage == "label")
            for number in range(len(self.study.axes))
            if (names := self._varying(number, held))
        }
        # A formula over several axes can stand in for one of them; the rows show whether it does.
        for numbers in (self.space.axes_of.get(name, frozenset()) for name in sorted(held)):
            if len(numbers) > 1 and numbers & loose.keys():
                del loose[max(numbers & loose.keys())]
        if self.study.select is None or not selected:
            return list(loose.values())
        # A selection has settled every axis but those that make its groups.
        groups = (name for name in self.study.select.by if name not in held)
        return [name for name in groups if self.space.axes_of.get(name, frozenset()) & loose.keys()]

    def varies(self, name: str, held: Collection[str]) -> bool:
        """Whether an input on an axis takes several values among rows that agree in the `held` names."""
        (number,) = self.space.axes_of[name]
        return name in self._varying(number, held)

    def refuse(self, loose: Sequence[str], advice: str, rows: Rows | None = None) -> None:
        """Raise if any input is loose, naming each with its values."""
        if not loose:
            return
        described = []
        for name in loose:
            values = rows[name] if rows else self.values(name)
            described.append(
                f"{name} takes {'many values' if values is None else self.space.listing(name, values)}"
            )
        for axis in self.study.axes:
            if isinstance(axis, SampleAxis) and set(loose) & set(axis.names):
                described.append(f"{', '.join(axis.names)} are drawn together, so show all of them or none")
        names = " and ".join(filter(None, (", ".join(loose[:-1]), loose[-1])))
        verb = "is" if len(loose) == 1 else "are"
        raise InputError(f"{self.place}: {names} {verb} neither {advice}: {'; '.join(described)}")

    def inputs_following(self, name: str) -> set[str]:
        """The engine's inputs that change along the same axes as `name`."""
        axes_of = self.space.axes_of
        return {each for each in self.space.inputs if axes_of.get(each, frozenset()) & axes_of[name]}

    def _positions(self, number: int) -> NDArray[np.intp] | range:
        names = [name for name in self.at if self.space.follows_only(name, number)]
        size = self.study.axes[number].size
        if not names:
            return range(size)
        found = []
        for start in range(0, size, BLOCK):
            stretch = self.space.along(number, start, start + BLOCK)
            held = np.logical_and.reduce([self.at[name].holds(stretch[name]) for name in names])
            found.append(start + np.flatnonzero(held))
        if not any(len(block) for block in found):
            raise InputError(f"{self.place}: at: no row has these values of {' and '.join(names)} together")
        return np.concatenate(found)

    def _varying(self, number: int, held: Collection[str]) -> list[str]:
        axis = self.study.axes[number]
        # Of the rows that `worst_of` makes one candidate, only one is stored.
        others = [name for name in self.study.candidate_keys.get(number, axis.names) if name not in held]
        if not others or len(self.positions[number]) == 1:
            return []
        keys = [name for name in held if self.space.follows_only(name, number)]
        if isinstance(axis, SampleAxis):  # no two draws share a value, yet one input does not decide another
            return others if len(keys) < len(axis.names) else []
        rows = self.take(number)
        group = number_groups([rows[name] for name in keys], len(rows[others[0]]))
        first = np.unique(group, return_index=True)[1][group]
        return [name for name in others if not np.array_equal(rows[name], rows[name][first], equal_nan=True)]


def places_in(listed: Array, values: Array) -> NDArray[np.intp]:
    """Where each value stands in a list of distinct values, which need not be sorted."""
    order = np.argsort(listed)
    return np.asarray(order[np.searchsorted(listed, values, sorter=order).clip(max=len(listed) - 1)])
