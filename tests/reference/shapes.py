"""Sections with every part labelled explicitly: the built-in shapes at r = 0, and some drawn ones."""

from dataclasses import replace
from itertools import pairwise
from math import dist

from tests.reference.plates import INTERNAL, SYMMETRICAL, UNSYMMETRICAL, Part, Plate, Section


def along(start, end, distance):
    length = dist(start, end)
    return tuple(a + (b - a) / length * distance for a, b in zip(start, end, strict=True))


def part(kind, start, end, t, supports, welded=False):
    """`supports` holds the thickness of the supporting wall at each end of the midline, 0 at a free end."""
    clear = along(start, end, supports[0] / 2), along(end, start, supports[1] / 2)
    return Part(kind, clear, (start, end), t, welded)


def flat(kind, start, end, t, supports):
    """The clear width of one part of a built-in shape."""
    check = part(kind, start, end, t, supports)
    return Plate(*check.clear, t, (check,))


def junction(y, z, width, height):
    """The block where walls of a built-in shape meet. It is never thinned."""
    return Plate((y - width / 2, z), (y + width / 2, z), height)


def flange(z, b, tf, tw):
    halves = [flat(SYMMETRICAL, (0, z), (tip, z), tf, (tw, 0)) for tip in (-b / 2, b / 2)]
    return [*halves, junction(0, z, tw, tf)]


def mono_i(h, b_top, b_bottom, tw, tf_top, tf_bottom):
    top, bottom = (h - tf_top) / 2, -(h - tf_bottom) / 2
    web = flat(INTERNAL, (0, bottom), (0, top), tw, (tf_bottom, tf_top))
    upper, lower = tf_top * b_top**3, tf_bottom * b_bottom**3
    return Section(
        (*flange(top, b_top, tf_top, tw), web, *flange(bottom, b_bottom, tf_bottom, tw)),
        doubly_symmetric=(b_top, tf_top) == (b_bottom, tf_bottom),
        psi_f=(upper - lower) / (upper + lower),
    )


def i(h, b, tw, tf):
    return mono_i(h, b, b, tw, tf, tf)


def tee(h, b, tw, tf):
    top = (h - tf) / 2
    stem = flat(SYMMETRICAL, (0, top), (0, -h / 2), tw, (tf, 0))
    return Section((*flange(top, b, tf, tw), stem), radiating=True, psi_f=1.0)


def channel(h, b, tw, tf):
    left, top = -(b - tw) / 2, (h - tf) / 2
    plates = [flat(INTERNAL, (left, -top), (left, top), tw, (tf, tf))]
    for z in (-top, top):
        plates += [junction(left, z, tw, tf), flat(UNSYMMETRICAL, (left, z), (b / 2, z), tf, (tw, 0))]
    return Section(tuple(plates))


def rhs(h, b, tw, tf):
    right, top = (b - tw) / 2, (h - tf) / 2
    webs = [flat(INTERNAL, (y, -top), (y, top), tw, (tf, tf)) for y in (-right, right)]
    flanges = [flat(INTERNAL, (-right, z), (right, z), tf, (tw, tw)) for z in (-top, top)]
    corners = [junction(y, z, tw, tf) for y in (-right, right) for z in (-top, top)]
    return Section((*webs, *flanges, *corners), hollow=True, doubly_symmetric=True)


def lipped_channel(h, b, c, t):
    right, top = (b - t) / 2, (h - t) / 2
    plates = [flat(INTERNAL, (-right, -top), (-right, top), t, (t, t))]
    for side in (-1, 1):
        z = side * top
        plate = flat(INTERNAL, (-right, z), (right, z), t, (t, t))
        lip = flat(UNSYMMETRICAL, (right, z), (right, side * (h / 2 - c)), t, (t, 0))
        together = replace(plate.parts[0], kind=UNSYMMETRICAL, lip=c - t, more=max(2 - c / t, 0))
        plates += [replace(piece, parts=(*piece.parts, together)) for piece in (plate, lip)]
        plates += [junction(-right, z, t, t), replace(junction(right, z, t, t), parts=(together,))]
    return Section(tuple(plates))


def wall(kind, start, end, t, supports, haz=(0, 0)):
    """The plates of one drawn part. `haz` is the softened length from a weld at each end, 0 for no weld."""
    check, length = part(kind, start, end, t, supports, welded=any(haz)), dist(start, end)
    cuts = sorted({0, min(haz[0], length), max(length - haz[1], 0), length})
    return [
        Plate(along(start, end, a), along(start, end, b), t, (check,), b <= haz[0] or a >= length - haz[1])
        for a, b in pairwise(cuts)
    ]


def welded_i(h, b, tw, tf, b_haz):
    """Drawn with the flanges' midlines at z = ±h/2, and a weld at both ends of the web."""
    plates = wall(INTERNAL, (0, -h / 2), (0, h / 2), tw, (tf, tf), (b_haz, b_haz))
    for z in (-h / 2, h / 2):
        for tip in (-b / 2, b / 2):
            plates += wall(SYMMETRICAL, (0, z), (tip, z), tf, (tw, 0), (b_haz, 0))
    return Section(tuple(plates), doubly_symmetric=True)


def welded_box(b_top=400, b=192, h=99, t_top=6, tw=8, t_bottom=8, b_haz=30, outstands=SYMMETRICAL):
    """A drawn box welded under a wider top flange at z = 0. The defaults are TALAT example 4.4."""
    plates = wall(INTERNAL, (-b / 2, 0), (b / 2, 0), t_top, (tw, tw), (b_haz, b_haz))
    plates += wall(INTERNAL, (-b / 2, -h), (b / 2, -h), t_bottom, (tw, tw))
    for side in (-1, 1):
        weld = (side * b / 2, 0)
        plates += wall(outstands, weld, (side * b_top / 2, 0), t_top, (tw, 0), (b_haz, 0))
        plates += wall(INTERNAL, weld, (side * b / 2, -h), tw, (t_top, t_bottom), (b_haz, 0))
    return Section(tuple(plates), hollow=True)


def polygon(nodes, t):
    """One drawn cell with a corner at every node."""
    sides = pairwise([*nodes, nodes[0]])
    return Section(tuple(p for a, b in sides for p in wall(INTERNAL, a, b, t, (t, t))), hollow=True)
