"""The sums of 6.2.9 and 6.3.3, each at one place along the member, for a section whose major axis is y."""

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
    """`modes` holds y, z, T, LT and LT_z. `R` has the section's resistances; see `members.resistances`."""

    def __init__(self, section, options, modes, R, N, My, Mz):
        self.section, self.modes, self.R = section, modes, R
        self.N, self.My, self.Mz = N, abs(My), abs(Mz)
        self.simple = options.exponents == "simple"
        alpha_y, alpha_z = (1 if self.simple else min(alpha, 1.25) for alpha in (R.alpha_y, R.alpha_z))
        self.xi_0 = within(alpha_y**2, 1, 1.56)
        self.gamma_0 = within(alpha_z**2, 1, 1.56)
        self.eta_0 = within(alpha_y**2 * alpha_z**2, 1, 2)
        self.psi_0 = within(alpha_y * alpha_z, 1, 1.3)

    def exponent(self, base, names, place):
        chi = min(self.modes[name].chi(place.softening) for name in names)
        return 0.8 if self.simple else max(0.8, base * chi)

    def xi_zc(self, place):
        return self.exponent(min(self.xi_0, self.gamma_0), "z", place)

    def n(self, names, place):
        """N_Ed over the weakest of the named modes, none of which is above a stub; nothing in tension."""
        stub = self.R.stub_weld if place.welded else self.R.stub
        return max(self.N, 0) / min(self.modes[name].resistance(place, stub) for name in names)

    def axial_term(self, base, names, place):
        return self.n(names, place) ** self.exponent(base, names, place)

    def moment(self, place):
        """Raised where the section is bent in its weaker sense."""
        weaker = max(self.R.My_Rd / self.R.My_Rd_opposite, 1)
        return self.My * place.moment * (weaker if place.is_reversed else 1)

    def limit(self, axis, place):
        """By how much a moment counts more for α ≤ 1.25: in full once n is a tenth of its ratio."""
        M_Rd, elastic = (getattr(self.R, f"M{axis}_{name}") for name in ("Rd", "el"))
        crest = place if place.welded else Place()
        m = (self.moment(crest) if axis == "y" else self.Mz) / (place.omega_0 * M_Rd)
        share = min(self.n("yzT", crest) / (0.1 * m), 1) if m else 0
        return 1 + share * max(M_Rd / (1.25 * elastic) - 1, 0)

    def my(self, place):
        return self.limit("y", place) * self.moment(place) / (place.omega_0 * self.R.My_Rd)

    def mz(self, place):
        return self.limit("z", place) * self.Mz / (place.omega_0 * self.R.Mz_Rd)

    def tipping(self, axis, place):
        """A moment over its beam's resistance. Mz is constant, so away from a weld it counts at the crest."""
        if axis == "y":
            most = place.omega_0 * self.R.My_Rd
            return self.moment(place) / min(
                self.modes["LT"].resistance(place), most if place.welded else 1e99
            )
        return self.Mz / min(
            self.modes["LT_z"].resistance(place if place.welded else Place()), place.omega_0 * self.R.Mz_Rd
        )

    def hollow_member(self, my, mz, place):
        """6.62, where ω0 divides the bracket and not the moments in it."""
        bracket = (my * place.omega_0) ** 1.7 + (mz * place.omega_0) ** 1.7
        return self.axial_term(1.3, "yzT", place) + bracket**0.6 / place.omega_0

    def U_section(self, place):
        R = self.R
        N_c_Rd, My_Rd, Mz_Rd = R.N_c_Rd, R.My_Rd, R.Mz_Rd
        if place.welded:
            N_c_Rd, Mz_Rd = R.N_c_weld, R.Mz_weld
            My_Rd = R.My_weld_opposite if place.is_reversed else R.My_weld
        n, my, mz = (
            self.N / N_c_Rd if self.N > 0 else -self.N / R.N_t_Rd,
            self.My * place.moment / My_Rd,
            self.Mz / Mz_Rd,
        )
        if not self.section.doubly_symmetric:
            return n + my + mz
        if self.section.hollow:
            raised = n**self.psi_0 + (my**1.7 + mz**1.7) ** 0.6  # 6.43
        else:
            raised = max(n**self.xi_0 + my, n**self.eta_0 + my**self.gamma_0 + mz**self.xi_0)  # 6.40, 6.41
        return (1 - R.to_linear) * raised + R.to_linear * (n + my + mz)

    def U_y(self, place):
        if self.section.hollow:
            return self.hollow_member(self.my(place), self.mz(place), place)
        return self.axial_term(self.xi_0, "y", place) + self.my(place)  # 6.59

    def U_z(self, place):
        if self.section.hollow:
            return self.U_y(place)
        if self.section.doubly_symmetric:
            return self.axial_term(self.eta_0, "zT", place) + self.mz(place) ** self.xi_zc(place)  # 6.60
        return self.n("z", place) ** self.xi_zc(place) + self.mz(place)  # 6.59 about z

    def U_LT(self, place):
        my, mz = (self.limit(axis, place) * self.tipping(axis, place) for axis in "yz")
        if self.section.hollow:
            return self.hollow_member(my, mz, place)
        if self.section.psi_f:  # not symmetric about y: the project's own sum, with the largest moments
            crest = place if place.welded else Place()
            return self.n("yzT", crest) ** 0.8 + sum(
                self.limit(axis, place) * self.tipping(axis, crest) for axis in "yz"
            )
        xi_zc = self.xi_zc(place)
        minor = max(self.mz(place) ** xi_zc, min(mz, mz**xi_zc))
        return self.axial_term(self.eta_0, "zT", place) + my**self.gamma_0 + minor  # 6.63

    def moments_alone(self, place):
        """6.54, with the exponent that each moment has in U_LT."""
        my, mz = self.tipping("y", place), self.tipping("z", place)
        if self.section.hollow:
            return max(my, mz) ** (1.7 * 0.6)
        return my if self.section.psi_f else my**self.gamma_0
