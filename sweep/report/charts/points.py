"""A user's own points, such as tests, read in the units of a chart's axes. Nothing here needs matplotlib."""

import base64
import binascii
from collections.abc import Mapping, Sequence
from pathlib import PureWindowsPath
from typing import Any, NamedTuple

import numpy as np

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import match, resolve, shown
from sweep.reading.tables.cells import Cells, is_filled
from sweep.reading.tables.frames import read_frame
from sweep.reading.tables.headers import split_header
from sweep.reading.tables.table import read_cells, read_columns, read_labels
from sweep.reading.units import find_unit, stored_unit
from sweep.registry import Column
from sweep.report.slicing.space import Rows
from sweep.study.cases import refuse_if_empty, warn_of_summary_row
from sweep.study.points import MAX_POINTS
from sweep.study.tables import without_unit


class Points(NamedTuple):
    title: str
    rows: Rows  # by the chart's names, in stored units; a label that the study does not know is NaN
    labels: list[str]  # to write beside each point; or none
    bare: tuple[str, ...]  # the axes whose numbers came without a unit
    blank: int  # rows that lack a value on an axis


def read_points(
    given: Mapping[str, Any], x: Column, y: Column, others: Sequence[Column], place: str
) -> Points:
    """`given` is one of `study.points.point_sets`. Those of the `others` that the table has are read too."""
    if given.get("decimal") not in (None, ".", ","):
        raise InputError(f'{place}.decimal: expected "." or ",", not {shown(given["decimal"])}')
    typed = {role: without_unit(given[role]) for role in ("x", "y", "label") if role in given}
    known = [x.name, y.name, *(column.name for column in others)]
    known += [name for name in typed.values() if not match(name, known)]
    cells = _cells(given, known, place)
    title = given.get("title", PureWindowsPath(given["file"]).stem if "file" in given else "points")
    if "y" not in typed and not _places(cells, y.name) and (stand_in := _only_column_for(y, cells, known)):
        typed["y"], title = stand_in, given.get("title", f"{title}: {stand_in}")
        cells = _cells(given, [*known, stand_in], place)

    wanted = {
        _place(cells, typed.get(role, column.name), role, place): column
        for role, column in (("x", x), ("y", y))
    }
    if len(wanted) < 2:
        raise InputError(f"{place}: x and y are the same column")
    filled = np.logical_and.reduce([is_filled(cells.columns[index]) for index in wanted])
    cells = cells._replace(columns=[each.filter(filled) for each in cells.columns], lines=cells.lines[filled])
    refuse_if_empty(cells)
    for column in others:
        if column.name not in (x.name, y.name) and _places(cells, column.name):
            wanted.setdefault(_place(cells, column.name, "", place), column)
    texts = [read_labels(cells, index, each.name) for index, each in enumerate(cells.headers)]
    warn_of_summary_row(cells, texts)

    def as_typed(index: int) -> list[str]:
        return [texts[index].column.choices[code] for code in texts[index].array]

    labelled = {index: column for index, column in wanted.items() if column.stage == "label"}
    rest = {index: column for index, column in wanted.items() if index not in labelled}
    values = read_columns(_without_own_units(cells, rest), rest, given.get("decimal"))
    rows = {rest[index].name: each.array.astype(float) for index, each in values.items()}
    for index, column in labelled.items():
        codes = {label: code for code, label in enumerate(column.choices)}
        rows[column.name] = np.array([codes.get(text, np.nan) for text in as_typed(index)], float)
    labels = as_typed(_place(cells, typed["label"], "label", place)) if "label" in typed else []
    bare = [each.column.name for each in values.values() if each.column.unit and not each.has_unit]
    return Points(title, rows, labels, tuple(bare), int((~filled).sum()))


def _cells(given: Mapping[str, Any], known: Sequence[str], place: str) -> Cells:
    if "table" in given:
        return read_frame(given["table"], known, place)
    try:
        content = base64.b64decode(given["content"], validate=True)
    except (binascii.Error, ValueError):
        raise InputError(f"{place}.content: it is for a stored run alone; give only the file") from None
    cells = read_cells(content, known, given["file"], given.get("sheet"), given.get("encoding"))
    check_limit(len(cells.lines), MAX_POINTS, "points", place)
    return cells


def _places(cells: Cells, name: str) -> list[int]:
    names = [header.name for header in cells.headers]
    exact = [index for index, each in enumerate(names) if each == name]
    return exact or [index for index, each in enumerate(names) if match(each, [name])]


def _place(cells: Cells, name: str, role: str, place: str) -> int:
    found = _places(cells, name)
    if len(found) > 1:
        raise InputError(f"{cells.source}: duplicate column {shown(name)}")
    if not found:
        try:
            resolve(name, [header.name for header in cells.headers], "column", cells.source)
        except InputError as error:
            raise InputError(f"{place}: {error}. Name the points' own column as their {role}") from None
    return found[0]


def _only_column_for(column: Column, cells: Cells, known: Sequence[str]) -> str:
    """Such as N_test of "N_test [kN]", if no other column is left with a unit of the same kind."""
    unknown = (header.name for header in cells.headers if not match(header.name, known))
    split = (split_header(text, [without_unit(text)]) for text in unknown)
    units = ((header.name, find_unit(header.unit)) for header in split if header.unit)
    fitting = [name for name, unit in units if unit and stored_unit(unit.dimension) == column.unit]
    return fitting[0] if len(fitting) == 1 else ""


def _without_own_units(cells: Cells, columns: Mapping[int, Column]) -> Cells:
    """A unit that is only printed, such as EUR, converts nothing."""
    headers = list(cells.headers)
    for index, column in columns.items():
        if headers[index].unit == column.shown_in and not find_unit(column.shown_in):
            headers[index] = headers[index]._replace(unit="")
    return cells._replace(headers=headers)
