"""Constants of a section drawn by its midline: open, branched, tapered or with any number of cells.

Walls are (node, node, t) or (node, node, t at the first, t at the second), and meet only at their nodes.
Cells are never looked for: the sectorial coordinate at the nodes is what balances the shear flows there.
"""

from math import hypot, log, prod
from types import SimpleNamespace

import numpy as np

GAUSS = [((x + 1) / 2, weight / 2) for x, weight in zip(*np.polynomial.legendre.leggauss(12), strict=True)]


def length_over_thickness(length, t1, t2):
    """∫ds/t along a wall."""
    return length / t1 if t1 == t2 else length * log(t2 / t1) / (t2 - t1)


def sectorial_coordinate(y, z, walls):
    """ω at the nodes about y = z = 0, the cells' share of It, and ∫q/t ds along each wall.

    A unit twist drives the flow (∫r ds - Δω)/∫ds/t along a wall; no flow may gather at a node.
    """
    incidence = np.zeros((len(walls), len(y)))
    swept, conductance = np.zeros(len(walls)), np.zeros(len(walls))
    for row, (i, j, t1, t2) in enumerate(walls):
        incidence[row, i], incidence[row, j] = -1, 1
        swept[row] = y[i] * z[j] - y[j] * z[i]
        conductance[row] = 1 / length_over_thickness(hypot(y[j] - y[i], z[j] - z[i]), t1, t2)
    weight = np.sqrt(conductance)
    omega = np.linalg.lstsq(weight[:, None] * incidence, weight * swept, rcond=None)[0]
    slip = swept - incidence @ omega
    return omega, float(conductance @ slip**2), slip


def constants(nodes, walls, *, own_inertia_in_warping=False):
    """A, y_gc, z_gc, Iy, Iz, Iyz, It, y_sc, z_sc, Iw and zj, the last for compression at +z.

    Iy, Iz and Iyz hold each wall's own-thickness inertia. The shear centre, Iw and zj are those of the bare
    midline, unless `own_inertia_in_warping` puts the full inertias into them as TALAT example 5.3 does. That
    mixture depends on the pole of ω, which is then the drawing's origin, as it is there.
    """
    walls = [(wall[0], wall[1], wall[2], wall[-1]) for wall in walls]
    y, z = np.array(nodes, dtype=float).T

    bows = np.zeros(len(walls))  # ∫q/t ds along each wall

    def at(field, wall, s):
        """A field is given at the nodes. That of ω comes in a list, and bows along a cell's tapered wall."""
        i, j, t1, t2 = walls[wall]
        if isinstance(field, list):
            share = length_over_thickness(s, t1, t1 + s * (t2 - t1)) / length_over_thickness(1, t1, t2)
            return at(field[0], wall, s) + bows[wall] * (s - share)
        return field[i] + s * (field[j] - field[i])

    def integral(*fields):
        """∫ dA of a product of fields."""
        total = 0.0
        for wall, (i, j, t1, t2) in enumerate(walls):
            for s, weight in GAUSS:
                dA = weight * hypot(y[j] - y[i], z[j] - z[i]) * (t1 + s * (t2 - t1))
                total += dA * prod(at(field, wall, s) for field in fields)
        return float(total)

    A = integral()
    y_gc, z_gc = integral(y) / A, integral(z) / A
    y, z = y - y_gc, z - z_gc
    midline = np.array([[integral(y, y), integral(y, z)], [integral(y, z), integral(z, z)]])
    full = midline.copy()
    y_pole, z_pole = (-y_gc, -z_gc) if own_inertia_in_warping else (0, 0)
    omega, It, bows[:] = sectorial_coordinate(y - y_pole, z - z_pole, walls)
    for i, j, t1, t2 in walls:
        length = hypot(y[j] - y[i], z[j] - z[i])
        own = length * (t1 + t2) * (t1**2 + t2**2) / 48
        normal = np.array([z[i] - z[j], y[j] - y[i]]) / length
        full += own * np.outer(normal, normal)
        It += 4 * own

    # The shear centre is the pole about which ω is orthogonal to y and z.
    inertia = full if own_inertia_in_warping else midline
    omega = omega - integral([omega]) / A
    products = np.array([integral([omega], y), integral([omega], z)])
    down, right = np.linalg.lstsq(inertia, products, rcond=None)[0]
    ys, zs = y_pole + right, z_pole - down
    about_centre = omega - down * y - right * z
    Iw = integral([omega if own_inertia_in_warping else about_centre], [about_centre])
    wagner = integral(y, y, z) + integral(z, z, z)
    return SimpleNamespace(
        A=A,
        y_gc=y_gc,
        z_gc=z_gc,
        Iy=full[1, 1],
        Iz=full[0, 0],
        Iyz=full[0, 1],
        It=It,
        y_sc=y_gc + ys,
        z_sc=z_gc + zs,
        Iw=Iw,
        zj=zs - 0.5 * wagner / inertia[1, 1] if inertia[1, 1] else 0.0,
    )
