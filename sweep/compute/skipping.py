"""A selection that leaves out the rows which cannot win.

Where the objective is cheap, as mass is, it is worked out first, and the candidates are checked from the best
to the worst. One whose objective is worse than that of a selected row of its group is never computed, and
nor is one that a cheap bound shows to fail: see `euler_bound` and `screening`. The selection is exactly that
of computing everything, and the rows left out do not depend on the workers.
"""

import math
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.compute.blocks import Block, Candidates, Computation, numbers_of
from sweep.compute.designs import Queue, listed
from sweep.compute.euler_bound import SECOND_MOMENTS, EulerBound
from sweep.compute.screening import Screen
from sweep.compute.selection import Planned, Selector
from sweep.compute.trials import Floats
from sweep.engine.boxes import along
from sweep.engine.chunk import Chunk, Tally
from sweep.engine.program import CONDITION, formula_stage
from sweep.study import Study
from sweep.study.candidates import Indices
from sweep.study.sampling import SampleAxis

Compute = Callable[[Block, Tally], Iterator[Chunk]]

# In ns, by the stages' rough costs.
_WORTH_SKIPPING = 2e8  # a smaller study is computed whole, and so has a whole tally
_FIRST_BATCH, _LARGEST_BATCH, _LONGEST_PILOT = 8e6, 6e7, 1e9
_GROWTH = 1.5
_MOST_FLAGS = 2**24  # one for each candidate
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
        self._screen, self._full_cost = Screen.if_any(candidates), cost
        self.cost = self._screen.computation.cost if self._screen else cost  # if no row were skipped
        own = {name for axis in axes for name in study.axes[axis].names} | study.fixed.keys()
        self._groups_by_design = not (own - study.fixed.keys()).isdisjoint(_sources(study, self._by))
        early = [each for each in study.where if _sources(study, each.names) <= own]
        conditions = [formula_stage(CONDITION, each, study.categories) for each in early]
        self._bound = EulerBound.if_any(candidates, axes)
        self._scored = [self._objective, *(SECOND_MOMENTS if self._bound else ())]
        self._scoring = Computation(candidates.first_rows(), self._scored, conditions)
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

    def selected(self, block: Block, tally: Tally, interrupt: Callable[[], None]) -> Chunk:
        """The rows of a block that may be selected from the whole study."""
        has_all_designs = all(len(block.groups[n]) == self._candidates.counts[n] for n in self.axes)
        rivals = [] if has_all_designs else [self._pilot_selection(interrupt)]
        before = tally.rows
        selector = self._search(self._queue(block, rivals), rivals, tally, interrupt)
        skipped = self._candidates.count_rows(block) - (tally.rows - before)
        tally.rows += skipped
        tally.skipped += skipped
        return selector.result()

    def _queue(self, block: Block, rivals: list[Selector]) -> Queue:
        """The designs that are worth a look. One without a score comes first, to get its status."""
        designs = block._replace(
            groups=tuple(g if n in self.axes else g[:1] for n, g in enumerate(block.groups))
        )
        found = {name: np.full(designs.size, np.nan) for name in self._scored}
        for chunk, terms in self._scoring.chunks(designs, Tally()):
            numbers = chunk.spread(numbers_of(terms))
            for name, values in found.items():
                values[numbers] = chunk.spread(chunk.values[name])
        scores = np.fmax(found[self._objective] * (1 if self._sense == "min" else -1), -np.inf)
        others = Block(tuple(each[:1] if n in self.axes else each for n, each in enumerate(block.groups)))
        needed = dict(zip(SECOND_MOMENTS, self._bound.needed(others), strict=True)) if self._bound else {}
        limits = self._limits(others.groups, [] if self._groups_by_design else rivals)
        limits = np.broadcast_to(limits, others.shape).reshape(-1)
        near = np.flatnonzero(_has_a_chance(scores, limits, found, needed) | (scores == -np.inf))
        order = near[np.argsort(scores[near])]
        queue = Queue(listed(block, self.axes, order), scores[order])
        if not needed or queue.block.size > _MOST_FLAGS:
            return queue
        alive = np.ones(queue.block.shape, bool)
        for name, each in needed.items():
            alive &= ~(along(found[name][order], self.axes[0], alive.ndim) < each.reshape(others.shape))
        return queue._replace(alive=alive)

    def _search(
        self, queue: Queue, rivals: list[Selector], tally: Tally, interrupt: Callable[[], None]
    ) -> Selector:
        selector = Selector(self._plan)
        selectors = [selector, *rivals]
        for batch in self._batches(queue, self.cost, selectors):
            screened: Iterable[Queue] = [batch]
            if self._screen and batch.scores[-1] > -np.inf:
                alive = self._screen.may_pass(batch.block)
                screened = self._batches(batch._replace(alive=alive).only(alive), self._full_cost, selectors)
            for each in screened:
                interrupt()
                for chunk in self._compute(each.block, tally):
                    selector.add(chunk)
        return selector

    def _batches(self, queue: Queue, cost: float, selectors: Sequence[Selector]) -> Iterator[Queue]:
        """Ever larger stretches of the queue, each without what the rows selected until then have beaten.

        `cost` is that of the whole study.
        """
        first, count = self.axes[0], len(queue.scores)
        if not queue.block.size:
            return
        cost *= self._candidates.count_rows(queue.block) / count / self._plan.study.size
        start, time, unscored = 0, _FIRST_BATCH, int(np.count_nonzero(queue.scores == -np.inf))
        while start < count:
            stop = unscored if start < unscored else start + math.ceil(time / cost)
            batch, start, time = (
                queue.along(first, slice(start, stop)),
                stop,
                min(time * _GROWTH, _LARGEST_BATCH),
            )
            limits = self._limits(batch.block.groups, selectors)
            hopeful = along(batch.scores, first, limits.ndim) <= limits
            if not hopeful.any() and limits.shape[first] < len(batch.scores):
                return  # the limits are the same for the designs that follow
            batch = batch.only(hopeful if batch.alive is None else hopeful & batch.alive)
            if batch.block.size:
                yield batch

    def _limits(self, groups: Sequence[Indices], selectors: Sequence[Selector]) -> NDArray[Any]:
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

    def _pilot_selection(self, interrupt: Callable[[], None]) -> Selector:
        """The best of a fixed scatter of designs, which gives every part the same good start."""
        with self._lock:
            if self._pilot is None:
                self._pilot = self._run_pilot(interrupt)
                self._pilot.prepare_limits()
            return self._pilot

    def _run_pilot(self, interrupt: Callable[[], None]) -> Selector:
        study, counts = self._plan.study, self._candidates.counts
        designs = math.prod(counts[axis] for axis in self.axes)
        affordable = _LONGEST_PILOT / self.cost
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
        return self._search(self._queue(Block(groups, self.axes), []), [], Tally(), interrupt)


def _has_a_chance(
    scores: Floats, limits: Floats, has: Mapping[str, Floats], needed: Mapping[str, Floats]
) -> NDArray[np.bool_]:
    """For each design: whether some group has room for its score, and it has what one of those needs."""
    chance = np.asarray(scores <= limits.max())
    roomiest_first, near = np.argsort(-limits), np.flatnonzero(chance)
    for name, each in needed.items():
        last_with_room = np.searchsorted(-limits[roomiest_first], -scores[near], side="right") - 1
        chance[near] &= has[name][near] >= np.minimum.accumulate(each[roomiest_first])[last_with_room]
    return chance


def _sources(study: Study, names: Sequence[str] | frozenset[str]) -> set[str]:
    """The names behind these that are no formulas."""
    return {source for name in names for source in study.rests_on(name)} - study.formulas.keys()


def _load_case_names(study: Study) -> set[str]:
    """Those that may differ among the rows of one candidate."""
    keys = study.candidate_keys
    return {name for number in keys for name in study.axes[number].names if name not in keys[number]}
