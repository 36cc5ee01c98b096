"""The constants of a solid outline. All but those of torsion are exact integrals over its polygon."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.outlines.mesh import Numbers
from sweep.sections.outlines.outline import Points, length_of, mean_thickness, rings_of
from sweep.sections.outlines.warping import solid_torsion

_ROUNDING = 3e-5  # of Iy + Iz; a smaller product moment, or difference, comes from the digits of a drawing
_ISOTROPIC = 0.005  # (I1 - I2)/(I1 + I2), below which every axis is as good as principal
_MIRRORED = 0.02  # of the mean thickness: how far a symmetric outline may lie from its image


class Axes(NamedTuple):
    """The principal axes, through the centroid."""

    centroid: Points
    angle: float  # from y to the nearer one, anticlockwise, in radians

    @property
    def turn(self) -> Numbers:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.array([[cos, -sin], [sin, cos]])

    def to_principal(self, points: Points) -> Points:
        return (points - self.centroid) @ self.turn

    def to_drawn(self, points: Points) -> Points:
        return points @ self.turn.T + self.centroid


class Symmetry(NamedTuple):
    """Whether the outline stays the same when its principal y changes sign, its z does, or both do."""

    in_y: bool
    in_z: bool
    in_both: bool


class Integrals:
    """Integrals over the area inside some edges, by Green's theorem."""

    def __init__(self, shape: shapely.Geometry) -> None:
        rings = rings_of(shape)
        self.start, self.end = np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])

    def __call__(self, y_power: int, z_power: int, side: int | None = None, level: float = 0.0) -> float:
        """∫ y^m z^n dA, for m + n up to 4. With a `side`, only where that coordinate is above `level`."""
        across = 1 if side is None else side
        start, span = self.start, self.end - self.start
        low, high = np.zeros(len(start)), np.ones(len(start))
        if side is not None:
            cut = np.clip((level - start[:, side]) / np.where(span[:, side] == 0, 1, span[:, side]), 0, 1)
            low, high = np.where(span[:, side] > 0, cut, 0), np.where(span[:, side] > 0, 1, cut)
        places, weights = np.polynomial.legendre.leggauss(3)
        shares = low + (high - low) * (places[:, None] + 1) / 2
        y, z = np.moveaxis(start + shares[..., None] * span, -1, 0)
        primitive = y**y_power * z**z_power * (y / (y_power + 1) if across else -z / (z_power + 1))
        return float(weights @ primitive @ ((high - low) * span[:, across])) / 2

    def plastic(self, side: int) -> tuple[float, float]:
        """The level of this coordinate that halves the area, and the plastic modulus about it."""
        low, high, half = self.start[:, side].min(), self.start[:, side].max(), self(0, 0) / 2
        for _ in range(40):
            level = (low + high) / 2
            low, high = (level, high) if self(0, 0, side, level) > half else (low, level)
        powers = (1 - side, side)
        return float(level), 2 * self(*powers, side, level) - self(*powers)


def principal_axes(polygon: shapely.Polygon) -> Axes:
    """Where every axis is principal, as in a square tube, they are laid along the edges."""
    centroid = np.array(polygon.centroid.coords[0])
    # Cutting arcs into chords moves it by a hair, which would hide that it lies on an axis.
    centroid = np.where(np.abs(centroid - centroid.round(2)) < 1e-4, centroid.round(2) + 0.0, centroid)
    over = Integrals(shapely.transform(polygon, lambda points: points - centroid))
    Iy, Iz, Iyz = over(0, 2), over(2, 0), over(1, 1)
    if math.hypot(Iz - Iy, 2 * Iyz) < _ISOTROPIC * (Iy + Iz):
        span = over.end - over.start
        usual = length_of(span) @ np.exp(4j * np.arctan2(span[:, 1], span[:, 0])) / polygon.length
        angle = float(np.angle(usual)) / 4 if abs(usual) > 0.02 else 0.0
        return Axes(centroid, angle if abs(angle) > 1e-5 else 0.0)
    if abs(Iyz) < _ROUNDING * (Iy + Iz):
        return Axes(centroid, 0.0)
    if abs(Iz - Iy) < _ROUNDING * (Iy + Iz):  # at 45°, y is the major axis
        return Axes(centroid, -math.copysign(math.pi / 4, Iyz))
    return Axes(centroid, math.atan(2 * Iyz / (Iz - Iy)) / 2)


