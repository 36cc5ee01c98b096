"""Runs a program on a box of rows, cutting the box only when a step would otherwise be too large."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.engine.arrays import MergedAxes, padded, shape_of
from sweep.engine.chunk import Tally, Values
from sweep.engine.frame import Frame
from sweep.engine.program import CONDITION, Program, Step
from sweep.engine.stage import PLAIN_ROWS, first_status

# In ns, as the stages' costs are.
_COST_TO_GATHER, _COST_TO_COMPACT, _COST_TO_HAND_ON = 2.0, 1e5, 1.5


class Executor:
    """Frames come out with the wanted values, NaN for null. Their axes are in `program.axis_order`."""

    def __init__(
        self, program: Program, chunk_rows: int | None = None, drop_impossible: bool = False
    ) -> None:
        self._program, self._chunk_rows = program, chunk_rows
        self._drop_impossible = drop_impossible or program.filters_results
        place = {axis: number for number, axis in enumerate(program.axis_order)}
        steps = [replace(step, axes=frozenset(place[axis] for axis in step.axes)) for step in program.steps]
        self._constants, self._steps = _folded(steps, len(place))
        self._least_limit = chunk_rows or min((step.stage.most_rows for step in steps), default=PLAIN_ROWS)

    def run(self, frame: Frame, tally: Tally) -> Iterator[Frame]:
        tally.rows += math.prod(frame.shape)
        frame.values |= self._constants
        return self._run_from(0, frame, tally)

    def _run_from(self, first: int, frame: Frame, tally: Tally) -> Iterator[Frame]:
        if frame.keep is not None and not frame.keep.any():
            return
        with np.errstate(all="ignore"):  # impossible rows run along until the end
            number, pieces = self._advance(first, frame, tally)
        if number > len(self._steps):
            yield from pieces
        else:
            for piece in pieces:
                yield from self._run_from(number, piece, tally)

    def _advance(self, first: int, frame: Frame, tally: Tally) -> tuple[int, Iterable[Frame]]:
        """Run steps until one needs the box cut: its number and the pieces. Past the end: the result."""
        for number in range(first, len(self._steps) + 1):
            step = self._steps[number] if number < len(self._steps) else None
            if math.prod(frame.shape) > self._least_limit:
                needs = (frame.values[name] for name in step.stage.needs) if step else ()
                shape = shape_of(needs, len(frame.shape)) if step else frame.shape
                most = self._chunk_rows or (step.stage.most_rows if step else PLAIN_ROWS)
                if math.prod(shape) > most:
                    return number, frame.pieces(shape, most)
            if step and step.stage.name == CONDITION:
                passes = padded(_results_of(step, frame)[CONDITION], len(frame.shape))
                if step.uses_results and (impossible := frame.impossible) is not None:
                    passes = passes & ~impossible
                if step.uses_results:
                    tally.reasons.update(frame.reasons(~passes))
                if not passes.any():
                    return number, ()
                frame = self._filtered(frame, passes, number)
            elif step:
                _apply(step, frame)
        return len(self._steps) + 1, [frame] * self._finish(frame, tally)

    def _filtered(self, frame: Frame, passes: NDArray[np.bool_], number: int) -> Frame:
        if passes.all():
            return frame
        if self._pays_to_compact(frame, passes, number):
            return frame.compacted(passes)
        frame.keep_only(passes)
        return frame

    def _pays_to_compact(self, frame: Frame, passes: NDArray[np.bool_], number: int) -> bool:
        """It shrinks the steps that depend on all the merged axes, but swells those that depend on some."""
        joined = MergedAxes.of(passes, frame.shape)
        merged, share = set(range(joined.first, joined.stop)), np.count_nonzero(passes) / passes.size

        def size(axes: frozenset[int] | set[int]) -> int:
            return math.prod(frame.shape[axis] for axis in axes)

        saved = _COST_TO_HAND_ON * math.prod(frame.shape) * (1 - share)
        for step in self._steps[number + 1 :]:
            if size(step.axes & merged) > 1:
                saved += step.cost * (size(step.axes) - share * size(step.axes | merged))
        gathered = sum(
            math.prod(joined.opened(array.shape)) for array in frame.values.values() if joined.touches(array)
        )
        return bool(saved > _COST_TO_COMPACT + _COST_TO_GATHER * share * gathered)

    def _finish(self, frame: Frame, tally: Tally) -> bool:
        """Settle the status, null the impossible rows, and count. Says whether any row is left."""
        program, impossible, ndim = self._program, frame.impossible, len(frame.shape)
        tally.reasons.update(frame.reasons())
        if impossible is not None and self._drop_impossible:
            frame.keep_only(~impossible)
        elif impossible is not None:
            for name in program.results & frame.values.keys():
                frame.values[name] = np.where(impossible, np.nan, frame.values[name])
        frame.values["status"] = padded(np.uint8(0), ndim) if frame.status is None else frame.status
        for step in program.last_steps:
            if "row" in step.stage.needs:
                frame.values["row"] = reduce(np.add, frame.row_terms)
            if step.stage.name == CONDITION:
                frame.keep_only(padded(_results_of(step, frame)[CONDITION], ndim))
            else:
                _apply(step, frame)
        frame.values = {name: frame.values[name] for name in program.wanted if name != "row"}
        passed = frame.count(frame.keep)
        tally.passed += passed
        tally.ok += passed - frame.reasons().total()
        return passed > 0


class OneRowExecutor(Executor):
    """For a program of one row without conditions. It runs only the steps whose inputs have changed.

    A user's loop often changes nothing but the loads, or the length.
    """

    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self._last: tuple[Values, dict[int, Any]] = ({}, {})  # every value, and each step's status

    def _advance(self, first: int, frame: Frame, tally: Tally) -> tuple[int, Iterable[Frame]]:
        known, statuses = self._last
        values, statuses = dict(known), dict(statuses)  # another thread may be here too
        changed = _updated(values, frame.values)
        for number, step in enumerate(self._steps):
            if not known or not changed.isdisjoint(step.stage.needs):
                own = Frame(frame.shape, {name: values[name] for name in step.stage.needs}, (), ())
                _apply(step, own)
                changed |= _updated(values, {name: own.values[name] for name in step.wanted})
                statuses[number] = own.status
        self._last = values, statuses
        found = [status for status in statuses.values() if status is not None]
        frame.values, frame.status = dict(values), reduce(first_status, found) if found else None
        return len(self._steps) + 1, [frame] * self._finish(frame, tally)


def _updated(values: Values, news: Values) -> set[str]:
    """Puts the news among the values, and gives the names that have changed."""
    changed = {
        name for name, new in news.items() if name not in values or values[name].tobytes() != new.tobytes()
    }
    values |= news
    return changed


def _folded(steps: list[Step], ndim: int) -> tuple[Values, list[Step]]:
    """The values of the steps that need nothing, as a default does, and the other steps."""
    frame, others = Frame((1,) * ndim, {}, (), ()), []
    for step in steps:
        if step.stage.needs or step.stage.name == CONDITION:
            others.append(step)
        else:
            _apply(step, frame)
    return (frame.values, others) if frame.status is None else ({}, steps)


def _results_of(step: Step, frame: Frame) -> Mapping[str, Any]:
    return step.stage.run({name: frame.values[name] for name in step.stage.needs}, step.wanted)


def _apply(step: Step, frame: Frame) -> None:
    results, ndim = _results_of(step, frame), len(frame.shape)
    status = results.get("status")
    if status is not None and status.any():
        status = padded(status, ndim)
        frame.status = status if frame.status is None else first_status(frame.status, status)
    for name in step.wanted:
        frame.values[name] = padded(results[name] if status is None else results.get(name, np.nan), ndim)
    for name in step.stage.needs:
        if name not in step.keeps:
            frame.values.pop(name, None)
