"""Tells a mistake in a drawing from a row in which a sound drawing degenerates."""

from collections.abc import Callable, Mapping

import numpy as np

from sweep.checks.request import Request
from sweep.engine.branching import Refused, Value
from sweep.errors import InputError
from sweep.sections.build import build_geometry, dimension_sources, weld_points
from sweep.sections.welds import check_welds
from sweep.status import Status

_MISTAKES = (
    Status.NO_WALLS,
    Status.NOT_CONNECTED,
    Status.WALLS_CROSS,
    Status.WALLS_OVERLAP,
    Status.NEAR_MISS,
    Status.WELD_OFF_SECTION,
)
_PROBES = 64


def check_drawing(request: Request, size: int, inputs_of_row: Callable[[int], Mapping[str, Value]]) -> None:
    """Refuse a drawing or a weld that has the same fault in all the rows that are tried, of `size`."""
    section = request.section
    if section.shape is not None and not section.welds:
        return
    sources, first = dimension_sources(section, request.given), None
    for row in probe_positions(size):
        inputs = {"r": 0.0, **inputs_of_row(row)}
        values = {name: np.asarray(inputs[source]) for name, source in sources.items()}
        try:
            with np.errstate(all="ignore"):
                check_welds(build_geometry(section, values), weld_points(section, values))
        except Refused as refusal:
            first = first or refusal
            is_fixed = section.shape is None and not section.names
            if refusal.status == first.status and (is_fixed or refusal.status in _MISTAKES):
                continue
        return
    if first is not None:
        raise InputError(f"section: {first}")


def probe_positions(size: int) -> list[int]:
    """All of a small space; else its ends and a fixed scatter between them."""
    if size <= _PROBES:
        return list(range(size))
    return [0, size - 1, *map(int, np.random.default_rng(0).integers(size, size=_PROBES - 2))]
