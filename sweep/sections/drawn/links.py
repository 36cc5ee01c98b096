"""Plates that carry on beyond a groove, joggle or zigzag, which must not cut them into stocky pieces."""

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sweep.sections.cases import Value, decide
from sweep.sections.drawn.chains import best_pairs, follow
from sweep.sections.drawn.network import COS_CORNER, Network, Step
from sweep.sections.drawn.sheet import Sheet
from sweep.sections.geometry import Point

# The longest way from one plate to the next that is a link: in widths of the narrower, or in thicknesses.
DETOUR_WIDTHS = 1.5
DETOUR_THICKNESSES = 30
_OUT_OF_PLANE = 1e6  # longer than any way


class _End(NamedTuple):
    steps: Sequence[Step]  # of the sheet, from this end on
    inward: Point
    t: Value
    detour: Value

    @property
    def node(self) -> int:
        return self.steps[0].start


def linked_sheets(network: Network, plates: Sequence[Sheet]) -> list[Sheet]:
    """Sheets that run through several of `plates`. They are checked as well as the plates themselves."""
    ends = [end for plate in plates if not plate.closed for end in _ends(plate)]
    partners = best_pairs(_candidates(network, ends))
    sheets = []
    for chain in follow(partners, {index: index ^ 1 for index in range(len(ends))}):
        if len(chain) > 1:
            steps: list[Step] = []
            links = []
            for index in chain:
                if index in partners:
                    links.append(len(steps))
                steps += ends[index].steps
            sheets.append(Sheet(network, steps, closed=chain[0] in partners, links=links))
    return sheets


def _ends(plate: Sheet) -> tuple[_End, _End]:
    y, z = plate.chord.direction
    detour = np.maximum(DETOUR_WIDTHS * plate.width, DETOUR_THICKNESSES * plate.t) * (1 + 1e-9)
    backwards = [step.back() for step in reversed(plate.steps)]
    return _End(plate.steps, Point(y, z), plate.t, detour), _End(backwards, Point(-y, -z), plate.t, detour)


def _candidates(network: Network, ends: Sequence[_End]) -> dict[tuple[int, int], Value]:
    """The pairs of ends that face each other, and how poor a match each is."""
    at_node = defaultdict(list)
    for index, end in enumerate(ends):
        at_node[end.node].append(index)
    costs = {}
    for index, end in enumerate(ends):
        for node, way in _ways(network, end).items():
            for other in at_node.get(node, ()):
                if other > (index | 1) and (cost := _match(network, end, ends[other], way)) is not None:
                    costs[index, other] = cost
    return costs


def _ways(network: Network, end: _End) -> dict[int, Value]:
    """The shortest way from the end to each node nearby, not through its own sheet."""
    own = {step.wall for step in end.steps}
    ways: dict[int, Value] = {end.node: 0.0}
    waiting = deque([(end.node, -1)])
    while waiting:
        node, came_by = waiting.popleft()
        for step in network.leaving[node]:
            if step.wall == came_by or step.wall in own:
                continue
            way, known = ways[node] + network.length[step.wall], ways.get(step.end)
            if (way <= (end.detour if known is None else np.minimum(end.detour, known * (1 - 1e-12)))).any():
                ways[step.end] = way if known is None else np.minimum(way, known)
                waiting.append((step.end, step.wall))
    return ways


def _match(network: Network, one: _End, other: _End, way: Value) -> Value | None:
    facing = one.inward.dot(other.inward) < -COS_CORNER
    if not facing.any():
        return None
    ahead = other.inward.minus(one.inward)
    gap = network.nodes[other.node].minus(network.nodes[one.node])
    t = np.minimum(one.t, other.t) * (1 + 1e-9) * ahead.norm()
    if not decide(facing & (way <= np.minimum(one.detour, other.detour)) & (gap.dot(ahead) >= -t)):
        return None
    # A plate in the same plane comes first, so that a groove is one rib and not two joggles.
    return way + _OUT_OF_PLANE * (np.abs(gap.cross(ahead)) > t)
