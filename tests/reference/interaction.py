"""The sums of 6.2.9 and 6.3.3, each at one place along the member."""

from dataclasses import dataclass
from math import pi, sin

from tests.reference.maximum import largest


@dataclass(frozen=True)
class Place:
    moment: float = 1.0  # My here over the largest My
    sine: float = 1.0  # sin(πx/L)
    welded: bool = False
    omega_0: float = 1.0
    softening: float = 1.0  # χ comes from λ·√softening
    is_reversed: bool = False  # a weld beyond the point where My changes sign


def unwelded_place(member, fraction):
    return Place(abs(1 - (1 - member.psi) * fraction), sin(pi * fraction))


def weld_place(member, material):
    if member.x_weld is None:
        return Place(welded=True, omega_0=material.omega_0)
    here = unwelded_place(member, member.x_weld / member.L)
    moment = here.moment if member.load_case == "end_moments" else 1.0
    is_reversed = member.load_case == "end_moments" and (1 - member.psi) * member.x_weld > member.L
    return Place(moment, here.sine, True, material.omega_0, material.omega_0, is_reversed)


def worst_along(member, material, total):
    """The largest value of a sum over the unwelded member and its cross weld."""
    if member.load_case == "end_moments" and member.psi != 1:
        worst = largest(lambda fraction: total(unwelded_place(member, fraction)), 0, 1)
    else:
        worst = total(Place())
    return max(worst, total(weld_place(member, material))) if member.cross_weld else worst


def within(value, low, high):
    return min(max(value, low), high)


class Sums:
    """`modes` holds y, z, T and LT. `resistances` has no cross weld in it, but for N_t_Rd and *_weld."""

    def __init__(self, section, options, modes, resistances, N, My, Mz):
        self.section, self.modes, self.resistances = section, modes, resistances
        self.N, self.My, self.Mz = N, abs(My), abs(Mz)
        self.simple = options.exponents == "simple"
        alpha_y, alpha_z = (
            1 if self.simple else min(alpha, 1.25) for alpha in (resistances.alpha_y, resistances.alpha_z)
        )
        self.xi_0 = within(alpha_y**2, 1, 1.56)
        self.gamma_0 = within(alpha_z**2, 1, 1.56)
        self.eta_0 = within(alpha_y**2 * alpha_z**2, 1, 2)
        self.psi_0 = within(alpha_y * alpha_z, 1, 1.3)

    def exponent(self, base, names, place):
        chi = min(self.modes[name].chi(place.softening) for name in names)
        return 0.8 if self.simple else max(0.8, base * chi)

    def axial_term(self, base, names, place):
        """(n/(χ·ωx))^exponent for the weakest of the named modes; nothing in tension."""
        weakest = min(self.modes[name].resistance(place) for name in names)
        return (max(self.N, 0) / weakest) ** self.exponent(base, names, place)

    def moment(self, place):
        """Raised where the section is bent in its weaker sense."""
        weaker = max(self.resistances.My_Rd / self.resistances.My_Rd_opposite, 1)
        return self.My * place.moment * (weaker if place.is_reversed else 1)

    def my(self, place):
        return self.moment(place) / (place.omega_0 * self.resistances.My_Rd)

    def mz(self, place):
        return self.Mz / (place.omega_0 * self.resistances.Mz_Rd)

    def my_lateral(self, place):
        return self.moment(place) / self.modes["LT"].resistance(place)

    def mz_term(self, place):
        return self.mz(place) ** self.exponent(self.xi_0, ["z"], place)

    def hollow_member(self, my, place):
        """6.62, where ω0 divides the bracket and not the moments in it."""
        omega_0 = place.omega_0
        bracket = (my * omega_0) ** 1.7 + (self.mz(place) * omega_0) ** 1.7
        return self.axial_term(1.3, ["y", "z"], place) + bracket**0.6 / omega_0

    def U_section(self, place):
        R = self.resistances
        n = self.N / (place.omega_0 * R.N_c_Rd)
        if self.N < 0:
            n = -self.N / R.N_t_Rd
        my, mz = self.my(place), self.mz(place)
        if place.welded:
            my, mz = max(my, self.My * place.moment / R.My_weld), max(mz, self.Mz / R.Mz_weld)
        if self.section.hollow:
            return n**self.psi_0 + (my**1.7 + mz**1.7) ** 0.6  # 6.43
        return max(n**self.xi_0 + my, n**self.eta_0 + my**self.gamma_0 + mz**self.xi_0)  # 6.40, 6.41

    def U_y(self, place):
        if self.section.hollow:
            return self.hollow_member(self.my(place), place)
        return self.axial_term(self.xi_0, ["y"], place) + self.my(place)  # 6.59

    def U_z(self, place):
        if self.section.hollow:
            return self.U_y(place)
        if self.section.doubly_symmetric:
            return self.axial_term(self.eta_0, ["z", "T"], place) + self.mz_term(place)  # 6.60
        return self.axial_term(self.xi_0, ["z"], place) + self.mz(place)  # 6.59 about z

    def U_LT(self, place):
        if self.section.hollow:
            return self.hollow_member(self.my_lateral(place), place)
        axial = self.axial_term(self.eta_0, ["z", "T"], place)
        return axial + self.my_lateral(place) ** self.gamma_0 + self.mz_term(place)  # 6.63
