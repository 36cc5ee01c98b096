"""The least second moments with which a column can pass, so that a search may leave out slender sections.

Whatever the rules take from it, no column carries more than its Euler load over γM1.
"""

import math
from collections.abc import Collection, Iterator
from functools import reduce

import numpy as np

from sweep.compute.blocks import Block, Candidates, Computation, numbers_of
from sweep.compute.trials import Floats
from sweep.engine.chunk import Tally, Values
from sweep.engine.stage import Stage, Wanted
from sweep.reading.expressions.expression import Limit
from sweep.study import Study

SECOND_MOMENTS = ("Iy_p", "Iz_p")  # about the principal axes

_LENGTHS = ("Lcr_y", "Lcr_z")
_NEEDED = ("needed Iy", "needed Iz")
_MARGIN = 0.999


class EulerBound:
    def __init__(self, candidates: Candidates, loads: list[Limit]) -> None:
        categories = candidates.study.categories

        def needed(values: Values, wanted: Wanted) -> Values:
            load = reduce(np.fmax, (each.bound(values, categories) for each in loads))
            share = _MARGIN * load * values["gamma_M1"] / (math.pi**2 * values["E"])
            return {name: share * values[length] ** 2 for name, length in zip(_NEEDED, _LENGTHS, strict=True)}

        needs = {"gamma_M1", "E", *_LENGTHS}.union(*(each.names for each in loads))
        self._stage = Stage("needed second moments", tuple(sorted(needs)), _NEEDED, needed, is_result=False)
        offered = [self._stage]
        self._computation = Computation(candidates, _NEEDED, in_place_of=lambda request: offered)

    @classmethod
    def if_any(cls, candidates: Candidates, design_axes: Collection[int]) -> "EulerBound | None":
        """None unless the design alone decides the section, and the other axes the load and the lengths."""
        study = candidates.study
        loads = list(_loads(study))
        is_member = all(each.request.has_length for each in candidates.variants.all)
        if not loads or not is_member or study.declared.keys() & SECOND_MOMENTS:
            return None
        bound = cls(candidates, loads)
        for step in (step for program in bound._computation.programs.values() for step in program.steps):
            if step.stage is bound._stage and (step.uses_results or not step.axes.isdisjoint(design_axes)):
                return None
            if "A" in step.wanted and not step.axes <= set(design_axes):
                return None
        return bound

    def needed(self, block: Block) -> Floats:
        """For each of `SECOND_MOMENTS`, a line with the least that each candidate of the block must have."""
        needed = np.zeros((len(_NEEDED), block.size))
        for chunk, terms in self._computation.chunks(block, Tally()):
            for line, name in zip(needed, _NEEDED, strict=True):
                np.fmax.at(line, chunk.spread(numbers_of(terms)), chunk.spread(chunk.values[name]))
        return needed


def _loads(study: Study) -> Iterator[Limit]:
    """The conditions' lower limits on N_b_Rd. A member that passes its checks resists N_Ed."""
    for limit in (each for condition in study.where for each in condition.limits()):
        is_check = (
            (limit.name, limit.is_upper) == ("U", True) and not limit.names and limit.bound({}, {}) <= 1
        )
        if limit.name == "N_b_Rd" and not limit.is_upper:
            yield limit
        elif is_check and "N_Ed" in study.declared:
            yield Limit("N_b_Rd", False, lambda values, _: values["N_Ed"], frozenset(["N_Ed"]))
