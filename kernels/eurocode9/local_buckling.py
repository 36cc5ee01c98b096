"""Slenderness, class and reduction factor of the flat parts (EN 1999-1-1:2007, 6.1.4 and 6.1.5)."""

import math

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.kinds import Decided, Edge, Stiffening
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import LANES, Indices, Record, Records, clamp, lanes

# The inputs are those of `sweep.sections.geometry.Part`; `critical` is 0 where the strips have no say.
# In bending, `root`, `tip` and `face` are heights above the gross centroid.
# `capped` is what 120/x² takes off ρc.
PART = lanes(
    "root_y root_z tip_y tip_z b t c bulge factor least one_sided welded critical",
    "uniform_beta strip_beta beta1 beta2 beta3 C1 C2 root tip face psi eta beta epsilon",
    "decided part_class rho capped reserve",
)
EDGE, STIFFENING = 0, 1  # columns of the table of kinds
BETA1, BETA2, BETA3, C1, C2 = range(5)  # last axis of the limits, after group, welded and outstand

_INTERNAL, _OUTSTAND, _UNSYMMETRICAL = map(int, Edge)
_PLAIN, _LIP, _ONE_RIB, _TWO_RIBS, _CURVED, _TUBE = map(int, Stiffening)
_BY_RULE, _BY_STRIPS, _BY_BEST_RULE = map(float, (Decided.BY_RULE, Decided.BY_STRIPS, Decided.BY_BEST_RULE))
_ON_LIMIT = 1 + 1e-9  # rounding must not push a part that is on a limit into the next class


@formula
def epsilon(fo: float) -> float:
    """ε of Table 6.2, with fo in MPa."""
    return math.sqrt(250 / fo)


@formula
def lip_factor(c_t: float) -> float:
    """η of an outstand with a lip of clear depth c, 6.7a. A lip with c ≤ t gives nothing."""
    return 1 / math.sqrt(1 + 0.1 * max(c_t - 1, 0.0) ** 2)


@formula
def one_rib_factor(b_t: float, c_t: float) -> float:
    """η of an internal part with one rib of clear depth c, 6.7b."""
    return max(1 / math.sqrt(1 + 2.5 * max(c_t - 1, 0.0) ** 2 / (b_t + 1e-300)), 0.5)


@formula
def two_ribs_factor(b_t: float, c_t: float) -> float:
    """η of an internal part with two ribs of clear depth c, 6.7c."""
    return max(1 / math.sqrt(1 + 4.5 * max(c_t - 1, 0.0) ** 2 / (b_t + 1e-300)), 0.33)


@formula
def tube_slenderness(R_t: float) -> float:
    """β of a round tube, 6.10, with D = 2R to the middle of the wall."""
    return 3 * math.sqrt(2 * R_t)


@formula
def curved_slenderness(b_t: float, R_t: float) -> float:
    """β of a curved internal part, 6.9. Past b²/(R·t) = 10 it gains no more, until it is a tube."""
    depth = min(b_t * b_t / (R_t + 1e-300), 10.0)
    return min(b_t / math.sqrt(1 + 0.006 * depth * depth), tube_slenderness(R_t))


@formula
def gradient_factor(psi: float) -> float:
    """η for a stress gradient, 6.1.4.3; ψ is the stress at one edge over the greater compression."""
    return 0.7 + 0.3 * psi if psi >= -1 else 0.8 / (1 - psi)


@formula
def slenderness_at(sigma_cr: float, is_outstand: bool) -> float:
    """β of the plain part that buckles at this elastic stress, in MPa. A reading, in the spirit of 6.8."""
    return (10.4 if is_outstand else 31.8) * math.sqrt(250 / sigma_cr)


@formula
def part_class(x: float, beta1: float, beta2: float, beta3: float) -> float:
    """The class of a part with x = β/ε, from its three limits in Table 6.2."""
    compact = 2.0 if x > beta1 * _ON_LIMIT else 1.0
    return 4.0 if x > beta3 * _ON_LIMIT else (3.0 if x > beta2 * _ON_LIMIT else compact)


@formula
def local_buckling_factor(x: float, C1: float, C2: float) -> float:
    """ρc of a class 4 part with x = β/ε, 6.12; C1 and C2 are those of Table 6.3."""
    inverse = 1 / x
    return min(inverse * (C1 - C2 * inverse), 1.0)


@formula
def one_sided_limit(x: float) -> float:
    """The greatest ρc of an unsymmetrical outstand with x = β/ε, 6.1.5."""
    inverse = 1 / x
    return 120 * inverse * inverse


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
def _uniform_slenderness(p: Record, stiffening: int) -> None:
    if stiffening == _PLAIN:
        for i in range(LANES):
            p.uniform_beta[i] = p.factor[i] * p.b[i] / p.t[i]
        return
    for i in range(LANES):
        b_t, c_t = p.b[i] / p.t[i], p.c[i] / p.t[i]
        if stiffening >= _CURVED:
            beta = tube_slenderness(c_t) if stiffening == _TUBE else curved_slenderness(b_t, c_t)
        elif stiffening == _LIP:
            beta = b_t * lip_factor(c_t)
        else:
            beta = b_t * (one_rib_factor(b_t, c_t) if stiffening == _ONE_RIB else two_ribs_factor(b_t, c_t))
        p.uniform_beta[i] = p.factor[i] * beta


@step
def prepare_parts(parts: Records, kinds: Indices, limits: NDArray[np.float64], groups: Record) -> None:
    """Each part's slenderness in uniform compression, and its row of Tables 6.2 and 6.3."""
    for n in range(len(parts)):
        p, outstand = parts[n], int(kinds[n, EDGE] != _INTERNAL)
        _uniform_slenderness(p, kinds[n, STIFFENING])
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
        eta = gradient_factor(psi) if (edge == _INTERNAL) | (root > tip) else 1.0
        # A wall on the neutral axis is not compressed, although one face is; so near it the face counts less.
        z1, z2 = state.z1[i], peak + min(p.face[i], peak)
        compressed = peak > 1e-9 * z1
        p.psi[i], p.eta[i] = psi, eta
        p.beta[i] = eta * p.uniform_beta[i] if compressed else 0.0
        p.epsilon[i] = math.sqrt(250 * z1 / (x.fo[i] * min(z2, z1))) if compressed else 1.0


@step
def consult_strips(p: Record) -> None:
    """Where no rule covers the part, β is that of the strips, between the best rule and the safe one."""
    for i in range(LANES):
        safe, found = p.beta[i], p.strip_beta[i]
        best = p.least[i] * safe
        p.beta[i] = clamp(found, best, safe)
        lowered = _BY_STRIPS if found > best else _BY_BEST_RULE
        p.decided[i] = lowered if max(found, best) < safe else _BY_RULE


@step
def classify_part(p: Record, edge: int) -> None:
    """Class (Table 6.2), ρc (6.12), and r of Table 6.4, from `beta` and `epsilon`."""
    for i in range(LANES):
        x = p.beta[i] / p.epsilon[i]
        number, rho = (
            part_class(x, p.beta1[i], p.beta2[i], p.beta3[i]),
            local_buckling_factor(x, p.C1[i], p.C2[i]),
        )
        cut = p.one_sided[i] * max(rho - one_sided_limit(x), 0.0) if edge == _UNSYMMETRICAL else 0.0
        p.rho[i], p.capped[i] = (rho - cut, cut) if number == 4 else (1.0, 0.0)
        p.part_class[i], p.reserve[i] = number, (p.beta3[i] - x) / (p.beta3[i] - p.beta2[i])
