"""Where a section moves when it buckles."""

import math

import numpy as np

from kernels.mechanics.strips.curve import HIGHEST, LOWEST, Array, lowest_stress
from kernels.mechanics.strips.frame import Frame, assemble, combine, dot, factorise, scatter_forces, solve
from kernels.mechanics.strips.modes import local_curve
from kernels.mechanics.strips.packs import filled, root
from kernels.mechanics.strips.walls import set_half_waves, shape_section, stress_section
from kernels.runtime.compile import kernel


@kernel
def lowest_mode(drawn: Array, up: Array, frame: Frame, half_wave: float, moves: Array) -> None:
    """The y and z of each node in the lowest mode of one section: what a push does just below its stress."""
    section, nodes = frame.section[0], frame.nodes
    shape_section(drawn, 0, frame.walls, section)
    stress_section(up[0, 0], up[0, 1], frame.walls, section)
    k = filled(math.pi / min(half_wave, section.longest))
    set_half_waves(frame.walls, k, filled(0.0), False)
    assemble(
        frame, 0, 1.0, 0.9995 * k * k * lowest_stress(frame, k, filled(LOWEST), filled(HIGHEST), 18), False
    )
    factorise(frame, 0)
    scatter_forces(nodes, 0)
    for _ in range(4):
        solve(frame, 0, 0)
        combine(nodes, 0, 1.0 / root(dot(nodes, 0, 0)), 0, filled(0.0), 0)
    for n in range(len(nodes)):
        moves[n, 0], moves[n, 1] = nodes[n].of[0, 0, 0], nodes[n].of[0, 1, 0]


@kernel
def local_stresses(drawn: Array, up: Array, frame: Frame, stresses: Array) -> None:
    """The stress of each section at which each of its walls buckles locally."""
    section, table = frame.section[0], frame.scratch[0].table[0]
    for row in range(len(stresses)):
        shape_section(drawn, row, frame.walls, section)
        stress_section(up[row, 0], up[row, 1], frame.walls, section)
        local_curve(frame)
        least = np.inf
        for i in range(len(table[1])):
            least = min(least, table[1, i])
        for e in range(len(frame.walls)):
            stresses[row, e] = least
