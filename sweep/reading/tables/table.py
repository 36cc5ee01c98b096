"""Case tables: from a file to cells, and from cells to numbers, choices and labels."""

import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading import quantities
from sweep.reading.names import is_flag_word, shown
from sweep.reading.numerals import DecimalMark, decimal_mark_shown
from sweep.reading.tables.cells import Cells, is_filled
from sweep.reading.tables.delimited import read_delimited
from sweep.reading.tables.frames import read_parquet
from sweep.reading.tables.headers import STORED_NUMBER, as_typed
from sweep.reading.tables.unit_notes import UnitNote, check_bare_numbers, is_unit, unit_above
from sweep.reading.units import Unit, convert
from sweep.registry import Column

# Patterns for Arrow, which reads the plain numbers of a large table without Python.
_PLAIN = r"^\x00?-?[0-9]{1,30}([.,][0-9]{1,30})?([eE][+-]?[0-9]{1,2})?$"
_TWO_WAYS = r"^[^\x000-9]*[1-9][0-9]{0,2}[.,][0-9]{3}([^0-9.,]|$)"
_DOUBTED, _WITHOUT_VALUE = r"^\x00[^\x00]*\x00", r"^\x00\x00"  # see `headers.doubted`


class Values(NamedTuple):
    """A column of a table, once it is read."""

    column: Column  # with the unit or the labels that the table gave it
    array: NDArray[Any]  # float64, int32 indices or bool
    has_unit: bool = False


def read_cells(
    data: bytes, known: Collection[str], source: str, sheet: str | None = None, encoding: str | None = None
) -> Cells:
    """The table in a file, whose kind is told by its content. The header is found by the `known` names."""
    if data.startswith(b"PK\x03\x04"):
        from sweep.reading.tables.workbook import read_workbook

        return read_workbook(data, known, source, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source}: an old or password-protected workbook; save it as xlsx or CSV")
    if sheet:
        raise InputError(f"{source}: only an xlsx workbook has sheets")
    if data.startswith(b"PAR1") and b"\0" in data:
        return read_parquet(data, known, source)
    return read_delimited(data, known, source, encoding)


def read_labels(table: Cells, index: int, name: str) -> Values:
    """A column as text, as it was typed."""
    texts, codes = _distinct(table.columns[index])
    if doubt := _first_doubt(table, index, name, _WITHOUT_VALUE):
        warnings.warn(f"{doubt}. The label is left empty", InputWarning, stacklevel=2)
    typed = [as_typed(text) for text in texts.to_pylist()]
    labels = {label: code for code, label in enumerate(dict.fromkeys(typed))}
    column = Column(name, "", "label of the case", stage="label", kind="choice", choices=tuple(labels))
    return Values(column, np.array([labels[label] for label in typed], np.int32)[codes])


def holds_numbers(table: Cells, index: int) -> bool:
    """Whether the first cells are quantities or empty, and none is padded like "007"."""
    if pa.types.is_floating(table.columns[index].type):
        return True
    texts = _first_texts(table, index)
    return bool(texts) and all(
        quantities.is_quantity(text) and not re.match("0[0-9]", text) for text in texts
    )


def holds_flags(table: Cells, index: int) -> bool:
    texts = _first_texts(table, index)
    return bool(texts) and all(map(is_flag_word, texts))


def _first_texts(table: Cells, index: int) -> list[str]:
    texts = table.columns[index].unique()[:1000].cast(pa.string()).to_pylist()
    return list(filter(None, map(as_typed, filter(None, texts))))


def read_columns(table: Cells, wanted: Mapping[int, Column], decimal: str | None = None) -> dict[int, Values]:
    """The values of the columns at these indices. They are read together, to agree on the decimal mark."""
    for index, column in wanted.items():
        _refuse_if_empty(table, index, column.name)
        is_own = column.stage == quantities.HELPER  # its format may show anything, such as a currency
        if doubt := _first_doubt(table, index, column.name, _WITHOUT_VALUE if is_own else _DOUBTED):
            raise InputError(doubt)
    numeric = [index for index, column in wanted.items() if column.kind == "number"]
    marks = _decimal_marks(table, numeric, decimal)
    return {
        index: _read_numbers(table, index, column, marks[index])
        if index in marks
        else _read_words(table, index, column)
        for index, column in wanted.items()
    }


def _refuse_if_empty(table: Cells, index: int, name: str) -> None:
    if (filled := is_filled(table.columns[index])).all():
        return
    row, hint = int(filled.argmin()), ""
    texts = [as_typed(str(cells[row].as_py())) for cells in table.columns if is_filled(cells)[row]]
    if any(re.fullmatch(r"((grand|sub) ?)?(totals?|sum|average|mean):?", text, re.I) for text in texts):
        hint = ". The row looks like a summary, which must be removed"
    elif len(texts) == 1:
        hint = (
            f". The row holds only {shown(texts[0])}; if that is a heading or a footnote, start it with '# '"
        )
    raise InputError(f"{table.place(row, name)}: the cell is empty{hint}")


def _first_doubt(table: Cells, index: int, name: str, pattern: str) -> str:
    """The place and cause of the first cell of a workbook that cannot be taken as it is; or ""."""
    cells = table.columns[index]
    if (
        table.line_word != "row"
        or pa.types.is_floating(cells.type)
        or not (found := _matches(cells, pattern)).any()
    ):
        return ""
    row = int(found.argmax())
    return f"{table.place(row, name)}: {cells[row].as_py().rpartition(STORED_NUMBER)[2]}"


