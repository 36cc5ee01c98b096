"""Deflection under the loads in service, against `w_limit` (7.2.4)."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from kernels.eurocode9.deflection import DEFLECTION_IN, DEFLECTION_OUT, WORK, deflection
from kernels.runtime.batch import Batch
from sweep.checks import loads
from sweep.checks.check import Check, Probe
from sweep.checks.moments import may_be_turned
from sweep.checks.request import Request
from sweep.codes.supports import CANTILEVER
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose, fields, without

_SECTION = ("cos_p", "sin_p", "Iy_p", "Iz_p", "top_p", "bottom_p", "right_p", "left_p")
_AGAINST_LIMIT = ("U_deflection", "load_factor_deflection")


def _is_loaded(request: Request) -> bool:
    return bool(request.among_given(*loads.SERVICE_LOADS)) or request.may_be("self_weight", np.any)


def stages(request: Request) -> Iterator[Stage]:
    if request.may_be("self_weight", np.any):
        yield Stage("line load in service", ("q_ser", "self_weight", "g_self"), ("q_service",), _line_load)
    else:
        yield alias("q_service", "q_ser")
    needs = ("support", "q_service", "F_ser", "L", "E", *_SECTION, *request.among_given("w_limit"))
    if request.has_material:
        may_hog = loads.may_be_restrained(request) or loads.may_lift(request, loads.SERVICE_LOADS)
        needs += ("fo", "Ieff_y+", *("Ieff_y-",) * may_hog, *("Ieff_z+", "Ieff_z-") * may_be_turned(request))
    gives = fields(DEFLECTION_OUT)
    yield Stage(
        "deflection",
        needs,
        gives if "w_limit" in request.given else without(gives, *_AGAINST_LIMIT),
        _deflection,
        60.0,
        is_main=True,
    )
    if "w_limit" not in request.given:  # asked for by name, it says what is missing
        yield Stage("deflection against its limit", ("w_limit",), _AGAINST_LIMIT, _deflection)


def _line_load(values: Values, wanted: Wanted) -> Values:
    return {"q_service": values["q_ser"] + (values["self_weight"] > 0) * values["g_self"]}


def _deflection(values: Values, wanted: Wanted) -> Values:
    """Without a material, and in a sense that cannot occur, the section is the gross one."""
    about_y = [values.get(f"Ieff_y{sense}", values["Iy_p"]) for sense in "+-"]
    about_z = [values.get(f"Ieff_z{sense}", values["Iz_p"]) for sense in "+-"]
    is_left = values["sin_p"] < 0  # of the side that a sagging moment compresses
    inputs: dict[str, Any] = {"fo": np.inf, "w_limit": np.inf} | values
    inputs |= loads.diagram_of_loads(values["support"], values["q_service"], values["F_ser"], values["L"])
    inputs |= {
        "cantilever": values["support"] == CANTILEVER,
        "Ieff_y_sagging": about_y[0],
        "Ieff_y_hogging": about_y[1],
    }
    inputs |= {"Ieff_z_sagging": choose(is_left, *about_z[::-1]), "Ieff_z_hogging": choose(is_left, *about_z)}
    batch = Batch()
    records = batch.read(DEFLECTION_IN, inputs), batch.scratch(WORK)
    return batch.run(deflection, *records, _AGAINST_LIMIT[1] in wanted, batch.write(DEFLECTION_OUT, wanted))


def _columns(request: Request) -> list[str]:
    """Without a material there is no strength to set beside it, so deflection gives no verdict."""
    return ["w_max", *("U_deflection",) * ("w_limit" in request.given and request.has_material)]


def _doubts(request: Request, probe: Probe) -> Iterator[str]:
    design = request.among_given("q_Ed", "F_Ed", "My_Ed")
    if design and "w_limit" in request.given and not request.among_given(*loads.SERVICE_LOADS):
        yield f"w_limit is checked under the member's own weight alone: {design[0]} needs a q_ser or F_ser"


CHECK = Check(
    "deflection",
    "Deflection",
    lambda request: request.has_length and _is_loaded(request),
    stages,
    _columns,
    _columns,
    "Deflection: no load in service is given.",
    doubts=_doubts,
)
