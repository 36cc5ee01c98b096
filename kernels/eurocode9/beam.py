"""Lateral-torsional buckling, about either principal axis (EN 1999-1-1:2007, 6.3.2)."""

import math

from kernels.eurocode9.resistance import chi
from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

# M_Rd is α·Wel·fo/γM1, and M_b_max what the section carries once distortion is allowed for.
BEAM_IN = lanes("Mcr M_Rd M_b_max gamma_M1 alpha lambda_0")
BEAM_OUT = lanes("slenderness chi M_b_Rd")


@formula
def lateral_slenderness(M_Rd: float, gamma_M1: float, Mcr: float) -> float:
    """6.58: λ_LT = √(α·Wel·fo/Mcr), from the moments in Nmm."""
    return math.sqrt(M_Rd * gamma_M1 / Mcr)


@kernel
def beam_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """6.55: M_b_Rd = χ_LT·α·Wel·fo/γM1. It is NaN where Mcr is."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            slenderness = lateral_slenderness(x.M_Rd[i], x.gamma_M1[i], x.Mcr[i])
            reduction = chi(slenderness, x.alpha[i], x.lambda_0[i])
            out.slenderness[i], out.chi[i] = slenderness, reduction
            out.M_b_Rd[i] = min(reduction * x.M_Rd[i], x.M_b_max[i])
        store(feed, start)
