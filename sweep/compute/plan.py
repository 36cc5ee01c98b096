"""How a study is computed: its columns, its stages, and its parts."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from sweep.checks.catalogue import offer
from sweep.checks.request import Request
from sweep.checks.results import all_results, usual_results
from sweep.codes.editions import EDITIONS
from sweep.compute.review import review
from sweep.engine.arrays import padded
from sweep.engine.boxes import Boxes, along
from sweep.engine.chunk import Chunk, Tally
from sweep.engine.executor import Executor
from sweep.engine.frame import Frame
from sweep.engine.program import CONDITION, Program, formula_stage
from sweep.registry import COLUMNS, Column
from sweep.study import Study

# In ns. A long part loses more when a run is stopped, and a short one is mostly overhead.
_SHORTEST_PART, _LONGEST_PART, _COST_TO_WRITE = 6e7, 4e8, 30.0
_PARTS_TO_SHARE = 16  # enough for the workers to finish together
_FEWEST_ROWS, _MOST_ROWS_WRITTEN, _MOST_ROWS_SIFTED = 2**12, 2**20, 2**26
_LONGEST_KNOWN_AXIS = 100_000


class StageCount(NamedTuple):
    name: str
    axes: tuple[str, ...]
    evaluations: int


class Plan:
    """`also` names further columns to keep. The parts do not depend on the machine or on its workers."""

    def __init__(
        self,
        study: Study,
        *,
        also: Iterable[str] = (),
        part_rows: int | None = None,
        chunk_rows: int | None = None,
    ) -> None:
        self.study, self._also, self._chunk_rows = study, tuple(also), chunk_rows
        self._sizes = [axis.size for axis in study.axes] or [1]
        request = _request(study)
        self.columns = _columns(study, request, self._also)
        self._program = self._compile(request)
        self._runner = Executor(self._program, chunk_rows, drop_impossible=study.select is not None)
        self.part_rows = part_rows or self._usual_part_rows()
        self._order = self._program.axis_order
        self._boxes = Boxes(self._sizes, self._order, self.part_rows)
        self.parts = len(self._boxes)
        formulas = (*study.formulas.values(), *study.where, *study.section.expressions)
        review(request, study.size, study.inputs_of_row, {name for each in formulas for name in each.names})

    def _compile(self, request: Request) -> Program:
        study = self.study
        inputs = {name: frozenset([number]) for number, axis in enumerate(study.axes) for name in axis.names}
        inputs |= dict.fromkeys(study.fixed, frozenset())
        formulas = [formula_stage(name, each, study.categories) for name, each in study.formulas.items()]
        conditions = [formula_stage(CONDITION, each, study.categories) for each in study.where]
        stages = offer(request, study.declared.values())
        return Program(stages, self._sizes, inputs, list(self.columns), formulas, conditions)

    def _usual_part_rows(self) -> int:
        size, is_written = self.study.size, self.study.select is None
        cost = self._program.cost + _COST_TO_WRITE * is_written * size
        time = min(max(cost / _PARTS_TO_SHARE, _SHORTEST_PART), _LONGEST_PART)
        rows = 1 << max(round(math.log2(size * time / cost)), 0)
        return min(max(rows, _FEWEST_ROWS), _MOST_ROWS_WRITTEN if is_written else _MOST_ROWS_SIFTED)

    @property
    def stages(self) -> list[StageCount]:
        axes, program = self.study.axes, self._program
        return [
            StageCount(
                step.stage.name,
                tuple(name for number in sorted(step.axes) for name in axes[number].names),
                program.evaluations(step),
            )
            for step in program.steps
            if step.stage.is_main
        ]

    @property
    def nesting(self) -> tuple[int, ...]:
        """The study's axes by number, outermost first. With `part_rows`, it decides the rows of each part."""
        return tuple(self._order)

    def chunks(self, part: int, tally: Tally) -> Iterator[Chunk]:
        """The computed rows of one part. Several threads may each work on a part."""
        sides, ndim = self._boxes.sides(part), len(self._order)
        values = {name: padded(value, ndim) for name, value in self.study.fixed.items()}
        for place, (axis, side) in enumerate(zip(self._order, sides, strict=True)):
            if self.study.axes:
                taken = self.study.axes[axis].take(side.start, side.stop)
                values |= {name: along(array, place, ndim) for name, array in taken.items()}
        box = Frame(
            tuple(map(len, sides)), values, self._boxes.row_terms(sides), tuple(side.start for side in sides)
        )
        for frame in self._runner.run(box, tally):
            yield Chunk(frame.shape, frame.values, frame.row_terms, frame.keep)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Plan, also=self._also, part_rows=self.part_rows, chunk_rows=self._chunk_rows), (
            self.study,
        )


def _request(study: Study) -> Request:
    known = dict(study.fixed)
    for axis in study.axes:
        if axis.size <= _LONGEST_KNOWN_AXIS:
            known |= axis.take(0, axis.size)
    return Request.of(study.section, EDITIONS[study.code], study.options, study.declared.values(), known)


def _columns(study: Study, request: Request, also: tuple[str, ...]) -> dict[str, Column]:
    if study.columns is None:
        results = usual_results(request)
    else:
        results = all_results(request) if study.columns == "all" else list(study.columns)
    selected = [*(name for name, _ in study.select.objectives), *study.select.by] if study.select else []
    names = [
        name for name in ("row", *study.swept, *results, *also, *selected, *study.derived) if name != "status"
    ]
    known = COLUMNS | dict(study.section.accepts) | study.declared
    return {name: known[name] for name in (*names, "status")}
