"""A table whose figures are rounded and marked, as a DataFrame and as a file."""

import math
import os
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from sweep.errors import InputError
from sweep.files import write_file
from sweep.report.display import NULL

if TYPE_CHECKING:
    import pandas as pd

Cell = Decimal | str | None

_SPREADSHEETS, _PAGES = (".csv", ".xlsx"), (".html", ".htm", ".pdf")


class LoadTable(NamedTuple):
    title: list[str]  # lines: what the table holds, and under which conditions
    stub_headings: list[str]
    across: str  # the heading of the input that runs across; "" in a schedule
    column_values: list[Cell]  # in a schedule, the headings
    stubs: list[list[Cell]]  # for each line: the values that name it, then those beside them
    cells: list[list[Cell]]
    marks: Sequence[Sequence[str]] = ()  # beside each cell, if the table has any
    key: Mapping[str, str] = {}  # what each mark means

    def mark(self, line: int, column: int) -> str:
        return self.marks[line][column] if self.marks else ""

    def holds_text(self, column: int) -> bool:
        """Of a column of the cells."""
        return not self.across and any(isinstance(line[column], str) for line in self.cells)

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        stubs = [[_plain(cell) for cell in line] for line in self.stubs]
        index = pd.MultiIndex.from_tuples(stubs, names=self.stub_headings) if self.stub_headings else None
        frame = pd.DataFrame(
            [[_plain(cell) for cell in line] for line in self.cells],
            index=index.get_level_values(0) if index is not None and index.nlevels == 1 else index,
            columns=pd.Index([_plain(cell) for cell in self.column_values], name=self.across or None),
        )
        frame.attrs["title"] = "\n".join(self.title)
        if self.key:
            frame.attrs |= {"marks": [list(line) for line in self.marks], "key": dict(self.key)}
        return frame

    def write(self, file: str | os.PathLike[str]) -> None:
        if not is_page(file):
            self._write_spreadsheet(file)
        elif Path(file).suffix.lower() == ".pdf":
            from sweep.report.tables.pdf import table_pdf

            write_file(Path(file), table_pdf(self))
        else:
            from sweep.report.tables.html import table_page

            write_file(Path(file), table_page(self).encode(errors="replace"))

    def _write_spreadsheet(self, file: str | os.PathLike[str]) -> None:
        """The figures stay numbers, so the marks follow in columns of their own, written out."""
        from sweep.store.spreadsheet import write_spreadsheet

        name, _, unit = self.across.removesuffix("]").partition(" [")
        texts = map(cell_text, self.column_values)
        headings = [f"{name} = {text} {unit}".rstrip() if name else text for text in texts]
        columns = range(len(headings) * bool(self.key))
        noted = [each for each in columns if name or any(line[each] for line in self.marks)]
        header = [*self.stub_headings, *headings, *(f"note on {headings[column]}" for column in noted)]
        lines = (
            [*map(_plain, (*stub, *cells)), *(self._note(line, column) for column in noted)]
            for line, (stub, cells) in enumerate(zip(self.stubs, self.cells, strict=True))
        )
        write_spreadsheet(file, header, lines, title_rows=self.title)

    def _note(self, line: int, column: int) -> str | None:
        signs = re.findall(r"[*!]|[^*!]+", self.mark(line, column))
        signs += [NULL] * (self.cells[line][column] is None)
        return "; ".join(self.key[sign] for sign in signs if sign in self.key) or None


def is_page(file: str | os.PathLike[str] | None) -> bool:
    """Whether the file is one to print, and not a spreadsheet."""
    if file is not None and Path(file).suffix.lower() not in (*_SPREADSHEETS, *_PAGES):
        raise InputError(f"{file}: the name must end in .csv or .xlsx, or in .html or .pdf")
    return file is not None and Path(file).suffix.lower() in _PAGES


def is_words(cell: Cell) -> bool:
    return isinstance(cell, str)


def cell_text(cell: Cell) -> str:
    return NULL if cell is None else cell if isinstance(cell, str) else f"{cell:f}"


def _plain(cell: Cell) -> float | int | str:
    if isinstance(cell, Decimal):
        return int(cell) if cell == int(cell) and abs(cell) < 2**53 else float(cell)
    return math.nan if cell is None else cell
