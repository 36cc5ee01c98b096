"""Measures of a run of walls along a midline: its width, how far it strays, and what stands on it.

A dart is a wall taken in one direction: dart 2n runs along wall n, and dart 2n + 1 against it.
"""

import math
from typing import NamedTuple

from kernels.mechanics.moments import TINY, mean_product, mean_value, own_variance, taper_skew
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, clamp, lanes, renewed

WALL = lanes("y0 z0 y1 z1 t0 t1")
# (y, z) is the dart's tail, from the first node of the drawing. `face` runs from there to the face of
# the other walls, and `feet` is the sum of their thicknesses. `t` is the mean thickness.
DART = lanes("y z uy uz length t t_tail face feet radius")
BODY = lanes("A y z yy yz zz")  # ∫(1, y, z, y², yz, z²) dA
# From (y0, z0): the moments of the line itself; Σ l/t, Σ l·t, Σ l·t³ and 3·∫t·s² ds; and of the sines of
# its turns, the sum, the sum of the magnitudes, and the largest.
RUN = lanes("y0 z0 length y z yy yz zz slenderness area twist swing turn turning sharpest")


class Midline(NamedTuple):
    """The tables are described in `sweep.sections.drawn.chains.Tables`."""

    walls: Records
    darts: Records
    sums: Records  # BODY of the first 0, 1, 2, ... walls in `order`
    order: Indices
    sibling: Indices


@formula
def ramp(value: float, low: float, high: float) -> float:
    """0 at `low` and 1 at `high`, linear between them and level beyond."""
    return clamp((value - low) * (1 / (high - low)), 0.0, 1.0)


@step
def _measure_wall(w: Record, origin: Record, along: Record, against: Record) -> None:
    for i in range(LANES):
        dy, dz, t = w.y1[i] - w.y0[i], w.z1[i] - w.z0[i], (w.t0[i] + w.t1[i]) / 2
        length = math.sqrt(dy * dy + dz * dz)
        inverse = 1 / (length + TINY)
        along.y[i], along.z[i] = w.y0[i] - origin.y0[i], w.z0[i] - origin.z0[i]
        against.y[i], against.z[i] = w.y1[i] - origin.y0[i], w.z1[i] - origin.z0[i]
        along.uy[i], along.uz[i], against.uy[i], against.uz[i] = (
            dy * inverse,
            dz * inverse,
            -dy * inverse,
            -dz * inverse,
        )
        along.length[i], along.t[i], along.t_tail[i] = length, t, w.t0[i]
        against.length[i], against.t[i], against.t_tail[i] = length, t, w.t1[i]
        along.face[i] = along.feet[i] = against.face[i] = against.feet[i] = 0.0
        along.radius[i] = against.radius[i] = math.inf


@step
def _meet(own: Record, other: Record) -> None:
    """Note another wall at the dart's tail. One in line, or that hardly leaves the plate, has no face."""
    for i in range(LANES):
        t, half = own.t_tail[i], other.t_tail[i] / 2
        cosine = own.uy[i] * other.uy[i] + own.uz[i] * other.uz[i]
        sine = abs(own.uy[i] * other.uz[i] - own.uz[i] * other.uy[i])
        face = clamp(half + t / 2 * cosine, 0.0, half * sine) * min(other.length[i], t) / (t * max(sine, 0.5))
        own.face[i] = renewed(max(own.face[i], face))
        own.feet[i] += 2 * half


@formula
def _turn(a: Record, b: Record, i: int) -> float:
    """From the reverse of dart a into dart b, in radians while it is gentle; a sharp turn counts as 0.5."""
    sine = a.uz[i] * b.uy[i] - a.uy[i] * b.uz[i]
    return sine if a.uy[i] * b.uy[i] + a.uz[i] * b.uz[i] < -0.866 else math.copysign(0.5, sine)


@step
def _bend(before: Record, along: Record, against: Record, after: Record) -> None:
    """The radius of the arc of which a wall is a facet, if it turns the same way at both ends."""
    for i in range(LANES):
        first, second = _turn(before, along, i), _turn(against, after, i)
        turn = min(2 * min(abs(first), abs(second)), abs(first + second) / 2) if first * second > 0 else 0.0
        along.radius[i] = against.radius[i] = along.length[i] / turn


@step
def _add_wall(before: Record, d: Record, back: Record, total: Record) -> None:
    for i in range(LANES):
        y0, z0, y1, z1, t0, t1 = d.y[i], d.z[i], back.y[i], back.z[i], d.t_tail[i], back.t_tail[i]
        area, skew, own = d.length[i] * d.t[i], taper_skew(t0, t1), own_variance(t0, t1)
        total.A[i] = before.A[i] + area
        total.y[i] = before.y[i] + area * mean_value(y0, y1, skew)
        total.z[i] = before.z[i] + area * mean_value(z0, z1, skew)
        total.yy[i] = before.yy[i] + area * (mean_product(y0, y1, y0, y1, skew) + own * d.uz[i] * d.uz[i])
        total.yz[i] = before.yz[i] + area * (mean_product(y0, y1, z0, z1, skew) - own * d.uy[i] * d.uz[i])
        total.zz[i] = before.zz[i] + area * (mean_product(z0, z1, z0, z1, skew) + own * d.uy[i] * d.uy[i])


