"""Lays a group of geometries out for the finite-strip kernels."""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.mechanics.strips.assembly import BLOCK, NODE, SCRATCH, StripMatrices
from kernels.mechanics.strips.walls import SECTION, WALL
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import Indices
from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry, Point, Wall

_TUBE_FACETS = 96


class Pattern(NamedTuple):
    """Where the matrix has blocks; see `StripMatrices`."""

    joints: Indices
    links: Indices
    updates: Indices
    place: dict[int, int]  # of each node, in the order of elimination
    is_reversed: tuple[bool, ...]  # of each wall: whether its end is eliminated before its start


@lru_cache(maxsize=256)
def pattern(ends: tuple[tuple[int, int], ...]) -> Pattern:
    """Eliminate the node with the fewest neighbours first: an open section then gains no blocks."""
    neighbours: dict[int, set[int]] = {}
    for start, end in ends:
        neighbours.setdefault(start, set()).add(end)
        neighbours.setdefault(end, set()).add(start)
    waiting = sorted((len(others), node) for node, others in neighbours.items())
    place: dict[int, int] = {}
    while waiting:
        count, node = heapq.heappop(waiting)
        if node not in place and count == len(neighbours[node]):
            place[node] = len(place)
            for other in neighbours[node]:
                neighbours[other] = (neighbours[other] | neighbours[node]) - {node, other}
                heapq.heappush(waiting, (len(neighbours[other]), other))
    later = [sorted(place[other] for other in neighbours[node]) for node in place]
    links = [(n, n) for n in range(len(place))] + [(row, n) for n, rows in enumerate(later) for row in rows]
    block = {link: number for number, link in enumerate(links)}
    updates = [block[row, other] for rows in later for n, row in enumerate(rows) for other in rows[: n + 1]]
    pairs = [sorted((place[start], place[end])) for start, end in ends]
    joints = [(first, second, block[second, first]) for first, second in pairs]
    is_reversed = tuple(place[start] > place[end] for start, end in ends)
    table = partial(np.array, dtype=np.int64)
    return Pattern(table(joints), table(links), table(updates), place, is_reversed)


def is_round(geometry: Geometry) -> bool:
    """Whether it is the built-in tube, whose 16 walls only stand for its circle."""
    return geometry.solid is not None and len(geometry.solid.midline_fibres) == 1


def midline(geometry: Geometry) -> tuple[Sequence[Point], Sequence[Wall]]:
    if geometry.solid is None or not is_round(geometry):
        return geometry.nodes, geometry.walls
    turn, t = 2 * math.pi / _TUBE_FACETS, geometry.walls[0].t
    radius = geometry.solid.midline_fibres[0].radius
    nodes = [Point(radius * math.cos(n * turn), radius * math.sin(n * turn)) for n in range(_TUBE_FACETS)]
    return nodes, [Wall(n, (n + 1) % _TUBE_FACETS, t, t) for n in range(_TUBE_FACETS)]


class Model:
    """The chosen rows of a midline, one after another, and the memory that a kernel needs for one of them.

    `shape` is that of the geometry broadcast with `others`.
    """

    def __init__(
        self, nodes: Sequence[Point], walls: Sequence[Wall], others: Iterable[Value] = (), rows: Value = True
    ) -> None:
        self.pattern = found = pattern(tuple(wall[:2] for wall in walls))
        self._walls = walls
        values = [*self._numbers(nodes), *others, rows]
        self.shape = np.broadcast_shapes(*{getattr(value, "shape", ()) for value in values})
        self._rows = None if np.all(rows) else np.broadcast_to(rows, self.shape)
        self.count = math.prod(self.shape) if self._rows is None else int(np.count_nonzero(self._rows))
        self.drawn = self.drawn_at(nodes)
        scratch = Batch().scratch
        self.assembly = StripMatrices(
            scratch(WALL, len(walls)),
            scratch(NODE, len(found.place)),
            scratch(BLOCK, len(found.links)),
            scratch(SCRATCH, 1),
            scratch(SECTION, 1),
            found.joints,
            found.links,
            found.updates,
        )

    def _numbers(self, nodes: Sequence[Point]) -> Iterator[Value]:
        for (start, end, t0, t1), is_reversed in zip(self._walls, self.pattern.is_reversed, strict=True):
            yield from (
                (*nodes[end], *nodes[start], t1, t0) if is_reversed else (*nodes[start], *nodes[end], t0, t1)
            )

    def drawn_at(self, nodes: Sequence[Point]) -> NDArray[np.float64]:
        """y0, z0, y1, z1, t0 and t1 by wall and chosen row, with the nodes at these places."""
        drawn = np.empty((6 * len(self._walls), self.count))
        for line, value in zip(drawn, self._numbers(nodes), strict=True):
            line[:] = self.picked(value)
        return drawn.reshape(len(self._walls), 6, self.count)

    def picked(self, value: Value) -> Value:
        """The value in the chosen rows; a single number stays one."""
        if getattr(value, "size", 1) == 1:
            return value.item() if isinstance(value, np.ndarray) else value
        spread = np.broadcast_to(value, self.shape)
        return spread.ravel() if self._rows is None else spread[self._rows]

    def columns(self, values: Sequence[Value]) -> NDArray[np.float64]:
        """The values side by side, in the chosen rows."""
        table = np.empty((self.count, len(values)))
        for column, value in zip(table.T, values, strict=True):
            column[:] = self.picked(value)
        return table

    def spread(self, results: NDArray[Any], elsewhere: Value) -> NDArray[np.float64]:
        """The reverse of `picked`, along the first axis."""
        shape = (*self.shape, *results.shape[1:])
        if self._rows is None:
            return results.reshape(shape)
        whole = np.full(shape, elsewhere)
        whole[self._rows] = results
        return whole
