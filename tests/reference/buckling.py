"""Critical loads, buckling curves and their factors: 6.3.1, 6.3.2 and Annex I."""

from dataclasses import dataclass
from math import pi, sqrt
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

    def resistance(self, place):
        """χ·ωx times the unreduced resistance, at a `Place` along the member."""
        chi = self.chi(place.softening)
        s = place.sine if self.half_sine else 1
        return chi * place.omega_0 / (chi + (1 - chi) * s) * self.unreduced
