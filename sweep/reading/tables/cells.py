"""A table as it stands in its file: named columns of cells, not yet given a meaning."""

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
from sweep.reading.tables.headers import NO_UNIT, Header, count_known, find_header, split_header
from sweep.reading.units import find_unit

Row = tuple[int, list[str]]  # the line in the file, and the cells

# Starts the text of a cell that was stored as a number, whose point is decimal beyond doubt.
# No cell can hold this character otherwise.
STORED_NUMBER = "\0"

_BATCH_CELLS = 100_000


class Cells(NamedTuple):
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
) -> Cells:
    """The table in `rows`, without title rows, blank rows and blank columns."""
    start = first_rows(rows)
    if not start:
        raise InputError(f"{source}: the table is empty")
    at, _ = find_header([cells for _, cells in start], known)
    for line, cells in start[:at]:
        _warn_if_input(cells, known, f"{source}, {line_word} {line}")
    headers = [split_header(cell, known) for cell in start[at][1]]
    body = start[at + 1 :]
    if body and (units := _units_in(body[0][1], headers, known)):
        headers = [
            Header(header.name, header.unit or unit) for header, unit in zip(headers, units, strict=True)
        ]
        body = body[1:]
    # A bare decimal comma moves the cells after it along. If the last was empty, only their number shows it.
    most = len(headers) if comma_separated else MAX_TABLE_COLUMNS
    if len(body) > 1:
        most = max(most, min(len(cells) for _, cells in body))  # every row may end in a comma
    columns, lines = _transpose(chain(body, rows), len(headers), most, source, line_word)
    table = Cells(source, headers, columns, lines, line_word)
    return without_unnamed_columns(_without_blank_rows(table))


def _warn_if_input(title: Sequence[str], known: Collection[str], place: str) -> None:
    filled = [cell for cell in title if trim(cell)]
    inputs = (cell for cell in filled if count_known([cell], known))
    if len(filled) > 1 and not filled[0].startswith("#") and (first := next(inputs, None)):
        message = f"{place}: {shown(first)} stands above the header, so this line is not read"
        warnings.warn(message, InputWarning, stacklevel=2)


def _units_in(row: Sequence[str], headers: Sequence[Header], known: Collection[str]) -> list[str] | None:
    """The units, if `row` is a second line of the header that holds nothing else."""
    units = [trim(cell).strip("[]() ") for cell in row]
    units = ["" if unit in NO_UNIT and unit != "1" else unit for unit in units]
    units += [""] * (len(headers) - len(units))
    under_inputs = [
        unit for unit, header in zip(units, headers, strict=False) if count_known([header.name], known)
    ]
    only_dashes = not any(units)
    if (only_dashes or any(under_inputs)) and all(not unit or find_unit(unit) for unit in under_inputs):
        return units[: len(headers)]
    return None


def _transpose(
    rows: Iterable[Row], width: int, most: int, source: str, line_word: str
) -> tuple[list[Any], NDArray[Any]]:
    pieces: list[list[Any]] = [[] for _ in range(width)]
    lines, count, remaining = [np.empty(0, np.int64)], 0, iter(rows)
    while batch := list(islice(remaining, _BATCH_CELLS // width + 1)):
        count += len(batch)
        check_size(count, width, source)
        for line, cells in batch:
            if len(cells) != width:
                if any(map(trim, cells if len(cells) > most else cells[width:])):
                    raise InputError(
                        f"{source}, {line_word} {line}: more cells than the header has; "
                        "a cell that holds the separator, such as a decimal comma, needs quotes"
                    )
                cells[:] = cells[:width] + [""] * (width - len(cells))
        numbers, rectangle = zip(*batch, strict=True)
        lines.append(np.array(numbers))
        for piece, column in zip(pieces, zip(*rectangle, strict=True), strict=True):
            piece.append(pc.utf8_trim_whitespace(pa.array(column, pa.string())))
    return [pa.chunked_array(piece, pa.string()).combine_chunks() for piece in pieces], np.concatenate(lines)


def _without_blank_rows(table: Cells) -> Cells:
    filled = sum(is_filled(column).astype(np.int16) for column in table.columns)
    keep = np.asarray(filled) > 0
    if sum(bool(header.name) for header in table.headers) > 1:
        is_remark = np.asarray(pc.starts_with(table.columns[0], "# "))
        keep &= ~is_remark | (filled > 1)
    if keep.all():
        return table
    return table._replace(columns=[column.filter(keep) for column in table.columns], lines=table.lines[keep])


def is_filled(column: Any) -> NDArray[np.bool_]:
    if pa.types.is_floating(column.type):
        return np.asarray(~np.isnan(column.to_numpy(zero_copy_only=False)))
    return np.asarray(pc.not_equal(column, ""), dtype=np.bool_)


def without_unnamed_columns(table: Cells) -> Cells:
    for index, (header, column) in enumerate(zip(table.headers, table.columns, strict=True)):
        if (
            not header.name
            and (filled := is_filled(column)).any()
            and not (index == 0 and _counts_rows(column))
        ):
            row = int(filled.argmax())
            value = str(column[row].as_py()).removeprefix(STORED_NUMBER)
            hint = "; put quotes around a decimal comma" if split_numeral(value)[0] and index else ""
            raise InputError(f"{table.place(row, str(index + 1))}: {shown(value)} has no header{hint}")
    return table.only([index for index, header in enumerate(table.headers) if header.name])


def _counts_rows(column: Any) -> bool:
    """Whether this is the index that pandas or R writes in front of a table."""
    cells = [str(cell).removeprefix(STORED_NUMBER) for cell in column.to_pylist()]
    return any(cells == [str(first + row) for row in range(len(cells))] for first in (0, 1))
