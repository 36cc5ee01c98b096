"""The outline of a solid section: its points, read and checked."""

import hashlib
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import shown

Points = NDArray[np.float64]  # of shape (n, 2): y and z

MAX_POINTS = 50_000
MAX_HOLES = 200
MAX_COORDINATE = 1e9  # mm; farther out, the numbers have too few digits for a wall
MAX_SLENDERNESS = 10_000  # the perimeter over the mean thickness, which decides the size of the mesh


class Outline:
    """One piece of material. Its first ring runs anticlockwise, and the others, its holes, clockwise."""

    def __init__(self, outer: Any, holes: Any = None, name: str = "") -> None:
        if isinstance(outer, shapely.MultiPolygon) and len(outer.geoms) == 1:
            outer = outer.geoms[0]
        if holes is not None and not isinstance(holes, list | tuple | np.ndarray):
            raise InputError(f"section.holes: expected a list of lists of [y, z], not {shown(holes)}")
        holes = [] if holes is None else list(holes)
        if isinstance(outer, shapely.Polygon):
            outer, holes = outer.exterior, [*outer.interiors, *holes]
        check_limit(len(holes), MAX_HOLES, "holes", "section.holes")
        rings = [_ring(outer, "section.outline")]
        rings += [_ring(hole, f"section.holes[{index}]") for index, hole in enumerate(holes)]
        check_limit(sum(map(len, rings)), MAX_POINTS, "points", "section.outline")
        self.rings = tuple(
            ring if (signed_area(ring) > 0) == (index == 0) else ring[::-1]
            for index, ring in enumerate(rings)
        )
        self.name = name
        _check_material(self.polygon)
        content = b"ring".join(ring.tobytes() for ring in self.rings)
        self.digest = hashlib.sha256(content).hexdigest()

    @property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.rings[0], self.rings[1:])

    def to_dict(self) -> dict[str, Any]:
        outer, *holes = (ring.tolist() for ring in self.rings)
        return {"outline": outer} | ({"holes": holes} if holes else {})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Outline) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)


def signed_area(ring: Points) -> float:
    """Positive for a ring that runs anticlockwise."""
    return float(cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum()) / 2


def cross(one: Points, other: Points) -> Any:
    return one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0]


def length_of(vectors: Points) -> Any:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def rings_of(shape: Any) -> list[Points]:
    """The rings of any shapely geometry's polygons, with the material on their left and no repeated end."""
    parts = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
    rings = shapely.get_rings(shapely.orient_polygons(parts)) if parts else ()
    return [shapely.get_coordinates(ring)[:-1] for ring in rings]


def mean_thickness(polygon: shapely.Polygon) -> float:
    """That of a thin wall with the same area and perimeter."""
    return float(2 * polygon.area / polygon.length)


def place_text(point: Sequence[float] | Points) -> str:
    """Such as "(12.5, -3)", for a message."""
    return f"({round(float(point[0]), 4) + 0.0:.7g}, {round(float(point[1]), 4) + 0.0:.7g})"


def _ring(given: Any, place: str) -> Points:
    if isinstance(given, shapely.Polygon) and not given.interiors:
        given = given.exterior
    if isinstance(given, shapely.LineString):
        given = shapely.get_coordinates(given)
    if isinstance(given, shapely.Geometry):
        raise InputError(f"{place}: expected one polygon, not a {given.geom_type}; a section is one piece")
    try:
        points = np.asarray(given)
    except ValueError:
        points = np.empty(0)
    if points.dtype.kind not in "iuf" or points.ndim != 2 or points.shape[1] != 2:
        raise InputError(f"{place}: expected a list of [y, z], as numbers in mm, not {shown(given)}")
    check_limit(len(points), MAX_POINTS, "points", place)
    points = points.astype(np.float64) + 0.0
    if not (np.abs(points) <= MAX_COORDINATE).all():
        raise InputError(f"{place}: a coordinate is not a finite number below {MAX_COORDINATE:g} mm")
    points = points[(points != np.roll(points, -1, axis=0)).any(axis=1)]
    if len(points) < 3:
        raise InputError(f"{place}: needs at least three different points")
    return np.asarray(points)


def _check_material(polygon: shapely.Polygon) -> None:
    if not polygon.is_valid:
        reason = shapely.is_valid_reason(polygon)
        found = re.search(r"\[(\S+) (\S+)\]", reason)
        near = f" near {place_text([float(found[1]), float(found[2])])}" if found else ""
        causes = {"Hole lies": "a hole lies outside it", "Holes are": "one hole lies in another"}
        cause = causes.get(reason[:9], "it crosses or touches itself or a hole")
        raise InputError(f"section.outline: {cause}{near}")
    if not polygon.boundary.is_simple:
        raise InputError("section.outline: a hole touches it or another hole, so a wall has no thickness")
    if polygon.length > MAX_SLENDERNESS * mean_thickness(polygon):
        raise InputError(
            f"section.outline: too thin; the perimeter may be {MAX_SLENDERNESS:,} times the mean thickness"
        )
