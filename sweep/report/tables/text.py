"""A load table for a terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from sweep.report.console import as_printed
from sweep.report.tables.load_table import Cell, LoadTable, cell_text

_GAP = 2


def table_lines(table: LoadTable, width: int | None = None) -> Iterator[str]:
    """Columns that do not fit in `width` follow in further blocks, each with the names of the lines."""
    for line in table.title:
        yield from textwrap.wrap(line, width) if width else [line.replace("\n", " ")]
    stubs = [
        _padded(name, [line[index] for line in table.stubs]) for index, name in enumerate(table.stub_headings)
    ]
    columns = [
        _padded(cell_text(value), [line[index] for line in table.cells], right=True)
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
        yield from ("", " " * indent + table.across, header, "-" * cell_len(header), *lines)


def _padded(heading: str, cells: Sequence[Cell], right: bool = False) -> list[str]:
    """The heading and the cells, padded to one width: numbers to the right, labels to the left."""
    texts = [as_printed(text.replace("\n", " ")) for text in (heading, *map(cell_text, cells))]
    width = max(map(cell_len, texts))
    right = right or not any(isinstance(cell, str) for cell in cells)
    pads = (" " * (width - cell_len(text)) for text in texts)
    return [pad + text if right else text + pad for text, pad in zip(texts, pads, strict=True)]
