"""A header of several rows: names, group headings above them, units above or below, and titles."""

import re
import warnings
from collections.abc import Collection, Sequence

from sweep.errors import InputError, InputWarning
from sweep.reading.names import match, shown, trim
from sweep.reading.tables.headers import (
    MERGED,
    NO_UNIT,
    Header,
    Row,
    as_typed,
    count_known,
    find_header,
    is_numeral,
    split_header,
)
from sweep.reading.tables.unit_notes import UnitNote, is_persons_name, is_unit, notes_in, unit_ending
from sweep.reading.units import find_unit
from sweep.registry import INPUTS

_MOST_ROWS_BESIDE = 2  # of the header, above the names and again below them
_MOST_HEADING_WORDS = 3  # more, alone above the first column, are a title


def read_heading(rows: Sequence[Row], known: Collection[str], place: str) -> tuple[list[Header], int]:
    """The header of each column, and the index of the first row below. `place` ends in "line" or "row"."""
    at, _ = find_header([cells for _, cells in rows], known)
    names = _tidied(rows[at][1], 0)
    headers = [split_header("" if cell == MERGED else cell, known) for cell in names]
    end = at + 1
    for line, cells in rows[end : end + _MOST_ROWS_BESIDE]:
        if not _continues_header(_tidied(cells, len(headers)), headers, known):
            break
        headers, end = _with_row_below(headers, cells, known, f"{place} {line}"), end + 1
    top = at
    while top > max(at - _MOST_ROWS_BESIDE, 0) and not _is_title(rows[top - 1][1], headers, known):
        top -= 1
        headers = _with_row_above(headers, rows[top][1], known, f"{place} {rows[top][0]}")
    _warn_if_not_read(rows[:top], known, place)
    notes = [note for line, cells in rows[:top] for note in notes_in(_as_text(cells), f"{place} {line}")]
    return [header.noting(notes) for header in headers], end


def _tidied(cells: Sequence[str], width: int) -> list[str]:
    return [" ".join(trim(cell).split()) for cell in cells] + [""] * (width - len(cells))


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in _tidied(cells, 0) if cell not in ("", MERGED)]


def _as_text(cells: Sequence[str]) -> str:
    return " ".join(map(as_typed, _filled(cells)))


def _spread(cells: Sequence[str], width: int) -> list[tuple[str, str]]:
    """For each column, the text that covers it; and where there is none, the last text to its left."""
    spread, left = [], ""
    for cell in _tidied(cells, width):
        left = left if cell in ("", MERGED) else cell
        spread.append((left, "") if cell else ("", left))
    return spread


def _takes_a_unit(header: Header, known: Collection[str]) -> bool:
    name = match(header.name, known)
    return name is not None and (name not in INPUTS or INPUTS[name].kind == "number")


def _is_blank(cell: str, header: Header, known: Collection[str]) -> bool:
    """Whether a cell adds nothing to a header: it is empty, a dash, or merged with it."""
    is_dash = cell != "1" and cell.strip("[]() ") in NO_UNIT
    return is_dash or split_header(cell, known)[:2] in ((header.name, ""), (header.name, header.unit))


def _continues_header(cells: list[str], headers: list[Header], known: Collection[str]) -> bool:
    """Whether a row below the names holds units, dashes or further names, and no values."""
    added = [
        (cell, header)
        for (cell, _), header in zip(_spread(cells, len(headers)), headers, strict=False)
        if not _is_blank(cell, header, known)
    ]
    under_inputs = [(cell, header) for cell, header in added if match(header.name, known)]
    if any(is_numeral(cell) for cell, _ in under_inputs):
        return False
    if under_inputs:
        return any(_takes_a_unit(header, known) and unit_ending(cell) for cell, header in under_inputs)
    has_inputs = any(match(header.name, known) for header in headers)
    return not added or (has_inputs and count_known([cell for cell, _ in added], known) > 0)


def _with_row_below(
    headers: list[Header], cells: Sequence[str], known: Collection[str], place: str
) -> list[Header]:
    """The headers with the names and units of a row below them."""
    spread = _spread(cells, len(headers))
    headers = headers + [Header("")] * (len(_tidied(cells, 0)) - len(headers))
    read, group = [], ""
    for header, (cell, left) in zip(headers, spread, strict=True):
        group = header.typed or group
        if _is_blank(cell, header, known):
            if not cell and (unit := unit_ending(left)):  # a merged cell, saved as text, fills only its first
                header = header.noting([UnitNote(unit, left, place, "possible")])
        elif _takes_a_unit(header, known):
            header = _with_unit(header, unit_ending(cell) or cell.strip("[]() "), place)
        elif not match(header.name, known) and count_known([cell], known) and not is_unit(cell):
            # What seemed the name is the heading of a group.
            notes = [UnitNote(unit_ending(group), group, place, "certain" if header.name else "likely")]
            header = split_header(cell, known).noting(note for note in notes if note.unit)
        elif not header.name and not is_unit(cell.strip("[]() ")):
            header = split_header(cell, known)
        read.append(header)
    return read


