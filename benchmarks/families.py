"""Families of sections in which every member differs, with their midlines for the peers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

import sweep
from sweep.reading.expressions import Expression

Table = dict[str, NDArray[Any]]


class Family(NamedTuple):
    label: str
    shape: str | None  # the built-in shape, or None to draw the midline
    ranges: Mapping[str, tuple[float, float]]
    nodes: list[tuple[str, str]]
    walls: list[tuple[int, int, str]]

    @property
    def section(self) -> "sweep.Section":
        return sweep.Section(self.shape) if self.shape else sweep.Section(nodes=self.nodes, walls=self.walls)

    def draw(self, count: int) -> Table:
        """Random dimensions. The first of a longer draw are those of a shorter one."""
        return {
            name: np.random.default_rng(seed).uniform(low, high, count)
            for seed, (name, (low, high)) in enumerate(self.ranges.items())
        }

    def midlines(self, count: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Coordinates by section, node and axis; thicknesses by section and wall."""
        dimensions = self.draw(count)

        def values(text: str) -> NDArray[np.float64]:
            return np.broadcast_to(Expression(text, self.label).evaluate(dimensions), count)

        points = np.array([[values(y), values(z)] for y, z in self.nodes]).transpose(2, 0, 1)
        return points.copy(), np.array([values(t) for *_, t in self.walls]).T.copy()


def _chain(count: int, closed: bool) -> list[tuple[int, int, str]]:
    return [(node, (node + 1) % count, "t") for node in range(count if closed else count - 1)]


I_SECTIONS = Family(
    "I-sections",
    "i",
    {"h": (150, 300), "b": (100, 150), "tw": (3, 5), "tf": (4, 6)},
    [(y, z) for z in ("(h - tf)/2", "(tf - h)/2") for y in ("-b/2", "0", "b/2")],
    [(0, 1, "tf"), (1, 2, "tf"), (1, 4, "tw"), (3, 4, "tf"), (4, 5, "tf")],
)
LIPPED_CHANNELS = Family(
    "lipped channels",
    "lipped_channel",
    {"h": (120, 250), "b": (60, 90), "c": (18, 25), "t": (1.5, 3)},
    [
        *[("(b - t)/2", "h/2 - c"), ("(b - t)/2", "(h - t)/2"), ("(t - b)/2", "(h - t)/2")],
        *[("(t - b)/2", "(t - h)/2"), ("(b - t)/2", "(t - h)/2"), ("(b - t)/2", "c - h/2")],
    ],
    _chain(6, closed=False),
)
DRAWN_CHANNELS = LIPPED_CHANNELS._replace(label="lipped channels drawn by their midline", shape=None)
# Example 5.2 of TALAT Lecture 2301 has b = 50, c = 10, a = 18 and t = 1.2.
HOLLOW_EXTRUSIONS = Family(
    "hollow extrusions of 16 walls (example 5.2)",
    None,
    {"b": (45, 60), "c": (8, 12), "a": (15, 20), "t": (1, 2)},
    [
        *[("-b", "a"), ("c - b", "a"), ("-a", "b - c"), ("-a", "b")],
        *[("a", "b"), ("a", "b - c"), ("b - c", "a"), ("b", "a")],
        *[("b", "-a"), ("b - c", "-a"), ("a", "c - b"), ("a", "-b")],
        *[("-a", "-b"), ("-a", "c - b"), ("c - b", "-a"), ("-b", "-a")],
    ],
    _chain(16, closed=True),
)
POSTS = Family(
    "drawn posts, each a box with lipped wings",
    None,
    {"h": (80, 180), "b": (20, 30), "w": (45, 60), "c": (8, 15), "t": (1.5, 3.5), "tf": (2.5, 4.5)},
    [
        *[("-b", "0"), ("b", "0"), ("-b", "h"), ("b", "h")],
        *[("-w", "h"), ("w", "h"), ("-w", "h + c"), ("w", "h + c")],
    ],
    [
        *[(0, 1, "tf"), (4, 2, "tf"), (2, 3, "tf"), (3, 5, "tf")],
        *[(0, 2, "t"), (1, 3, "t"), (4, 6, "tf"), (5, 7, "tf")],
    ],
)
TWO_CELL_BOXES = Family(
    "two-cell boxes",
    None,
    {"h": (60, 100), "b": (160, 240), "a": (40, 70), "t": (2, 3)},
    [("0", "0"), ("a", "0"), ("b", "0"), ("b", "h"), ("a", "h"), ("0", "h")],
    [*_chain(6, closed=True), (1, 4, "t")],
)
