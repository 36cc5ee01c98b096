"""Midlines for the tests of the finite strips, and the same sections in cufsm-rs-py."""

from contextlib import suppress
from itertools import pairwise

import numpy as np
import pytest

from sweep.checks.finite_strips import LOADS, section_modes
from sweep.engine.branching import Refused
from sweep.sections.drawn import drawn_geometry
from sweep.sections.geometry import Geometry, Point, Wall
from tests.sections.drawn.drawings import section

E, NU = 70_000.0, 0.3
PLATE = np.pi**2 * E / (12 * (1 - NU**2))  # σcr is k·PLATE·(t/b)²
UPRIGHT = {"E": E, "cos_p": 1.0, "sin_p": 0.0}


def drawn(nodes, walls):
    """A wall is (start, end, t) or (start, end, t0, t1). Any number may be an array."""
    points = [Point(np.asarray(y, float), np.asarray(z, float)) for y, z in nodes]
    return Geometry(
        points, [Wall(*wall[:2], np.float64(wall[2]), np.float64(wall[-1])) for wall in walls], None
    )


def path(nodes, t, closed=False):
    return drawn(nodes, [(n, (n + 1) % len(nodes), t) for n in range(len(nodes) - (not closed))])


def lipped(h=150, b=60, c=15, t=2):
    return path([(b, c), (b, 0), (0, 0), (0, h), (b, h), (b, h - c)], t)


def circle(radius, t, facets, angle=360):
    turns = np.radians(np.linspace(0, angle, facets + 1))[: facets + (angle < 360)]
    return path([(radius * np.cos(turn), radius * np.sin(turn)) for turn in turns], t, closed=angle == 360)


def rounded(corners, r, facets):
    """The points of a path whose inner corners, all square, are rounded."""
    points = [corners[0]]
    for before, at, after in zip(*(np.array(corners[n:], float) for n in range(3)), strict=False):
        back, on = ((other - at) / np.linalg.norm(other - at) for other in (before, after))
        turns = np.linspace(0, np.pi / 2, facets + 1)
        points += [at + r * (back * (1 - np.sin(turn)) + on * (1 - np.cos(turn))) for turn in turns]
    return [*points, corners[-1]]


def cut(geometry, shares):
    """Each wall cut at these shares of its width, which run from 0 to 1."""
    nodes, walls = [np.array(node) for node in geometry.nodes], []
    for start, end, t0, t1 in geometry.walls:
        numbers = [start, *range(len(nodes), len(nodes) + len(shares) - 2), end]
        nodes += [nodes[start] + share * (nodes[end] - nodes[start]) for share in shares[1:-1]]
        stations = zip(numbers, t0 + (t1 - t0) * np.array(shares), strict=True)
        walls += [(one, other, t, next_t) for (one, t), (other, next_t) in pairwise(stations)]
    return drawn(nodes, walls)


def random_sections(kind, count):
    """The walls of seeded drawings that are sound, each with its generator."""
    for seed in range(count):
        random = np.random.default_rng(seed)
        walls = kind(random)
        with suppress(Refused):
            midline_of(walls)
            yield walls, random


def midline_of(walls):
    return drawn_geometry(section(walls), {})


def modes_of(geometry, load="N"):
    return section_modes(geometry, UPRIGHT, [load])[load]


def gradient(load):
    return None if load == "N" else LOADS[load]


_BOX = [(0, 0), (60, 0), (160, 0), (160, 80), (60, 80), (0, 80)]
_RING = [(n, (n + 1) % 6, 2) for n in range(6)]
SECTIONS = {
    "lipped channel": lipped(),
    "zed with sloping lips": path([(-70, 10), (-60, 0), (0, 0), (0, 150), (50, 150), (60, 140)], 1.5),
    "tapered tee": drawn([(-50, 0), (0, 0), (50, 0), (0, -90)], [(1, 0, 6, 2), (1, 2, 6, 2), (1, 3, 4, 1.5)]),
    "two cells": drawn(_BOX, [*_RING, (1, 4, 1.2)]),
    "box with a fin and a stocky nib": drawn([*_BOX, (60, 130), (60, -3)], [*_RING, (4, 6, 3), (1, 7, 5)]),
    "slit tube": circle(40, 2.5, 20, angle=340),
}


def peer_signature(geometry, half_waves, load, strips):
    """The stresses of cufsm-rs-py, with this many strips in a wall. Without it, the test is skipped."""
    library = pytest.importorskip("cufsm_rs")
    mesh = cut(geometry, np.linspace(0, 1, strips + 1))
    points = np.array(mesh.nodes)
    model = library.Model(
        prop=[[1, E, E, NU, NU, E / (2 + 2 * NU)]],
        node=[[n + 1, *point, 1, 1, 1, 1, 1] for n, point in enumerate(points)],
        elem=[[n + 1, wall.start + 1, wall.end + 1, wall.t, 1] for n, wall in enumerate(mesh.walls)],
    )
    if load != "N":
        found = library.section_properties(model)
        inertia = [[found.Izz, found.Ixz], [found.Ixz, found.Ixx]]
        stresses = (points - [found.xcg, found.zcg]) @ np.linalg.solve(inertia, LOADS[load])
        model.node[:, 7] = stresses / stresses.max()
    return np.array(library.strip(model, list(half_waves), neigs=1).load_factors)[:, 0]
