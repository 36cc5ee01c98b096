"""Plates that carry on beyond a groove, joggle or zigzag, which must not cut them into stocky pieces."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sweep.engine.branching import Value, at_least, decide
from sweep.sections.drawn.chains import best_pairs, follow
from sweep.sections.drawn.network import COS_CORNER, Network, Step
from sweep.sections.drawn.panel import Sheet
from sweep.sections.geometry import Point

# The longest way from one plate to the next that is a link: in widths of the narrower, or in thicknesses.
DETOUR_WIDTHS = 1.5
DETOUR_THICKNESSES = 30
NIB = 0.5  # a last plate that is narrower than this share of the way to it is no continuation
_OUT_OF_PLANE = 4  # weight of the offset between two plates, against the way between them


class _End(NamedTuple):
    plate: Sheet
    steps: Sequence[Step]  # from this end on
    directions: tuple[Point, Point]  # inward: of the chord, and of the first wall
    detour: Value

    @property
    def node(self) -> int:
        return self.steps[0].start


def linked_sheets(network: Network, plates: Sequence[Sheet]) -> Iterator[Sheet]:
    """Sheets that run through several of `plates`. They are checked as well as the plates themselves."""
    ends = [end for plate in plates if not plate.closed for end in _ends(plate)]  # k and k ^ 1 are one plate
    ways = [network.ways(end.node, end.detour, set(end.plate.walls)) for end in ends]
    partners = best_pairs(_candidates(network, ends, ways))

    def is_nib(end: int) -> bool:
        return not at_least(ends[end].plate.width, NIB * ways[end][ends[partners[end]].node])

    for chain in follow(partners, {index: index ^ 1 for index in range(len(ends))}):
        closed = chain[0] in partners
        if len(chain) > 1 and not closed:
            chain = chain[is_nib(chain[0] ^ 1) : len(chain) - is_nib(chain[-1])]
        if len(chain) > 1:
            steps: list[Step] = []
            links = []
            for index in chain:
                links.append(len(steps))
                steps += ends[index].steps
            yield Sheet(network, steps, closed, links if closed else links[1:])


def _ends(plate: Sheet) -> Iterator[_End]:
    y, z = plate.chord.direction
    detour = np.maximum(DETOUR_WIDTHS * plate.width, DETOUR_THICKNESSES * plate.t) * (1 + 1e-9)
    backwards = [step.back() for step in reversed(plate.steps)]
    for steps, chord in ((plate.steps, Point(y, z)), (backwards, Point(-y, -z))):
        yield _End(plate, steps, (chord, plate.network.direction[steps[0]]), detour)


def _candidates(
    network: Network, ends: Sequence[_End], ways: Sequence[dict[int, Value]]
) -> dict[tuple[int, int], Value]:
    """The pairs of ends that face each other, and how poor a match each is."""
    at_node = defaultdict(list)
    for index, end in enumerate(ends):
        at_node[end.node].append(index)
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
    directions = list(zip(one.directions, other.directions, strict=True))
    for behind, beyond in directions[: 1 if one.plate.is_straight and other.plate.is_straight else 2]:
        facing = behind.dot(beyond) < -COS_CORNER
        if not facing.any():
            continue
        way, t, ahead = np.maximum(*ways), np.minimum(one.plate.t, other.plate.t), beyond.minus(behind)
        gap, length = network.nodes[other.node].minus(network.nodes[one.node]), ahead.norm()
        onward = gap.dot(ahead) >= -t * (1 + 1e-9) * length
        if decide(facing & onward & (way <= np.minimum(one.detour, other.detour))):
            # A wide plate in the same plane comes first, so that a groove is one rib and not two joggles.
            offset = np.abs(gap.cross(ahead)) / length
            return (way + t + _OUT_OF_PLANE * offset) / np.minimum(one.plate.width, other.plate.width)
    return None
