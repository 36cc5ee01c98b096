"""The moment that a pin-ended class 4 column gets when local buckling moves its centroid.

EN 1999-1-1:2007 has no clause for it. This is the project's reading, fitted to nonlinear shell models.
"""

import math

from kernels.mechanics.moments import mean_product, mean_value, taper_skew
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Indices, Record, Records, force_store, lanes, load, store

# The share of the elastic moment N·e that a stub cannot shed by yielding, and what sway adds for each
# unit of the buckled section's slenderness.
STUB_SHARE, SWAY_SHARE = 0.55, 0.65
ONSET = 3.0  # the shift is whole once the column's stress is this many times ρc²·fo
PLATEAU = 0.01  # λ² up to which χ may be 1, so that any relief would make a longer column stronger

BUCKLED = "A_buckled Iy_buckled Iz_buckled e_y_p e_z_p rho_least"
SHIFT_IN = lanes("e fibre A_local A_buckled I_buckled I rho_least Lcr fo E fixity")
SHIFT_OUT = lanes("shift")


@step
def buckled_section(pieces: Records, parts: Records, cover: Indices, x: Record, out: Record) -> None:
    """The section in compression as it is after local buckling, in the gross section's principal axes.

    ρc is that of 6.12 without the limit of 120/x², which is itself an allowance for this moment.
    """
    for n in range(len(pieces)):
        pieces[n].uncapped.fill(1.0)
    for n in range(len(cover)):
        p, s = parts[cover[n, 0]], pieces[cover[n, 1]]
        for i in range(LANES):
            s.uncapped[i] = force_store(min(s.uncapped[i], p.rho[i] + p.capped[i]))
    for i in range(LANES):
        out.A_buckled[i], out.Iy_buckled[i], out.Iz_buckled[i] = x.A[i], x.Iy_p[i], x.Iz_p[i]
        out.e_y_p[i], out.e_z_p[i], out.rho_least[i] = 0.0, 0.0, 1.0
    for n in range(len(pieces)):
        s = pieces[n]
        for i in range(LANES):
            (y0, z0), (y1, z1) = _principal(x, i, s.y0[i], s.z0[i]), _principal(x, i, s.y1[i], s.z1[i])
            length, skew = math.sqrt((y1 - y0) ** 2 + (z1 - z0) ** 2), taper_skew(s.t0[i], s.t1[i])
            lost = (1 - s.uncapped[i]) * s.weight[i] * length * (s.t0[i] + s.t1[i]) / 2
            out.A_buckled[i] -= lost
            out.e_y_p[i] -= lost * mean_value(y0, y1, skew)
            out.e_z_p[i] -= lost * mean_value(z0, z1, skew)
            out.Iy_buckled[i] -= lost * mean_product(z0, z1, z0, z1, skew)
            out.Iz_buckled[i] -= lost * mean_product(y0, y1, y0, y1, skew)
            out.rho_least[i] = force_store(min(out.rho_least[i], s.uncapped[i]))
    for i in range(LANES):
        area = out.A_buckled[i]
        y, z = out.e_y_p[i] / area, out.e_z_p[i] / area
        out.e_y_p[i], out.e_z_p[i] = y, z
        out.Iy_buckled[i] -= area * z * z
        out.Iz_buckled[i] -= area * y * y


@formula
def _principal(x: Record, i: int, y: float, z: float) -> tuple[float, float]:
    dy, dz = y - x.y_gc[i], z - x.z_gc[i]
    return dy * x.cos_p[i] + dz * x.sin_p[i], dz * x.cos_p[i] - dy * x.sin_p[i]


@formula
def centroid_shift(bending: float, buckled: float, whole: float, rho: float) -> float:
    """What a moving centroid adds to 1/χ of a column between pinned ends.

    `bending` is e·A/W: the stress from N·e on the buckled section over that from N. `buckled` and
    `whole` are λ² with the buckled and the gross second moment. A column so long that it fails well
    before its most slender wall, of ρc = `rho`, buckles feels less of the shift.
    """
    share = math.sqrt(STUB_SHARE**2 + SWAY_SHARE**2 * buckled)
    return bending * share / max(ONSET * rho * rho * (1 + max(whole, PLATEAU)), 1.0)


@kernel
def moving_centroid(feed: Feed, inputs: Records, results: Records) -> None:
    """Fixed ends, with a `fixity` of 1, take the moment themselves."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            per_inertia, of_length = 1 / x.I_buckled[i], x.fo[i] * (x.Lcr[i] / math.pi) ** 2 / x.E[i]
            bending = x.e[i] * x.A_local[i] * (x.fibre[i] + x.e[i]) * per_inertia
            buckled, whole = of_length * x.A_buckled[i] * per_inertia, of_length * x.A_local[i] / x.I[i]
            out.shift[i] = (1 - x.fixity[i]) * centroid_shift(bending, buckled, whole, x.rho_least[i])
        store(feed, start)
