"""Where a section moves when it buckles."""

import math

import numpy as np

from kernels.mechanics.strips.assembly import (
    StripMatrices,
    assemble,
    combine,
    dot,
    factorise,
    scatter_forces,
    solve,
)
from kernels.mechanics.strips.curve import HIGHEST, LOWEST, Array, lowest_stress
from kernels.mechanics.strips.minima import LOCAL, short_curve, true_minima, two_minima
from kernels.mechanics.strips.packs import WIDTH, Pack, filled, if_above, packs, root
from kernels.mechanics.strips.walls import (
    eliminate_inner,
    first_term,
    set_half_waves,
    shape_section,
    stress_section,
)
from kernels.runtime.compile import kernel, step

_TRIAL_SHARE = 0.7  # of the lowest stress at each half-wave


@kernel
def lowest_mode(drawn: Array, up: Array, assembly: StripMatrices, half_wave: float, moves: Array) -> None:
    """The y and z of each node in the lowest mode of one section: what a push does just below its stress."""
    section, nodes = assembly.section[0], assembly.nodes
    shape_section(drawn, 0, assembly.walls, section)
    stress_section(up[0, 0], up[0, 1], assembly.walls, section)
    k = filled(math.pi / min(half_wave, section.longest))
    set_half_waves(assembly.walls, k, filled(0.0), filled(0.0), False)
    assemble(
        assembly,
        0,
        1.0,
        0.9995 * k * k * lowest_stress(assembly, k, filled(LOWEST), filled(HIGHEST), 18),
        False,
    )
    factorise(assembly, 0)
    scatter_forces(nodes, 0)
    for _ in range(4):
        solve(assembly, 0, 0)
        combine(nodes, 0, 1.0 / root(dot(nodes, 0, 0)), 0, filled(0.0), 0)
    for n in range(len(nodes)):
        moves[n, 0], moves[n, 1] = nodes[n].of[0, 0, 0], nodes[n].of[0, 1, 0]


@step
def _flexibility(assembly: StripMatrices, e: int, load: Pack) -> Pack:
    """The work of a pressure on wall e. Matrix 0 has been factorised under `load`."""
    wall, nodes, bent = assembly.walls[e], assembly.nodes, assembly.scratch[0].bent
    loaded, force, work, first = (
        packs(bent),
        packs(assembly.scratch[0].table[1]),
        filled(0.0),
        first_term(wall),
    )
    for i in range(first, 8):
        force[i] = filled(wall.pressure[i])
        for j in range(first, i + 1):
            loaded[i, j] = packs(wall.bent)[i, j] - load * wall.softening[i, j]
    if first == 0:
        eliminate_inner(bent)
    for p in range(first, 4):
        move = force[p] / loaded[p, p]
        work = work + force[p] * move
        for i in range(p + 1, 8):
            force[i] -= loaded[i, p] * move
    for n in range(len(nodes)):
        for i in range(4):
            packs(nodes[n].of)[0, i] = filled(0.0)
    for end in range(2):
        x, w = packs(nodes[assembly.joints[e, end]].of), force[4 + 2 * end]
        x[0, 0], x[0, 1], x[0, 3] = -wall.sin * w, wall.cos * w, force[5 + 2 * end]
    solve(assembly, 0, 0)
    for end in range(2):
        x = packs(nodes[assembly.joints[e, end]].of)
        work = (
            work
            + (wall.cos * x[0, 1] - wall.sin * x[0, 0]) * force[4 + 2 * end]
            + x[0, 3] * force[5 + 2 * end]
        )
    return work


@kernel
def local_stresses(drawn: Array, up: Array, assembly: StripMatrices, stresses: Array) -> None:
    """The stress of each section at which each of its walls buckles locally.

    A stress σ magnifies a wall's flexibility by 1/(1 - σ/σcr), which gives σcr from two flexibilities, as
    Southwell's plot does. Every mode counts in that, as far as it moves the wall.
    """
    section, table, minima = assembly.section[0], assembly.scratch[0].table[0], assembly.scratch[0].minima[0]
    for row in range(len(stresses)):
        shape_section(drawn, row, assembly.walls, section)
        stress_section(up[row, 0], up[row, 1], assembly.walls, section)
        k = short_curve(assembly, 1.0)
        two_minima(table[0], table[1], True, minima)
        trial, least = _TRIAL_SHARE * packs(table)[1], np.inf
        for is_loaded in range(2):
            load = float(is_loaded) * trial * k * k
            assemble(assembly, 0, 1.0, load, False)
            factorise(assembly, 0)
            for e in range(len(assembly.walls)):
                flexibility = packs(assembly.walls[e].flexibility)
                flexibility[is_loaded] = _flexibility(assembly, e, load)
                if is_loaded:
                    gain = flexibility[1] - flexibility[0]
                    packs(table)[2] = if_above(gain, 0.0, trial * flexibility[1] / gain, np.inf)
                    stresses[row, e] = np.inf
                    for i in range(WIDTH):
                        stresses[row, e] = min(stresses[row, e], table[2, i])
                    least = min(least, stresses[row, e])
        # The weakest wall has the section's stress, which is known. The stiffening raised only its mode.
        minima[2, 1] = minima[3, 1] = np.inf
        minima[2, 0] = minima[3, 0] = minima[0, 0]
        true_minima(assembly, minima, False, table[4])
        for e in range(len(assembly.walls)):
            excess = stresses[row, e] / least if least < np.inf else np.inf
            stresses[row, e] = (
                excess * minima[0, 1] * (min(table[4, LOCAL] / minima[0, 1], 1.0)) ** (1 / excess**2)
            )
