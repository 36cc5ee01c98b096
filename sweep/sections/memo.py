"""Keeps the geometries of the chunk in hand, so that its stages need not each build them."""

import math
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.engine.branching import Split
from sweep.sections.build import build_geometry
from sweep.sections.geometry import Geometry
from sweep.sections.section import Section

_MOST_ENTRIES = 4096


class _Entry(NamedTuple):
    dimensions: list[NDArray[Any]]
    outcome: Geometry | NDArray[Any]  # or the key by which the rows were split
    rows: int


class GeometryMemo(threading.local):
    """Each thread has its own chunk, and so its own memory."""

    def __init__(self) -> None:
        self._entries: dict[tuple[Any, ...], _Entry] = {}
        self._rows = 0

    def get(self, section: Section, dimensions: Mapping[str, Any], chunk_rows: int) -> Geometry:
        """As `build_geometry`. The oldest entries go once more than two chunks are held."""
        arrays = [np.asarray(value) for value in dimensions.values()]
        key = tuple((array.shape, array.flat[0].tobytes(), array.flat[-1].tobytes()) for array in arrays)
        entry = self._entries.get(key)
        if entry is None or not all(map(_is_same, arrays, entry.dimensions)):
            try:
                rows = math.prod(np.broadcast_shapes(*(array.shape for array in arrays)))
                entry = _Entry(arrays, build_geometry(section, dimensions), rows)
            except Split as split:
                entry = _Entry(arrays, split.key, 0)
            self._forget(key)
            self._entries[key] = entry
            self._rows += entry.rows
            while self._rows > 2 * chunk_rows or len(self._entries) > _MOST_ENTRIES:
                self._forget(next(iter(self._entries)))
        if isinstance(entry.outcome, np.ndarray):
            raise Split(entry.outcome)
        return entry.outcome

    def _forget(self, key: tuple[Any, ...]) -> None:
        if key in self._entries:
            self._rows -= self._entries.pop(key).rows


def _is_same(one: NDArray[Any], other: NDArray[Any]) -> bool:
    return one is other or np.array_equal(one, other)
