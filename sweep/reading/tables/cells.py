"""A table as it stands in its file: named columns of cells, not yet given a meaning."""

import re
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading.limits import (
    MAX_TABLE_CELLS,
    MAX_TABLE_COLUMNS,
    MAX_TABLE_ROWS,
    MAX_TITLE_ROWS,
    check_limit,
)
from sweep.reading.names import shown, trim
from sweep.reading.numerals import DecimalMark, split_numeral
from sweep.reading.quantities import is_quantity
from sweep.reading.tables.headers import MERGED, STORED_NUMBER, Header, Row, as_typed, count_known, is_numeral
from sweep.reading.tables.heading import read_heading
from sweep.reading.tables.unit_notes import UnitNote, notes_in

# A footnote mark, a word such as "Note", a colon at the end, or four words: no member is called so.
_REMARK = re.compile(r"[*†¹²³]|\(?[0-9a-z]\) |(notes?|sources?|remarks?|units?)\b|.*:$|(\S+ +){3}\S", re.I)
_BATCH_CELLS = 100_000


class Cells(NamedTuple):
    """The cells of a table by column, and where they stand in its source."""

    source: str
    headers: list[Header]
    columns: list[Any]  # Arrow arrays: float64, or trimmed text with "" for an empty cell
    lines: NDArray[Any]  # where each row stands in the source
    line_word: str = "line"
    decimal: DecimalMark = "usual"  # what holds if no cell shows the decimal mark

    def place(self, row: int, name: str) -> str:
        return f"{self.source}, {self.line_word} {self.lines[row]}, column {name}"

    def only(self, indices: Sequence[int]) -> "Cells":
        return self._replace(
            headers=[self.headers[i] for i in indices], columns=[self.columns[i] for i in indices]
        )


def check_size(rows: int, columns: int, source: str) -> None:
    check_limit(rows, MAX_TABLE_ROWS, "rows in a table", source)
    check_limit(columns, MAX_TABLE_COLUMNS, "columns in a table", source)
    check_limit(rows * columns, MAX_TABLE_CELLS, "cells in a table", source)


def first_rows(rows: Iterator[Row]) -> list[Row]:
    """The rows among which the header must be."""
    return list(islice((row for row in rows if any(map(trim, row[1]))), MAX_TITLE_ROWS + 1))


def collect(
    rows: Iterator[Row],
    known: Collection[str],
    source: str,
    line_word: str = "line",
    comma_separated: bool = False,
    has_merges: bool = False,
) -> Cells:
    """The table in `rows`, without title rows, blank rows and blank columns."""
    start = first_rows(rows)
    if not start:
        raise InputError(f"{source}: the table is empty")
    headers, end = read_heading(start, known, f"{source}, {line_word}")
    body = start[end:]
    if has_merges:  # so a blank cell beside a unit is no remnant of a merged one
        headers = [h._replace(notes=tuple(n for n in h.notes if n.reach != "possible")) for h in headers]
    # A bare decimal comma moves the cells after it along. If the last was empty, only their number shows it.
    most = len(headers) if comma_separated else MAX_TABLE_COLUMNS
    if len(body) > 1:
        most = max(most, min(len(cells) for _, cells in body))  # every row may end in a comma
    rows = _unmerged(chain(body, rows), headers) if has_merges else chain(body, rows)
    columns, lines = _transpose(rows, len(headers), most, known, source, line_word)
    table = _without_remarks(Cells(source, headers, columns, lines, line_word))
    _refuse_second_table(table, known)
    return without_unnamed_columns(table)


def _unmerged(rows: Iterable[Row], headers: Sequence[Header]) -> Iterator[Row]:
    """Repeats a merged cell in each named column that it covers, unless it is a lone text in its row."""
    named = {index for index, header in enumerate(headers) if header.name}
    for line, cells in rows:
        if MERGED in cells:
            texts = [cell for cell in cells if cell not in ("", MERGED)]
            is_alone, left = len(texts) == 1 and not is_quantity(as_typed(texts[0])), ""
            for index, cell in enumerate(cells):
                if cell == MERGED:
                    cells[index] = left if index in named and not is_alone else ""
                else:
                    left = cell
        yield line, cells


