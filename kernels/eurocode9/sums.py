"""The interaction sums of EN 1999-1-1:2007, 6.2.9 and 6.3.3, and their exponents. A sum passes up to 1.

n, my and mz are the actions over the resistances that the clause names, and are not negative. The standard's
y is the major axis; for a section that lies on its side, the caller exchanges y and z.
"""

from kernels.runtime.compile import formula
from kernels.runtime.elementary import power
from kernels.runtime.lanes import clamp, pick

ALPHA_LIMIT = 1.25
# The limit on α holds in full once n is this share of the moment's ratio.
FULL_COMPRESSION = 0.1


@formula
def basic_exponents(alpha_y: float, alpha_z: float) -> tuple[float, float, float, float]:
    """6.42 and 6.43: ξ0, γ0, η0 and ψ0, from the shape factors."""
    y, z = min(alpha_y, ALPHA_LIMIT), min(alpha_z, ALPHA_LIMIT)
    xi_0, gamma_0 = clamp(y * y, 1.0, 1.56), clamp(z * z, 1.0, 1.56)
    return xi_0, gamma_0, clamp(y * y * z * z, 1.0, 2.0), clamp(y * z, 1.0, 1.3)


@formula
def buckling_exponent(basic: float, chi: float, simple: bool) -> float:
    """6.61: ξyc, ηc, ξzc or ψc, from ξ0, η0 or 1.3 and the mode's χ; 0.8 if simplified."""
    return pick(simple, 0.8, max(basic * chi, 0.8))


@formula
def limited_ratio(m: float, excess: float, n: float) -> float:
    """6.3.3: a moment's ratio with α held to 1.25, where there is compression; `excess` is α/1.25, from 1.

    A reading: the limit comes in with the compression, so that no result jumps as N_Ed passes through zero.
    """
    return m + (excess - 1) * min(m, n * (1 / FULL_COMPRESSION))


@formula
def major_axis_sum(n: float, my: float, xi_0: float) -> float:
    """6.40: an open section, bent about its major axis."""
    return power(n, xi_0) + my


@formula
def biaxial_sum(n: float, my: float, mz: float, eta_0: float, gamma_0: float, xi_0: float) -> float:
    """6.41: an open section, bent about both axes."""
    return power(n, eta_0) + power(my, gamma_0) + power(mz, xi_0)


@formula
def linear_sum(n: float, my: float, mz: float) -> float:
    """6.41 with exponents of 1, for a section that is not doubly symmetric."""
    return n + my + mz


@formula
def hollow_section_sum(n: float, my: float, mz: float, psi_0: float) -> float:
    """6.43: a hollow section."""
    return power(n, psi_0) + power(power(my, 1.7) + power(mz, 1.7), 0.6)


@formula
def flexural_sum(n: float, m: float, xi_c: float) -> float:
    """6.59: an open member that buckles in the plane of its moment."""
    return power(n, xi_c) + m


@formula
def minor_axis_sum(n: float, mz: float, eta_c: float, xi_zc: float) -> float:
    """6.60: a doubly symmetric open member that buckles and is bent about its minor axis."""
    return power(n, eta_c) + power(mz, xi_zc)


@formula
def hollow_member_sum(n: float, my: float, mz: float, psi_c: float, omega_0: float) -> float:
    """6.62: a hollow member. ω0 divides the whole bracket, so it is not in my and mz."""
    return power(n, psi_c) + power(power(my, 1.7) + power(mz, 1.7), 0.6) / omega_0


@formula
def lateral_torsional_sum(
    n: float, my: float, mz: float, eta_c: float, gamma_c: float, xi_zc: float
) -> float:
    """6.63: an open member, symmetric about its major axis. my is over χ_LT·ωxLT·My_Rd."""
    return power(n, eta_c) + power(my, gamma_c) + power(mz, xi_zc)


@formula
def minor_tipping(mz_LT: float, xi_zc: float) -> float:
    """The project's own least value for the last term of 6.63, with mz_LT over M_b_z_Rd.

    A minor moment can tip a member too, as it does a channel whose lips it compresses.
    """
    return min(mz_LT, power(mz_LT, xi_zc))


@formula
def unsymmetrical_sum(n: float, my: float, mz: float) -> float:
    """The project's own sum for any other open member, with n over N_b_Rd and my, mz over M_b_Rd."""
    return power(n, 0.8) + my + mz


@formula
def elastic_sum(ratio: float) -> float:
    """The project's own bound: `ratio` is γM1 times the actions over those that buckle it elastically.

    Its exponents are the largest and the least of any sum, so it shows only where it reaches 1 before them.
    """
    return ratio * ratio if ratio < 1 else power(ratio, 0.8)