@step
def measure_midline(m: Midline) -> None:
    darts, sibling = m.darts, m.sibling
    for n in range(len(m.walls)):
        _measure_wall(m.walls[n], m.walls[0], darts[2 * n], darts[2 * n + 1])
    for dart in range(len(darts)):
        other = sibling[dart]
        while other != dart:
            _meet(darts[dart], darts[other])
            other = sibling[other]
    for n in range(len(m.walls)):
        before, after = sibling[2 * n], sibling[2 * n + 1]
        if (
            before != 2 * n
            and sibling[before] == 2 * n
            and after != 2 * n + 1
            and sibling[after] == 2 * n + 1
        ):
            _bend(darts[before], darts[2 * n], darts[2 * n + 1], darts[after])
        _add_wall(m.sums[n], darts[2 * m.order[n]], darts[2 * m.order[n] + 1], m.sums[n + 1])


@step
def gather_body(sums: Records, ranges: Indices, body: Record) -> None:
    """The walls in these ranges of `Midline.order`."""
    for i in range(LANES):
        body.A[i] = body.y[i] = body.z[i] = body.yy[i] = body.yz[i] = body.zz[i] = 0.0
    for n in range(len(ranges)):
        low, high = sums[ranges[n, 0]], sums[ranges[n, 1]]
        for i in range(LANES):
            body.A[i] += high.A[i] - low.A[i]
            body.y[i] += high.y[i] - low.y[i]
            body.z[i] += high.z[i] - low.z[i]
            body.yy[i] += high.yy[i] - low.yy[i]
            body.yz[i] += high.yz[i] - low.yz[i]
            body.zz[i] += high.zz[i] - low.zz[i]


@formula
def inertia_about(body: Record, i: int, y: float, z: float, uy: float, uz: float) -> float:
    """The second moment of a body about the line through (y, z) in the direction (uy, uz)."""
    offset, first = uy * z - uz * y, uy * body.z[i] - uz * body.y[i]
    second = uy * uy * body.zz[i] - 2 * uy * uz * body.yz[i] + uz * uz * body.yy[i]
    return max(second + offset * (offset * body.A[i] - 2 * first), 0.0)


@step
def begin_run(d: Record, run: Record) -> None:
    """A run of this one dart."""
    for i in range(LANES):
        length, t = d.length[i], d.t[i]
        dy, dz, third = length * d.uy[i], length * d.uz[i], length * (1 / 3)
        run.y0[i], run.z0[i], run.length[i], run.y[i], run.z[i] = (
            d.y[i],
            d.z[i],
            length,
            length * dy / 2,
            length * dz / 2,
        )
        run.yy[i], run.yz[i], run.zz[i] = third * dy * dy, third * dy * dz, third * dz * dz
        run.slenderness[i], run.area[i] = length / t, length * t
        run.twist[i], run.swing[i] = length * t * t * t, t * length * length * length
        run.turn[i] = run.turning[i] = run.sharpest[i] = 0.0


@step
def extend_run(before: Record, d: Record, run: Record) -> None:
    """Add dart `d`, which follows `before`."""
    for i in range(LANES):
        length, t, start = d.length[i], d.t[i], run.length[i]
        dy, dz = length * d.uy[i], length * d.uz[i]
        y, z = d.y[i] - run.y0[i] + dy / 2, d.z[i] - run.z0[i] + dz / 2
        run.length[i] = start + length
        run.y[i] += length * y
        run.z[i] += length * z
        run.yy[i] += length * (y * y + dy * dy * (1 / 12))
        run.yz[i] += length * (y * z + dy * dz * (1 / 12))
        run.zz[i] += length * (z * z + dz * dz * (1 / 12))
        run.slenderness[i] += length / t
        run.area[i] += length * t
        run.twist[i] += length * t * t * t
        run.swing[i] += length * t * (3 * start * (start + length) + length * length)
        turn = before.uy[i] * d.uz[i] - before.uz[i] * d.uy[i]
        run.turn[i] += turn
        run.turning[i] += abs(turn)
        run.sharpest[i] = renewed(max(run.sharpest[i], abs(turn)))


@formula
def straying(run: Record, i: int) -> float:
    """The mean square distance of a run from the straight line that fits it best."""
    inverse = 1 / run.length[i]
    y, z = run.y[i] * inverse, run.z[i] * inverse
    yy, yz, zz = run.yy[i] * inverse - y * y, run.yz[i] * inverse - y * z, run.zz[i] * inverse - z * z
    least = (yy + zz) / 2 - math.sqrt((yy - zz) * (yy - zz) / 4 + yz * yz)
    return max(least - 1e-12 * (yy + zz), 0.0)  # a straight run must give exactly 0


@formula
def arc_share(run: Record, i: int) -> float:
    """1 for a run that turns one way in several steps; 0 for a single kink, a groove or a zigzag."""
    return ramp((abs(run.turn[i]) - run.sharpest[i]) / (run.turning[i] + 1e-9), 0.0, 0.4)
