"""Torsion constant, shear centre and warping constant of a midline: open, closed, multi-cell or mixed."""

import math
from typing import NamedTuple

from numpy.polynomial.legendre import leggauss

from kernels.mechanics.moments import mean_product, mean_value
from kernels.runtime.compile import formula, step
from kernels.runtime.elementary import log
from kernels.runtime.lanes import LANES, Indices, Record, Records, force_store, lanes

NUMBER = lanes("value")
FLOW = lanes("swept flexibility flow")
TORSION = lanes(
    "It Wt Iw y_sc z_sc closed_share t_min t_max",
    "pole_y pole_z nyy nyz nzz It_cells peak_stress Sw Iww Iyw Izw",
)

_LEAST_TAPER = 1e-6  # below it the bow is lost in rounding
_GAUSS = tuple((float(x + 1) / 2, float(weight) / 2) for x, weight in zip(*leggauss(8), strict=True))


class Graph(NamedTuple):
    """How the walls are joined. A cell is any one of a set of independent loops."""

    ends: Indices  # of each wall: its two nodes
    tree: Indices  # (wall, 1 or -1), in an order that reaches every node from node 0
    loops: Indices  # (wall, cell, 1 or -1): the wall runs with or against the cell
    shared: Indices  # (wall, entry of the matrix, product of its two directions)
    rows: Indices  # of each cell: the first column of its row, and the entry that column 0 would be
    neighbours: Indices  # of each wall, at each end: the only other wall there (or -1), and which end of that


class TorsionScratch(NamedTuple):
    walls: Records  # FLOW
    omega: Records  # NUMBER, for each node
    matrix: Records  # NUMBER: the lower triangle, each row from its first entry that is not zero
    cells: Records  # NUMBER
    result: Records  # TORSION


@formula
def _mean_reciprocal(t0: float, t1: float) -> float:
    """Mean of 1/t along a tapered wall."""
    s = (t1 - t0) / (t1 + t0)
    series = (1 + s * s * (1 / 3 + s * s * (1 / 5 + s * s * (1 / 7)))) * 2 / (t0 + t1)
    return series if abs(s) < 0.01 else log(t1 / t0) / (t1 - t0)


@step
def _open_walls(walls: Records, gross: Record, out: Record) -> None:
    """Σ l·t³/3, and the pole: the point nearest to the lines of all walls.

    Example 5.3 has the walls' own inertia in Iy and Iz but not in the sectorial moments, so its shear centre
    depends slightly on the pole. This pole moves with the section, and is the junction of an angle or tee.
    """
    for i in range(LANES):
        out.It[i] = out.pole_y[i] = out.pole_z[i] = out.nyz[i] = out.t_max[i] = 0.0
        out.nyy[i] = out.nzz[i] = 1e-6 * gross.A[i]  # keeps the pole of a flat plate at its centroid
        out.t_min[i] = 1e300
    for n in range(len(walls)):
        w = walls[n]
        for i in range(LANES):
            t0, t1, dy, dz = w.t0[i], w.t1[i], w.y1[i] - w.y0[i], w.z1[i] - w.z0[i]
            out.It[i] += w.area[i] * (t0 * t0 + t1 * t1) * (1 / 6)
            out.t_min[i] = force_store(min(out.t_min[i], min(t0, t1)))
            out.t_max[i] = force_store(max(out.t_max[i], max(t0, t1)))
            weight = (t0 + t1) / (2 * w.length[i])
            offset = weight * ((w.z0[i] - gross.z[i]) * dy - (w.y0[i] - gross.y[i]) * dz)
            out.nyy[i] += weight * dz * dz
            out.nzz[i] += weight * dy * dy
            out.nyz[i] -= weight * dy * dz
            out.pole_y[i] -= offset * dz
            out.pole_z[i] += offset * dy
    for i in range(LANES):
        y, z, determinant = out.pole_y[i], out.pole_z[i], out.nyy[i] * out.nzz[i] - out.nyz[i] * out.nyz[i]
        out.pole_y[i] = gross.y[i] + (y * out.nzz[i] - z * out.nyz[i]) / determinant
        out.pole_z[i] = gross.z[i] + (z * out.nyy[i] - y * out.nyz[i]) / determinant


@step
def _subtract_product(target: Record, a: Record, b: Record) -> None:
    for i in range(LANES):
        target.value[i] -= a.value[i] * b.value[i]


@step
def _divide(target: Record, divisor: Record) -> None:
    for i in range(LANES):
        target.value[i] /= divisor.value[i]


