"""A section's least local and distortional stresses, and what distortion takes from the member's."""

import math

import numpy as np

from kernels.mechanics.strips.curve import HIGHEST, Array, lowest_stress
from kernels.mechanics.strips.frame import Frame
from kernels.mechanics.strips.member import (
    ABOUT_Y,
    ABOUT_Z,
    TWIST,
    distorted_stress,
    load_member,
    prepare,
    rigid_stress,
    stiffening,
)
from kernels.mechanics.strips.packs import WIDTH, Pack, filled, if_above, packs
from kernels.mechanics.strips.walls import set_half_waves, shape_section, stress_section
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import clamp

# What is known of each section: the direction of its principal y axis, its plainness, and the flexures that
# couple with its twist, as bits.
COS, SIN, THREE_PLATES, CONVEX_CELL, COUPLED = range(5)
# What is found for a load is a table. Its first line begins with these numbers.
LOCAL, LOCAL_HALF_WAVE, DISTORTIONAL, DISTORTIONAL_HALF_WAVE, REACH = range(5)
# Then come half-waves, and at them the member's ratio and its rigid stress: one pair of lines in bending,
# and in compression a pair each for flexure about y, flexure about z and torsion.
HALF_WAVES, RATIOS, LINES = 1, 2, 8
FIRST_HALF_WAVE, SPACING = 0.6, 1.5  # the first is a multiple of the polar radius
_SERIES = SPACING ** np.arange(WIDTH)

# A constrained mode is stiffer than the true one, by these factors at most. A true stress that is lower still
# belongs to another kind of mode: wholly so from `_NOT_LOCAL`. A mode between the two kinds counts as both.
_LOCAL_EXCESS, _NOT_LOCAL, _DISTORTIONAL_EXCESS = 1.5, 3.0, 1.4
_NO_MODE = 0.125  # above this stress a wall merely shears in its plane
# The half-waves at which the true curve is read, about two local and two distortional minima.
_AROUND = np.concatenate([step ** np.arange(-1.5, 2) for step in (1.08, 1.08, 1.04, 1.04)])


@step
def two_minima(half_waves: Array, stresses: Array, with_ends: bool, found: Array) -> None:
    """The half-waves and stresses of the two lowest minima of a curve, as found[n] = (a, σ).

    A single mode has σ = A·a² + B + C/a², so that curve through three points places a minimum.
    """
    for n in range(2):
        found[n, 0], found[n, 1] = half_waves[0], np.inf
    for i in range(WIDTH):
        a, stress, is_inner = half_waves[i], stresses[i], 0 < i < WIDTH - 1
        before, after = stresses[i - 1] if i > 0 else np.inf, stresses[i + 1] if i < WIDTH - 1 else np.inf
        if before > stress <= after and (with_ends or (is_inner and half_waves[i + 1] > a)):
            if is_inner and half_waves[i + 1] > a:
                shorter, longer = (half_waves[i - 1] / a) ** 2, (half_waves[i + 1] / a) ** 2
                fall, rise = (before - stress) / (shorter - 1), (after - stress) / (longer - 1)
                C = (rise - fall) / (1 / shorter - 1 / longer)
                A = rise + C / longer
                a, stress = (
                    a * math.sqrt(math.sqrt(C / A)),
                    max(stress - (math.sqrt(A) - math.sqrt(C)) ** 2, 0.8 * stress),
                )
            if stress < found[0, 1]:
                found[1, 0], found[1, 1], found[0, 0], found[0, 1] = found[0, 0], found[0, 1], a, stress
            elif stress < found[1, 1]:
                found[1, 0], found[1, 1] = a, stress


@step
def spread_half_waves(frame: Frame, first: float, spacing: float) -> Pack:
    """Put a geometric series of half-waves in line 0 of the scratch table, and return their k."""
    table = frame.scratch[0].table[0]
    for i in range(WIDTH):
        table[0, i], first = min(first, frame.section[0].longest), first * spacing
    return math.pi / packs(table)[0]


@step
def local_curve(frame: Frame) -> Pack:
    """Put the lowest local stress in line 1, over the half-waves that it can have. Returns their k."""
    section = frame.section[0]
    first = min(3 * section.t_min, section.radius)
    k = spread_half_waves(frame, first, (16 * section.radius / first) ** (1 / (WIDTH - 1)))
    # Here the factor need only keep the member's modes away, so it grows later.
    set_half_waves(frame.walls, k, stiffening(k, 1.8 * section.radius), False)
    packs(frame.scratch[0].table[0])[1] = lowest_stress(frame, k, filled(1e-7), filled(HIGHEST), 12)
    return k


@formula
def _corrected(constrained: float, true: float, is_local: bool, waves: float) -> float:
    """The true stress at a constrained mode's half-wave, as far as it can be that of the same mode.

    `waves` is that half-wave over the polar radius.
    """
    if not is_local:
        return max(true, constrained / _DISTORTIONAL_EXCESS)
    other = clamp(
        math.log(constrained / true / _LOCAL_EXCESS) / math.log(_NOT_LOCAL / _LOCAL_EXCESS), 0.0, 1.0
    )
    # What then is left is a hidden local mode, if it is short; a long one is stiffened distortion.
    return (true + other * (constrained - true)) * (1 + other * other * (waves / 4) ** 4)


