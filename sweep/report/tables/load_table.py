"""Load tables: sections down, lengths across, and every figure rounded to the safe side."""

import math
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sweep.compute.ranking import number_groups
from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.report.display import NULL, display_unit, heading, printable
from sweep.report.slicing.conditions import conditions
from sweep.report.slicing.rows import no_values, open_results, read_distinct
from sweep.report.slicing.slice import Slice, places_in
from sweep.report.slicing.space import Array, Rows, Space
from sweep.report.tables.rounding import Rounding, read_rounding
from sweep.report.wording import aim

if TYPE_CHECKING:
    import pandas as pd

    from sweep.store import Results

MAX_COLUMNS, MAX_CELLS = 1_000, 2_000_000
_ADVICE = "in the table nor fixed by at"

Cell = Decimal | str | None
Names = str | Sequence[str] | None


class LoadTable(NamedTuple):
    title: list[str]  # lines: what the table holds, and under which conditions
    stub_headings: list[str]
    across: str  # the heading of the input that runs across
    column_values: list[Cell]
    stubs: list[list[Cell]]  # for each line: the values that name it, then those beside them
    cells: list[list[Cell]]

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        stubs = [[_plain(cell) for cell in line] for line in self.stubs]
        index = pd.MultiIndex.from_tuples(stubs, names=self.stub_headings) if self.stub_headings else None
        frame = pd.DataFrame(
            [[_plain(cell) for cell in line] for line in self.cells],
            index=index.get_level_values(0) if index is not None and index.nlevels == 1 else index,
            columns=pd.Index([_plain(cell) for cell in self.column_values], name=self.across),
        )
        frame.attrs["title"] = "\n".join(self.title)
        return frame

    def write(self, file: str | os.PathLike[str]) -> None:
        from sweep.store.spreadsheet import write_spreadsheet

        name, _, unit = self.across.removesuffix("]").partition(" [")
        header = [
            *self.stub_headings,
            *(f"{name} = {cell_text(value)} {unit}".rstrip() for value in self.column_values),
        ]
        lines = (
            [_plain(cell) for cell in (*stub, *line)]
            for stub, line in zip(self.stubs, self.cells, strict=True)
        )
        write_spreadsheet(file, header, lines, title_rows=self.title)


def table(
    results: "Results | str | os.PathLike[str]",
    value: str | None = None,
    *,
    rows: Names = None,
    columns: str = "L",
    beside: Names = None,
    at: Mapping[str, Any] | None = None,
    figures: int = 3,
    decimals: int | None = None,
    round: str | None = None,
    file: str | os.PathLike[str] | None = None,
) -> "pd.DataFrame":
    """A load table of a run, in kN, kNm and m. Resistances are rounded down, and demands such as U up.

    value    the result in the cells; by default N_b_Rd, or else M_b_Rd; of a selection, what it
             sought, below the inputs of the members that won
    rows     the inputs that go down; by default every swept input that `at` does not fix
    columns  the input that goes across
    beside   results of each section to show next to its name; by default the mass, if it is stored
    figures, decimals   significant figures, or else a number of decimals
    round    "up" or "down", for a derived value whose safe side only you know
    file     also write the table to this .csv or .xlsx file
    """
    made = load_table(
        open_results(results), value, rows, columns, beside, at, read_rounding(figures, decimals, round)
    )
    if file is not None:
        made.write(file)
    return made.to_pandas()


def load_table(
    results: "Results",
    value: str | None,
    rows: Names,
    columns: str,
    beside: Names,
    at: object,
    rounding: Rounding,
) -> LoadTable:
    space = Space(results.study)
    part = Slice(space, at, "table")
    across = space.resolve(columns, "table: columns")
    if across not in space.axes_of:
        raise InputError(
            f"table: columns: {across} is not an input of the study; "
            f"choose from {', '.join(space.study.swept)}"
        )
    winners = _winning_inputs(part, across) if value is None and rows is None else []
    value = _usual_value(results) if value is None else space.resolve(value, "table: value")
    down = _usual_rows(part, across) if rows is None else _resolved(rows, space, "rows")
    if across in down:
        raise InputError(f"table: {across} cannot go both down and across")
    part.refuse(part.loose([*down, across]), _ADVICE)
    extra = ["mass"] * ("mass" in results.columns) if beside is None else _resolved(beside, space, "beside")
    extra = [name for name in extra if name not in (*down, value)]

    found = read_distinct(results, part, [*down, across], [value, *extra, *winners], _ADVICE)
    if np.isnan(found[value]).all():
        raise no_values(results, part, value)
    lines = _line_numbers(space, found, down)
    first = np.unique(lines, return_index=True)[1]
    planned = part.values(across)
    headings = space.ordered(across, found[across]) if planned is None else planned
    check_limit(len(headings), MAX_COLUMNS, "columns", "table")
    bodies = dict.fromkeys([*winners, value], np.empty(0))
    check_limit(len(headings) * len(first) * len(bodies), MAX_CELLS, "cells", "table")
    for name in bodies:
        bodies[name] = np.full((len(first), len(headings)), np.nan)
        bodies[name][lines, places_in(headings, found[across])] = found[name]

    stubs = {name: found[name][first] for name in down}
    for name in extra:
        if (each := _one_a_line(found[name], lines, len(first))) is not None:
            stubs[name] = each
        elif beside is not None:
            raise InputError(f"table: beside: {name} changes with {across}, so a line has no one value of it")
    written = {name: _cells(space, name, values, Rounding(4)) for name, values in stubs.items()}
    places = [(line, name) for line in range(len(first)) for name in bodies]
    return LoadTable(
        title=_title(part, value, [*down, across, *winners], rounding),
        stub_headings=[heading(space.columns[name]) for name in stubs] + ["selected"] * bool(winners),
        across=heading(space.columns[across]),
        column_values=_cells(space, across, headings, rounding),
        stubs=[
            [*(cells[line] for cells in written.values()), *[heading(space.columns[name])] * bool(winners)]
            for line, name in places
        ],
        cells=[_cells(space, name, bodies[name][line], rounding) for line, name in places],
    )


