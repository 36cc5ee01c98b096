"""Tables of text, with commas, semicolons, tabs or bars between the cells."""

import csv
import re
import warnings
from collections.abc import Collection, Iterator
from contextlib import suppress

from sweep.errors import InputError, InputWarning
from sweep.reading.limits import (
    MAX_LINE_LENGTH,
    MAX_TABLE_CELLS,
    MAX_TABLE_COLUMNS,
    MAX_TABLE_ROWS,
    check_limit,
)
from sweep.reading.names import as_seen
from sweep.reading.tables.cells import Cells, collect, first_rows
from sweep.reading.tables.headers import Row, find_header
from sweep.reading.text import decode

# The comma is last, so that in a table of one column it is a decimal comma.
_DELIMITERS = ";\t|,"


def read_delimited(data: bytes, known: Collection[str], source: str, encoding: str | None) -> Cells:
    text, guessed = decode(data, source, encoding)
    text = as_seen(text)
    check_limit(text.count("\n") - 1, MAX_TABLE_ROWS, "rows in a table", source)
    if re.search(f"^.{{{MAX_LINE_LENGTH}}}.", text, re.MULTILINE):
        raise InputError(f"{source}: a line is too long; the limit is {MAX_LINE_LENGTH:,} characters")
    delimiter = max(_DELIMITERS, key=lambda candidate: _merit(text[:MAX_LINE_LENGTH], candidate, known))
    check_limit(text.count(delimiter) + text.count("\n"), MAX_TABLE_CELLS, "cells in a table", source)
    table = collect(_rows(text, delimiter, source), known, source, comma_separated=delimiter == ",")
    if guessed and (accent := re.search(r"(?![²³°µ])[^\W\x00-\x7f]", text)):
        line = text.count("\n", 0, accent.start()) + 1
        warnings.warn(
            f"{source}, line {line}: not UTF-8, so read as {guessed}, which gives {accent[0]!r}. "
            "If that is wrong, set encoding in [cases] or [catalogue]",
            InputWarning,
            stacklevel=2,
        )
    # Semicolons come from places where a point may group thousands.
    return table._replace(decimal="unknown") if delimiter == ";" and ";" in text else table


def _merit(start: str, delimiter: str, known: Collection[str]) -> tuple[int, int]:
    """How good a header the delimiter gives: its known names, and its cells."""
    rows: list[Row] = []
    with suppress(InputError):
        rows = first_rows(_rows(start, delimiter, "", strict=False))
    if not rows:
        return 0, 0
    at, count = find_header([cells for _, cells in rows], known)
    return count, len(rows[at][1])


def _rows(text: str, delimiter: str, source: str, strict: bool = True) -> Iterator[Row]:
    if '" ' in text:
        text = re.sub(f'" +(?=[{delimiter}\n]|$)', '"', text)
    lines = (line[0] for line in re.finditer(".*\n|.+", text))  # StringIO would take 4 bytes a character
    # Strict, because a quote that is never closed would swallow the rows below it.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            if strict and len(cells) > MAX_TABLE_COLUMNS:
                check_limit(len(cells), MAX_TABLE_COLUMNS, "columns in a table", f"{source}, line {line}")
            if cells:
                yield line, cells[:MAX_TABLE_COLUMNS]
            line = reader.line_num + 1
    except csv.Error as error:
        cause = "a cell is too long" if "limit" in str(error) else "a quote is not closed, or text follows it"
        raise InputError(f"{source}, line {line}: {cause}") from None
