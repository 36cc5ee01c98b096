"""Elastic buckling in uniform compression by finite strips, with one sine half-wave along the member."""

import math
from itertools import pairwise, product

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import eigsh

E, NU = 70_000, 0.3
ELASTICITY = E / (1 - NU**2) * np.array([[1, NU, 0], [NU, 1, 0], [0, 0, (1 - NU) / 2]])


def strip_matrices(b, t):
    """Stiffness by powers of the wave number, and geometric stiffness. A node has u, w, v and a rotation."""
    stiffness, geometric = np.zeros((5, 8, 8)), np.zeros((8, 8))
    for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
        x, area = (point + 1) / 2, weight / 2 * b * t
        u, du, v, dv, w, dw, ddw, zero = np.zeros((8, 8))
        u[0::4] = v[2::4] = 1 - x, x
        du[0::4] = dv[2::4] = -1 / b, 1 / b
        w[1::2] = 1 - 3 * x**2 + 2 * x**3, b * x * (1 - x) ** 2, 3 * x**2 - 2 * x**3, b * x**2 * (x - 1)
        dw[1::2] = 6 * x * (x - 1) / b, 1 - 4 * x + 3 * x**2, 6 * x * (1 - x) / b, 3 * x**2 - 2 * x
        ddw[1::2] = (12 * x - 6) / b**2, (6 * x - 4) / b, (6 - 12 * x) / b**2, (6 * x - 2) / b
        membrane = np.array([[du, zero, dv], [zero, -v, u]])
        bending = t / math.sqrt(12) * np.array([[-ddw, zero, zero], [zero, zero, -2 * dw], [zero, w, zero]])
        for strains in (membrane, bending):
            for p, q in product(range(len(strains)), repeat=2):
                stiffness[p + q] += area * strains[p].T @ ELASTICITY @ strains[q]
        geometric += area * (np.outer(u, u) + np.outer(v, v) + np.outer(w, w))
    return stiffness, geometric


def critical_stresses(geometry, half_waves):
    nodes, strips = [np.array(node, float) for node in geometry.nodes], []
    for wall in geometry.walls:
        start, end = nodes[wall.start], nodes[wall.end]
        count = 3 if math.dist(start, end) > 10 * wall.t else 1
        inner = range(len(nodes), len(nodes) + count - 1)
        nodes += list(np.linspace(start, end, count + 1)[1:-1])
        strips += [(*pair, float(wall.t)) for pair in pairwise([wall.start, *inner, wall.end])]
    matrices = np.zeros((6, 4 * len(nodes), 4 * len(nodes)))
    for i, j, t in strips:
        b = math.dist(nodes[i], nodes[j])
        cos, sin = (nodes[j] - nodes[i]) / b
        turn = np.kron(np.eye(2), [[cos, sin, 0, 0], [-sin, cos, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
        stiffness, geometric = strip_matrices(b, t)
        own = np.r_[4 * i : 4 * i + 4, 4 * j : 4 * j + 4]
        matrices[np.ix_(range(6), own, own)] += turn.T @ np.array([*stiffness, geometric]) @ turn
    *stiffness, geometric = map(csc_array, matrices)
    stresses, guess = [], np.random.default_rng(0).random(4 * len(nodes))
    for m in np.pi / np.asarray(half_waves):
        whole = sum(matrix * m**power for power, matrix in enumerate(stiffness))
        stresses.append(eigsh(whole, 1, geometric * m**2, sigma=0, v0=guess, tol=1e-4)[0][0])
    return np.array(stresses)
