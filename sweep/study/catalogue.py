"""The [catalogue] table: a stock list whose rows may differ in shape, or be dies drawn in DXF files."""

import warnings
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading.names import match, read_choice, shown
from sweep.reading.tables.cells import Cells, is_filled
from sweep.reading.tables.table import Values, read_labels
from sweep.registry import DIMENSIONS
from sweep.sections.section import Section
from sweep.sections.shapes import SHAPES, THICKNESSES
from sweep.study.cases import Cases, as_cases, read_listed, refuse_if_empty, value_columns
from sweep.study.mixed import SHAPE, MixedSections, label_column, welds_of
from sweep.study.naming import Names
from sweep.study.schema import CatalogueTable
from sweep.study.sizes import forms, read_sizes, without_size
from sweep.study.tables import open_table, path_in

DXF = "dxf"
_OF_DIES = (DXF, "units", "layer", "profile")
_NO_VALUE = ("-", "–", "—")


class Catalogue:
    """Opens the table and finds its sections. `read` follows, once the study's names are known.

    `common` is the study's [section]: a shape for the rows that name none, or welds for all.
    """

    def __init__(self, given: Any, common: Mapping[str, Any], folder: Path, known: Collection[str]) -> None:
        known = ["name", SHAPE, DXF, *DIMENSIONS, *known]
        self.settings, cells = open_table(given, None, folder, known, CatalogueTable, "catalogue")
        refuse_if_empty(cells)
        if stray := [key for key in common if key not in (SHAPE, "welds")]:
            raise InputError(f"section: {stray[0]} does not go with a catalogue, which gives the sections")
        self._whole, typed = cells, [header.name for header in cells.headers]
        own = (SHAPE, *_OF_DIES) if match(DXF, typed) else (SHAPE,)
        places = {key: typed.index(found) for key in own if (found := match(key, typed))}
        self.cells = cells.only([index for index in range(len(typed)) if index not in places.values()])
        self._keys = {key: _texts(cells, index, key) for key, index in places.items()}
        if SHAPE in places and SHAPE in common:
            raise InputError(f"section: the shapes are given twice, here and in {cells.source}")
        self._shapes = self._read_shapes(self.settings.shape or common.get(SHAPE))
        if any(self._shapes):
            self._keys[SHAPE] = [shape or "" for shape in self._shapes]
        self.section = MixedSections(list(self._keys), self._read_sections(folder, common.get("welds")))
        self.names = [*(header.name for header in self.cells.headers), *self._keys]

    def _place(self, row: int) -> str:
        return f"{self._whole.source}, {self._whole.line_word} {self._whole.lines[row]}"

    def _read_shapes(self, usual: Any) -> list[str | None]:
        """None for a die."""
        rows, listed = range(len(self._whole.lines)), tuple(SHAPES)
        typed, files = (self._keys.get(key, [""] * len(rows)) for key in (SHAPE, DXF))
        shapes: list[str | None] = []
        for row in rows:
            if files[row] and typed[row] not in ("", DXF):
                raise InputError(f"{self._place(row)}: give a shape or a dxf file, not both")
            if not (files[row] or typed[row] or usual):
                if SHAPE in self._keys or DXF in self._keys:
                    raise InputError(
                        f"{self._place(row)}: no shape; if the row is a total or a note, delete it"
                    )
                raise InputError(
                    f"{self._place(row)}: no shape; give each row one in a column shape, or a file in a "
                    'column dxf, or write one for all in [catalogue], as in shape = "rhs"'
                )
            word = without_size(typed[row]) or usual
            shapes.append(None if files[row] else listed[read_choice(word, listed, SHAPE, self._place(row))])
        return shapes

    def _read_sections(self, folder: Path, welds: Any) -> dict[tuple[str, ...], Section]:
        sections: dict[tuple[str, ...], Section] = {}
        stored = iter(self.settings.dies)
        for row, key in enumerate(zip(*self._keys.values(), strict=True)):
            if key in sections:
                continue
            if shape := self._shapes[row]:
                sections[key] = Section(shape, welds=welds)
            elif die := next(stored, None):
                sections[key] = Section(**die)
            else:
                how = {name: self._keys[name][row] for name in _OF_DIES if name in self._keys}
                sections[key] = _read_die(how, folder, welds, self._place(row))
        return sections

    def read(self, names: Names, elsewhere: Collection[str]) -> Cases:
        """`elsewhere` are the names that the parameters and the cases give."""
        cells, filled = self._with_stand_ins()
        wanted = value_columns(self.settings, cells, names, "catalogue")
        read = {each.column.name: each for each in read_listed(self.settings, cells, names, wanted)}
        sizes = {
            name: np.where(filled[name], read.pop(name).array, np.nan) for name in filled if name in read
        }
        self._complete(sizes, elsewhere)
        labels = [_as_label(key, texts) for key, texts in self._keys.items()]
        first = [each for each in read.values() if each.column.stage == "label"]
        others = [each for each in read.values() if each.column.stage != "label"]
        dimensions = [Values(DIMENSIONS[name], sizes[name]) for name in DIMENSIONS if name in sizes]
        return as_cases(self.settings, [*first, *labels, *dimensions, *others])

    def _with_stand_ins(self) -> tuple[Cells, dict[str, NDArray[np.bool_]]]:
        """The table with a stand-in for each blank dimension; and, by name, where they are filled."""
        cells, columns, filled = self.cells, list(self.cells.columns), {}
        for index, header in enumerate(cells.headers):
            if name := match(header.name, DIMENSIONS):
                column, is_text = columns[index], pa.types.is_string(columns[index].type)
                filled[name] = is_filled(column)
                if is_text:
                    filled[name] = filled[name] & ~np.asarray(pc.is_in(column, pa.array(_NO_VALUE)))
                usual = column[int(filled[name].argmax())]  # a value that passes if the column's own do
                columns[index] = pc.if_else(filled[name], column, usual)
        kept = [
            index
            for index, header in enumerate(cells.headers)
            if not (name := match(header.name, filled)) or filled[name].any()
        ]
        return cells._replace(columns=columns).only(kept), filled

    def _complete(self, sizes: dict[str, NDArray[np.float64]], elsewhere: Collection[str]) -> None:
        """Fills in what a row gives in another way, and blanks what its shape does not take."""
        nothing, shapes = np.full(len(self._shapes), np.nan), np.array([each or "" for each in self._shapes])
        takes = {
            name: np.isin(shapes, [key for key, shape in SHAPES.items() if name in (*shape.dimensions, "t")])
            for name in DIMENSIONS
        }
        lacking = [
            shape if shape and np.isnan(sizes.get(SHAPES[shape].dimensions[0], nothing)[row]) else None
            for row, shape in enumerate(self._shapes)
        ]
        for name, values in read_sizes(self._whole, lacking, elsewhere).items():
            if name not in elsewhere:
                sizes[name] = np.where(np.isnan(sizes.get(name, nothing)), values, sizes.get(name, nothing))
        for name, values in sizes.items():
            if (idle := ~takes[name] & (values > 0)).any():
                row = int(idle.argmax())
                message = f"{self._place(row)}: {shapes[row] or 'a die'} has no {name}, so it is not read"
                warnings.warn(message, InputWarning, stacklevel=2)
            fallback = sizes.get("t", nothing) if name in THICKNESSES else 0.0 if name == "r" else np.nan
            values[:] = np.where(takes[name], np.where(np.isnan(values), fallback, values), np.nan)
        if "r" in sizes:
            sizes["r"] = np.nan_to_num(sizes["r"])
        for name in DIMENSIONS:
            source = "t" if name in THICKNESSES and name not in (*sizes, *elsewhere) else name
            needed = np.isin(shapes, [key for key, shape in SHAPES.items() if name in shape.dimensions])
            missing = needed & np.isnan(sizes.get(source, nothing))
            if name != "r" and source not in elsewhere and missing.any():
                shape = str(shapes[missing.argmax()])
                other = " or t" if name in THICKNESSES else ""
                form = "x".join(name for (name,) in list(forms(shape))[2])
                raise InputError(
                    f"{self._place(int(missing.argmax()))}: shape {shape!r} needs {name}{other}; "
                    f"give it in a column, or write {form} in one cell"
                )


