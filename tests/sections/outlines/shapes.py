"""The outlines of the built-in shapes, from their dimensions alone, and ways to write them to DXF."""

import itertools
import math

import ezdxf
import numpy as np
import shapely
from ezdxf.math import ConstructionArc, Matrix44, bulge_to_arc, rational_bspline_from_arc


def _mirrored(right):
    return [*right, *((-y, z, *rest) for y, z, *rest in right[::-1])]


def _mono_i(h, b_top, b_bottom, tw, tf_top, tf_bottom, r=0):
    low, high = tf_bottom - h / 2, h / 2 - tf_top
    web = [(tw / 2, low, r), (tw / 2, high, r)]
    return [
        _mirrored([(b_bottom / 2, -h / 2), (b_bottom / 2, low), *web, (b_top / 2, high), (b_top / 2, h / 2)])
    ]


def _channel(h, b, tw, tf, r=0):
    top = [(-b / 2, h / 2), (b / 2, h / 2), (b / 2, h / 2 - tf), (tw - b / 2, h / 2 - tf, r)]
    return [top + [(y, -z, *rest) for y, z, *rest in top[::-1]]]


def _zed(h, b, tw, tf, r=0):
    top = [(-tw / 2, h / 2), (b - tw / 2, h / 2), (b - tw / 2, h / 2 - tf), (tw / 2, h / 2 - tf, r)]
    return [top + [(-y, -z, *rest) for y, z, *rest in top]]


def _tee(h, b, tw, tf, r=0):
    return [_mirrored([(tw / 2, -h / 2), (tw / 2, h / 2 - tf, r), (b / 2, h / 2 - tf), (b / 2, h / 2)])]


def _cruciform(h, b, tw, tf, r=0):
    top = [(b / 2, tf / 2), (tw / 2, tf / 2, r), (tw / 2, h / 2)]
    return [_mirrored([(y, -z, *rest) for y, z, *rest in top[::-1]] + top)]


def _angle(h, b, t, r=0):
    corners = [(0, 0, 0), (b, 0, 0), (b, t, 0), (t, t, r), (t, h, 0), (0, h, 0)]
    return [[(y - b / 2, z - h / 2, radius) for y, z, radius in corners]]


def _rhs(h, b, tw, tf, r=0):
    sizes = ((b / 2, h / 2, r), (b / 2 - tw, h / 2 - tf, max(r - max(tw, tf), 0)))
    return [_mirrored([(y, -z, radius), (y, z, radius)]) for y, z, radius in sizes]


def _lipped_channel(h, b, c, t):
    y, z = b / 2, h / 2
    top = [(-y, z), (y, z), (y, z - c), (y - t, z - c), (y - t, z - t), (t - y, z - t)]
    return [top + [(y, -z) for y, z in top[::-1]]]


def _hat(h, b, c, tw, tf):
    y, z = b / 2, h / 2
    return [
        _mirrored(
            [(y - tw, z - tf), (y - tw, -z), (y - tw + c, -z), (y - tw + c, tf - z), (y, tf - z), (y, z)]
        )
    ]


CORNERS = {
    "i": lambda h, b, tw, tf, r=0: _mono_i(h, b, b, tw, tf, tf, r),
    "mono_i": _mono_i,
    "channel": _channel,
    "zed": _zed,
    "tee": _tee,
    "cruciform": _cruciform,
    "angle": _angle,
    "rhs": _rhs,
    "lipped_channel": _lipped_channel,
    "hat": _hat,
}


def loops_of(shape, **sizes):
    """Each loop as vertices (y, z, bulge of the edge that starts there)."""
    if shape == "tube":
        return [[(r, 0, 1), (-r, 0, 1)] for r in (sizes["d"] / 2, sizes["d"] / 2 - sizes["t"])]
    return [rounded(corners) for corners in CORNERS[shape](**sizes)]


def rounded(corners):
    """Corners are (y, z), or (y, z, radius)."""
    points, vertices = [complex(*corner[:2]) for corner in corners], []
    for index, corner in enumerate(corners):
        point, radius = points[index], corner[2] if len(corner) > 2 else 0
        u, v = point - points[index - 1], points[(index + 1) % len(points)] - point
        turn = np.angle(v / u)
        back = radius * math.tan(abs(turn) / 2)
        steps = [(point - u / abs(u) * back, math.tan(turn / 4))] * bool(back) + [
            (point + v / abs(v) * back, 0)
        ]
        vertices += [(at.real, at.imag, bulge) for at, bulge in steps]
    return vertices


