"""Tells a mistake in a drawing from a row in which a sound drawing degenerates."""

from collections.abc import Iterable, Mapping

import numpy as np

from sweep.errors import InputError
from sweep.sections.build import build_geometry, weld_points
from sweep.sections.cases import Refused, Value
from sweep.sections.section import Section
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
PROBES = 64


def check_drawing(section: Section, rows: Iterable[Mapping[str, Value]]) -> None:
    """Refuse a drawing or a weld that has the same fault in all these rows."""
    if section.shape is not None and not section.welds:
        return
    first = None
    for values in rows:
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
    if size <= PROBES:
        return list(range(size))
    return [0, size - 1, *map(int, np.random.default_rng(0).integers(size, size=PROBES - 2))]
