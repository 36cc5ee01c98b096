"""Joins lines into closed loops.

Lines join only where they end, so a centre line or a dimension that crosses the outline does not cut it.
All lengths are in mm.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from sweep.sections.outlines.outline import Points, cross, length_of, mean_thickness

SAME_POINT = 1e-4
WIDEST_GAP = 0.5  # that is closed
_SLIVER = 0.03  # a face that is thinner lies between two copies of one line

Indices = NDArray[np.intp]


class Gap(NamedTuple):
    place: Points
    width: float


class Linework(NamedTuple):
    loops: list[shapely.Polygon]  # without holes, by falling area
    loose: list[shapely.LineString]  # the chains that close nothing
    gaps: list[Gap]  # that were closed


def join_lines(lines: Sequence[Points]) -> Linework:
    is_closed = [len(line) > 3 and length_of(line[0] - line[-1]) <= SAME_POINT for line in lines]
    circuits: list[Any] = [
        shapely.LinearRing(line[:-1]) for line, closed in zip(lines, is_closed, strict=True) if closed
    ]
    pieces = [line for line, closed in zip(lines, is_closed, strict=True) if not closed]
    loose: list[shapely.LineString] = []
    gaps: list[Gap] = []
    if pieces:
        points, links = _network(pieces)
        links, gaps = _close_gaps(points, _without_overlaps(points, links))
        on_loop = _on_loops(links, len(points))
        groups = _groups(links[on_loop], len(points))[links[on_loop, 0]]
        circuits += [shapely.multilinestrings(points[links[on_loop][groups == n]]) for n in np.unique(groups)]
        if not on_loop.all():
            loose = list(
                shapely.get_parts(shapely.line_merge(shapely.multilinestrings(points[links[~on_loop]])))
            )
    return Linework(_distinct([loop for circuit in circuits for loop in _faces(circuit)]), loose, gaps)


def _groups(links: Indices, count: int) -> Indices:
    graph = coo_array((np.ones(len(links)), tuple(links.T)), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1])


def _once_each(links: Indices) -> Indices:
    return np.unique(np.sort(links[links[:, 0] != links[:, 1]], axis=1), axis=0)


def _network(pieces: Sequence[Points]) -> tuple[Points, Indices]:
    """The different points, and the pairs of them that a straight line joins."""
    points, number = np.unique(np.vstack(pieces), axis=0, return_inverse=True)
    nearest = KDTree(points).query(points, 4, distance_upper_bound=SAME_POINT)[1]
    own, rank = np.nonzero(nearest < len(points))
    groups = _groups(np.column_stack([own, nearest[own, rank]]), len(points))
    starts = np.delete(np.arange(len(number)), np.cumsum([len(piece) for piece in pieces]) - 1)
    links = groups[number.ravel()[np.column_stack([starts, starts + 1])]]
    return points[np.unique(groups, return_index=True)[1]], _once_each(links)


def _free_ends(links: Indices, count: int) -> tuple[Indices, Indices]:
    """The points with one line, and the other end of that line."""
    both = np.vstack([links, links[:, ::-1]])
    free = both[np.bincount(links.ravel(), minlength=count)[both[:, 0]] == 1]
    return free[:, 0], free[:, 1]


def _without_overlaps(points: Points, links: Indices) -> Indices:
    """Where a line ends on another and lies along it, cut that one there, so that the copy drops out."""
    ends, before = _free_ends(links, len(points))
    tree = shapely.STRtree(shapely.linestrings(points[links]))
    end, host = tree.query(shapely.points(points[ends]), "dwithin", 10 * SAME_POINT)
    own, span = points[ends[end]] - points[before[end]], np.diff(points[links[host]], axis=1)[:, 0]
    along = np.abs(cross(own, span)) < 1e-3 * length_of(own) * length_of(span)
    along &= (links[host] != ends[end, None]).all(axis=1)
    cut = [np.delete(links, host[along], axis=0)]
    for link in np.unique(host[along]):
        stops = np.concatenate([links[link], ends[end[along & (host == link)]]])
        stops = stops[np.argsort(length_of(points[stops] - points[stops[0]]))]
        cut.append(np.column_stack([stops[:-1], stops[1:]]))
    return _once_each(np.vstack(cut))


def _close_gaps(points: Points, links: Indices) -> tuple[Indices, list[Gap]]:
    """Join free ends in pairs, the nearest first. Two that nearly make a corner are moved to it."""
    ends, before = _free_ends(links, len(points))
    if not len(ends):
        return links, []
    chain = _groups(links, len(points))
    chain_length = np.bincount(chain[links[:, 0]], length_of(points[links[:, 0]] - points[links[:, 1]]))
    widths, nearest = KDTree(points[ends]).query(points[ends], 6, distance_upper_bound=WIDEST_GAP * 1.001)
    own, rank = np.nonzero((nearest < len(ends)) & (nearest > np.arange(len(ends))[:, None]))
    joined: set[np.intp] = set()
    bridges, gaps = [], []
    for width, one, other in sorted(zip(widths[own, rank], own, nearest[own, rank], strict=True)):
        a, b = ends[one], ends[other]
        if {one, other} & joined or (chain[a] == chain[b] and chain_length[chain[a]] < 4 * width):
            continue
        joined |= {one, other}
        bridges.append((a, b))
        gaps.append(Gap((points[a] + points[b]) / 2, float(width)))
        u, v = points[a] - points[before[one]], points[b] - points[before[other]]
        if abs(cross(u, v)) > 0.3 * length_of(u) * length_of(v):
            corner = points[a] + u * cross(points[b] - points[a], v) / cross(u, v)
            if length_of(points[[a, b]] - corner).max() < 2 * width:
                points[[a, b]] = corner
    return np.vstack([links, np.array(bridges, np.intp).reshape(-1, 2)]), gaps


def _on_loops(links: Indices, count: int) -> NDArray[np.bool_]:
    """The lines that are left when those with a free end are taken away, again and again."""
    degree, kept = np.bincount(links.ravel(), minlength=count), np.ones(len(links), bool)
    link_sum = np.zeros(count, np.intp)  # at a free end, this is the number of its one line
    np.add.at(link_sum, links, np.arange(len(links))[:, None])
    waiting = np.flatnonzero(degree == 1).tolist()
    for point in waiting:  # grows as it is read
        if degree[point] == 1:
            link = link_sum[point]
            kept[link] = False
            degree[links[link]] -= 1
            link_sum[links[link]] -= link
            waiting += [end for end in links[link] if degree[end] == 1]
    return kept


def _faces(circuit: Any) -> Iterator[shapely.Polygon]:
    for face in shapely.get_parts(shapely.polygonize([shapely.union_all(circuit, grid_size=1e-7)])):
        if mean_thickness(face) > _SLIVER:
            yield shapely.Polygon(face.exterior)


def _distinct(loops: list[shapely.Polygon]) -> list[shapely.Polygon]:
    """A loop may be drawn twice, or again as the edge of a hatch."""
    loops = sorted(loops, key=lambda loop: (-round(loop.area, 4), loop.bounds))
    if not loops:
        return loops
    boxes, copies = shapely.bounds(loops), set[int]()
    tree = KDTree(boxes)
    for index, loop in enumerate(loops):
        if index not in copies:
            for other in tree.query_ball_point(boxes[index], WIDEST_GAP, p=np.inf):
                if other > index and loop.symmetric_difference(loops[other]).area < _SLIVER * loop.length:
                    copies.add(other)
    return [loop for index, loop in enumerate(loops) if index not in copies]
