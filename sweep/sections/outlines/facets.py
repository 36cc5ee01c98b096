"""Follows a curved or irregular stretch of the medial axis by a few straight facets."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.outlines.mesh import Numbers
from sweep.sections.outlines.outline import Points, length_of

Facet = tuple[Points, Points, float, float]  # its ends, and the thickness at each

_SAG = 0.15  # of a facet from the axis, in thicknesses
_SAG_OF_CHORD = 0.05  # and in lengths of the facet, which makes it turn by 23° at most
_SHORT = 2.4  # thicknesses; a shorter facet may have twice the sag, and turn by any angle
_LEAST_IN_RING = 24
_EVEN = 0.06  # the spread of thickness that counts as none


class Stretch(NamedTuple):
    """Discs along the medial axis."""

    points: Points
    radii: Numbers

    @property
    def distances(self) -> Numbers:
        return np.append(0.0, np.cumsum(length_of(np.diff(self.points, axis=0))))

    @property
    def length(self) -> float:
        return float(self.distances[-1])

    def at(self, distances: Numbers) -> "Stretch":
        own = self.distances
        y, z, radii = (np.interp(distances, own, values) for values in (*self.points.T, self.radii))
        return Stretch(np.column_stack([y, z]), radii)

    def part(self, first: int, last: int) -> "Stretch":
        return Stretch(self.points[first : last + 1], self.radii[first : last + 1])

    def reversed(self) -> "Stretch":
        return Stretch(self.points[::-1], self.radii[::-1])

    def starting_at(self, point: Points) -> "Stretch":
        """From a point near its start."""
        is_near = self.distances < 3 * self.radii[0]
        first = min(int(length_of(self.points[is_near] - point).argmin()) + 1, len(self.points) - 1)
        return Stretch(
            np.vstack([point, self.points[first:]]), np.append(self.radii[first], self.radii[first:])
        )

    def outside_last_disc(self) -> "Stretch":
        distances = self.distances
        kept = max(distances[-1] - self.radii[-1], 0.0)
        return self.at(np.append(distances[distances < kept], kept))


def facets(stretch: Stretch, usual: float) -> list[Facet]:
    """Equal facets, as on an arc, unless far fewer will do with unequal ones.

    A stretch that is much thinner than the `usual` wall gets no more facets for that.
    """
    t = max(2 * float(np.median(stretch.radii)), usual / 2)
    if stretch.length < 1e-3 * t:
        return []
    fine = _smoothed(stretch, t)
    corners = shapely.get_coordinates(
        shapely.simplify(shapely.LineString(fine.points), _SAG * t, preserve_topology=False)
    )
    for count in range(1, 2 * len(corners) + 1):
        if _fits(fine, stops := np.linspace(0, fine.length, count + 1), t):
            return _cut(fine, stops)
    nearest = [int(length_of(fine.points - corner).argmin()) for corner in corners[1:-1]]
    return _cut(fine, np.unique([0.0, *fine.distances[nearest], fine.length]))


def ring_facets(ring: Stretch) -> list[Facet]:
    """Equal facets from the positive y axis, in a multiple of four, which keeps the ring's symmetry."""
    t, (y, z) = 2 * float(np.median(ring.radii)), ring.points.T
    start, distances = 0.0, ring.distances
    if len(crossings := np.flatnonzero((z[:-1] > 0) != (z[1:] > 0))):
        at = crossings[y[crossings].argmax()]
        start = distances[at] + (distances[at + 1] - distances[at]) * z[at] / (z[at] - z[at + 1])
    steps = np.linspace(0, ring.length, 2 * len(distances))
    fine = _smoothed(ring.at((start + steps) % ring.length), t)
    count = _LEAST_IN_RING
    while not _fits(fine, np.linspace(0, fine.length, count + 1), t):
        count += 4 * (1 + count // 100)
    return _cut(fine, np.linspace(0, fine.length, count + 1))


def _smoothed(stretch: Stretch, t: float) -> Stretch:
    """Evenly spaced, and without the ripple that the mesh leaves."""
    fine = stretch.at(np.linspace(0, stretch.length, 9 + int(12 * stretch.length / t)))
    points = fine.points.copy()
    for _ in range(4):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    return Stretch(points, fine.radii)


def _fits(fine: Stretch, stops: Numbers, t: float) -> bool:
    distances, corners = fine.distances, fine.at(stops).points
    facet = np.minimum(np.searchsorted(stops, distances, side="right") - 1, len(stops) - 2)
    chords = shapely.linestrings(np.stack([corners[:-1], corners[1:]], axis=1))
    sag = shapely.distance(chords[facet], shapely.points(fine.points)).max()
    return bool(sag < (2 * _SAG * t if stops[1] < _SHORT * t else min(_SAG * t, _SAG_OF_CHORD * stops[1])))


def _cut(fine: Stretch, stops: Numbers) -> list[Facet]:
    corners = fine.at(stops).points
    thickness = np.array([2 * np.median(fine.at(np.linspace(*span, 15)).radii) for span in pairwise(stops)])
    if np.ptp(thickness) < _EVEN * thickness.mean():
        thickness[:] = np.median(thickness)
    rounded = [float(f"{t:.3g}") for t in thickness]
    return [
        (*ends, t, t)
        for ends, t in zip(pairwise(corners), rounded, strict=True)
        if length_of(ends[1] - ends[0])
    ]
