"""Flexural, torsional and torsional-flexural buckling of a column (6.3.1, Annex I).

`column_constants` runs once for a section and material; `column_buckling` is the loop over lengths.
"""

import math

from kernels.eurocode9.resistance import chi, omega_x
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.elementary import exp, power, sin_pi
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, pick, renewed, store

# An offset below this share of the polar radius is the rounding of a symmetric drawing.
SYMMETRY = 1e-3

CONSTANTS_IN = lanes(
    "E G fo gamma_M1 A Iy_p Iz_p It Iw ys_p zs_p yj_p zj_p top_p bottom_p right_p left_p",
    "A_eff A_local A_haz radiating asymmetry",
)
# euler_* are critical loads times the square of the buckling length, and slender_* are λ over that length.
# squash_* are A·fo with the area of the mode, and design_* are those over γM1.
_CONSTANTS = (
    "euler_y euler_z euler_T twist couple_y couple_z slender_y slender_z squash_T design design_T",
    "k1_y k1_z A1_ratio",
)
CONSTANTS_OUT = lanes(*_CONSTANTS, "i_s mirrored_y mirrored_z")
COLUMN_IN = lanes(
    *_CONSTANTS,
    "Lcr_y Lcr_z Lcr_T alpha_F lambda_0_F alpha_T lambda_0_T hollow welded group N_c_Rd",
    "omega_0 located place_y place_z place_T",
)
COLUMN_OUT = lanes(
    "Ncr_y Ncr_z Ncr_T Ncr_TF lambda_y lambda_z lambda_T chi_y chi_z chi_T",
    "N_b_y_Rd N_b_z_Rd N_b_T_Rd N_b_Rd mode",
    "kappa_y kappa_z k1_factor_y k1_factor_z k1_factor_T omega_y omega_z omega_T",
)


@formula
def _fibre_asymmetry(one: float, other: float) -> float:
    psi = (one - other) / (one + other)
    return psi * psi


@step
def _constants(x: Record, out: Record) -> None:
    for i in range(LANES):
        ys2, zs2, stiffness = x.ys_p[i] * x.ys_p[i], x.zs_p[i] * x.zs_p[i], math.pi**2 * x.E[i]
        is2 = (x.Iy_p[i] + x.Iz_p[i]) / x.A[i] + ys2 + zs2
        noise, inverse = SYMMETRY**2 * is2, 1 / is2
        out.euler_y[i], out.euler_z[i] = stiffness * x.Iy_p[i], stiffness * x.Iz_p[i]
        out.euler_T[i], out.twist[i] = stiffness * x.Iw[i] * inverse, x.G[i] * x.It[i] * inverse
        out.couple_y[i] = ys2 * inverse if ys2 > noise else 0.0
        out.couple_z[i] = zs2 * inverse if zs2 > noise else 0.0
        out.i_s[i] = math.sqrt(is2)
        out.mirrored_y[i] = 1.0 if max(zs2, x.zj_p[i] * x.zj_p[i]) <= noise else 0.0
        out.mirrored_z[i] = 1.0 if max(ys2, x.yj_p[i] * x.yj_p[i]) <= noise else 0.0
    for i in range(LANES):
        softened, effective, fo = x.A_haz[i], x.A_eff[i], x.fo[i]
        area_T, squash, yielding = (
            pick(x.radiating[i] > 0, softened, effective),
            x.A_local[i] * fo,
            fo / x.gamma_M1[i],
        )
        out.squash_T[i], out.design[i], out.design_T[i] = (
            area_T * fo,
            x.A_local[i] * yielding,
            area_T * yielding,
        )
        out.slender_y[i], out.slender_z[i] = (
            math.sqrt(squash / out.euler_y[i]),
            math.sqrt(squash / out.euler_z[i]),
        )
        out.k1_y[i] = x.asymmetry[i] * _fibre_asymmetry(x.top_p[i], x.bottom_p[i])
        out.k1_z[i] = x.asymmetry[i] * _fibre_asymmetry(x.right_p[i], x.left_p[i])
        out.A1_ratio[i] = softened / x.A[i]


@kernel
def column_constants(feed: Feed, inputs: Records, results: Records) -> None:
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _constants(inputs[0], results[0])
        store(feed, start)


