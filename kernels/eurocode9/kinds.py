"""The kinds of flat part, shared with the code that finds them. Importing this does not load Numba."""

from enum import IntEnum

# A lip becomes a flange, and a rib a web, as its depth grows between these shares of the section's.
LIP_TO_FLANGE = (0.35, 0.6)


class Edge(IntEnum):
    INTERNAL = 0
    OUTSTAND = 1
    UNSYMMETRICAL_OUTSTAND = 2


class Stiffening(IntEnum):
    NONE = 0
    LIP = 1
    ONE_RIB = 2
    TWO_RIBS = 3
    CURVED = 4
    TUBE = 5


class Decided(IntEnum):
    """What gave a part its slenderness."""

    BY_RULE = 0
    BY_STRIPS = 1
    BY_BEST_RULE = 2  # the strips found more than the rules allow
