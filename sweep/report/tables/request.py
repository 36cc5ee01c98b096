"""A table as it is asked for, read and checked against the study alone."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sweep.errors import InputError
from sweep.reading.names import fold, resolve_keys
from sweep.report.charts.request import read_text
from sweep.report.governing import columns_for, read_mark, usual_mark
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Space
from sweep.report.tables import layout
from sweep.report.tables.rounding import Rounding, read_rounding
from sweep.study import Study

ADVICE = "in the table nor fixed by at"

_KEYS = ("title", "value", "rows", "columns", "beside", "at", "mark", "figures", "decimals", "round")


class TableRequest(NamedTuple):
    """None stands for what is usual, where only the run can tell."""

    part: Slice
    title: str
    values: list[str] | None
    winners: list[str]  # the inputs that the run chose
    down: list[str]
    across: str  # "" in a schedule
    beside: list[str] | None
    mark: str | None
    is_marked: bool  # whether it gets the usual mark
    rounding: Rounding


def read_table_request(
    keys: Mapping[str, Any], space: Space, place: str = "table", to_print: bool = False
) -> TableRequest:
    """Unless it is asked for, what governs is marked only in the answer to a question, or `to_print`."""
    given = resolve_keys(
        {key: value for key, value in keys.items() if value is not None}, _KEYS, "key", place
    )
    rounding = read_rounding(given.get("figures", 3), given.get("decimals"), given.get("round"))
    part = Slice(space, given.get("at"), place)
    values, down, beside = (
        _resolved(given[key], space, f"{place}: {key}") if key in given else None
        for key in ("value", "rows", "beside")
    )
    across = _across(part, given.get("columns"), values or [], down or [])
    winners = layout.winning_inputs(part, across) if values is None and down is None else []
    down = layout.usual_rows(part, across) if down is None else down
    if across in down:
        raise InputError(f"{place}: {across} cannot go both down and across")
    part.refuse(part.loose([*down, across]), ADVICE)
    mark = read_mark(given["mark"], space, f"{place}: mark") if "mark" in given else None
    is_marked = "mark" in given or to_print or layout.asks_a_question(space.study)
    title = read_text(given, "title", place) or space.study.title
    return TableRequest(part, title, values, winners, down, across, beside, mark, is_marked, rounding)


def study_table_requests(study: Study) -> list[TableRequest]:
    space = Space(study)
    return [
        read_table_request(keys, space, f"table {number}", True)
        for number, keys in enumerate(study.tables, 1)
    ]


def columns_read(request: TableRequest) -> list[str]:
    space, values = request.part.space, request.values or []
    marks = (
        [request.mark] if request.mark is not None else [usual_mark(space, name, True) for name in values[:1]]
    )
    names = [*values, *request.down, *(request.beside or ()), *request.part.at]
    names += [name for mark in marks if request.across for name in columns_for(space, mark)]
    return [name for name in names if name not in space.constants]


def _across(part: Slice, given: str | None, values: Sequence[str], down: Sequence[str]) -> str:
    space, place = part.space, part.place
    if given is None:
        return "" if len(values) > 1 else layout.usual_across(part, down)
    if isinstance(given, str) and fold(given) in ("", "none") and given not in space.columns:
        return ""
    across = space.resolve(given, f"{place}: columns")
    if across in space.study.unknowns:
        raise InputError(f"{place}: columns: the run has found {across}, so it is a value for the cells")
    if across not in space.axes_of:
        choices = ", ".join(name for name in space.study.swept if name in space.axes_of)
        raise InputError(f"{place}: columns: {across} is not an input of the study; choose from {choices}")
    if len(values) > 1:
        raise InputError(f"{place}: several values make a column each, so {across} cannot go across")
    return across


def _resolved(names: object, space: Space, place: str) -> list[str]:
    listed = names if isinstance(names, list | tuple) else [names]
    return list(dict.fromkeys(space.resolve(name, place) for name in listed))
