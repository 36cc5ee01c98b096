"""The elastic critical moment by the three-factor formula (Annex I)."""

import math

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

FORMULA_IN = lanes("E G I_lateral It Iw zj zg L_LT kz_LT kw_LT C1_0 C1_1 C2 C3")
FORMULA_OUT = lanes("Mcr kappa_wt zeta_g zeta_j C1_used")


@formula
def relative_moment(kappa_wt: float, D: float) -> float:
    """√(1 + κwt² + D²) - D, without cancellation for a large D."""
    base = 1 + kappa_wt * kappa_wt
    total = math.sqrt(base + D * D) + abs(D)
    return base / total if D > 0 else total


@kernel
def three_factor_moment(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            torsion = x.G[i] * x.It[i]
            ratio = x.E[i] / torsion
            wave = math.pi / (x.kz_LT[i] * x.kw_LT[i] * x.L_LT[i])
            kappa_wt = wave * x.kz_LT[i] * math.sqrt(ratio * x.Iw[i])
            zeta = wave * x.kw_LT[i] * math.sqrt(ratio * x.I_lateral[i])
            zeta_g, zeta_j = zeta * x.zg[i], zeta * x.zj[i]
            C1 = x.C1_0[i] + (x.C1_1[i] - x.C1_0[i]) * min(kappa_wt, 1.0)
            out.kappa_wt[i], out.zeta_g[i], out.zeta_j[i], out.C1_used[i] = kappa_wt, zeta_g, zeta_j, C1
            out.Mcr[i] = C1 * relative_moment(kappa_wt, x.C2[i] * zeta_g - x.C3[i] * zeta_j) * zeta * torsion
        store(feed, start)
