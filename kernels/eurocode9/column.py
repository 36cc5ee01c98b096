"""Flexural, torsional and torsional-flexural buckling of a column (EN 1999-1-1:2007, 6.3.1 and Annex I).

`column_constants` runs once for a section; `critical_loads` and `column_buckling` loop over its lengths.
They work with flexibilities, which are one over the critical loads: divisions take most of their time.
"""

import math
from typing import NamedTuple

from kernels.eurocode9.resistance import chi
from kernels.mechanics.coupling import root_of_three, root_of_two
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, pick, store

# An offset below this share of the polar radius is the rounding of a symmetric drawing.
SYMMETRY = 1e-3
# A flexure counts fully in the torsional mode if twisting lowers its critical load by this share.
FULL_COUPLING = 0.005
MODE_Y, MODE_Z, MODE_T = 0.0, 1.0, 2.0

CONSTANTS_IN = lanes("E G A Iy_p Iz_p It Iw ys_p zs_p")
_ELASTIC = "euler_y euler_z euler_T twist couple_y couple_z"
CONSTANTS_OUT = lanes(_ELASTIC, "i_s")
_MEMBER = (_ELASTIC, "Lcr_y Lcr_z Lcr_T retained_y retained_z retained_T")
COLUMN_IN = lanes(
    *_MEMBER, "slender_y slender_z squash_T design design_T alpha_F lambda_0_F alpha_T lambda_0_T N_b_max"
)
LOADS_IN = lanes(*_MEMBER)
LOADS_OUT = lanes("Ncr_y Ncr_z Ncr_T Ncr_TF")
_MODES = "lambda_y lambda_z N_b_y_Rd N_b_z_Rd N_b_T_Rd"
COLUMN_OUT = lanes(_MODES, "lambda_T chi_y chi_z chi_T N_b_Rd mode coupling_y coupling_z", "T lowest")
LEAST_IN = lanes(_MODES, "N_b_max")
LEAST_OUT = lanes("N_b_Rd mode")


class Needed(NamedTuple):
    """The work that some row of a call needs."""

    coupling: bool  # a shear centre is off its centroid
    distortion: bool  # a critical load is lowered
    mode: bool


@formula
def polar_radius(A: float, Iy: float, Iz: float, ys: float, zs: float) -> float:
    """Annex I: is, about the shear centre, in mm."""
    return math.sqrt((Iy + Iz) / A + ys * ys + zs * zs)


@formula
def flexural_load(euler: float, Lcr: float) -> float:
    """Annex I: Ncr = π²·E·I/Lcr², in N, with euler = π²·E·I."""
    return euler / (Lcr * Lcr)


@formula
def torsional_load(twist: float, euler: float, Lcr: float) -> float:
    """Annex I: Ncr_T = (G·It + π²·E·Iw/Lcr²)/is², in N, with twist = G·It/is² and euler = π²·E·Iw/is²."""
    return twist + euler / (Lcr * Lcr)


@formula
def coupling(flexure: float, T: float, couple: float) -> float:
    """How far a flexure counts in the torsional mode, from 0 to 1: a reading. The first two are 1/Ncr.

    A flexure that twisting hardly lowers is a flexural mode, whatever the section, and has its own curve.
    """
    lowered_by = 1 - flexure / root_of_two(flexure, T, couple * flexure * T)
    return min(lowered_by / FULL_COUPLING, 1.0) if couple > 0 else 0.0


@formula
def twisting_root(y: float, z: float, T: float, couple_y: float, couple_z: float) -> float:
    """One over the lowest load of the twist and of those flexures that couple with it, from their own."""
    alone = root_of_two(
        pick(couple_y > 0, y, 0.0) + pick(couple_z > 0, z, 0.0), T, (couple_y * y + couple_z * z) * T
    )
    return pick(couple_y * couple_z > 0, root_of_three(y, z, T, couple_y * y * T, couple_z * z * T), alone)


@formula
def weakest_mode(y: float, z: float, T: float, lambda_y: float, lambda_z: float) -> float:
    """From the three resistances. A tie goes to flexure, and then to the more slender axis."""
    about_z = z < y * (1 + 1e-9 if lambda_z > lambda_y * (1 + 1e-9) else 1 - 1e-9)
    return MODE_T if T < min(y, z) * (1 - 1e-9) else (MODE_Z if about_z else MODE_Y)


@kernel
def column_constants(feed: Feed, inputs: Records, results: Records) -> None:
    """All of the critical loads that does not depend on the lengths."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            ys, zs, stiffness = x.ys_p[i], x.zs_p[i], math.pi**2 * x.E[i]
            i_s = polar_radius(x.A[i], x.Iy_p[i], x.Iz_p[i], ys, zs)
            per_square = 1 / (i_s * i_s)
            out.i_s[i], out.euler_y[i], out.euler_z[i] = i_s, stiffness * x.Iy_p[i], stiffness * x.Iz_p[i]
            out.euler_T[i], out.twist[i] = stiffness * x.Iw[i] * per_square, x.G[i] * x.It[i] * per_square
            out.couple_y[i] = ys * ys * per_square if abs(ys) > SYMMETRY * i_s else 0.0
            out.couple_z[i] = zs * zs * per_square if abs(zs) > SYMMETRY * i_s else 0.0
        store(feed, start)


@kernel
def critical_loads(feed: Feed, inputs: Records, results: Records) -> None:
    """The elastic critical loads, less what distortion of the section takes from them."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            y, z = flexural_load(x.euler_y[i], x.Lcr_y[i]), flexural_load(x.euler_z[i], x.Lcr_z[i])
            T = torsional_load(x.twist[i], x.euler_T[i], x.Lcr_T[i])
            root = twisting_root(1 / y, 1 / z, 1 / T, x.couple_y[i], x.couple_z[i])
            out.Ncr_y[i], out.Ncr_z[i], out.Ncr_T[i] = x.retained_y[i] * y, x.retained_z[i] * z, T
            out.Ncr_TF[i] = x.retained_T[i] * pick(x.couple_y[i] + x.couple_z[i] > 0, 1 / root, T)
        store(feed, start)


