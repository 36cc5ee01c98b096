"""Arithmetic and conditions over arrays. The text is parsed here and never run as code."""

import math
import numbers
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.reading.expressions.dimensions import Measure, measure
from sweep.reading.expressions.evaluation import (
    CONDITIONS,
    Categories,
    Evaluator,
    as_condition,
    as_number,
    check_is_number,
    label_index,
    label_test,
)
from sweep.reading.expressions.functions import TAKE_RADIANS
from sweep.reading.expressions.shortfall import as_shortfall
from sweep.reading.expressions.syntax import COMPARISONS, Node, parse
from sweep.reading.expressions.tokens import Mistake, Token, tokenize
from sweep.reading.limits import MAX_EXPRESSION_LENGTH, check_limit
from sweep.reading.names import shown, trim
from sweep.reading.quantities import check_kind, free_column, is_quantity, read_value, unit_written
from sweep.reading.units import dimension_of
from sweep.registry import COLUMNS, RESERVED, Column

_NO_CATEGORIES: Categories = MappingProxyType({})
_ANY_QUANTITY = free_column("value", drawn=False)
# Any other name may be the user's own, and is judged only once the study's columns are known.
_RESERVED = {name: column for name, column in COLUMNS.items() if name in RESERVED}
_REGISTRY_DIMENSIONS = {name: dimension_of(column.unit) for name, column in _RESERVED.items()}


class Limit(NamedTuple):
    """A comparison of one name with a bound, as in `N_b_Rd >= 1.5 * N_Ed`."""

    name: str
    is_upper: bool
    bound: Evaluator
    names: frozenset[str]  # that the bound uses


