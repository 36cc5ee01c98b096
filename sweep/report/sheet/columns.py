"""Buckling in compression: the critical loads, each mode, and the least resistance."""

import math

from kernels.eurocode9.kinds import Stiffening
from sweep.checks.eurocode9.column import MODES, fibre_asymmetry, load_of_twist, mode_title
from sweep.checks.request import LENGTH_FACTORS
from sweep.report.sheet import unconfirmed
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.notation import number_text

_KAPPA = (
    "1 - (1 - A_1 / A) * 10 ** -{0} - (0.05 + 0.1 * (A_1 / A)) * {0} ** (1.3 * (1 - {0}))",
    "1 + 0.04 * (4 * {0}) ** (0.5 - {0}) - 0.22 * {0} ** (1.4 * (1 - {0}))",
)


def column(calc: Calculation) -> None:
    calc.chapter("Buckling in compression")
    has_material = "N_b_Rd" in calc.values
    for mode in MODES:
        calc.heading(mode_title(calc.member.working, mode).capitalize())
        length = f"Lcr_{mode}"
        if length not in calc.member.inputs:
            calc.line("Buckling length", length, f"{LENGTH_FACTORS[length]} * L", "Table 6.8")
        if mode == "T":
            _twisting_loads(calc)
        else:
            formula = f"{less_distortion(calc, mode)}pi ** 2 * E * I{mode} / {length} ** 2"
            calc.line("Critical load", f"Ncr_{mode}", formula, "Annex I")
        if has_material:
            _mode(calc, mode)
    if has_material:
        calc.heading("All modes")
        what = f"The weakest mode is {mode_title(calc.member.working, str(calc.member.results['mode']))}"
        limits = "N_c_Rd"
        if calc.member.welds and calc["group"] == 0:
            formula = f"{'omega_0 * ' * calc.has_cross_weld}(A_haz / A) * A_local * fo / gamma_M1"
            if shift := calc["stub_shift"]:
                calc.let(m_e=shift)
                formula += " / (1 + m_e)"
            calc.step("The same rule for a member of no length", "N_b_0_Rd", formula, unit="N")
            limits += ", N_b_0_Rd"
        calc.line(what, "N_b_Rd", f"min(N_b_y_Rd, N_b_z_Rd, N_b_T_Rd, {limits})", "6.3.1.1", key=True)


def less_distortion(calc: Calculation, mode: str) -> str:
    """The factor on a critical load for the distortion of the section, if it is not 1."""
    if calc[f"retained_{mode}"] == 1:
        return ""
    what = "The section distorts as the member buckles: share of the critical value that is left"
    calc.line(what, "k_d", value=calc[f"retained_{mode}"])
    return "k_d * "


def _twisting_loads(calc: Calculation) -> None:
    offsets = [axis for axis in "yz" if abs(calc[f"{axis}s_p"]) > 1e-9 * calc["i_s"]]
    calc.let("mm", y_s=calc["ys_p"], z_s=calc["zs_p"])
    formula = f"sqrt((Iy + Iz) / A{''.join(f' + {axis}_s ** 2' for axis in offsets)})"
    calc.line("Polar radius about the shear centre", "i_s", formula, "Annex I", value=calc["i_s"], unit="mm")
    formula = "(1 / i_s ** 2) * (G * It + pi ** 2 * E * Iw / Lcr_T ** 2)"
    calc.line("Critical load in torsion", "Ncr_T", formula, "Annex I")
    coupled = [axis for axis in "yz" if calc[f"couple_{axis}"] > 0]
    if len(coupled) == 1:
        (axis,) = coupled
        calc.line("Coupling", "c_s", f"({axis}_s / i_s) ** 2", "Annex I", value=calc[f"couple_{axis}"])
        rigid = (
            f"Ncr_{axis}" if calc[f"retained_{axis}"] == 1 else f"(pi ** 2 * E * I{axis} / Lcr_{axis} ** 2)"
        )
        calc.step("Torsion over flexure", "n_cr", f"Ncr_T / {rigid}")
        formula = (
            less_distortion(calc, "T") + "2 * Ncr_T / (1 + n_cr + sqrt((1 - n_cr) ** 2 + 4 * c_s * n_cr))"
        )
        calc.line(f"Critical load, coupled with flexure about {axis}", "Ncr_TF", formula, "Annex I")
    elif coupled:
        calc.note(
            "All three modes couple, so that `(Ncr_y - N) * (Ncr_z - N) * (Ncr_T - N) * i_s ** 2` = "
            "`z_s ** 2 * N ** 2 * (Ncr_y - N) + y_s ** 2 * N ** 2 * (Ncr_z - N)`, with "
            f"`y_s` = {number_text(calc['y_s'])} mm and `z_s` = {number_text(calc['z_s'])} mm."
        )
        calc.line("The lowest root", "Ncr_TF", "", "Annex I")
    elif retained := less_distortion(calc, "T"):
        calc.line("Critical load, with distortion", "Ncr_TF", f"{retained}Ncr_T")


