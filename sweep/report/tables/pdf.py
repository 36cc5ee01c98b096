"""A load table on A4 pages. Each page repeats the heading, the names of the lines and the key."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from sweep.errors import InputError
from sweep.report.charts import look
from sweep.report.charts.files import in_one_pdf
from sweep.report.charts.lettering import text_width, wrapped
from sweep.report.display import literal
from sweep.report.tables.finished import Cell, LoadTable, cell_text, is_words

# In points.
_A4, _MARGIN = (595.0, 842.0), 42.0
_SIZE, _MARK_SIZE, _LEADING, _GAP = 8.5, 6.0, 13.5, 12.0
_LONGEST_CELL = 40  # characters
_MOST_CELLS, _FEWEST_LINES = 20_000, 5
_FOOTER = "Computed by alusweep. The results need an engineer's check."


class _Column(NamedTuple):
    heading: list[str]  # the name, and below it the unit
    texts: list[str]
    marks: Sequence[str]
    is_words: bool
    width: float
    overhang: float  # of the marks, to the right of the figures


def table_pdf(table: LoadTable) -> bytes:
    if len(table.cells) * len(table.column_values) > _MOST_CELLS:
        raise InputError(f"table: a PDF holds up to {_MOST_CELLS:,} cells; narrow the table with at")
    return in_one_pdf(_pages(table))


def _column(heading: str, cells: Sequence[Cell], marks: Sequence[str], words: bool) -> _Column:
    name, bracket, unit = heading.rpartition(" [")
    headings = [_fitted(each) for each in ([name, f"[{unit}"] if bracket else [heading])]
    texts = [_fitted(cell_text(cell)) for cell in cells]
    widths = [*(text_width(each, _SIZE, "bold") for each in headings), *(text_width(t, _SIZE) for t in texts)]
    overhang = max((text_width(literal(mark), _MARK_SIZE) + 1.5 for mark in marks if mark), default=0.0)
    return _Column(headings, texts, marks, words, max(widths) + overhang + _GAP, overhang)


def _fitted(text: str) -> str:
    return literal(
        (text if len(text) <= _LONGEST_CELL else f"{text[: _LONGEST_CELL - 1]}…").replace("\n", " ")
    )


def _pages(table: LoadTable) -> Iterator[Figure]:
    matplotlib.rcParams["pdf.fonttype"] = 42  # text that can be searched; `in_one_pdf` restores the settings
    lines = range(len(table.cells))
    stubs = [
        _column(name, cells, [""] * len(cells), any(map(is_words, cells)))
        for name, cells in zip(table.stub_headings, zip(*table.stubs, strict=True), strict=True)
    ]
    body = [
        _column(cell_text(value), cells, [table.mark(line, index) for line in lines], table.holds_text(index))
        for index, (value, cells) in enumerate(
            zip(table.column_values, zip(*table.cells, strict=True), strict=True)
        )
    ]
    is_wide = sum(column.width for column in (*stubs, *body)) > _A4[0] - 2 * _MARGIN
    width, height = _A4[::-1] if is_wide else _A4
    room = width - 2 * _MARGIN
    titles = wrapped(literal(table.title[0]).split(), " ", room / 72, look.TITLE_SIZE, "bold")
    notes = [
        row for line in table.title[1:] for row in wrapped(literal(line).split("; "), "; ", room / 72, _SIZE)
    ]
    key = wrapped(
        [literal(f"{sign}  {words}") for sign, words in table.key.items()], ";    ", room / 72, _SIZE
    )
    fitting = int((height - 2 * _MARGIN) / _LEADING - 1.3 * len(titles) - len(notes) - len(key) - 5)
    if fitting < _FEWEST_LINES:
        raise InputError("table: the heading and the key leave no room on a page; write it as .html")

    blocks = _blocks(body, room - sum(column.width for column in stubs))
    pages = list(product(blocks, range(0, len(lines), fitting)))
    for number, (block, start) in enumerate(pages, 1):
        page = _Page(width, height)
        for text in titles:
            page.write_line(text, 1.3, size=look.TITLE_SIZE, weight="bold")
        for text in notes:
            page.write_line(text, color=look.MUTED)
        page.write_table(stubs, block, literal(table.across), lines[start : start + fitting])
        for text in key:
            page.write_line(text)
        page.down = height - _MARGIN / 1.5
        page.write(_MARGIN, _FOOTER, color=look.MUTED, size=7)
        page.write(width - _MARGIN, f"Page {number} of {len(pages)}", color=look.MUTED, size=7, ha="right")
        yield page.figure


def _blocks(columns: Sequence[_Column], room: float) -> list[list[_Column]]:
    blocks: list[list[_Column]] = []
    for column in columns:
        if not blocks or sum(each.width for each in (*blocks[-1], column)) > room:
            blocks.append([])
        blocks[-1].append(column)
    return blocks


class _Page:
    """Written from the top; `down` is the baseline that has been reached."""

    def __init__(self, width: float, height: float) -> None:
        self.figure = Figure(figsize=(width / 72, height / 72))
        self.down, self._width, self._height = _MARGIN, width, height

    def write(self, left: float, text: str, raised: float = 0.0, **style: Any) -> None:
        usual: dict[str, Any] = {"size": _SIZE, "color": look.INK}
        self.figure.text(left / self._width, 1 - (self.down - raised) / self._height, text, **usual | style)

    def write_line(self, text: str, leading: float = 1.0, **style: Any) -> None:
        self.write(_MARGIN, text, **style)
        self.down += leading * _LEADING

    def write_table(self, stubs: list[_Column], body: list[_Column], across: str, lines: range) -> None:
        columns, middle = [*stubs, *body], _MARGIN + sum(column.width for column in stubs)
        right = middle + sum(column.width for column in body)
        self.down += _LEADING / 2
        if across:
            self.write((middle + right) / 2, across, weight="bold", ha="center")
            self._rule(middle + _GAP / 2, right, 0.4)
        depth = max(len(column.heading) for column in columns)
        self.down += _LEADING * (bool(across) and depth == 1)
        for level in range(-depth, 0):
            texts = [column.heading[level] if -level <= len(column.heading) else "" for column in columns]
            self._write_cells(columns, texts, [""] * len(columns), weight="bold")
            self.down += _LEADING * (level < -1)
        self._rule(_MARGIN, right, 0.9)
        for line in lines:
            self.down += _LEADING
            if (line - lines.start) % 2:
                corner = (_MARGIN / self._width, 1 - (self.down + 0.3 * _LEADING) / self._height)
                size = ((right - _MARGIN) / self._width, _LEADING / self._height)
                self.figure.add_artist(Rectangle(corner, *size, facecolor="#f0f2f5", linewidth=0))
            self._write_cells(columns, *zip(*((c.texts[line], c.marks[line]) for c in columns), strict=True))
        self._rule(_MARGIN, right, 0.9)
        self.down += 1.5 * _LEADING

    def _write_cells(
        self, columns: list[_Column], texts: Sequence[str], marks: Sequence[str], **style: Any
    ) -> None:
        left = _MARGIN
        for column, text, mark in zip(columns, texts, marks, strict=True):
            end = left + column.width - _GAP / 2 - column.overhang
            if text:
                place, side = (left + _GAP / 2, "left") if column.is_words else (end, "right")
                self.write(place, text, ha=side, **style)
            if mark:
                self.write(end + 1.5, literal(mark), 3.0, size=_MARK_SIZE, color=look.MUTED)
            left += column.width

    def _rule(self, left: float, right: float, thickness: float) -> None:
        level = 1 - (self.down + 0.3 * _LEADING) / self._height
        ends = [left / self._width, right / self._width]
        self.figure.add_artist(Line2D(ends, [level, level], color=look.INK, linewidth=thickness))
