"""The plastic modulus, about the axis that halves the area wherever it lies.

Seen along the axis, each strip is a slab: its area spread linearly over a depth, with its true mean and
variance. A sloping strip has corners, so its slab is also averaged over a shift of ± `blur`. That is exact
for a rectangle at any angle, so also for an axis inside a flange.
"""

import math

from kernels.mechanics.moments import TINY
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Record, Records, clamp, force_store, lanes

SLAB = lanes("area centre half_depth inverse_depth slope blur")
PLASTIC = lanes("W axis area low high below density")

_MOST_STEPS = 80


@formula
def slab_shape(rise: float, variance_across: float, skew: float, weight: float) -> tuple[float, float, float]:
    """Half depth, slope and blur. A weighted strip only stands for a fillet or an arc: it has no corners."""
    along, across = rise * rise / 4, 3 * variance_across
    lesser = min(along, across)
    lesser = lesser if (weight == 1) & (lesser > 1e-18 * (along + across)) else 0.0
    half_depth = math.sqrt(along + across - lesser) + TINY
    return half_depth, 3 * skew * rise / half_depth, math.sqrt(lesser)


@formula
def _blurring(s: Record, i: int, axis: float) -> tuple[float, float, float]:
    """What the blur adds to a slab's modulus, to its area below the axis and to its density there."""
    offset, blur, mean = axis - s.centre[i], s.blur[i], s.area[i] * s.inverse_depth[i] / 2
    gradient, within = mean * s.slope[i] * s.inverse_depth[i], s.half_depth[i] - abs(offset)
    edge, side = math.copysign(1.0, offset), 1.0 if within >= 0 else -1.0
    spread = blur * blur / 6 if within >= 0 else 0.0
    # The shift carries the axis `past` the nearer edge, where the density and its gradient jump.
    past = max(blur - abs(within), 0.0)
    jump, bend, share = (
        mean * (1 + edge * s.slope[i]),
        side * edge * gradient * past,
        past / (4 * blur + TINY),
    )
    return (
        2 * spread * (mean + gradient * offset) - side * share * past * past * (4 * jump + bend) / 6,
        spread * gradient - edge * share * past * (jump + bend / 3),
        -side * share * (2 * jump + bend),
    )


@step
def _is_blurred(s: Record) -> bool:
    rows = 0
    for i in range(LANES):
        rows += s.blur[i] > 0
    return rows > 0


@step
def _area_below(slabs: Records, out: Record) -> None:
    for i in range(LANES):
        out.below[i] = out.density[i] = 0.0
    for n in range(len(slabs)):
        s = slabs[n]
        for i in range(LANES):
            reach = (out.axis[i] - s.centre[i]) * s.inverse_depth[i]
            x = clamp(reach, -1.0, 1.0)
            out.below[i] += s.area[i] * ((x + 1) / 2 + s.slope[i] * (x * x - 1) / 4)
            out.density[i] += s.area[i] * s.inverse_depth[i] * (1 + s.slope[i] * x) / 2 if x == reach else 0.0
        if _is_blurred(s):
            for i in range(LANES):
                _, below, density = _blurring(s, i, out.axis[i])
                out.below[i] += below
                out.density[i] += density


@step
def plastic_modulus(slabs: Records, out: Record) -> None:
    """Newton's method from the level 0, kept inside a bracket. A row that has converged stays put."""
    for i in range(LANES):
        out.axis[i] = out.area[i] = out.low[i] = out.high[i] = out.W[i] = 0.0
    for n in range(len(slabs)):
        s = slabs[n]
        for i in range(LANES):
            s.inverse_depth[i] = 1 / s.half_depth[i]
            out.area[i] += s.area[i]
            out.low[i] = force_store(min(out.low[i], s.centre[i] - s.half_depth[i]))
            out.high[i] = force_store(max(out.high[i], s.centre[i] + s.half_depth[i]))
    for _ in range(_MOST_STEPS):
        _area_below(slabs, out)
        moving = 0
        for i in range(LANES):
            axis, excess = out.axis[i], out.below[i] - out.area[i] / 2
            low, high = (out.low[i], axis) if excess > 0 else (axis, out.high[i])
            newton = axis - excess / out.density[i]
            # W is stationary at the axis, so its error is the square of this tolerance.
            moves = abs(excess) > 1e-9 * out.area[i]
            better = newton if (low < newton) & (newton < high) else (low + high) / 2
            out.low[i], out.high[i] = force_store(low), force_store(high)
            out.axis[i] = force_store(better if moves else axis)
            moving += moves
        if moving == 0:
            break
    for n in range(len(slabs)):
        s = slabs[n]
        for i in range(LANES):
            depth, slope, offset = s.half_depth[i], s.slope[i], out.axis[i] - s.centre[i]
            x = clamp(offset * s.inverse_depth[i], -1.0, 1.0)
            inside = (x + 1) * (x + 1) / 4 + slope * (x * x * x - 3 * x - 2) * (1 / 12)
            moment_below = depth * inside + max(offset - depth, 0.0)
            out.W[i] += s.area[i] * (slope * depth * (1 / 3) - offset + 2 * moment_below)
        if _is_blurred(s):
            for i in range(LANES):
                out.W[i] += _blurring(s, i, out.axis[i])[0]
