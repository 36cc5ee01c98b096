"""Tables in xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterator
from typing import Any

import openpyxl

from sweep.errors import InputError
from sweep.reading.limits import MAX_PACKING_RATIO, MAX_TABLE_BYTES, MAX_TABLE_CELLS, check_limit
from sweep.reading.names import resolve, shown
from sweep.reading.tables.cells import STORED_NUMBER, Cells, Row, check_size, collect, first_rows
from sweep.reading.tables.headers import find_header
from sweep.reading.units import find_unit

_HARMLESS_BYTES = 5_000_000


def read_workbook(data: bytes, known: Collection[str], source: str, sheet: str | None) -> Cells:
    try:
        _refuse_bomb(data, source)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = {each.title: each for each in book.worksheets}
            title = resolve(sheet, sheets, "sheet", source) if sheet else _only_table(sheets, known, source)
            place = f"{source}, sheet {shown(title)}" if len(sheets) > 1 else source
            return collect(_rows(sheets[title], place), known, place, "row")
    except (InputError, Warning):
        raise
    except Exception as error:  # a damaged workbook raises anything from KeyError to zlib.error
        raise InputError(f"{source}: not a readable xlsx workbook ({shown(str(error))})") from None


def _refuse_bomb(data: bytes, source: str) -> None:
    # zipfile unpacks no more than the size that an entry declares.
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(entry.file_size for entry in archive.infolist())
    limit = min(MAX_TABLE_BYTES, max(_HARMLESS_BYTES, MAX_PACKING_RATIO * len(data)))
    check_limit(unpacked, limit, "bytes when unpacked", source)


def _only_table(sheets: dict[str, Any], known: Collection[str], source: str) -> str:
    """The one sheet that has inputs in a header."""
    visible = [title for title, sheet in sheets.items() if sheet.sheet_state == "visible"] or list(sheets)
    if len(visible) == 1:
        return visible[0]
    starts = {title: [cells for _, cells in first_rows(_rows(sheets[title], source))] for title in visible}
    filled = [title for title in visible if starts[title]]
    tables = [title for title in filled if find_header(starts[title], known)[1]] or filled or visible[:1]
    if len(tables) > 1:
        raise InputError(
            f"{source}: the cases could be in {' or '.join(map(shown, tables))}; set sheet in [cases]"
        )
    return tables[0]


def _rows(sheet: Any, source: str) -> Iterator[Row]:
    sheet.reset_dimensions()  # the size that a file declares may be wrong
    seen = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        seen += len(row)
        check_limit(seen, MAX_TABLE_CELLS, "cells in a table", source)
        cells = [_text(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        check_size(number, len(cells), source)
        if cells:
            yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    text = f"{value:.15g}" if isinstance(value, float) and value.is_integer() else repr(value)
    style = cell.number_format
    if style != "General":
        # What the user sees counts: a format can show 7 as 007, and 1.2 as 1.2 m.
        if re.fullmatch("0+", style) and text.isdigit():
            text = text.zfill(len(style))
        suffix = re.search(r'(?:"[^"]*"|\\.| )+$', style.split(";")[0])
        if suffix and find_unit(unit := re.sub(r'["\\]', "", suffix[0]).strip()):
            text = f"{text} {unit}"
    return STORED_NUMBER + text
