"""The rows of one worksheet as its user sees them: with merged cells, and with the units of its formats."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from sweep.reading.limits import MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, MAX_TITLE_ROWS, check_limit
from sweep.reading.names import as_seen, trim
from sweep.reading.tables.cells import check_size
from sweep.reading.tables.headers import MERGED, Row, doubted
from sweep.reading.tables.number_formats import as_shown, text_as_shown

# openpyxl's fast mode tells of neither merged cells nor formulas, so they are looked up in the XML.
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell ref=\"([A-Z]+[0-9]+:[A-Z]+[0-9]+)\"")
_FORMULA = re.compile(
    rb"<(?:\w+:)?c (?P<attributes>[^<>]*)>\s*<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</[\w:]+>)\s*"
    rb"(?:<(?:\w+:)?v\b[^<>]*>\s*(?P<value>[^<]*))?"
)
_UNSAVED = doubted(
    "", "its formula has no saved value; open the workbook in a spreadsheet program and save it"
)


def worksheet_rows(worksheet: Any, xml: bytes, never_calculated: bool, source: str) -> Iterator[Row]:
    """The rows that hold something. In a workbook that was `never_calculated`, a formula's 0 is no value."""
    worksheet.reset_dimensions()  # the size that a file declares may be wrong
    unsaved, merges, seen = _unsaved_formulas(xml, never_calculated), _Merges(xml), 0
    for number, row in enumerate(worksheet.iter_rows(), 1):
        cells = [_text(cell) for cell in row]
        for index in unsaved.get(number, ()):
            cells[index] = _UNSAVED
        is_empty = not any(cells)
        if number <= MAX_TITLE_ROWS:
            _mark_centred_across(cells, row)
        merges.fill(cells, number)
        seen += len(cells) + merges.open_count
        check_limit(seen, MAX_TABLE_CELLS, "cells in a table", source)
        while cells and not cells[-1]:
            cells.pop()
        check_size(number, len(cells), source)
        if not is_empty:
            yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return (
            text_as_shown(trim(as_seen(value)), cell.number_format) if isinstance(value, str) else str(value)
        )
    return as_shown(value, cell.number_format)


def _unsaved_formulas(xml: bytes, never_calculated: bool) -> dict[int, list[int]]:
    """For each row that has formulas without a value, the indices of their cells."""
    found = defaultdict(list)
    for formula in _FORMULA.finditer(xml) if re.search(rb"[<:]f[ >/]", xml) else ():
        is_text = b't="str"' in formula["attributes"] and formula["value"] is not None  # it may be empty
        is_unsaved = not (formula["value"] or is_text) or (never_calculated and formula["value"] == b"0")
        if is_unsaved and (at := re.search(rb'\br="(\w+)"', formula["attributes"])):
            row, column = coordinate_to_tuple(at[1].decode())
            found[row].append(column - 1)
    return found


def _mark_centred_across(cells: list[str], row: Any) -> None:
    """Excel's "Center Across Selection" looks just like a merged cell."""

    def is_centred(index: int) -> bool:
        return getattr(getattr(row[index], "alignment", None), "horizontal", "") == "centerContinuous"

    for index in range(1, min(len(cells), MAX_TABLE_COLUMNS)):
        if not cells[index] and cells[index - 1] and is_centred(index) and is_centred(index - 1):
            cells[index] = MERGED


class _Merges:
    """Repeats the text of a merged cell in each of its rows, and marks its further columns as `MERGED`."""

    def __init__(self, xml: bytes) -> None:
        self._starting: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for reference in _MERGE.findall(xml) if b"mergeCell" in xml else ():
            left, top, right, bottom = range_boundaries(reference.decode())
            if left <= MAX_TABLE_COLUMNS:
                self._starting[top].append((left - 1, min(right, MAX_TABLE_COLUMNS), bottom))
        self._open: list[tuple[int, int, int, str]] = []

    @property
    def open_count(self) -> int:
        return sum(stop - start for start, stop, _, _ in self._open)

    def fill(self, cells: list[str], number: int) -> None:
        starting = self._starting.get(number, ())
        self._open = [merge for merge in self._open if merge[2] >= number]
        self._open += [(*at, cells[at[0]]) for at in starting if at[0] < len(cells) and cells[at[0]]]
        for start, stop, _, text in self._open:
            cells += [""] * (stop - len(cells))
            cells[start:stop] = [text] + [MERGED] * (stop - start - 1)
