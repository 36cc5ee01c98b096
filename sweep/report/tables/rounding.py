"""Figures rounded to the safe side."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from numbers import Integral
from typing import NamedTuple

from sweep.errors import InputError
from sweep.reading.names import read_choice, shown
from sweep.report.wording import counted

_EXACT = Context(prec=400)  # holds any float
_WAYS = ("down", "up")


class Rounding(NamedTuple):
    figures: int = 3
    decimals: int | None = None  # wins over the figures
    up: bool | None = None  # None: up for a demand, and down for all else

    def __call__(self, number: float, unit: float, is_demand: bool) -> Decimal:
        """In decimal arithmetic, because 0.29 * 100 is less than 29 in floats."""
        exact = _EXACT.divide(Decimal(repr(number)), Decimal(repr(unit)))
        exponent = exact.adjusted() + 1 - self.figures if self.decimals is None else -self.decimals
        if not exact and self.decimals is None:
            return Decimal(0)
        way = ROUND_CEILING if self._is_up(is_demand) else ROUND_FLOOR
        return exact.quantize(Decimal(1).scaleb(exponent), way, _EXACT)

    def describe(self, is_demand: bool) -> str:
        count, what = (self.figures, "figure") if self.decimals is None else (self.decimals, "decimal")
        return f"rounded {_WAYS[self._is_up(is_demand)]} to {counted(count, what)}"

    def _is_up(self, is_demand: bool) -> bool:
        return is_demand if self.up is None else self.up


def read_rounding(figures: int, decimals: int | None, way: str | None) -> Rounding:
    for name, given, least in (("figures", figures, 1), ("decimals", 0 if decimals is None else decimals, 0)):
        if isinstance(given, bool) or not isinstance(given, Integral) or not least <= given <= 12:
            raise InputError(f"table: {name} is a whole number from {least} to 12, not {shown(given)}")
    up = None if way is None else bool(read_choice(way, _WAYS, "way", "table: round"))
    return Rounding(int(figures), None if decimals is None else int(decimals), up)