@step
def _couple(x: Record, out: Record) -> None:
    """Lower the torsional mode by the flexures that take part in it."""
    intricate = 0
    for i in range(LANES):
        about_y, couple, T = x.couple_y[i] > 0, x.couple_y[i] + x.couple_z[i], out.T[i]
        Lcr = pick(about_y, x.Lcr_y[i], x.Lcr_z[i])
        flexure = pick(couple > 0, Lcr * Lcr / pick(about_y, x.euler_y[i], x.euler_z[i]), 0.0)
        root = root_of_two(flexure, T, couple * flexure * T)
        out.lowest[i] = root
        out.coupling_y[i], out.coupling_z[i] = 1.0 if about_y else 0.0, 1.0 if x.couple_z[i] > 0 else 0.0
        intricate += (flexure > root * (1 - FULL_COUPLING)) | (x.couple_y[i] * x.couple_z[i] > 0)
    if intricate:  # both flexures couple, or one of them only in part
        for i in range(LANES):
            y, z = 1 / flexural_load(x.euler_y[i], x.Lcr_y[i]), 1 / flexural_load(x.euler_z[i], x.Lcr_z[i])
            T, couple_y, couple_z = out.T[i], x.couple_y[i], x.couple_z[i]
            share_y, share_z = coupling(y, T, couple_y), coupling(z, T, couple_z)
            out.coupling_y[i], out.coupling_z[i] = share_y, share_z
            out.lowest[i] = twisting_root(share_y * y, share_z * z, T, couple_y, couple_z)


@step
def _slendernesses(x: Record, needed: Needed, out: Record) -> None:
    """6.51 and 6.53: λ = √(A·fo/Ncr). In flexure that is the length times a constant of the section."""
    for i in range(LANES):
        square = x.Lcr_T[i] * x.Lcr_T[i]
        out.T[i] = out.lowest[i] = square / (x.twist[i] * square + x.euler_T[i])
        out.lambda_y[i], out.lambda_z[i] = x.slender_y[i] * x.Lcr_y[i], x.slender_z[i] * x.Lcr_z[i]
    if needed.coupling:
        _couple(x, out)
    if needed.distortion:
        for i in range(LANES):
            out.lambda_y[i] /= math.sqrt(x.retained_y[i])
            out.lambda_z[i] /= math.sqrt(x.retained_z[i])
            out.lowest[i] /= x.retained_T[i]
    for i in range(LANES):
        out.lambda_T[i] = math.sqrt(x.squash_T[i] * out.lowest[i])


@step
def _resistances(x: Record, out: Record) -> None:
    """6.49: N_b_Rd = χ·A·fo/γM1, for each mode."""
    for i in range(LANES):
        chi_y = chi(out.lambda_y[i], x.alpha_F[i], x.lambda_0_F[i])
        chi_z = chi(out.lambda_z[i], x.alpha_F[i], x.lambda_0_F[i])
        chi_T = chi(out.lambda_T[i], x.alpha_T[i], x.lambda_0_T[i])
        y, z, T = chi_y * x.design[i], chi_z * x.design[i], chi_T * x.design_T[i]
        out.chi_y[i], out.chi_z[i], out.chi_T[i] = chi_y, chi_z, chi_T
        out.N_b_y_Rd[i], out.N_b_z_Rd[i], out.N_b_T_Rd[i] = y, z, T
        out.N_b_Rd[i] = min(min(y, z), min(T, x.N_b_max[i]))


@kernel
def column_buckling(feed: Feed, inputs: Records, needed: Needed, results: Records) -> None:
    """The resistance in each mode, and the least, before the allowances for welds and asymmetry."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _slendernesses(x, needed, out)
        _resistances(x, out)
        if needed.mode:
            for i in range(LANES):
                y, z, T = out.N_b_y_Rd[i], out.N_b_z_Rd[i], out.N_b_T_Rd[i]
                out.mode[i] = weakest_mode(y, z, T, out.lambda_y[i], out.lambda_z[i])
        store(feed, start)


@kernel
def least_resistance(feed: Feed, inputs: Records, results: Records) -> None:
    """The least resistance and its mode again, once the allowances are in."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            y, z, T = x.N_b_y_Rd[i], x.N_b_z_Rd[i], x.N_b_T_Rd[i]
            out.N_b_Rd[i] = min(min(y, z), min(T, x.N_b_max[i]))
            out.mode[i] = weakest_mode(y, z, T, x.lambda_y[i], x.lambda_z[i])
        store(feed, start)