def _units_in_columns(table: Cells) -> Iterator[UnitNote]:
    """The units in a column such as "unit", which does not say what numbers they belong to."""
    for index, header in enumerate(table.headers):
        if re.search(r"(\b|_)(units?|uom|einheit)(\b|_)", header.name, re.I):
            place = f"{table.source}, column {header.name}"
            yield from (
                UnitNote(text, text, place, "likely") for text in _first_texts(table, index) if is_unit(text)
            )


def _distinct(cells: Any) -> tuple[Any, NDArray[Any]]:
    """The different texts in the order in which they first appear, and the index of each row's."""
    encoded = cells.cast(pa.string()).fill_null("").dictionary_encode()
    return encoded.dictionary, encoded.indices.to_numpy()


@contextmanager
def _at_first(table: Cells, name: str, codes: NDArray[Any], code: int) -> Iterator[None]:
    """Puts the place in front of a message that was made without one: finding the row takes a search."""
    try:
        yield
    except InputError as error:
        hint = ", or set decimal in [cases] or [catalogue]" if " could be " in str(error) else ""
        raise InputError(f"{table.place(int((codes == code).argmax()), name)}{error}{hint}") from None


def _read_words(table: Cells, index: int, column: Column) -> Values:
    texts, codes = _distinct(table.columns[index])
    values: NDArray[Any] = np.empty(len(texts), np.bool_ if column.kind == "flag" else np.int32)
    for code, text in enumerate(texts):
        with _at_first(table, column.name, codes, code):
            values[code] = quantities.read_value(as_typed(text.as_py()), column, "")
    return Values(column, values[codes])


def _decimal_marks(table: Cells, indices: list[int], given: str | None) -> dict[int, DecimalMark]:
    """What decides "1,200" in each column: the user's word, its other cells, or the other columns'."""
    texts = {i: table.columns[i] for i in indices if not pa.types.is_floating(table.columns[i].type)}
    if given or not any(_matches(cells, _TWO_WAYS).any() for cells in texts.values()):
        return dict.fromkeys(indices, "," if given == "," else ".")
    own = {index: _marks_shown(cells.unique()) for index, cells in texts.items()}
    anywhere: set[str] = set().union(*own.values())
    marks: dict[int, DecimalMark] = {}
    for index in indices:
        seen = own.get(index) or anywhere
        marks[index] = "unknown" if len(seen) > 1 else "," if "," in seen else "." if seen else table.decimal
    return marks


def _matches(texts: Any, pattern: str) -> NDArray[np.bool_]:
    return np.asarray(pc.match_substring_regex(texts, pattern), dtype=np.bool_)


def _marks_shown(texts: Any) -> set[str]:
    telling = texts.filter(_matches(texts, r"^[^\x00]*[.,]") & ~_matches(texts, _TWO_WAYS))
    plain = _matches(telling, _PLAIN)
    marks = {mark for mark in ".," if (plain & _matches(telling, f"[{mark}]")).any()}
    return marks | {
        mark for text in telling.filter(~plain).to_pylist() if (mark := decimal_mark_shown(as_typed(text)))
    }


def _read_numbers(table: Cells, index: int, column: Column, mark: DecimalMark) -> Values:
    header = table.headers[index]
    if header.unit:
        unit: Unit | None = quantities.read_unit(header.unit, column, f"{table.source}, column {column.name}")
    else:
        unit = unit_above(header.notes, column)
    column = quantities.with_unit(column, unit)
    cells = table.columns[index]
    if pa.types.is_floating(cells.type):
        values = Values(
            column, convert(cells.to_numpy(), unit) if unit else cells.to_numpy(), unit is not None
        )
    else:
        values = _parse_numbers(table, cells, column, unit, mark)
    if not (finite := np.isfinite(values.array)).all():
        raise InputError(f"{table.place(int(finite.argmin()), column.name)}: not a finite number")
    if not values.has_unit and values.array.any():
        notes = (*header.notes, *_units_in_columns(table))
        check_bare_numbers(notes, column, (each.unit for each in table.headers))
    return values


def _parse_numbers(table: Cells, cells: Any, column: Column, unit: Unit | None, mark: DecimalMark) -> Values:
    texts, codes = _distinct(cells)
    plain = _matches(texts, _PLAIN)
    # "1,200" is plain only where its mark is known to be the decimal one.
    decimal = {",": ",", ".": ".", "usual": "."}.get(mark)
    two_ways = _matches(texts, _TWO_WAYS)
    plain &= ~two_ways | (_matches(texts, f"[{decimal}]") if decimal else False)
    digits = pc.replace_substring(pc.utf8_ltrim(texts.filter(plain), STORED_NUMBER), ",", ".")
    numbers = np.empty(len(texts))
    numbers[plain] = digits.cast(pa.float64()).to_numpy()
    if unit:
        numbers[plain] = convert(numbers[plain], unit)
    all_have_units = not plain.any()
    for code, text in zip(np.flatnonzero(~plain).tolist(), texts.filter(~plain).to_pylist(), strict=True):
        own_unit = quantities.unit_written(as_typed(text))
        column = quantities.with_unit(column, own_unit)
        all_have_units &= own_unit is not None
        with _at_first(table, column.name, codes, code):
            its_mark = "." if text.startswith(STORED_NUMBER) else mark
            numbers[code] = quantities.read_quantity(as_typed(text), column, "", its_mark, unit)
    return Values(column, numbers[codes], unit is not None or all_have_units)
