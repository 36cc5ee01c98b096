"""Lays out the heat-affected zones of longitudinal welds (6.1.6.3), and finds the welded parts.

A zone runs from the weld along the midline of every wall, across junctions. A butt weld lies at its point. A
fillet weld at a junction lies on each wall there, at the place where the faces of the walls meet.
"""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.codes.welding import haz_width, heat_path_factor
from sweep.engine.branching import Value, decide, require
from sweep.sections.geometry import Geometry, Piece, Plates, Point, Strip, greatest, least
from sweep.sections.graph import links_of
from sweep.status import Status

_TIP_REACH = 3  # times b_haz
_CORNER = math.sin(math.radians(35))  # walls that turn by less are the facets of one curved wall

Interval = tuple[Value, Value]


class _Line(NamedTuple):
    start: Point
    direction: Point
    length: Value

    def position(self, point: Point) -> Value:
        return point.minus(self.start).dot(self.direction)


class Weld(NamedTuple):
    places: dict[int, Value]  # the walls from which the zone spreads, and the distance from their start
    touches: dict[int, Value]  # the walls that the weld is on or at the edge of, and in which rows
    b_haz: Value
    kind: str = "butt"  # as it is laid out: with the user's own b_haz, every weld lies at its point
    paths: int = 2  # along which the heat flows away


class WeldedPlates(NamedTuple):
    """`plates` with its pieces cut at the limits of the zones."""

    plates: Plates
    softened: Sequence[Value]  # for each piece, the rows in which it lies in a zone
    welded: Sequence[Value]  # for each part
    welds: Sequence[Weld] = ()


def without_welds(plates: Plates) -> WeldedPlates:
    return WeldedPlates(plates, [False] * len(plates.pieces), [False] * len(plates.parts))


def with_welds(
    geometry: Geometry,
    plates: Plates,
    points: Sequence[Point],
    b_haz: Value | None,
    tig: Value,
    softens_outstands: bool,
    kinds: Sequence[str | None] = (),
) -> WeldedPlates:
    """Cut the plates at the limits of the zones. A weld of no kind is a fillet at a junction or corner."""
    lines = _lines(geometry)
    welds = [_place_weld(geometry, lines, point, b_haz, tig) for point in points]
    if b_haz is None:
        welds = [_of_kind(geometry, lines, weld, kind) for weld, kind in zip_longest(welds, kinds)]
    reach = _reach(geometry, lines, welds, 1)
    whole = _softened_outstands(geometry, plates, lines, welds) if softens_outstands and b_haz is None else {}
    zones = [
        _zones(geometry, index, line, welds, reach, whole.get(index, False))
        for index, line in enumerate(lines)
    ]
    pieces: list[Piece] = []
    softened: list[Value] = []
    cut_into = []
    for piece in plates.pieces:
        if piece.node is None:
            cuts = _cut(piece.strip, lines[piece.wall], zones[piece.wall])
        else:
            cuts = [(piece.strip, reach[piece.node] > 0)]
        cut_into.append(range(len(pieces), len(pieces) + len(cuts)))
        pieces += [piece._replace(strip=strip) for strip, _ in cuts]
        softened += [soft for _, soft in cuts]
    parts, welded = [], []
    for part in plates.parts:
        parts.append(part._replace(pieces=tuple(new for old in part.pieces for new in cut_into[old])))
        covered = [plates.pieces[old] for old in part.pieces]
        walls = {piece.wall for piece in [piece for piece in covered if not piece.shared] or covered}
        rows = (weld.touches[wall] for weld in welds for wall in walls & weld.touches.keys())
        welded.append(reduce(np.logical_or, rows, False))
    return WeldedPlates(Plates(pieces, parts), softened, welded, welds)


def check_welds(geometry: Geometry, points: Sequence[Point]) -> None:
    """Refuse the rows in which a weld is not on the section."""
    lines = _lines(geometry)
    for point in points:
        _place_weld(geometry, lines, point, 0.0, False)


def _lines(geometry: Geometry) -> list[_Line]:
    spans = [
        (geometry.nodes[wall.start], geometry.nodes[wall.end].minus(geometry.nodes[wall.start]))
        for wall in geometry.walls
    ]
    return [_Line(start, span.unit(), span.norm()) for start, span in spans]


