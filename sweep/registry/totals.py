"""What is said of a row as a whole."""

from collections.abc import Iterable

from sweep.registry.column import Column, choice, demand, group, load_factor_of, resistance
from sweep.status import STATUSES

ALWAYS = group(
    "always",
    Column("row", "", "index in the whole space", kind="integer"),
    choice("status", "ok, or the reason that results are missing", STATUSES),
)


def over(utilisations: Iterable[Column]) -> dict[str, Column]:
    """The results that sum these utilisations up."""
    names = tuple(dict.fromkeys(column.governs for column in utilisations))
    return group(
        "totals",
        demand("U", "", "largest utilisation of all checks; at most 1 passes", "U"),
        resistance("load_factor", "", "factor on all actions that gives U = 1"),
        choice("governing", "the check that gives load_factor", names),
    )


def load_factors(utilisations: Iterable[Column]) -> dict[str, Column]:
    return group(
        "totals",
        *(resistance(load_factor_of(each.name), "", f"load factor: {each.title}") for each in utilisations),
    )
