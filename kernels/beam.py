"""Lateral-torsional buckling (6.3.2, Annex I)."""

import math

from kernels.compile import formula, kernel
from kernels.elementary import sin_pi
from kernels.lanes import LANES, Feed, Records, lanes, load, store
from kernels.resistance import chi, omega_x

# C1 runs from C1_0 without warping stiffness to C1_1 at κwt = 1.
CRITICAL_IN = lanes("E G I_lateral It Iw zj zg L_LT kz_LT kw_LT C1_0 C1_1 C2 C3")
CRITICAL_OUT = lanes("Mcr kappa_wt zeta_g zeta_j C1")
BEAM_IN = lanes("Mcr M_Rd M_Rd0 gamma_M1 alpha_LT lambda_0_LT omega_0 located place")
BEAM_OUT = lanes("lambda_LT chi_LT omega_LT M_b_Rd")


@formula
def relative_moment(kappa_wt: float, D: float) -> float:
    """√(1 + κwt² + D²) - D of equation I.3, without cancellation for a large D."""
    base = 1 + kappa_wt * kappa_wt
    root = math.sqrt(base + D * D)
    return base / (root + D) if D > 0 else root - D


@kernel
def critical_moment(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            torsion = x.G[i] * x.It[i]
            ratio = x.E[i] / torsion
            kappa_wt = math.pi / (x.kw_LT[i] * x.L_LT[i]) * math.sqrt(ratio * x.Iw[i])
            zeta = math.pi / (x.kz_LT[i] * x.L_LT[i]) * math.sqrt(ratio * x.I_lateral[i])
            zeta_g, zeta_j = zeta * x.zg[i], zeta * x.zj[i]
            C1 = x.C1_0[i] + (x.C1_1[i] - x.C1_0[i]) * min(kappa_wt, 1.0)
            out.kappa_wt[i], out.zeta_g[i], out.zeta_j[i], out.C1[i] = kappa_wt, zeta_g, zeta_j, C1
            out.Mcr[i] = C1 * relative_moment(kappa_wt, x.C2[i] * zeta_g - x.C3[i] * zeta_j) * zeta * torsion
        store(feed, start)


@kernel
def beam_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """`located` and `place` describe a cross weld, as for a column."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            slenderness = math.sqrt(x.M_Rd0[i] * x.gamma_M1[i] / x.Mcr[i])
            reduction = chi(slenderness * x.located[i], x.alpha_LT[i], x.lambda_0_LT[i])
            omega = omega_x(x.omega_0[i], reduction, sin_pi(x.place[i])) if x.omega_0[i] < 1 else 1.0
            resistance = reduction * omega * x.M_Rd0[i]
            out.lambda_LT[i], out.chi_LT[i], out.omega_LT[i] = slenderness, reduction, omega
            out.M_b_Rd[i] = x.M_Rd[i] if x.M_Rd[i] < resistance else resistance
        store(feed, start)
