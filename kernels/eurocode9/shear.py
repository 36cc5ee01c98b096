"""The rules for shear and torsion, one function a clause. All are of EN 1999-1-1:2007, in N, mm and MPa."""

import math

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, clamp, lanes, load, pick, store

CHECK_IN = lanes("Vy_shear Vz_Ed T_Ed Vy_Rd Vz_Rd T_Rd is_i_or_channel")
CHECK_OUT = lanes("U_shear load_factor_shear shear_ratio torque_ratio")

K_TAU = 5.34  # of a long plate that is hinged along both edges
# Of a long outstand whose shear stress falls to zero at its tip, over the mean stress of its shear area.
K_TAU_OUTSTAND = 1.0
STOCKY = 17 * math.sqrt(K_TAU)  # 39.3: the b/(t·ε) up to which a plate does not buckle


@formula
def shear_strength(fo: float, gamma_M1: float) -> float:
    """fv, MPa: 6.29 and 6.32 multiply it by the shear area and by the torsion modulus."""
    return fo / (math.sqrt(3) * gamma_M1)


@formula
def shear_buckling_factor(b_t: float, fo: float) -> float:
    """v1 of 6.5.5, for a plate of slenderness b/t with kτ = 5.34 and no stiffeners at the supports."""
    ratio = math.sqrt(250 / fo) / (b_t + 1e-100)
    return min(1.0, min(STOCKY * ratio, 430 * K_TAU * ratio * ratio))


@formula
def equivalent_slenderness(b_t: float, k_tau: float) -> float:
    """The b/t of the plate with kτ = 5.34 that has the same critical stress in shear."""
    return b_t * math.sqrt(K_TAU / k_tau)


@formula
def ribbed_k_tau(b_t: float, c_t: float) -> float:
    """kτ of a long plate with a rib that stands c clear of one face, as 6.7.4.2 has it for a stiffener."""
    reach = c_t + 0.5
    inertia = (reach * reach * reach - 0.125) / 3  # over t⁴
    return K_TAU + 2.1 * math.pow(inertia / (b_t + 1e-100), 1 / 3)


@formula
def lipped_k_tau(c_t: float) -> float:
    """kτ of an outstand with a lip of clear depth c: raised as 6.7a raises it in compression."""
    excess = max(c_t - 1, 0.0)
    return K_TAU_OUTSTAND * (1 + 0.1 * excess * excess)


@formula
def curved_k_tau(b_t: float, R_t: float) -> float:
    """kτ of a long curved plate, whose critical stress is 0.1·E·t/R above that of a flat one."""
    return K_TAU + 0.11 * b_t * b_t / (R_t + 1e-100)


@formula
def twisted_tube_slenderness(R_t: float) -> float:
    """The equivalent b/t of a long tube in torsion, whose critical stress is 0.253·E·(t/R)^1.5."""
    return 4.37 * math.sqrt(R_t * math.sqrt(R_t))


@formula
def torsion_factor(torque_ratio: float, is_i_or_channel: bool) -> float:
    """V_T,Rd/V_Rd by 6.35 to 6.37. `torque_ratio` is τt/fv, which is T_Ed/T_Rd."""
    return pick(is_i_or_channel, math.sqrt(max(1 - torque_ratio * 0.8, 0.0)), max(1 - torque_ratio, 0.0))


@formula
def shear_with_torsion(shear_ratio: float, torque_ratio: float, is_i_or_channel: bool) -> float:
    """One over the factor on V_Ed and T_Ed together that brings V_Ed to V_T,Rd, or T_Ed to T_Rd."""
    half = 0.4 * torque_ratio
    open_section = max(half + math.sqrt(half * half + shear_ratio * shear_ratio), torque_ratio)
    return pick(is_i_or_channel, open_section, shear_ratio + torque_ratio) + 0 * torque_ratio


@formula
def strength_lost_to_shear(shear_ratio: float, slender: float) -> float:
    """The share of fo that the shear area loses under V_Ed/V_Rd.

    It is (2·V_Ed/V_Rd - 1)² in a stocky web (6.38), and 6.147 makes it straight in a `slender` one (0 to 1).
    """
    excess = clamp(2 * shear_ratio - 1, 0.0, 1.0)
    return excess * (excess + slender * (1 - excess))


@formula
def slenderness_weight(b_t: float, fo: float) -> float:
    """0 for a stocky web and 1 for one that buckles in shear. It rises from 35ε, so that nothing jumps."""
    return clamp((b_t * math.sqrt(fo / 250) - 35) / (STOCKY - 35), 0.0, 1.0)


@formula
def strength_left_by_torsion(torque_ratio: float) -> float:
    """The share of fo that is left for normal stress where σ² + 3τ² = fo²."""
    return math.sqrt(max(1 - torque_ratio * torque_ratio, 0.0))


@kernel
def shear_check(feed: Feed, inputs: Records, results: Records) -> None:
    """The two shear forces add as a vector, which is exact for a tube."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            vy, vz, torque = x.Vy_shear[i] / x.Vy_Rd[i], x.Vz_Ed[i] / x.Vz_Rd[i], abs(x.T_Ed[i]) / x.T_Rd[i]
            shear = math.sqrt(vy * vy + vz * vz)
            U = shear_with_torsion(shear, torque, x.is_i_or_channel[i] > 0) + 0 * shear
            out.shear_ratio[i], out.torque_ratio[i], out.U_shear[i], out.load_factor_shear[i] = (
                shear,
                torque,
                U,
                1 / U,
            )
        store(feed, start)
