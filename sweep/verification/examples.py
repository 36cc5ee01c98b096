"""Runs the published examples, and compares the results with their figures."""

import math
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sweep.checks.eurocode9 import column
from sweep.compute.evaluation import evaluate
from sweep.compute.member import Fields, Member, explain_row
from sweep.registry import RESULTS, Column
from sweep.study import Study
from sweep.study.bundled import bundled_folder, bundled_studies
from sweep.verification.measures import MEASURES

SOURCE = "TALAT Lecture 2301, Design of Members (T. Höglund, European Aluminium Association, 1999)"


class Figure(NamedTuple):
    """The numbers are decimals, which keep the digits that were published."""

    name: str  # a result, or one of MEASURES
    published: Decimal | int
    printed: Decimal | int | None = None  # where the sheet is wrong
    label: str = ""
    of: Sequence[int] = ()  # the arguments of a measure
    is_upper_bound: bool = False

    @property
    def column(self) -> Column:
        return RESULTS.get(self.name) or Column(self.name, MEASURES[self.name].unit, self.label)


class Group(NamedTuple):
    """Figures of one member: the published one, or a variation of it."""

    figures: Sequence[Figure]
    title: str = ""
    at: Mapping[str, Any] = {}
    options: Mapping[str, Any] = {}
    kernel: Mapping[str, Any] = {}


class Example(NamedTuple):
    number: str
    study: str
    at: Mapping[str, Any]
    tolerance: Decimal
    groups: Sequence[Group]
    notes: Sequence[str] = ()

    def open_study(self) -> Study:
        """Always the bundled one, whatever files are in the working folder."""
        return Study.from_file(bundled_studies()[self.study])

    def member(self, group: Group) -> Study:
        """The bundled study, narrowed to one row."""
        data = self.open_study().to_dict()
        at = {**self.at, **group.at}
        data["parameters"] |= {name: float(v) if isinstance(v, Decimal) else v for name, v in at.items()}
        data["options"] |= group.options
        return Study.from_dict(data | {"chart": []})


class Outcome(NamedTuple):
    group: Group
    figure: Figure
    computed: float  # NaN for a null result
    tolerance: float

    @property
    def difference(self) -> float:
        return self.computed / float(self.figure.published) - 1

    @property
    def passes(self) -> bool:
        return self.difference < 0 if self.figure.is_upper_bound else abs(self.difference) <= self.tolerance


def published_file() -> Path:
    return bundled_folder() / "published" / "talat-2301.toml"


def read_examples() -> list[Example]:
    data = tomllib.loads(published_file().read_text(encoding="utf-8"), parse_float=Decimal)
    examples = []
    for example in data["example"]:
        groups = [
            Group(**group | {"figures": [Figure(**figure) for figure in group["figures"]]})
            for group in example.pop("group")
        ]
        examples.append(Example(**example, groups=groups))
    return examples


def verify(example: Example) -> list[Outcome]:
    return [
        Outcome(group, figure, computed, float(example.tolerance))
        for group in example.groups
        for figure, computed in zip(group.figures, _computed(example.member(group), group), strict=True)
    ]


def _computed(study: Study, group: Group) -> Iterator[float]:
    """Results come from `sweep.evaluate`, and steps on the way from the working of the same member."""
    names = [figure.name for figure in group.figures]
    wanted = [] if group.kernel else [name for name in names if name in RESULTS]
    known = _evaluated(study, wanted) if wanted else {}
    if wanted == names:
        yield from (known[name] for name in names)
        return
    member = explain_row(study, 0)
    if group.kernel:
        known = buckled_with(member, group.kernel)
    for figure in group.figures:
        try:
            yield known[figure.name] if figure.name in known else MEASURES[figure.name].of(member, *figure.of)
        except LookupError:  # the member has no such step, which is a miss like any other
            yield math.nan


def _evaluated(study: Study, names: list[str]) -> Fields:
    inputs = study.member_of_row(0)
    frame = evaluate(study.section, code=study.code, options=study.options, columns=names, **inputs)
    return dict(zip(names, frame[names].to_numpy(float, na_value=math.nan)[0].tolist(), strict=True))


def buckled_with(member: Member, replaced: Mapping[str, Any]) -> Fields:
    """The column's stages on the member's own working, but for the values that are replaced."""
    if not member.working:
        return {}
    values = {name: np.array(float(value)) for name, value in {**member.working, **replaced}.items()}
    for stage in column.stages(member.request):
        values |= stage.run({name: values[name] for name in stage.needs}, stage.gives)
    return {name: float(value) for name, value in values.items()}
