"""Solid outlines of the built-in shapes, and random dimensions for them, for finite-element checks.

Outlines have y to the right, z up and the origin at the centre of the bounding box.
"""

from itertools import pairwise

import numpy as np
from shapely import Polygon, affinity

ARC_SEGMENTS = 20


def _quarter_circle(before, corner, after, radius):
    """Points that replace a right-angled corner."""
    back = (before - corner) / np.linalg.norm(before - corner)
    ahead = (after - corner) / np.linalg.norm(after - corner)
    angles = np.linspace(0, np.pi / 2, ARC_SEGMENTS + 1)
    # Chords cut inside the arc. Moving the inner points outward gives the polygon the arc's exact area.
    inner_chords = ARC_SEGMENTS - 2
    swell = (np.sqrt(1 + inner_chords * np.pi / 2 / np.sin(angles[1])) - 1) / inner_chords
    radii = np.r_[radius, np.full(ARC_SEGMENTS - 1, radius * swell), radius]
    centre = corner + radius * (back + ahead)
    return centre - np.outer(radii * np.cos(angles), ahead) - np.outer(radii * np.sin(angles), back)


def _ring(corners):
    """Points of a closed ring whose corners are (y, z) if sharp and (y, z, radius) if rounded."""
    places = np.array([corner[:2] for corner in corners], dtype=float)
    points = []
    for index, corner in enumerate(corners):
        if len(corner) == 3 and corner[2] > 0:
            after = places[(index + 1) % len(places)]
            points.extend(_quarter_circle(places[index - 1], places[index], after, corner[2]))
        else:
            points.append(places[index])
    points = np.array(points)
    # An arc that takes up a whole side ends on its neighbour.
    return points[np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > 1e-9]


def _mirrored(half, y_sign, z_sign):
    return half + [(y_sign * y, z_sign * z, *radius) for y, z, *radius in reversed(half)]


def _doubly_mirrored(quarter):
    return _ring(_mirrored(_mirrored(quarter, -1, 1), 1, -1))


def mono_i(h, b_top, b_bottom, tw, tf_top, tf_bottom, r):
    bottom = [(b_bottom / 2, 0), (b_bottom / 2, tf_bottom), (tw / 2, tf_bottom, r)]
    top = [(tw / 2, h - tf_top, r), (b_top / 2, h - tf_top), (b_top / 2, h)]
    return Polygon(_ring(_mirrored(bottom + top, -1, 1)))


def i_section(h, b, tw, tf, r):
    return mono_i(h, b, b, tw, tf, tf, r)


def tee(h, b, tw, tf, r):
    return Polygon(_ring(_mirrored([(tw / 2, 0), (tw / 2, h - tf, r), (b / 2, h - tf), (b / 2, h)], -1, 1)))


def channel(h, b, tw, tf, r):
    return Polygon(_ring(_mirrored([(tw, h / 2 - tf, r), (b, h / 2 - tf), (b, h / 2), (0, h / 2)], 1, -1)))


def zed(h, b, tw, tf, r):
    top = [(tw / 2, h / 2 - tf, r), (b - tw / 2, h / 2 - tf), (b - tw / 2, h / 2), (-tw / 2, h / 2)]
    return Polygon(_ring(top + [(-y, -z, *radius) for y, z, *radius in top]))


def cruciform(h, b, tw, tf, r):
    return Polygon(_doubly_mirrored([(b / 2, tf / 2), (tw / 2, tf / 2, r), (tw / 2, h / 2)]))


def angle(h, b, t, r):
    return Polygon(_ring([(0, 0), (b, 0), (b, t), (t, t, r), (t, h), (0, h)]))


def rhs(h, b, tw, tf, r):
    hole = _doubly_mirrored([(b / 2 - tw, h / 2 - tf, max(r - max(tw, tf), 0))])
    return Polygon(_doubly_mirrored([(b / 2, h / 2, r)]), [hole])


def lipped_channel(h, b, c, t):
    top = h / 2
    half = [(t, top - t), (b - t, top - t), (b - t, top - c), (b, top - c), (b, top), (0, top)]
    return Polygon(_ring(_mirrored(half, 1, -1)))


def hat(h, b, c, tw, tf):
    inner = b / 2 - tw
    half = [(inner, h - tf), (inner, 0), (inner + c, 0), (inner + c, tf), (b / 2, tf), (b / 2, h)]
    return Polygon(_ring(_mirrored(half, -1, 1)))


def tube(d, t):
    return rhs(d, d, t, t, d / 2)


OUTLINES = {
    "i": i_section,
    "mono_i": mono_i,
    "tee": tee,
    "channel": channel,
    "zed": zed,
    "cruciform": cruciform,
    "angle": angle,
    "rhs": rhs,
    "lipped_channel": lipped_channel,
    "hat": hat,
    "tube": tube,
}


