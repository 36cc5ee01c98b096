"""The stiffness of each wall, as one finite strip of high order.

A wall deflects as a polynomial of degree 7 across its width, and moves in its plane as one of degree 3, so it
needs no mesh. Each of the two has eight terms: four that vanish at both edges, and then those of the edges.
They are w, θ, w, θ for bending, and u, v, u, v for the membrane: u is across the wall, v along the member.
Only the lower triangle of a matrix is kept. k is π over the half-wave.
"""

import math

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import NDArray

from kernels.mechanics.strips.packs import WIDTH, Pack, if_above, packs, record
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import Record, Records

NU = 0.3
PLATE, SHEAR = 1 / (1 - NU * NU), 1 / (2 + 2 * NU)

# Across a very short wall no spring is stiffer than this, or its round-off would swamp the member's modes.
STIFFEST = 10.0
# Below this b/t a wall bends as a cubic: it could not buckle by itself below E/5.
_STOCKY = 4.0

WALL = record(
    bent=(8, 8, WIDTH),  # bending stiffness at the half-waves in hand
    stretched=(8, 8, WIDTH),  # membrane stiffness at them
    flexibility=(2, WIDTH),  # under `pressure`, without and with a stress
    bending=(4, 8, 8),  # from curvature across, twist, curvature along, and Poisson's effect; without k
    membrane=(2, 8, 8),  # from direct strain and from shear, each entry without its power of k
    softening=(8, 8),  # geometric stiffness of w, for a unit stress at the most compressed point
    sway=(2, 2),  # the same of u and of v, between the edges
    pressure=(8,),  # forces on the terms of w from a pressure that follows the compressive stress
    ends=(2, 2),  # y and z, from the centroid
    t0=(),
    t1=(),
    b=(),
    cos=(),
    sin=(),
)
SECTION = record(A=(), Iy=(), Iz=(), Iyz=(), radius=(), t_min=(), longest=(), reach=())


def _sampled(shapes: list[Polynomial], points: NDArray[np.float64]) -> NDArray[np.float64]:
    """Values, slopes and curvatures, by point and shape."""
    return np.array([[[shape.deriv(order)(x) for shape in shapes] for x in points] for order in range(3)])


_X = Polynomial([0.0, 1.0])
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_POINTS, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2
_HERMITE = [1 - 3 * _X**2 + 2 * _X**3, _X * (1 - _X) ** 2, 3 * _X**2 - 2 * _X**3, _X**2 * (_X - 1)]
_DEFLECTION = _sampled([(_X * (1 - _X)) ** 2 * (2 * _X - 1) ** n for n in range(4)] + _HERMITE, _POINTS)
_IN_PLANE = _sampled([_X * (1 - _X), _X * (1 - _X) * (2 * _X - 1), 1 - _X, _X], _POINTS).repeat(2, axis=2)
_MEAN_CURVATURE = np.array([0, 0, 0, 0, 0, -1.0, 0, 1.0])


@formula
def _scale(wall: Record, term: int) -> float:
    """The shape of a rotation is for a unit width."""
    return wall.b if term == 5 or term == 7 else 1.0


@formula
def first_term(wall: Record) -> int:
    """0, or 4 for a wall that is too stocky to need its inner terms of bending."""
    return 0 if wall.b > _STOCKY * min(wall.t0, wall.t1) else 4


