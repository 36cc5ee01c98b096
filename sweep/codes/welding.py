"""The width and the strength of a heat-affected zone (6.1.6)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sweep.codes.alloys import ALLOYS

_ON_LIMIT = 1 + 1e-9
_MIG_THICKNESSES, _MIG_WIDTHS = np.array([6.0, 12.0, 25.0]), np.array([20.0, 30.0, 35.0, 40.0])
_THICKEST_TIG, _TIG_WIDTH = 6.0, 30.0
_THICKEST_TABULATED = 15.0

_IS_5XXX = np.array([name.startswith("5") for name in ALLOYS])
_IS_ANNEALED = np.array([name.endswith("-O") for name in ALLOYS])
_IS_6XXX_T6 = np.array([name.startswith("6") and name.endswith("-T6") for name in ALLOYS])


def haz_width(t: ArrayLike, tig: ArrayLike) -> NDArray[np.float64]:
    """b_haz, 6.1.6.3; NaN where the rules give none."""
    mig = _MIG_WIDTHS[np.searchsorted(_MIG_THICKNESSES * _ON_LIMIT, t)]
    return np.where(tig, np.where(np.less_equal(t, _THICKEST_TIG * _ON_LIMIT), _TIG_WIDTH, np.nan), mig)


def cross_weld_width(t: ArrayLike, tig: ArrayLike) -> NDArray[np.float64]:
    """b_haz of a cross weld. Above 6 mm the rules give none for TIG, which keeps its ratio to MIG."""
    return haz_width(t, False) * np.where(tig, _TIG_WIDTH / _MIG_WIDTHS[0], 1.0)


def heat_path_factor(paths: int) -> float:
    """The factor on b_haz of a fillet weld whose heat can flow away along this many walls, 6.1.6.3."""
    return 3 / paths


def further_loss(alloy: NDArray[Any], t: NDArray[Any], tig: NDArray[Any]) -> NDArray[np.float64]:
    """The factor on the HAZ strengths of Table 3.2b, which are for MIG up to 15 mm."""
    thick = t > np.where(tig, _THICKEST_TIG, _THICKEST_TABULATED) * _ON_LIMIT
    work_hardened = np.where(thick, 0.9, 1.0)
    precipitation_hardened = np.where(thick, 0.8, 1.0) * np.where(tig, 0.8, 1.0)
    return np.where(
        _IS_ANNEALED[alloy], 1.0, np.where(_IS_5XXX[alloy], work_hardened, precipitation_hardened)
    )


def env_haz_factor(alloy: NDArray[Any], tig: NDArray[Any]) -> NDArray[np.float64]:
    """ρhaz of ENV 1999-1-1; NaN where the user must give it."""
    return np.where(_IS_6XXX_T6[alloy], np.where(tig, 0.50, 0.65), np.nan)
