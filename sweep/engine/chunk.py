"""What the engine hands on: a box of computed rows, and the count of what became of them."""

import math
from collections import Counter
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Values = dict[str, NDArray[Any]]


class Chunk(NamedTuple):
    """Every array has as many dimensions as `shape`, and length 1 along those that it does not depend on.

    A choice is an index into its column's `choices`. A result of any kind may be a float, with NaN for null.
    """

    shape: tuple[int, ...]
    values: Values  # every column but `row`
    row_terms: tuple[NDArray[np.int64], ...]  # `row` is their sum
    keep: NDArray[np.bool_] | None = None  # the rows that pass `where`; None for all

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def row(self) -> NDArray[np.int64]:
        """The small terms are added first, while the sum is small too."""
        return reduce(np.add, sorted(self.row_terms, key=np.size), np.zeros((), np.int64))

    def spread(self, array: NDArray[Any]) -> NDArray[Any]:
        """One value for each kept row."""
        whole = array if array.shape == self.shape else np.broadcast_to(array, self.shape)
        return whole.reshape(-1) if self.keep is None else whole[np.broadcast_to(self.keep, self.shape)]

    def flat(self) -> Values:
        """The kept rows, as columns of equal length."""
        columns = {"row": self.row} | self.values
        return {name: self.spread(array) for name, array in columns.items()}

    def take(self, positions: NDArray[np.intp]) -> Values:
        """The rows at these positions in the flattened box, kept or not."""
        index = np.unravel_index(positions, self.shape)

        def pick(array: NDArray[Any]) -> NDArray[Any]:
            return np.asarray(np.broadcast_to(array, self.shape)[index])

        row = reduce(np.add, map(pick, self.row_terms))
        return {"row": row} | {name: pick(array) for name, array in self.values.items()}


@dataclass
class Tally:
    """`reasons` counts every status but ok, also of rows that `where` then dropped for their null results."""

    rows: int = 0
    passed: int = 0  # rows that `where` kept
    ok: int = 0  # of those, the ones with the status ok
    skipped: int = 0  # rows that were not computed, as they could not have been selected
    candidates: int = 0  # with `worst_of`: those that pass in every case
    reasons: Counter[str] = field(default_factory=Counter)

    def add(self, other: "Tally") -> None:
        self.rows += other.rows
        self.passed += other.passed
        self.ok += other.ok
        self.skipped += other.skipped
        self.candidates += other.candidates
        self.reasons.update(other.reasons)
