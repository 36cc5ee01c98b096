"""The lowest elastic buckling load of a member whose section keeps its shape, as it bends and twists.

Everything here is a ratio of action to critical action, so the lowest load is the largest root, a mode that
cannot occur is 0, and no division is needed. Twist couples with the flexure about each principal axis:

    | y - r    0      √c_y  |
    |   0    z - r    √c_z  | = 0
    |  √c_y   √c_z    T - r |

For a column, y, z and T are 1/Ncr_y, 1/Ncr_z and 1/Ncr_T, and c_y = (ys/is)²·y·T (EN 1999-1-1, Annex I).
"""

import math

from kernels.runtime.compile import formula
from kernels.runtime.lanes import clamp


@formula
def root_of_two(flexure: float, T: float, c: float) -> float:
    """The larger root of (flexure - r)·(T - r) = c."""
    return (flexure + T + math.sqrt((flexure - T) * (flexure - T) + 4 * c)) / 2


@formula
def root_of_three(y: float, z: float, T: float, c_y: float, c_z: float) -> float:
    """The largest root of the determinant at the head of this file."""
    mean = (y + z + T) / 3
    y, z, T = y - mean, z - mean, T - mean
    spread = math.sqrt((y * y + z * z + T * T + 2 * (c_y + c_z)) / 6) + 1e-100
    determinant = (y * z * T - c_y * z - c_z * y) / (spread * spread * spread)
    # The root is mean + spread·(1 + u·v), where v²·(u·v + 3) = 4. Newton's method settles v in three steps.
    u = math.sqrt(clamp((2 + determinant) / 4, 0.0, 1.0))
    v = 1.1547 - 0.1547 * u
    v -= (v * v * (u * v + 3) - 4) / (3 * v * (u * v + 2))
    v -= (v * v * (u * v + 3) - 4) / (3 * v * (u * v + 2))
    v -= (v * v * (u * v + 3) - 4) / (3 * v * (u * v + 2))
    return mean + spread * (1 + u * v)


@formula
def uniform_critical_moment(Ncr: float, Ncr_T: float, i_s: float, zj: float) -> float:
    """Of a uniform moment on forked ends, in Nmm. Ncr is that of flexure sideways, and zj > 0 stabilises."""
    twist = i_s * i_s * Ncr_T / Ncr
    total = math.sqrt(zj * zj + twist) + abs(zj)
    return Ncr * (total if zj > 0 else twist / total)


@formula
def critical_ratio(
    actions: tuple[float, float, float],
    loads: tuple[float, float, float],
    shear_centre: tuple[float, float],
    monosymmetry: tuple[float, float],
    i_s: float,
) -> float:
    """The actions (N, My, Mz) over those of the same proportions at which the member first buckles.

    They are uniform, and `loads` are Ncr_y, Ncr_z and Ncr_T. The pairs are (ys, zs) and (yj, zj). N and mm.
    """
    (N, My, Mz), (Ncr_y, Ncr_z, Ncr_T), (ys, zs), (yj, zj) = actions, loads, shear_centre, monosymmetry
    per_y, per_z, per_T = 1 / Ncr_y, 1 / Ncr_z, 1 / (i_s * i_s * Ncr_T)
    about_y, about_z = My - N * zs, Mz - N * ys  # the moments about the shear centre
    T = (N * i_s * i_s - 2 * (My * zj + Mz * yj)) * per_T
    return root_of_three(
        N * per_y, N * per_z, T, about_z * about_z * per_y * per_T, about_y * about_y * per_z * per_T
    )
