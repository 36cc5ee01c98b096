"""The [solve] and [optimize] tables: inputs that the run has to find, within their intervals."""

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from sweep.errors import InputError
from sweep.reading.quantities import read_value
from sweep.reading.units import without_dust
from sweep.registry import Column
from sweep.study.axes import Interval
from sweep.study.selection import Sense

if TYPE_CHECKING:
    from sweep.study.schema import OptimizeTable, SolveTable

Resolve = Callable[[str, str], str]  # gives the canonical form of a name that is used at a place

_BUDGET_A_VARIABLE = 20_000


class Solve(NamedTuple):
    name: str
    sense: Sense

    @property
    def word(self) -> str:
        return "largest" if self.sense == "max" else "smallest"

    def to_dict(self) -> dict[str, Any]:
        return {self.word: self.name}


class Optimize(NamedTuple):
    objective: str
    sense: Sense
    seed: int
    budget: int  # the most designs to try for one optimum
    steps: dict[str, float]  # a variable that is listed takes only multiples of its step

    def to_dict(self) -> dict[str, Any]:
        table = {f"{self.sense}imize": self.objective, "seed": self.seed, "budget": self.budget}
        return table | ({"round": dict(self.steps)} if self.steps else {})


def read_solve(table: "SolveTable", intervals: Mapping[str, Interval], resolve: Resolve) -> Solve:
    if (table.largest is None) == (table.smallest is None):
        raise InputError("solve: give one of largest and smallest")
    sense: Sense = "min" if table.largest is None else "max"
    name = resolve(table.largest or table.smallest or "", "solve")
    if name not in intervals:
        raise InputError(
            f"solve: {name} must be in [parameters] with only from and to, between which it is sought"
        )
    if intervals[name].first == intervals[name].last:
        raise InputError(f"parameters.{name}: from and to are the same, so there is nothing to solve")
    return Solve(name, sense)


def objective_as_typed(table: "OptimizeTable") -> str:
    if (table.minimize is None) == (table.maximize is None):
        raise InputError("optimize: give one of minimize and maximize")
    return table.minimize or table.maximize or ""


def read_optimize(
    table: "OptimizeTable", intervals: Mapping[str, Interval], columns: Mapping[str, Column], resolve: Resolve
) -> Optimize:
    objective = resolve(objective_as_typed(table), "optimize")
    if columns[objective].kind == "choice":
        raise InputError(f"optimize: {objective} is text, and has no least or greatest value")
    if not intervals:
        raise InputError("optimize: nothing to vary; give a parameter with only from and to")
    steps = {}
    for typed, given in table.round.items():
        name = resolve(typed, "optimize.round")
        place = f"optimize.round.{name}"
        if name not in intervals:
            raise InputError(f"{place}: not a variable; those are {', '.join(intervals)}")
        steps[name] = float(read_value(given, columns[name], place))
        if steps[name] <= 0:
            raise InputError(f"{place}: the step must be above zero")
        low, high = multiples_within(intervals[name], steps[name])
        if low > high:
            raise InputError(f"{place}: no multiple of {steps[name]:g} lies between from and to")
    budget = table.budget or _BUDGET_A_VARIABLE * len(intervals)
    return Optimize(objective, "max" if table.minimize is None else "min", table.seed, budget, steps)


def multiples_within(interval: Interval, step: float) -> tuple[float, float]:
    """The least and the greatest multiple of `step` in an interval."""
    low, high = (float(without_dust(end / step, 12)) for end in interval.ends)
    return float(without_dust(math.ceil(low) * step, 14)), float(without_dust(math.floor(high) * step, 14))
