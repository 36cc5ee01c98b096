"""The three checks of a beam-column (EN 1999-1-1:2007, 6.3.3): their worst sections and load factors.

The lateral-torsional check is also held to the beam's own check, and to the elastic buckling of the member
under all the actions together.
"""

import math
from typing import NamedTuple

from kernels.eurocode9.column import MODE_T, MODE_Y, MODE_Z
from kernels.eurocode9.member_sums import (
    ABOUT_Y,
    ABOUT_Z,
    EXPONENTS,
    LATERAL,
    MEMBER,
    SCOPE,
    exponents,
    member_sum,
    ratios_along,
    ratios_at_crest,
)
from kernels.eurocode9.searches import (
    GRID_POINTS,
    MOST_TRIALS,
    REFINEMENTS,
    any_above_zero,
    next_factor,
    next_place,
)
from kernels.eurocode9.sums import elastic_sum, minor_tipping
from kernels.mechanics.coupling import critical_ratio, uniform_critical_moment
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.elementary import power
from kernels.runtime.lanes import LANES, Feed, Record, Records, force_store, lanes, load, pick, store

BY_SUM, BY_MOMENT_ALONE, BY_ELASTIC_BUCKLING = 0.0, 1.0, 2.0

# The critical loads and moments are those of the member without a cross weld; Ncr is the least of the loads.
ELASTIC = "gamma_M1 Ncr Ncr_y Ncr_z Ncr_T Mcr_y Mcr_z i_s ys_p zs_p yj_p zj_p"
INTERACTION_IN = lanes(*MEMBER, SCOPE, ELASTIC)
WORKING_OUT = lanes(EXPONENTS, "elastic_ratio")
# `place` is x/L of the worst section, and `mode` the column's mode that counts there. `bound` is one of BY_*.
CHECK_OUT = lanes("U load_factor place mode bound")

_MOST_SEARCHES = 8


class Wanted(NamedTuple):
    """The work that a call asks for. Each of the first three has an entry for each check."""

    sums: tuple[bool, bool, bool]
    load_factors: tuple[bool, bool, bool]
    working: bool  # the elastic ratio, even where it cannot govern, and the modes
    whole_member: bool  # and not just the section at a cross weld, which cannot buckle by itself


class Scratch(NamedTuple):
    ratios: Records  # at the crest, and at the section on trial
    trials: Records


@step
def _varies(x: Record, crest: Record) -> bool:
    rows = 0
    for i in range(LANES):
        rows += (x.psi[i] != 1) & (crest.my[i] > 0)
    return rows > 0


@step
def _at_worst_section(check: int, x: Record, out: Record, crest: Record, here: Record, t: Record) -> None:
    """Leave `t.x`, `t.value` and the ratios `here` at the section with the largest sum."""
    t.x.fill(0.0)
    for trial in range(GRID_POINTS + REFINEMENTS + 1):
        if trial == GRID_POINTS + REFINEMENTS:
            for i in range(LANES):  # a uniform moment is worst at midspan, whatever the rounding
                t.x[i] = force_store(pick((x.psi[i] != 1) & (crest.my[i] > 0), t.x[i], 0.5))
        ratios_along(x, crest, t, here)
        member_sum(check, x, out, crest, here, t)
        if trial < GRID_POINTS + REFINEMENTS:
            next_place(t, trial)


@step
def _is_at_limit(t: Record) -> bool:
    rows = 0
    for i in range(LANES):
        rows += (t.value[i] > 0) & (abs(t.value[i] - 1) > 1e-7)
    return rows == 0


@step
def _check(
    check: int, x: Record, out: Record, work: Scratch, varies: bool, wanted: Wanted, result: Record
) -> None:
    """The load factor is found at one section; then the worst section is found again, until it stays."""
    crest, t = work.ratios[0], work.trials[0]
    here = work.ratios[1 if varies else 0]
    t.factor.fill(1.0)
    for search in range(_MOST_SEARCHES):
        if varies:
            _at_worst_section(check, x, out, crest, here, t)
        else:
            member_sum(check, x, out, crest, here, t)
        if search == 0:
            for i in range(LANES):
                result.U[i], result.place[i], result.bound[i] = t.value[i], pick(varies, t.x[i], 0.5), BY_SUM
            if wanted.working:
                _name_modes(check, x, here, result)
        if not wanted.load_factors[check]:
            return
        is_last = not varies or _is_at_limit(t)
        for trial in range(MOST_TRIALS):
            if not next_factor(t, trial):
                break
            member_sum(check, x, out, crest, here, t)
        if is_last:
            break
    for i in range(LANES):
        U = result.U[i]
        result.load_factor[i] = pick(U > 0, t.factor[i], pick(U == 0, math.inf, math.nan))


@step
def _name_modes(check: int, x: Record, r: Record, result: Record) -> None:
    """The weakest of the modes that the check's chief sum takes. A tie goes to flexure."""
    for i in range(LANES):
        if check == LATERAL:
            with_y, with_z, with_T = x.share_6_63_y[i] <= 0.5, x.share_6_63_z[i] <= 0.5, True
        else:
            hollow, about_y = x.hollow[i] > 0.5, check == ABOUT_Y
            minor = pick(about_y, x.share_6_60_y[i], x.share_6_60_z[i]) > 0.5
            with_y, with_z, with_T = hollow | about_y, hollow | (not about_y), hollow | minor
        y, z, T = pick(with_y, r.n_y[i], -1.0), pick(with_z, r.n_z[i], -1.0), pick(with_T, r.n_T[i], -1.0)
        result.mode[i] = MODE_T if T > max(y, z) * (1 + 1e-9) else (MODE_Z if z > y * (1 + 1e-9) else MODE_Y)


