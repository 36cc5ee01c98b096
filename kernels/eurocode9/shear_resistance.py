"""The resistances to shear along two axes and to torsion (6.2.6, 6.2.7), for any midline.

Three areas are summed for a direction:

    rule   every wall's clear area times cos², and 0.8 of that in an outstand: 6.30 and 6.31
    webs   the part of `rule` in plates that span the depth, which can all yield together
    flow   what the section carries when its elastic shear flow first reaches fv

The shear area is the larger of `webs` and `flow`, and at most `rule`. So 6.30 stands wherever there are
plain webs, while lips, ribs and the thick walls beside a neck get no credit for shear that they never see.
"""

from typing import NamedTuple

from kernels.eurocode9.shear import shear_buckling_factor, shear_strength, slenderness_weight
from kernels.eurocode9.shear_panels import Panels, classify_walls, find_webs, measure_walls
from kernels.mechanics.moments import TINY, area_moments
from kernels.mechanics.shear_flow import force_stresses, torque_flows
from kernels.mechanics.torsion import Graph, TorsionScratch
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, force_store, lanes, load, pick, store

# (cos, sin) is the y axis of the shears. `rho_across` is ρo,haz at a cross weld, else 1.
SHEAR_IN = lanes("fo gamma_M1 rho_across Wt cos sin")
# The areas are the gross ones but for `Av_haz` and `Av_buckling`. `b_t` is of the walls that carry most.
ALONG_RESULTS = ("V_Rd", "A_rule", "A_webs", "A_flow", "Av_haz", "Av_buckling", "b_t", "thin_web")
ALONG = lanes(*ALONG_RESULTS, "y z")
SUMS = lanes(
    "rule webs peak", "rule_haz webs_haz force force_haz", "rule_v webs_v peak_v", "across lost most"
)
TWIST = lanes("T_Rd Wt_haz Wt_buckling", "It It_cells flow flow_haz flow_v t t_haz")


class Scratch(NamedTuple):
    gross: Records
    twist: TorsionScratch
    stresses: Records
    sums: Records


@formula
def shear_area(rule: float, webs: float, flow: float) -> float:
    """Av, mm², from the three areas."""
    return min(rule, max(webs, flow))


@step
def _add_wall(w: Record, p: Record, s: Record, x: Record, out: Record, sums: Record) -> None:
    for i in range(LANES):
        reach = ((w.y1[i] - w.y0[i]) * out.y[i] + (w.z1[i] - w.z0[i]) * out.z[i]) / w.length[i]
        share = pick(p.is_round[i] > 0, 0.6, pick(p.is_held[i] > 0, 1.0, 0.8) * reach * reach)
        rule = share * p.clear[i] * (w.t0[i] + w.t1[i]) / 2
        web, force, haz = rule * p.web[i], abs(s.along[i]), min(p.haz[i], x.rho_across[i])
        # 6.31 lets the peak of a bar or a tube pass fv by a fifth, where the flow falls away beside it.
        peak = s.peak[i] * pick((p.is_held[i] > 0) & (p.is_round[i] == 0), 1.0, 1 / 1.2)
        v1 = shear_buckling_factor(p.b_t[i], x.fo[i])
        sums.rule[i] += rule
        sums.rule_haz[i] += rule * haz
        sums.rule_v[i] += rule * v1
        sums.webs[i] += web
        sums.webs_haz[i] += web * haz
        sums.webs_v[i] += web * v1
        sums.force[i] += force
        sums.force_haz[i] += force * haz
        sums.lost[i] += force * slenderness_weight(p.b_t[i], x.fo[i])
        sums.peak[i] = force_store(max(sums.peak[i], peak))
        sums.peak_v[i] = force_store(max(sums.peak_v[i], peak / v1))
        sums.across[i] += s.across[i] * 0.8 * w.area[i] * min(p.least_haz[i], x.rho_across[i])
        out.b_t[i] = force_store(pick(force > sums.most[i], p.b_t[i], out.b_t[i]))
        sums.most[i] = force_store(max(sums.most[i], force))


