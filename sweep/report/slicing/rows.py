"""Reads the rows of a slice from a stored run: only the columns asked for, a batch at a time."""

import operator
import os
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import starmap
from typing import TYPE_CHECKING, Any

import numpy as np

from sweep.compute.ranking import number_groups
from sweep.errors import InputError, InputWarning
from sweep.registry import Column
from sweep.report.member.older_run import warn_if_older_run
from sweep.report.slicing.at import matched
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Array, Rows
from sweep.report.slicing.unstored import Unstored

if TYPE_CHECKING:
    from sweep.store import Results

MAX_ROWS_SHOWN = 2_000_000  # held in memory for one chart or table
_MOST_ALTERNATIVES = 16  # of a filter that is handed to Arrow


def open_results(results: "Results | str | os.PathLike[str]") -> "Results":
    from sweep.store import Results, load

    if not isinstance(results, Results):
        return load(results)
    if not results.finished:
        warnings.warn("the run is unfinished, so rows may be missing", InputWarning, stacklevel=3)
    return results


def batches(results: "Results", part: Slice, names: Iterable[str]) -> Iterator[Rows]:
    """The slice's rows with these columns, and `row`."""
    constants = part.space.constants
    narrowing = [name for name in part.at if name not in constants]
    wanted = list(dict.fromkeys(["row", *names]))
    for name in narrowing:
        if not part.at[name].matched:
            blocks = (rows[name] for rows in _scan(results, part, [name], None))
            part.at[name] = matched(part.at[name], blocks, name, part.space, f"{part.place}: at.{name}")
    varying = list(dict.fromkeys([*(name for name in wanted if name not in constants), *narrowing]))
    condition = _filter(part, [name for name in narrowing if name in results.columns])
    for rows in _scan(results, part, varying, condition):
        yield narrowed(rows, part, wanted)


def narrowed(rows: Rows, part: Slice, names: Iterable[str]) -> Rows:
    """Those of `rows` that `at` leaves, with the columns `names`; a constant input is filled in."""
    keep = np.ones(len(rows["row"]), bool)
    for name in part.at.keys() & rows.keys():
        keep &= part.at[name].holds(rows[name])
    count = int(keep.sum())
    return {
        name: rows[name][keep] if name in rows else np.full(count, part.space.constants[name])
        for name in names
    }


def read(results: "Results", part: Slice, names: Iterable[str]) -> Rows:
    """All the slice's rows, in the order of `row`."""
    found, count = [], 0
    for rows in batches(results, part, names):
        found.append(rows)
        count += len(rows["row"])
        if count > MAX_ROWS_SHOWN:
            raise InputError(f"{part.place}: more than {MAX_ROWS_SHOWN:,} rows to show; narrow them with at")
    if not count:
        raise no_rows(part)
    rows = joined(found)
    return taken(rows, np.argsort(rows["row"]))


def read_best(results: "Results", part: Slice, keys: Sequence[str], names: Iterable[str]) -> Rows:
    """As `read`; but of a selection's several best, only the very best."""
    select = part.study.select
    if not select or select.top == 1 or "row" in (*keys, *part.at):
        return read(results, part, [*keys, *names])
    objective, sense = select.objectives[0]
    rows = read(results, part, [*keys, *names, objective, *select.by])
    order = np.argsort(rows[objective] if sense == "min" else -rows[objective], kind="stable")
    # A die that is shown or fixed by name keeps its own row.
    named = [name for name in keys if name in part.space.axes_of]
    group = number_groups([rows[name][order] for name in (*select.by, *named)], len(order))
    return taken(rows, np.sort(order[np.unique(group, return_index=True)[1]]))


def read_distinct(
    results: "Results", part: Slice, keys: Sequence[str], names: Iterable[str], advice: str
) -> Rows:
    """One row for each combination of the `keys`."""
    rows = read_best(results, part, keys, names)
    group = number_groups([rows[name] for name in keys], len(rows["row"]))
    _, first, counts = np.unique(group, return_index=True, return_counts=True)
    for crowded in np.flatnonzero(counts > 1)[:100]:
        refuse_if_different(part, rows["row"][group == crowded], advice)
    return taken(rows, np.sort(first))


