"""A run of walls that buckles as one plate, and the measures of any stretch of it."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from sweep.engine.branching import Value, at_least, decide
from sweep.sections.drawn.lazy import lazy
from sweep.sections.drawn.network import Line, Network, Step
from sweep.sections.geometry import Point, greatest, least

STRAIGHT = math.radians(0.05)  # a smaller turn is the rounding of the coordinates
SLIGHT = math.radians(2)  # up to this, a turn is lost beside one that is ten times as sharp
FLAT = 2.5  # a facet that is more than this many times a neighbour is a flat, not a piece of an arc
EVEN_ARC = 1.5  # but radii within this ratio are one arc, however its nodes are spaced
ONE_TAPER = 0.01  # share of the thickness by which a wall may depart from a steady taper


class Sheet:
    """Station k lies before step k, and the last station after the last step.

    A facet is a straight stretch between kinks. At a link, a groove or the like separates two steps.
    """

    def __init__(
        self, network: Network, steps: Sequence[Step], closed: bool = False, links: Iterable[int] = ()
    ) -> None:
        self.network, self.steps, self.closed, self.links = network, steps, closed, frozenset(links)
        self.walls = [step.wall for step in steps]
        self.last = len(steps)
        self._stretches: dict[tuple[int, int], Sheet] = {}

    def stretch(self, first: int, last: int) -> "Sheet":
        """The sheet between two stations. That of a closed sheet may run on past the end."""
        if (first, last) == (0, self.last) and not self.closed:
            return self
        if (first, last) not in self._stretches:
            steps = [self.steps[index % self.last] for index in range(first, last)]
            links = [index - first for index in range(first + 1, last) if index % self.last in self.links]
            self._stretches[first, last] = Sheet(self.network, steps, links=links)
        return self._stretches[first, last]

    def steps_from(self, station: int) -> list[Step]:
        """The one or two walls of the sheet at a station, each leading away from it."""
        before = [self.steps[station - 1].back()] if station else []
        return [*before, *self.steps[station : station + 1]]

    @property
    def start(self) -> Point:
        return self.network.nodes[self.steps[0].start]

    @property
    def end(self) -> Point:
        return self.network.nodes[self.steps[-1].end]

    def _gap(self, station: int) -> Point:
        nodes = self.network.nodes
        return nodes[self.steps[station].start].minus(nodes[self.steps[station - 1].end])

    @lazy
    def width(self) -> Value:
        """Developed, along the midline and straight across each link."""
        first, *others = [self.network.length[wall] for wall in self.walls]
        return sum([*others, *(self._gap(station).norm() for station in sorted(self.links))], first)

    @lazy
    def chord(self) -> Line:
        if self.last == 1:
            return Line(self.start, self.network.direction[self.steps[0]])
        return Line(self.start, self.end.minus(self.start).unit())

    @lazy
    def kinks(self) -> dict[int, Value]:
        """The turn to the left, in radians, at each station that has one."""
        turns = {}
        for station in range(0 if self.closed else 1, self.last):
            before, after = (self.network.direction[self.steps[index]] for index in (station - 1, station))
            sine, cosine = before.cross(after), before.dot(after)
            if decide(np.abs(sine) > STRAIGHT * cosine):
                turns[station] = np.arctan2(sine, cosine)
        if len(turns) < 2:
            return turns
        slight = np.minimum(greatest(map(np.abs, turns.values())) / 10, SLIGHT)
        return {station: turn for station, turn in turns.items() if at_least(np.abs(turn), slight)}

    @property
    def is_straight(self) -> bool:
        return not self.links and not self.kinks

    @lazy
    def facet_bounds(self) -> list[tuple[int, int]]:
        kinks = list(self.kinks)
        if self.closed and kinks:
            return list(pairwise([*kinks, kinks[0] + self.last]))
        return list(pairwise([0, *kinks, self.last]))

    @lazy
    def facets(self) -> list["Sheet"]:
        return [self.stretch(*bounds) for bounds in self.facet_bounds]

    def _facets_at_kinks(self) -> list[tuple[int, int]]:
        count = len(self.facets)
        return [((index - 1) % count, index) for index in range(0 if self.closed else 1, count)]

    @lazy
    def radii(self) -> dict[int, Value]:
        """At each kink, of the arc that the facets beside it stand for."""
        radii = {}
        for (station, turn), (one, other) in zip(self.kinks.items(), self._facets_at_kinks(), strict=False):
            length = self.facets[one].width + self.facets[other].width
            if station in self.links:
                directions = (self.network.direction[self.steps[index]] for index in (station - 1, station))
                length = length + sum(np.abs(self._gap(station).dot(way)) for way in directions)
            radii[station] = length / (4 * np.sin(np.abs(turn) / 2))
        return radii

    @lazy
    def turns_one_way(self) -> bool:
        turns = self.kinks.values()
        return len(turns) >= 2 and decide((least(turns) > 0) | (greatest(turns) < 0))

    @lazy
    def flats(self) -> set[int]:
        """The facets that are plates in their own right."""
        if len(self.kinks) >= 4 and self.turns_one_way:
            radii = self.radii.values()
            if at_least(EVEN_ARC * least(radii), greatest(radii)):
                return set()
        # The end facet of an arc is often cut short by a junction, and then says nothing of its neighbour.
        cut_short = (0, len(self.kinks)) if len(self.kinks) >= 3 and not self.closed else ()
        flats = set()
        for pair in self._facets_at_kinks():
            for one, other in (pair, pair[::-1]):
                if one in flats or other in cut_short:
                    continue
                if not at_least(FLAT * self.facets[other].width, self.facets[one].width):
                    flats.add(one)
        return flats

    @property
    def is_arc(self) -> bool:
        return self.turns_one_way and not self.flats

    @lazy
    def bulge(self) -> Value:
        """The farthest that a node lies from the straight line between the ends."""
        if self.is_straight:
            return 0.0
        span, distances = self.end.minus(self.start), []
        square = span.dot(span) + 1e-300
        for node in {node for step in self.steps for node in step[1:]}:
            place = self.network.nodes[node].minus(self.start)
            distances.append(place.along(span, -np.clip(place.dot(span) / square, 0, 1)).norm())
        return greatest(distances)

    @lazy
    def _thickness_and_steps(self) -> tuple[Value, Value]:
        network = self.network
        thinnest = least(network.thickness[wall] for wall in self.walls)
        ends = [network.thickness_at_start(way) for step in self.steps for way in (step, step.back())]
        if self.last == 1 or all(t is ends[0] for t in ends):
            return thinnest, False
        lengths = [network.length[wall] for wall in self.walls]
        total = sum(lengths)
        slope, steady, misfit, area = (ends[-1] - ends[0]) / total, ends[0], 0.0, 0.0
        for length, t0, t1 in zip(lengths, ends[::2], ends[1::2], strict=True):
            before, steady = steady, steady + slope * length
            misfit = greatest((misfit, np.abs(t0 - before), np.abs(t1 - steady)))
            area = area + length * (t0 + t1) / 2
        stepped = misfit > ONE_TAPER * (1 + 1e-6) * thinnest
        return np.where(stepped, thinnest, area / total), stepped

    @property
    def t(self) -> Value:
        """The mean thickness of a steady taper; otherwise that of the thinnest wall."""
        return self._thickness_and_steps[0]

    @property
    def is_stepped_in_any_row(self) -> bool:
        return bool(np.any(self._thickness_and_steps[1]))
