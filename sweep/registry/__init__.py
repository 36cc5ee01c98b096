"""Every input and result, declared once.

Parquet metadata, axis labels, the reading of units, `sweep list columns` and the docs all draw on this.
Inside the engine a choice is an index into its `choices`.
"""

from collections.abc import Iterable, Mapping

from sweep.registry import beams, distortion, effective, material, members, section, strips, totals
from sweep.registry.column import NOT_NEGATIVE, POSITIVE, Column, Kind, Range, load_factor_of
from sweep.registry.reserved import RESERVED
from sweep.registry.section import DIMENSIONS

__all__ = [
    "COLUMNS",
    "DIMENSIONS",
    "INPUTS",
    "MOMENTS",
    "NOT_NEGATIVE",
    "POSITIVE",
    "RESERVED",
    "RESULTS",
    "WORKING",
    "Column",
    "Kind",
    "Range",
    "is_own",
    "load_factor_of",
    "results_of",
]

_TOPICS = (section, material, effective, members, strips, distortion, beams)


def _by_group(tables: Iterable[Mapping[str, Column]]) -> dict[str, Column]:
    """All the columns, with those of a group together, though several topics may add to it."""
    columns = [column for table in tables for column in table.values()]
    assert len({column.name for column in columns}) == len(columns), "a name is declared twice"
    groups = [column.stage for column in columns]
    return {each.name: each for each in sorted(columns, key=lambda each: groups.index(each.stage))}


INPUTS = _by_group(topic.INPUTS for topic in _TOPICS)
_OF_CHECKS = _by_group(topic.RESULTS for topic in _TOPICS)
_UTILISATIONS = [column for column in _OF_CHECKS.values() if column.governs]
RESULTS: dict[str, Column] = totals.ALWAYS | _OF_CHECKS | totals.over(_UTILISATIONS)
# The values that stages hand to each other and to the calculation sheet. A study cannot name them.
WORKING = _by_group(topic.WORKING for topic in _TOPICS)
WORKING |= totals.load_factors(_UTILISATIONS)
MOMENTS = ("My_Ed", "Mz_Ed")
COLUMNS = DIMENSIONS | INPUTS | RESULTS


def results_of(*stages: str) -> list[str]:
    return [name for name, column in RESULTS.items() if column.stage in stages]


def is_own(column: Column) -> bool:
    """Whether it is a user's parameter, label, derived value or dimension of a drawing, whatever its name."""
    return column.name not in COLUMNS or COLUMNS[column.name].stage != column.stage
