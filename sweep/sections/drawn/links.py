"""Plates that carry on beyond a groove, joggle or zigzag, which must not cut them into stocky pieces."""

from collections import defaultdict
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
    ways = [network.ways(end.node, end.detour, {step.wall for step in end.steps}) for end in ends]
    costs = {}
    for index, end in enumerate(ends):
        for node, there in ways[index].items():
            for other in at_node.get(node, ()):
                # The way must lead back too: it may pass through neither sheet.
                if other > (index | 1) and end.node in ways[other]:
                    cost = _match(network, end, ends[other], (there, ways[other][end.node]))
                    if cost is not None:
                        costs[index, other] = cost
    return costs


def _match(network: Network, one: _End, other: _End, ways: tuple[Value, Value]) -> Value | None:
    facing = one.inward.dot(other.inward) < -COS_CORNER
    if not facing.any():
        return None
    ahead, way = other.inward.minus(one.inward), np.maximum(*ways)
    gap = network.nodes[other.node].minus(network.nodes[one.node])
    t = np.minimum(one.t, other.t) * (1 + 1e-9) * ahead.norm()
    if not decide(facing & (way <= np.minimum(one.detour, other.detour)) & (gap.dot(ahead) >= -t)):
        return None
    # A plate in the same plane comes first, so that a groove is one rib and not two joggles.
    return way + _OUT_OF_PLANE * (np.abs(gap.cross(ahead)) > t)
