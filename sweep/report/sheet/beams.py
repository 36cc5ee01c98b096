"""Lateral-torsional buckling."""

import math

from sweep.checks.eurocode9.beam import NAMES, lateral_curve
from sweep.report.sheet import notation
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.columns import less_distortion, reduction, weld_factor
from sweep.report.sheet.critical_moment import critical_moment
from sweep.report.sheet.resistances import moment_resistance
from sweep.status import Status


def beam(calc: Calculation) -> None:
    """About z only if a moment acts about it."""
    calc.chapter("Lateral-torsional buckling")
    about_z = "M_b_z_Rd" in calc.values and bool(calc.values.get("Mz_p"))
    if about_z:
        calc.heading("In bending about y")
    if math.isnan(calc["Mcr"]):
        calc.warning(f"Not worked out: {Status.NO_C_FACTORS.value}.")
    else:
        _about(calc, "y")
    if about_z:
        calc.heading("In bending about z")
        _about(calc, "z")


def _about(calc: Calculation, axis: str) -> None:
    names, edition, mode = NAMES[axis], calc.member.edition, NAMES[axis].chi.removeprefix("chi_")
    retained = less_distortion(calc, f"LT_{axis}")
    critical_moment(calc, axis, f"Mcr_rigid_{axis}" if retained else names.Mcr)
    if retained:
        calc.line("Critical moment, with distortion", names.Mcr, f"{retained}Mcr_rigid_{axis}")
    if names.M_b_Rd not in calc.values:
        return
    slender = calc[f"slender_LT_{axis}"]
    curve = lateral_curve(edition, slender)
    calc.let(alpha_LT=float(curve["alpha"]), lambda_0_LT=float(curve["lambda_0"]))
    if slender and calc[f"class_{axis}"] <= 2:
        calc.note("The moment changes sign, and in the other sense the section is in class 3 or 4.")
    most = moment = moment_resistance(calc, axis)
    if not math.isclose(calc[f"M{axis}_Rd_LT"], calc[most]):
        moment = f"M_{axis}_Rd_LT"
        calc.line("The section without distortion", moment, value=calc[f"M{axis}_Rd_LT"], unit="Nmm")
    squash = f"alpha_{axis} * Wel_{axis} * fo"
    squash = (
        squash
        if math.isclose(notation.evaluate(squash, calc.values), calc[moment] * calc["gamma_M1"])
        else f"{moment} * gamma_M1"
    )
    calc.line("Slenderness", names.slenderness, f"sqrt({squash} / {names.Mcr})", "6.3.2")
    about = {0.0: "classes 1 and 2", 1.0: "classes 3 and 4"}.get(slender, "a class between the two senses")
    reduction(calc, mode, "LT", about, "6.3.2")
    formula = f"{names.chi} * {moment}" if moment == most else f"min({names.chi} * {moment}, {most})"
    calc.line("Resistance", calc.unwelded(names.M_b_Rd), formula, "6.3.2", key=not calc.has_cross_weld)
    if not calc.has_cross_weld:
        return
    calc.let(omega_xLT=calc[names.omega_x])
    chi = f"{names.chi}_weld" if calc.is_located else names.chi
    if calc.is_located:
        reduction(calc, mode, "LT", about, "6.3.2", at_weld=True)
    weld_factor(calc, "omega_xLT", chi, "wave_LT")
    formula = f"omega_xLT * {chi} * {moment}"
    formula = formula if moment == most else f"min({formula}, omega_0 * {most})"
    calc.line("Resistance at the cross weld", f"{names.M_b_Rd}_weld", formula, "6.3.2")
    section = f"M{axis}_Rd"
    if not math.isclose(calc[f"{section}_both"], calc[section]):
        calc.let("Nmm", M_Rd_ends_weld=calc[f"{section}_both"])
        section = "M_Rd_ends_weld"
    calc.line("The least", names.M_b_Rd, f"min({names.M_b_Rd}0, {names.M_b_Rd}_weld, {section})", key=True)
