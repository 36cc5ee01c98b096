"""The elastic critical moments about both principal axes, for a section that keeps its shape.

A given moment on a simple span, or a given C1, takes the three-factor formula. All else is an eigenvalue.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from sweep.checks import loads
from sweep.checks.eurocode9.three_factors import EIGENVALUE, moment_by_factors
from sweep.checks.lateral_eigenvalue import eigenvalue
from sweep.checks.request import Request
from sweep.codes.moment_factors import END_MOMENTS, is_tabulated, is_uniform
from sweep.codes.supports import CANTILEVER, SIMPLE
from sweep.engine.arrays import padded
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, flagged, merged
from sweep.status import Status

_MEMBER = ("E", "G", "It", "Iw", "L_LT", "kz_LT", "kw_LT")
_ABOUT_Y = (*_MEMBER, "Iz_p", "zj_p", "sense_y", "zg")
_STEPS = ("kappa_wt", "zeta_g", "zeta_j", "C1_used", "C2_used", "C3_used", "Mcr_formula")
_ANSWER = ("Mcr", "Mcr_method")
_EIGENVALUE_COST = 1200.0
# The tables give way to the eigenvalue, without a jump, as a constant moment reaches this share of My_Ed.
_SLIGHT = 0.02


def stages(request: Request) -> Iterator[Stage]:
    own_factors, is_loaded = request.among_given("C1", "C2", "C3"), loads.bend(request)
    is_drawn = request.options.axes == "drawn"
    turned = ("cos_p",) * (is_loaded or is_drawn)
    # A constant Mz_Ed about a drawn axis adds to the diagram about the principal y.
    mixed = ("sin_p", "Mz_Ed") * (is_drawn and "Mz_Ed" in request.given)
    by_factors = (*_ABOUT_Y, *turned, "load_case", "psi", "psi_f_y", *own_factors)
    answer = ("Mcr_rigid_y", "Mcr_method")
    gives = (*answer, *_STEPS)
    if is_loaded and "C1" not in own_factors:
        needs = (*_ABOUT_Y, *turned, *mixed, "L", "support", "q_Ed", "F_Ed", "q_design", "z_gc", "z_sc")
        yield Stage("critical moment", needs, answer, _rigid(_under_loads), _EIGENVALUE_COST, is_main=True)
    elif (loads.may_be_restrained(request) or mixed) and "C1" not in own_factors:
        needs = (*by_factors, *mixed, *("My_Ed",) * bool(mixed), "L", "support")
        yield Stage("critical moment", needs, gives, _rigid(_of_given_moment), _EIGENVALUE_COST, is_main=True)
    else:
        needs = (*by_factors, *("q_design", "F_Ed") * is_loaded)
        yield Stage("critical moment", needs, gives, _rigid(_by_factors), 4.0, is_main=True)
    needs = (*_MEMBER, "Iy_p", "yj_p", "psi_f_z", "sense_z", *("support",) * loads.may_be_cantilever(request))
    reverses = bool(turned) and (loads.may_reverse(request) or bool(mixed))
    yield Stage(
        "critical moment about z", needs + ("reversal_z",) * reverses, ("Mcr_rigid_z",), _about_z, 4.0
    )


def _rigid(work: Callable[[Values, Wanted], Values]) -> Callable[[Values, Wanted], Values]:
    """The public `Mcr` is this one with the section's distortion allowed for."""

    def run(values: Values, wanted: Wanted) -> Values:
        results = work(values, wanted)
        return results | {"Mcr_rigid_y": results["Mcr"]}

    return run


def _signed(values: Values, axis: str, sense: Any) -> Values:
    """The stiffness across a bending about this axis, and the asymmetry as the compressed side sees it."""
    across = "z" if axis == "y" else "y"
    zj, zero = values[f"{across}j_p"], np.zeros((1,) * sense.ndim)
    is_skew = np.any(np.abs(zj) > 0)
    signed = {"I_lateral": values[f"I{across}_p"], "zj": sense * zj if is_skew else zero}
    if (psi_f := values.get(f"psi_f_{axis}")) is not None:
        signed["psi_f"] = sense * psi_f if is_skew else zero
    return signed


def _acting_about_y(values: Values, height: Any) -> Any:
    """A load times its height acts wholly on the principal y if it harms, and only in part if it helps."""
    cos = values.get("cos_p", 1.0)
    return height if np.all(cos == 1) else np.where(height > 0, height, height * cos * cos)


def _by_factors(values: Values, wanted: Wanted) -> Values:
    zg = values["zg"]
    if "q_design" in values:  # of loads that oppose each other, either may be the one that destabilises
        q, F = values["q_design"], values["F_Ed"]
        zg = np.where(q * F < 0, np.abs(zg), np.where(q + F < 0, -zg, zg))
    if "cos_p" in values and zg.any():
        zg = _acting_about_y(values, zg) / values["cos_p"]
    return moment_by_factors(values | _signed(values, "y", values["sense_y"]) | {"zg": zg}, wanted)


