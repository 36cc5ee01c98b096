"""Seeded sections of every built-in shape, and random drawings, each with its walls written out anew."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

import sweep
from sweep.sections.shapes import SHAPES
from tests.checks.mechanics import Cloud

DRAWINGS = ("chain", "cell", "cell_with_fins", "mirrored_cell", "cells_at_tips")
KINDS = (*SHAPES, *DRAWINGS)


class Specimen(NamedTuple):
    shape: str | None
    sizes: dict
    walls: list  # (start, end, t), on the midline
    solid: list  # the same for a drawing; rectangles that do not overlap for a built-in shape

    @property
    def section(self):
        return self.shape or drawing(self.walls)

    @property
    def cloud(self):
        return Cloud.of(self.solid)


def drawing(walls):
    nodes = [[float(y), float(z)] for start, end, _ in walls for y, z in (start, end)]
    return sweep.Section(
        nodes=nodes, walls=[[2 * n, 2 * n + 1, float(wall[2])] for n, wall in enumerate(walls)]
    )


def turned(walls):
    """By 90° anticlockwise, which takes (N, My, Mz) to (N, Mz, -My)."""
    return [((-a[1], a[0]), (-b[1], b[0]), t) for a, b, t in walls]


def chain(points, t):
    return [(a, b, t) for a, b in pairwise(points)]


def _built_in(shape, h, b, tw, tf, narrow, c):
    """The midline and the solid. An upright is (y, from, to), and a level is (z, from, to)."""
    top, right, z, y, inner = h / 2, b / 2, (h - tf) / 2, (b - tw) / 2, h / 2 - tf
    foot = right - tw + c
    uprights, levels = {
        "i": ([(0, -z, z)], [(z, -right, right), (-z, -right, right)]),
        "mono_i": ([(0, -z, z)], [(z, -right, right), (-z, -narrow / 2, narrow / 2)]),
        "channel": ([(-y, -z, z)], [(z, -y, right), (-z, -y, right)]),
        "zed": ([(0, -z, z)], [(z, 0, b - tw / 2), (-z, tw / 2 - b, 0)]),
        "tee": ([(0, -top, z)], [(z, -right, right)]),
        "cruciform": ([(0, -top, 0), (0, 0, top)], [(0, -right, right)]),
        "angle": ([(-y, -z, top)], [(-z, -y, right)]),
        "rhs": ([(-y, -z, z), (y, -z, z)], [(z, -y, y), (-z, -y, y)]),
        "lipped_channel": ([(-y, -z, z), (y, top - c, z), (y, -z, c - top)], [(z, -y, y), (-z, -y, y)]),
        "hat": ([(-y, -z, z), (y, -z, z)], [(z, -y, y), (-z, y, foot), (-z, -foot, -y)]),
    }[shape]
    midline = [((at, low), (at, high), tw) for at, low, high in uprights]
    midline += [((low, at), (high, at), tf) for at, low, high in levels]
    heights, places = {at for at, *_ in levels}, {at for at, *_ in uprights}
    solid = [
        ((at, low + tf / 2 * (low in heights)), (at, high - tf / 2 * (high in heights)), tw)
        for at, low, high in uprights
    ]
    solid += [
        ((low - tw / 2 * (low in places), at), (high + tw / 2 * (high in places), at), tf)
        for at, low, high in levels
    ]
    assert inner > 0
    return midline, solid


def _ring(random, size, count):
    angles = (np.arange(count) + random.uniform(-0.3, 0.3, count)) * 2 * np.pi / count
    stretch = random.uniform(0.5, 1.5)
    return [(size * stretch * np.cos(angle), size / stretch * np.sin(angle)) for angle in angles]


def _drawn(kind, random, h, t):
    if kind == "chain":  # it turns less than a full circle, and so cannot cross itself
        count = random.integers(2, 6)
        headings = random.uniform(0, 2 * np.pi) + np.cumsum(
            random.uniform(0.7, 1.1, count) * random.choice([1, 1, -1], count)
        )
        steps = random.uniform(0.25, 0.6, (count, 1)) * h * np.c_[np.cos(headings), np.sin(headings)]
        return chain([(0.0, 0.0), *map(tuple, np.cumsum(steps, axis=0))], t)
    if kind == "cells_at_tips":
        b, a, thick = h * random.uniform(0.5, 1), h * random.uniform(0.15, 0.3), t * random.uniform(0.7, 1.3)
        walls = chain([(b, h / 2), (0, h / 2), (0, -h / 2), (b, -h / 2)], t)
        for z, inward in ((h / 2, -a), (-h / 2, a)):
            walls += chain([(b, z), (b + a, z), (b + a, z + inward), (b, z + inward), (b, z)], thick)
        return walls
    if kind == "mirrored_cell":
        top, foot, ear = (
            h * random.uniform(0.1, 0.6),
            h * random.uniform(0.1, 0.6),
            h * random.uniform(0.1, 0.4),
        )
        walls = chain([(top, h), (foot, 0), (-foot, 0), (-top, h)], t)
        return walls + chain([(-top - ear, h), (top + ear, h)], t * random.uniform(0.7, 2))
    ring = _ring(random, h / 2, random.integers(3, 6))
    walls = [(a, b, t * random.uniform(0.7, 1.4)) for a, b in pairwise([*ring, ring[0]])]
    fins = ring[: 2 * (kind == "cell_with_fins")]
    return walls + [(a, tuple(np.multiply(a, random.uniform(1.3, 2))), t) for a in fins]


def specimen(kind, seed, slenderness=(7, 45)):
    """`slenderness` bounds the depth over the thickness."""
    random = np.random.default_rng([KINDS.index(kind), seed])
    h = random.uniform(60, 200)
    t = h / np.exp(random.uniform(*np.log(slenderness)))
    if kind in DRAWINGS:
        walls = _drawn(kind, random, h, t * (0.5 if kind == "cells_at_tips" else 1))
        return Specimen(None, {}, walls, walls)
    if kind == "tube":
        angles = np.linspace(0, 2 * np.pi, 49)
        walls = chain([((h - t) / 2 * np.cos(angle), (h - t) / 2 * np.sin(angle)) for angle in angles], t)
        return Specimen(kind, {"d": h, "t": t}, walls, walls)
    b = max(h * np.exp(random.uniform(np.log(0.3), np.log(1.8))), 4.5 * t)
    tw, tf = (t, t) if "t" in SHAPES[kind].dimensions else t * random.uniform(0.6, 1.4, 2)
    narrow, c = b * random.uniform(0.5, 1), max(tw, tf) + h * random.uniform(0.1, 0.25)
    sizes = {"h": h, "b": b, "t": t, "tw": tw, "tf": tf, "c": c, "r": 0}
    sizes |= {"b_top": b, "b_bottom": narrow, "tf_top": tf, "tf_bottom": tf}
    own = {name: sizes[name] for name in SHAPES[kind].dimensions}
    return Specimen(kind, own, *_built_in(kind, h, b, tw, tf, narrow, c))