def _load_of_twist(calc: Calculation) -> str:
    """The name of the critical load that the torsional mode takes."""
    _, load = load_of_twist(calc.member.working)
    partly = [axis for axis in "yz" if calc[f"couple_{axis}"] > 0 and calc[f"coupling_{axis}"] < 1]
    if not partly:
        return "Ncr_T" if calc["Ncr_TF"] == calc["Ncr_T"] else "Ncr_TF"
    for axis in partly:
        what = f"Flexure about {axis} hardly twists the section: its share in this mode"
        calc.line(what, f"w_{axis}", value=calc[f"coupling_{axis}"], doubt=unconfirmed.PARTLY_COUPLED)
    calc.line("The lowest root, with that flexure's load over its share", "N_cr_w", value=load, unit="N")
    return "N_cr_w"


def reduction(calc: Calculation, mode: str, curve: str, of: str, clause: str, at_weld: bool = False) -> None:
    """φ and χ, from the slenderness of this mode and the values alpha_`curve` and lambda_0_`curve`."""
    slenderness, phi, chi = (f"{name}_{mode}{'_weld' * at_weld}" for name in ("lambda", "phi", "chi"))
    calc.let(alpha=calc[f"alpha_{curve}"], lambda_0=calc[f"lambda_0_{curve}"])
    if at_weld:
        calc.step("Slenderness at the cross weld", slenderness, f"lambda_{mode} * sqrt(omega_0)", "6.3.3")
    if calc[slenderness] <= calc["lambda_0"]:
        calc.line(f"No reduction up to `lambda_0` = {number_text(calc['lambda_0'])}", chi, "", clause)
        return
    formula = f"0.5 * (1 + alpha * ({slenderness} - lambda_0) + {slenderness} ** 2)"
    calc.step(
        f"Curve for {of}",
        phi,
        formula,
        {"F": "Table 6.6", "T": "Table 6.7"}.get(curve, clause),
    )
    calc.line("Reduction factor", chi, f"1 / ({phi} + sqrt({phi} ** 2 - {slenderness} ** 2))", clause)


def weld_factor(calc: Calculation, name: str, chi: str, wave: str) -> None:
    """ωx, whose value the kernels gave as `name`."""
    if calc.is_located and calc[wave]:
        formula = f"omega_0 / ({chi} + (1 - {chi}) * sin(pi * x_weld / L))"
        calc.line("Allowance for the cross weld", name, formula, "6.3.3")
    else:
        calc.line("The cross weld may be at the crest of the buckle", name, "omega_0", "6.3.3")


def _torsional_area(calc: Calculation) -> tuple[str, str]:
    """The name of the torsional mode's area, and the words for its curve."""
    if calc["radiating"] == 0:
        return "A_eff", "a general section"
    gross = "A_haz" if calc.member.welds else "A"
    if calc["radiating"] == 1:
        return gross, "radiating outstands"
    calc.line("The section is partly one of radiating outstands: their share", "w_r", value=calc["radiating"])
    calc.step("Area", "A_T", f"A_eff + w_r * ({gross} - A_eff)", unit="mm2")
    return "A_T", "that share of radiating outstands"


