"""Lateral-torsional buckling (6.3.2)."""

import math

from kernels.compile import kernel
from kernels.elementary import sin_pi
from kernels.lanes import LANES, Feed, Records, lanes, load, store
from kernels.resistance import chi, omega_x

BEAM_IN = lanes("Mcr M_Rd M_Rd0 gamma_M1 alpha_LT lambda_0_LT omega_0 located place")
BEAM_OUT = lanes("lambda_LT chi_LT omega_LT M_b_Rd")


@kernel
def beam_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """`located` and `place` describe a cross weld, as for a column."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            slenderness = math.sqrt(x.M_Rd0[i] * x.gamma_M1[i] / x.Mcr[i])
            reduction = chi(slenderness * x.located[i], x.alpha_LT[i], x.lambda_0_LT[i])
            omega = omega_x(x.omega_0[i], reduction, sin_pi(x.place[i]))
            resistance = reduction * omega * x.M_Rd0[i]
            out.lambda_LT[i], out.chi_LT[i], out.omega_LT[i] = slenderness, reduction, omega
            out.M_b_Rd[i] = x.M_Rd[i] if x.M_Rd[i] < resistance else resistance
        store(feed, start)
