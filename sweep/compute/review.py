"""Looks a request over before any work, for mistakes and for inputs that are probably not meant."""

import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from sweep.checks.catalogue import checks_made, offer
from sweep.checks.request import Request
from sweep.checks.results import warn_of_idle_inputs
from sweep.compute.drawing_check import check_drawing, probe_positions
from sweep.engine.chunk import Tally, Values
from sweep.engine.executor import Executor
from sweep.engine.frame import Frame
from sweep.engine.program import Program
from sweep.errors import InputWarning

RowInputs = Callable[[int], Mapping[str, Any]]


def review(request: Request, size: int, inputs_of_row: RowInputs, in_formulas: Collection[str] = ()) -> None:
    """`size` is the number of rows, and `in_formulas` the names that a study's expressions use."""
    warn_of_idle_inputs(request, in_formulas)
    check_drawing(request, size, lambda row: _as_drawn(request, inputs_of_row(row)))
    probe = partial(_probe, request, size, inputs_of_row)
    for check in checks_made(request) if size else ():
        for doubt in check.doubts(request, probe):
            warnings.warn(doubt, InputWarning, stacklevel=4)


def _as_drawn(request: Request, inputs: Mapping[str, Any]) -> dict[str, Any]:
    return {**inputs, **{inner: inputs[name] for inner, name in request.drawn_as.items()}}


def _probe(request: Request, size: int, inputs_of_row: RowInputs, names: Sequence[str]) -> Values:
    rows, inputs = (
        [_as_drawn(request, inputs_of_row(row)) for row in probe_positions(size)],
        request.section.inputs,
    )
    columns = [inputs[name] for name in request.given if name in inputs]
    values = {each.name: np.array([each.coded(row[each.name]) for row in rows]) for each in columns}
    request = replace(request, own=frozenset(), drawn_as={})  # the user's names are left behind
    program = Program(offer(request, columns), [len(rows)], dict.fromkeys(values, frozenset([0])), names)
    (frame,) = Executor(program).run(Frame((len(rows),), values, (), (0,)), Tally())
    return {name: np.broadcast_to(frame.values[name], len(rows)) for name in names}
