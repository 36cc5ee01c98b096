"""Finds, in every lane at once, the positive factor at which a function turns from negative to positive.

    begin(search, i, first, most)       for each lane
    for _ in range(MOST_TRIALS):
        search.value[i] = f(search.trial[i])    for each lane
        if not narrow(search, close_enough): break

`search.low` is then the root, from below, or `most` if that comes first. The trials double or halve until
they bracket the root, bisect while the bracket is wide, and then interpolate (the Illinois method).
"""

import math

from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Record, clamp, pick, renewed

SEARCH = "trial value low high at_low at_high last_side most searching"  # fields for `lanes`
MOST_TRIALS = 120

_TOLERANCE = 1e-12


@formula
def begin(search: Record, i: int, first: float, most: float) -> None:
    """A lane whose first trial is not a positive number is not searched: it is its own result."""
    trial = min(first, most)
    searching = (trial > 0) & (trial < math.inf)
    search.trial[i], search.most[i], search.searching[i] = trial, most, 1.0 if searching else 0.0
    search.low[i], search.high[i] = pick(searching, 0.0, trial), math.inf
    search.at_low[i] = search.at_high[i] = search.last_side[i] = 0.0


@step
def narrow(search: Record, close_enough: float) -> int:
    """Takes the `value` at each `trial` and sets the next. Gives the number of lanes that need one.

    A value within `close_enough` of 0 is the root. An infinite one says only on which side the trial lies.
    NaN ends the lane's search with NaN.
    """
    lanes_left = 0
    for i in range(LANES):
        trial, value, searching = search.trial[i], search.value[i], search.searching[i] > 0
        beyond = value > close_enough
        side = 1.0 if beyond else -1.0
        fading = 0.5 if side == search.last_side[i] else 1.0  # of the end that stays put once more
        low, high = pick(beyond, search.low[i], trial), pick(beyond, trial, search.high[i])
        at_low = pick(beyond, fading * search.at_low[i], value)
        at_high = pick(beyond, value, fading * search.at_high[i])
        share = at_low / (at_low - at_high)
        straight = clamp(low + share * (high - low), low * (1 + _TOLERANCE / 2), high * (1 - _TOLERANCE / 2))
        is_near = (high < 1.5 * low) & (at_high - at_low < math.inf)
        inside = pick(is_near, straight, pick(low > 0, math.sqrt(low * high), high / 2))
        goes_on = (
            searching & (high > low * (1 + _TOLERANCE)) & (low < search.most[i]) & (abs(value) > close_enough)
        )
        following = pick(high < math.inf, inside, min(2 * low, search.most[i]))
        search.low[i] = renewed(pick(searching, pick(value == value, low, value), search.low[i]))
        search.high[i], search.at_low[i], search.at_high[i] = renewed(high), renewed(at_low), renewed(at_high)
        search.trial[i] = renewed(pick(goes_on, following, trial))
        search.last_side[i], search.searching[i] = side if is_near else 0.0, 1.0 if goes_on else 0.0
        lanes_left += goes_on
    return lanes_left
