"""Reads a sheet as its checker does: from the printed page, with a calculator."""

import math
import re
import unicodedata
from typing import NamedTuple
from xml.etree import ElementTree

_ROW = re.compile(
    r'<tr data-name="(\w+)".*?(?:class="numbers">(.*?)</span>|</div>)</td>\s*<td class="result">= (.*?)</td>',
    re.S,
)
_OPERATORS = {"·": "*", "×": "*", "−": "-", "=": ""}
_KEYS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "sinh", "cosh")} | {"π": math.pi}


class Printed(NamedTuple):
    name: str
    substitution: str  # as Python; empty for a value without a formula
    digits: str
    result: float  # in N, mm and MPa


def _python(element):
    parts = [_python(child) for child in element]
    if not parts:
        return _OPERATORS.get(element.text, element.text.replace("−", "-"))
    if parts[0] == "|":
        return f"abs({''.join(parts[1:-1])})"
    if element.tag in ("mfrac", "msup"):
        return f"(({parts[0]}) {'/' if element.tag == 'mfrac' else '**'} ({parts[1]}))"
    return f"sqrt({''.join(parts)})" if element.tag == "msqrt" else "".join(parts)


def lines(html):
    found = []
    for name, numbers, result in _ROW.findall(html):
        substitution = "".join(map(_python, ElementTree.fromstring(f"<p>{numbers.replace('<wbr>', '')}</p>")))
        value, _, unit = result.partition(" ")
        digits, _, power = value.partition("×10")
        text = unicodedata.normalize("NFKC", f"{digits}e{power or 0}").replace("−", "-")
        found.append(Printed(name, substitution, digits, float(text) * {"kN": 1e3, "kNm": 1e6}.get(unit, 1)))
    return found


def results(html):
    return {line.name: line.result for line in lines(html)}


def _half_unit(number):
    return 0.5 * 10 ** (math.floor(math.log10(abs(number))) - 3) if number else 0.0


def misses(line):
    """Whether the numbers miss the result by more than rounding each to four figures can explain."""
    text = line.substitution
    if not text:
        return False
    value, slack = eval(text, dict(_KEYS)), _half_unit(line.result)
    for number in re.finditer(r"[\d.]+", text):
        if len(number[0].replace(".", "").lstrip("0")) >= 4:  # shorter ones are exact
            before, after, half = text[: number.start()], text[number.end() :], _half_unit(float(number[0]))
            nudged = (f"{before}{float(number[0]) + step}{after}" for step in (half, -half))
            slack += max(abs(eval(each, dict(_KEYS)) - value) for each in nudged)
    return abs(value - line.result) > 1.05 * slack + 1e-12


def words(html):
    return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", "", html, flags=re.S).split())
