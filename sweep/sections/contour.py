"""The outer perimeter and the circumscribing circle of any section, for many rows at once.

Points are complex numbers here: y + z·i.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from sweep.engine.branching import Split, Value
from sweep.sections.geometry import Geometry
from sweep.sections.graph import links_of
from sweep.sections.section import Section

# The corners on the outside of a built-in shape that have the radius r.
_ROUNDED = {"i": 4, "mono_i": 4, "cruciform": 4, "rhs": 4, "channel": 2, "zed": 2, "tee": 2, "angle": 1}
_MOST_STEPS = 100


def perimeter(section: Section, geometry: Geometry, values: Mapping[str, Value]) -> Value:
    """Round the outside, which is what is anodised or painted. The faces of closed cells do not count."""
    if section.outline:
        return section.outline.polygon.exterior.length
    if section.shape == "tube":
        return math.pi * values["d"]
    corners = _outer_corners(geometry)
    sharp = np.abs(corners - np.roll(corners, 1, axis=0)).sum(axis=0)
    rounded = _ROUNDED.get(section.shape or "")
    return sharp - rounded * (2 - math.pi / 2) * values["r"] if rounded else sharp


def circle_diameter(geometry: Geometry) -> Value:
    """Of the least circle round the section."""
    if geometry.solid is None:
        return 2 * _enclosing_radius(_outer_corners(geometry))
    fibres = geometry.solid.fibres  # all of one radius
    return 2 * (_enclosing_radius(_stacked([fibre.y + 1j * fibre.z for fibre in fibres])) + fibres[0].radius)


def _stacked(values: Sequence[Value]) -> Value:
    is_one_row = all(getattr(value, "ndim", 0) == 0 for value in values)
    return np.array(values if is_one_row else np.broadcast_arrays(*values))


def _outer_corners(geometry: Geometry) -> Value:
    """The corners of the outer faces of the walls, in order. Where two faces meet they are mitred."""
    nodes = [node.y + 1j * node.z for node in geometry.nodes]
    loop, *others = _loops(geometry, nodes)
    if others:  # the outer one alone runs clockwise
        areas = [
            sum(np.imag(np.conj(nodes[a] - nodes[0]) * (nodes[b] - nodes[0])) for a, b, _ in each)
            for each in (loop, *others)
        ]
        loop = (loop, *others)[_same_in_all_rows(_stacked(areas).argmin(axis=0)[None])[0]]
    walls, count, following = geometry.walls, len(loop), [*range(1, len(loop)), 0]
    table = [nodes[b] for _, b, _ in loop] + [nodes[b] - nodes[a] for a, b, _ in loop]
    table += [walls[step[2]].t_at(step[end]) for end in (1, 0) for step in loop]
    stacked = _stacked(table)
    at, way, t_end, t_start = stacked.reshape(4, count, *stacked.shape[1:])
    length, half, next_half = np.abs(way), t_end.real / 2, t_start.real[following] / 2
    u = way / length
    v = u[following]
    turn = u * np.conj(v)
    cos, sin = turn.real, turn.imag
    inverse = np.where(np.abs(sin) > 1e-9, 1 / np.where(sin == 0, 1, sin), 0.0)  # 0 in line, and at a tip
    most = 2 * np.maximum(half, next_half)
    least = np.where(cos < 0, -np.minimum(length, length[following]), -most)
    past = np.clip((next_half - half * cos) * inverse, least, most)  # of the face, beyond its node
    short = np.clip((half - next_half * cos) * inverse, least, most)  # of the next face, before that node
    corners = np.stack([at + u * (past + 1j * half), at + v * (1j * next_half - short)], axis=1)
    return corners.reshape(2 * count, *stacked.shape[1:])


def _loops(geometry: Geometry, nodes: Sequence[Value]) -> Iterator[list[tuple[int, int, int]]]:
    """Each way along the left faces of the walls, as steps of (node, node, wall)."""
    following = {}
    for node, links in enumerate(links_of(geometry.ends)):
        if len(links) > 2:
            first, *others = (nodes[end] - nodes[node] for end, _, _ in links)
            angles = _stacked([np.angle(-way / first) for way in others])
            links = [links[0], *(links[1 + n] for n in _same_in_all_rows(angles.argsort(axis=0)))]
        for index, (start, wall, _) in enumerate(links):
            following[start, node, wall] = (node, *links[index - 1][:2])
    while following:
        loop = [next(iter(following))]
        while (step := following.pop(loop[-1])) != loop[0]:
            loop.append(step)
        yield loop


def _same_in_all_rows(numbers: Value) -> list[int]:
    """The first axis holds a list of whole numbers for each row."""
    first = numbers.reshape(len(numbers), -1)[:, 0]
    if not (agrees := (np.moveaxis(numbers, 0, -1) == first).all(axis=-1)).all():
        raise Split(agrees)
    return [int(number) for number in first]


def _enclosing_radius(points: Value) -> Value:
    """Elzinga and Hearn's method: the farthest point joins those that hold the circle, until none is out."""
    shape, points = points.shape[1:], (points - points[0]).reshape(len(points), -1)
    rows = np.arange(points.shape[1])
    held, centre, radius = (
        np.zeros((3, len(rows)), complex),
        np.zeros(len(rows), complex),
        np.zeros(len(rows)),
    )
    for _ in range(_MOST_STEPS):
        distances = np.abs(points - centre)
        if not (is_open := distances.max(axis=0) > radius * (1 + 1e-12)).any():
            break
        new = points[distances.argmax(axis=0), rows]
        pairs = np.array([*((a, a) for a in held), *combinations(held, 2)])
        a, b = pairs[:, 0] - new, pairs[:, 1] - new
        twice_area = 2 * np.imag(np.conj(a) * b)
        in_line = np.abs(twice_area) <= 1e-10 * np.abs(a * b)
        through_three = 1j * (a * np.abs(b) ** 2 - b * np.abs(a) ** 2) / np.where(in_line, 1, twice_area)
        centres = new + np.where(in_line, a / 2, through_three)
        radii = np.maximum(np.abs(centres[:, None] - held).max(axis=1), np.abs(centres - new))
        best = radii.argmin(axis=0)
        held = np.where(is_open, [new, *pairs[best, :, rows].T], held)
        centre, radius = (
            np.where(is_open, centres[best, rows], centre),
            np.where(is_open, radii[best, rows], radius),
        )
    return np.abs(points - centre).max(axis=0).reshape(shape)
