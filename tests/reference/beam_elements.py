"""A beam on each of the five supports, by cubic finite elements: its statics, and its lateral buckling.

Nothing here uses a closed form. Two spans are modelled as two, and x runs from the left end.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from tests.reference.lateral_eigenvalue import hermite

GAUSS = [
    ((point + 1) / 2, weight / 2) for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True)
]


class Statics(NamedTuple):
    """At both ends of each element, as arrays [element, end]. Sagging and downward are positive."""

    x: np.ndarray
    M: np.ndarray
    V: np.ndarray
    w: np.ndarray


def layout(support, elements):
    """The number of elements, the nodes that are held, those that are clamped too, and those with a force."""
    n = elements
    return {
        "simple": (n, [0, n], [], [n // 2]),
        "cantilever": (n, [0], [0], [n]),
        "fixed": (n, [0, n], [0, n], [n // 2]),
        "propped": (n, [0, n], [0], [n // 2]),
        "two_span": (2 * n, [0, n, 2 * n], [], [n // 2, 3 * n // 2]),
    }[support]


def free_unknowns(count, held, clamped):
    return np.setdiff1d(np.arange(2 * count + 2), [*(2 * np.array(held)), *(2 * np.array(clamped, int) + 1)])


def statics(support, L, q=0.0, F=0.0, EI=1.0, foundation=0.0, elements=96):
    count, held, clamped, loaded = layout(support, elements)
    length = L / elements
    shapes = [(weight * length, *hermite(s, length)) for s, weight in GAUSS]
    own = sum(dx * (EI * np.outer(bend, bend) + foundation * np.outer(v, v)) for dx, v, _, bend in shapes)
    spread = sum(dx * q * v for dx, v, _, _ in shapes)
    stiffness, load, u = np.zeros((2 * count + 2,) * 2), np.zeros(2 * count + 2), np.zeros(2 * count + 2)
    for first in range(0, 2 * count, 2):
        stiffness[first : first + 4, first : first + 4] += own
        load[first : first + 4] += spread
    load[2 * np.array(loaded)] += F
    free = free_unknowns(count, held, clamped)
    u[free] = np.linalg.solve(stiffness[np.ix_(free, free)], load[free])
    local = np.array([u[first : first + 4] for first in range(0, 2 * count, 2)])
    ends = local @ own - spread
    x = length * (np.arange(count)[:, None] + [0, 1])
    return Statics(x, ends[:, [1, 3]] * [1, -1], ends[:, [0, 2]] * [-1, 1], local[:, [0, 2]])


def critical_factor(support, L, Iz, It, Iw, zj=0, q=0, F=0, zg=0, held_at=(), clamp=False, elements=40):
    """The factor on the loads at which the beam buckles sideways. zj is positive if the top flange is larger.

    The supports are forks, or with `clamp` stop lateral bending and warping too, as a cantilever's root
    does. There are further forks at the shares `held_at` of the span.
    """
    E, G = 70e3, 27e3
    count, held, _, loaded = layout(support, elements)
    length, moments = L / elements, statics(support, L, q, F, elements=elements).M
    lateral, twisting, coupling, softening = np.zeros((4, 2 * count + 2, 2 * count + 2))
    for s, weight in GAUSS:
        (v, slope, bend), dx = hermite(s, length), weight * length
        for element, (left, right) in enumerate(moments):
            M, at = (
                left + (right - left) * s + q * length**2 * s * (1 - s) / 2,
                slice(2 * element, 2 * element + 4),
            )
            lateral[at, at] += dx * E * Iz * np.outer(bend, bend)
            twisting[at, at] += dx * (E * Iw * np.outer(bend, bend) + G * It * np.outer(slope, slope))
            coupling[at, at] += dx * M * np.outer(bend, v)
            softening[at, at] += dx * (q * zg * np.outer(v, v) - 2 * zj * M * np.outer(slope, slope))
    for node in loaded:
        softening[2 * node, 2 * node] += F * zg
    clamped = held if clamp or support == "cantilever" else []
    free = free_unknowns(count, [*held, *(round(share * elements) for share in held_at)], clamped)
    lateral, twisting, coupling, softening = (
        m[np.ix_(free, free)] for m in (lateral, twisting, coupling, softening)
    )
    stiffness = np.block([[lateral, 0 * lateral], [0 * lateral, twisting]])
    return (
        1
        / eigh(np.block([[0 * lateral, coupling], [coupling.T, softening]]), stiffness, eigvals_only=True)[-1]
    )
