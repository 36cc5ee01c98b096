"""Results that a run did not store, computed anew for the rows that it did."""

import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sweep.compute.ranking import number_groups
from sweep.engine.chunk import Chunk, Tally
from sweep.errors import InputError, InputWarning
from sweep.report.slicing.space import Rows
from sweep.study import Study
from sweep.study.axes import Axis, ListedAxis

if TYPE_CHECKING:
    from sweep.compute.plan import Plan

_SPARSEST_GRID = 8  # rows computed for each that is wanted


class Unstored:
    """Refuses a result for which the study lacks an input. `place` starts the message."""

    def __init__(self, study: Study, names: Sequence[str], place: str) -> None:
        found = [ListedAxis({name: np.array(each.ends)}) for name, each in study.unknowns.items()]
        # It keeps its columns, so that a row which was impossible in the run is so here too.
        self._study, self._names = study.over([*study.axes, *found]), names
        self._unknowns = list(study.unknowns)
        self._types = {
            name: each.dtype for axis in self._study.axes for name, each in axis.take(0, 1).items()
        }
        self.inputs = list(self._types)  # the stored columns that it needs
        try:
            quiet_plan(self._study, names)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def of(self, rows: Rows) -> Rows:
        """Null in a row for which the run found no solution."""
        solved = np.ones(len(rows["row"]), bool)
        for name in self._unknowns:
            solved &= ~np.isnan(rows[name])
        found = {
            name: rows[name].copy() if name in rows else np.full(len(solved), np.nan) for name in self._names
        }
        if solved.any():
            for name, values in self._computed({name: each[solved] for name, each in rows.items()}).items():
                found[name][solved] = values
        return found

    def _computed(self, rows: Rows) -> Rows:
        axes, places = self._axes_holding(rows)
        study = self._study.over(axes)
        found = {name: np.full(study.size, np.nan) for name in self._names}
        try:
            plan = quiet_plan(study, self._names, study.size)
        except InputError:  # the study is sound, so its drawing degenerates in all of these rows
            chunks: Iterable[Chunk] = ()
        else:
            chunks = (chunk for part in range(plan.parts) for chunk in plan.chunks(part, Tally()))
        for chunk in chunks:
            flat = chunk.flat()
            for name, values in found.items():
                values[flat["row"]] = flat[name]
        return {name: values[places] for name, values in found.items()}

    def _axes_holding(self, rows: Rows) -> tuple[tuple[Axis, ...], NDArray[np.intp]]:
        """A space with these rows, and where they lie in it. In a grid, the lengths share their section."""

        def listed(names: Iterable[str], which: Any) -> Axis:
            return ListedAxis({name: rows[name][which].astype(self._types[name]) for name in names})

        count, size, axes = len(rows["row"]), 1, []
        places = np.zeros(count, np.intp)
        for axis in self._study.axes:
            groups = number_groups([rows[name] for name in axis.names], count)
            examples = np.empty(groups.max() + 1, np.intp)
            examples[groups] = np.arange(count)
            size *= len(examples)
            if size > _SPARSEST_GRID * count:
                return (listed(self.inputs, slice(None)),), np.arange(count)
            axes.append(listed(axis.names, examples))
            places = places * len(examples) + groups
        return tuple(axes), places


def quiet_plan(study: Study, also: Iterable[str] = (), part_rows: int | None = None) -> "Plan":
    from sweep.compute.plan import Plan

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # given when the study was run
        return Plan(study, also=also, part_rows=part_rows)
