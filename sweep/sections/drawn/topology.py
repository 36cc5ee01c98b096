"""From a drawing to a clean midline: connected, with a node at every junction and no needless one."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kernels.mechanics.contacts import Contact, decode
from sweep.engine.branching import Refused, Value, decide, require
from sweep.sections.drawn.drawing import Drawing
from sweep.sections.drawn.groups import Groups
from sweep.sections.geometry import Point, Wall, least
from sweep.sections.graph import Links, links_of
from sweep.status import Status

_MOST_NAMED = 5
_SAME_JOINT = 5  # thicknesses along the midline


class _Segment(NamedTuple):
    """A wall between merged nodes, and the user's walls that it comes from, in its direction."""

    wall: Wall
    sources: tuple[int, ...]

    def ending_at(self, node: int) -> "_Segment":
        start, end, t0, t1 = self.wall
        return self if end == node else _Segment(Wall(end, start, t1, t0), self.sources[::-1])


class _NearMiss(NamedTuple):
    name: int  # the user's number for the node
    node: int
    host: int  # the user's wall


class _Contacts:
    """The contacts of a drawing, sorted by kind."""

    def __init__(self, drawing: Drawing) -> None:
        self.merged = Groups()
        self.of_walls: dict[int, set[tuple[int, int]]] = defaultdict(set)
        of_ends: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for a, b, code in drawing.contacts:
            one, other = drawing.walls[a], drawing.walls[b]
            if a == b:
                self.merged.join(one.start, one.end)
                continue
            *ends, both = decode(code)
            self.of_walls[both].add((b, a))
            for node, host, contact in zip((*one[:2], *other[:2]), (b, b, a, a), ends, strict=True):
                of_ends[contact].append((node, host))
        grazing = [*((a, b) for b, a in self.of_walls[Contact.GRAZES]), *self.of_walls[Contact.IS_GRAZED]]
        uses = Counter(node for wall in drawing.walls for node in wall[:2]) if grazing else Counter()
        uses.update(node for node, _ in (*of_ends[Contact.AT_START], *of_ends[Contact.AT_END]))
        for facet, host in grazing:
            # The facet shrinks to the point at which its arc touches the wall. A loose one is a fault.
            start, end = drawing.walls[facet][:2]
            if min(uses[start], uses[end]) < 2:
                self.of_walls[Contact.OVERLAP].add((min(facet, host), max(facet, host)))
            self.merged.join(start, end)
            of_ends[Contact.INSIDE].append((start, host))
        for node, host in of_ends[Contact.AT_START]:
            self.merged.join(node, drawing.walls[host].start)
        for node, host in of_ends[Contact.AT_END]:
            self.merged.join(node, drawing.walls[host].end)
        self.near_misses = of_ends[Contact.NEAR_MISS]
        self.junctions: dict[int, set[int]] = defaultdict(set)  # the nodes that lie inside each wall
        for node, host in of_ends[Contact.INSIDE]:
            if all(self.merged[node] != self.merged[end] for end in drawing.walls[host][:2]):
                self.junctions[host].add(self.merged[node])


def clean_midline(drawing: Drawing) -> tuple[list[Point], list[Wall]]:
    contacts = _Contacts(drawing)
    _refuse_overlaps(drawing, contacts.of_walls[Contact.OVERLAP])
    points = _merged_points(drawing, contacts.merged)
    segments = _cut_at_junctions(drawing, contacts, points)
    if not segments:
        raise Refused(Status.NO_WALLS)
    _refuse_doubles(drawing, segments)
    _refuse_crossings(drawing, segments, contacts.of_walls[Contact.CROSSING])
    segments = _join_in_line(segments, contacts.of_walls[Contact.IN_LINE])
    used = sorted({node for wall, _ in segments for node in wall[:2]})
    number = {node: index for index, node in enumerate(used)}
    segments = [_Segment(Wall(number[a], number[b], t0, t1), sources) for (a, b, t0, t1), sources in segments]
    nodes = [points[node] for node in used]
    near_misses = [
        _NearMiss(node, number[contacts.merged[node]], host)
        for node, host in contacts.near_misses
        if contacts.merged[node] in number
    ]
    _refuse_near_misses(drawing, nodes, segments, near_misses)
    _refuse_loose_pieces(drawing, segments)
    return nodes, [wall for wall, _ in segments]


def _merged_points(drawing: Drawing, merged: Groups) -> dict[int, Point]:
    members: dict[int, list[Point]] = defaultdict(list)
    for node, point in drawing.nodes.items():
        members[merged[node]].append(point)
    return {node: Point(*map(_middle, zip(*points, strict=True))) for node, points in members.items()}


def _middle(values: Sequence[Value]) -> Value:
    """Half-way between the extremes, which does not depend on the order or on repeats."""
    low = high = values[0]
    for value in values:
        if value is not values[0]:
            low, high = np.minimum(low, value), np.maximum(high, value)
    return low if low is high else (low + high) / 2


