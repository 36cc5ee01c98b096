"""The chapters on shear and torsion, and on what they take from the section's other resistances."""

from functools import partial

from sweep.checks import loads
from sweep.checks.eurocode9.shear import moment_varies
from sweep.codes.supports import CANTILEVER, SIMPLE, TWO_SPAN
from sweep.report.sheet.calculation import Calculation, Picture
from sweep.report.sheet.diagrams import Beam, beam_figure, force_curves
from sweep.report.sheet.notation import number_text

_GENERAL_AREA = (
    "Beyond plain webs, bars and tubes the shear area is the project's own reading: each wall's clear area "
    "times cos², 0.8 of it in an outstand, and no more than the webs or the elastic shear flow can carry."
)
_BUCKLING = "A wall buckles in shear as the plate of 6.5.5 does, with no stiffeners at the supports."
_ORIGINS = {CANTILEVER: "the root", TWO_SPAN: "the middle support"}
_TORSION = "Under a torque the section keeps `sqrt(1 - t ** 2)` of its resistance to normal stress."


def shear(calc: Calculation) -> None:
    calc.chapter("Shear and torsion")
    request = calc.member.request
    if moment_varies(request) and not request.among_given("Vz_Ed") and not loads.has_loads(request):
        end_0, end_1, parabola, triangle = (calc[name] for name in loads.DIAGRAM_NAMES)
        curves = force_curves((end_0, end_1, parabola, triangle), calc["L"])
        beam = Beam(int(calc["support"]), calc["L"], 0.0, 0.0)
        calc.add(
            Picture(partial(beam_figure, beam, curves), "The given moment, and the shear that it implies.")
        )
        calc.line("Largest shear force", "Vz_Ed")
    calc.step("Shear strength", "f_v", "fo / (sqrt(3) * gamma_M1)", "6.2.6", "MPa")
    forces = {axis: name for axis, name in (("z", "Vz_Ed"), ("y", "Vy_shear")) if calc[name]}
    for axis in forces or ("" if calc["T_Ed"] else "z"):
        _along(calc, axis)
    if calc["T_Ed"]:
        _torsion(calc)
    calc.heading("Check")
    ratios = [f"{name if calc[name] > 0 else f'abs({name})'} / V{axis}_Rd" for axis, name in forces.items()]
    if len(ratios) == 2:
        ratios = [f"sqrt(({ratios[0]}) ** 2 + ({ratios[1]}) ** 2)"]
    if not calc["T_Ed"]:
        calc.line("Shear", "U_shear", "".join(ratios), "6.2.6", key=True)
        return
    calc.line("Torsion", "torque_ratio", f"{'T_Ed' if calc['T_Ed'] > 0 else 'abs(T_Ed)'} / T_Rd", "6.2.7")
    formula = "torque_ratio"
    if ratios:
        calc.line("Shear", "shear_ratio", ratios[0], "6.2.6")
        formula = "shear_ratio + torque_ratio"
        if calc["is_i_or_channel"]:
            formula = (
                "max(0.4 * torque_ratio + sqrt(0.16 * torque_ratio ** 2 + shear_ratio ** 2), torque_ratio)"
            )
    if not ratios:
        calc.line("With no shear force", "U_shear", formula, key=True)
        return
    calc.line(
        "Together; it is 1 where the shear force reaches `V_T_Rd`", "U_shear", formula, "6.2.7", key=True
    )


def _along(calc: Calculation, axis: str) -> None:
    calc.heading(f"Shear along {axis}")
    rule, webs, flow = (calc[f"A_{name}_{axis}"] for name in ("rule", "webs", "flow"))
    area, doubt = f"Av_haz_{axis}", ""
    if webs < rule * (1 - 1e-6):
        calc.line("Clear area of the walls, each times cos², and 0.8 in an outstand", f"A_rule_{axis}")
        if webs:
            calc.line("Of which in webs that span the section", f"A_webs_{axis}")
        if flow < 1e3 * rule:
            calc.line("Area that the elastic shear flow makes use of", f"A_flow_{axis}")
        doubt = _GENERAL_AREA
    softened = ", less what welding softens" * bool(calc.member.welds or calc.has_cross_weld)
    calc.line(f"Shear area{softened}", area, clause="6.2.6", doubt=doubt)
    calc.line("Slenderness b/t of the wall that carries most, as a plate held at both edges", f"b_t_{axis}")
    if calc[f"Av_buckling_{axis}"] < calc[area] * (1 - 1e-9):
        area = f"Av_buckling_{axis}"
        calc.line("Shear area, with each slender wall times its `v_1`", area, clause="6.5.5", doubt=_BUCKLING)
    calc.line("Resistance", f"V{axis}_Rd", f"{area} * f_v", "6.2.6", key=True)


def _torsion(calc: Calculation) -> None:
    calc.heading("Uniform torsion")
    modulus = "Wt"
    if calc["Wt_haz"] < calc["Wt"] * (1 - 1e-9):
        modulus = "Wt_haz"
        calc.line("Torsion modulus, with the softened walls", modulus, clause="6.2.7")
    if calc["Wt_buckling"] < calc[modulus] * (1 - 1e-9):
        modulus = "Wt_buckling"
        calc.line(
            "Torsion modulus, with buckling of the slender walls", modulus, clause="6.5.5", doubt=_BUCKLING
        )
    calc.line("Resistance", "T_Rd", f"{modulus} * f_v", "6.2.7", key=True)
    if "L" in calc.values:
        formula = "(180 / pi) * abs(T_Ed) * L / (G * It)"
        calc.step("Twist over the length, with no restraint of warping", "phi", formula, unit="deg")
    calc.note(
        "All of the torque is taken as uniform torsion. That is safe for the strength of the section, but an "
        "open one may twist far. Neither the twist nor its effect on buckling is checked."
    )


def bending_with_shear(calc: Calculation) -> None:
    calc.chapter("Bending and axial force with shear")
    if not calc["reduced_sum_MV"]:
        calc.note(
            "Wherever there is a moment or an axial force, the shear is at most half of its resistance."
        )
        calc.line("Nothing is reduced", "U_MV", "U_section", "6.2.8", key=True)
        return
    if "L" in calc.values:
        origin = _ORIGINS.get(int(calc.values.get("support", SIMPLE)), "the left end")
        place = f"{number_text(calc['x_MV'])} `L` from {origin}" if calc["x_MV"] else f"at {origin}"
        calc.note(f"Of the sections that lose strength, the worst is {place}.")
    if calc["rho_MV"]:
        calc.line("Shear force over its resistance there", "v_MV", clause="6.2.8")
        is_stocky = not (calc["thin_web_z"] and calc["Vz_Ed"]) and not (
            calc["thin_web_y"] and calc["Vy_shear"]
        )
        formula = "(2 * min(v_MV, 1) - 1) ** 2" * is_stocky
        calc.line(
            "Share of its strength that the shear area loses",
            "rho_MV",
            formula,
            "6.2.8" if is_stocky else "6.7.6",
        )
    for ratio, left, what in (
        ("n", "n", "axial force"),
        ("my", "y", "moment about y"),
        ("mz", "z", "moment about z"),
    ):
        if calc[f"{ratio}_MV"]:
            doubt = _TORSION * bool(calc["T_Ed"])
            calc.line(f"Share of the resistance to the {what} that is left", f"left_{left}_MV", doubt=doubt)
            calc.line(f"The {what} there, over what is left", f"{ratio}_MV")
    calc.line("The section's utilisation with these ratios", "reduced_sum_MV", clause="6.2.10")
    calc.line("With the sections that lose nothing", "U_MV", "max(U_section, reduced_sum_MV)", key=True)
