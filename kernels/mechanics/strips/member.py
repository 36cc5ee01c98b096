"""Buckling with the local modes left out: distortion alone, and the member's modes with distortion.

A local mode bends the walls and leaves the folds in place, so it hardly feels how stiff they are in their
planes. Let S be the stiffness K with warping and shear made far stiffer. Then 1/S is the local part of the
flexibility, and 1/K - 1/S is all the rest. The largest eigenvalue of that times the geometric stiffness is
1/σ of the lowest mode that is not local. No fold is declared a support, so σ is continuous in the geometry:
as a lip or kink vanishes, its mode fades out of this part and into the other.
"""

import math

from kernels.mechanics.strips.assembly import (
    StripMatrices,
    assemble,
    combine,
    dot,
    factorise,
    multiply,
    scatter_forces,
    solve,
)
from kernels.mechanics.strips.packs import Pack, filled, if_above, packs, root
from kernels.mechanics.strips.walls import set_half_waves
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import Record

ABOUT_Y, ABOUT_Z, TWIST = 1, 2, 4  # the modes of a rigid section, as bits

_ELASTIC, _STIFFENED, _GEOMETRIC = range(3)  # matrices
# Vectors. The first five are each three in a row, for the three rigid modes.
_RIGID, _FORCE, _RESPONSE, _HELD_FORCE, _HELD_RESPONSE, _LOAD, _EARLIER, _MOVE, _SPARE = (
    0,
    3,
    6,
    9,
    12,
    15,
    16,
    17,
    18,
)
_DIAGONAL, _BESIDE = 6, 7  # lines of the scratch table that hold a tridiagonal matrix


@formula
def stiffening(k: Pack, radius: float) -> Pack:
    """By how much S is the stiffer in the walls' planes.

    Warping stores a share of a mode's energy that falls with k⁴, so the factor grows at that rate. A fold
    counts by its second moment against the walls' own t³·b, at every half-wave.
    """
    waves = (math.pi / 2.6 / radius) / k
    factor = 10.0 + (waves * waves) * (waves * waves)
    return if_above(factor, 1e6, 1e6, factor)


@step
def _rigid_modes(assembly: StripMatrices, cos: float, sin: float) -> None:
    """Move the section rigidly in its plane, let it warp freely, and make the three modes orthonormal in K.

    That takes the twist about the shear centre. A mode is held by letting its forces, which are left in
    `_FORCE`, do no work.
    """
    nodes, one = assembly.nodes, filled(1.0)
    for e in range(len(assembly.walls)):
        for end in range(2):
            x, y, z = (
                packs(nodes[assembly.joints[e, end]].of),
                assembly.walls[e].ends[end, 0],
                assembly.walls[e].ends[end, 1],
            )
            for mode, (along_y, along_z, turn) in enumerate(
                ((-sin, cos, 0.0), (cos, sin, 0.0), (-z, y, 1.0))
            ):
                x[_RIGID + mode, 0], x[_RIGID + mode, 1] = filled(along_y), filled(along_z)
                x[_RIGID + mode, 2], x[_RIGID + mode, 3] = filled(0.0), filled(turn)
    for n in range(len(nodes)):
        for i in (0, 1, 3):
            packs(assembly.blocks[n].of)[_STIFFENED, i, i] += 1e40  # all but v are fixed
    factorise(assembly, _STIFFENED)
    for mode in range(3):
        rigid, force = _RIGID + mode, _FORCE + mode
        multiply(assembly, _ELASTIC, rigid, _SPARE)
        solve(assembly, _STIFFENED, _SPARE)
        combine(nodes, rigid, one, rigid, filled(-1.0), _SPARE)
        multiply(assembly, _ELASTIC, rigid, force)
        _orthonormalise(assembly, rigid, force, mode, 0.0)


@step
def _orthonormalise(assembly: StripMatrices, move: int, force: int, earlier: int, least: float) -> None:
    """Make a vector pair orthogonal to the pairs just before it, with unit work; zero below `least` work."""
    nodes, one = assembly.nodes, filled(1.0)
    for back in range(1, earlier + 1):
        share = 0.0 - dot(nodes, move - back, force)
        combine(nodes, move, one, move, share, move - back)
        combine(nodes, force, one, force, share, force - back)
    work = dot(nodes, move, force)
    scale = if_above(work, least, 1.0 / root(work), 0.0)
    combine(nodes, move, scale, move, filled(0.0), move)
    combine(nodes, force, scale, force, filled(0.0), force)


@step
def _respond(assembly: StripMatrices, force: int, into: int) -> None:
    """The displacements that a vector of forces causes, less their local part, which stays in `_SPARE`."""
    one, zero = filled(1.0), filled(0.0)
    combine(assembly.nodes, into, one, force, zero, force)
    combine(assembly.nodes, _SPARE, one, force, zero, force)
    solve(assembly, _ELASTIC, into)
    solve(assembly, _STIFFENED, _SPARE)
    combine(assembly.nodes, into, one, into, filled(-1.0), _SPARE)


