"""The factors C1, C2 and C3 of the critical moment (Annex I), and how to read between their rows."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

LOAD_CASES = ("end_moments", "uniform", "point")
END_MOMENTS, UNIFORM_LOAD, POINT_LOAD = range(len(LOAD_CASES))
_TABULATED_K = np.array([0.5, 0.7, 1.0])
_ROUNDING = 1e-9  # a range of inputs may arrive at 0.7000000000000001

# End moments with kw = 1. The rows run from ψ = -1 to 1 in steps of 0.25.
# C1,0 and C1,1 for kz = 0.5, 0.7 and 1. 0.7 is the lower case, with the smaller moment at the fixed end.
_END_C1 = np.array(
    [
        [(2.223, 2.390), (1.921, 2.103), (2.555, 2.733)],
        [(2.352, 2.606), (1.829, 2.027), (2.547, 2.852)],
        [(2.230, 2.579), (1.711, 1.897), (2.331, 2.591)],
        [(2.004, 2.341), (1.582, 1.748), (2.047, 2.207)],
        [(1.753, 2.027), (1.453, 1.592), (1.770, 1.847)],
        [(1.516, 1.730), (1.329, 1.467), (1.522, 1.551)],
        [(1.310, 1.482), (1.213, 1.317), (1.312, 1.320)],
        [(1.139, 1.285), (1.109, 1.201), (1.139, 1.141)],
        [(1.000, 1.127), (1.016, 1.100), (1.000, 1.000)],
    ]
)
# C3 = a + b·ψf at kz = 1, as (a, b), for ψf = -1, -0.9 to 0, 0 to 0.9 and 1.
_END_C3 = np.array(
    [
        [(2.00, 0), (0, -1), (0.00, -1.0), (-2.00, 0)],
        [(2.00, 0), (1, 0), (0.55, -1.0), (-1.45, 0)],
        [(1.85, 0), (1, 0), (1.30, -1.2), (-0.70, 0)],
        [(1.65, 0), (1, 0), (0.85, 0), (0.85, 0)],
        [(1.47, 0), (1, 0), (1, 0), (1, 0)],
        [(1.29, 0), (1, 0), (1, 0), (1, 0)],
        [(1.15, 0), (1, 0), (1, 0), (1, 0)],
        [(1, 0), (1, 0), (1, 0), (1, 0)],
        [(1, 0), (1, 0), (1, 0), (1, 0)],
    ]
)
# C1,0, C1,1, then C2 and C3 for ψf = -1, -0.9 to 0.9 and 1.
_TRANSVERSE = np.array(
    [
        [  # uniform load
            (1.127, 1.132, 0.33, 0.459, 0.50, 0.93, 0.525, 0.38),  # kz = 1, kw = 1
            (1.128, 1.231, 0.33, 0.391, 0.50, 0.93, 0.806, 0.38),  # kz = 1, kw = 0.5
            (0.947, 0.997, 0.25, 0.407, 0.40, 0.84, 0.478, 0.44),  # kz = 0.5, kw = 1
            (0.947, 0.970, 0.25, 0.310, 0.40, 0.84, 0.674, 0.44),  # kz = 0.5, kw = 0.5
        ],
        [  # central force
            (1.348, 1.363, 0.52, 0.553, 0.42, 1.00, 0.411, 0.31),
            (1.349, 1.452, 0.52, 0.580, 0.42, 1.00, 0.666, 0.31),
            (1.030, 1.087, 0.40, 0.449, 0.42, 0.80, 0.338, 0.31),
            (1.031, 1.067, 0.40, 0.437, 0.42, 0.80, 0.516, 0.31),
        ],
    ]
)


class Factors(NamedTuple):
    """C1 runs from C1_0 without warping stiffness to C1_1 at κwt = 1."""

    C1_0: Array
    C1_1: Array
    C2: Array
    C3: Array


def is_uniform(load_case: NDArray[Any], psi: Array) -> NDArray[np.bool_]:
    """Whether the moment is the same all along the span."""
    return np.where(load_case == END_MOMENTS, psi >= 1 - _ROUNDING, False)


def is_tabulated(kz: Array, kw: Array) -> NDArray[np.bool_]:
    """Whether the tables reach this restraint. A kw above 1 only lowers κwt, so the factors for 1 serve."""
    return (np.minimum(kz, kw) >= 0.5 - _ROUNDING) & (kz <= 1 + _ROUNDING)


def is_at(k: Array, tabulated: Array | float) -> NDArray[np.bool_]:
    return np.abs(k - tabulated) <= _ROUNDING


def rounded_up(k: Array) -> Array:
    """The nearest tabulated restraint that is no stiffer."""
    return _TABULATED_K[_column(k)]


def _column(k: Array) -> NDArray[np.intp]:
    return np.add(k > 0.5 + _ROUNDING, k > 0.7 + _ROUNDING, dtype=np.intp)


def tabulated_factors(load_case: NDArray[Any], psi: Array, kz: Array, kw: Array, psi_f: Array) -> Factors:
    """The factors to use with kz and kw as they are given. They mean nothing beyond the tables' reach."""
    at_ends = load_case == END_MOMENTS
    if at_ends.all():
        return _end_moments(psi, kz, kw, psi_f)
    transverse = _transverse(load_case, kz, kw, psi_f)
    if not at_ends.any():
        return transverse
    pairs = zip(_end_moments(psi, kz, kw, psi_f), transverse, strict=True)
    return Factors(*(np.where(at_ends, *pair) for pair in pairs))


