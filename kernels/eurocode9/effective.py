"""The effective section in compression, and in bending with its iteration (6.1.5, 6.2.5)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.local_buckling import (
    EDGE,
    classify_part,
    consult_strips,
    epsilon,
    prepare_parts,
    slenderness_at,
    stress_part,
)
from kernels.eurocode9.moving_centroid import BUCKLED, buckled_section
from kernels.mechanics.moments import STRIP_SHAPE, TINY, mean_product, mean_value, own_variance, taper_skew
from kernels.mechanics.plastic import plastic_modulus, slab_shape
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import (
    LANES,
    Feed,
    Indices,
    Record,
    Records,
    clamp,
    force_store,
    lanes,
    load,
    pick,
    store,
)

# `haz` is ρo,haz inside a heat-affected zone and 1 outside. In bending, `high` and `low` are the heights of
# the piece's ends above the gross centroid, and `level` is the square of the cosine of its slope.
PIECE = lanes(STRIP_SHAPE, "haz", "length rho uncapped high low t_high t_low level")
COMPRESSION_IN = lanes("fo group y_gc z_gc cos_p sin_p A Iy_p Iz_p")
COMPRESSION_OUT = lanes("class_N A_eff A_local A_haz beta_outstand", BUCKLED)
# (up_y, up_z) points to the compressed side; `top` and `bottom` are the extreme fibres on it and opposite.
BENDING_IN = lanes("fo group y_gc z_gc up_y up_z top bottom I_gross at_face interpolate")
BENDING_OUT = lanes("section_class Ieff Weff alpha Wel Wel_haz Wpl_haz r settled neutral_axis plastic_axis")
SUMS = lanes("A S I")
PASS = lanes("axis z1 A I W centroid section_class r last_axis last_centroid safest_axis safest_W moving")

MOST_PASSES = 200
_FIRST_LEAP, _LAST_LEAP = 2, 10  # the passes after which the secant may be used


class Plates(NamedTuple):
    pieces: Records
    parts: Records
    kinds: Indices  # of each part
    cover: Indices  # (part, piece): the part thins the piece
    thinned: int  # the pieces from here on belong to no part
    limits: NDArray[np.float64]
    has_strips: bool  # whether any part has a critical stress


class BendingScratch(NamedTuple):
    sums: Records  # of the pieces that cannot be thinned, and of all
    state: Records
    slabs: Records
    plastic: Records
    history: Records  # SUMS of the first passes, for the calculation sheet; may be empty


@step
def _judge(plates: Plates, state: Record) -> None:
    """Classify the parts; each piece takes the least ρc of those that cover it."""
    for i in range(LANES):
        state.section_class[i] = state.r[i] = 1.0
    for n in range(len(plates.parts)):
        p = plates.parts[n]
        if plates.has_strips:
            consult_strips(p)
        classify_part(p, plates.kinds[n, EDGE])
        for i in range(LANES):
            state.section_class[i] = force_store(max(state.section_class[i], p.part_class[i]))
            state.r[i] = force_store(min(state.r[i], p.reserve[i]))
    for n in range(len(plates.pieces)):
        plates.pieces[n].rho.fill(1.0)
    for n in range(len(plates.cover)):
        p, s = plates.parts[plates.cover[n, 0]], plates.pieces[plates.cover[n, 1]]
        for i in range(LANES):
            s.rho[i] = force_store(min(s.rho[i], p.rho[i]))


@formula
def _length(s: Record, i: int) -> float:
    dy, dz = s.y1[i] - s.y0[i], s.z1[i] - s.z0[i]
    return math.sqrt(dy * dy + dz * dz)


@kernel
def effective_area(feed: Feed, inputs: Records, plates: Plates, states: Records, results: Records) -> None:
    x, state, out = inputs[0], states[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        prepare_parts(plates.parts, plates.kinds, plates.limits, x.group)
        for n in range(len(plates.parts)):
            p = plates.parts[n]
            for i in range(LANES):
                p.psi[i] = p.eta[i] = 1.0
                p.beta[i], p.epsilon[i] = p.uniform_beta[i], epsilon(x.fo[i])
            for i in range(LANES if plates.has_strips else 0):
                p.strip_beta[i] = slenderness_at(p.critical[i], plates.kinds[n, EDGE] != 0)
        _judge(plates, state)
        for i in range(LANES):
            out.class_N[i], out.A_eff[i], out.A_local[i], out.A_haz[i] = state.section_class[i], 0.0, 0.0, 0.0
            out.beta_outstand[i] = 0.0
        for n in range(len(plates.parts)):
            for i in range(LANES if plates.kinds[n, EDGE] else 0):
                out.beta_outstand[i] = force_store(max(out.beta_outstand[i], plates.parts[n].beta[i]))
        for n in range(len(plates.pieces)):
            s = plates.pieces[n]
            for i in range(LANES):
                area = s.weight[i] * _length(s, i) * (s.t0[i] + s.t1[i]) / 2
                out.A_eff[i] += area * min(s.rho[i], s.haz[i])
                out.A_local[i] += area * s.rho[i]
                out.A_haz[i] += area * s.haz[i]
        buckled_section(plates.pieces, plates.parts, plates.cover, x, out)
        store(feed, start)


@formula
def _turned(x: Record, i: int, y: float, z: float) -> tuple[float, float]:
    """A point's height towards the compressed side, and its place along the neutral axis."""
    dy, dz = y - x.y_gc[i], z - x.z_gc[i]
    return dy * x.up_y[i] + dz * x.up_z[i], dy * x.up_z[i] - dz * x.up_y[i]