@formula
def coupled_load(Ncr: float, Ncr_T: float, couple: float) -> float:
    """The lower root of (Ncr - N)(Ncr_T - N) = couple·N², in a form that is exact at a double root."""
    product, difference = Ncr * Ncr_T, Ncr - Ncr_T
    return 2 * product / (Ncr + Ncr_T + math.sqrt(difference * difference + 4 * couple * product))


@formula
def k1(coefficient: float, slenderness: float) -> float:
    """The allowance for asymmetry of ENV 1999-1-1, Table 5.5; `coefficient` is c·ψ²."""
    square = slenderness * slenderness
    return 1 - coefficient * square / ((1 + square) * (1 + slenderness) * (1 + slenderness))


@formula
def kappa(slenderness: float, A1_ratio: float, class_B: float) -> float:
    """The allowance for longitudinal welds, Table 6.5."""
    dip = power(slenderness, (1.4 if class_B else 1.3) * (1 - slenderness))
    A = 1 - (1 - A1_ratio) * exp(-math.log(10) * slenderness) - (0.05 + 0.1 * A1_ratio) * dip
    B = 1 + 0.04 * power(4 * slenderness, 0.5 - slenderness) - 0.22 * dip if slenderness > 0.2 else 1.0
    return min(B if class_B else A, 1.0)


@step
def _cubic(x: Record, out: Record) -> None:
    """Without symmetry all three modes couple. Laguerre's method climbs from 0 to the lowest root."""
    for i in range(LANES):
        out.Ncr_TF[i] = renewed(0.0 if x.couple_y[i] * x.couple_z[i] > 0 else out.Ncr_TF[i])
    for _ in range(12):
        for i in range(LANES):
            N, a, b = out.Ncr_TF[i], x.couple_y[i], x.couple_z[i]
            y, z, T = out.Ncr_y[i] - N, out.Ncr_z[i] - N, out.Ncr_T[i] - N
            mixed = a * z + b * y
            value = y * z * T - N * N * mixed
            fall = y * z + y * T + z * T + 2 * N * mixed - N * N * (a + b)
            bend = 2 * (y + z + T - mixed) + 4 * N * (a + b)
            climb = 3 * value / (fall + math.sqrt(max(4 * fall * fall - 6 * value * bend, 0.0)))
            out.Ncr_TF[i] = N + (climb if a * b > 0 else 0.0)


@step
def _critical_loads(x: Record, out: Record) -> None:
    single = double = 0
    for i in range(LANES):
        y, z, T = x.Lcr_y[i] * x.Lcr_y[i], x.Lcr_z[i] * x.Lcr_z[i], x.Lcr_T[i] * x.Lcr_T[i]
        inverse = 1 / (y * z * T)  # divisions are most of the time, and one serves for three
        out.Ncr_y[i], out.Ncr_z[i] = x.euler_y[i] * (z * T * inverse), x.euler_z[i] * (y * T * inverse)
        out.Ncr_T[i] = out.Ncr_TF[i] = x.twist[i] + x.euler_T[i] * (y * z * inverse)
        single += x.couple_y[i] + x.couple_z[i] > 0
        double += x.couple_y[i] * x.couple_z[i] > 0
    if single:
        for i in range(LANES):
            # The flexure that does not couple keeps its own root, and its own curve.
            y, z, T, couple = out.Ncr_y[i], out.Ncr_z[i], out.Ncr_T[i], x.couple_y[i] + x.couple_z[i]
            root = coupled_load(pick(x.couple_y[i] > 0, y, z), T, couple)
            out.Ncr_TF[i] = root if couple > 0 else T
    if double:
        _cubic(x, out)


@formula
def _at_cross_weld(x: Record, i: int) -> bool:
    return bool((x.omega_0[i] < 1) | (x.place_y[i] != 0.5) | (x.place_z[i] != 0.5) | (x.place_T[i] != 0.5))


@formula
def _govern(x: Record, out: Record, i: int) -> None:
    y, z, T = out.N_b_y_Rd[i], out.N_b_z_Rd[i], out.N_b_T_Rd[i]
    out.N_b_Rd[i] = min(min(y, z), min(T, x.N_c_Rd[i]))
    # A tie goes to flexure, and then to the more slender axis, whatever the rounding.
    leans_to_z = out.lambda_z[i] > out.lambda_y[i] * (1 + 1e-9)
    about_z = z < y * (1 + 1e-9 if leans_to_z else 1 - 1e-9)
    out.mode[i] = 2.0 if T < min(y, z) * (1 - 1e-9) else (1.0 if about_z else 0.0)


