"""Finds the midline of an outline: joins the limbs of its branches at nodes, and keeps it simple."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.outlines.constants import Symmetry
from sweep.sections.outlines.limbs import Limb, Reader
from sweep.sections.outlines.medial import medial_branches
from sweep.sections.outlines.mesh import turns_of
from sweep.sections.outlines.outline import Points, length_of, mean_thickness, rings_of
from sweep.sections.outlines.tidying import Midline, tidied

_MISS = 0.3  # thicknesses by which the line of a flat may pass its node
_SHORTEST_WALL, _SHORTEST_LINK = 0.3, 0.6  # in thicknesses; the ends of a shorter one become one node
_JITTER = 0.003  # of the mean thickness
_IN_LINE = 0.01  # lines within about 10° do not fix a point between them


class _Span(NamedTuple):
    """A wall to be, between two nodes. One with no limb links two junctions."""

    start: int
    end: int
    limb: Limb | None
    t: float


def find_midline(polygon: shapely.Polygon, symmetry: Symmetry) -> tuple[Midline, list[Limb]]:
    """The midline of an outline that lies on its principal axes, and the limbs that it rests on."""
    polygon = _without_jitter(polygon)
    reader, branches = Reader(polygon), medial_branches(polygon)
    places: list[Points] = []
    spans: list[_Span] = []
    numbers: dict[int, int] = {}

    def node(place: Points, junction: int | None = None) -> int:
        if junction in numbers:
            return numbers[junction]
        places.append(place)
        return len(places) - 1 if junction is None else numbers.setdefault(junction, len(places) - 1)

    for branch in branches:
        limbs, joints = reader.row(branch)
        first, last = (
            node(joints[end] if junction is None and joints else branch.points[end], junction)
            for end, junction in zip((0, -1), branch.junctions, strict=True)
        )
        nodes = [first, *map(node, joints[1:-1]), first if branch.is_ring else last]
        spans += [_Span(nodes[n], nodes[n + 1], limb, limb.t) for n, limb in enumerate(limbs)]
        spans += [] if limbs else [_Span(first, last, None, 2 * float(branch.radii.min()))]
    limbs = [span.limb for span in spans if span.limb]
    walls = _walls(*_settled(places, spans, any(branch.is_ring for branch in branches)))
    if not walls:
        walls = limbs = [_bar(polygon)]
    return tidied(walls, polygon, symmetry), limbs


def _without_jitter(polygon: shapely.Polygon) -> shapely.Polygon:
    """Straight faces that were traced point by point, or rounded off, zigzag a little. Straighten them."""
    turns = np.concatenate([turns_of(ring) for ring in rings_of(polygon)])
    is_slight = (np.abs(turns) > 1e-4) & (np.abs(turns) < 0.05)
    zigzags = is_slight[:-1] & is_slight[1:] & (turns[:-1] * turns[1:] < 0)
    return polygon.simplify(_JITTER * mean_thickness(polygon)) if zigzags.sum() > 20 else polygon


def _bar(polygon: shapely.Polygon) -> Limb:
    """One wall along the longer side of a compact section, with its area."""
    low, high = np.reshape(polygon.bounds, (2, 2))
    along = np.eye(2)[int(high[1] - low[1] > 1.001 * (high[0] - low[0]))]
    t = polygon.area / ((high - low) @ along)
    return Limb(low * along, high * along, t, t)


def _settled(
    places: list[Points], spans: list[_Span], is_ring: bool
) -> tuple[dict[int, Points], list[_Span]]:
    """Put each node where its flats meet, and merge those that come too close, until none do."""
    members = {node: [place] for node, place in enumerate(places)}
    while True:
        at: dict[int, list[_Span]] = defaultdict(list)
        for span in spans:
            at[span.start].append(span)
            at[span.end].append(span)
        nodes = {node: _meeting(np.mean(members[node], axis=0), own) for node, own in at.items()}
        merged: dict[int, int] = {}
        for start, end, limb, t in spans:
            run = nodes[end] - nodes[start]
            if limb is None:
                is_short = length_of(run) < _SHORTEST_LINK * _link_thickness(t, [*at[start], *at[end]])
            else:
                is_short = run @ limb.direction < (0.0 if is_ring else _SHORTEST_WALL * t)
            if is_short and not {start, end} & {*merged, *merged.values()} and start != end:
                merged[end] = start
                members[start] += members[end]
        spans = [
            span._replace(start=merged.get(span.start, span.start), end=merged.get(span.end, span.end))
            for span in spans
        ]
        spans = [span for span in spans if span.start != span.end]
        if not merged:
            return nodes, [
                span
                if span.limb
                else span._replace(t=_link_thickness(span.t, [*at[span.start], *at[span.end]]))
                for span in spans
            ]


def _link_thickness(t: float, neighbours: Sequence[_Span]) -> float:
    """The discs at a junction are larger than any wall there."""
    return min(t, max((span.t for span in neighbours if span.limb), default=t))


def _meeting(near: Points, spans: Sequence[_Span]) -> Points:
    """The point that best fits the lines of the flats. A short flat that disagrees is left out."""
    flats = sorted((span.limb for span in spans if span.limb and span.limb.is_flat), key=lambda f: -f.length)
    t, best, agreed = max(span.t for span in spans), near, list[Limb]()
    for flat in flats:
        trial = [*agreed, flat]
        normals = np.array([each.direction[::-1] * (1, -1) for each in trial])
        offsets = np.array(
            [normal @ (each.start - near) for normal, each in zip(normals, trial, strict=True)]
        )
        values, vectors = np.linalg.eigh(normals.T @ normals)
        fixed, weights = vectors[:, values > _IN_LINE * values[-1]], np.array([each.length for each in trial])
        move = fixed @ np.linalg.lstsq(weights[:, None] * normals @ fixed, weights * offsets)[0]
        reach = max(1.5 * t, 1.2 * np.abs(offsets).max() * np.sqrt(len(trial)))
        if np.abs(normals @ move - offsets).max() < _MISS * t and length_of(move) < reach:
            best, agreed = near + move, trial
    return best


def _walls(nodes: dict[int, Points], spans: list[_Span]) -> list[Limb]:
    """A flat that misses its node stays where it is, and is tied to the node by a short wall."""
    walls = []
    for start, end, limb, t in spans:
        ends = [nodes[start], nodes[end]]
        if limb is None or not limb.is_flat:
            walls.append(Limb(ends[0], ends[1], t, t))
            continue
        for side, (own, own_t) in enumerate(((limb.start, limb.t0), (limb.end, limb.t1))):
            if limb.offset(ends[side]) > max(_MISS * t, 0.02 * limb.length):
                walls.append(Limb(ends[side], own, own_t, own_t))
                ends[side] = own
        walls.append(Limb(ends[0], ends[1], limb.t_at(ends[0]), limb.t_at(ends[1])))
    return walls
