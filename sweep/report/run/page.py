"""report.html: a page that needs no other file: the study, the counts, the selection and the charts."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from sweep.report.display import INPUT_FIGURES, display_unit, own_title, value_text
from sweep.report.run.remarks import remarks
from sweep.report.slicing import conditions
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Space
from sweep.report.tables.html import table_style
from sweep.report.templates import template
from sweep.report.wording import aim, changed_options, edition_name, settings

if TYPE_CHECKING:
    from sweep.store import Results

_ROWS_SHOWN, _FEW_ROWS = 500, 30  # of a selection; a table of a few rows is shown whole
_GROUPS_SHOWN = 100
_VALUES_LISTED = 10


class ShownChart(NamedTuple):
    stem: str = ""  # its files, without the suffix
    description: str = ""
    svg: str = ""  # in base 64
    problem: str = ""  # why there is no chart


class ShownTable(NamedTuple):
    stem: str = ""
    title: Sequence[str] = ()
    html: str = ""
    problem: str = ""


def run_page(
    results: "Results", charts: Sequence[ShownChart], tables: Sequence[ShownTable], all_charts: str
) -> str:
    study, part = results.study, Slice(Space(results.study), None, "report")
    shows_rows = bool(study.select or study.unknowns) or len(results) <= _FEW_ROWS
    return template(Path(__file__).with_name("page.html"), count=_count).render(
        results=results,
        study=study,
        edition=edition_name(study.code),
        section=conditions.section(study),
        options=changed_options(study.options),
        aim=aim(study.select) if study.select else "",
        sought=conditions.sought(study),
        remarks=remarks(results),
        inputs=[_input(part, name) for name in study.declared if name not in study.derived],
        units={name: display_unit(column).name for name, column in results.columns.items()},
        titles={name: own_title(column) for name, column in results.columns.items()},
        stored=len(results),
        table=_first_rows(results) if shows_rows and len(results) else None,
        empty_groups=[
            ", ".join(settings(group, study.declared)) for group in results.empty_groups[:_GROUPS_SHOWN]
        ],
        more_groups=len(results.empty_groups) > _GROUPS_SHOWN,
        charts=charts,
        tables=tables,
        table_style=table_style() if tables else "",
        all_charts=all_charts,
    )


def _count(number: int) -> str:
    return f"{number:,}"


def _input(part: Slice, name: str) -> dict[str, Any]:
    space, study = part.space, part.study
    described = {"name": name, "meaning": space.columns[name].meaning, "count": 0}
    if name in study.expressions:
        return described | {"values": f"= {study.expressions[name].text}"}
    if name in study.unknowns:
        low, high = study.unknowns[name].ends
        return described | {
            "values": f"sought from {space.text(name, low, unit=False)} to {space.text(name, high)}"
        }
    if name in space.constants:
        return described | {"values": space.text(name, space.constants[name])}
    (number,) = space.axes_of[name]
    axis, values = study.axes[number], part.values(name)
    count = axis.size if values is None else len(values)
    if values is None:
        values = space.ordered(name, part.take(number, 2)[name])
    if count <= _VALUES_LISTED:
        texts = [space.text(name, value, unit=value == values[-1]) for value in values]
        return described | {"values": ", ".join(texts), "count": count}
    first, last = space.text(name, values[0], unit=False), space.text(name, values[-1])
    return described | {
        "values": f"{first} to {last}" if space.is_number(name) else f"{first}, …, {last}",
        "count": count,
    }


def _first_rows(results: "Results") -> dict[str, Any]:
    study, rows = results.study, list[dict[str, Any]]()
    for batch in results.batches():
        rows += batch.slice(0, _ROWS_SHOWN - len(rows)).to_pylist()
        if len(rows) == _ROWS_SHOWN:
            break
    if not study.select:
        rows.sort(key=lambda row: row["row"])
    names = list(dict.fromkeys([*(study.select.by if study.select else ()), *results.columns]))
    names.sort(key=lambda name: name == "row")
    if all(row["status"] == "ok" for row in rows):
        names.remove("status")

    def text(name: str, value: object) -> str:
        is_input = name in study.swept
        return value_text(results.columns[name], value, INPUT_FIGURES if is_input else 4, zeros=not is_input)

    return {"names": names, "rows": [[text(name, row[name]) for name in names] for row in rows]}