@step
def _solve_cells(rows: Indices, matrix: Records, cells: Records) -> None:
    """Cholesky's method within the band; `cells` goes in as the right-hand side and comes out solved."""
    for row in range(len(cells)):
        first, at = rows[row, 0], rows[row, 1]
        for column in range(first, row + 1):
            above = rows[column, 1]
            for k in range(max(first, rows[column, 0]), column):
                _subtract_product(matrix[at + column], matrix[at + k], matrix[above + k])
            if column < row:
                _divide(matrix[at + column], matrix[above + column])
                _subtract_product(cells[row], matrix[at + column], cells[column])
        pivot = matrix[at + row]
        for i in range(LANES):
            pivot.value[i] = math.sqrt(pivot.value[i])
        _divide(cells[row], pivot)
    for row in range(len(cells) - 1, -1, -1):
        _divide(cells[row], matrix[rows[row, 1] + row])
        for column in range(rows[row, 0], row):
            _subtract_product(cells[column], matrix[rows[row, 1] + column], cells[row])


@step
def circulate(walls: Records, graph: Graph, work: TorsionScratch) -> None:
    """Adds to each wall's `flow` the flows round the cells for which ∮ q/t ds is the sum of `swept`."""
    for n in range(len(work.matrix)):
        work.matrix[n].value.fill(0.0)
    for n in range(len(work.cells)):
        work.cells[n].value.fill(0.0)
    for n in range(len(graph.loops)):
        w, f = walls[graph.loops[n, 0]], work.walls[graph.loops[n, 0]]
        cell, sign = work.cells[graph.loops[n, 1]], graph.loops[n, 2]
        for i in range(LANES):
            f.flexibility[i] = w.length[i] * _mean_reciprocal(w.t0[i], w.t1[i])
            cell.value[i] += sign * f.swept[i]
    for n in range(len(graph.shared)):
        f, entry, sign = work.walls[graph.shared[n, 0]], work.matrix[graph.shared[n, 1]], graph.shared[n, 2]
        for i in range(LANES):
            entry.value[i] += sign * f.flexibility[i]
    _solve_cells(graph.rows, work.matrix, work.cells)
    for n in range(len(graph.loops)):
        f, cell, sign = work.walls[graph.loops[n, 0]], work.cells[graph.loops[n, 1]], graph.loops[n, 2]
        for i in range(LANES):
            f.flow[i] += sign * cell.value[i]


@step
def _shear_flows(walls: Records, graph: Graph, work: TorsionScratch) -> None:
    """The flows of uniform torsion, for G·θ' = 1: round each cell, ∮ q/t ds = 2·A."""
    out = work.result[0]
    circulate(walls, graph, work)
    for n in range(len(walls)):
        w, f = walls[n], work.walls[n]
        for i in range(LANES):
            out.It_cells[i] += f.flow[i] * f.swept[i]
            out.peak_stress[i] = force_store(max(out.peak_stress[i], abs(f.flow[i]) / min(w.t0[i], w.t1[i])))
            out.closed_share[i] += w.area[i] * (f.flexibility[i] > 0)


@step
def _warping(walls: Records, gross: Record, graph: Graph, work: TorsionScratch) -> None:
    out = work.result[0]
    for n in range(len(graph.tree)):
        wall, sign = graph.tree[n, 0], graph.tree[n, 1]
        f, forward = work.walls[wall], 1 if sign > 0 else 0
        known, new = work.omega[graph.ends[wall, 1 - forward]], work.omega[graph.ends[wall, forward]]
        for i in range(LANES):
            new.value[i] = known.value[i] + sign * (f.swept[i] - f.flow[i] * f.flexibility[i])
    for i in range(LANES):
        out.Sw[i] = out.Iww[i] = out.Iyw[i] = out.Izw[i] = 0.0
    for n in range(len(walls)):
        w, start, end = walls[n], work.omega[graph.ends[n, 0]], work.omega[graph.ends[n, 1]]
        for i in range(LANES):
            w0, w1, area, skew, y, z = (
                start.value[i],
                end.value[i],
                w.area[i],
                w.skew[i],
                gross.y[i],
                gross.z[i],
            )
            out.Sw[i] += area * mean_value(w0, w1, skew)
            out.Iww[i] += area * mean_product(w0, w1, w0, w1, skew)
            out.Iyw[i] += area * mean_product(w.y0[i] - y, w.y1[i] - y, w0, w1, skew)
            out.Izw[i] += area * mean_product(w.z0[i] - z, w.z1[i] - z, w0, w1, skew)


