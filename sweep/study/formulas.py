"""The expressions of a study: their order, and what each may use."""

import graphlib
import re
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError, InputWarning
from sweep.reading.expressions import Expression
from sweep.reading.magnitudes import doubt, has_usual_meaning
from sweep.reading.names import shown, trim
from sweep.reading.quantities import read_value
from sweep.reading.units import find_unit, stored_unit
from sweep.registry import RESULTS, Column
from sweep.study.schema import DerivedTable, read_table


def in_dependency_order(expressions: Mapping[str, Expression], place: str) -> dict[str, Expression]:
    needs = {name: sorted(expression.names & expressions.keys()) for name, expression in expressions.items()}
    try:
        depths: dict[str, int] = {}
        for name in graphlib.TopologicalSorter(needs).static_order():
            depths[name] = 1 + max((depths[other] for other in needs[name]), default=0)
    except graphlib.CycleError as error:
        raise InputError(f"{place}: circular expressions: {' needs '.join(error.args[1][::-1])}") from None
    return {name: expressions[name] for name in sorted(expressions, key=depths.__getitem__)}


def read_derived(given: Any, name: str) -> DerivedTable:
    if isinstance(given, Mapping):
        entry = read_table(DerivedTable, given, f"derived.{name}")
        if isinstance(entry.value, int | float) and find_unit(entry.unit):  # as 0.8 with the unit kPa
            return entry.model_copy(update={"value": f"{entry.value} {entry.unit}"})
        return entry
    return DerivedTable(value=given)


def derived_column(name: str, formula: Expression, entry: DerivedTable) -> Column:
    """Like all numbers it is computed and stored in N and mm, and `unit` says how it is shown.

    A unit that is not known, such as EUR/m, is shown beside the number as it is.
    """
    column = Column(name, "", entry.title or formula.text, stage="derived", title=entry.title)
    if formula.labels or formula.is_condition:
        if entry.unit:
            raise InputError(f"{formula.place}: it gives no number, so it takes no unit")
        return column._replace(kind="choice" if formula.labels else "flag", choices=formula.labels)
    unit = find_unit(entry.unit)
    if unit is None and re.search(r"N|Pa|^c?m\b", entry.unit):
        message = f"the unit {shown(entry.unit)} is not known, so the value is not converted from N and mm"
        warnings.warn(f"{formula.place}: {message}", InputWarning, stacklevel=2)
    return column._replace(unit=stored_unit(unit.dimension) if unit else "", shown_in=trim(entry.unit))


def defaults_used(
    expression: Expression, parameters: Mapping[str, Column], columns: Mapping[str, Column]
) -> dict[str, NDArray[Any]]:
    """The inputs that a parameter's expression uses and the study does not give. Each needs a default."""
    defaults = {}
    for name in sorted(expression.names - parameters.keys()):
        column = columns[name]
        start = f"{expression.place}: in {shown(expression.text)}: {name}"
        if name in RESULTS or column.stage == "derived":
            raise InputError(f"{start} is a result; a parameter can use only other parameters")
        if column.default is None:
            raise InputError(f"{start} is not given, and has no default")
        defaults[name] = np.asarray(read_value(column.default, column, name))
    return defaults


def warn_of_odd_bounds(expression: Expression, columns: Mapping[str, Column]) -> None:
    """`N_b_Rd >= 120` asks for 120 N, which every member has."""
    for name, bound in expression.bare_bounds():
        if has_usual_meaning(columns[name]) and (message := doubt(name, bound)):
            place = f"{expression.place}: in {shown(expression.text)}"
            warnings.warn(f"{place}: {message}", InputWarning, stacklevel=2)


def as_condition(expression: Expression, columns: Mapping[str, Column]) -> Expression:
    if expression.is_condition:
        return expression
    if expression.text in columns and columns[expression.text].kind == "flag":
        return Expression(f"{expression.text} == true", expression.place)
    raise InputError(f"{expression.place}: {shown(expression.text)} is not a condition, such as b <= h")
