"""The resistance of the section to an axial force, and to bending about each axis."""

import math
from collections import defaultdict

from sweep.compute.member import StressCase
from sweep.compute.verdict import governing_case
from sweep.report.member.wording import compressed_side
from sweep.report.sheet import notation, unconfirmed
from sweep.report.sheet.calculation import Calculation, Drawing, figures
from sweep.report.sheet.notation import number_text
from sweep.report.sheet.parts import Alike, fibres, parts

FRACTURE = "rho_u_haz * fu / gamma_M2"

_MOST_PASSES_SHOWN = 8
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")


def axial(calc: Calculation) -> None:
    case = calc.member.cases["N"]
    calc.chapter("Section under axial force")
    _class(calc, "class_N", parts(calc, case), case)
    doubt = unconfirmed.SEPARATE_CASES * bool(
        calc["A_local"] < calc["A"] * (1 - 1e-9) and _is_beam_column(calc)
    )
    _area(calc, "Effective area", "A_eff", [min(p["rho"], p["haz"]) for p in case.pieces], "6.1.5", doubt)
    plain, area = calc.unwelded("N_c_Rd"), "A"
    formula = _with_distortion(calc, "A_eff * fo / gamma_M1", "N_c_Rd_parts", "N_c_Rd0", "N_d_Rd")
    calc.line("Compression", plain, formula, "6.2.4", key=not calc.has_cross_weld)
    if calc.has_cross_weld:
        what = f"Effective area at the cross weld, in class {calc['class_N_weld']:.0f}, softened by `omega_0`"
        calc.line(what, "A_eff_weld", "", "6.1.5", doubt=unconfirmed.AT_CROSS_WELD)
        formula = f"min({plain}, A_eff_weld * fo / gamma_M1)"
        if not math.isclose(notation.evaluate(formula, calc.values), calc["N_c_Rd"]):
            formula = f"omega_0 * {_cap(calc, 'N_d_Rd', calc['N_d_cap'])}"
        calc.line("Compression, at the cross weld", "N_c_Rd", formula, "6.2.4", key=True)
    if calc.member.welds:
        area = "A_haz"
        _area(calc, "Area with the HAZ alone", area, [p["haz"] for p in case.pieces], "6.1.6")
    if calc.member.welds and "N_b_Rd" in calc.values:
        _area(calc, "Area with local buckling alone", "A_local", [p["rho"] for p in case.pieces], "6.1.5")
    formula = f"{area} * fo / gamma_M1"
    formula = f"min({formula}, A * {FRACTURE})" if calc.has_cross_weld else formula
    calc.line("Tension", "N_t_Rd", formula, "6.2.3", key=True)


def _cap(calc: Calculation, name: str, value: float) -> str:
    calc.line(
        "Distortion of the section limits it to", name, value=value, unit="N" if name[0] == "N" else "Nmm"
    )
    return name


def _with_distortion(calc: Calculation, formula: str, parts: str, capped: str, cap: str) -> str:
    return formula if calc[capped] == calc[parts] else f"min({formula}, {_cap(calc, cap, calc[capped])})"


def _is_beam_column(calc: Calculation) -> bool:
    return bool(calc.values.get("N_Ed") and (calc.values.get("My_p") or calc.values.get("Mz_p")))


def _class(calc: Calculation, name: str, worst: Alike | None, case: StressCase) -> None:
    own = case.results["section_class" if case.bending else "class_N"]
    text = f"The section is in class {own:.0f}" + (f", by {worst.name}." if worst else ".")
    if calc[name] != own:
        text += f" Without its welds it would be in class {calc[name]:.0f}, which is taken."
    calc.note(text)


def _area(
    calc: Calculation, what: str, name: str, factors: list[float], clause: str, doubt: str = ""
) -> None:
    """The gross area less what is lost: one term for all the material with the same factor."""
    areas: dict[float, float] = defaultdict(float)
    for piece, factor in zip(calc.member.cases["N"].pieces, factors, strict=True):
        length = math.hypot(piece["y1"] - piece["y0"], piece["z1"] - piece["z0"])
        if factor < 1 and length:
            areas[round(factor, 12)] += piece["weight"] * length * (piece["t0"] + piece["t1"]) / 2
    formula = "A"
    for numeral, (factor, area) in zip(_NUMERALS, areas.items(), strict=False):
        calc.values |= {f"rho_{numeral}": factor, f"A_{numeral}": area}
        formula += f" - (1 - rho_{numeral}) * A_{numeral}"
    what += ", by the factor of each thinned area" if areas else ""
    formula = formula if len(areas) <= len(_NUMERALS) else ""
    calc.line(what, name, formula, clause, value=calc[name], unit="mm2", doubt=doubt)


