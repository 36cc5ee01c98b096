"""The medial axis of an outline: the centres of the largest discs that fit in it.

The circles of a Delaunay mesh stand for the discs. The branches into corners and small nibs are cut off.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.outlines.mesh import Indices, Numbers, boundary_mesh
from sweep.sections.outlines.outline import Points, length_of, mean_thickness

_FINENESS = 6.0
# How far a branch must stand out of the disc at its root, in radii of that disc. A square corner gives 0.41.
_WALL_END, _CORNER, _STOCKY_WALL, _THIN_WALL = 0.44, 0.5, 0.6, 2.0
_RIPPLE = 0.05  # of the mean thickness: what the mesh may add to a corner
_BULB = 1.2  # a disc that is this much larger than the next
_LARGE = 0.025  # share of the section's size from which a branch need only pass for a stocky wall

Graph = dict[int, set[int]]


class Branch(NamedTuple):
    """A stretch of the axis between junctions or tips. A ring has neither, and ends where it starts."""

    points: Points
    radii: Numbers
    faces: Indices  # the two edges of the outline that each disc touches; -1 where it touches a corner
    junctions: tuple[int | None, int | None]  # None at a tip
    is_ring: bool = False


def medial_branches(polygon: shapely.Polygon) -> list[Branch]:
    """None at all for a compact bar."""
    mesh = boundary_mesh(polygon, _FINENESS)
    (centres, radii), usual = mesh.circles(), mean_thickness(polygon)
    triangle, piece, opposite = mesh.on_boundary()
    edge, following = mesh.boundary.edge, mesh.boundary.following
    is_corner = np.zeros(len(edge), bool)
    is_corner[following] = edge[following] != edge
    faces = np.full((len(radii), 2), -1)
    faces[triangle] = np.sort([edge[piece], np.where(is_corner[opposite], -1, edge[opposite])], axis=0).T

    # A disc between two long parallel faces is in a wall, however near its end.
    spans = np.zeros((edge.max() + 2, 2))
    np.add.at(spans, edge, mesh.points[following] - mesh.points)
    lengths = length_of(spans[faces])
    in_wall = (lengths.min(axis=1) > radii / 2) & (
        spans[faces].prod(axis=1).sum(axis=1) < -0.99 * lengths.prod(axis=1)
    )
    graph = {index: set(row) - {-1} for index, row in enumerate(mesh.neighbours.tolist())}
    reach = radii.copy()  # along the axis to the farthest material that has been cut off beyond a disc
    needed = np.where(in_wall, (1 + _WALL_END) * radii, (1 + _CORNER) * radii + _RIPPLE * usual)
    _cut_corners(graph, centres, reach, needed, radii)
    size = 2 * shapely.minimum_bounding_radius(polygon)
    least = np.clip(_LARGE * size, _STOCKY_WALL * radii, _THIN_WALL * np.maximum(radii, usual / 2))
    while _cut_nibs(graph, centres, reach, radii + least):
        pass

    radii[triangle] = np.sqrt(np.maximum(radii[triangle] ** 2 - mesh.boundary.lengths[piece] ** 2 / 4, 1e-12))
    branches = []
    for way in _ways(graph):
        first, last = (end if len(graph[end]) > 2 else None for end in (way[0], way[-1]))
        branches.append(Branch(centres[way], radii[way], faces[way], (first, last), len(graph[way[0]]) == 2))
    return branches


def _cut_corners(graph: Graph, centres: Points, reach: Numbers, needed: Numbers, radii: Numbers) -> None:
    """Shorten each tip while little material lies beyond its disc, but not through the neck of a bulb."""
    tips = [disc for disc, others in graph.items() if len(others) == 1]
    for tip in tips:  # grows as it is read
        if len(graph[tip]) != 1 or reach[tip] > needed[tip]:
            continue
        (root,) = graph[tip]
        is_speck = needed[tip] > 2 * radii[tip]  # deep in a corner, where the sizes are only ripple
        if radii[tip] > _BULB * radii[root] and not is_speck:
            continue
        del graph[tip]
        graph[root].remove(tip)
        reach[root] = max(reach[root], reach[tip] + length_of(centres[root] - centres[tip]))
        if len(graph[root]) == 1:
            tips.append(root)


def _cut_nibs(graph: Graph, centres: Points, reach: Numbers, needed: Numbers) -> bool:
    """Cut all the short branches at once, so that a pair of them goes together. Says if there were any."""
    nibs = []
    for way in _ways(graph):
        way = way if len(graph[way[0]]) == 1 else way[::-1]
        if len(graph[way[0]]) == 1 and len(graph[way[-1]]) > 2:
            length = reach[way[0]] + length_of(np.diff(centres[way], axis=0)).sum()
            if length < needed[way[-1]]:
                nibs.append((way, length))
    for (*discs, root), length in nibs:
        graph[root].remove(discs[-1])
        reach[root] = max(reach[root], length)
        for disc in discs:
            del graph[disc]
    return bool(nibs)


def _ways(graph: Graph) -> Iterator[list[int]]:
    ends = [disc for disc, others in graph.items() if len(others) != 2] or list(graph)[:1]
    arrivals = set()
    for start in ends:
        for step in sorted(graph[start]):
            if (start, step) not in arrivals:
                way = [start, step]
                while len(graph[way[-1]]) == 2 and way[-1] != start:
                    one, other = graph[way[-1]]
                    way.append(other if one == way[-2] else one)
                arrivals.add((way[-1], way[-2]))
                yield way
