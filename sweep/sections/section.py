"""A section as the user describes it: a built-in shape or a drawing, and its welds."""

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from sweep.errors import InputError
from sweep.reading.expressions import Expression
from sweep.reading.limits import MAX_WALLS
from sweep.reading.names import resolve
from sweep.reading.quantities import free_column
from sweep.registry import DIMENSIONS, INPUTS, Column
from sweep.sections.shapes import SHAPES

Place = tuple[Expression, Expression]
DrawnWall = tuple[int, int, Expression, Expression]

MAX_WELDS = 100


class Section:
    """A cross-section: the name of a built-in `shape`, or a midline drawn by `nodes` and `walls` or by `path`.

    nodes   [[y, z], ...]
    walls   [[node, node, t], ...]; nodes count from 0, and a second t tapers the wall
    path    [[y, z, t], ...]; t belongs to the wall that ends there, and 0 is a jump
    welds   [{"at": [y, z]}, ...]; longitudinal

    Coordinates and thicknesses are numbers, quantities or expressions of the study's parameters.
    """

    def __init__(
        self,
        shape: str | None = None,
        *,
        nodes: Sequence[Sequence[Any]] | None = None,
        walls: Sequence[Sequence[Any]] | None = None,
        path: Sequence[Sequence[Any]] | None = None,
        welds: Sequence[Any] | None = None,
    ) -> None:
        ways = (shape is not None, nodes is not None or walls is not None, path is not None)
        if sum(ways) != 1:
            raise InputError("section: give one of shape, nodes with walls, or path")
        self.shape = None if shape is None else resolve(str(shape), SHAPES, "shape")
        self.nodes: tuple[Place, ...] = ()
        self.walls: tuple[DrawnWall, ...] = ()
        if path is not None:
            self.nodes, self.walls = _read_path(path)
        elif shape is None:
            self.nodes, self.walls = _read_drawing(nodes, walls)
        self.welds = tuple(
            _read_weld(weld, f"section.welds[{index}]")
            for index, weld in enumerate(_items([] if welds is None else welds, "section.welds", MAX_WELDS))
        )

    @property
    def names(self) -> frozenset[str]:
        """The parameters that the drawing and the welds use."""
        places = [value for place in (*self.nodes, *self.welds) for value in place]
        thicknesses = [value for wall in self.walls for value in wall[2:]]
        return frozenset().union(*(value.names for value in (*places, *thicknesses)))

    @property
    def accepts(self) -> Mapping[str, Column]:
        """Every dimension that the section takes."""
        own = {name: INPUTS.get(name) or free_column(name) for name in sorted(self.names)}
        if self.shape is None:
            return own
        return own | {name: DIMENSIONS[name] for name in (*SHAPES[self.shape].dimensions, "t")}

    def renamed(self, mapping: Mapping[str, str]) -> "Section":
        copy = object.__new__(Section)
        copy.shape = self.shape
        copy.nodes = tuple((y.renamed(mapping), z.renamed(mapping)) for y, z in self.nodes)
        copy.welds = tuple((y.renamed(mapping), z.renamed(mapping)) for y, z in self.welds)
        copy.walls = tuple((a, b, t0.renamed(mapping), t1.renamed(mapping)) for a, b, t0, t1 in self.walls)
        return copy

    def to_dict(self) -> dict[str, Any]:
        """The keyword arguments that build this section again."""
        data: dict[str, Any] = {"shape": self.shape}
        if self.shape is None:
            data = {
                "nodes": [[y.text, z.text] for y, z in self.nodes],
                "walls": [[a, b, *dict.fromkeys((t0.text, t1.text))] for a, b, t0, t1 in self.walls],
            }
        if self.welds:
            data["welds"] = [{"at": [y.text, z.text]} for y, z in self.welds]
        return data

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Section) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return f"Section({', '.join(f'{key}={value!r}' for key, value in self.to_dict().items())})"


def _items(value: Any, place: str, most: int) -> list[Any]:
    if not isinstance(value, list | tuple) and not (isinstance(value, np.ndarray) and value.ndim):
        raise InputError(f"{place}: expected a list, got {value!r:.60}")
    if len(value) > most:
        raise InputError(f"{place}: {len(value)} entries; the limit is {most}")
    return list(value)


def _entry(value: Any, place: str, lengths: tuple[int, ...], form: str) -> list[Any]:
    if not isinstance(value, list | tuple | np.ndarray) or len(value) not in lengths:
        raise InputError(f"{place}: expected {form}, got {value!r:.60}")
    return list(value)


def _length(value: Any, place: str) -> Expression:
    expression = Expression(value.item() if isinstance(value, np.generic) else value, place)
    if expression.is_condition:
        raise InputError(f"{place}: expected a length, got the condition {expression.text!r}")
    return expression


def _place(value: Any, place: str) -> Place:
    y, z = _entry(value, place, (2,), "[y, z]")
    return _length(y, place), _length(z, place)


def _read_weld(weld: Any, place: str) -> Place:
    if not isinstance(weld, Mapping):
        return _place(weld, place)
    if [str(key).strip().lower() for key in weld] != ["at"]:
        raise InputError(f"{place}: a weld has the one key at = [y, z], got {', '.join(map(str, weld))}")
    return _place(next(iter(weld.values())), place)


def _read_drawing(nodes: Any, walls: Any) -> tuple[tuple[Place, ...], tuple[DrawnWall, ...]]:
    if nodes is None or walls is None:
        raise InputError("section: a drawing needs both nodes and walls")
    places = [
        _place(node, f"section.nodes[{index}]")
        for index, node in enumerate(_items(nodes, "section.nodes", 2 * MAX_WALLS))
    ]
    drawn = []
    for index, wall in enumerate(_items(walls, "section.walls", MAX_WALLS)):
        place = f"section.walls[{index}]"
        start, end, *thicknesses = _entry(wall, place, (3, 4), "[node, node, t] or [node, node, t, t]")
        start, end = (_node_number(node, len(places), place) for node in (start, end))
        if start == end:
            raise InputError(f"{place}: starts and ends at node {start}")
        drawn.append((start, end, _length(thicknesses[0], place), _length(thicknesses[-1], place)))
    if not drawn:
        raise InputError("section.walls: a drawing needs at least one wall")
    return tuple(places), tuple(drawn)


def _node_number(node: Any, count: int, place: str) -> int:
    whole = isinstance(node, Integral) or (isinstance(node, float) and node.is_integer())
    if isinstance(node, bool) or not whole or not 0 <= node < count:
        raise InputError(f"{place}: no node {node!r:.20}; the nodes are numbered 0 to {count - 1}")
    return int(node)


def _read_path(path: Any) -> tuple[tuple[Place, ...], tuple[DrawnWall, ...]]:
    places: list[Place] = []
    drawn = []
    for index, step in enumerate(_items(path, "section.path", 2 * MAX_WALLS)):
        place = f"section.path[{index}]"
        step = _entry(step, place, (3, 4) if index else (2, 3, 4), "[y, z, t] or [y, z, t, t]")
        places.append(_place(step[:2], place))
        if index:
            t0, t1 = _length(step[2], place), _length(step[-1], place)
            if any(t.names or t.evaluate({}) != 0 for t in (t0, t1)):
                drawn.append((index - 1, index, t0, t1))
    if not 0 < len(drawn) <= MAX_WALLS:
        raise InputError(f"section.path: {len(drawn)} walls; a drawing has 1 to {MAX_WALLS}")
    return tuple(places), tuple(drawn)
