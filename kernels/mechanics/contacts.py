"""Where the walls of a drawing touch, cross or overlap, row by row.

Each row gets a signature of its contacts, and the contacts of the first row are listed. Rows with the same
signature have the same topology, so that one list describes them all.
"""

import math
from enum import IntEnum
from typing import NamedTuple

from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Indices, Record, Records, clamp, lanes, load, store

DRAWN_WALL = lanes("y0 z0 y1 z1 t0 t1", "length uy uz slope left right bottom top")
CONTACT_OUT = lanes("signature tolerance code")

MERGE = 0.005  # points nearer than this share of the thinnest wall are one point
NEAR = 8  # and up to this many times as far, they were probably meant to be
STEEP = 0.69  # sine of the angle above which two walls form a corner
PARALLEL = 0.1  # sine of the angle below which two walls can lie on each other
FACET = 3  # thicknesses that a facet may be long, and still graze a wall within a quarter of one


class Contact(IntEnum):
    NONE = 0
    # Of one end of a wall with another wall.
    AT_START = 1
    AT_END = 2
    INSIDE = 3
    NEAR_MISS = 4
    # Of two whole walls.
    CROSSING = 5
    OVERLAP = 6
    IN_LINE = 7  # one wall, drawn in two pieces
    GRAZES = 8  # the first is a short facet that lies along the other's midline, as a screw port's does
    IS_GRAZED = 9


class ContactLog(NamedTuple):
    """(wall, other wall, code) for the first row; a wall of no length is listed with itself.

    A node that both walls name is no contact. `found` counts them, even past the room in `entries`.
    """

    entries: Indices
    found: Indices


def decode(code: int) -> list[int]:
    """The contacts of a wall's start and end, of the other wall's start and end, and of the two walls."""
    return [*(code >> shift & 7 for shift in range(0, 12, 3)), code >> 12]


_AT_START, _AT_END, _INSIDE, _NEAR_MISS, _CROSSING, _OVERLAP, _IN_LINE, _GRAZES, _IS_GRAZED = map(
    float, list(Contact)[1:]
)
_ROUNDING = 1e-9
_FAR = 1e15


@formula
def _local(wall: Record, i: int, y: float, z: float) -> tuple[float, float]:
    """A point's distance along a wall and to the left of it."""
    dy, dz = y - wall.y0[i], z - wall.z0[i]
    return dy * wall.uy[i] + dz * wall.uz[i], dz * wall.uy[i] - dy * wall.uz[i]


@formula
def _end_on_wall(wall: Record, i: int, along: float, aside: float, steep: bool, tolerance: float) -> float:
    foot = clamp(along, 0.0, wall.length[i])
    past, outside, limit = along - wall.length[i], along - foot, tolerance * tolerance
    half = (wall.t0[i] + wall.slope[i] * foot) / 2 + tolerance
    # A gap between two ends in line is a slit; at a corner the two walls would still share material.
    near = (abs(outside) <= (half if steep else NEAR * tolerance)) & (abs(aside) <= half)
    contact = _INSIDE if aside * aside + outside * outside <= limit else (_NEAR_MISS if near else 0.0)
    contact = _AT_END if aside * aside + past * past <= limit else contact
    return _AT_START if aside * aside + along * along <= limit else contact


@formula
def _wall_on_wall(a: Record, b: Record, i: int, tolerance: float) -> tuple[float, bool, bool, bool, bool]:
    """The contacts of a's ends with b; whether a is astride b, lies in it, carries it on or grazes it."""
    along0, aside0 = _local(b, i, a.y0[i], a.z0[i])
    along1, aside1 = _local(b, i, a.y1[i], a.z1[i])
    steep = abs(aside1 - aside0) > STEEP * a.length[i]
    ends = _end_on_wall(b, i, along0, aside0, steep, tolerance)
    ends += 8 * _end_on_wall(b, i, along1, aside1, steep, tolerance)
    astride = (min(aside0, aside1) < -tolerance) & (max(aside0, aside1) > tolerance)
    # The two are compared in the middle of the length that they share.
    first, last = max(min(along0, along1), 0.0), min(max(along0, along1), b.length[i])
    middle = (first + last) / 2
    share = abs(middle - along0) / (abs(along1 - along0) + 1e-300)
    touching = (a.t0[i] + share * (a.t1[i] - a.t0[i]) + b.t0[i] + b.slope[i] * middle) / 2 - tolerance
    parallel = abs(aside1 - aside0) < PARALLEL * a.length[i]
    within = parallel & (last - first > 2 * tolerance) & (abs(aside0 + share * (aside1 - aside0)) < touching)
    misfit = abs(b.t0[i] + b.slope[i] * along0 - a.t0[i]) + abs(b.t0[i] + b.slope[i] * along1 - a.t1[i])
    in_line = misfit + abs(aside0) + abs(aside1) < _ROUNDING * (a.length[i] + b.length[i])
    t = min(b.t0[i], b.t1[i])
    grazes = (
        parallel & (a.length[i] < min(FACET * t, b.length[i] / 2)) & (max(abs(aside0), abs(aside1)) < t / 4)
    )
    grazes &= (min(along0, along1) > -tolerance) & (max(along0, along1) < b.length[i] + tolerance)
    return ends, astride, within, in_line & (last - first > -tolerance), grazes


