"""Why nothing passed: how many candidates each condition stops, tried on a scatter of them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from sweep.compute.blocks import Block, Candidates, Computation, numbers_of
from sweep.engine.chunk import Tally
from sweep.engine.program import formula_stage
from sweep.status import FIRST_OUT_OF_SCOPE
from sweep.study import Study
from sweep.study.candidates import Indices

_MOST_TRIED, _MOST_ROWS = 4096, 2_000_000
_LONGEST_SEARCHED = 2**22  # groups of one axis
_TRIALS = 16  # values of the unknowns

Group = Mapping[str, Any]


class Obstacle(NamedTuple):
    condition: str
    stopped: int
    tried: int  # possible candidates
    is_all: bool  # whether those are all that there are


def obstacles(study: Study, groups: Sequence[Group] = ()) -> list[Obstacle]:
    """The conditions that stop any candidate, the worst first. Each is tried by itself.

    With `groups`, only the candidates in those groups of the selection count.
    """
    candidates = Candidates(study)
    count = _TRIALS if study.unknowns else 1
    within = [_within(candidates, axis, groups) for axis in range(len(study.axes))]
    block = _thinned(within, _MOST_TRIED // count)
    if not study.where or not block.size or candidates.count_rows(block) * count > _MOST_ROWS:
        return []
    names, keys = (
        [f"condition {number}" for number in range(len(study.where))],
        list(groups[0] if groups else ()),
    )
    stages = [
        formula_stage(name, each, study.categories) for name, each in zip(names, study.where, strict=True)
    ]
    random = np.random.default_rng(0)
    trials = {name: each.at(random.random((block.size, count))) for name, each in study.unknowns.items()}
    wanted = {tuple(float(study.declared[key].coded(group[key])) for key in keys) for group in groups}
    fails, counts = np.zeros((len(names), block.size * count), bool), np.ones(block.size * count, bool)
    for chunk, terms in Computation(candidates, [*names, *keys, "status"], (), stages).chunks(
        block, Tally(), trials
    ):
        places, status = chunk.spread(numbers_of(terms)), chunk.spread(chunk.values["status"])
        counts[places[(status > 0) & (status < FIRST_OUT_OF_SCOPE)]] = False
        if keys:
            found = zip(
                *(chunk.spread(chunk.values[key]).astype(float).tolist() for key in keys), strict=True
            )
            counts[places[[each not in wanted for each in found]]] = False
        for line, name in zip(fails, names, strict=True):
            line[places[chunk.spread(chunk.values[name]) != 1]] = True
    is_all = not study.unknowns and block.size == math.prod(map(len, within))
    stopped = [
        Obstacle(condition.text, int((line & counts).sum()), int(counts.sum()), is_all)
        for condition, line in zip(study.where, fails, strict=True)
    ]
    return sorted((each for each in stopped if each.stopped), key=lambda each: -each.stopped)


def _within(candidates: Candidates, axis: int, groups: Sequence[Group]) -> Indices | range:
    """The groups of an axis that may hold a candidate of these groups of the selection."""
    study, grouping = candidates.study, candidates.groupings[axis]
    keys = [name for name in study.axes[axis].names if groups and name in groups[0]]
    if not keys or grouping.count > _LONGEST_SEARCHED:
        return range(grouping.count)
    values = study.axes[axis].at(grouping.first_positions(np.arange(grouping.count)))
    held = (np.isin(values[key], [study.declared[key].coded(group[key]) for group in groups]) for key in keys)
    return np.flatnonzero(np.logical_and.reduce(list(held)))


def _thinned(sides: Sequence[Indices | range], most: int) -> Block:
    """A block of at most so many candidates, with an even scatter of each side."""
    counts = [len(side) for side in sides]
    while math.prod(counts) > most:
        longest = counts.index(max(counts))
        counts[longest] = counts[longest] * 3 // 4
    places = (
        np.linspace(0, len(side) - 1, n).round().astype(int) for side, n in zip(sides, counts, strict=True)
    )
    return Block(
        tuple(np.array([side[each] for each in at], np.intp) for side, at in zip(sides, places, strict=True))
    )
