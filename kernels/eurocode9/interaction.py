"""The interaction sums of 6.2.9 and 6.3.3, and the factor on the actions that brings them to 1.

Every sum has the form  n^e_n + scale·(m^e_m + m2^e_m2)^p.  The moment m may vary along the member, and
ωx and ωxLT make n and m linear in s = sin(πx/L). So one routine evaluates, searches and solves them all.
"""

import math

from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.elementary import exp, log, sin_pi
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, lanes, load, pick, renewed, store

# N_b_* hold ωx at a cross weld, and lateral_* are χ_LT·ωxLT. wave_* are 1 if the mode is a half sine over L.
# `hollow_scale` is ω0^(1.7·0.6 - 1), which takes ω0 out of the bracket of 6.62.
INTERACTION_IN = lanes(
    "N_Ed My_Ed Mz_Ed psi omega_0 N_c_Rd N_t_Rd My_Rd Mz_Rd My_fracture Mz_fracture alpha_y alpha_z",
    "simple hollow hollow_scale doubly_symmetric z_is_major",
    "N_b_y N_b_z N_b_T chi_y chi_z chi_T lateral_y lateral_z wave_y wave_z wave_T wave_LT",
)
INTERACTION_OUT = lanes(
    "U_section U_y U_z U_LT load_factor_section load_factor_y load_factor_z load_factor_LT",
    "xi_0 eta_0 gamma_0 psi_0",
    "n_y n_z n_T my mz my_LT",
)
# n is the larger of two modes. Each of them, and m, is a + b·s.
SUM = lanes(
    "n_a n_b other_a other_b e_n m_a m_b e_m m2 e_m2 p scale psi",
    "factor x s axial major minor bending value logarithm",
    "best best_x previous peak low high load_factor",
)
SECTION_LINEAR, SECTION_BIAXIAL, ABOUT_Y, ABOUT_Z, LATERAL, LATERAL_ALONE, LATERAL_ABOUT_Z = range(7)
SUMS = 7

Mode = tuple[float, float, float]  # n at the crest, χ, and wave

_GRID = 8
_GOLDEN = (3 - math.sqrt(5)) / 2


@step
def _raise(base: Record, exponent: Record, logarithm: Record) -> None:
    """`power` in two loops, whose shorter chains of operations overlap better."""
    for i in range(LANES):
        logarithm[i] = exponent[i] * log(base[i])
    for i in range(LANES):
        result = exp(logarithm[i])
        base[i] = renewed(pick(base[i] > 0, result, base[i]))


@step
def _evaluate(t: Record) -> None:
    """The sum at `x`, a fraction of the length from the end with the larger moment."""
    with_axial = with_major = with_minor = bracketed = 0
    for i in range(LANES):
        s, factor = t.s[i], t.factor[i]
        t.axial[i] = factor * max(t.n_a[i] + t.n_b[i] * s, t.other_a[i] + t.other_b[i] * s)
        t.major[i] = factor * (t.m_a[i] + t.m_b[i] * s) * (1 - (1 - t.psi[i]) * t.x[i])
        t.minor[i] = factor * t.m2[i]
        with_axial += t.axial[i] > 0
        with_major += (t.major[i] > 0) & (t.e_m[i] != 1)
        with_minor += (t.minor[i] > 0) & (t.e_m2[i] != 1)
        bracketed += t.p[i] != 1
    if with_axial:
        _raise(t.axial, t.e_n, t.logarithm)
    if with_major:
        _raise(t.major, t.e_m, t.logarithm)
    if with_minor:
        _raise(t.minor, t.e_m2, t.logarithm)
    for i in range(LANES):
        t.bending[i] = t.major[i] + t.minor[i]
    if bracketed:
        _raise(t.bending, t.p, t.logarithm)
    for i in range(LANES):
        t.bending[i] *= t.scale[i]
        t.value[i] = t.axial[i] + t.bending[i]


@step
def _evaluate_along(t: Record) -> None:
    for i in range(LANES):
        t.s[i] = sin_pi(t.x[i])
    _evaluate(t)


