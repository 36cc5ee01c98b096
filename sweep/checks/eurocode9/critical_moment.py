"""The elastic critical moment of a beam: the tables of Annex I, held to the eigenvalue where they are unsafe.

docs/critical-moment.md gives the evidence for the rows that are checked and for those that are not.
"""

from collections.abc import Collection, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.critical_moment import FORMULA_IN, FORMULA_OUT, three_factor_moment
from kernels.mechanics.lateral_stability import FIXED, PINNED, limited_moment
from kernels.runtime.batch import Array, run_rows
from sweep.codes.moment_factors import (
    END_MOMENTS,
    LOAD_CASES,
    UNIFORM_LOAD,
    Factors,
    is_at,
    is_tabulated,
    is_uniform,
    rounded_up,
    tabulated_factors,
)
from sweep.engine.stage import flagged
from sweep.status import Status

Values = Mapping[str, NDArray[Any]]
Mask = NDArray[np.bool_]

# How far a table may exceed the eigenvalue and still stand.
_SYMMETRIC_ALLOWANCE, _MONOSYMMETRIC_ALLOWANCE = 1.05, 1.03
_BEAM = ("E", "G", "I_lateral", "It", "Iw", "zj", "zg", "L_LT", "psi")


class _Restraint(NamedTuple):
    """The springs at the two ends, and the rows whose k may mean them."""

    end_0: Array
    end_1: Array
    meant: Mask


def critical_moment(values: Values, wanted: Collection[str]) -> dict[str, NDArray[Any]]:
    """Mcr, the `wanted` steps towards it, and `status` if some rows have no factors."""
    with np.errstate(all="ignore"):  # impossible rows come here too
        zj = values["zj"]
        psi_f = np.where(zj == 0, 0.0, values["psi_f"]) if zj.any() else np.zeros(())
        table = tabulated_factors(values["load_case"], values["psi"], values["kz_LT"], values["kw_LT"], psi_f)
        used = table._replace(**{name: values[name] for name in ("C2", "C3") if name in values})
        own = used._replace(C1_0=values["C1"], C1_1=values["C1"]) if "C1" in values else used
        results = _by_formula(values, own, wanted)
        steps = {"C2_used": own.C2, "C3_used": own.C3, "Mcr_formula": results["Mcr"]}
        results |= {name: value for name, value in steps.items() if name in wanted}

        off_table = ~is_tabulated(values["kz_LT"], values["kw_LT"])
        if "C1" in values:
            missing = _lacks_c2(values, off_table) | _lacks_c3(values, used, off_table)
        else:
            missing = off_table & ~is_uniform(values["load_case"], values["psi"])
            results["Mcr"] = _limited(values, results["Mcr"], _at_risk(values, table, ~off_table))
    if missing.any():
        results["Mcr"] = np.where(missing, np.nan, results["Mcr"])
        results |= flagged(missing, Status.NO_C_FACTORS)
    return {name: np.array(value, copy=None, ndmin=zj.ndim) for name, value in results.items()}


def _by_formula(values: Values, factors: Factors, wanted: Collection[str] = ()) -> dict[str, NDArray[Any]]:
    inputs = {**values, **factors._asdict()}
    return run_rows(three_factor_moment, FORMULA_IN, FORMULA_OUT, inputs, {"Mcr", *wanted})


def _lacks_c2(values: Values, off_table: Mask) -> Mask:
    """Rows where the user's C1 needs a C2 that the tables do not have."""
    if "C2" in values or not values["zg"].any():
        return np.zeros((), np.bool_)
    return np.where(values["zg"] != 0, off_table | (values["load_case"] == END_MOMENTS), False)


def _lacks_c3(values: Values, factors: Factors, off_table: Mask) -> Mask:
    """Rows where the user's C1 needs a C3 that the tables do not have, or have wrong."""
    if "C3" in values or not values["zj"].any():
        return np.zeros((), np.bool_)
    needed: Mask = values["zj"] != 0
    uniform = is_uniform(values["load_case"], values["psi"])
    tabulated = _by_formula(values, factors)["Mcr"]
    wrong = _limited(values, tabulated, needed & ~uniform & ~off_table) < tabulated
    # A uniform moment is the default, so another C1 says that the real diagram is not known here.
    lacking: Mask = np.where(uniform, values["C1"] != 1, off_table | wrong)
    return needed & lacking


