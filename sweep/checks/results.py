"""Which results a request gets when it names none, or asks for all."""

import warnings
from collections.abc import Collection

import numpy as np

from sweep.checks import loads
from sweep.checks.catalogue import checks_made, has_totals
from sweep.checks.eurocode9.material import HAZ_FACTORS
from sweep.checks.request import LENGTH_FACTORS, LENGTHS, Request
from sweep.checks.totals import TOTALS
from sweep.codes.moment_factors import END_MOMENTS
from sweep.engine.stage import without
from sweep.errors import InputWarning
from sweep.sections.build import dimension_sources


def all_results(request: Request) -> list[str]:
    """All that the inputs allow."""
    names = [name for check in checks_made(request) for name in check.columns(request)]
    names += TOTALS * has_totals(request)
    return [name for name in dict.fromkeys(names) if name not in request.own]


def usual_results(request: Request) -> list[str]:
    """The short set that a study stores unless it names its columns."""
    asks_for_strength = (
        request.among_given(*LENGTHS, "N_Ed", "My_Ed", "Mz_Ed") and "q_Ed" not in request.given
    )
    if asks_for_strength and not request.has_material:
        return ["N_b_Rd"]  # which is refused for want of a material
    names = {name for check in checks_made(request) for name in check.usual(request)}
    return [name for name in all_results(request) if name in names or name in TOTALS]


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
        actions = ("N_Ed",) if request.options.axes == "drawn" else ("N_Ed", "Mz_Ed")  # it may enter Mcr
        idle |= dict.fromkeys(actions, "without a material there are no resistances")
    has_height = (
        request.among_given("load_case", "C2") or loads.bend(request) or loads.may_be_cantilever(request)
    )
    if request.may_be("zg", np.any) and not has_height:
        idle["zg"] = "end moments have no load height; set load_case"
    if (
        request.may_be("psi", lambda psi: psi != 1)
        and "load_case" in given
        and not request.may_be("load_case", lambda case: case == END_MOMENTS)
    ):
        idle["psi"] = "it belongs to load_case = 'end_moments'"
    idle |= loads.idle_inputs(request)
    for name in request.among_given(*without(idle, *in_formulas)):
        warnings.warn(f"{name} has no effect: {idle[name]}", InputWarning, stacklevel=4)