@step
def _search(t: Record) -> None:
    """Leave `x` at the worst section. It is in the first half, where the moment is larger and s the same."""
    spacing = 0.5 / _GRID
    for point in range(_GRID + 1):
        t.x.fill(point * spacing)
        _evaluate_along(t)
        for i in range(LANES):
            # The end may be a peak of its own, so refine the highest crest that lies further in.
            value = t.value[i]
            crest = (point == 0) | ((value >= t.previous[i]) & ((t.best_x[i] == 0) | (value > t.best[i])))
            t.best[i] = renewed(pick(crest, value, t.best[i]))
            t.best_x[i] = renewed(pick(crest, t.x[i], t.best_x[i]))
            t.peak[i], t.previous[i] = renewed(pick(point == 0, value, t.peak[i])), value
    for i in range(LANES):
        t.low[i], t.high[i] = max(t.best_x[i] - spacing, 0.0), min(t.best_x[i] + spacing, 0.5)
    for _ in range(29):
        for i in range(LANES):
            x, below, above = t.best_x[i], t.best_x[i] - t.low[i], t.high[i] - t.best_x[i]
            t.x[i] = x + _GOLDEN * (above if above > below else -below)
        _evaluate_along(t)
        for i in range(LANES):
            better, trial, best_x = t.value[i] > t.best[i], t.x[i], t.best_x[i]
            kept, dropped = pick(better, trial, best_x), pick(better, best_x, trial)
            t.low[i] = renewed(pick(dropped < kept, dropped, t.low[i]))
            t.high[i] = renewed(pick(dropped < kept, t.high[i], dropped))
            t.best_x[i], t.best[i] = renewed(kept), renewed(max(t.best[i], t.value[i]))
    for i in range(LANES):
        t.x[i] = 0.5 if t.psi[i] == 1 else (0.0 if t.peak[i] > t.best[i] else t.best_x[i])
    _evaluate_along(t)


@step
def _worst(t: Record) -> None:
    varying = 0
    for i in range(LANES):
        t.x[i], t.s[i] = 0.5, 1.0
        varying += t.psi[i] != 1
    if varying:
        _search(t)
    else:
        _evaluate(t)


@step
def _solve(t: Record) -> None:
    """Newton's method on ln U against ln factor, which is convex and nearly straight."""
    for _ in range(20):
        moving = 0
        for i in range(LANES):
            value, moments = t.value[i], t.major[i] + t.minor[i]
            bending_slope = t.p[i] * (t.e_m[i] * t.major[i] + t.e_m2[i] * t.minor[i]) / (moments + 1e-300)
            slope = (t.e_n[i] * t.axial[i] + bending_slope * t.bending[i]) / value
            factor = t.factor[i] * exp(-log(value) / slope)
            t.factor[i] = factor if value > 0 else 0.0
            t.load_factor[i] = factor if value > 0 else math.inf
            moving += (abs(value - 1) > 1e-8) & (value > 0)  # the next error is the square of this one
        if moving == 0:
            break
        _worst(t)


@formula
def _exponent(x: Record, i: int, base: float, chi: float) -> float:
    return pick(x.simple[i] > 0, 0.8, max(base * chi, 0.8))


@formula
def _tips_about_z(x: Record, i: int) -> bool:
    return bool((x.z_is_major[i] > 0) & (x.Mz_Ed[i] != 0))


@formula
def _wave(ratio: float, chi: float, wave: float) -> tuple[float, float]:
    """A term at the crest of the buckle, as a + b·s: ωx = 1/(χ + (1 - χ)·s)."""
    b = ratio * (1 - chi) * wave
    return ratio - b, b


@formula
def _either(condition: bool, one: Mode, other: Mode) -> Mode:
    return (
        pick(condition, one[0], other[0]),
        pick(condition, one[1], other[1]),
        pick(condition, one[2], other[2]),
    )