@step
def _elastic(wall: Record) -> None:
    """The strain energy of the wall, by Gauss's rule."""
    b, bending, membrane = wall.b, wall.bending, wall.membrane
    narrow = 2 * b / (wall.t0 + wall.t1)
    stretch = math.sqrt(min(STIFFEST * narrow, 1.0)) / b
    offset = math.sqrt(min(STIFFEST * narrow**3, 1.0))
    for i in range(first_term(wall), 8):
        for j in range(first_term(wall), i + 1):
            across = twist = along = mixed = 0.0
            for n in range(8):
                t = wall.t0 + (wall.t1 - wall.t0) * _POINTS[n]
                D = _WEIGHTS[n] * t * t * t
                wi, wj = _DEFLECTION[0, n, i], _DEFLECTION[0, n, j]
                ci = _MEAN_CURVATURE[i] + offset * (_DEFLECTION[2, n, i] - _MEAN_CURVATURE[i])
                cj = _MEAN_CURVATURE[j] + offset * (_DEFLECTION[2, n, j] - _MEAN_CURVATURE[j])
                across += D * ci * cj
                twist += D * _DEFLECTION[1, n, i] * _DEFLECTION[1, n, j]
                mixed += D * (ci * wj + wi * cj)
                along += D * wi * wj
            scale = PLATE / 12 * b * _scale(wall, i) * _scale(wall, j)
            bending[0, i, j], bending[2, i, j] = scale * across / b**4, scale * along
            bending[1, i, j], bending[3, i, j] = (
                scale / b**2 * 2 * (1 - NU) * twist,
                -scale / b**2 * NU * mixed,
            )
    for i in range(8):
        for j in range(i + 1):
            # u strains the wall across by its slope and shears it by its value; v does the reverse.
            vi, vj = i % 2, j % 2
            direct = shear = 0.0
            for n in range(8):
                t = _WEIGHTS[n] * (wall.t0 + (wall.t1 - wall.t0) * _POINTS[n])
                direct += t * _IN_PLANE[1 - vi, n, i] * _IN_PLANE[1 - vj, n, j]
                shear += t * _IN_PLANE[vi, n, i] * _IN_PLANE[vj, n, j]
            modulus = PLATE if vi == vj else -NU * PLATE
            membrane[0, i, j] = modulus * b * direct * (1.0 if vi else stretch) * (1.0 if vj else stretch)
            membrane[1, i, j] = SHEAR * shear * (b if vi + vj == 0 else 1.0 if vi + vj == 1 else 1 / b)


@step
def shape_section(drawn: NDArray[np.float64], row: int, walls: Records, section: Record) -> None:
    """Take in one section. `drawn` holds y0, z0, y1, z1, t0, t1 by wall and row."""
    A = y = z = noise = stiffest = 0.0
    section.t_min = np.inf
    for e in range(len(walls)):
        wall, dy, dz = walls[e], drawn[e, 2, row] - drawn[e, 0, row], drawn[e, 3, row] - drawn[e, 1, row]
        wall.t0, wall.t1 = drawn[e, 4, row], drawn[e, 5, row]
        t, b = (wall.t0 + wall.t1) / 2, math.sqrt(dy * dy + dz * dz)
        wall.b, wall.cos, wall.sin = max(b, 1e-6 * t), dy / b if b > 0 else 1.0, dz / b if b > 0 else 0.0
        centre = (wall.t0 + 2 * wall.t1) / (6 * t)
        A, y, z = (
            A + b * t,
            y + b * t * (drawn[e, 0, row] + centre * dy),
            z + b * t * (drawn[e, 1, row] + centre * dz),
        )
        spring = min(max(t / wall.b, (t / wall.b) ** 3), STIFFEST)
        noise, stiffest = noise + 1e-13 * spring, max(stiffest, spring)
        section.t_min = min(section.t_min, t)
        _elastic(wall)
    Iy = Iz = Iyz = 0.0
    for e in range(len(walls)):
        wall, ends = walls[e], walls[e].ends
        for end in range(2):
            ends[end, 0], ends[end, 1] = drawn[e, 2 * end, row] - y / A, drawn[e, 2 * end + 1, row] - z / A
        for n in range(8):
            x = _POINTS[n]
            t = wall.t0 + (wall.t1 - wall.t0) * x
            area, own = _WEIGHTS[n] * wall.b * t, t * t / 12
            yn, zn = ends[0, 0] + (ends[1, 0] - ends[0, 0]) * x, ends[0, 1] + (ends[1, 1] - ends[0, 1]) * x
            Iy += area * (zn * zn + own * wall.cos * wall.cos)
            Iz += area * (yn * yn + own * wall.sin * wall.sin)
            Iyz += area * (yn * zn - own * wall.sin * wall.cos)
    section.A, section.Iy, section.Iz, section.Iyz, section.radius = A, Iy, Iz, Iyz, math.sqrt((Iy + Iz) / A)
    # Beyond this half-wave, round-off in the walls' springs could be a thousandth of the member's I·k⁴.
    section.longest = math.pi * math.sqrt(
        math.sqrt((Iy * Iz - Iyz * Iyz) / (Iy + Iz) / (noise + 5e-13 * stiffest))
    )


