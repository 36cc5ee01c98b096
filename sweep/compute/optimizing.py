"""[optimize]: the best values of several inputs under the conditions, by differential evolution."""

from collections.abc import Callable, Mapping

import numpy as np

from sweep.compute.trials import Floats, Found
from sweep.reading.units import without_dust
from sweep.status import Status
from sweep.study.axes import Interval
from sweep.study.search import Optimize, multiples_within

# For a line of values of each variable: the conditions' shortfall, and the objective, lower being better.
Measure = Callable[[dict[str, Floats]], tuple[Floats, Floats]]

_POPULATION_A_VARIABLE, _LEAST_POPULATION = 15, 60
_OVERHANG = 0.08  # of an interval: what is drawn beyond an end is put on it, since optima often lie there
_TOLERANCE = 1e-4  # the relative spread of the objective in a population that has settled
_FAILS = 1000.0  # the energy of a design that fails starts above that of any which passes
_MOST_RUNS = 4


def population_size(goal: Optimize, variables: int) -> int:
    return max(min(max(_POPULATION_A_VARIABLE * variables, _LEAST_POPULATION), goal.budget // 10), 5)


def optimize(goal: Optimize, intervals: Mapping[str, Interval], measure: Measure) -> Found:
    """The optimum of one candidate.

    A population can settle on a local optimum, so the search starts afresh until two runs agree on the best
    design's objective, or the budget is spent.
    """
    from scipy.optimize import differential_evolution  # slow to import

    designs, size = _Designs(goal, intervals, measure), population_size(goal, len(intervals))
    random, ends = np.random.default_rng(goal.seed), list[float]()
    while len(ends) < _MOST_RUNS and (not ends or designs.tried + 2 * size <= goal.budget):
        start = (random.permuted(np.tile(np.arange(size), (len(intervals), 1)), axis=1).T + 0.5) / size
        result = differential_evolution(
            designs.energies,
            [(0, 1)] * len(intervals),
            strategy="best1bin",
            mutation=(0.5, 1.0),
            recombination=0.9,
            init=start,
            maxiter=max((goal.budget - designs.tried) // size - 1, 0),
            tol=0,
            atol=_TOLERANCE,
            rng=random,
            polish=False,
            updating="deferred",
            vectorized=True,
        )
        ends.append(float(result.fun))
        if len(ends) > 1 and sorted(ends)[1] - min(ends) < 10 * _TOLERANCE:
            break
    status = Status.OK if designs.least < _FAILS else Status.NO_SOLUTION
    return Found(designs.best, np.array([status.code], np.uint8))


class _Designs:
    """Turns points of the unit cube into designs, rates them, and remembers the best."""

    def __init__(self, goal: Optimize, intervals: Mapping[str, Interval], measure: Measure) -> None:
        self._steps, self._intervals, self._measure = goal.steps, intervals, measure
        self.tried, self.least = 0, np.inf
        self.best: dict[str, Floats] = {}

    def energies(self, points: Floats) -> Floats:
        """Any design that passes beats all that fail. On this scale, differences are relative ones."""
        shares = np.clip(points.reshape(len(self._intervals), -1) * (1 + 2 * _OVERHANG) - _OVERHANG, 0, 1)
        values = {name: self._value(name, each) for name, each in zip(self._intervals, shares, strict=True)}
        shortfall, score = self._measure(values)
        passing = np.arcsinh(np.clip(score, -1e290, 1e290) * 1e12)
        energy = np.where(shortfall > 0, _FAILS + np.log1p(shortfall * 1e12), passing)
        self.tried += len(energy)
        if energy[first := int(energy.argmin())] < self.least:
            self.least = energy[first]
            self.best = {name: each[first : first + 1] for name, each in values.items()}
        return energy

    def _value(self, name: str, shares: Floats) -> Floats:
        interval = self._intervals[name]
        values = np.where(shares == 1, interval.last, interval.at(shares))
        if step := self._steps.get(name):
            return np.clip(without_dust(np.rint(values / step) * step, 14), *multiples_within(interval, step))
        return values
