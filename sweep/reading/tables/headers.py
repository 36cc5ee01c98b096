"""The header of a table: where it stands, and the name and unit in each of its cells."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from sweep.reading.names import match, trim
from sweep.reading.tables.unit_notes import UnitNote
from sweep.reading.units import find_unit

Row = tuple[int, list[str]]  # the line in the file, and the cells

# Marks in the text of a cell. No file can put a zero character there.
STORED_NUMBER = "\0"  # starts a cell that was stored as a number, whose point is decimal beyond doubt
MERGED = "\0<"  # is all of a cell that is merged with the one to its left

_LONGEST = 200
_EXCEL_TEXT = re.compile(r'="(.*)"')  # how a CSV file keeps Excel from dropping leading zeros
_BRACKETED = re.compile(r"(.+?) ?(?:\[(.*)\]|\((.*)\))")
_SEPARATOR = re.compile(r" in | ?[,/] ?| |_")
# As a suffix these are as likely a subscript: d_in is an inner diameter, b_m a mean width.
_SUBSCRIPTS = ("in", "m", "n")
NO_UNIT = ("", "-", "–", "—", "1")


class Header(NamedTuple):
    name: str  # as typed, but for the _ of a known name
    unit: str = ""
    typed: str = ""  # the name with its spaces: "Load case"
    notes: tuple[UnitNote, ...] = ()  # nearest first

    def noting(self, notes: Iterable[UnitNote]) -> "Header":
        return self._replace(notes=(*self.notes, *notes))


def doubted(number: str, cause: str) -> str:
    """The text of a cell whose number may serve as a label, but is refused as an input for this cause."""
    return f"{STORED_NUMBER}{number}\0{cause}"


def as_typed(cell: str) -> str:
    """The text of a cell without its marks."""
    guarded = _EXCEL_TEXT.fullmatch(cell)
    return guarded[1] if guarded else cell.removeprefix(STORED_NUMBER).partition("\0")[0]


def is_numeral(cell: str) -> bool:
    """Whether a cell starts like a number."""
    return cell != MERGED and bool(re.match(r"\0|[-+−]?[.,]?[0-9]", trim(cell)))


def split_header(text: str, known: Collection[str]) -> Header:
    """Name and unit of "h [cm]", "h (cm)", "h, cm" or "h_cm", if the name is known; else the whole text."""
    text = " ".join(trim(text).split())
    if len(text) > _LONGEST:
        return Header(text, typed=text)
    if name := _as_known(text, known):
        return Header(name, typed=text)
    if (found := _BRACKETED.fullmatch(text)) and (name := _as_known(found[1], known)):
        unit = (found[2] or found[3] or "").strip()
        return Header(name, "" if unit in NO_UNIT else unit, found[1])
    for separator in _SEPARATOR.finditer(text):
        unit = text[separator.end() :]
        is_subscript = separator[0] == "_" and unit.lower() in _SUBSCRIPTS
        if not is_subscript and (name := _as_known(text[: separator.start()], known)) and find_unit(unit):
            return Header(name, unit, text[: separator.start()])
    return Header(text, typed=text)


def _as_known(text: str, known: Collection[str]) -> str | None:
    """`text`, if it is a known name; a space may stand for _, as in "N Ed"."""
    return next((name for name in dict.fromkeys((text, text.replace(" ", "_"))) if match(name, known)), None)


def count_known(row: Sequence[str], known: Collection[str]) -> int:
    """How many different known names the cells of a row hold."""
    names = (split_header(cell, known).name for cell in set(row) if cell[:1] and not cell[0].isdigit())
    return len({match(name, known) for name in names} - {None})


def find_header(rows: Sequence[Sequence[str]], known: Collection[str]) -> tuple[int, int]:
    """The index of the row that is the header, and how many known names it holds.

    It is the first row with the most known names or, if no row has any, with the most cells. Numbers count
    against a row, since labels such as "L" and "T" are known names too.
    """
    counts = [count_known(row, known) for row in rows]

    def rank(index: int) -> int:
        if counts[index]:
            return counts[index] - sum(map(is_numeral, rows[index]))
        return sum(trim(cell) not in ("", MERGED) for cell in rows[index])

    best = max([index for index, count in enumerate(counts) if count] or range(len(rows)), key=rank)
    return best, counts[best]
