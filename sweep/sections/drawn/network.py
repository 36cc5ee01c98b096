"""The clean midline as a graph, with the measures that every later step shares."""

import math
from collections import deque
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.engine.branching import Value
from sweep.sections.drawn.lazy import lazy
from sweep.sections.geometry import Point, Wall

CORNER = math.radians(40)  # the least turn that supports the walls on both sides of it
COS_CORNER = math.cos(CORNER) + 1e-9  # a turn on the limit is a corner, however it is rounded


class Step(NamedTuple):
    """A wall, taken in one direction."""

    wall: int
    start: int
    end: int

    def back(self) -> "Step":
        return Step(self.wall, self.end, self.start)


class Line(NamedTuple):
    """The mid-plane of a plate."""

    point: Point
    direction: Point

    def offset(self, point: Point) -> Value:
        return self.direction.cross(point.minus(self.point))


class Network:
    def __init__(self, nodes: Sequence[Point], walls: Sequence[Wall]) -> None:
        self.nodes, self.walls = nodes, walls
        self.thickness = [wall.t for wall in walls]
        self.length: list[Value] = []
        self.direction: dict[Step, Point] = {}
        self.leaving: list[list[Step]] = [[] for _ in nodes]
        for index, (start, end, _, _) in enumerate(walls):
            span = nodes[end].minus(nodes[start])
            length = span.norm()
            step, y, z = Step(index, start, end), span.y / length, span.z / length
            self.length.append(length)
            self.direction[step], self.direction[step.back()] = Point(y, z), Point(-y, -z)
            self.leaving[start].append(step)
            self.leaving[end].append(step.back())

    def thickness_at_start(self, step: Step) -> Value:
        return self.walls[step.wall].t_at(step.start)

    def ways(self, start: int, longest: Value, avoided: Collection[int] = ()) -> dict[int, Value]:
        """The shortest way along the walls to each node that is within `longest` in any row."""
        ways: dict[int, Value] = {start: 0.0}
        waiting = deque([(start, -1)])
        while waiting:
            node, came_by = waiting.popleft()
            for wall, _, end in self.leaving[node]:
                if wall == came_by or wall in avoided:
                    continue
                way, known = ways[node] + self.length[wall], ways.get(end)
                if (way <= (longest if known is None else np.minimum(longest, known * (1 - 1e-12)))).any():
                    ways[end] = way if known is None else np.minimum(way, known)
                    waiting.append((end, wall))
        return ways

    def reach(self, walls: Sequence[int], line: Line) -> tuple[Value, Value]:
        """How far these walls reach to the left of a line, and to the right."""
        offsets = line.offset(self._points(np.unique(self._ends[walls])))
        return np.maximum(offsets.max(axis=0), 0), np.maximum(-offsets.min(axis=0), 0)

    def inertia(self, walls: Sequence[int], line: Line) -> Value:
        """Second moment of these walls about a line."""
        if len(walls) > 4:
            start, end = (line.offset(self._points(nodes)) for nodes in self._ends[walls].T)
            return _inertia(start, end, *(values[walls] for values in self._wall_table)).sum(axis=0)
        total = 0.0
        for index in walls:
            start, end, t0, t1 = self.walls[index]
            offsets = line.offset(self.nodes[start]), line.offset(self.nodes[end])
            total = total + _inertia(*offsets, self.length[index], t0, t1)
        return total

    # Many walls are worked as one array, with the walls along its first axis and the rows along the others.

    @lazy
    def _ends(self) -> NDArray[np.int64]:
        return np.array([wall[:2] for wall in self.walls])

    @lazy
    def _dimensions(self) -> int:
        return max(np.ndim(value) for item in (*self.nodes, *self.walls) for value in item)

    def _stack(self, values: Iterable[Value]) -> NDArray[np.float64]:
        stacked = np.stack(np.broadcast_arrays(*values))
        return np.expand_dims(stacked, tuple(range(1, self._dimensions + 2 - stacked.ndim)))

    @lazy
    def _node_table(self) -> Point:
        return Point(*map(self._stack, zip(*self.nodes, strict=True)))

    @lazy
    def _wall_table(self) -> list[NDArray[np.float64]]:
        columns = self.length, [wall.t0 for wall in self.walls], [wall.t1 for wall in self.walls]
        return [self._stack(column) for column in columns]

    def _points(self, nodes: NDArray[np.int64]) -> Point:
        return Point(self._node_table.y[nodes], self._node_table.z[nodes])


def _inertia(start: Value, end: Value, length: Value, t0: Value, t1: Value) -> Value:
    """Of a tapered wall whose ends lie at these distances from the axis."""
    total, rise, t = start + end, end - start, (t0 + t1) / 2
    own = t * t * (1 - rise * rise / (length * length))
    return length * (t * (3 * total * total + rise * rise + own) + (t1 - t0) * total * rise) / 12
