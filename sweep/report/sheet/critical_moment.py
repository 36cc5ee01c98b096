"""The lines that lead to a critical moment, for the chapter on lateral-torsional buckling."""

from sweep.checks import loads
from sweep.checks.eurocode9.three_factors import EIGENVALUE, FACTORS
from sweep.codes.supports import CANTILEVER
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.notation import number_text

_LOADS = {"uniform": "a uniform load", "point": "a central point load"}
_C1_BETWEEN = "`C1` runs in a straight line between its tabulated values at `kappa_wt` = 0 and 1."


def critical_moment(calc: Calculation, axis: str, name: str) -> None:
    """Ends with the line of `name`, the critical moment of a section that keeps its shape."""
    if axis == "z":
        calc.line("Critical moment about z, taken as constant along the member", name, clause="Annex I")
        return
    if "L_LT" not in calc.member.inputs:
        calc.line("Length between lateral restraints", "L_LT", "L")
    calc.values["zj"] = calc["sense_y"] * calc["zj_p"]
    if calc["Mcr_method"] == EIGENVALUE:
        _by_eigenvalue(calc, name)
    else:
        _by_factors(calc, name)


def _by_eigenvalue(calc: Calculation, name: str) -> None:
    if calc["support"] == CANTILEVER:
        held = "The root is held against lateral bending, twist and warping, and the tip is free."
    else:
        held = "Each support stops lateral movement and twist; `kz_LT` and `kw_LT` say what else it holds."
    between = " The worst length `L_LT` of the diagram counts." * (calc["L_LT"] < calc["L"])
    calc.note(
        f"The critical moment is the lowest eigenvalue under the actual moment diagram. {held}{between}"
    )
    if calc["zg"]:
        is_placed = loads.bend(calc.member.request)
        calc.line("Load height, above the shear centre" if is_placed else "Load height, destabilising", "zg")
    if calc["zj"]:
        calc.line("Monosymmetry, towards the side that the largest moment compresses", "zj")
    calc.line("The largest moment at buckling", name)


def _by_factors(calc: Calculation, name: str) -> None:
    given = calc.member.inputs
    calc.values |= {f"C{n}": calc[f"C{n}_used"] for n in "123"}
    formula = "(pi / (kw_LT * L_LT)) * sqrt(E * Iw / (G * It))"
    calc.line("Warping against torsion", "kappa_wt", formula, "Annex I")
    loading = _LOADS.get(str(given.get("load_case")), f"end moments with `psi` = {number_text(calc['psi'])}")
    doubt = _C1_BETWEEN * ("C1" not in given and calc["kappa_wt"] < 1 and calc["C1"] != 1)
    source = "as given" if "C1" in given else f"for {loading}"
    calc.line(f"Moment factor, {source}", "C1", "", "Annex I", doubt=doubt)
    shifts = []
    for factor, letter, what in (
        ("C2", "g", "Load height"),
        ("C3", "j", "Monosymmetry, towards the compressed flange"),
    ):
        if calc[factor] and calc[f"z{letter}"]:
            formula = f"(pi * z{letter} / (kz_LT * L_LT)) * sqrt(E * Iz / (G * It))"
            is_as_given = letter == "j" or (
                calc.values.get("cos_p", 1) == 1 and calc["zg"] * calc["zeta_g"] > 0
            )
            calc.line(what, f"zeta_{letter}", formula * is_as_given, "Annex I")
            calc.line(
                f"Its factor, {'as given' if factor in given else 'from the table'}", factor, "", "Annex I"
            )
            shifts.append(f"{factor} * zeta_{letter}" if letter == "g" else f"- {factor} * zeta_j")
    bracket = "sqrt(1 + kappa_wt ** 2)"
    if shifts:
        calc.step("Together", "D", " ".join(shifts), "Annex I")
        bracket = "(sqrt(1 + kappa_wt ** 2 + D ** 2) - D)"
    formula = f"(C1 / kz_LT) * {bracket} * (pi * sqrt(E * Iz * G * It) / L_LT)"
    if calc["Mcr_method"] == FACTORS:
        calc.line("Critical moment", name, formula, "Annex I")
        return
    calc.line("By the tabulated factors", "Mcr_formula", formula, "Annex I")
    calc.line("Critical moment, held to the eigenvalue solution", name)
    calc.note(
        "For this beam the tabulated factors are unsafe: they exceed the elastic eigenvalue by more than "
        "the few per cent that are allowed."
    )