@step
def _allowances(x: Record, out: Record) -> None:
    """k1, κ and ωx, each only if a row of the block has one."""
    asymmetric = welded = cross_welded = 0
    for i in range(LANES):
        asymmetric += x.k1_y[i] + x.k1_z[i] > 0
        welded += x.welded[i] > 0
        cross_welded += _at_cross_weld(x, i)
    if asymmetric:
        for i in range(LANES):
            y, z = k1(x.k1_y[i], out.lambda_y[i]), k1(x.k1_z[i], out.lambda_z[i])
            T = k1(max(x.k1_y[i], x.k1_z[i]), out.lambda_T[i])
            out.k1_factor_y[i], out.k1_factor_z[i], out.k1_factor_T[i] = y, z, T
            out.N_b_y_Rd[i] *= y
            out.N_b_z_Rd[i] *= z
            out.N_b_T_Rd[i] *= T
    if welded:
        for i in range(LANES):
            y, z = (
                kappa(out.lambda_y[i], x.A1_ratio[i], x.group[i]),
                kappa(out.lambda_z[i], x.A1_ratio[i], x.group[i]),
            )
            y, z = (y, z) if x.welded[i] else (1.0, 1.0)
            out.kappa_y[i], out.kappa_z[i] = y, z
            out.N_b_y_Rd[i] *= y
            out.N_b_z_Rd[i] *= z
    if cross_welded:
        for i in range(LANES):
            omega_0 = x.omega_0[i]
            y = omega_x(omega_0, out.chi_y[i], sin_pi(x.place_y[i]))
            z = omega_x(omega_0, out.chi_z[i], sin_pi(x.place_z[i]))
            T = omega_x(omega_0, out.chi_T[i], sin_pi(x.place_T[i]))
            out.omega_y[i], out.omega_z[i], out.omega_T[i] = y, z, T
            out.N_b_y_Rd[i] *= y
            out.N_b_z_Rd[i] *= z
            out.N_b_T_Rd[i] *= T
    for i in range(LANES):
        _govern(x, out, i)


@step
def _reduce(x: Record, out: Record) -> bool:
    """The resistances without allowances, and whether any row needs one."""
    allowances = 0
    for i in range(LANES):
        # A hollow section's coupled root is flexure in all but name.
        out.lambda_T[i] = math.sqrt(x.squash_T[i] / pick(x.hollow[i] > 0, out.Ncr_T[i], out.Ncr_TF[i]))
        out.lambda_y[i], out.lambda_z[i] = x.slender_y[i] * x.Lcr_y[i], x.slender_z[i] * x.Lcr_z[i]
        out.k1_factor_y[i] = out.k1_factor_z[i] = out.k1_factor_T[i] = 1.0
        out.kappa_y[i] = out.kappa_z[i] = out.omega_y[i] = out.omega_z[i] = out.omega_T[i] = 1.0
        allowances += (x.k1_y[i] + x.k1_z[i] + x.welded[i] > 0) | _at_cross_weld(x, i)
    for i in range(LANES):
        y = chi(out.lambda_y[i] * x.located[i], x.alpha_F[i], x.lambda_0_F[i])
        z = chi(out.lambda_z[i] * x.located[i], x.alpha_F[i], x.lambda_0_F[i])
        T = chi(out.lambda_T[i] * x.located[i], x.alpha_T[i], x.lambda_0_T[i])
        out.chi_y[i], out.chi_z[i], out.chi_T[i] = y, z, T
        out.N_b_y_Rd[i], out.N_b_z_Rd[i] = y * x.design[i], z * x.design[i]
        out.N_b_T_Rd[i] = T * x.design_T[i]
        _govern(x, out, i)
    return allowances > 0


@kernel
def column_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """`located` is √ω0 for the section at a cross weld of known place, else 1; place_* is x/Lcr there."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _critical_loads(x, out)
        if _reduce(x, out):
            _allowances(x, out)
        store(feed, start)
