"""Gives a midline the symmetry of its outline, and no more nodes than it needs."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, depth_first_order
from scipy.spatial import KDTree

from sweep.sections.outlines.constants import Symmetry
from sweep.sections.outlines.limbs import Limb
from sweep.sections.outlines.outline import Points, length_of

_ON_AXIS = 0.15  # thicknesses; a node that is nearer is moved on to an axis of symmetry
_STRAIGHT, _SAME_THICKNESS = 0.03, 0.02  # as shares of the thickness


class Midline(NamedTuple):
    nodes: Points
    walls: list[tuple[int, int, float, float]]  # two nodes, and the thickness at each

    def limbs(self) -> list[Limb]:
        return [Limb(self.nodes[start], self.nodes[end], t0, t1) for start, end, t0, t1 in self.walls]

    @property
    def graph(self) -> coo_array:
        ends = np.array([wall[:2] for wall in self.walls], np.intp).reshape(-1, 2)
        return coo_array((np.ones(len(ends)), tuple(ends.T)), shape=(len(self.nodes),) * 2)

    @property
    def is_connected(self) -> bool:
        return bool(connected_components(self.graph, directed=False)[0] == 1)


def tidied(walls: Sequence[Limb], polygon: shapely.Polygon, symmetry: Symmetry) -> Midline:
    midline = _joined(_numbered(walls))
    for side in np.flatnonzero(symmetry[:2]):
        mirrored = _numbered(list(_mirrored(midline, polygon, int(side))))
        midline = _joined(mirrored) if mirrored.is_connected else midline
    if symmetry.in_both and not any(symmetry[:2]):
        distances, images = KDTree(midline.nodes).query(-midline.nodes)
        if distances.max() < _ON_AXIS * max(wall.t for wall in walls):
            midline = midline._replace(nodes=(midline.nodes - midline.nodes[images]) / 2)
    return _in_walking_order(midline)


def _in_walking_order(midline: Midline) -> Midline:
    """Numbered along the walls, which a reader can follow."""
    order = depth_first_order(midline.graph, 0, directed=False, return_predecessors=False)
    number = np.argsort(order).tolist()
    walls = [(number[a], number[b], _nominal(t0), _nominal(t1)) for a, b, t0, t1 in midline.walls]
    walls = [(a, b, t0, t1) if a < b else (b, a, t1, t0) for a, b, t0, t1 in walls]
    return Midline(midline.nodes[order], sorted(walls, key=lambda wall: wall[1::-1]))


def _nominal(t: float) -> float:
    """A wall of 5.003 is one of 5, which decides its line in the table of alloys."""
    return round(t, 1) if abs(t - round(t, 1)) < min(0.008, 0.002 * t) else t


def _numbered(walls: Sequence[Limb]) -> Midline:
    """Two walls between the same nodes, as beside a pinhole, become one."""
    ends = np.array([(wall.start, wall.end) for wall in walls]).reshape(-1, 2)
    nodes, numbers = np.unique(ends.round(9) + 0.0, axis=0, return_inverse=True)
    thickness: dict[tuple[int, int], Points] = defaultdict(lambda: np.zeros(2))
    for wall, (start, end) in zip(walls, numbers.reshape(-1, 2).tolist(), strict=True):
        if start != end:
            pair, own = (min(start, end), max(start, end)), (wall.t0, wall.t1)[:: 1 if start < end else -1]
            thickness[pair] = np.maximum(thickness[pair], own)
    return Midline(nodes, [(*pair, float(t[0]), float(t[1])) for pair, t in sorted(thickness.items())])


def _joined(midline: Midline) -> Midline:
    """Without the nodes that only split a straight wall."""
    while True:
        leaving: dict[int, list[tuple[int, Limb]]] = defaultdict(list)
        walls = dict(enumerate(midline.limbs()))
        for index, (start, end, _, _) in enumerate(midline.walls):
            leaving[start].append((index, walls[index]))
            leaving[end].append((index, walls[index].reversed()))
        for (first, one), (second, other) in (pair for pair in leaving.values() if len(pair) == 2):
            if {first, second} <= walls.keys() and one.direction @ other.direction < -0.995:
                whole = Limb(one.end, other.end, one.t1, other.t1)
                misfit = max(abs(whole.t_at(one.start) - t) for t in (one.t0, other.t0))
                if whole.offset(one.start) < _STRAIGHT * whole.t and misfit < _SAME_THICKNESS * whole.t:
                    if abs(whole.t0 - whole.t1) < _SAME_THICKNESS * whole.t:
                        whole.t0 = whole.t1 = max(one, other, key=lambda wall: wall.length).t1
                    del walls[first], walls[second]
                    walls[-1 - first] = whole
        if len(walls) == len(midline.walls):
            return midline
        midline = _numbered(list(walls.values()))


def _mirrored(midline: Midline, polygon: shapely.Polygon, side: int) -> Iterator[Limb]:
    """The half on which this coordinate is positive, and its image."""
    thickness = np.zeros(len(midline.nodes))
    for start, end, t0, t1 in midline.walls:
        thickness[[start, end]] = np.maximum(thickness[[start, end]], (t0, t1))
    flip = 1 - 2 * np.eye(2)[side]
    feet = midline.nodes * (flip > 0)
    offsets = length_of(midline.nodes - feet)
    is_solid = shapely.dwithin(polygon, shapely.points(feet), 1e-3 * thickness)  # a slit must stay open
    nodes = np.where(((offsets < _ON_AXIS * thickness) & is_solid)[:, None], feet, midline.nodes)
    for wall in midline._replace(nodes=nodes).limbs():
        wall = wall if wall.start[side] <= wall.end[side] else wall.reversed()
        low, high = wall.start[side], wall.end[side]
        if low == high == 0:
            yield wall
        elif high > 0:
            if low < 0:
                cut = (wall.start + (wall.end - wall.start) * low / (low - high)) * (flip > 0)
                wall = Limb(cut, wall.end, wall.t_at(cut), wall.t1)
            yield wall
            yield Limb(wall.start * flip, wall.end * flip, wall.t0, wall.t1)
