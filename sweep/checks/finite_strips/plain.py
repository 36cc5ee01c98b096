"""Tells the sections that have no distortional mode of their own."""

import math
from collections import defaultdict
from itertools import combinations, pairwise

import numpy as np

from sweep.checks.finite_strips.corners import STRAIGHT, branches, ramp
from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry, Point


def plainness(geometry: Geometry) -> tuple[Value, Value]:
    """Whether the section has at most three flat plates, and whether it is one convex cell.

    Three plates cannot move in their planes but as a rigid section does. A convex cell can, as a lozenge or
    an oval: that counts with the member's modes, and with the local ones of a curved wall.
    """
    leaving: dict[int, list[Point]] = defaultdict(list)
    for wall in geometry.walls:
        along = geometry.nodes[wall.end].minus(geometry.nodes[wall.start]).unit()
        leaving[wall.start].append(along)
        leaving[wall.end].append(Point(-along.y, -along.z))
    pairs = [pair for walls in leaving.values() for pair in combinations(walls, 2)]
    if all(len(walls) == 2 for walls in leaving.values()):
        turning = sum(np.arctan2(np.abs(one.cross(other)), -one.dot(other)) for one, other in pairs)
        return False, turning < 2 * math.pi + STRAIGHT * len(pairs)
    if sum(len(walls) > 1 for walls in leaving.values()) <= 1:  # the plates of a star move with its centre
        return True, False
    in_line = sum(one.dot(other) < -math.cos(STRAIGHT) for one, other in pairs)
    return len(geometry.walls) - in_line <= 3, False


def roundness(geometry: Geometry) -> Value:
    """1 for a round tube in 12 facets or more. It falls to 0 at 8 facets, or at an oval of 3 to 2."""
    (path, _), *others = branches(geometry.ends)
    if others or path[0] != path[-1] or len(path) < 8:
        return 0.0
    sides = list(pairwise(geometry.nodes[node] for node in path))
    area = np.abs(sum(start.cross(end) for start, end in sides)) / 2
    perimeter = sum(end.minus(start).norm() for start, end in sides)
    return ramp(4 * math.pi * area / (perimeter * perimeter), 0.948, 0.975)