def outline(shape, parameters):
    """The shape as a polygon, centred on its bounding box."""
    polygon = OUTLINES[shape](**parameters)
    left, bottom, right, top = polygon.bounds
    return affinity.translate(polygon, -(left + right) / 2, -(bottom + top) / 2)


def graded(polygon, thinnest):
    """The polygon with points added towards the ends of each straight side.

    Quadratic elements are exact along a straight wall, so only ends and junctions need a fine mesh. A
    quality mesher grades the mesh from these points by itself.
    """
    offsets = thinnest * 0.06 * 2.5 ** np.arange(8)

    def points_of(ring):
        points = []
        for start, end in pairwise(np.array(ring.coords)):
            length = np.linalg.norm(end - start)
            straight = np.abs(end - start).min() < 1e-9 or length > 5 * thinnest
            fractions = offsets[(offsets < 0.4 * length) & straight] / length
            points.extend(start + np.outer(np.r_[0, fractions, 1 - fractions[::-1]], end - start))
        return points

    return Polygon(points_of(polygon.exterior), [points_of(hole) for hole in polygon.interiors])


def graded_outline(shape, parameters):
    thinnest = min(value for name, value in parameters.items() if name.startswith("t"))
    return graded(outline(shape, parameters), thinnest)


def random_dimensions(shape, rng, stockiest=1, slenderest=60, wall_ratio=3.5, largest_root=3.5):
    """Dimensions that lean to short limbs and unequal walls. The defaults span what is extruded.

    `stockiest` and `slenderest` bound a limb's clear width over its thickness. `wall_ratio` is the most by
    which adjoining walls differ, and `largest_root` the largest root radius over the thickest wall.
    """

    def between(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def clear(thickness):
        return max(round(thickness * stockiest * (slenderest / stockiest) ** (rng.uniform() ** 1.5), 1), 0.1)

    def contrast():
        return wall_ratio ** float(np.cos(rng.uniform(0, np.pi)))

    def radius(wanted, room):
        return float(np.floor(10 * min(wanted, room) + 1e-6) / 10)

    tf = round(between(3, 10), 1)
    tw = tf if rng.uniform() < 0.1 else round(tf * contrast(), 1)
    root = largest_root * max(rng.uniform(-0.2, 1), 0) ** 2
    r = root * max(tw, tf)
    web, outstand = clear(tw), clear(tf)
    walls = {"tw": tw, "tf": tf}
    match shape:
        case "i":
            size = {
                "h": web + 2 * tf,
                "b": 2 * outstand + tw,
                **walls,
                "r": radius(r, min(web / 2, outstand)),
            }
        case "channel" | "zed":
            size = {"h": web + 2 * tf, "b": outstand + tw, **walls, "r": radius(r, min(web / 2, outstand))}
        case "tee":
            size = {"h": web + tf, "b": 2 * outstand + tw, **walls, "r": radius(r, min(web, outstand))}
        case "cruciform":
            size = {"h": 2 * web + tf, "b": 2 * outstand + tw, **walls, "r": radius(r, min(web, outstand))}
        case "mono_i":
            tf_bottom = max(round(tw / contrast(), 1), 0.3)
            bottom_outstand = clear(tf_bottom)
            size = {
                "h": web + tf + tf_bottom,
                "b_top": 2 * outstand + tw,
                "b_bottom": 2 * bottom_outstand + tw,
                "tw": tw,
                "tf_top": tf,
                "tf_bottom": tf_bottom,
                "r": radius(root * max(tw, tf, tf_bottom), min(web / 2, outstand, bottom_outstand)),
            }
        case "angle":
            leg = clear(tf)
            size = {"h": leg + tf, "b": outstand + tf, "t": tf, "r": radius(root * tf, min(leg, outstand))}
        case "rhs":
            h, b = web + 2 * tf, outstand + 2 * tw
            room = min(h, b) / 2
            wanted = r if rng.uniform() < 0.5 else room * rng.uniform(0, 1.2)
            size = {"h": h, "b": b, **walls, "r": radius(wanted, room)}
        case "lipped_channel":
            h = clear(tf) + 2.5 * tf
            size = {"h": h, "b": outstand + 2 * tf, "c": between(1.05 * tf, 0.48 * h), "t": tf}
        case "hat":
            foot = outstand if rng.uniform() < 0.8 else between(0.1, 1) * tf
            size = {"h": web + 2 * tf, "b": clear(tf) + 2 * tw, "c": foot + tw, **walls}
        case "tube":
            size = {"d": outstand + 2 * tf, "t": tf}
    return {name: round(value, 1) for name, value in size.items()}