@step
def _orient(plates: Plates, x: Record) -> None:
    """Turn the section so that the compressed side is up."""
    for n in range(len(plates.pieces)):
        s = plates.pieces[n]
        for i in range(LANES):
            t0, t1, length = s.t0[i], s.t1[i], _length(s, i)
            (u0, v0), (u1, v1) = _turned(x, i, s.y0[i], s.z0[i]), _turned(x, i, s.y1[i], s.z1[i])
            level = (v1 - v0) * (v1 - v0) / (length * length + TINY)
            s.length[i], s.level[i] = s.weight[i] * length, level
            s.high[i], s.low[i], s.t_high[i], s.t_low[i] = (u0, u1, t0, t1) if u0 > u1 else (u1, u0, t1, t0)
    for n in range(len(plates.parts)):
        p = plates.parts[n]
        for i in range(LANES):
            (u0, v0), (u1, v1) = (
                _turned(x, i, p.root_y[i], p.root_z[i]),
                _turned(x, i, p.tip_y[i], p.tip_z[i]),
            )
            # By this much the crown of a parabola stands above the higher end of its chord.
            crown = p.bulge[i] * max(1 - abs(u1 - u0) / (4 * p.bulge[i] + TINY), 0.0) ** 2
            p.root[i], p.tip[i] = u0 + crown, u1 + crown
            width = math.sqrt((u1 - u0) * (u1 - u0) + (v1 - v0) * (v1 - v0))
            p.face[i] = x.at_face[i] * p.t[i] / 2 * abs(v1 - v0) / (width + TINY)
        for i in range(LANES if plates.has_strips else 0):
            own_stress = p.critical[i] * max(max(p.root[i], p.tip[i]), TINY) / x.top[i]
            p.strip_beta[i] = slenderness_at(own_stress, plates.kinds[n, EDGE] != 0)


@formula
def _add(
    sums: Record, i: int, length: float, level: float, u0: float, u1: float, t0: float, t1: float
) -> None:
    area, skew = length * (t0 + t1) / 2, taper_skew(t0, t1)
    sums.A[i] += area
    sums.S[i] += area * mean_value(u0, u1, skew)
    sums.I[i] += area * (mean_product(u0, u1, u0, u1, skew) + level * own_variance(t0, t1))


@step
def _add_haz_pieces(pieces: Records, sums: Record) -> None:
    for n in range(len(pieces)):
        s = pieces[n]
        for i in range(LANES):
            _add(
                sums,
                i,
                s.length[i],
                s.level[i],
                s.high[i],
                s.low[i],
                s.haz[i] * s.t_high[i],
                s.haz[i] * s.t_low[i],
            )


@step
def _add_thinned_piece(s: Record, state: Record, sums: Record) -> None:
    """Only the compressed length is thinned; in a HAZ the lesser factor holds, not the product."""
    for i in range(LANES):
        high, low, t_high, t_low, haz = s.high[i], s.low[i], s.t_high[i], s.t_low[i], s.haz[i]
        share = clamp((high - state.axis[i]) / (high - low + TINY), 0.0, 1.0)
        cut, t_cut, rho = high + share * (low - high), t_high + share * (t_low - t_high), min(s.rho[i], haz)
        _add(sums, i, share * s.length[i], s.level[i], high, cut, rho * t_high, rho * t_cut)
        _add(sums, i, (1 - share) * s.length[i], s.level[i], cut, low, haz * t_cut, haz * t_low)


@step
def _copy_sums(source: Record, target: Record) -> None:
    for i in range(LANES):
        target.A[i], target.S[i], target.I[i] = source.A[i], source.S[i], source.I[i]


@step
def _elastic_modulus(sums: Record, x: Record, state: Record) -> None:
    for i in range(LANES):
        centroid = sums.S[i] / sums.A[i]
        inertia = sums.I[i] - sums.S[i] * centroid
        state.A[i], state.centroid[i], state.I[i] = sums.A[i], centroid, inertia
        state.W[i] = inertia / max(x.top[i] - centroid, x.bottom[i] + centroid)


