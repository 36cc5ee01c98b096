"""The time and disk that a run will take, from a trial of some of its parts."""

import math
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pyarrow as pa

from sweep.compute.plan import Plan
from sweep.engine.chunk import Tally
from sweep.errors import RunError
from sweep.report.wording import size_text
from sweep.running.job import stored_chunks
from sweep.running.resuming import Start
from sweep.store.batches import row_groups
from sweep.store.folder import Folder
from sweep.store.parquet import write_batches
from sweep.store.schema import table_schema
from sweep.study import Study

_FEWEST_TRIALS, _MOST_TRIALS = 3, 24
_TRIAL_SECONDS = 2.0
_GOLDEN = 0.6180339887498949
# Above what Parquet takes for a value, and for a column in a footer.
_MOST_VALUE_BYTES, _MOST_FOOTER_BYTES = 9, 4_000
_CLEARLY = 10  # times less than the free space, so that more trials would change nothing


class Estimate(NamedTuple):
    tried: int  # parts
    seconds: float  # on one core
    size: float  # bytes
    passed: float  # rows


def _spread(parts: Sequence[int]) -> Iterator[int]:
    """Parts from all over the space, in steps that fall in with the period of no axis."""
    if len(parts) <= _MOST_TRIALS:
        places = sorted(range(len(parts)), key=lambda place: (place * _GOLDEN + 0.5) % 1)
    else:
        places = [int((0.5 + trial * _GOLDEN) % 1 * len(parts)) for trial in range(_MOST_TRIALS)]
    return (parts[place] for place in dict.fromkeys(places))


def estimates(plan: Plan, parts: Sequence[int], rows: int) -> Iterator[Estimate]:
    """Better and better estimates for these parts, which hold `rows`. Nothing is written."""
    schema, tally, seconds, size = table_schema(plan.columns, plan.study), Tally(), 0.0, 0
    if not plan.study.optimize:  # whose one part may take long
        next(plan.chunks(parts[0], Tally()), None)  # loading the kernels is no part of the rate
    for tried, part in enumerate(_spread(parts), 1):
        began, sink = time.perf_counter(), pa.MockOutputStream()
        write_batches(sink, schema, row_groups(stored_chunks(plan, part, tally), plan.columns, schema), dict)
        seconds, size = seconds + time.perf_counter() - began, size + sink.size()
        scale = rows / tally.rows
        yield Estimate(tried, seconds * scale, size * scale, tally.passed * scale)


def rows_to_do(start: Start) -> int:
    return start.manifest.layout.rows - start.manifest.tally.rows


def estimate(start: Start) -> Estimate:
    """Of what is still to do, within a few seconds."""
    best, began = Estimate(0, 0, 0, 0), None
    if missing := start.manifest.missing():
        for best in estimates(start.plan, missing, rows_to_do(start)):
            began = began or time.perf_counter()
            if best.tried >= _FEWEST_TRIALS and time.perf_counter() - began > _TRIAL_SECONDS:
                break
    return best


def room_for(start: Start, folder: Folder) -> int | None:
    free = folder.free_bytes()
    return None if free is None else free + sum(start.stale.values())


def _most_selected(study: Study) -> int:
    """A bound that spares most selections a trial."""
    select, sizes = study.select, {name: axis.size for axis in study.axes for name in axis.names}
    if select is None or select.pareto:
        return study.size
    return select.top * math.prod(sizes.get(name, study.size) for name in select.by)


def refuse_if_too_large(start: Start, folder: Folder) -> None:
    """Tries some parts only if the run would not fit with every row kept and nothing compressed."""
    room, missing, rows = room_for(start, folder), start.manifest.missing(), rows_to_do(start)
    stored = min(rows, len(missing) * _most_selected(start.plan.study))
    most = len(start.plan.columns) * (stored * _MOST_VALUE_BYTES + len(missing) * _MOST_FOOTER_BYTES)
    if room is None or most <= room:
        return
    for guess in estimates(start.plan, missing, rows):
        if guess.tried >= _FEWEST_TRIALS and not room / _CLEARLY < guess.size < room * _CLEARLY**2:
            break
    if guess.size > room:
        raise RunError(no_room(guess.size, room, folder))


def no_room(size: float, room: int, folder: Folder) -> str:
    return (
        f"the run needs about {size_text(size)} and the disk of {folder} has {size_text(room)} free; "
        "store fewer columns, keep fewer rows with where or [select], or choose another disk"
    )
