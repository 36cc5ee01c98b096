"""Results that a run did not store, computed anew for the rows that it did."""

import copy
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from sweep.engine.chunk import Tally
from sweep.errors import InputError, InputWarning
from sweep.report.slicing.space import Rows
from sweep.study import Study
from sweep.study.axes import ListedAxis

if TYPE_CHECKING:
    from sweep.engine.plan import Plan


class Unstored:
    """Refuses a result for which the study lacks an input. `place` starts the message."""

    def __init__(self, study: Study, names: Sequence[str], place: str) -> None:
        self._study, self._names = copy.copy(study), names
        # It keeps its columns, so that a row which was impossible in the run is so here too.
        self._study.where, self._study.select = (), None
        self._types = {name: each.dtype for axis in study.axes for name, each in axis.take(0, 1).items()}
        self.inputs = list(self._types)  # the stored columns that it needs
        try:
            self._plan(self._study)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def of(self, rows: Rows) -> Rows:
        study, count = copy.copy(self._study), len(rows["row"])
        if self.inputs:
            study.axes = (ListedAxis({name: rows[name].astype(kind) for name, kind in self._types.items()}),)
        found = {name: np.full(count, np.nan) for name in self._names}
        try:
            plan = self._plan(study, count)
        except InputError:  # the study is sound, so its drawing degenerates in all of these rows
            return found
        for part in range(plan.parts):
            for chunk in plan.chunks(part, Tally()):
                flat = chunk.flat()
                for name, values in found.items():
                    values[flat["row"]] = flat[name]
        return found

    def _plan(self, study: Study, part_rows: int | None = None) -> "Plan":
        from sweep.engine.plan import Plan

        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)  # given when the study was run
            return Plan(study, also=self._names, part_rows=part_rows)
