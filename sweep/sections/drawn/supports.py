"""Whether each attachment holds a sheet or only stiffens it, and the clear widths between them."""

import math
from itertools import pairwise

import numpy as np

from sweep.engine.branching import Value, at_least, decide
from sweep.sections.drawn.attachments import Attachment, find_attachments
from sweep.sections.drawn.lazy import lazy
from sweep.sections.drawn.network import Step
from sweep.sections.drawn.panel import Sheet
from sweep.sections.geometry import TWO_SIDED_EDGE_OR_CELL, greatest, least

# The reach that makes an attachment a support: as a share of the largest on the sheet, or of its width.
ONE_SIDED_EDGE = (0.6, 2.0)
INTERIOR = (0.9, 2.0)
DOUBLE_SKIN = (0.4, 0.1)  # the same for the depth of a cell's inner web; a shallower one joins two skins
OVERHANG = 0.2  # share of its width that a plate may run on past the attachment at its edge
BALANCED = 1 / 3  # the least ratio of two sides that count as two
DEEP_GROOVE = 8  # I / bt³ at which a groove or joggle is a support, whatever else the section has


class Supports:
    """The attachments of an open sheet by station, and the stations at which it is firmly held."""

    def __init__(self, sheet: Sheet, sheet_of: dict[int, Sheet]) -> None:
        self.sheet, self._sheet_of = sheet, sheet_of
        self._attachments = find_attachments(sheet)
        self.at = {station: item for item in self._attachments for station in item.feet}
        self._faces: dict[tuple[int, bool], Value] = {}
        self.firm = self._find_firm()

    def bays(self, stations: set[int]) -> list[tuple[int, int]]:
        return list(pairwise(sorted({0, self.sheet.last, *stations})))

    def clear_width(self, first: int, last: int) -> Value:
        faces = self.face(first, True) + self.face(last, False)
        return np.maximum(self.sheet.stretch(first, last).width - faces, 0)

    def face(self, station: int, onward: bool) -> Value:
        """From a station to the face of the walls attached there, onward along the sheet or back."""
        if station not in self.at:
            return 0.0
        if (station, onward) not in self._faces:
            own = self.sheet.steps_from(station)[-1 if onward else 0]
            feet = [foot for foot in self.at[station].feet[station] if foot.start == own.start]
            self._faces[station, onward] = least([self._face(own, foot) for foot in feet] or [0.0])
        return self._faces[station, onward]

    def _face(self, own: Step, foot: Step) -> Value:
        network = self.sheet.network
        t, half = network.thickness_at_start(own), network.thickness_at_start(foot) / 2
        along, away = network.direction[own], network.direction[foot]
        distance = (half + t / 2 * along.dot(away)) / np.maximum(np.abs(along.cross(away)), 1e-3)
        # A stub that hardly leaves the plate has no face.
        return np.minimum(np.maximum(distance, 0), half) * np.minimum(self._run(foot) / t, 1)

    def _run(self, foot: Step) -> Value:
        """How far the foot's own sheet goes on in its direction."""
        sheet = self._sheet_of[foot.wall]
        index = sheet.walls.index(foot.wall)
        if sheet.closed:
            return sheet.width
        first, last = (index, sheet.last) if sheet.steps[index] == foot else (0, index + 1)
        return sheet.stretch(first, last).width

    def is_symmetrical(self, root: int, tip: int) -> bool:
        """Whether an outstand is balanced by the sheet beyond its root, or stands on walls to both sides."""
        sheet, network = self.sheet, self.sheet.network
        width = sheet.stretch(min(root, tip), max(root, tip)).width
        if 0 < root < sheet.last:
            beyond = sheet.stretch(0, root) if tip > root else sheet.stretch(root, sheet.last)
            if at_least(beyond.width, width / 2):
                return True
        feet = self.at[root].feet[root]
        if len(feet) < 2:
            return False
        along = network.direction[sheet.steps_from(root)[-1 if tip > root else 0]]
        offsets = [self._run(foot) * along.cross(network.direction[foot]) for foot in feet]
        left, right = greatest(offsets), -least(offsets)
        return at_least(np.minimum(left, right), BALANCED * np.minimum(np.maximum(left, right), width))

    def at_edge(self, first: int, last: int, edge: int) -> tuple[Attachment, Value] | None:
        """What is attached at or just inside one edge of a bay, and the share of the bay inside of it."""
        if edge in self.at:
            return self.at[edge], 1.0
        inner = [station for station in self.at if first < station < last]
        if not inner:
            return None
        station = min(inner, key=lambda station: abs(station - edge))
        overhang = self.sheet.stretch(*sorted((station, edge))).width / self.sheet.stretch(first, last).width
        return (self.at[station], 1 - overhang) if at_least(OVERHANG, overhang) else None

    def shallow_webs(self) -> dict[int, Value]:
        """The depth of each inner web that only ties the sheet to a second skin close by."""
        sheet, direction, depths = self.sheet, self.sheet.network.direction, {}
        of_reach, of_width = DOUBLE_SKIN
        for item in self._attachments:
            for station in sorted(self.firm.intersection(sorted(item.feet)[1:-1])):
                depth = greatest(
                    self._run(foot) * np.abs(direction[own].cross(direction[foot]))
                    for own in sheet.steps_from(station)
                    for foot in item.feet[station]
                )
                if not (at_least(depth, of_width * sheet.width) or at_least(depth, of_reach * item.sides[0])):
                    depths[station] = depth
        return depths

    def _find_firm(self) -> set[int]:
        sheet = self.sheet
        tied = {0, sheet.last} if self._is_tied_ring() else set()
        firm = tied | {station for item in self._of_real_size() for station in item.feet}
        # Each support that fails widens the bays of its neighbours.
        while failing := {
            station
            for first, last in self.bays(firm)
            for station in ({first, last} & firm) - tied
            if not self.at[station].holds(self.clear_width(first, last), sheet.stretch(first, last).t)
        }:
            firm -= failing
        for first, last in self.bays(firm) if sheet.links else ():
            bay = sheet.stretch(first, last)
            for station in sheet.links.intersection(self.at, range(first + 1, last)):
                if at_least(self.at[station].inertia, DEEP_GROOVE * bay.width * bay.t * bay.t * bay.t):
                    firm.add(station)
        return firm

    def _is_tied_ring(self) -> bool:
        """Whether the sheet is most of a tube, which one attachment closes."""
        sheet = self.sheet
        if 0 not in self.at or self.at[0] is not self.at.get(sheet.last) or not sheet.kinks:
            return False
        return at_least(np.abs(sum(sheet.kinks.values())), math.pi)

    def _of_real_size(self) -> list[Attachment]:
        """One that is shallow for the section moves with the plate, in a mode that no member check has."""
        cells = [(min(item.feet), max(item.feet)) for item in self._attachments if item.is_cell]
        rivals = [
            item
            for item in self._attachments
            if item.is_cell or not any(first < min(item.feet) < last for first, last in cells)
        ]
        if len(rivals) < 2 and (cells or self.sheet.is_straight):
            return rivals
        largest = greatest([0.0, *(item.sides[0] for item in rivals)])
        deepest = np.maximum(largest, self.sheet.bulge)
        return [item for item in rivals if self._is_large(item, largest if item.is_cell else deepest)]

    @lazy
    def _at_edges(self) -> list[Attachment]:
        last = self.sheet.last
        return [found[0] for edge in (0, last) if (found := self.at_edge(0, last, edge))]

    def _is_large(self, item: Attachment, largest: Value) -> bool:
        far, near = (side * (1 + 1e-9) for side in item.sides)

        def reaches(shares: tuple[float, float]) -> Value:
            return far >= np.minimum(shares[0] * largest, shares[1] * self.sheet.width)

        if item.is_cell:
            return decide(reaches(TWO_SIDED_EDGE_OR_CELL))
        if item not in self._at_edges:
            return decide(reaches(INTERIOR))
        two_sided = near >= BALANCED * item.sides[0]
        return decide(reaches(ONE_SIDED_EDGE) | (two_sided & reaches(TWO_SIDED_EDGE_OR_CELL)))
