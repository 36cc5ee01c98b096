"""Two searches that know nothing of the sum they serve: for the load factor, and along the member.

The caller works the sum out at `t.factor` times the actions and at `t.x`, leaves it in `t.value`, and asks
for the next trial.
"""

import math

from kernels.runtime.compile import step
from kernels.runtime.elementary import exp, log
from kernels.runtime.lanes import LANES, Record, clamp, force_store, lanes, pick

TRIAL = lanes(
    "value factor x s",
    "stride last_excess settled",
    "best best_x previous at_end low high",
)
MOST_TRIALS = 30

GRID_POINTS, REFINEMENTS = 9, 29
_SPACING = 0.5 / (GRID_POINTS - 1)
_GOLDEN = (3 - math.sqrt(5)) / 2


@step
def any_above_zero(values: Record) -> bool:
    """Whether any row of the block needs the work that this field weighs."""
    rows = 0
    for i in range(LANES):
        rows += values[i] > 0
    return rows > 0


@step
def next_factor(t: Record, trial: int) -> bool:
    """A secant step on ln(sum) against ln(factor), which is nearly straight. Says if a row still moves."""
    moving = 0
    for i in range(LANES):
        value = t.value[i]
        excess = pick(value > 0, log(value), 0.0)
        slope = pick(trial > 0, clamp((excess - t.last_excess[i]) / t.stride[i], 0.75, 2.1), 1.0)
        is_done = (trial > 0) & (t.settled[i] > 0)
        stride = pick(is_done | (excess == 0), 0.0, -excess / slope)
        t.factor[i] *= exp(stride)
        # The next error is about the product of the last two.
        settles = is_done | (abs(excess * pick(trial > 0, t.last_excess[i], 1.0)) < 1e-12)
        t.stride[i], t.last_excess[i], t.settled[i] = stride, excess, force_store(1.0 if settles else 0.0)
        moving += not settles
    return moving > 0


@step
def next_place(t: Record, trial: int) -> None:
    """Scan the first half of the member, and refine by golden sections. The last place is the worst.

    The second half has the same buckling deflections and smaller moments.
    """
    if trial < GRID_POINTS:
        for i in range(LANES):
            # The end may be a peak of its own, so refine the highest crest that lies further in.
            value = t.value[i]
            crest = (trial == 0) | ((value >= t.previous[i]) & ((t.best_x[i] == 0) | (value > t.best[i])))
            best_x = pick(crest, t.x[i], t.best_x[i])
            t.best[i], t.best_x[i] = force_store(pick(crest, value, t.best[i])), force_store(best_x)
            t.at_end[i], t.previous[i] = force_store(pick(trial == 0, value, t.at_end[i])), value
            t.low[i], t.high[i] = max(best_x - _SPACING, 0.0), min(best_x + _SPACING, 0.5)
    else:
        for i in range(LANES):
            better, x, best_x = t.value[i] > t.best[i], t.x[i], t.best_x[i]
            kept, dropped = pick(better, x, best_x), pick(better, best_x, x)
            t.low[i] = force_store(pick(dropped < kept, dropped, t.low[i]))
            t.high[i] = force_store(pick(dropped < kept, t.high[i], dropped))
            t.best_x[i], t.best[i] = force_store(kept), force_store(max(t.best[i], t.value[i]))
    for i in range(LANES):
        best_x, below, above = t.best_x[i], t.best_x[i] - t.low[i], t.high[i] - t.best_x[i]
        x = pick(
            trial + 1 < GRID_POINTS,
            (trial + 1) * _SPACING,
            best_x + _GOLDEN * (above if above > below else -below),
        )
        t.x[i] = pick(trial + 1 < GRID_POINTS + REFINEMENTS, x, pick(t.at_end[i] > t.best[i], 0.0, best_x))
