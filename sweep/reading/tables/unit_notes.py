"""Units that stand near a column and not in its header: in a heading above it, a title or a footnote."""

import re
import warnings
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from sweep.errors import InputError, InputWarning
from sweep.reading.names import shown
from sweep.reading.quantities import DRAWING, HELPER
from sweep.reading.units import LENGTH, Unit, dimension_of, find_unit
from sweep.registry import Column

# Not understood, but too plainly units to be passed over.
_OTHER_LENGTHS = re.compile(r"yds?|yards?|[kµμu]m", re.I)
_OTHER_LOADS = re.compile(r"(ton(ne)?s?|kgf?|kp|lbs?|mn)([ ·./-]?(m|cm|ft|in)2?)?|[kp][ls]f|thousands", re.I)
_QUANTITIES = "force|load|moment|length|dimension|span|size"
_WORD = r"[^\s,;:()\[\]]*[^\s,;:()\[\].]"
_AT_THE_END = re.compile(rf"\[([^\[\]]*)\]$|\(([^()]*)\)$|(?:^|[^0-9\s][ ,:/] ?)({_WORD})$")
# Not before a number: "Span (m): 3" is about that number.
_IN_A_SENTENCE = re.compile(
    rf"(?:[\[(]|\b[ie]n |\b(?:{_QUANTITIES})s?[ :=]+(?!in ))"
    rf"(?=({_WORD})(?![^\s,;:()\[\].])(?![\])]?[ :=]+[0-9]))",
    re.I,
)
_LISTED = re.compile(r"\b(?:units?|einheit(?:en)?|unités?)\b(?: are| is)?\s*(?:[:=](.*)|(\S+)$)", re.I)
_LONGEST = 500  # characters of a text that are searched


class UnitNote(NamedTuple):
    """A unit that the user sees near a column. `reach` is how surely it is meant for that column."""

    unit: str
    text: str  # in which it stands
    place: str
    reach: Literal["certain", "likely", "possible"]


def is_unit(text: str) -> bool:
    """Whether a word of a heading is a unit, known or not. A capital M is a moment."""
    return text != "M" and bool(
        find_unit(text) or _OTHER_LENGTHS.fullmatch(text) or _OTHER_LOADS.fullmatch(text)
    )


def is_persons_name(word: str, context: str) -> bool:
    """Whether a word that is also a unit may rather be a person, as in "Checked by CM" or "Engineer: Dan"."""
    return bool(re.fullmatch("(?!KN)[A-Z]{2}|Dan|Kip", word)) and not context.isupper()


def unit_ending(text: str) -> str:
    """The unit at the end of a heading such as "cm", "Length [cm]" or "Length in cm"; or ""."""
    if is_unit(text):
        return text
    found = _AT_THE_END.search(text[-_LONGEST:])
    if found is None:
        return ""
    in_square, in_round, last_word = found.groups()
    if last_word:  # N is as likely the symbol of a force
        is_other = last_word in ("N", "n") or (is_persons_name(last_word, text) and " in " not in text)
        return last_word if is_unit(last_word) and not is_other else ""
    unit = (in_square or in_round or "").strip().removeprefix("in ")
    return unit if is_unit(unit) or (in_square and re.search(r"[^\W\d]", unit)) else ""


def notes_in(text: str, place: str) -> Iterator[UnitNote]:
    """The units that a title or a footnote names, as in "All dimensions in cm" or "Units: kN, m"."""
    text = text[:_LONGEST]
    listed = _LISTED.search(text)
    words = [
        *_IN_A_SENTENCE.findall(text),
        *re.findall(_WORD, listed[1] or listed[2] or "" if listed else ""),
    ]
    words = [
        word for word in words if word != "in" or "in in" in text or re.search(r"[\[(]in[\])]|in$", text)
    ]
    return (UnitNote(word, text, place, "likely") for word in dict.fromkeys(words) if is_unit(word))


def unit_above(notes: Iterable[UnitNote], column: Column) -> Unit | None:
    """The unit that the nearest heading above gives to a column, if it is of the column's kind."""
    for note in (note for note in notes if note.reach == "certain"):
        unit = find_unit(note.unit)
        if unit and (_is_of_kind(unit, column) or (column.stage == HELPER and not column.unit)):
            return unit
    return None


def check_bare_numbers(notes: Iterable[UnitNote], column: Column, stated: Iterable[str]) -> None:
    """Refuses to take numbers in the stored unit if a note may mean another.

    A note that the `stated` unit of another column explains draws only a warning.
    """
    explained = {find_unit(unit) for unit in stated} - {None}
    for note in notes:
        unit = find_unit(note.unit)
        if not _casts_doubt(note, unit, column):
            continue
        stored = column.unit or "mm"
        example = note.unit if unit and _is_of_kind(unit, column) else stored
        message = (
            f"{note.place}: {shown(note.text)} names the unit {note.unit}, but column {column.name} has "
            f"none; write its unit in its header, as in {shown(f'{column.name} [{example}]')}"
        )
        if note.reach == "certain" or (note.reach == "likely" and unit not in explained):
            raise InputError(message)
        warnings.warn(f"{message}. It is read in {stored}", InputWarning, stacklevel=2)


def _casts_doubt(note: UnitNote, unit: Unit | None, column: Column) -> bool:
    if column.stage == HELPER or not (column.unit or column.stage == DRAWING):
        return False
    has_force = bool(dimension_of(column.unit).force)
    if unit is None:
        return note.reach == "certain" or has_force != bool(_OTHER_LENGTHS.fullmatch(note.unit))
    # Under "Loads [kN]" a moment is hardly in Nmm.
    is_akin = note.reach == "certain" and has_force and unit.dimension.force
    return unit.factor != 1 and bool(_is_of_kind(unit, column) or is_akin)


def _is_of_kind(unit: Unit, column: Column) -> bool:
    is_drawn = column.stage == DRAWING and not column.unit
    return unit.dimension == (LENGTH if is_drawn else dimension_of(column.unit))
