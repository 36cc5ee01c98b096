"""The walls joined at their nodes: assembling, factorising and solving a sparse matrix of 4 by 4 blocks.

A node moves by y, z, v and a rotation. The nodes are numbered in the order of their elimination. Block n is
the diagonal one of node n; the others each link a later node (its rows) to an earlier one (its columns).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.mechanics.strips.packs import WIDTH, Pack, filled, if_above, packs, record
from kernels.mechanics.strips.walls import eliminate_inner, first_term
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import Indices, Record, Records

MATRICES, VECTORS = 3, 20

BLOCK = record(of=(MATRICES, 4, 4, WIDTH))
NODE = record(of=(VECTORS, 4, WIDTH))
SCRATCH = record(bent=(8, 8, WIDTH), table=(8, 16, WIDTH), minima=(5, 4, 2))


class StripMatrices(NamedTuple):
    walls: Records
    nodes: Records
    blocks: Records
    scratch: Records
    section: Records
    joints: Indices  # of each wall: its earlier node, its later node, and the block that links them
    links: Indices  # of each block: the node of its rows, and of its columns. Links are sorted by the latter
    updates: Indices  # of each pair of links to one node, in order: the block that their product falls on


@step
def clear(blocks: Records, m: int) -> None:
    for n in range(len(blocks)):
        a = packs(blocks[n].of)
        for i in range(4):
            for j in range(4):
                a[m, i, j] = filled(0.0)


@formula
def _add_corner(
    block: Record,
    m: int,
    wall: Record,
    bent: NDArray[np.float64],
    row: int,
    column: int,
    elastic: float,
    load: Pack,
) -> None:
    """Turn what links one edge of a wall to one edge into the axes of the section. The terms are 4 or 6."""
    a, plate, membrane, c, s = packs(block.of), packs(bent), packs(wall.stretched), wall.cos, wall.sin
    sway = load * wall.sway[row // 2 - 2, column // 2 - 2]
    upper = (row, column + 1) if row > column else (column + 1, row)
    uu, vv = elastic * membrane[row, column] - sway, elastic * membrane[row + 1, column + 1] - sway
    uv, vu = elastic * membrane[upper], elastic * membrane[row + 1, column]
    ww, wr, rw = plate[row, column], plate[upper], plate[row + 1, column]
    mixed = (c * s) * (uu - ww)
    a[m, 0, 0] += (c * c) * uu + (s * s) * ww
    a[m, 0, 1] += mixed
    a[m, 0, 2] += c * uv
    a[m, 0, 3] -= s * wr
    a[m, 1, 0] += mixed
    a[m, 1, 1] += (s * s) * uu + (c * c) * ww
    a[m, 1, 2] += s * uv
    a[m, 1, 3] += c * wr
    a[m, 2, 0] += c * vu
    a[m, 2, 1] += s * vu
    a[m, 2, 2] += vv
    a[m, 3, 0] -= s * rw
    a[m, 3, 1] += c * rw
    a[m, 3, 3] += plate[row + 1, column + 1]


@step
def assemble(assembly: StripMatrices, m: int, elastic: float, load: Pack, is_plain: bool) -> Pack:
    """Make matrix m `elastic` times the stiffness less `load` times the geometric stiffness.

    `load` is the stress times k². Returns 1 in the lanes where every wall is stable with its edges fixed.
    """
    clear(assembly.blocks, m)
    stable, bent = filled(1.0), assembly.scratch[0].bent
    for e in range(len(assembly.walls)):
        wall = assembly.walls[e]
        first, loaded, unloaded = 4 if is_plain else first_term(wall), packs(bent), packs(wall.bent)
        for i in range(first, 8):
            for j in range(first, i + 1):
                loaded[i, j] = elastic * unloaded[i, j] - load * wall.softening[i, j]
        if first == 0:
            stable = stable * eliminate_inner(bent)
        for corner in range(3):
            row, column = 6 if corner else 4, 6 if corner == 1 else 4
            _add_corner(
                assembly.blocks[assembly.joints[e, corner]], m, wall, bent, row, column, elastic, load
            )
    return stable


@step
def factorise(assembly: StripMatrices, m: int) -> Pack:
    """Overwrite matrix m by L·D, with 1/D on the diagonal. Returns 1 where it is positive definite."""
    stable, blocks, links = filled(1.0), assembly.blocks, assembly.links
    link, update = len(assembly.nodes), 0
    for node in range(len(assembly.nodes)):
        d = packs(blocks[node].of)
        for p in range(4):
            stable = if_above(d[m, p, p], 0.0, stable, 0.0)
            d[m, p, p] = 1.0 / d[m, p, p]
            for i in range(p + 1, 4):
                factor = d[m, i, p] * d[m, p, p]
                for j in range(p + 1, i + 1):
                    d[m, i, j] -= factor * d[m, j, p]
        first = link
        while link < len(blocks) and links[link, 1] == node:
            a = packs(blocks[link].of)
            for i in range(4):
                l0 = a[m, i, 0] * d[m, 0, 0]
                a[m, i, 1] -= l0 * d[m, 1, 0]
                l1 = a[m, i, 1] * d[m, 1, 1]
                a[m, i, 2] = a[m, i, 2] - l0 * d[m, 2, 0] - l1 * d[m, 2, 1]
                l2 = a[m, i, 2] * d[m, 2, 2]
                a[m, i, 3] = a[m, i, 3] - l0 * d[m, 3, 0] - l1 * d[m, 3, 1] - l2 * d[m, 3, 2]
                l3 = a[m, i, 3] * d[m, 3, 3]
                for other in range(first, link + 1):
                    b, c = packs(blocks[other].of), packs(blocks[assembly.updates[update + other - first]].of)
                    for j in range(i + 1 if other == link else 4):
                        c[m, i, j] = (
                            c[m, i, j] - l0 * b[m, j, 0] - l1 * b[m, j, 1] - l2 * b[m, j, 2] - l3 * b[m, j, 3]
                        )
            update, link = update + link - first + 1, link + 1
    return stable


@step
def solve(assembly: StripMatrices, m: int, v: int) -> None:
    """Overwrite the forces in vector v by the displacements that they cause. Matrix m is factorised."""
    blocks, links, nodes = assembly.blocks, assembly.links, assembly.nodes
    link = len(nodes)
    for node in range(len(nodes)):
        d, x = packs(blocks[node].of), packs(nodes[node].of)
        x0 = x[v, 0] * d[m, 0, 0]
        x1 = (x[v, 1] - x0 * d[m, 1, 0]) * d[m, 1, 1]
        x2 = (x[v, 2] - x0 * d[m, 2, 0] - x1 * d[m, 2, 1]) * d[m, 2, 2]
        x3 = (x[v, 3] - x0 * d[m, 3, 0] - x1 * d[m, 3, 1] - x2 * d[m, 3, 2]) * d[m, 3, 3]
        x[v, 0], x[v, 1], x[v, 2], x[v, 3] = x0, x1, x2, x3
        while link < len(blocks) and links[link, 1] == node:
            a, y = packs(blocks[link].of), packs(nodes[links[link, 0]].of)
            for i in range(4):
                y[v, i] = y[v, i] - x0 * a[m, i, 0] - x1 * a[m, i, 1] - x2 * a[m, i, 2] - x3 * a[m, i, 3]
            link += 1
    for node in range(len(nodes) - 1, -1, -1):
        d, x = packs(blocks[node].of), packs(nodes[node].of)
        s0 = s1 = s2 = s3 = filled(0.0)
        while link > len(nodes) and links[link - 1, 1] == node:
            link -= 1
            a, y = packs(blocks[link].of), packs(nodes[links[link, 0]].of)
            for i in range(4):
                s0, s1 = s0 + y[v, i] * a[m, i, 0], s1 + y[v, i] * a[m, i, 1]
                s2, s3 = s2 + y[v, i] * a[m, i, 2], s3 + y[v, i] * a[m, i, 3]
        x[v, 3] -= s3 * d[m, 3, 3]
        x[v, 2] -= (s2 + x[v, 3] * d[m, 3, 2]) * d[m, 2, 2]
        x[v, 1] -= (s1 + x[v, 3] * d[m, 3, 1] + x[v, 2] * d[m, 2, 1]) * d[m, 1, 1]
        x[v, 0] -= (s0 + x[v, 3] * d[m, 3, 0] + x[v, 2] * d[m, 2, 0] + x[v, 1] * d[m, 1, 0]) * d[m, 0, 0]


@step
def multiply(assembly: StripMatrices, m: int, v: int, into: int) -> None:
    """Vector `into` becomes matrix m, as assembled, times vector v."""
    blocks, links, nodes = assembly.blocks, assembly.links, assembly.nodes
    for n in range(len(blocks)):
        a, row, column = packs(blocks[n].of), packs(nodes[links[n, 0]].of), packs(nodes[links[n, 1]].of)
        for i in range(4):
            product = (
                a[m, i, 0] * column[v, 0]
                + a[m, i, 1] * column[v, 1]
                + a[m, i, 2] * column[v, 2]
                + a[m, i, 3] * column[v, 3]
            )
            if n < len(nodes):
                row[into, i] = product
            else:
                row[into, i] += product
                column[into, i] += (
                    a[m, 0, i] * row[v, 0]
                    + a[m, 1, i] * row[v, 1]
                    + a[m, 2, i] * row[v, 2]
                    + a[m, 3, i] * row[v, 3]
                )


@step
def dot(nodes: Records, v: int, w: int) -> Pack:
    total = filled(0.0)
    for n in range(len(nodes)):
        x = packs(nodes[n].of)
        total = total + (x[v, 0] * x[w, 0] + x[v, 1] * x[w, 1] + x[v, 2] * x[w, 2] + x[v, 3] * x[w, 3])
    return total


@step
def combine(nodes: Records, into: int, a: Pack, v: int, b: Pack, w: int) -> None:
    """Vector `into` becomes a times vector v plus b times vector w."""
    for n in range(len(nodes)):
        x = packs(nodes[n].of)
        for i in range(4):
            x[into, i] = a * x[v, i] + b * x[w, i]


@step
def scatter_forces(nodes: Records, v: int) -> None:
    """Fill vector v with forces in the plane that have no symmetry, so that they excite every mode."""
    for n in range(len(nodes)):
        x = packs(nodes[n].of)
        for i in range(4):
            x[v, i] = filled(0.0 if i == 2 else ((4 * n + i + 3) ** 2 * 0.6180339887) % 1.0 - 0.45)