@formula
def _set_moments(
    x: Record, t: Record, i: int, m: tuple[float, float], e_m: float, m2: float, e_m2: float, psi: float
) -> None:
    hollow = x.hollow[i] > 0  # 6.62
    t.e_m[i], t.e_m2[i], t.p[i] = pick(hollow, 1.7, e_m), pick(hollow, 1.7, e_m2), pick(hollow, 0.6, 1.0)
    t.m_a[i], t.m_b[i], t.m2[i], t.psi[i], t.factor[i] = m[0], m[1], m2, psi, 1.0
    t.scale[i] = pick(hollow, x.hollow_scale[i], 1.0)


@step
def _basic_exponents(x: Record, out: Record) -> None:
    """6.42 and 6.43."""
    for i in range(LANES):
        y, z = (1.0, 1.0) if x.simple[i] else (min(x.alpha_y[i], 1.25), min(x.alpha_z[i], 1.25))
        out.xi_0[i], out.gamma_0[i] = clamp(y * y, 1.0, 1.56), clamp(z * z, 1.0, 1.56)
        out.eta_0[i], out.psi_0[i] = clamp(y * y * z * z, 1.0, 2.0), clamp(y * z, 1.0, 1.3)


@step
def _section_sum(x: Record, out: Record, t: Record, biaxial: bool) -> None:
    """6.40 or 6.41; 6.43 for a hollow section."""
    for i in range(LANES):
        N, omega_0, hollow = x.N_Ed[i], x.omega_0[i], x.hollow[i] > 0
        t.n_a[i] = abs(N) / pick(N > 0, omega_0 * x.N_c_Rd[i], x.N_t_Rd[i])
        t.e_n[i] = pick(hollow, out.psi_0[i], pick(biaxial, out.eta_0[i], out.xi_0[i]))
        t.m_a[i] = abs(x.My_Ed[i]) / min(omega_0 * x.My_Rd[i], x.My_fracture[i])
        t.m2[i] = abs(x.Mz_Ed[i]) / min(omega_0 * x.Mz_Rd[i], x.Mz_fracture[i]) if hollow | biaxial else 0.0
        t.e_m[i] = 1.7 if hollow else (out.gamma_0[i] if biaxial else 1.0)
        t.e_m2[i], t.p[i] = (1.7, 0.6) if hollow else (out.xi_0[i], 1.0)
        t.scale[i] = t.psi[i] = t.factor[i] = 1.0


@step
def _ratios(x: Record, out: Record) -> None:
    """The actions over the member's resistances. Tension has no part in buckling."""
    for i in range(LANES):
        N, my = max(x.N_Ed[i], 0.0), abs(x.My_Ed[i]) / x.My_Rd[i]
        out.n_y[i], out.n_z[i], out.n_T[i] = N / x.N_b_y[i], N / x.N_b_z[i], N / x.N_b_T[i]
        out.my[i], out.mz[i] = my / x.omega_0[i], abs(x.Mz_Ed[i]) / (x.omega_0[i] * x.Mz_Rd[i])
        out.my_LT[i] = pick(my > 0, my / x.lateral_y[i], 0.0)


@step
def _axial_term(x: Record, out: Record, t: Record, which: int) -> None:
    """The weaker of two modes: y and z if hollow; else one flexure, and torsion in 6.60 and 6.63."""
    about_y, acting = which in (ABOUT_Y, LATERAL_ABOUT_Z), 0.0 if which == LATERAL_ALONE else 1.0
    for i in range(LANES):
        hollow = x.hollow[i] > 0
        y, z = (out.n_y[i], x.chi_y[i], x.wave_y[i]), (out.n_z[i], x.chi_z[i], x.wave_z[i])
        T = out.n_T[i], x.chi_T[i], x.wave_T[i]
        twists = (which >= LATERAL) | ((which == ABOUT_Z) & (x.doubly_symmetric[i] > 0))
        first = _either(about_y | hollow, y, z)
        second = _either(hollow, z, _either(twists, T, first))
        t.n_a[i], t.n_b[i] = _wave(acting * first[0], first[1], first[2])
        t.other_a[i], t.other_b[i] = _wave(acting * second[0], second[1], second[2])
        base = pick(hollow, 1.3, pick(twists, out.eta_0[i], out.xi_0[i]))
        t.e_n[i] = _exponent(x, i, base, min(first[1], second[1]))


