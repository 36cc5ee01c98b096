"""The sum of each member check at one section of a beam-column (EN 1999-1-1:2007, 6.3.3).

A check is the weighted mean of the sums that `kernels.eurocode9.scope` gives it. Most sections have one.
"""

from kernels.eurocode9.searches import any_above_zero
from kernels.eurocode9.sums import (
    buckling_exponent,
    flexural_sum,
    hollow_member_sum,
    lateral_torsional_sum,
    limited_ratio,
    minor_axis_sum,
    minor_tipping,
    unsymmetrical_sum,
)
from kernels.runtime.compile import formula, step
from kernels.runtime.elementary import power, sin_pi
from kernels.runtime.lanes import LANES, Record, lanes, pick

ABOUT_Y, ABOUT_Z, LATERAL = range(3)

LateralTerms = tuple[Record, Record, Record, Record, Record, Record, Record]

SCOPE = "hollow xi_0 gamma_0 eta_0 xi_y xi_z share_6_60_y share_6_60_z share_6_63_y share_6_63_z share_own"
# The resistances are those of the place that is checked: at a cross weld they hold ω0, ωx and ωxLT.
MEMBER = (
    "N My Mz psi omega_0 simple",
    "N_b_y N_b_z N_b_T N_b_max My_Rd Mz_Rd M_b_y M_b_z excess_y excess_z",
    "chi_y chi_z chi_T chi_LT wave_y wave_z wave_T wave_LT",
)
EXPONENTS = "xi_yc xi_zc eta_yc eta_zc psi_c"
# Actions over resistances. n_yT is the larger of n_y and n_T; n is the largest of all three.
# my_LT is over the beam's resistance; so is my_b, which leaves out the limit on α.
RATIOS = lanes("n_y n_z n_T n_yT n_zT n my mz my_LT mz_LT my_b mz_b")


@step
def exponents(x: Record, out: Record) -> None:
    """Where the torsional mode shares a term with a flexure, the exponent takes the lower χ."""
    for i in range(LANES):
        y, z, T, simple = x.chi_y[i], x.chi_z[i], x.chi_T[i], x.simple[i] > 0
        out.xi_yc[i] = buckling_exponent(x.xi_y[i], y, simple)
        out.xi_zc[i] = buckling_exponent(x.xi_z[i], z, simple)
        out.eta_yc[i] = buckling_exponent(x.eta_0[i], min(y, T), simple)
        out.eta_zc[i] = buckling_exponent(x.eta_0[i], min(z, T), simple)
        out.psi_c[i] = buckling_exponent(1.3, min(min(y, z), T), simple)


@step
def ratios_at_crest(x: Record, r: Record) -> None:
    """With the largest moments, at the crest of each buckle. Tension has no part in buckling."""
    for i in range(LANES):
        N, most = max(x.N[i], 0.0), x.N_b_max[i]
        y, z, T = N / min(x.N_b_y[i], most), N / min(x.N_b_z[i], most), N / min(x.N_b_T[i], most)
        n = max(max(y, z), T)
        r.n_y[i], r.n_z[i], r.n_T[i], r.n_yT[i], r.n_zT[i], r.n[i] = y, z, T, max(y, T), max(z, T), n
        My, Mz, per_y, per_z = (
            abs(x.My[i]),
            abs(x.Mz[i]),
            pick(x.My[i] != 0, 1 / x.M_b_y[i], 0.0),
            1 / x.M_b_z[i],
        )
        my, mz = (
            limited_ratio(My / x.My_Rd[i], x.excess_y[i], n),
            limited_ratio(Mz / x.Mz_Rd[i], x.excess_z[i], n),
        )
        r.my[i], r.my_LT[i], r.my_b[i] = my, my * x.My_Rd[i] * per_y, My * per_y
        r.mz[i], r.mz_LT[i], r.mz_b[i] = mz, mz * x.Mz_Rd[i] * per_z, Mz * per_z


