"""The exact answer to a selection, on flat columns. A lower score is better, and no score is null."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.intp]


def number_groups(keys: Sequence[NDArray[Any]], count: int) -> Indices:
    """Each row's group, numbered in the order of the keys. Null is a key like any other, and comes last."""
    groups = np.zeros(count, np.intp)
    for number, key in enumerate(keys):
        ranks = _ranks(key)
        groups = _ranks(groups * count + ranks) if number else ranks
    return groups


def best(groups: Indices, score: NDArray[Any], row: NDArray[Any], top: int) -> Indices:
    """The positions of the `top` best in each group, by group and then by merit."""
    order = _by_merit(groups, [score], row)
    return order[places(groups[order]) < top]


def front(groups: Indices, scores: Sequence[NDArray[Any]], row: NDArray[Any]) -> Indices:
    """The positions of each group's Pareto front, by group and then by score. Of equals, the lowest row."""
    order = _by_merit(groups, scores, row)
    # In this order, a point loses if an earlier one is at least as good in all the other scores.
    ranks = [_ranks(score[order]) for score in scores[1:]] or [np.zeros_like(order)]
    everyone = np.ones(len(order), bool)
    return order[~_outdone(groups[order], ranks, everyone, everyone)]


def places(groups: Indices) -> Indices:
    """How many of its own group come before each row. The rows are sorted by group."""
    counts = np.bincount(groups)
    return np.asarray(np.arange(len(groups)) - (np.cumsum(counts) - counts)[groups])


def _by_merit(groups: Indices, scores: Sequence[NDArray[Any]], row: NDArray[Any]) -> Indices:
    """Sorts by group, scores and `row`. `lexsort` is several times slower, so it only settles the ties."""
    order = np.argsort(scores[0])
    small = groups.astype(np.min_scalar_type(groups.max(initial=0)))  # NumPy sorts these by radix
    order = order[np.argsort(small[order], kind="stable")]
    group, score = groups[order], scores[0][order]
    starts = np.ones(len(order) + 1, bool)
    starts[1:-1] = (group[1:] != group[:-1]) | (score[1:] != score[:-1])
    tied = ~(starts[:-1] & starts[1:])
    rows, runs = order[tied], np.cumsum(starts[:-1])[tied]
    order[tied] = rows[np.lexsort((row[rows], *(each[rows] for each in reversed(scores[1:])), runs))]
    return order


def _ranks(values: NDArray[Any]) -> Indices:
    return np.unique(values, return_inverse=True)[1]


def _outdone(
    groups: Indices, ranks: Sequence[Indices], rival: NDArray[np.bool_], asked: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """For each `asked` point, whether an earlier `rival` in its group is no higher in any of the ranks."""
    outdone = np.zeros(len(groups), bool)
    if not (rival.any() and asked.any()):
        return outdone
    first, *others = ranks
    if not others:
        # Each group lies below all before it, so that one running minimum serves them all.
        ceiling = first.max() + 1
        offset = groups * (ceiling + 1)
        lowest = np.minimum.accumulate(np.where(rival, first, ceiling) - offset)
        outdone[1:] = lowest[:-1] <= (first - offset)[1:]
        return outdone & asked
    # Divide and conquer: any two points meet once, in the two halves of a stretch of 2, 4, 8... places.
    # There the order between them is known, and sorting by the first rank leaves one rank fewer to compare.
    place = places(groups)
    for level in range(int(place.max()).bit_length()):
        late = (place >> level) & 1 == 1
        involved = np.flatnonzero(np.where(late, asked, rival) & ~outdone)
        stretch = (np.cumsum(place % (2 << level) == 0) - 1)[involved]
        order = np.argsort(stretch * (first.max() + 1) + first[involved], kind="stable")
        points = involved[order]
        outdone[points] = _outdone(
            stretch[order], [rank[points] for rank in others], ~late[points], late[points]
        )
    return outdone
