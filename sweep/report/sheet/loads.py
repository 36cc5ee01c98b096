"""The chapters on a beam's loads and on its deflection."""

from functools import partial

from sweep.codes.supports import CANTILEVER, FIXED_ENDS, PROPPED, SIMPLE, TWO_SPAN
from sweep.report.sheet.calculation import Calculation, Picture
from sweep.report.sheet.diagrams import Beam, beam_figure, deflection_curve, force_curves
from sweep.report.sheet.notation import number_text

SUPPORTS = {
    SIMPLE: "The span is simply supported.",
    CANTILEVER: "The beam is a cantilever, fixed at its root and free at its tip.",
    FIXED_ENDS: "Both ends are fixed in the plane of the loads.",
    PROPPED: "One end is fixed in the plane of the loads, and the other is simply supported.",
    TWO_SPAN: "The beam is continuous over two equal spans, which are loaded alike.",
}
# Under a line load and under the force, where both act the same way.
_MOMENTS = {
    SIMPLE: ("{} * L ** 2 / 8", "{} * L / 4"),
    CANTILEVER: ("{} * L ** 2 / 2", "{} * L"),
    FIXED_ENDS: ("{} * L ** 2 / 12", "{} * L / 8"),
    PROPPED: ("{} * L ** 2 / 8", "3 * {} * L / 16"),
}
_SHEARS = {
    SIMPLE: ("{} * L / 2", "{} / 2"),
    CANTILEVER: ("{} * L", "{}"),
    FIXED_ENDS: ("{} * L / 2", "{} / 2"),
    PROPPED: ("5 * {} * L / 8", "11 * {} / 16"),
}
_DEFLECTIONS = {
    SIMPLE: ("5 * {} * L ** 4 / (384 * E * I_ser)", "{} * L ** 3 / (48 * E * I_ser)"),
    CANTILEVER: ("{} * L ** 4 / (8 * E * I_ser)", "{} * L ** 3 / (3 * E * I_ser)"),
    FIXED_ENDS: ("{} * L ** 4 / (384 * E * I_ser)", "{} * L ** 3 / (192 * E * I_ser)"),
}
_STIFFNESS = "The stiffness in service is `I - (sigma / fo) * (I - I_eff)`, constant along the span (7.2.4)."


def _closed_form(calc: Calculation, forms: dict[int, tuple[str, str]], line: str, force: str) -> str:
    """Empty where the largest value was found by a search."""
    support = PROPPED if calc["support"] == TWO_SPAN else int(calc["support"])
    if support not in forms or calc[line] * calc[force] < 0:
        return ""
    pairs = zip(forms[support], (line, force), strict=True)
    return " + ".join(
        form.format(name if calc[name] > 0 else f"abs({name})") for form, name in pairs if calc[name]
    )


def loads(calc: Calculation) -> None:
    calc.chapter("Loads and internal forces")
    given, beam = calc.member.inputs, Beam.of(calc.values, "q_design", "F_Ed")
    calc.note(
        f"{SUPPORTS[beam.support]} The loads act along the drawn z and through the shear centre, so they do "
        "not twist the beam. The forces are elastic; a sagging moment is positive, and drawn below the axis."
    )
    if given.get("self_weight"):
        calc.line("The member's own weight", "g_self")
        calc.line("Line load, with that weight", "q_design", "q_Ed + self_weight * g_self")
    else:
        calc.line("Line load", "q_design", "q_Ed")
    calc.add(Picture(partial(beam_figure, beam, force_curves(beam.diagram, beam.L)), "The design loads."))
    if "My_Ed" in given:
        calc.line("The moment that is given, in place of that of the loads", "M_max", key=True)
    else:
        calc.line("Largest moment", "M_max", _closed_form(calc, _MOMENTS, "q_design", "F_Ed"), key=True)
        if calc["My_least"] < 0:
            other = calc["My_least"] * calc["My_Ed"]
            calc.line("Largest moment of the other sense", "M_other", value=other, unit="Nmm")
    if "Vz_Ed" in given:
        calc.line("The shear force that is given, in place of that of the loads", "V_max", key=True)
    else:
        formula = "" if "My_Ed" in given else _closed_form(calc, _SHEARS, "q_design", "F_Ed")
        calc.line("Largest shear force", "V_max", formula, key=True)


def deflection(calc: Calculation) -> None:
    calc.chapter("Deflection")
    beam = Beam.of(calc.values, "q_service", "F_ser")
    calc.note(f"{SUPPORTS[beam.support]} Deformation in shear is left out, and so is any axial force.")
    if calc.member.inputs.get("self_weight"):
        calc.line("Line load in service, with the member's own weight", "q_service", "q_ser + g_self")
    else:
        calc.line("Line load in service", "q_service", "q_ser")
    calc.line("Largest moment in service", "M_ser", _closed_form(calc, _MOMENTS, "q_service", "F_ser"))
    is_turned = calc["sin_p"] != 0
    if min(calc["I_ser_y"] / calc["Iy_p"], calc["I_ser_z"] / calc["Iz_p"]) < 1 - 1e-9:
        calc.line("Largest compressive stress, on the gross section", "sigma_ser", clause="7.2.4")
        for axis in "yz" if is_turned else "y":
            what = f"Stiffness about {axis}, between the gross and the effective one"
            calc.line(what, f"I_ser_{axis}", clause="7.2.4", doubt=_STIFFNESS)
    if is_turned:
        calc.note("The principal axes are turned, so the beam bends about both and also moves sideways.")
        calc.let("deg", theta=calc.member.results["theta"])  # type: ignore[arg-type]
        formula = "1 / (cos(theta * pi / 180) ** 2 / I_ser_y + sin(theta * pi / 180) ** 2 / I_ser_z)"
        calc.step("Stiffness along the drawn z", "I_ser", formula, unit="mm4")
    else:
        calc.line("Stiffness in service", "I_ser", value=calc["I_ser_y"], unit="mm4")
    calc.add(
        Picture(partial(beam_figure, beam, [deflection_curve(beam, calc["w_max"])]), "The loads in service.")
    )
    calc.line("Largest deflection", "w_max", _closed_form(calc, _DEFLECTIONS, "q_service", "F_ser"), key=True)
    if calc["w_max"]:
        calc.note(f"That is `L` / {number_text(float(int(calc['L'] / calc['w_max'])))}.")
    if "U_deflection" in calc.member.results:
        calc.line("Against its limit", "U_deflection", "w_max / w_limit", key=True)
