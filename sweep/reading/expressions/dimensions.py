"""The kind of quantity that an expression gives, so that a unit of the wrong kind in it is refused.

Only written units are held to account: `A * 250 > N_Ed` is the user's business, `A > 250 kN` is a mistake.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from sweep.reading.expressions.functions import TAKE_RADIANS
from sweep.reading.expressions.syntax import COMPARISONS, Node
from sweep.reading.expressions.tokens import Mistake
from sweep.reading.units import ANGLE, NUMBER, Dimension, describe


class Measure(NamedTuple):
    dimension: Dimension | None = None  # None: it cannot be told
    written: bool = False  # a written unit has a part in it
    bare: bool = False  # bare numbers only: a pure factor in a product, of any kind in a sum


def measure(node: Node, known: Mapping[str, Dimension]) -> Measure:
    if node.kind == "number":
        return Measure(node.dimension, written=True) if node.dimension else Measure(NUMBER, bare=True)
    if node.kind == "name":
        return Measure(known.get(node.text))
    parts = [measure(operand, known) for operand in node.operands]
    action = node.text if node.kind == "call" else node.kind
    if action in (*COMPARISONS, "in"):
        _alike(parts)
        return Measure(NUMBER)
    if action in ("+", "-", "%", "negative", "abs", "min", "max", "hypot", "clip"):
        return _alike(parts)
    if action in ("floor", "ceil", "round"):
        return parts[0]
    if action == "where":
        return _alike(parts[1:])
    if action in ("*", "/", "//"):
        return _product(parts[0], parts[1], 1 if action == "*" else -1)
    if action == "sqrt" or (action == "^" and node.operands[1].kind == "number"):
        return _product(Measure(NUMBER, bare=True), parts[0], node.operands[1].value if parts[1:] else 0.5)
    if action in TAKE_RADIANS:
        if parts[0].dimension == ANGLE and parts[0].written:
            raise Mistake(
                f"{action} takes radians, and angles are held in degrees; write {action}(radians(...))"
            )
        return Measure(NUMBER)
    return Measure()


def _alike(parts: Sequence[Measure]) -> Measure:
    """The measure of terms that are added or compared."""
    if all(part.bare for part in parts):
        return parts[0]
    written = any(part.written for part in parts)
    kinds = list(dict.fromkeys(part.dimension for part in parts if part.dimension and not part.bare))
    if written and len(kinds) > 1:
        raise Mistake(f"wrong kind of unit: it sets {describe(kinds[0])} against {describe(kinds[1])}")
    return Measure(kinds[0] if len(kinds) == 1 else None, written)


def _product(first: Measure, second: Measure, power: float) -> Measure:
    written = first.written or second.written
    if first.dimension is None or second.dimension is None:
        return Measure(None, written)
    return Measure(first.dimension.times(second.dimension, power), written, first.bare and second.bare)
