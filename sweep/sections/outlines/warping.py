"""Saint-Venant torsion of a solid section, by quadratic finite elements for its warping function ω."""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from sweep.sections.outlines.mesh import Numbers, solid_mesh
from sweep.sections.outlines.outline import cross

_FINENESS = 3.5  # elements to a thickness, along the outline
# Nodes 0 to 2 are the corners, and 3 to 5 the middles of the sides opposite them.
_MASS = (
    np.block([[7 * np.eye(3) - 1, -4 * np.eye(3)], [-4 * np.eye(3), 16 * np.eye(3) + 16]]) / 180
)  # ∫N·N dA over the area


class Torsion(NamedTuple):
    It: float
    Iw: float
    y_sc: float
    z_sc: float


def solid_torsion(polygon: shapely.Polygon, fineness: float = _FINENESS) -> Torsion:
    """The shear centre is Trefftz's: the pole for which ∫ω² dA, which is then Iw, is least.

    The polygon should lie round the origin.
    """
    mesh = solid_mesh(polygon, fineness)
    corners = mesh.points[mesh.triangles]
    places = np.concatenate(
        [corners, (np.roll(corners, 1, axis=1) + np.roll(corners, 2, axis=1)) / 2], axis=1
    )
    one, other = np.roll(mesh.triangles, 1, axis=1), np.roll(mesh.triangles, 2, axis=1)
    sides = (1 + np.minimum(one, other)) * len(mesh.points) + np.maximum(one, other)
    nodes = np.unique(np.hstack([mesh.triangles, sides]), return_inverse=True)[1].reshape(-1, 6)
    area = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    opposite = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    slopes = opposite[..., ::-1] * (-1, 1) / (2 * area[:, None, None])  # of the three area coordinates

    stiffness, load, polar = np.zeros((len(area), 6, 6)), np.zeros((len(area), 6)), 0.0
    for side in range(3):  # the middles of the sides integrate a quadratic exactly
        gradients = _shape_slopes((1 - np.eye(3)[side]) / 2) @ slopes
        turned = places[:, 3 + side, ::-1] * (1, -1)
        stiffness += gradients @ gradients.transpose(0, 2, 1) * (area / 3)[:, None, None]
        load += np.einsum("enk,ek,e->en", gradients, turned, area / 3)
        polar += float((turned * turned).sum(axis=1) @ area) / 3
    rows, columns = np.repeat(nodes, 6, axis=1).ravel(), np.tile(nodes, 6).ravel()
    matrix = coo_array((stiffness.ravel(), (rows, columns))).tocsc()[1:, 1:]  # ω is 0 at the first node
    forces = np.bincount(nodes.ravel(), load.ravel())
    factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    omega = np.append(0.0, factors.solve(forces[1:]))

    fields = np.stack([np.ones_like(load), places[..., 0], places[..., 1], omega[nodes]])
    products = np.einsum("aen,ben->ab", fields @ _MASS * area[:, None], fields)
    plane = np.linalg.solve(products[:3, :3], products[:3, 3])
    Iw = max(float(products[3, 3] - plane @ products[:3, 3]), 0.0)
    return Torsion(polar - float(omega @ forces), Iw, -float(plane[2]), float(plane[1]))


def _shape_slopes(at: Numbers) -> Numbers:
    """The derivatives of the six shape functions by the three area coordinates."""
    a, b, c = 4 * at
    return np.array([[a - 1, 0, 0], [0, b - 1, 0], [0, 0, c - 1], [0, c, b], [c, 0, a], [b, a, 0]])
