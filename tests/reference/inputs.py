"""What the reference checks take, under the names that a study file uses. N, mm, MPa."""

from dataclasses import dataclass

EN, ENV = "EN1999-1-1:2007", "ENV1999-1-1"


@dataclass(frozen=True)
class Material:
    fo: float
    fu: float | None = None
    code: str = EN
    buckling_class: str = "A"  # EN only
    heat_treated: bool = True  # ENV only
    rho_o_haz: float = 1.0
    rho_u_haz: float = 1.0
    E: float = 70e3
    G: float = 27e3
    gamma_M1: float = 1.1
    gamma_M2: float = 1.25
    is_long_zone: bool = False  # the cross weld softens a length above the least width of the section

    @property
    def class_a(self):
        return self.heat_treated if self.code == ENV else self.buckling_class == "A"

    @property
    def design_yield(self):
        return self.fo / self.gamma_M1

    @property
    def design_weld_fracture(self):
        return self.rho_u_haz * self.fu / self.gamma_M2

    @property
    def omega_0(self):
        """The share of the design strength that is left at a cross weld, 6.3.3.3."""
        rho = min(self.rho_o_haz, self.rho_u_haz) if self.is_long_zone else self.rho_u_haz
        return min(1.0, rho * self.fu / self.gamma_M2 / self.design_yield)


@dataclass(frozen=True)
class Options:
    widths: str = "clear"
    fibres: str = "face"
    class3: str = "interpolate"
    exponents: str = "full"
    radiating: bool | None = None
    strips: str = "never"  # the reference has only the rules for parts


DEFAULTS = Options()


@dataclass(frozen=True)
class Torsion:
    """Constants that rectangles do not give. The shear centre is in the section's own coordinates."""

    It: float
    Iw: float
    y_sc: float = 0.0
    z_sc: float = 0.0
    zj: float = 0.0  # for compression at +z
    yj: float = 0.0  # for compression at +y


@dataclass
class Member:
    L: float
    Lcr_y: float | None = None
    Lcr_z: float | None = None
    Lcr_T: float | None = None
    L_LT: float | None = None
    kz_LT: float | str = 1  # 1, "0.7L", "0.7R" or 0.5
    kw_LT: float | str = 1
    load_case: str = "end_moments"
    psi: float = 1.0
    zg: float = 0.0
    Mcr: float | None = None  # in place of the tables
    cross_weld: bool = False
    x_weld: float | None = None  # from the end with the larger moment; None is anywhere

    def __post_init__(self):
        for name in ("Lcr_y", "Lcr_z", "Lcr_T", "L_LT"):
            if getattr(self, name) is None:
                setattr(self, name, self.L)
