"""A study's own quantities and conditions, worked out for one member."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from sweep.compute.member import Condition, Member, Quantity, Scalar
from sweep.errors import InputError, InputWarning
from sweep.registry import COLUMNS, Column
from sweep.study import Study


def with_own_results(member: Member, study: Study, inputs: Mapping[str, Any]) -> Member:
    """The member with the study's [derived] values, and the outcome of each condition in `where`.

    `inputs` are the member's, with the study's own parameters, as `Study.inputs_of_row` gives them. A
    condition on `row` picks rows and says nothing of a member, so it is left out.
    """
    columns = study.known
    where = [each for each in study.where if not any("row" in study.rests_on(name) for name in each.names)]
    used = {name for formula in (*study.derived.values(), *where) for name in formula.names}
    plain = {**member.results, "status": member.status, "row": None, **inputs}
    plain |= _further(member, sorted(used - plain.keys() - study.derived.keys()))
    values = {name: _coded(columns[name], plain[name]) for name in used - study.derived.keys()}
    for name, formula in study.derived.items():
        values[name] = formula.evaluate(values, study.categories)

    def quantity(name: str) -> Quantity:
        number = float(values[name])
        return columns[name], None if math.isnan(number) else columns[name].plain(number)

    conditions = [
        Condition(
            each.text,
            bool(each.evaluate(values, study.categories)),
            [quantity(name) for name in sorted(each.names, key=each.text.find)],
        )
        for each in where
    ]
    derived = [quantity(name) for name in study.declared if name in study.derived]
    return member._replace(derived=derived, conditions=conditions)


def _coded(column: Column, plain: Scalar) -> Any:
    return np.asarray(math.nan if plain is None else column.coded(plain))


def _further(member: Member, names: list[str]) -> dict[str, Scalar]:
    """Defaults, and results that are worked out only when they are asked for by name."""
    found: dict[str, Scalar] = dict.fromkeys(names)
    for name in names if member.working else ():
        number = member.working[name] if name in member.working else _evaluated(member, name)
        found[name] = None if math.isnan(number) else COLUMNS[name].plain(number)
    return found


def _evaluated(member: Member, name: str) -> float:
    from sweep.compute.evaluation import evaluate  # it imports pandas, which is slow

    section, given = member.section.renamed(member.request.drawn_as), dict[str, Any](member.inputs)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # given when the member was explained
        try:
            frame = evaluate(
                section, code=member.edition.name, options=member.options, columns=[name], **given
            )
        except InputError:  # a dimension that this shape lacks
            return math.nan
    column = frame[name].dropna()
    return float(COLUMNS[name].coded(column.iloc[0])) if len(column) else math.nan
