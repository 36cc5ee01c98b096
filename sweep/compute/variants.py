"""The combinations of section and edition in a study. Each has stages of its own."""

import itertools
import math
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from sweep.checks.request import Request
from sweep.codes.editions import EDITIONS
from sweep.compute.review import review
from sweep.errors import InputError, InputWarning
from sweep.registry import DIMENSIONS
from sweep.study import Study
from sweep.study.candidates import Indices, group_numbers

_LONGEST_KNOWN_AXIS = 100_000
_PROBES_OF_UNKNOWNS = 16
_SERVE_SOME = ("t", "buckling_class", "heat_treated")  # idle for one shape or edition, but not for another


class Variant:
    """`positions` are those that it has on each axis that decides the section or the edition."""

    def __init__(self, study: Study, positions: dict[int, Indices]) -> None:
        self._study, self._positions = study, positions
        known = dict(study.fixed)
        for number, axis in enumerate(study.axes):
            if number in positions:
                known |= axis.at(positions[number])
            elif axis.size <= _LONGEST_KNOWN_AXIS:
                known |= axis.take(0, axis.size)
        self.labels = {name: study.declared[name].plain(known[name][0]) for name in study.variant_labels}
        blank = {name for name in DIMENSIONS.keys() & known if self.labels and np.isnan(known[name]).any()}
        self.declared = [column for name, column in study.declared.items() if name not in blank]
        own = study.at(self.labels)
        self.request = Request.of(own.section, EDITIONS[own.code], study.options, self.declared, known)
        self.sizes = [len(positions.get(n, range(axis.size))) for n, axis in enumerate(study.axes)]

    def review(self) -> None:
        """Refuses mistakes, and warns of doubts."""
        study = self._study
        formulas = (*study.formulas.values(), *study.where, *study.section.expressions)
        used = {name for each in formulas for name in each.names}.union(_SERVE_SOME * bool(self.labels))
        size = math.prod(self.sizes) * (_PROBES_OF_UNKNOWNS if study.unknowns else 1)
        try:
            review(self.request, size, self._inputs_of, used)
        except InputError as error:
            raise self.named(error) from None

    def named(self, error: InputError) -> InputError:
        names = ", ".join(str(label) for label in self.labels.values() if label)
        return InputError(f"{names}: {error}") if names else error

    def _inputs_of(self, number: int) -> dict[str, Any]:
        """Of one of its rows, with the unknowns somewhere in their intervals."""
        study, row = self._study, 0
        places = np.unravel_index(number % math.prod(self.sizes), self.sizes) if self.sizes else ()
        for index, (axis, place) in enumerate(zip(study.axes, places, strict=True)):
            row = row * axis.size + int(self._positions[index][place] if index in self._positions else place)
        fractions = np.random.default_rng(number).random(len(study.unknowns)) if study.unknowns else ()
        found = zip(study.unknowns.items(), fractions, strict=True)
        return study.inputs_of_row(row, {name: float(each.at(share)) for (name, each), share in found})


class Variants:
    """`kinds` numbers the positions of each axis that decides the section or edition: alike, if they are."""

    def __init__(self, study: Study) -> None:
        if any(section.outline for section in study.sections):
            from sweep.sections.outlines import prepare

            prepare(study.sections)
        self.kinds: dict[int, Indices] = {}
        for number, axis in enumerate(study.axes):
            if names := [name for name in axis.names if name in study.variant_labels]:
                table = axis.take(0, axis.size)
                self.kinds[number] = group_numbers([table[name] for name in names], axis.size)
        counts = [range(kinds.max() + 1) for kinds in self.kinds.values()]
        self.by_kinds = {
            key: Variant(
                study, {n: np.flatnonzero(self.kinds[n] == k) for n, k in zip(self.kinds, key, strict=True)}
            )
            for key in itertools.product(*counts)
        }
        self.all: Sequence[Variant] = list(self.by_kinds.values())

    def review(self) -> None:
        """A doubt that several variants share is raised once."""
        if len(self.all) == 1:
            return self.all[0].review()
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", InputWarning)
            for variant in self.all:
                variant.review()
        for message, category in dict.fromkeys((str(each.message), each.category) for each in doubts):
            warnings.warn(message, category, stacklevel=4)