@step
def true_minima(frame: Frame, constrained: Array, found: Array) -> None:
    """Read the true curve about two local and two distortional minima, and keep the lowest of each kind."""
    table = frame.scratch[0].table[0]
    for i in range(WIDTH):
        stress = min(constrained[i // 4, 1], HIGHEST)
        table[0, i], table[2, i] = constrained[i // 4, 0] * _AROUND[i], (2.0 if i < 8 else 1.3) * stress
        table[1, i] = stress / (_NOT_LOCAL if i < 8 else 1.01 * _DISTORTIONAL_EXCESS)
    lines = packs(table)
    k = math.pi / lines[0]
    set_half_waves(frame.walls, k, filled(0.0), False)
    lines[3] = lowest_stress(frame, k, lines[1], lines[2], 9)
    found[LOCAL] = found[DISTORTIONAL] = np.inf
    for n in range(4):
        at, best = LOCAL if n < 2 else DISTORTIONAL, 4 * n
        for i in range(4 * n + 1, 4 * n + 4):
            best = i if table[3, i] < table[3, best] else best
        stress = _corrected(
            constrained[n, 1], table[3, best], n < 2, constrained[n, 0] / frame.section[0].radius
        )
        if stress < found[at] and constrained[n, 1] < (0.9 * HIGHEST if n < 2 else _NO_MODE):
            is_own = stress < 1.05 * table[3, best]
            found[at], found[at + 1] = stress, table[0, best] if is_own else constrained[n, 0]


@step
def _member_modes(frame: Frame, k: Pack, is_uniform: bool, facts: Array, steps: int, found: Array) -> None:
    """Enter the ratios under the walls' present stresses. Three plates can distort only as they twist."""
    load_member(frame, k)
    lines = packs(found)
    for i in range(WIDTH):
        found[HALF_WAVES, i] = FIRST_HALF_WAVE * frame.section[0].radius * _SERIES[i]
    fall = math.pi / k / lines[HALF_WAVES]  # below 1 past the longest half-wave that can be worked
    for n in range(3 if is_uniform else 1):
        free = (ABOUT_Y, ABOUT_Z, TWIST + int(facts[COUPLED]))[n] if is_uniform else ABOUT_Y + ABOUT_Z + TWIST
        distorted = rigid = rigid_stress(frame, free)
        if free >= TWIST or not facts[THREE_PLATES]:
            distorted = distorted_stress(frame, free, 4 if facts[THREE_PLATES] else steps)
        lines[RATIOS + 2 * n] = if_above(distorted, rigid, 1.0, distorted / rigid)
        lines[RATIOS + 2 * n + 1] = rigid * fall * fall if is_uniform and free != TWIST else rigid * fall


@step
def _apply(frame: Frame, load: Array, facts: Array) -> None:
    y, z, cos, sin = load[0], load[1], facts[COS], facts[SIN]
    stress_section(y * cos - z * sin, y * sin + z * cos, frame.walls, frame.section[0])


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
    frame: Frame,
    steps: int,
    with_local: bool,
    found: Array,
) -> None:
    """Fill found[row, load] for each section, with this many steps of Lanczos's method.

    The modes are told apart on `sharp`, the midline with sharp corners, and their stresses read on `drawn`.
    A load is the direction of its compressed side in the principal axes, or (0, 0) for compression.
    """
    section, table, minima = frame.section[0], frame.scratch[0].table[0], frame.scratch[0].minima
    for row in range(len(found)):
        facts = known[row]
        shape_section(sharp, row, frame.walls, section)
        k = spread_half_waves(frame, FIRST_HALF_WAVE * section.radius, SPACING)
        prepare(frame, k, facts[COS], facts[SIN])
        for load in range(len(loads)):
            _apply(frame, loads[load], facts)
            _member_modes(
                frame, k, loads[load, 0] == 0 and loads[load, 1] == 0, facts, steps, found[row, load]
            )
            is_plain = facts[THREE_PLATES] + facts[CONVEX_CELL] > 0
            packs(table)[1] = filled(np.inf) if is_plain else distorted_stress(frame, 0, steps)
            two_minima(table[0], table[1], False, minima[load, 2:])
        for load in range(len(loads)):
            packs(table)[1] = filled(np.inf)
            if with_local:  # it needs the walls' inner terms and matrix 0, so it comes after all of the above
                _apply(frame, loads[load], facts)
                local_curve(frame)
            two_minima(table[0], table[1], True, minima[load, :2])
        if _differ(drawn, sharp, row):
            shape_section(drawn, row, frame.walls, section)
        for load in range(len(loads)):
            out = found[row, load, 0]
            _apply(frame, loads[load], facts)
            out[REACH], out[LOCAL], out[DISTORTIONAL] = section.reach, np.inf, np.inf
            out[LOCAL_HALF_WAVE] = out[DISTORTIONAL_HALF_WAVE] = np.nan
            if with_local or minima[load, 2, 1] < _NO_MODE:
                true_minima(frame, minima[load], out)
