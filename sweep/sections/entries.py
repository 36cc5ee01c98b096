"""Reads the nodes, walls, path and welds of a section as the user typed them."""

import warnings
from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np

from sweep.errors import InputError, InputWarning
from sweep.reading.expressions import Expression
from sweep.reading.limits import MAX_WALLS, check_limit
from sweep.reading.names import read_choice, resolve_keys, shown
from sweep.registry import INPUTS, Column

Place = tuple[Expression, Expression]
DrawnWall = tuple[int, int, Expression, Expression]

DRAWN_LENGTH = Column("a coordinate or thickness", "mm", "")
WELD_KINDS = ("butt", "fillet")


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim > 0)


def read_list(value: Any, place: str, most: int) -> list[Any]:
    if not _is_list(value):
        raise InputError(f"{place}: expected a list, not {shown(value)}")
    check_limit(len(value), most, "entries", place)
    return list(value)


def _entry(value: Any, place: str, lengths: tuple[int, ...], form: str) -> list[Any]:
    if not _is_list(value) or len(value) not in lengths:
        raise InputError(f"{place}: expected {form}, not {shown(value)}")
    return list(value)


def _length(value: Any, place: str) -> Expression:
    expression = Expression(value.item() if isinstance(value, np.generic) else value, place)
    if expression.is_condition:
        raise InputError(f"{place}: expected a length, not the condition {shown(expression.text)}")
    expression.check_gives(DRAWN_LENGTH, {})
    if not expression.names and not np.isfinite(expression.evaluate({})):
        raise InputError(f"{place}: {shown(expression.text)} is not a finite number")
    return expression


def _thickness(value: Any, place: str) -> Expression:
    expression = _length(value, place)
    if not expression.names and expression.evaluate({}) < 0:
        raise InputError(f"{place}: the thickness {shown(value)} is negative")
    return expression


def _is_zero(thickness: Expression) -> bool:
    return not thickness.names and bool(thickness.evaluate({}) == 0)


def _place(value: Any, place: str) -> Place:
    y, z = _entry(value, place, (2,), "[y, z]")
    return _length(y, place), _length(z, place)


def read_weld(weld: Any, place: str) -> tuple[Place, str | None]:
    """Where a weld is, and its kind if that is given."""
    if not isinstance(weld, Mapping):
        return _place(weld, place), None
    for key in weld:
        if key in INPUTS:
            raise InputError(f"{place}: {key} is an input, and belongs in [parameters]")
    keys = resolve_keys(weld, ["at", "kind"], "key", place)
    kind = keys.get("kind")
    if kind is not None:
        kind = WELD_KINDS[read_choice(kind, WELD_KINDS, "kind", place)]
    return _place(keys.get("at", weld), place), kind


def read_drawing(nodes: Any, walls: Any) -> tuple[tuple[Place, ...], tuple[DrawnWall, ...]]:
    if nodes is None or walls is None:
        raise InputError("section: a drawing needs both nodes and walls")
    places = [
        _place(node, f"section.nodes[{index}]")
        for index, node in enumerate(read_list(nodes, "section.nodes", 2 * MAX_WALLS))
    ]
    drawn = []
    for index, wall in enumerate(read_list(walls, "section.walls", MAX_WALLS)):
        place = f"section.walls[{index}]"
        start, end, *thicknesses = _entry(wall, place, (3, 4), "[node, node, t] or [node, node, t, t]")
        start, end = (_node_number(node, len(places), place) for node in (start, end))
        if start == end:
            raise InputError(f"{place}: starts and ends at node {start}")
        drawn.append((start, end, _thickness(thicknesses[0], place), _thickness(thicknesses[-1], place)))
    if not drawn:
        raise InputError("section.walls: a drawing needs at least one wall")
    return tuple(places), tuple(drawn)


def _node_number(node: Any, count: int, place: str) -> int:
    whole = isinstance(node, Integral) or (isinstance(node, float) and node.is_integer())
    if isinstance(node, bool) or not whole or not 0 <= node < count:
        raise InputError(f"{place}: no node {shown(node)}; the nodes are numbered 0 to {count - 1}")
    return int(node)


def read_path(path: Any) -> tuple[tuple[Place, ...], tuple[DrawnWall, ...]]:
    places: list[Place] = []
    drawn = []
    steps = read_list(path, "section.path", 2 * MAX_WALLS)
    for index, step in enumerate(steps):
        place = f"section.path[{index}]"
        step = _entry(step, place, (3, 4) if index else (2, 3, 4), "[y, z, t] or [y, z, t, t]")
        places.append(_place(step[:2], place))
        if index:
            t0, t1 = _thickness(step[2], place), _thickness(step[-1], place)
            if not (_is_zero(t0) and _is_zero(t1)):
                drawn.append((index - 1, index, t0, t1))
    if not drawn:
        raise InputError("section.path: a drawing needs at least one wall")
    check_limit(len(drawn), MAX_WALLS, "walls", "section.path")
    starts_thick = len(steps[0]) > 2 and not _is_zero(_thickness(steps[0][2], "section.path[0]"))
    if starts_thick and drawn[-1][1] < len(steps) - 1:
        message = "section.path: t is that of the wall that ends at a point, so the last stretch has no wall"
        warnings.warn(message, InputWarning, stacklevel=3)
    return tuple(places), tuple(drawn)
