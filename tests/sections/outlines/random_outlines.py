"""Outlines like those of extrusions, made at random: walls on a grid, with ports, bulbs, nibs and radii."""

import numpy as np
import shapely


def random_outline(seed):
    """Every second one is its own mirror image in the z axis."""
    rng = np.random.default_rng(seed)
    cell, t = rng.uniform(12, 50, 2), rng.uniform(1.2, 4)
    reached, shapes = [np.zeros(2)], []
    for _ in range(rng.integers(2, 11)):
        start = reached[rng.integers(len(reached))]
        step = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0), (0, 1), (1, 1)][rng.integers(7)]
        reached.append(start + cell * step)
        half = t * rng.choice([0.5, 0.5, 0.75, 1.0])
        shapes.append(shapely.LineString([start, reached[-1]]).buffer(half, cap_style="square"))
        across = np.array([-step[1], step[0]]) / np.hypot(*step) * rng.choice([-1, 1])
        foot = start + cell * step * rng.uniform(0.3, 0.7) + across * half
        feature = rng.integers(7)
        if feature == 0:
            centre = shapely.Point(foot + across * 3)
            mouth = shapely.LineString([foot + across * 3, foot + across * 9]).buffer(1.1, cap_style="flat")
            shapes.append(centre.buffer(3.6) - centre.buffer(2) - mouth)
        elif feature == 1:
            shapes.append(shapely.Point(reached[-1]).buffer(half * rng.uniform(1.5, 3)))
        elif feature == 2:
            shapes.append(shapely.LineString([foot, foot + across * rng.uniform(0.1, 4)]).buffer(0.5))
    if seed % 2:
        shapes += [shapely.transform(shape, lambda points: points * (-1, 1)) for shape in shapes]
    whole, radius = shapely.union_all(shapes), rng.choice([0, 0.3, 1.0, 3.0])
    whole = whole.buffer(radius, quad_segs=6).buffer(-radius, quad_segs=6) if radius else whole
    if seed % 2:  # the offsets do not keep the symmetry
        half = whole & shapely.box(0, -1e3, 1e3, 1e3)
        whole = half | shapely.transform(half, lambda points: points * (-1, 1))
    return whole
