"""What the format of a workbook's cell shows of its number: a unit, a scale or leading zeros."""

import re
from functools import lru_cache
from operator import eq, ge, gt, le, lt, ne
from typing import NamedTuple

from sweep.reading.names import shown
from sweep.reading.tables.headers import STORED_NUMBER, doubted
from sweep.reading.units import find_unit

# Quoted text, an escaped character, a space as wide as a character, a fill, brackets, or anything else.
_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|[Ee][+-]|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+\.?[0-9]*)\]")
_COMPARE = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "<>": ne}
_DIGITS = ("0", "#", "?", "@", "general")


class _Look(NamedTuple):
    """One section of a format. Sections stand between semicolons, and the value chooses one."""

    condition: tuple[str, float] | None
    before: str  # the text before the number
    after: str
    thousands: int  # how often the number is divided by 1000
    is_percent: bool
    width: int  # to which zeros pad a whole number
    is_for_text: bool


def as_shown(value: float, style: str) -> str:
    """The text of a cell that holds a number, in full precision and with the unit that its format shows."""
    plain = f"{value:.15g}" if isinstance(value, float) and value.is_integer() else repr(value)
    if style == "General":
        return STORED_NUMBER + plain
    look = _look_of(value, style)
    unit = _unit_of(look)
    if unit:
        scale = 100 if look.is_percent else 1
        scaled = (
            f"{value * scale / 1000**look.thousands:.15g}" if look.thousands or look.is_percent else plain
        )
        return f"{STORED_NUMBER}{scaled} {unit}"
    if look.thousands:
        return doubted(plain, f"its format {shown(style)} shows it in thousands, and names no unit")
    if re.search(r"[^\W\d]|['\"]", look.after) or any(map(find_unit, re.findall(r"\w{2,}", look.before))):
        return doubted(
            plain, f"its format {shown(style)} shows an unknown unit, {shown(look.after or look.before)}"
        )
    return STORED_NUMBER + (plain.zfill(look.width) if plain.isdigit() else plain)


def text_as_shown(text: str, style: str) -> str:
    """The text of a cell that holds a number as text, with the unit that its format adds."""
    unit = next((_unit_of(look) for look in _looks(style) if look.is_for_text), "")
    return f"{text} {unit}" if unit and text[-1:].isdigit() else text


def _unit_of(look: _Look) -> str:
    if look.is_percent:
        return "%"
    before = look.before if len(look.before) > 1 else ""  # a lone M or N starts a label
    return next((text for text in (look.after, "" if look.after else before) if find_unit(text)), "")


def _look_of(value: float, style: str) -> _Look:
    looks = _looks(style)
    looks = [look for look in looks[:3] if not look.is_for_text] or looks[:1]
    if any(look.condition for look in looks):
        met = (
            look
            for look in looks
            if not look.condition or _COMPARE[look.condition[0]](value, look.condition[1])
        )
        return next(met, looks[0])
    # A unit is often typed in the first section only, and holds for the other signs too.
    own = looks[1] if value < 0 and len(looks) > 1 else looks[0]
    return own if own.after or _unit_of(own) or own.thousands != looks[0].thousands else looks[0]


@lru_cache(maxsize=256)
def _looks(style: str) -> list[_Look]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(style):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return [_read_section(tokens) for tokens in sections]


def _read_section(tokens: list[str]) -> _Look:
    digits = [index for index, token in enumerate(tokens) if token.lower() in _DIGITS]
    first, end = (digits[0], digits[-1] + 1) if digits else (len(tokens), len(tokens))
    while end < len(tokens) and (tokens[end] in ".,/" or tokens[end].isdigit()):  # as in "# ?/16"
        end += 1
    number = "".join(tokens[first:end])
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    return _Look(
        condition=(condition[1], float(condition[2])) if condition else None,
        before=_literal(tokens[:first]),
        after=_literal(tokens[end:]),
        thousands=sum(map(len, re.findall(r",+(?![,0#?])", number))),
        is_percent="%" in tokens,
        width=len(number) if set(number) == {"0"} else 0,
        is_for_text="@" in tokens,
    )


def _literal(tokens: list[str]) -> str:
    """The text that tokens show, without padding, signs and brackets."""

    def text(token: str) -> str:
        if len(token) == 1:
            return token
        if token[0] == "[":  # a colour or a condition; or a currency, as in [$kN-409]
            return token[2:-1].partition("-")[0] if token[1] == "$" else ""
        return {'"': token[1:-1], "\\": token[1]}.get(token[0], "")

    return "".join(map(text, tokens)).strip("()[]+-−=:. \u00a0")
