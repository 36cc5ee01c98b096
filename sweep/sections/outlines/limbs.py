"""Reads a branch of the medial axis as a row of straight limbs.

Between two straight faces of the outline lies a flat, whose place and thickness are exact. A flat runs on
through fillets, nibs and small corner radii. Whatever else lies between flats is followed by facets.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.outlines.facets import Stretch, facets, ring_facets
from sweep.sections.outlines.medial import Branch
from sweep.sections.outlines.mesh import Numbers, edges_of
from sweep.sections.outlines.outline import Points, cross, length_of, mean_thickness

_PARALLEL = math.cos(math.radians(20))  # the faces of a flat
_FACET_TURN, _FACET_RATIO = (
    math.radians(25),
    2.5,
)  # an edge that turns less and is no longer is part of an arc
_SHORTEST = 0.45  # flat, in thicknesses
_NECK = 0.6  # a flat does not run on through a place that is thinner than this share of it
_LONGEST_JOINT = 10.0  # in radii of its largest disc
# How far the axis may stray from a flat that runs on, in thicknesses. 0.75 is a corner radius of 2.5 t.
# Between wide flats, the radius may be 4.5 t.
_STRAY_IN_LINE, _STRAY_AT_CORNER, _STRAY_OF_WIDE = 0.35, 0.75, 1.35
_BULB = 1.35  # a thicker end is a limb of its own


@dataclass(eq=False)
class Limb:
    start: Points
    end: Points
    t0: float
    t1: float
    is_flat: bool = False

    @property
    def length(self) -> float:
        return float(length_of(self.end - self.start))

    @property
    def direction(self) -> Points:
        return (self.end - self.start) / self.length

    @property
    def t(self) -> float:
        return (self.t0 + self.t1) / 2

    def offset(self, points: Points) -> Points:
        return np.asarray(np.abs(cross(self.direction, points - self.start)))

    def t_at(self, point: Points) -> float:
        share = float((point - self.start) @ self.direction) / self.length
        thinner, thicker = sorted((self.t0, self.t1))
        return float(np.clip(self.t0 + share * (self.t1 - self.t0), 0.7 * thinner, 1.3 * thicker))

    def reversed(self) -> "Limb":
        return Limb(self.end, self.start, self.t1, self.t0, self.is_flat)


class Row(NamedTuple):
    """The limbs of a branch, and the points before, between and after them."""

    limbs: list[Limb]
    joints: list[Points]


class _Flat(NamedTuple):
    limb: Limb
    first: int  # disc of the branch
    last: int


class Reader:
    def __init__(self, polygon: shapely.Polygon) -> None:
        self.usual, edges = mean_thickness(polygon), edges_of(polygon)
        self.starts, self.ends = edges.points, edges.points[edges.following]
        lengths, after = edges.lengths, edges.following
        before = np.argsort(after)
        self.directions = (self.ends - self.starts) / lengths[:, None]
        is_gentle = (self.directions * self.directions[after]).sum(axis=1) > math.cos(_FACET_TURN)
        # A straight edge is much longer than a facet that it runs into, or has a corner at an end.
        is_short = lengths < _FACET_RATIO * np.minimum(lengths[before], lengths[after])
        self.is_straight = ~(is_gentle & is_gentle[before] & is_short)

    def row(self, branch: Branch) -> Row:
        flats = self._flats(branch)
        if branch.is_ring:
            return self._ring(branch, flats)
        whole, (first, last) = Stretch(branch.points, branch.radii), branch.junctions
        if not flats:
            return _in_a_row(
                self._facets(whole, first is None, last is None, first is not None, last is not None)
            )
        head = self._end(whole.part(0, flats[0].first).reversed(), flats[0].limb.reversed(), first is None)
        tail = self._end(whole.part(flats[-1].last, len(whole.points)), flats[-1].limb, last is None)
        middle = _between_flats(whole, flats, self.usual)
        limbs = [*(limb.reversed() for limb in head.limbs[::-1]), *middle.limbs, *tail.limbs]
        return Row(limbs, [*head.joints[::-1], *middle.joints, *tail.joints])

    def _ring(self, branch: Branch, flats: list[_Flat]) -> Row:
        if not flats:
            return _in_a_row([Limb(*facet) for facet in ring_facets(Stretch(branch.points, branch.radii))])
        # A flat that holds the ring's start seems to span the ring, so start at the shortest.
        shortest = min(flats, key=lambda flat: flat.last - flat.first)
        order = np.roll(np.arange(len(branch.points) - 1), -shortest.first)
        flats = self._flats(
            Branch(branch.points[order], branch.radii[order], branch.faces[order], (None, None))
        )
        twice = Stretch(np.tile(branch.points[order], (2, 1)), np.tile(branch.radii[order], 2))
        again = _Flat(flats[0].limb, flats[0].first + len(order), flats[0].last + len(order))
        limbs, joints = _between_flats(twice, [*flats, again], self.usual)
        return Row(limbs[:-1], [joints[-1], *joints])

    def _flats(self, branch: Branch) -> list[_Flat]:
        one, other = branch.faces.T
        opposed = (self.directions[one] * self.directions[other]).sum(axis=1) < -_PARALLEL
        discs = np.flatnonzero((one >= 0) & opposed & self.is_straight[one] & self.is_straight[other])
        runs: dict[tuple[int, int], list[int]] = {}
        for disc in discs.tolist():
            runs.setdefault((one[disc], other[disc]), []).append(disc)
        found = (self._flat(branch, faces, run[0], run[-1]) for faces, run in runs.items())
        return [flat for flat in found if flat]

    def _flat(self, branch: Branch, faces: tuple[int, int], first: int, last: int) -> _Flat | None:
        along = self.directions[faces[0]] - self.directions[faces[1]]
        onward = branch.points[min(last + 3, len(branch.points) - 1)] - branch.points[max(first - 3, 0)]
        along = along * math.copysign(1 / length_of(along), along @ onward)
        starts, ends = self.starts[list(faces)], self.ends[list(faces)]
        spans, margins = np.sort([starts @ along, ends @ along], axis=0), 2.5 * branch.radii[[first, last]]
        low = max(*spans[0], branch.points[first] @ along - margins[0])
        high = min(*spans[1], branch.points[last] @ along + margins[1])
        shares = (np.array([[low], [high]]) - starts @ along) / ((ends - starts) @ along)
        corners = starts + shares[..., None] * (ends - starts)
        thickness = length_of(corners[:, 0] - corners[:, 1])
        if high - low < _SHORTEST * max(thickness.mean(), self.usual):
            return None
        if np.ptp(thickness) < 0.005 * thickness.mean():
            thickness[:] = thickness.mean()
        t0, t1 = np.maximum(thickness, 0.1 * thickness.max()).round(4).tolist()
        return _Flat(Limb(corners[0].mean(axis=0), corners[1].mean(axis=0), t0, t1, True), first, last)

    def _end(self, stretch: Stretch, flat: Limb, is_tip: bool) -> Row:
        """What lies beyond the last flat of a branch. The joints start with that at the flat's end."""
        if is_tip:
            is_plain = stretch.length < 2 * flat.t1 and 2 * stretch.radii.max() < _BULB * flat.t1
            if is_plain and flat.offset(stretch.points).max() < _STRAY_AT_CORNER * flat.t1:
                return Row([], [self._way_out(flat.end, flat.direction, 3 * flat.t1)])
        else:
            gap = stretch.outside_last_disc()
            if _runs_on(gap, flat.t1, flat.offset(gap.points), _STRAY_IN_LINE, stretch.radii.max()):
                return Row([], [stretch.points[-1]])
        limbs = self._facets(stretch.starting_at(flat.end), False, is_tip, False, not is_tip)
        return _in_a_row(limbs) if limbs else Row([], [stretch.points[-1]])

    def _facets(self, stretch: Stretch, *ends: bool) -> list[Limb]:
        """`ends` say whether the start and the end are tips, and then whether they are junctions."""
        for is_tip in ends[:2]:
            stretch = stretch.reversed()
            if is_tip:
                tip, radius = stretch.points[-1], stretch.radii[-1]
                way = tip - stretch.at(np.array([stretch.length - 1.5 * radius])).points[0]
                tip = self._way_out(tip, way / max(length_of(way), 1e-12), 3 * radius)
                stretch = Stretch(np.vstack([stretch.points, tip]), np.append(stretch.radii, radius))
        for is_junction in ends[2:]:
            stretch = stretch.reversed().outside_last_disc() if is_junction else stretch.reversed()
        if not any(ends[:2]) and stretch.length < 1.2 * stretch.radii.min():
            return []
        return [Limb(*facet) for facet in facets(stretch, self.usual)]

    def _way_out(self, point: Points, direction: Points, farthest: float) -> Points:
        """Where a line from a point inside leaves the material."""
        spans = self.ends - self.starts
        leaving = cross(direction, spans) > 0
        sines, starts = cross(direction, spans[leaving]), self.starts[leaving] - point
        distances, shares = cross(starts, spans[leaving]) / sines, cross(starts, direction) / sines
        hits = distances[(distances > -1e-3 * farthest) & (np.abs(shares - 0.5) < 0.5 + 1e-9)]
        return np.asarray(point + direction * hits.min(initial=farthest))


