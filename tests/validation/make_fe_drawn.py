"""Regenerate fe_drawn.json: `python -m tests.validation.make_fe_drawn` (needs the `peers` extra)."""

from itertools import pairwise

import numpy as np
import shapely

from tests.validation.make_fe_shapes import solid_constants, write_figures
from tests.validation.solid_outlines import graded


def chain(t, *nodes):
    return [[start, end, t] for start, end in pairwise(nodes)]


def strip(t, *points):
    return list(points), chain(t, *range(len(points)))


def loop(t, *points):
    return list(points), chain(t, *range(len(points)), 0)


def arc(radius, degrees):
    angles = np.radians(degrees)
    return (radius * np.column_stack([np.cos(angles), np.sin(angles)])).round(3).tolist()


BOX = [[0, 0], [160, 0], [160, 100], [0, 100]]
DRAWINGS = {
    "lipped_channel": strip(2, [80, 25], [80, 0], [0, 0], [0, 200], [80, 200], [80, 175]),
    "unequal_channel": strip(2, [50, 0], [0, 0], [0, 160], [110, 160]),
    "zed_with_sloping_lips": strip(1.8, [-85, 18], [-70, 0], [0, 0], [0, 200], [60, 200], [75, 182]),
    "sigma": strip(1.5, [70, 0], [0, 0], [0, 50], [25, 70], [25, 150], [0, 170], [0, 220], [70, 220]),
    "sloping_hat": strip(1.5, [-110, 0], [-70, 0], [-40, 90], [40, 90], [70, 0], [110, 0]),
    "open_arc": strip(2, *arc(100, range(20, 241, 20))),
    "slit_box": strip(2, [120, 47], [120, 0], [0, 0], [0, 100], [120, 100], [120, 53]),
    "tee": ([[-70, 0], [0, 0], [70, 0], [0, -130]], [*chain(2.5, 0, 1, 2), [1, 3, 2]]),
    "star": ([[0, 0], [120, 10], [-50, 90], [-40, -70]], [[0, 1, 2], [0, 2, 1.5], [0, 3, 2.5]]),
    "ribbed_plate": (
        [[0, 0], [50, 0], [170, 0], [260, 0], [50, -80], [170, -120], [140, -120], [210, -120]],
        [*chain(2, 0, 1, 2, 3), [1, 4, 1.5], [2, 5, 1.5], *chain(2.5, 6, 5, 7)],
    ),
    "lipped_crane_girder": (
        [[-90, 220], [-90, 260], [0, 260], [90, 260], [90, 220], [-50, 0], [0, 0], [50, 0]],
        [*chain(2.5, 0, 1, 2, 3, 4), *chain(2, 5, 6, 7), [2, 6, 1.5]],
    ),
    "tapered_i": (
        [[-80, 0], [0, 0], [80, 0], [-60, 220], [0, 220], [60, 220]],
        [[1, 0, 3, 1.5], [1, 2, 3, 1.5], [4, 3, 3, 1], [4, 5, 3, 1], [1, 4, 2, 1.5]],
    ),
    "tapered_channel": ([[90, 0], [0, 0], [0, 200], [90, 200]], [[1, 0, 3, 1], [1, 2, 2], [2, 3, 3, 1]]),
    "tapered_tee": ([[-90, 0], [0, 0], [90, 0], [0, -150]], [[1, 0, 3, 2], [1, 2, 3, 2], [1, 3, 3, 1]]),
    "tapered_box": (BOX, [[0, 1, 1, 3], [1, 2, 3], [2, 3, 3, 1.5], [3, 0, 1.5, 1]]),
    "triangle": ([[0, 0], [220, 0], [60, 150]], [[0, 1, 2.5], [1, 2, 1.2], [2, 0, 1.8]]),
    "trapezium": (
        [[-50, 0], [50, 0], [130, 110], [-110, 110]],
        [[0, 1, 2.5], [1, 2, 1.5], [2, 3, 2], [3, 0, 1.5]],
    ),
    "box_of_unequal_walls": (BOX, [[0, 1, 1.5], [1, 2, 3], [2, 3, 2], [3, 0, 1]]),
    "d_nose": loop(1.5, [-120, -70], *arc(70, range(-90, 91, 20)), [-120, 70]),
    "three_cells": (
        [[0, 0], [80, 0], [220, 0], [330, 0], [330, 90], [220, 90], [80, 90], [0, 90]],
        [*chain(2, *range(8), 0), [1, 6, 1.2], [2, 5, 1.6]],
    ),
    "four_cells": (
        [[0, 0], [90, 0], [260, 0], [260, 70], [260, 180], [90, 180], [0, 180], [0, 70], [90, 70]],
        [*chain(2, *range(8), 0), *chain(1.5, 1, 8, 5), *chain(1.2, 7, 8, 3)],
    ),
    "cell_within_a_cell": (
        [[0, 0], [300, 0], [300, 200], [0, 200], [70, 60], [190, 60], [190, 140], [70, 140]],
        [*chain(2, 0, 1, 2, 3, 0), *chain(1.5, 4, 5, 6, 7, 4), [0, 4, 1.2], [2, 6, 1.2]],
    ),
    "truss_deck": (
        [[-60, 120], [0, 120], [160, 120], [320, 120], [420, 120], [80, 0], [240, 0]],
        [*chain(2, 0, 1, 2, 3, 4), *chain(1.2, 1, 5, 2, 6, 3), [5, 6, 2]],
    ),
    "box_with_one_fin": ([*BOX, [160, 210]], [*chain(2, 0, 1, 2, 3, 0), [2, 4, 2]]),
    "box_with_lipped_wings": (
        [*BOX, [250, 100], [250, 65], [-60, 100], [-60, 130]],
        [*chain(2, 0, 1, 2, 3, 0), *chain(2, 2, 4, 5), *chain(2, 3, 6, 7)],
    ),
    "two_cells_on_a_web": (
        [[0, 50], [-50, 0], [50, 0], [0, 230], [-80, 300], [80, 300]],
        [*chain(1.5, 0, 1, 2, 0), *chain(1.5, 3, 4, 5, 3), [0, 3, 1.5]],
    ),
    "mullion": (
        [
            [0, 0],
            [70, 0],
            [70, 110],
            [70, 190],
            [35, 190],
            [0, 190],
            [0, 110],
            [35, 250],
            [5, 250],
            [65, 250],
        ],
        [*chain(1.5, *range(7), 0), [2, 6, 1.2], [4, 7, 2], *chain(1.5, 8, 7, 9)],
    ),
}


