"""[solve]: the extreme value of one input at which the conditions hold, for many candidates at once.

Passing need not be monotonic. So the whole interval is scanned, every near miss beyond the last pass is
looked into, and only then is the outermost change from pass to fail narrowed down.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from sweep.compute.trials import Floats, Found
from sweep.status import Status
from sweep.study.axes import Interval
from sweep.study.search import Solve

SCAN = 33  # values over the whole interval
USUAL_TRIALS = 60  # in all, for one candidate

_TOLERANCE = 2e-4  # relative to the solution
_FINEST = 1e-10  # of the interval, for a solution at zero
_MOST_DIPS, _ZOOMS, _ZOOM_POINTS = 3, 5, 9
_CLOSE_LOOK, _QUARTERS = 15, 3
_WIDE = 4  # an interval whose ends differ by more than this factor is scanned in equal ratios

Flags = NDArray[np.bool_]
Measure = Callable[[Floats, Flags], Floats]  # the shortfall at a line of values for each flagged candidate


def solve(goal: Solve, interval: Interval, count: int, measure: Measure) -> Found:
    """The solutions of `count` candidates. Each is a value that was tried and passed."""
    search = _Search(goal, interval, count, measure)
    search.look_into_dips(search.scan())
    search.narrow(
        _CLOSE_LOOK, reach=2
    )  # a step in a resistance may hide a pass just beyond the first failure
    while search.is_open().any():
        search.narrow(_QUARTERS)
    status = np.select(
        [~search.has_passed, search.passing == 1, search.has_gap],
        [Status.NO_SOLUTION.code, Status.END_OF_RANGE.code, Status.NOT_MONOTONIC.code],
    )
    return Found({goal.name: search.value(search.passing)}, status.astype(np.uint8))


class _Search:
    """A place is a fraction of the interval, counted towards the end that is sought.

    Each candidate's solution lies from its `passing` place to its `failing` one.
    """

    def __init__(self, goal: Solve, interval: Interval, count: int, measure: Measure) -> None:
        low, high = interval.ends
        ends = (low, high) if goal.sense == "max" else (high, low)
        self._interval = Interval(*ends, log=interval.log or 0 < _WIDE * low < high)
        self._measure, self._each = measure, np.arange(count)
        self.passing, self.failing = np.zeros(count), np.ones(count)
        self.has_passed, self.has_gap = np.zeros(count, bool), np.zeros(count, bool)

    def value(self, places: Floats) -> Floats:
        return self._interval.as_typed(places)

    def is_open(self) -> Flags:
        inner, outer = self.value(self.passing), self.value(self.failing)
        is_wide = (np.abs(outer - inner) > _TOLERANCE * np.abs(inner)) & (
            self.failing - self.passing > _FINEST
        )
        return np.asarray(self.has_passed & is_wide)

    def _try(self, places: Floats, tried: Flags, beyond: Floats) -> Floats:
        """Moves to the outermost pass among rising places. `beyond` is the failing place after them."""
        shortfall = self._measure(self.value(places), tried)
        passes = shortfall == 0
        last = places.shape[1] - 1 - passes[:, ::-1].argmax(axis=1)
        following = np.column_stack([places, beyond])[self._each, last + 1]
        moved = passes.any(axis=1)
        passed_before = np.column_stack([self.has_passed, passes]).cumsum(axis=1)[:, :-1] > 0
        self.has_gap |= moved & (passed_before & ~passes & (np.arange(places.shape[1]) < last[:, None])).any(
            axis=1
        )
        self.passing = np.where(moved, places[self._each, last], self.passing)
        self.failing = np.where(moved, following, self.failing)
        self.has_passed |= moved
        return shortfall

    def scan(self) -> Floats:
        places = np.tile(np.linspace(0, 1, SCAN), (len(self._each), 1))
        shortfall = self._try(places, np.ones(len(places), bool), places[:, -1])
        nearest_miss = places[self._each, shortfall.argmin(axis=1)]
        self.passing = np.where(self.has_passed, self.passing, nearest_miss)
        return shortfall

    def look_into_dips(self, shortfall: Floats) -> None:
        """Where the shortfall has a minimum above zero, a narrow stretch between two values may pass."""
        around = np.pad(shortfall, ((0, 0), (1, 1)), constant_values=np.inf)
        dips = (shortfall > 0) & (shortfall < around[:, :-2]) & (shortfall <= around[:, 2:])
        for _ in range(_MOST_DIPS):
            outermost = SCAN - 1 - dips[:, ::-1].argmax(axis=1)
            centre, step = outermost / (SCAN - 1), np.full(len(dips), 1 / (SCAN - 1))
            tried = dips.any(axis=1) & (~self.has_passed | (centre > self.passing))
            dips[self._each, outermost] = False
            for _ in range(_ZOOMS):
                if not tried.any():
                    break
                places = np.clip(centre[:, None] + step[:, None] * np.linspace(-1, 1, _ZOOM_POINTS), 0, 1)
                near = self._try(places, tried, places[:, -1])
                centre, step = places[self._each, near.argmin(axis=1)], step * 2 / (_ZOOM_POINTS - 1)
                tried &= near.min(axis=1) > 0

    def narrow(self, points: int, reach: int = 1) -> None:
        """Tries evenly spaced places, up to `reach` times as far out as the failing one."""
        tried = self.is_open()
        if not tried.any():
            return
        end = np.minimum(self.passing + reach * (self.failing - self.passing), 1)
        places = self.passing[:, None] + (end - self.passing)[:, None] * np.arange(1, points + 1) / (
            points + 1
        )
        none_passed = self._try(places, tried, end).min(axis=1) > 0
        self.failing = np.where(tried & none_passed, places[:, 0], self.failing)