def refuse_if_different(part: Slice, numbers: Array, advice: str, but: Collection[str] = ()) -> None:
    """Rows that fall on one place are harmless only if they are the same member, listed twice.

    They may differ in inputs that change nothing `but` the names given.
    """
    values = {
        name: each.astype(float)
        for name, each in part.study.values_in(numbers[:200].astype(np.intp)).items()
        if not (but and set() < part.inputs_following(name) <= set(but))
    }
    part.refuse([name for name, each in values.items() if len(np.unique(each)) > 1][:4], advice, values)


def empty_groups(results: "Results", part: Slice) -> list[dict[str, Any]]:
    """The groups of a selection in which nothing passed, as far as `at` leaves them."""

    def is_left(name: str, value: Any) -> bool:
        coded = np.array([float(part.space.columns[name].coded(value))])
        return name not in part.at or bool(part.at[name].holds(coded)[0])

    return [dict(group) for group in results.empty_groups if all(starmap(is_left, group.items()))]


def no_rows(part: Slice) -> InputError:
    study = part.study
    causes = (
        ["where"] * bool(study.where)
        + ["worst_of"] * bool(study.worst_of)
        + ["the selection"] * bool(study.select)
    )
    cause = f"; {' or '.join(causes)} may have dropped them" if causes else ""
    return InputError(
        f"{part.place}: the run has no rows to show{' at these values' if part.at else ''}{cause}"
    )


def no_values(results: "Results", part: Slice, name: str) -> InputError:
    """For a slice in which a result is null throughout."""
    statuses = (rows["status"] for rows in batches(results, part, [name, "status"]) if len(rows["row"]))
    reasons = [part.space.text("status", code) for code in np.unique(next(statuses, np.empty(0))) if code > 0]
    return InputError(f"{part.place}: no row has a value of {name}{': ' * bool(reasons)}{'; '.join(reasons)}")


def taken(rows: Rows, which: Any) -> Rows:
    return {name: values[which] for name, values in rows.items()}


def joined(many: Sequence[Rows]) -> Rows:
    return {name: np.concatenate([rows[name] for rows in many]) for name in many[0]}


def _scan(results: "Results", part: Slice, names: list[str], condition: Any) -> Iterator[Rows]:
    """A result that the run did not store is computed, and then so is the status, which may speak of it."""
    missing = [name for name in names if name not in results.columns]
    status = ["status"] * (
        "status" in names and not part.study.unknowns
    )  # only the run knows how a search ended
    unstored = Unstored(part.study, missing + status, part.place) if missing else None
    if unstored:
        warn_if_older_run(results, ", ".join(missing))
        names = [name for name in dict.fromkeys(["row", *names, *unstored.inputs]) if name not in missing]
    for batch in results.batches(columns=names, filter=condition):
        if batch.num_rows:
            rows = {name: _as_floats(batch.column(name), part.space.columns[name]) for name in names}
            yield rows | unstored.of(rows) if unstored else rows


def _filter(part: Slice, names: Iterable[str]) -> Any:
    """Lets through all that `at` leaves, and perhaps a little more."""
    import pyarrow.compute as pc

    conditions = [pc.field(name).isin(values) for name, values in part.thinned.items()]
    for name in names:
        field, wanted = pc.field(name), part.at[name]
        if not part.space.is_number(name):
            conditions.append(field.isin([part.space.plain(name, value) for value in wanted.values]))
            continue
        spans = wanted.spans
        if len(spans) > _MOST_ALTERNATIVES:
            spans = [(min(spans)[0], max(spans)[1])]
        conditions.append(reduce(operator.or_, [(field >= low) & (field <= high) for low, high in spans]))
    return reduce(operator.and_, conditions) if conditions else None


def _as_floats(array: Any, column: Column) -> Array:
    import pyarrow as pa
    import pyarrow.compute as pc

    if column.kind == "choice":
        labels = pa.array(column.choices, pa.string())
        if pa.types.is_dictionary(array.type):
            array = pc.index_in(array.dictionary, labels).take(array.indices)
        else:
            array = pc.index_in(array, labels)
    return np.asarray(array.cast(pa.float64()).to_numpy(zero_copy_only=False))
