"""The checks of local buckling that a drawing needs (6.1.4). Each wall is one piece."""

from collections.abc import Iterator, Sequence

from kernels.kinds import Edge, Stiffening
from sweep.sections.cases import Value
from sweep.sections.drawn.chains import find_sheets
from sweep.sections.drawn.links import linked_sheets
from sweep.sections.drawn.network import Network
from sweep.sections.drawn.sheet import Sheet
from sweep.sections.drawn.supports import Attachment, Supports
from sweep.sections.frame import NO_RULE_FOR_WEAK_FLANGES
from sweep.sections.geometry import Part, Piece, Plates, Point, Strip, Wall, greatest, least, rib_depth

NOT_HELD = "nothing holds either of its edges: taken as an outstand of its whole width"
GROOVED = "a groove, joggle or zigzag is too shallow to support it: taken as one plate across it"
KINKED = "it is kinked or curved in a way that no rule covers: taken as flat, at its developed width"
RIBBED_OUTSTAND = "no rule covers ribs on an outstand: they are thinned with it and give no stiffening"
RIBBED_ARC = "no rule covers ribs on a curved part: they are thinned with it and give no stiffening"
MANY_RIBS = "no rule covers more than two ribs: taken as two of the smallest"
STEPPED = "its thickness changes in steps: classified on its thinnest wall"
DOUBLE_SKIN = "it is one skin of a shallow hollow wall: also taken as a solid plate as thick as that wall"
NOT_ROUND = "it is not a circle: taken as a round tube of its largest radius"

_ROUND = 1.05  # ratio of the largest radius to the least that needs no remark


def find_plates(nodes: Sequence[Point], walls: Sequence[Wall], clear: bool) -> Plates:
    network = Network(nodes, walls)
    plates, corners = find_sheets(network)
    sheet_of = {wall: sheet for sheet in plates + corners for wall in sheet.walls}
    parts: list[Part] = []
    for sheet in plates + corners + linked_sheets(network, plates):
        parts += _ring_parts(sheet) if sheet.closed else _SheetParts(Supports(sheet, sheet_of), clear).all()
    pieces = [
        Piece(Strip(*nodes[start], *nodes[end], t0, t1), n) for n, (start, end, t0, t1) in enumerate(walls)
    ]
    return Plates(pieces, parts, not corners and _is_radiating(network, plates, parts))


def _is_radiating(network: Network, plates: Sequence[Sheet], parts: Sequence[Part]) -> bool:
    """Only plain, straight outstands from one point."""
    outstands = (Edge.OUTSTAND, Edge.UNSYMMETRICAL_OUTSTAND)
    if any(part.edge not in outstands or part.stiffening for part in parts):
        return False
    return all(sheet.is_straight for sheet in plates) and sum(len(part.pieces) for part in parts) == len(
        network.walls
    )


def _facet_parts(arc: Sheet) -> Iterator[Part]:
    """However it curves, a polygon is no stronger than its facets."""
    for facet in arc.facets:
        yield Part(Edge.INTERNAL, tuple(facet.walls), facet.start, facet.end, facet.width, facet.t)


def _ring_parts(ring: Sheet) -> Iterator[Part]:
    """A closed sheet needs no supports, and gets no credit for any."""
    network = ring.network
    points = [network.nodes[node] for step in ring.steps for node in step[1:]]
    weights = [network.length[wall] for wall in ring.walls for _ in range(2)]
    total = sum(weights)
    centre = Point(
        *(sum(map(lambda a, b: a * b, values, weights)) / total for values in zip(*points, strict=True))
    )
    # As for the built-in tube, the bulge denies it any relief in bending.
    bulge = 2 * greatest(point.minus(centre).norm() for point in points)
    whole = Part(Edge.INTERNAL, tuple(ring.walls), centre, centre, ring.width, ring.t, bulge=bulge)
    if not ring.turns_one_way:
        yield whole._replace(caution=KINKED)
        return
    radius = greatest(ring.radii.values())
    oval = (radius > _ROUND * least(ring.radii.values())).any()
    caution = NOT_ROUND if oval else STEPPED if ring.is_stepped_in_any_row else ""
    yield whole._replace(stiffening=Stiffening.TUBE, c=radius, caution=caution)
    yield from _facet_parts(ring)


