"""Every candidate of a slice, a batch at a time, and the Pareto front among them."""

import copy
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from sweep.engine.chunk import Tally
from sweep.report.slicing.rows import batches, narrowed
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Array, Rows
from sweep.report.slicing.unstored import quiet_plan
from sweep.study.axes import ListedAxis

if TYPE_CHECKING:
    from sweep.store import Results


def candidates(results: "Results", part: Slice, names: Sequence[str]) -> Iterator[Rows]:
    """A selection has stored only its winners, so its candidates are computed again."""
    return _computed(part, names) if part.study.select else batches(results, part, names)


def _computed(part: Slice, names: Sequence[str]) -> Iterator[Rows]:
    study = copy.copy(part.study)
    study.select, study.columns = None, ()
    axes = list(study.axes)
    for number, left in enumerate(part.positions):
        if not isinstance(left, range):
            stretch = axes[number].take(int(left[0]), int(left[-1]) + 1)
            axes[number] = ListedAxis({name: values[left - left[0]] for name, values in stretch.items()})
    study.axes = tuple(axes)
    needed = [name for name in dict.fromkeys([*names, *part.at]) if name not in part.space.constants]
    plan = quiet_plan(study, needed)
    for number in range(plan.parts):
        for chunk in plan.chunks(number, Tally()):
            rows = {name: chunk.spread(chunk.values[name]).astype(float) for name in needed if name != "row"}
            # The rows of the narrowed study have numbers of their own, which mean nothing to a chart.
            rows["row"] = np.zeros(len(next(iter(rows.values()))))
            yield narrowed(rows, part, ["row", *names])


def front_of(first: Array, second: Array) -> NDArray[np.intp]:
    """The points that no other beats, when less is better in both; in rising order of `first`."""
    order = np.lexsort((second, first))
    best_before = np.minimum.accumulate(np.concatenate([[np.inf], second[order][:-1]]))
    return order[second[order] < best_before]


def unbeaten(first: Array, second: Array, front_first: Array, front_second: Array) -> NDArray[np.bool_]:
    """Which points could join a front: a quick test that spares sorting the rest."""
    bar = np.concatenate([[np.inf], front_second])[np.searchsorted(front_first, first, side="right")]
    return np.asarray(second < bar)
