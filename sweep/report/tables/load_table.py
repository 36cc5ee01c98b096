"""Load tables and schedules: sections down, lengths across, and every figure rounded to the safe side."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sweep.compute.ranking import number_groups
from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import fold
from sweep.report.display import heading, printable
from sweep.report.governing import (
    columns_for,
    is_governing,
    marked,
    read_mark,
    usual_mark,
    warn_if_only_governing,
)
from sweep.report.slicing.conditions import conditions
from sweep.report.slicing.rows import no_values, open_results, read_distinct
from sweep.report.slicing.slice import Slice, places_in
from sweep.report.slicing.space import Array, Rows, Space
from sweep.report.tables import layout
from sweep.report.tables.cells import cells_of, is_rounded
from sweep.report.tables.finished import LoadTable, is_page
from sweep.report.tables.marks import key_to_gaps, marks_of
from sweep.report.tables.rounding import Rounding, read_rounding
from sweep.report.wording import aim

if TYPE_CHECKING:
    import pandas as pd

    from sweep.store import Results

MAX_COLUMNS, MAX_CELLS = 1_000, 2_000_000
_ADVICE = "in the table nor fixed by at"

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
    rounding, to_print = read_rounding(figures, decimals, round), is_page(file)
    made = load_table(open_results(results), value, rows, columns, beside, at, rounding, mark, to_print)
    if file is not None:
        made.write(file)
    return made.to_pandas()


def load_table(
    results: "Results",
    value: Names,
    rows: Names,
    columns: str | None,
    beside: Names,
    at: object,
    rounding: Rounding,
    mark: str | bool | None = None,
    to_print: bool = False,
) -> LoadTable:
    """Unless it is asked for, what governs is marked only in the answer to a question, or `to_print`."""
    space = Space(results.study)
    part = Slice(space, at, "table")
    values, down, extra = (
        None if given is None else _resolved(given, space, key)
        for key, given in (("value", value), ("rows", rows), ("beside", beside))
    )
    across = _across(part, columns, values or [], down or [])
    winners = layout.winning_inputs(part, across) if values is None and down is None else []
    down = layout.usual_rows(part, across) if down is None else down
    if across in down:
        raise InputError(f"table: {across} cannot go both down and across")
    part.refuse(part.loose([*down, across]), _ADVICE)
    warn_if_only_governing(part, [across])
    label = None if mark is None else read_mark(mark, space, "table: mark")
    if not across:
        names = [*(extra or []), *(values or layout.schedule_columns(results, part, down)), label or ""]
        return _schedule(results, part, down, [name for name in dict.fromkeys(names) if name], rounding)
    (name,) = values or [layout.usual_value(results)]
    if label is None:
        is_wanted = mark is True or to_print or layout.asks_a_question(space.study)
        label = usual_mark(space, name, of_totals=True) * is_wanted
    return _grid(results, part, down, across, list(dict.fromkeys([*winners, name])), extra, label, rounding)


def _across(part: Slice, given: str | None, values: Sequence[str], down: Sequence[str]) -> str:
    space = part.space
    if given is None:
        return "" if len(values) > 1 else layout.usual_across(part, down)
    if isinstance(given, str) and fold(given) in ("", "none") and given not in space.columns:
        return ""
    across = space.resolve(given, "table: columns")
    if across in space.study.unknowns:
        raise InputError(f"table: columns: the run has found {across}, so it is a value for the cells")
    if across not in space.axes_of:
        choices = ", ".join(name for name in space.study.swept if name in space.axes_of)
        raise InputError(f"table: columns: {across} is not an input of the study; choose from {choices}")
    if len(values) > 1:
        raise InputError(f"table: several values make a column each, so {across} cannot go across")
    return across


def _grid(
    results: "Results",
    part: Slice,
    down: list[str],
    across: str,
    names: list[str],
    beside: list[str] | None,
    mark: str,
    rounding: Rounding,
) -> LoadTable:
    """The last of `names` is the value. The others are the inputs that won, and get a line each above it."""
    space, (*winners, value) = part.space, names
    extra = ["mass"] * ("mass" in results.columns) if beside is None else beside
    extra = [name for name in extra if name not in (*down, value)]
    found = read_distinct(results, part, [*down, across], [*names, *extra, *_notes(space, mark)], _ADVICE)
    if np.isnan(found[value]).all() and not space.study.unknowns:
        raise no_values(results, part, value)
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
    what = heading(space.columns[value]) + f": {space.columns[value].meaning}" * (not space.columns[value].title)
    if is_rounded(space, value):
        what += f"; {rounding.describe(space.is_demand(value))}"
    return LoadTable(
        title=_title(part, what, [*down, across, *names]),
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


def _schedule(results: "Results", part: Slice, down: list[str], names: list[str], rounding: Rounding) -> LoadTable:
    """A line for each member, and a column for each name."""
    space, study = part.space, part.study
    mark = next((name for name in names if is_governing(space, name)), "")
    found = read_distinct(results, part, down, [*names, *_notes(space, mark)], _ADVICE)
    found = _with_empty_groups(results, part, down, found)
    check_limit(len(found["row"]) * len(names), MAX_CELLS, "cells", "table")
    order = np.argsort(_line_numbers(space, found, down))
    values = found | ({mark: marked(space, mark, found)} if mark else {})
    stubs, cells = (
        [cells_of(space, name, values[name][order], rounding) for name in each] for each in (down, names)
    )
    signs, key = marks_of(space, "", found)
    signed = names.index(study.solve.name) if study.solve and study.solve.name in names else 0
    what = f"rounded to the safe side, to {rounding.describe(False).partition(' to ')[2]}"
    return LoadTable(
        title=_title(part, what if rounding.up is None else rounding.describe(False), [*down, *names]),
        stub_headings=[heading(space.columns[name]) for name in down],
        across="",
        column_values=[heading(space.columns[name]) for name in names],
        stubs=[[column[line] for column in stubs] for line in range(len(order))],
        cells=[list(line) for line in zip(*cells, strict=True)],
        marks=[[sign * (at == signed) for at in range(len(names))] for sign in signs[order]] if key else (),
        key=key | key_to_gaps(space, found, bool(np.isnan(found[names[signed]]).any())),
    )


def _with_empty_groups(results: "Results", part: Slice, down: Sequence[str], found: Rows) -> Rows:
    """A member for which nothing passed must not go missing from a schedule."""
    columns, groups = part.space.columns, []
    for group in results.empty_groups:
        coded = {name: np.array([float(columns[name].coded(value))]) for name, value in group.items()}
        is_wanted = all(part.at[name].holds(coded[name])[0] for name in part.at.keys() & coded.keys())
        groups += [coded] * (is_wanted and set(down) <= coded.keys())
    return {
        name: np.concatenate([values, *(group.get(name, [np.nan]) for group in groups)])
        for name, values in found.items()
    }


def _notes(space: Space, mark: str) -> list[str]:
    return [*columns_for(space, mark), *space.study.unknowns]


def _resolved(names: Names, space: Space, key: str) -> list[str]:
    listed = names if isinstance(names, list | tuple) else [names]
    return list(dict.fromkeys(space.resolve(name, f"table: {key}") for name in listed))


def _line_numbers(space: Space, found: Rows, down: Sequence[str]) -> Any:
    places = [places_in(space.ordered(name, found[name]), found[name]).astype(float) for name in down]
    return number_groups(places, len(found["row"]))


def _one_a_line(values: Array, lines: Any, count: int) -> Array | None:
    """None if the values differ along a line. Those of impossible rows do not count."""
    there, each = ~np.isnan(values), np.full(count, np.nan)
    each[lines[there]] = values[there]
    return each if np.allclose(each[lines[there]], values[there], rtol=1e-9, atol=0) else None


def _title(part: Slice, what: str, tabulated: Sequence[str]) -> list[str]:
    study = part.study
    lines = [study.title, what, *("; ".join(group) for group in conditions(part, tabulated))]
    if study.select:
        lines.append(f"selected: {aim(study.select)}")
    return [printable(line) for line in lines if line]
