"""The check of a section under an axial force and two moments (EN 1999-1-1:2007, 6.2.9)."""

import math

from kernels.eurocode9.searches import MOST_TRIALS, any_above_zero, next_factor
from kernels.eurocode9.sums import biaxial_sum, hollow_section_sum, linear_sum, major_axis_sum
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, pick, store

#: What `section_sum` needs of the section, from `kernels.eurocode9.scope`.
SCOPE = "xi_0 gamma_0 eta_0 psi_0 major_y major_z share_6_41 share_6_43 share_linear"
SECTION_IN = lanes("N My Mz N_c_Rd N_t_Rd My_Rd Mz_Rd", SCOPE)
SECTION_OUT = lanes("U load_factor", "n my mz")


@formula
def open_section_sum(x: Record, i: int, n: float, my: float, mz: float) -> float:
    """The larger of 6.41, and 6.40 about the major axis."""
    about_y = x.major_y[i] * major_axis_sum(n, my, x.xi_0[i])
    about_z = x.major_z[i] * major_axis_sum(n, mz, x.gamma_0[i])
    return max(max(about_y, about_z), biaxial_sum(n, my, mz, x.eta_0[i], x.gamma_0[i], x.xi_0[i]))


@step
def section_sum(x: Record, ratios: Record, t: Record) -> None:
    """Leave in `t.value` the sum for `t.factor` times the fields n, my and mz of `ratios`. `x` has SCOPE."""
    for i in range(LANES):
        t.value[i] = x.share_linear[i] * t.factor[i] * linear_sum(ratios.n[i], ratios.my[i], ratios.mz[i])
    if any_above_zero(x.share_6_41):
        for i in range(LANES):
            n, my, mz = t.factor[i] * ratios.n[i], t.factor[i] * ratios.my[i], t.factor[i] * ratios.mz[i]
            t.value[i] += x.share_6_41[i] * open_section_sum(x, i, n, my, mz)
    if any_above_zero(x.share_6_43):
        for i in range(LANES):
            n, my, mz = t.factor[i] * ratios.n[i], t.factor[i] * ratios.my[i], t.factor[i] * ratios.mz[i]
            t.value[i] += x.share_6_43[i] * hollow_section_sum(n, my, mz, x.psi_0[i])


@kernel
def section_check(feed: Feed, inputs: Records, trials: Records, with_factor: bool, results: Records) -> None:
    """The sum, and if wanted the factor on the actions that brings it to 1."""
    x, t, out = inputs[0], trials[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.n[i] = abs(x.N[i]) / pick(x.N[i] > 0, x.N_c_Rd[i], x.N_t_Rd[i])
            out.my[i], out.mz[i], t.factor[i] = abs(x.My[i]) / x.My_Rd[i], abs(x.Mz[i]) / x.Mz_Rd[i], 1.0
        for trial in range(MOST_TRIALS):
            section_sum(x, out, t)
            if trial == 0:
                for i in range(LANES):
                    out.U[i] = t.value[i]
            if not (with_factor and next_factor(t, trial)):
                break
        for i in range(LANES):
            out.load_factor[i] = pick(out.U[i] > 0, t.factor[i], pick(out.U[i] == 0, math.inf, math.nan))
        store(feed, start)