def _transpose(
    rows: Iterable[Row], width: int, most: int, known: Collection[str], source: str, line_word: str
) -> tuple[list[Any], NDArray[Any]]:
    """The rows as `width` Arrow arrays, and their lines. A row may have empty cells up to `most`."""
    pieces: list[list[Any]] = [[] for _ in range(width)]
    lines, count, remaining = [np.empty(0, np.int64)], 0, iter(rows)
    while batch := list(islice(remaining, _BATCH_CELLS // width + 1)):
        count += len(batch)
        check_size(count, width, source)
        for line, cells in batch:
            if len(cells) != width:
                if any(map(trim, cells if len(cells) > most else cells[width:])):
                    if _is_header(cells, known):
                        raise _second_table(f"{source}, {line_word} {line}")
                    raise InputError(
                        f"{source}, {line_word} {line}: more cells than the header has; "
                        "a cell that holds the separator, such as a decimal comma, needs quotes"
                    )
                cells[:] = cells[:width] + [""] * (width - len(cells))
        numbers, rectangle = zip(*batch, strict=True)
        lines.append(np.array(numbers))
        for piece, texts in zip(pieces, zip(*rectangle, strict=True), strict=True):
            piece.append(pc.utf8_trim_whitespace(pa.array(texts, pa.string())))
    return [pa.chunked_array(piece, pa.string()).combine_chunks() for piece in pieces], np.concatenate(lines)


def _without_remarks(table: Cells) -> Cells:
    """Drops blank rows, and those that hold only a remark. A unit in a remark is noted for every column."""
    filled = np.asarray(sum(is_filled(cells).astype(np.int16) for cells in table.columns))
    keep, headers, first_remark = filled > 0, table.headers, ""
    if sum(bool(header.name) for header in headers) > 1 and (lone := np.flatnonzero(filled == 1)).size:
        texts = pc.binary_join_element_wise(*(cells.take(lone) for cells in table.columns), "")
        notes: dict[str, UnitNote] = {}
        for row, text in zip(lone.tolist(), texts.to_pylist(), strict=True):
            if text.startswith("# ") or (_REMARK.match(text) and not text.startswith(STORED_NUMBER)):
                place, keep[row] = f"{table.source}, {table.line_word} {table.lines[row]}", False
                notes |= {note.unit: note for note in notes_in(text, place)}
                if not (first_remark or text.startswith("# ")):
                    first_remark = f"{place}: {shown(text)}"
        headers = [header.noting(notes.values()) for header in headers]
    if first_remark:
        message = f"{first_remark} is taken for a heading or a footnote; such rows are not read"
        warnings.warn(message, InputWarning, stacklevel=2)
    if keep.all():
        return table
    columns = [cells.filter(keep) for cells in table.columns]
    return table._replace(headers=headers, columns=columns, lines=table.lines[keep])


def _is_header(cells: Sequence[str], known: Collection[str]) -> bool:
    return count_known(cells, known) > 0 and not any(map(is_numeral, cells))


def _second_table(place: str) -> InputError:
    return InputError(f"{place}: a second header; join the two tables, or give each a file of its own")


def _refuse_second_table(table: Cells, known: Collection[str]) -> None:
    """Looks at the first row without numbers, in a table whose first row has some."""
    if not len(table.lines) or not any(is_numeral(cells[0].as_py()) for cells in table.columns):
        return
    has_number = np.zeros(len(table.lines), np.bool_)
    for cells in table.columns:
        if not has_number.all():
            has_number |= np.asarray(pc.match_substring_regex(cells, r"^(\x00|[-+]?[.,]?[0-9])"))
    for row in np.flatnonzero(~has_number)[:MAX_TITLE_ROWS].tolist():
        texts = [cells[row].as_py() for cells in table.columns]
        if count_known(texts, known) * 2 >= sum(map(bool, texts)) > 1 or texts == [
            h.typed for h in table.headers
        ]:
            raise _second_table(f"{table.source}, {table.line_word} {table.lines[row]}")


def is_filled(cells: Any) -> NDArray[np.bool_]:
    if pa.types.is_floating(cells.type):
        return np.asarray(~np.isnan(cells.to_numpy(zero_copy_only=False)))
    return np.asarray(pc.not_equal(cells, ""), dtype=np.bool_)


def without_unnamed_columns(table: Cells) -> Cells:
    for index, (header, cells) in enumerate(zip(table.headers, table.columns, strict=True)):
        if (
            not header.name
            and (filled := is_filled(cells)).any()
            and not (index == 0 and _counts_rows(cells))
        ):
            row = int(filled.argmax())
            value = as_typed(str(cells[row].as_py()))
            hint = "; put quotes around a decimal comma" if split_numeral(value)[0] and index else ""
            raise InputError(f"{table.place(row, str(index + 1))}: {shown(value)} has no header{hint}")
    return table.only([index for index, header in enumerate(table.headers) if header.name])


def _counts_rows(cells: Any) -> bool:
    """Whether this is the index that pandas or R writes in front of a table."""
    texts = [as_typed(str(cell)) for cell in cells.to_pylist()]
    return any(texts == [str(first + row) for row in range(len(texts))] for first in (0, 1))
