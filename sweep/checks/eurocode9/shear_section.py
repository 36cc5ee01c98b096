"""Hands the walls of one group of geometries to the kernels of shear, and takes the shear area out."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.kinds import Edge, Stiffening
from kernels.eurocode9.shear_panels import PANEL, PIECE, WALL, Panels
from kernels.eurocode9.shear_resistance import (
    ALONG,
    ALONG_RESULTS,
    SHEAR_IN,
    SUMS,
    TWIST,
    Scratch,
    shear_resistances,
)
from kernels.mechanics.moments import MOMENTS, STRIP
from kernels.mechanics.shear_flow import WALL_STRESS
from kernels.mechanics.torsion import FLOW, NUMBER, TORSION, Graph, TorsionScratch
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import lanes
from sweep.checks.finite_strips.corners import sharpened
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Wanted, fields
from sweep.sections.geometry import Geometry, Part, Plates, Point
from sweep.sections.graph import Ends, joints, links_of, table
from sweep.sections.welds import WeldedPlates


def name_along(name: str, axis: str) -> str:
    return f"V{axis}_Rd" if name == "V_Rd" else f"{name}_{axis}"


RESISTANCES = (
    *(name_along(name, axis) for axis in "yz" for name in ALONG_RESULTS),
    *("T_Rd", "Wt_haz", "Wt_buckling", "is_i_or_channel"),
)

_NAMED_ALONG = {axis: lanes(*(name_along(name, axis) for name in fields(ALONG))) for axis in "yz"}
_GONE = 1e-6  # what is left of a wall that is taken out, so that no area is zero


@lru_cache(maxsize=256)
def _junctions(ends: Ends) -> NDArray[np.int64]:
    pairs = [
        (wall, sign < 0, other, other_sign < 0)
        for links in links_of(ends)
        for _, wall, sign in links
        for _, other, other_sign in links
        if other != wall
    ]
    return table(pairs, 4)


def _walls_of(part: Part, plates: Plates) -> Sequence[int]:
    """The plate itself, without ribs and lips. A rounded corner of a built-in shape lies in its walls."""
    if part.walls or part.stiffening == Stiffening.CURVED:
        return part.walls
    pieces = (plates.pieces[number] for number in part.pieces)
    walls = list(dict.fromkeys(piece.wall for piece in pieces if not piece.shared))
    return walls[:1] if part.stiffening == Stiffening.LIP else walls


def _is_round(part: Part) -> bool:
    return part.stiffening == Stiffening.TUBE and not part.caution


def _panels(batch: Batch, geometry: Geometry, layout: WeldedPlates, rho_o_haz: Value) -> Panels:
    plates = layout.plates
    flats = [
        (piece, np.where(softened, rho_o_haz, 1.0))
        for piece, softened in zip(plates.pieces, layout.softened, strict=True)
        if layout.welds and piece.node is None
    ]
    sizes = [(part.b, part.t, part.c, part.factor) for part in plates.parts]
    return Panels(
        batch.read_each(STRIP, geometry.midline()),
        batch.scratch(WALL, len(geometry.walls)),
        _junctions(geometry.ends),
        batch.read_each(PIECE, [(*piece.strip, haz) for piece, haz in flats]),
        table([(piece.wall,) for piece, _ in flats], 1),
        batch.read_each(PANEL, [*sizes, ()]),
        table([(part.edge == Edge.INTERNAL, part.stiffening, _is_round(part)) for part in plates.parts], 3),
        table([(n, wall) for n, part in enumerate(plates.parts) for wall in _walls_of(part, plates)], 2),
    )


def resistances(geometry: Geometry, layout: WeldedPlates, values: Values, wanted: Wanted) -> Values:
    """`values` has the fields of SHEAR_IN, `sin_p`, and `rho_o_haz` if there are welds."""
    if not any(map(_is_round, layout.plates.parts)):  # hw runs through rounded corners too
        geometry = geometry._replace(nodes=sharpened(geometry.nodes, geometry.walls, to_faces=True))
    batch, tables, count = Batch(), joints(geometry.ends), len(geometry.walls)
    twist = TorsionScratch(
        batch.scratch(FLOW, count),
        batch.scratch(NUMBER, len(geometry.nodes)),
        batch.scratch(NUMBER, tables.matrix_size),
        batch.scratch(NUMBER, len(tables.rows)),
        batch.scratch(TORSION),
    )
    results = batch.run(
        shear_resistances,
        batch.read(SHEAR_IN, values),
        _panels(batch, geometry, layout, values.get("rho_o_haz")),
        Graph(*tables),
        Scratch(batch.scratch(MOMENTS), twist, batch.scratch(WALL_STRESS, count), batch.scratch(SUMS)),
        *(batch.write(_NAMED_ALONG[axis], wanted).view(ALONG) for axis in "yz"),
        batch.write(TWIST, wanted),
    )
    return results | {"is_i_or_channel": 1.0 * _is_i_or_channel(geometry)}


def _is_i_or_channel(geometry: Geometry) -> Any:
    """One web, with a flange square to it at either end: on both sides, or on the same side."""
    links = links_of(geometry.ends)
    inner = [wall for wall in geometry.walls if len(links[wall.start]) > 1 and len(links[wall.end]) > 1]
    if len(inner) != 1 or len(links[inner[0].start]) != len(links[inner[0].end]) or len(geometry.walls) > 5:
        return np.False_
    nodes, ends = geometry.nodes, inner[0][:2]
    web = nodes[ends[1]].minus(nodes[ends[0]]).unit()
    arms = [
        nodes[tip].minus(nodes[end]).unit() for end in ends for tip, _, _ in links[end] if tip not in ends
    ]
    is_square = sum(np.abs(web.dot(arm)) for arm in arms) < 0.05
    return is_square & ((len(arms) == 4) | (arms[0].dot(arms[1]) > 0))


def without_shear_area(geometry: Geometry, layout: WeldedPlates, along: Point) -> WeldedPlates:
    """The flanges alone: a wall within 45° of the force is taken out, and a flatter one in part."""
    plates, kept = layout.plates, []
    rounds = {wall for part in plates.parts if _is_round(part) for wall in _walls_of(part, plates)}
    for number, wall in enumerate(geometry.walls):
        cos = geometry.nodes[wall.end].minus(geometry.nodes[wall.start]).unit().dot(along)
        kept.append(_GONE if number in rounds else np.maximum(1 - 2 * cos * cos, _GONE))
    pieces = [
        piece._replace(strip=piece.strip._replace(weight=piece.strip.weight * kept[piece.wall]))
        for piece in plates.pieces
    ]
    return layout._replace(plates=plates._replace(pieces=pieces))
