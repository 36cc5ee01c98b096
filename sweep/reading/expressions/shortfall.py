"""How far a condition is from holding. A search follows this measure towards the values that pass."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from sweep.reading.expressions.evaluation import (
    OPPOSITES,
    Categories,
    Evaluator,
    as_condition,
    as_number,
    label_test,
)
from sweep.reading.expressions.syntax import COMPARISONS, Node

_OF_NULL = 1e3  # more than any two numbers give
_LEAST = 1e-12  # of a comparison that fails although its sides are equal


def _either(one: Any, other: Any) -> Any:
    """Unlike the lesser of the two, their product falls as either comes near to holding."""
    return np.where((one == 0) | (other == 0), 0.0, np.clip(one * other, _LEAST, _OF_NULL))


def as_shortfall(node: Node, negated: bool = False) -> Evaluator:
    """0 where the condition holds. A comparison that fails gives the logarithm of its sides' ratio.

    `and` adds the shortfalls of its parts, and `or` multiplies them. A test without degrees gives 1.
    """
    if node.kind == "not":
        return as_shortfall(node.operands[0], not negated)
    if node.kind in ("and", "or"):
        combine = np.add if (OPPOSITES[node.kind] if negated else node.kind) == "and" else _either
        one, other = (as_shortfall(operand, negated) for operand in node.operands)
        return lambda values, categories: combine(one(values, categories), other(values, categories))
    holds = as_condition(node, negated)
    if node.kind not in COMPARISONS or label_test(node):
        return lambda values, categories: np.where(holds(values, categories), 0.0, 1.0)
    sides = [as_number(operand) for operand in node.operands]

    def shortfall(values: Mapping[str, Any], categories: Categories) -> Any:
        left, right = (side(values, categories) for side in sides)
        scale = np.minimum(np.abs(left), np.abs(right))
        gap = np.log1p(np.abs(left - right) / np.where(scale > 0, scale, 1.0))
        return np.where(holds(values, categories), 0.0, np.fmin(np.maximum(gap, _LEAST), _OF_NULL))

    return shortfall
