"""The grammar of expressions: from tokens to a tree."""

from itertools import pairwise
from typing import NamedTuple

from sweep.reading.expressions.tokens import CONSTANTS, Mistake, Token
from sweep.reading.limits import MAX_EXPRESSION_DEPTH
from sweep.reading.units import Dimension

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
LOGIC = ("and", "or", "not")

# How tightly each operator binds.
_OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _SIGN, _POWER = range(1, 9)
_BINDING = {
    "or": _OR,
    "and": _AND,
    **dict.fromkeys((*COMPARISONS, "in", "not"), _COMPARE),
    **dict.fromkeys("+-", _SUM),
    **dict.fromkeys(("*", "/", "//", "%"), _PRODUCT),
    "^": _POWER,
}
_TOO_DEEP = f"it is nested too deeply; the limit is {MAX_EXPRESSION_DEPTH} levels"


class Node(NamedTuple):
    """`kind` is "number", "name", "text", "call", "negative", "in" or a binary operator."""

    kind: str
    operands: tuple["Node", ...] = ()
    text: str = ""  # a name, a function's name or quoted text
    value: float = 0.0
    dimension: Dimension | None = None
    depth: int = 0
    size: int = 1


def parse(tokens: list[Token]) -> Node:
    parser = _Parser(tokens)
    tree = parser.expression()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


def _node(kind: str, *operands: Node, text: str = "") -> Node:
    depth = 1 + max((operand.depth for operand in operands), default=0)
    size = 1 + sum(operand.size for operand in operands)
    # A chained comparison holds its middle twice, so nesting them doubles the size at each level.
    if depth > MAX_EXPRESSION_DEPTH or size > MAX_EXPRESSION_DEPTH**2:
        raise Mistake(_TOO_DEEP)
    return Node(kind, operands, text, depth=depth, size=size)


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self.nesting = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def accept(self, *signs: str) -> str | None:
        token = self.next
        if token.kind != "sign" or token.text not in signs:
            return None
        self.position += 1
        return token.text

    def expect(self, *signs: str) -> str:
        sign = self.accept(*signs)
        if sign is None:
            raise Mistake(f"{signs[0]!r} is missing") if self.next.kind == "end" else self.unexpected()
        return sign

    def unexpected(self) -> Mistake:
        token = self.next
        after_number = self.position > 0 and self.tokens[self.position - 1].kind == "number"
        if token.kind == "end":
            return Mistake("it ends too soon" if self.position else "it is empty")
        if after_number and token.kind == "name":
            return Mistake(f"unknown unit {token.text!r}; to multiply, write *")
        if after_number and token.text == ",":
            return Mistake("unexpected ','; in an expression, write numbers with a decimal point")
        return Mistake(f"unexpected {token.text[:40]!r}")

    def expression(self, weakest: int = _OR) -> Node:
        self.nesting += 1
        if self.nesting > MAX_EXPRESSION_DEPTH:
            raise Mistake(_TOO_DEEP)
        left = self.operand()
        while self.next.kind == "sign" and (binding := _BINDING.get(self.next.text, 0)) >= weakest:
            left = self.comparison(left) if binding == _COMPARE else self.binary(left, binding)
        self.nesting -= 1
        return left

    def binary(self, left: Node, binding: int) -> Node:
        before, sign, after = self.tokens[self.position - 1 : self.position + 2]
        if sign.text == "/" and before.kind == "number" and not before.dimension and after.dimension:
            raise Mistake(f"{before.text}/{after.text} could be read two ways; write a decimal, or brackets")
        if sign.text == "^" and before.dimension:
            raise Mistake(f"a power of {before.text} could be read two ways; add brackets")
        self.position += 1
        right = self.expression(_SIGN if binding == _POWER else binding + 1)
        return _node(sign.text, left, right)

    def comparison(self, left: Node) -> Node:
        if sign := self.accept("not", "in"):
            if sign == "not":
                self.expect("in")
            among = _node("in", left, *self.items("]" if self.expect("[", "(") == "[" else ")"))
            return _node("not", among) if sign == "not" else among
        signs, sides = [], [left]
        while sign := self.accept(*COMPARISONS):
            signs.append(sign)
            sides.append(self.expression(_SUM))
        first, *others = (_node(sign, *pair) for sign, pair in zip(signs, pairwise(sides), strict=True))
        for other in others:
            first = _node("and", first, other)
        return first

    def items(self, closing: str) -> list[Node]:
        items, inside_number, spaced = [self.expression()], "", False
        while self.expect(closing, ",") == "," and not self.accept(closing):
            before, comma, after = self.tokens[self.position - 2 : self.position + 1]
            if after.start > comma.start + 1:
                spaced = True
            elif before.kind == after.kind == "number" and before.text.isdigit():
                inside_number = f"{before.text},{after.text}"
            items.append(self.expression())
        if inside_number and spaced:  # as in max(2,5, t)
            raise Mistake(f"{inside_number} could be one number or two; write a point, or add a space")
        return items

    def operand(self) -> Node:
        if self.accept("not"):
            return _node("not", self.expression(_NOT))
        if sign := self.accept("+", "-"):
            signed = self.expression(_SIGN)
            return _node("negative", signed) if sign == "-" else signed
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        token = self.next
        if token.kind in ("sign", "end"):
            raise self.unexpected()
        self.position += 1
        if token.kind == "number":
            return Node("number", value=token.value, dimension=token.dimension)
        if token.kind == "name" and self.accept("("):
            return _node("call", *self.items(")"), text=token.text.lower())
        if token.kind == "name" and token.text.lower() in CONSTANTS:
            return Node("number", value=CONSTANTS[token.text.lower()])
        return Node(token.kind, text=token.text)