class Expression:
    """A number, a formula or a condition. `place` starts every message about it."""

    def __init__(self, text: str | float, place: str) -> None:
        self.place = place
        if isinstance(text, str):
            check_limit(len(text), MAX_EXPRESSION_LENGTH, "characters in one expression", place)
            self.text = trim(text)
        elif isinstance(text, numbers.Real) and not isinstance(text, bool):
            self.text = repr(read_value(text, _ANY_QUANTITY, place))
        else:
            raise InputError(f"{place}: expected a number or an expression, not {shown(text)}")
        with self._explained():
            self._tokens, self._tree = self._parse()
            self.labels = tuple(dict.fromkeys(_texts_given(self._tree)))  # if it gives text, as indices
            if self.labels:
                self._tree = _coded(self._tree, self.labels)
            self.is_condition = self._tree.kind in CONDITIONS or (
                self._tree.kind == "name"
                and self._tree.text in _RESERVED
                and COLUMNS[self._tree.text].kind == "flag"
            )
            self._evaluate = (as_condition if self.is_condition else as_number)(self._tree)
            measure(self._tree, _REGISTRY_DIMENSIONS)
        nodes = list(_walk(self._tree))
        self._label_tests = [test for node in nodes if (test := label_test(node))]
        # The names used as numbers; the others are only compared with quoted text.
        self.number_names = frozenset(node.text for node in nodes if node.kind == "name")
        self.has_unit = any(node.dimension for node in nodes)
        self.names = self.number_names | {name for name, _ in self._label_tests}

    def _parse(self) -> tuple[list[Token], Node]:
        if not is_quantity(self.text):
            tokens = tokenize(self.text)
            return tokens, parse(tokens)
        # A lone number may take every form that a value may, a decimal comma included.
        unit = unit_written(self.text)
        value = read_value(self.text, _ANY_QUANTITY, self.place)
        number = Node("number", value=abs(value), dimension=unit.dimension if unit else None)
        return [], Node("negative", (number,)) if math.copysign(1, value) < 0 else number

    def evaluate(self, values: Mapping[str, Any], categories: Categories = _NO_CATEGORIES) -> NDArray[Any]:
        """Float64, or bool for a condition, in the broadcast shape of the values that it uses.

        A name in `categories` holds indices into those labels. NaN and a negative index are null, and any
        comparison with a null is false. The result may be one of the given arrays, so do not write to it.
        """
        try:
            with np.errstate(all="ignore"):
                return np.asarray(self._evaluate(values, categories))
        except Mistake as mistake:
            raise self._error(mistake) from None

    def shortfall(self, values: Mapping[str, Any], categories: Categories = _NO_CATEGORIES) -> NDArray[Any]:
        """For a condition: 0 where it holds, and elsewhere a measure of how far it is from holding."""
        with np.errstate(all="ignore"):
            return np.asarray(self._shortfall(values, categories))

    @cached_property
    def _shortfall(self) -> Evaluator:
        return as_shortfall(self._tree)

    def renamed(self, mapping: Mapping[str, str]) -> "Expression":
        text = self.text
        for token, following in reversed(list(pairwise(self._tokens))):
            if token.kind == "name" and token.text in self.names and following[:2] != ("sign", "("):
                end = token.start + len(token.text)
                text = text[: token.start] + mapping.get(token.text, token.text) + text[end:]
        return self if text == self.text else Expression(text, self.place)

    def check(self, columns: Mapping[str, Column], categories: Categories = _NO_CATEGORIES) -> None:
        """Refuse, before there are values: unknown labels, sums of text, and units of the wrong kind."""
        with self._explained():
            for name in sorted(self.number_names):
                check_is_number(name, categories)
            for name, texts in self._label_tests:
                for text in texts:
                    label_index(name, text, categories)
            for node in _walk(self._tree):
                if node.kind == "call" and node.text in TAKE_RADIANS and node.operands[0].kind == "name":
                    angle = node.operands[0].text
                    if angle in columns and columns[angle].unit == "deg":
                        raise Mistake(f"{angle} is in degrees; write {node.text}(radians({angle}))")
        self._measure(columns)

    def check_gives(self, column: Column, columns: Mapping[str, Column] = COLUMNS) -> None:
        """Refuse an expression whose written units make it another kind of quantity than `column`."""
        if self.labels:
            raise self._error(Mistake(f"it gives text, but {column.name} is a number"))
        found = self._measure(columns)
        if found.written and found.dimension is not None:
            check_kind(found.dimension, self.text, column, self.place)

    def bare_bounds(self) -> Iterator[tuple[str, float]]:
        """Each name that is compared with a number that has no unit, and that number."""
        for node in _walk(self._tree):
            if node.kind in COMPARISONS:
                name, number = sorted(node.operands, key=lambda operand: operand.kind)
                if (name.kind, number.kind) == ("name", "number") and not number.dimension:
                    yield name.text, number.value

    def limits(self) -> Iterator[Limit]:
        """Comparisons that must all hold if this condition is to."""
        waiting = [self._tree]
        while waiting:
            node = waiting.pop()
            waiting += node.operands if node.kind == "and" else ()
            for side in (0, 1) if node.kind in ("<", "<=", ">", ">=") else ():
                name, bound = node.operands[side], node.operands[1 - side]
                if name.kind == "name" and not any(map(label_test, _walk(bound))):
                    used = frozenset(each.text for each in _walk(bound) if each.kind == "name")
                    yield Limit(name.text, ("<" in node.kind) == (side == 0), as_number(bound), used)

    def canonical(self, categories: Categories = _NO_CATEGORIES) -> str:
        """A text that is the same however the expression is spaced, bracketed and its numbers written."""

        def write(node: Node) -> str:
            if test := label_test(node):
                name, texts = test
                labels = sorted(categories[name][label_index(name, text, categories)] for text in texts)
                return f"{node.kind}({name},{labels})"
            if node.kind == "number":
                return repr(node.value)
            return f"{node.kind}:{node.text}({','.join(map(write, node.operands))})"

        with self._explained():
            return write(self._tree) + "".join(map(repr, self.labels))

    def _measure(self, columns: Mapping[str, Column]) -> Measure:
        used = (columns[name] for name in self.names if name in columns)
        # A name of the user's own that has no unit may be of any kind.
        known = {
            column.name: dimension_of(column.unit)
            for column in used
            if column.unit or (column.name in COLUMNS and column.stage == COLUMNS[column.name].stage)
        }
        with self._explained():
            return measure(self._tree, known)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except Mistake as mistake:
            raise self._error(mistake) from None

    def _error(self, mistake: Mistake) -> InputError:
        return InputError(f"{self.place}: in {shown(self.text)}: {mistake}")

    def __reduce__(self) -> tuple[type["Expression"], tuple[str, str]]:
        return Expression, (self.text, self.place)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Expression) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return f"Expression({self.text!r})"


def _is_choice(node: Node) -> bool:
    return (node.kind, node.text, len(node.operands)) == ("call", "where", 3)


def _texts_given(node: Node) -> list[str]:
    """The texts among which `where(...)` chooses; none unless every branch ends in one."""
    if not _is_choice(node):
        return [node.text] if node.kind == "text" else []
    one, other = map(_texts_given, node.operands[1:])
    return one + other if one and other else []


def _coded(node: Node, labels: tuple[str, ...]) -> Node:
    if node.kind == "text":
        return Node("number", value=labels.index(node.text))
    return node._replace(operands=(node.operands[0], *(_coded(each, labels) for each in node.operands[1:])))


def _walk(node: Node) -> Iterator[Node]:
    """Every node, but not the insides of comparisons with text."""
    yield node
    if not label_test(node):
        for operand in node.operands:
            yield from _walk(operand)