@step
def _one_pass(plates: Plates, x: Record, work: BendingScratch) -> None:
    state, sums = work.state[0], work.sums[1]
    for i in range(LANES):
        state.z1[i] = max(x.top[i] - state.axis[i], x.bottom[i] + state.axis[i])
    for n in range(len(plates.parts)):
        stress_part(plates.parts[n], plates.kinds[n, EDGE], x, state)
    _judge(plates, state)
    _copy_sums(work.sums[0], sums)
    for n in range(plates.thinned):
        _add_thinned_piece(plates.pieces[n], state, sums)
    _elastic_modulus(sums, x, state)


@step
def _iterate(plates: Plates, x: Record, work: BendingScratch) -> None:
    """From the gross axis until it settles. A row that does not is worked once more, at its safest pass."""
    state = work.state[0]
    for i in range(LANES):
        state.axis[i], state.safest_W[i] = 0.0, math.inf
    for number in range(MOST_PASSES + 1):
        _one_pass(plates, x, work)
        if number < len(work.history):
            _copy_sums(work.sums[1], work.history[number])
        if number == MOST_PASSES:
            break
        moving = 0
        for i in range(LANES):
            axis, centroid, W = state.axis[i], state.centroid[i], state.W[i]
            safest = pick(W < state.safest_W[i], axis, state.safest_axis[i])
            moves = abs(centroid - axis) > 2e-14 * (x.top[i] + x.bottom[i])
            # Once the steps shrink steadily, the secant leaps to where they would end.
            slope = (centroid - state.last_centroid[i]) / (axis - state.last_axis[i])
            leaps = (_FIRST_LEAP <= number <= _LAST_LEAP) & (abs(slope) < 0.8)
            following = axis + (centroid - axis) / (1 - slope) if leaps else centroid
            following = safest if number == MOST_PASSES - 1 else following
            state.last_axis[i], state.last_centroid[i] = axis, centroid
            state.safest_axis[i], state.safest_W[i] = (
                force_store(safest),
                force_store(min(W, state.safest_W[i])),
            )
            state.axis[i], state.moving[i] = force_store(following if moves else axis), 1.0 if moves else 0.0
            moving += moves
        if moving == 0:
            break


@step
def _haz_moduli(plates: Plates, x: Record, work: BendingScratch, out: Record) -> None:
    fixed, sums, state, plastic = work.sums[0], work.sums[1], work.state[0], work.plastic[0]
    for i in range(LANES):
        fixed.A[i] = fixed.S[i] = fixed.I[i] = 0.0
    _add_haz_pieces(plates.pieces[plates.thinned :], fixed)
    _copy_sums(fixed, sums)
    _add_haz_pieces(plates.pieces[: plates.thinned], sums)
    _elastic_modulus(sums, x, state)
    for n in range(len(plates.pieces)):
        s, slab = plates.pieces[n], work.slabs[n]
        for i in range(LANES):
            t0, t1 = s.haz[i] * s.t_low[i], s.haz[i] * s.t_high[i]
            slab.area[i], slab.centre[i] = s.length[i] * (t0 + t1) / 2, (s.high[i] + s.low[i]) / 2
            across = s.level[i] * own_variance(t0, t1)
            slab.half_depth[i], slab.slope[i], slab.blur[i] = slab_shape(
                s.high[i] - s.low[i], across, taper_skew(t0, t1), s.weight[i]
            )
    plastic_modulus(work.slabs, plastic)
    for i in range(LANES):
        Wel = x.I_gross[i] / max(x.top[i], x.bottom[i])
        out.Wel[i], out.Wel_haz[i] = Wel, min(state.W[i], Wel)
        out.Wpl_haz[i], out.plastic_axis[i] = plastic.W[i], plastic.axis[i]


@formula
def shape_factor(
    section_class: float, r: float, Wel: float, Wel_haz: float, Wpl_haz: float, Weff: float
) -> float:
    """α of EN 1999-1-1:2007, Table 6.4; r is the share of the plastic reserve that class 3 keeps."""
    partly_plastic = Wel_haz + r * (Wpl_haz - Wel_haz)
    return (Wpl_haz if section_class <= 2 else (partly_plastic if section_class == 3 else Weff)) / Wel


@kernel
def effective_bending(
    feed: Feed, inputs: Records, plates: Plates, work: BendingScratch, results: Records
) -> None:
    x, state, out = inputs[0], work.state[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        prepare_parts(plates.parts, plates.kinds, plates.limits, x.group)
        _orient(plates, x)
        _haz_moduli(plates, x, work, out)
        _iterate(plates, x, work)
        for i in range(LANES):
            # A loss of material may move the neutral axis in the section's favour: no credit for that.
            Weff, r = min(state.W[i], out.Wel_haz[i]), x.interpolate[i] * max(state.r[i], 0.0)
            out.section_class[i], out.Ieff[i], out.Weff[i], out.r[i] = (
                state.section_class[i],
                state.I[i],
                Weff,
                r,
            )
            out.alpha[i] = shape_factor(
                state.section_class[i], r, out.Wel[i], out.Wel_haz[i], out.Wpl_haz[i], Weff
            )
            out.settled[i], out.neutral_axis[i] = 1 - state.moving[i], state.centroid[i]
        store(feed, start)
