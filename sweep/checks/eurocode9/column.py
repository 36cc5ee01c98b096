"""Buckling of columns (6.3.1): the critical loads, and the resistance in each of the three modes."""

import math
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from kernels.eurocode9 import allowances, column
from kernels.eurocode9.resistance import axial_resistance
from kernels.runtime.batch import Batch, run_rows
from sweep.checks import loads
from sweep.checks.check import Check
from sweep.checks.eurocode9.curves import at_cross_weld, curve_of, spans_member, weld_needs
from sweep.checks.request import Request
from sweep.codes.editions import Edition
from sweep.codes.supports import CANTILEVER
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields
from sweep.registry import results_of

MODES = "yzT"
CRITICAL_LOADS = fields(column.LOADS_OUT)
WAVES = tuple(f"wave_{mode}" for mode in MODES)

_RESISTANCES = tuple(f"N_b_{mode}_Rd" for mode in MODES)
_OF_MODES = tuple(f"{name}_{mode}" for name in ("lambda", "chi") for mode in MODES)
_FIBRES = {"y": ("top_p", "bottom_p"), "z": ("right_p", "left_p")}
_OF_MATERIAL = (
    *("slender_y", "slender_z", "squash_T", "design", "design_T", "N_b_max0", "N_b_max"),
    *("alpha_F", "lambda_0_F", "alpha_T", "lambda_0_T"),
)


def stages(request: Request) -> Iterator[Stage]:
    for name, kernel, inputs, outputs in (
        ("column constants", column.column_constants, column.CONSTANTS_IN, column.CONSTANTS_OUT),
        ("critical loads", column.critical_loads, column.LOADS_IN, column.LOADS_OUT),
    ):
        yield Stage(
            name,
            fields(inputs),
            fields(outputs),
            partial(run_rows, kernel, inputs, outputs),
            5.0,
            is_main=True,
        )
    edition, is_welded = request.edition, bool(request.section.welds)
    needs: tuple[str, ...] = (
        "fo",
        "gamma_M1",
        "group",
        "radiating",
        "A_eff",
        "A_local",
        "A_haz",
        "euler_y",
        "euler_z",
    )
    needs += ("N_c_Rd0", "N_c_Rd", "omega_0", *("A", "stub_shift") * is_welded)
    yield Stage("column curves", needs, _OF_MATERIAL, partial(_curves, edition), 8.0, is_main=True)
    needs = ("L", "Lcr_y", "Lcr_z", "Lcr_T", *("support",) * loads.may_be_cantilever(request))
    yield Stage("column waves", needs, WAVES, _waves)

    needs = (*fields(column.COLUMN_IN), "shift_y", "shift_z")
    gives = (*_OF_MODES, *_RESISTANCES, *(f"{name}0" for name in _RESISTANCES), "N_b_Rd", "mode")
    gives += ("coupling_y", "coupling_z")
    if edition.groups[0].asymmetry:
        needs += ("group", *_FIBRES["y"], *_FIBRES["z"])
        gives += tuple(f"k1_factor_{mode}" for mode in MODES)
    if is_welded:
        needs += ("group", "A", "A_haz")
        gives += ("kappa_y", "kappa_z")
    if request.has_cross_weld:
        needs += weld_needs(request, *WAVES)
        gives += tuple(
            name.format(mode) for mode in MODES for name in ("omega_{}", "chi_{}_weld", "N_b_{}_Rd_weld")
        )
    yield Stage("column", tuple(dict.fromkeys(needs)), gives, partial(buckle, edition), 5.0, is_main=True)


def _waves(values: Values, wanted: Wanted) -> Values:
    is_held = values.get("support") != CANTILEVER
    return {f"wave_{mode}": spans_member(values[f"Lcr_{mode}"], values["L"]) & is_held for mode in MODES}


def _curves(edition: Edition, values: Values, wanted: Wanted) -> Values:
    """The area and the curve of each mode, and the most that a column of any length gets."""
    fo, gamma_M1, in_second = values["fo"], values["gamma_M1"], values["group"] > 0

    def of_twist(general: Value, radiating: Value) -> Value:
        """A drawing may be partly one of radiating outstands."""
        return general + values["radiating"] * (radiating - general)

    area, area_T = values["A_local"], of_twist(values["A_eff"], values["A_haz"])
    design, most = axial_resistance(area, fo, gamma_M1), values["N_c_Rd0"]
    if "A" in values:  # in class A, κ·χ starts from A1/A and first rises with length
        stub = design * values["A_haz"] / values["A"] / (1 + values["stub_shift"])
        most = choose(in_second, most, np.minimum(most, stub))
    return (
        {f"slender_{axis}": np.sqrt(area * fo / values[f"euler_{axis}"]) for axis in "yz"}
        | {"squash_T": area_T * fo, "design": design, "design_T": axial_resistance(area_T, fo, gamma_M1)}
        | {"N_b_max0": most, "N_b_max": np.minimum(values["N_c_Rd"], values["omega_0"] * most)}
        | curve_of(in_second, edition.groups[1].flexural, edition.groups[0].flexural, "_F")
        | dict(
            zip(("alpha_T", "lambda_0_T"), map(of_twist, edition.torsional, edition.radiating), strict=True)
        )
    )


