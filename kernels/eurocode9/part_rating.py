"""The slenderness of any run of walls, taken as an internal part or as an outstand.

Where EN 1999-1-1:2007 has a rule for the run, this is that rule: b/t, 6.7a to 6.7c, 6.9 or 6.10. Between
the rules it is a reading that changes continuously with the drawing. A run's `weight` falls from 1 to 0
as it ceases to be one plate. Each pair of limits below is the two ends of one such fall.
"""

import math

from kernels.eurocode9.kinds import LIP_TO_FLANGE
from kernels.eurocode9.local_buckling import curved_slenderness, lip_factor
from kernels.mechanics.moments import TINY, ramp
from kernels.mechanics.runs import arc_share, inertia_about, straying
from kernels.runtime.compile import formula, step
from kernels.runtime.elementary import power
from kernels.runtime.lanes import LANES, Record, force_store, lanes

# A node within a run: how far any plate runs on past it, and a short one. `excess` is (c/t - 1)² of 6.7.
JOINT = lanes("weight fold bends inertia excess")
# What a run has passed: its kinks, the largest excess and the sum of all, and Σ inertia·s² from its start.
PASSED = lanes("weight fold bends largest excess inertia")
# `safe` is the run's β; `firm` is the least to which the strips may lower it.
RATING = lanes("safe firm b t c eta curved radius least uy uz straying weight")

_LIP, _FLANGE = LIP_TO_FLANGE
_FOLD_COSINES = math.cos(math.radians(27)), math.cos(math.radians(44))  # a fold becomes a support
_FOLD_LEGS = 3.0, 8.0  # if both its walls are this many thicknesses long,
_FEW_KINKS = 2.0, 3.0  # and the run has no more kinks than this,
_ZIGZAG = 2.0, 3.5  # or strays too far to be a zigzag in one plate: thicknesses, as a root mean square
_KINK = math.cos(math.radians(1)), math.cos(math.radians(6))  # a turn that counts as one
_DEEP = 3.0, 6.0  # any run that strays this far is several plates
_SHALLOW = 0.5, 1.5  # the same, if the section itself is little deeper
_SPENT = 5e3, 1e4  # (b/t)·(straying/t²) only grows as a run goes on, so it can end the search
_CROOKED = 0.03, 0.06  # the straying, in widths, at which an outstand becomes several plates
_TURNED_AWAY = math.cos(math.radians(60)), math.cos(math.radians(45))  # an end wall, from the run's chord
_TIGHT = 0.1, 0.55  # an end wall's radius, over the run's width and 6 t, at which it is no rounded corner
_THICKER, _SHORT = (1.0, 1.8), (2.0, 4.0)  # a thicker end wall, few thicknesses long, is a junction
_FLANGE_INERTIA = 0.3  # times t⁴: less than this, which stands t/2 clear, is no flange even to a flat bar
_SMALL_LIP = 12.0  # times t⁴: a lip that stands 3 t clear, and only begins to stiffen its plate
_STOCKY = 5.0  # an internal flat up to this β is in class 1 in any alloy
_NO_DOUBT = 1.03  # the strips are not asked for less than this gain


@formula
def rib_depth(inertia: float, t: float) -> float:
    """Clear depth c of the one-sided rib, as thick as the plate, with this inertia about its mid-plane."""
    return power(3 * inertia / t + t * t * t / 8, 1 / 3) - t / 2


@formula
def lip_share(depth_ratio: float) -> float:
    """1 where what stands at a plate's edge is a lip, falling to 0 as it grows into a flange."""
    return (1 - ramp(depth_ratio, _LIP, _FLANGE)) ** 2


@formula
def _standing(body: Record, whole: Record, at: Record, i: int, uy: float, uz: float) -> tuple[float, float]:
    """A body's inertia about a plate through the tail of dart `at`, and its depth over the section's."""
    own = inertia_about(body, i, at.y[i], at.z[i], uy, uz)
    section = inertia_about(whole, i, at.y[i], at.z[i], uy, uz)
    return own, math.sqrt(own * whole.A[i] / (section * body.A[i] + TINY))


