"""The designs that a search still has to look at."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.compute.blocks import Block
from sweep.compute.trials import Floats
from sweep.study.candidates import Indices


class Queue(NamedTuple):
    """A block that lists its designs along one dimension, from the best score to the worst."""

    block: Block
    scores: Floats
    alive: NDArray[np.bool_] | None = None  # the candidates that may pass, if a screen has told

    def along(self, axis: int, which: slice | NDArray[np.bool_]) -> "Queue":
        groups, together = self.block
        cut = together if axis == together[0] else (axis,)
        return Queue(
            Block(tuple(each[which] if n in cut else each for n, each in enumerate(groups)), together),
            self.scores[which] if axis == together[0] else self.scores,
            None if self.alive is None else self.alive[(slice(None),) * axis + (which,)],
        )

    def only(self, hopeful: NDArray[np.bool_]) -> "Queue":
        """The smallest block that holds these candidates."""
        queue = self
        if not hopeful.any():
            return queue.along(self.block.together[0], slice(0))
        for axis in (axis for axis, length in enumerate(hopeful.shape) if length > 1):
            others = tuple(n for n in range(hopeful.ndim) if n != axis)
            queue = queue.along(axis, np.asarray(hopeful.any(axis=others)))
        return queue


def listed(block: Block, axes: tuple[int, ...], designs: Indices) -> Block:
    """The block with only these of its designs, along one dimension."""
    places = [designs] * len(axes)
    if not block.together:
        places = list(np.unravel_index(designs, [len(block.groups[axis]) for axis in axes]))
    own = {axis: block.groups[axis][each] for axis, each in zip(axes, places, strict=True)}
    return Block(tuple(own.get(axis, each) for axis, each in enumerate(block.groups)), axes)
