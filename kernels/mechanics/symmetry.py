"""How far a section is from being its own mirror image in each principal axis.

A mirror in the y axis turns z into -z, so it leaves no moment of area that is odd in z. The measure is the
largest such moment of the third and fourth order, with y and z in radii of gyration. It is 0 for a mirrored
section, grows steadily as a wall is lengthened, and is about 1 for a channel across its flanges or a zed.
"""

import math

from kernels.runtime.compile import step
from kernels.runtime.lanes import LANES, Record, Records

_GAUSS = math.sqrt(0.15)  # three points along a strip, which are exact for these moments


@step
def _add_point(s: Record, place: float, weight: float, section: Record, sums: Record) -> None:
    for i in range(LANES):
        area = weight * s.area[i] * (1 + 12 * s.skew[i] * (place - 0.5))
        dy = s.y0[i] + place * (s.y1[i] - s.y0[i]) - section.y_gc[i]
        dz = s.z0[i] + place * (s.z1[i] - s.z0[i]) - section.z_gc[i]
        y = (dy * section.cos_p[i] + dz * section.sin_p[i]) * sums.per_y[i]
        z = (dz * section.cos_p[i] - dy * section.sin_p[i]) * sums.per_z[i]
        yy, zz = area * y * y, area * z * z
        sums.yyy[i] += yy * y
        sums.yyz[i] += yy * z
        sums.yzz[i] += zz * y
        sums.zzz[i] += zz * z
        sums.yyyz[i] += yy * y * z
        sums.yzzz[i] += zz * y * z


@step
def asymmetries(strips: Records, sums: Record, section: Record) -> None:
    """Give `section`, whose principal axes are known, its asymmetry_y and _z. `sums` is of MOMENTS."""
    for i in range(LANES):
        sums.per_y[i] = math.sqrt(section.A[i] / section.Iz_p[i])
        sums.per_z[i] = math.sqrt(section.A[i] / section.Iy_p[i])
        sums.yyy[i] = sums.yyz[i] = sums.yzz[i] = sums.zzz[i] = sums.yyyz[i] = sums.yzzz[i] = 0.0
    for n in range(len(strips)):
        for point in range(-1, 2):
            _add_point(strips[n], 0.5 + point * _GAUSS, 5 / 18 if point else 8 / 18, section, sums)
    for i in range(LANES):
        skew, per_area = max(abs(sums.yyyz[i]), abs(sums.yzzz[i])), 1 / section.A[i]
        section.asymmetry_y[i] = max(max(abs(sums.yyz[i]), abs(sums.zzz[i])), skew) * per_area
        section.asymmetry_z[i] = max(max(abs(sums.yzz[i]), abs(sums.yyy[i])), skew) * per_area