@step
def _resist_shear(panels: Panels, x: Record, work: Scratch, out: Record) -> None:
    sums = work.sums[0]
    for i in range(LANES):
        sums.rule[i] = sums.webs[i] = sums.rule_haz[i] = sums.webs_haz[i] = sums.rule_v[i] = 0.0
        sums.webs_v[i] = sums.force_haz[i] = sums.across[i] = sums.lost[i] = sums.most[i] = out.b_t[i] = 0.0
        sums.peak[i] = sums.peak_v[i] = sums.force[i] = TINY
    for n in range(len(panels.walls)):
        _add_wall(panels.walls[n], panels.properties[n], work.stresses[n], x, out, sums)
    for i in range(LANES):
        flow, across = 1 / sums.peak[i], sums.across[i]  # a flat bar on its side has only the latter
        softened = shear_area(sums.rule_haz[i], sums.webs_haz[i], flow * (sums.force_haz[i] / sums.force[i]))
        buckled = shear_area(sums.rule_v[i], sums.webs_v[i], 1 / sums.peak_v[i])
        out.A_rule[i], out.A_webs[i], out.A_flow[i] = sums.rule[i], sums.webs[i], flow
        out.Av_haz[i], out.Av_buckling[i] = max(softened, across), max(buckled, across)
        out.V_Rd[i] = min(out.Av_haz[i], out.Av_buckling[i]) * shear_strength(x.fo[i], x.gamma_M1[i])
        out.thin_web[i] = sums.lost[i] / sums.force[i]


@formula
def _torsion_modulus(It: float, It_cells: float, flow: float, t: float) -> float:
    """As `mechanics.torsion` has it: by the cells alone, or with the stress through the thickness."""
    return max(It_cells / (flow + TINY), It / (flow + t))


@step
def _resist_torsion(panels: Panels, x: Record, flows: Records, out: Record) -> None:
    """Each wall's stress counts over what welding or buckling leaves of its strength."""
    for i in range(LANES):
        out.It[i] = out.It_cells[i] = out.flow[i] = out.flow_haz[i] = out.flow_v[i] = 0.0
        out.t[i] = out.t_haz[i] = 0.0
    for n in range(len(panels.walls)):
        w, p, f = panels.walls[n], panels.properties[n], flows[n]
        for i in range(LANES):
            t0, t1, haz = w.t0[i], w.t1[i], min(p.least_haz[i], x.rho_across[i])
            flow, v1 = abs(f.flow[i]) / min(t0, t1), shear_buckling_factor(p.b_t_twisted[i], x.fo[i])
            out.It_cells[i] += f.flow[i] * f.swept[i]
            out.It[i] += f.flow[i] * f.swept[i] + w.area[i] * (t0 * t0 + t1 * t1) * (1 / 6)
            out.flow[i] = force_store(max(out.flow[i], flow))
            out.flow_haz[i] = force_store(max(out.flow_haz[i], flow / haz))
            out.flow_v[i] = force_store(max(out.flow_v[i], flow / v1))
            out.t[i] = force_store(max(out.t[i], max(t0, t1)))
            out.t_haz[i] = force_store(max(out.t_haz[i], max(t0, t1) / haz))
    for i in range(LANES):
        It, cells = out.It[i], out.It_cells[i]
        scale = x.Wt[i] / _torsion_modulus(It, cells, out.flow[i], out.t[i])
        out.Wt_haz[i] = scale * _torsion_modulus(It, cells, out.flow_haz[i], out.t_haz[i])
        out.Wt_buckling[i] = scale * _torsion_modulus(It, cells, out.flow_v[i], out.t[i])
        out.T_Rd[i] = min(out.Wt_haz[i], out.Wt_buckling[i]) * shear_strength(x.fo[i], x.gamma_M1[i])


@step
def _point(x: Record, along_z: int, out: Record) -> None:
    for i in range(LANES):
        out.y[i], out.z[i] = pick(along_z > 0, -x.sin[i], x.cos[i]), pick(along_z > 0, x.cos[i], x.sin[i])


@kernel
def shear_resistances(
    feed: Feed,
    inputs: Records,
    panels: Panels,
    graph: Graph,
    work: Scratch,
    along_y: Records,
    along_z: Records,
    twist: Records,
) -> None:
    x, gross = inputs[0], work.gross[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        area_moments(panels.walls, gross)
        torque_flows(panels.walls, gross, graph, work.twist)
        measure_walls(panels)
        classify_walls(panels, work.twist.walls)
        _resist_torsion(panels, x, work.twist.walls, twist[0])
        for axis in range(2):
            out = along_z[0] if axis else along_y[0]
            _point(x, axis, out)
            find_webs(panels, out)
            force_stresses(panels.walls, gross, out, graph, work.twist, work.stresses)
            _resist_shear(panels, x, work, out)
        store(feed, start)
