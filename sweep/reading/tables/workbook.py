"""Tables in xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Collection, Iterator

from openpyxl.reader.excel import ExcelReader

from sweep.errors import InputError
from sweep.reading.limits import MAX_PACKING_RATIO, MAX_TABLE_BYTES, check_limit
from sweep.reading.names import resolve, shown
from sweep.reading.tables.cells import Cells, collect, first_rows
from sweep.reading.tables.headers import Row, find_header
from sweep.reading.tables.unit_notes import notes_in
from sweep.reading.tables.worksheet import worksheet_rows

# Other kinds of file that are zip archives too, by an entry that they have.
_OTHER_KINDS = {
    "content.xml": "an OpenDocument file (.ods)",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
    "Index/Document.iwa": "a Numbers file",
    "word/document.xml": "a Word document",
}
_HARMLESS_BYTES = 5_000_000


def read_workbook(data: bytes, known: Collection[str], source: str, sheet: str | None) -> Cells:
    try:
        _check_archive(data, source)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
            return _read_table(data, known, source, sheet)
    except (InputError, Warning):
        raise
    except Exception as error:  # a damaged workbook raises anything from KeyError to zlib.error
        raise InputError(f"{source}: not a readable xlsx workbook ({shown(str(error))})") from None


def _check_archive(data: bytes, source: str) -> None:
    """Refuses an archive of another kind, and one that unpacks to too much."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if kind := next(filter(None, map(_OTHER_KINDS.get, archive.namelist())), None):
            raise InputError(f"{source}: {kind} cannot be read; save the table as xlsx or CSV")
        # zipfile unpacks no more than the size that an entry declares.
        unpacked = sum(entry.file_size for entry in archive.infolist())
    limit = min(MAX_TABLE_BYTES, max(_HARMLESS_BYTES, MAX_PACKING_RATIO * len(data)))
    check_limit(unpacked, limit, "bytes when unpacked", source)


def _read_table(data: bytes, known: Collection[str], source: str, sheet: str | None) -> Cells:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.read()
    worksheets = {each.title: each for each in reader.wb.worksheets}
    entries = {each.name: relation.target for each, relation in reader.parser.find_sheets()}
    # Libraries that write formulas ask for this, and some save 0 for each. Excel drops it when it saves.
    never_calculated = bool(
        re.search(rb'fullCalcOnLoad="(1|true)"', reader.archive.read(reader.parser.workbook_part_name))
    )

    def rows(title: str, place: str = source) -> Iterator[Row]:
        return worksheet_rows(worksheets[title], reader.archive.read(entries[title]), never_calculated, place)

    visible = [title for title, each in worksheets.items() if each.sheet_state == "visible"] or list(
        worksheets
    )
    title = (
        resolve(sheet, worksheets, "sheet", source) if sheet else _only_table(visible, rows, known, source)
    )
    place = f"{source}, sheet {shown(title)}" if len(worksheets) > 1 else source
    table = collect(rows(title, place), known, place, "row", has_merges=True)
    notes = list(notes_in(title, f"{source}, the name of the sheet"))
    return table._replace(headers=[header.noting(notes) for header in table.headers])


def _only_table(
    visible: list[str], rows: Callable[[str], Iterator[Row]], known: Collection[str], source: str
) -> str:
    """The title of the one worksheet that has inputs in a header."""
    if len(visible) == 1:
        return visible[0]
    starts = {title: [cells for _, cells in first_rows(rows(title))] for title in visible}
    filled = [title for title in visible if starts[title]]
    tables = [title for title in filled if find_header(starts[title], known)[1]] or filled or visible[:1]
    if len(tables) > 1:
        either = " or ".join(map(shown, tables))
        raise InputError(f"{source}: the cases could be in {either}; set sheet in [cases] or [catalogue]")
    return tables[0]