def cell_text(cell: Cell) -> str:
    return NULL if cell is None else cell if isinstance(cell, str) else f"{cell:f}"


def _resolved(names: Names, space: Space, key: str) -> list[str]:
    listed = names if isinstance(names, list | tuple) else [names]
    return list(dict.fromkeys(space.resolve(name, f"table: {key}") for name in listed))


def _usual_value(results: "Results") -> str:
    select = results.study.select
    usual = [select.objectives[0][0]] if select and not select.pareto else ["N_b_Rd", "M_b_Rd"]
    for name in (*usual, *(name for name in results.columns if name.endswith("_Rd"))):
        if name in results.columns:
            return name
    if "L" in results.study.declared and results.study.declared.keys() & {"alloy", "fo"}:
        return "N_b_Rd"
    raise InputError(f"table: give the value to tabulate; the run stored {', '.join(results.columns)}")


def _usual_rows(part: Slice, across: str) -> list[str]:
    """What tells the lines apart; of a list of dies, the labels if they are enough."""
    study, space, down = part.study, part.space, list[str]()
    if study.select and not study.select.pareto:
        return [name for name in study.select.by if name != across and name not in part.fixed]
    while loose := part.loose([across, *down], selected=False):
        down += loose
    return sorted(down, key=lambda name: (space.columns[name].stage != "label", study.swept.index(name)))


def _winning_inputs(part: Slice, across: str) -> list[str]:
    """What names the member that a selection chose: a die's label, or else every input that was free."""
    select, space, names = part.study.select, part.space, list[str]()
    if select is None or select.pareto:
        return []
    while loose := part.loose([across, *select.by, *names], selected=False):
        for name in loose:
            axis = next(axis for axis in part.study.axes if name in axis.names)
            names += [name] if space.columns[name].stage == "label" else axis.names
    return [name for name in dict.fromkeys(names) if name not in (across, *select.by)]


def _line_numbers(space: Space, found: Rows, down: Sequence[str]) -> Any:
    places = [places_in(space.ordered(name, found[name]), found[name]).astype(float) for name in down]
    return number_groups(places, len(found["row"]))


def _one_a_line(values: Array, lines: Any, count: int) -> Array | None:
    """None if the values differ along a line. Those of impossible rows do not count."""
    there, each = ~np.isnan(values), np.full(count, np.nan)
    each[lines[there]] = values[there]
    return each if np.allclose(each[lines[there]], values[there], rtol=1e-9, atol=0) else None


def _is_rounded(space: Space, name: str) -> bool:
    return space.columns[name].kind == "number" and name not in space.axes_of


def _cells(space: Space, name: str, values: Array, rounding: Rounding) -> list[Cell]:
    unit, is_rounded, up = (
        display_unit(space.columns[name]).size,
        _is_rounded(space, name),
        space.is_demand(name),
    )

    # An input is shown in six figures, unless it takes more to tell its values apart.
    distinct = np.unique(values[np.isfinite(values)]).tolist() if not is_rounded else []
    figures = 6 if len({f"{value / unit:.6g}" for value in distinct}) == len(distinct) else 12

    def cell(value: float) -> Cell:
        if math.isnan(value):
            return None
        if math.isinf(value) or not space.is_number(name):
            return space.text(name, value, unit=False)
        return rounding(value, unit, up) if is_rounded else Decimal(f"{value / unit:.{figures}g}")

    return [cell(value) for value in values.tolist()]


def _title(part: Slice, value: str, tabulated: Sequence[str], rounding: Rounding) -> list[str]:
    space, study = part.space, part.study
    what = f"{heading(space.columns[value])}: {space.columns[value].meaning}"
    if _is_rounded(space, value):
        what += f"; {rounding.describe(space.is_demand(value))}"
    lines = [study.title, what, *("; ".join(group) for group in conditions(part, [*tabulated, value]))]
    if study.select:
        lines.append(f"selected: {aim(study.select)}")
    return [printable(line) for line in lines if line]


def _plain(cell: Cell) -> float | int | str:
    if isinstance(cell, Decimal):
        return int(cell) if cell == int(cell) and abs(cell) < 2**53 else float(cell)
    return math.nan if cell is None else cell
