"""From the tree of an expression to a function of arrays, built once and called for every chunk."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from sweep.errors import InputError
from sweep.reading.expressions.functions import FUNCTIONS
from sweep.reading.expressions.syntax import COMPARISONS, LOGIC, Node
from sweep.reading.expressions.tokens import Mistake
from sweep.reading.names import match, read_choice, shown, suggestion
from sweep.registry import COLUMNS

Categories = Mapping[str, tuple[str, ...]]
Evaluator = Callable[[Mapping[str, Any], Categories], Any]

CONDITIONS = (*COMPARISONS, *LOGIC, "in")

_OPERATORS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "//": np.floor_divide,
    "%": np.mod,
    "^": np.power,
    "negative": np.negative,
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": lambda left, right: (left < right) | (left > right),  # false for NaN, unlike np.not_equal
    "and": np.logical_and,
    "or": np.logical_or,
}
OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "and": "or"}
OPPOSITES |= {opposite: sign for sign, opposite in OPPOSITES.items()}


def as_number(node: Node) -> Evaluator:
    if node.kind == "number":
        constant = np.float64(node.value)
        return lambda values, categories: constant
    if node.kind == "name":
        return _name(node.text)
    if node.kind == "text":
        raise Mistake(f"the text {shown(node.text)} can only be compared with a name, by ==, != or in")
    if node.kind in CONDITIONS:
        return _apply(lambda truth: np.asarray(truth, dtype=np.float64), as_condition(node))
    if node.kind == "call":
        return _call(node)
    return _apply(_OPERATORS[node.kind], *map(as_number, node.operands))


def as_condition(node: Node, negated: bool = False) -> Evaluator:
    """A `not` is carried down to the comparisons, so that one with a null stays false under it."""
    if node.kind == "not":
        return as_condition(node.operands[0], not negated)
    if node.kind in ("and", "or"):
        sign = OPPOSITES[node.kind] if negated else node.kind
        return _apply(_OPERATORS[sign], *(as_condition(operand, negated) for operand in node.operands))
    if labels := label_test(node):
        return _label_test(*labels, wanted=(node.kind == "!=") == negated)
    if node.kind == "in":
        return _apply(_none_of if negated else _any_of, *map(as_number, node.operands))
    if node.kind in COMPARISONS:
        sign = OPPOSITES[node.kind] if negated else node.kind
        return _apply(_OPERATORS[sign], *map(as_number, node.operands))
    if node.kind == "name" or (node.kind == "number" and node.value in (0, 1)):
        return as_condition(Node("!=", (node, Node("number"))), negated)
    raise Mistake("and, or, not and where(...) need a condition, such as b <= h")


def label_test(node: Node) -> tuple[str, tuple[str, ...]] | None:
    """The name and the texts of a comparison such as `mode in ["y", "z"]`."""
    if node.kind not in ("==", "!=", "in"):
        return None
    first, *others = node.operands
    if node.kind != "in" and first.kind == "text":
        first, others = others[0], [first]
    if first.kind == "name" and all(other.kind == "text" for other in others):
        return first.text, tuple(other.text for other in others)
    return None


def label_index(name: str, text: str, categories: Categories) -> int:
    if name not in categories:
        raise Mistake(f"{name} is not text, and cannot be compared with {shown(text)}")
    labels = categories[name]
    if (found := match(text, labels)) is not None:
        return labels.index(found)
    if name not in COLUMNS:  # punctuation matters in the user's own labels
        raise Mistake(f"unknown {name} {shown(text)}{suggestion(text, labels)}")
    try:
        return read_choice(text, labels, name, "")
    except InputError as error:
        raise Mistake(str(error).removeprefix(": ")) from None


def check_is_number(name: str, categories: Categories) -> None:
    if name in categories:
        example = f"{name} == {shown(next(iter(categories[name]), ''))}"
        raise Mistake(f"{name} is text, and can only be compared with quoted text, as in {example}")


def _apply(function: Callable[..., Any], *operands: Evaluator) -> Evaluator:
    if len(operands) == 2:
        left, right = operands
        return lambda values, categories: function(left(values, categories), right(values, categories))
    return lambda values, categories: function(*[operand(values, categories) for operand in operands])


def _name(name: str) -> Evaluator:
    def load(values: Mapping[str, Any], categories: Categories) -> Any:
        check_is_number(name, categories)
        return np.asarray(_look_up(name, values), dtype=np.float64)

    return load


def _look_up(name: str, values: Mapping[str, Any]) -> Any:
    try:
        return values[name]
    except KeyError:
        raise Mistake(f"{name} has no value{suggestion(name, values)}") from None


def _call(node: Node) -> Evaluator:
    if node.text not in FUNCTIONS:
        hint = suggestion(node.text, FUNCTIONS) or f"; the functions are {', '.join(FUNCTIONS)}"
        raise Mistake(f"unknown function {shown(node.text)}{hint}")
    function = FUNCTIONS[node.text]
    if not function.fewest <= len(node.operands) <= function.most:
        raise Mistake(f"{node.text} takes {function.arguments}, not {len(node.operands)}")
    first, *others = node.operands
    return _apply(
        function.apply,
        as_condition(first) if node.text == "where" else as_number(first),
        *map(as_number, others),
    )


def _any_of(value: Any, *items: Any) -> Any:
    return reduce(np.logical_or, (value == item for item in items))


def _none_of(value: Any, *items: Any) -> Any:
    return reduce(np.logical_and, (_OPERATORS["!="](value, item) for item in items))


def _label_test(name: str, texts: tuple[str, ...], wanted: bool) -> Evaluator:
    last: tuple[tuple[str, ...], list[int]] | None = None  # the labels are searched once, not for each chunk

    def test(values: Mapping[str, Any], categories: Categories) -> Any:
        nonlocal last
        known = last
        if known is None or known[0] is not categories.get(name):
            indices = [label_index(name, text, categories) for text in texts]
            known = last = categories[name], indices
        codes = np.asarray(_look_up(name, values))
        found = _any_of(codes, *known[1])
        return found if wanted else ~found & (codes >= 0)

    return test
