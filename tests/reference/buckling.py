"""Critical loads, buckling curves and their factors: 6.3.1, 6.3.2 and Annex I."""

from dataclasses import dataclass
from math import inf, pi, sqrt
from types import SimpleNamespace

import numpy as np
from scipy.linalg import eigh

from tests.reference.inputs import ENV

# α and λ0.
FLEXURAL_A, FLEXURAL_B = (0.20, 0.10), (0.32, 0.0)
TORSIONAL, RADIATING = (0.35, 0.4), (0.20, 0.6)
LATERAL_PLASTIC, LATERAL_ELASTIC = (0.10, 0.6), (0.20, 0.4)


def reduction(slenderness, curve):
    """χ."""
    alpha, plateau = curve
    if slenderness <= plateau:
        return 1.0
    phi = 0.5 * (1 + alpha * (slenderness - plateau) + slenderness**2)
    return min(1.0, 1 / (phi + sqrt(phi**2 - slenderness**2)))


def critical_loads(A, Iy, Iz, It, Iw, ys, zs, Lcr_y, Lcr_z, Lcr_T, E=70e3, G=27e3):
    """ys and zs run from the centroid to the shear centre."""
    polar = (Iy + Iz) / A + ys**2 + zs**2
    Ncr_y, Ncr_z = pi**2 * E * Iy / Lcr_y**2, pi**2 * E * Iz / Lcr_z**2
    Ncr_T = (G * It + pi**2 * E * Iw / Lcr_T**2) / polar
    # A deflection that does not couple with the twist is pure flexure and is left out.
    coupled = [(N, e / sqrt(polar)) for N, e in ((Ncr_y, ys), (Ncr_z, zs)) if e**2 > 1e-18 * polar]
    geometric = np.eye(1 + len(coupled))
    geometric[0, 1:] = geometric[1:, 0] = [offset for _, offset in coupled]
    stiffness = np.diag([Ncr_T, *(N for N, _ in coupled)])
    Ncr_TF = float(1 / eigh(geometric, stiffness, eigvals_only=True)[-1])
    return SimpleNamespace(Ncr_y=Ncr_y, Ncr_z=Ncr_z, Ncr_T=Ncr_T, Ncr_TF=Ncr_TF)


def load_of_twist(loads, polar, ys, zs):
    """The critical load of the torsional mode, for a section with an axis of symmetry.

    The flexure that couples counts in full if twisting lowers it by 0.5 %, or is stiffened in proportion.
    """
    flexure, couple = (loads.Ncr_y, ys**2 / polar) if abs(ys) > abs(zs) else (loads.Ncr_z, zs**2 / polar)
    share = min((1 - loads.Ncr_TF / flexure) / 0.005, 1)
    if couple < 1e-18:
        return loads.Ncr_T
    # (N - flexure)(N - Ncr_T) = couple·N²
    return min(np.roots([1 - couple, -(flexure / share + loads.Ncr_T), flexure / share * loads.Ncr_T]))


def uniform_moment(Ncr, Ncr_T, polar, zj):
    """The critical uniform moment on forked ends, from the loads of the column."""
    return Ncr * (zj + sqrt(zj**2 + polar * Ncr_T / Ncr))


def elastic_ratio(loads, polar, centre, wagner, N, My, Mz):
    """Uniform actions over those that together buckle the member. The pairs are (ys, zs) and (yj, zj)."""
    (ys, zs), (yj, zj) = centre, wagner
    twist = N * polar - 2 * (My * zj + Mz * yj)
    geometric = [[N, 0, Mz - N * ys], [0, N, My - N * zs], [Mz - N * ys, My - N * zs, twist]]
    return max(
        eigh(geometric, np.diag([loads.Ncr_y, loads.Ncr_z, loads.Ncr_T * polar]), eigvals_only=True)[-1], 0
    )


def asymmetry(low, high, centroid):
    """ψ in k1, from the coordinates of the two extreme fibres."""
    return abs((high - centroid) - (centroid - low)) / (high - low)


def k1(slenderness, psi, material):
    if material.code != ENV:
        return 1.0
    c = 2.4 if material.heat_treated else 3.2
    return 1 - c * psi**2 * slenderness**2 / ((1 + slenderness**2) * (1 + slenderness) ** 2)


def kappa(slenderness, A1_over_A, material):
    """Table 6.5, for a member with longitudinal welds."""
    s = slenderness
    if material.class_a:
        return min(1.0, 1 - (1 - A1_over_A) * 10**-s - (0.05 + 0.1 * A1_over_A) * s ** (1.3 * (1 - s)))
    if s <= 0.2:
        return 1.0
    return min(1.0, 1 + 0.04 * (4 * s) ** (0.5 - s) - 0.22 * s ** (1.4 * (1 - s)))


@dataclass(frozen=True)
class Mode:
    """One way to buckle, before any cross weld."""

    slenderness: float
    curve: tuple
    unreduced: float  # N_Rd with κ and k1, or M_Rd
    half_sine: bool  # the buckled shape is sin(πx/L) over the member

    def chi(self, omega_0=1):
        return reduction(self.slenderness * sqrt(omega_0), self.curve)

    def resistance(self, place, stub=inf):
        """χ·ωx times the unreduced resistance, at a `Place` along the member.

        The resistance at the crest of the buckle, or at a cross weld, is at most that of a stub.
        """
        chi = self.chi(place.softening)
        relief = 1 / (chi + (1 - chi) * (place.sine if self.half_sine else 1))
        if place.welded:
            return min(place.omega_0 * relief * chi * self.unreduced, stub)
        return relief * min(chi * self.unreduced, stub)
