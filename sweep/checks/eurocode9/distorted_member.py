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
_STEP, _MOST_STEPS = 2.5e-4, 32_000  # of -ln(factor). From 32 752 on, the bits could spell NaN.


def retained_in_table(ratio: Array, sigma_rigid: Array) -> Array:
    """The factors at the table's half-waves (the last axis), such that no shorter member has a lower load.

    The strips' load dips at the distortional half-wave. That dip is the section's own resistance, not
    the member's, so it is turned upside down, as far as the factor of the next longer half-wave.
    """
    stresses = {"sigma_strips": ratio * sigma_rigid, "sigma_rigid": sigma_rigid}
    retained = run_rows(distorted_member, MEMBER_IN, MEMBER_OUT, stresses)["retained"]
    for n in reversed(range(retained.shape[-1] - 1)):
        level = retained[..., n + 1] * sigma_rigid[..., n + 1] / sigma_rigid[..., n]
        depth = level / retained[..., n]
        raised = np.fmin(level * depth, retained[..., n + 1])
        retained[..., n] = np.where(depth > 1, raised, retained[..., n])
    return retained


def packed_table(ratio: Array, sigma_rigid: Array) -> list[Array]:
    """From the strips' loads over the rigid section's, and the latter as stresses."""
    ratio, sigma_rigid = np.broadcast_arrays(ratio, sigma_rigid)
    steps, worked = np.zeros(ratio.shape, np.uint16), (ratio < 1).any(axis=-1)
    if worked.any():
        retained = retained_in_table(ratio[worked], sigma_rigid[worked])
        steps[worked] = np.rint(np.fmin(-np.log(retained) / _STEP, _MOST_STEPS))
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
