"""The polygons of a section that is given by its outline."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from sweep.compute.member import Member
from sweep.report.section_drawing.outline import Polygon, Stretch
from sweep.sections.outlines.outline import rings_of

_PAST_FACE = 1.3  # a band is this much thicker than its wall, to take in the faces of a curved one


def kept(member: Member, stretches: Iterable[Stretch]) -> list[Polygon]:
    """The outline, less what these stretches lose at their faces."""
    assert member.section.outline is not None
    thinned = [stretch for stretch in stretches if stretch.factor < 1 and stretch.node is None]
    cores = shapely.union_all(list(_bands(member, thinned)))
    wholes = shapely.union_all(list(_bands(member, [each._replace(factor=_PAST_FACE) for each in thinned])))
    return rings_of(member.section.outline.polygon.difference(wholes.difference(cores)))


def covered(member: Member, stretches: Iterable[Stretch]) -> list[Polygon]:
    """The material that these stretches stand for."""
    assert member.section.outline is not None
    bands = _bands(member, [each._replace(factor=_PAST_FACE) for each in stretches])
    return rings_of(member.section.outline.polygon.intersection(shapely.union_all(list(bands))))


def _bands(member: Member, stretches: Iterable[Stretch]) -> Iterator[shapely.Polygon]:
    """The length of its wall that each stretch lies along; for a joint, a disc round its node."""
    assert member.geometry is not None
    nodes = np.array(member.geometry.nodes, float)
    for strip, factor, node, index in stretches:
        wall, ends = member.geometry.walls[index], np.reshape(strip[:4], (2, 2))
        if node is not None:
            yield shapely.Point(nodes[node]).buffer(
                np.linalg.norm(ends - nodes[node], axis=1).max() + strip.t0 / 2
            )
            continue
        run = nodes[wall.end] - nodes[wall.start]
        shares = np.clip((ends - nodes[wall.start]) @ run / (run @ run), 0, 1)[:, None]
        half = (
            factor * (wall.t0 + shares * (wall.t1 - wall.t0)) * run[::-1] * (0.5, -0.5) / np.linalg.norm(run)
        )
        middle = nodes[wall.start] + shares * run
        if (band := shapely.MultiPoint(np.vstack([middle + half, middle - half])).convex_hull).area:
            yield band
