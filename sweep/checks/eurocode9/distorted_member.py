"""The factor on a member's critical load at any length, from a table that is made once for its section.

The table has 16 half-waves. Stages hand each other one number a row under each name, so it travels
as four numbers, each with the bits of four entries. All four are 0 for a section that stays rigid.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.distortion import MEMBER_IN, MEMBER_OUT, distorted_member
from kernels.runtime.batch import run_rows
from sweep.engine.branching import Value

Array = NDArray[np.float64]

WORDS = 4
_HANDOVER = 0.08  # how far a dip lies below the distortional stress when it counts in full
_STEP, _MOST_STEPS = 2.5e-4, 32_000  # of -ln(factor). From 32 752 on, the bits could spell NaN.


def retained_in_table(ratio: Array, sigma_rigid: Array, sigma_dist: Array) -> Array:
    """The factors for sections (rows) at the table's half-waves (columns); no longer member is stronger.

    The strips' load may dip and rise again. A dip no lower than the distortional stress is covered by
    the distortional resistance, and is taken out. A lower one holds for every longer member too, which
    can buckle in several such half-waves.
    """
    stresses = {"sigma_strips": ratio * sigma_rigid, "sigma_rigid": sigma_rigid}
    retained = run_rows(distorted_member, MEMBER_IN, MEMBER_OUT, stresses)["retained"]
    lowest = np.minimum.accumulate(retained * sigma_rigid, axis=1)
    uncovered = np.clip((sigma_dist[:, None] / lowest - 1) / _HANDOVER, 0, 1)
    covered = _without_dips(retained, sigma_rigid)
    return np.where(np.isfinite(lowest), covered * (lowest / sigma_rigid / covered) ** uncovered, 1.0)


def _without_dips(retained: Array, sigma_rigid: Array) -> Array:
    """Each dip is turned upside down, as far as the factor of the next longer half-wave."""
    raised = retained.copy()
    for n in reversed(range(raised.shape[1] - 1)):
        level = raised[:, n + 1] * sigma_rigid[:, n + 1] / sigma_rigid[:, n]
        mirrored = np.minimum(level**2 / retained[:, n], raised[:, n + 1])
        raised[:, n] = np.where(level > retained[:, n], mirrored, retained[:, n])
    return raised


def packed_table(ratio: Array, sigma_rigid: Array, sigma_dist: Array) -> list[Array]:
    """From the strips' loads over the rigid ones, these as stresses, and the distortional stress."""
    ratio, sigma_rigid, sigma_dist = np.broadcast_arrays(ratio, sigma_rigid, sigma_dist[..., None])
    steps, worked = np.zeros(ratio.shape, np.uint16), (ratio < 1).any(axis=-1)
    if worked.any():
        retained = retained_in_table(ratio[worked], sigma_rigid[worked], sigma_dist[..., 0][worked])
        steps[worked] = np.rint(np.clip(np.nan_to_num(-np.log(retained) / _STEP), 0, _MOST_STEPS))
    return list(np.moveaxis(steps.view(np.float64), -1, 0))


def retained_at(words: Sequence[Array], shortest: Array, length: Value) -> Value:
    """The factor for one half-wave of this length. `shortest` is the first half-wave of the table."""
    if not any(word.any() for word in words):
        return 1.0
    from kernels.mechanics.strips.modes import SPACING

    table = np.stack(np.broadcast_arrays(*words), axis=-1).view(np.uint16)
    distorts, last = table.any(axis=-1), table.shape[-1] - 1
    sections = np.arange(distorts.size).reshape(distorts.shape)
    rows, sections, multiple = np.broadcast_arrays(distorts, sections, length / shortest)
    place = np.fmax(np.log(multiple[rows]) / np.log(SPACING), 0)
    before = np.minimum(place, last - 1).astype(np.intp)
    low, high = (table.ravel()[sections[rows] * (last + 1) + before + n] * _STEP for n in (0, 1))
    # Beyond the table, distortion adds a constant flexibility to one that grows with the length squared.
    loss = np.where(
        place > last, high * SPACING ** (2 * (last - place)), low + (place - before) * (high - low)
    )
    retained = np.ones(rows.shape)
    retained[rows] = np.exp(-loss)
    return retained
