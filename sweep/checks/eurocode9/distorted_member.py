"""What distortion adds to a member's flexibility at any length, from a table made once for its section.

The table has 16 half-waves. Stages hand each other one number a row under each name, so it travels
as four numbers, each with the bits of four entries. All four are 0 for a section that stays rigid.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.distortion import (
    FLATTENING_LIMIT,
    MEMBER_IN,
    MEMBER_OUT,
    REFERENCE_STRESS,
    distorted_member,
)
from kernels.runtime.batch import run_rows
from sweep.engine.branching import Value

Array = NDArray[np.float64]

WORDS = 4
_FIRST_LONG = 6  # this half-wave is seven polar radii; a dip at a shorter one is a mode of the section
# How many times the strips' rigid load a column's and a beam's may be: by fillets, by a moment gradient,
# and by its curve between two entries.
_STIFFER = (1.5, 2.2)
_LEVEL = 10  # at 35 polar radii, the section's own modes have risen out of the way
_HANDOVER = 0.08  # how far a dip lies below the distortional stress when it counts in full
_STEP, _MOST_STEPS = 2.5e-4, 32_000  # of ln(1 + entry). From 32 752 on, the bits could spell NaN.


def with_flattening(ratio: Array, sigma_rigid: Array, own_over_other: Array) -> Array:
    """A beam's ratios, lowered where it fails by flattening. The last argument is that of its two I.

    A shallow section that is bent about its minor axis loses depth as it curves (Brazier's effect). The
    strips see that as a level critical stress at long half-waves, where no rigid mode is near. The moment
    reaches its limit at 0.325 of that stress, and earlier still because the walls also curl between folds.
    """
    at = np.s_[..., _LEVEL : _LEVEL + 1]
    shallow = np.clip((0.5 - own_over_other[..., None]) / 0.25, 0, 1)
    share = shallow * np.clip((0.2 - ratio[at]) / 0.15, 0, 1)
    if not share.any():
        return ratio
    added = (1 / ratio - 1) / sigma_rigid
    flattening = (1 / FLATTENING_LIMIT - 1) * share * np.minimum(added, added[at])
    return np.where(share > 0, 1 / (1 / ratio + flattening * sigma_rigid), ratio)


def retained_in_table(ratio: Array, sigma_rigid: Array, sigma_dist: Array) -> Array:
    """The factors for sections (rows) at the table's half-waves (columns); no longer member is stronger.

    The strips' load may dip and rise again. A dip no lower than the distortional stress is covered by
    the distortional resistance, and is taken out. A lower one holds for every longer member too, which
    can buckle in several such half-waves.
    """
    stresses = {"sigma_strips": ratio * sigma_rigid, "sigma_rigid": sigma_rigid}
    retained = run_rows(distorted_member, MEMBER_IN, MEMBER_OUT, stresses)["retained"]
    covered, lowest = _without_dips(retained, sigma_rigid), retained * sigma_rigid
    short, long = lowest[:, :_FIRST_LONG], lowest[:, _FIRST_LONG:]
    np.maximum(short, long[:, :1], out=short)  # the flank of a long dip counts, but no dip of its own
    np.minimum.accumulate(long, axis=1, out=long)
    uncovered = np.clip((sigma_dist[:, None] / lowest - 1) / _HANDOVER, 0, 1)
    return np.asarray(covered * np.fmin(lowest / (covered * sigma_rigid), 1) ** uncovered)


def _without_dips(retained: Array, sigma_rigid: Array) -> Array:
    """Each dip is turned upside down, as far as the factor of the next longer half-wave."""
    raised = retained.copy()
    for n in reversed(range(raised.shape[1] - 1)):
        level = raised[:, n + 1] * sigma_rigid[:, n + 1] / sigma_rigid[:, n]
        mirrored = np.minimum(level**2 / retained[:, n], raised[:, n + 1])
        raised[:, n] = np.where(level > retained[:, n], mirrored, retained[:, n])
    return raised


def _fading_slowly(added: Array, least_rigid: Array) -> Array:
    """What is added to λ², raised so that it never falls with length faster than the rest of λ² grows."""
    total = added + least_rigid
    raised: Array = np.fmax.accumulate(np.where(added > 0, total, 0), axis=1)
    return added + np.maximum(raised - total, 0)


def packed_table(ratio: Array, sigma_rigid: Array, sigma_dist: Array, is_beam: bool) -> list[Array]:
    """From the strips' loads over the rigid ones, these as stresses, and the distortional stress.

    For a column the table has what distortion adds to 1/Ncr, as a share of the rigid section's. For a
    beam, whose loading may change the rigid section's Mcr many times over, it has what is added to λ².
    """
    ratio, sigma_rigid, sigma_dist = np.broadcast_arrays(ratio, sigma_rigid, sigma_dist[..., None])
    steps, worked = np.zeros(ratio.shape, np.uint16), (ratio < 1).any(axis=-1)
    if worked.any():
        rigid = REFERENCE_STRESS / sigma_rigid[worked]
        retained = retained_in_table(ratio[worked], sigma_rigid[worked], sigma_dist[..., 0][worked])
        added = _fading_slowly(rigid / retained - rigid, rigid / _STIFFER[is_beam])
        added = added if is_beam else added / rigid
        steps[worked] = np.rint(np.clip(np.nan_to_num(np.log1p(added) / _STEP), 0, _MOST_STEPS))
    return list(np.moveaxis(steps.view(np.float64), -1, 0))


def added_at(words: Sequence[Array], shortest: Array, length: Value) -> Array:
    """The table's value for one half-wave of this length. `shortest` is the first half-wave in it."""
    from kernels.mechanics.strips.modes import SPACING

    table = np.stack(np.broadcast_arrays(*words), axis=-1).view(np.uint16)
    distorts, last = np.asarray(table.any(axis=-1)), table.shape[-1] - 1
    added = np.zeros(np.broadcast_shapes(distorts.shape, shortest.shape, np.shape(length)))
    rows = tuple(
        places if size > 1 else slice(None)
        for places, size in zip(distorts.nonzero(), distorts.shape, strict=True)
    )
    sections, first, wave = (
        np.broadcast_to(each, added.shape)[rows]
        for each in (np.arange(distorts.size).reshape(distorts.shape), shortest, length)
    )
    place = np.fmin(np.fmax(np.log(wave / first) / np.log(SPACING), 0), last)
    before = np.minimum(place, last - 1).astype(np.intp)
    low, high = (table.ravel()[sections * (last + 1) + before + n] * _STEP for n in (0, 1))
    added[rows] = np.expm1(low + (place - before) * (high - low))
    return added
