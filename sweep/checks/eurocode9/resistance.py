"""Resistances of the section (6.2), and the choice between the two senses of bending.

A name that ends in 0 leaves out the cross weld; one that ends in `_parts` leaves out distortion too.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.resistance import axial_resistance, fracture_resistance, moment_resistance
from sweep.checks import loads, moments, skew_plastic
from sweep.checks.check import Check
from sweep.checks.eurocode9.effective_section import BENDINGS, Bending
from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose
from sweep.registry import results_of
from sweep.sections.shapes import SHAPES

_OF_BEAMS = ("My_Ed", "L_LT", "kz_LT", "kw_LT", "load_case", "psi", "zg", "C1")
_FRACTURE = ("rho_u_haz", "fu", "gamma_M2")
_MOMENTS = ("M_Rd_parts", "M_Rd0", "M_Rd")
# The name of each value for the sense of the moment, and for one fixed sense. `{}` is the axis.
_BY_SENSE = {
    "class_{}": "section_class",
    "Ieff_{}": "Ieff",
    "Weff_{}": "Weff",
    "alpha_{}": "alpha",
    "Wel_p_{}": "Wel",
    "M{}_Rd": "M_Rd",
    "M{}_Rd0": "M_Rd0",
    "M{}_Rd_parts": "M_Rd_parts",
}
_IN_OTHER_SENSE = {
    "M{}_Rd_opposite": "M_Rd",
    "M{}_Rd0_opposite": "M_Rd0",
    "class_{}_opposite": "section_class",
}


def is_beam(request: Request) -> bool:
    """Whether the inputs speak of bending about y."""
    return bool(request.among_given(*_OF_BEAMS)) or loads.has_loads(request)


def stages(request: Request) -> Iterator[Stage]:
    yield from moments.stages(request)
    yield from skew_plastic.stages(request)
    weld = ("cross_weld", "omega_0", *_FRACTURE) * request.has_cross_weld
    needs = ("fo", "gamma_M1", "A_eff", "A_haz", "N_d_cap", *weld, *("A", "A_eff_weld") * bool(weld))
    yield Stage("axial resistance", needs, ("N_c_Rd_parts", "N_c_Rd0", "N_c_Rd", "N_t_Rd"), _axial, 2.0)
    for bending in BENDINGS:
        if bending.sense < 0 and _is_same_both_ways(request, bending.axis):
            yield from (alias(name + bending.suffix, f"{name}_{bending.axis}+") for name in _MOMENTS)
            continue
        needs = ("fo", "gamma_M1", *(name + bending.suffix for name in ("alpha", "Wel", "M_d_cap")), *weld)
        needs += (f"alpha_weld{bending.suffix}",) * bool(weld)
        needs += (f"Wpl_skew_{bending.axis}",) * moments.may_be_turned(request)
        gives = tuple(name + bending.suffix for name in _MOMENTS)
        yield Stage("moment resistance", needs, gives, partial(_bending, bending), 2.0)
    for axis in "yz":
        for turn, names in ((1, _BY_SENSE), (-1, _IN_OTHER_SENSE)):
            yield from (
                for_sense(request, axis, name.format(axis), source, turn) for name, source in names.items()
            )
        yield _for_both_ends(request, axis, f"M{axis}_Rd0")
        yield _for_both_ends(request, axis, f"M{axis}_Rd")


def _fracture(values: Values, gross: Value) -> Value:
    return choose(values["cross_weld"], fracture_resistance(gross, *map(values.get, _FRACTURE)), np.inf)


def _with_weld(values: Values, unwelded: Value, at_weld: Value) -> Value:
    return choose(values["cross_weld"], np.minimum(unwelded, at_weld), unwelded)


def _axial(values: Values, wanted: Wanted) -> Values:
    strength = values["fo"], values["gamma_M1"]
    parts, tension = (axial_resistance(values[area], *strength) for area in ("A_eff", "A_haz"))
    unwelded = welded = np.fmin(parts, values["N_d_cap"])
    if "cross_weld" in values:
        at_weld = axial_resistance(values["A_eff_weld"], *strength)
        welded = _with_weld(values, unwelded, np.fmin(at_weld, values["omega_0"] * values["N_d_cap"]))
        tension = np.minimum(tension, _fracture(values, values["A"]))
    return {"N_c_Rd_parts": parts, "N_c_Rd0": unwelded, "N_c_Rd": welded, "N_t_Rd": tension}


def _bending(bending: Bending, values: Values, wanted: Wanted) -> Values:
    alpha, Wel, cap = (values[name + bending.suffix] for name in ("alpha", "Wel", "M_d_cap"))
    strength = values["fo"], values["gamma_M1"]
    most = values.get(f"Wpl_skew_{bending.axis}", np.inf) / Wel
    parts = moment_resistance(np.minimum(alpha, most), Wel, *strength)
    unwelded = welded = np.fmin(parts, cap)
    if "cross_weld" in values:
        softened = np.minimum(values[f"alpha_weld{bending.suffix}"], values["omega_0"] * most)
        at_weld = np.fmin(moment_resistance(softened, Wel, *strength), values["omega_0"] * cap)
        welded = _with_weld(values, unwelded, np.minimum(at_weld, _fracture(values, Wel)))
    return {
        name + bending.suffix: value for name, value in zip(_MOMENTS, (parts, unwelded, welded), strict=True)
    }


def for_sense(request: Request, axis: str, name: str, source: str, turn: int = 1) -> Stage:
    """The stage that picks `source` for the sense of the moment, or with a `turn` of -1 for the other."""
    if _is_same_both_ways(request, axis):
        return alias(name, source + Bending(axis, 1).suffix)
    sources = [source + Bending(axis, turn * sense).suffix for sense in moments.senses(request, axis)]
    if len(sources) == 1:
        return alias(name, *sources)

    def run(values: Values, wanted: Wanted) -> Values:
        return {name: choose(values[f"sense_{axis}"] > 0, values[sources[0]], values[sources[1]])}

    return Stage(name, (f"sense_{axis}", *sources), (name,), run)


def _is_same_both_ways(request: Request, axis: str) -> bool:
    section = request.section
    return section.shape is not None and not section.welds and axis in SHAPES[section.shape].symmetric_about


def _for_both_ends(request: Request, axis: str, own: str) -> Stage:
    """A moment that changes sign must also fit the resistance in the other sense."""
    name, opposite, reversal = f"{own}_both", f"{own}_opposite", f"reversal_{axis}"
    if _is_same_both_ways(request, axis) or not moments.may_reverse(request, axis):
        return alias(name, own)

    def run(values: Values, wanted: Wanted) -> Values:
        return {name: np.minimum(values[own], values[opposite] / np.abs(values[reversal]))}

    return Stage(name, (own, opposite, reversal), (name,), run, 3.0)


def _usual(request: Request) -> list[str]:
    names = ["class_N"] if request.has_length else ["class_N", "class_y", "N_c_Rd", "My_Rd", "Mz_Rd"]
    names += ["class_y", "My_Rd"] if is_beam(request) else []
    return names + (["class_z", "Mz_Rd"] if "Mz_Ed" in request.given else [])


def _working(request: Request) -> list[str]:
    of_axis = ("M{}_Rd0", "M{}_Rd_parts", "M{}_Rd0_both", "M{}_Rd_both", "sense_{}")
    names = ["A_local", "omega_0", "is_long_zone", "N_c_Rd0", "N_c_Rd_parts"]
    names += ["class_N_weld"] * request.has_cross_weld
    return names + [name.format(axis) for axis in "yz" for name in of_axis]


CHECK = Check(
    "resistance",
    "Resistance of the section",
    lambda request: request.has_material,
    stages,
    lambda _: results_of("effective"),
    _usual,
    "Resistance and buckling: no material is given.",
    working=_working,
    doubts=moments.doubts,
)
