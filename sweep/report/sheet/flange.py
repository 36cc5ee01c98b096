"""Transverse bending of the bottom flanges of a hat, as in TALAT 2301, example 10.1."""

import math

from sweep.codes.supports import SIMPLE
from sweep.report.sheet.calculation import Calculation
from sweep.status import Status

_HALF, _WHOLE = "lambda_f * L / 2", "(cosh(lambda_f * L) + cos(lambda_f * L))"


def flange(calc: Calculation) -> None:
    calc.chapter("Transverse bending of the bottom flanges")
    if math.isnan(calc["k_h"]):
        calc.warning(f"Not worked out: {Status.NO_FLANGE.value}.")
        if "U_flange" in calc.member.results:
            calc.line("With no flanges to bend sideways", "U_flange", "U_section")
        return
    calc.note(
        "The method is that of TALAT Lecture 2301, example 10.1. Half of the hat is not symmetric, so its "
        "load pushes the bottom flange sideways. The flange is a beam on an elastic "
        "foundation, which is the web bending as a cantilever. All results are magnitudes."
    )
    _half_section(calc)
    calc.heading("The flange on its foundation")
    formula = "b_u ** 2 * tf / (2 * (b_u * tf + 0.27 * h_w * tw))"
    calc.step("Centroid of the flange with 0.27 of the web", "y_u", formula, unit="mm")
    formula = "tf * b_u ** 2 * (b_u / 3 - y_u / 2)"
    calc.line("Its lateral second moment", "I_u", formula, value=calc["I_flange"], unit="mm4")
    formula = "E * tw ** 3 / (4 * h_w ** 3)"
    calc.line("Stiffness of the web", "k", formula, value=calc["foundation"], unit="MPa")
    formula = "(k / (4 * E * I_u)) ** 0.25"
    calc.line("Wave number", "lambda_f", formula, value=calc["lambda_L"] / calc["L"], unit="/mm")
    is_exact = calc["support"] == SIMPLE and not calc["F_Ed"]
    is_short = is_exact and calc["lambda_L"] <= math.pi
    place = "at midspan" if is_short else "at its crest, found by search" if is_exact else "an upper bound"
    if is_exact:
        calc.line(
            "Deflection, were the web alone", "v_0", "k_h * q / k", value=calc["v_web_alone"], unit="mm"
        )
    formula = f"v_0 * (1 - 2 * cosh({_HALF}) * cos({_HALF}) / {_WHOLE})"
    calc.line(f"Largest deflection, {place}", "v_flange", formula * is_short, key=True)
    formula = f"(k_h * q / lambda_f ** 2) * (sinh({_HALF}) * sin({_HALF}) / {_WHOLE})"
    calc.line(
        f"Largest lateral moment, {place}", "M_u", formula * is_short, value=calc["M_flange"], unit="Nmm"
    )
    calc.heading("Stresses")
    calc.line("Transverse bending of the web", "sigma_web", "6 * k * v_flange * h_w / tw ** 2", key=True)
    calc.line("Lateral bending, at the root", "sigma_flange_root", "M_u * y_u / I_u", key=True)
    calc.line("At the tip, of the opposite sign", "sigma_flange_tip", "M_u * (b_u - y_u) / I_u", key=True)
    calc.line("Main bending", "sigma_x", "(q * L ** 2 / 8) * (z_h / I_y_h)" * is_exact, key=True)
    if "U_flange" in calc.member.results:
        _check(calc)


def _check(calc: Calculation) -> None:
    calc.heading("Check")
    is_welded = calc.member.welds or calc.has_cross_weld
    calc.line("Design strength", "f_flange", f"{'rho_o_haz * ' * bool(is_welded)}fo / gamma_M1")
    calc.line(
        "In a bottom flange", "edge_ratio", "max(sigma_x + sigma_flange_root, sigma_flange_tip) / f_flange"
    )
    calc.line("Main bending at the top", "sigma_x_top", "sigma_x * (h_w - z_h) / z_h")
    calc.step(
        "Transverse bending there, in the thinner wall",
        "sigma_t",
        "sigma_web * max(tw / tf, 1) ** 2",
        unit="MPa",
    )
    combined = "sqrt((sigma_x_top ** 2 + sigma_t ** 2 + sigma_x_top * sigma_t) / 1.2)"
    calc.line(
        "At a top corner", "corner_ratio", f"max({combined}, sigma_x_top, sigma_t) / f_flange", "(6.15)"
    )
    calc.line(
        "The section's utilisation, with the lateral stress" + ", at the worst section" * calc.is_located,
        "sum_with_lateral",
        "U_section + sigma_flange_root / f_flange" * (not calc.is_located),
    )
    calc.line("The largest", "U_flange", "max(edge_ratio, corner_ratio, sum_with_lateral)", key=True)


def _half_section(calc: Calculation) -> None:
    calc.heading("Half of the section, by its midline")
    calc.step("Its load", "q", "abs(q_design) / 2" if calc["q_design"] < 0 else "q_design / 2", unit="N/mm")
    calc.step("Web", "h_w", "h - tf", unit="mm")
    calc.step("Half of the top flange", "b_o", "(b - tw) / 2", unit="mm")
    calc.step("Bottom flange", "b_u", "c - tw / 2", unit="mm")
    calc.step("Area", "A_h", "(b_o + b_u) * tf + h_w * tw", unit="mm2")
    calc.step(
        "Centroid, above the bottom flange", "z_h", "(b_o * tf + h_w * tw / 2) * (h_w / A_h)", unit="mm"
    )
    calc.step("Second moment", "I_y_h", "(b_o * tf + h_w * tw / 3) * h_w ** 2 - A_h * z_h ** 2", unit="mm4")
    formula = "(tf / 2) * (b_o ** 2 * (h_w - z_h) + b_u ** 2 * z_h)"
    calc.step("Product moment", "I_yz_h", formula, unit="mm4")
    calc.line("Share of the load that acts sideways", "k_h", "I_yz_h / (2 * I_y_h)", key=True)
