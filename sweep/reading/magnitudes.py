"""The sizes that quantities have on real members, to tell a value that was typed in another unit."""

import math
from typing import NamedTuple

from sweep.registry import COLUMNS, RESERVED, Column, is_own


class _Usual(NamedTuple):
    """Where a quantity lies on a real member, and the unit that a bare number outside that suggests."""

    low: float
    unit_if_below: str
    high: float = math.inf
    unit_if_above: str = ""


_USUAL = {
    **dict.fromkeys(("L", "Lcr_y", "Lcr_z", "Lcr_T", "L_LT"), _Usual(50, "m", 200_000)),
    **dict.fromkeys(("h", "b", "b_top", "b_bottom", "d"), _Usual(2, "m", 10_000)),
    **dict.fromkeys(("t", "tw", "tf", "tf_top", "tf_bottom", "r"), _Usual(0.1, "m", 500)),
    **dict.fromkeys(("c", "b_haz"), _Usual(0.2, "m", 2_000)),
    **dict.fromkeys(("fo", "fu"), _Usual(5, "GPa", 2_000, "Pa")),
    **dict.fromkeys(("E", "G"), _Usual(1_000, "GPa", 1e6, "Pa")),
    **{name: _Usual(1_000, "kN") for name, column in COLUMNS.items() if column.unit == "N"},
    **{name: _Usual(5_000, "kNm") for name, column in COLUMNS.items() if column.unit == "Nmm"},
    "x_weld": _Usual(10, "m", 200_000),
    **dict.fromkeys(("F_Ed", "F_ser", "Vy_Ed", "Vz_Ed"), _Usual(100, "kN")),  # a hand load is 500 N
    **dict.fromkeys(("q_Ed", "q_ser"), _Usual(0, "", 500, "N/m")),
}


def has_usual_meaning(column: Column) -> bool:
    """Not so where a drawing or a formula uses a name such as `b` for a ratio."""
    if column.name not in RESERVED and is_own(column):
        return False
    return column.name in _USUAL and column.unit == COLUMNS[column.name].unit


def doubt(name: str, value: float, is_bare: bool = True) -> str | None:
    """Why `value` looks as if typed in another unit, if it does. Writing its unit vouches for a small one."""
    usual = _USUAL.get(name)
    if usual is None or not 0 < abs(value) < math.inf or usual.low <= abs(value) <= usual.high:
        return None
    is_small, unit = abs(value) < usual.low, COLUMNS[name].unit
    meant = usual.unit_if_below if is_small else usual.unit_if_above
    start = f"{name} = {value:g} {unit} is very {'small' if is_small else 'large'}"
    if is_bare and meant:
        return f'{start}: a bare number is in {unit}. If you mean {meant}, write "{value:g} {meant}"'
    return None if is_small else f"{start}; check its unit"
