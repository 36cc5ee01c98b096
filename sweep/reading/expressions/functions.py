"""The functions that an expression may call."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np


class Function(NamedTuple):
    apply: Callable[..., Any]
    fewest: int = 1  # arguments
    most: float = 1

    @property
    def arguments(self) -> str:
        if self.most == self.fewest:
            return "1 argument" if self.most == 1 else f"{self.most} arguments"
        return f"{self.fewest} or {'more' if self.most == math.inf else self.most} arguments"


def _round(value: Any, decimals: Any = 0.0) -> Any:
    """Halves go away from zero, as by hand and in a spreadsheet."""
    scale = np.power(10.0, np.trunc(decimals))
    return np.copysign(np.floor(np.abs(value) * scale + 0.5), value) / scale


def _over_all(pairwise: np.ufunc) -> Function:
    return Function(lambda *values: reduce(pairwise, values), 2, math.inf)


FUNCTIONS = {
    "abs": Function(np.abs),
    "sign": Function(np.sign),
    "sqrt": Function(np.sqrt),
    "exp": Function(np.exp),
    "log": Function(np.log),
    "log10": Function(np.log10),
    "floor": Function(np.floor),
    "ceil": Function(np.ceil),
    "round": Function(_round, 1, 2),
    "min": _over_all(np.minimum),
    "max": _over_all(np.maximum),
    "hypot": _over_all(np.hypot),
    "clip": Function(np.clip, 3, 3),
    "where": Function(np.where, 3, 3),
    "sin": Function(np.sin),
    "cos": Function(np.cos),
    "tan": Function(np.tan),
    "asin": Function(np.arcsin),
    "acos": Function(np.arccos),
    "atan": Function(np.arctan),
    "atan2": Function(np.arctan2, 2, 2),
    "radians": Function(np.radians),
    "degrees": Function(np.degrees),
}
TAKE_RADIANS = ("sin", "cos", "tan")
