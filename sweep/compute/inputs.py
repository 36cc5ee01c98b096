"""Reads the inputs of a call. Text that is no quantity may be a formula of the others, such as "L/200"."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.engine.chunk import Values
from sweep.errors import InputError
from sweep.reading.expressions import Expression
from sweep.reading.names import match, shown
from sweep.reading.quantities import is_quantity, read_array
from sweep.registry import Column


def read_inputs(given: Mapping[str, Any], accepted: Mapping[str, Column]) -> Values:
    arrays, with_formulas = {}, {}
    for name, value in given.items():
        try:
            arrays[name] = read_array(value, accepted[name], name)
        except InputError:
            with_formulas[name] = _formulas_in(value, accepted[name], accepted)
            if not with_formulas[name]:
                raise
    plain = {name: array for name, array in arrays.items() if accepted[name].kind == "number"}
    for name, formulas in with_formulas.items():
        arrays[name] = _evaluated(np.array(given[name], object), formulas, accepted[name], plain)
    return {name: arrays[name] for name in given}


def _formulas_in(value: Any, column: Column, accepted: Mapping[str, Column]) -> dict[str, Expression]:
    """The texts among the values that are arithmetic on other inputs."""
    formulas = {}
    items = np.ravel(np.array(value, object)) if column.kind == "number" and _is_regular(value) else ()
    for text in {item for item in items if isinstance(item, str) and not is_quantity(item)}:
        try:
            formula = Expression(text, column.name)
        except InputError:
            continue
        names = {name: match(name, accepted) or "" for name in formula.names}
        if names and all(names.values()) and text.strip() not in names and not formula.is_condition:
            formulas[text] = formula.renamed(names)
            formulas[text].check_gives(column, accepted)
    return formulas


def _is_regular(value: Any) -> bool:
    try:
        np.array(value, object)
    except ValueError:
        return False
    return True


def _evaluated(
    items: NDArray[Any], formulas: Mapping[str, Expression], column: Column, others: Values
) -> NDArray[Any]:
    places = {text: np.asarray(items == text) for text in formulas}
    array = read_array(np.where(np.any(list(places.values()), 0), np.nan, items), column, column.name)
    for text, formula in formulas.items():
        if missing := sorted(formula.names - others.keys()):
            raise InputError(f"{column.name}: {shown(text)} needs {missing[0]}, given as a number")
        try:
            array = np.where(places[text], formula.evaluate(others), array)
        except ValueError:
            raise InputError(
                f"{column.name}: its values do not broadcast with those in {shown(text)}"
            ) from None
    return array
