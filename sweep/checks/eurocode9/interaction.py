"""Beam-columns: the interaction sums, for the unwelded member and at its cross weld."""

from collections.abc import Iterator, Mapping
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from kernels.eurocode9.interaction import (
    ABOUT_Y,
    ABOUT_Z,
    INTERACTION_IN,
    INTERACTION_OUT,
    LATERAL,
    LATERAL_ABOUT_Z,
    SUM,
    SUMS,
    interaction,
)
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import Records
from sweep.checks.check import Check
from sweep.checks.eurocode9.column import MODE_RESULTS, MODES, spans_member
from sweep.checks.request import LENGTHS, Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, flagged, merged
from sweep.registry import RESULTS, load_factor_of, results_of
from sweep.status import Status

_SECTION = (
    *("N_Ed", "My_Ed", "Mz_Ed", "psi_end", "N_c_Rd0", "N_t_Rd", "My_Rd_both", "Mz_Rd0"),
    *("alpha_y_exponent", "alpha_z_exponent", "hollow", "mirrored_y", "mirrored_z", "Iy_p", "Iz_p"),
)
_MEMBER = ("chi_LT", "wave_LT", *(f"{name}0" for name in MODE_RESULTS), *(f"wave_{mode}" for mode in MODES))
_AT_WELD = ("cross_weld", "omega_0", "fu_haz", "gamma_M2", "Wel_p_y", "Wel_p_z")
_MEMBER_AT_WELD = ("lateral_y_weld", *(f"{name}_weld" for name in MODE_RESULTS))


def stages(request: Request) -> Iterator[Stage]:
    """Without a length there is only the check of the section."""
    for mode in MODES:
        yield Stage(f"wave_{mode}", ("L", f"Lcr_{mode}"), (f"wave_{mode}",), partial(_wave, mode))
    is_member = bool(request.among_given(*LENGTHS))
    needs = _SECTION + _AT_WELD * request.has_cross_weld + ("weld_place",) * request.has_located_weld
    if request.has_located_weld and request.may_be("psi", lambda psi: psi < 0):
        needs += ("My_Rd0_opposite",)
    if is_member:
        needs += (
            _MEMBER
            + _MEMBER_AT_WELD * request.has_cross_weld
            + ("lateral_z",) * request.may_be("Mz_Ed", np.any)
        )
    gives = (
        fields(INTERACTION_OUT)
        if is_member
        else ("U_section", "load_factor_section", "xi_0", "eta_0", "gamma_0", "psi_0")
    )
    cost = 600.0 if request.may_be("psi", lambda psi: psi != 1) else 20.0
    yield Stage("interaction", needs, gives, partial(_interaction, request, is_member), cost, is_main=True)


def _wave(mode: str, values: Values, wanted: Wanted) -> Values:
    return {f"wave_{mode}": spans_member(values[f"Lcr_{mode}"], values["L"])}


def _interaction(request: Request, is_member: bool, values: Values, wanted: Wanted) -> Values:
    inputs = _unwelded_inputs(request, values)
    count = SUMS if is_member else ABOUT_Y
    results = _sums(inputs, count, wanted)
    if request.has_cross_weld:
        at_weld = _sums(inputs | _weld_inputs(values), count, wanted)
        for name in wanted:
            worse = np.minimum if name.startswith("load_factor") else np.maximum
            results[name] = choose(values["cross_weld"], worse(results[name], at_weld[name]), results[name])
    return _within_scope(values, inputs, results) if is_member else results


def _sums(inputs: dict[str, Any], count: int, wanted: Wanted) -> Values:
    batch = Batch()
    records = batch.read(INTERACTION_IN, inputs), batch.scratch(SUM, count)
    return batch.run(
        interaction,
        *records,
        any(name.startswith("load_factor") for name in wanted),
        batch.write(INTERACTION_OUT, wanted),
    )


