"""Writes the interaction sums of a member, each with the terms that act."""

from collections.abc import Callable
from functools import partial

from kernels.eurocode9.interaction import BY_ELASTIC_BUCKLING
from kernels.eurocode9.sums import FULL_COMPRESSION, elastic_sum
from sweep.checks.eurocode9.beam import NAMES
from sweep.checks.eurocode9.column import MODES
from sweep.report.sheet import notation, unconfirmed
from sweep.report.sheet.resistances import moment_resistance
from sweep.report.sheet.terms import Sum, Terms, bracket, plus, raised

_OTHER = {"y": "z", "z": "y"}


class MemberSums:
    """The sums of one check, for the member without its cross weld or at that weld."""

    def __init__(self, terms: Terms, check: str, at_weld: bool) -> None:
        self.terms, self.calc, self.check, self.at_weld = terms, terms.calc, check, at_weld
        self.end = "_weld" if at_weld else "0" * ("U_y0" in self.calc.values)  # of the kernel's values
        self.where = ", at the cross weld" * at_weld
        self.omega = "omega_0 * " * at_weld
        self.varies = not at_weld and self.calc["psi_y"] != 1 and "y" in terms.moments
        self.moments = dict(terms.moments)

    def write(self, name: str, key: bool) -> None:
        """The lines that end in the kernel's value of this check, under this name."""
        calc, check = self.calc, self.check
        sums = self._lateral() if check == "LT" else self._flexural(check)
        sums = [each for each in sums if each.share > 0]
        self.is_mixed = len(sums) > 1
        self._place_the_moment()
        bounds = self._bounds(sums) if check == "LT" else []
        self.terms.conclude(name, calc[f"U_{check}{self.end}"], sums, bounds, self.where, key)

    def _flexural(self, axis: str) -> list[Sum]:
        hollow, minor = self.calc["hollow"], self.calc[f"share_6_60_{axis}"]

        def in_plane() -> str:
            return plus(self._axial(axis, f"xi_{axis}c"), self._moment(axis))

        def about_minor_axis() -> str:
            moment = raised(self._moment(axis), partial(self._exponent, f"xi_{axis}c"))
            return plus(self._axial(f"{axis}T", f"eta_{axis}c"), moment)

        return [
            Sum(1 - (hollow + minor), "(6.59)", in_plane),
            Sum(minor, "(6.60)", about_minor_axis),
            Sum(hollow, "(6.62)", partial(self._hollow, self._moment)),
        ]

    def _lateral(self) -> list[Sum]:
        calc = self.calc

        def about(major: str) -> str:
            minor, basic = _OTHER[major], "gamma_0" if major == "y" else "xi_0"
            return plus(
                self._axial(f"{minor}T", f"eta_{minor}c"),
                raised(self._tipping(major), partial(self.terms.basic, basic)),
                self._minor_term(minor),
            )

        def own() -> str:
            moments = (self._limit(axis) + self._tipping(axis, at_crest=True) for axis in self.moments)
            return plus(self._axial("yzT", "0.8", at_crest=True), *moments)

        return [
            Sum(calc["share_6_63_y"], "(6.63)", partial(about, "y")),
            Sum(calc["share_6_63_z"], "(6.63)", partial(about, "z"), " with z as the major axis"),
            Sum(calc["hollow"], "(6.62)", partial(self._hollow, self._tipping)),
            Sum(calc["share_own"], "", own, ", the project's own", unconfirmed.OWN_SUM),
        ]

    def _minor_term(self, axis: str) -> str:
        term = raised(self._moment(axis), partial(self._exponent, f"xi_{axis}c"))
        calc, M_b_Rd = self.calc, self._beam(axis)
        if not term or calc[M_b_Rd] >= calc[moment_resistance(calc, axis)] * (
            calc["omega_0"] if self.at_weld else 1
        ) * (1 - 1e-9):
            return term
        if self.terms.is_new("minor tipping"):
            calc.note(f"The minor moment, about {axis}, can tip this member too.", unconfirmed.MINOR_TIPPING)
        return f"max({term}, {self._tips(self._tipping(axis), axis)})"

    def _tips(self, ratio: str, axis: str) -> str:
        return f"min({ratio}, {raised(ratio, partial(self._exponent, f'xi_{axis}c'))})"

    def _hollow(self, ratio: Callable[[str], str]) -> str:
        moments = bracket(ratio("y"), ratio("z"))
        if moments and self.at_weld:
            if self.terms.is_new("omega_0 in 6.62"):
                self.calc.note(
                    "The standard divides the whole bracket by `omega_0`. Dividing each moment by it, as "
                    "below, leaves `omega_0 ** 0.02` outside."
                )
            moments = f"omega_0 ** 0.02 * {moments}"
        return plus(self._axial("yzT", "psi_c"), moments)

    def _bounds(self, sums: list[Sum]) -> list[Sum]:
        """What the check is also held to: each moment by itself, and elastic buckling."""
        calc, bounds = self.calc, []
        for axis in self.moments:
            if (self.varies and axis == "y") or (self.at_weld and calc["hollow"] > 0 and calc["omega_0"] < 1):
                bounds.append(
                    Sum(1, "6.3.2", partial(self._alone, axis), f" of the moment about {axis} alone")
                )
        ratio = calc["elastic_ratio"]
        shows = elastic_sum(ratio) > calc[f"U_LT{self.end}"] * (1 - 1e-9)
        if not self.at_weld and (shows or calc[f"bound_LT{self.end}"] == BY_ELASTIC_BUCKLING):
            bounds.append(Sum(1, "", self._elastic, ", the project's own bound", unconfirmed.ELASTIC_BOUND))
        return bounds

    def _alone(self, axis: str) -> str:
        calc, ratio = self.calc, self._tipping(axis, at_crest=True)
        major = partial(self.terms.basic, "gamma_0" if axis == "y" else "xi_0")
        terms: tuple[tuple[float, Callable[[], str]], ...] = (
            (calc[f"share_6_63_{axis}"], lambda: raised(ratio, major)),
            (calc[f"share_6_63_{_OTHER[axis]}"], lambda: self._tips(ratio, axis)),
            (calc["hollow"], lambda: f"({ratio}) ** 1.02"),
            (calc["share_own"], lambda: ratio),
        )
        return plus(*(self.terms.weighted(share, term()) for share, term in terms if share > 0))

    def _elastic(self) -> str:
        what = "`gamma_M1` times the actions, over those that together buckle the member elastically"
        self.calc.line(what, "r_cr", "", value=self.calc["elastic_ratio"])
        return f"r_cr ** {2 if self.calc['r_cr'] < 1 else 0.8}"

    def _place_the_moment(self) -> None:
        calc = self.calc
        if self.at_weld and "y" in self.moments:
            self.moments["y"] = self.terms.moment_at_weld()
        self.largest = dict(self.moments)
        takes_My = self.check != "z" or calc["hollow"] > 0
        self.varies = self.varies and takes_My
        self.is_searched = self.varies and (self.check != "LT" or calc["share_own"] < 1)
        if self.is_searched:
            place = calc[f"place_{self.check}{self.end}"] * calc["L"]
            what = "The worst section, by search, from the end with the larger moment"
            calc.line(what, "x", value=place if place > 1e-7 * calc["L"] else 0.0, unit="mm")
            if calc["x"]:
                calc.let(psi=calc["psi_y"])
                calc.step(
                    "Moment there", "M_y_Ed_x", f"{self.moments['y']} * (1 - (1 - psi) * (x / L))", unit="Nmm"
                )
                self.moments["y"] = "M_y_Ed_x"

    def _relief(self, name: str, chi: str, wave: str) -> str:
        """The factor ωx or ωxLT at the section that the search found."""
        if not (self.is_searched and self.calc[wave] and self.calc[chi] < 1):
            return ""
        formula = f"1 / ({chi} + (1 - {chi}) * sin(pi * x / L))"
        self.calc.step("Less buckling away from midspan", name, formula, "6.3.3")
        return f"{name} * "

    def _column(self, mode: str) -> str:
        """The resistance in one mode, which no length lifts above that of a stub."""
        calc, name = self.calc, f"N_b_{mode}_Rd"
        name, most = (f"{name}_weld", "N_b_max") if self.at_weld else (calc.unwelded(name), "N_b_max0")
        if calc[name] <= calc[most] * (1 + 1e-9):
            return name
        stub = "N_b_stub" + "_weld" * self.at_weld
        if self.terms.is_new(stub):
            calc.line(f"No mode counts for more than a stub{self.where}", stub, value=calc[most], unit="N")
        return stub

    def _axial(self, modes: str, exponent: str, at_crest: bool = False) -> str:
        if self.calc["N_Ed"] == 0 or self.terms.in_tension:
            return ""
        if not self.is_mixed and not (at_crest and self.varies):
            modes = MODES[int(self.calc[f"mode_{self.check}{self.end}"])]
        resistances = [
            (
                ""
                if at_crest
                else self._relief(f"omega_x{f'_{mode}' * (len(modes) > 1)}", f"chi_{mode}", f"wave_{mode}")
            )
            + self._column(mode)
            for mode in modes
        ]
        least = resistances[0] if len(modes) == 1 else f"min({', '.join(resistances)})"
        return raised(
            f"N_Ed / ({least})", lambda: exponent if exponent == "0.8" else self._exponent(exponent)
        )

    def _exponent(self, name: str) -> str:
        return self.terms.buckling_exponent(name, self.at_weld)

    def _limit(self, axis: str) -> str:
        """The factor by which a moment counts more, where α is held to 1.25 under compression."""
        calc, M_Rd = self.calc, moment_resistance(self.calc, axis)
        if self.terms.in_tension or not calc["N_Ed"] or calc[M_Rd] <= calc[f"M{axis}_Rd_limit"] * (1 + 1e-9):
            return ""
        name = f"k_{axis}_alpha" + "_weld" * self.at_weld
        if self.terms.is_new(name):
            least = f"min({', '.join(dict.fromkeys(map(self._column, MODES)))})"
            share = f"(N_Ed / {least}) / ({FULL_COMPRESSION} * {self.largest[axis]} / ({self.omega}{M_Rd}))"
            formula = f"{M_Rd} / (1.25 * Wel_{axis} * fo / gamma_M1)"
            if calc[self.largest[axis]] and notation.evaluate(share, calc.values) < 1:
                calc.step("The compression is slight, and the limit below holds only in part", "s_N", share)
                formula = f"1 + s_N * ({formula} - 1)"
            calc.step("With compression the shape factor counts up to 1.25", name, formula, "6.3.3")
        return f"{name} * "

    def _moment(self, axis: str) -> str:
        if axis not in self.moments:
            return ""
        return f"{self._limit(axis)}{self.moments[axis]} / ({self.omega}{moment_resistance(self.calc, axis)})"

    def _beam(self, axis: str) -> str:
        name = NAMES[axis].M_b_Rd
        return f"{name}_weld" if self.at_weld else self.calc.unwelded(name)

    def _tipping(self, axis: str, at_crest: bool = False) -> str:
        """A moment over the beam's resistance; `at_crest` it is the largest, and α is not limited."""
        if axis not in self.moments:
            return ""
        if at_crest:
            return f"{self.largest[axis]} / {self._beam(axis)}"
        relief = self._relief("omega_x_LT", "chi_LT", "wave_LT") if axis == "y" else ""
        return f"{self._limit(axis)}{self.moments[axis]} / ({relief}{self._beam(axis)})"
