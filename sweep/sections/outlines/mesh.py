"""Fills an outline with triangles, by SciPy's Delaunay triangulation.

Each edge of the outline is cut until its pieces are sides of triangles, so the mesh fits it exactly.
"""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import Delaunay, KDTree

from sweep.errors import InputError
from sweep.sections.outlines.outline import Points, cross, length_of, mean_thickness, rings_of

Indices = NDArray[np.intp]
Numbers = NDArray[np.float64]

_EVEN_POINTS = 20_000  # on the outline, before thin places get more
_MOST_POINTS = 150_000
_THIN_ROUNDS, _INNER_ROUNDS, _MOST_ROUNDS = 3, 5, 30
_STRAIGHT = 3e-4  # radians; a smaller turn is no corner


class Boundary(NamedTuple):
    """Points on the outline. The piece from each to the `following` one lies on the outline's `edge`."""

    points: Points
    following: Indices
    edge: Indices

    @property
    def lengths(self) -> Numbers:
        return np.asarray(length_of(self.points[self.following] - self.points))

    def cut(self, counts: Indices) -> "Boundary":
        """Each piece into so many equal ones."""
        first = np.cumsum(counts) - counts
        old = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(old)) - first[old]) / counts[old]
        points = self.points[old] + share[:, None] * (self.points[self.following] - self.points)[old]
        following = np.arange(len(old)) + 1
        following[first + counts - 1] = first[self.following]
        return Boundary(points, following, self.edge[old])


class Mesh(NamedTuple):
    boundary: Boundary
    points: Points  # those of the boundary come first
    triangles: Indices  # anticlockwise
    neighbours: Indices  # the triangle opposite each corner, or -1 at the outline

    def circles(self) -> tuple[Points, Numbers]:
        """The centre and radius of the circle round each triangle."""
        a, b, c = self.points[self.triangles.T]
        u, v = b - a, c - a
        across = (u * u).sum(axis=1)[:, None] * v - (v * v).sum(axis=1)[:, None] * u
        offset = across[:, ::-1] * (1, -1) / (2 * cross(u, v))[:, None]
        return a + offset, length_of(offset)

    def on_boundary(self) -> tuple[Indices, Indices, Indices]:
        """For each side on the outline: its triangle, its piece of the boundary and the opposite point."""
        triangle, corner = np.nonzero(self.neighbours < 0)
        return triangle, self.triangles[triangle, (corner + 1) % 3], self.triangles[triangle, corner]


def turns_of(ring: Points) -> Numbers:
    """To the left, at each point, in radians."""
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    return np.asarray(np.arctan2(cross(before, after), (before * after).sum(axis=1)))


def edges_of(polygon: shapely.Polygon) -> Boundary:
    """The corners of an outline, with one piece for each straight edge."""
    rings = []
    for ring in rings_of(shapely.remove_repeated_points(polygon, 1e-4 * mean_thickness(polygon))):
        turns = np.abs(turns_of(ring))
        is_corner = turns > _STRAIGHT
        if turns[~is_corner].sum() > 100 * _STRAIGHT:  # they add up to a curve
            is_corner = turns > 1e-9
        rings.append(ring[is_corner])
    starts = np.cumsum([0, *map(len, rings)])
    following = np.arange(starts[-1]) + 1
    following[starts[1:] - 1] = starts[:-1]
    return Boundary(np.vstack(rings), following, np.arange(starts[-1]))


def boundary_mesh(polygon: shapely.Polygon, fineness: float) -> Mesh:
    """A mesh with points on the outline only, about `fineness` of them to the local thickness."""
    edges = edges_of(polygon)
    step = max(mean_thickness(polygon) / fineness, polygon.length / _EVEN_POINTS)
    mesh = _fitted(edges.cut(np.ceil(edges.lengths / step - 1e-6).astype(np.intp)), np.empty((0, 2)))
    for _ in range(_THIN_ROUNDS if len(mesh.points) < _EVEN_POINTS else 0):
        triangle, piece, opposite = mesh.on_boundary()
        start, lengths = mesh.points[piece], mesh.boundary.lengths[piece]
        height = (
            cross(mesh.points[mesh.boundary.following[piece]] - start, mesh.points[opposite] - start)
            / lengths
        )
        # Across a wall, and not in a corner, a triangle is about as high as its circle.
        is_coarse = (lengths > 2.1 * height / fineness) & (height > 1.7 * mesh.circles()[1][triangle])
        if not is_coarse.any():
            break
        counts = np.ones(len(mesh.points), np.intp)
        counts[piece] += is_coarse
        mesh = _fitted(mesh.boundary.cut(counts), np.empty((0, 2)))
    return mesh


def solid_mesh(polygon: shapely.Polygon, fineness: float) -> Mesh:
    """The same with points inside, put at the centres of the triangles that are too large."""
    mesh = boundary_mesh(polygon, fineness)
    boundary, tree = mesh.boundary, KDTree(mesh.points)
    step, inner = mean_thickness(polygon) / fineness, np.empty((0, 2))
    for _ in range(_INNER_ROUNDS):
        centres, radii = mesh.circles()
        is_large = radii > 0.7 * step + 0.15 * tree.query(centres)[0]
        is_large &= shapely.contains_xy(polygon, *centres.T)
        if not is_large.any() or len(mesh.points) > 2 * _EVEN_POINTS:
            break
        order = np.flatnonzero(is_large)[np.argsort(-radii[is_large])]
        centres, is_free = centres[order], np.ones(len(order), bool)
        crowd, chosen = KDTree(centres), []
        for index, radius in enumerate(radii[order]):
            if is_free[index]:
                chosen.append(index)
                is_free[crowd.query_ball_point(centres[index], 0.9 * radius)] = False
        inner = np.vstack([inner, centres[chosen]])
        mesh = _fitted(boundary, inner)
    return mesh


def _fitted(boundary: Boundary, inner: Points) -> Mesh:
    # Four far points keep the outline off the hull, where points in line give triangles of no area.
    far = 3 * np.abs(boundary.points).max() * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    for _ in range(_MOST_ROUNDS):
        points = np.vstack([boundary.points, inner, far])
        if len(points) > _MOST_POINTS:
            break
        whole = Delaunay(points)
        corners, neighbours = whole.simplices.astype(np.intp), whole.neighbors.astype(np.intp)
        following = np.concatenate([boundary.following, np.full(len(inner) + 4, -1)])
        start, end = np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1)
        is_piece = following[start] == end  # with the material, and so this triangle, on its left
        is_missing = np.bincount(start[is_piece], minlength=len(boundary.points)) == 0
        if is_missing.any():
            boundary = boundary.cut(1 + is_missing.astype(np.intp))
            continue
        is_inside = is_piece.any(axis=1)
        neighbours[is_piece] = -1
        front = np.flatnonzero(is_inside)
        while len(front := np.unique(neighbours[front][neighbours[front] >= 0])):
            front = front[~is_inside[front]]
            is_inside[front] = True
        number = np.append(np.cumsum(is_inside) - 1, -1)
        return Mesh(boundary, points[:-4], corners[is_inside], number[neighbours[is_inside]])
    raise InputError("section.outline: it cannot be meshed; look for a spike, or two edges that nearly touch")
