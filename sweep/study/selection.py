"""The [select] table: which rows are kept from each group."""

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from sweep.errors import InputError
from sweep.reading.names import read_choice

if TYPE_CHECKING:
    from sweep.study.schema import SelectTable

Sense = Literal["min", "max"]

_SENSE_WORDS = ("min", "max", "minimize", "maximize", "minimise", "maximise")


class Selection(NamedTuple):
    objectives: tuple[tuple[str, Sense], ...]
    by: tuple[str, ...] = ()
    top: int = 1
    pareto: bool = False

    def to_dict(self) -> dict[str, Any]:
        if self.pareto:
            return {"pareto": dict(self.objectives), "by": list(self.by)}
        name, sense = self.objectives[0]
        return {f"{sense}imize": name, "by": list(self.by), "top": self.top}


def objectives_as_typed(table: "SelectTable") -> list[tuple[str, Sense]]:
    if sum(way is not None for way in (table.minimize, table.maximize, table.pareto)) != 1:
        raise InputError("select: give one of minimize, maximize and pareto")
    if table.pareto is None:
        return [(table.minimize, "min") if table.minimize is not None else (table.maximize or "", "max")]
    if not table.pareto:
        raise InputError('select.pareto: name the objectives, as in { mass = "min", N_b_Rd = "max" }')
    if table.top is not None:
        raise InputError("select: top does not go with pareto, which keeps the whole front")
    return [
        (name, "max" if read_choice(word, _SENSE_WORDS, "sense", f"select.pareto.{name}") % 2 else "min")
        for name, word in table.pareto.items()
    ]


def read_selection(
    table: "SelectTable", resolve: Callable[[str, str], str], texts: Collection[str]
) -> Selection:
    """`resolve` gives the canonical form of a name at a place; `texts` are the names that hold no number."""
    objectives = tuple((resolve(name, "select"), sense) for name, sense in objectives_as_typed(table))
    names = [name for name, _ in objectives]
    for name in names:
        if name in texts:
            raise InputError(f"select: {name} is text, and has no least or greatest value")
        if names.count(name) > 1:
            raise InputError(f"select: {name} is given twice")
    by = tuple(dict.fromkeys(resolve(name, "select.by") for name in table.by))
    return Selection(objectives, by, table.top or 1, table.pareto is not None)
