"""The elastic shear stresses in the walls of a midline, open or closed, under a shear force or a torque."""

from kernels.mechanics.moments import TINY
from kernels.mechanics.torsion import Graph, TorsionScratch, circulate
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Record, Records, clamp, lanes

# Of a wall, under a unit force through the shear centre or a unit G·θ': its largest stress, and the part of
# the force that it carries along itself and through its thickness. The rest is scratch.
WALL_STRESS = lanes("peak along across", "entering rate_0 rate_1")


@formula
def _flow_gained(w: Record, s: Record, i: int, x: float) -> float:
    """The change of flow from a wall's start to the share x of it. Thickness and stress rate are linear."""
    t, dt, rate, change = w.t0[i], w.t1[i] - w.t0[i], s.rate_0[i], s.rate_1[i] - s.rate_0[i]
    mean = t * rate + x * ((t * change + dt * rate) / 2 + x * dt * change * (1 / 3))
    return float(-w.length[i] * x * mean)


@formula
def _mean_gain(w: Record, s: Record, i: int) -> float:
    return (4 * _flow_gained(w, s, i, 0.5) + _flow_gained(w, s, i, 1.0)) * (1 / 6)  # Simpson: exact here


@formula
def _stress(w: Record, s: Record, i: int, x: float) -> float:
    return float((s.entering[i] + _flow_gained(w, s, i, x)) / (w.t0[i] + x * (w.t1[i] - w.t0[i])))


@step
def _bending_rates(walls: Records, gross: Record, direction: Record, stresses: Records) -> None:
    """How fast the bending stress grows along the member, at the ends of each wall."""
    for n in range(len(walls)):
        w, s = walls[n], stresses[n]
        for i in range(LANES):
            Iy, Iz, Iyz, dy, dz = gross.Iy[i], gross.Iz[i], gross.Iyz[i], direction.y[i], direction.z[i]
            inverse = 1 / (Iy * Iz - Iyz * Iyz)
            a, b = (Iy * dy - Iyz * dz) * inverse, (Iz * dz - Iyz * dy) * inverse
            s.rate_0[i] = a * (w.y0[i] - gross.y[i]) + b * (w.z0[i] - gross.z[i])
            s.rate_1[i] = a * (w.y1[i] - gross.y[i]) + b * (w.z1[i] - gross.z[i])
            run, rise = w.y1[i] - w.y0[i], w.z1[i] - w.z0[i]
            s.across[i] = w.area[i] * w.own[i] * (b * run - a * rise) * (dz * run - dy * rise)
            s.entering[i] = 0.0


@step
def _open_flows(walls: Records, graph: Graph, stresses: Records, nodes: Records) -> None:
    """With each cell cut open, what reaches a node is carried on towards node 0, from the leaves inward."""
    for n in range(len(nodes)):
        nodes[n].value.fill(0.0)
    for n in range(len(walls)):
        w, s, end = walls[n], stresses[n], nodes[graph.ends[n, 1]]
        for i in range(LANES):
            end.value[i] += _flow_gained(w, s, i, 1.0)
    for n in range(len(graph.tree) - 1, -1, -1):
        wall, sign = graph.tree[n, 0], graph.tree[n, 1]
        s, forward = stresses[wall], 1 if sign > 0 else 0
        outer, inner = nodes[graph.ends[wall, forward]], nodes[graph.ends[wall, 1 - forward]]
        for i in range(LANES):
            s.entering[i] = -sign * outer.value[i]
            inner.value[i] += outer.value[i]


@step
def force_stresses(
    walls: Records, gross: Record, direction: Record, graph: Graph, work: TorsionScratch, stresses: Records
) -> None:
    """Under a unit force along `direction` (y, z). `walls` and `gross` come from `area_moments`."""
    _bending_rates(walls, gross, direction, stresses)
    _open_flows(walls, graph, stresses, work.omega)
    for n in range(len(walls)):  # the cells must not twist
        w, s, f = walls[n], stresses[n], work.walls[n]
        for i in range(LANES):
            slip = _stress(w, s, i, 0.0) + 4 * _stress(w, s, i, 0.5) + _stress(w, s, i, 1.0)
            f.swept[i], f.flow[i] = -slip * w.length[i] * (1 / 6), 0.0
    circulate(walls, graph, work)
    for n in range(len(walls)):
        w, s, f = walls[n], stresses[n], work.walls[n]
        for i in range(LANES):
            s.entering[i] += f.flow[i]
            neutral = clamp(s.rate_0[i] / (s.rate_0[i] - s.rate_1[i] + TINY), 0.0, 1.0)
            ends = max(abs(_stress(w, s, i, 0.0)), abs(_stress(w, s, i, 1.0)))
            s.peak[i] = max(ends, max(abs(_stress(w, s, i, neutral)), abs(_stress(w, s, i, 0.5))))
            reach = (w.y1[i] - w.y0[i]) * direction.y[i] + (w.z1[i] - w.z0[i]) * direction.z[i]
            s.along[i] = (s.entering[i] + _mean_gain(w, s, i)) * reach


@step
def torque_flows(walls: Records, gross: Record, graph: Graph, work: TorsionScratch) -> None:
    """Leaves in `work.walls` the `flow` of uniform torsion for G·θ' = 1, and twice the area `swept`."""
    for n in range(len(walls)):
        w, f = walls[n], work.walls[n]
        for i in range(LANES):
            y, z = w.y0[i] - gross.y[i], w.z0[i] - gross.z[i]
            f.swept[i], f.flow[i] = y * (w.z1[i] - w.z0[i]) - z * (w.y1[i] - w.y0[i]), 0.0
    circulate(walls, graph, work)
