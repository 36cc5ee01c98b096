"""Makes rounded corners sharp, for telling the modes apart.

A rounded corner cannot turn without warping a little, so the local mode of the flats beside it would pass for
distortion. The kind of a mode is therefore judged on a copy of the midline with sharp corners, as a built-in
shape has them. The copy keeps its walls: those of the corner shrink towards the point where the flats meet.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from sweep.engine.branching import Value
from sweep.sections.geometry import Point, Wall

STRAIGHT = 0.005  # radians: a smaller kink is the rounding of the coordinates


@lru_cache(maxsize=256)
def branches(ends: tuple[tuple[int, int], ...]) -> list[tuple[list[int], list[int]]]:
    """The nodes and walls of each path between junctions or free ends. A plain cell is one closed path."""
    meeting = defaultdict(list)
    for number, (start, end) in enumerate(ends):
        meeting[start].append(number)
        meeting[end].append(number)
    left, found = set(range(len(ends))), []
    for first in sorted(meeting, key=lambda node: len(meeting[node]) == 2):
        for number in meeting[first]:
            nodes, walls, wall = [first], [], number
            while wall in left:
                left.remove(wall)
                walls.append(wall)
                nodes.append(sum(ends[wall]) - nodes[-1])
                if len(onward := meeting[nodes[-1]]) == 2:
                    wall = sum(onward) - wall
            if walls:
                found.append((nodes, walls))
    return found


def ramp(value: Value, none: float, full: float) -> Value:
    """0 up to `none`, 1 from `full` on, and linear between. Either may be the greater."""
    return np.minimum(np.maximum((value - none) / (full - none), 0.0), 1.0)


def _flat_widths(widths: Sequence[Value], turns: Sequence[Value]) -> list[Value]:
    """Of each wall, its width with those of the walls in line before it."""
    flats = [widths[0]]
    for width, turn in zip(widths[1:], turns, strict=True):
        flats.append(width + flats[-1] * (np.abs(turn) < STRAIGHT))
    return flats


def _corners(points: Sequence[Point], t: Sequence[Value]) -> Iterator[tuple[range, Point, Value]]:
    """The points of each bend between two flats of a path, where those meet, and how far it is a corner."""
    spans = [end.minus(start) for start, end in pairwise(points)]
    turns = [np.arctan2(one.cross(other), one.dot(other)) for one, other in pairwise(spans)]
    bends = [np.abs(turn) for turn in turns]
    if not any(np.any((STRAIGHT < bend) & (bend < 1.2)) for bend in bends):
        return
    widths = [span.norm() for span in spans]
    behind, ahead = _flat_widths(widths, turns), _flat_widths(widths[::-1], turns[::-1])[::-1]
    for first in range(len(spans) - 2):
        net, total, arc = turns[first], bends[first], 0.0
        gentle = ramp(bends[first], 1.2, 0.9) * (bends[first] >= STRAIGHT)
        for last in range(first + 2, len(spans)):
            net, total, arc = net + turns[last - 1], total + bends[last - 1], arc + widths[last - 1]
            gentle = gentle * ramp(bends[last - 1], 1.2, 0.9) * (arc < 1.2 * behind[first])
            if not np.any(gentle):
                break
            one, other, gap = spans[first].unit(), spans[last].unit(), points[last].minus(points[first + 1])
            with np.errstate(all="ignore"):
                before, after = gap.cross(other) / one.cross(other), one.cross(gap) / one.cross(other)
            flat = np.minimum(behind[first], ahead[last])
            share = (
                gentle
                * ramp(np.abs(net), 0.3, 0.6)
                * ramp(np.abs(net), 2.6, 2.1)
                * ramp(total - np.abs(net), 1.2, 0.6)  # it turns one way
                * ramp(np.maximum(before, after) / flat, 0.6, 0.3)  # it is small beside the flats
                * ramp(flat / np.maximum(t[first], t[last]), 6, 12)  # which are no groove's sides
            )
            share = np.where((before > 0) & (after > 0) & (bends[last - 1] >= STRAIGHT), share, 0.0)
            if np.any(share > 0):
                yield range(first + 1, last + 1), points[first + 1].along(one, before), share


def sharpened(nodes: Sequence[Point], walls: Sequence[Wall], to_faces: bool = False) -> Sequence[Point]:
    """The nodes with every rounded or chamfered corner shrunk; the same object, if there is none.

    With `to_faces` a flat stops half a thickness short of the corner, at the face of the next one.
    """
    moved, shares = list(nodes), dict[int, Value]()
    for path, along in branches(tuple(wall[:2] for wall in walls)):
        laps = 2 if len(along) == len(walls) and path[0] == path[-1] else 1  # a cell may start at a corner
        if len(along) < 3:
            continue
        order = path[:-1] * laps + path[-1:]
        for places, apex, share in _corners([nodes[n] for n in order], [walls[n].t for n in along * laps]):
            reach, half = apex.minus(nodes[order[places[0]]]).norm(), walls[(along * laps)[places[0]]].t / 2
            most = np.clip(1 - half / (reach + 1e-100), 0, 0.95) if to_faces else 0.95
            for node in (order[place] for place in places):
                is_taken = share > shares.get(node, 0.0)
                shrunk = nodes[node].along(apex.minus(nodes[node]), most * share)
                moved[node] = Point(
                    *(np.where(is_taken, *pair) for pair in zip(shrunk, moved[node], strict=True))
                )
                shares[node] = np.where(is_taken, share, shares.get(node, 0.0))
    return moved if shares else nodes
