"""A selection that leaves out the rows which cannot win.

Where the objective is cheap, as mass is, it is worked out first, and the candidates are checked from the best
to the worst. One whose objective is worse than that of a selected row of its group is never computed. The
selection is exactly that of computing everything, and the rows left out do not depend on the workers.
"""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.compute.blocks import Block, Candidates, Computation, numbers_of
from sweep.compute.selection import Planned, Selector
from sweep.engine.boxes import along
from sweep.engine.chunk import Chunk, Tally
from sweep.engine.program import CONDITION, formula_stage
from sweep.study import Study
from sweep.study.sampling import SampleAxis

Compute = Callable[[Block, Tally], Iterator[Chunk]]

# In ns, by the stages' rough costs.
_WORTH_SKIPPING = 2e8  # a smaller study is computed whole, and so has a whole tally
_FIRST_BATCH, _LARGEST_BATCH, _LONGEST_PILOT = 8e6, 6e7, 1e9
_GROWTH = 1.5
_PILOT_SHARE, _FEWEST_IN_PILOT = 1 / 48, 16
_NEAR_DRAWS = 2**18  # a pilot keeps to the first draws of a sample, which are as good as any


class Skipping:
    """`axes` are those on which the objective depends. A *design* is one combination of their values."""

    def __init__(
        self, plan: Planned, candidates: Candidates, axes: Sequence[int], cost: float, compute: Compute
    ) -> None:
        study = plan.study
        assert study.select
        self._plan, self._candidates, self._compute, self.axes = plan, candidates, compute, tuple(axes)
        (self._objective, self._sense), self._by = study.select.objectives[0], study.select.by
        self._cost_a_row = cost / study.size
        own = {name for axis in axes for name in study.axes[axis].names} | study.fixed.keys()
        early = [each for each in study.where if _sources(study, each.names) <= own]
        conditions = [formula_stage(CONDITION, each, study.categories) for each in early]
        self._scoring = Computation(candidates.first_rows(), [self._objective], conditions)
        self._pilot: Selector | None = None
        self._lock = threading.Lock()

    @classmethod
    def if_it_pays(
        cls, plan: Planned, candidates: Candidates, cost: float, compute: Compute
    ) -> "Skipping | None":
        study, select = plan.study, plan.study.select
        if select is None or select.pareto or study.unknowns or cost < _WORTH_SKIPPING:
            return None
        objective = select.objectives[0][0]
        keys, in_cases = _sources(study, select.by), _load_case_names(study)
        if not keys <= study.declared.keys() - in_cases or {"row", "status"} & study.rests_on(objective):
            return None
        scoring = Computation(candidates, [objective])
        axes = {n for n, axis in enumerate(study.axes) if objective in axis.names}
        axes |= candidates.variants.kinds.keys()
        for program in scoring.programs.values():
            axes.update(*(step.axes for step in program.steps if objective in step.wanted))
        if not axes or axes & study.candidate_keys.keys() or 2 * scoring.cost > cost:
            return None
        return cls(plan, candidates, sorted(axes), cost, compute)

    def selected(self, block: Block, tally: Tally) -> Chunk:
        """The rows of a block that may be selected from the whole study."""
        has_all_designs = all(len(block.groups[n]) == self._candidates.counts[n] for n in self.axes)
        places = np.indices([len(block.groups[axis]) for axis in self.axes], np.int32)
        designs = {
            axis: block.groups[axis][each.ravel()] for axis, each in zip(self.axes, places, strict=True)
        }
        groups = tuple(designs.get(axis, each) for axis, each in enumerate(block.groups))
        rivals = [] if has_all_designs else [self._pilot_selection()]
        before = tally.rows
        selector = self._search(Block(groups, self.axes), self._scores(block), rivals, tally)
        skipped = self._candidates.count_rows(block) - (tally.rows - before)
        tally.rows += skipped
        tally.skipped += skipped
        return selector.result()

    def _scores(self, block: Block) -> NDArray[np.float64]:
        """Of each design, lower being better. One that has none comes first, to be counted for what it is."""
        one_of_each = tuple(each if axis in self.axes else each[:1] for axis, each in enumerate(block.groups))
        block = block._replace(groups=one_of_each)
        scores = np.full(block.size, -np.inf)
        for chunk, terms in self._scoring.chunks(block, Tally()):
            objective = np.asarray(chunk.values[self._objective], np.float64)
            signed = objective if self._sense == "min" else -objective
            scores[chunk.spread(numbers_of(terms))] = chunk.spread(np.fmax(signed, -np.inf))
        return scores

    def _search(
        self, block: Block, scores: NDArray[np.float64], rivals: list[Selector], tally: Tally
    ) -> Selector:
        """`block` lists its designs along one dimension."""
        selector, first = Selector(self._plan), self.axes[0]
        order = np.argsort(scores, kind="stable") if not rivals else self._within_reach(block, scores, rivals)
        cost = self._cost_a_row * self._candidates.count_rows(block) / len(scores)
        start, time = 0, _FIRST_BATCH
        unscored = int(np.count_nonzero(scores == -np.inf))
        while start < len(order):
            stop = max(start + math.ceil(time / cost), unscored)
            batch, start, time = order[start:stop], stop, min(time * _GROWTH, _LARGEST_BATCH)
            groups = [each[batch] if axis in self.axes else each for axis, each in enumerate(block.groups)]
            limits = self._limits(groups, [selector, *rivals])
            hopeful = along(scores[batch], first, len(groups)) <= limits
            if not hopeful.any():
                if limits.shape[first] < len(batch):  # the limits are the same for the designs that follow
                    break
                continue
            for axis, length in enumerate(hopeful.shape):
                lines = hopeful.any(axis=tuple(n for n in range(hopeful.ndim) if n != axis))
                for each in (self.axes if axis == first else [axis]) if length > 1 else ():
                    groups[each] = groups[each][lines]
            for chunk in self._compute(Block(tuple(groups), self.axes), tally):
                selector.add(chunk)
        return selector

    def _within_reach(
        self, block: Block, scores: NDArray[np.float64], rivals: list[Selector]
    ) -> NDArray[np.intp]:
        """The designs in the order of their scores, without sorting those that no group has room for."""
        study = self._plan.study
        if any(set(study.axes[axis].names) & _sources(study, self._by) for axis in self.axes):
            return np.argsort(scores, kind="stable")
        near = np.flatnonzero(scores <= self._limits(block.groups, rivals).max())
        return near[np.argsort(scores[near], kind="stable")]

    def _limits(self, groups: Sequence[NDArray[np.intp]], selectors: Sequence[Selector]) -> NDArray[Any]:
        """The score that a candidate must reach to enter its group, laid out as the block is."""
        study, ndim = self._plan.study, len(groups)
        used = {name for key in self._by for name in study.rests_on(key)}
        values = dict(study.fixed)
        for number, axis in enumerate(study.axes):
            if used.intersection(axis.names):
                taken = axis.at(self._candidates.groupings[number].first_positions(groups[number]))
                place = self.axes[0] if number in self.axes else number
                values |= {name: along(array, place, ndim) for name, array in taken.items()}
        for name, formula in study.formulas.items():
            if name in used:
                values[name] = formula.evaluate(values, study.categories)
        limits = np.full((1,) * ndim, np.inf)
        for selector in selectors:
            limits = np.minimum(limits, selector.limits([values[name] for name in self._by]))
        return limits

    def _pilot_selection(self) -> Selector:
        """The best of a fixed scatter of designs, which gives every part the same good start."""
        with self._lock:
            if self._pilot is None:
                self._pilot = self._run_pilot()
                self._pilot.prepare_limits()
            return self._pilot

    def _run_pilot(self) -> Selector:
        study, counts = self._plan.study, self._candidates.counts
        designs = math.prod(counts[axis] for axis in self.axes)
        affordable = _LONGEST_PILOT / (self._cost_a_row * study.size)
        count = int(designs * min(_PILOT_SHARE, affordable))
        if count < _FEWEST_IN_PILOT:
            return Selector(self._plan)
        sizes = [
            min(counts[n], _NEAR_DRAWS) if isinstance(study.axes[n], SampleAxis) else counts[n]
            for n in self.axes
        ]
        drawn = np.unique(np.random.default_rng(0).integers(math.prod(sizes), size=count))
        scatter = dict(zip(self.axes, np.unravel_index(drawn, sizes), strict=True))
        groups = tuple(scatter[n] if n in scatter else np.arange(each) for n, each in enumerate(counts))
        block = Block(groups, self.axes)
        return self._search(block, self._scores(block), [], Tally())


def _sources(study: Study, names: Sequence[str] | frozenset[str]) -> set[str]:
    """The names behind these that are no formulas."""
    return {source for name in names for source in study.rests_on(name)} - study.formulas.keys()


def _load_case_names(study: Study) -> set[str]:
    """Those that may differ among the rows of one candidate."""
    keys = study.candidate_keys
    return {name for number in keys for name in study.axes[number].names if name not in keys[number]}
