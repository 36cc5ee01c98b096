"""The least local and distortional stresses: from minima of constrained curves to the true curve."""

import math

import numpy as np

from kernels.mechanics.strips.assembly import StripMatrices
from kernels.mechanics.strips.curve import HIGHEST, Array, lowest_stress
from kernels.mechanics.strips.member import stiffening
from kernels.mechanics.strips.packs import WIDTH, Pack, filled, packs
from kernels.mechanics.strips.walls import PLATE, set_half_waves
from kernels.runtime.compile import formula, step
from kernels.runtime.lanes import clamp

# What `true_minima` finds. COVERED is the distortional stress before a small stiffener's mode is faded out.
LOCAL, LOCAL_HALF_WAVE, DISTORTIONAL, DISTORTIONAL_HALF_WAVE, COVERED = range(5)

NO_MODE = 0.125  # above this stress a wall merely shears in its plane
_LONGEST_LOCAL = 10.0  # polar radii; a dip at a longer half-wave belongs to the member
# A constrained mode is stiffer than the true one, by these factors at most. A true stress that is lower still
# belongs to another mode: wholly so from `_NOT_LOCAL`.
_LOCAL_EXCESS, _NOT_LOCAL, _DISTORTIONAL_EXCESS = 1.5, 3.0, 1.4
# A plate stores a quarter of its mode's energy in bending along the member. A stiffener takes that role over.
# The mode is local down to this share, and distortional up to it; beyond, each kind fades out.
_PLATE_LIKE = 0.055
_FADE = 0.9  # the power of that ratio by which a distortional stress is raised; fitted for gentle sweeps
_EULER = math.pi**2 * PLATE / 12  # times (t/a)², the stress that this bending of a wall bears
_PROBE = 3.0  # that share is measured by adding this multiple of that stiffness
# The lanes in which the true curve is read: four about each of two local and two distortional minima.
_AROUND = np.array([0.89, 0.96, 1.04, 1.12] * 2 + [0.94, 1.0, 1.06, 1.0] * 2)
_ADDED = np.array([0.0] * 8 + [0.0, 0.0, 0.0, _PROBE] * 2)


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
def add_shoulder(half_waves: Array, stresses: Array, found: Array) -> None:
    """Let a level stretch of a rising curve stand for the second minimum, the less so the steeper it is.

    A minimum that merges into the flank of a lower one then fades out, and does not vanish at once.
    """
    for i in range(2, WIDTH - 1):
        rise = math.log(stresses[i] / stresses[i - 1])
        limit = math.log(min(stresses[i - 1] / stresses[i - 2], stresses[i + 1] / stresses[i]))
        stress = stresses[i - 1] / (1 - (rise / limit) ** 2)
        if 0 <= rise < limit and stress < found[1, 1]:
            found[1, 0], found[1, 1] = math.sqrt(half_waves[i - 1] * half_waves[i]), stress


@step
def spread_half_waves(assembly: StripMatrices, first: float, spacing: float) -> Pack:
    """Put a geometric series of half-waves in line 0 of the scratch table, and return their k."""
    table = assembly.scratch[0].table[0]
    for i in range(WIDTH):
        table[0, i], first = min(first, assembly.section[0].longest), first * spacing
    return math.pi / packs(table)[0]


@step
def short_curve(assembly: StripMatrices, stiffened: float) -> Pack:
    """Put the lowest stress in line 1, over the half-waves that a local mode can have. Returns their k.

    It is that of the local modes if `stiffened` is 1, and the true one if that is 0.
    """
    section = assembly.section[0]
    first = min(3 * section.t_min, section.radius)
    k = spread_half_waves(assembly, first, (16 * section.radius / first) ** (1 / (WIDTH - 1)))
    # Here the factor need only keep the member's modes away, so it grows later.
    set_half_waves(assembly.walls, k, stiffened * stiffening(k, 1.8 * section.radius), filled(0.0), False)
    packs(assembly.scratch[0].table[0])[1] = lowest_stress(assembly, k, filled(1e-7), filled(HIGHEST), 12)
    return k


