"""The kinds of flat part, shared with the code that finds them. Importing this does not load Numba."""

from enum import IntEnum


class Edge(IntEnum):
    INTERNAL = 0
    OUTSTAND = 1
    UNSYMMETRICAL_OUTSTAND = 2
    UNSUPPORTED = 3  # an unsymmetrical outstand with no root, so no relief from a stress gradient


class Stiffening(IntEnum):
    NONE = 0
    LIP = 1
    ONE_RIB = 2
    TWO_RIBS = 3
    CURVED = 4
    TUBE = 5
