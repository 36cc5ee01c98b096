"""What a run's reader should know of its answer: winners on an edge, and what stopped the rest."""

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from sweep.compute.obstacles import obstacles
from sweep.errors import InputWarning
from sweep.report.display import INPUT_FIGURES, quantity_text
from sweep.report.wording import counted
from sweep.store.batches import to_numpy
from sweep.study import Study
from sweep.study.axes import Interval, ListedAxis, RangeAxis
from sweep.study.sampling import SampleAxis
from sweep.study.search import multiples_within
from sweep.study.unsafe import unchecked_cases

if TYPE_CHECKING:
    from sweep.store import Results

_FEWEST_VALUES = 3  # of two, both are ends
_NEAR_IN_SAMPLE, _NEAR_IN_SEARCH = 0.02, 0.005  # of the interval


class _Range(NamedTuple):
    low: float
    high: float
    near: float = 0.0  # how close to an end counts as on it


def remarks(results: "Results") -> list[str]:
    """Whole sentences, for the terminal and the report."""
    unsafe = [
        f"UNSAFE: each candidate was judged by its easiest {' and '.join(names)}, for want of worst_of."
        for names in unchecked_cases(results.study)
    ]
    return [*unsafe, *_stoppers(results), *_edges(results)] if results.finished else unsafe


def _stoppers(results: "Results") -> Iterator[str]:
    study = results.study
    is_empty = (results.tally.passed if study.unknowns else len(results)) == 0
    if not study.where or not (is_empty or results.empty_groups):
        return
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # given when the study was run
        found = obstacles(study, () if is_empty else results.empty_groups)
    if found:
        condition, stopped, tried, is_all = found[0]
        noun = "trial" if study.unknowns else "candidate" if study.worst_of else "row"
        share = f"{stopped:,} of {counted(tried, noun)}" + ("" if is_all else " sampled")
        start = "Nothing passed. The" if is_empty else "Where nothing passed, the"
        yield f"{start} condition that stopped most is {condition}: it fails in {share}."


def _edges(results: "Results") -> Iterator[str]:
    study = results.study
    noun = "selected row" if study.select else "result"
    for name, (low, high, near) in _ranges(study).items():
        batches = results.batches([name])
        values = np.concatenate([to_numpy(batch.column(name)) for batch in batches] or [np.empty(0)])
        values = values[~np.isnan(values)]
        for word, end in (("lower", low), ("upper", high)):
            if count := int(np.count_nonzero(np.abs(values - end) <= near)):
                shown = quantity_text(study.declared[name], end, INPUT_FIGURES, zeros=False)
                rows = f"In {count:,} of {counted(len(values), noun)}, " if len(values) > 1 else ""
                edge = f"the {word} edge of its range, {shown}"
                yield f"{rows}{name} is at {edge}; a wider range may do better."


def _ranges(study: Study) -> dict[str, _Range]:
    """Of the numbers that a selection or an optimisation was free to choose."""

    def around(interval: Interval, share: float) -> _Range:
        low, high = interval.ends
        return _Range(low, high, share * (high - low))

    ranges = {}
    for name, interval in study.unknowns.items() if study.optimize else ():
        step = study.optimize.steps.get(name) if study.optimize else None
        ranges[name] = (
            _Range(*multiples_within(interval, step)) if step else around(interval, _NEAR_IN_SEARCH)
        )
    for axis in study.axes if study.select else ():
        name = axis.names[0]
        if isinstance(axis, SampleAxis):
            ranges |= {
                n: around(each, _NEAR_IN_SAMPLE) for n, each in zip(axis.names, axis.intervals, strict=True)
            }
        elif axis.size >= _FEWEST_VALUES and isinstance(axis, RangeAxis):
            ranges[name] = _Range(*axis.interval.ends)
        elif isinstance(axis, ListedAxis) and axis.names == (name,) and study.declared[name].kind == "number":
            values = np.unique(axis.take(0, axis.size)[name])
            ranges |= {name: _Range(values[0], values[-1])} if len(values) >= _FEWEST_VALUES else {}
    held = {source for name in (study.select.by if study.select else ()) for source in study.rests_on(name)}
    return {
        name: each
        for name, each in ranges.items()
        if name not in (*held, *study.worst_of) and each.low < each.high
    }
