"""Seeded drawings of every kind, and other ways of drawing the same section."""

import math

import numpy as np

from tests.sections.drawn.drawings import arc, line


def lattice(random):
    """Walls on a grid, with diagonals: cells, branches, and many exact ties."""
    dy, dz = random.choice([10, 20, 40, 60], 2)
    reached, walls, crossed = [(0, 0)], {}, set()
    for _ in range(random.integers(2, 16)):
        y, z = reached[random.integers(len(reached))] if random.random() < 0.5 else reached[-1]
        right, up = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1)][random.integers(6)]
        end, middle = (y + right, z + up), (2 * y + right, 2 * z + up)
        if middle not in crossed:
            crossed.add(middle)
            reached.append(end)
            t = random.choice([1.0, 1.0, 2.0])
            walls[middle] = ((y * dy, z * dz), (end[0] * dy, end[1] * dz), t, random.choice([t, t, t, 1.5]))
    return list(walls.values())


def meander(random):
    """A strip with corners, kinks, arcs and ribs."""
    point, heading, t, walls = np.zeros(2), 0.0, random.choice([1.0, 2.0]), []

    def ahead(length, angle):
        return point + length * np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])

    for _ in range(random.integers(2, 9)):
        facets = random.choice([1, 1, 1, 4])
        length = random.choice([3, 6, 15, 40, 100]) / facets
        turn = random.choice([-90, -45, -40, -10, 3, 20, 40, 60, 90, 90]) / facets
        for _ in range(facets):
            heading += turn
            walls.append((point, ahead(length, heading), t, t))
            point = walls[-1][1]
        if random.random() < 0.25:
            walls.append((point, ahead(random.choice([2, 8, 30]), heading + random.choice([-90, 90])), t, t))
    return walls


def decorated_box(random):
    """A box whose top has grooves, joggles, humps and ribs."""
    t, y, z, points, ribs = random.choice([1.0, 2.0]), 0.0, 0.0, [(0.0, 0.0)], []
    for _ in range(random.integers(1, 5)):
        y += random.choice([8, 30, 70])
        size, kind = random.choice([3, 6, 12]), random.integers(5)
        points.append((y, z))
        if kind == 0:
            points += [(y, z - size), (y + 10, z - size), (y + 10, z)]
        elif kind == 1:
            points += [(y + size, z - size), (y + 2 * size, z)]
        elif kind == 2:
            points.append((y, z + random.choice([-size, size])))
        elif kind == 3:
            points += arc((y + size, z), size, 180, 0, 6)[1:]
        else:
            ribs.append(((y, z), (y, z - size), t, t))
        y, z = points[-1]
    y += random.choice([8, 30, 70])
    return line([(0, -100), *points, (y, z), (y, -100)], t, closed=random.random() < 0.7) + ribs


KINDS = (lattice, meander, decorated_box)


def redrawn(walls, random, turned=True):
    """The same section moved, split, reversed and renumbered; and turned, and perhaps mirrored."""
    angle, mirror = (random.uniform(0, 2 * math.pi), random.choice([-1, 1])) if turned else (0, 1)
    matrix = np.array(
        [[math.cos(angle), -math.sin(angle) * mirror], [math.sin(angle), math.cos(angle) * mirror]]
    )
    shift, result = random.uniform(-300, 300, 2), []
    for start, end, t0, t1 in walls:
        start, end = matrix @ start + shift, matrix @ end + shift
        shares = [0, *sorted(random.choice([0.1, 0.37, 0.5, 0.9], random.integers(3), replace=False)), 1]
        stops = [(start + share * (end - start), float(t0 + share * (t1 - t0))) for share in shares]
        for index in range(len(stops) - 1):
            (a, t_a), (b, t_b) = stops[index : index + 2][:: random.choice([-1, 1])]
            result.append((a, b, t_a, t_b))
    return [result[index] for index in random.permutation(len(result))]