def sums_worked(request: Request, values: Values) -> Iterator[tuple[bool, Records, Records]]:
    """For one row: whether at the cross weld, and the kernel's sums under the actions and at their limits."""
    inputs, count = _unwelded_inputs(request, values), SUMS if request.among_given(*LENGTHS) else ABOUT_Y

    def records(inputs: dict[str, Any], with_load_factor: bool) -> Records:
        batch = Batch()
        read, sums = batch.read(INTERACTION_IN, inputs), batch.scratch(SUM, count)
        batch.run(interaction, read, sums, with_load_factor, batch.write(INTERACTION_OUT, ()))
        return sums

    yield False, records(inputs, False), records(inputs, True)
    if request.has_cross_weld:
        inputs |= _weld_inputs(values)
        yield True, records(inputs, False), records(inputs, True)


def _modes(values: Values, suffix: str) -> Values:
    return {
        name.removesuffix("_Rd"): values[name + suffix] for name in MODE_RESULTS if name + suffix in values
    }


def _unwelded_inputs(request: Request, values: Values) -> dict[str, Any]:
    inputs: dict[str, Any] = dict.fromkeys(fields(INTERACTION_IN), 1.0) | values | _modes(values, "0")
    return inputs | {
        "psi": values["psi_end"],
        "alpha_y": values["alpha_y_exponent"],
        "alpha_z": values["alpha_z_exponent"],
        "omega_0": 1.0,
        "N_c_Rd": values["N_c_Rd0"],
        "My_Rd": values["My_Rd_both"],
        "Mz_Rd": values["Mz_Rd0"],
        "My_fracture": np.inf,
        "Mz_fracture": np.inf,
        "lateral_y": values.get("chi_LT", 1.0),
        "simple": float(request.options.exponents == "simple"),
        "doubly_symmetric": choose((values["mirrored_y"] > 0) & (values["mirrored_z"] > 0), 1.0, 0.0),
        "z_is_major": choose(values["Iz_p"] > values["Iy_p"] * (1 + 1e-9), np.array(True), np.array(False)),
    }


def _weld_inputs(values: Values) -> dict[str, Any]:
    """One section, with the moment that acts there; ωx is in the resistances."""
    fracture = values["fu_haz"] / values["gamma_M2"]
    share = 1 - (1 - values["psi_end"]) * values.get("weld_place", 0.0)
    My_Rd = values["My_Rd_both"]
    if np.any(share < 0):  # the weld is bent in the other sense, which may be the weaker
        My_Rd = np.where(share < 0, np.minimum(My_Rd, values["My_Rd0_opposite"]), My_Rd)
    return _modes(values, "_weld") | {
        "My_Ed": values["My_Ed"] * np.abs(share),
        "My_Rd": My_Rd,
        "psi": 1.0,
        "omega_0": values["omega_0"],
        "hollow_scale": values["omega_0"] ** (1.7 * 0.6 - 1),
        "My_fracture": values["Wel_p_y"] * fracture,
        "Mz_fracture": values["Wel_p_z"] * fracture,
        "lateral_y": values.get("lateral_y_weld", 1.0),
        "lateral_z": values.get("lateral_z", 1.0) * values["omega_0"],
    }


def _all(*conditions: Any) -> Any:
    """Stops at a condition that holds nowhere, before the arrays grow."""
    if all(np.any(condition) for condition in conditions):
        return reduce(np.logical_and, conditions)
    return np.False_