@formula
def _as_local(constrained: float, true: float, waves: float) -> float:
    """The true stress at a constrained local mode's half-wave, as far as it can be that of the same mode.

    `waves` is that half-wave over the polar radius, or 0 if the section has no distortional mode.
    """
    other = math.log(constrained / true / _LOCAL_EXCESS) / math.log(_NOT_LOCAL / _LOCAL_EXCESS)
    other = clamp(other, 0.0, 1.0)
    # What then is left is a hidden local mode, if it is short; a long one is stiffened distortion.
    return (true + other * (constrained - true)) * (1 + other * other * (waves / 4) ** 4)


@formula
def _keep_lower(found: Array, at: int, stress: float, half_wave: float) -> None:
    if stress < found[at]:
        found[at], found[at + 1] = stress, half_wave


@step
def true_minima(assembly: StripMatrices, constrained: Array, is_plain: bool, found: Array) -> None:
    """Read the true curve about two local and two distortional minima, and keep the lowest of each kind."""
    table = assembly.scratch[0].table[0]
    for i in range(WIDTH):
        stress = min(constrained[i // 4, 1], HIGHEST)
        table[0, i], table[3, i] = constrained[i // 4, 0] * _AROUND[i], _ADDED[i]
        table[1, i], table[2, i] = stress / 5, 2 * stress
    lines = packs(table)
    k = math.pi / lines[0]
    set_half_waves(assembly.walls, k, filled(0.0), lines[3], False)
    lines[3] = lowest_stress(assembly, k, lines[1], lines[2], 13)
    found[LOCAL] = found[DISTORTIONAL] = found[COVERED] = np.inf
    for n in range(4):
        best, estimate = 4 * n, constrained[n, 1]
        for i in range(4 * n + 1, 4 * n + 4):
            best = i if table[3, i] < table[3, best] else best
        true, half_wave = table[3, best], table[0, best]
        if n < 2 and estimate < 0.9 * HIGHEST:
            waves = 0.0 if is_plain else constrained[n, 0] / assembly.section[0].radius
            stress = _as_local(estimate, true, waves)
            _keep_lower(found, LOCAL, stress, half_wave if stress < 1.05 * true else constrained[n, 0])
        elif n >= 2 and estimate < NO_MODE:
            share = max(table[3, 4 * n + 3] / table[3, 4 * n + 1] - 1, 1e-3) / _PROBE
            stress = max(true, estimate / _DISTORTIONAL_EXCESS)
            found[COVERED] = min(found[COVERED], stress)
            # The share may be that of a thicker wall's mode, so allow at most twice what the thinnest gives.
            most = 2 * _EULER * (assembly.section[0].t_min / constrained[n, 0]) ** 2 / true
            fade = min((min(share, most) / _PLATE_LIKE) ** _FADE, 4.0)
            _keep_lower(found, DISTORTIONAL, max(stress, fade * true), half_wave)
            _keep_lower(found, LOCAL, true * max(_PLATE_LIKE / share, 1.0) ** 3, half_wave)


@step
def catch_minimum(assembly: StripMatrices, spare: Array, found: Array) -> None:
    """Count a short minimum of the true curve as local, if it lies below the modes that have been found.

    Such a mode is of neither pure kind, as where a web sways with a flange that is too small to hold it.
    """
    table = assembly.scratch[0].table[0]
    short_curve(assembly, 0.0)
    two_minima(table[0], table[1], False, spare)
    half_wave, stress = spare[0, 0], spare[0, 1]
    is_known = found[DISTORTIONAL] == found[COVERED] and 1.5 * half_wave > found[DISTORTIONAL_HALF_WAVE]
    is_short = half_wave < _LONGEST_LOCAL * assembly.section[0].radius
    if is_short and not is_known and 1.02 * stress < min(found[LOCAL], found[DISTORTIONAL]):
        found[LOCAL], found[LOCAL_HALF_WAVE] = stress, half_wave
