"""The moment at which an open section flattens as it bends (Brazier's effect).

A curvature κ presses each wall towards the neutral axis with E·κ²·z·t. The section yields to that as a
frame, in a shape φ. With f = ∫z·φ dA and h = ∫φ² dA, its second moment is I·(1 - s + s/(1 + x)²), where
x = E·κ²·h/f and s = f²/(h·I) is the share that it can lose. If s is near 1, the moment peaks at x = 1/3.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry

Array = NDArray[np.float64]

_NO_LIMIT, _FULL_LIMIT = 0.45, 0.7  # of s: a section that keeps most of its I only curls a little
_PLATE = 12 * (1 - 0.3**2)
_STATIONS = (np.arange(4) + 0.5) / 4  # each wall is this many hinged lumps


@lru_cache(maxsize=64)
def _beyond(ends: tuple[tuple[int, int], ...]) -> Array | None:
    """[k, j] is 1 where lump j lies on the far side of lump k from the first node. None with a cell."""
    count = len(_STATIONS)
    beyond, before = np.zeros((count * len(ends),) * 2), {ends[0][0]: list[int]()}
    left = dict(enumerate(ends))
    while left:
        wall, (start, end) = next((n, pair) for n, pair in left.items() if before.keys() & pair)
        if start in before and end in before:
            return None
        near, far, turn = (start, end, 1) if start in before else (end, start, -1)
        before[far] = list(before[near])
        for lump in range(count * wall, count * (wall + 1))[::turn]:
            beyond[before[far], lump] = 1
            before[far].append(lump)
        del left[wall]
    return beyond


def flattening_moment(geometry: Geometry, up: tuple[Value, Value], E: Value, inertia: Value) -> Value:
    """For bending that compresses the side `up`, with this second moment; infinite if there is no limit."""
    beyond = _beyond(geometry.ends)
    if beyond is None:
        return np.inf
    lumps = []
    for wall in geometry.walls:
        start, along = geometry.nodes[wall.start], geometry.nodes[wall.end].minus(geometry.nodes[wall.start])
        width = along.norm() / len(_STATIONS)
        for station in _STATIONS:
            (y, z), t = start.along(along, station), wall.t0 + station * (wall.t1 - wall.t0)
            lumps += [y * up[1] - z * up[0], y * up[0] + z * up[1], width * t, _PLATE * width / (t * t * t)]
    table = np.stack(np.broadcast_arrays(*lumps))
    across, height, area, hinge = (table[n::4] for n in range(4))

    def mean(values: Array) -> Value:
        return (area * values).sum(axis=0) / area.sum(axis=0)

    def levelled(values: Array) -> Value:
        return values - mean(values) - across * mean(values * across) / (mean(across * across) + 1e-12)

    across = across - mean(across)
    load = area * levelled(height)
    moment = np.tensordot(beyond, load * across, 1) - across * np.tensordot(beyond, load, 1)
    turn = moment * hinge  # here f, φ and h are those for E = 1
    shape = levelled(across * np.tensordot(beyond.T, turn, 1) - np.tensordot(beyond.T, turn * across, 1))
    f, h = (moment * turn).sum(axis=0), (area * shape * shape).sum(axis=0)
    with np.errstate(all="ignore"):
        s = np.minimum(f * f / (h * inertia), 1)
        counted = np.minimum((s - _NO_LIMIT) / (_FULL_LIMIT - _NO_LIMIT), 1)
        return np.where(counted > 0, E * inertia * np.sqrt(f / (3 * h)) * (1 - 7 / 16 * s) / counted, np.inf)
