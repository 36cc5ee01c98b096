"""Lateral-torsional buckling (6.3.2)."""

import math

from kernels.eurocode9.resistance import chi, omega_x
from kernels.runtime.compile import kernel, step
from kernels.runtime.elementary import sin_pi
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, store

BEAM_IN = lanes("Mcr M_Rd M_Rd0 gamma_M1 alpha_LT lambda_0_LT omega_0 located place")
BEAM_OUT = lanes("lambda_LT chi_LT omega_LT M_b_Rd")


@step
def _reduce(x: Record, out: Record) -> None:
    cross_welded = 0
    for i in range(LANES):
        slenderness = math.sqrt(x.M_Rd0[i] * x.gamma_M1[i] / x.Mcr[i])
        out.lambda_LT[i], out.omega_LT[i] = slenderness, 1.0
        out.chi_LT[i] = chi(slenderness * x.located[i], x.alpha_LT[i], x.lambda_0_LT[i])
        cross_welded += (x.omega_0[i] < 1) | (x.place[i] != 0.5)
    if cross_welded:
        for i in range(LANES):
            out.omega_LT[i] = omega_x(x.omega_0[i], out.chi_LT[i], sin_pi(x.place[i]))
    for i in range(LANES):
        out.M_b_Rd[i] = min(out.chi_LT[i] * out.omega_LT[i] * x.M_Rd0[i], x.M_Rd[i])  # NaN stays NaN


@kernel
def beam_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """`located` and `place` describe a cross weld, as for a column."""
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _reduce(inputs[0], results[0])
        store(feed, start)
