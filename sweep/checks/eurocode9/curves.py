"""What the buckling of columns and of beams share: the choice of a curve, and the section at a cross weld."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.allowances import WELD_IN, WELD_OUT, cross_weld_allowance
from kernels.runtime.batch import run_rows
from sweep.checks.request import Request
from sweep.codes.editions import Curve
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import choose

MIDSPAN = 0.5


def curve_of(rows: NDArray[Any], curve: Curve, otherwise: Curve, suffix: str = "") -> Values:
    """α and λ0: of `curve` in these rows."""
    pairs = zip(Curve._fields, curve, otherwise, strict=True)
    return {name + suffix: choose(rows, one, other) for name, one, other in pairs}


def spans_member(length: Value, L: Value) -> NDArray[np.bool_]:
    """Whether a mode is one half sine over the member. If not, where its crest lies is not known."""
    return np.asarray(np.abs(length - L) <= 1e-9 * L)


def weld_needs(request: Request, *waves: str) -> tuple[str, ...]:
    """What `at_cross_weld` needs beside the mode itself."""
    return ("omega_0",) * request.has_cross_weld + ("weld_place", *waves) * request.has_located_weld


def at_cross_weld(values: Values, slenderness: Value, alpha: Value, lambda_0: Value, wave: str) -> Values:
    """χ and ωx of one mode at the weld. A weld whose place is not known lies at the crest of the buckle."""
    mode = {"slenderness": slenderness, "alpha": alpha, "lambda_0": lambda_0, "omega_0": values["omega_0"]}
    if "weld_place" in values:
        mode |= {"softening": values["omega_0"], "place": choose(values[wave], values["weld_place"], MIDSPAN)}
    else:
        mode |= {"softening": 1.0, "place": MIDSPAN}
    return run_rows(cross_weld_allowance, WELD_IN, WELD_OUT, mode)
