"""From a rated run of walls to the fields of `sweep.sections.geometry.Part`."""

import math

from kernels.eurocode9.kinds import Stiffening
from kernels.eurocode9.local_buckling import lip_factor, one_rib_factor, two_ribs_factor
from kernels.mechanics.moments import TINY, ramp
from kernels.mechanics.runs import arc_share
from kernels.runtime.compile import step
from kernels.runtime.lanes import LANES, Indices, Record, Records, force_store, lanes

# `factor` includes `curved`, which is the η of an arc of this `radius`.
FOUND_PART = lanes("b t c factor least one_sided root_y root_z tip_y tip_z bulge curved radius")
ARM = lanes("way")

_PLAIN, _LIP, _ONE_RIB = map(int, list(Stiffening)[:3])
_TUBULAR = 0.7, 1.0  # thicknesses that an arc strays when it is as deep as those that decide a tube


@step
def describe_part(
    root: Record,
    tip: Record,
    run: Record,
    r: Record,
    origin: Record,
    clear: float,
    stiffening: int,
    out: Record,
) -> None:
    """`root` and `tip` are the darts that lead into the run from its two ends."""
    bent = 0
    for i in range(LANES):
        out.b[i], out.t[i], out.c[i], out.factor[i], out.least[i] = (
            r.b[i],
            r.t[i],
            r.c[i],
            r.eta[i],
            r.least[i],
        )
        out.root_y[i] = origin.y0[i] + root.y[i] + clear * root.face[i] * root.uy[i]
        out.root_z[i] = origin.z0[i] + root.z[i] + clear * root.face[i] * root.uz[i]
        out.tip_y[i] = origin.y0[i] + tip.y[i] + clear * tip.face[i] * tip.uy[i]
        out.tip_z[i] = origin.z0[i] + tip.z[i] + clear * tip.face[i] * tip.uz[i]
        out.bulge[i], out.curved[i], out.radius[i] = 0.0, r.curved[i], r.radius[i]
        bent += r.straying[i] > 0
    if stiffening == _LIP:
        for i in range(LANES):
            out.factor[i] /= lip_factor(r.c[i] / r.t[i])
    elif stiffening == _ONE_RIB:
        for i in range(LANES):
            c = r.t[i] + (r.c[i] - r.t[i]) * math.sqrt(4.5 / 2.5)  # the rating gives that of two ribs
            out.c[i], out.factor[i] = c, r.eta[i] / one_rib_factor(r.b[i] / r.t[i], c / r.t[i])
    elif stiffening != _PLAIN:
        for i in range(LANES):
            out.factor[i] /= two_ribs_factor(r.b[i] / r.t[i], r.c[i] / r.t[i])
    for i in range(LANES if bent else 0):
        # A deep arc gets no relief from a stress gradient, as a tube gets none.
        strayed = math.sqrt(r.straying[i])
        tubular = arc_share(run, i) * ramp(strayed / r.t[i], *_TUBULAR) / 2
        dy, dz = tubular * (out.tip_y[i] - out.root_y[i]), tubular * (out.tip_z[i] - out.root_z[i])
        out.root_y[i], out.root_z[i] = out.root_y[i] + dy, out.root_z[i] + dz
        out.tip_y[i], out.tip_z[i] = out.tip_y[i] - dy, out.tip_z[i] - dz
        out.bulge[i] = math.sqrt(45 / 4) * strayed + tubular * r.b[i]


@step
def one_sidedness(darts: Records, arms: Indices, root: Record, r: Record, ways: Records, out: Record) -> None:
    """An outstand is symmetrical if the plate runs on behind its root, or it stands on walls to both sides.

    The last three `ways` hold the reach behind, to the left and to the right, within one width of the root.
    A detour counts against each.
    """
    behind, left, right, at_root = ways[len(ways) - 1], ways[len(ways) - 2], ways[len(ways) - 3], ways[0]
    for i in range(LANES):
        behind.way[i] = left.way[i] = right.way[i] = at_root.way[i] = 0.0
    for n in range(len(arms)):
        d, before, own = darts[arms[n, 0]], ways[arms[n, 1] + 1], ways[n + 1]
        for i in range(LANES):
            own.way[i] = before.way[i] + d.length[i]
        for i in range(LANES):
            length = min(d.length[i], r.b[i] - before.way[i])
            dy, dz = d.y[i] + length * d.uy[i] - root.y[i], d.z[i] + length * d.uz[i] - root.z[i]
            detour = 2 * (before.way[i] + length) if length > 0 else math.inf
            along, aside = 3 * (dy * r.uy[i] + dz * r.uz[i]), 3 * (dz * r.uy[i] - dy * r.uz[i])
            behind.way[i] = force_store(max(behind.way[i], -along - detour))
            left.way[i] = force_store(max(left.way[i], aside - detour))
            right.way[i] = force_store(max(right.way[i], -aside - detour))
    for i in range(LANES):
        near, far, b = min(left.way[i], right.way[i]), max(left.way[i], right.way[i]), r.b[i] + TINY
        balance = max(2 * behind.way[i] / b, 3 * near / (far + r.t[i]))
        out.one_sided[i] = 1 - ramp(balance, 0.5, 1.0)
