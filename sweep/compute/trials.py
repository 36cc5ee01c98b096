"""What [solve] and [optimize] share: trying values of the unknowns, and storing those that were found."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.compute.blocks import IS_TRIED, Block, Candidates, Computation, numbers_of
from sweep.engine.chunk import Chunk, Tally, Values
from sweep.engine.program import CONDITION
from sweep.engine.stage import Stage, Wanted
from sweep.status import FIRST_OUT_OF_SCOPE, STATUSES, Status
from sweep.study import Study

Floats = NDArray[np.float64]

_SHORTFALL = "shortfall of all conditions"
_OF_IMPOSSIBLE = 1e9  # more than any possible row falls short by


class Found(NamedTuple):
    """For each candidate of a block. Where there is no solution, the values are the nearest miss."""

    values: dict[str, Floats]
    status: NDArray[np.uint8]


class Trials:
    """Tries values of a study's unknowns on its candidates. `usual` is how many it gets at a time."""

    def __init__(self, candidates: Candidates, usual: int, chunk_rows: int | None) -> None:
        study = candidates.study
        self._goal = study.optimize
        wanted = [_SHORTFALL, "status", *([self._goal.objective] if self._goal else [])]
        is_tried = Stage(CONDITION, (IS_TRIED,), (CONDITION,), _is_tried, 0.0, is_result=False)
        self.computation = Computation(
            candidates, wanted, [is_tried], [_shortfall_stage(study)], trials=usual, chunk_rows=chunk_rows
        )

    def run(
        self, block: Block, values: Mapping[str, Floats], tried: NDArray[np.bool_] | None = None
    ) -> tuple[Floats, Floats]:
        """For a line of values for each candidate: the shortfall, 0 where all holds; and the objective.

        Both are the worst of the candidate's rows, and the objective is signed so that lower is better.
        Only the candidates that are `tried` are computed: the others fall infinitely short.
        """
        shape = next(iter(values.values())).shape
        flags = np.ones(shape, bool) if tried is None else np.repeat(tried[:, None], shape[1], axis=1)
        shortfall, score = np.zeros(flags.size), np.full(flags.size, -np.inf)
        for chunk, terms in self.computation.chunks(block, Tally(), {**values, IS_TRIED: flags}):
            places, status = chunk.spread(numbers_of(terms)), chunk.values["status"]
            impossible = (status > 0) & (status < FIRST_OUT_OF_SCOPE)
            short = np.where(impossible, _OF_IMPOSSIBLE, chunk.values[_SHORTFALL])
            np.maximum.at(shortfall, places, chunk.spread(short))
            if self._goal:
                objective = np.asarray(chunk.values[self._goal.objective], np.float64)
                signed = objective if self._goal.sense == "min" else -objective
                np.maximum.at(score, places, chunk.spread(np.where(np.isnan(signed), 0.0, signed)))
                np.maximum.at(shortfall, places, chunk.spread(np.isnan(signed) * _OF_IMPOSSIBLE))
        return np.where(flags, shortfall.reshape(shape), np.inf), score.reshape(shape)


def _is_tried(values: Values, wanted: Wanted) -> Values:
    return {CONDITION: values[IS_TRIED]}


def _shortfall_stage(study: Study) -> Stage:
    def run(values: Values, wanted: Wanted) -> Values:
        each = (condition.shortfall(values, study.categories) for condition in study.where)
        return {_SHORTFALL: np.asarray(sum(each, 0.0))}

    needs = sorted({name for condition in study.where for name in condition.names})
    return Stage(_SHORTFALL, tuple(needs), (_SHORTFALL,), run, 10.0 * len(study.where), is_result=False)


def settled(study: Study, rows: Chunk, found: Found, tally: Tally) -> Chunk:
    """The rows at the values found, with their statuses; and with null for all that a miss would mislead on.

    The tally counts these rows, and not the trials.
    """
    own, is_miss = rows.values["status"], found.status == Status.NO_SOLUTION.code
    is_impossible = (own > 0) & (own < FIRST_OUT_OF_SCOPE)
    status = np.where(is_impossible | (found.status == 0), own, found.status).astype(np.uint8)
    is_miss |= is_impossible
    given = study.declared.keys() - study.unknowns.keys()
    values = {
        name: column if study.rests_on(name) <= given else np.where(is_miss, np.nan, column)
        for name, column in rows.values.items()
    }
    tally.passed += int(np.count_nonzero(~is_miss))
    tally.ok += int(np.count_nonzero(status == 0))
    tally.candidates += int(np.count_nonzero(~is_miss)) * bool(study.worst_of)
    tally.reasons.update(Counter(STATUSES[code] for code in status[status > 0].tolist()))
    return rows._replace(values=values | {"status": status}, keep=~is_miss if study.select else None)
