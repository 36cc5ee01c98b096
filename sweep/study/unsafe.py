"""Warns of a study that would keep each candidate for its easiest load case."""

import warnings
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from sweep.errors import InputWarning
from sweep.reading.quantities import HELPER
from sweep.registry import Column
from sweep.study.axes import Axis, ListedAxis
from sweep.study.candidates import group_numbers

if TYPE_CHECKING:
    from sweep.study.study import Study

_LOAD_UNITS = ("N", "Nmm", "N/mm", "MPa")


def warn_of_easiest_case(study: "Study") -> None:
    if study.select is None:
        _warn_if_nothing_is_joined(study)
    for names in unchecked_cases(study):
        listed = ", ".join(f'"{name}"' for name in dict.fromkeys([*study.worst_of, *names]))
        warnings.warn(
            f"select: the actions vary with {' and '.join(names)}, so each candidate is judged by its "
            f"easiest case and may fail in the others. Write worst_of = [{listed}] at the top of the "
            f"study to require every case, or add {' or '.join(names)} to by",
            InputWarning,
            stacklevel=4,
        )


def unchecked_cases(study: "Study") -> Iterator[list[str]]:
    """The names of each axis from which a selection takes the easiest actions.

    An axis may vary the actions if it is held by `by` or `worst_of`, or is part of what is sought.
    """
    if study.select is None:
        return

    def sources(names: Collection[str]) -> set[str]:
        return set().union(*map(study.rests_on, names))

    compared = sources([name for condition in study.where for name in condition.names])
    actions = [name for name, column in study.declared.items() if _is_action(column, name in compared)]
    sought = [*dict(study.select.objectives), *study.section.accepts, *study.section_labels]
    held, loads = sources([*study.select.by, *sought]), sources(actions)
    for number, axis in enumerate(study.axes):
        varying = [name for name in axis.names if name in loads and name not in held]
        if not varying or axis.size == 1 or "row" in held:
            continue
        if names := _left_free(study, axis, held, varying, study.candidate_keys.get(number)):
            yield names


def _warn_if_nothing_is_joined(study: "Study") -> None:
    """A label such as the station along a member may part the rows that `worst_of` was meant to join."""
    for number, keys in study.candidate_keys.items():
        axis = study.axes[number]
        if len(keys) < 2:
            continue
        table = axis.take(0, axis.size)
        joins = {
            spare: group_numbers([table[name] for name in keys if name != spare], axis.size).max() + 1
            < axis.size
            for spare in (None, *keys)
        }
        if not joins[None] and (parting := [name for name in keys if joins[name]]):
            warnings.warn(
                f"worst_of joins no two rows, because they differ in {' or '.join(parting)} too; if that is "
                "part of the load case, add it to worst_of, or ignore the column",
                InputWarning,
                stacklevel=5,
            )


def _is_action(column: Column, is_compared: bool) -> bool:
    is_own_load = is_compared and column.stage == HELPER and column.unit in _LOAD_UNITS
    return column.stage == "actions" or is_own_load


def _left_free(
    study: "Study", axis: Axis, held: Collection[str], loads: list[str], keys: tuple[str, ...] | None
) -> list[str]:
    """The names in which the rival candidates of one group differ, if their actions do."""
    if keys == ():
        return []
    if not isinstance(axis, ListedAxis):
        return loads
    table = axis.take(0, axis.size)
    fixed = [name for name in axis.names if name in held and (keys is None or name in keys)]

    def splits_a_group(*names: str) -> bool:
        counts = (
            group_numbers([table[n] for n in each], axis.size).max() for each in (fixed, (*fixed, *names))
        )
        return len(set(counts)) > 1

    if not splits_a_group(*loads):
        return []
    labels = [name for name in axis.names if study.declared[name].stage == "label"]
    free = [name for name in keys or labels if name not in held and splits_a_group(name)]
    return free if keys else free or loads
