import math

import pytest
from matplotlib.mathtext import MathTextParser

from sweep.registry import COLUMNS
from sweep.report import display


@pytest.mark.parametrize(
    ("name", "stored", "text"),
    [
        ("N_b_Rd", 123_456.0, "123.5 kN"),
        ("My_Ed", -2.5e6, "-2.500 kNm"),
        ("L", 3000.0, "3.000 m"),
        ("x_weld", 250.0, "0.2500 m"),
        ("h", 200.0, "200.0 mm"),
        ("Iy", 1.23456e7, "1.235×10⁷ mm⁴"),
        ("A", 12_345.6, "12350 mm²"),
        ("q_Ed", 1.5, "1.500 kN/m"),
        ("theta", 30.0, "30.00°"),
        ("class_N", 3.0, "3"),
        ("cross_weld", True, "true"),
        ("mode", "z", "z"),
        ("N_b_Rd", math.nan, "–"),
        ("mode", None, "–"),
    ],
)
def test_quantities_are_shown_in_engineers_units(name, stored, text):
    assert display.quantity_text(COLUMNS[name], stored) == text


@pytest.mark.parametrize(
    ("number", "kept", "dropped"),
    [
        (9.99996, "10.00", "10"),
        (999_999.0, "1.000×10⁶", "1×10⁶"),
        (1200.0, "1200", "1200"),
        (0.00012, "0.0001200", "0.00012"),
        (-1.5e-7, "-1.500×10⁻⁷", "-1.5×10⁻⁷"),
        (-0.0, "0", "0"),
        (math.inf, "∞", "∞"),
    ],
)
def test_significant_figures(number, kept, dropped):
    assert display.significant(number) == kept
    assert display.significant(number, zeros=False) == dropped


@pytest.mark.slow
def test_every_axis_label_is_a_formula_that_matplotlib_reads():
    parser = MathTextParser("path")
    assert all(parser.parse(display.axis_label(column)).width > 0 for column in COLUMNS.values())
    assert display.axis_label(COLUMNS["N_b_Rd"]) == r"$N_\mathrm{b{,}Rd}$ [kN]"


def test_users_text_is_no_formula_and_has_no_controls():
    assert display.literal("$5 or $\\frac\x1b") == r"\$5 or \$\frac "