def _place_weld(
    geometry: Geometry, lines: list[_Line], point: Point, b_haz: Value | None, tig: Value
) -> Weld:
    along = [np.clip(line.position(point), 0, line.length) for line in lines]
    away = [
        point.minus(line.start.along(line.direction, s)).norm() for line, s in zip(lines, along, strict=True)
    ]
    thickness = [
        wall.t0 + (wall.t1 - wall.t0) * s / line.length
        for wall, line, s in zip(geometry.walls, lines, along, strict=True)
    ]
    nearest, rounding = least(away), geometry.solid.rounding if geometry.solid else 0.0
    on_section = reduce(
        np.logical_or, (gap <= t * (1 + 1e-9) + rounding for gap, t in zip(away, thickness, strict=True))
    )
    detail = f"no wall passes through [{np.ravel(point.y)[0]:g}, {np.ravel(point.z)[0]:g}]"
    require(on_section, Status.WELD_OFF_SECTION, detail)
    own = [index for index, gap in enumerate(away) if decide(gap <= nearest + 1e-7 * thickness[index])]
    own_thickness = greatest(thickness[index] for index in own)
    near = {
        index: (gap <= np.maximum(thickness[index], own_thickness) * (1 + 1e-9)) | (index in own)
        for index, gap in enumerate(away)
    }
    touches = {index: rows for index, rows in near.items() if np.any(rows)}
    if b_haz is None:
        b_haz = haz_width(_mean_thickness([(thickness[index], rows) for index, rows in touches.items()]), tig)
        require(~np.isnan(b_haz), Status.NO_HAZ_WIDTH)
    return Weld({index: along[index] for index in own}, touches, b_haz)


def _of_kind(geometry: Geometry, lines: list[_Line], weld: Weld, kind: str | None) -> Weld:
    """The weld, moved to the faces and with the width for its heat paths if it is a fillet weld."""
    if kind == "butt":
        return weld
    links = links_of(geometry.ends)
    for index, s in weld.places.items():
        wall = geometry.walls[index]
        for node, gap in ((wall.start, s), (wall.end, lines[index].length - s)):
            joined = [each for _, each, _ in links[node]]
            thickest = greatest(geometry.walls[each].t_at(node) for each in joined)
            if len(joined) < 2 or not decide(gap <= thickest * (1 + 1e-9)):
                continue
            if places := _where_faces_meet(geometry, lines, node, joined):
                b_haz = weld.b_haz * heat_path_factor(len(joined))
                return Weld(places, weld.touches | dict.fromkeys(joined, True), b_haz, "fillet", len(joined))
    return weld._replace(b_haz=weld.b_haz * heat_path_factor(2), kind="fillet") if kind else weld


def _where_faces_meet(
    geometry: Geometry, lines: list[_Line], node: int, joined: list[int]
) -> dict[int, Value]:
    """On each wall of a junction, the place where it leaves the others. Empty if the walls run in line."""
    walls = geometry.walls
    outward = {each: 1.0 if walls[each].start == node else -1.0 for each in joined}
    places, is_junction = {}, len(joined) > 2
    for own in joined:
        clear: Value = 0.0
        for other in set(joined) - {own}:
            one, two = lines[own].direction, lines[other].direction
            sin, cos = np.abs(one.cross(two)), one.dot(two) * outward[own] * outward[other]
            if decide((sin >= _CORNER) | (cos > 0)):
                face = (walls[other].t_at(node) + walls[own].t_at(node) * cos) / (
                    2 * np.maximum(sin, _CORNER)
                )
                clear, is_junction = np.maximum(clear, face), True
        clear = np.minimum(clear, lines[own].length)
        places[own] = clear if outward[own] > 0 else lines[own].length - clear
    return places if is_junction else {}


def _mean_thickness(walls: list[tuple[Value, Value]]) -> Value:
    """A plate that runs through a joint may count once or twice; the wider zone is taken."""
    mean = sum(t * rows for t, rows in walls) / sum(1.0 * rows for _, rows in walls)
    thinnest = least([np.where(rows, t, np.inf) for t, rows in walls])
    return np.maximum(mean, (thinnest + greatest([t * rows for t, rows in walls])) / 2)


