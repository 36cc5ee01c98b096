"""Shares the solid material of an outline among the walls and nodes of its midline.

Each share becomes the strip that has its area, centroid and second moments. So the effective section starts
from the outline's own A, I and Wpl, and loses material only where a wall is thinned or softened.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from sweep.sections.geometry import Piece, Strip
from sweep.sections.outlines.constants import Integrals
from sweep.sections.outlines.limbs import Limb
from sweep.sections.outlines.mesh import Numbers
from sweep.sections.outlines.outline import Points, cross, length_of, mean_thickness
from sweep.sections.outlines.tidying import Midline

_ALONG = 0.97  # the cosine of the angle up to which a limb lies along a wall


class Shares(NamedTuple):
    """A joint is a corner or a junction, up to the toes of its fillets."""

    pieces: list[Piece]
    joint_of: list[int | None]  # for each piece, the node of the joint that it is in
    joints: list[tuple[float, float]]  # how much of each wall, from its start and from its end, is joint


def share_material(polygon: shapely.Polygon, midline: Midline, limbs: Sequence[Limb]) -> Shares:
    walls = midline.limbs()
    degree = np.bincount(np.ravel([wall[:2] for wall in midline.walls]))
    spans = np.array([[_overlap(wall, limb) for limb in limbs] for wall in walls])
    overlaps = spans[..., 1] - spans[..., 0]
    joints = []
    for (start, end, _, _), wall, own in zip(midline.walls, walls, spans, strict=True):
        own = own[own[:, 1] - own[:, 0] > 0.05 * wall.t]
        low, high = (own.min(), own.max()) if len(own) else (wall.length / 2,) * 2
        joints.append((float(low * (degree[start] > 1)), float((wall.length - high) * (degree[end] > 1))))

    pieces, rest = [], polygon
    for limb, overlap in zip(limbs, overlaps.T, strict=True):
        if (
            limb.is_flat
            and overlap.max() > 0
            and (face := _face(limb)).difference(rest).area < 2e-3 * face.area
        ):
            index = int(overlap.argmax())
            flat = limb if limb.direction @ walls[index].direction > 0 else limb.reversed()
            pieces.append(Piece(Strip._make([*flat.start, *flat.end, flat.t0, flat.t1, 1.0]), index))
            rest = rest.difference(face.buffer(1e-4, join_style="mitre"))
    others = list(_remainder(polygon, rest, midline, joints))
    joint_of = [*[None] * len(pieces), *(joint for _, joint in others)]
    pieces += [piece for piece, _ in others]
    area = sum(s.weight * np.hypot(s.y1 - s.y0, s.z1 - s.z0) * (s.t0 + s.t1) / 2 for s, *_ in pieces)
    scale = polygon.area / area  # for what rounding has lost
    return Shares(
        [p._replace(strip=p.strip._replace(weight=p.strip.weight * scale)) for p in pieces], joint_of, joints
    )


def _overlap(wall: Limb, limb: Limb) -> tuple[float, float]:
    """From where to where a limb lies along a wall."""
    if abs(wall.direction @ limb.direction) < _ALONG:
        return 0.0, 0.0
    low, high = np.sort(
        np.clip((np.array([limb.start, limb.end]) - wall.start) @ wall.direction, 0, wall.length)
    )
    is_on_wall = limb.offset(wall.start + wall.direction * (low + high) / 2) < 0.45 * max(wall.t, limb.t)
    return (low, high) if is_on_wall else (0.0, 0.0)


def _face(flat: Limb) -> shapely.Polygon:
    across = flat.direction[::-1] * (0.5, -0.5)
    start, end = across * flat.t0, across * flat.t1
    return shapely.Polygon([flat.start - start, flat.start + start, flat.end + end, flat.end - end])


def _remainder(
    polygon: shapely.Polygon, rest: shapely.Geometry, midline: Midline, joints: Sequence[tuple[float, float]]
) -> Iterator[tuple[Piece, int | None]]:
    """What is no flat goes to the nearest wall, but a fillet to its node. Plastic axes divide them."""
    if rest.is_empty:
        return
    step, walls = max(mean_thickness(polygon) / 3, polygon.length / 20_000), midline.limbs()
    triangles = _triangles(rest, step)
    areas = np.abs(cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])) / 2
    sites = []  # rows of y, z, half the thickness, the wall, and the node of the joint or -1
    for index, (wall, (before, after)) in enumerate(zip(walls, joints, strict=True)):
        count, (start, end, _, _) = 4 * int(wall.length / step + 1), midline.walls[index]
        along = (np.arange(count) + 0.5) * wall.length / count
        joint = np.select([along < before, along > wall.length - after], [start, end], -1)
        places = wall.start + along[:, None] * wall.direction
        sites.append(np.column_stack([places, np.full((count, 2), (wall.t / 2, index)), joint]))
    table, centres, over = np.vstack(sites), triangles.mean(axis=1), Integrals(polygon)
    distance, nearest = KDTree(table[:, :2]).query(centres)
    half, wall_of, joint_of = table[nearest, 2:].T
    is_fillet = (joint_of >= 0) & (distance > 1.05 * half)
    sides = centres > [over.plastic(0)[0], over.plastic(1)[0]]
    keys = np.column_stack([np.where(is_fillet, -1, wall_of), joint_of, sides]).astype(int)
    kinds, share = np.unique(keys, axis=0, return_inverse=True)
    for number, (index, node, _, _) in enumerate(kinds.tolist()):
        own = share.ravel() == number
        if areas[own].sum() < 1e-6 * polygon.area:
            continue
        strip = _strip(triangles[own], areas[own], walls[index].direction if index >= 0 else None)
        piece = Piece(strip, index) if index >= 0 else Piece(strip, int(wall_of[own][0]), node)
        yield piece, node if node >= 0 else None


def _triangles(shape: shapely.Geometry, step: float) -> Points:
    """Small triangles that fill a shape, as an array of shape (n, 3, 2)."""
    parts = shapely.get_parts(shapely.constrained_delaunay_triangles(shapely.segmentize(shape, step)))
    triangles = shapely.get_coordinates(parts).reshape(-1, 4, 2)[:, :3]
    for _ in range(4):
        is_large = length_of(triangles - np.roll(triangles, 1, axis=1)).max(axis=1) > step
        if len(triangles) + 3 * is_large.sum() > 100_000:
            break
        large = triangles[is_large]
        quarters = [(large + large[:, [corner]]) / 2 for corner in range(3)]
        triangles = np.vstack([triangles[~is_large], *quarters, (large + np.roll(large, 1, axis=1)) / 2])
    return np.asarray(triangles)


def _strip(triangles: Points, areas: Numbers, along: Points | None) -> Strip:
    """The strip with the moments of these triangles, in a given direction or else that of their length."""
    centre = areas @ triangles.mean(axis=1) / areas.sum()
    middles = (triangles + np.roll(triangles, 1, axis=1)) / 2 - centre
    spread = np.einsum("n,nki,nkj->ij", areas, middles, middles) / (3 * areas.sum())
    along = np.linalg.eigh(spread)[1][:, 1] if along is None else along
    length, t = np.sqrt(
        12 * np.maximum([along @ spread @ along, np.trace(spread) - along @ spread @ along], 1e-12)
    )
    start, end = centre - along * length / 2, centre + along * length / 2
    return Strip(start[0], start[1], end[0], end[1], t, t, areas.sum() / (length * t))
