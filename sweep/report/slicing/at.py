"""The `at` table: one value, a list or a range for each name that it narrows."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import resolve_keys, shown
from sweep.reading.quantities import read_value
from sweep.report.display import display_unit
from sweep.report.slicing.space import Array, Space

MAX_VALUES = 1_000  # for one name
NOISE = 1e-12  # relative: two computations of one value may differ by this
_FEWEST_FIGURES = 4


class Wanted(NamedTuple):
    """Listed values, or else all from `low` to `high`. Values are `matched` once they are the study's own."""

    values: tuple[float, ...] = ()
    low: float = -math.inf
    high: float = math.inf
    matched: bool = False

    @property
    def spans(self) -> list[tuple[float, float]]:
        ends = [(value, value) for value in self.values] or [(self.low, self.high)]
        return [(low - _noise(low), high + _noise(high)) for low, high in ends]

    def holds(self, values: Array) -> NDArray[np.bool_]:
        found = np.zeros(values.shape, bool)
        for low, high in self.spans:
            found |= (values >= low) & (values <= high)
        return found


def _noise(value: float) -> float:
    return min(NOISE * abs(value), 0.25)  # never as far as the next row number


def read_at(given: object, space: Space, place: str) -> dict[str, Wanted]:
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise InputError(f'{place}: expected a table such as {{ h = 200, L = "3 m" }}, not {shown(given)}')
    at: dict[str, Wanted] = {}
    for typed, value in given.items():
        name = space.resolve(typed, place)
        if name in at:
            raise InputError(f"{place}: {name} is given twice")
        at[name] = _read_wanted(value, name, space, f"{place}.{name}")
        if name == "row":
            at[name] = _matched_rows(at[name], space, f"{place}.row")
        elif (blocks := space.blocks(name)) is not None:
            at[name] = matched(at[name], blocks, name, space, f"{place}.{name}")
    return at


def _read_wanted(given: object, name: str, space: Space, place: str) -> Wanted:
    column = space.columns[name]
    if isinstance(given, Mapping):
        if not space.is_number(name):
            raise InputError(f"{place}: {name} is no number, and has no range; list its values")
        ends = resolve_keys(given, ("from", "to"), "key", place)
        read = {key: float(read_value(value, column, place)) for key, value in ends.items()}
        return Wanted(low=read.get("from", -math.inf), high=read.get("to", math.inf))
    given = given.tolist() if isinstance(given, np.ndarray | np.generic) else given
    items = given if isinstance(given, list | tuple | range) else [given]
    if not items:
        raise InputError(f"{place}: the list is empty")
    check_limit(len(items), MAX_VALUES, "values", place)
    if column.kind != "choice":
        return Wanted(tuple(float(read_value(item, column, place)) for item in items))
    # Labels may differ in punctuation alone, so the exact one comes first.
    labels = [str(item) if isinstance(item, int | float) else item for item in items]
    return Wanted(
        tuple(
            float(
                column.choices.index(label) if label in column.choices else read_value(label, column, place)
            )
            for label in labels
        )
    )


def _matched_rows(wanted: Wanted, space: Space, place: str) -> Wanted:
    for row in wanted.values:
        if row != int(row) or not 0 <= row < space.study.size:
            raise InputError(f"{place}: no row {row:.15g}: the rows are numbered 0 to {space.study.size - 1}")
    return wanted._replace(matched=True)


def matched(wanted: Wanted, blocks: Iterable[Array], name: str, space: Space, place: str) -> Wanted:
    """With each value replaced by the one in `blocks` that it stands for. A miss names the nearest."""
    scale = display_unit(space.columns[name]).size
    sought = np.array(wanted.values or [wanted.low, wanted.high])
    near = _neighbours(np.append(sought, sought * scale), blocks, keep_all=not space.is_number(name))
    if not wanted.values:
        if not wanted.holds(near).any():
            raise InputError(f"{place}: no value lies in that range{_nearest(near, sought, name, space)}")
        return wanted._replace(matched=True)
    values = []
    for value in wanted.values:
        found = _stands_for(value, near)
        if found is None:
            typed = space.listing(name, np.array([value]))
            hint = _nearest(near, np.array([value]), name, space)
            if scale != 1 and _stands_for(value * scale, near) is not None:
                hint += f'; did you mean "{value:.8g} {display_unit(space.columns[name]).name}"?'
            raise InputError(f"{place}: {typed} is not in the study{hint}")
        values.append(found)
    return Wanted(tuple(dict.fromkeys(values)), matched=True)


def _neighbours(sought: Array, blocks: Iterable[Array], keep_all: bool = False) -> Array:
    """The two values on either side of each that is sought."""
    near = np.empty(0)
    for block in blocks:
        near = np.union1d(near, block[~np.isnan(block)])
        if near.size and not keep_all:
            places = np.searchsorted(near, sought)[:, None] + np.arange(-2, 2)
            near = near[np.unique(places.clip(0, near.size - 1))]
    return near


def _stands_for(typed: float, near: Array) -> float | None:
    """The nearest value, if `typed` is that value rounded to four figures or more."""
    if not near.size:
        return None
    nearest = float(near[np.abs(near - typed).argmin()])
    noise = NOISE * (abs(typed) or float(np.abs(near).max()))
    rounded = [float(f"{nearest:.{figures}g}") for figures in range(_FEWEST_FIGURES, 13)]
    candidates = [nearest] if nearest.is_integer() else [nearest, *rounded]
    return nearest if any(abs(typed - candidate) <= noise for candidate in candidates) else None


def _nearest(near: Array, sought: Array, name: str, space: Space) -> str:
    if not near.size:
        return f"; {name} has no value in any row"
    if near.size == 1 or not space.is_number(name):
        return f"; it has {space.listing(name, near)}"
    place = int(np.searchsorted(near, sought[np.isfinite(sought)][0]).clip(1, near.size - 1))
    return f"; the nearest are {space.listing(name, near[place - 1 : place + 1])}"
