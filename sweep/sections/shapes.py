"""The built-in shapes. Each takes outer dimensions and has its origin at the centre of its bounding box."""

import inspect
import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.engine.branching import Value, decide, require
from sweep.sections import solid_torsion
from sweep.sections.assembly import Assembly, Lip
from sweep.sections.geometry import (
    Correction,
    Fibre,
    Geometry,
    Part,
    Piece,
    Plates,
    Point,
    Solid,
    Strip,
    Wall,
)
from sweep.status import Status

INTERNAL, OUTSTAND, ONE_SIDED = Edge.INTERNAL, Edge.OUTSTAND, Edge.UNSYMMETRICAL_OUTSTAND
TUBE_SECTORS = 16


def _corners(right: Value, top: Value, bottom: Value | None = None) -> list[Fibre]:
    left = -right
    return [Fibre(y, z) for y in (left, right) for z in (top, -top if bottom is None else bottom)]


def _fits(radius: Value, *rooms: Value) -> None:
    if np.any(radius):
        for room in rooms:
            require(radius <= room + 1e-9, Status.RADIUS_TOO_LARGE)


def _inertia(tf: Value, reach: Value, tw: Value) -> Value:
    """Of a flange that reaches this far to one side of a web's mid-plane, clear of the web."""
    return tf * (reach * reach * reach - tw * tw * tw / 8) / 3


def _depth_ratio(reach: Value, inertia: Value, area: Value) -> Value:
    """A lip's depth over that of a section with this area, and this inertia about the plate's mid-plane."""
    return reach * np.sqrt(area / (3 * inertia))


def _two_sided_flange(
    assembly: Assembly, nodes: tuple[int, int, int], t: Value, root: Value, toe: Value
) -> None:
    """Two outstands from the middle node; each is flat from `toe` outward."""
    left, middle, right = nodes
    for tip, start in ((left, -toe), (right, toe)):
        end = assembly.nodes[tip].y
        assembly.level(middle, tip, t, OUTSTAND, (root, end), (start, end))


def _i_assembly(
    h: Value, b_top: Value, b_bottom: Value, tw: Value, tf_top: Value, tf_bottom: Value, r: Value
) -> Assembly:
    top, face = h / 2, tw / 2
    upper, lower = top - tf_top, tf_bottom - top
    clear = upper - lower
    require(clear > 0, Status.FLANGES_OVERLAP)
    narrower = np.minimum(b_top, b_bottom)
    require(narrower > tw, Status.FLANGE_TOO_NARROW)
    _fits(r, clear / 2, narrower / 2 - face)
    z_top, z_bottom, y_top, y_bottom = (top + upper) / 2, (lower - top) / 2, b_top / 2, b_bottom / 2
    assembly = Assembly(
        (-y_top, z_top),
        (0.0, z_top),
        (y_top, z_top),
        (-y_bottom, z_bottom),
        (0.0, z_bottom),
        (y_bottom, z_bottom),
    )
    assembly.upright(4, 1, tw, INTERNAL, (lower, upper), (lower + r, upper - r))
    _two_sided_flange(assembly, (0, 1, 2), tf_top, 0.0, face + r)
    _two_sided_flange(assembly, (3, 4, 5), tf_bottom, 0.0, face + r)
    for side, y in ((-1, -face), (1, face)):
        assembly.fillet(1, (y, upper), (side, -1), r)
        assembly.fillet(4, (y, lower), (side, 1), r)
    return assembly


