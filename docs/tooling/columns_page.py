"""docs/columns.md, from the registry."""

from collections.abc import Iterable, Sequence

from sweep.registry import DIMENSIONS, INPUTS, RESULTS, Column
from sweep.report.listings import topics

_INTRODUCTION = """\
<!-- Written by `python -m docs.generate`. Do not edit. -->

# Columns

Every [input](#inputs), [result](#results), [option](#options) and [status](#statuses). In a terminal,
`sweep list columns`, `sweep list options` and `sweep list statuses` give the same.

The units are those of every array and stored file, and of a bare number in a study. The terminal, charts and
sheets show kN, kNm and m. An input may name [another unit](input.md#units).
"""
_INPUTS = """\
## Inputs

Any input can be swept. A material is an `alloy` from `sweep list alloys`; or else `fo` and `fu`, with
`buckling_class` (EN) or `heat_treated` (ENV). A value that you give wins over the alloy table. Each
[built-in shape](shapes.md) takes some of the dimensions; a drawn section names its own.
"""
_RESULTS = """\
## Results

A result that nothing asks for costs no time. In the section constants, y and z are the axes of the drawing.
In all later results they are the principal axes, each named after the drawn axis that it lies closer to.
A negative moment gets the resistance to negative bending; without a moment, bending is positive. Clauses are
those of EN 1999-1-1:2007; the formulas are in [rules.md](rules.md).
"""
_OPTIONS = """\
## Options

An option holds for a whole study. Set it under `[options]`, in `options={...}` in Python, or as `NAME=VALUE`
in `sweep check`.
"""
_STATUSES = """\
## Statuses

The column `status` holds one of these texts. A run goes on past such rows, and counts them by reason.
"""
_ELSEWHERE = {"alloy": "see `sweep list alloys`", "status": "see [Statuses](#statuses)"}


def columns_page() -> str:
    pieces = [_INTRODUCTION, _INPUTS]
    for group, columns in topics.by_stage(DIMENSIONS | INPUTS).items():
        rows = [(*_named(each), _values(each), _code(topics.default_text(each))) for each in columns]
        pieces += [_heading(group), _table(("name", "unit", "meaning", "values", "default"), rows)]
    pieces.append(_RESULTS)
    for stage, columns in topics.by_stage(RESULTS).items():
        rows_of_stage = [(*_named(each, _choices(each)), each.clause) for each in columns]
        pieces += [_heading(stage), _table(("name", "unit", "meaning", "clause"), rows_of_stage)]
    options = topics.options()
    described = [(_code(name), *rest) for name, *rest in options.groups[0].rows]
    pieces += [_OPTIONS, _table(options.header, described), _STATUSES]
    for title, statuses in topics.statuses().groups:
        pieces += [f"{title}:\n", "".join(f"- {_code(status)}\n" for (status,) in statuses)]
    return "\n".join(pieces)


def _heading(name: str) -> str:
    return f"### {name.capitalize()}\n"


def _named(column: Column, more: str = "") -> tuple[str, str, str]:
    return _code(column.name), column.unit, "; ".join(filter(None, (column.meaning, more)))


def _choices(column: Column) -> str:
    return _ELSEWHERE.get(column.name) or ", ".join(map(_code, column.choices))


def _values(column: Column) -> str:
    if column.kind == "flag":
        return "`true`, `false`"
    return _choices(column) or column.allowed.describe()


def _code(text: str) -> str:
    return f"`{text}`" if text else ""


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Without the columns that are empty throughout."""
    columns = [cells for cells in zip(header, *rows, strict=True) if any(cells[1:])]
    head, *body = (f"| {' | '.join(cells)} |\n" for cells in zip(*columns, strict=True))
    return "".join([head, "|---" * len(columns) + "|\n", *body])