def bending(calc: Calculation, axis: str) -> None:
    member, case = calc.member, calc.member.cases[axis]
    assert case.bending is not None
    side = compressed_side(case.bending)
    calc.chapter(f"Section in bending about {axis}, with {side} compressed")
    is_thinned = case.results["section_class"] == 4
    acts = calc.values.get(f"M{axis}_p") or (axis == "y" and not member.inputs.get("N_Ed"))
    if acts and (is_thinned or member.welds) and axis != governing_case(member):
        calc.add(Drawing(axis))
    if is_thinned:
        _passes(calc, case, side)
    worst = parts(calc, case)
    _class(calc, f"class_{axis}", worst, case)
    compressed, other = fibres(calc, case)
    calc.let("mm", e_c=compressed, e_t=other)
    what = f"Elastic modulus; `e_c`, `e_t` are to the extreme {member.options.fibres}s"
    calc.line(what, f"Wel_{axis}", f"I{axis} / max(e_c, e_t)", "6.2.5", value=case.results["Wel"])
    _shape_factor(calc, axis, case, worst)
    _moment_resistance(calc, axis, case.bending.suffix)


def _moment_resistance(calc: Calculation, axis: str, suffix: str) -> None:
    name, Wel, strength = f"M{axis}_Rd", f"Wel_{axis}", "fo / gamma_M1"
    plain, modulus, Wpl = (
        calc.unwelded(name),
        f"alpha_{axis} * {Wel}",
        calc.values.get(f"Wpl_skew_{axis}", math.inf),
    )
    if Wpl < calc[f"alpha_{axis}"] * calc[Wel]:
        what = "The section has no axis of symmetry: plastic modulus with the neutral axis free to tilt"
        calc.line(what, "W_pl_skew", value=Wpl, unit="mm3")
        modulus = f"min({modulus}, W_pl_skew)"
    formula = _with_distortion(calc, f"{modulus} * {strength}", f"{name}_parts", f"{name}0", f"M{axis}_d_Rd")
    calc.line("Resistance", plain, formula, "6.2.5", key=plain == name)
    if plain != name:
        own = f"alpha_weld{suffix}"  # a section that is alike both ways is worked in one sense only
        alpha = calc[own if own in calc.values else f"alpha_weld_{axis}+"]
        what = "Shape factor at the cross weld, softened by `omega_0`"
        calc.line(what, "alpha_w", "", "Table 6.4", value=alpha, doubt=unconfirmed.AT_CROSS_WELD)
        formula = f"min({plain}, alpha_w * {Wel} * {strength}, {Wel} * {FRACTURE})"
        if not math.isclose(
            notation.evaluate(formula, calc.values), calc[name]
        ):  # distortion or skew governs
            formula = f"omega_0 * {_cap(calc, f'M_{axis}_max', calc[name] / calc['omega_0'])}"
        calc.line("With the cross weld", name, formula, "6.2.5", key=True)
    if (ends := moment_resistance(calc, axis)) != plain:
        other = f"M_{axis}_Rd_rev"
        calc.line(
            "In the other sense, by the same method", other, value=calc[f"{name}0_opposite"], unit="Nmm"
        )
        calc.line(
            "The moment changes sign: the largest of the other sense over it",
            "r_M",
            value=calc[f"reversal_{axis}"],
        )
        calc.line(
            "For both senses", ends, f"min({plain}, {other} / r_M)", value=calc[f"{name}0_both"], unit="Nmm"
        )


def moment_resistance(calc: Calculation, axis: str) -> str:
    """The name of the resistance that the checks of the member start from."""
    plain = calc.unwelded(f"M{axis}_Rd")
    both, name = calc[f"M{axis}_Rd0_both"], f"M_{axis}_Rd_ends"
    if not both < calc[plain] * (1 - 1e-9):
        return plain
    if name not in calc.values:  # no moment acts about this axis, so its chapter is left out
        calc.let("Nmm", **{name: both})
    return name


