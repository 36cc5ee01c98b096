"""Families of extrusions that may distort, each with the range of its dimensions in mm."""

import itertools
from typing import NamedTuple

import numpy as np

import sweep

RESISTANCES = ["N_c_Rd", "N_b_Rd", "My_Rd", "M_b_Rd", "Mz_Rd"]


class Family(NamedTuple):
    section: object
    ranges: dict
    grown: tuple = ()  # the lips, ribs, grooves, flanges and kinks

    def seeded(self, count, seed=0):
        random = np.random.default_rng(seed)
        return {name: np.exp(random.uniform(*np.log(ends), count)) for name, ends in self.ranges.items()}


def drawing(*lines):
    """From lines of (thickness, point, point, ...), whose points are texts such as "b/2, h"."""
    points = list(dict.fromkeys(point for _, *along in lines for point in along))
    walls = [
        [points.index(a), points.index(b), t] for t, *along in lines for a, b in itertools.pairwise(along)
    ]
    return sweep.Section(nodes=[point.split(", ") for point in points], walls=walls)


def mirrored(*lines):
    """These lines, and their images in the z axis."""

    def image(point):
        y, z = point.split(", ")
        return point if y == "0" else f"-({y}), {z}"

    return drawing(*dict.fromkeys([*lines, *((t, *map(image, along)) for t, *along in lines)]))


def trough(*lines):
    """A web on the y axis, two flanges that rise from it, and these lines at the right flange's tip."""
    return mirrored(("t", "0, 0", "b/2, 0", "b/2, h"), *lines)


def box(*top):
    """A box whose top wall is made of these lines, from "b/2, h" to the axis."""
    return mirrored(("t", "0, 0", "b/2, 0", "b/2, h"), *top)


_T = {"t": (1.2, 5)}
_WALLS = {"tw": (1.2, 6), "tf": (2, 10)}
_TROUGH = {"b": (70, 160), "h": (45, 120)} | _T
_BOX = {"b": (70, 220), "h": (45, 160)} | _T

FAMILIES = {
    "i": Family("i", {"h": (60, 320), "b": (14, 200)} | _WALLS, ("b",)),
    "mono_i": Family(
        "mono_i",
        {"h": (80, 260), "b_top": (8, 160), "b_bottom": (8, 160), "tw": (1.5, 6), "t": (3, 9)},
        ("b_top", "b_bottom"),
    ),
    "channel": Family("channel", {"h": (50, 260), "b": (8, 110)} | _WALLS, ("b",)),
    "zed": Family("zed", {"h": (50, 260), "b": (8, 110)} | _WALLS, ("b",)),
    "tee": Family("tee", {"h": (40, 160), "b": (10, 160)} | _WALLS, ("b",)),
    "angle": Family("angle", {"h": (40, 150), "b": (8, 150)} | _T, ("b",)),
    "rhs": Family("rhs", {"h": (50, 320), "b": (25, 200)} | _WALLS),
    "lipped_channel": Family("lipped_channel", {"h": (85, 260), "b": (30, 120), "c": (5, 40)} | _T, ("c",)),
    "hat": Family("hat", {"h": (35, 160), "b": (30, 140), "c": (6, 50)} | _WALLS, ("c",)),
    "lips": Family(trough(("t", "b/2, h", "b/2 - c, h")), _TROUGH | {"c": (0.5, 32)}, ("c",)),
    "return_lips": Family(
        trough(("t", "b/2, h", "b/2 - c, h", "b/2 - c, h - d")),
        _TROUGH | {"c": (8, 30), "d": (0.5, 30)},
        ("d",),
    ),
    "rack": Family(
        trough(("t", "b/2, h", "b/2 - c, h", "b/2 - c, h + d")),
        _TROUGH | {"c": (1, 28), "d": (0.5, 50)},
        ("c", "d"),
    ),
    "forks": Family(trough(("t", "b/2 - c, h", "b/2, h", "b/2 + c, h")), _TROUGH | {"c": (0.5, 30)}, ("c",)),
    "tip_cells": Family(
        trough(("tc", "b/2, h", "b/2 + c, h", "b/2 + c, h + c", "b/2, h + c", "b/2, h")),
        _TROUGH | {"c": (7, 35), "tc": (1.2, 5)},
        ("c", "tc"),
    ),
    "kinked_flanges": Family(trough(("t", "b/2, h", "b/2 + d, h + 25")), _TROUGH | {"d": (0.1, 40)}, ("d",)),
    "ribbed_box": Family(
        box(("t", "b/2, h", "0, h"), ("t", "0, h", "0, h - c")), _BOX | {"c": (0.5, 35)}, ("c",)
    ),
    "two_ribs": Family(
        box(("t", "b/2, h", "b/6, h", "0, h"), ("t", "b/6, h", "b/6, h - c")), _BOX | {"c": (0.5, 35)}, ("c",)
    ),
    "grooved_box": Family(box(("t", "b/2, h", "10, h", "0, h - d")), _BOX | {"d": (0.1, 30)}, ("d",)),
    "ridged_box": Family(box(("t", "b/2, h", "0, h + d")), _BOX | {"d": (0.1, 50)}, ("d",)),
    "t_slot": Family(
        box(("t", "b/2, h", "12, h", "12, h - d", "0, h - d"), ("t", "12, h", "12 - c, h")),
        _BOX | {"d": (6, 25), "c": (0.5, 8)},
        ("c", "d"),
    ),
    "finned_box": Family(
        drawing(
            ("t", "0, 0", "b/2, 0", "b/2, -b", "-b/2, -b", "-b/2, 0", "0, 0"),
            ("tw", "0, 0", "0, h"),
            ("tf", "-c, h", "0, h", "c, h"),
        ),
        {"b": (40, 120), "h": (40, 160), "c": (1, 50)} | _T | _WALLS,
        ("c",),
    ),
    "planks": Family(
        mirrored(
            ("t", "0, 0", "b/2, 0", "1.5*b, 0", "2*b, 0"),
            *(("tw", f"{y}, 0", f"{y}, h") for y in ("b/2", "1.5*b")),
            *(("tf", f"{y} - c, h", f"{y}, h", f"{y} + c, h") for y in ("b/2", "1.5*b")),
        ),
        {"b": (55, 100), "h": (30, 100), "c": (1, 22), "t": (2, 4), "tw": (1.5, 4), "tf": (2, 5)},
        ("c",),
    ),
    "arc": Family(
        drawing(("t", *(f"R * sin({n / 7} * s / R), R * cos({n / 7} * s / R)" for n in range(-7, 8)))),
        {"R": (32, 600), "s": (40, 90)} | _T,
        ("R",),
    ),
}
