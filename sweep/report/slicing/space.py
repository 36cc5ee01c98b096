"""What a study alone says about each name: the axes that it follows, and the values that it takes."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.reading.names import match, resolve, shown
from sweep.reading.quantities import read_value
from sweep.registry import RESULTS, Column
from sweep.report.display import INPUT_FIGURES, printable, quantity_text, value_text
from sweep.study import Study

# Here every value is a float: a choice is an index into its labels, a flag 0 or 1, and a null NaN.
Array = NDArray[np.float64]
Rows = dict[str, Array]

BLOCK = 1 << 20
_MOST_LISTED = 12


class Space:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.inputs = study.inputs
        self.columns: dict[str, Column] = study.known
        self._formulas = study.formulas
        defaults = {
            name: np.asarray(read_value(column.default, column, name))
            for name, column in self.inputs.items()
            if column.default is not None and name not in study.declared
        }
        self._given = defaults | study.fixed
        # The names that are known before the run, and the numbers of the axes that each follows.
        self.axes_of: dict[str, frozenset[int]] = dict.fromkeys(self._given, frozenset())
        for number, axis in enumerate(study.axes):
            self.axes_of |= dict.fromkeys(axis.names, frozenset([number]))
        for name, formula in self._formulas.items():
            if formula.names <= self.axes_of.keys():
                self.axes_of[name] = frozenset().union(*(self.axes_of[used] for used in formula.names))
        self.constants = self.pinned({})

    def resolve(self, name: object, place: str) -> str:
        if not isinstance(name, str):
            raise InputError(f"{place}: expected a name, not {shown(name)}")
        if name in self.columns:
            return name
        return match(name, self.study.declared) or resolve(name, self.columns, "name", place)

    def is_number(self, name: str) -> bool:
        return self.columns[name].kind in ("number", "integer")

    def follows_only(self, name: str, number: int) -> bool:
        return self.axes_of.get(name) == frozenset([number])

    def is_class(self, name: str) -> bool:
        return name in RESULTS and name.startswith("class_")

    def is_sum(self, name: str) -> bool:
        """Whether it is a utilisation, which fails above 1. The load factor fails below."""
        return self.columns[name] == RESULTS["U"] or bool(self.columns[name].governs)

    def is_demand(self, name: str) -> bool:
        """Whether a smaller value is the better one, so that rounding up is the safe way."""
        if self.study.solve and name == self.study.solve.name:  # the safe side is the one that passes
            return self.study.solve.sense == "min"
        return self.columns[name].role == "demand"

    def along(self, number: int, start: int, stop: int) -> Rows:
        """A stretch of one axis, with the formulas that follow it alone."""
        values = self._with_formulas(self.study.axes[number].take(start, stop))
        return {name: np.asarray(value, float) for name, value in values.items() if self.axes_of[name]}

    def pinned(self, positions: Mapping[int, int]) -> dict[str, float]:
        """All that is known once each of these axes stands at one position."""
        taken = (self.study.axes[number].take(place, place + 1) for number, place in positions.items())
        swept = {name: values.reshape(()) for each in taken for name, values in each.items()}
        return {name: float(value) for name, value in self._with_formulas(swept).items()}

    def blocks(self, name: str) -> Iterable[Array] | None:
        """The values of a name, a block at a time; None if only the run can tell."""
        if name not in self.axes_of:
            return None
        numbers = sorted(self.axes_of[name])
        if len(numbers) == 1:
            return self._blocks_along(numbers[0], name)
        axes = [self.study.axes[number] for number in numbers]
        if math.prod(axis.size for axis in axes) > BLOCK:
            return None
        crossed = {
            each: values.reshape(-1, *[1] * depth)
            for depth, axis in enumerate(axes)
            for each, values in axis.take(0, axis.size).items()
        }
        return [np.asarray(self._with_formulas(crossed)[name], float).ravel()]

    def ordered(self, name: str, values: Array) -> Array:
        """The distinct values: numbers rising, and labels as the study lists them."""
        distinct = np.unique(values[~np.isnan(values)])
        if self.columns[name].kind != "choice" or (blocks := self.blocks(name)) is None:
            return distinct
        listed = np.concatenate([*blocks, distinct])
        known, first = np.unique(listed, return_index=True)
        return np.asarray(distinct[np.argsort(first[np.searchsorted(known, distinct)])])

    def plain(self, name: str, value: float) -> float | str | bool | None:
        """The value as a user would give it."""
        return None if math.isnan(value) else self.columns[name].plain(value)

    def text(self, name: str, value: float, *, unit: bool = True) -> str:
        """In the display unit."""
        write = quantity_text if unit else value_text
        return printable(write(self.columns[name], self.plain(name, value), INPUT_FIGURES, zeros=False))

    def listing(self, name: str, values: Array) -> str:
        """For a message, in the stored unit, as `at` takes them: "80, 90, ..., 300 mm (23 values)"."""
        values = self.ordered(name, values)
        few = values if len(values) <= _MOST_LISTED else np.append(values[:3], values[-1])
        texts = [f"{value:.8g}" if self.is_number(name) else self.text(name, value)[:40] for value in few]
        unit = f" {self.columns[name].unit}".rstrip()
        if len(few) == len(values):
            return ", ".join(texts) + unit
        return f"{', '.join(texts[:3])}, ..., {texts[-1]}{unit} ({len(values):,} values)"

    def _blocks_along(self, number: int, name: str) -> Iterator[Array]:
        for start in range(0, self.study.axes[number].size, BLOCK):
            yield self.along(number, start, start + BLOCK)[name]

    def _with_formulas(self, swept: Mapping[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
        values = self._given | dict(swept)
        for name, formula in self._formulas.items():
            if formula.names <= values.keys():
                values[name] = formula.evaluate(values, self.study.categories)
        return values
