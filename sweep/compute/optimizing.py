"""[optimize]: the best values of several inputs under the conditions, by differential evolution."""

from collections.abc import Callable, Mapping
from itertools import combinations, islice, product

import numpy as np

from sweep.compute.trials import Floats, Found
from sweep.reading.units import without_dust
from sweep.status import Status
from sweep.study.axes import Interval
from sweep.study.search import Optimize, multiples_within

# For a line of values of each variable: the conditions' shortfall, and the objective, lower being better.
Measure = Callable[[dict[str, Floats]], tuple[Floats, Floats]]

_POPULATION_A_VARIABLE, _LEAST_POPULATION = 15, 90
# Drawn towards the best with a high crossover, since a section's dimensions act together. On rails and
# beams of 4 to 10 variables this ends within 0.3 % of the optimum, in half the generations of the defaults.
_STRATEGY = {"strategy": "randtobest1bin", "mutation": (0.5, 0.9), "recombination": 0.95}
_OVERHANG = 0.08  # of an interval: what is drawn beyond an end is put on it, since optima often lie there
_TOLERANCE = 5e-4  # the relative spread of the objective in a population that has settled
_FAILS = 1000.0  # the energy of a design that fails starts above that of any which passes
_MOST_STARTS = 3
_MOST_NEIGHBOURS = 1500


def population_size(goal: Optimize, variables: int) -> int:
    return max(min(max(_POPULATION_A_VARIABLE * variables, _LEAST_POPULATION), goal.budget // 10), 5)


def optimize(goal: Optimize, intervals: Mapping[str, Interval], measure: Measure) -> Found:
    """The optimum of one candidate. A population that settles without a passing design is started afresh."""
    from scipy.optimize import differential_evolution  # slow to import

    designs, size = _Designs(goal, intervals, measure), population_size(goal, len(intervals))
    random = np.random.default_rng(goal.seed)
    for _ in range(_MOST_STARTS):
        strata = random.permuted(np.tile(np.arange(size), (len(intervals), 1)), axis=1).T
        differential_evolution(
            designs.energies,
            [(0, 1)] * len(intervals),
            init=(strata + 0.5) / size,
            maxiter=max((goal.budget - designs.tried) // size - 1, 0),
            tol=0,
            atol=_TOLERANCE,
            rng=random,
            polish=False,
            updating="deferred",
            vectorized=True,
            **_STRATEGY,
        )
        if designs.least < _FAILS or designs.tried + size > goal.budget:
            break
    designs.try_neighbours()
    status = Status.OK if designs.least < _FAILS else Status.NO_SOLUTION
    return Found(designs.best, np.array([status.code], np.uint8))


class _Designs:
    """Turns points of the unit cube into designs, rates them, and remembers the best."""

    def __init__(self, goal: Optimize, intervals: Mapping[str, Interval], measure: Measure) -> None:
        self._goal, self._intervals, self._measure = goal, intervals, measure
        self.tried, self.least = 0, np.inf
        self.best: dict[str, Floats] = {}

    def energies(self, points: Floats) -> Floats:
        shares = np.clip(points.reshape(len(self._intervals), -1) * (1 + 2 * _OVERHANG) - _OVERHANG, 0, 1)
        lines = zip(self._intervals.items(), shares, strict=True)
        return self._rated({name: each.as_typed(at) for (name, each), at in lines})

    def try_neighbours(self) -> None:
        """Moves the rounded variables by a step each, for as long as that helps.

        Between sizes the objective is flat, so a population can settle one step from a better design.
        """
        steps, before = self._goal.steps, np.inf
        moves = _moves(len(steps))
        while steps and self.least < before and self.tried + len(moves) <= self._goal.budget:
            before, offsets = (
                self.least,
                dict(zip(steps, moves.T * [[each] for each in steps.values()], strict=True)),
            )
            self._rated(
                {name: each + offsets.get(name, np.zeros(len(moves))) for name, each in self.best.items()}
            )

    def _rated(self, values: dict[str, Floats]) -> Floats:
        """Any design that passes beats all that fail. On this scale, differences are relative ones."""
        for name, step in self._goal.steps.items():
            rounded = without_dust(np.rint(values[name] / step) * step, 14)
            values[name] = np.clip(rounded, *multiples_within(self._intervals[name], step))
        shortfall, score = self._measure(values)
        passing = np.arcsinh(np.clip(score, -1e290, 1e290) * 1e12)
        energy = np.where(shortfall > 0, _FAILS + np.log1p(shortfall * 1e12), passing)
        self.tried += len(energy)
        if energy[first := int(energy.argmin())] < self.least:
            self.least = energy[first]
            self.best = {name: each[first : first + 1] for name, each in values.items()}
        return energy


def _moves(variables: int) -> Floats:
    """Steps of -1, 0 or 1 for each variable: those that change the fewest come first."""
    moves = (
        np.bincount(changed, signs, variables)
        for count in range(1, variables + 1)
        for changed in combinations(range(variables), count)
        for signs in product((-1.0, 1.0), repeat=count)
    )
    return np.array(list(islice(moves, _MOST_NEIGHBOURS)))