def buckle(edition: Edition, values: Values, wanted: Wanted) -> Values:
    """λ and χ are those of the member without its cross weld, and so are the resistances that end in 0."""
    has_allowances = any(name in values for name in ("top_p", "A_haz", "omega_0"))
    has_allowances = has_allowances or bool(values["shift_y"].any() or values["shift_z"].any())
    names = {name.removesuffix("0") for name in wanted} | {*(_OF_MODES + _RESISTANCES) * has_allowances}
    needed = column.Needed(
        coupling=bool(values["couple_y"].any() or values["couple_z"].any()),
        distortion=any(bool((values[f"retained_{mode}"] != 1).any()) for mode in MODES),
        mode="mode" in wanted,
    )
    batch = Batch()
    results = batch.run(
        column.column_buckling,
        batch.read(column.COLUMN_IN, values),
        needed,
        batch.write(column.COLUMN_OUT, names),
    )
    for mode, name in zip(MODES, _RESISTANCES, strict=True):
        if has_allowances:
            results |= _with_allowances(edition, values | results, mode)
        elif name in results:
            results[f"{name}0"] = results[name]
    if has_allowances:
        results |= run_rows(column.least_resistance, column.LEAST_IN, column.LEAST_OUT, values | results)
    return results


def _with_allowances(edition: Edition, values: Values, mode: str) -> Values:
    """One mode's resistance with k1, κ, the shift of the effective centroid and ωx, as far as they apply."""
    name, slenderness, chi = f"N_b_{mode}_Rd", values[f"lambda_{mode}"], values[f"chi_{mode}"]
    found: Values = {}
    if "top_p" in values:
        c = choose(values["group"] > 0, edition.groups[1].asymmetry, edition.groups[0].asymmetry)
        inputs = {"slenderness": slenderness, "c": c, "psi": fibre_asymmetry(values, mode)}
        found[f"k1_factor_{mode}"] = run_rows(
            allowances.asymmetry_allowance, allowances.K1_IN, allowances.K1_OUT, inputs
        )["k1"]
    if "A_haz" in values and mode != "T":
        inputs = {
            "slenderness": slenderness,
            "A1_ratio": values["A_haz"] / values["A"],
            "class_B": values["group"],
        }
        found[f"kappa_{mode}"] = run_rows(
            allowances.weld_allowance, allowances.KAPPA_IN, allowances.KAPPA_OUT, inputs
        )["kappa"]
    plain = values[name] if mode == "T" else values[name] / (1 + values[f"shift_{mode}"] * chi)
    for factor in found.values():
        plain = plain * factor
    found |= {name: plain, f"{name}0": plain}
    if "omega_0" in values:
        curve = "T" if mode == "T" else "F"
        weld = at_cross_weld(
            values, slenderness, values[f"alpha_{curve}"], values[f"lambda_0_{curve}"], f"wave_{mode}"
        )
        at_weld = weld["omega_x"] * weld["chi"] / chi * plain
        found |= {f"omega_{mode}": weld["omega_x"], f"chi_{mode}_weld": weld["chi"], f"{name}_weld": at_weld}
        found[name] = np.minimum(plain, at_weld)
    return found


def fibre_asymmetry(values: Mapping[str, Value], mode: str) -> Value:
    """ψ of k1. For torsion it is the greater of its values about y and z."""
    if mode == "T":
        return np.maximum(fibre_asymmetry(values, "y"), fibre_asymmetry(values, "z"))
    one, other = (values[name] for name in _FIBRES[mode])
    return np.abs(one - other) / (one + other)


def load_of_twist(working: Mapping[str, float]) -> tuple[str, float]:
    """The critical load behind λ_T, from the working of one member, and its name if it is a result."""
    load = working["squash_T"] / working["lambda_T"] ** 2
    return next((name for name in ("Ncr_TF", "Ncr_T") if math.isclose(working[name], load)), ""), load


def mode_title(working: Mapping[str, float], mode: str) -> str:
    """A column's mode in words, from the working of one member."""
    if mode != "T":
        return f"flexural buckling about {mode}"
    # Without a material there is no mode to check, and any coupling shows in Ncr_TF.
    coupling = sum(working.get(f"coupling_{axis}", working.get(f"couple_{axis}", 0) > 0) for axis in "yz")
    return "torsional-flexural buckling" if coupling > 0.5 else "torsional buckling"


CHECK = Check(
    "column",
    "Buckling in compression",
    lambda request: request.has_length,
    stages,
    lambda request: results_of("column") if request.has_material else CRITICAL_LOADS,
    lambda _: ("N_b_Rd", "mode"),
    "Buckling of the member: no length is given.",
    working=lambda _: WAVES,
)
