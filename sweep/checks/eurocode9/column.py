"""Buckling of columns."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.column import (
    COLUMN_IN,
    COLUMN_OUT,
    CONSTANTS_IN,
    CONSTANTS_OUT,
    column_buckling,
    column_constants,
)
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check
from sweep.checks.request import Request
from sweep.codes.editions import Curve
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, without
from sweep.registry import results_of

MODES = "yzT"
CRITICAL_LOADS = ("Ncr_y", "Ncr_z", "Ncr_T", "Ncr_TF")
RESISTANCES = tuple(f"N_b_{mode}_Rd" for mode in MODES)
# What the interaction sums need of the member without its cross weld, and of the section at that weld.
MODE_RESULTS = (*RESISTANCES, *(f"chi_{mode}" for mode in MODES))

_CURVES = ("alpha_F", "lambda_0_F", "alpha_T", "lambda_0_T", "hollow")
NO_CROSS_WELD = {"omega_0": 1.0, "located": 1.0, "place_y": 0.5, "place_z": 0.5, "place_T": 0.5}
_OF_MATERIAL = ("fo", "A_eff", "A_local", "A_haz", "radiating", "group", "N_c_Rd")
_HOLLOW_SHARE = 0.5  # of the area, in the walls of cells


def stages(request: Request) -> Iterator[Stage]:
    """Without a material there are only the critical loads, which do not depend on its strength."""
    stand_ins = {} if request.has_material else dict.fromkeys(_OF_MATERIAL, np.array(1.0))
    needs = without((*fields(CONSTANTS_IN), "closed_share", "group"), "asymmetry", *stand_ins)
    gives = (*fields(CONSTANTS_OUT), *_CURVES)
    yield Stage(
        "column constants",
        needs,
        gives,
        lambda values, _: _constants(request, stand_ins | values),
        8.0,
        is_main=True,
    )

    fixed: dict[str, Any] = stand_ins | {"welded": float(bool(request.section.welds))}
    needs = without(fields(COLUMN_IN), *fixed, *NO_CROSS_WELD)
    if not request.has_material:
        yield Stage("column", needs, CRITICAL_LOADS, partial(_unwelded, fixed), 4.0, is_main=True)
        return
    gives = (*fields(COLUMN_OUT), *(f"{name}0" for name in MODE_RESULTS))
    if request.has_cross_weld:
        needs += ("omega_0", *(("weld_place", "L") if request.has_located_weld else ()))
        gives += tuple(f"{name}_weld" for name in MODE_RESULTS)
    buckle = partial(_cross_welded if request.has_cross_weld else _unwelded, fixed)
    yield Stage(
        "column",
        needs,
        gives,
        partial(_within_stub, buckle) if request.section.welds else buckle,
        5.0,
        is_main=True,
    )


def _within_stub(buckle: Callable[[Values, Wanted], Values], values: Values, wanted: Wanted) -> Values:
    """In class A, κ·χ starts from A1/A and first rises with length. No column gets more than the shortest."""
    stub = values.get("omega_0", 1.0) * values["design"] * values["A1_ratio"]
    limit = np.where(values["group"] == 0, np.minimum(values["N_c_Rd"], stub), values["N_c_Rd"])
    return buckle(values | {"N_c_Rd": limit}, wanted)


def curve_of(rows: NDArray[Any], curve: Curve, otherwise: Curve, suffix: str) -> Values:
    return {
        f"{name}_{suffix}": choose(rows, one, other)
        for name, one, other in zip(Curve._fields, curve, otherwise, strict=True)
    }


def spans_member(length: Value, L: Value) -> NDArray[np.bool_]:
    """Whether a mode is one half sine over the member. If not, where its crest lies is not known."""
    return np.asarray(np.abs(length - L) <= 1e-9 * L)


def _constants(request: Request, values: Values) -> Values:
    edition, (first, second), in_second = request.edition, request.edition.groups, values["group"] > 0
    asymmetry = choose(in_second, second.asymmetry, first.asymmetry) if first.asymmetry else 0.0
    return (
        run_rows(column_constants, CONSTANTS_IN, CONSTANTS_OUT, values | {"asymmetry": asymmetry})
        | curve_of(in_second, second.flexural, first.flexural, "F")
        | curve_of(values["radiating"] > 0, edition.radiating, edition.torsional, "T")
        | {"hollow": choose(values["closed_share"] >= _HOLLOW_SHARE * (1 - 1e-9), 1.0, 0.0)}
    )


def _unwelded(fixed: dict[str, Any], values: Values, wanted: Wanted) -> Values:
    aliases = [name for name in MODE_RESULTS if f"{name}0" in wanted]
    results = run_rows(
        column_buckling, COLUMN_IN, COLUMN_OUT, values | fixed | NO_CROSS_WELD, [*wanted, *aliases]
    )
    return results | {f"{name}0": results[name] for name in aliases}


def _cross_welded(fixed: dict[str, Any], values: Values, wanted: Wanted) -> Values:
    """The section at the weld and the unwelded member are both checked. λ and χ are those of the latter."""
    plain = _unwelded(fixed, values, [*wanted, *RESISTANCES, "N_b_Rd"])
    weld = NO_CROSS_WELD | {"omega_0": values["omega_0"]}
    if "weld_place" in values:
        weld["located"] = np.sqrt(values["omega_0"])
        for mode in MODES:
            weld[f"place_{mode}"] = choose(
                spans_member(values[f"Lcr_{mode}"], values["L"]), values["weld_place"], 0.5
            )
    omegas = [f"omega_{mode}" for mode in MODES]
    at_weld = run_rows(
        column_buckling,
        COLUMN_IN,
        COLUMN_OUT,
        values | fixed | weld,
        [*MODE_RESULTS, *omegas, "N_b_Rd", "mode"],
    )
    results = plain | {name: np.minimum(plain[name], at_weld[name]) for name in (*RESISTANCES, "N_b_Rd")}
    if "mode" in wanted:
        weakest = [np.minimum.reduce([each[name] for name in RESISTANCES]) for each in (at_weld, plain)]
        results["mode"] = np.where(weakest[0] < weakest[1], at_weld["mode"], plain["mode"])
    return (
        results
        | {name: at_weld[name] for name in omegas}
        | {f"{name}_weld": at_weld[name] for name in MODE_RESULTS}
    )


CHECK = Check(
    "column",
    "Buckling in compression",
    lambda request: request.has_length,
    stages,
    lambda request: results_of("column") if request.has_material else CRITICAL_LOADS,
    lambda _: ("N_b_Rd", "mode"),
    "Buckling of the member: no length is given.",
)
