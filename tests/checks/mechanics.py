"""A section as a cloud of small areas, and two limits that follow from it without any design rule.

Everything is in the axes of the drawing. A load is (N, My, Mz), which compress all, +z and +y.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

E, G = 70e3, 27e3
_TERMS = 10  # half sines along the member


class Cloud(NamedTuple):
    y: np.ndarray
    z: np.ndarray
    area: np.ndarray

    @classmethod
    def of(cls, walls, along=48, across=4):
        """Each wall is (start, end, t): a rectangle about that line."""
        s, n = np.meshgrid((np.arange(along) + 0.5) / along, (np.arange(across) + 0.5) / across - 0.5)
        pieces = []
        for (y0, z0), (y1, z1), t in walls:
            dy, dz, length = y1 - y0, z1 - z0, np.hypot(y1 - y0, z1 - z0)
            y, z = y0 + s * dy - n * t * dz / length, z0 + s * dz + n * t * dy / length
            pieces.append((y.ravel(), z.ravel(), np.full(s.size, length * t / s.size)))
        return cls(*map(np.concatenate, zip(*pieces, strict=True)))

    @property
    def basis(self):
        """1, z and y from the centroid: the stresses that do work with N, My and Mz."""
        y, z = (each - np.average(each, weights=self.area) for each in (self.y, self.z))
        return np.array([np.ones_like(y), z, y])


def plastic_factors(cloud, fo, loads):
    """For each load, the factor that makes the section fully plastic.

    It is the least plastic work over the load's work, among plane strains, by reweighted least squares.
    """
    basis, loads = cloud.basis, np.asarray(loads, float)
    scale = np.sqrt((basis**2 * cloud.area).sum(axis=1))
    basis, loads = basis / scale[:, None], loads / scale
    products = (basis[:, None] * basis).reshape(9, -1)
    weights = np.ones((len(loads), 1)) * cloud.area
    for _ in range(40):
        strain = np.linalg.solve((weights @ products.T).reshape(-1, 3, 3), loads[..., None])[..., 0]
        size = np.abs(strain @ basis) / (strain * loads).sum(axis=1, keepdims=True)
        weights = cloud.area / np.maximum(size, 1e-3 * size.mean(axis=1, keepdims=True))
    return fo * size @ cloud.area


def _shapes(x, L, is_cantilever):
    """The value, slope and curvature of each of Ritz's functions, at these places."""
    k = (np.arange(1, _TERMS + 1)[:, None] - 0.5 * is_cantilever) * np.pi / L
    if is_cantilever:
        return 1 - np.cos(k * x), k * np.sin(k * x), k * k * np.cos(k * x)
    return np.sin(k * x), k * np.cos(k * x), -k * k * np.sin(k * x)


def elastic_factor(cloud, torsion, L, load, diagram=np.ones_like, height=0.0, is_cantilever=False):
    """The lowest eigenvalue of a member on forked ends, or of a cantilever, by Ritz's method.

    My is multiplied by `diagram` of x/L. `height` is a line load times its height above the shear centre.
    `torsion` has It, Iw, y_sc and z_sc. The unknowns are the shear centre's two deflections, and the twist.
    """
    basis, area = cloud.basis, cloud.area
    inertia = (basis * area) @ basis.T
    dy, dz = cloud.y - torsion["y_sc"], cloud.z - torsion["z_sc"]
    x = (np.arange(200) + 0.5) / 200
    value, slope, curvature = _shapes(x * L, L, is_cantilever)
    work = np.zeros((3, _TERMS, 3, _TERMS))
    work[2, :, 2] = height * value @ value.T
    constant, varying = slope @ slope.T, -(curvature * diagram(x)) @ value.T
    for part, share, turn in (((load[0], 0, load[2]), 1, constant), ((0, load[1], 0), diagram(x), varying)):
        force, stretch = np.linalg.solve(inertia, part) @ basis * area, (slope * share) @ slope.T
        work[0, :, 0] += force.sum() * stretch
        work[1, :, 1] += force.sum() * stretch
        work[2, :, 2] += force @ (dy**2 + dz**2) * stretch
        for deflection, arm in enumerate((-dz, dy)):
            work[deflection, :, 2] += force @ arm * turn
            work[2, :, deflection] += force @ arm * turn.T
    bending = np.zeros((3, 3))
    bending[:2, :2], bending[2, 2] = inertia[:0:-1, :0:-1], torsion["Iw"]
    stiffness = np.kron(E * bending, curvature @ curvature.T)
    stiffness += np.kron(np.diag([0, 0, G * torsion["It"]]), constant)
    largest = eigh(work.reshape(3 * _TERMS, -1), stiffness, eigvals_only=True)[-1]
    return 1 / largest if largest > 0 else np.inf
