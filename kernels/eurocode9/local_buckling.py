"""Slenderness, class and reduction factor of the flat parts (6.1.4, 6.1.5)."""

import math

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.kinds import Edge, Stiffening
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, lanes

PART = lanes(
    "root_y root_z tip_y tip_z b t c bulge welded",
    "uniform_beta beta1 beta2 beta3 C1 C2 root tip face psi beta epsilon part_class rho reserve",
)
EDGE, STIFFENING = 0, 1  # columns of the table of kinds
BETA1, BETA2, BETA3, C1, C2 = range(5)  # last axis of the limits, after group, welded and outstand

_INTERNAL, _OUTSTAND, _UNSYMMETRICAL, _UNSUPPORTED = map(int, Edge)
_PLAIN, _LIP, _ONE_RIB, _TWO_RIBS, _CURVED, _TUBE = map(int, Stiffening)
_ON_LIMIT = 1 + 1e-9  # rounding must not push a part that is on a limit into the next class


@formula
def epsilon(fo: float) -> float:
    """Table 6.2."""
    return math.sqrt(250 / fo)


@formula
def rib_factor(stiffening: int, b_t: float, c_t: float) -> float:
    """η of a lipped outstand (6.7a), or of an internal part with one rib (6.7b) or two (6.7c)."""
    excess = max(c_t - 1, 0.0)  # the square would otherwise give credit to a rib of no depth
    weight = 0.1 if stiffening == _LIP else (2.5 if stiffening == _ONE_RIB else 4.5) / (b_t + 1e-300)
    floor = 0.0 if stiffening == _LIP else (0.5 if stiffening == _ONE_RIB else 0.33)
    return max(1 / math.sqrt(1 + weight * excess * excess), floor)


@formula
def tube_slenderness(R_t: float) -> float:
    """6.10, with D = 2R to the middle of the wall."""
    return 3 * math.sqrt(2 * R_t)


@formula
def curved_slenderness(b_t: float, R_t: float) -> float:
    """6.9 while the part is shallow. Deeper, 6.9 would fall as b grows: take it as flat, or as a tube."""
    depth = b_t * b_t / (R_t + 1e-300)
    return b_t / math.sqrt(1 + 0.006 * depth * depth) if depth <= 10 else min(b_t, tube_slenderness(R_t))


@formula
def gradient_factor(psi: float) -> float:
    """η for a stress gradient, 6.1.4.3."""
    return 0.7 + 0.3 * psi if psi >= -1 else 0.8 / (1 - psi)


@formula
def _pick(limits: tuple[float, float, float, float], group: float, welded: float) -> float:
    first, second = limits[1] if welded else limits[0], limits[3] if welded else limits[2]
    return second if group else first


@formula
def _limit(limits: NDArray[np.float64], outstand: int, which: int) -> tuple[float, float, float, float]:
    return (
        limits[0, 0, outstand, which],
        limits[0, 1, outstand, which],
        limits[1, 0, outstand, which],
        limits[1, 1, outstand, which],
    )


@step
def prepare_parts(parts: Records, kinds: Indices, limits: NDArray[np.float64], groups: Record) -> None:
    """Each part's slenderness in uniform compression, and its row of Tables 6.2 and 6.3."""
    for n in range(len(parts)):
        p, stiffening, outstand = parts[n], kinds[n, STIFFENING], int(kinds[n, EDGE] != _INTERNAL)
        for i in range(LANES):
            p.uniform_beta[i] = p.b[i] / p.t[i]
        if stiffening >= _CURVED:
            for i in range(LANES):
                R_t = p.c[i] / p.t[i]
                curved = curved_slenderness(p.uniform_beta[i], R_t)
                p.uniform_beta[i] = tube_slenderness(R_t) if stiffening == _TUBE else curved
        elif stiffening != _PLAIN:
            for i in range(LANES):
                p.uniform_beta[i] *= rib_factor(stiffening, p.uniform_beta[i], p.c[i] / p.t[i])
        first, second = _limit(limits, outstand, BETA1), _limit(limits, outstand, BETA2)
        third, c1, c2 = (
            _limit(limits, outstand, BETA3),
            _limit(limits, outstand, C1),
            _limit(limits, outstand, C2),
        )
        for i in range(LANES):
            group, welded = groups[i], p.welded[i]
            p.beta1[i], p.beta2[i] = _pick(first, group, welded), _pick(second, group, welded)
            p.beta3[i] = _pick(third, group, welded)
            p.C1[i], p.C2[i] = _pick(c1, group, welded), _pick(c2, group, welded)


@step
def stress_part(p: Record, edge: int, x: Record, state: Record) -> None:
    """β and the modified ε in bending, from the heights of the part's edges above the neutral axis."""
    for i in range(LANES):
        root, tip = p.root[i] - state.axis[i], p.tip[i] - state.axis[i]
        peak = max(root, tip)
        psi = min(root, tip) / peak
        relieved = (edge == _INTERNAL) | ((edge != _UNSUPPORTED) & (root > tip))
        eta = gradient_factor(psi) if relieved else 1.0
        # A wall on the neutral axis is not compressed, although one of its faces is.
        z1, z2 = state.z1[i], peak + p.face[i]
        compressed = peak > 1e-9 * z1
        p.psi[i] = psi
        p.beta[i] = eta * p.uniform_beta[i] if compressed else 0.0
        p.epsilon[i] = epsilon(x.fo[i] * min(z2 / z1, 1.0)) if compressed else 1.0


@step
def classify_part(p: Record, edge: int) -> None:
    """Class (Table 6.2), ρc (6.12), and r of Table 6.4, from `beta` and `epsilon`."""
    for i in range(LANES):
        ratio, inverse = p.beta[i] / p.epsilon[i], p.epsilon[i] / p.beta[i]
        slender = ratio > p.beta3[i] * _ON_LIMIT
        rho = min(inverse * (p.C1[i] - p.C2[i] * inverse), 1.0)
        rho = min(rho, 120 * inverse * inverse) if edge >= _UNSYMMETRICAL else rho
        p.rho[i] = rho if slender else 1.0
        compact = 2.0 if ratio > p.beta1[i] * _ON_LIMIT else 1.0
        p.part_class[i] = 4.0 if slender else (3.0 if ratio > p.beta2[i] * _ON_LIMIT else compact)
        p.reserve[i] = (p.beta3[i] - ratio) / (p.beta3[i] - p.beta2[i])
