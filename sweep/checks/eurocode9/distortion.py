"""What distortion of the cross-section takes from a member's critical loads and resistances."""

import math
from collections.abc import Iterator

from sweep.checks.eurocode9.effective_section import BENDINGS
from sweep.checks.request import Request
from sweep.engine.stage import Stage

_SUFFIXES = [bending.suffix for bending in BENDINGS]
#: Each value where nothing distorts.
RIGID = (
    dict.fromkeys(("retained_y", "retained_z", "retained_T"), 1.0)
    | {f"retained_LT{suffix}": 1.0 for suffix in _SUFFIXES}
    | {"N_d_cap": math.inf}
    | {f"M_d_cap{suffix}": math.inf for suffix in _SUFFIXES}
    | {"shift_y": 0.0, "shift_z": 0.0}
)


def stages(request: Request) -> Iterator[Stage]:
    for name, value in RIGID.items():
        yield _constant(name, value)


def _constant(name: str, value: float) -> Stage:
    return Stage(name, (), (name,), lambda *_: {name: value}, 0.0, is_result=False)