@step
def _bowed_warping(walls: Records, gross: Record, graph: Graph, work: TorsionScratch) -> None:
    """Along a tapered wall of a cell, ∫q/t ds is not linear. Add its bow to the sums, by Gauss's rule."""
    out = work.result[0]
    for n in range(len(walls)):
        w, f, start, end = walls[n], work.walls[n], work.omega[graph.ends[n, 0]], work.omega[graph.ends[n, 1]]
        bowed = 0
        for i in range(LANES):
            bowed += (f.flow[i] != 0) & (abs(w.t1[i] - w.t0[i]) > _LEAST_TAPER * w.t0[i])
        for point in range(len(_GAUSS) if bowed else 0):
            s, weight = _GAUSS[point]
            for i in range(LANES):
                t0, t1 = w.t0[i], w.t1[i]
                t = t0 + s * (t1 - t0)
                bow = f.flow[i] * f.flexibility[i] * (s - log(t / t0) / log(t1 / t0))
                bow = bow if abs(t1 - t0) > _LEAST_TAPER * t0 else 0.0
                moment = weight * w.length[i] * t * bow
                out.Sw[i] += moment
                out.Iww[i] += moment * (bow + 2 * (start.value[i] + s * (end.value[i] - start.value[i])))
                out.Iyw[i] += moment * (w.y0[i] + s * (w.y1[i] - w.y0[i]) - gross.y[i])
                out.Izw[i] += moment * (w.z0[i] + s * (w.z1[i] - w.z0[i]) - gross.z[i])


@step
def _warping_through_thickness(walls: Records, out: Record) -> None:
    """Across a wall, ω changes by the distance along it from the pole. This draws the shear centre of a tee
    with a narrow flange down its stem, as in the solid. Annex J leaves it out."""
    for n in range(len(walls)):
        w = walls[n]
        for i in range(LANES):
            dy, dz = w.y1[i] - w.y0[i], w.z1[i] - w.z0[i]
            y, z = (w.y0[i] + w.y1[i]) / 2 - out.pole_y[i], (w.z0[i] + w.z1[i]) / 2 - out.pole_z[i]
            moment = w.area[i] * w.own[i] * (y * dy + z * dz)
            out.Iyw[i] -= moment * dz
            out.Izw[i] += moment * dy


@step
def _shear_centre(gross: Record, out: Record) -> None:
    for i in range(LANES):
        Iy, Iz, Iyz, Iyw, Izw = gross.Iy[i], gross.Iz[i], gross.Iyz[i], out.Iyw[i], out.Izw[i]
        inverse = 1 / (Iy * Iz - Iyz * Iyz)
        dy, dz = (Izw * Iz - Iyw * Iyz) * inverse, (Izw * Iyz - Iyw * Iy) * inverse
        out.y_sc[i], out.z_sc[i] = out.pole_y[i] + dy, out.pole_z[i] + dz
        out.Iw[i] = max(out.Iww[i] - out.Sw[i] * out.Sw[i] / gross.A[i] + dz * Iyw - dy * Izw, 0.0)


@step
def torsion_constants(walls: Records, gross: Record, graph: Graph, work: TorsionScratch, solid: bool) -> None:
    """`walls` and `gross` come from `area_moments` of the midline."""
    out = work.result[0]
    _open_walls(walls, gross, out)
    for n in range(len(walls)):
        w, f = walls[n], work.walls[n]
        for i in range(LANES):
            y, z = w.y0[i] - out.pole_y[i], w.z0[i] - out.pole_z[i]
            f.swept[i], f.flow[i] = y * (w.z1[i] - w.z0[i]) - z * (w.y1[i] - w.y0[i]), 0.0
    for i in range(LANES):
        out.It_cells[i] = out.peak_stress[i] = out.closed_share[i] = 0.0
    if len(work.cells):
        _shear_flows(walls, graph, work)
    _warping(walls, gross, graph, work)
    if solid:
        _warping_through_thickness(walls, out)
    elif len(work.cells):
        _bowed_warping(walls, gross, graph, work)
    _shear_centre(gross, out)
    for i in range(LANES):
        out.It[i] += out.It_cells[i]
        out.closed_share[i] /= gross.A[i]
        # 2·A·t for one cell (example 4.4) and It/t for an open section; the better bound for a mixture.
        membrane = out.It_cells[i] / (out.peak_stress[i] + 1e-300)
        out.Wt[i] = max(membrane, out.It[i] / (out.peak_stress[i] + out.t_max[i]))
