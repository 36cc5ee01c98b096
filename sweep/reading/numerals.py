"""Numbers as people write them: with a decimal point or comma, grouped thousands, or as a fraction."""

import re
import unicodedata
from typing import Literal

from sweep.errors import InputError
from sweep.reading.names import shown, trim

# What is known of the decimal mark. Where it is "usual", a point is decimal and a comma may be either.
DecimalMark = Literal[".", ",", "usual", "unknown"]

_SPELT_OUT = {ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅛⅜⅝⅞"}
_PLAIN_MARKS = str.maketrans("−–\u00a0\u202f\u2009’′⁄", "--   ''/") | _SPELT_OUT
_NUMERAL = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '_](?=[0-9]))*)(?P<exponent>[eE][+-]?[0-9]+)?"
)
_FRACTION = r"(?:(?P<whole>[0-9]+)(?: +|-))?(?P<above>[0-9]+)/(?P<below>[1-9][0-9]*)"
_INCH_MARK = r"(?= ?(?:in|[\"″”]|''))"
_BARE_FRACTION = re.compile(rf"[+-]? ?{_FRACTION}")
# 1 1/2 in, 10'-6" and 10 ft 6 1/2 in. The number is in inches.
_INCHES = re.compile(
    r"(?P<sign>[+-]?) ?(?:(?P<feet>[0-9]+) ?(?:'|ft)[ -]*)?"
    rf"(?:{_FRACTION}|(?(feet)(?P<inches>[0-9]{{1,2}}(?:\.[0-9]+)?)|(?!))){_INCH_MARK}",
    re.I,
)
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FORMS = {
    mark: re.compile(
        rf"(?:[0-9]*|[1-9][0-9]{{0,2}}(?P<group>[{other} '_])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{mark}][0-9]*)?"
    )
    for mark, other in (".,", ",.")
}


def split_numeral(text: str) -> tuple[str, str]:
    """The numeral that `text` starts with ("" if none), and the rest."""
    text = trim(text).translate(_PLAIN_MARKS).strip()
    found = _INCHES.match(text) or _NUMERAL.match(text)
    return (found[0], text[found.end() :].strip()) if found else ("", text)


def read_numeral(text: str, place: str, decimal: DecimalMark = "usual") -> tuple[float, str]:
    """The number that `text` starts with, and the rest of the text."""
    numeral, rest = split_numeral(text)
    if found := _INCHES.match(numeral + rest):
        inches = 12 * int(found["feet"] or 0) + float(found["inches"] or found["whole"] or 0)
        inches += int(found["above"] or 0) / int(found["below"] or 1)
        return -inches if found["sign"] == "-" else inches, rest
    if is_fraction(text, whole=False):
        raise InputError(f"{place}: {shown(text)} is not a number: fractions are for inches only")
    parts = _NUMERAL.fullmatch(numeral)
    marks = _possible_marks(parts) if parts else []
    if not parts or not marks:
        raise InputError(f"{place}: {shown(text)} is not a number")
    digits, mark = parts["digits"], marks[0]
    if _TWO_WAYS.fullmatch(digits) and len(marks) == 2:
        if decimal == "unknown" or (decimal == "usual" and "," in digits):
            whole, small = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
            clear = f"{small:g}" if digits.endswith("0") else f"{small:.4f}"
            raise InputError(
                f"{place}: {shown(text)} could be {whole} or {small:g}; write {whole} or {clear}"
            )
        mark = "," if decimal == "," else "."
    plain = re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".")
    return float(parts["sign"] + plain + (parts["exponent"] or "")), rest


def is_fraction(text: str, whole: bool = True) -> bool:
    """Whether `text` is a fraction such as "1 1/2" or "1½"; or, without `whole`, starts with one."""
    plain = trim(text).translate(_PLAIN_MARKS).strip()
    found = _BARE_FRACTION.match(plain)
    return found is not None and (found.end() == len(plain) or (not whole and plain[found.end()] != "/"))


def decimal_mark_shown(text: str) -> str | None:
    """The decimal mark that `text` proves to be in use: "," for "6,5", None for "65" or "1,200"."""
    parts = _NUMERAL.fullmatch(split_numeral(text)[0])
    marks = _possible_marks(parts) if parts else []
    return marks[0] if len(marks) == 1 else None


def _possible_marks(parts: re.Match[str]) -> list[str]:
    digits = parts["digits"]
    if parts["exponent"] and (two_ways := _TWO_WAYS.fullmatch(digits)):
        return [two_ways[1]]  # nobody groups thousands before an exponent
    return [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]
