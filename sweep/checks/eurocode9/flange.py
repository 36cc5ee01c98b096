"""Transverse bending of the bottom flanges of a hat."""

from collections.abc import Iterator

import numpy as np

from kernels.mechanics.flange_bending import FLANGE_IN, FLANGE_OUT, flange_bending
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check
from sweep.checks.request import Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, flagged
from sweep.registry import results_of
from sweep.status import Status


def stages(request: Request) -> Iterator[Stage]:
    if request.section.shape == "hat":
        yield Stage("flange", fields(FLANGE_IN), fields(FLANGE_OUT), _flange, 300.0, is_main=True)


def _flange(values: Values, wanted: Wanted) -> Values:
    bare = values["c"] <= values["tw"]
    results = run_rows(flange_bending, FLANGE_IN, FLANGE_OUT, values, wanted)
    return {name: choose(bare, np.nan, value) for name, value in results.items()} | flagged(
        bare, Status.NO_FLANGE
    )


CHECK = Check(
    "flange",
    "Transverse bending of the flanges of a hat",
    lambda request: "q_Ed" in request.given and request.section.shape == "hat",
    stages,
    lambda _: results_of("flange"),
    lambda _: results_of("flange"),
)
