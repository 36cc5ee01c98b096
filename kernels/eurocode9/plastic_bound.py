"""Holds the sum of a doubly symmetric section to its exact plastic surface: the project's own bound.

The raised exponents of 6.41 and 6.43 are fitted to usual proportions. A very stocky I or a narrow box
passes up to 7 % beyond its fully plastic actions. It gives the linear sum just enough weight to prevent that.
"""

import math
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.section_check import SCOPE, section_sum
from kernels.eurocode9.sums import linear_sum
from kernels.mechanics.moments import TINY
from kernels.runtime.compile import kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, force_store, lanes, load, pick, store

# A_haz, W_y and W_z are the area and the moduli that the section's resistances stand for.
BOUND_IN = lanes("A y_gc z_gc cos_p sin_p Iy_p Iz_p A_haz W_y W_z", SCOPE)
BOUND_OUT = lanes("to_linear")
# A layer of a wall: its middle and its span, in radii of gyration from the centroid, and its share of A.
LAYER = lanes("y z dy dz share")
RESULTANTS = lanes("n my mz")

TOLERATED = 1.02  # times the fully plastic actions
_LAYERS = 4  # through a wall
# The neutral axes that are tried: offset + a·y + b·z = 0.
_HALF = [
    *((0, 1, b) for b in (0.2, 0.35, 0.5, 0.65, 0.8, 0.93)),
    *((offset, 1, 0) for offset in (0.6, 0.85, 0.97, 1.03, 1.1, 1.25, 1.45, 1.75)),
    (0.6, 1, 0.4),
    (1.3, 1, 0.6),
    *((0.85 * math.sqrt(3 + 3 * b * b), 1, b) for b in (0.6, 0.76, 0.88, 0.96)),  # near the tips of a cross
]
NEUTRAL_AXES = np.array([*_HALF, *((offset, b, a) for offset, a, b in _HALF)], np.float64)


class BoundScratch(NamedTuple):
    strips: Records
    layer: Records
    resultants: Records  # one for each neutral axis
    trials: Records


@step
def _cut_layer(s: Record, across: float, x: Record, layer: Record) -> None:
    for i in range(LANES):
        cos, sin, t = x.cos_p[i], x.sin_p[i], (s.t0[i] + s.t1[i]) / 2
        per_y, per_z = math.sqrt(x.A[i] / x.Iz_p[i]), math.sqrt(x.A[i] / x.Iy_p[i])
        dy, dz = s.y1[i] - s.y0[i], s.z1[i] - s.z0[i]
        length = math.sqrt(dy * dy + dz * dz)
        aside = across * t / (length + TINY)
        y, z = s.y0[i] + dy / 2 - aside * dz - x.y_gc[i], s.z0[i] + dz / 2 + aside * dy - x.z_gc[i]
        layer.y[i], layer.z[i] = (y * cos + z * sin) * per_y, (z * cos - y * sin) * per_z
        layer.dy[i], layer.dz[i] = (dy * cos + dz * sin) * per_y, (dz * cos - dy * sin) * per_z
        layer.share[i] = s.weight[i] * length * t / (_LAYERS * x.A[i])


@step
def _add_layer(layer: Record, offset: float, a: float, b: float, total: Record) -> None:
    """Add what a layer carries when it is at yield on both sides of the neutral axis."""
    for i in range(LANES):
        y, z, dy, dz = layer.y[i], layer.z[i], layer.dy[i], layer.dz[i]
        rise = a * dy + b * dz
        mean = clamp((offset + a * y + b * z) / (abs(rise) / 2 + TINY), -1.0, 1.0)
        lever = math.copysign(1 - mean * mean, rise) / 4
        total.n[i] += layer.share[i] * mean
        total.my[i] += layer.share[i] * (mean * z + lever * dz)
        total.mz[i] += layer.share[i] * (mean * y + lever * dy)


@step
def _weigh(x: Record, ratios: Record, t: Record, out: Record) -> None:
    """Raise `to_linear` until the sum reaches 1 at this point, a little outside the plastic surface."""
    for i in range(LANES):
        ratios.n[i], t.factor[i] = abs(ratios.n[i]) * x.A[i] / x.A_haz[i], TOLERATED
        ratios.my[i] = abs(ratios.my[i]) * math.sqrt(x.A[i] * x.Iy_p[i]) / x.W_y[i]
        ratios.mz[i] = abs(ratios.mz[i]) * math.sqrt(x.A[i] * x.Iz_p[i]) / x.W_z[i]
    section_sum(x, ratios, t)
    for i in range(LANES):
        total, linear = t.value[i], TOLERATED * linear_sum(ratios.n[i], ratios.my[i], ratios.mz[i])
        needed = pick((total < 1) & (linear > 1), (1 - total) / (linear - total), 0.0)
        out.to_linear[i] = force_store(max(out.to_linear[i], needed))
        ratios.n[i] = ratios.my[i] = ratios.mz[i] = 0.0  # for the next block


@kernel
def plastic_bound(feed: Feed, inputs: Records, work: BoundScratch, results: Records) -> None:
    """`to_linear` is the share of the other sums that must go to the linear one; 0 for most sections."""
    x, layer, out = inputs[0], work.layer[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for n in range(len(work.strips) * _LAYERS):
            _cut_layer(work.strips[n // _LAYERS], (n % _LAYERS + 0.5) / _LAYERS - 0.5, x, layer)
            for axis in range(len(NEUTRAL_AXES)):
                offset, a, b = NEUTRAL_AXES[axis, 0], NEUTRAL_AXES[axis, 1], NEUTRAL_AXES[axis, 2]
                _add_layer(layer, offset, a, b, work.resultants[axis])
        out.to_linear.fill(0.0)
        for axis in range(len(NEUTRAL_AXES)):
            _weigh(x, work.resultants[axis], work.trials[0], out)
        store(feed, start)
