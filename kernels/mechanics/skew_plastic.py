"""The plastic moduli of a section that has no axis of symmetry.

With the neutral axis parallel to a principal axis, such a section yields under a moment about both axes.
Under a moment about one alone, the neutral axis tilts, and the modulus is the least of ∫|z + tilt·y - c| dA.
"""

import math
from typing import NamedTuple

from kernels.mechanics.moments import TINY, own_variance, taper_skew
from kernels.mechanics.plastic import plastic_modulus, slab_shape
from kernels.runtime.compile import kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, force_store, lanes, load, store

SKEW_IN = lanes("y_gc z_gc cos_p sin_p Iy_p Iz_p")
SKEW_OUT = lanes("Wpl_skew_y Wpl_skew_z")
# `tilt` is in radii of gyration. The three moduli are those at tilt - spacing, tilt and tilt + spacing.
TILT = lanes("tilt least before at after")

_SPACINGS = (0.3, 0.1, 0.03)


class SkewScratch(NamedTuple):
    slabs: Records
    plastic: Records
    search: Records


@step
def _lay_slab(s: Record, x: Record, search: Record, offset: float, about_z: int, slab: Record) -> None:
    for i in range(LANES):
        cos, sin, ratio = x.cos_p[i], x.sin_p[i], math.sqrt(x.Iy_p[i] / x.Iz_p[i])
        tilt = search.tilt[i] + offset
        with_y, with_z = (1.0, tilt / ratio) if about_z else (tilt * ratio, 1.0)
        up_y, up_z = with_y * cos - with_z * sin, with_y * sin + with_z * cos
        dy, dz, t0, t1 = s.y1[i] - s.y0[i], s.z1[i] - s.z0[i], s.t0[i], s.t1[i]
        square, run = dy * dy + dz * dz, dy * up_z - dz * up_y
        slab.area[i] = s.weight[i] * math.sqrt(square) * (t0 + t1) / 2
        slab.centre[i] = (s.y0[i] + dy / 2 - x.y_gc[i]) * up_y + (s.z0[i] + dz / 2 - x.z_gc[i]) * up_z
        slab.half_depth[i], slab.slope[i], slab.blur[i] = slab_shape(
            dy * up_y + dz * up_z,
            own_variance(t0, t1) * run * run / (square + TINY),
            taper_skew(t0, t1),
            s.weight[i],
        )


@kernel
def skew_plastic_moduli(
    feed: Feed, inputs: Records, strips: Records, work: SkewScratch, results: Records
) -> None:
    """The modulus is convex in the tilt. Three parabolas, each narrower than the last, find its least."""
    x, search, plastic, out = inputs[0], work.search[0], work.plastic[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for about_z in range(2):
            search.tilt.fill(0.0)
            search.least.fill(math.inf)
            for spacing in _SPACINGS:
                for side in range(-1, 2):
                    for n in range(len(strips)):
                        _lay_slab(strips[n], x, search, side * spacing, about_z, work.slabs[n])
                    plastic_modulus(work.slabs, plastic)
                    for i in range(LANES):
                        search.before[i], search.at[i], search.after[i] = (
                            search.at[i],
                            search.after[i],
                            plastic.W[i],
                        )
                        search.least[i] = force_store(min(search.least[i], plastic.W[i]))
                for i in range(LANES):
                    bend = max(search.before[i] - 2 * search.at[i] + search.after[i], TINY)
                    search.tilt[i] += spacing * clamp(
                        (search.before[i] - search.after[i]) / (2 * bend), -2.0, 2.0
                    )
            modulus = out.Wpl_skew_z if about_z else out.Wpl_skew_y
            for i in range(LANES):
                modulus[i] = search.least[i]
        store(feed, start)
