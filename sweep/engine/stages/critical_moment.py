"""The elastic critical moment of a beam, from the tables of Annex I or the user's own factors."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.batch import run_rows
from kernels.critical_moment import FORMULA_IN, FORMULA_OUT, three_factor_moment
from sweep.codes.moment_factors import END_MOMENTS, is_tabulated, is_uniform, tabulated_factors
from sweep.status import Status

Values = Mapping[str, NDArray[Any]]


@np.errstate(all="ignore")
def critical_moment(values: Values, wanted: Collection[str]) -> dict[str, NDArray[Any]]:
    """Mcr, the `wanted` steps towards it, and `status` if some rows have no factors."""
    zj = values["zj"]
    psi_f = np.where(zj == 0, 0.0, values["psi_f"]) if zj.any() else np.zeros(())
    table = tabulated_factors(values["load_case"], values["psi"], values["kz_LT"], values["kw_LT"], psi_f)
    factors = table._asdict() | {name: values[name] for name in ("C2", "C3") if name in values}
    if "C1" in values:
        factors["C1_0"] = factors["C1_1"] = values["C1"]
    results = run_rows(three_factor_moment, FORMULA_IN, FORMULA_OUT, {**values, **factors}, {"Mcr", *wanted})
    steps = {"C2_used": factors["C2"], "C3_used": factors["C3"], "Mcr_formula": results["Mcr"]}
    results |= {name: value for name, value in steps.items() if name in wanted}
    missing = _lacks_factors(values)
    if missing.any():
        results["Mcr"] = np.where(missing, np.nan, results["Mcr"])
        results["status"] = missing * np.uint8(Status.NO_C_FACTORS.code)
    return {name: np.array(value, copy=None, ndmin=zj.ndim) for name, value in results.items()}


def _lacks_factors(values: Values) -> NDArray[np.bool_]:
    uniform = is_uniform(values["load_case"], values["psi"])
    off_table = ~is_tabulated(values["kz_LT"], values["kw_LT"])
    if "C1" not in values:
        return off_table & ~uniform
    missing = np.zeros((), np.bool_)
    if "C2" not in values:
        missing = missing | (values["zg"] != 0) & (off_table | (values["load_case"] == END_MOMENTS))
    if "C3" not in values and values["zj"].any():
        missing = missing | (values["zj"] != 0) & np.where(uniform, values["C1"] != 1, off_table)
    return missing
