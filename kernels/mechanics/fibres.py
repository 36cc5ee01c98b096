"""The extreme fibres of a section."""

from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, clamp, force_store, lanes

FIBRE = lanes("y z radius")
EXTENT = lanes("cos sin top bottom right left")


@formula
def _mitre(cos: float, sin: float, t: float, t_other: float) -> float:
    """How far the outer face runs past a corner that turns by this angle, to meet that of the other wall."""
    return clamp((t_other - t * cos) / (2 * abs(sin) + 1e-300), 0.0, max(t, t_other))


@step
def wall_corners(walls: Records, neighbours: Indices, fibres: Records) -> None:
    """Four fibres for each wall of a drawing. Where just two walls meet, the corner is mitred."""
    for n in range(len(walls)):
        for end in range(2):
            other, other_end = neighbours[n, 2 * end], neighbours[n, 2 * end + 1]
            w, o = walls[n], walls[other if other >= 0 else n]
            left, right = fibres[4 * n + 2 * end], fibres[4 * n + 2 * end + 1]
            outward, onward, mitred = 2.0 * end - 1, 1.0 - 2 * other_end, 1.0 if other >= 0 else 0.0
            for i in range(LANES):
                y, z, t = (w.y1[i], w.z1[i], w.t1[i]) if end else (w.y0[i], w.z0[i], w.t0[i])
                scale, other_scale = outward / w.length[i], onward / o.length[i]
                uy, uz = (w.y1[i] - w.y0[i]) * scale, (w.z1[i] - w.z0[i]) * scale
                vy, vz = (o.y1[i] - o.y0[i]) * other_scale, (o.z1[i] - o.z0[i]) * other_scale
                turn = uy * vz - uz * vy
                past = mitred * _mitre(uy * vy + uz * vz, turn, t, o.t1[i] if other_end else o.t0[i])
                past_left, past_right = past if turn < -1e-6 else 0.0, past if turn > 1e-6 else 0.0
                left.y[i], left.z[i] = y - uz * t / 2 + uy * past_left, z + uy * t / 2 + uz * past_left
                right.y[i], right.z[i] = y + uz * t / 2 + uy * past_right, z - uy * t / 2 + uz * past_right


@step
def extents(fibres: Records, gross: Record, out: Record) -> None:
    """Distances from the centroid to the farthest fibres, in axes turned by `out.cos` and `out.sin`."""
    for i in range(LANES):
        out.top[i] = out.bottom[i] = out.right[i] = out.left[i] = 0.0
    for n in range(len(fibres)):
        f = fibres[n]
        for i in range(LANES):
            dy, dz, radius = f.y[i] - gross.y[i], f.z[i] - gross.z[i], f.radius[i]
            y, z = dy * out.cos[i] + dz * out.sin[i], dz * out.cos[i] - dy * out.sin[i]
            out.top[i] = force_store(max(out.top[i], radius + z))
            out.bottom[i] = force_store(max(out.bottom[i], radius - z))
            out.right[i] = force_store(max(out.right[i], radius + y))
            out.left[i] = force_store(max(out.left[i], radius - y))
