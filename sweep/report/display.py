"""Columns and numbers as engineers read them: kN, kNm and m, symbols, significant figures."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from sweep.reading.units import find_unit
from sweep.registry import Column, is_own

NULL = "–"
INPUT_FIGURES = 6  # an input is shown as it was given

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN_EXPONENTS = range(-4, 6)


class DisplayUnit(NamedTuple):
    name: str
    size: float  # in the stored unit: a stored value divided by this is the value shown


_SHOWN_AS = {"N": DisplayUnit("kN", 1e3), "Nmm": DisplayUnit("kNm", 1e6), "N/mm": DisplayUnit("kN/m", 1.0)}


def display_unit(column: Column) -> DisplayUnit:
    """A user's own unit; else kN and kNm for forces and moments, m along a member, or the stored unit."""
    if column.shown_in:
        unit = find_unit(column.shown_in)
        return DisplayUnit(column.shown_in, unit.factor if unit else 1.0)
    if column.unit == "mm" and (column.stage == "lengths" or column.name == "x_weld"):
        return DisplayUnit("m", 1e3)
    if column.unit in _SHOWN_AS:
        return _SHOWN_AS[column.unit]
    return DisplayUnit("°" if column.unit == "deg" else column.unit.translate(_SUPERSCRIPTS), 1.0)


def significant(number: float, figures: int = 4, *, zeros: bool = True) -> str:
    """123.4, 0.5000, 12350, 1.235×10⁶. Without `zeros`, those that end the decimals are dropped: 0.5."""
    if math.isnan(number):
        return NULL
    if math.isinf(number):
        return "∞" if number > 0 else "-∞"
    if number == 0:
        return "0"
    rounded = Decimal(f"{number:.{figures - 1}e}")
    exponent = rounded.adjusted()
    if not zeros:
        rounded = rounded.normalize()
    if exponent in _PLAIN_EXPONENTS:
        return f"{rounded:f}"
    return f"{rounded.scaleb(-exponent):f}×10{str(exponent).translate(_SUPERSCRIPTS)}"


def value_text(column: Column, value: object, figures: int = 4, *, zeros: bool = True) -> str:
    """A stored value in its display unit, without the unit. Choices are text already; a null is a dash."""
    if value is None or isinstance(value, str):
        return NULL if value is None else value
    if not isinstance(value, int | float | np.number | np.bool_) or math.isnan(value):
        return NULL
    if column.kind == "flag":
        return "true" if value else "false"
    if column.kind == "integer":
        return str(int(value))
    return significant(float(value) / display_unit(column).size, figures, zeros=zeros)


def quantity_text(column: Column, value: object, figures: int = 4, *, zeros: bool = True) -> str:
    """As `value_text`, with the unit: "120.0 kN"."""
    text, unit = value_text(column, value, figures, zeros=zeros), display_unit(column).name
    if text == NULL or not unit:
        return text
    return f"{text}{unit}" if unit == "°" else f"{text} {unit}"


def quantity_equation(column: Column, value: object) -> str:
    """Such as "N_Ed = 120.0 kN"."""
    return f"{column.name} = {quantity_text(column, value)}"


def heading(column: Column) -> str:
    """For a table: "N_b_Rd [kN]"."""
    unit = display_unit(column).name
    return f"{own_title(column)} [{unit}]" if unit else own_title(column)


def own_title(column: Column) -> str:
    return column.title if column.title and is_own(column) else column.name


def printable(text: str) -> str:
    """A user's text without the control characters that would steer a terminal or spoil an SVG."""
    return _CONTROLS.sub(" ", text)


def literal(text: str) -> str:
    """A user's text for matplotlib, which would read what stands between two dollars as a formula."""
    return printable(text).replace("$", r"\$")


def symbol(column: Column) -> str:
    """For matplotlib: the symbol as a formula, or else the name."""
    if not column.symbol:
        return literal(own_title(column))
    # Subscripts are words, such as Rd, and stand upright.
    upright = re.sub(r"_(?:\{([^{}]*)\}|(\w))", lambda sub: rf"_\mathrm{{{sub[1] or sub[2]}}}", column.symbol)
    return f"${upright.replace(',', '{,}')}$"  # in braces, a comma has no space after it


def axis_label(column: Column) -> str:
    """For matplotlib: the symbol, and the display unit in brackets."""
    unit = display_unit(column).name
    return f"{symbol(column)} [{literal(unit)}]" if unit else symbol(column)