@formula
def _hold(result: Record, i: int, U: float, load_factor: float, bound: float) -> None:
    """Hold a check to one more bound. A null stays null."""
    governs = load_factor * (1 + 1e-9) < result.load_factor[i]
    result.U[i] = force_store(pick(U > result.U[i], U, result.U[i]))
    result.bound[i] = force_store(pick(governs, bound, result.bound[i]))
    result.load_factor[i] = force_store(
        pick(load_factor < result.load_factor[i], load_factor, result.load_factor[i])
    )


@formula
def _alone(x: Record, i: int, m: float, major: tuple[float, float], minor: tuple[float, float]) -> float:
    """The lateral sums of one moment. The pairs are share and exponent of 6.63, by its axis's role."""
    by_6_63 = major[0] * power(m, major[1]) + minor[0] * minor_tipping(m, minor[1])
    return float(by_6_63 + x.share_own[i] * m + x.hollow[i] * power(m, 1.7 * 0.6))


@step
def _hold_to_moments_alone(x: Record, out: Record, crest: Record, result: Record) -> None:
    """6.54. Mcr already allows for the moment diagram, and 6.62 is a little lenient at a cross weld."""
    rows = 0
    for i in range(LANES):
        rows += (x.psi[i] != 1) | ((x.hollow[i] > 0) & (x.omega_0[i] < 1))
    for about_z in range(2 if rows else 0):
        for i in range(LANES):
            upright, lying = x.share_6_63_y[i], x.share_6_63_z[i]
            m = pick(about_z > 0, crest.mz_b[i], crest.my_b[i])
            major = pick(about_z > 0, lying, upright), pick(about_z > 0, x.xi_0[i], x.gamma_0[i])
            minor = pick(about_z > 0, upright, lying), pick(about_z > 0, out.xi_zc[i], out.xi_yc[i])
            _hold(result, i, _alone(x, i, m, major, minor), 1 / m, BY_MOMENT_ALONE)


@formula
def _dunkerley(x: Record, i: int) -> float:
    """The sum of each action over its own critical value, which the elastic ratio cannot exceed."""
    moments = pick(x.My[i] != 0, abs(x.My[i]) / x.Mcr_y[i], 0.0) + pick(
        x.Mz[i] != 0, abs(x.Mz[i]) / x.Mcr_z[i], 0.0
    )
    return float(x.gamma_M1[i] * (max(x.N[i], 0.0) / x.Ncr[i] + moments))


@step
def _hold_to_elastic_buckling(x: Record, wanted: Wanted, out: Record, result: Record) -> None:
    """Each moment enters as the uniform one that is as near to its own critical value."""
    rows = 0
    for i in range(LANES):
        most = _dunkerley(x, i)
        out.elastic_ratio[i] = most
        near = most * result.load_factor[i] > 1
        rows += (min(most * most, most) > result.U[i]) | (wanted.load_factors[LATERAL] & near)
    if rows == 0 and not wanted.working:
        return
    for i in range(LANES):
        y, z, T, i_s, yj, zj = x.Ncr_y[i], x.Ncr_z[i], x.Ncr_T[i], x.i_s[i], x.yj_p[i], x.zj_p[i]
        My = x.My[i] * uniform_critical_moment(z, T, i_s, zj if x.My[i] > 0 else -zj) / x.Mcr_y[i]
        Mz = x.Mz[i] * uniform_critical_moment(y, T, i_s, yj if x.Mz[i] > 0 else -yj) / x.Mcr_z[i]
        actions = max(x.N[i], 0.0), pick(x.My[i] != 0, My, 0.0), pick(x.Mz[i] != 0, Mz, 0.0)
        ratio = x.gamma_M1[i] * critical_ratio(actions, (y, z, T), (x.ys_p[i], x.zs_p[i]), (yj, zj), i_s)
        ratio = min(max(ratio, 0.0), out.elastic_ratio[i])
        out.elastic_ratio[i] = force_store(ratio)
        _hold(result, i, elastic_sum(ratio), 1 / ratio, BY_ELASTIC_BUCKLING)


@kernel
def interaction(
    feed: Feed, inputs: Records, work: Scratch, wanted: Wanted, working: Records, checks: Records
) -> None:
    """`checks` has a record for flexural buckling about y, about z, and lateral-torsional buckling."""
    x, out = inputs[0], working[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        exponents(x, out)
        ratios_at_crest(x, work.ratios[0])
        varies = _varies(x, work.ratios[0])
        for check in range(3):
            if wanted.sums[check]:
                takes_My = check != ABOUT_Z or any_above_zero(x.hollow)
                _check(check, x, out, work, varies and takes_My, wanted, checks[check])
        if wanted.sums[LATERAL]:
            _hold_to_moments_alone(x, out, work.ratios[0], checks[LATERAL])
            if wanted.whole_member:
                _hold_to_elastic_buckling(x, wanted, out, checks[LATERAL])
        store(feed, start)
