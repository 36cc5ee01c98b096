"""Builds a built-in shape from level and upright plates, fillets and rounded corners."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.engine.branching import Value
from sweep.sections.geometry import (
    HALF_HELD,
    Correction,
    Fibre,
    Geometry,
    Part,
    Piece,
    Plates,
    Point,
    Solid,
    Strip,
    Wall,
    lip_share,
    rib_depth,
)

# A fillet of radius 1: area, centroid from its corner, and central second moments.
_AREA = 1 - math.pi / 4
_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_INERTIA = 1 - 5 * math.pi / 16 - _AREA * _CENTROID**2
_PRODUCT = 19 / 24 - math.pi / 4 - _AREA * _CENTROID**2


def _halves(offset: float, variance: float) -> tuple[Strip, Strip]:
    """Two mirrored strips with a fillet's moments. Each lies `offset` nearer one face, with this variance."""
    other = 2 * (_INERTIA / _AREA - offset**2) - variance
    product = _PRODUCT / _AREA + offset**2
    spreads, axes = np.linalg.eigh([[variance, product], [product, other]])
    t, length = np.sqrt(12 * spreads).tolist()
    dy, dz = (axes[:, 1] * length / 2).tolist()
    y, z, weight = _CENTROID - offset, _CENTROID + offset, _AREA / (2 * length * t)
    half = Strip(y - dy, z - dz, y + dy, z + dz, t, t, weight)
    return half, Strip(half.z0, half.y0, half.z1, half.y1, t, t, weight)


# The strip across the corner that has the same.
_LENGTH = math.sqrt(12 * (_INERTIA - _PRODUCT) / _AREA)
_THICKNESS = math.sqrt(12 * (_INERTIA + _PRODUCT) / _AREA)
_NEAR, _FAR = _CENTROID - _LENGTH / math.sqrt(8), _CENTROID + _LENGTH / math.sqrt(8)
_WHOLE = (Strip(_NEAR, _FAR, _FAR, _NEAR, _THICKNESS, _THICKNESS, _AREA / (_LENGTH * _THICKNESS)),)
# Fitted to the fillet's first moment about a plastic axis that cuts it, above all near its wide end.
_HALVES = _halves(0.0966, 0.006)

Span = tuple[Value, Value]


class _Plate(NamedTuple):
    level: bool
    solid: Span  # coordinates along the plate, in the wall's direction, between which it has material
    flat: Span  # and between which it is clear of other walls and of fillets
    edge: Edge


class Lip(NamedTuple):
    """What stands at one edge of a plate, and may be too small to hold it."""

    plate: int
    node: int
    inertia: Value  # about the plate's mid-plane, clear of the plate
    depth_ratio: Value  # its depth over the section's, both from that plane
    edge: Edge  # of the plate as an outstand from its other edge


class _Fillet(NamedTuple):
    strip: Strip
    node: int


