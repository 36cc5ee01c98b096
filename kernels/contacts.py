"""Where the walls of a drawing touch, cross or overlap, row by row.

Each row gets a signature of its contacts. Rows with the same signature have the same topology, so Python
resolves it only once for each signature, from the list of contacts of one such row.
"""

import math
from enum import IntEnum
from typing import NamedTuple

from kernels.compile import formula, kernel, step
from kernels.lanes import LANES, Feed, Indices, Record, Records, clamp, lanes, load, store

DRAWN_WALL = lanes("y0 z0 y1 z1 t0 t1", "length uy uz")
CONTACT_OUT = lanes("signature tolerance state")

MERGE = 0.005  # points nearer than this share of the thinnest wall are one point
NEAR = 8  # and up to this many times as far, they were probably meant to be


class Contact(IntEnum):
    """Of the start or end of one wall with another wall; or of two whole walls."""

    NONE = 0
    AT_START = 1
    AT_END = 2
    INSIDE = 3
    NEAR_MISS = 4
    CROSSING = 5
    OVERLAP = 6
    NO_LENGTH = 7


class ContactLog(NamedTuple):
    """The contacts of the first row: (wall, its end, other wall, contact). `count` holds their number."""

    entries: Indices
    count: Indices


_AT_START, _AT_END, _INSIDE, _NEAR_MISS, _CROSSING, _OVERLAP, _NO_LENGTH = map(float, list(Contact)[1:])


@formula
def _local(wall: Record, i: int, y: float, z: float) -> tuple[float, float]:
    """A point's distance along a wall and to the left of it."""
    dy, dz = y - wall.y0[i], z - wall.z0[i]
    return dy * wall.uy[i] + dz * wall.uz[i], dz * wall.uy[i] - dy * wall.uz[i]


@step
def _note(out: Record, log: ContactLog, wall: int, end: int, other: int, walls: int) -> None:
    mixed = (((2 * wall + end) * walls + other + 1) * 2654435761) & 0x7FFFFFFF
    weight = float((mixed * mixed >> 13 ^ mixed) & 0xFFFFFFFF) + 1  # the sums stay whole numbers
    for i in range(LANES):
        out.signature[i] += weight * out.state[i]
    if out.state[0] and log.count[0] < len(log.entries):
        entry = log.count[0]
        log.entries[entry, 0], log.entries[entry, 1], log.entries[entry, 2] = wall, end, other
        log.entries[entry, 3] = out.state[0]
        log.count[0] += 1


@step
def _end_on_wall(a: Record, end: int, b: Record, out: Record) -> None:
    for i in range(LANES):
        y, z = (a.y1[i], a.z1[i]) if end else (a.y0[i], a.z0[i])
        along, aside = _local(b, i, y, z)
        past = along - b.length[i]
        outside = along - clamp(along, 0.0, b.length[i])
        limit = out.tolerance[i] * out.tolerance[i]
        gap = aside * aside + outside * outside
        state = _INSIDE if gap <= limit else (_NEAR_MISS if gap <= NEAR * NEAR * limit else 0.0)
        state = _AT_END if aside * aside + past * past <= limit else state
        out.state[i] = _AT_START if aside * aside + along * along <= limit else state


@formula
def _astride(a: Record, b: Record, i: int, tolerance: float) -> tuple[bool, bool]:
    """Whether a runs from one side of b's line to the other; and whether it lies in b's thickness."""
    along0, aside0 = _local(b, i, a.y0[i], a.z0[i])
    along1, aside1 = _local(b, i, a.y1[i], a.z1[i])
    along, aside = (along0 + along1) / 2, abs(aside0 + aside1) / 2
    parallel = abs(aside1 - aside0) < 0.1 * a.length[i]
    touching = (a.t0[i] + a.t1[i] + b.t0[i] + b.t1[i]) / 4 - tolerance
    within = parallel & (aside < touching) & (along > tolerance) & (along < b.length[i] - tolerance)
    return (min(aside0, aside1) < -tolerance) & (max(aside0, aside1) > tolerance), within


@step
def _wall_on_wall(a: Record, b: Record, out: Record) -> None:
    for i in range(LANES):
        a_astride, a_within = _astride(a, b, i, out.tolerance[i])
        b_astride, b_within = _astride(b, a, i, out.tolerance[i])
        out.state[i] = _CROSSING if a_astride & b_astride else (_OVERLAP if a_within | b_within else 0.0)


@step
def _measure(walls: Records, boxes: Indices, out: Record) -> None:
    """Each wall's direction, and a box round it in all lanes: walls whose boxes are apart need no test."""
    out.signature.fill(0.0)
    out.tolerance.fill(math.inf)
    for n in range(len(walls)):
        w = walls[n]
        for i in range(LANES):
            dy, dz = w.y1[i] - w.y0[i], w.z1[i] - w.z0[i]
            length = math.sqrt(dy * dy + dz * dz)
            w.length[i] = length
            w.uy[i], w.uz[i] = (dy / length, dz / length) if length > 0 else (1.0, 0.0)
            out.tolerance[i] = min(out.tolerance[i], MERGE * min(w.t0[i], w.t1[i]))
        # Whole micrometres: the least and greatest of integers vectorise, those of floats do not.
        left = bottom = 2**62
        right = top = -(2**62)
        for i in range(LANES):
            margin = 0.6 * max(w.t0[i], w.t1[i]) + 0.002
            left = min(left, int(1000 * (min(w.y0[i], w.y1[i]) - margin)))
            right = max(right, int(1000 * (max(w.y0[i], w.y1[i]) + margin)))
            bottom = min(bottom, int(1000 * (min(w.z0[i], w.z1[i]) - margin)))
            top = max(top, int(1000 * (max(w.z0[i], w.z1[i]) + margin)))
        boxes[n, 0], boxes[n, 1], boxes[n, 2], boxes[n, 3] = left, right, bottom, top


@kernel
def find_contacts(
    feed: Feed, walls: Records, ends: Indices, boxes: Indices, log: ContactLog, results: Records
) -> None:
    out, count = results[0], len(walls)
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _measure(walls, boxes, out)
        for a in range(count):
            wall = walls[a]
            for i in range(LANES):
                out.state[i] = _NO_LENGTH if wall.length[i] <= out.tolerance[i] else 0.0
            _note(out, log, a, 0, a, count)
            for b in range(a):
                apart = (boxes[a, 0] > boxes[b, 1]) | (boxes[b, 0] > boxes[a, 1])
                if apart | (boxes[a, 2] > boxes[b, 3]) | (boxes[b, 2] > boxes[a, 3]):
                    continue
                for test in range(4):
                    own, other, end = (a, b, test) if test < 2 else (b, a, test - 2)
                    if ends[own, end] != ends[other, 0] and ends[own, end] != ends[other, 1]:
                        _end_on_wall(walls[own], end, walls[other], out)
                        _note(out, log, own, end, other, count)
                _wall_on_wall(wall, walls[b], out)
                _note(out, log, a + count, 0, b, count)
        store(feed, start)