def _mitre(node, faces):
    """The wedge that fills the outside of a corner. A face is (a wall's direction, its half thickness)."""
    faces = sorted(faces, key=lambda face: np.arctan2(*face[0][::-1]))
    for (before, t_before), (after, t_after) in zip(faces, faces[1:] + faces[:1], strict=True):
        if before[0] * after[1] - before[1] * after[0] < -1e-9:
            left = node + t_before * np.array([-before[1], before[0]])
            right = node - t_after * np.array([-after[1], after[0]])
            along, _ = np.linalg.solve(np.column_stack([before, -after]), right - left)
            yield shapely.MultiPoint([node, left, left + along * before, right]).convex_hull


def thickened(nodes, walls):
    """The solid outline of a drawing, with mitred corners."""
    nodes = np.array(nodes, dtype=float)
    pieces, faces = [], [[] for _ in nodes]
    for start, end, *t in walls:
        a, b, half_a, half_b = nodes[start], nodes[end], t[0] / 2, t[-1] / 2
        along = (b - a) / np.linalg.norm(b - a)
        across = np.array([-along[1], along[0]])
        corners = [a + half_a * across, a - half_a * across, b - half_b * across, b + half_b * across]
        pieces.append(shapely.Polygon(corners))
        faces[start].append((along, half_a))
        faces[end].append((-along, half_b))
    for node, meeting in zip(nodes, faces, strict=True):
        pieces.extend(_mitre(node, meeting))
    # Swelling and shrinking closes the hairline cracks that rounding leaves between the pieces.
    swollen = shapely.union_all([piece.buffer(1e-4, join_style="mitre") for piece in pieces])
    return swollen.buffer(-1e-4, join_style="mitre").simplify(1e-3)


def main():
    entries = []
    for name, (nodes, walls) in DRAWINGS.items():
        thinnest = min(min(wall[2:]) for wall in walls)
        results = solid_constants(graded(thickened(nodes, walls), thinnest))
        entries.append({"name": name, "nodes": nodes, "walls": walls, "results": results})
    write_figures("fe_drawn.json", "drawn", entries, "Walls are thickened with mitred corners.")


if __name__ == "__main__":
    main()
