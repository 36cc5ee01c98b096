"""Puts the stages that the wanted columns need in order, each with the axes that it depends on."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from sweep.checks.catalogue import MAIN_STAGES, stage_for_each_name, what_is_missing
from sweep.checks.defaults import range_check
from sweep.engine.chunk import Values
from sweep.engine.stage import Request, Stage, Wanted
from sweep.errors import InputError
from sweep.reading.expressions import Categories, Expression
from sweep.registry import RESULTS, Column

CONDITION = "where"  # the name of a condition's stage, and of what it gives
_OF_WHOLE_ROW = ("row", "status")


@dataclass(frozen=True)
class Step:
    stage: Stage
    wanted: frozenset[str]
    axes: frozenset[int]
    uses_results: bool
    keeps: frozenset[str] = frozenset()  # the values that are still of use afterwards

    @property
    def cost(self) -> float:
        """Each bending costs as much again as the rest of the effective section."""
        bendings = (
            {name[-2:] for name in self.wanted if name[-1] in "+-"} if self.stage.name == "effective" else ()
        )
        return self.stage.cost * (1 + len(bendings))


def formula_stage(name: str, expression: Expression, categories: Categories) -> Stage:
    def run(values: Values, wanted: Wanted) -> Values:
        return {name: expression.evaluate(values, categories)}

    return Stage(name, tuple(sorted(expression.names)), (name,), run, is_result=False)


class Program:
    """`inputs` gives the axes of each input that arrives as values; `formulas` give the other inputs and the
    derived values; `declared` describes them all. `steps` run before the status is known, `last_steps` after.
    """

    def __init__(
        self,
        request: Request,
        sizes: Sequence[int],
        inputs: Mapping[str, frozenset[int]],
        declared: Mapping[str, Column],
        wanted: Sequence[str],
        formulas: Iterable[Stage] = (),
        conditions: Iterable[Stage] = (),
    ) -> None:
        self.request, self.sizes, self.wanted = request, tuple(sizes), tuple(wanted)
        self._makers = stage_for_each_name(request) | {stage.name: stage for stage in formulas}
        self._axes = dict(inputs) | dict.fromkeys(_OF_WHOLE_ROW, frozenset(range(len(sizes))))
        self._steps: dict[int, Step] = {}
        self._last = set(_OF_WHOLE_ROW)  # the names that wait for the status
        self.results: set[str] = set()  # the names that are null in an impossible row
        for column in declared.values():
            if column.kind == "number" and column.name in request.given:
                self._add(range_check(column), column.name)
        self._need("A", "A")  # only the section tells whether a row is possible
        for stage in conditions:
            self._add(stage, CONDITION)
        urgent = set(self._steps)
        for name in wanted:
            self._need(name, name)
        ordered = self._with_lifetimes(self._in_order(urgent))
        self.steps = [step for step in ordered if self._last.isdisjoint(step.stage.needs)]
        self.last_steps = ordered[len(self.steps) :]
        self.filters_results = any(step.stage.name == CONDITION and step.uses_results for step in self.steps)

    def evaluations(self, step: Step) -> int:
        return math.prod(self.sizes[axis] for axis in step.axes)

    @property
    def cost(self) -> float:
        """A rough time for the whole space, in ns."""
        return sum(step.cost * self.evaluations(step) for step in self.steps)

    @property
    def axis_order(self) -> tuple[int, ...]:
        """From the outermost to the innermost."""
        main = [
            (MAIN_STAGES.index(step.stage.name), step.axes)
            for step in self.steps
            if step.stage.name in MAIN_STAGES
        ]

        def rank(axis: int) -> int:
            return min((number for number, axes in main if axis in axes), default=len(MAIN_STAGES))

        return tuple(sorted(range(len(self.sizes)), key=rank))

    def _need(self, name: str, purpose: str) -> None:
        if name in self._axes and name not in self._makers:
            return
        if name not in self._makers:
            purpose = "a column or condition" if purpose == name and name not in RESULTS else purpose
            raise InputError(f"missing input: {purpose} needs {what_is_missing(self.request, name)}")
        stage = self._makers[name]
        step = self._steps.get(id(stage)) or self._add(stage, purpose)
        self._steps[id(stage)] = replace(step, wanted=step.wanted | {name})
        self._axes[name] = step.axes
        if step.uses_results:
            self.results.add(name)
        if not self._last.isdisjoint(stage.needs):
            self._last.add(name)

    def _add(self, stage: Stage, purpose: str) -> Step:
        for name in stage.needs:
            self._need(name, purpose if purpose != CONDITION else name)
        axes = frozenset[int]().union(*(self._axes[name] for name in stage.needs))
        uses_results = stage.is_result or not self.results.isdisjoint(stage.needs)
        self._steps[id(stage)] = Step(stage, frozenset(), axes, uses_results)
        return self._steps[id(stage)]

    def _in_order(self, urgent: set[int]) -> list[Step]:
        """Small steps first, so that each runs before the box is cut along axes that it does not have."""

        def priority(key: int) -> tuple[bool, int, bool, bool]:
            step = self._steps[key]
            is_last = not self._last.isdisjoint(step.stage.needs)
            return is_last, self.evaluations(step), step.stage.name != CONDITION, key not in urgent

        waiting, ordered = sorted(self._steps, key=priority), []
        missing = {name for step in self._steps.values() for name in step.wanted}
        while waiting:
            ready = next(key for key in waiting if missing.isdisjoint(self._steps[key].stage.needs))
            waiting.remove(ready)
            ordered.append(self._steps[ready])
            missing -= self._steps[ready].wanted
        return ordered

    def _with_lifetimes(self, steps: list[Step]) -> list[Step]:
        of_use, marked = frozenset(self.wanted), []
        for step in reversed(steps):
            marked.append(replace(step, keeps=of_use))
            of_use |= set(step.stage.needs)
        return marked[::-1]