def _passes(calc: Calculation, case: StressCase, side: str) -> None:
    assert case.bending is not None
    across, depth = side[1], sum(fibres(calc, case))
    is_upright = not calc["theta"]
    rows = []
    for sums in case.passes:
        shift = sums["S"] / sums["A"]
        place = calc[f"{across}_gc"] + case.bending.sense * shift
        shift, place = (0.0 if abs(value) < 1e-9 * depth else value for value in (shift, place))
        cells = sums["A"], shift, *[place] * is_upright, sums["I"] - sums["S"] * shift
        rows.append([figures(value) for value in cells])
    shown = min(rows.index(rows[-1]) + 2, _MOST_PASSES_SHOWN, len(rows))
    numbers = [*range(shown), *[len(rows) - 1] * (rows[shown - 1] != rows[-1] or not case.results["settled"])]
    calc.note(
        "Local buckling thins only compressed material. `e` is the shift of the neutral axis, positive "
        "towards the compressed side. The first pass classifies the parts about the gross axis, and each "
        "later one about the axis of the pass before; from the fourth, that axis may be extrapolated."
    )
    header = [
        "Pass",
        "Area [mm²]",
        "`e` [mm]",
        *[f"Neutral axis, `{across}` [mm]"] * is_upright,
        "`I_eff` [mm⁴]",
    ]
    calc.table(header, ([str(number + 1), *rows[number]] for number in numbers))
    if case.results["settled"]:
        calc.note("Further passes change none of these figures. The parts in the last pass:")
    else:
        calc.warning(
            "The neutral axis does not settle. The pass with the least modulus is taken, as the last."
        )


def _shape_factor(calc: Calculation, axis: str, case: StressCase, worst: Alike | None) -> None:
    results, gross, is_welded = case.results, f"Wel_{axis}", bool(calc.member.welds)
    elastic, plastic = ("W_el_haz", "W_pl_haz") if is_welded else (gross, f"Wpl_{axis}")
    section_class, r = results["section_class"], results["r"]
    if is_welded and section_class >= 3:
        calc.line(
            "Elastic modulus with the HAZ thinned", elastic, "", "6.2.5", value=results["Wel_haz"], unit="mm3"
        )
    if section_class <= 2 or (section_class == 3 and r > 0):
        place = number_text(round(results["plastic_axis"], 6))
        what = f"Plastic modulus{' with the HAZ thinned' * is_welded}; its axis is at `e` = {place} mm"
        calc.line(what, plastic, "", "6.2.5", value=results["Wpl_haz"], unit="mm3")
        modulus = plastic
        if section_class == 3 and worst:
            worked = worst.worked
            calc.let(
                beta=worked["beta"],
                beta_2=worked["beta2"],
                beta_3=worked["beta3"],
                epsilon_p=worked["epsilon"],
            )
            formula = "(beta_3 - beta / epsilon_p) / (beta_3 - beta_2)"
            calc.line(f"Between the limits, for {worst.name}", "r_3", formula, "Table 6.4", value=r)
            modulus = f"({elastic} + r_3 * ({plastic} - {elastic}))"
    elif section_class == 3:
        modulus = elastic
    else:
        shift = results["neutral_axis"]
        calc.let("mm", e=shift if abs(shift) > 1e-9 * calc["e_c"] else 0.0, I_eff=results["Ieff"])
        modulus, formula = "W_eff", f"min(I_eff / max(e_c - e, e_t + e), {elastic})"
        calc.line("Effective modulus", modulus, formula, "6.2.5", value=results["Weff"], unit="mm3")
    name, taken = f"alpha_{axis}", calc[f"alpha_{axis}"]
    what = f"Shape factor in class {section_class:.0f}" + ", taken as elastic" * (
        section_class == 3 and r == 0
    )
    if math.isclose(taken, results["alpha"]):
        calc.line(what, name, f"{modulus} / {gross}", "Table 6.4")
    else:
        calc.line(what, "alpha_haz", f"{modulus} / {gross}", "Table 6.4", value=results["alpha"])
        calc.line("Without the welds it is lower, and a weld gets no credit", name)
