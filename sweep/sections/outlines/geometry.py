"""The geometry of an outline: its midline, with the solid's own material and clear widths."""

from collections import Counter
from functools import cache, lru_cache, partial

import numpy as np
import shapely

from kernels.eurocode9.kinds import Stiffening
from sweep.sections.drawn.parts import find_plates
from sweep.sections.geometry import Correction, Fibre, Geometry, Part, Plates, Point, Solid
from sweep.sections.outlines.analysis import Analysis, analyse
from sweep.sections.outlines.outline import Outline

_LEAST_IT = 0.75  # share of the midline's It, below which the midline overrates Wt too


@lru_cache(maxsize=256)
def outline_geometry(outline: Outline) -> Geometry:
    found = analyse(outline)
    hull = shapely.get_coordinates(outline.polygon.convex_hull)[:-1]
    strips, fibres = [piece.strip for piece in found.pieces], [Fibre(y, z) for y, z in hull]
    solid = Solid(strips, fibres, Correction, found.rounding)
    return Geometry(found.nodes, found.walls, cache(partial(_plates, found)), solid)


def outline_constants(outline: Outline, at_face: bool, of_midline: dict[str, float]) -> dict[str, float]:
    """The constants of the solid. Wt, and the thinnest wall, come from those of its midline."""
    found = analyse(outline)
    values = dict(found.constants)
    y, z = (np.array(outline.rings[0] if at_face else found.nodes) - (values["y_gc"], values["z_gc"])).T
    cos, sin, face = values["cos_p"], values["sin_p"], 0.0 if at_face else of_midline["t_min"] / 2
    u, v = y * cos + z * sin, z * cos - y * sin
    extents = {"top_p": v, "bottom_p": -v, "right_p": u, "left_p": -u}
    values |= {name: max(face, distances.max()) for name, distances in extents.items()}
    values["Wel_y"] = values["Iy"] / max(face, np.abs(z).max())
    values["Wel_z"] = values["Iz"] / max(face, np.abs(y).max())
    least = _LEAST_IT if len(found.walls) > 1 else 1.0  # a bar gets It/t
    values["Wt"] = of_midline["Wt"] * min(1.0, values["It"] / (least * of_midline["It"]))
    return values


def _plates(found: Analysis, clear: bool) -> Plates:
    """The parts of the midline. A joint is thinned only by a plate that runs through it."""
    plates = find_plates(found.nodes, found.walls, clear)
    parts = []
    for part in plates.parts:
        walls = {plates.pieces[piece].wall for piece in part.pieces}
        ends = Counter(node for index in part.walls for node in found.walls[index][:2])
        pieces = tuple(
            number
            for number, (piece, joint) in enumerate(zip(found.pieces, found.joint_of, strict=True))
            if (piece.wall in walls if joint is None else ends[joint] > 1)
        )
        if clear and part.b > 0 and part.stiffening not in (Stiffening.CURVED, Stiffening.TUBE):
            part = _clear_of_fillets(part, found)
        parts.append(part._replace(pieces=pieces))
    return plates._replace(pieces=found.pieces, parts=parts)


def _clear_of_fillets(part: Part, found: Analysis) -> Part:
    """Moves each edge of a part that lies within a joint to where the flat begins (6.1.4.3)."""
    edges, b = [part.root, part.tip], part.b
    for side, (edge, other) in enumerate(((part.root, part.tip), (part.tip, part.root))):
        for index in part.walls:
            wall = found.walls[index]
            ends = found.nodes[wall.start], found.nodes[wall.end]
            for (node, far), joint in zip((ends, ends[::-1]), found.joints[index], strict=True):
                way, place, chord = far.minus(node).unit(), edge.minus(node), other.minus(edge)
                is_on_wall = abs(way.cross(place)) < 0.05 * wall.t and -0.05 * wall.t < way.dot(place) < joint
                if is_on_wall and way.dot(chord) > 0.9 * chord.norm() and edges[side] is edge:
                    edges[side], b = Point(*node.along(way, joint)), b - (joint - way.dot(place))
    return part._replace(root=edges[0], tip=edges[1], b=b) if b > 0 else part
