"""Writes the number of each flat part beside it."""

import math
from collections import defaultdict

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from sweep.compute.member import Member
from sweep.report.charts.look import INK, MUTED, SMALL_SIZE
from sweep.report.member.wording import MOST_NUMBERED, numbered_parts
from sweep.sections.geometry import Part

_PLACES = (0.5, 0.35, 0.65, 0.2, 0.8)  # along a part, in the order of preference
_CROWD = 20  # parts
_Array = NDArray[np.float64]


def numbers_drawn(member: Member) -> dict[int, int]:
    """The numbers of the parts, by their index. In a crowd, only those that are in class 3 or 4 somehow."""
    numbers = numbered_parts(member)
    if len(numbers) <= _CROWD:
        return numbers
    cases = member.cases.values()
    slender = {
        n: number for n, number in numbers.items() if any(case.parts[n]["part_class"] > 2 for case in cases)
    }
    return slender if len(slender) <= MOST_NUMBERED else {}


def number_parts(member: Member, ax: Axes, point: float) -> None:
    """`point` is the size in mm of a printer's point. Each number goes where it has most room."""
    numbers = numbers_drawn(member)
    if member.layout is None:
        return
    strips = np.array([list(map(float, piece.strip)) for piece in member.layout.plates.pieces])
    centroid = np.array([member.working["y_gc"], member.working["z_gc"]])
    taken = [centroid, np.array([member.working["y_sc"], member.working["z_sc"]])]
    taken += [np.array(weld, float) for weld in member.welds]
    together = defaultdict(list)
    for index, number in numbers.items():
        part = member.layout.plates.parts[index]
        ends = frozenset((round(float(y), 3), round(float(z), 3)) for y, z in (part.root, part.tip))
        together[ends].append((number, part))
    for parts in together.values():
        text, part = ", ".join(str(number) for number, _ in parts), parts[0][1]
        half = np.array([2.6 * len(text) + 1, 4.5]) * point
        places = _places(member, part, strips, half, point)

        def merit(rank: int, places: list[tuple[_Array, _Array]] = places, half: _Array = half) -> float:
            foot, place = places[rank]
            others = np.linalg.norm(np.array(taken) - place, axis=1).min() - half.max() - 2 * point
            on_axis = np.abs(place - centroid).min() < 6 * point
            inward = np.linalg.norm(place - centroid) < np.linalg.norm(foot - centroid)
            room = min(float(_clearance(strips, place)), others, 6 * point) / point
            return float(room - 0.03 * rank - 0.5 * inward - on_axis)

        foot, place = places[max(range(len(places)), key=merit)]
        taken.append(place)
        ax.annotate(
            text,
            (foot[0], foot[1]),
            (place[0], place[1]),
            ha="center",
            va="center",
            fontsize=SMALL_SIZE,
            color=INK,
            arrowprops={"arrowstyle": "-", "lw": 0.5, "color": MUTED, "shrinkA": 0, "shrinkB": 0},
            bbox={"boxstyle": "round,pad=0.08", "fc": "white", "ec": "none"},
            zorder=8,
            gid="part-number",
        )


def _places(
    member: Member, part: Part, strips: _Array, half: _Array, point: float
) -> list[tuple[_Array, _Array]]:
    """Where a leader may touch the part, and where its number would then stand."""
    root, tip = np.array(part.root, float), np.array(part.tip, float)
    own = strips[list(part.pieces)] if part.pieces else strips  # a wall within a joint has none
    places = []
    for share in _PLACES:
        feet = _nearest(own, root + share * (tip - root))
        index = int(np.linalg.norm(feet - root - share * (tip - root), axis=1).argmin())
        run = own[index, 2:4] - own[index, :2]
        foot, across = feet[index], np.array([-run[1], run[0]]) / (math.hypot(*run) + 1e-300)
        if member.section.shape == "rhs" and part.stiffening:  # a rounded corner
            across = np.sign(root) / math.sqrt(2)
            foot = root - across * float(part.c) * (math.sqrt(2) - 1)
        for normal in (across, -across):
            face = foot + normal * float(part.t) / 2
            places.append((face, face + normal * (6 * point + np.abs(normal) @ half)))
    return places


def _nearest(strips: _Array, place: _Array) -> _Array:
    """On the midline of each strip."""
    start, run = strips[:, :2], strips[:, 2:4] - strips[:, :2]
    share = np.clip(((place - start) * run).sum(axis=1) / ((run * run).sum(axis=1) + 1e-300), 0, 1)
    return np.asarray(start + share[:, None] * run)


def _clearance(strips: _Array, place: _Array) -> float:
    return float((np.linalg.norm(_nearest(strips, place) - place, axis=1) - strips[:, 4] / 2).min())
