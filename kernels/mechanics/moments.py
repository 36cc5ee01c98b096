"""Area, centroid and moments of a set of strips (Annex J), and the principal axes."""

import math

from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Record, Records, lanes

# Along a strip, ξ runs from -1/2 to 1/2. `skew` is the mean of ξ over its area, and `own` times the square of
# its length is the mean square distance of its material from its midline.
STRIP_SHAPE = "y0 z0 y1 z1 t0 t1 weight"
STRIP = lanes(STRIP_SHAPE, "length area skew own")
MOMENTS = lanes("A y z Iy Iz Iyz Qy Qz", "per_y per_z yyy yyz yzz zzz yyyz yzzz")  # the last for symmetry.py

TINY = 1e-300
_ISOTROPIC = 0.005  # (I1 - I2)/(I1 + I2)


@formula
def mean_product(f0: float, f1: float, g0: float, g1: float, skew: float) -> float:
    """Mean over a strip of f·g, both linear between their values at its ends."""
    f, g, df, dg = (f0 + f1) / 2, (g0 + g1) / 2, f1 - f0, g1 - g0
    return f * g + (f * dg + g * df) * skew + df * dg * (1 / 12)


@formula
def mean_value(f0: float, f1: float, skew: float) -> float:
    return (f0 + f1) / 2 + (f1 - f0) * skew


@formula
def taper_skew(t0: float, t1: float) -> float:
    return (t1 - t0) / (6 * (t0 + t1) + TINY)


@formula
def own_variance(t0: float, t1: float) -> float:
    return (t0 * t0 + t1 * t1) * (1 / 24)


@step
def area_moments(strips: Records, total: Record) -> None:
    """Measure each strip; sum the centroid, the central second moments, and Qy, Qz = ∫(y² + z²)·(y, z) dA."""
    for i in range(LANES):
        total.A[i] = total.y[i] = total.z[i] = total.Qy[i] = total.Qz[i] = 0.0
        total.Iy[i] = total.Iz[i] = total.Iyz[i] = 0.0
    for n in range(len(strips)):
        s = strips[n]
        for i in range(LANES):
            y0, z0, y1, z1, t0, t1 = s.y0[i], s.z0[i], s.y1[i], s.z1[i], s.t0[i], s.t1[i]
            square = (y1 - y0) * (y1 - y0) + (z1 - z0) * (z1 - z0)
            length, skew = math.sqrt(square), taper_skew(t0, t1)
            area = s.weight[i] * length * (t0 + t1) / 2
            s.length[i], s.area[i], s.skew[i] = length, area, skew
            s.own[i] = own_variance(t0, t1) / (square + 1e-100)
            total.A[i] += area
            total.y[i] += area * mean_value(y0, y1, skew)
            total.z[i] += area * mean_value(z0, z1, skew)
    for i in range(LANES):
        total.y[i] /= total.A[i]
        total.z[i] /= total.A[i]
    for n in range(len(strips)):
        s = strips[n]
        for i in range(LANES):
            area, skew, own = s.area[i], s.skew[i], s.own[i]
            y0, y1 = s.y0[i] - total.y[i], s.y1[i] - total.y[i]
            z0, z1 = s.z0[i] - total.z[i], s.z1[i] - total.z[i]
            dy, dz = y1 - y0, z1 - z0
            total.Iy[i] += area * (mean_product(z0, z1, z0, z1, skew) + own * dy * dy)
            total.Iz[i] += area * (mean_product(y0, y1, y0, y1, skew) + own * dz * dz)
            total.Iyz[i] += area * (mean_product(y0, y1, z0, z1, skew) - own * dy * dz)
            # On the midline y² + z² = a + b·ξ + c·ξ²; the last terms are those of the thickness.
            y, z = (y0 + y1) / 2, (z0 + z1) / 2
            a, b, c = y * y + z * z, 2 * (y * dy + z * dz), dy * dy + dz * dz
            even = a + b * skew + c * (1 / 12 + own)
            odd = a * skew + b * (1 / 12) + c * skew * (0.15 + own)
            across = 2 * own * (z * dy - y * dz)
            total.Qy[i] += area * (y * even + dy * odd - dz * across)
            total.Qz[i] += area * (z * even + dz * odd + dy * across)


@formula
def principal_axis(Iy: float, Iz: float, Iyz: float) -> tuple[float, float]:
    """Cosine and sine of the angle to the principal axis nearer to y; at 45° the major one.

    Where I1 and I2 all but agree, every axis is nearly principal, and a hair would swing the exact ones
    through 45°. Such a section keeps the axes that it is drawn in, and turns fully once I1 and I2 differ.
    """
    noise = 1e-9 * (Iy + Iz)
    difference = Iz - Iy
    radius = math.sqrt(difference * difference + 4 * Iyz * Iyz)  # I1 - I2
    cos = math.sqrt((1 + abs(difference) / radius) / 2)
    sin = (Iyz if difference > noise else -Iyz) / (radius * cos)
    turn = ramp(radius / (Iy + Iz), _ISOTROPIC, 2 * _ISOTROPIC)
    cos = math.sqrt(1 - turn * turn * sin * sin)
    return (cos, turn * sin) if abs(Iyz) > noise else (1.0, 0.0)


@formula
def ramp(value: float, start: float, end: float) -> float:
    """0 up to `start`, 1 from `end` on, and a straight line between: a switch without a jump."""
    return min(max((value - start) * (1 / (end - start)), 0.0), 1.0)
