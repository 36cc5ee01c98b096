"""How a study is computed: its columns, its stages, and its parts."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from sweep.checks.results import all_results, usual_results
from sweep.compute import optimizing, solving
from sweep.compute.blocks import Block, Candidates, Computation
from sweep.compute.governing import governing_rows
from sweep.compute.skipping import Skipping
from sweep.compute.trials import Floats, Found, Trials, settled
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Chunk, Tally
from sweep.engine.program import CONDITION, formula_stage
from sweep.registry import COLUMNS, Column
from sweep.study import Study

# In ns. A long part loses more when a run is stopped, and a short one is mostly overhead.
_SHORTEST_PART, _LONGEST_PART, _COST_TO_WRITE = 6e7, 4e8, 30.0
_PARTS_TO_SHARE = (
    16  # enough for the workers to finish together; a search that skips has a quarter of the work
)
_FEWEST_ROWS, _MOST_ROWS_WRITTEN, _MOST_ROWS_SIFTED = 2**12, 2**20, 2**26
_MOST_GOVERNED, _FEWEST_SOLVED, _MOST_SOLVED = 2**18, 2**6, 2**15  # candidates, held all at once
_MOST_OPTIMIZED_PARTS = 1024
_SMALL_SHARE = 0.1  # of a part's time


class StageCount(NamedTuple):
    name: str
    axes: tuple[str, ...]
    evaluations: int


class Plan:
    """`also` names further columns to keep. The parts do not depend on the machine or on its workers.

    A part is a block of whole candidates, so that all the load cases of each are in one place.
    """

    def __init__(
        self,
        study: Study,
        *,
        also: Iterable[str] = (),
        part_rows: int | None = None,
        chunk_rows: int | None = None,
    ) -> None:
        self.study, self._also, self._chunk_rows = study, tuple(also), chunk_rows
        self._candidates = candidates = Candidates(study)
        self.columns = _columns(study, candidates, self._also)
        has_factor = any("load_factor" in all_results(each.request) for each in candidates.variants.all)
        self.factor = "load_factor" if study.worst_of and has_factor else None
        where = () if study.unknowns else study.where  # a search has seen to them
        self._rows = Computation(
            candidates,
            [*dict.fromkeys([*self.columns, *filter(None, [self.factor])])],
            [formula_stage(CONDITION, each, study.categories) for each in where],
            chunk_rows=chunk_rows,
            drop_impossible=study.select is not None and not study.unknowns,
        )
        at_a_time = (
            optimizing.population_size(study.optimize, len(study.unknowns))
            if study.optimize
            else solving.SCAN
        )
        self._trials = Trials(candidates, at_a_time, chunk_rows) if study.unknowns else None
        self._skipping = Skipping.if_it_pays(self, candidates, self._rows.cost, self._checked)
        self.part_rows = part_rows or self._usual_part_rows()
        # The axes by number, outermost first. With `part_rows`, it decides the rows of each part.
        self.nesting = self._nesting()
        self._boxes = Boxes(candidates.counts, self.nesting, self._candidates_a_part())
        self.parts = len(self._boxes)
        candidates.variants.review()

    def _usual_part_rows(self) -> int:
        size, is_written = self.study.size, self.study.select is None and not self.study.worst_of
        cost = self._skipping.cost if self._skipping else self._rows.cost + _COST_TO_WRITE * is_written * size
        fewest, parts = _FEWEST_ROWS, _PARTS_TO_SHARE // 4 if self._skipping else _PARTS_TO_SHARE
        if self._trials:
            cost, fewest = (
                cost + self._trials.computation.cost * solving.USUAL_TRIALS / solving.SCAN,
                _FEWEST_SOLVED,
            )
        time = min(max(cost / parts, _SHORTEST_PART), _LONGEST_PART)
        rows = 1 << max(round(math.log2(size * time / cost)), 0)
        return min(max(rows, fewest), _MOST_ROWS_WRITTEN if is_written else _MOST_ROWS_SIFTED)

    def _candidates_a_part(self) -> int:
        study, count = self.study, math.prod(self._candidates.counts)
        if study.optimize:
            return math.ceil(count / _MOST_OPTIMIZED_PARTS)
        most = _MOST_SOLVED if study.solve else _MOST_GOVERNED if study.worst_of else self.part_rows
        return max(min(self.part_rows * count // study.size, most), 1)

    def _nesting(self) -> tuple[int, ...]:
        """The axes of early stages lie outermost, so that no two parts work out the same section."""
        programs, count = self._rows.programs.values(), len(self.study.axes)
        order = [axis for axis in next(iter(programs)).axis_order if axis < count]
        order.sort(key=lambda axis: axis not in self._candidates.variants.kinds)
        if self._skipping:  # but a short list of sections is best whole in each part, to be tried in turn
            designs = set(self._skipping.axes)
            repeated = sum(
                step.cost * program.evaluations(step)
                for program in programs
                for step in program.steps
                if step.axes <= designs
            )
            is_short = (
                math.prod(self._candidates.counts[axis] for axis in designs) <= self._candidates_a_part()
            )
            if is_short and repeated < _SMALL_SHARE * self._rows.cost * self.part_rows / self.study.size:
                order.sort(key=lambda axis: axis in designs)
        return tuple(order)

    @property
    def skips(self) -> bool:
        """Whether rows that cannot be selected are left out."""
        return self._skipping is not None

    @property
    def stages(self) -> list[StageCount]:
        axes, counts = self.study.axes, Counter[tuple[str, tuple[str, ...]]]()
        for program in self._rows.programs.values():
            for step in (step for step in program.steps if step.stage.is_main):
                names = tuple(
                    name for number in sorted(step.axes) if number < len(axes) for name in axes[number].names
                )
                counts[step.stage.name, names] += program.evaluations(step)
        return [StageCount(*key, evaluations) for key, evaluations in counts.items()]

    def chunks(
        self, part: int, tally: Tally, interrupt: Callable[[], None] = lambda: None
    ) -> Iterator[Chunk]:
        """The rows of one part that the study keeps. Several threads may each work on a part.

        A search calls `interrupt` between its steps, which raises if the run has been stopped.
        """
        sides = dict(zip(self.nesting, self._boxes.sides(part), strict=True))
        block = Block(tuple(np.arange(sides[axis].start, sides[axis].stop) for axis in sorted(sides)))
        if self._skipping:
            yield self._skipping.selected(block, tally, interrupt)
        elif self._trials:
            yield self._searched(block, self._trials, tally, interrupt)
        else:
            yield from self._checked(block, tally)

    def _checked(self, block: Block, tally: Tally) -> Iterator[Chunk]:
        if not self.study.worst_of:
            yield from (chunk for chunk, _ in self._rows.chunks(block, tally))
            return
        rows = self._governing(block, tally)
        tally.candidates += rows.size
        if rows.size:
            yield rows

    def _governing(self, block: Block, tally: Tally, found: Found | None = None) -> Chunk:
        trials = {name: values[:, None] for name, values in found.values.items()} if found else None
        rows = np.broadcast_to(self._candidates.rows_of(block), block.shape).reshape(-1)
        return governing_rows(self._rows.chunks(block, tally, trials), rows, list(self.columns), self.factor)

    def _searched(self, block: Block, trials: Trials, tally: Tally, interrupt: Callable[[], None]) -> Chunk:
        study = self.study

        def shortfall(values: Floats, tried: Any) -> Floats:
            interrupt()
            return trials.run(block, dict.fromkeys(study.unknowns, values), tried)[0]

        def rated(one: Block, values: dict[str, Floats]) -> tuple[Floats, Floats]:
            interrupt()
            short, score = trials.run(one, {name: each[None] for name, each in values.items()})
            return short[0], score[0]

        if study.solve:
            found = solving.solve(study.solve, study.unknowns[study.solve.name], block.size, shortfall)
        else:
            assert study.optimize
            each = [
                optimizing.optimize(study.optimize, study.unknowns, partial(rated, one))
                for one in block.singly()
            ]
            values = {name: np.concatenate([one.values[name] for one in each]) for name in study.unknowns}
            found = Found(values, np.concatenate([one.status for one in each]))
        tally.rows += self._candidates.count_rows(block)
        return settled(study, self._governing(block, Tally(), found), found, tally)

    def __reduce__(self) -> tuple[Any, ...]:
        again = partial(Plan, also=self._also, part_rows=self.part_rows, chunk_rows=self._chunk_rows)
        return again, (self.study,)


def _columns(study: Study, candidates: Candidates, also: tuple[str, ...]) -> dict[str, Column]:
    if isinstance(study.columns, tuple):
        results = list(study.columns)
    else:
        listed = usual_results if study.columns is None else all_results
        results = [name for variant in candidates.variants.all for name in listed(variant.request)]
        results = [name for name in results if name in study.known and name not in study.declared]
    sought = [*dict(study.select.objectives), *study.select.by] if study.select else []
    sought += [study.optimize.objective] if study.optimize else []
    names = [
        name for name in ("row", *study.swept, *results, *also, *sought, *study.derived) if name != "status"
    ]
    known = COLUMNS | dict(study.section.accepts) | study.declared
    return {name: known[name] for name in (*names, "status")}