def edges_of(loop):
    """Each edge as its two ends, and for an arc its centre, radius and angles in degrees."""
    for (*start, bulge), (*end, _) in itertools.pairwise([*loop, loop[0]]):
        if bulge:
            centre, first, last, radius = bulge_to_arc(start, end, bulge)
            yield start, end, (centre, radius, math.degrees(first), math.degrees(last))
        elif math.dist(start, end) > 1e-9:
            yield start, end, None


def polygon_of(loops):
    rings = []
    for loop in loops:
        rings.append([])
        for start, _, arc in edges_of(loop):
            points = (
                [tuple(point) for point in ConstructionArc(*arc).flattening(0.001)] if arc else [start, None]
            )
            rings[-1] += (points if math.dist(points[0], start) < 1e-6 else points[::-1])[:-1]
    return shapely.Polygon(rings[0], rings[1:])


def as_polylines(space, loops):
    for loop in loops:
        space.add_lwpolyline(loop, format="xyb", close=True)


def as_old_polylines(space, loops):
    for loop in loops:
        space.add_polyline2d(loop, format="xyb", close=True)


def _edge_by_edge(space, loops, add_arc, add_line=None):
    edges = [edge for loop in loops for edge in edges_of(loop)]
    for index in np.random.default_rng(1).permutation(len(edges)):
        start, end, arc = edges[index]
        add_arc(*arc) if arc else (add_line or space.add_line)(*(start, end)[:: 1 if index % 2 else -1])


def as_lines_and_arcs(space, loops):
    _edge_by_edge(space, loops, space.add_arc)


def as_flipped_arcs(space, loops):
    def add_arc(centre, radius, first, last):
        space.add_arc(
            (-centre.x, centre.y), radius, 180 - last, 180 - first, dxfattribs={"extrusion": (0, 0, -1)}
        )

    _edge_by_edge(space, loops, add_arc)


def as_ellipses(space, loops):
    _edge_by_edge(space, loops, lambda *arc: space.add_arc(*arc).to_ellipse())


def as_splines(space, loops):
    def add_arc(centre, radius, first, last):
        space.add_spline().apply_construction_tool(rational_bspline_from_arc(centre, radius, first, last))

    _edge_by_edge(space, loops, add_arc, lambda *ends: space.add_open_spline(ends, degree=1))


def as_hatch(space, loops):
    hatch = space.add_hatch()
    for loop in loops:
        hatch.paths.add_polyline_path(loop)


def as_hatch_of_edges(space, loops):
    as_hatch(space, loops)
    space[-1].paths.polyline_to_edge_paths(just_with_bulge=False)


def as_blocks(space, loops):
    """Drawn at half size and mirrored, in a block within a block."""
    inner, outer = space.doc.blocks.new("inner", base_point=(3, 4)), space.doc.blocks.new("outer")
    as_polylines(inner, [[(3 - y / 2, 4 + z / 2, -bulge) for y, z, bulge in loop] for loop in loops])
    outer.add_blockref("inner", (0, 0), dxfattribs={"xscale": -2, "yscale": 2, "rotation": 90})
    space.add_blockref("outer", (0, 0), dxfattribs={"rotation": -90})


def as_everything_twice(space, loops):
    for way in (as_lines_and_arcs, as_lines_and_arcs, as_polylines, as_hatch):
        way(space, loops)


WAYS = [
    as_polylines,
    as_old_polylines,
    as_lines_and_arcs,
    as_flipped_arcs,
    as_ellipses,
    as_splines,
    as_hatch,
    as_hatch_of_edges,
    as_blocks,
    as_everything_twice,
]


def write(file, loops, way=as_polylines, *, turn=0, mirror=False, move=(0, 0), units=4, also=None, **saving):
    """`also` draws more in the model space; `saving` takes version and fmt."""
    document = ezdxf.new(saving.pop("version", "R2010"))
    document.header["$INSUNITS"] = units
    placing = Matrix44.z_rotate(math.radians(turn)) @ Matrix44.translate(*move, 0)
    side = -1 if mirror else 1
    placed = [
        [(*placing.transform((side * y, z)).vec2, side * bulge) for y, z, bulge in loop] for loop in loops
    ]
    way(document.modelspace(), placed)
    if also:
        also(document.modelspace())
    document.saveas(file, **saving)
    return file