def _reach(geometry: Geometry, lines: list[_Line], welds: list[Weld], times: float) -> list[Value]:
    """For each node, how much of `times`·b_haz is left there."""
    links = links_of(geometry.ends)
    reach: list[Value] = [0.0] * len(geometry.nodes)
    shortcut = geometry.solid.shortcut if geometry.solid else 0.0
    offers = []
    for weld in welds:
        for index, s in weld.places.items():
            wall, width = geometry.walls[index], times * weld.b_haz
            offers += [(wall.start, width - s), (wall.end, width - (lines[index].length - s))]
    for node, left in offers:  # grows as it is read
        left = np.where(left > 1e-9, left + shortcut, 0.0)
        if np.any(left > reach[node]):
            reach[node] = np.maximum(reach[node], left)
            offers += [(other, reach[node] - lines[wall].length) for other, wall, _ in links[node]]
    return reach


def _softened_outstands(
    geometry: Geometry, plates: Plates, lines: list[_Line], welds: list[Weld]
) -> dict[int, Value]:
    """The walls of the outstands whose tip is near a weld, and in which rows."""
    reach = _reach(geometry, lines, welds, _TIP_REACH)
    links = links_of(geometry.ends)
    tips: dict[int, Value] = {}
    for node, joined in enumerate(links):
        if len(joined) == 1:
            tips[joined[0][1]] = tips.get(joined[0][1], False) | (reach[node] > 0)
    whole = dict(tips)
    for part in plates.parts:
        if part.edge != Edge.INTERNAL and part.stiffening == Stiffening.NONE:
            walls = {plates.pieces[piece].wall for piece in part.pieces}
            rows = reduce(np.logical_or, (tips[wall] for wall in walls & tips.keys()), False) & (part.b > 0)
            whole |= {wall: whole.get(wall, False) | rows for wall in walls}
    return whole


def _zones(
    geometry: Geometry, index: int, line: _Line, welds: list[Weld], reach: list[Value], whole: Value
) -> list[Interval]:
    """The softened stretches of one wall, in order and apart. They run on past its ends, into the corners."""
    wall, zones = geometry.walls[index], []
    own = [
        (weld.places[index] - weld.b_haz, weld.places[index] + weld.b_haz)
        for weld in welds
        if index in weld.places
    ]
    if np.any(reach[wall.start] > 0) or np.any(whole):
        zones.append(
            (-np.inf, np.where(whole, np.inf, np.where(reach[wall.start] > 0, reach[wall.start], -np.inf)))
        )
    if own:
        # Starts and ends may be sorted apart: the union stays the same.
        starts, ends = (np.sort(np.broadcast_arrays(*side), axis=0) for side in zip(*own, strict=True))
        zones += zip(starts, ends, strict=True)
    last = np.where(reach[wall.end] > 0, line.length - reach[wall.end], np.inf)
    apart: list[Interval] = []
    reached: Value = -np.inf
    for low, high in zones:
        start = np.maximum(np.minimum(low, last), reached)
        reached = np.maximum(np.minimum(high, last), start)
        apart.append((start, reached))
    return [*apart, (np.maximum(last, reached), np.inf)] if np.any(reach[wall.end] > 0) else apart


def _cut(strip: Strip, line: _Line, zones: list[Interval]) -> list[tuple[Strip, Value]]:
    if not zones:
        return [(strip, False)]
    first, last = line.position(Point(strip.y0, strip.z0)), line.position(Point(strip.y1, strip.z1))
    length = np.maximum(last - first, 1e-300)
    limits = [0.0, *(np.clip((limit - first) / length, 0, 1) for zone in zones for limit in zone), 1.0]
    cuts = []
    for number in range(len(limits) - 1):
        low, high = limits[number], limits[number + 1]
        if np.any(high > low):
            (y0, z0, t0), (y1, z1, t1) = _between(strip, low), _between(strip, high)
            cuts.append((Strip(y0, z0, y1, z1, t0, t1, strip.weight), number % 2 == 1))
    return cuts or [(strip, False)]


def _between(strip: Strip, share: Value) -> tuple[Value, Value, Value]:
    t = strip.t0 if strip.t0 is strip.t1 else strip.t0 + share * (strip.t1 - strip.t0)
    return strip.y0 + share * (strip.y1 - strip.y0), strip.z0 + share * (strip.z1 - strip.z0), t
