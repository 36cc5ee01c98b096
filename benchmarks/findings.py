"""What a topic reports, and the checks that come before any timing."""

from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np


class Disagreement(Exception):
    """The two sides give different answers, so their times cannot be compared."""


class Unavailable(Exception):
    """The topic cannot be measured here."""


class Target(NamedTuple):
    limit: float
    is_floor: bool

    def met_by(self, value: float) -> bool:
        return value >= self.limit if self.is_floor else value <= self.limit


def at_least(limit: float) -> Target:
    return Target(limit, is_floor=True)


def at_most(limit: float) -> Target:
    return Target(limit, is_floor=False)


class Finding(NamedTuple):
    work: str
    against: str
    value: float | None
    unit: str = "x faster"
    target: Target | None = None
    detail: str = ""

    @property
    def measured(self) -> str:
        return "" if self.value is None else self._with_unit(self.value)

    @property
    def aim(self) -> str:
        if self.target is None or self.value is None:
            return ""
        bound = f"{'at least' if self.target.is_floor else 'at most'} {figure(self.target.limit)}"
        return f"{bound}: {'met' if self.target.met_by(self.value) else 'missed'}"

    def describe(self, judged: bool) -> str:
        subject = f"{self.work}, against {self.against}" if self.against else self.work
        notes = "; ".join(filter(None, (self.aim if judged else "", self.detail)))
        return f"{subject}: {self.measured}" + (f" ({notes})" if notes else "")

    def _with_unit(self, value: float) -> str:
        return f"{figure(value)}{'' if self.unit.startswith('x') else ' '}{self.unit}"


def figure(value: float) -> str:
    """Three significant figures, without an exponent."""
    return f"{float(f'{value:.3g}'):,.12g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{figure(seconds / size)} {unit}"
    return f"{figure(seconds / 1e-9)} ns"


def peer(module: str) -> ModuleType:
    if find_spec(module) is None:
        raise Unavailable(f"{module} is not installed; it comes with the `peers` extra")
    return import_module(module)


def check_agreement(ours: Any, theirs: Any, tolerances: Mapping[str, float]) -> None:
    """Two tables must agree in each named column, to its relative tolerance, and hold no nulls."""
    for name, tolerance in tolerances.items():
        one, other = (np.asarray(table[name], float).ravel() for table in (ours, theirs))
        if one.size != other.size or not one.size:
            raise Disagreement(f"{name} has {one.size} rows against {other.size}")
        if (wrong := ~(np.abs(one - other) <= tolerance * np.abs(other))).any():
            row = int(wrong.argmax())
            raise Disagreement(
                f"{name} is {one[row]} against {other[row]} in row {row} (allowed: {tolerance:g})"
            )
