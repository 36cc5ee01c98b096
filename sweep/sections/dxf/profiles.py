"""Sorts closed loops into profiles and their holes, and finds what is doubtful. Lengths are in mm."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from sweep.sections.dxf.loops import WIDEST_GAP, Linework
from sweep.sections.outlines.outline import length_of, mean_thickness, place_text

HAIRLINE = 0.3  # the widest slit that is reported
_ROUNDING = 0.02  # a gap that is closed without a word
_LETTER = (25.0, 0.03)  # a loop below this area and this share of the largest is lettering or an arrowhead
_FRAME = (150.0, 40.0)  # a rectangle at least this large, and this thick round what it holds, is a border
_ON_LINE = 0.05


class Doubt(NamedTuple):
    text: str
    is_fatal: bool = False


def find_profiles(loops: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    """By falling area. A loop in a profile is a hole, and a loop in a hole is another profile."""
    inside: dict[int, list[int]] = {index: [] for index in range(-1, len(loops))}
    tree = shapely.STRtree(loops)
    for index, loop in enumerate(loops):
        around = [n for n in sorted(tree.query(loop), reverse=True) if n < index]
        holders = (n for n in around if loop.difference(loops[n]).area < 1e-3 * loop.area)
        inside[next(holders, -1)].append(index)

    def material(index: int) -> shapely.Polygon:
        holes = shapely.get_parts(shapely.union_all([loops[n] for n in inside[index]]))
        return shapely.Polygon(loops[index].exterior, [hole.exterior for hole in holes])

    profiles, waiting = [], list(inside[-1])
    for index in waiting:  # grows as it is read
        profile, holes = material(index), inside[index]
        if holes and _is_border(profile):
            waiting += holes
            continue
        profiles.append(profile)
        if any(_may_be_framed(material(hole), profile) for hole in holes):
            waiting += holes  # both readings are offered
        else:
            waiting += [island for hole in holes for island in inside[hole]]
    profiles.sort(key=lambda profile: (-round(profile.area, 4), profile.bounds))
    least = min(_LETTER[0], _LETTER[1] * profiles[0].area) if profiles else 0.0
    return [profile for profile in profiles if profile.area >= least]


def _is_border(profile: shapely.Polygon) -> bool:
    box = profile.envelope
    is_rectangle = shapely.Polygon(profile.exterior).area > 0.9999 * box.area
    is_large = min(sides(profile)) >= _FRAME[0] and mean_thickness(profile) >= _FRAME[1]
    return bool(is_rectangle and is_large and profile.area > 0.5 * box.area)


def _may_be_framed(hole: shapely.Polygon, profile: shapely.Polygon) -> bool:
    """Whether a hole looks like a profile, and the loop round it like a box or a circumscribing circle."""
    is_convex = shapely.Polygon(profile.exterior).area > 0.999 * profile.convex_hull.area
    is_thin_walled = hole.area < 0.7 * hole.convex_hull.area
    return bool(is_convex and is_thin_walled and hole.area < 0.8 * profile.area)


def sides(shape: shapely.Geometry) -> tuple[float, float]:
    left, bottom, right, top = shape.bounds
    return right - left, top - bottom


def open_loops(linework: Linework) -> list[shapely.LineString]:
    """The loose chains that nearly close round more than a letter, the longest first."""
    chains = [chain for chain in linework.loose if _opening(chain) < 0.12 * chain.length]
    return sorted((c for c in chains if c.convex_hull.area > 4 * _LETTER[0]), key=lambda chain: -chain.length)


def _opening(chain: shapely.LineString) -> float:
    return float(length_of(np.subtract(chain.coords[0], chain.coords[-1])))


def open_text(chain: shapely.LineString) -> str:
    start, end = place_text(chain.coords[0]), place_text(chain.coords[-1])
    return f"is open between {start} and {end}; only gaps up to {WIDEST_GAP} mm are closed"


def doubts(
    profile: shapely.Polygon, linework: Linework, broken: Sequence[shapely.LineString], is_named: bool
) -> Iterator[Doubt]:
    """`broken` are the centre lines and hidden lines; `is_named` says that the user picked this profile."""
    core = profile.buffer(-_ON_LINE)
    shapely.prepare(core)
    within = []
    for chain in linework.loose:
        hull = chain.convex_hull
        if hull.area > 1 and core.intersects(chain) and chain.intersection(core).length > 0.9 * chain.length:
            yield Doubt(f"a loop inside the profile {open_text(chain)}", True)
        elif hull.intersection(profile).area > 0.3 * profile.area and not core.intersects(chain):
            is_loop = _opening(chain) < 0.9 * chain.length and not profile.interiors
            yield Doubt(f"a loop round the profile {open_text(chain)}", is_loop and not is_named)
        elif core.contains(chain):
            within.append(chain)
    for chain in open_loops(linework)[:1]:
        yield Doubt(f"a loop {open_text(chain)}", not is_named and chain.convex_hull.area > profile.area / 4)
    if linework.loose and not profile.interiors and profile.area > 0.8 * profile.convex_hull.area:
        round_it = profile.exterior.buffer(0.25 * min(sides(profile)))
        if shapely.length(shapely.intersection(linework.loose, round_it)).sum() > profile.length:
            place = place_text(max(linework.loose, key=lambda chain: chain.length).coords[0])
            yield Doubt(
                f"it is read as a solid bar; if the lines round it, as at {place}, are its outside, "
                "close them"
            )
    within += [line for line in broken if core.contains(line)]
    edges = [loop.exterior for loop in linework.loops if core.intersects(loop.exterior)]
    if within := within + [edge for edge in edges if edge.intersection(core).length > 0.25 * edge.length]:
        place = place_text(within[0].coords[0])
        yield Doubt(f"lines inside the material, as at {place}, are left out; if they are a hole, close them")
    gaps = [gap for gap in linework.gaps if gap.width > _ROUNDING]
    if gaps := [gap for gap in gaps if profile.boundary.dwithin(shapely.Point(gap.place), gap.width)]:
        widest = max(gaps, key=lambda gap: gap.width)
        others = f", and {len(gaps) - 1} more" * (len(gaps) > 1)
        yield Doubt(f"closed a gap of {widest.width:.2g} mm at {place_text(widest.place)}{others}")
    if slits := _slits(profile):
        yield Doubt(
            f"a hairline slit, under {HAIRLINE} mm wide, cuts a wall at {' and '.join(slits[:5])}. "
            "It is kept, and lowers It; if the real profile is joined there, mend the drawing"
        )


def _slits(profile: shapely.Polygon) -> list[str]:
    """The places where filling a hairline would close a cell."""
    filled = profile.buffer(HAIRLINE / 2, join_style="mitre").buffer(-HAIRLINE / 2, join_style="mitre")
    rings = shapely.get_rings(shapely.get_parts(filled))
    if len(rings) <= 1 + len(profile.interiors):
        return []
    added = shapely.get_parts(filled.difference(profile.buffer(1e-3)))
    return [place_text(a.centroid.coords[0]) for a in added if shapely.dwithin(rings, a, 0.01).sum() > 1]
