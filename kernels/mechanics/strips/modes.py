"""A section's least local and distortional stresses, and what distortion takes from the member's."""

import math

import numpy as np

from kernels.mechanics.strips.assembly import StripMatrices
from kernels.mechanics.strips.curve import Array
from kernels.mechanics.strips.member import (
    ABOUT_Y,
    ABOUT_Z,
    TWIST,
    distorted_stress,
    load_member,
    prepare,
    rigid_stress,
)
from kernels.mechanics.strips.minima import (
    COVERED,
    DISTORTIONAL,
    DISTORTIONAL_HALF_WAVE,
    LOCAL,
    LOCAL_HALF_WAVE,
    NO_MODE,
    add_shoulder,
    catch_minimum,
    short_curve,
    spread_half_waves,
    true_minima,
    two_minima,
)
from kernels.mechanics.strips.packs import WIDTH, Pack, filled, if_above, packs
from kernels.mechanics.strips.walls import shape_section, stress_section
from kernels.runtime.compile import formula, kernel, step

# What is known of each section: the direction of its principal y axis, its plainness, and whether each
# flexure couples with its twist.
COS, SIN, THREE_PLATES, PLAIN_CELL, COUPLED_Y, COUPLED_Z = range(6)
# What is found for a load is a table. Its first line has the numbers of `true_minima`, and then:
REACH = 5
# Then come half-waves, and at them the member's ratio and its rigid stress: one pair of lines in bending,
# and in compression a pair each for flexure about y, flexure about z and torsion.
HALF_WAVES, RATIOS, LINES = 1, 2, 8
FIRST_HALF_WAVE, SPACING = 0.6, 1.5  # the first is a multiple of the polar radius
_SERIES = SPACING ** np.arange(WIDTH)


@step
def _member_modes(
    assembly: StripMatrices, k: Pack, is_uniform: bool, facts: Array, steps: int, found: Array
) -> None:
    """Enter the ratios under the walls' present stresses. Three plates can distort only as they twist."""
    lines = packs(found)
    for i in range(WIDTH):
        found[HALF_WAVES, i] = FIRST_HALF_WAVE * assembly.section[0].radius * _SERIES[i]
    fall = math.pi / k / lines[HALF_WAVES]  # below 1 past the longest half-wave that can be worked
    torsional = TWIST + int(ABOUT_Y * facts[COUPLED_Y] + ABOUT_Z * facts[COUPLED_Z])
    for n in range(3 if is_uniform else 1):
        free = (ABOUT_Y, ABOUT_Z, torsional)[n] if is_uniform else ABOUT_Y + ABOUT_Z + TWIST
        distorted = rigid = rigid_stress(assembly, free)
        if free >= TWIST or not facts[THREE_PLATES]:
            distorted = distorted_stress(assembly, free, 4 if facts[THREE_PLATES] else steps)
        lines[RATIOS + 2 * n] = if_above(distorted, rigid, 1.0, distorted / rigid)
        lines[RATIOS + 2 * n + 1] = rigid * fall * fall if is_uniform and free != TWIST else rigid * fall


@step
def _apply(assembly: StripMatrices, load: Array, facts: Array) -> None:
    y, z, cos, sin = load[0], load[1], facts[COS], facts[SIN]
    stress_section(y * cos - z * sin, y * sin + z * cos, assembly.walls, assembly.section[0])


@formula
def _differ(drawn: Array, sharp: Array, row: int) -> bool:
    shift = 0.0
    for e in range(len(drawn)):
        for n in range(4):
            shift += abs(drawn[e, n, row] - sharp[e, n, row])
    return shift > 0


@kernel
def find_modes(
    drawn: Array,
    sharp: Array,
    known: Array,
    loads: Array,
    assembly: StripMatrices,
    steps: int,
    with_local: bool,
    with_member: bool,
    found: Array,
) -> None:
    """Fill found[row, load] for each section, with this many steps of Lanczos's method.

    The modes are told apart on `sharp`, the midline with sharp corners, and their stresses read on `drawn`.
    A load is the direction of its compressed side in the principal axes, or (0, 0) for compression.
    """
    section, table, minima = assembly.section[0], assembly.scratch[0].table[0], assembly.scratch[0].minima
    for row in range(len(found)):
        facts = known[row]
        is_plain = facts[THREE_PLATES] + facts[PLAIN_CELL] > 0
        shape_section(sharp, row, assembly.walls, section)
        k = spread_half_waves(assembly, FIRST_HALF_WAVE * section.radius, SPACING)
        prepare(assembly, k, facts[COS], facts[SIN])
        for load in range(len(loads)):
            _apply(assembly, loads[load], facts)
            load_member(assembly, k)
            if with_member:
                _member_modes(
                    assembly, k, loads[load, 0] == 0 and loads[load, 1] == 0, facts, steps, found[row, load]
                )
            packs(table)[1] = filled(np.inf) if is_plain else distorted_stress(assembly, 0, steps)
            two_minima(table[0], table[1], False, minima[load, 2:])
            add_shoulder(table[0], table[1], minima[load, 2:])
        for load in range(len(loads)):
            packs(table)[1] = filled(np.inf)
            if with_local:  # it needs the walls' inner terms and matrix 0, so it comes after all of the above
                _apply(assembly, loads[load], facts)
                short_curve(assembly, 1.0)
            two_minima(table[0], table[1], True, minima[load, :2])
        if _differ(drawn, sharp, row):
            shape_section(drawn, row, assembly.walls, section)
        for load in range(len(loads)):
            out = found[row, load, 0]
            _apply(assembly, loads[load], facts)
            out[REACH] = section.reach
            out[LOCAL] = out[DISTORTIONAL] = out[COVERED] = np.inf
            out[LOCAL_HALF_WAVE] = out[DISTORTIONAL_HALF_WAVE] = np.nan
            if with_local or minima[load, 2, 1] < NO_MODE:
                true_minima(assembly, minima[load], is_plain, out)
            if with_local:
                catch_minimum(assembly, minima[load, :2], out)