def _end_moments(psi: Array, kz: Array, kw: Array, psi_f: Array) -> Factors:
    place = (np.clip(psi, -1, 1) + 1) * 4
    row = np.fmin(place, 7).astype(np.intp)

    def read(table: Array, column: NDArray[np.intp] | int) -> Array:
        cell = row * table.shape[1] + column
        return _between(table.take(cell), table.take(cell + table.shape[1]), place - row)

    # Rounding kz up is the same as scaling C1 and C3, since Mcr and ζj both go with 1/kz.
    column = _column(kz)
    scale = np.minimum(kz / _TABULATED_K[column], 1)
    C1_0, C1_1 = (np.maximum(scale * read(_END_C1[..., n], column), 1) for n in range(2))
    # The rise to C1,1 comes from restraining lateral bending alone: it is lost if warping is restrained too.
    warping_fixed = kw < 1 - _ROUNDING
    C1_1 = np.where(warping_fixed & (column < 2), C1_0, C1_1)

    side = (psi_f > 0).astype(np.intp)
    inner = read(_END_C3[..., 0], 1 + side) + read(_END_C3[..., 1], 1 + side) * np.clip(psi_f, -0.9, 0.9)
    C3 = _towards_tee(psi_f, inner, read(_END_C3[..., 0], 3 * side))

    # Under a uniform moment C1 = C3 = 1 is exact for kz = kw and a lower bound for any other restraint.
    uniform = psi >= 1 - _ROUNDING
    plain = uniform & (warping_fixed | ~is_tabulated(kz, kw))
    C1_0, C1_1 = np.where(plain, 1.0, C1_0), np.where(plain, 1.0, C1_1)
    return Factors(C1_0, C1_1, np.zeros(()), np.where(uniform, 1.0, scale * C3))


def _transverse(load_case: NDArray[Any], kz: Array, kw: Array, psi_f: Array) -> Factors:
    first = 4 * (load_case == POINT_LOAD)
    lateral, warping = (np.clip(2 - 2 * k, 0, 1) for k in (kz, kw))

    def read(column: int) -> Array:
        a, b, c, d = (_TRANSVERSE[..., column].take(first + n) for n in range(4))
        return _between(_between(a, b, warping), _between(c, d, warping), lateral)

    def across(column: int) -> Array:
        if not psi_f.any():
            return read(column)
        return _towards_tee(psi_f, read(column), np.where(psi_f > 0, read(column + 1), read(column - 1)))

    return Factors(read(0), read(1), across(3), across(6))


def _towards_tee(psi_f: Array, inner: Array, tee: Array) -> Array:
    """The inner value up to |ψf| = 0.9, then a straight line to the value for a tee."""
    return _between(inner, tee, np.clip(10 * np.abs(psi_f) - 9, 0, 1))


def _between(first: Array, second: Array, share: Array) -> Array:
    return first + (second - first) * share
