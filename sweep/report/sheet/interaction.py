"""Axial force and bending together: the chapter of the interaction sums."""

import math
from collections.abc import Callable
from functools import partial

from sweep.checks import moments
from sweep.checks.eurocode9.interaction import CHECK
from sweep.compute.verdict import utilisations_of
from sweep.report.sheet import notation, unconfirmed
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.resistances import moment_resistance
from sweep.report.sheet.sums import MemberSums
from sweep.report.sheet.terms import Sum, Terms, bracket, plus, raised


def interaction(calc: Calculation) -> None:
    made = [each for each in utilisations_of(calc.member) if each.check is CHECK and each.U != 0]
    if not made:
        return
    calc.chapter("Axial force and bending")
    signed = {name: calc[name] for name in ("N_Ed", "My_Ed", "Mz_Ed", "psi")}
    terms = _actions(calc)
    for each in made:
        if each.name == "U_z" and calc["hollow"] == 1:
            calc.line("One formula serves for both axes", "U_z", "U_y", "(6.62)", key=True)
            continue
        calc.heading(each.title.capitalize())
        if each.U is None:
            calc.warning(f"Not verified: {calc.member.status}.")
        elif each.name == "U_section":
            _section(terms)
        else:
            _member(terms, each.name.removeprefix("U_"))
    calc.values |= signed


def _actions(calc: Calculation) -> Terms:
    """From here to the end of the chapter the actions are magnitudes, about the principal axes."""
    in_tension, names = calc["N_Ed"] < 0, {axis: f"M{axis}_Ed" for axis in "yz"}
    if in_tension and "U" in calc.values:
        calc.note("The force is a tension. It counts in the section, and gives no relief from buckling.")
    if in_tension or calc["My_p"] < 0 or calc["Mz_p"] < 0:
        calc.note("The actions enter by their magnitudes.")
    if moments.is_resolved(calc.member.request) and calc["theta"]:
        names = {axis: f"M_{axis}_Ed_p" for axis in "yz"}
        calc.let(c_p=calc["cos_p"], s_p=calc["sin_p"])
        calc.note(
            "The moments are turned to the principal axes; `c_p` = `cos(theta)` and `s_p` = `sin(theta)`."
        )
        for axis, formula in (
            ("y", "abs(My_Ed * c_p - Mz_Ed * s_p)"),
            ("z", "abs(My_Ed * s_p + Mz_Ed * c_p)"),
        ):
            value = abs(calc[f"M{axis}_p"])
            is_at_peak = math.isclose(notation.evaluate(formula, calc.values), value)
            calc.line(
                f"Largest moment about the principal {axis}",
                names[axis],
                formula * is_at_peak,
                value=value,
                unit="Nmm",
            )
    calc.values |= {name: abs(calc[name]) for name in ("N_Ed", "My_Ed", "Mz_Ed")}
    return Terms(calc, {axis: name for axis, name in names.items() if calc[name]}, in_tension)


def _member(terms: Terms, check: str) -> None:
    calc, name = terms.calc, f"U_{check}"
    places = [
        at_weld
        for at_weld in (False, True)
        if calc.has_cross_weld and calc[name + ("_weld" if at_weld else "0")]
    ]
    if len(places) < 2:
        MemberSums(terms, check, places == [True]).write(name, key=True)
        return
    names = [f"{name}0", f"{name}_weld"]
    for at_weld, each in zip(places, names, strict=True):
        MemberSums(terms, check, at_weld).write(each, key=False)
    calc.line("The larger", name, f"max({', '.join(names)})", key=True)


def _section(terms: Terms) -> None:
    """A cross weld that may lie anywhere is in the resistances. One at a known place has its own sum."""
    calc = terms.calc
    if not calc.is_located:
        sums = _section_sums(terms, at_weld=calc.has_cross_weld)
        terms.conclude("U_section", calc["U_section"], *sums, "", key=True)
        return
    names = []
    for at_weld, where in ((False, ""), (True, ", at the cross weld")):
        names.append("U_section_weld" if at_weld else "U_section0")
        terms.conclude(names[-1], calc[names[-1]], *_section_sums(terms, at_weld), where, key=False)
    calc.line("The larger", "U_section", f"max({', '.join(names)})", key=True)


def _section_sums(terms: Terms, at_weld: bool) -> tuple[list[Sum], list[Sum]]:
    """The sums that have a share, and those of which the largest counts."""
    calc = terms.calc
    squash = "N_t_Rd" if terms.in_tension else "N_c_Rd" if at_weld else calc.unwelded("N_c_Rd")
    n = f"N_Ed / {squash}" * bool(calc["N_Ed"])
    m = {axis: _moment_ratio(terms, axis, at_weld) if axis in terms.moments else "" for axis in "yz"}

    def to(ratio: str, exponent: str) -> str:
        return raised(ratio, partial(terms.basic, exponent))

    def about(axis: str) -> Callable[[], str]:
        def formula() -> str:
            total = plus(to(n, "xi_0" if axis == "y" else "gamma_0"), m[axis])
            share = calc[f"major_{axis}"]
            return total if share == 1 else terms.weighted(share, f"({total})")

        return formula

    if calc["to_linear"] and terms.is_new("to_linear"):
        calc.note(
            "With the standard's exponents this section would pass actions that are more than 2 % beyond "
            "its plastic ones. The linear formula gets the weight that prevents it: the project's own bound."
        )
    doubt = unconfirmed.OPEN_SECTION_SUMS
    biaxial = Sum(
        1, "(6.41)", lambda: plus(to(n, "eta_0"), to(m["y"], "gamma_0"), to(m["z"], "xi_0")), "", doubt
    )
    uniaxial = [
        Sum(1, "(6.40)", about(axis), " with z as the major axis" * (axis == "z"), doubt)
        for axis in "yz"
        if calc[f"major_{axis}"] > 0 and (n or m[axis])
    ]
    if calc["share_6_41"] == 1:
        return [biaxial], uniaxial

    def largest_of_open() -> str:
        names = [terms.step(each, "") for each in (biaxial, *uniaxial)]
        return f"max({', '.join(names)})" if uniaxial else names[0]

    sums = [
        Sum(calc["share_6_41"], "", largest_of_open, " for a doubly symmetric section"),
        Sum(
            calc["share_6_43"],
            "(6.43)",
            lambda: plus(to(n, "psi_0"), bracket(*m.values())),
            "",
            unconfirmed.HOLLOW_SECTION_SUM,
        ),
        Sum(
            calc["share_linear"],
            "(6.41)",
            lambda: plus(n, *m.values()),
            ", with exponents of 1",
            unconfirmed.LINEAR_SUM * (not calc["to_linear"]),
        ),
    ]
    return [each for each in sums if each.share > 0], []


def _moment_ratio(terms: Terms, axis: str, at_weld: bool) -> str:
    calc, moment, name = terms.calc, terms.moments[axis], f"M{axis}_Rd"
    if not at_weld:
        return f"{moment} / {moment_resistance(calc, axis)}"
    other = f"{name}_both"
    if axis == "y" and calc.is_located:
        moment, other = terms.acting_at_weld(), "My_Rd_opposite" if terms.is_reversed_at_weld() else name
    if not math.isclose(calc[other], calc[name]):
        name = f"M_{axis}_Rd_rev_weld"
        calc.line("At the cross weld, allowing for the other sense", name, value=calc[other], unit="Nmm")
    return f"{moment} / {name}"