def _mode(calc: Calculation, mode: str) -> None:
    is_welded = bool(calc.member.welds)
    area, load, doubt = "A_local" if is_welded else "A_eff", f"Ncr_{mode}", ""
    clause, curve, of = "6.3.1.2", "F", f"{calc.member.edition.groups[int(calc['group'])].label} material"
    if mode == "T":
        clause, curve, load, (area, of) = "6.3.1.4", "T", _load_of_twist(calc), _torsional_area(calc)
        parts = calc.member.layout.plates.parts if calc.member.layout else ()
        is_lipped = any(part.stiffening == Stiffening.LIP and part.b > 0 for part in parts)
        doubt = unconfirmed.LIPPED_IS_GENERAL * (is_lipped and not calc["radiating"])
    calc.line("Slenderness", f"lambda_{mode}", f"sqrt({area} * fo / {load})", clause, doubt=doubt)
    reduction(calc, mode, curve, of, "6.3.1.2")
    factors = (*_asymmetry(calc, mode), *_weld_allowance(calc, mode), *_shift(calc, mode))
    name, rest = f"N_b_{mode}_Rd", " * ".join((*factors, f"{area} * fo / gamma_M1"))
    calc.line(
        "Resistance", calc.unwelded(name), f"chi_{mode} * {rest}", "6.3.1.1", key=not calc.has_cross_weld
    )
    if not calc.has_cross_weld:
        return
    chi = f"chi_{mode}_weld" if calc.is_located else f"chi_{mode}"
    if calc.is_located:
        reduction(calc, mode, curve, of, "6.3.1.2", at_weld=True)
    calc.let(omega_x=calc[f"omega_{mode}"])
    weld_factor(calc, "omega_x", chi, f"wave_{mode}")
    calc.line("Resistance at the cross weld", f"{name}_weld", f"omega_x * {chi} * {rest}", "6.3.1.1")
    calc.line("The lesser", name, f"min({name}0, {name}_weld)", key=True)


def _shift(calc: Calculation, mode: str) -> list[str]:
    if mode == "T" or not calc[f"shift_{mode}"]:
        return []
    what = "Local buckling moves the centroid: the moment that follows, as a share of the force's effect"
    calc.line(what, "m_e", value=calc[f"shift_{mode}"])
    calc.step("Allowance for that moment", "k_e", f"1 / (1 + m_e * chi_{mode})")
    return ["k_e"]


def _asymmetry(calc: Calculation, mode: str) -> list[str]:
    """k1 of ENV 1999-1-1. For torsion, the asymmetry is the greater of those about y and z."""
    factor, c = (
        calc.values.get(f"k1_factor_{mode}", 1.0),
        calc.member.edition.groups[int(calc["group"])].asymmetry,
    )
    if math.isclose(factor, 1, abs_tol=1e-12, rel_tol=0):
        return []
    axis = mode if mode != "T" else max("yz", key=lambda axis: fibre_asymmetry(calc.values, axis))
    sides = [calc[name] for name in (("top_p", "bottom_p") if axis == "y" else ("right_p", "left_p"))]
    calc.let("mm", e_max=max(sides), e_min=min(sides))
    calc.step("Asymmetry of the extreme fibres", "psi_e", "(e_max - e_min) / (e_max + e_min)", "Table 6.5")
    square = f"lambda_{mode} ** 2"
    formula = f"1 - {c} * psi_e ** 2 * ({square} / ((1 + {square}) * (1 + lambda_{mode}) ** 2))"
    doubt = unconfirmed.ENV_ASYMMETRY * (calc["group"] == 1)
    calc.line("Allowance for asymmetry", "k_1", formula, "Table 6.5", value=factor, doubt=doubt)
    return ["k_1"]


def _weld_allowance(calc: Calculation, mode: str) -> list[str]:
    if mode == "T" or not calc.member.welds:
        return []
    name, group = "k_2" if calc.is_env else "kappa", int(calc["group"])
    calc.let("mm2", A_1=calc["A_haz"])
    formula = _KAPPA[group].format(f"lambda_{mode}") if calc[f"kappa_{mode}"] < 1 else ""
    doubt = unconfirmed.ENV_KAPPA if calc.is_env else unconfirmed.KAPPA_AREA * (not group)
    what = "Allowance for longitudinal welds" + ("" if formula else ": none at this slenderness")
    calc.line(what, name, formula, "Table 6.5", value=calc[f"kappa_{mode}"], doubt=doubt)
    return [name]
