"""Every input and result, declared once.

Parquet metadata, axis labels, the reading of units, `sweep list columns` and the docs all draw on this.
Inside the engine a choice is an index into its `choices`.
"""

from sweep.registry import beams, distortion, effective, material, members, section, strips, verdict
from sweep.registry.column import NOT_NEGATIVE, POSITIVE, Column, Kind, Range
from sweep.registry.section import DIMENSIONS

__all__ = [
    "COLUMNS",
    "DIMENSIONS",
    "INPUTS",
    "NOT_NEGATIVE",
    "POSITIVE",
    "RESULTS",
    "WORKING",
    "Column",
    "Kind",
    "Range",
    "results_of",
]

_TOPICS = (verdict, section, material, effective, members, strips, distortion, beams)

INPUTS: dict[str, Column] = {name: column for topic in _TOPICS for name, column in topic.INPUTS.items()}
RESULTS: dict[str, Column] = {name: column for topic in _TOPICS for name, column in topic.RESULTS.items()}
# The values that stages hand to each other and to the calculation sheet. A study cannot name them.
WORKING: dict[str, Column] = {name: column for topic in _TOPICS for name, column in topic.WORKING.items()}
COLUMNS = DIMENSIONS | INPUTS | RESULTS


def results_of(*stages: str) -> list[str]:
    return [name for name, column in RESULTS.items() if column.stage in stages]
