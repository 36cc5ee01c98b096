"""The pieces of which the interaction sums are written: moments, exponents, and their weighted mean."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sweep.report.sheet import notation, unconfirmed
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.resistances import moment_resistance

_BASIC = {
    "xi_0": "min(max({y} ** 2, 1), 1.56)",
    "gamma_0": "min(max({z} ** 2, 1), 1.56)",
    "eta_0": "min(max({y} ** 2 * {z} ** 2, 1), 2)",
    "psi_0": "min(max({y} * {z}, 1), 1.3)",
}
# The basic exponent of each exponent of buckling, and the modes whose least χ it takes.
_OF_BUCKLING = {
    "xi_yc": ("xi_y", "y"),
    "xi_zc": ("xi_z", "z"),
    "eta_yc": ("eta_0", "yT"),
    "eta_zc": ("eta_0", "zT"),
    "psi_c": ("1.3", "yzT"),
}


class Sum(NamedTuple):
    share: float
    clause: str
    formula: Callable[[], str]  # it first writes the lines that the formula needs
    remark: str = ""
    doubt: str = ""


def plus(*terms: str) -> str:
    return " + ".join(filter(None, terms))


def raised(ratio: str, exponent: Callable[[], str]) -> str:
    """An action that does not act has no term, and its exponent is not written."""
    power = exponent() if ratio else ""
    return f"({ratio}) ** {power}" if power else ratio


def bracket(*ratios: str) -> str:
    """The moments of 6.43 and 6.62."""
    return f"({plus(*(raised(each, lambda: '1.7') for each in ratios))}) ** 0.6" if any(ratios) else ""


class Terms:
    """Writes a moment or an exponent where a sum first needs it."""

    def __init__(self, calc: Calculation, moments: dict[str, str], in_tension: bool) -> None:
        """`moments` has the name of each principal moment that acts."""
        self.calc, self.moments, self.in_tension = calc, moments, in_tension
        self.is_simple = calc.member.options.exponents == "simple"
        self._written, self._sums, self._shares = set[str](), 0, dict[float, str]()

    def is_new(self, name: str) -> bool:
        is_new = name not in self._written
        self._written.add(name)
        return is_new

    def numbered(self) -> str:
        self._sums += 1
        return f"U_{self._sums}"

    def weighted(self, share: float, term: str) -> str:
        if share == 1:
            return term
        if share not in self._shares:
            self._shares[share] = f"w_{len(self._shares) + 1}"
            what = "The section lies between two of the standard's kinds: weight of a formula"
            self.calc.line(what, self._shares[share], value=share, doubt=unconfirmed.BETWEEN_KINDS)
        return f"{self._shares[share]} * {term}"

    def conclude(
        self, name: str, value: float, sums: Sequence[Sum], bounds: Sequence[Sum], where: str, key: bool
    ) -> None:
        """The weighted mean of the sums, or the largest of that and the bounds. The kernels gave `value`."""
        calc = self.calc
        if len(sums) == 1 and not bounds:
            (only,) = sums
            what = f"Utilisation{only.remark}{where}"
            calc.line(what, name, only.formula(), only.clause, value=value, key=key, doubt=only.doubt)
            return
        mean = plus(*(self.weighted(each.share, term) for each in sums if (term := self.step(each, where))))
        formula = (
            f"max({', '.join([mean, *(self.step(each, where) for each in bounds)])})" if bounds else mean
        )
        calc.line(f"{'The largest' if bounds else 'Together'}{where}", name, formula, value=value, key=key)

    def step(self, each: Sum, where: str) -> str:
        """Writes one sum among several, and gives its name; none if it has no term."""
        if not (formula := each.formula()):
            return ""
        name, value = self.numbered(), notation.evaluate(formula, self.calc.values)
        self.calc.line(
            f"Utilisation{each.remark}{where}", name, formula, each.clause, value=value, doubt=each.doubt
        )
        return name

    def basic(self, name: str) -> str:
        """One of the exponents that follow from the shape factors."""
        calc = self.calc
        if name not in _BASIC:  # ξ0 for buckling about one axis
            for each in ("xi_0", "gamma_0"):
                if calc[name] == calc[each]:
                    return self.basic(each)
            if self.is_new(name):
                calc.line("Neither axis is clearly the major one: between `xi_0` and `gamma_0`", name)
        if not self.is_new(name):
            return name
        formula = ""
        if not self.is_simple:
            alphas = {axis: self._shape_factor(axis) for axis in "yz" if f"{{{axis}}}" in _BASIC[name]}
            alphas |= {axis: f"min({alpha}, 1.25)" for axis, alpha in alphas.items() if calc[alpha] > 1.25}
            formula = _BASIC[name].format(**alphas)
        clause = "(6.43)" if name == "psi_0" else "(6.42)"
        doubt = unconfirmed.XI_LIMIT * (name == "xi_0" and calc[name] == 1.56)
        calc.line("Exponent" + ", simplified" * self.is_simple, name, formula, clause, doubt=doubt)
        return name

    def _shape_factor(self, axis: str) -> str:
        calc, name, taken = self.calc, f"alpha_{axis}", self.calc[f"alpha_{axis}_exponent"]
        if math.isclose(taken, calc[name]):
            return name
        if self.is_new(name):
            what = "For the exponents: `M_Rd / (W_el * fo / gamma_M1)` in the weaker sense"
            calc.line(what, f"{name}_min", value=taken)
        return f"{name}_min"

    def buckling_exponent(self, name: str, at_weld: bool) -> str:
        """One of the exponents that follow from χ, which differs at a cross weld of known place."""
        end = "_weld" * (at_weld and self.calc.is_located and not self.is_simple)
        if self.is_new(name + end):
            (base, modes), formula = _OF_BUCKLING[name], ""
            if not self.is_simple:
                factors = ", ".join(f"chi_{mode}{end}" for mode in modes)
                base = base if base == "1.3" else self.basic(base)
                formula = f"max({base} * {f'min({factors})' if len(modes) > 1 else factors}, 0.8)"
            self.calc.line("Exponent" + ", simplified" * self.is_simple, name + end, formula, "6.3.3")
        return name + end

    def acting_at_weld(self) -> str:
        """The name of the moment about y at the cross weld."""
        calc = self.calc
        if not calc.is_located or math.isclose(calc["My_p_weld"], calc["My_p"]):
            return self.moments["y"]
        if self.is_new("M_y_Ed_weld"):
            what = "Moment at the cross weld" + ", in the other sense" * self.is_reversed_at_weld()
            if calc["psi_y"] == 1:
                calc.line(what, "M_y_Ed_weld", value=abs(calc["My_p_weld"]), unit="Nmm")
            else:
                calc.let(psi=calc["psi_y"])
                formula = f"{self.moments['y']} * abs(1 - (1 - psi) * (x_weld / L))"
                calc.line(what, "M_y_Ed_weld", formula, value=abs(calc["My_p_weld"]), unit="Nmm")
        return "M_y_Ed_weld"

    def is_reversed_at_weld(self) -> bool:
        return self.calc.is_located and self.calc["My_p_weld"] * self.calc["My_p"] < 0

    def moment_at_weld(self) -> str:
        """The same for the member's sums, whose resistances are those for the sense of the largest moment."""
        calc, moment = self.calc, self.acting_at_weld()
        if not self.is_reversed_at_weld() or calc["My_Rd0_opposite"] >= calc["My_Rd0_both"] * (1 - 1e-9):
            return moment
        if self.is_new("M_y_eq_weld"):
            calc.line("That sense is the weaker", "M_y_Rd_rev", value=calc["My_Rd0_opposite"], unit="Nmm")
            formula = f"{moment} * ({moment_resistance(calc, 'y')} / M_y_Rd_rev)"
            calc.step("The moment in the first sense that does as much", "M_y_eq_weld", formula, unit="Nmm")
        return "M_y_eq_weld"
