"""The walls of a midline as shear sees them: how long, how soft, how slender, and whether they are webs."""

import math
from typing import NamedTuple

from kernels.eurocode9.kinds import Stiffening
from kernels.eurocode9.shear import (
    K_TAU,
    curved_k_tau,
    equivalent_slenderness,
    lipped_k_tau,
    ribbed_k_tau,
    twisted_tube_slenderness,
)
from kernels.mechanics.moments import STRIP_SHAPE, TINY
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, clamp, force_store, lanes, pick

# `haz` is the mean factor on a wall's clear area. `web` is the share of its area that counts as a web.
WALL = lanes("trim_0 trim_1 clear covered haz least_haz b_t b_t_twisted is_held is_round web")
PIECE = lanes(STRIP_SHAPE, "haz")
# A flat part: `factor` is on its b/t, and `c` is its lip, rib or radius. The rest is scratch.
PANEL = lanes("b t c factor", "b_t b_t_twisted high low thinnest")
IS_INTERNAL, STIFFENING, IS_ROUND = range(3)  # columns of the table of kinds

_LIP, _ONE_RIB, _TWO_RIBS, _CURVED, _TUBE = (int(kind) for kind in list(Stiffening)[1:6])


class Panels(NamedTuple):
    walls: Records  # STRIP
    properties: Records  # WALL
    junctions: Indices  # (wall, its end, another wall at that node, that wall's end)
    pieces: Records  # PIECE; none without welds
    wall_of_piece: Indices
    panels: Records  # PANEL, and one more for the whole section
    kinds: Indices
    cover: Indices  # (panel, wall)


@step
def _trim(w: Record, other: Record, other_end: int, trim: Record) -> None:
    """A wall that crosses this one takes half its thickness from it; a facet of a curve takes nothing."""
    thickness = other.t1 if other_end else other.t0
    for i in range(LANES):
        run, rise = other.y1[i] - other.y0[i], other.z1[i] - other.z0[i]
        sine = ((w.y1[i] - w.y0[i]) * rise - (w.z1[i] - w.z0[i]) * run) / (w.length[i] * other.length[i])
        trim[i] = force_store(max(trim[i], thickness[i] * (sine * sine - 0.5)))


@step
def _add_piece(w: Record, piece: Record, p: Record) -> None:
    for i in range(LANES):
        run, rise = (w.y1[i] - w.y0[i]) / w.length[i], (w.z1[i] - w.z0[i]) / w.length[i]
        first = (piece.y0[i] - w.y0[i]) * run + (piece.z0[i] - w.z0[i]) * rise
        last = (piece.y1[i] - w.y0[i]) * run + (piece.z1[i] - w.z0[i]) * rise
        low, high = p.trim_0[i], p.trim_0[i] + p.clear[i]
        inside = piece.weight[i] * abs(clamp(last, low, high) - clamp(first, low, high))
        p.covered[i] += inside
        p.haz[i] += inside * piece.haz[i]
        p.least_haz[i] = force_store(min(p.least_haz[i], pick(abs(last - first) > 1e-9, piece.haz[i], 1.0)))


@step
def measure_walls(panels: Panels) -> None:
    """Each wall's clear length between the walls that cross it, and how much of that is softened."""
    walls, properties, junctions = panels.walls, panels.properties, panels.junctions
    for n in range(len(walls)):
        p = properties[n]
        for i in range(LANES):
            p.trim_0[i] = p.trim_1[i] = 0.0
            p.covered[i] = p.haz[i] = TINY
            p.least_haz[i] = 1.0
    for n in range(len(junctions)):
        p = properties[junctions[n, 0]]
        _trim(
            walls[junctions[n, 0]],
            walls[junctions[n, 2]],
            junctions[n, 3],
            p.trim_1 if junctions[n, 1] else p.trim_0,
        )
    for n in range(len(walls)):
        w, p = walls[n], properties[n]
        for i in range(LANES):
            p.clear[i] = max(w.length[i] - p.trim_0[i] - p.trim_1[i], 0.0)
    for n in range(len(panels.pieces)):
        wall = panels.wall_of_piece[n, 0]
        _add_piece(walls[wall], panels.pieces[n], properties[wall])
    for n in range(len(walls)):
        p = properties[n]
        for i in range(LANES):
            corners = max(p.clear[i] - p.covered[i], 0.0)  # rounded ones, which count as the softest piece
            p.haz[i] = (p.haz[i] + corners * p.least_haz[i]) / (p.covered[i] + corners)


