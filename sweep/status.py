"""Why a row has no results. Inside the engine a status is an index into `STATUSES`."""

from enum import Enum


class Status(Enum):
    OK = "ok"

    # An impossible row: every result is null.
    NOT_FINITE = "an input is not a finite number"
    BAD_DIMENSION = "a dimension is zero or negative"
    FLANGES_OVERLAP = "flanges overlap"
    WEBS_OVERLAP = "webs overlap"
    FLANGE_TOO_NARROW = "flange is narrower than the web"
    FLANGE_TOO_THICK = "a wall is as thick as the section is deep"
    RADIUS_TOO_LARGE = "radius does not fit"
    LIPS_OVERLAP = "lips overlap"
    LIP_TOO_SHORT = "lip is shorter than the wall is thick"
    NO_BORE = "wall is thicker than the radius"
    NO_WALLS = "drawing has no wall of any length"
    NOT_CONNECTED = "drawing is in unconnected pieces"
    WALLS_CROSS = "walls cross"
    WALLS_OVERLAP = "walls lie on each other"
    NEAR_MISS = "a node nearly touches another wall"
    WELD_OFF_SECTION = "weld is not on the section"
    FORM_NOT_IN_TABLE = "alloy table has no such form of this alloy"
    TOO_THICK = "wall is thicker than the alloy table covers"
    BAD_MATERIAL = "a material or weld input is out of range"
    FU_BELOW_FO = "fu is below fo"
    NO_HAZ_FACTOR = "no HAZ factor for this alloy: give rho_o_haz"
    NO_HAZ_WIDTH = "no HAZ width for TIG above 6 mm: give b_haz"
    BAD_LENGTH = "a length or length factor is zero or negative"
    BAD_LOADING = "psi or a C factor is out of range"
    WELD_OFF_MEMBER = "x_weld is beyond the end of the member"

    # Outside the rules: only the results that need the missing rule are null.
    NO_C_FACTORS = "no C factors for this restraint or section: give C1, C2 and C3"
    NO_FLANGE = "hat has no bottom flanges"

    # A remark: no result is missing.
    NOT_SETTLED = "neutral axis did not settle: the safest pass is taken"

    # What became of a search.
    NO_SOLUTION = "no solution: no value in the range meets the conditions"
    END_OF_RANGE = "the solution is the end of the range"
    NOT_MONOTONIC = "the solution passes, but not every value short of it does"

    # No row gets these any more. Studies and runs of 0.1.0 may name them.
    NO_SYMMETRY = "no rule for compression with bending of an open section without symmetry"
    NO_LT_INTERACTION = "no lateral-torsional interaction rule unless symmetric about the major axis"

    @property
    def code(self) -> int:
        return STATUSES.index(self.value)


STATUSES = tuple(status.value for status in Status)
FIRST_OUT_OF_SCOPE = Status.NO_C_FACTORS.code
