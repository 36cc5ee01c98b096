"""Resistances of the section (6.2), and the buckling curve that columns and beams share (6.3)."""

import math

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

STRENGTH = "fo gamma_M1 fu_haz gamma_M2 cross_weld"
AXIAL_IN = lanes(STRENGTH, "A A_eff A_haz")
# The resistances that end in 0 leave out the cross weld, which the interaction sums take through ω0.
AXIAL_OUT = lanes("omega_0 N_t_Rd N_c_Rd N_c_Rd0")
MOMENT_IN = lanes(STRENGTH, "alpha Wel")
MOMENT_OUT = lanes("M_Rd M_Rd0")
CURVE_IN = lanes("slenderness alpha lambda_0")
CURVE_OUT = lanes("chi")


@formula
def chi(slenderness: float, alpha: float, lambda_0: float) -> float:
    """The reduction factor, 6.50 and 6.56."""
    phi = (1 + alpha * (slenderness - lambda_0) + slenderness * slenderness) / 2
    reduced = 1 / (phi + math.sqrt((phi - slenderness) * (phi + slenderness)))
    return 1.0 if slenderness <= lambda_0 else reduced


@formula
def omega_x(omega_0: float, reduction: float, s: float) -> float:
    """6.64 to 6.70: s is the share of the largest buckling deflection that the section has."""
    return omega_0 / (reduction + (1 - reduction) * s)


@kernel
def axial_resistance(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            yielding = x.fo[i] / x.gamma_M1[i]
            fracture = x.fu_haz[i] / x.gamma_M2[i] if x.cross_weld[i] else math.inf
            omega_0 = min(fracture / yielding, 1.0)
            out.omega_0[i], out.N_c_Rd0[i] = omega_0, x.A_eff[i] * yielding
            out.N_t_Rd[i] = min(x.A_haz[i] * yielding, x.A[i] * fracture)
            out.N_c_Rd[i] = omega_0 * x.A_eff[i] * yielding
        store(feed, start)


@kernel
def moment_resistance(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            yielding = x.alpha[i] * x.Wel[i] * x.fo[i] / x.gamma_M1[i]
            fracture = x.Wel[i] * x.fu_haz[i] / x.gamma_M2[i] if x.cross_weld[i] else math.inf
            out.M_Rd0[i], out.M_Rd[i] = yielding, min(yielding, fracture)
        store(feed, start)


@kernel
def buckling_curve(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.chi[i] = chi(x.slenderness[i], x.alpha[i], x.lambda_0[i])
        store(feed, start)
