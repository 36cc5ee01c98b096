"""Puts the stages that the wanted columns need in order, each with the axes that it depends on."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.errors import InputError
from sweep.reading.expressions import Categories, Expression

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
        return self.stage.cost * (self.stage.effort(self.wanted) if self.stage.effort else 1)


class Offer(NamedTuple):
    """The stages that a program may draw on."""

    makers: Mapping[str, Stage]  # of each name; the axes of an earlier main stage are nested further out
    guards: Sequence[Stage]  # they give only a status, and always run
    essential: Sequence[str]  # always worked out, since their stages tell whether a row is possible
    complaint: Callable[[str, str], str]  # the message for a name that nothing gives, and what needs it


def formula_stage(name: str, expression: Expression, categories: Categories) -> Stage:
    def run(values: Values, wanted: Wanted) -> Values:
        return {name: expression.evaluate(values, categories)}

    return Stage(name, tuple(sorted(expression.names)), (name,), run, is_result=False)


class Program:
    """The steps that lead to the wanted names. `steps` run before the status is known, `last_steps` after.

    `inputs` gives the axes of each input that arrives as values; `formulas` give the other inputs and the
    derived values.
    """

    def __init__(
        self,
        offer: Offer,
        sizes: Sequence[int],
        inputs: Mapping[str, frozenset[int]],
        wanted: Sequence[str],
        formulas: Iterable[Stage] = (),
        conditions: Iterable[Stage] = (),
    ) -> None:
        self._offer, self.sizes, self.wanted = offer, tuple(sizes), tuple(wanted)
        self._makers = dict(offer.makers) | {stage.name: stage for stage in formulas}
        self._axes = dict(inputs) | dict.fromkeys(_OF_WHOLE_ROW, frozenset(range(len(sizes))))
        self._steps: dict[int, Step] = {}
        self._last = set(_OF_WHOLE_ROW)  # the names that wait for the status
        self.results: set[str] = set()  # the names that are null in an impossible row
        for stage in offer.guards:
            self._add(stage, CONDITION)
        for name in offer.essential:
            self._need(name, name)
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
        offered = dict.fromkeys(id(stage) for stage in self._makers.values() if stage.is_main)
        main = [self._steps[key].axes for key in offered if key in self._steps]

        def rank(axis: int) -> int:
            return next((number for number, axes in enumerate(main) if axis in axes), len(main))

        return tuple(sorted(range(len(self.sizes)), key=rank))

    def _need(self, name: str, purpose: str) -> None:
        if name in self._axes and name not in self._makers:
            return
        if name not in self._makers:
            raise InputError(self._offer.complaint(name, purpose))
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
