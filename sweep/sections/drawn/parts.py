"""The checks of local buckling that a drawing needs (6.1.4). Each wall is one piece."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.engine.branching import Value, at_least
from sweep.sections.drawn.attachments import Attachment
from sweep.sections.drawn.chains import find_sheets
from sweep.sections.drawn.links import linked_sheets
from sweep.sections.drawn.network import Network
from sweep.sections.drawn.panel import Sheet
from sweep.sections.drawn.supports import Supports
from sweep.sections.geometry import Part, Piece, Plates, Point, Strip, Wall, greatest, least, rib_depth

NOT_HELD = "nothing holds either of its edges: taken as an outstand of its whole width"
GROOVED = "a groove, joggle or zigzag is too shallow to support it: taken as one plate across it"
KINKED = "it is kinked or curved in a way that no rule covers: taken as flat, at its developed width"
RIBBED_OUTSTAND = "no rule covers ribs on an outstand: they are thinned with it and give no stiffening"
INSET_LIP = "its lip stands in from the edge: taken as a smaller lip at the edge"
RIBBED_ARC = "no rule covers ribs on a curved part: they are thinned with it and give no stiffening"
MANY_RIBS = "no rule covers more than two ribs: taken as two of the smallest"
STEPPED = "its thickness changes in steps: classified on its thinnest wall"
DOUBLE_SKIN = "it is one skin of a shallow hollow wall: also taken as a solid plate as thick as that wall"
NOT_ROUND = "it is not a circle: taken as a round tube of its largest radius"

_MINOR_RIB = 0.1  # share of the largest rib's second moment
_ROUND = 1.05  # ratio of the largest radius to the least that needs no remark


def find_plates(nodes: Sequence[Point], walls: Sequence[Wall], clear: bool) -> Plates:
    network = Network(nodes, walls)
    plates, corners = find_sheets(network)
    sheet_of = {wall: sheet for sheet in plates + corners for wall in sheet.walls}
    parts: list[Part] = []
    for sheet in (*plates, *corners, *linked_sheets(network, plates)):
        parts += _ring_parts(sheet) if sheet.closed else _SheetParts(Supports(sheet, sheet_of), clear).all()
    pieces = [
        Piece(Strip(*nodes[start], *nodes[end], t0, t1), n) for n, (start, end, t0, t1) in enumerate(walls)
    ]
    return Plates(pieces, parts, all(map(_is_plain_outstand, parts)))


def _is_plain_outstand(part: Part) -> bool:
    """If all parts are, they radiate from one point: two roots would have an internal part between them."""
    is_outstand = part.edge in (Edge.OUTSTAND, Edge.UNSYMMETRICAL_OUTSTAND)
    return is_outstand and not part.stiffening and part.caution in ("", STEPPED)


def _facet_parts(arc: Sheet) -> Iterator[Part]:
    """However it curves, a polygon is no stronger than its facets."""
    for facet in arc.facets:
        yield Part(Edge.INTERNAL, tuple(facet.walls), facet.start, facet.end, facet.width, facet.t)


def _ring_parts(ring: Sheet) -> Iterator[Part]:
    """A closed sheet needs no supports, and gets no credit for any."""
    points = [ring.network.nodes[node] for step in ring.steps for node in step[1:]]
    centre = Point(*(sum(values) / len(points) for values in zip(*points, strict=True)))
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
    """The parts of an open sheet: each bay between firm supports, then the pieces between its stiffeners."""

    def __init__(self, supports: Supports, clear: bool) -> None:
        self.supports, self.sheet, self.clear = supports, supports.sheet, clear

    def all(self) -> Iterator[Part]:
        firm = self.supports.firm
        for first, last in self.supports.bays(firm):
            yield from self._bay(first, last, firm)
        yield from self._double_skins()

    def _bay(self, first: int, last: int, held: set[int]) -> Iterator[Part]:
        bay, at = self.sheet.stretch(first, last), self.supports.at
        if self.sheet.links and not bay.links:
            return  # it lies in one plate, which is checked as a sheet of its own
        stations = [station for station in range(first, last + 1) if station in at and station not in held]
        stiffeners = list(dict.fromkeys(at[station] for station in stations))
        pieces = (*bay.walls, *(wall for item in stiffeners for wall in item.walls))
        part = Part(
            Edge.INTERNAL, pieces, *self._extent(first, last), bay.t, bulge=bay.bulge, caution=_caution(bay)
        )
        if first not in held or last not in held:
            part, stiffeners = self._outstand(part, first, last, held, stiffeners)
        elif bay.is_arc:
            part = _curved(part, bay, stiffeners)
            yield from _facet_parts(bay)
        elif stiffeners:
            part, stiffeners = _ribbed(part, stiffeners)
        yield part
        if stiffeners:
            held = held | {station for station in stations if at[station] in stiffeners}
            for start, end in pairwise(sorted({first, last} | held.intersection(stations))):
                yield from self._bay(start, end, held)

    def _double_skins(self) -> Iterator[Part]:
        depths = self.supports.shallow_webs()
        for first, last in self.supports.bays(self.supports.firm - depths.keys()) if depths else ():
            if inside := [depth for station, depth in depths.items() if first < station < last]:
                bay = self.sheet.stretch(first, last)
                extent, t = self._extent(first, last), least(inside) + bay.t
                yield Part(Edge.INTERNAL, tuple(bay.walls), *extent, t, bulge=bay.bulge, caution=DOUBLE_SKIN)

    def _extent(self, first: int, last: int) -> tuple[Point, Point, Value]:
        """The two edges of a bay, and its width."""
        bay, supports = self.sheet.stretch(first, last), self.supports
        if not self.clear:
            return bay.start, bay.end, bay.width
        direction = bay.network.direction
        start = bay.start.along(direction[bay.steps[0]], supports.face(first, True))
        end = bay.end.along(direction[bay.steps[-1].back()], supports.face(last, False))
        return start, end, supports.clear_width(first, last)

    def _outstand(
        self, part: Part, first: int, last: int, held: set[int], stiffeners: list[Attachment]
    ) -> tuple[Part, list[Attachment]]:
        """The part, and the stiffeners that bound its pieces."""
        supports = self.supports
        loose = [station for station in (first, last) if station not in held]
        lips = dict(found for edge in loose if (found := supports.at_edge(first, last, edge)))
        if len(lips) == len(loose):
            # The plate turns about its root, so a lip counts by the square of its distance from there.
            inertia = least(lip.inertia * (share * share) for lip, share in lips.items())
            part = part._replace(stiffening=Stiffening.LIP, c=rib_depth(inertia, part.t))
        if len(loose) == 2:
            edge, caution = Edge.UNSYMMETRICAL_OUTSTAND, NOT_HELD
        else:
            root, tip = (first, last) if first in held else (last, first)
            edge = Edge.OUTSTAND if supports.is_symmetrical(root, tip) else Edge.UNSYMMETRICAL_OUTSTAND
            inset = INSET_LIP if lips and tip not in supports.at else ""
            caution = part.caution or (RIBBED_OUTSTAND if len(stiffeners) > len(lips) else inset)
            part = part if root == first else part._replace(root=part.tip, tip=part.root)
        return part._replace(edge=edge, caution=caution), list(lips) or stiffeners


def _curved(part: Part, arc: Sheet, ribs: Sequence[Attachment]) -> Part:
    caution = RIBBED_ARC if ribs else STEPPED if arc.is_stepped_in_any_row else ""
    return part._replace(stiffening=Stiffening.CURVED, c=greatest(arc.radii.values()), caution=caution)


def _ribbed(part: Part, ribs: list[Attachment]) -> tuple[Part, list[Attachment]]:
    """The part, and the ribs that it relies on. Much smaller ones stiffen only the pieces between these."""
    if len(ribs) > 1:
        largest = greatest(rib.inertia for rib in ribs)
        ribs = [rib for rib in ribs if at_least(rib.inertia, _MINOR_RIB * largest)]
    stiffening = Stiffening.ONE_RIB if len(ribs) == 1 else Stiffening.TWO_RIBS
    c = rib_depth(least(rib.inertia for rib in ribs), part.t)
    caution = part.caution or (MANY_RIBS if len(ribs) > 2 else "")
    return part._replace(stiffening=stiffening, c=c, caution=caution), ribs


def _caution(bay: Sheet) -> str:
    return GROOVED if bay.links else KINKED if bay.kinks else STEPPED if bay.is_stepped_in_any_row else ""
