"""The N-M envelope of one member, found by the engine along rays from the origin."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.compute.evaluation import evaluate
from sweep.registry import MOMENTS
from sweep.study import Study

_RAYS = 90  # in a quadrant
_HALVINGS = 30
_HELD = ("Vy_Ed", "Vz_Ed", "T_Ed", "q_ser", "F_ser")


class Envelope(NamedTuple):
    moment: NDArray[np.float64]
    force: NDArray[np.float64]
    status: str  # why there are no values, if there are none


def envelope(study: Study, inputs: Mapping[str, Any], moment: str, quadrants: range) -> Envelope:
    """Where U = 1 as N_Ed and `moment` vary. Quadrants count anticlockwise from 0, both positive."""

    def results(columns: list[str], **actions: Any) -> Any:
        given = {**inputs, **actions}
        return evaluate(study.section, code=study.code, options=study.options, columns=columns, **given)

    (other,) = set(MOMENTS) - {moment}
    held = [name for name in (other, *_HELD) if inputs.get(name)]
    without = dict.fromkeys([other, *held], 0.0)
    angles = np.linspace(quadrants.start, quadrants.stop, _RAYS * len(quadrants) + 1) * np.pi / 2
    across, up = np.cos(angles).round(12), np.sin(angles).round(12)

    # Scaled by what the member carries of each action alone, the rays are evenly spread on the chart.
    resistance = results(["N_c_Rd", moment.replace("Ed", "Rd")])
    force, bending = (float(resistance[name].iloc[0]) for name in ("N_c_Rd", moment.replace("Ed", "Rd")))
    if not force * bending > 0:
        return Envelope(across * np.nan, up * np.nan, str(resistance["status"].iloc[0]))
    alone = results(["load_factor"], N_Ed=[force, 0.0], **{moment: [0.0, bending]}, **without)
    factors = np.nan_to_num(alone["load_factor"].to_numpy(float), nan=1.0)
    N, M = up * force * np.where(up > 0, factors[0], 1.0), across * bending * factors[1]

    rays = results(["load_factor"], N_Ed=N, **{moment: M}, **without)
    reach = rays["load_factor"].to_numpy(float)
    if held:
        # The load factor would scale these too, and they have to stay as they are.
        low, high = np.zeros_like(reach), np.nan_to_num(reach)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            rays = results(["U"], N_Ed=middle * N, **{moment: middle * M})
            passes = rays["U"].to_numpy(float) <= 1
            low, high = np.where(passes, middle, low), np.where(passes, high, middle)
        reach = np.where(low > 0, low, np.nan)
    reasons = [str(status) for status in rays["status"].unique() if status != "ok"]
    return Envelope(
        reach * M,
        reach * N,
        reasons[0]
        if reasons
        else f"{' with '.join(held or [other])} alone is more than it carries" * bool(np.isnan(reach).all()),
    )
