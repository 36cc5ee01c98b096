"""Shear and torsion: the forces that act, the resistances, and their check (6.2.6, 6.2.7)."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from kernels.eurocode9.shear import CHECK_IN, CHECK_OUT, shear_check
from kernels.runtime.batch import run_rows
from sweep.checks import loads
from sweep.checks.check import Check, Probe
from sweep.checks.eurocode9.effective import lay_out
from sweep.checks.eurocode9.shear_section import RESISTANCES, resistances
from sweep.checks.moments import may_be_turned
from sweep.checks.request import Request
from sweep.codes.moment_factors import END_MOMENTS
from sweep.engine.arrays import by_cases
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose, fields
from sweep.registry import results_of

GIVEN_FORCES = ("Vy_Ed", "Vz_Ed", "T_Ed")


def moment_varies(request: Request) -> bool:
    """Whether a given My_Ed may change along a known length, which takes a shear force."""
    varies = request.may_be("psi", lambda psi: psi != 1) or request.may_be(
        "load_case", lambda case: case != END_MOMENTS
    )
    return varies and request.has_length and "My_Ed" in request.given


def acts(request: Request) -> bool:
    """Whether there may be any shear force or torque."""
    is_loaded = loads.has_loads(request) and request.has_length
    return bool(request.among_given(*GIVEN_FORCES)) or is_loaded or moment_varies(request)


def is_along_principal_axes(request: Request) -> bool:
    """Loads act along the drawing's z. So do the shears, unless something is given about principal axes."""
    only_loads = loads.has_loads(request) and not request.among_given("My_Ed", "Vy_Ed", "Vz_Ed")
    return may_be_turned(request) and request.options.axes != "drawn" and not only_loads


def spills(request: Request) -> bool:
    """Whether the loads' shear has a part along the y of the shears."""
    return is_along_principal_axes(request) and loads.has_loads(request) and "Vz_Ed" not in request.given


def shear_axes(is_principal: bool, values: Values) -> Values:
    """The direction of the y of the shears."""
    return (
        {"cos": values["cos_p"], "sin": values["sin_p"]}
        if is_principal
        else {"cos": np.ones(()), "sin": np.zeros(())}
    )


def welding(request: Request) -> tuple[str, ...]:
    """What `lay_out` needs beside the geometry."""
    return ("rho_o_haz", "process", *request.among_given("b_haz")) if request.section.welds else ()


def stages(request: Request) -> Iterator[Stage]:
    yield from _forces(request)
    is_principal = is_along_principal_axes(request)
    needs = (
        *request.dimensions,
        "fo",
        "gamma_M1",
        "Wt",
        *welding(request),
        *("cos_p", "sin_p") * is_principal,
    )
    needs += ("cross_weld", "rho_o_haz") * request.has_cross_weld

    def run(values: Values, wanted: Wanted) -> Values:
        return by_cases(partial(_resistances, request, is_principal, wanted), values, values["fo"].ndim)

    cost = 40.0 * request.walls
    yield Stage("shear resistance", needs, RESISTANCES, run, cost, request.geometry_rows, is_main=True)
    check = partial(run_rows, shear_check, CHECK_IN, CHECK_OUT)
    yield Stage("shear", fields(CHECK_IN), fields(CHECK_OUT), check, 3.0, is_main=True)


def _resistances(request: Request, is_principal: bool, wanted: Wanted, values: Values) -> Values:
    geometry = request.geometry(values)
    across = choose(values["cross_weld"], values["rho_o_haz"], 1.0) if "cross_weld" in values else 1.0
    inputs = values | shear_axes(is_principal, values) | {"rho_across": np.asarray(across)}
    return resistances(geometry, lay_out(request, geometry, values)[0], inputs, wanted)


def _forces(request: Request) -> Iterator[Stage]:
    """`V_throughout` acts at every section; the diagram's own shear acts where it is."""
    is_loaded = loads.has_loads(request)
    if "Vz_Ed" in request.given:
        yield alias("V_throughout", "V_max")
    elif is_loaded and not loads.bend(request):
        yield Stage(
            "shear of the loads", ("support", "q_design", "F_Ed", "L"), ("V_throughout",), _of_loads, 15.0
        )
    else:
        yield Stage("V_throughout", (), ("V_throughout",), lambda *_: {"V_throughout": 0.0})
    if loads.bend(request) or moment_varies(request):
        yield Stage(
            "shear of the diagram", (*loads.DIAGRAM_NAMES, "L", "V_throughout"), ("Vz_Ed",), _implied, 10.0
        )
    else:
        yield alias("Vz_Ed", "V_throughout")
    yield Stage("largest shear", ("Vz_Ed",), ("V_max",), lambda values, _: {"V_max": np.abs(values["Vz_Ed"])})
    if spills(request):
        yield Stage("shear along y", ("Vy_Ed", "Vz_Ed", "sin_p"), ("Vy_shear",), _with_spill)
    else:
        yield alias("Vy_shear", "Vy_Ed")


def _of_loads(values: Values, wanted: Wanted) -> Values:
    diagram = loads.diagram_of_loads(values["support"], values["q_design"], values["F_Ed"], values["L"])
    return {"V_throughout": loads.extremes_of(diagram, "steepest")["steepest"] / values["L"]}


def _implied(values: Values, wanted: Wanted) -> Values:
    largest = loads.extremes_of(values, "steepest")["steepest"] / values["L"]
    return {"Vz_Ed": np.maximum(largest, values["V_throughout"])}


def _with_spill(values: Values, wanted: Wanted) -> Values:
    return {"Vy_shear": np.abs(values["Vy_Ed"]) + np.abs(values["Vz_Ed"] * values["sin_p"])}


def _describe(request: Request, working: Mapping[str, float], name: str) -> str:
    if not working["shear_ratio"]:
        return "torsion"
    axis = (
        "y" if abs(working["Vy_shear"]) / working["Vy_Rd"] > abs(working["Vz_Ed"]) / working["Vz_Rd"] else "z"
    )
    buckles = working[f"Av_buckling_{axis}"] < working[f"Av_haz_{axis}"]
    return "shear" + " buckling" * buckles + " with torsion" * (working["torque_ratio"] > 0)


def _doubts(request: Request, probe: Probe) -> Iterator[str]:
    given = request.among_given("Vy_Ed", "Vz_Ed")
    is_silent = given and request.options.axes is None and not request.among_given("My_Ed", "Mz_Ed")
    if is_silent and may_be_turned(request) and np.any(np.abs(probe(["theta"])["theta"]) > 0.5):
        yield (
            f"{given[0]} acts along a principal axis, and those of this section are turned from the drawn "
            "ones: set the option axes to 'drawn' or 'principal'"
        )


def _usual(request: Request) -> list[str]:
    return [
        "U_shear",
        "Vz_Rd",
        *("Vy_Rd",) * ("Vy_Ed" in request.given),
        *("T_Rd",) * ("T_Ed" in request.given),
    ]


CHECK = Check(
    "shear",
    "Shear and torsion",
    lambda request: request.has_material and acts(request),
    stages,
    lambda _: results_of("shear"),
    _usual,
    "Shear and torsion: no shear force, torque or load is given, and the moment implies none.",
    _describe,
    doubts=_doubts,
)