@step
def _plain_corner(a: Record, b: Record, sense: float) -> bool:
    """Whether two walls from one node part so clearly, in every row, that they have no other contact."""
    doubtful = 0
    for i in range(LANES):
        cosine = sense * (a.uy[i] * b.uy[i] + a.uz[i] * b.uz[i])
        short = min(a.length[i], b.length[i]) < max(max(a.t0[i], a.t1[i]), max(b.t0[i], b.t1[i]))
        doubtful += (cosine > 0.5) | (cosine < 1e-10 - 1) | short
    return doubtful == 0


@formula
def _shared_nodes(ends: Indices, a: int, b: int) -> tuple[float, float]:
    """The code of the contacts that the numbering implies; and 1 or -1 if the walls share just one node."""
    code, sense = 0.0, 0.0
    for own in range(2):
        for other in range(2):
            if ends[a, own] == ends[b, other]:
                sense = 0.0 if code else (1.0 if own == other else -1.0)
                code += (_AT_START + other) * (8 if own else 1) + (_AT_START + own) * (512 if other else 64)
    return code, sense


@step
def _compare(a: Record, b: Record, implied: float, out: Record) -> None:
    for i in range(LANES):
        tolerance = out.tolerance[i]
        a_ends, a_astride, a_within, a_in_line, a_grazes = _wall_on_wall(a, b, i, tolerance)
        b_ends, b_astride, b_within, b_in_line, b_grazes = _wall_on_wall(b, a, i, tolerance)
        both = _OVERLAP if a_within | b_within else (_IN_LINE if a_in_line | b_in_line else 0.0)
        both = _CROSSING if a_astride & b_astride else both
        both = _GRAZES if a_grazes else (_IS_GRAZED if b_grazes else both)
        real = min(a.length[i], b.length[i]) > tolerance
        out.code[i] = a_ends + 64 * b_ends + 4096 * both - implied if real else 0.0


@step
def _note(out: Record, log: ContactLog, listed: bool, wall: int, other: int) -> None:
    mixed = ((wall * 4099 + other + 1) * 2654435761) & 0x7FFFFFFF
    weight = math.sqrt(float(mixed + 2**31))  # unlike sets of contacts must not have like sums
    for i in range(LANES):
        out.signature[i] += weight * out.code[i]
    if listed and out.code[0]:
        entry = log.found[0]
        if entry < len(log.entries):
            log.entries[entry, 0], log.entries[entry, 1], log.entries[entry, 2] = wall, other, out.code[0]
        log.found[0] += 1


@step
def _measure(w: Record, out: Record) -> None:
    for i in range(LANES):
        dy, dz = w.y1[i] - w.y0[i], w.z1[i] - w.z0[i]
        length = math.sqrt(dy * dy + dz * dz)
        inverse, margin = 1 / (length + 1e-300), 0.75 * max(w.t0[i], w.t1[i])
        w.length[i], w.uy[i], w.uz[i] = length, dy * inverse, dz * inverse
        w.slope[i] = (w.t1[i] - w.t0[i]) * inverse
        w.left[i], w.right[i] = min(w.y0[i], w.y1[i]) - margin, max(w.y0[i], w.y1[i]) + margin
        w.bottom[i], w.top[i] = min(w.z0[i], w.z1[i]) - margin, max(w.z0[i], w.z1[i]) + margin
        out.tolerance[i] = min(out.tolerance[i], MERGE * min(w.t0[i], w.t1[i]))


@formula
def _whole(coordinate: float) -> int:
    """The least and greatest of integers vectorise; those of floats do not."""
    return int(clamp(16 * coordinate, -_FAR, _FAR))


@step
def _enclose(w: Record, rows: int, boxes: Indices, n: int) -> None:
    """A box round the wall in all rows of the block: walls whose boxes are apart need no test."""
    left = bottom = 2**62
    right = top = -(2**62)
    for i in range(rows):
        left, right = min(left, _whole(w.left[i])), max(right, _whole(w.right[i]))
        bottom, top = min(bottom, _whole(w.bottom[i])), max(top, _whole(w.top[i]))
    boxes[n, 0], boxes[n, 1], boxes[n, 2], boxes[n, 3] = left, right, bottom, top


@step
def _close_in_any_row(a: Record, b: Record) -> bool:
    close = 0
    for i in range(LANES):
        level = (a.left[i] <= b.right[i]) & (b.left[i] <= a.right[i])
        close += level & (a.bottom[i] <= b.top[i]) & (b.bottom[i] <= a.top[i])
    return close > 0


@kernel
def find_contacts(
    feed: Feed, walls: Records, ends: Indices, boxes: Indices, log: ContactLog, results: Records
) -> None:
    out = results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            out.signature[i], out.tolerance[i] = 0.0, math.inf
        for a in range(len(walls)):
            _measure(walls[a], out)
            _enclose(walls[a], min(LANES, feed.rows - start), boxes, a)
        for a in range(len(walls)):
            wall = walls[a]
            for i in range(LANES):
                out.code[i] = 1.0 if wall.length[i] <= out.tolerance[i] else 0.0
            _note(out, log, start == 0, a, a)
            for b in range(a):
                apart = (boxes[a, 0] > boxes[b, 1]) | (boxes[b, 0] > boxes[a, 1])
                apart |= (boxes[a, 2] > boxes[b, 3]) | (boxes[b, 2] > boxes[a, 3])
                if apart:
                    continue
                implied, sense = _shared_nodes(ends, a, b)
                if not _plain_corner(wall, walls[b], sense) if sense else _close_in_any_row(wall, walls[b]):
                    _compare(wall, walls[b], implied, out)
                    _note(out, log, start == 0, a, b)
        store(feed, start)
