"""CSV and xlsx files in which a user's text stays text."""

import csv
import io
import math
import os
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from sweep.errors import InputError
from sweep.files import creating

XLSX_ROWS = 1_048_576

# What a spreadsheet program would run as a formula. A signed number is harmless.
_FORMULA = re.compile(r"(?![+-][0-9.,]*\Z)\s*[=+\-@＝＋－＠]|[\t\r]")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Row = Sequence[Any]


def write_spreadsheet(
    path: str | os.PathLike[str], header: Row, rows: Iterable[Row], *, title_rows: Iterable[Row | str] = ()
) -> None:
    """Writes CSV or xlsx, by the suffix. None and NaN are empty cells."""
    titles = [[row] if isinstance(row, str) else row for row in title_rows]
    suffix = suffix_of(path)
    with creating(Path(path)) as stream:
        if suffix == ".xlsx":
            _write_xlsx(stream, titles, header, rows, str(path))
        else:
            stream.write("\ufeff".encode())  # by which Excel knows UTF-8
            _write_csv(stream, chain(titles, [header], rows))


def suffix_of(path: str | os.PathLike[str]) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in (".csv", ".xlsx"):
        raise InputError(f"{path}: the name must end in .csv or .xlsx")
    return suffix


def csv_text(text: str) -> str:
    """CSV has no types, so text that looks like a formula gets the apostrophe that marks text."""
    return f"'{text}" if _FORMULA.match(text) else text


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    return None if isinstance(value, float) and math.isnan(value) else value


def _write_csv(stream: Any, rows: Iterable[Row]) -> None:
    text = io.StringIO()
    writer = csv.writer(text)
    for row in rows:
        writer.writerow(csv_text(value) if isinstance(value, str) else _plain(value) for value in row)
        stream.write(text.getvalue().encode(errors="replace"))
        text.seek(0)
        text.truncate()


def _write_xlsx(stream: Any, titles: list[Row], header: Row, rows: Iterable[Row], place: str) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    worksheet = workbook.create_sheet("results")
    worksheet.freeze_panes = f"A{len(titles) + 2}"
    for index, name in enumerate(header, 1):
        worksheet.column_dimensions[get_column_letter(index)].width = min(max(len(str(name)) + 3, 12), 40)

    def cell(value: Any, font: Any = None) -> Any:
        value = _plain(value)
        if isinstance(value, float) and math.isinf(value):
            value = str(value)  # a workbook has no such number
        if not isinstance(value, str) and font is None:
            return value
        made = WriteOnlyCell(worksheet, _NOT_IN_XML.sub(" ", value) if isinstance(value, str) else value)
        if isinstance(value, str):
            made.data_type = "s"  # openpyxl would take =1+1 for a formula, and #N/A for an error
        if font is not None:
            made.font = font
        return made

    try:
        for row in titles:
            worksheet.append([cell(value) for value in row])
        worksheet.append([cell(name, Font(bold=True)) for name in header])
        for count, row in enumerate(rows, len(titles) + 2):
            if count > XLSX_ROWS:
                raise too_many_rows(place)
            worksheet.append([cell(value) for value in row])
    finally:
        # Also after a failure, since only saving removes openpyxl's own temporary file.
        content = io.BytesIO()
        workbook.save(content)
    stream.write(content.getbuffer())


def too_many_rows(place: str) -> InputError:
    return InputError(f"{place}: a worksheet holds {XLSX_ROWS:,} rows; choose fewer, or write a .csv")
