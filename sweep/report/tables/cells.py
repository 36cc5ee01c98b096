"""Stored values as the cells of a table."""

import math
from decimal import Decimal

import numpy as np

from sweep.report.display import display_unit
from sweep.report.governing import is_governing, mark_words
from sweep.report.slicing.space import Array, Space
from sweep.report.tables.finished import Cell
from sweep.report.tables.rounding import Rounding


def is_rounded(space: Space, name: str) -> bool:
    """An optimum's dimension has no safe side, so it is shown as an input is."""
    is_chosen = bool(space.study.optimize) and name in space.study.swept
    return space.columns[name].kind == "number" and name not in space.axes_of and not is_chosen


def cells_of(space: Space, name: str, values: Array, rounding: Rounding) -> list[Cell]:
    unit, is_result = display_unit(space.columns[name]).size, is_rounded(space, name)
    # An input is shown in six figures, unless it takes more to tell its values apart.
    distinct = np.unique(values[np.isfinite(values)]).tolist() if not is_result else []
    figures = 6 if len({f"{value / unit:.6g}" for value in distinct}) == len(distinct) else 12
    up = space.is_demand(name)

    def cell(value: float) -> Cell:
        if math.isnan(value):
            return None
        if is_governing(space, name):
            return mark_words(space, name, value)
        if math.isinf(value) or not space.is_number(name):
            return space.text(name, value, unit=False)
        return rounding(value, unit, up) if is_result else Decimal(f"{value / unit:.{figures}g}")

    return [cell(value) for value in values.tolist()]
