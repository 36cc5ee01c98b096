"""The critical moment of a simple span by the tables of Annex I, lowered where they are unsafe.

docs/critical-moment.md gives the evidence for the rows that are checked and for those that are not.
"""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.critical_moment import FORMULA_IN, FORMULA_OUT, three_factor_moment
from kernels.runtime.batch import Array, run_rows
from sweep.checks.lateral_eigenvalue import WHOLE_SPAN, Mask, is_between_rows, lowered_for_restraints
from sweep.codes.moment_factors import (
    END_MOMENTS,
    POINT_LOAD,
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

FACTORS, LIMITED, EIGENVALUE = range(3)  # the choices of `Mcr_method`

# How far a table may exceed the eigenvalue and still stand.
_SYMMETRIC_ALLOWANCE, _MONOSYMMETRIC_ALLOWANCE = 1.05, 1.03


def moment_by_factors(values: Values, wanted: Collection[str]) -> dict[str, NDArray[Any]]:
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
        tabulated = results["Mcr"]
        if "C1" in values:
            missing = _lacks_c2(values, off_table) | _lacks_c3(values, used, off_table)
        else:
            missing = off_table & ~is_uniform(values["load_case"], values["psi"])
            results["Mcr"] = _limited(values, tabulated, _at_risk(values, table, ~off_table))
        if "Mcr_method" in wanted:
            results["Mcr_method"] = np.where(results["Mcr"] < tabulated, LIMITED, FACTORS)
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
    risk: Mask = on_table & np.where(at_ends, one_end_warps, is_between_rows(kw))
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
    symmetric, zg = values["zj"] == 0, values["zg"]
    ends, spread, central = (values["load_case"] == case for case in (END_MOMENTS, UNIFORM_LOAD, POINT_LOAD))
    beam = {
        **values,
        **WHOLE_SPAN,
        "allowance": np.where(symmetric, _SYMMETRIC_ALLOWANCE, _MONOSYMMETRIC_ALLOWANCE),
        **{"M_end_0": ends, "M_end_1": ends * values["psi"], "M_parabola": spread, "M_triangle": central},
        **{"height_line": 8 * zg * spread, "height_middle": 4 * zg * central},
    }
    return lowered_for_restraints(moment, beam, at_risk, symmetric & ~ends)