def _solved(values: Values, diagram: Values, line: Any, force: Any, rows: Any) -> Values:
    """The eigenvalue in these rows. The diagram is about the drawn y; `line` is q·zg·L², `force` F·zg·L."""
    diagram = {name: part * values.get("cos_p", 1.0) for name, part in diagram.items()}
    if "Mz_Ed" in values:
        diagram |= {end: diagram[end] - values["Mz_Ed"] * values["sin_p"] for end in ("M_end_0", "M_end_1")}
    found = loads.extremes_of(diagram, "largest", "other", "x_largest", "x_other")
    largest = found["largest"]
    beam = {
        **values,
        **found,
        **_signed(values, "y", np.sign(largest)),
        **{name: part / largest for name, part in diagram.items()},
        "height_line": _acting_about_y(values, line / np.abs(largest)),
        "height_force": _acting_about_y(values, force / np.abs(largest)),
        "reverses": found["other"] != 0,
    }
    cantilevers = values["support"] == CANTILEVER
    unknown = rows & ~cantilevers & ~is_tabulated(values["kz_LT"], values["kw_LT"])
    moment = eigenvalue(beam, rows & ~cantilevers & ~unknown, rows & cantilevers)
    results = {"Mcr": np.asarray(choose(unknown, np.nan, moment)), "Mcr_method": np.asarray(EIGENVALUE)}
    return results | flagged(unknown, Status.NO_C_FACTORS)


def _under_loads(values: Values, wanted: Wanted) -> Values:
    L, support, q, F = (values[name] for name in ("L", "support", "q_design", "F_Ed"))
    line = values["q_Ed"] * values["zg"] + (q - values["q_Ed"]) * (values["z_gc"] - values["z_sc"])
    if np.any(unloaded := (q == 0) & (F == 0)):
        # No moment counts as a positive one: that of a vanishing line load at the height zg.
        q = np.where(unloaded, np.where(support == SIMPLE, 1e-100, -1e-100), q)
        line = np.where(unloaded, 1e-100 * values["zg"], line)
    return _solved(
        values, loads.diagram_of_loads(support, q, F, L), line * L * L, F * values["zg"] * L, np.True_
    )


def _of_given_moment(values: Values, wanted: Wanted) -> Values:
    """The tables know a simple span, and end moments on any span. A positive zg always destabilises."""
    support, case = values["support"], values["load_case"]
    rows, moment = (support == CANTILEVER) | ((support != SIMPLE) & (case != END_MOMENTS)), values["sense_y"]
    share = 1.0 * rows  # of the eigenvalue in the answer
    if "Mz_Ed" in values:
        moment = np.where(values["My_Ed"] == 0, 1e-100 * moment, values["My_Ed"])
        constant = np.abs(values["Mz_Ed"] * values["sin_p"] / moment) * ~is_uniform(case, values["psi"])
        share = np.maximum(share, np.minimum(constant / _SLIGHT, 1.0))
    # In these rows the tables give a uniform moment on a simple span of twice the length.
    uniform = {"kz_LT": 2.0, "kw_LT": 2.0, "psi": 1.0, "load_case": END_MOMENTS}
    doubled = {
        name: choose(rows, np.full_like(values[name], value), values[name]) for name, value in uniform.items()
    }
    tabulated = _by_factors(values | doubled, {*wanted, "Mcr_method"})
    if not (rows := share > 0).any():
        return tabulated
    diagram = {name: part * moment for name, part in loads.unit_diagram(values).items()}
    at_tip = diagram["M_end_1"] - diagram["M_end_0"] - 4 * diagram["M_parabola"]
    line, force = (
        8 * diagram["M_parabola"],
        np.where(support == CANTILEVER, at_tip, 4 * diagram["M_triangle"]),
    )
    solved = _solved(values, diagram, np.abs(line) * values["zg"], np.abs(force) * values["zg"], rows)
    # A moment at a free tip may turn with it. That share of the diagram takes the classical, lower value.
    at_free_tip = np.abs(values["psi"]) * ((support == CANTILEVER) & (case == END_MOMENTS))
    excess = np.maximum(solved["Mcr"] / tabulated["Mcr"] - 1, 0.0)
    solved["Mcr"] = solved["Mcr"] / (1 + np.where(at_free_tip > 0, at_free_tip * excess, 0.0))
    solved["Mcr"] = np.where(share < 1, share * solved["Mcr"] + (1 - share) * tabulated["Mcr"], solved["Mcr"])
    return merged(tabulated, solved, {name: choose(rows, solved[name], tabulated[name]) for name in _ANSWER})


def _about_z(values: Values, wanted: Wanted) -> Values:
    """Mz is taken as constant along the member. Where it changes sign, the other sense must hold too."""
    ndim = values["E"].ndim
    uniform = {"zg": padded(0.0, ndim), "load_case": padded(END_MOMENTS, ndim), "psi": padded(1.0, ndim)}
    if "support" in values:  # under a uniform moment a cantilever is half of a simple span
        free = values["support"] == CANTILEVER
        uniform |= {k: np.where(free, 2.0, values[k]) for k in ("kz_LT", "kw_LT")}
    critical = partial(_uniform_about_z, values | uniform)
    moment = critical(values["sense_z"])
    if np.any(reversal := values.get("reversal_z", 0.0)):
        moment = np.minimum(moment, critical(-values["sense_z"]) / reversal)
    return {"Mcr_rigid_z": moment}


def _uniform_about_z(values: Values, sense: Any) -> Any:
    return moment_by_factors(values | _signed(values, "z", sense), ())["Mcr"]
