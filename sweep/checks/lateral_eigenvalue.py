"""The critical moment as an eigenvalue: how each support holds a beam, and which lengths of it may buckle."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.mechanics.lateral_stability import BEAM_IN, FIXED, PINNED, buckling_moment
from kernels.runtime.batch import Array
from sweep.codes.moment_factors import is_at, rounded_up
from sweep.engine.stage import choose, fields

Values = Mapping[str, Any]
Mask = NDArray[np.bool_]

WHOLE_SPAN = {"start": 0.0, "width": 1.0, "height_tip": 0.0}


class _Restraint(NamedTuple):
    """The springs at the two ends, and the rows whose k may mean them."""

    end_0: Array
    end_1: Array
    meant: Mask


def is_between_rows(k: Array) -> Mask:
    return np.logical_and(~is_at(k, rounded_up(k)), k < 1)


def _restraints(k: Array, interpolated: Mask) -> list[_Restraint]:
    """The ways to hold the ends that k may stand for."""
    rounded, elastic = rounded_up(k), is_between_rows(k)
    stiffer, softer = np.where(rounded < 1, FIXED, PINNED), np.where(rounded < 0.7, FIXED, PINNED)
    spring = -np.pi / k / np.tan(np.pi / (2 * k))  # two of these give a strut the buckling length k·L
    rigid = ~(elastic & interpolated)
    return [
        _Restraint(stiffer, softer, rigid),
        _Restraint(softer, stiffer, rigid & (stiffer > softer)),
        _Restraint(spring, spring, elastic & (interpolated | (rounded < 1))),
    ]


def lowered(moment: Array, beam: Values, rows: Mask, kind: str) -> Array:
    """`moment`, held in these rows to the beam's eigenvalue. `beam` has the other fields of BEAM_IN."""
    if not rows.any():
        return moment
    inputs = {name: np.asarray(beam[name]) for name in fields(BEAM_IN) if name not in ("ceiling", "twist_1")}
    if rows.all():
        return buckling_moment(inputs | {"ceiling": moment}, kind)
    shape = np.broadcast_shapes(moment.shape, rows.shape, *(value.shape for value in inputs.values()))
    rows, result = np.broadcast_to(rows, shape), np.broadcast_to(moment, shape).copy()
    picked = {
        name: value if value.size == 1 else np.broadcast_to(value, shape)[rows]
        for name, value in inputs.items()
    }
    result[rows] = buckling_moment(picked | {"ceiling": result[rows]}, kind)
    return result


def lowered_for_restraints(moment: Array, beam: Values, rows: Mask, interpolated: Mask) -> Array:
    """As `lowered`, for the weakest way to hold the ends that `kz_LT` and `kw_LT` may stand for.

    Where `interpolated`, a k between the rows of the tables means equal springs and nothing weaker.
    """
    for lateral, warping in product(*(_restraints(beam[k], interpolated) for k in ("kz_LT", "kw_LT"))):
        if (meant := lateral.meant & warping.meant).any():
            springs = {"lateral_0": lateral.end_0, "lateral_1": lateral.end_1}
            springs |= {"warping_0": warping.end_0, "warping_1": warping.end_1}
            for kind, alike in (("symmetric", beam["zj"] == 0), ("monosymmetric", beam["zj"] != 0)):
                moment = lowered(moment, {**beam, **springs}, rows & meant & alike, kind)
    return moment


def eigenvalue(beam: Values, spans: Mask, cantilevers: Mask) -> Array:
    """The largest moment of the diagram at buckling, in these rows; infinite in the others.

    `height_line` and `height_force` are the loads times their heights, over that moment, with L as 1.
    `x_largest` and `x_other` are the places of the largest moment of either sense.
    """
    width = np.minimum(beam["L_LT"] / beam["L"], 1.0)
    beam = {**beam, "allowance": 1.0, "width": width, "height_line": beam["height_line"] * width * width}
    moment = np.full((), np.inf)
    if cantilevers.any():
        moment = lowered(moment, {**beam, **_root_length(beam)}, cantilevers, "cantilever")
    if spans.any():
        # A kw above 1 is a longer length for warping alone.
        beam = {**beam, **WHOLE_SPAN, "width": width, "Iw": beam["Iw"] / np.maximum(beam["kw_LT"], 1.0) ** 2}
        for length, rows in _lengths_of_span(beam):
            moment = lowered_for_restraints(moment, {**beam, **length}, spans & rows, beam["zj"] == 0)
    return moment


def _root_length(beam: Values) -> Values:
    """L_LT from the root, as a cantilever whose tip takes all the load beyond it."""
    width = beam["width"]
    beyond = beam["height_line"] * (1 - width) / width + beam["height_force"] * width
    springs = {"lateral_0": PINNED, "lateral_1": PINNED, "warping_0": FIXED, "warping_1": 0.0}
    return springs | {"start": 0.0, "height_middle": 0.0, "height_tip": beyond}


def _lengths_of_span(beam: Values) -> Iterator[tuple[Values, Mask]]:
    """Where the restraints are is not known, so L_LT is laid about the largest moment of either sense."""
    width, force = beam["width"], beam["height_force"]
    if np.all(width >= 1):
        yield {"height_middle": force}, np.ones((), np.bool_)
        return
    for place, rows in (
        (beam["x_largest"], np.ones((), np.bool_)),
        (beam["x_other"], beam["reverses"] & (width < 1)),
    ):
        start = np.clip(place - width / 2, 0, 1 - width)
        # A force off the middle of the length works on less twist: a bound on sin², from the safe side.
        off_middle = 2 * (0.5 - start) / width - 1
        share = np.maximum(1 - off_middle * off_middle, 0.0)
        yield {"start": start, "height_middle": force * width * choose(force > 0, share, share**3)}, rows
