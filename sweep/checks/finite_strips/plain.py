"""Tells the sections that have no distortional mode of their own."""

import math
from collections import defaultdict
from itertools import combinations, pairwise

import numpy as np

from sweep.checks.finite_strips.corners import STRAIGHT, branches, ramp
from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry, Point, least


def plainness(geometry: Geometry) -> tuple[Value, Value]:
    """Whether the section has at most three flat plates, and whether it is a plain box or tube.

    Three plates cannot move in their planes but as a rigid section does. A box or tube can, as a lozenge or
    an oval, but that counts with the member's modes. Rounded corners must have been made sharp.
    """
    leaving: dict[int, list[Point]] = defaultdict(list)
    for wall in geometry.walls:
        along = geometry.nodes[wall.end].minus(geometry.nodes[wall.start])
        leaving[wall.start].append(along)
        leaving[wall.end].append(Point(-along.y, -along.z))
    if sum(len(walls) > 1 for walls in leaving.values()) <= 1:  # the plates of a star move with its centre
        return True, False
    pairs = [pair for walls in leaving.values() for pair in combinations(walls, 2)]
    turns = [np.arctan2(np.abs(one.cross(other)), -one.dot(other)) for one, other in pairs]
    widths = [np.minimum(one.norm(), other.norm()) for one, other in pairs]
    perimeter = sum(along.norm() for walls in leaving.values() for along in walls) / 2
    # This curvature bows a quarter of the midline by a twentieth of its thickness, however fine its facets.
    flat = 6 * least(wall.t for wall in geometry.walls) / (perimeter * perimeter)
    in_line = [turn < np.minimum(flat * width, STRAIGHT) for turn, width in zip(turns, widths, strict=True)]
    if any(len(walls) != 2 for walls in leaving.values()):
        return len(geometry.walls) - sum(in_line) <= 3, False
    kinked = sum(
        width * (~straight & (turn < 0.9))
        for width, turn, straight in zip(widths, turns, in_line, strict=True)
    )
    is_convex = sum(turns) < 2 * math.pi + STRAIGHT * len(pairs)
    return False, (is_convex & (kinked < 0.03 * perimeter)) | (roundness(geometry) == 1)


def roundness(geometry: Geometry) -> Value:
    """1 for a round tube in 12 facets or more. It falls to 0 at 8 facets, or at an oval of 3 to 2."""
    (path, _), *others = branches(geometry.ends)
    if others or path[0] != path[-1] or len(path) < 8:
        return 0.0
    sides = list(pairwise(geometry.nodes[node] for node in path))
    area = np.abs(sum(start.cross(end) for start, end in sides)) / 2
    perimeter = sum(end.minus(start).norm() for start, end in sides)
    return ramp(4 * math.pi * area / (perimeter * perimeter), 0.948, 0.975)
