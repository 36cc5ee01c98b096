"""Lateral-torsional buckling."""

import math

from sweep.report.sheet import unconfirmed
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.columns import reduction, weld_factor
from sweep.report.sheet.notation import number_text
from sweep.report.sheet.resistances import moment_resistance
from sweep.status import Status

_LOADS = {"uniform": "a uniform load", "point": "a central point load"}


def beam(calc: Calculation) -> None:
    calc.chapter("Lateral-torsional buckling")
    if math.isnan(calc["Mcr"]):
        calc.warning(f"Not worked out: {Status.NO_C_FACTORS.value}.")
        return
    _critical_moment(calc)
    if "M_b_Rd" not in calc.values:
        return
    edition, moment = calc.member.edition, moment_resistance(calc)
    curve = edition.lateral_compact if calc["class_y"] <= 2 else edition.lateral_slender
    calc.let(alpha_LT=curve.alpha, lambda_0_LT=curve.lambda_0)
    squash = "alpha_y * Wel_y * fo" if moment == calc.unwelded("My_Rd") else f"{moment} * gamma_M1"
    calc.line("Slenderness", "lambda_LT", f"sqrt({squash} / Mcr)", "6.3.2")
    reduction(calc, "LT", "LT", "6.3.2")
    formula = f"chi_LT * {moment}"
    if calc.has_cross_weld:
        calc.let(chi_LT_weld=calc["lateral_y_weld"] / calc["omega_LT"], omega_xLT=calc["omega_LT"])
        chi = "chi_LT_weld" if calc.is_located else "chi_LT"
        if calc.is_located:
            reduction(calc, "LT", "LT", "6.3.2", at_weld=True)
        weld_factor(calc, "omega_xLT", chi, bool(calc.values.get("wave_LT")))
        formula = f"min({formula}, omega_xLT * {chi} * {moment}, My_Rd)"
    calc.line("Resistance", "M_b_Rd", formula, "6.3.2", key=True)


def _critical_moment(calc: Calculation) -> None:
    given = calc.member.inputs
    if "L_LT" not in given:
        calc.line("Length between lateral restraints", "L_LT", "L")
    calc.values |= {"zj": (-1 if calc.values.get("My_Ed", 0) < 0 else 1) * calc["zj_p"]} | {
        f"C{n}": calc[f"C{n}_used"] for n in "123"
    }
    formula = "(pi / (kw_LT * L_LT)) * sqrt(E * Iw / (G * It))"
    calc.line("Warping against torsion", "kappa_wt", formula, "Annex I")
    loading = _LOADS.get(str(given.get("load_case")), f"end moments with `psi` = {number_text(calc['psi'])}")
    sources = {f"C{n}": "as given" if f"C{n}" in given else f"for {loading}" for n in "123"}
    doubt = unconfirmed.C1_BETWEEN * ("C1" not in given and calc["kappa_wt"] < 1 and calc["C1"] != 1)
    calc.line(f"Moment factor, {sources['C1']}", "C1", "", "Annex I", doubt=doubt)
    shifts = []
    for factor, letter, what in (("C2", "g", "Load height"), ("C3", "j", "Monosymmetry")):
        if calc[factor] and calc[f"z{letter}"]:
            formula = f"(pi * z{letter} / (kz_LT * L_LT)) * sqrt(E * Iz / (G * It))"
            towards = ", towards the compressed flange" * (letter == "j")
            calc.line(what + towards, f"zeta_{letter}", formula, "Annex I")
            calc.line(
                f"Its factor, {'as given' if factor in given else 'from the table'}", factor, "", "Annex I"
            )
            shifts.append(f"{factor} * zeta_{letter}" if letter == "g" else f"- {factor} * zeta_j")
    bracket = "sqrt(1 + kappa_wt ** 2)"
    if shifts:
        calc.step("Together", "D", " ".join(shifts), "Annex I")
        bracket = "(sqrt(1 + kappa_wt ** 2 + D ** 2) - D)"
    formula = f"(C1 / kz_LT) * {bracket} * (pi * sqrt(E * Iz * G * It) / L_LT)"
    if math.isclose(calc["Mcr"], calc["Mcr_formula"]):
        calc.line("Critical moment", "Mcr", formula, "Annex I")
        return
    calc.line(
        "By the tabulated factors", "M_cr_table", formula, "Annex I", value=calc["Mcr_formula"], unit="Nmm"
    )
    calc.line("Critical moment, held to the eigenvalue solution", "Mcr")
    calc.note(
        "For this beam the tabulated factors are unsafe: they exceed the elastic eigenvalue by more than "
        "the few per cent that are allowed."
    )
