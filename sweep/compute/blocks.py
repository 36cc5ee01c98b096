"""Computes a block of a study's candidates, whatever their sections, editions and load cases.

A candidate is one row or, with `worst_of`, all the rows that differ only in their load case.
"""

import copy
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.checks.catalogue import offer
from sweep.checks.request import Request
from sweep.checks.results import all_results
from sweep.compute.variants import Variant, Variants
from sweep.engine.arrays import padded
from sweep.engine.boxes import along
from sweep.engine.chunk import Chunk, Tally, Values
from sweep.engine.executor import Executor
from sweep.engine.frame import Frame
from sweep.engine.program import Program, formula_stage
from sweep.engine.stage import Stage
from sweep.errors import InputError
from sweep.study import Study
from sweep.study.candidates import Grouping, Indices, group_numbers

IS_TRIED = "is tried"  # a flag that goes with the trial values of the unknowns

_LONGEST_SIDE = 2**20  # the values along a side are all held at once


class Block(NamedTuple):
    """Every combination of these groups of each axis; but the axes in `together` are read side by side."""

    groups: tuple[Indices, ...]
    together: tuple[int, ...] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        """Its candidates are numbered through this shape in C order."""
        return tuple(1 if axis in self.together[1:] else len(each) for axis, each in enumerate(self.groups))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def singly(self) -> Iterator["Block"]:
        """A block for each candidate, in their order. No axes may be together."""
        return (Block(tuple(map(np.atleast_1d, each))) for each in itertools.product(*self.groups))


class Side(NamedTuple):
    """A stretch of one dimension of a block, in which the section and the edition do not change."""

    positions: dict[int, Indices]  # by axis
    places: Indices  # of each position's candidate along the dimension