def catalogue_to_dict(table: Cases, section: MixedSections) -> dict[str, Any]:
    """The [section] and [catalogue] tables, with the rows and the outlines of the dies: they need no file."""
    columns = {}
    for name, values in table.axis.take(0, table.axis.size).items():
        column = table.columns[name]
        header = f"{name} [{column.unit}]" if column.unit else name
        columns[header] = [None if value != value else column.plain(value) for value in values.tolist()]
    data = {key: value for key, value in table.to_dict().items() if key not in (SHAPE, "dies")}
    data["labels"] = [name for name in data["labels"] if name not in section.keys]
    dies = [each.to_dict() for each in section.sections.values() if each.shape is None]
    return {
        "section": welds_of(next(iter(section.sections.values()))) or None,
        "catalogue": data | {"table": columns} | ({"dies": dies} if dies else {}),
    }


def _texts(cells: Cells, index: int, name: str) -> list[str]:
    read = read_labels(cells, index, name)
    return ["" if (text := read.column.choices[code]) in _NO_VALUE else text for code in read.array.tolist()]


def _as_label(name: str, texts: list[str]) -> Values:
    codes = {text: code for code, text in enumerate(dict.fromkeys(texts))}
    column = label_column(name, f"{name} of the section", list(codes))
    return Values(column, np.array([codes[text] for text in texts], np.int32))


def _read_die(how: Mapping[str, str], folder: Path, welds: Any, place: str) -> Section:
    profile = how.get("profile", "")
    if profile and not profile.isdecimal():
        raise InputError(f"{place}: profile must be a whole number, not {shown(profile)}")
    try:
        units, layer = how.get("units") or None, how.get("layer") or None
        path = path_in(folder, how[DXF], DXF)
        return Section.from_dxf(path, units, layer, int(profile) if profile else None, welds=welds)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
