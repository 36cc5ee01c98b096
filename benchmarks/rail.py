"""A drawn rail of ten dimensions: a box with lipped wings above and feet below."""

from collections.abc import Mapping
from typing import Any

import sweep

_BOX = [["-b/2", 0], ["b/2", 0], ["b/2", "h"], ["-b/2", "h"]]
_WINGS = [["-b/2-w", "h"], ["b/2+w", "h"], ["-b/2-w", "h-c"], ["b/2+w", "h-c"]]

RAIL = sweep.Section(
    nodes=[*_BOX, *_WINGS, ["-b/2-f", 0], ["b/2+f", 0]],
    walls=[
        *([0, 1, "t_base"], [1, 2, "t_side"], [2, 3, "t_top"], [3, 0, "t_side"]),
        *([3, 4, "t_wing"], [2, 5, "t_wing"], [4, 6, "t_wing"], [5, 7, "t_wing"]),
        *([0, 8, "t_foot"], [1, 9, "t_foot"]),
    ],
)
SIZES = {"h": (40, 160), "b": (15, 80), "w": (8, 40), "f": (8, 40), "c": (4, 20)}
SIZES |= dict.fromkeys(("t_base", "t_side", "t_top", "t_wing", "t_foot"), (1.2, 6))
LOADS: dict[str, Any] = {"alloy": "6063-T6", "L": 3000, "My_Ed": 4e6, "Mz_Ed": 4e5, "N_Ed": 5e3}
NO_STRIPS = {"strips": "never"}


def rail_study(loads: Mapping[str, Any], **tables: Any) -> "sweep.Study":
    intervals = {name: {"from": low, "to": high} for name, (low, high) in SIZES.items()}
    return sweep.Study(RAIL, intervals | dict(loads), **tables)
