"""The walls that are attached to a sheet, and how far and how stiffly they stand off it."""

from collections import defaultdict

import numpy as np

from sweep.engine.branching import Value, decide
from sweep.sections.drawn.groups import Groups
from sweep.sections.drawn.lazy import lazy
from sweep.sections.drawn.network import Line, Step
from sweep.sections.drawn.panel import Sheet
from sweep.sections.geometry import greatest, holds_edge, least


class Attachment:
    """Walls that hang together apart from the sheet. `feet` are those that leave it, by station."""

    def __init__(self, sheet: Sheet, walls: list[int], feet: dict[int, list[Step]]) -> None:
        self.sheet, self.walls, self.feet = sheet, walls, feet

    @property
    def is_cell(self) -> bool:
        return len(self.feet) > 1

    @lazy
    def _planes(self) -> list[Line]:
        """Of the sheet, on each side of each foot."""
        sheet, network = self.sheet, self.sheet.network
        if sheet.is_straight:
            return [sheet.chord]
        steps = (step for station in self.feet for step in sheet.steps_from(station))
        return [Line(network.nodes[step.start], network.direction[step]) for step in steps]

    @lazy
    def sides(self) -> tuple[Value, Value]:
        """Its reach from the sheet on the farther side, and on the other."""
        sides = [self.sheet.network.reach(self.walls, plane) for plane in self._planes]
        return greatest(map(greatest, sides)), least(map(least, sides))

    def _inertia_of(self, walls: list[int]) -> Value:
        network = self.sheet.network
        return np.maximum(least(network.inertia(walls, plane) for plane in self._planes) - self._buried, 0)

    @lazy
    def _buried(self) -> Value:
        """The second moment of what lies within the thickness of the sheet."""
        thickness, buried = self.sheet.network.thickness_at_start, 0.0
        for station, feet in self.feet.items():
            t = greatest(map(thickness, self.sheet.steps_from(station)))
            buried = buried + sum(map(thickness, feet)) * (t * t * t / 24)
        return buried

    @lazy
    def inertia(self) -> Value:
        """About the mid-plane of the sheet."""
        return self._inertia_of(self.walls)

    @lazy
    def _inertia_of_feet(self) -> Value:
        walls = sorted({step.wall for feet in self.feet.values() for step in feet})
        return self.inertia if len(walls) == len(self.walls) else self._inertia_of(walls)

    def holds(self, b: Value, t: Value) -> bool:
        # The feet alone are nearly always enough, and spare a sum over the whole section.
        return bool(holds_edge(self._inertia_of_feet, b, t).all()) or decide(holds_edge(self.inertia, b, t))


def find_attachments(sheet: Sheet) -> list[Attachment]:
    """Walls that leave the sheet at one station count as one attachment."""
    leaving, own = sheet.network.leaving, set(sheet.walls)
    feet: dict[int, list[Step]] = {}
    for station in range(sheet.last + 1):
        nodes = sorted({step.start for step in sheet.steps_from(station)})
        if steps := [step for node in nodes for step in leaving[node] if step.wall not in own]:
            feet[station] = steps
    joined = Groups()
    reached_from: dict[int, int] = {}
    walls: dict[int, list[int]] = defaultdict(list)
    for station, steps in feet.items():
        waiting = [step.start for step in steps]
        for node in waiting:
            joined.join(station, reached_from.setdefault(node, station))
        while waiting:
            for wall, _, end in leaving[waiting.pop()]:
                if wall not in own:
                    own.add(wall)
                    walls[station].append(wall)
                    reached_from[end] = station
                    waiting.append(end)
    groups: dict[int, list[int]] = defaultdict(list)
    for station in feet:
        groups[joined[station]].append(station)
    return [
        Attachment(sheet, [wall for k in stations for wall in walls[k]], {k: feet[k] for k in stations})
        for stations in groups.values()
    ]
