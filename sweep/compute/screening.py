"""Finds the candidates that fail even if their section keeps its shape, without running the finite strips.

Distortion only ever takes from a resistance and adds to a demand. So a row that is clearly short of a limit
with a rigid section is short of it in any case. A search then needs neither its strips, nor its load factor,
nor any other column that the conditions do not name.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from sweep.checks.eurocode9 import distortion
from sweep.checks.request import Request
from sweep.compute.blocks import Block, Candidates, Computation, numbers_of
from sweep.engine.chunk import Tally, Values
from sweep.engine.stage import Stage, Wanted, renamed
from sweep.reading.expressions.expression import Limit
from sweep.registry import is_own
from sweep.study import Study

_MAY_PASS = "may pass"
_MARGIN = 0.02  # by which a row must miss a limit, in case a rule is not strictly monotonic
_OF_STRIPS = ("signature", "modes", "distortion")  # the groups of results that a rigid section lacks


class Screen:
    def __init__(self, candidates: Candidates, limits: list[Limit]) -> None:
        study = candidates.study

        def may_pass(values: Values, wanted: Wanted) -> Values:
            fails = np.zeros((), bool)
            for limit in limits:
                value, bound = values[limit.name], limit.bound(values, study.categories)
                margin = _MARGIN * np.abs(bound)
                fails = fails | (value > bound + margin if limit.is_upper else value < bound - margin)
            return {_MAY_PASS: ~fails}

        needs = sorted({name for limit in limits for name in (limit.name, *limit.names)})
        stage = Stage(_MAY_PASS, tuple(needs), (_MAY_PASS,), may_pass, is_result=False)
        self._candidates = candidates
        self.computation = Computation(candidates, [_MAY_PASS], (), [stage], in_place_of=_rigid)

    @classmethod
    def if_any(cls, candidates: Candidates) -> "Screen | None":
        """None if the study has no condition that a rigid section can decide."""
        study = candidates.study
        limits = [each for condition in study.where for each in condition.limits() if _decides(study, each)]
        return cls(candidates, limits) if limits else None

    def may_pass(self, block: Block) -> NDArray[np.bool_]:
        """For each candidate, in the shape of the block. An impossible one may, to get its status."""
        count = np.zeros(block.size, np.intp)
        for chunk, terms in self.computation.chunks(block, Tally()):
            if (flags := chunk.values[_MAY_PASS] != 0).any():
                np.add.at(count, chunk._replace(keep=flags).spread(numbers_of(terms)), 1)
        return np.asarray(count.reshape(block.shape) == self._candidates.rows_of(block))


def _decides(study: Study, limit: Limit) -> bool:
    """Whether a limit that a rigid section misses is missed by the real one too."""

    def is_unchanged(name: str) -> bool:
        return all(
            each in study.declared or study.known[each].stage == "section" for each in study.rests_on(name)
        )

    column = study.known[limit.name]
    worsens = column.role == ("demand" if limit.is_upper else "resistance")
    worsens &= not is_own(column) and column.stage not in _OF_STRIPS
    return (worsens or is_unchanged(limit.name)) and all(map(is_unchanged, limit.names))


def _rigid(request: Request) -> Iterator[Stage]:
    without = replace(request, options=request.options._replace(strips="never"))
    return (renamed(stage, request.inner) for stage in distortion.stages(without))
