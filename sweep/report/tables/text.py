"""A load table for a terminal."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from sweep.report.console import as_printed
from sweep.report.tables.finished import Cell, LoadTable, cell_text

_GAP = 2


def table_lines(table: LoadTable, width: int | None = None) -> Iterator[str]:
    """Columns that do not fit in `width` follow in further blocks, each with the names of the lines."""
    for line in table.title:
        yield from _wrapped(line, width) if width else [line.replace("\n", " ")]
    stubs = [
        _padded(name, [line[index] for line in table.stubs]) for index, name in enumerate(table.stub_headings)
    ]
    columns = [
        _marked(
            table, index, _padded(cell_text(value), [line[index] for line in table.cells], bool(table.across))
        )
        for index, value in enumerate(table.column_values)
    ]
    indent = sum(cell_len(column[0]) + _GAP for column in stubs)
    blocks: list[list[list[str]]] = []
    used = 0
    for column in columns:
        used += cell_len(column[0]) + _GAP
        if not blocks or (width and indent + used > width):
            blocks.append([])
            used = cell_len(column[0]) + _GAP
        blocks[-1].append(column)
    for block in blocks:
        header, *lines = ((" " * _GAP).join(cells) for cells in zip(*stubs, *block, strict=True))
        above = [" " * indent + table.across] * bool(table.across)
        yield from map(str.rstrip, ("", *above, header, "-" * cell_len(header), *lines))
    yield from [""] * bool(table.key)
    room = max(map(len, table.key), default=0)
    yield from (f"{sign:{room}}  {words}".replace("\n", " ") for sign, words in table.key.items())


def _wrapped(line: str, width: int) -> list[str]:
    """Between phrases, where they fit."""
    rows: list[str] = []
    for phrase in re.split("(?<=;) ", line):
        if rows and len(joined := f"{rows[-1]} {phrase}") <= width and "\n" not in phrase:
            rows[-1] = joined
        else:
            rows += textwrap.wrap(phrase, width)
    return rows


def _marked(table: LoadTable, column: int, padded: list[str]) -> list[str]:
    marks = ["", *(table.mark(line, column) for line in range(len(table.cells)))]
    room = max(map(cell_len, marks))
    if not room:
        return padded
    return [f"{text} {mark}{' ' * (room - cell_len(mark))}" for text, mark in zip(padded, marks, strict=True)]


def _padded(heading: str, cells: Sequence[Cell], right: bool = False) -> list[str]:
    """The heading and the cells, padded to one width: numbers to the right, labels to the left."""
    texts = [as_printed(text.replace("\n", " ")) for text in (heading, *map(cell_text, cells))]
    width = max(map(cell_len, texts))
    right = right or not any(isinstance(cell, str) for cell in cells)
    pads = (" " * (width - cell_len(text)) for text in texts)
    return [pad + text if right else text + pad for text, pad in zip(texts, pads, strict=True)]
