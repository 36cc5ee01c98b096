"""The polygons of a section: all its material, what of it is effective, and what welding has softened.

A region is a list of polygons that may overlap. They run anticlockwise, and a hole runs clockwise.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.checks.eurocode9.effective_section import orientation
from sweep.compute.member import Member, StressCase
from sweep.sections.geometry import Strip

Polygon = NDArray[np.float64]  # of shape (corners, 2)

_QUARTER = np.linspace(0, math.pi / 2, 25)
_QUADRANTS = ((-1, -1), (1, -1), (1, 1), (-1, 1))  # in the order of the nodes of an rhs


class Stretch(NamedTuple):
    """A length of one piece, with the share of its thickness that counts."""

    strip: Strip
    factor: float = 1.0
    node: int | None = None  # of a fillet
    wall: int = 0


def gross(member: Member) -> list[Polygon]:
    assert member.geometry is not None
    if member.section.outline:
        return list(member.section.outline.rings)
    if member.section.shape == "tube":
        radius, turn = member.working["d"] / 2, np.linspace(0, 2 * math.pi, 181)
        return [_arc(radius, turn), _arc(radius - member.working["t"], turn)[::-1]]
    if member.section.shape == "rhs":
        outer, inner = zip(*(_rhs_corner(member, node) for node in range(4)), strict=True)
        return [np.concatenate(outer), np.concatenate(inner)[::-1]]
    solid = member.geometry.solid
    strips = [strip for strip in solid.strips if strip.weight == 1] if solid else member.geometry.midline()
    fillets = (
        [piece for piece in member.geometry.plates(True).pieces if piece.node is not None] if solid else []
    )
    stretches = [Stretch(_plain(piece.strip), 1.0, piece.node) for piece in fillets]
    return _region(member, [*(Stretch(_plain(strip)) for strip in strips), *stretches])


def effective(member: Member, case: StressCase) -> list[Polygon]:
    """In bending only the compressed length of a piece is thinned for local buckling."""
    assert member.layout is not None
    stretches = []
    for piece, worked in zip(member.layout.plates.pieces, case.pieces, strict=True):
        strip, thinned = _plain(piece.strip), min(worked["rho"], worked["haz"])
        first, last = (_stress(member, case, *end) for end in (strip[:2], strip[2:4]))
        if first * last >= 0 or piece.node is not None or thinned == worked["haz"]:
            stretches.append(
                Stretch(strip, thinned if first + last > 0 else worked["haz"], piece.node, piece.wall)
            )
            continue
        cut = first / (first - last)
        for span, stress in (((0, cut), first), ((cut, 1), last)):
            stretches.append(
                Stretch(_between(strip, *span), thinned if stress > 0 else worked["haz"], None, piece.wall)
            )
    if member.section.outline:
        from sweep.report.section_drawing.solid import kept  # it loads shapely

        return kept(member, stretches)
    return _region(member, stretches)


def softened(member: Member) -> list[Polygon]:
    pieces = zip(member.layout.plates.pieces, member.layout.softened, strict=True) if member.layout else ()
    stretches = [Stretch(_plain(p.strip), 1.0, p.node, p.wall) for p, soft in pieces if soft]
    if member.section.outline:
        from sweep.report.section_drawing.solid import covered

        return covered(member, stretches)
    return _region(member, stretches)


def upward(member: Member, case: StressCase) -> NDArray[np.float64]:
    """The unit vector towards the compressed side."""
    assert case.bending is not None
    turned = orientation({name: np.asarray(value) for name, value in member.working.items()}, case.bending)
    return np.array([turned["up_y"], turned["up_z"]])


def _plain(strip: Strip) -> Strip:
    return Strip(*map(float, strip))


def _stress(member: Member, case: StressCase, y: float, z: float) -> float:
    """Positive in compression."""
    if case.bending is None:
        return 1.0
    offset = (y - member.working["y_gc"], z - member.working["z_gc"])
    return float(upward(member, case) @ offset) - case.results["neutral_axis"]


def _between(strip: Strip, low: float, high: float) -> Strip:
    start, end = np.array([strip.y0, strip.z0, strip.t0]), np.array([strip.y1, strip.z1, strip.t1])
    (y0, z0, t0), (y1, z1, t1) = start + low * (end - start), start + high * (end - start)
    return Strip(y0, z0, y1, z1, t0, t1, strip.weight)


def _region(member: Member, stretches: Iterable[Stretch]) -> list[Polygon]:
    real = [each for each in stretches if math.dist(each.strip[:2], each.strip[2:4]) > 1e-9]
    walls, fillets = [s for s in real if s.node is None], [s for s in real if s.node is not None]
    if member.section.shape == "tube":
        polygons = [_sector(member, stretch) for stretch in walls]
    elif member.section.shape == "rhs" and fillets:
        polygons = list(_rounded_box(member, walls, fillets))
    else:
        polygons = [*map(_trapezium, walls), *_fillets(member, fillets)]
    if member.section.shape is None:
        polygons += _mitres(walls)
    return [polygon if area(polygon) >= 0 else polygon[::-1] for polygon in polygons]


def area(polygon: Polygon) -> float:
    y, z = polygon.T
    return float(y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2


def _trapezium(stretch: Stretch) -> Polygon:
    strip = stretch.strip
    start, end = np.array(strip[:2]), np.array(strip[2:4])
    across = _left_of(end - start) * stretch.factor / 2
    return np.array(
        [
            start - across * strip.t0,
            end - across * strip.t1,
            end + across * strip.t1,
            start + across * strip.t0,
        ]
    )


def _left_of(direction: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray(np.array([-direction[1], direction[0]]) / math.hypot(*direction))


def _arc(radius: float, angles: NDArray[np.float64]) -> Polygon:
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])


def _fillets(member: Member, stretches: Sequence[Stretch]) -> Iterator[Polygon]:
    """Each lies between a level and an upright wall. One or more strips stand for it."""
    assert member.geometry is not None
    nodes, factors = np.array(member.geometry.nodes, float), {}
    for strip, factor, node, _ in stretches:
        side, up = np.sign(np.add(strip[:2], strip[2:4]) / 2 - nodes[node])
        factors[node, side, up] = factor
    for (node, *towards), factor in factors.items():
        faces = np.zeros(2)
        for wall in member.geometry.walls:
            if node in wall[:2]:
                faces[np.abs(nodes[wall.end] - nodes[wall.start]).argmin()] = wall.t / 2
        shape = np.vstack([[0, 0], 1 - _arc(1, _QUARTER)]) * member.working["r"] * math.sqrt(factor)
        yield nodes[node] + (faces + shape) * towards


def _sector(member: Member, stretch: Stretch) -> Polygon:
    strip, t = stretch.strip, member.working["t"]
    middle, half = (member.working["d"] - t) / 2, stretch.factor * t / 2
    # A strip has the area of its sector, and is centred on it.
    sweep = strip.weight * math.dist(strip[:2], strip[2:4]) * strip.t0 / (middle * t)
    centre = math.atan2(strip.z0 + strip.z1, strip.y0 + strip.y1)
    angles = centre + sweep * np.linspace(-0.51, 0.51, 13)
    return np.vstack([_arc(middle + half, angles), _arc(middle - half, angles)[::-1]])


def _rhs_corner(member: Member, node: int) -> tuple[Polygon, Polygon]:
    """The outer and the inner face round one corner, anticlockwise."""
    h, b, tw, tf, r = (member.working[name] for name in ("h", "b", "tw", "tf", "r"))
    quadrant, angles = np.array(_QUADRANTS[node]), _QUARTER + math.pi * (1 + node / 2)
    inner = max(r - max(tw, tf), 0.0)
    return (
        quadrant * (b / 2 - r, h / 2 - r) + _arc(r, angles),
        quadrant * (b / 2 - tw - inner, h / 2 - tf - inner) + _arc(inner, angles),
    )


def _rounded_box(member: Member, walls: Sequence[Stretch], fillets: Sequence[Stretch]) -> Iterator[Polygon]:
    """The walls end where the corners begin; a corner is a band between its two faces."""
    outer, inner = _rhs_corner(member, 2)
    y_flat, z_flat = min(outer[-1, 0], inner[-1, 0]), min(outer[0, 1], inner[0, 1])
    for wall in walls:
        along, flat = (0, y_flat) if wall.strip.z0 == wall.strip.z1 else (1, z_flat)
        polygon = _trapezium(wall)
        polygon[:, along] = np.clip(polygon[:, along], -flat, flat)
        yield polygon
    outer, inner = (np.vstack([(face[0, 0], z_flat), face, (y_flat, face[-1, 1])]) for face in (outer, inner))
    for node, factor in {each.node: each.factor for each in fillets if each.node is not None}.items():
        middle, half = (outer + inner) / 2, (outer - inner) / 2 * factor
        yield np.vstack([middle + half, (middle - half)[::-1]]) * _QUADRANTS[node]


def _mitres(walls: Sequence[Stretch]) -> Iterator[Polygon]:
    """Fills the outside of each corner of a drawing."""
    leaving = defaultdict(list)
    for (y0, z0, y1, z1, t0, t1, _), factor, *_ in walls:
        leaving[round(y0, 6), round(z0, 6)].append((math.atan2(z1 - z0, y1 - y0), factor * t0 / 2))
        leaving[round(y1, 6), round(z1, 6)].append((math.atan2(z0 - z1, y0 - y1), factor * t1 / 2))
    for node, ends in leaving.items():
        ends.sort()
        for (one, half), (other, other_half) in zip(ends, [*ends[1:], ends[0]], strict=True):
            if (other - one) % (2 * math.pi) > math.pi + 1e-3:
                directions = _arc(1, np.array([one, other]))
                faces = np.array([_left_of(directions[0]) * half, -_left_of(directions[1]) * other_half])
                past = np.linalg.solve(np.column_stack([-directions[0], directions[1]]), faces[1] - faces[0])
                tips = faces - directions * np.clip(past, 0, 2 * max(half, other_half))[:, None]
                yield node + np.array([(0, 0), faces[0], *tips, faces[1]])
