"""Parts that no rule covers: the finite strips say at what stress they buckle."""

from collections.abc import Sequence
from functools import partial, reduce

import numpy as np

from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.sections.geometry import Geometry, Part, Plates, Point, least


class _Strips:
    """The stresses of all walls, worked once for each direction of bending that is asked for in turn."""

    def __init__(self, geometry: Geometry, rows: Value) -> None:
        self._geometry, self._rows = geometry, rows
        self._last: tuple[Point | None, Sequence[Value]] | None = None

    def stress(self, part: Part, rows: Value, up: Point | None) -> Value:
        from sweep.checks.finite_strips import wall_stresses

        if self._last is None or self._last[0] is not up:
            self._last = up, wall_stresses(self._geometry, up, self._rows)
        return np.where(rows, least(self._last[1][wall] for wall in part.walls), 0.0)


def with_strips(request: Request, geometry: Geometry, plates: Plates, values: Values) -> Plates:
    """The plates, with a critical stress for each part that no rule covers and that may be above class 2."""
    if request.options.strips == "never" or not any(part.caution for part in plates.parts):
        return plates
    inverse_epsilon, doubtful = np.sqrt(values["fo"] / 250), {}
    for number, part in enumerate(plates.parts):
        if part.caution:
            beta2 = min(group.welded[bool(part.edge)].beta2 for group in request.edition.groups)
            rows = (part.least < 1) & (part.factor * part.b / part.t * inverse_epsilon > beta2)
            if np.any(rows):
                doubtful[number] = rows
    strips = _Strips(geometry, reduce(np.logical_or, doubtful.values(), False))
    parts = [
        part._replace(critical=partial(strips.stress, part, doubtful[number])) if number in doubtful else part
        for number, part in enumerate(plates.parts)
    ]
    return plates._replace(parts=parts)
