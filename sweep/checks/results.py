"""Which results a request gets when it names none, or asks for all."""

import warnings
from collections.abc import Collection

import numpy as np

from sweep.checks.defaults import LENGTH_FACTORS, LENGTHS
from sweep.checks.eurocode9.column import CRITICAL_LOADS
from sweep.checks.eurocode9.material import HAZ_FACTORS
from sweep.codes.moment_factors import END_MOMENTS
from sweep.engine.stage import Request, without
from sweep.errors import InputWarning
from sweep.registry import results_of
from sweep.sections.build import dimension_sources

_ACTIONS = ("N_Ed", "My_Ed", "Mz_Ed")
_OF_BEAMS = ("My_Ed", "L_LT", "kz_LT", "kw_LT", "load_case", "psi", "zg", "C1")


def all_results(request: Request) -> list[str]:
    """All that the inputs allow."""
    names, has_length = results_of("section"), bool(request.among_given(*LENGTHS))
    if request.has_material:
        names += results_of("effective", *(("column", "beam") if has_length else ()))
        if request.among_given(*_ACTIONS):
            names += results_of("interaction") if has_length else ["U_section"]
    elif has_length:
        names += [*CRITICAL_LOADS, "Mcr"]
    return names + (
        results_of("flange") if "q_Ed" in request.given and request.section.shape == "hat" else []
    )


def usual_results(request: Request) -> list[str]:
    """A short set, with the bending results only where the study is about bending."""
    allowed = all_results(request)
    if not request.has_material and "q_Ed" not in request.given and request.among_given(*LENGTHS, *_ACTIONS):
        return ["N_b_Rd"]  # which is refused for want of a material
    names = ["mass", "class_N", "N_b_Rd", "mode", "U", "load_factor", *results_of("flange")]
    if "N_b_Rd" not in allowed:
        names += [
            "A",
            "Iy",
            "Iz",
            "It",
            "Iw",
            "Wel_y",
            "Wel_z",
            "class_y",
            "N_c_Rd",
            "My_Rd",
            "Mz_Rd",
            "U_section",
        ]
    if request.among_given(*_OF_BEAMS):
        names += ["class_y", "My_Rd", "M_b_Rd"]
    if request.among_given("Mz_Ed"):
        names += ["class_z", "Mz_Rd"]
    return [name for name in allowed if name in names]


def warn_of_idle_inputs(request: Request, in_formulas: Collection[str] = ()) -> None:
    """An input that changes nothing is probably not doing what its author thinks."""
    given, idle = request.given, {}
    other_key = {"buckling_class": "heat_treated", "heat_treated": "buckling_class"}[
        request.edition.sorted_by
    ]
    if request.edition.sorted_by not in given:
        idle[other_key] = f"{request.edition.name} sorts materials by {request.edition.sorted_by}"
    idle |= {factor: f"{length} is given" for length, factor in LENGTH_FACTORS.items() if length in given}
    if not request.section.welds and not request.has_cross_weld and "cross_weld" not in given:
        idle |= dict.fromkeys(("b_haz", *HAZ_FACTORS), "the section has no welds and cross_weld is not set")
    if request.section.shape and "t" not in dimension_sources(request.section, given).values():
        idle["t"] = "every wall has a thickness of its own"
    if not request.has_material:
        idle |= dict.fromkeys(("N_Ed", "Mz_Ed"), "without a material there are no resistances")
    if request.may_be("zg", np.any) and not request.among_given("load_case", "C2"):
        idle["zg"] = "end moments have no load height; set load_case"
    if (
        request.may_be("psi", lambda psi: psi != 1)
        and "load_case" in given
        and not request.may_be("load_case", lambda case: case == END_MOMENTS)
    ):
        idle["psi"] = "it belongs to load_case = 'end_moments'"
    for name in request.among_given(*without(idle, *in_formulas)):
        warnings.warn(f"{name} has no effect: {idle[name]}", InputWarning, stacklevel=4)