class Candidates:
    """How the rows of a study make up its candidates."""

    def __init__(self, study: Study) -> None:
        self.study, self.variants = study, Variants(study)
        self.groupings = [Grouping(axis, study.candidate_keys.get(n)) for n, axis in enumerate(study.axes)]
        self.counts = [grouping.count for grouping in self.groupings]

    def first_rows(self) -> "Candidates":
        """The same, but with each position by itself: group 0 of any axis is then its first position."""
        plain = copy.copy(self)
        plain.groupings = [Grouping(axis, None) for axis in self.study.axes]
        return plain

    def rows_of(self, block: Block) -> Indices:
        """How many rows each candidate has, in an array that broadcasts to the block's shape."""
        grouped = (n for n, grouping in enumerate(self.groupings) if not grouping.is_plain)
        sizes = (along(self.groupings[n].sizes(block.groups[n]), n, len(block.groups)) for n in grouped)
        return reduce(np.multiply, sizes, np.ones((1,) * len(block.groups), np.intp))

    def count_rows(self, block: Block) -> int:
        rows = self.rows_of(block)
        return int(rows.sum()) * (block.size // rows.size)

    def boxes(self, block: Block, longest: int, axis: int = 0) -> Iterator[tuple[Side, ...]]:
        """The block's rows as boxes of one variant each, with a side for each dimension."""
        if axis == len(block.groups):
            yield ()
            return
        for side in self._sides(block, axis, longest):
            for others in self.boxes(block, longest, axis + 1):
                yield side, *others

    def _sides(self, block: Block, axis: int, longest: int) -> Iterator[Side]:
        if axis in block.together[1:]:
            yield Side({}, np.zeros(1, np.intp))
            return
        grouping, groups, kinds = self.groupings[axis], block.groups[axis], self.variants.kinds
        total = len(groups) if grouping.is_plain else int(grouping.sizes(groups).sum())
        for start in range(0, total, longest):
            own, places = grouping.members(groups, start, min(start + longest, total))
            positions = {n: block.groups[n][places] for n in block.together if axis in block.together}
            positions[axis] = own
            deciding = [kinds[n][each] for n, each in positions.items() if n in kinds]
            if not deciding:
                yield Side(positions, places)
                continue
            numbers = group_numbers(deciding, len(own))
            for kind in range(numbers.max() + 1):
                alike = numbers == kind
                yield Side(
                    {n: each[alike] for n, each in positions.items()},
                    places if grouping.is_whole else places[alike],
                )

    def variant_of(self, sides: Sequence[Side]) -> Variant:
        first = {axis: positions[0] for side in sides for axis, positions in side.positions.items()}
        return self.variants.by_kinds[tuple(kinds[first[n]] for n, kinds in self.variants.kinds.items())]


class Computation:
    """The `wanted` names, for the rows that meet the `conditions`. `stages` may give some of those names.

    A result that only some of the study's sections have is null in the others.
    """

    def __init__(
        self,
        candidates: Candidates,
        wanted: Sequence[str],
        conditions: Sequence[Stage] = (),
        stages: Sequence[Stage] = (),
        *,
        trials: int = 1,  # how many values of the unknowns a candidate usually gets at a time
        in_place_of: Callable[[Request], Iterable[Stage]] = lambda request: (),  # the usual stages
        chunk_rows: int | None = None,
        drop_impossible: bool = False,
    ) -> None:
        self._candidates, self._wanted = candidates, tuple(wanted)
        study, variants = candidates.study, candidates.variants.all
        self._last = len(study.axes)  # the trials lie along one more axis
        self._terms = [f"candidate {axis}" for axis in range(self._last + 1)]
        inputs = {name: frozenset([number]) for number, axis in enumerate(study.axes) for name in axis.names}
        inputs |= {name: frozenset([axis]) for axis, name in enumerate(self._terms)}
        inputs |= dict.fromkeys(study.fixed, frozenset())
        of_trials = [n for n, each in enumerate(candidates.groupings) if not each.is_whole] + [self._last]
        inputs |= dict.fromkeys([*study.unknowns, IS_TRIED], frozenset(of_trials))
        formulas = [formula_stage(name, each, study.categories) for name, each in study.formulas.items()]
        allowed = {variant: set(all_results(variant.request)) for variant in variants}
        anywhere = set[str]().union(*allowed.values())
        self.programs: dict[Variant, Program] = {}
        for variant in variants:
            offered = offer(variant.request, variant.declared)
            others = {name: stage for stage in in_place_of(variant.request) for name in stage.gives}
            offered = offered._replace(makers={**offered.makers, **others})
            absent = anywhere - allowed[variant] - offered.makers.keys() - study.declared.keys()
            given = [*formulas, *stages, *map(_null, sorted(absent))]
            try:
                names = [*wanted, *self._terms]
                program = Program(offered, [*variant.sizes, trials], inputs, names, given, conditions)
            except InputError as error:
                raise variant.named(error) from None
            self.programs[variant] = program
        self._executors = {
            variant: (Executor(program, chunk_rows, drop_impossible), program.axis_order)
            for variant, program in self.programs.items()
        }

    @property
    def cost(self) -> float:
        """A rough time for the whole study, in ns."""
        return sum(program.cost for program in self.programs.values())

    def chunks(
        self, block: Block, tally: Tally, trials: Mapping[str, NDArray[np.generic]] | None = None
    ) -> Iterator[tuple[Chunk, list[Indices]]]:
        """The rows, each chunk with terms whose sum is the number of a row's candidate in the block.

        `trials` holds a line of k values of each unknown for every candidate. Each row is then computed k
        times, and the terms add up to the place of its values in the flattened `trials`.
        """
        count = next(iter(trials.values())).shape[1] if trials else 1
        for sides in self._candidates.boxes(block, max(_LONGEST_SIDE // count, 1)):
            executor, order = self._executors[self._candidates.variant_of(sides)]
            box = self._frame(block, (*sides, Side({}, np.arange(count))), order, count)
            if trials:
                places = numbers_of([box.values[name] for name in self._terms])
                box.values |= {name: values.reshape(-1)[places] for name, values in trials.items()}
            for frame in executor.run(box, tally):
                terms = [frame.values.pop(name) for name in self._terms]
                yield Chunk(frame.shape, frame.values, frame.row_terms, frame.keep), terms

    def _frame(self, block: Block, sides: Sequence[Side], order: Sequence[int], trials: int) -> Frame:
        study, ndim, lengths = self._candidates.study, len(order), (*block.shape, trials)
        values: Values = {name: padded(value, ndim) for name, value in study.fixed.items()}
        row_terms, shape = [np.zeros((1,) * ndim, np.int64)], []
        for place, dimension in enumerate(order):
            side = sides[dimension]
            shape.append(len(next(iter(side.positions.values()), side.places)))
            stride = math.prod(lengths[dimension + 1 :])
            values[self._terms[dimension]] = along(side.places * stride, place, ndim)
            row = np.zeros(1, np.int64)
            for axis, positions in side.positions.items():
                taken = study.axes[axis].at(positions)
                values |= {name: along(array, place, ndim) for name, array in taken.items()}
                row = row + positions * math.prod(each.size for each in study.axes[axis + 1 :])
            row_terms += [along(row, place, ndim)] * bool(side.positions)
        return Frame(tuple(shape), values, tuple(row_terms[1:] or row_terms), (0,) * ndim)


def numbers_of(terms: Sequence[Indices]) -> Indices:
    """The small terms are added first, while the sum is small too."""
    return reduce(np.add, sorted(terms, key=np.size))


def _null(name: str) -> Stage:
    return Stage(name, (), (name,), lambda values, wanted: {name: np.array(np.nan)}, 0.0)