def _within_scope(values: Values, inputs: dict[str, Any], results: Values) -> Values:
    is_open, compressed = values["hollow"] == 0, values["N_Ed"] > 0
    My, Mz, z_is_major = values["My_Ed"] != 0, values["Mz_Ed"] != 0, inputs["z_is_major"]
    skew_y, skew_z = values["mirrored_y"] == 0, values["mirrored_z"] == 0
    no_rule = _all(is_open, skew_y, skew_z, compressed, My | Mz)
    about_y = _all(is_open, skew_y, ~z_is_major, My, compressed | Mz)
    about_z = _all(is_open, skew_z, z_is_major, Mz, compressed | My)
    tips = _all(about_y, values["chi_LT"] < 1) if np.any(about_y) else about_y
    tips = tips | _all(about_z, inputs["lateral_z"] < 1)
    no_Mcr = _all(My, np.isnan(values["chi_LT"])) | _all(Mz, z_is_major, np.isnan(inputs["lateral_z"]))
    for rows, names, status in (
        (
            no_rule,
            (
                "U_y",
                "U_z",
                "U_LT",
            ),
            Status.NO_SYMMETRY,
        ),
        (tips, ("U_LT",), Status.NO_LT_INTERACTION),
        (no_Mcr, ("U_LT",), Status.NO_C_FACTORS),
    ):
        names = (*names, *map(load_factor_of, names))
        if np.any(rows) and (
            nulled := {name: np.where(rows, np.nan, results[name]) for name in names if name in results}
        ):
            results = merged(results, nulled, flagged(rows, status))
    return results


class Sum(NamedTuple):
    """One interaction sum, at its worst section."""

    which: int  # as the kernel numbers them
    at_weld: bool
    terms: dict[str, float]
    load_factor: float


def sums_of(request: Request, working: Mapping[str, float], name: str) -> list[Sum]:
    """The sums above zero that make up one utilisation of one member."""
    with np.errstate(all="ignore"):
        worked = list(sums_worked(request, {key: np.asarray(value) for key, value in working.items()}))
    return [
        Sum(
            which, at_weld, {key: float(terms[key][0]) for key in fields(SUM)}, float(limit["load_factor"][0])
        )
        for at_weld, loaded, limits in worked
        for which, (terms, limit) in enumerate(zip(loaded, limits, strict=True))
        if terms["value"][0] > 0 and _column_of(which) == name
    ]


def _column_of(which: int) -> str:
    return "U_section" if which < ABOUT_Y else {ABOUT_Y: "U_y", ABOUT_Z: "U_z"}.get(which, "U_LT")


def mode_title(working: Mapping[str, float], mode: str) -> str:
    if mode != "T":
        return f"flexural buckling about {mode}"
    couples = not working["hollow"] and working["couple_y"] + working["couple_z"] > 0
    return "torsional-flexural buckling" if couples else "torsional buckling"


def axial_mode(working: Mapping[str, float], each: Sum) -> str:
    """The buckling mode whose resistance the kernel took for the axial term of a member's sum."""
    terms, suffix = each.terms, "_weld" if each.at_weld else "0"
    waves = ((terms["n_a"], terms["n_b"]), (terms["other_a"], terms["other_b"]))
    resistance = working["N_Ed"] / sum(max(waves, key=lambda wave: wave[0] + wave[1] * terms["s"]))
    modes = "yTz" if each.which in (ABOUT_Y, LATERAL_ABOUT_Z) else "zTy"
    return min(modes, key=lambda mode: round(abs(working[f"N_b_{mode}_Rd{suffix}"] / resistance - 1), 9))


def _describe(request: Request, working: Mapping[str, float], name: str) -> str:
    each, title = min(sums_of(request, working, name), key=lambda each: each.load_factor), RESULTS[name].title
    tips = each.which >= LATERAL and each.terms["major"] > 0
    if each.which >= ABOUT_Y and each.terms["axial"] > 0 and not tips:
        title = mode_title(working, axial_mode(working, each)) + " with bending" * (each.terms["bending"] > 0)
    return title + ", at the cross weld" * each.at_weld


CHECK = Check(
    "interaction",
    "Axial force and bending",
    lambda request: request.has_material and bool(request.among_given("N_Ed", "My_Ed", "Mz_Ed")),
    stages,
    lambda request: results_of("interaction") if request.has_length else ["U_section"],
    lambda request: [] if request.has_length else ["U_section"],
    "The resistances against an axial force and moments: none is given.",
    _describe,
)
