"""What the finite strips find, and what that takes from the resistances."""

import math
from functools import partial

from kernels.eurocode9.distortion import (
    BENDING_FALL,
    ELASTIC_LIMIT,
    FLATTENING_LIMIT,
    PLASTIC_LIMIT,
    SQUASH_LIMIT,
)
from kernels.eurocode9.moving_centroid import ONSET, PLATEAU, STUB_SHARE, SWAY_SHARE
from sweep.checks.eurocode9.moving_centroid import ACROSS
from sweep.compute.signature import Signature, changes, loaded_cases
from sweep.registry import RESULTS, results_of
from sweep.report.charts.modes import signature_figure, subject
from sweep.report.sheet.calculation import Calculation, Picture, figures, with_unit

_READING = (
    "The standard has no rule for distortion. The curves for it are adapted from the direct strength method "
    "for cold-formed steel, and were checked against shell simulations only."
)
_SHARES = (
    "The critical loads of the next chapters are those of a rigid section times this share: the finite "
    "strips' load over the rigid one at the buckling length."
)
_OF_BEAMS = (
    " A moment that varies along the member raises only the rigid section's part of it. A shallow section "
    f"that flattens as it bends counts with {FLATTENING_LIMIT} of the strips' moment."
)
_MODES = {
    "y": "flexure about y",
    "z": "flexure about z",
    "T": "torsional buckling",
    "LT_y": "lateral-torsional buckling under the moment about y",
    "LT_z": "lateral-torsional buckling under the moment about z",
}


def distortion(calc: Calculation) -> None:
    calc.chapter("Distortion of the section")
    _changes(calc)
    loaded = loaded_cases(calc.member)
    needed = loaded if calc.member.is_loaded else list("Nyz")
    for case in needed:
        signature = Signature(calc.member, case)
        if case in loaded or math.isfinite(calc["N_d_cap" if case == "N" else f"M_d_cap_{signature.load}"]):
            calc.heading(f"In {subject(signature)}")
            (_compression if case == "N" else _bending)(calc, signature)
        if case in loaded:
            calc.add(_curve(calc, signature))
    _member(calc, [mode for case in needed for mode in ("yzT" if case == "N" else [f"LT_{case}"])])
    for axis in "yz" if "N" in needed else "":
        if calc.values.get(f"shift_{axis}"):
            _moving_centroid(calc, axis)


def _curve(calc: Calculation, signature: Signature) -> Picture:
    caption = f"Signature curve in {subject(signature)}: the lowest critical stress of each half-wave."
    return Picture(partial(signature_figure, calc.member, signature.case), caption)


def _changes(calc: Calculation) -> None:
    found = changes(calc.member)
    if not found:
        calc.note("The finite strips change no resistance: the rules for parts govern.")
        return
    calc.note('The finite strips govern these results. The rules alone are the option strips = "never".')
    rows = (
        (each.name, *(with_unit(value, RESULTS[each.name].unit) for value in each[:0:-1]), each.in_words)
        for each in found
    )
    calc.table(("Result", "By the rules alone", "With the strips", "Change"), rows)


def _compression(calc: Calculation, signature: Signature) -> None:
    if math.isinf(calc["N_d_cap"]):
        calc.line("No distortional mode is near", "N_d_Rd", key=True)
        return
    calc.line(_critical("force", signature), "N_cr_d", value=calc["critical_N"], unit="N")
    squash = f"{'A_haz' if calc.member.welds else 'A'} * fo"
    calc.let("mm2", A_haz=calc["A_haz"])
    calc.step(f"Slenderness, above {SQUASH_LIMIT}", "lambda_d", f"sqrt({squash} / N_cr_d)")
    curve = "min((1 - 0.25 / lambda_d ** 1.2) / lambda_d ** 1.2, 1 / lambda_d ** 2)"
    calc.step("Reduction, at most to the critical force", "chi_d", curve)
    calc.line("Distortional resistance", "N_d_Rd", f"chi_d * {squash} / gamma_M1", key=True, doubt=_READING)


