"""Load tables and schedules: sections down, lengths across, and every figure rounded to the safe side."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sweep.compute.ranking import number_groups
from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.report.display import heading, own_title, printable
from sweep.report.governing import (
    columns_for,
    is_governing,
    marked,
    usual_mark,
)
from sweep.report.slicing.conditions import conditions
from sweep.report.slicing.load_cases import in_worst_case, warn_of_cases
from sweep.report.slicing.rows import empty_groups, no_values, open_results, read_distinct
from sweep.report.slicing.slice import Slice, places_in
from sweep.report.slicing.space import Array, Rows, Space
from sweep.report.tables import layout
from sweep.report.tables.cells import cells_of, is_rounded
from sweep.report.tables.finished import LoadTable, is_page
from sweep.report.tables.marks import key_to_gaps, marks_of
from sweep.report.tables.request import ADVICE, TableRequest, read_table_request
from sweep.report.tables.rounding import Rounding
from sweep.report.wording import aim

if TYPE_CHECKING:
    import pandas as pd

    from sweep.store import Results

MAX_COLUMNS, MAX_CELLS = 1_000, 2_000_000

Names = str | Sequence[str] | None


def table(
    results: "Results | str | os.PathLike[str]",
    value: Names = None,
    *,
    rows: Names = None,
    columns: str | None = None,
    beside: Names = None,
    at: Mapping[str, Any] | None = None,
    mark: str | bool | None = None,
    title: str | None = None,
    figures: int = 3,
    decimals: int | None = None,
    round: str | None = None,
    file: str | os.PathLike[str] | None = None,
) -> "pd.DataFrame":
    """A load table of a run, in kN, kNm and m. Resistances are rounded down, and demands such as U up.

    value    the result in the cells; by default what the run sought, or N_b_Rd, or else M_b_Rd.
             Several make a schedule, with a column for each
    rows     the inputs that go down; by default every swept input that `at` does not fix
    columns  the input that goes across; by default L, or else the last swept number; "none" for a schedule
    beside   results of each section to show next to its name; by default the mass, if it is stored
    mark     a label to mark in each cell, such as governing; the frame's attrs hold the marks and their key
    figures, decimals   significant figures, or else a number of decimals
    round    "up" or "down", for a derived value whose safe side only you know
    file     also write the table to this .csv, .xlsx, .html or .pdf file
    """
    keys: dict[str, object] = {
        "title": title,
        "value": value,
        "rows": rows,
        "columns": columns,
        "beside": beside,
        "at": at,
    }
    keys |= {"mark": mark, "figures": figures, "decimals": decimals, "round": round}
    opened = open_results(results)
    made = load_table(opened, read_table_request(keys, Space(opened.study), to_print=is_page(file)))
    if file is not None:
        made.write(file)
    return made.to_pandas()


def load_table(results: "Results", request: TableRequest) -> LoadTable:
    made = _grid(results, request) if request.across else _schedule(results, request)
    warn_of_cases(request.part, _dividing(request))
    return made


def _grid(results: "Results", request: TableRequest) -> LoadTable:
    """The inputs that won get a line each above the value."""
    part, down, across, beside, rounding = (
        request.part,
        request.down,
        request.across,
        request.beside,
        request.rounding,
    )
    space, (value,) = part.space, request.values or [layout.usual_value(results)]
    winners = [name for name in request.winners if name != value]
    names = [*winners, value]
    mark = (
        usual_mark(space, value, of_totals=True) * request.is_marked if request.mark is None else request.mark
    )
    extra = ["mass"] * ("mass" in results.columns) if beside is None else beside
    extra = [name for name in extra if name not in (*down, value)]
    found = read_distinct(results, part, [*down, across], [*names, *extra, *columns_for(space, mark)], ADVICE)
    if not {*down, across} & {*space.study.worst_of}:
        found = in_worst_case(part, found, value, None if space.columns[value].role else rounding.up)
    if np.isnan(found[value]).all() and not space.study.unknowns:
        raise no_values(results, part, value)
    found = _with_empty_groups(results, part, down, across, found)
    lines = _line_numbers(space, found, down)
    first = np.unique(lines, return_index=True)[1]
    planned = part.values(across)
    headings = space.ordered(across, found[across]) if planned is None else planned
    check_limit(len(headings), MAX_COLUMNS, "columns", "table")
    check_limit(len(headings) * len(first) * len(names), MAX_CELLS, "cells", "table")

    def spread(values: Any, empty: object) -> Any:
        body = np.full((len(first), len(headings)), empty, values.dtype)
        body[lines, places_in(headings, found[across])] = values
        return body

    bodies = {name: spread(found[name], np.nan) for name in names}
    stubs = {name: found[name][first] for name in down}
    for name in extra:
        if (each := _one_a_line(found[name], lines, len(first))) is not None:
            stubs[name] = each
        elif beside is not None:
            raise InputError(f"table: beside: {name} changes with {across}, so a line has no one value of it")
    written = {name: cells_of(space, name, values, Rounding(4)) for name, values in stubs.items()}
    places = [(line, name) for line in range(len(first)) for name in names]
    marks, key = marks_of(space, mark, found)
    body, blank = spread(marks, "").tolist(), [""] * len(headings)
    column, solve = space.columns[value], space.study.solve
    meaning = f"the {solve.word} that passes" if solve and solve.name == value else column.meaning
    what = heading(column) + f": {meaning}" * (own_title(column) != meaning)
    if is_rounded(space, value):
        what += f"; {rounding.describe(space.is_demand(value))}"
    return LoadTable(
        title=_title(request, what, names),
        stub_headings=[heading(space.columns[name]) for name in stubs] + ["selected"] * bool(winners),
        across=heading(space.columns[across]),
        column_values=cells_of(space, across, headings, rounding),
        stubs=[
            [*(cells[line] for cells in written.values()), *[heading(space.columns[name])] * bool(winners)]
            for line, name in places
        ],
        cells=[cells_of(space, name, bodies[name][line], rounding) for line, name in places],
        marks=[body[line] if name == value else blank for line, name in places] if key else (),
        key=key | key_to_gaps(space, found, np.isnan(bodies[value]).any()),
    )


def _schedule(results: "Results", request: TableRequest) -> LoadTable:
    """A line for each member, and a column for each name."""
    part, down, rounding = request.part, request.down, request.rounding
    space, study = part.space, part.study
    listed = [
        *(request.beside or ()),
        *(request.values or layout.schedule_columns(results, part, down)),
        request.mark,
    ]
    names = [name for name in dict.fromkeys(listed) if name]
    if not names:
        raise InputError(f"{part.place}: give the values to tabulate; the run stored only its inputs")
    mark = next((name for name in names if is_governing(space, name)), "")
    found = read_distinct(results, part, down, [*names, *columns_for(space, mark)], ADVICE)
    if request.values and len(request.values) == 1 and not {*down} & {*study.worst_of}:
        (value,) = request.values
        found = in_worst_case(part, found, value, None if space.columns[value].role else rounding.up)
    found = _with_empty_groups(results, part, down, "", found)
    check_limit(len(found["row"]) * len(names), MAX_CELLS, "cells", "table")
    order = np.argsort(_line_numbers(space, found, down))
    values = found | ({mark: marked(space, mark, found)} if mark else {})
    stubs, cells = (
        [cells_of(space, name, values[name][order], rounding) for name in each] for each in (down, names)
    )
    signs, key = marks_of(space, "", found)
    signed = names.index(study.solve.name) if study.solve and study.solve.name in names else 0
    what = f"demands rounded up and other results down, to {rounding.describe(False).partition(' to ')[2]}"
    return LoadTable(
        title=_title(request, what if rounding.up is None else rounding.describe(False), names),
        stub_headings=[heading(space.columns[name]) for name in down],
        across="",
        column_values=[heading(space.columns[name]) for name in names],
        stubs=[[column[line] for column in stubs] for line in range(len(order))],
        cells=[list(line) for line in zip(*cells, strict=True)],
        marks=[[sign * (at == signed) for at in range(len(names))] for sign in signs[order]] if key else (),
        key=key | key_to_gaps(space, found, bool(np.isnan(found[names[signed]]).any())),
    )


def _with_empty_groups(
    results: "Results", part: Slice, down: Sequence[str], across: str, found: Rows
) -> Rows:
    """A member for which nothing passed must not go missing from the answer."""
    is_asked = layout.asks_a_question(part.study) or not across
    groups = [
        {name: [float(part.space.columns[name].coded(value))] for name, value in group.items()}
        for group in empty_groups(results, part)
        if is_asked and {*down, across} - {""} <= group.keys()
    ]
    return {
        name: np.concatenate([values, *(group.get(name, [np.nan]) for group in groups)])
        for name, values in found.items()
    }


def _line_numbers(space: Space, found: Rows, down: Sequence[str]) -> Any:
    places = [places_in(space.ordered(name, found[name]), found[name]).astype(float) for name in down]
    return number_groups(places, len(found["row"]))


def _one_a_line(values: Array, lines: Any, count: int) -> Array | None:
    """None if the values differ along a line. Those of impossible rows do not count."""
    there, each = ~np.isnan(values), np.full(count, np.nan)
    each[lines[there]] = values[there]
    return each if np.allclose(each[lines[there]], values[there], rtol=1e-9, atol=0) else None


def _dividing(request: TableRequest) -> list[str]:
    return [*request.down, request.across]


def _title(request: TableRequest, what: str, values: Sequence[str]) -> list[str]:
    study, dividing = request.part.study, _dividing(request)
    stated = conditions(request.part, [*dividing, *values], dividing=dividing)
    lines = [request.title, what, *("; ".join(group) for group in stated)]
    if study.select:
        lines.append(f"selected: {aim(study.select)}")
    return [printable(line) for line in lines if line]
