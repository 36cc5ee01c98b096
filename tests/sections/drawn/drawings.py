"""Drawings for the tests, and a plain view of what is found in them."""

import math
from itertools import pairwise

import numpy as np

from kernels.eurocode9.kinds import Stiffening
from sweep.sections.drawn import drawn_geometry
from sweep.sections.section import Section


def line(points, t, closed=False):
    """Walls through the points, each as (start, end, t0, t1)."""
    points = [*points, points[0]] if closed else points
    return [(start, end, t, t) for start, end in pairwise(points)]


def section(walls, **more):
    """Each wall gets nodes of its own, so every joint has to be found."""
    nodes = [[float(y), float(z)] for start, end, _, _ in walls for y, z in (start, end)]
    return Section(nodes=nodes, walls=[[2 * n, 2 * n + 1, *wall[2:]] for n, wall in enumerate(walls)], **more)


def arc(centre, radius, first, last, facets):
    angles = np.radians(np.linspace(first, last, facets + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def box(top=(), b=200, h=100, t=2):
    """A box whose top runs through the given points, from (0, 0) to (b, 0)."""
    return line([(0, -h), (0, 0), *top, (b, 0), (b, -h)], t, closed=True)


def rounded_box(b, h, r, t, facets):
    centres = [(b / 2 - r, h / 2 - r), (r - b / 2, h / 2 - r), (r - b / 2, r - h / 2), (b / 2 - r, r - h / 2)]
    points = [
        point for n, centre in enumerate(centres) for point in arc(centre, r, 90 * n, 90 * n + 90, facets)
    ]
    return line(points, t, closed=True)


def example_5_2(b=50, c=10, a=18, t=1.2):
    quarter = [(-b, a), (c - b, a), (-a, b - c), (-a, b)]
    points = []
    for _ in range(4):
        points += quarter
        quarter = [(z, -y) for y, z in quarter]
    return line(points, t, closed=True)


def example_5_3():
    roots, tips = arc((0, 0), 18, -45, 225, 6), arc((0, 0), 80, -45, 225, 6)
    return line(roots, 8) + [(root, tip, 10, 5) for root, tip in zip(roots, tips, strict=True)]


def example_4_4():
    return line([(-200, 0), (200, 0)], 6) + line([(-96, 0), (-96, -99), (96, -99), (96, 0)], 8)


def plates(walls, clear=True):
    return drawn_geometry(section(walls), {}).plates(clear)


def described(parts):
    """(edge, stiffening, b, t, c) of each part, in an order that does not depend on the numbering."""
    rows = [(p.edge.name, p.stiffening.name, *(round(float(v), 5) for v in (p.b, p.t, p.c))) for p in parts]
    return sorted(rows)


def slenderness(part):
    """6.1.4.3."""
    b_t, c_t = part.b / part.t, part.c / part.t
    excess = max(c_t - 1, 0) ** 2
    match part.stiffening:
        case Stiffening.LIP:
            return b_t / math.sqrt(1 + 0.1 * excess)
        case Stiffening.ONE_RIB:
            return b_t * max((1 + 2.5 * excess / b_t) ** -0.5, 0.5)
        case Stiffening.TWO_RIBS:
            return b_t * max((1 + 4.5 * excess / b_t) ** -0.5, 0.33)
        case Stiffening.CURVED:
            return min(b_t / math.sqrt(1 + 0.006 * min(b_t**2 / c_t, 10) ** 2), 3 * math.sqrt(2 * c_t))
    return b_t


def parts(walls, clear=True):
    return described(plates(walls, clear).parts)


def rounded(points, r, facets=4):
    """The points of a line whose corners are arcs."""
    result = [points[0]]
    for before, corner, after in zip(*(np.array(points[k:], float) for k in range(3)), strict=False):
        first, last = (math.atan2(*span[::-1]) for span in (corner - before, after - corner))
        turn = math.remainder(last - first, math.tau)
        start = corner - r * math.tan(abs(turn) / 2) * np.array([math.cos(first), math.sin(first)])
        outward = first - math.copysign(math.pi / 2, turn)
        centre = start - r * np.array([math.cos(outward), math.sin(outward)])
        result += arc(centre, r, math.degrees(outward), math.degrees(outward + turn), facets)
    return [*result, points[-1]]


def _drawn_i(h, b, tw, tf):
    z = (h - tf) / 2
    return (
        line([(-b / 2, z), (b / 2, z)], tf)
        + line([(-b / 2, -z), (b / 2, -z)], tf)
        + line([(0, -z), (0, z)], tw)
    )


def _drawn_channel(h, b, tw, tf, side=1):
    y, z = b - tw / 2, (h - tf) / 2
    return line([(0, z), (y, z)], tf) + line([(0, -z), (side * y, -z)], tf) + line([(0, -z), (0, z)], tw)


def _drawn_rhs(h, b, tw, tf):
    y, z = (b - tw) / 2, (h - tf) / 2
    return [
        wall
        for s in (-1, 1)
        for wall in line([(-y, s * z), (y, s * z)], tf) + line([(s * y, -z), (s * y, z)], tw)
    ]


def _drawn_lipped_channel(h, b, c, t):
    y, z, lip = b - t, h - t, c - t / 2
    return line([(y, lip), (y, 0), (0, 0), (0, z), (y, z), (y, z - lip)], t)


def _drawn_hat(h, b, c, tw, tf):
    y, z, toe = (b - tw) / 2, h - tf, b / 2 - tw + c
    sides = [line([(s * y, z), (s * y, 0)], tw) + line([(s * y, 0), (s * toe, 0)], tf) for s in (-1, 1)]
    return line([(-y, z), (y, z)], tf) + sides[0] + sides[1]


# The midlines of built-in shapes, from the same outer dimensions.
MIDLINES = {
    "i": _drawn_i,
    "channel": _drawn_channel,
    "zed": lambda h, b, tw, tf: _drawn_channel(h, b, tw, tf, -1),
    "rhs": _drawn_rhs,
    "tee": lambda h, b, tw, tf: line([(-b / 2, 0), (b / 2, 0)], tf) + line([(0, 0), (0, tf / 2 - h)], tw),
    "cruciform": lambda h, b, tw, tf: (
        line([(-b / 2, 0), (b / 2, 0)], tf) + line([(0, h / 2), (0, 0), (0, -h / 2)], tw)
    ),
    "angle": lambda h, b, t: line([(b - t / 2, 0), (0, 0), (0, h - t / 2)], t),
    "lipped_channel": _drawn_lipped_channel,
    "hat": _drawn_hat,
}
