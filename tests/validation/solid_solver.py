"""A small finite-element solver of the torsion of a solid outline, for the thousands of sections in a fit."""

import cytriangle
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from tests.validation.solid_outlines import graded_outline


def solve_torsion(shape, parameters):
    """It and Iw from the warping function on 6-node triangles, at a fraction of sectionproperties' time."""
    polygon = graded_outline(shape, parameters)
    vertices, segments = [], []
    for ring in (polygon.exterior, *polygon.interiors):
        first, count = len(vertices), len(ring.coords) - 1
        vertices += [list(point) for point in ring.coords[:-1]]
        segments += [[first + k, first + (k + 1) % count] for k in range(count)]
    drawing = {"vertices": vertices, "segments": segments}
    if polygon.interiors:
        drawing["holes"] = [[0.0, 0.0]]
    mesh = cytriangle.triangulate(drawing, "pq30o2")
    nodes, elements = np.array(mesh["vertices"]), np.array(mesh["triangles"])

    # Gauss points of a square collapsed onto the triangle: exact for the square of a quadratic.
    roots, weights = np.polynomial.legendre.leggauss(3)
    u, v = (grid.ravel() for grid in np.meshgrid((roots + 1) / 2, (roots + 1) / 2))
    weight = np.outer(weights, weights).ravel() * (1 - u) / 4
    p, q, s = (1 - u) * (1 - v), u, (1 - u) * v
    basis = np.array([p * (2 * p - 1), q * (2 * q - 1), s * (2 * s - 1), 4 * q * s, 4 * s * p, 4 * p * q])
    along_q = [1 - 4 * p, 4 * q - 1, 0 * p, 4 * s, -4 * s, 4 * (p - q)]
    along_s = [1 - 4 * p, 0 * p, 4 * s - 1, 4 * q, 4 * (p - s), -4 * q]

    jacobian = nodes[elements[:, 1:3]] - nodes[elements[:, :1]]
    area = np.abs(np.linalg.det(jacobian))[:, None] * weight
    gradient = np.einsum("eij,jng->ieng", np.linalg.inv(jacobian), np.array([along_q, along_s]))
    y, z = np.einsum("eni,ng->ieg", nodes[elements], basis)
    blocks = np.einsum("ieng,iemg,eg->enm", gradient, gradient, area)
    places = np.repeat(elements, 6, axis=1).ravel(), np.tile(elements, 6).ravel()
    stiffness = sparse.csc_array((blocks.ravel(), places))
    element_loads = np.einsum("ieng,ieg->en", gradient, np.array([z, -y]) * area)
    load = np.bincount(elements.ravel(), element_loads.ravel())
    warping = np.r_[0, spsolve(stiffness[1:, 1:], load[1:])]
    It = np.sum((y * y + z * z) * area) - warping @ load
    return It, _warping_constant(y.ravel(), z.ravel(), (warping[elements] @ basis).ravel(), area.ravel())


def _warping_constant(y, z, warping, area):
    """Moving the pole to the shear centre takes the best-fitting plane out of the warping."""
    root = np.sqrt(area)
    plane = np.column_stack([root, root * y, root * z])
    rest = root * warping - plane @ np.linalg.lstsq(plane, root * warping)[0]
    return rest @ rest
