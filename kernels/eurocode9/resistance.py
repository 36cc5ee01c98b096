"""Resistances of the section (6.2), and the buckling curve that columns and beams share (6.3).

Clauses are those of EN 1999-1-1:2007, in N, mm and MPa. The functions of 6.2 also take whole arrays.
"""

import math
from typing import Any

import numpy as np

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

CURVE_IN = lanes("slenderness alpha lambda_0")
CURVE_OUT = lanes("chi")

Number = Any  # a float, or an array of them


def axial_resistance(A: Number, fo: Number, gamma_M1: Number) -> Number:
    """6.2.3 and 6.2.4: the force at which an area yields. It is A_eff in compression."""
    return A * (fo / gamma_M1)


def moment_resistance(alpha: Number, Wel: Number, fo: Number, gamma_M1: Number) -> Number:
    """6.2.5: the moment at which the section yields or buckles locally."""
    return alpha * Wel * (fo / gamma_M1)


def fracture_resistance(gross: Number, rho_u_haz: Number, fu: Number, gamma_M2: Number) -> Number:
    """6.2.3 and 6.2.5: the force on A, or the moment on Wel, at which a cross weld breaks."""
    return gross * (rho_u_haz * fu / gamma_M2)


def omega_0(rho_haz: Number, fu: Number, gamma_M2: Number, fo: Number, gamma_M1: Number) -> Number:
    """6.3.3.3: the share of the design strength that is left at a cross weld."""
    return np.minimum((rho_haz * fu / gamma_M2) / (fo / gamma_M1), 1.0)


def is_long_zone(b_haz: Number, least_width: Number) -> Number:
    """6.3.3.3(4): whether a cross weld softens so long a piece that ρo,haz replaces ρu,haz in ω0."""
    return 2 * b_haz > least_width * (1 + 1e-9)


@formula
def chi(slenderness: float, alpha: float, lambda_0: float) -> float:
    """6.50 and 6.56: the reduction factor for buckling, on the curve with these α and λ0."""
    phi = 0.5 * (1 + alpha * (slenderness - lambda_0) + slenderness * slenderness)
    reduced = 1 / (phi + math.sqrt((phi - slenderness) * (phi + slenderness)))
    return 1.0 if slenderness <= lambda_0 else reduced


@kernel
def buckling_curve(feed: Feed, inputs: Records, results: Records) -> None:
    """χ for many slendernesses."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.chi[i] = chi(x.slenderness[i], x.alpha[i], x.lambda_0[i])
        store(feed, start)