def _bending(calc: Calculation, signature: Signature) -> None:
    load, result = signature.load, f"M{signature.case}_d_Rd"
    if math.isinf(calc[f"M_d_cap_{load}"]):
        calc.line("No distortional mode is near", result, key=True)
        return
    what = _critical("moment", signature)
    if calc[f"critical_{load}"] < 0.9 * _strips_moment(calc, signature):
        what = "Moment at which the section flattens as it curves"
    calc.line(what, "M_cr_d", value=calc[f"critical_{load}"], unit="Nmm")
    calc.let("mm3", W_el=calc[f"Wel_haz_{load}"], W_pl=calc[f"Wpl_haz_{load}"])
    calc.step(f"Slenderness, above {PLASTIC_LIMIT}", "lambda_d", "sqrt(W_el * fo / M_cr_d)")
    if calc["lambda_d"] < ELASTIC_LIMIT:
        share = f"({ELASTIC_LIMIT} - lambda_d) / ({ELASTIC_LIMIT} - {PLASTIC_LIMIT})"
        calc.step("Share of the plastic reserve", "r_d", share)
        formula = "(W_el + r_d * (W_pl - W_el)) * fo / gamma_M1"
    else:
        curve = f"min(({ELASTIC_LIMIT} / lambda_d) ** {BENDING_FALL}, 1 / lambda_d ** 2)"
        calc.step("Reduction, at most to the critical moment", "chi_d", curve)
        formula = "chi_d * W_el * fo / gamma_M1"
    calc.line("Distortional resistance", result, formula, key=True, doubt=_READING)


def _strips_moment(calc: Calculation, signature: Signature) -> float:
    stress = min((mode.stress for mode in signature.minima if mode.kind != "local"), default=math.inf)
    return stress * calc[f"per_stress_{signature.load}"]


def _critical(load: str, signature: Signature) -> str:
    waves = [
        f", in half-waves of {figures(mode.half_wave)} mm"
        for mode in signature.minima
        if mode.kind != "local"
    ]
    return f"Critical {load}{''.join(waves)}"


def _member(calc: Calculation, modes: list[str]) -> None:
    shares = {mode: share for mode in modes if (share := calc.values.get(f"retained_{mode}", 1.0)) < 1}
    if shares:
        calc.heading("The section distorts as the member buckles")
        is_beam = any(mode.startswith("LT_") for mode in shares)
        calc.note(_SHARES + _OF_BEAMS * is_beam)
        rows = ((_MODES[mode].capitalize(), figures(share)) for mode, share in shares.items())
        calc.table(("Mode", "Share"), rows)


def _moving_centroid(calc: Calculation, axis: str) -> None:
    offset, ahead, behind = (calc[name] for name in ACROSS[axis])
    calc.heading(f"The moving centroid, in flexure about {axis}")
    calc.note(
        "Local buckling moves the centroid away from the load. Between pinned ends that bends the column. "
        "The buckled section is the effective one without the limit 120/x² on ρc."
    )
    calc.line("Area of the buckled section", "A_buckled")
    calc.line("Its second moment", f"I{axis}_buckled")
    calc.line("Its least ρc", "rho_least")
    calc.line("Its centroid, from the gross one", "e_N", value=abs(offset), unit="mm")
    modulus = calc[f"I{axis}_buckled"] / ((ahead if offset < 0 else behind) + abs(offset))
    calc.line("Its modulus on the side that this compresses", "W_N", value=modulus, unit="mm3")
    calc.let("mm2", A_loc=calc["A_local"])
    calc.let("mm4", I_g=calc[f"I{axis}_p"])
    slenderness = f"Lcr_{axis} / pi * sqrt({{}} * fo / (E * {{}}))".format
    calc.step("Its slenderness", "lambda_b", slenderness("A_buckled", f"I{axis}_buckled"))
    calc.step("The slenderness with the gross second moment", "lambda_g", slenderness("A_loc", "I_g"))
    calc.step(
        "Share of the moment that counts",
        "k_N",
        f"sqrt({STUB_SHARE} ** 2 + ({SWAY_SHARE} * lambda_b) ** 2)"
        f" / max({ONSET:g} * rho_least ** 2 * (1 + max(lambda_g ** 2, {PLATEAU:g})), 1)",
    )
    calc.line(
        "What it adds to 1/χ",
        f"m_{axis}",
        f"{'(1 - fixity) * ' * (calc['fixity'] > 0)}k_N * e_N * A_loc / W_N",
        value=calc[f"shift_{axis}"],
        doubt="The allowance for the moving centroid is fitted to shell simulations.",
    )


def at_half_wave(calc: Calculation) -> None:
    calc.chapter("Elastic buckling by finite strips")
    for name in results_of("signature", "modes"):
        if calc.member.results.get(name) is not None:
            meaning = RESULTS[name].meaning.partition(";")[0]
            calc.line(meaning[0].upper() + meaning[1:], name)
    if not calc.member.cases or calc.member.options.strips == "never":
        calc.add(_curve(calc, Signature(calc.member, loaded_cases(calc.member)[0])))