@formula
def _k_tau(is_internal: int, stiffening: int, b_t: float, c_t: float) -> float:
    if not is_internal:
        return lipped_k_tau(c_t if stiffening == _LIP else 0.0)
    if stiffening in (_ONE_RIB, _TWO_RIBS):
        return ribbed_k_tau(b_t, c_t)
    return curved_k_tau(b_t, c_t) if stiffening == _CURVED else K_TAU


@step
def _slenderness(panel: Record, is_internal: int, stiffening: int) -> None:
    for i in range(LANES):
        b_t, c_t = panel.b[i] / panel.t[i], panel.c[i] / panel.t[i]
        flat = panel.factor[i] * equivalent_slenderness(b_t, _k_tau(is_internal, stiffening, b_t, c_t))
        # A shear force buckles a tube only where it is short: 6.10 serves. A torque buckles a long one.
        tube, twisted = 3 * math.sqrt(2 * c_t), twisted_tube_slenderness(c_t)
        panel.b_t[i] = pick(stiffening == _TUBE, tube, flat)
        panel.b_t_twisted[i] = pick(stiffening == _TUBE, twisted, flat)


@step
def classify_walls(panels: Panels, flows: Records) -> None:
    """Each wall takes the worst slenderness of its panels. It is held if in a cell or an internal part."""
    for n in range(len(panels.walls)):
        p, f = panels.properties[n], flows[n]
        for i in range(LANES):
            p.b_t[i] = p.b_t_twisted[i] = p.is_round[i] = 0.0
            p.is_held[i] = 1.0 if f.flexibility[i] > 0 else 0.0
    for n in range(len(panels.kinds)):
        _slenderness(panels.panels[n], panels.kinds[n, IS_INTERNAL], panels.kinds[n, STIFFENING])
    for n in range(len(panels.cover)):
        number, p = panels.cover[n, 0], panels.properties[panels.cover[n, 1]]
        panel, is_internal, is_round = (
            panels.panels[number],
            panels.kinds[number, IS_INTERNAL],
            panels.kinds[number, IS_ROUND],
        )
        for i in range(LANES):
            # hw runs between the flanges, where a flat part stops at the fillets.
            exists = 1.0 if panel.b[i] > 0 else 0.0
            stretch = exists * max(p.clear[i] / (panel.b[i] + 1e-100), 1.0)
            p.b_t[i] = force_store(max(p.b_t[i], stretch * panel.b_t[i]))
            p.b_t_twisted[i] = force_store(max(p.b_t_twisted[i], stretch * panel.b_t_twisted[i]))
            p.is_held[i] = force_store(max(p.is_held[i], exists * is_internal))
            p.is_round[i] = force_store(max(p.is_round[i], exists * is_round))


@step
def _extend(w: Record, direction: Record, panel: Record) -> None:
    for i in range(LANES):
        y, z = direction.y[i], direction.z[i]
        first, last = w.y0[i] * y + w.z0[i] * z, w.y1[i] * y + w.z1[i] * z
        panel.high[i] = force_store(max(panel.high[i], max(first, last)))
        panel.low[i] = force_store(min(panel.low[i], min(first, last)))
        panel.thinnest[i] = force_store(min(panel.thinnest[i], min(w.t0[i], w.t1[i])))


@step
def find_webs(panels: Panels, direction: Record) -> None:
    """A part is a web, at its least thickness, as it spans from 0.6 to 0.8 of the depth."""
    whole = panels.panels[-1]
    for n in range(len(panels.panels)):
        panel = panels.panels[n]
        for i in range(LANES):
            panel.high[i], panel.low[i], panel.thinnest[i] = -math.inf, math.inf, math.inf
    for n in range(len(panels.walls)):
        _extend(panels.walls[n], direction, whole)
        panels.properties[n].web.fill(0.0)
    for n in range(len(panels.cover)):
        _extend(panels.walls[panels.cover[n, 1]], direction, panels.panels[panels.cover[n, 0]])
    for n in range(len(panels.cover)):
        number, wall = panels.cover[n, 0], panels.cover[n, 1]
        panel, w, p = panels.panels[number], panels.walls[wall], panels.properties[wall]
        for i in range(LANES):
            span = (panel.high[i] - panel.low[i]) / (whole.high[i] - whole.low[i] + TINY)
            web = clamp(5 * span - 3, 0.0, 1.0) * 2 * panel.thinnest[i] / (w.t0[i] + w.t1[i])
            p.web[i] = force_store(max(p.web[i], pick(panel.b[i] > 0, web, 0.0)))