@step
def rate_joint(
    back: Record, on: Record, ribs: Record, whole: Record, has_ribs: bool, may_turn: bool, joint: Record
) -> None:
    """`back` and `on` are the two darts of the run that leave the node.

    A run `may_turn` with its cell or trunk. Into any other branch it only runs straight on.
    """
    for i in range(LANES):
        cosine = -(back.uy[i] * on.uy[i] + back.uz[i] * on.uz[i])
        legs = min(back.length[i] * on.t[i], on.length[i] * back.t[i]) / (on.t[i] * back.t[i])
        joint.fold[i] = 1 - ramp(cosine, *_FOLD_COSINES) * ramp(legs, *_FOLD_LEGS)
        # Both walls of a corner of the section are deep for it.
        y, z, reach = on.y[i], on.z[i], min(back.length[i], on.length[i]) ** 2 * (1 - cosine * cosine)
        section = min(
            inertia_about(whole, i, y, z, back.uy[i], back.uz[i]),
            inertia_about(whole, i, y, z, on.uy[i], on.uz[i]),
        )
        corner = ramp(math.sqrt(max(reach, 0.0) * whole.A[i] / (3 * section)), _LIP, _FLANGE)
        in_line = 1.0 if may_turn else ramp(cosine, *_TURNED_AWAY)
        joint.weight[i], joint.bends[i] = in_line * (1 - (1 - joint.fold[i]) * corner), ramp(cosine, *_KINK)
        joint.inertia[i] = joint.excess[i] = 0.0
    for i in range(LANES if has_ribs else 0):
        uy, uz, t = on.uy[i] - back.uy[i], on.uz[i] - back.uz[i], max(on.t_tail[i], back.t_tail[i])
        inverse = 1 / math.sqrt(uy * uy + uz * uz + TINY)
        inertia, depth_ratio = _standing(ribs, whole, on, i, uy * inverse, uz * inverse)
        inertia = max(inertia - (on.feet[i] - back.t_tail[i]) * t * t * t * (1 / 24), 0.0)
        c_t = rib_depth(inertia, t) / t
        joint.weight[i] *= 1 - ramp(depth_ratio, _LIP, _FLANGE) * ramp(c_t, 0.0, 2.0)
        joint.inertia[i], joint.excess[i] = inertia, max(c_t - 1, 0.0) ** 2


@step
def weigh_wall(d: Record, passed: Record, r: Record) -> None:
    """A run of one wall, which has passed nothing."""
    for i in range(LANES):
        passed.weight[i] = passed.fold[i] = 1.0
        passed.bends[i] = passed.largest[i] = passed.excess[i] = passed.inertia[i] = 0.0
        r.uy[i], r.uz[i], r.t[i], r.straying[i] = d.uy[i], d.uz[i], d.t[i], 0.0
        r.weight[i] = ramp(d.radius[i] / (d.length[i] + 6 * d.t[i]), *_TIGHT)


@step
def pass_joint(joint: Record, run: Record, passed: Record) -> None:
    """Take a run through the joint at its end."""
    for i in range(LANES):
        passed.weight[i] = force_store(min(passed.weight[i], joint.weight[i]))
        passed.fold[i] = force_store(min(passed.fold[i], joint.fold[i]))
        passed.largest[i] = force_store(max(passed.largest[i], joint.excess[i]))
        passed.bends[i] += joint.bends[i]
        passed.excess[i] += joint.excess[i]
        passed.inertia[i] += joint.inertia[i] * run.length[i] * run.length[i]


@formula
def _end_weight(d: Record, i: int, cosine: float, b: float, t: float) -> float:
    """1 if this wall can end a plate b by t; 0 if it belongs to a corner, a junction or a lip."""
    junction = ramp(d.t[i] / t, *_THICKER) * (1 - ramp(d.length[i] / d.t[i], *_SHORT))
    return ramp(cosine, *_TURNED_AWAY) * ramp(d.radius[i] / (b + 6 * t), *_TIGHT) * (1 - junction)


@step
def weigh_run(first: Record, last: Record, run: Record, whole: Record, passed: Record, r: Record) -> None:
    """`first` and `last` are the darts that lead into the run from its two ends."""
    for i in range(LANES):
        dy, dz, t = last.y[i] - first.y[i], last.z[i] - first.z[i], run.length[i] / run.slenderness[i]
        inverse = 1 / math.sqrt(dy * dy + dz * dz + TINY)
        uy, uz, strayed = dy * inverse, dz * inverse, straying(run, i)
        y, z = run.y0[i] + run.y[i] / run.length[i], run.z0[i] + run.z[i] / run.length[i]
        depth_ratio = math.sqrt(strayed * whole.A[i] / (inertia_about(whole, i, y, z, uy, uz) + TINY))
        depth = math.sqrt(strayed) / t
        deep = max(ramp(depth, *_DEEP), ramp(depth, *_SHALLOW) * ramp(depth_ratio, _LIP, _FLANGE))
        deep = max(deep, (1 - passed.fold[i]) * ramp(depth, *_ZIGZAG))
        spent = ramp(run.slenderness[i] * depth * depth, *_SPENT)
        passed.weight[i] = force_store(min(passed.weight[i], 1 - spent))
        r.uy[i], r.uz[i], r.t[i], r.straying[i], r.weight[i] = uy, uz, t, strayed, 1 - deep
    for i in range(LANES):
        start = _end_weight(first, i, r.uy[i] * first.uy[i] + r.uz[i] * first.uz[i], run.length[i], r.t[i])
        end = _end_weight(last, i, -(r.uy[i] * last.uy[i] + r.uz[i] * last.uz[i]), run.length[i], r.t[i])
        folded = (1 - passed.fold[i]) * (1 - ramp(passed.bends[i], *_FEW_KINKS))
        r.weight[i] *= passed.weight[i] * (1 - folded) * start * end


