"""`U`, `load_factor` and `governing`: what the utilisations of all the checks come to."""

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.registry import RESULTS, load_factor_of

TOTALS = ("U", "load_factor", "governing")

_TIE = 1 + 1e-7  # the earlier check wins, whatever the rounding


def stages(utilisations: Sequence[str]) -> Iterator[Stage]:
    """One null makes the totals null: the check that has no value might govern."""
    factors = [load_factor_of(name) for name in utilisations]
    codes = [RESULTS["governing"].coded(RESULTS[name].governs) for name in utilisations]

    def largest(values: Values, wanted: Wanted) -> Values:
        return {"U": reduce(np.maximum, sorted(values.values(), key=np.size))}

    def least(values: Values, wanted: Wanted) -> Values:
        return {"load_factor": reduce(np.minimum, sorted(values.values(), key=np.size))}

    def first_to_fail(values: Values, wanted: Wanted) -> Values:
        reach = values["load_factor"] * _TIE
        governing = np.full(reach.shape, np.nan)
        for factor, code in zip(factors[::-1], codes[::-1], strict=True):
            np.copyto(governing, code, where=values[factor] <= reach)
        return {"governing": np.where(np.isinf(reach), np.nan, governing)}  # without an action, none does

    yield Stage("U", tuple(utilisations), ("U",), largest)
    yield Stage("load_factor", tuple(factors), ("load_factor",), least)
    yield Stage("governing", ("load_factor", *factors), ("governing",), first_to_fail, 2.0)