@step
def _moment_terms(x: Record, out: Record, t: Record, which: int) -> None:
    if which == ABOUT_Y:  # 6.59
        for i in range(LANES):
            _set_moments(x, t, i, (out.my[i], 0.0), 1.0, x.hollow[i] * out.mz[i], 1.0, x.psi[i])
    elif which == ABOUT_Z:  # 6.60, or 6.59 about z
        for i in range(LANES):
            e_m2 = pick(x.doubly_symmetric[i] > 0, _exponent(x, i, out.xi_0[i], x.chi_z[i]), 1.0)
            _set_moments(x, t, i, (x.hollow[i] * out.my[i], 0.0), 1.0, out.mz[i], e_m2, x.psi[i])
    elif which == LATERAL:  # 6.63
        for i in range(LANES):
            m = _wave(out.my_LT[i], pick(out.my[i] > 0, x.lateral_y[i], 1.0), x.wave_LT[i])
            e_m2 = _exponent(x, i, out.xi_0[i], x.chi_z[i])
            _set_moments(x, t, i, m, out.gamma_0[i], out.mz[i], e_m2, x.psi[i])
    elif which == LATERAL_ALONE:  # 6.54: C1 already allows for the shape of the moment diagram
        for i in range(LANES):
            _set_moments(x, t, i, (out.my_LT[i], 0.0), out.gamma_0[i], 0.0, 1.0, 1.0)
            t.scale[i] = 1.0
    else:  # 6.63 with the axes exchanged
        for i in range(LANES):
            m, e_m2 = out.mz[i] * x.omega_0[i] / x.lateral_z[i], _exponent(x, i, out.gamma_0[i], x.chi_y[i])
            _set_moments(x, t, i, (m, 0.0), out.xi_0[i], out.my[i], e_m2, 1.0)
            t.factor[i] = 1.0 if _tips_about_z(x, i) else 0.0


@step
def _is_needed(x: Record, which: int) -> bool:
    """Whether a sum can exceed the others in any row of the block."""
    rows = 0
    for i in range(LANES):
        if which == LATERAL_ALONE:
            rows += (x.psi[i] != 1) | ((x.hollow[i] > 0) & (x.hollow_scale[i] < 1))
        elif which == LATERAL_ABOUT_Z:
            rows += _tips_about_z(x, i)
        else:
            rows += (which != SECTION_BIAXIAL) | (x.hollow[i] == 0)
    return rows > 0


@step
def _keep_larger(U: Record, t: Record) -> None:
    for i in range(LANES):
        U[i] = renewed(max(U[i], t.value[i]))


@step
def _keep_least_factor(factor: Record, t: Record) -> None:
    for i in range(LANES):
        factor[i] = renewed(min(factor[i], t.load_factor[i]))


@kernel
def interaction(feed: Feed, inputs: Records, sums: Records, with_load_factor: bool, results: Records) -> None:
    """Works as many sums as there are records for them: the first two are those of the section."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _basic_exponents(x, out)
        _ratios(x, out)
        for i in range(LANES):
            out.U_section[i] = out.U_y[i] = out.U_z[i] = out.U_LT[i] = 0.0
            out.load_factor_section[i] = out.load_factor_y[i] = math.inf
            out.load_factor_z[i] = out.load_factor_LT[i] = math.inf
        for which in range(len(sums)):
            if not _is_needed(x, which):
                continue
            t = sums[which]
            if which < ABOUT_Y:
                _section_sum(x, out, t, which == SECTION_BIAXIAL)
            else:
                _axial_term(x, out, t, which)
                _moment_terms(x, out, t, which)
            _worst(t)
            member = out.U_y if which == ABOUT_Y else (out.U_z if which == ABOUT_Z else out.U_LT)
            _keep_larger(out.U_section if which < ABOUT_Y else member, t)
            if with_load_factor:
                _solve(t)
                member = (
                    out.load_factor_y
                    if which == ABOUT_Y
                    else (out.load_factor_z if which == ABOUT_Z else out.load_factor_LT)
                )
                _keep_least_factor(out.load_factor_section if which < ABOUT_Y else member, t)
        store(feed, start)
