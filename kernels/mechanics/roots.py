"""Finds, in every lane at once, the positive factor at which a function turns from negative to positive.

    begin(search, i, first, most)               in each lane
    for _ in range(MOST_TRIALS):
        search.value[i] = f(search.trial[i])    in each lane
        if not narrow(search, close_enough): break

`search.trial` is then the root, or `most` if that comes first. The trials double or halve until they bracket
the root, and then interpolate (false position, as Anderson and Björck speed it up).
"""

import math

from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Record, clamp, force_store, pick

SEARCH = "trial value low high at_low at_high last_side most searching"  # fields for `lanes`
MOST_TRIALS = 120

_BRACKET = 1e-8  # the last interpolation, across one so narrow, is good to the last digits
_LAST_BRACKET = 1e-12  # where there is none


@formula
def begin(search: Record, i: int, first: float, most: float) -> None:
    """A lane whose first trial is not a positive number is not searched: it is its own result."""
    trial = min(first, most)
    search.trial[i], search.most[i] = trial, most
    search.searching[i] = 1.0 if (trial > 0) & (trial < math.inf) else 0.0
    search.low[i], search.high[i] = 0.0, math.inf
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
        beyond = value > 0
        side = 1.0 if beyond else -1.0
        # An end that stays put once more counts for less, or the trials would creep up from one side.
        gain = 1 - value / pick(beyond, search.at_high[i], search.at_low[i])
        fading = pick(side == search.last_side[i], pick(gain > 0.1, gain, 0.5), 1.0)
        low, high = pick(beyond, search.low[i], trial), pick(beyond, trial, search.high[i])
        at_low = pick(beyond, fading * search.at_low[i], value)
        at_high = pick(beyond, value, fading * search.at_high[i])
        is_smooth = (high < 2.1 * low) & (at_high - at_low < math.inf)
        straight = low + at_low / (at_low - at_high) * (high - low)
        inside = pick(is_smooth, straight, pick(low > 0, math.sqrt(low * high), high / 2))
        is_closed = high <= low * (1 + pick(is_smooth, _BRACKET, _LAST_BRACKET))
        # A step past the root, however small, closes the bracket.
        apart = clamp(inside, low * (1 + _BRACKET / 2), high * (1 - _BRACKET / 2))
        inside = pick(is_smooth & (not is_closed), apart, inside)
        moves = searching & (abs(value) > close_enough) & (low < search.most[i])
        following = pick(high < math.inf, inside, min(2 * low, search.most[i]))
        search.trial[i] = force_store(
            pick(moves, following, pick(searching & (value != value), value, trial))
        )
        search.low[i], search.high[i] = force_store(low), force_store(high)
        search.at_low[i], search.at_high[i] = force_store(at_low), force_store(at_high)
        goes_on = moves & (not is_closed)
        search.last_side[i], search.searching[i] = side if is_smooth else 0.0, 1.0 if goes_on else 0.0
        lanes_left += goes_on
    return lanes_left