def _in_a_row(limbs: list[Limb]) -> Row:
    return Row(limbs, [limb.start for limb in limbs] + [limb.end for limb in limbs[-1:]])


def _between_flats(whole: Stretch, flats: list[_Flat], usual: float) -> Row:
    """From the first flat to the last. The joints are those between the limbs."""
    limbs, joints = [flats[0].limb], []
    for (one, _, last), (other, first, _) in pairwise(flats):
        gap = whole.part(min(last, first), max(last, first))
        if (corner := next(_corners(gap, one, other), None)) is not None:
            joints.append(corner)
        else:
            path = gap.starting_at(one.end).reversed().starting_at(other.start).reversed()
            row = _in_a_row([Limb(*facet) for facet in facets(path, usual)])
            limbs += row.limbs
            joints += row.joints or [one.end]
        limbs.append(other)
    return Row(limbs, joints)


def _corners(gap: Stretch, one: Limb, other: Limb) -> Iterator[Points]:
    """The places at which two flats could meet, if both ran on."""
    t, sine = min(one.t1, other.t0), cross(one.direction, other.direction)
    middle, width = (one.end + other.start) / 2, length_of(other.start - one.end)
    places = []
    if abs(sine) > 1e-3:
        corner = one.end + one.direction * cross(other.start - one.end, other.direction) / sine
        if length_of(corner - middle) < 0.9 * width + 0.5 * t:
            stray = np.clip(0.05 * min(one.length, other.length) / t, _STRAY_AT_CORNER, _STRAY_OF_WIDE)
            places.append((corner, stray * min(1.0, 0.2 + abs(sine))))
    if one.direction @ other.direction > 0.98 and one.offset(other.start) < 0.3 * max(one.t1, other.t0):
        places.append((middle, _STRAY_IN_LINE))
    for place, stray in places:
        legs = shapely.LineString([one.start, place, other.end])
        if _runs_on(gap, t, shapely.distance(legs, shapely.points(gap.points)), stray, gap.radii.max()):
            yield place


def _runs_on(gap: Stretch, t: float, offsets: Numbers, stray: float, largest: float) -> bool:
    """Whether a flat of this thickness, carried on through a gap, stays nearly within the material."""
    room = np.maximum(gap.radii - t / 2, 0) + stray * t
    is_short = gap.length < max(_LONGEST_JOINT * largest, 6 * stray * t)
    return bool(is_short and 2 * gap.radii.min() > _NECK * t and (offsets < room).all())
