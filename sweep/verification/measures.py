"""The figures of the published sheets that are no result column, read from a member's working."""

import math
from collections.abc import Callable
from typing import NamedTuple

from sweep.compute.member import Fields, Member


class Measure(NamedTuple):
    """`of` takes the member, and the figure's own arguments."""

    unit: str
    of: Callable[..., float]


def _working(name: str, unit: str) -> Measure:
    return Measure(unit, lambda member: member.working[name])


def _axis_in_pass(member: Member, number: int) -> float:
    sums = member.cases["y"].passes[number - 1]
    return member.working["z_gc"] + sums["S"] / sums["A"]


def _piece_at(member: Member, y: float, z: float) -> Fields:
    def detour(piece: Fields) -> float:
        start, end = (piece["y0"], piece["z0"]), (piece["y1"], piece["z1"])
        return math.dist(start, (y, z)) + math.dist((y, z), end) - math.dist(start, end)

    return min(member.cases["y"].pieces, key=detour)


def _t_eff_at(member: Member, y: float, z: float) -> float:
    piece = _piece_at(member, y, z)
    return min(piece["rho"], piece["haz"]) * piece["t0"]


def _t_haz_at(member: Member, y: float, z: float) -> float:
    piece = _piece_at(member, y, z)
    return piece["haz"] * piece["t0"]


def _moment_ratio(member: Member) -> float:
    x = member.working
    return x["M_flange"] * (x["lambda_L"] / x["L"]) ** 2 / (x["k_h"] * x["q_Ed"] / 2)


MEASURES = {
    "k1_factor_T": _working("k1_factor_T", ""),
    "area_in_pass": Measure("mm2", lambda member, number: member.cases["y"].passes[number - 1]["A"]),
    "axis_in_pass": Measure("mm", _axis_in_pass),
    "t_eff_at": Measure("mm", _t_eff_at),
    "t_haz_at": Measure("mm", _t_haz_at),
    "A_haz": _working("A_haz", "mm2"),
    "plastic_axis": Measure("mm", lambda m: m.working["z_gc"] + m.cases["y"].results["plastic_axis"]),
    "Wpl_haz": Measure("mm3", lambda member: member.cases["y"].results["Wpl_haz"]),
    "sigma_at_root": Measure("MPa", lambda m: m.working["sigma_x"] + m.working["sigma_flange_root"]),
    "lambda_L": _working("lambda_L", ""),
    "v_web_alone": _working("v_web_alone", "mm"),
    "sigma_web_alone": _working("sigma_web_alone", "MPa"),
    "deflection_ratio": Measure("", lambda m: m.working["v_flange"] / m.working["v_web_alone"]),
    "moment_ratio": Measure("", _moment_ratio),
}