@step
def rate_internal(
    first: Record, last: Record, run: Record, passed: Record, walls: int, clear: float, r: Record
) -> None:
    """As a curved part (6.9, 6.10) that strays as far as the run, with its two largest ribs (6.7b, 6.7c)."""
    if walls == 1:
        for i in range(LANES):
            b = max(run.length[i] - clear * (first.face[i] + last.face[i]), 0.0)
            r.b[i], r.eta[i], r.safe[i] = b, r.weight[i], r.weight[i] * b / r.t[i]
            r.firm[i] = math.inf if r.safe[i] > _STOCKY else 0.0  # in bending any flat may be the worst
        return
    for i in range(LANES):
        b, t = max(run.length[i] - clear * (first.face[i] + last.face[i]), 0.0), r.t[i]
        b_t = b / t + TINY
        # An arc of half-angle α strays by R²·α⁴/45·(1 - α²/7).
        radius = run.length[i] * run.length[i] / math.sqrt(720 * r.straying[i] + 1e-100)
        radius *= 1 - min(360 / 28 * r.straying[i] / (run.length[i] * run.length[i]), 0.1)
        curved = curved_slenderness(b_t, radius / t) / b_t
        largest = passed.largest[i]
        second = min(passed.excess[i] - largest, largest)
        ribbed = 1 / math.sqrt(1 + (2.5 * largest + 2 * second) / b_t)
        floor = 0.5 - 0.17 * second / (largest + TINY)
        counted = (largest + second + b_t / 2) / (passed.excess[i] + b_t / 2)
        gain = (
            counted * (t * run.length[i] / run.area[i]) ** 2 * (1 - (1 - arc_share(run, i)) * (1 - curved**3))
        )
        eta, least = r.weight[i] * curved * max(ribbed, floor), min(_NO_DOUBT * gain, 1.0)
        r.b[i], r.c[i], r.eta[i] = b, t * (1 + math.sqrt((2.5 * largest + 2 * second) / 4.5)), eta
        r.curved[i], r.radius[i], r.least[i] = curved, radius, least
        r.safe[i], r.firm[i] = eta * b / t, eta * b / t * least


@step
def rate_outstand(
    first: Record,
    last: Record,
    run: Record,
    passed: Record,
    lip: Record,
    whole: Record,
    clear: float,
    r: Record,
) -> None:
    """As an outstand from the run's start (6.7a), whose lip is all that lies beyond its end.

    The plate turns about its root. So its thickness is that of the even plate with the same torsional
    buckling stress, but at most the mean. A rib adds to the lip by the square of its distance from the
    root, as curvature does.
    """
    for i in range(LANES):
        length = run.length[i]
        b = max(length - clear * (first.face[i] + last.face[i]), 0.0)
        even = length * math.sqrt(run.twist[i] / run.swing[i])
        t = min(even, run.area[i] / length)
        inertia, depth_ratio = _standing(lip, whole, last, i, r.uy[i], r.uz[i])
        inertia = max(inertia - last.feet[i] * last.t_tail[i] ** 3 * (1 / 24), 0.0)
        share = lip_share(depth_ratio * min(inertia / (_FLANGE_INERTIA * t * t * t * t), 1.0))
        own = passed.inertia[i] / (length * length) + run.area[i] * r.straying[i]
        c = rib_depth(inertia + own, t)
        straight = 1 - ramp(math.sqrt(r.straying[i]) / length, *_CROOKED)
        eta = r.weight[i] * straight * share * lip_factor(c / t)
        # No rule covers the stiffness that is the run's own, or that of a thick root.
        covered = 1 / (1 + own / (inertia + _SMALL_LIP * t * t * t * t))
        least = min(_NO_DOUBT * covered**4 * t / even, 1.0)
        beta = eta * b / t if (eta * b > t) | (lip.A[i] == 0) else 0.0  # below 1 it is no check at all
        r.b[i], r.t[i], r.c[i], r.eta[i], r.least[i] = b, t, c, eta, least
        r.safe[i], r.firm[i] = beta, beta * least