class _SheetParts:
    """The parts of an open sheet: each bay between firm supports, and each piece of a stiffened bay alone."""

    def __init__(self, supports: Supports, clear: bool) -> None:
        self.supports, self.sheet, self.clear = supports, supports.sheet, clear

    def all(self) -> Iterator[Part]:
        sheet, supports = self.sheet, self.supports
        for first, last in supports.bays(supports.firm):
            if sheet.links:
                # Its plates are checked as sheets of their own; only the bays across links are new.
                if sheet.stretch(first, last).links:
                    yield from self._bay(first, last, supports.firm)
                continue
            yield from self._bay(first, last, supports.firm)
            if self._stiffeners(first, last, supports.firm):
                attached = set(supports.at)
                for start, end in supports.bays(attached):
                    if first <= start < last:
                        yield from self._bay(start, end, attached)

        yield from self._double_skins()

    def _double_skins(self) -> Iterator[Part]:
        depths = self.supports.shallow_webs()
        for first, last in self.supports.bays(self.supports.firm - depths.keys()) if depths else ():
            if inside := [depth for station, depth in depths.items() if first < station < last]:
                bay = self.sheet.stretch(first, last)
                extent, t = self._extent(first, last), least(inside) + bay.t
                yield Part(Edge.INTERNAL, tuple(bay.walls), *extent, t, bulge=bay.bulge, caution=DOUBLE_SKIN)

    def _stiffeners(self, first: int, last: int, held: set[int]) -> list[Attachment]:
        at = self.supports.at
        return list(dict.fromkeys(at[k] for k in range(first, last + 1) if k in at and k not in held))

    def _bay(self, first: int, last: int, held: set[int]) -> Iterator[Part]:
        bay, stiffeners = self.sheet.stretch(first, last), self._stiffeners(first, last, held)
        pieces = (*bay.walls, *(wall for item in stiffeners for wall in item.walls))
        part = Part(
            Edge.INTERNAL, pieces, *self._extent(first, last), bay.t, bulge=bay.bulge, caution=_caution(bay)
        )
        if first not in held or last not in held:
            yield self._outstand(part, first, last, held)
        elif bay.is_arc:
            caution = RIBBED_ARC if stiffeners else STEPPED if bay.is_stepped_in_any_row else ""
            yield part._replace(stiffening=Stiffening.CURVED, c=greatest(bay.radii.values()), caution=caution)
            yield from _facet_parts(bay)
        elif stiffeners:
            yield part._replace(
                stiffening=Stiffening.ONE_RIB if len(stiffeners) == 1 else Stiffening.TWO_RIBS,
                c=_depth(stiffeners, part.t),
                caution=part.caution or (MANY_RIBS if len(stiffeners) > 2 else ""),
            )
        else:
            yield part

    def _extent(self, first: int, last: int) -> tuple[Point, Point, Value]:
        """The two edges of a bay, and its width."""
        bay, supports = self.sheet.stretch(first, last), self.supports
        if not self.clear:
            return bay.start, bay.end, bay.width
        direction = bay.network.direction
        start = bay.start.along(direction[bay.steps[0]], supports.face(first, True))
        end = bay.end.along(direction[bay.steps[-1].back()], supports.face(last, False))
        return start, end, supports.clear_width(first, last)

    def _outstand(self, part: Part, first: int, last: int, held: set[int]) -> Part:
        at = self.supports.at
        loose = [station for station in (first, last) if station not in held]
        lips = [at[station] for station in loose if station in at]
        if len(lips) == len(loose):
            part = part._replace(stiffening=Stiffening.LIP, c=_depth(lips, part.t))
        if len(loose) == 2:
            return part._replace(
                edge=Edge.UNSUPPORTED, caution=NO_RULE_FOR_WEAK_FLANGES if part.stiffening else NOT_HELD
            )
        if any(item not in lips for item in self._stiffeners(first, last, held)):
            part = part._replace(caution=part.caution or RIBBED_OUTSTAND)
        root, tip = (first, last) if first in held else (last, first)
        edge = Edge.OUTSTAND if self.supports.is_symmetrical(root, tip) else Edge.UNSYMMETRICAL_OUTSTAND
        return (
            part._replace(edge=edge)
            if root == first
            else part._replace(edge=edge, root=part.tip, tip=part.root)
        )


def _caution(bay: Sheet) -> str:
    return GROOVED if bay.links else KINKED if bay.kinks else STEPPED if bay.is_stepped_in_any_row else ""


def _depth(stiffeners: Sequence[Attachment], t: Value) -> Value:
    return rib_depth(least(item.inertia for item in stiffeners), t)