class Assembly:
    """Each plate is one wall of the midline and one flat part. An outstand runs from its root to its tip."""

    def __init__(self, *nodes: tuple[Value, Value]) -> None:
        self.nodes = [Point(*node) for node in nodes]
        self.walls: list[Wall] = []
        self._plates: list[_Plate] = []
        self._fillets: list[_Fillet] = []
        self._lips: Callable[[], Sequence[Lip]] = tuple
        self._bends: list[tuple[int, Value, Value]] = []
        self._shares_corners = False

    def level(self, start: int, end: int, t: Value, edge: Edge, solid: Span, flat: Span | None = None) -> int:
        return self._add(Wall(start, end, t, t), _Plate(True, solid, flat or solid, edge))

    def upright(
        self, start: int, end: int, t: Value, edge: Edge, solid: Span, flat: Span | None = None
    ) -> int:
        return self._add(Wall(start, end, t, t), _Plate(False, solid, flat or solid, edge))

    def _add(self, wall: Wall, plate: _Plate) -> int:
        self.walls.append(wall)
        self._plates.append(plate)
        return len(self.walls) - 1

    def fillet(
        self,
        node: int,
        corner: Span,
        towards: tuple[int, int],
        r: Value,
        cut: bool = False,
        fine: bool = False,
    ) -> None:
        """Fill a sharp corner near `node`, in the quadrant `towards`; or cut the same shape away.

        A fillet that a plastic axis may cut is made `fine`.
        """
        if np.any(r):
            (y, z), (side, up) = corner, towards
            for unit in _HALVES if fine else _WHOLE:
                y0, y1 = y + side * unit.y0 * r, y + side * unit.y1 * r
                z0, z1 = z + up * unit.z0 * r, z + up * unit.z1 * r
                t, weight = unit.t0 * r, -unit.weight if cut else unit.weight
                self._fillets.append(_Fillet(Strip(y0, z0, y1, z1, t, t, weight), node))

    def lips(self, lips: Callable[[], Sequence[Lip]]) -> None:
        """The edges that may be held only by a lip. They are worked out if the parts are wanted."""
        self._lips = lips

    def bend(self, node: int, radius: Value, t: Value) -> None:
        """The corner at `node` is a quarter circle, which can buckle as a curved part."""
        self._bends.append((node, radius, t))

    def share_corners(self) -> None:
        """With midline widths, each wall thins half of the corner at either end."""
        self._shares_corners = True

    def finish(
        self,
        fibres: Sequence[Fibre],
        correction: Callable[[], Correction],
        rounding: Value = 0.0,
        Wt_factor: Value = 1.0,
        shortcut: Value = 0.0,
    ) -> Geometry:
        strips = [self._strip(index, plate.solid) for index, plate in enumerate(self._plates)]
        strips += [fillet.strip for fillet in self._fillets]
        solid = Solid(strips, fibres, correction, rounding=rounding, Wt_factor=Wt_factor, shortcut=shortcut)
        return Geometry(self.nodes, self.walls, self._as_plates, solid)

    def _point(self, index: int, coordinate: Value) -> Point:
        start = self.nodes[self.walls[index].start]
        return Point(coordinate, start.z) if self._plates[index].level else Point(start.y, coordinate)

    def _strip(self, index: int, span: Span) -> Strip:
        t = self.walls[index].t
        return Strip(*self._point(index, span[0]), *self._point(index, span[1]), t, t)

    def _midline_span(self, index: int) -> Span:
        wall, axis = self.walls[index], 0 if self._plates[index].level else 1
        return self.nodes[wall.start][axis], self.nodes[wall.end][axis]

    def _as_plates(self, clear: bool) -> Plates:
        # The first pieces are the flats, in the order of the plates; then the material at the junctions.
        pieces, parts = [], []
        junctions: list[tuple[int, Piece]] = []
        shared = self._shares_corners and not clear
        for index, (wall, plate) in enumerate(zip(self.walls, self._plates, strict=True)):
            flat = plate.flat if clear or shared else plate.solid
            pieces.append(Piece(self._strip(index, flat), index))
            for node, span in (
                (wall.start, (plate.solid[0], flat[0])),
                (wall.end, (flat[1], plate.solid[1])),
            ):
                if span[0] is not span[1]:
                    junctions.append((node, Piece(self._strip(index, span), index)))
            first, last = flat if clear else self._midline_span(index)
            root, tip = self._point(index, first), self._point(index, last)
            parts.append(Part(plate.edge, (index,), root, tip, np.abs(last - first), wall.t, walls=(index,)))
        for fillet in self._fillets:
            wall_index = next(n for n, wall in enumerate(self.walls) if fillet.node in wall[:2])
            junctions.append((fillet.node, Piece(fillet.strip, wall_index, fillet.node)))
        if shared:
            junctions = self._halve(junctions, parts)
        for node, radius, t in self._bends:
            own = tuple(len(pieces) + n for n, (at, _) in enumerate(junctions) if at == node)
            at, b = self.nodes[node], math.pi / 2 * radius
            parts.append(Part(Edge.INTERNAL, own, at, at, b, t, Stiffening.CURVED, radius))
        lipped = [
            part for lip in self._lips() if (part := self._lipped(lip, parts[lip.plate], junctions, clear))
        ]
        return Plates(pieces + [piece for _, piece in junctions], parts + lipped)

    def _lipped(self, lip: Lip, plate: Part, junctions: list[tuple[int, Piece]], clear: bool) -> Part | None:
        """The plate as an outstand, thinned with its lip (6.7a), unless that is a flange in all rows."""
        share = lip_share(lip.depth_ratio)
        if not np.any(share):
            return None
        c = rib_depth(lip.inertia, plate.t)
        pieces = [n for n, other in enumerate(self.walls) if lip.node in other[:2]]
        t_lip = next(self.walls[n].t for n in pieces if n != lip.plate)
        # The corner buckles with the lip. Where that hardly shows, it is width, as it is with no lip.
        corner = (n for n, (node, piece) in enumerate(junctions) if node == lip.node and piece.node is None)
        pieces += [len(self.walls) + n for n in corner]
        wider = np.clip(1 - c / plate.t, 0, 1) * t_lip * (1 if clear else 0.5)
        root, tip = (
            (plate.root, plate.tip) if lip.node == self.walls[lip.plate].end else (plate.tip, plate.root)
        )
        caution = HALF_HELD if np.any(share < 1) else ""
        return plate._replace(
            edge=lip.edge,
            pieces=tuple(pieces),
            root=root,
            tip=tip.along(tip.minus(root), wider / plate.b),
            b=(plate.b + wider) * (share > 0),
            stiffening=Stiffening.LIP,
            c=c,
            caution=caution,
            factor=share,
        )

    def _halve(self, junctions: list[tuple[int, Piece]], parts: list[Part]) -> list[tuple[int, Piece]]:
        """Each piece at a corner twice, at half its weight: once for each wall that meets there."""
        halves: list[tuple[int, Piece]] = []
        for index, wall in enumerate(self.walls):
            first = len(self.walls) + len(halves)
            halves += [
                (node, Piece(strip._replace(weight=strip.weight / 2), along, at, shared=True))
                for node, (strip, along, at, _) in junctions
                if node in wall[:2]
            ]
            parts[index] = parts[index]._replace(pieces=(index, *range(first, len(self.walls) + len(halves))))
        return halves
