"""The ways in which a beam may be held, and the moments that each causes at the ends of a span."""

import numpy as np

SUPPORTS = ("simple", "cantilever", "fixed", "propped", "two_span")
SIMPLE, CANTILEVER, FIXED_ENDS, PROPPED, TWO_SPAN = range(len(SUPPORTS))

# By support: the moment at end 0 and at end 1, over q·L² and over F·L. End 0 is the root, the fixed end or
# the middle support. Two equal spans that are loaded alike do not turn there, so each is a propped span.
END_MOMENTS_OF_LINE_LOAD = np.array([(0, 0), (-1 / 2, 0), (-1 / 12, -1 / 12), (-1 / 8, 0), (-1 / 8, 0)])
END_MOMENTS_OF_FORCE = np.array([(0, 0), (-1, 0), (-1 / 8, -1 / 8), (-3 / 16, 0), (-3 / 16, 0)])

GRAVITY = 9.81e-3  # N/mm for each kg/m
