"""[select]: the best rows or the Pareto front of each group, kept up to date as chunks arrive."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from sweep.compute import ranking
from sweep.compute.sieve import Sieve
from sweep.engine.chunk import Chunk, Values
from sweep.registry import Column
from sweep.study.study import Study

_BATCH = 1024  # rows worth sorting at once
_BLOCK = 2**18  # combinations of inputs examined at once for empty groups
_EMPTY_TYPES = {"number": np.float64, "integer": np.int64, "choice": np.int32, "flag": np.bool_}


class Planned(Protocol):
    """What a selection needs of a plan."""

    @property
    def study(self) -> Study: ...

    @property
    def columns(self) -> Mapping[str, Column]: ...


class Selector:
    """Holds little more than the selected rows, however many are added. Not for sharing between threads.

    Ties fall to the lower `row`, and a row with a null objective is never selected, so the result does not
    depend on how the rows arrive. Results merge by adding them to another Selector.
    """

    def __init__(self, plan: Planned) -> None:
        if plan.study.select is None:
            raise ValueError("the study has no [select]")
        self._select = plan.study.select
        self._coded = [plan.columns[name].kind != "number" for name in self._select.by]
        self._selected: Values = {
            name: np.empty(0, _EMPTY_TYPES[column.kind]) for name, column in plan.columns.items()
        }
        self._waiting: list[Values] = []
        self._waiting_rows = 0
        self._sieves: dict[int, Sieve] = {}
        self._random = np.random.default_rng(0)  # decides the speed, never the result

    def add(self, chunk: Chunk) -> None:
        if not chunk.size:
            return
        columns = chunk.values
        if "row" in (*self._select.by, *dict(self._select.objectives)):
            columns = columns | {"row": chunk.row}
        keys, scores = self._keys(columns), self._scores(columns)
        hopeful = np.ones(chunk.shape, bool) if chunk.keep is None else _whole(chunk.keep, chunk.shape)
        for score in scores:
            if (null := np.isnan(score)).any():
                hopeful &= ~null
        self._sift(chunk, hopeful, keys, scores)
        if len(scores) == 1 and np.count_nonzero(hopeful) > _BATCH:
            hopeful &= _among_best_of_line(hopeful, keys, scores[0], self._select.top)
        # As in quickselect: the best of a sample rule out most of the rest, which need never be sorted.
        sample = max(_BATCH, 2 * self._count)
        while len(positions := np.flatnonzero(hopeful)) > 2 * sample:
            drawn = positions[self._random.choice(len(positions), sample, replace=False, shuffle=False)]
            hopeful.reshape(-1)[drawn] = False
            self._admit(chunk, drawn)
            self._sift(chunk, hopeful, keys, scores)
            sample = max(2 * sample, 2 * self._count)
        if len(positions):
            self._admit(chunk, positions)

    def result(self) -> Chunk:
        """The selected rows: by group, in the order of the keys, and then from best to worst."""
        self._settle()
        values = {name: array for name, array in self._selected.items() if name != "row"}
        return Chunk((self._count,), values, (self._selected["row"],))

    def limits(self, keys: list[NDArray[Any]]) -> NDArray[np.float64]:
        """For one objective: the score that a row must reach to enter its group; infinite if it has room."""
        self.prepare_limits()
        return self._sieve(0).limits(keys) if self._count else np.array(np.inf)

    def prepare_limits(self) -> None:
        """Until more is added, `limits` then changes nothing, and several threads may ask."""
        self._settle()
        if self._count:
            self._sieve(0)

    def _sieve(self, last: int) -> Sieve:
        if last not in self._sieves:
            own = self._selected
            self._sieves[last] = Sieve(
                self._keys(own), self._coded, self._scores(own), own["row"], last, self._select.top
            )
        return self._sieves[last]

    @property
    def _count(self) -> int:
        return len(self._selected["row"])

    def _keys(self, columns: Values) -> list[NDArray[Any]]:
        return [columns[name] for name in self._select.by]

    def _scores(self, columns: Values) -> list[NDArray[np.float64]]:
        """The objectives, signed so that lower is better."""
        scores = [(np.asarray(columns[name], np.float64), sense) for name, sense in self._select.objectives]
        return [score if sense == "min" else np.asarray(-score) for score, sense in scores]

    def _sift(
        self,
        chunk: Chunk,
        hopeful: NDArray[np.bool_],
        keys: list[NDArray[Any]],
        scores: list[NDArray[np.float64]],
    ) -> None:
        # Building a sieve is a pass over the selected rows, which a much smaller chunk does not repay.
        if not 0 < self._count <= 4 * hopeful.size:
            return
        last = max(range(len(scores)), key=lambda number: scores[number].size)
        hopeful &= self._sieve(last).passes(keys, scores)
        # Such objectives as the depth or the class tie in great numbers.
        if len(scores) == 1 and np.count_nonzero(hopeful) > _BATCH:
            hopeful &= self._sieve(last).passes_ties(keys, scores[0], chunk.row)

    def _admit(self, chunk: Chunk, positions: NDArray[np.intp]) -> None:
        self._waiting.append((chunk if chunk.shape else chunk._replace(shape=(1,))).take(positions))
        self._waiting_rows += len(positions)
        # Waiting for as many rows as are selected keeps the cost of sorting in proportion to the rows added.
        if self._waiting_rows >= self._count:
            self._settle()

    def _settle(self) -> None:
        if not self._waiting:
            return
        pieces = [self._selected, *self._waiting] if self._count else self._waiting
        rows = {name: np.concatenate([piece[name] for piece in pieces]) for name in self._selected}
        groups, scores = ranking.number_groups(self._keys(rows), len(rows["row"])), self._scores(rows)
        if self._select.pareto:
            winners = ranking.front(groups, scores, rows["row"])
        else:
            winners = ranking.best(groups, scores[0], rows["row"], self._select.top)
        self._selected = {name: array[winners] for name, array in rows.items()}
        self._waiting, self._waiting_rows, self._sieves = [], 0, {}


def _whole(mask: NDArray[np.bool_], shape: tuple[int, ...]) -> NDArray[np.bool_]:
    return np.array(np.broadcast_to(mask, shape), order="C")


def _among_best_of_line(
    hopeful: NDArray[np.bool_], keys: list[NDArray[Any]], score: NDArray[np.float64], top: int
) -> NDArray[np.bool_]:
    """Along the axes that no key depends on, rows share a group: only the best of them can be selected."""
    free = tuple(axis for axis in range(hopeful.ndim) if all(key.shape[axis] == 1 for key in keys))
    length = math.prod(hopeful.shape[axis] for axis in free)
    if length <= 2 * top:
        return hopeful
    offered = np.where(hopeful, score, np.inf)
    if top == 1:
        return np.asarray(score <= offered.min(axis=free, keepdims=True))
    lines = np.moveaxis(offered, free, range(-len(free), 0)).reshape(-1, length)
    shape = [1 if axis in free else size for axis, size in enumerate(hopeful.shape)]
    return score <= np.partition(lines, top - 1, axis=1)[:, top - 1].reshape(shape)


def empty_groups(study: Study, selected: Chunk, limit: int = 1000) -> list[dict[str, float | str | bool]]:
    """The groups in which nothing passed, in the order of the study, and no more than `limit` of them.

    A group is named by those of its keys that the inputs decide: there is no list of the values that a result
    might have taken. Choices and labels are given as text.
    """
    import pandas as pd

    sources = {name: study.rests_on(name) for name in (study.select.by if study.select else ())}
    given = study.declared.keys() - study.unknowns.keys()
    inputs = {name: used for name, used in sources.items() if used <= given}
    if not inputs:
        return []
    seen = pd.DataFrame({name: selected.spread(selected.values[name]) for name in inputs}, dtype=np.float64)
    seen = seen.drop_duplicates()
    filled = len(seen)
    for block in _combinations(study, frozenset[str]().union(*inputs.values())):
        possible = pd.DataFrame({name: block[name] for name in inputs}, dtype=np.float64).dropna()
        seen = pd.concat([seen, possible]).drop_duplicates()
        if len(seen) >= filled + limit:
            break
    return [
        {name: study.declared[name].plain(value) for name, value in group.items()}
        for group in seen.iloc[filled : filled + limit].to_dict("records")
    ]


def _combinations(study: Study, names: frozenset[str]) -> Iterator[Values]:
    """Every combination of values that the study gives these names, a block at a time."""
    axes = [axis for axis in study.axes if names.intersection(axis.names)]
    sizes = [axis.size for axis in axes]
    total = math.prod(sizes)
    for start in range(0, total, _BLOCK):
        numbers = np.arange(start, min(start + _BLOCK, total))
        values = dict(study.fixed)
        for axis, positions in zip(axes, np.unravel_index(numbers, sizes) if axes else (), strict=True):
            first = int(positions.min())
            stretch = axis.take(first, int(positions.max()) + 1)
            values |= {name: array[positions - first] for name, array in stretch.items()}
        for name, formula in study.formulas.items():
            if name in names:
                values[name] = formula.evaluate(values, study.categories)
        yield {name: np.broadcast_to(values[name], numbers.shape) for name in names}
