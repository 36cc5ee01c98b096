"""The record that declares a value, and short ways to write one."""

import math
from typing import Literal, NamedTuple

Kind = Literal["number", "integer", "choice", "flag"]
Role = Literal["", "demand", "resistance"]


class Range(NamedTuple):
    """The values that an input may take."""

    low: float = -math.inf
    high: float = math.inf
    low_included: bool = True

    def describe(self) -> str:
        if self.low == -math.inf:
            return "a finite number"
        start = f"at least {self.low:g}" if self.low_included else f"above {self.low:g}"
        return start if self.high == math.inf else f"{start} and at most {self.high:g}"


POSITIVE, NOT_NEGATIVE = Range(0, low_included=False), Range(0)
FRACTION = Range(0, 1, low_included=False)


class Column(NamedTuple):
    name: str
    unit: str  # as stored; "" for a pure number
    meaning: str
    symbol: str = ""  # TeX, without dollars; "" if the name serves
    clause: str = ""  # of EN 1999-1-1:2007
    stage: str = ""  # of a result; the group of an input
    kind: Kind = "number"
    choices: tuple[str, ...] = ()
    default: float | str | bool | None = None
    allowed: Range = Range()
    role: Role = ""  # a figure shown to few digits is rounded up if a demand, and down if a resistance
    title: str = ""  # in words, where the name would not do for a reader
    shown_in: str = ""  # the unit of a user's own quantity, as it was typed
    governs: str = ""  # of a utilisation: the value of `governing` when it gives the load factor

    def plain(self, value: float) -> float | str | bool:
        """A value of the engine's that is not null, as a user would give it."""
        if self.kind == "choice":
            return self.choices[int(value)]
        return bool(value) if self.kind == "flag" else float(value)

    def coded(self, plain: float | str | bool) -> float:
        """The reverse of `plain`."""
        return self.choices.index(plain) if isinstance(plain, str) else plain


def group(stage: str, *columns: Column) -> dict[str, Column]:
    return {column.name: column._replace(stage=stage) for column in columns}


def positive(name: str, unit: str, meaning: str, symbol: str = "", default: float | None = None) -> Column:
    return Column(name, unit, meaning, symbol, default=default, allowed=POSITIVE)


def choice(name: str, meaning: str, choices: tuple[str, ...], default: str | None = None) -> Column:
    return Column(name, "", meaning, kind="choice", choices=choices, default=default)


def demand(name: str, unit: str, meaning: str, symbol: str = "", clause: str = "") -> Column:
    """A value that is on the safe side when it is larger."""
    return Column(name, unit, meaning, symbol, clause, role="demand")


def resistance(name: str, unit: str, meaning: str, symbol: str = "", clause: str = "") -> Column:
    """A value that is on the safe side when it is smaller."""
    return Column(name, unit, meaning, symbol, clause, role="resistance")


def utilisation(name: str, governs: str, title: str, symbol: str, clause: str = "") -> Column:
    """A ratio that passes up to 1. Its stage also gives the value that `load_factor_of` names."""
    return Column(
        name, "", f"utilisation: {title}", symbol, clause, role="demand", title=title, governs=governs
    )


def load_factor_of(utilisation: str) -> str:
    """The name of the factor on all actions that brings this utilisation to 1: infinite if it is 0."""
    return f"load_factor{utilisation.removeprefix('U')}"
