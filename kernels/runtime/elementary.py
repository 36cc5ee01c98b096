"""Logarithm, exponential, power and sine in plain arithmetic, good to a few units in the last place.

A call into the maths library stops a loop from being vectorised, and the interaction sums are full of them.
"""

import math

import numpy as np

from kernels.runtime.compile import formula
from kernels.runtime.lanes import clamp

_LN2_HIGH = math.ldexp(round(math.ldexp(math.log(2), 32)), -32)  # its multiples are exact
_LN2_LOW = -4.2009150726810846e-11  # ln 2 less the above
_SQRT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
_ROUNDER_BITS = int(np.float64(_ROUNDER).view(np.int64))


@formula
def log(x: float) -> float:
    """For finite x > 0. With x = 2^k·m and s = (m - 1)/(m + 1), ln m = 2·artanh s."""
    bits = np.float64(x).view(np.int64)
    k = (bits - _SQRT_HALF_BITS) >> 52
    m = np.int64(bits - (k << 52)).view(np.float64)
    exponent = np.int64(k + _ROUNDER_BITS).view(np.float64) - _ROUNDER
    s = (m - 1) / (m + 1)
    q = s * s
    q2 = q * q
    low = (2 + q * (2 / 3)) + q2 * (2 / 5 + q * (2 / 7))
    high = (2 / 9 + q * (2 / 11)) + q2 * (2 / 13 + q * (2 / 15) + q2 * (2 / 17 + q * (2 / 19)))
    return exponent * math.log(2) + s * (low + q2 * q2 * high)


@formula
def exp(x: float) -> float:
    """Saturates at |x| = 700. With x = k·ln 2 + r, e^r is its Taylor series."""
    x = clamp(x, -700.0, 700.0)
    shifted = x * (1 / math.log(2)) + _ROUNDER
    k = shifted - _ROUNDER
    r = x - k * _LN2_HIGH - k * _LN2_LOW
    r2 = r * r
    r4 = r2 * r2
    low = (1 + r) + r2 * (1 / 2 + r * (1 / 6))
    middle = (1 / 24 + r * (1 / 120)) + r2 * (1 / 720 + r * (1 / 5040))
    high = (1 / 40320 + r * (1 / 362880)) + r2 * (1 / 3628800 + r * (1 / 39916800)) + r4 * (1 / 479001600)
    scale = np.int64((np.float64(shifted).view(np.int64) + 1023) << 52).view(np.float64)
    return (low + r4 * (middle + r4 * high)) * scale


@formula
def power(x: float, exponent: float) -> float:
    """For x >= 0; 0 gives 0 and NaN gives NaN."""
    result = exp(exponent * log(x))
    return result if x > 0 else x


@formula
def sin_pi(x: float) -> float:
    """sin(π·x) for 0 <= x <= 1, by the Taylor series about the nearer end."""
    angle = math.pi * min(x, 1 - x)
    q = angle * angle
    tail = 1 - q * (1 / 156) * (1 - q * (1 / 210) * (1 - q * (1 / 272) * (1 - q * (1 / 342))))
    return angle * (
        1
        - q
        * (1 / 6)
        * (1 - q * (1 / 20) * (1 - q * (1 / 42) * (1 - q * (1 / 72) * (1 - q * (1 / 110) * tail))))
    )
