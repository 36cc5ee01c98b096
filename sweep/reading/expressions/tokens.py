"""The words of an expression: numbers with their units, names, quoted text and signs."""

import math
import re
from typing import Literal, NamedTuple

from sweep.reading.units import Dimension, Unit, convert, find_unit

KEYWORDS = ("and", "or", "not", "in")
CONSTANTS = {"pi": math.pi, "true": 1.0, "false": 0.0}

_SPELLINGS = {"**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!="}
_HINTS = {"=": "write == to compare", "&": "write and", "|": "write or", "!": "write not", "~": "write not"}
_SPACE = re.compile(r"\s*")
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+(?:_[0-9]{3})*\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*)
      | (?P<text>"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’)
      | (?P<sign>\*\*|//|[<>=!]=|<>|[-+*/%^<>()\[\],−–×·≤≥≠])""",
    re.VERBOSE,
)
_UNIT_PART = r"(?:[A-Za-z]+|°)(?:(?:\^|\*\*)?[2346](?![0-9.])|[²³⁴⁶])?"
# The longer form is tried first. Before a bracket, "in" is the keyword and not the inch.
_UNIT_FORMS = [
    re.compile(rf"\s*({form})(?!\w|\s*[\[(])")
    for form in (rf"{_UNIT_PART}(?: ?[/·*] ?| ){_UNIT_PART}", _UNIT_PART, "[A-Za-z]+")
]


class Mistake(Exception):
    """What is wrong with an expression. `Expression` adds the place and the text."""


class Token(NamedTuple):
    kind: Literal["number", "name", "text", "sign", "end"]
    text: str
    start: int
    value: float = 0.0
    dimension: Dimension | None = None  # of a number that is written with a unit


def tokenize(text: str) -> list[Token]:
    tokens: list[Token] = []
    position = _skip_space(text, 0)
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            hint = _HINTS.get(text[position])
            raise Mistake(f"unexpected {text[position]!r}" + (f"; {hint}" if hint else ""))
        word, end = found[0], found.end()
        if found["number"]:
            token = _number(text, found)
            end = position + len(token.text)
        elif found["text"]:
            token = Token("text", word[1:-1], position)
        elif found["sign"] or word.lower() in KEYWORDS:
            token = Token("sign", _SPELLINGS.get(word, word.lower()), position)
        else:
            token = Token("name", word, position)
        tokens.append(token)
        position = _skip_space(text, end)
    return [*tokens, Token("end", "", position)]


def _skip_space(text: str, position: int) -> int:
    space = _SPACE.match(text, position)
    return space.end() if space else position


def _number(text: str, found: re.Match[str]) -> Token:
    if re.match("0[0-9]", found[0]):  # as in max(L, 1,000)
        raise Mistake(f"{found[0]} starts with a zero; write numbers with a decimal point and no commas")
    value, dimension = float(found[0]), None
    unit, end = _unit_at(text, found.end())
    if unit:
        value, dimension = float(convert(value, unit)), unit.dimension
    if not math.isfinite(value):
        raise Mistake("a number is too large")
    return Token("number", text[found.start() : end], found.start(), value, dimension)


def _unit_at(text: str, position: int) -> tuple[Unit | None, int]:
    for form in _UNIT_FORMS:
        if (found := form.match(text, position)) and (unit := find_unit(found[1])):
            return unit, found.end()
    return None, position
