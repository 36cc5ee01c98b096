"""Factors on the resistance of one buckling mode: for asymmetry, longitudinal welds and a cross weld.

Clauses are those of EN 1999-1-1:2007, unless one says otherwise. All arguments are pure numbers.
"""

import math

from kernels.eurocode9.resistance import chi
from kernels.runtime.compile import formula, kernel
from kernels.runtime.elementary import exp, power, sin_pi
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

K1_IN, K1_OUT = lanes("slenderness c psi"), lanes("k1")
KAPPA_IN, KAPPA_OUT = lanes("slenderness A1_ratio class_B"), lanes("kappa")
# `softening` is ω0 where the place of the weld is known, and 1 where it may be anywhere. `place` is x/L.
WELD_IN, WELD_OUT = lanes("slenderness alpha lambda_0 omega_0 softening place"), lanes("chi omega_x")


@formula
def k1(c: float, psi: float, slenderness: float) -> float:
    """ENV 1999-1-1, Table 5.5: the allowance for extreme fibres whose distances differ by the ratio ψ."""
    square = slenderness * slenderness
    return 1 - c * psi * psi * square / ((1 + square) * (1 + slenderness) * (1 + slenderness))


@formula
def kappa_A(slenderness: float, A1_ratio: float) -> float:
    """Table 6.5: the allowance for longitudinal welds in class A material. A1_ratio is A1/A."""
    dip = (0.05 + 0.1 * A1_ratio) * power(slenderness, 1.3 * (1 - slenderness))
    return min(1 - (1 - A1_ratio) * exp(-math.log(10) * slenderness) - dip, 1.0)


@formula
def kappa_B(slenderness: float) -> float:
    """Table 6.5: the allowance for longitudinal welds in class B material."""
    rise, dip = power(4 * slenderness, 0.5 - slenderness), power(slenderness, 1.4 * (1 - slenderness))
    return min(1 + 0.04 * rise - 0.22 * dip, 1.0) if slenderness > 0.2 else 1.0


@formula
def omega_x(omega_0: float, reduction: float, s: float) -> float:
    """6.64 to 6.70: ωx, with χ as `reduction`, at a section with the share s of the largest deflection."""
    return omega_0 / (reduction + (1 - reduction) * s)


@kernel
def asymmetry_allowance(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.k1[i] = k1(x.c[i], x.psi[i], x.slenderness[i])
        store(feed, start)


@kernel
def weld_allowance(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            A, B = kappa_A(x.slenderness[i], x.A1_ratio[i]), kappa_B(x.slenderness[i])
            out.kappa[i] = B if x.class_B[i] else A
        store(feed, start)


@kernel
def cross_weld_allowance(feed: Feed, inputs: Records, results: Records) -> None:
    """χ and ωx of the section at a cross weld, for a column's mode or a beam's (6.3.3.3)."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            reduction = chi(x.slenderness[i] * math.sqrt(x.softening[i]), x.alpha[i], x.lambda_0[i])
            out.chi[i], out.omega_x[i] = reduction, omega_x(x.omega_0[i], reduction, sin_pi(x.place[i]))
        store(feed, start)
