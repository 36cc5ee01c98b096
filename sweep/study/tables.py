"""Finding the table of [cases] or [catalogue], and giving its columns the names that the study asks for."""

import hashlib
import os
import re
from collections.abc import Collection, Mapping, Sized
from pathlib import Path
from typing import Any, TypeVar

import pyarrow as pa

from sweep.errors import InputError
from sweep.reading.limits import MAX_TABLE_BYTES
from sweep.reading.names import match, resolve, shown, trim
from sweep.reading.tables.cells import Cells
from sweep.reading.tables.frames import read_frame
from sweep.reading.tables.headers import split_header
from sweep.reading.tables.table import read_cells
from sweep.reading.text import read_bytes
from sweep.reading.units import find_unit
from sweep.study.schema import CasesTable, read_table

_SETTINGS_THAT_LIST = ("labels", "ignore", "rename", "shown_in", "dies", "table")

T = TypeVar("T", bound=CasesTable)


def open_table(
    given: Any, stored: Any, folder: Path, known: Collection[str], model: type[T], place: str
) -> tuple[T, Cells]:
    """`given` is a path, the study's table `place`, or a table in memory. `stored` stands in for the file."""
    if isinstance(given, str | os.PathLike):
        given = {"file": given}
    if isinstance(given, list | tuple) and given and all(isinstance(row, Mapping) for row in given):
        names = dict.fromkeys(name for row in given for name in row)
        given = {"table": {name: [row.get(name) for row in given] for name in names}}
    if given is None or _is_frame(given):
        given, stored = {"file": place}, stored if given is None else given
    elif isinstance(given, Mapping) and _is_frame(given.get("table")):
        settings_only = {key: value for key, value in given.items() if key != "table"}
        given, stored = {"file": place} | settings_only, given["table"]
    settings = read_table(model, given, place)
    if settings.decimal not in (None, ".", ","):
        raise InputError(f'{place}.decimal: expected "." or ",", not {shown(settings.decimal)}')
    if stored is not None and not _is_frame(stored):
        raise InputError(f"{place}: expected a table, not {shown(stored)}")
    # A label is known as it is typed: "Load case" is then not the input load_case.
    known = [*known, *(name for name in settings.labels if not match(name, known))]
    if stored is not None and settings.sha256:  # it has its new names, and has lost its ignored columns
        return settings, read_frame(stored, known, settings.file)
    old_names = {without_unit(old): new for old, new in settings.rename.items()}
    known += [name for name in old_names if not match(name, known)]
    if stored is not None:
        cells = read_frame(stored, known, settings.file)
    else:
        path = path_in(folder, settings.file, f"{place}.file")
        data = read_bytes(path, MAX_TABLE_BYTES)
        digest = hashlib.sha256(data).hexdigest()
        if settings.sha256 not in (None, digest):
            raise InputError(f"{path}: the file has changed: its hash is not {place}.sha256")
        cells = read_cells(data, known, settings.file, settings.sheet, settings.encoding)
        settings = settings.model_copy(update={"sha256": digest})
    ignored = indices_of(settings.ignore, cells, known, f"{place}.ignore")
    cells = cells.only([index for index in range(len(cells.headers)) if index not in ignored])
    cells = _renamed(cells, old_names, known, place)
    present = [header.name for header in cells.headers]
    labels = [name if name in present else old_names.get(name, name) for name in settings.labels]
    return settings.model_copy(update={"labels": labels}), cells


def _is_frame(given: Any) -> bool:
    if isinstance(given, Mapping):
        values = (value for key, value in given.items() if not match(str(key), _SETTINGS_THAT_LIST))
        return any(isinstance(value, Sized) and not isinstance(value, str) for value in values)
    return isinstance(given, pa.Table) or (hasattr(given, "columns") and hasattr(given, "index"))


def path_in(folder: Path, file: str, place: str) -> Path:
    if "\0" in file:
        raise InputError(f"{place}: {shown(file)} is no file name")
    # A study that was written on Windows runs anywhere.
    return folder / os.path.expanduser(file.replace("\\", "/"))  # noqa: PTH111 (Path's raises for ~nobody)


def indices_of(named: Collection[str], cells: Cells, known: Collection[str], place: str) -> set[int]:
    """Where the columns of these names stand."""
    typed = [header.name for header in cells.headers]
    found = {resolve(split_header(name, known).name, typed, "column", place) for name in named}
    return {index for index, name in enumerate(typed) if name in found}


def without_unit(header: str) -> str:
    """ "Length" of "Length [m]". The reader then takes the unit from the table, as for any known name."""
    header = " ".join(trim(header).split())
    for separator in re.finditer(r"[ _,/\[(]", header):
        split = split_header(header, [header[: separator.start()]])
        if split.name != header and (not split.unit or find_unit(split.unit)):
            return header[: separator.start()]
    return header


def _renamed(cells: Cells, names: Mapping[str, str], known: Collection[str], place: str) -> Cells:
    headers = list(cells.headers)
    for old, typed in names.items():
        if not trim(typed):
            raise InputError(f"{place}.rename: the new name of {shown(old)} is empty")
        new = split_header(typed, known)
        for index in indices_of([old], cells, known, f"{place}.rename"):
            unit = cells.headers[index].unit
            if unit and new.unit and find_unit(unit) != find_unit(new.unit):
                raise InputError(f"{place}.rename: {shown(old)} is in {unit}, not in {new.unit}")
            headers[index] = headers[index]._replace(name=new.name, typed=new.typed, unit=unit or new.unit)
    return cells._replace(headers=headers)