def _cut_at_junctions(drawing: Drawing, contacts: _Contacts, points: dict[int, Point]) -> list[_Segment]:
    """Also moves each junction on to its wall, so that the wall stays straight."""
    segments = []
    for source, (start, end, t0, t1) in enumerate(drawing.walls):
        start, end = contacts.merged[start], contacts.merged[end]
        if start == end:
            continue
        stops = [(start, t0)]
        if inside := contacts.junctions.get(source):
            origin, span = points[start], points[end].minus(points[start])
            shares = {node: points[node].minus(origin).dot(span) / span.dot(span) for node in sorted(inside)}
            for node in _in_order(shares):
                points[node] = origin.along(span, shares[node])
                stops.append((node, t0 if t0 is t1 else t0 + shares[node] * (t1 - t0)))
        stops.append((end, t1))
        segments += [_Segment(Wall(a, b, t_a, t_b), (source,)) for (a, t_a), (b, t_b) in pairwise(stops)]
    return segments


def _in_order(shares: dict[int, Value]) -> list[int]:
    order = sorted(shares, key=lambda node: np.ravel(shares[node])[0])
    for one, other in pairwise(order):
        decide(shares[one] <= shares[other])  # rows in another order than the first are worked apart
    return order


def _join_in_line(segments: list[_Segment], in_line: set[tuple[int, int]]) -> list[_Segment]:
    """Remove the nodes that only split a wall."""
    kept = dict(enumerate(segments))
    meeting: dict[int, list[int]] = defaultdict(list)
    for index, (wall, _) in kept.items():
        meeting[wall.start].append(index)
        meeting[wall.end].append(index)
    joined = Groups()
    for node, indices in meeting.items() if in_line else ():
        if len(indices) != 2 or tuple(segments[index].sources[0] for index in indices) not in in_line:
            continue
        first, second = sorted(joined[index] for index in indices)
        one, other = kept[first].ending_at(node), kept.pop(second).ending_at(node)
        whole = Wall(one.wall.start, other.wall.start, one.wall.t0, other.wall.t0)
        kept[first] = _Segment(whole, one.sources + other.sources[::-1])
        joined.join(first, second)
    return list(kept.values())


def _named(drawing: Drawing, sources: Iterable[int]) -> str:
    *others, last = [drawing.names[source] for source in sorted(set(sources))]
    if len(others) >= _MOST_NAMED:
        others, last = others[: _MOST_NAMED - 1], f"{len(others) + 2 - _MOST_NAMED} more"
    return f"{', '.join(others)} and {last}" if others else last


def _nodes_of_sources(segments: list[_Segment]) -> dict[int, set[int]]:
    nodes: dict[int, set[int]] = defaultdict(set)
    for wall, sources in segments:
        for source in sources:
            nodes[source].update(wall[:2])
    return nodes


def _refuse_overlaps(drawing: Drawing, overlaps: set[tuple[int, int]]) -> None:
    if overlaps:
        raise Refused(Status.WALLS_OVERLAP, _named(drawing, min(overlaps)))


def _refuse_doubles(drawing: Drawing, segments: list[_Segment]) -> None:
    seen: dict[frozenset[int], tuple[int, ...]] = {}
    for wall, sources in segments:
        if (earlier := seen.setdefault(frozenset(wall[:2]), sources)) is not sources:
            raise Refused(Status.WALLS_OVERLAP, _named(drawing, earlier + sources))


def _refuse_crossings(drawing: Drawing, segments: list[_Segment], crossings: set[tuple[int, int]]) -> None:
    nodes = _nodes_of_sources(segments) if crossings else {}
    for one, other in sorted(crossings):
        if not nodes[one] & nodes[other]:
            advice = "if they are joined, end one of them at the crossing and start it again there"
            raise Refused(Status.WALLS_CROSS, f"{_named(drawing, (one, other))}; {advice}")


def _refuse_near_misses(
    drawing: Drawing, nodes: list[Point], segments: list[_Segment], near_misses: list[_NearMiss]
) -> None:
    """A node within another wall is a mistake, unless it is part of a stub or a tight bend on that wall."""
    if not near_misses:
        return
    links, nodes_of = links_of(tuple(wall[:2] for wall, _ in segments)), _nodes_of_sources(segments)
    for name, node, host in near_misses:
        if any(end in nodes_of[host] for end, _, _ in links[node]):
            continue
        longest = _SAME_JOINT * drawing.walls[host].t
        ways = [way for end, way in _ways(nodes, links, node, longest).items() if end in nodes_of[host]]
        detail = f"node {name} and {drawing.names[host]}; put it on that wall's midline, or clear of the wall"
        require(least([np.inf, *ways]) <= longest, Status.NEAR_MISS, detail)


def _ways(nodes: list[Point], links: Links, start: int, longest: Value) -> dict[int, Value]:
    """The shortest way along the walls to each node that is within `longest` in any row."""
    ways: dict[int, Value] = {start: 0.0}
    waiting = deque([start])
    while waiting:
        node = waiting.popleft()
        for end, _, _ in links[node]:
            way, known = ways[node] + nodes[end].minus(nodes[node]).norm(), ways.get(end, np.inf)
            if np.any(way <= np.minimum(longest, known * (1 - 1e-12))):
                ways[end] = np.minimum(way, known)
                waiting.append(end)
    return ways


def _refuse_loose_pieces(drawing: Drawing, segments: list[_Segment]) -> None:
    joined = Groups()
    for wall, _ in segments:
        joined.join(wall.start, wall.end)
    pieces: dict[int, list[int]] = defaultdict(list)
    for wall, sources in segments:
        pieces[joined[wall.start]] += sources
    if len(pieces) > 1:
        loose = min(reversed(pieces.values()), key=len)
        raise Refused(Status.NOT_CONNECTED, f"nothing joins {_named(drawing, loose)} to the rest")
