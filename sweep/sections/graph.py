"""How the walls are joined, as the tables that the torsion kernel reads."""

from collections import deque
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ends = tuple[tuple[int, int], ...]
Links = list[list[tuple[int, int, int]]]  # from each node: (node, wall, 1 along the wall or -1 against it)


class Joints(NamedTuple):
    """The fields are described in `kernels.mechanics.torsion.Graph`."""

    ends: NDArray[np.int64]
    tree: NDArray[np.int64]
    loops: NDArray[np.int64]
    shared: NDArray[np.int64]
    rows: NDArray[np.int64]
    neighbours: NDArray[np.int64]

    @property
    def matrix_size(self) -> int:
        return int(self.rows[-1, 1]) + len(self.rows) if len(self.rows) else 0


def links_of(ends: Ends) -> Links:
    links: Links = [[] for _ in range(1 + max(map(max, ends)))]
    for wall, (start, end) in enumerate(ends):
        links[start].append((end, wall, 1))
        links[end].append((start, wall, -1))
    return links


@lru_cache(maxsize=256)
def joints(ends: Ends) -> Joints:
    links = links_of(ends)
    tree, cells = _tree_and_cells(links)
    cells_of_wall: dict[int, list[tuple[int, int]]] = {}
    for cell, walls in enumerate(cells):
        for wall, sign in walls:
            cells_of_wall.setdefault(wall, []).append((cell, sign))
    rows, size = [], 0
    for cell, walls in enumerate(cells):
        first = min(cells_of_wall[wall][0][0] for wall, _ in walls)
        rows.append((first, size - first))
        size += cell - first + 1
    loops = [(wall, cell, sign) for cell, walls in enumerate(cells) for wall, sign in walls]
    shared = [
        (wall, rows[cell][1] + other, sign * other_sign)
        for wall, cell, sign in loops
        for other, other_sign in cells_of_wall[wall]
        if other <= cell
    ]
    neighbours = [
        [*_neighbour(links[start], wall), *_neighbour(links[end], wall)]
        for wall, (start, end) in enumerate(ends)
    ]
    return Joints(
        table(ends, 2),
        table(tree, 2),
        table(loops, 3),
        table(shared, 3),
        table(rows, 2),
        table(neighbours, 4),
    )


def table(rows: Iterable[Sequence[int]], width: int) -> NDArray[np.int64]:
    return np.array(list(rows), np.int64).reshape(-1, width)


def _neighbour(links: list[tuple[int, int, int]], wall: int) -> tuple[int, int]:
    others = [(other, 0 if sign > 0 else 1) for _, other, sign in links if other != wall]
    return others[0] if len(others) == 1 else (-1, 0)


def _tree_and_cells(links: Links) -> tuple[list[tuple[int, int]], list[list[tuple[int, int]]]]:
    """Breadth first. A loop is closed by the shortest way round, which keeps the matrix banded."""
    tree, cells = [], []
    reached, queue, used = {0}, deque([0]), set[int]()
    while queue:
        node = queue.popleft()
        for other, wall, sign in links[node]:
            if wall in used:
                continue
            if other in reached:
                cells.append([(wall, sign), *_shortest_way(links, used, other, node)])
            else:
                tree.append((wall, sign))
                reached.add(other)
                queue.append(other)
            used.add(wall)
    return tree, cells


def _shortest_way(links: Links, used: set[int], start: int, end: int) -> list[tuple[int, int]]:
    came_by, queue = {start: (start, 0, 0)}, deque([start])
    while end not in came_by:
        node = queue.popleft()
        for other, wall, sign in links[node]:
            if wall in used and other not in came_by:
                came_by[other] = node, wall, sign
                queue.append(other)
    way = []
    while end != start:
        end, wall, sign = came_by[end]
        way.append((wall, sign))
    return way
