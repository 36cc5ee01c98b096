"""Writes the interaction sums, each with the terms that act."""

import math
from typing import NamedTuple

from kernels.eurocode9 import interaction as kernel
from sweep.checks.eurocode9.interaction import Sum, axial_mode
from sweep.compute.verdict import Utilisation
from sweep.report.sheet import unconfirmed
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.resistances import FRACTURE, moment_resistance

_CLAUSES = {
    kernel.SECTION_LINEAR: "(6.40)",
    kernel.SECTION_BIAXIAL: "(6.41)",
    kernel.ABOUT_Y: "(6.59)",
    kernel.ABOUT_Z: "(6.60)",
    kernel.LATERAL: "(6.63)",
    kernel.LATERAL_ALONE: "6.3.2",
    kernel.LATERAL_ABOUT_Z: "(6.63)",
}
_REMARKS = {kernel.LATERAL_ALONE: "of the moment alone", kernel.LATERAL_ABOUT_Z: "with the axes exchanged"}
_BASIC = {
    "xi_0": "min(max({y} ** 2, 1), 1.56)",
    "gamma_0": "min(max({z} ** 2, 1), 1.56)",
    "eta_0": "min(max({y} ** 2 * {z} ** 2, 1), 2)",
    "psi_0": "min(max({y} * {z}, 1), 1.3)",
}


class _Term(NamedTuple):
    ratio: str
    exponent: str = ""

    def __str__(self) -> str:
        return f"({self.ratio}) ** {self.exponent}" if self.exponent else self.ratio


