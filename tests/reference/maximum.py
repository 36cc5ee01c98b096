"""The largest value of a function of one variable, to rounding error."""

import numpy as np
from scipy.optimize import minimize_scalar


def largest(function, low, high, samples=41):
    """Sample the interval, then refine around every sample that is not below its neighbours."""
    grid = np.linspace(low, high, samples).tolist()
    values = [function(x) for x in grid]
    best = max(values)
    if best == min(values):
        return best
    for index, value in enumerate(values):
        left, right = max(index - 1, 0), min(index + 1, samples - 1)
        if value >= max(values[left], values[right]):
            bounds, tolerance = (grid[left], grid[right]), {"xatol": 1e-10 * (high - low)}
            best = max(best, -minimize_scalar(lambda x: -function(x), bounds=bounds, options=tolerance).fun)
    return float(best)
