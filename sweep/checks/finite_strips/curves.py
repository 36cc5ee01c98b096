"""Signature curves, mode shapes, and the local stress of each wall."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sweep.checks.finite_strips.corners import sharpened
from sweep.checks.finite_strips.modes import section_modes
from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry, Point, Wall, greatest

Array = NDArray[np.float64]
Gradient = tuple[Value, Value] | None  # the unit vector to the compressed side; None for uniform compression

# Where every wall is cut, and the shortest half-wave for which that will do, over the widest wall.
# Short waves keep to the edges, above all where bending compresses only a narrow band of a wall.
_WHOLE, _THIRDS, _GRADED = (0.0, 1.0), (0.0, 0.22, 0.78, 1.0), (0.0, 0.06, 0.22, 0.5, 0.78, 0.94, 1.0)
_MESHES_COMPRESSED = {_WHOLE: 0.1, _GRADED: 0.0}
_MESHES_BENT = {_WHOLE: 0.8, _THIRDS: 0.1, _GRADED: 0.0}


def _divided(
    nodes: Sequence[Point], walls: Sequence[Wall], cuts: Sequence[float]
) -> tuple[list[Point], list[Wall]]:
    """Each wall cut at these shares of its width, which run from 0 to 1."""
    points, pieces = list(nodes), []
    for start, end, t0, t1 in walls:
        inner = range(len(points), len(points) + len(cuts) - 2)
        points += [nodes[start].along(nodes[end].minus(nodes[start]), cut) for cut in cuts[1:-1]]
        stations = zip((start, *inner, end), (t0 + (t1 - t0) * cut for cut in cuts), strict=True)
        pieces += [Wall(one[0], other[0], one[1], other[1]) for one, other in pairwise(stations)]
    return points, pieces


def signature(
    geometry: Geometry, half_waves: ArrayLike, gradient: Gradient = None, E: Value = 70_000.0
) -> Array:
    """The lowest critical stress at the most compressed point of the midline; infinite if there is none.

    The half-waves broadcast against the rows of the geometry.
    """
    from sweep.checks.finite_strips.model import midline

    (nodes, walls), waves = midline(geometry), np.asarray(half_waves, np.float64)
    widest = greatest(nodes[wall.end].minus(nodes[wall.start]).norm() for wall in walls)
    left = np.ones(np.broadcast_shapes(waves.shape, np.shape(widest)), bool)
    stresses = np.full(left.shape, np.nan)
    for cuts, shortest in (_MESHES_BENT if gradient else _MESHES_COMPRESSED).items():
        if (rows := left & (waves >= shortest * widest)).any():
            stresses = np.where(rows, _curves(*_divided(nodes, walls, cuts), gradient, waves, rows), stresses)
            left &= ~rows
    return np.asarray(E * stresses)


def _curves(
    nodes: Sequence[Point], walls: Sequence[Wall], gradient: Gradient, waves: Array, wanted: Value
) -> Array:
    """The kernel takes the half-waves of each section as one line, and skips those that are not positive."""
    from kernels.mechanics.strips.curve import signature_curves
    from sweep.checks.finite_strips.model import Model

    model = Model(nodes, walls, gradient or ())
    shape = np.broadcast_shapes(model.shape, np.shape(wanted))
    sizes = (1,) * (len(shape) - len(model.shape)) + model.shape
    order = sorted(range(len(shape)), key=lambda axis: sizes[axis] == 1)
    turned = np.broadcast_to(np.where(wanted, waves, 0.0), shape).transpose(order)
    lines = np.array(turned, order="C").reshape(model.count, -1)
    signature_curves(model.drawn, model.columns(gradient or (0, 0)), model.assembly, lines)
    return lines.reshape(turned.shape).transpose(np.argsort(order))


def mode_shape(geometry: Geometry, half_wave: float, gradient: Gradient = None) -> tuple[Array, Array]:
    """Points of one section's midline, and how they move in its lowest mode: each as [wall, 9, (y, z)].

    The largest move is 1.
    """
    from kernels.mechanics.strips.shapes import lowest_mode
    from sweep.checks.finite_strips.model import Model, midline

    nodes, walls = _divided(*midline(geometry), np.linspace(0, 1, 9).tolist())
    model = Model(nodes, walls, gradient or ())
    moves = np.empty((len(model.pattern.place), 2))
    lowest_mode(model.drawn, model.columns(gradient or (0, 0)), model.assembly, float(half_wave), moves)
    along = [[walls[n].start, *(wall.end for wall in walls[n : n + 8])] for n in range(0, len(walls), 8)]
    points = np.array(
        [[[np.asarray(value).item() for value in nodes[node]] for node in wall] for wall in along]
    )
    moves = moves[[[model.pattern.place[node] for node in wall] for wall in along]]
    return points, moves / np.linalg.norm(moves, axis=-1).max()


def wall_stresses(
    geometry: Geometry, gradient: Gradient = None, rows: Value = True, E: Value = 70_000.0
) -> list[Array]:
    """For each wall, the stress at the section's most compressed point at which that wall buckles locally.

    It is infinite outside `rows`, and for a wall that never buckles.
    """
    from kernels.mechanics.strips.shapes import local_stresses
    from sweep.checks.finite_strips.model import Model

    model = Model(sharpened(geometry.nodes, geometry.walls), geometry.walls, gradient or (), rows)
    stresses = np.empty((model.count, len(geometry.walls)))
    local_stresses(model.drawn, model.columns(gradient or (0, 0)), model.assembly, stresses)
    stresses = model.spread(stresses, np.inf)
    # A plate with a small stiffener buckles as a whole, below the panels that the kernel has seen.
    (cos, sin), load = (gradient, "z+") if gradient else ((1.0, 0.0), "N")
    axes = {"E": np.ones(()), "cos_p": np.asarray(cos), "sin_p": np.asarray(sin)}
    whole = section_modes(geometry, axes, [load], False, rows, with_member=False)[load].local[..., None]
    least = stresses.min(axis=-1, keepdims=True)
    with np.errstate(invalid="ignore"):
        stresses = stresses * np.fmin(whole / least, 1.0) ** np.fmin(least / stresses, 1.0)
    return [E * wall for wall in np.moveaxis(stresses, -1, 0)]