def i_section(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """I or H section with equal flanges."""
    assembly = _i_assembly(h, b, b, tw, tf, tf, r)
    return assembly.finish(
        _corners(b / 2, h / 2), partial(solid_torsion.i_section, h=h, b=b, tw=tw, tf=tf, r=r), r
    )


def mono_i(
    h: Value, b_top: Value, b_bottom: Value, tw: Value, tf_top: Value, tf_bottom: Value, r: Value
) -> Geometry:
    """I section with unequal flanges."""
    assembly = _i_assembly(h, b_top, b_bottom, tw, tf_top, tf_bottom, r)

    def lips() -> list[Lip]:
        above, below = 2 * _inertia(tf_top, b_top / 2, tw), 2 * _inertia(tf_bottom, b_bottom / 2, tw)
        area = b_top * tf_top + b_bottom * tf_bottom + (h - tf_top - tf_bottom) * tw
        return [
            Lip(0, node, own, _depth_ratio(b / 2, above + below, area), OUTSTAND)
            for node, own, b in ((1, above, b_top), (4, below, b_bottom))
        ]

    assembly.lips(lips)
    fibres = _corners(b_top / 2, h / 2, h / 2 - tf_top) + _corners(b_bottom / 2, tf_bottom - h / 2, -h / 2)
    correction = partial(
        solid_torsion.mono_i,
        h=h,
        b_top=b_top,
        b_bottom=b_bottom,
        tw=tw,
        tf_top=tf_top,
        tf_bottom=tf_bottom,
        r=r,
    )
    return assembly.finish(fibres, correction, r)


def _web_with_flanges(
    h: Value, b: Value, tw: Value, tf: Value, r: Value, y_web: Value, bottom_side: int
) -> Assembly:
    """A top flange to the right of the web, and a bottom flange to `bottom_side`."""
    inner, middle = h / 2 - tf, (h - tf) / 2
    require(inner > 0, Status.FLANGES_OVERLAP)
    require(b > tw, Status.FLANGE_TOO_NARROW)
    _fits(r, inner, b - tw)
    face, reach = tw / 2, b - tw / 2
    assembly = Assembly(
        (y_web, middle), (y_web + reach, middle), (y_web, -middle), (y_web + bottom_side * reach, -middle)
    )
    assembly.upright(2, 0, tw, INTERNAL, (-inner, inner), (r - inner, inner - r))
    for root, side, up in ((0, 1, 1), (2, bottom_side, -1)):
        tip, corner = assembly.nodes[root + 1].y, y_web + side * face
        assembly.level(root, root + 1, tf, ONE_SIDED, (y_web - side * face, tip), (corner + side * r, tip))
        assembly.fillet(root, (corner, up * inner), (side, -up), r, fine=bottom_side > 0)
    return assembly


def channel(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """Channel, with its web on the left."""
    assembly = _web_with_flanges(h, b, tw, tf, r, (tw - b) / 2, 1)
    return assembly.finish(
        _corners(b / 2, h / 2), partial(solid_torsion.channel, h=h, b=b, tw=tw, tf=tf, r=r), r
    )


def zed(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """Z section; b is one flange with the web, and the top flange points right."""
    assembly = _web_with_flanges(h, b, tw, tf, r, 0.0, -1)
    half = [(-tw / 2, h / 2), (b - tw / 2, h / 2), (b - tw / 2, h / 2 - tf)]
    fibres = [Fibre(y, z) for y, z in half] + [Fibre(-y, -z) for y, z in half]
    return assembly.finish(fibres, partial(solid_torsion.zed, h=h, b=b, tw=tw, tf=tf, r=r), r)


def tee(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """T section, with its flange on top."""
    require(h > tf, Status.FLANGE_TOO_THICK)
    require(b > tw, Status.FLANGE_TOO_NARROW)
    _fits(r, h - tf, (b - tw) / 2)
    foot, under, middle, face = -h / 2, h / 2 - tf, (h - tf) / 2, tw / 2
    assembly = Assembly((-b / 2, middle), (0.0, middle), (b / 2, middle), (0.0, foot))
    assembly.upright(1, 3, tw, OUTSTAND, (under, foot), (under - r, foot))
    _two_sided_flange(assembly, (0, 1, 2), tf, 0.0, face + r)
    for side in (-1, 1):
        assembly.fillet(1, (side * face, under), (side, -1), r, fine=True)
    fibres = [*_corners(b / 2, h / 2, under), Fibre(-face, foot), Fibre(face, foot)]
    return assembly.finish(fibres, partial(solid_torsion.tee, h=h, b=b, tw=tw, tf=tf, r=r), r)


def cruciform(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """Cross of an upright plate h by tw and a level plate b by tf."""
    require(h > tf, Status.FLANGE_TOO_THICK)
    require(b > tw, Status.FLANGE_TOO_NARROW)
    _fits(r, (h - tf) / 2, (b - tw) / 2)
    assembly = Assembly((-b / 2, 0.0), (0.0, 0.0), (b / 2, 0.0), (0.0, h / 2), (0.0, -h / 2))
    _two_sided_flange(assembly, (0, 1, 2), tf, 0.0, tw / 2 + r)
    for node, up in ((3, 1), (4, -1)):
        face, tip = up * tf / 2, assembly.nodes[node].z
        assembly.upright(1, node, tw, OUTSTAND, (face, tip), (face + up * r, tip))
        for side in (-1, 1):
            assembly.fillet(1, (side * tw / 2, face), (side, up), r)
    fibres = _corners(b / 2, tf / 2) + _corners(tw / 2, h / 2)
    return assembly.finish(fibres, partial(solid_torsion.cruciform, h=h, b=b, tw=tw, tf=tf, r=r), r)


def angle(h: Value, b: Value, t: Value, r: Value) -> Geometry:
    """Angle, with its heel at the bottom left."""
    require((h > t) & (b > t), Status.FLANGE_TOO_THICK)
    _fits(r, h - t, b - t)
    right, top = b / 2, h / 2
    y_face, z_face, y, z = t - right, t - top, t / 2 - right, t / 2 - top
    assembly = Assembly((y, z), (right, z), (y, top))
    assembly.level(0, 1, t, ONE_SIDED, (-right, right), (y_face + r, right))
    assembly.upright(0, 2, t, ONE_SIDED, (z_face, top), (z_face + r, top))
    assembly.fillet(0, (y_face, z_face), (1, 1), r, fine=True)
    corners = [(-right, -top), (right, -top), (right, z_face), (y_face, top), (-right, top)]
    fibres = [Fibre(*corner) for corner in corners]
    return assembly.finish(fibres, partial(solid_torsion.angle, h=h, b=b, t=t, r=r), r)


def rhs(h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Geometry:
    """Rectangular hollow section; r is the outer radius, and the inner is r less the thicker wall."""
    right, top = b / 2, h / 2
    y_face, z_face = right - tw, top - tf
    require(z_face > 0, Status.FLANGES_OVERLAP)
    require(y_face > 0, Status.WEBS_OVERLAP)
    _fits(r, right, top)
    inner = np.maximum(r - np.maximum(tw, tf), 0)
    y_flat, z_flat = np.minimum(right - r, y_face - inner), np.minimum(top - r, z_face - inner)
    y, z = right - tw / 2, top - tf / 2
    quadrants = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    assembly = Assembly(*((side * y, up * z) for side, up in quadrants))
    for start, end in ((0, 1), (3, 2)):
        assembly.level(start, end, tf, INTERNAL, (-right, right), (-y_flat, y_flat))
    for start, end in ((0, 3), (1, 2)):
        assembly.upright(start, end, tw, INTERNAL, (-z_face, z_face), (-z_flat, z_flat))
    thinner = np.minimum(tw, tf)
    for node, (side, up) in enumerate(quadrants):
        assembly.fillet(node, (side * right, up * top), (-side, -up), r, cut=True)
        assembly.fillet(node, (side * y_face, up * z_face), (-side, -up), inner)
        if np.any(r):
            assembly.bend(node, np.maximum(r - thinner / 2, 0), thinner)
    fibres = [Fibre(side * (right - r), up * (top - r), r) for side, up in quadrants]
    assembly.share_corners()
    middle = (r + inner) / 2
    return assembly.finish(
        fibres,
        partial(solid_torsion.rhs, h=h, b=b, tw=tw, tf=tf, r=r),
        r / 2,
        Wt_factor=1 - (4 - math.pi) * middle**2 / (4 * y * z),
        shortcut=(2 - math.pi / 2) * middle,
    )


def lipped_channel(h: Value, b: Value, c: Value, t: Value) -> Geometry:
    """Channel with lips turned inward; c is the outer length of a lip."""
    if decide((c == 0) | (c == t)):
        return channel(h, b, t, t, np.float64(0))
    require(c > t, Status.LIP_TOO_SHORT)
    right, top = b / 2, h / 2
    y_face, z_face, end = right - t, top - t, top - c
    require(z_face > 0, Status.FLANGES_OVERLAP)
    require(y_face > 0, Status.WEBS_OVERLAP)
    require(end > 0, Status.LIPS_OVERLAP)
    y, z = right - t / 2, top - t / 2
    left, back, low, low_face, low_end = -right, -y, -z, -z_face, -end
    assembly = Assembly((back, z), (y, z), (y, end), (back, low), (y, low), (y, low_end))
    assembly.upright(3, 0, t, INTERNAL, (low_face, z_face))
    for root, lip_span in ((0, (z_face, end)), (3, (low_face, low_end))):
        assembly.level(root, root + 1, t, INTERNAL, (left, right), (-y_face, y_face))
        assembly.upright(root + 1, root + 2, t, ONE_SIDED, lip_span)
    assembly.lips(
        lambda: [Lip(*place, _inertia(t, c - t / 2, t), 0.0, ONE_SIDED) for place in ((1, 1), (3, 4))]
    )
    return assembly.finish(_corners(right, top), partial(solid_torsion.lipped_channel, h=h, b=b, c=c, t=t))


def hat(h: Value, b: Value, c: Value, tw: Value, tf: Value) -> Geometry:
    """Top hat; b is the top, and each bottom flange runs c outward from the inner face of its web."""
    right, top = b / 2, h / 2
    y_face, z_face = right - tw, top - tf
    require(y_face > 0, Status.WEBS_OVERLAP)
    require(z_face > 0, Status.FLANGES_OVERLAP)
    flanged = decide(c > tw)
    require(flanged or (c == 0) | (c == tw), Status.FLANGE_TOO_NARROW)
    y, z = right - tw / 2, top - tf / 2
    foot, toe = (-z, y_face + c) if flanged else (-top, right)
    nodes = [(-y, z), (y, z), (-y, foot), (y, foot), (-toe, foot), (toe, foot)]
    assembly = Assembly(*nodes[: 6 if flanged else 4])
    assembly.level(0, 1, tf, INTERNAL, (-right, right), (-y_face, y_face))
    for root, side in ((0, -1), (1, 1)):
        if not flanged:
            assembly.upright(root, root + 2, tw, ONE_SIDED, (z_face, foot))
            continue
        assembly.upright(root, root + 2, tw, INTERNAL, (z_face, -z_face))
        tip = assembly.nodes[root + 4].y
        assembly.level(root + 2, root + 4, tf, ONE_SIDED, (side * y_face, tip), (side * right, tip))

    def lips() -> list[Lip]:
        reach, width, depth = c - tw / 2, 2 * y, 2 * z
        inertia = tf * (reach**3 + (width + reach) ** 3) / 3 + tw * depth * width * width
        ratio = _depth_ratio(reach, inertia, tf * (width + 2 * reach) + 2 * tw * depth)
        return [Lip(*place, _inertia(tf, reach, tw), ratio, ONE_SIDED) for place in ((1, 2), (3, 3))]

    fibres = _corners(right, top) + _corners(toe, -z_face, -top)
    if flanged:
        assembly.lips(lips)
        return assembly.finish(fibres, partial(solid_torsion.hat, h=h, b=b, c=c, tw=tw, tf=tf))
    return assembly.finish(fibres, partial(solid_torsion.channel, h=b, b=h, tw=tf, tf=tw, r=np.float64(0)))


def tube(d: Value, t: Value) -> Geometry:
    """Round tube."""
    require(2 * t < d, Status.NO_BORE)
    half = math.pi / TUBE_SECTORS
    sinc = math.sin(half) / half
    middle = (d - t) / 2
    # Each sector is the strip with its area, centroid and second moments.
    area, mean_square = 2 * half * middle * t, middle * middle + t * t / 4
    centre = sinc * (middle + t * t / (12 * middle))
    length = np.sqrt(6 * mean_square * (1 - sinc * math.cos(half)))
    thickness = np.sqrt(6 * mean_square * (1 + sinc * math.cos(half)) - 12 * centre * centre)
    weight = area / (length * thickness)
    nodes, walls, strips = [], [], []
    for index in range(TUBE_SECTORS):
        cos, sin = math.cos((2 * index + 1) * half), math.sin((2 * index + 1) * half)
        y, z, dy, dz = centre * cos, centre * sin, length * (-sin / 2), length * (cos / 2)
        strips.append(Strip(y - dy, z - dz, y + dy, z + dz, thickness, thickness, weight))
        # The polygon has the circle's perimeter, so a HAZ has its true length.
        nodes.append(
            Point(middle * (math.cos(2 * index * half) / sinc), middle * (math.sin(2 * index * half) / sinc))
        )
        walls.append(Wall(index, (index + 1) % TUBE_SECTORS, t, t))
    axis = Point(0.0, 0.0)
    whole = Part(
        INTERNAL, tuple(range(TUBE_SECTORS)), axis, axis, 2 * math.pi * middle, t, Stiffening.TUBE, middle, d
    )
    plates = Plates([Piece(strip, index) for index, strip in enumerate(strips)], [whole])
    polar = TUBE_SECTORS * area * mean_square
    solid = Solid(
        strips,
        [Fibre(0.0, 0.0, d / 2)],
        partial(Correction, polar, Iw_factor=0.0, It_share=0.0),
        rounding=0.02 * middle,
    )
    solid = solid._replace(Wt_factor=math.tan(half) / half, midline_fibres=[Fibre(0.0, 0.0, middle)])
    return Geometry(nodes, walls, lambda clear: plates, solid)


class Shape(NamedTuple):
    build: Callable[..., Geometry]
    dimensions: tuple[str, ...]
    description: str
    symmetric_about: str  # the principal axes about which both senses of bending are alike
    radiating: bool  # only outstands, from one point


def _shape(build: Callable[..., Geometry], symmetric_about: str, radiating: bool = False) -> Shape:
    description = (build.__doc__ or "").rstrip(".")
    return Shape(build, tuple(inspect.signature(build).parameters), description, symmetric_about, radiating)


SHAPES = {
    "i": _shape(i_section, "yz"),
    "mono_i": _shape(mono_i, "z"),
    "channel": _shape(channel, "y"),
    "zed": _shape(zed, "yz"),
    "tee": _shape(tee, "z", radiating=True),
    "cruciform": _shape(cruciform, "yz", radiating=True),
    "angle": _shape(angle, "", radiating=True),
    "rhs": _shape(rhs, "yz"),
    "lipped_channel": _shape(lipped_channel, "y"),
    "hat": _shape(hat, "z"),
    "tube": _shape(tube, "yz"),
}
THICKNESSES = ("tw", "tf", "tf_top", "tf_bottom")  # all set at once by t