def find_symmetry(principal: shapely.Polygon) -> Symmetry:
    edge = principal.boundary
    band = edge.buffer(_MIRRORED * mean_thickness(principal), quad_segs=2)
    shapely.prepare(band)
    images = (shapely.transform(edge, signs.__mul__) for signs in np.array([(-1, 1), (1, -1), (-1, -1)]))
    return Symmetry(*(bool(band.covers(image)) for image in images))


def _largest_moment(over: Integrals, *powers: tuple[int, int]) -> float:
    """In radii of gyration, as `kernels.mechanics.symmetry` measures asymmetry."""
    A = over(0, 0)
    across, up = math.sqrt(over(2, 0) / A), math.sqrt(over(0, 2) / A)
    return max(abs(over(m, n)) / (A * across**m * up**n) for m, n in powers)


def solid_constants(principal: shapely.Polygon, axes: Axes, symmetry: Symmetry) -> dict[str, float]:
    """By the names of the results. Those that end in _p are about the principal axes."""
    over = Integrals(principal)
    drawn = Integrals(shapely.transform(principal, lambda points: points @ axes.turn.T))
    A, Iy_p, Iz_p = over(0, 0), over(0, 2), over(2, 0)
    Iy, Iz, Iyz = drawn(0, 2), drawn(2, 0), drawn(1, 1)
    Iyz = Iyz if abs(Iyz) > _ROUNDING * (Iy + Iz) else 0.0
    half_difference = math.hypot((Iy - Iz) / 2, Iyz)
    torsion = solid_torsion(principal)
    # What symmetry makes zero is reported as zero.
    free = np.array([not (symmetry.in_y or symmetry.in_both), not (symmetry.in_z or symmetry.in_both)])
    shear_centre = np.where(free, (torsion.y_sc, torsion.z_sc), 0.0)
    Q = np.where(free, (over(3, 0) + over(1, 2), over(2, 1) + over(0, 3)), 0.0)
    dust = 1e-7 * math.sqrt((Iy + Iz) / A)
    centres = np.array([axes.centroid, axes.to_drawn(shear_centre)])
    (y_gc, z_gc), (y_sc, z_sc) = np.where(np.abs(centres) < dust, 0.0, centres)
    values = {
        "A": A,
        "y_gc": y_gc,
        "z_gc": z_gc,
        "Iy": Iy,
        "Iz": Iz,
        "Iyz": Iyz,
        "I1": (Iy + Iz) / 2 + half_difference,
        "I2": (Iy + Iz) / 2 - half_difference,
        "theta": math.degrees(axes.angle),
        "cos_p": math.cos(axes.angle),
        "sin_p": math.sin(axes.angle),
        "Iy_p": Iy_p,
        "Iz_p": Iz_p,
        "y_sc": y_sc,
        "z_sc": z_sc,
        "ys_p": shear_centre[0],
        "zs_p": shear_centre[1],
        "It": torsion.It,
        "Iw": torsion.Iw if torsion.Iw > 1e-7 * (Iy + Iz) ** 2 / A else 0.0,
        "zj": axes.turn[1] @ (shear_centre - Q / (2 * Iy)),
        "zj_p": shear_centre[1] - Q[1] / (2 * Iy_p),
        "yj_p": shear_centre[0] - Q[0] / (2 * Iz_p),
        "Wpl_y": drawn.plastic(1)[1],
        "Wpl_z": drawn.plastic(0)[1],
        # ψf of Annex I: the lateral second moment above the axis, less that below it, over their sum.
        "psi_f_y": free[1] * (2 * over(2, 0, 1) / Iz_p - 1),
        "psi_f_z": free[0] * (2 * over(0, 2, 0) / Iy_p - 1),
        "asymmetry_y": 0.0 if symmetry.in_z else _largest_moment(over, (2, 1), (0, 3), (3, 1), (1, 3)),
        "asymmetry_z": 0.0 if symmetry.in_y else _largest_moment(over, (1, 2), (3, 0), (3, 1), (1, 3)),
    }
    return {name: float(value) for name, value in values.items()}
