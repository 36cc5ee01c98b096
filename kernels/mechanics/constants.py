"""All constants of the gross section."""

import math
from typing import NamedTuple

from kernels.mechanics.fibres import extents, wall_corners
from kernels.mechanics.moments import TINY, area_moments, mean_product, principal_axis
from kernels.mechanics.plastic import plastic_modulus, slab_shape
from kernels.mechanics.symmetry import asymmetries
from kernels.mechanics.torsion import Graph, TorsionScratch, torsion_constants
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, force_store, lanes, load, store

DENSITY = 2700e-6  # kg/m for each mm²

SECTION_IN = lanes("It_share It_extra It_factor Iw_factor Iw_extra")
# Names that end in _p are about the principal axes and measured from the centroid.
SECTION_OUT = lanes(
    "A mass y_gc z_gc Iy Iz Iyz I1 I2 y_sc z_sc It Iw zj Wt Wel_y Wel_z Wpl_y Wpl_z",
    "cos_p sin_p Iy_p Iz_p ys_p zs_p yj_p zj_p top_p bottom_p right_p left_p",
    "t_min t_max closed_share psi_f_y psi_f_z asymmetry_y asymmetry_z",
)


class SectionRecords(NamedTuple):
    """A drawing passes its walls as its strips too, and has its fibres made here if they lie on its faces."""

    strips: Records
    walls: Records
    fibres: Records
    drawn: bool
    make_fibres: bool


class Extras(NamedTuple):
    """The results that are worked out only if they are wanted."""

    fibres: bool
    plastic: bool
    flange_ratios: bool
    symmetry: bool = False


class SectionScratch(NamedTuple):
    moments: Records  # of the strips, and of the walls
    extents: Records  # in the drawn axes, and in the principal ones
    slabs: Records
    plastic: Records


@formula
def _without_dust(value: float, scale: float) -> float:
    """What symmetry makes zero is reported as zero."""
    return force_store(0.0 if abs(value) < 1e-12 * scale else value)


@step
def _elastic_constants(x: Record, gross: Record, torsion: Record, out: Record) -> None:
    for i in range(LANES):
        Iy, Iz, Iyz = gross.Iy[i], gross.Iz[i], gross.Iyz[i]
        out.A[i], out.mass[i], out.y_gc[i], out.z_gc[i] = (
            gross.A[i],
            DENSITY * gross.A[i],
            gross.y[i],
            gross.z[i],
        )
        out.Iy[i], out.Iz[i], out.Iyz[i] = Iy, Iz, Iyz
        cos, sin = principal_axis(Iy, Iz, Iyz)
        Iy_p = Iy * cos * cos + Iz * sin * sin - 2 * Iyz * sin * cos
        Iz_p = Iz * cos * cos + Iy * sin * sin + 2 * Iyz * sin * cos
        out.cos_p[i], out.sin_p[i], out.Iy_p[i], out.Iz_p[i] = cos, sin, Iy_p, Iz_p
        out.I1[i] = (Iy + Iz + math.sqrt((Iy - Iz) * (Iy - Iz) + 4 * Iyz * Iyz)) / 2
        out.I2[i] = (Iy * Iz - Iyz * Iyz) / out.I1[i]
    for i in range(LANES):
        cos, sin, Qy, Qz = out.cos_p[i], out.sin_p[i], gross.Qy[i], gross.Qz[i]
        ys, zs = torsion.y_sc[i] - gross.y[i], torsion.z_sc[i] - gross.z[i]
        ys_p, zs_p = ys * cos + zs * sin, zs * cos - ys * sin
        out.y_sc[i], out.z_sc[i], out.ys_p[i], out.zs_p[i] = torsion.y_sc[i], torsion.z_sc[i], ys_p, zs_p
        out.zj[i] = zs - Qz / (2 * gross.Iy[i])
        out.zj_p[i] = zs_p - (Qz * cos - Qy * sin) / (2 * out.Iy_p[i])
        out.yj_p[i] = ys_p - (Qy * cos + Qz * sin) / (2 * out.Iz_p[i])
    for i in range(LANES):
        out.It[i] = (x.It_share[i] * torsion.It[i] + x.It_extra[i]) * x.It_factor[i]
        out.Iw[i] = x.Iw_factor[i] * torsion.Iw[i] + x.Iw_extra[i]
        out.Wt[i], out.closed_share[i] = torsion.Wt[i], torsion.closed_share[i]
        out.t_min[i], out.t_max[i] = torsion.t_min[i], torsion.t_max[i]
    for i in range(LANES):
        polar = gross.Iy[i] + gross.Iz[i]
        radius = math.sqrt(polar / gross.A[i])
        out.Iyz[i], out.zj[i] = _without_dust(out.Iyz[i], polar), _without_dust(out.zj[i], radius)
        out.y_gc[i], out.z_gc[i] = _without_dust(out.y_gc[i], radius), _without_dust(out.z_gc[i], radius)
        out.y_sc[i], out.z_sc[i] = _without_dust(out.y_sc[i], radius), _without_dust(out.z_sc[i], radius)
        out.yj_p[i], out.zj_p[i] = (
            _without_dust(out.yj_p[i], 1e3 * radius),
            _without_dust(out.zj_p[i], 1e3 * radius),
        )


