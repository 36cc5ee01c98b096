"""Flexural, torsional and torsional-flexural buckling of a column (6.3.1, Annex I).

`column_constants` runs once for a section and material; `column_buckling` is the loop over lengths.
"""

import math

from kernels.compile import formula, kernel, step
from kernels.elementary import exp, power, sin_pi
from kernels.lanes import LANES, Feed, Record, Records, lanes, load, store
from kernels.resistance import chi, omega_x

# An offset below this share of the polar radius is the rounding of a symmetric drawing.
SYMMETRY = 1e-3

CONSTANTS_IN = lanes(
    "E G fo A Iy_p Iz_p It Iw ys_p zs_p yj_p zj_p top_p bottom_p right_p left_p",
    "A_eff A_local A_haz radiating asymmetry",
)
# euler_* are critical loads times the square of the buckling length; squash_* are A·fo with the mode's area.
_CONSTANTS = "euler_y euler_z euler_T twist couple_y couple_z squash squash_T k1_y k1_z A1_ratio"
CONSTANTS_OUT = lanes(_CONSTANTS, "i_s mirrored_y mirrored_z")
COLUMN_IN = lanes(
    _CONSTANTS,
    "Lcr_y Lcr_z Lcr_T gamma_M1 alpha_F lambda_0_F alpha_T lambda_0_T hollow welded group N_c_Rd",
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


@kernel
def column_constants(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            ys2, zs2, stiffness = x.ys_p[i] ** 2, x.zs_p[i] ** 2, math.pi**2 * x.E[i]
            is2 = (x.Iy_p[i] + x.Iz_p[i]) / x.A[i] + ys2 + zs2
            noise = SYMMETRY**2 * is2
            out.euler_y[i], out.euler_z[i] = stiffness * x.Iy_p[i], stiffness * x.Iz_p[i]
            out.euler_T[i], out.twist[i] = stiffness * x.Iw[i] / is2, x.G[i] * x.It[i] / is2
            out.couple_y[i], out.couple_z[i] = (
                ys2 / is2 if ys2 > noise else 0.0,
                zs2 / is2 if zs2 > noise else 0.0,
            )
            out.i_s[i] = math.sqrt(is2)
            out.mirrored_y[i] = 1.0 if max(zs2, x.zj_p[i] ** 2) <= noise else 0.0
            out.mirrored_z[i] = 1.0 if max(ys2, x.yj_p[i] ** 2) <= noise else 0.0
        for i in range(LANES):
            out.squash[i] = x.A_local[i] * x.fo[i]
            out.squash_T[i] = (x.A_haz[i] if x.radiating[i] else x.A_eff[i]) * x.fo[i]
            out.k1_y[i] = x.asymmetry[i] * _fibre_asymmetry(x.top_p[i], x.bottom_p[i])
            out.k1_z[i] = x.asymmetry[i] * _fibre_asymmetry(x.right_p[i], x.left_p[i])
            out.A1_ratio[i] = x.A_haz[i] / x.A[i]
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
        out.Ncr_TF[i] = 0.0 if x.couple_y[i] * x.couple_z[i] > 0 else out.Ncr_TF[i]
    for _ in range(12):
        for i in range(LANES):
            N, a, b = out.Ncr_TF[i], x.couple_y[i], x.couple_z[i]
            y, z, T = out.Ncr_y[i] - N, out.Ncr_z[i] - N, out.Ncr_T[i] - N
            mixed = a * z + b * y
            value = y * z * T - N * N * mixed
            fall = y * z + y * T + z * T + 2 * N * mixed - N * N * (a + b)
            bend = 2 * (y + z + T - mixed) + 4 * N * (a + b)
            climb = 3 * value / (fall + math.sqrt(max(4 * fall * fall - 6 * value * bend, 0.0)))
            out.Ncr_TF[i] = N + climb if a * b > 0 else N


@step
def _critical_loads(x: Record, out: Record) -> None:
    single = double = 0
    for i in range(LANES):
        out.Ncr_y[i] = x.euler_y[i] / (x.Lcr_y[i] * x.Lcr_y[i])
        out.Ncr_z[i] = x.euler_z[i] / (x.Lcr_z[i] * x.Lcr_z[i])
        out.Ncr_T[i] = out.Ncr_TF[i] = x.twist[i] + x.euler_T[i] / (x.Lcr_T[i] * x.Lcr_T[i])
        single += x.couple_y[i] + x.couple_z[i] > 0
        double += x.couple_y[i] * x.couple_z[i] > 0
    if single:
        for i in range(LANES):
            # The flexure that does not couple keeps its own root, and its own curve.
            couple = x.couple_y[i] + x.couple_z[i]
            root = coupled_load(out.Ncr_y[i] if x.couple_y[i] > 0 else out.Ncr_z[i], out.Ncr_T[i], couple)
            out.Ncr_TF[i] = root if couple > 0 else out.Ncr_T[i]
    if double:
        _cubic(x, out)


@step
def _allowances(x: Record, out: Record) -> None:
    """k1, κ and ωx, each only if a row of the block has one."""
    asymmetric = welded = cross_welded = 0
    for i in range(LANES):
        asymmetric += x.k1_y[i] + x.k1_z[i] > 0
        welded += x.welded[i] > 0
        cross_welded += (
            (x.omega_0[i] < 1) | (x.place_y[i] != 0.5) | (x.place_z[i] != 0.5) | (x.place_T[i] != 0.5)
        )
        out.k1_factor_y[i] = out.k1_factor_z[i] = out.k1_factor_T[i] = out.kappa_y[i] = out.kappa_z[i] = 1.0
        out.omega_y[i] = out.omega_z[i] = out.omega_T[i] = 1.0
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


@kernel
def column_buckling(feed: Feed, inputs: Records, results: Records) -> None:
    """`located` is √ω0 for the section at a cross weld of known place, else 1; place_* is x/Lcr there."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _critical_loads(x, out)
        for i in range(LANES):
            # A hollow section's coupled root is flexure in all but name.
            Ncr_T = out.Ncr_T[i] if x.hollow[i] else out.Ncr_TF[i]
            y, z = math.sqrt(x.squash[i] / out.Ncr_y[i]), math.sqrt(x.squash[i] / out.Ncr_z[i])
            T = math.sqrt(x.squash_T[i] / Ncr_T)
            out.lambda_y[i], out.lambda_z[i], out.lambda_T[i] = y, z, T
            chi_y = chi(y * x.located[i], x.alpha_F[i], x.lambda_0_F[i])
            chi_z = chi(z * x.located[i], x.alpha_F[i], x.lambda_0_F[i])
            chi_T = chi(T * x.located[i], x.alpha_T[i], x.lambda_0_T[i])
            out.chi_y[i], out.chi_z[i], out.chi_T[i] = chi_y, chi_z, chi_T
            safety = 1 / x.gamma_M1[i]
            out.N_b_y_Rd[i], out.N_b_z_Rd[i] = chi_y * x.squash[i] * safety, chi_z * x.squash[i] * safety
            out.N_b_T_Rd[i] = chi_T * x.squash_T[i] * safety
        _allowances(x, out)
        for i in range(LANES):
            y, z, T = out.N_b_y_Rd[i], out.N_b_z_Rd[i], out.N_b_T_Rd[i]
            out.N_b_Rd[i] = min(min(y, z), min(T, x.N_c_Rd[i]))
            # A tie goes to the first mode, whatever the rounding.
            out.mode[i] = 2.0 if T < min(y, z) * (1 - 1e-9) else (1.0 if z < y * (1 - 1e-9) else 0.0)
        store(feed, start)
