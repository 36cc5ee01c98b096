"""Local buckling moves the centroid of a column away from the line of its load."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.moving_centroid import SHIFT_IN, SHIFT_OUT, moving_centroid
from kernels.runtime.batch import run_rows
from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.sections.shapes import SHAPES

#: Of flexure about each axis: the buckled centroid's offset across it, and the fibres on either side.
ACROSS = {"y": ("e_z_p", "top_p", "bottom_p"), "z": ("e_y_p", "right_p", "left_p")}
_COMMON = ("A_local", "A_buckled", "rho_least", "fo", "E", "fixity")
_ROUNDING = 1e-5  # of the depth: a smaller shift comes from the last digits of a symmetric drawing


def stages(request: Request) -> Iterator[Stage]:
    """They give `shift_y` and `shift_z`, and `stub_shift`: the greater of the two at no length."""
    shape = SHAPES.get(request.section.shape or "")
    axes = [axis for axis in "yz" if not (shape and axis in shape.symmetric_about)]
    needs = {axis: (*ACROSS[axis], f"I{axis}_p", f"I{axis}_buckled", *_COMMON) for axis in axes}

    def at_length(axis: str, values: Values, wanted: Wanted) -> Values:
        shift = _shift(axis, values, values[f"Lcr_{axis}"]) if axis in axes else np.zeros(())
        return {f"shift_{axis}": shift}

    def of_stub(values: Values, wanted: Wanted) -> Values:
        y, z = (_shift(axis, values, 0.0) if axis in axes else np.zeros(()) for axis in "yz")
        return {"stub_shift": np.maximum(y, z)}

    for axis in "yz":
        name, own = f"shift_{axis}", (*needs[axis], f"Lcr_{axis}") if axis in axes else ()
        yield Stage(name, own, (name,), partial(at_length, axis), 1.0 * bool(own), is_result=False)
    either = tuple(dict.fromkeys(name for axis in axes for name in needs[axis]))
    yield Stage("stub_shift", either, ("stub_shift",), of_stub, is_result=False)


def _shift(axis: str, values: Values, Lcr: Value) -> Value:
    e, ahead, behind = (values[name] for name in ACROSS[axis])
    moves = np.abs(e) > _ROUNDING * (ahead + behind)
    if not moves.any():
        return np.zeros(())
    inputs = values | {"I": values[f"I{axis}_p"], "I_buckled": values[f"I{axis}_buckled"], "Lcr": Lcr}
    inputs |= {"e": np.abs(e) * moves, "fibre": np.where(e < 0, ahead, behind)}
    return run_rows(moving_centroid, SHIFT_IN, SHIFT_OUT, inputs)["shift"]
