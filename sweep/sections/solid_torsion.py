"""Corrections from midline theory to the torsion constants of the solid outline (provisional fit)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


class Correction(NamedTuple):
    """It = It_mid + It_extra and Iw = Iw_mid * Iw_factor + Iw_extra."""

    It_extra: Array
    Iw_factor: Array
    Iw_extra: Array


def _fourth(length: Array) -> Array:
    return np.square(np.square(length))


def _only_torsion(It_extra: Array) -> Correction:
    return Correction(It_extra, np.ones_like(It_extra), np.zeros_like(It_extra))


def _l(tw: Array, tf: Array, r: Array) -> Array:
    return _fourth(0.2625 * (tw + tf) + 0.33 * r) - 0.105 * _fourth(tf)


def _t(tw: Array, tf: Array, r: Array) -> Array:
    return _fourth(0.3025 * (tw + tf) + 0.445 * r) - 0.21 * _fourth(tf)


def i_section(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(2 * _t(tw, tf, r))


def mono_i(
    *, h: Array, b_top: Array, b_bottom: Array, tw: Array, tf_top: Array, tf_bottom: Array, r: Array
) -> Correction:
    return _only_torsion(_t(tw, tf_top, r) + _t(tw, tf_bottom, r))


def tee(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(_t(tw, tf, r) - 0.105 * _fourth(tw))


def channel(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(2 * _l(tw, tf, r))


def zed(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(2 * _l(tw, tf, r))


def cruciform(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(2 * _t(tw, tf, r))


def angle(*, h: Array, b: Array, t: Array, r: Array) -> Correction:
    return _only_torsion(_l(t, t, r) - 0.105 * _fourth(t))


def rhs(*, h: Array, b: Array, tw: Array, tf: Array, r: Array) -> Correction:
    return _only_torsion(0 * h)


def lipped_channel(*, h: Array, b: Array, c: Array, t: Array) -> Correction:
    return _only_torsion(0.09 * _fourth(t))


def hat(*, h: Array, b: Array, c: Array, tw: Array, tf: Array) -> Correction:
    return _only_torsion(0.09 * np.square(tw * tf))
