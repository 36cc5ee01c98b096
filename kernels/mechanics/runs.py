"""Measures of a run of walls along a midline: its width, how far it strays, and what stands on it.

A dart is a wall taken in one direction: dart 2n runs along wall n, and dart 2n + 1 against it.
"""

import math
from typing import NamedTuple

from kernels.mechanics.moments import TINY, mean_product, mean_value, own_variance, ramp, taper_skew
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, clamp, force_store, lanes

WALL = lanes("y0 z0 y1 z1 t0 t1")
# (y, z) is the dart's tail, from the first node of the drawing. `face` runs from there to the face of
# the other walls, and `feet` is the sum of their thicknesses. `t` is the mean thickness. `trend` is the
# direction, evened out over the neighbours of a short facet; `chord` and `way` are what that is taken from.
DART = lanes("y z uy uz length t t_tail face feet radius trend_y trend_z chord_y chord_z way goes_on")
BODY = lanes("A y z yy yz zz")  # ∫(1, y, z, y², yz, z²) dA
# From (y0, z0): the moments of the line itself; Σ l/t, Σ l·t, Σ l·t³ and 3·∫t·s² ds; and of the sines of
# its turns, the sum, the sum of the magnitudes, and the largest.
RUN = lanes("y0 z0 length y z yy yz zz slenderness area twist swing turn turning sharpest")

# Rounded coordinates spoil the direction of a short facet, so it is judged with its neighbours.
_FACET, _WINDOW = (2.0, 4.0), 4.0  # in thicknesses: its length, and the way to either side of its middle
_SLIGHT = math.cos(math.radians(30)), math.cos(math.radians(15))  # that way ends at a sharper turn
_GENTLE = math.cos(math.radians(60)), math.cos(math.radians(46))  # a sharper turn is no part of an arc


class Midline(NamedTuple):
    """The tables are described in `sweep.sections.drawn.chains.Tables`."""

    walls: Records
    darts: Records
    sums: Records  # BODY of the first 0, 1, 2, ... walls in `order`
    order: Indices
    sibling: Indices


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
        along.trend_y[i], along.trend_z[i] = dy * inverse, dz * inverse
        against.trend_y[i], against.trend_z[i] = -dy * inverse, -dz * inverse


@step
def _meet(own: Record, other: Record) -> None:
    """Note another wall at the dart's tail. One in line, or that hardly leaves the plate, has no face."""
    for i in range(LANES):
        t, half = own.t_tail[i], other.t_tail[i] / 2
        cosine = own.uy[i] * other.uy[i] + own.uz[i] * other.uz[i]
        sine = abs(own.uy[i] * other.uz[i] - own.uz[i] * other.uy[i])
        face = clamp(half + t / 2 * cosine, 0.0, half * sine) * min(other.length[i], t) / (t * max(sine, 0.5))
        own.face[i] = force_store(max(own.face[i], face))
        own.feet[i] += 2 * half


@formula
def _turn(a: Record, b: Record, i: int) -> tuple[float, float]:
    """The sine of the turn from the reverse of dart a into dart b, and its cosine."""
    return a.uz[i] * b.uy[i] - a.uy[i] * b.uz[i], -a.uy[i] * b.uy[i] - a.uz[i] * b.uz[i]


@step
def _bend(before: Record, along: Record, against: Record, after: Record) -> None:
    """The radius of the arc of which a wall is a facet, if it turns the same way at both ends."""
    for i in range(LANES):
        (first, cosine), (second, other_cosine) = _turn(before, along, i), _turn(against, after, i)
        turn = min(2 * min(abs(first), abs(second)), abs(first + second) / 2) if first * second > 0 else 0.0
        turn *= ramp(min(cosine, other_cosine), *_GENTLE)
        along.radius[i] = against.radius[i] = along.length[i] / turn


@step
def _begin_chord(d: Record) -> int:
    """From the middle of a wall to its head. Returns the number of lanes in which it is a short facet."""
    count = 0
    for i in range(LANES):
        is_short, half = d.length[i] < _FACET[1] * d.t[i], d.length[i] / 2
        d.chord_y[i], d.chord_z[i], d.way[i] = half * d.uy[i], half * d.uz[i], half
        d.goes_on[i] = 1.0 if is_short else 0.0
        count += is_short
    return count


@formula
def _extend_chord(d: Record, back: Record, on: Record) -> int:
    """Follow the turn from the reverse of `back` into `on`. Returns the number of lanes that go further."""
    count = 0
    for i in range(LANES):
        goes_on = min(d.goes_on[i], ramp(_turn(back, on, i)[1], *_SLIGHT))
        left = max(_WINDOW * d.t[i] - d.way[i], 0.0)
        more = goes_on * min(on.length[i], left)
        d.chord_y[i] += more * on.uy[i]
        d.chord_z[i] += more * on.uz[i]
        d.way[i] += more
        d.goes_on[i] = goes_on if on.length[i] < left else 0.0
        count += d.goes_on[i] > 0
    return count


@step
def _even_out(along: Record, against: Record) -> None:
    """The trend and radius of a short facet, from its two chords."""
    for i in range(LANES):
        share, way = 1 - ramp(along.length[i] / along.t[i], *_FACET), along.way[i] + against.way[i] + TINY
        y, z = (along.chord_y[i] - against.chord_y[i]) / way, (along.chord_z[i] - against.chord_z[i]) / way
        y, z = along.uy[i] + share * (y - along.uy[i]), along.uz[i] + share * (z - along.uz[i])
        along.trend_y[i], along.trend_z[i], against.trend_y[i], against.trend_z[i] = y, z, -y, -z
        cross = along.chord_y[i] * against.chord_z[i] - along.chord_z[i] * against.chord_y[i]
        share *= ramp((min(along.way[i], against.way[i]) - along.length[i] / 2) / along.t[i], 0.0, 2.0)
        radius = along.way[i] * against.way[i] * way / (2 * share * abs(cross))
        along.radius[i] = against.radius[i] = force_store(min(along.radius[i], radius))


@formula
def _only_next(sibling: Indices, dart: int) -> int:
    """The dart that leads on from this one's head; -1 at a junction or a free end."""
    on = int(sibling[dart ^ 1])
    return on if on != dart ^ 1 and sibling[on] == dart ^ 1 else -1


@step
def _measure_bend(darts: Records, sibling: Indices, wall: int) -> None:
    before, after = _only_next(sibling, 2 * wall + 1), _only_next(sibling, 2 * wall)
    if before >= 0 and after >= 0:
        _bend(darts[before], darts[2 * wall], darts[2 * wall + 1], darts[after])
    for first in range(2 * wall, 2 * wall + 2):
        if max(before, after) < 0 or not _begin_chord(darts[first]):
            return
        dart, on = first, _only_next(sibling, first)
        while on >= 0 and on != first and _extend_chord(darts[first], darts[dart ^ 1], darts[on]):
            dart, on = on, _only_next(sibling, on)
    _even_out(darts[2 * wall], darts[2 * wall + 1])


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
        _measure_bend(darts, sibling, n)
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
        turn = before.trend_y[i] * d.trend_z[i] - before.trend_z[i] * d.trend_y[i]
        run.turn[i] += turn
        run.turning[i] += abs(turn)
        run.sharpest[i] = force_store(max(run.sharpest[i], abs(turn)))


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
