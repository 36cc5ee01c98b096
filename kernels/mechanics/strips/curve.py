"""The signature curve: the lowest critical stress at each half-wave."""

import math

import numpy as np
from numpy.typing import NDArray

from kernels.mechanics.strips.assembly import StripMatrices, assemble, factorise
from kernels.mechanics.strips.packs import WIDTH, Pack, filled, if_above, packs, root
from kernels.mechanics.strips.walls import set_half_waves, shape_section, stress_section
from kernels.runtime.compile import kernel, step

Array = NDArray[np.float64]

LOWEST, HIGHEST = 1e-12, 1e2


@step
def lowest_stress(assembly: StripMatrices, k: Pack, low: Pack, high: Pack, halvings: int) -> Pack:
    """The stress between `low` and `high` at which the stiffness stops being positive definite.

    Each halving of the logarithmic range costs one factorisation. No mode can be missed in this way.
    """
    for _ in range(halvings):
        middle = root(low * high)
        stable = assemble(assembly, 0, 1.0, middle * k * k, False) * factorise(assembly, 0)
        low, high = if_above(stable, 0.0, middle, low), if_above(stable, 0.0, high, middle)
    return root(low * high)


@kernel
def signature_curves(drawn: Array, up: Array, assembly: StripMatrices, lines: Array) -> None:
    """Replace each section's line of half-waves by its lowest critical stresses; infinite if there is none.

    Half-waves that are not positive are skipped.
    """
    section, table = assembly.section[0], assembly.scratch[0].table[0]
    for row in range(len(lines)):
        line, at, is_shaped = lines[row], 0, False
        while True:
            count = 0
            while count < WIDTH and at < len(line):
                if line[at] > 0:
                    table[2, count], table[3, count], count = line[at], at, count + 1
                at += 1
            if count == 0:
                break
            if not is_shaped:
                shape_section(drawn, row, assembly.walls, section)
                stress_section(up[row, 0], up[row, 1], assembly.walls, section)
                is_shaped = True
            for i in range(WIDTH):
                table[0, i] = math.pi / min(table[2, i % count], section.longest)
            k = packs(table)[0]
            set_half_waves(assembly.walls, k, filled(0.0), filled(0.0), False)
            packs(table)[1] = lowest_stress(assembly, k, filled(LOWEST), filled(HIGHEST), 18)
            for i in range(count):
                # Past the longest half-wave the section is rigid, and the member's own law takes over.
                fall = min(section.longest / table[2, i], 1.0)
                stress = table[1, i] * fall * (fall if up[row, 0] == 0 and up[row, 1] == 0 else 1.0)
                line[int(table[3, i])] = stress if table[1, i] < 0.99 * HIGHEST else np.inf
