"""Transverse bending of the bottom flanges of a hat under its loads, and the check of those stresses."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.flange_stress import STRESS_IN, STRESS_OUT, flange_stresses
from kernels.mechanics.flange_bending import FLANGE_IN, FLANGE_OUT, flange_bending
from kernels.runtime.batch import run_rows
from sweep.checks import loads
from sweep.checks.check import Check
from sweep.checks.eurocode9.bending_with_shear import Along
from sweep.checks.request import Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, flagged
from sweep.registry import results_of
from sweep.status import Status


def _applies(request: Request) -> bool:
    return request.section.shape == "hat" and loads.has_loads(request)


def stages(request: Request) -> Iterator[Stage]:
    if request.section.shape != "hat":
        return
    yield Stage("flange", fields(FLANGE_IN), fields(FLANGE_OUT), _flange, 300.0, is_main=True)
    welds = ("rho_o_haz",) * bool(request.section.welds) + (
        "cross_weld",
        "rho_o_haz",
    ) * request.has_cross_weld
    yield Stage(
        "strength of the flanges", ("fo", "gamma_M1", *welds), ("f_flange",), partial(_strength, request)
    )
    yield Stage(
        "flange stresses", (*fields(STRESS_IN), "c"), fields(STRESS_OUT), _stresses, 3.0, is_main=True
    )
    along = Along(request, with_shear=False)
    gives = ("U_flange", "load_factor_flange", "sum_with_lateral")
    needs = (*along.needs, *fields(STRESS_OUT))
    yield Stage("flange check", needs, gives, partial(_check, along), 150.0, is_main=True)


def _flange(values: Values, wanted: Wanted) -> Values:
    bare = values["c"] <= values["tw"]
    results = run_rows(flange_bending, FLANGE_IN, FLANGE_OUT, values, wanted)
    return {name: choose(bare, np.nan, value) for name, value in results.items()} | flagged(
        bare, Status.NO_FLANGE
    )


def _strength(request: Request, values: Values, wanted: Wanted) -> Values:
    """Any weld is taken to soften the corners."""
    is_welded = np.asarray(bool(request.section.welds) | values.get("cross_weld", np.False_))
    return {"f_flange": choose(is_welded, values.get("rho_o_haz"), 1.0) * values["fo"] / values["gamma_M1"]}


def _stresses(values: Values, wanted: Wanted) -> Values:
    ratios = run_rows(flange_stresses, STRESS_IN, STRESS_OUT, values, wanted)
    return {name: choose(values["c"] <= values["tw"], 0.0, ratio) for name, ratio in ratios.items()}


def _check(along: Along, values: Values, wanted: Wanted) -> Values:
    """The elastic stresses of the loads; and the section's own sum, with the lateral stress on top."""
    elastic = np.maximum(values["edge_ratio"], values["corner_ratio"])
    with_factor = "load_factor_flange" in wanted
    whole = along.run(values, ("U", *("load_factor",) * with_factor), values["lateral_ratio"])
    results = {"U_flange": np.maximum(elastic, whole["U"]), "sum_with_lateral": whole["U"]}
    return results | (
        {"load_factor_flange": np.minimum(1 / elastic, whole["load_factor"])} if with_factor else {}
    )


def _columns(request: Request) -> list[str]:
    return [name for name in results_of("flange") if name != "U_flange" or request.has_material]


CHECK = Check("flange", "Transverse bending of the flanges of a hat", _applies, stages, _columns, _columns)