def _at_risk(values: Values, table: Factors, on_table: Mask) -> Mask:
    """The rows for which the tables may exceed their allowance. Plain beams stay on the small arrays."""
    load_case, kz, kw = values["load_case"], values["kz_LT"], values["kw_LT"]
    at_ends, uniform = load_case == END_MOMENTS, is_uniform(load_case, values["psi"])
    one_end_warps = ~uniform & is_at(kw, 0.7) & (rounded_up(kz) == 1)
    risk: Mask = on_table & np.where(at_ends, one_end_warps, _is_between_rows(kw))
    if values["zj"].any():
        risk = risk | on_table & (~uniform | (table.C1_1 > 1 + 1e-9)) & (values["zj"] != 0)
    if values["zg"].any() and not at_ends.all():
        risk = risk | _far_from_shear_centre(values, on_table & ~at_ends)
    return risk


def _far_from_shear_centre(values: Values, transverse: Mask) -> Mask:
    """Whether ζg/√(1 + κwt²), taken at kz = kw = 1, is outside the range in which the tables' C2 holds."""
    zg, spread = values["zg"], values["load_case"] == UNIFORM_LOAD
    simple = is_at(values["kz_LT"], 1) & is_at(values["kw_LT"], 1)
    above = np.where(simple, np.where(spread, np.inf, 0.5), 0.25)
    below = np.where(simple, np.where(spread, 2, 0.75), 0.25)
    reach = np.where(transverse, 0 if "C2" in values else np.where(zg > 0, above, below), np.inf)
    if np.isinf(reach).all():
        return np.zeros((), np.bool_)
    spare = values["I_lateral"] * (zg / reach) ** 2 - values["Iw"]
    far: Mask = np.pi**2 * values["E"] / (values["G"] * values["It"]) * spare > values["L_LT"] ** 2
    return far


def _limited(values: Values, moment: Array, at_risk: Mask) -> Array:
    """The moment, lowered in the rows at risk to the allowance over the eigenvalue."""
    if not at_risk.any():
        return moment
    symmetric = values["zj"] == 0
    beam = {name: values[name] for name in _BEAM}
    beam["allowance"] = np.where(symmetric, _SYMMETRIC_ALLOWANCE, _MONOSYMMETRIC_ALLOWANCE)
    interpolated = symmetric & (values["load_case"] != END_MOMENTS)
    laterals, warpings = (_restraints(values[k], interpolated) for k in ("kz_LT", "kw_LT"))
    shape = np.broadcast_shapes(moment.shape, at_risk.shape, *(value.shape for value in beam.values()))
    limited = np.broadcast_to(moment, shape).copy()
    for number, lateral, warping in product(range(len(LOAD_CASES)), laterals, warpings):
        meant = (values["load_case"] == number) & lateral.meant & warping.meant
        if not meant.any() or not (rows := np.broadcast_to(at_risk & meant, shape)).any():
            continue
        inputs = beam | {"Mcr": limited, "lateral_0": lateral.end_0, "lateral_1": lateral.end_1}
        inputs |= {"warping_0": warping.end_0, "warping_1": warping.end_1}
        if rows.all():
            limited[...] = limited_moment(LOAD_CASES[number], inputs)
        else:
            picked = {name: _pick(value, rows) for name, value in inputs.items()}
            limited[rows] = limited_moment(LOAD_CASES[number], picked)
    return limited


def _pick(value: Array, rows: Mask) -> Array:
    return value if value.size == 1 else np.broadcast_to(value, rows.shape)[rows]


def _restraints(k: Array, interpolated: Mask) -> list[_Restraint]:
    """The ways to hold the ends that k may stand for. The weakest counts."""
    rounded, elastic = rounded_up(k), _is_between_rows(k)
    stiffer, softer = np.where(rounded < 1, FIXED, PINNED), np.where(rounded < 0.7, FIXED, PINNED)
    spring = -np.pi / k / np.tan(np.pi / (2 * k))  # two of these give a strut the buckling length k·L
    rigid = ~(elastic & interpolated)
    return [
        _Restraint(stiffer, softer, rigid),
        _Restraint(softer, stiffer, rigid & (stiffer > softer)),
        _Restraint(spring, spring, elastic & (interpolated | (rounded < 1))),
    ]


def _is_between_rows(k: Array) -> Mask:
    return np.logical_and(~is_at(k, rounded_up(k)), k < 1)
