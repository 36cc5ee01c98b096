"""Transverse bending of the bottom flanges of a hat, as in TALAT 2301, example 10.1."""

import math

from sweep.report.sheet.calculation import Calculation
from sweep.status import Status

_HALF, _WHOLE = "lambda_f * L / 2", "(cosh(lambda_f * L) + cos(lambda_f * L))"


def flange(calc: Calculation) -> None:
    calc.chapter("Transverse bending of the bottom flanges")
    if math.isnan(calc["k_h"]):
        calc.warning(f"Not worked out: {Status.NO_FLANGE.value}.")
        return
    calc.note(
        "The method is that of TALAT Lecture 2301, example 10.1. Half of the hat is not symmetric, so its "
        "load pushes the bottom flange sideways. The flange is a simply supported beam on an elastic "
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
    calc.line("Deflection, were the web alone", "v_0", "k_h * q / k", value=calc["v_web_alone"], unit="mm")
    is_short = calc["lambda_L"] <= math.pi
    place = "at midspan" if is_short else "at its crest, found by search"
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
    calc.line("Main bending at midspan", "sigma_x", "(q * L ** 2 / 8) * (z_h / I_y_h)", key=True)


def _half_section(calc: Calculation) -> None:
    calc.heading("Half of the section, by its midline")
    calc.step("Its load", "q", "abs(q_Ed) / 2" if calc["q_Ed"] < 0 else "q_Ed / 2", unit="N/mm")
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
