"""Looks strengths up in the alloy table, row by row."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.codes.alloys import ALLOYS, BANDS, FORMS
from sweep.status import Status

_LIMITS = np.array(sorted({band.t_upto for band in BANDS}), float)
_STEPS = len(_LIMITS) + 1
_STRENGTHS = ("fo", "fu", "fo_haz", "fu_haz")

HEAT_TREATED = np.array([name.partition("-")[2].startswith("T") for name in ALLOYS])


def table_entry(
    alloy: NDArray[Any], form: NDArray[Any], t_min: NDArray[Any], t_max: NDArray[Any]
) -> NDArray[np.intp]:
    """The index into the columns of `strength_table`."""
    thinnest, thickest = (np.searchsorted(_LIMITS * (1 + 1e-9), t) for t in (t_min, t_max))
    return np.asarray(
        (alloy.astype(np.intp) * len(FORMS) + form) * _STEPS**2 + (thinnest * _STEPS + thickest)
    )


@cache
def strength_table() -> dict[str, NDArray[Any]]:
    """For each alloy, form, thinnest and thickest wall: the lowest strengths of their bands.

    `buckling_class` is that of the nearest band even where `status` says that there are no strengths.
    """
    shape = (len(ALLOYS), len(FORMS), _STEPS)
    strengths = {name: np.full(shape, np.nan) for name in _STRENGTHS}
    class_B, status = np.ones(shape, np.int16), np.full(shape, Status.FORM_NOT_IN_TABLE.code, np.uint8)
    for band in BANDS:
        within = np.append((band.t_over < _LIMITS) & (band.t_upto >= _LIMITS), False)
        for alloy in map(ALLOYS.index, band.names):
            unset = status[alloy] == Status.FORM_NOT_IN_TABLE.code
            class_B[alloy][unset] = band.buckling_class == "B"
            for form in (index for index, name in enumerate(FORMS) if band.covers(name)):
                status[alloy, form, unset[form]] = Status.TOO_THICK.code
                status[alloy, form, within], class_B[alloy, form, within] = 0, band.buckling_class == "B"
                for name in _STRENGTHS:
                    strengths[name][alloy, form, within] = getattr(band, name)
    table = {
        name: np.minimum(each[..., None], each[..., None, :]).ravel() for name, each in strengths.items()
    }
    worst: dict[str, NDArray[Any]] = {"buckling_class": class_B, "status": status}
    return table | {
        name: np.maximum(each[..., None], each[..., None, :]).ravel() for name, each in worst.items()
    }