class SumWriter:
    """Writes a factor or an exponent where a sum first needs it."""

    def __init__(self, calc: Calculation) -> None:
        self.calc, self.written, self.count = calc, set[str](), 0
        self.is_hollow, self.is_simple = bool(calc["hollow"]), calc.member.options.exponents == "simple"
        self.in_tension, self.moment = calc["N_Ed"] < 0, moment_resistance(calc)
        calc.values |= {name: abs(calc[name]) for name in ("N_Ed", "My_Ed", "Mz_Ed")}

    def check(self, check: Utilisation, sums: list[Sum]) -> None:
        calc, names = self.calc, []
        if check.U is None:
            calc.warning(f"Not verified: {calc.member.status}.")
            return
        for each in sums:
            is_section, doubt = each.which < kernel.ABOUT_Y, ""
            formula = self._sum(each, *(self._section(each) if is_section else self._member(each)))
            clause = _CLAUSES[each.which]
            if is_section:
                doubt = unconfirmed.HOLLOW_SECTION_SUM if self.is_hollow else unconfirmed.OPEN_SECTION_SUMS
            if self.is_hollow and each.which != kernel.LATERAL_ALONE:
                clause = "(6.43)" if is_section else "(6.62)"
            elif each.which == kernel.ABOUT_Z and not self._is_doubly_symmetric():
                clause = "(6.59)"
            is_only = len(sums) == 1
            self.count += not is_only
            names.append(check.name if is_only else f"U_{self.count}")
            what = " ".join(
                filter(None, ("Sum", _REMARKS.get(each.which), "at the cross weld" * each.at_weld))
            )
            calc.line(what, names[-1], formula, clause, value=each.terms["value"], key=is_only, doubt=doubt)
        if len(names) > 1:
            calc.line("The largest", check.name, f"max({', '.join(names)})", key=True)

    def _is_doubly_symmetric(self) -> bool:
        return bool(self.calc["mirrored_y"] and self.calc["mirrored_z"])

    def _is_new(self, name: str) -> bool:
        is_new = name not in self.written
        self.written.add(name)
        return is_new

    def _sum(self, each: Sum, axial: _Term | None, major: _Term | None, minor: _Term | None) -> str:
        moments = [term for term in (major, minor) if term]
        if self.is_hollow and moments:
            bracket = f"({' + '.join(str(_Term(term.ratio, '1.7')) for term in moments)}) ** 0.6"
            scale = "omega_0 ** 0.02 * " * (each.terms["scale"] != 1)
            if scale and self._is_new("scale"):
                self.calc.note(
                    "The standard divides the whole bracket by `omega_0`. Dividing each moment by it, as "
                    "below, leaves `omega_0 ** 0.02` outside."
                )
            moments = [_Term(scale + bracket)]
        return " + ".join(str(term) for term in (axial, *moments) if term)

    def _basic(self, name: str) -> str:
        calc = self.calc
        if self._is_new(name):
            alphas = {axis: self._shape_factor(axis) for axis in "yz" if f"{{{axis}}}" in _BASIC[name]}
            alphas |= {axis: f"min({alpha}, 1.25)" for axis, alpha in alphas.items() if calc[alpha] > 1.25}
            formula = _BASIC[name].format(**alphas)
            what, clause = (
                "Exponent" + ", simplified" * self.is_simple,
                "(6.43)" if self.is_hollow else "(6.42)",
            )
            doubt = unconfirmed.XI_LIMIT * (name == "xi_0" and calc[name] == 1.56)
            calc.line(what, name, "" if self.is_simple else formula, clause, doubt=doubt)
        return name

    def _shape_factor(self, axis: str) -> str:
        calc, name, taken = self.calc, f"alpha_{axis}", self.calc[f"alpha_{axis}_exponent"]
        if self.is_simple or math.isclose(taken, calc[name]):
            return name
        if self._is_new(name):
            what = f"No moment acts about {axis}, so the shape factor of the other sense may serve"
            if calc[f"M{axis}_Ed"]:
                what = "The moment changes sign, so the exponents take the smaller shape factor"
            calc.line(what, f"{name}_rev", value=taken)
        return f"{name}_rev"

    def _exponent(self, each: Sum, name: str, base: str, modes: str, field: str) -> str:
        suffix = "_weld" * (each.at_weld and self.calc.is_located and not self.is_simple)
        if self._is_new(name + suffix):
            factors = ", ".join(f"chi_{mode}{suffix}" for mode in modes)
            formula = ""
            if not self.is_simple:
                base = self._basic(base) if base in _BASIC else base
                formula = f"max({base} * {f'min({factors})' if len(modes) > 1 else factors}, 0.8)"
            what = "Exponent" + ", simplified" * self.is_simple
            self.calc.line(what, name + suffix, formula, "6.3.3", value=each.terms[field])
        return name + suffix

    def _acting_moment(self, each: Sum) -> str:
        """My at the section that the sum is for."""
        calc, terms = self.calc, each.terms
        if each.at_weld and calc.is_located and calc["psi_end"] != 1:
            if self._is_new("My_Ed_weld"):
                calc.step(
                    "Moment at the cross weld", "My_Ed_weld", "My_Ed * abs(1 - (1 - psi) * (x_weld / L))"
                )
            return "My_Ed_weld"
        if not _varies(each):
            return "My_Ed"
        place = terms["x"] * calc["L"] if terms["x"] > 1e-7 else 0.0
        calc.line(
            "The worst section, by search, from the end with the larger moment", "x", value=place, unit="mm"
        )
        if not place:
            return "My_Ed"
        calc.step("Moment there", "M_y_Ed_x", "My_Ed * (1 - (1 - psi) * (x / L))", unit="Nmm")
        return "M_y_Ed_x"

    def _resistance(self, each: Sum) -> str:
        """About y. Beyond the point of no moment, a cross weld is bent in the other sense."""
        calc = self.calc
        if not (each.at_weld and calc.is_located and (1 - calc["psi_end"]) * calc["weld_place"] > 1):
            return self.moment
        if calc["My_Rd0_opposite"] >= calc[self.moment] * (1 - 1e-9):
            return self.moment
        if self._is_new("M_y_Rd_rev"):
            what = "The cross weld is bent in the other sense, which is the weaker"
            calc.line(what, "M_y_Rd_rev", value=calc["My_Rd0_opposite"], unit="Nmm")
        return "M_y_Rd_rev"

    def _along(self, name: str, chi: str) -> str:
        formula = f"1 / ({chi} + (1 - {chi}) * sin(pi * x / L))"
        self.calc.step("Less buckling away from midspan", name, formula, "6.3.3")
        return f"{name} * "

    def _section(self, each: Sum) -> tuple[_Term | None, ...]:
        calc, terms, is_biaxial = self.calc, each.terms, each.which == kernel.SECTION_BIAXIAL
        axial = major = minor = None
        if terms["axial"]:
            squash = "N_t_Rd" if self.in_tension else "N_c_Rd" if each.at_weld else calc.unwelded("N_c_Rd")
            exponent = "psi_0" if self.is_hollow else "eta_0" if is_biaxial else "xi_0"
            axial = _Term(f"N_Ed / {squash}", self._basic(exponent))
        if terms["major"]:
            ratio = f"{self._acting_moment(each)} / {self._section_moment(each, 'y', self._resistance(each))}"
            major = _Term(ratio, self._basic("gamma_0") if is_biaxial else "")
        if terms["minor"]:
            ratio = f"Mz_Ed / {self._section_moment(each, 'z', calc.unwelded('Mz_Rd'))}"
            minor = _Term(ratio, self._basic("xi_0") if is_biaxial else "")
        return axial, major, minor

    def _section_moment(self, each: Sum, axis: str, plain: str) -> str:
        name = f"M{axis}_Rd_weld"
        if each.at_weld and self._is_new(name):
            formula = f"min(omega_0 * {plain}, Wel_{axis} * {FRACTURE})"
            self.calc.step("Resistance at the cross weld", name, formula, "6.2.9")
        return name if each.at_weld else plain

    def _member(self, each: Sum) -> tuple[_Term | None, ...]:
        moment = self._acting_moment(each) if self.calc["My_Ed"] and _has_major_moment(each) else ""
        return self._axial(each), *self._moments(each, moment)

    def _axial(self, each: Sum) -> _Term | None:
        calc, which = self.calc, each.which
        if not each.terms["axial"]:
            return None
        mode = axial_mode(calc.member.working, each)
        if self.is_hollow:
            exponent = "psi_c", "1.3", "yz"
        elif which == kernel.ABOUT_Y:
            exponent = "xi_yc", "xi_0", "y"
        elif which == kernel.ABOUT_Z and not self._is_doubly_symmetric():
            exponent = "xi_zc", "xi_0", "z"
        else:
            exponent = (
                ("eta_yc", "eta_0", "yT") if which == kernel.LATERAL_ABOUT_Z else ("eta_c", "eta_0", "zT")
            )
        resistance = f"N_b_{mode}_Rd_weld" if each.at_weld else calc.unwelded(f"N_b_{mode}_Rd")
        omega = self._along("omega_x", f"chi_{mode}") if _varies(each) and calc[f"wave_{mode}"] else ""
        return _Term(f"N_Ed / ({omega}{resistance})", self._exponent(each, *exponent, "e_n"))

    def _moments(self, each: Sum, moment: str) -> tuple[_Term | None, _Term | None]:
        calc, terms, which = self.calc, each.terms, each.which
        omega, about_z = "omega_0 * " * each.at_weld, calc.unwelded("Mz_Rd")
        major = minor = None

        def exponent(*rule: str) -> str:
            """The bracket of a hollow section has its own."""
            if self.is_hollow:
                return ""
            return self._basic(*rule) if len(rule) == 1 else self._exponent(each, *rule)

        if which == kernel.LATERAL_ABOUT_Z:
            if self._is_new("chi_LT_z"):
                what = "The section is wide: reduction for tipping under a constant `Mz_Ed`"
                calc.line(what, "chi_LT_z", "", "6.3.2", value=calc["lateral_z"])
            major = _Term(f"Mz_Ed / ({omega}chi_LT_z * {about_z})", exponent("xi_0"))
            if terms["minor"]:
                minor = _Term(
                    f"{moment} / ({omega}{self._resistance(each)})",
                    exponent("gamma_yc", "gamma_0", "y", "e_m2"),
                )
            return major, minor
        if terms["major"] and which >= kernel.LATERAL:
            factors = "chi_LT * "
            if each.at_weld:
                factors = f"omega_xLT * chi_LT{'_weld' * calc.is_located} * "
            elif _varies(each) and calc["wave_LT"] and calc["chi_LT"] < 1:
                factors = self._along("omega_x_LT", "chi_LT") + factors
            major = _Term(f"{moment} / ({factors}{self._resistance(each)})", exponent("gamma_0"))
        elif terms["major"]:
            major = _Term(f"{moment} / ({omega}{self._resistance(each)})")
        if terms["minor"]:
            is_linear = which == kernel.ABOUT_Z and not self._is_doubly_symmetric()
            minor = _Term(
                f"Mz_Ed / ({omega}{about_z})", "" if is_linear else exponent("xi_zc", "xi_0", "z", "e_m2")
            )
        return major, minor


def _has_major_moment(each: Sum) -> bool:
    return bool(each.terms["minor" if each.which == kernel.LATERAL_ABOUT_Z else "major"])


def _varies(each: Sum) -> bool:
    """Whether the sum was searched along the member. Without a moment its worst section is midspan."""
    return each.terms["psi"] != 1 and each.terms["major"] > 0
