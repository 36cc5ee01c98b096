"""What a section is reduced to, for a group of rows that share one layout."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.kinds import LIP_TO_FLANGE, Edge, Stiffening
from sweep.engine.branching import Value

HALF_HELD = "what stands at its edge is between a lip and a flange"


class Point(NamedTuple):
    y: Value
    z: Value

    def minus(self, other: "Point") -> "Point":
        return Point(self.y - other.y, self.z - other.z)

    def dot(self, other: "Point") -> Value:
        return self.y * other.y + self.z * other.z

    def cross(self, other: "Point") -> Value:
        return self.y * other.z - self.z * other.y

    def norm(self) -> Value:
        return np.sqrt(self.dot(self))

    def unit(self) -> "Point":
        length = self.norm()
        return Point(self.y / length, self.z / length)

    def along(self, direction: "Point", distance: Value) -> "Point":
        return Point(self.y + direction.y * distance, self.z + direction.z * distance)


class Wall(NamedTuple):
    """A straight piece of the midline between two nodes, with its thickness at each."""

    start: int
    end: int
    t0: Value
    t1: Value

    @property
    def t(self) -> Value:
        return self.t0 if self.t0 is self.t1 else (self.t0 + self.t1) / 2

    def t_at(self, node: int) -> Value:
        return self.t0 if node == self.start else self.t1


class Strip(NamedTuple):
    """A rectangle or trapezium of material. A fillet is the strip that has its area and second moments."""

    y0: Value
    z0: Value
    y1: Value
    z1: Value
    t0: Value
    t1: Value
    weight: Value = 1.0  # negative for material that is cut away


class Piece(NamedTuple):
    """A strip that runs along `wall`, in its direction; or a fillet, which sits at one `node` of it."""

    strip: Strip
    wall: int
    node: int | None = None
    shared: bool = False  # half of a corner, which the part of another wall may thin


class Part(NamedTuple):
    """One check of local buckling. Checks may overlap: a piece takes the worst of those that cover it."""

    edge: Edge
    pieces: tuple[int, ...]  # all that it thins
    root: Point
    tip: Point  # of an outstand; the other edge of an internal part
    b: Value
    t: Value
    stiffening: Stiffening = Stiffening.NONE
    c: Value = 0.0  # depth of the lip or rib; radius of a curved part
    bulge: Value = 0.0  # the farthest that the part strays from its chord
    caution: str = ""  # why no rule covers the part, if none does
    factor: Value = 1.0  # on the β of the standard's formula: the safe treatment of such a part
    least: Value = 1.0  # the finite strips may lower β to this share of it
    one_sided: Value = 1.0  # of an unsymmetrical outstand; towards 0 it is nearly symmetrical
    walls: tuple[int, ...] = ()  # the plate itself, without its ribs and lips
    # The stress at which it buckles, by finite strips; takes the direction to the compressed side, or None.
    critical: Callable[[Point | None], Value] | None = None


class Plates(NamedTuple):
    """The section as local buckling sees it."""

    pieces: Sequence[Piece]
    parts: Sequence[Part]


class Fibre(NamedTuple):
    """A corner of the outline, rounded to `radius` about (y, z)."""

    y: Value
    z: Value
    radius: Value = 0.0


class Correction(NamedTuple):
    """It = It_share * It_mid + It_extra and Iw = Iw_mid * Iw_factor + Iw_extra."""

    It_extra: Value = 0.0
    Iw_factor: Value = 1.0
    Iw_extra: Value = 0.0
    It_share: float = 1.0


class Solid(NamedTuple):
    """The exact outline of a built-in shape, and what turns thin-walled torsion into solid torsion."""

    strips: Sequence[Strip]
    fibres: Sequence[Fibre]
    correction: Callable[[], Correction]
    rounding: Value = 0.0  # how far the outline can lie from the sharp-cornered midline
    Wt_factor: Value = 1.0  # the area inside the true midline over that inside the sharp-cornered one
    shortcut: Value = 0.0  # by how much the true midline is the shorter round each node
    midline_fibres: Sequence[Fibre] = ()  # where the nodes would not do


class Geometry(NamedTuple):
    nodes: Sequence[Point]
    walls: Sequence[Wall]
    plates: Callable[[bool], Plates]  # takes: clear widths rather than midline widths
    solid: Solid | None = None  # None for a drawing, whose walls are its material

    @property
    def ends(self) -> tuple[tuple[int, int], ...]:
        """The two nodes of each wall."""
        return tuple((wall.start, wall.end) for wall in self.walls)

    def midline(self) -> list[Strip]:
        return [
            Strip(*self.nodes[wall.start], *self.nodes[wall.end], wall.t0, wall.t1) for wall in self.walls
        ]


def least(values: Iterable[Value]) -> Value:
    return reduce(np.minimum, {id(value): value for value in values}.values())


def greatest(values: Iterable[Value]) -> Value:
    return reduce(np.maximum, {id(value): value for value in values}.values())


def rib_depth(inertia: Value, t: Value) -> Value:
    """Clear depth c of the one-sided rib, as thick as the plate, with this inertia about its mid-plane."""
    return np.cbrt(3 * inertia / t + t * t * t / 8) - t / 2


def lip_share(depth_ratio: Value) -> Value:
    """`kernels.eurocode9.part_rating.lip_share` on arrays: 1 for a lip, 0 for a flange."""
    low, high = LIP_TO_FLANGE
    return np.square(np.clip((high - depth_ratio) / (high - low), 0, 1))