def _with_unit(header: Header, unit: str, place: str) -> Header:
    if header.unit and find_unit(header.unit) != find_unit(unit):
        raise InputError(f"{place}, column {header.name}: two units, {shown(header.unit)} and {shown(unit)}")
    return header._replace(unit=header.unit or unit)


def _is_title(cells: Sequence[str], headers: list[Header], known: Collection[str]) -> bool:
    """Whether a row above the names is about the whole table, and not about the columns below its cells."""
    filled = _filled(cells)
    if any(map(is_numeral, filled)) or filled[0].startswith("#"):
        return True
    if len(filled) > 1:
        # The commas of a sentence cut it into cells, fewer than the table has.
        is_sentence = len(cells[0].split()) >= _MOST_HEADING_WORDS and len(cells) < len(headers)
        lists_units = bool(re.match(r"units?\s*[:=].", filled[0], re.I))
        return is_sentence or lists_units or (len(filled) == 2 and _is_setting(cells, headers, known))
    first = next((index for index, header in enumerate(headers) if header.name), 0)
    is_short = len(filled[0].split()) <= _MOST_HEADING_WORDS and is_unit(unit_ending(filled[0]))
    covers = [cell for cell, _ in _spread(cells, len(headers))]
    is_at_the_left = any(covers[: first + 1]) and (MERGED not in cells or all(covers[first : len(headers)]))
    return is_at_the_left and not is_short and not count_known(filled, known)


def _is_setting(cells: Sequence[str], headers: list[Header], known: Collection[str]) -> bool:
    """Whether a row of two cells is a key and its value: "process, MIG", "Units, cm" or "Checked, CM"."""
    key, value = _filled(cells)
    if key.rstrip(":").casefold() in ("unit", "units"):
        return len(headers) > 2
    if unit_ending(key):
        return False
    lacks_no_name = all(header.name for header in headers[: len(cells)])
    return is_persons_name(value, key) or (count_known([key], known) > 0 and lacks_no_name)


def _with_row_above(
    headers: list[Header], cells: Sequence[str], known: Collection[str], place: str
) -> list[Header]:
    """The headers with the names and units of a row above them."""
    read, own = [], _tidied(cells, len(headers) + 1)
    for index, (header, (cell, left)) in enumerate(zip(headers, _spread(cells, len(headers)), strict=False)):
        unit, is_bare = unit_ending(cell or left), is_unit((cell or left).strip("[]() "))
        is_shared = MERGED in own[index : index + 2]
        if not header.name and own[index] == cell and not (is_bare or is_shared):
            header = split_header(cell, known)  # a name merged over two rows stands in the upper one
        elif cell and is_bare and not is_shared and _takes_a_unit(header, known):
            header = _with_unit(header, unit, place)
        elif unit and cell:
            header = header.noting([UnitNote(unit, cell, place, "certain")])
        elif unit and not count_known([left], known):  # it may have been merged, or overflow into this cell
            header = header.noting([UnitNote(unit, left, place, "possible" if is_bare else "likely")])
        else:
            header = header.noting(notes_in(cell, place))
        read.append(header)
    return read


def _warn_if_not_read(titles: Sequence[Row], known: Collection[str], place: str) -> None:
    """Warns of the first row above the header that looks like an input, or like a part of another table."""
    rows = [(line, _filled(cells)) for line, cells in titles if not _filled(cells)[0].startswith("#")]
    for index, (line, cells) in enumerate(rows):
        has_values_below = index + 1 < len(rows) and any(map(is_numeral, rows[index + 1][1]))
        is_input = count_known(cells, known) and (len(cells) > 1 or has_values_below)
        if is_input or sum(map(is_numeral, cells)) >= max(2, len(cells) - 1) or _is_listed(rows[index:]):
            lost = f"nothing down to {place.rpartition(' ')[2]} {titles[-1][0]} is read"
            text = shown(", ".join(map(as_typed, cells)))
            message = f"{place} {line}: {text} stands above the header, so {lost}; a file holds one table"
            warnings.warn(message, InputWarning, stacklevel=2)
            return


def _is_listed(rows: Sequence[tuple[int, list[str]]]) -> bool:
    """Whether these start with a row of words, above a row of as many cells that holds a number."""
    (_, names), (_, values) = [*rows, (0, [])][:2]
    is_alike = len(names) == len(values) > 2 and not any(map(is_numeral, names))
    return is_alike and any(map(is_numeral, values))
