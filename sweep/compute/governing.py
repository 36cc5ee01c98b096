"""`worst_of`: the row that governs each candidate, found as its rows arrive in any order."""

from collections.abc import Iterable, Sequence

import numpy as np

from sweep.compute.blocks import numbers_of
from sweep.engine.chunk import Chunk, Values
from sweep.study.candidates import Indices

_NO_ROW = np.iinfo(np.int64).max


def governing_rows(
    chunks: Iterable[tuple[Chunk, list[Indices]]], rows: Indices, names: Sequence[str], factor: str | None
) -> Chunk:
    """One row for each candidate of which all the `rows` arrive, in the order of the candidates.

    It is the row with the least `factor`, a null being the least of all; of equals, or without a factor, the
    first. Only one row a candidate is ever held.
    """
    count = len(rows)
    missing, least = np.array(rows), np.full(count, np.inf)
    held, first = np.full(count, np.nan), np.full(count, _NO_ROW)  # the factor and number of the row in hand
    values: Values = {name: np.empty(count) for name in names if name != "row"}
    for chunk, terms in chunks:
        candidate = chunk.spread(numbers_of(terms))
        np.subtract.at(missing, candidate, 1)
        score = chunk.spread(np.fmax(chunk.values[factor], -np.inf) if factor else np.zeros(()))
        np.minimum.at(least, candidate, score)
        worst = np.flatnonzero(score == least[candidate])
        candidate, row = candidate[worst], chunk.spread(chunk.row)[worst]
        first[candidate[held[candidate] != least[candidate]]] = _NO_ROW
        held[candidate] = least[candidate]
        np.minimum.at(first, candidate, row)
        governs = row == first[candidate]
        positions, candidate = worst[governs], candidate[governs]
        if chunk.keep is not None:
            positions = np.flatnonzero(np.broadcast_to(chunk.keep, chunk.shape))[positions]
        taken = chunk.take(positions)
        for name, column in values.items():
            column[candidate] = taken[name]
    whole = np.flatnonzero(missing == 0)
    return Chunk(whole.shape, {name: column[whole] for name, column in values.items()}, (first[whole],))