@step
def _flange_ratios(strips: Records, gross: Record, out: Record) -> None:
    """ψf of Annex I: the lateral second moment above the axis, less that below it, over their sum."""
    for i in range(LANES):
        out.psi_f_y[i] = out.psi_f_z[i] = 0.0
    for n in range(len(strips)):
        s = strips[n]
        for i in range(LANES):
            cos, sin, t = out.cos_p[i], out.sin_p[i], (s.t0[i] + s.t1[i]) / 2
            y0, z0, y1, z1 = (
                s.y0[i] - gross.y[i],
                s.z0[i] - gross.z[i],
                s.y1[i] - gross.y[i],
                s.z1[i] - gross.z[i],
            )
            u0, u1, v0, v1 = (
                y0 * cos + z0 * sin,
                y1 * cos + z1 * sin,
                z0 * cos - y0 * sin,
                z1 * cos - y1 * sin,
            )
            above = clamp((v0 + v1) / (max(abs(v1 - v0), t) + TINY), -1.0, 1.0)
            right = clamp((u0 + u1) / (max(abs(u1 - u0), t) + TINY), -1.0, 1.0)
            out.psi_f_y[i] += s.area[i] * mean_product(u0, u1, u0, u1, s.skew[i]) * above
            out.psi_f_z[i] += s.area[i] * mean_product(v0, v1, v0, v1, s.skew[i]) * right
    for i in range(LANES):
        out.psi_f_y[i] /= out.Iz_p[i]
        out.psi_f_z[i] /= out.Iy_p[i]


@step
def _elastic_moduli(fibres: Records, work: SectionScratch, out: Record) -> None:
    drawn, principal = work.extents[0], work.extents[1]
    for i in range(LANES):
        drawn.cos[i], principal.cos[i], principal.sin[i] = 1.0, out.cos_p[i], out.sin_p[i]
    for n in range(2):
        extents(fibres, work.moments[0], work.extents[n])
    for i in range(LANES):
        face = out.t_min[i] / 2  # the midline of a flat plate has no depth
        out.Wel_y[i] = out.Iy[i] / max(face, max(drawn.top[i], drawn.bottom[i]))
        out.Wel_z[i] = out.Iz[i] / max(face, max(drawn.right[i], drawn.left[i]))
        out.top_p[i], out.bottom_p[i] = max(face, principal.top[i]), max(face, principal.bottom[i])
        out.right_p[i], out.left_p[i] = max(face, principal.right[i]), max(face, principal.left[i])


@step
def _plastic_moduli(strips: Records, work: SectionScratch, out: Record) -> None:
    gross = work.moments[0]
    for about_z in range(2):
        for n in range(len(strips)):
            s, slab = strips[n], work.slabs[n]
            for i in range(LANES):
                y, z = (s.y0[i] + s.y1[i]) / 2 - gross.y[i], (s.z0[i] + s.z1[i]) / 2 - gross.z[i]
                dy, dz = s.y1[i] - s.y0[i], s.z1[i] - s.z0[i]
                centre, rise, run = (y, dy, dz) if about_z else (z, dz, dy)
                slab.area[i], slab.centre[i] = s.area[i], centre
                slab.half_depth[i], slab.slope[i], slab.blur[i] = slab_shape(
                    rise, s.own[i] * run * run, s.skew[i], s.weight[i]
                )
        plastic_modulus(work.slabs, work.plastic[about_z])
    about_y_axis, about_z_axis = work.plastic[0], work.plastic[1]
    for i in range(LANES):
        out.Wpl_y[i], out.Wpl_z[i] = about_y_axis.W[i], about_z_axis.W[i]


@kernel
def section_constants(
    feed: Feed,
    inputs: Records,
    section: SectionRecords,
    graph: Graph,
    twist: TorsionScratch,
    work: SectionScratch,
    extras: Extras,
    results: Records,
) -> None:
    out = results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        area_moments(section.strips, work.moments[0])
        if not section.drawn:
            area_moments(section.walls, work.moments[1])
        torsion_constants(
            section.walls, work.moments[0 if section.drawn else 1], graph, twist, not section.drawn
        )
        _elastic_constants(inputs[0], work.moments[0], twist.result[0], out)
        if extras.fibres:
            if section.make_fibres:
                wall_corners(section.walls, graph.neighbours, section.fibres)
            _elastic_moduli(section.fibres, work, out)
        if extras.plastic:
            _plastic_moduli(section.strips, work, out)
        if extras.flange_ratios:
            _flange_ratios(section.strips, work.moments[0], out)
        if extras.symmetry:
            asymmetries(section.strips, work.moments[0], out)
        store(feed, start)