@step
def prepare(assembly: StripMatrices, k: Pack, cos: float, sin: float) -> None:
    """All that does not depend on the load. (cos, sin) is the direction of the principal y axis."""
    zero, factor = filled(0.0), stiffening(k, assembly.section[0].radius)
    set_half_waves(assembly.walls, k, zero, zero, True)
    for matrix in (_ELASTIC, _STIFFENED):
        assemble(assembly, matrix, 1.0, zero, True)
    _rigid_modes(assembly, cos, sin)
    set_half_waves(assembly.walls, k, factor, zero, True)
    assemble(assembly, _STIFFENED, 1.0, zero, True)
    for matrix in (_ELASTIC, _STIFFENED):
        factorise(assembly, matrix)
    for mode in range(3):
        _respond(assembly, _FORCE + mode, _RESPONSE + mode)


@step
def _largest_eigenvalue(scratch: Record, size: int) -> Pack:
    """Of the tridiagonal matrix in the scratch table; next to nothing, if none is positive."""
    table, high = packs(scratch.table), filled(1e-60)
    for n in range(size):
        high = high + table[_DIAGONAL, n] * table[_DIAGONAL, n] + 2.0 * table[_BESIDE, n]
    high = 1.001 * root(high)
    low = 1e-7 * high
    for _ in range(17):
        middle = root(low * high)
        pivot = least = filled(1.0)
        for n in range(size):
            pivot = middle - table[_DIAGONAL, n] - table[_BESIDE, n] / pivot
            least = if_above(pivot, 0.0, least, 0.0)
        low, high = if_above(least, 0.0, low, middle), if_above(least, 0.0, middle, high)
    return root(low * high)


@step
def load_member(assembly: StripMatrices, k: Pack) -> None:
    """Take in the walls' present stresses. Line 5 of the scratch table gets their work on the rigid modes."""
    assemble(assembly, _GEOMETRIC, 0.0, 0.0 - k * k, True)
    for mode in range(3):
        multiply(assembly, _GEOMETRIC, _RIGID + mode, _SPARE)
        for other in range(mode + 1):
            packs(assembly.scratch[0].table)[5, 3 * other + mode] = dot(
                assembly.nodes, _RIGID + other, _SPARE
            )


@step
def rigid_stress(assembly: StripMatrices, free: int) -> Pack:
    """The lowest critical stress of the rigid section, among the modes in `free`."""
    table = packs(assembly.scratch[0].table)
    y, z, t = float(free & ABOUT_Y), (free & ABOUT_Z) / ABOUT_Z, (free & TWIST) / TWIST
    yy, zz, yz, yt, zt = (
        y * table[5, 0],
        z * table[5, 4],
        y * z * table[5, 1],
        y * t * table[5, 2],
        z * t * table[5, 5],
    )
    # Turn the two flexures so that only one couples with twist: the matrix is then tridiagonal.
    coupling = yt * yt + zt * zt
    cos, sin = (
        if_above(coupling, 0.0, yt / root(coupling), 1.0),
        if_above(coupling, 0.0, zt / root(coupling), 0.0),
    )
    turned, between = (
        cos * cos * yy + 2.0 * cos * sin * yz + sin * sin * zz,
        cos * sin * (zz - yy) + (cos * cos - sin * sin) * yz,
    )
    table[_DIAGONAL, 0], table[_DIAGONAL, 1], table[_DIAGONAL, 2] = t * table[5, 8], turned, yy + zz - turned
    table[_BESIDE, 0], table[_BESIDE, 1], table[_BESIDE, 2] = filled(0.0), coupling, between * between
    return 1.0 / _largest_eigenvalue(assembly.scratch[0], 3)


@step
def distorted_stress(assembly: StripMatrices, free: int, steps: int) -> Pack:
    """The lowest stress that is not local, with the rigid modes outside `free` held (Lanczos)."""
    nodes, table, one, zero = assembly.nodes, packs(assembly.scratch[0].table), filled(1.0), filled(0.0)
    held = 0
    for mode in range(3):
        if not free & 1 << mode:
            combine(nodes, _HELD_FORCE + held, one, _FORCE + mode, zero, _FORCE + mode)
            combine(nodes, _HELD_RESPONSE + held, one, _RESPONSE + mode, zero, _FORCE + mode)
            # A mode that is all local, as the twist of a tee is, needs no holding.
            _orthonormalise(assembly, _HELD_RESPONSE + held, _HELD_FORCE + held, held, 1e-5)
            held += 1
    load, earlier, size = _LOAD, _EARLIER, zero
    scatter_forces(nodes, load)
    scatter_forces(nodes, earlier)
    earlier_scale = zero
    for n in range(steps):
        for mode in range(held):
            combine(nodes, load, one, load, 0.0 - dot(nodes, _HELD_RESPONSE + mode, load), _HELD_FORCE + mode)
        _respond(assembly, load, _MOVE)
        square = dot(nodes, load, _MOVE)
        # Once only round-off is left, a lane goes on with zeros.
        scale = if_above(square, 1e-7 * size + 1e-8 * dot(nodes, load, _SPARE), 1.0 / root(square), 0.0)
        beside = if_above(scale * earlier_scale, 0.0, square, 0.0)
        multiply(assembly, _GEOMETRIC, _MOVE, _SPARE)
        diagonal = dot(nodes, _MOVE, _SPARE) * scale * scale
        table[_DIAGONAL, n], table[_BESIDE, n], size = diagonal, beside, size + diagonal * diagonal + beside
        combine(nodes, earlier, scale, _SPARE, 0.0 - root(beside) * earlier_scale, earlier)
        combine(nodes, earlier, one, earlier, 0.0 - diagonal * scale, load)
        load, earlier, earlier_scale = earlier, load, scale
    return 1.0 / _largest_eigenvalue(assembly.scratch[0], steps)