@step
def stress_section(up_y: float, up_z: float, walls: Records, section: Record) -> None:
    """Load the section by a moment that compresses the side `up`, or uniformly if that is (0, 0).

    The most compressed point gets a unit stress. `section.reach` is I/W for that point.
    """
    slope_y, slope_z = section.Iy * up_y - section.Iyz * up_z, section.Iz * up_z - section.Iyz * up_y
    uniform, most = 1.0 if up_y == 0 and up_z == 0 else 0.0, 0.0
    for e in range(len(walls)):
        for end in range(2):
            most = max(most, uniform + slope_y * walls[e].ends[end, 0] + slope_z * walls[e].ends[end, 1])
    section.reach = most / (uniform + slope_y * up_y + slope_z * up_z)
    unit = 1 / most if section.reach > 1e-6 * section.t_min else 0.0  # a flat plate has no depth
    for e in range(len(walls)):
        wall, ends = walls[e], walls[e].ends
        s0 = unit * (uniform + slope_y * ends[0, 0] + slope_z * ends[0, 1])
        s1 = unit * (uniform + slope_y * ends[1, 0] + slope_z * ends[1, 1])
        # The force on a unit width is a parabola: these are its weights at the edges and in the middle.
        f0, f1, f2 = wall.b * s0 * wall.t0, wall.b * (s0 * wall.t1 + s1 * wall.t0), wall.b * s1 * wall.t1
        for i in range(first_term(wall), 8):
            for j in range(first_term(wall), i + 1):
                work = f0 * _WORK[0, i, j] + f1 * _WORK[1, i, j] + f2 * _WORK[2, i, j]
                wall.softening[i, j] = work * _scale(wall, i) * _scale(wall, j)
            wall.pressure[i] = 0.0
            for n in range(8):
                pressure = max(s0 + (s1 - s0) * _POINTS[n], 0.0)
                wall.pressure[i] += _WEIGHTS[n] * pressure * _DEFLECTION[0, n, i] * _scale(wall, i)
        wall.sway[0, 0], wall.sway[1, 1] = f0 / 5 + f1 / 20 + f2 / 30, f0 / 30 + f1 / 20 + f2 / 5
        wall.sway[1, 0] = wall.sway[0, 1] = f0 / 20 + f1 / 30 + f2 / 20


_WORK = np.einsum(
    "pn,ni,nj->pij",
    _WEIGHTS * np.array([(1 - _POINTS) ** 2, _POINTS * (1 - _POINTS), _POINTS**2]),
    _DEFLECTION[0],
    _DEFLECTION[0],
).copy()


@step
def eliminate_inner(matrix: NDArray[np.float64]) -> Pack:
    """Eliminate the four inner terms. Returns 1 in the lanes where they are stable, and 0 in the others."""
    a = packs(matrix)
    stable = if_above(a[0, 0], 0.0, 1.0, 0.0)
    for p in range(4):
        stable, inverse = if_above(a[p, p], 0.0, stable, 0.0), 1.0 / a[p, p]
        for i in range(p + 1, 8):
            factor = a[i, p] * inverse
            for j in range(p + 1, i + 1):
                a[i, j] -= factor * a[j, p]
    return stable


@step
def set_half_waves(walls: Records, k: Pack, stiffening: Pack, added: Pack, is_plain: bool) -> None:
    """Work out `bent` and `stretched`, with warping and shear made stiffer by a factor of 1 + `stiffening`.

    Bending along the member is made stiffer by 1 + `added`.
    A plain wall has no inner terms and no Poisson effect, as in the theory of a rigid section.
    """
    k2, gain = k * k, 1.0 + stiffening
    direct, poisson = (1 / PLATE, 0.0) if is_plain else (1.0, 1.0)
    along = direct + added
    for e in range(len(walls)):
        wall = walls[e]
        bent, stretched, bending, membrane = (
            packs(wall.bent),
            packs(wall.stretched),
            wall.bending,
            wall.membrane,
        )
        first = 4 if is_plain else first_term(wall)
        for i in range(first, 8):
            for j in range(first, i + 1):
                middle = bending[1, i, j] + poisson * bending[3, i, j]
                bent[i, j] = bending[0, i, j] + k2 * (middle + k2 * (along * bending[2, i, j]))
        first = 4 if is_plain else 0
        for i in range(first, 8):
            for j in range(first, i + 1):
                normal, shear = membrane[0, i, j], gain * membrane[1, i, j]
                if i % 2 != j % 2:
                    stretched[i, j] = k * (poisson * normal + shear)
                elif i % 2:
                    stretched[i, j] = k2 * normal * (direct + stiffening * (1 / PLATE)) + shear
                else:
                    stretched[i, j] = direct * normal + k2 * shear
        if not is_plain:
            eliminate_inner(wall.stretched)
