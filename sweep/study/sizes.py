"""Dimensions that stand in one cell of a table, as in 100x50x3."""

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from sweep.reading.names import fold
from sweep.reading.tables.cells import Cells
from sweep.reading.units import LENGTH, Unit, convert, find_unit
from sweep.sections.shapes import SHAPES, THICKNESSES

_NUMBER, _TIMES = r"[0-9]{1,9}(?:[.,][0-9]{1,9})?", r" ?[xX×*] ?"
_SIZE = re.compile(rf"(?P<word>[^0-9]*)(?P<numbers>{_NUMBER}(?:{_TIMES}{_NUMBER})+) ?(?P<unit>[^0-9 ]*)")
_USUAL_HEADERS = ("size", "dimension")
_MAY_BE_SQUARE = ("rhs", "angle")


def without_size(text: str) -> str:
    """ "RHS" of "RHS 100x50x3"."""
    found = _SIZE.fullmatch(text)
    return found["word"].strip() if found else text


def forms(shape: str, has_thickness: bool = False) -> Iterator[Sequence[tuple[str, ...]]]:
    """The ways to list a shape's dimensions, with those that each number gives; fullest first."""
    dimensions = SHAPES[shape].dimensions
    outer = [(name,) for name in dimensions if name not in (*THICKNESSES, "t", "r")]
    yield [(name,) for name in dimensions]
    yield [(name,) for name in dimensions if name != "r"]
    yield [*outer, ("t",)]
    if has_thickness:
        yield outer
    elif shape in _MAY_BE_SQUARE:
        yield [("h", "b"), ("t",)]


def read_sizes(
    cells: Cells, shapes: Sequence[str | None], given: Collection[str]
) -> dict[str, NDArray[np.float64]]:
    """The dimensions in mm that such cells give, NaN elsewhere. A row whose shape is None is passed over.

    `given` are the dimensions that the study has from elsewhere.
    """
    has_thickness = not {"t", *THICKNESSES}.isdisjoint(given)
    texts = [index for index, column in enumerate(cells.columns) if pa.types.is_string(column.type)]
    texts.sort(key=lambda index: not fold(cells.headers[index].name).startswith(_USUAL_HEADERS))
    found: dict[str, NDArray[np.float64]] = {}
    waiting = {row: shape for row, shape in enumerate(shapes) if shape}
    for index in texts:
        in_brackets = re.search(r"[\[(](.*)[\])]$", cells.headers[index].name)
        usual_unit = find_unit(in_brackets[1]) if in_brackets else None
        column = cells.columns[index].to_pylist() if waiting else []
        read: dict[tuple[str, str], dict[str, float]] = {}
        for row, shape in list(waiting.items()):
            if (key := (column[row], shape)) not in read:
                read[key] = _dimensions(*key, usual_unit, has_thickness)
            for name, value in read[key].items():
                if name not in found:
                    found[name] = np.full(len(shapes), np.nan)
                found[name][row] = value
                waiting.pop(row, None)
    return found


def _dimensions(text: str, shape: str, usual_unit: Unit | None, has_thickness: bool) -> dict[str, float]:
    found = _SIZE.fullmatch(text)
    if not found:
        return {}
    unit = find_unit(found["unit"]) if found["unit"] else usual_unit or Unit(1.0, LENGTH)
    if unit is None or unit.dimension != LENGTH:
        return {}
    numbers = [float(each.replace(",", ".")) for each in re.split(_TIMES, found["numbers"])]
    for form in forms(shape, has_thickness):
        if len(form) == len(numbers):
            sizes = convert(numbers, unit).tolist()
            return {name: size for names, size in zip(form, sizes, strict=True) for name in names}
    return {}
