"""What the product knows by name, as tables of text for `sweep list` and the manual."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from sweep.codes.alloys import ALLOYS, BANDS
from sweep.errors import InputError
from sweep.options import OPTION_CHOICES, OPTION_MEANINGS
from sweep.reading.names import SYNONYMS, fold, resolve, shown, squeeze
from sweep.registry import DIMENSIONS, INPUTS, RESULTS, Column
from sweep.sections.shapes import SHAPES
from sweep.status import FIRST_OUT_OF_SCOPE, STATUSES, Status
from sweep.study.bundled import bundled_studies

Row = tuple[str, ...]

_LISTED_APART = {"alloy": "alloys", "status": "statuses"}  # too many choices for one line


class Group(NamedTuple):
    title: str
    rows: Sequence[Row]


class Listing(NamedTuple):
    header: Row  # empty where the groups' titles say enough
    groups: Sequence[Group]
    notes: Sequence[str] = ()


def listing(topic: str, word: str = "") -> Listing:
    """With a `word`, only the rows and the groups that hold it."""
    if not topic:
        raise InputError(f"list what? Choose from {', '.join(TOPICS)}")
    name = resolve(topic, TOPICS, "list")
    whole = TOPICS[name]()
    groups = [
        Group(group.title, [row for row in group.rows if _holds((group.title, *row), word)])
        for group in whole.groups
    ]
    if not any(group.rows for group in groups):
        raise InputError(f"none of the {name} holds {shown(word)}; `sweep list {name}` shows them all")
    return whole._replace(groups=[group for group in groups if group.rows])


def _holds(cells: Row, word: str) -> bool:
    name = cells[1]
    if squeeze(word) == squeeze(name) or SYNONYMS.get(squeeze(word)) == name:
        return True
    return any(fold(word) in fold(cell) for cell in cells)


def shapes() -> Listing:
    rows = [
        (name, re.split("[,;]| of ", shape.description)[0], " ".join(shape.dimensions))
        for name, shape in SHAPES.items()
    ]
    notes = (
        "Dimensions are outer ones, in mm. t sets every thickness; r defaults to 0.",
        "docs/shapes.md has a dimensioned picture of each shape.",
        "Any other section is drawn by its midline, with nodes and walls in a study.",
    )
    return Listing(("shape", "is", "dimensions"), [Group("", rows)], notes)


def alloys() -> Listing:
    rows = [
        (
            name,
            " ".join(band.forms),
            f"{band.t_over:g} < t <= {band.t_upto:g}" if band.t_over else f"t <= {band.t_upto:g}",
            *(f"{strength:g}" for strength in (band.fo, band.fu, band.fo_haz, band.fu_haz)),
            band.buckling_class,
            str(band.sources),
        )
        for name in ALLOYS
        for band in BANDS
        if name in band.names
    ]
    notes = (
        "Table 3.2b of EN 1999-1-1:2007, in mm and MPa; class is the buckling class.",
        "form: EP profile (the default; /O open, /H hollow), ET extruded tube,",
        "ER/B rod or bar, DT drawn tube.",
        "src: the secondary sources that give the row. Check it against the standard.",
    )
    header = ("alloy", "form", "thickness", "fo", "fu", "fo_haz", "fu_haz", "class", "src")
    return Listing(header, [Group("", rows)], notes)


def columns() -> Listing:
    groups = [
        Group(f"{kind}: {stage}", [(column.name, column.unit, _described(column)) for column in members])
        for kind, registered in (("Inputs", DIMENSIONS | INPUTS), ("Results", RESULTS))
        for stage, members in by_stage(registered).items()
    ]
    notes = ['A bare number is in the unit shown. A value may name another, as in "3 m".']
    return Listing((), groups, notes)


def by_stage(registered: Mapping[str, Column]) -> dict[str, list[Column]]:
    return {stage: list(members) for stage, members in groupby(registered.values(), lambda c: c.stage)}


def default_text(column: Column) -> str:
    """As a study writes it; empty if there is none."""
    if isinstance(column.default, bool):
        return str(column.default).lower()
    return f"{column.default:g}" if isinstance(column.default, float) else column.default or ""


def _described(column: Column) -> str:
    text = column.meaning
    if column.name in _LISTED_APART:
        text += f"; see `sweep list {_LISTED_APART[column.name]}`"
    elif column.kind in ("choice", "flag"):
        text += f": {_either(column.choices or ('true', 'false'))}"
    return f"{text} (default {default_text(column)})" if default_text(column) else text


def _either(choices: Iterable[str]) -> str:
    *others, last = choices
    return f"{', '.join(others)} or {last}"


def options() -> Listing:
    rows = [
        (name, _either(OPTION_CHOICES.get(name, ("true", "false"))), meaning)
        for name, meaning in OPTION_MEANINGS.items()
    ]
    notes = ["Set them under [options] in a study, or as NAME=VALUE in `sweep check`."]
    return Listing(("option", "values", "meaning"), [Group("", rows)], notes)


def statuses() -> Listing:
    remarks, searches = Status.NOT_SETTLED.code, Status.NO_SOLUTION.code
    outside = STATUSES[FIRST_OUT_OF_SCOPE:remarks]
    groups = {
        "No result is missing": (STATUSES[0], *STATUSES[remarks:searches]),
        "From [solve] and [optimize]": STATUSES[searches : Status.NO_SYMMETRY.code],
        "Outside the rules: the results that need the missing rule are null": outside,
        "Impossible: every result is null": STATUSES[1:FIRST_OUT_OF_SCOPE],
        "Only in runs of 0.1.0": STATUSES[Status.NO_SYMMETRY.code :],
    }
    return Listing((), [Group(title, [(text,) for text in texts]) for title, texts in groups.items()])


def studies() -> Listing:
    rows = [
        (name, str(tomllib.loads(path.read_text(encoding="utf-8")).get("title", "")))
        for name, path in bundled_studies().items()
    ]
    notes = ["Run one with `sweep run NAME`. `sweep new NAME` copies it here to edit, with its data files."]
    return Listing(("study", "title"), [Group("", rows)], notes)


TOPICS: dict[str, Callable[[], Listing]] = {
    topic.__name__: topic for topic in (shapes, alloys, columns, options, statuses, studies)
}