@step
def ratios_along(x: Record, crest: Record, t: Record, r: Record) -> None:
    """At `t.x` of the length from the larger moment. A buckle that is not one half sine has no relief."""
    for i in range(LANES):
        sine, moment = sin_pi(t.x[i]), 1 - (1 - x.psi[i]) * t.x[i]
        y = crest.n_y[i] * _share(x.chi_y[i], x.wave_y[i], sine)
        z = crest.n_z[i] * _share(x.chi_z[i], x.wave_z[i], sine)
        T = crest.n_T[i] * _share(x.chi_T[i], x.wave_T[i], sine)
        r.n_y[i], r.n_z[i], r.n_T[i], r.n_yT[i], r.n_zT[i] = y, z, T, max(y, T), max(z, T)
        r.n[i], r.my[i], r.mz[i], r.mz_LT[i] = (
            max(max(y, z), T),
            moment * crest.my[i],
            crest.mz[i],
            crest.mz_LT[i],
        )
        lateral = moment * crest.my_LT[i] * _share(x.chi_LT[i], x.wave_LT[i], sine)
        r.my_LT[i] = pick(crest.my[i] > 0, lateral, 0.0)


@formula
def _share(chi: float, wave: float, sine: float) -> float:
    """1/ωx of 6.64 to 6.70, away from any cross weld."""
    return 1 - (1 - chi) * wave * (1 - sine)


@step
def _add_hollow(x: Record, out: Record, n: Record, my: Record, mz: Record, t: Record) -> None:
    if any_above_zero(x.hollow):
        for i in range(LANES):
            f, omega_0 = t.factor[i], x.omega_0[i]
            total = hollow_member_sum(
                f * n[i], f * omega_0 * my[i], f * omega_0 * mz[i], out.psi_c[i], omega_0
            )
            t.value[i] += x.hollow[i] * total


@step
def _add_flexural(
    hollow: Record, minor: Record, n: Record, n_T: Record, m: Record, xi_c: Record, eta_c: Record, t: Record
) -> None:
    """6.60 with the share `minor`, and 6.59 with what is left to an open section."""
    rows = 0
    for i in range(LANES):
        rows += hollow[i] + minor[i] < 1
    if rows:
        for i in range(LANES):
            f = t.factor[i]
            t.value[i] += max(1 - (hollow[i] + minor[i]), 0.0) * flexural_sum(f * n[i], f * m[i], xi_c[i])
    if any_above_zero(minor):
        for i in range(LANES):
            f = t.factor[i]
            t.value[i] += minor[i] * minor_axis_sum(f * n_T[i], f * m[i], eta_c[i], xi_c[i])


@step
def _add_lateral(share: Record, terms: LateralTerms, t: Record) -> None:
    """6.63, whose last term is raised where the minor moment can tip the member."""
    n, major, minor, minor_LT, eta_c, gamma_c, xi_c = terms
    if not any_above_zero(share):
        return
    tips = 0
    for i in range(LANES):
        f = t.factor[i]
        t.value[i] += share[i] * lateral_torsional_sum(
            f * n[i], f * major[i], f * minor[i], eta_c[i], gamma_c[i], xi_c[i]
        )
        tips += not (minor_LT[i] <= minor[i] * (1 + 1e-14))  # NaN goes through
    if tips:
        for i in range(LANES):
            f = t.factor[i]
            t.value[i] += share[i] * max(
                minor_tipping(f * minor_LT[i], xi_c[i]) - power(f * minor[i], xi_c[i]), 0.0
            )


@step
def member_sum(check: int, x: Record, out: Record, crest: Record, r: Record, t: Record) -> None:
    """Leave in `t.value` the sum of a check, for `t.factor` times the ratios `r`. `out` has the exponents."""
    t.value.fill(0.0)
    if check == ABOUT_Y:
        _add_flexural(x.hollow, x.share_6_60_y, r.n_y, r.n_yT, r.my, out.xi_yc, out.eta_yc, t)
    elif check == ABOUT_Z:
        _add_flexural(x.hollow, x.share_6_60_z, r.n_z, r.n_zT, r.mz, out.xi_zc, out.eta_zc, t)
    if check != LATERAL:
        _add_hollow(x, out, r.n, r.my, r.mz, t)
        return
    _add_hollow(x, out, r.n, r.my_LT, r.mz_LT, t)
    _add_lateral(x.share_6_63_y, (r.n_zT, r.my_LT, r.mz, r.mz_LT, out.eta_zc, x.gamma_0, out.xi_zc), t)
    _add_lateral(x.share_6_63_z, (r.n_yT, r.mz_LT, r.my, r.my_LT, out.eta_yc, x.xi_0, out.xi_yc), t)
    if any_above_zero(x.share_own):
        for i in range(LANES):  # it takes no credit for the moment diagram beyond that in Mcr
            f = t.factor[i]
            t.value[i] += x.share_own[i] * unsymmetrical_sum(
                f * crest.n[i], f * crest.my_LT[i], f * crest.mz_LT[i]
            )
