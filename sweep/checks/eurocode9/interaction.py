"""Beam-columns (6.3.3): the interaction sums, for the member without its cross weld and at that weld."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from kernels.eurocode9 import interaction as kernel
from kernels.eurocode9.member_sums import EXPONENTS, RATIOS, SCOPE
from kernels.eurocode9.searches import TRIAL
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import lanes
from sweep.checks import loads
from sweep.checks.check import Check
from sweep.checks.eurocode9 import section_check
from sweep.checks.eurocode9.column import MODES, WAVES, mode_title
from sweep.checks.request import Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields
from sweep.registry import RESULTS, results_of

CHECKS = ("y", "z", "LT")
#: How each check ends, by the fields of the kernel's record: `U_y`, `load_factor_y`, `place_y` and so on.
OUTCOMES = tuple(f"{field}_{check}" for check in CHECKS for field in fields(kernel.CHECK_OUT))
_CHECKS_OUT = lanes(*OUTCOMES)  # the three records of the kernel, end to end
_WORKING = (*EXPONENTS.split(), "elastic_ratio")

# The kernel's name of each value that differs between the member without its cross weld, and at that weld.
_UNWELDED = {f"N_b_{mode}": f"N_b_{mode}_Rd0" for mode in MODES} | {
    f"chi_{mode}": f"chi_{mode}" for mode in MODES
}
_UNWELDED |= {"N_b_max": "N_b_max0", "M_b_y": "M_b_Rd0", "M_b_z": "M_b_z_Rd0"}
_AT_WELD = {field: name.removesuffix("0") + "_weld" for field, name in _UNWELDED.items()} | {
    "N_b_max": "N_b_max"
}
_NEEDS = (
    *("N_Ed", "My_p", "Mz_p", "psi_y", "My_Rd0_both", "Mz_Rd0_both", "My_Rd_limit", "Mz_Rd_limit"),
    *(*SCOPE.split(), *_UNWELDED.values(), *WAVES, "chi_LT", "wave_LT"),
    *("gamma_M1", "Ncr_y", "Ncr_z", "Ncr_T", "Ncr_TF", "retained_T", "Mcr", "Mcr_z"),
    *("i_s", "ys_p", "zs_p", "yj_p", "zj_p"),
)
_YIELDS_THE_TIE = 1 + 1e-6


def stages(request: Request) -> Iterator[Stage]:
    yield from section_check.stages(request)
    needs, gives = _NEEDS, OUTCOMES + _WORKING
    if request.has_cross_weld:
        needs += (
            "cross_weld",
            "omega_0",
            *_AT_WELD.values(),
            *("My_p_weld", "My_Rd0_opposite") * request.has_located_weld,
        )
        gives += tuple(f"{name}{end}" for name in OUTCOMES for end in ("0", "_weld"))
        gives += (*(f"{name}_weld" for name in EXPONENTS.split()), *(f"at_weld_{check}" for check in CHECKS))
    cost = 600.0 if request.may_be("psi", lambda psi: psi != 1) else 20.0
    run = partial(_interaction, request.options.exponents == "simple")
    yield Stage("interaction", needs, gives, run, cost, is_main=True)


def _interaction(is_simple: bool, values: Values, wanted: Wanted) -> Values:
    inputs = _unwelded_inputs(values) | {"simple": float(is_simple)}
    if "omega_0" not in values:
        return _name_the_weaker_axis(values, _sums(inputs, wanted))
    asked = {name.removesuffix("0").removesuffix("_weld") for name in wanted}
    if any(not name.startswith("U_") for name in asked):
        asked |= {f"load_factor_{check}" for check in CHECKS}
    plain, at_weld = _sums(inputs, asked), _sums(inputs | _weld_inputs(values), asked, at_weld=True)
    results = (
        plain
        | {f"{name}0": plain[name] for name in plain}
        | {f"{name}_weld": at_weld[name] for name in plain}
    )
    for check in CHECKS:
        if (U := f"U_{check}") in plain:
            results[U] = np.maximum(plain[U], at_weld[U])
        if (factor := f"load_factor_{check}") in plain:
            governs = results[f"at_weld_{check}"] = at_weld[factor] < plain[factor]
            names = (f"{field}_{check}" for field in ("load_factor", "mode", "bound"))
            results |= {name: choose(governs, at_weld[name], plain[name]) for name in names if name in plain}
    return _name_the_weaker_axis(values, results)


def _unwelded_inputs(values: Values) -> dict[str, Any]:
    inputs = values | {field: values[name] for field, name in _UNWELDED.items()}
    for axis in "yz":
        M_Rd = values[f"M{axis}_Rd0_both"]
        inputs |= {f"M{axis}": values[f"M{axis}_p"], f"M{axis}_Rd": M_Rd}
        inputs[f"excess_{axis}"] = np.maximum(M_Rd / values[f"M{axis}_Rd_limit"], 1.0)
    return inputs | {
        "N": values["N_Ed"],
        "psi": values["psi_y"],
        "omega_0": 1.0,
        "Mcr_y": values["Mcr"],
        "Ncr_T": values["Ncr_T"] * values["retained_T"],
        "Ncr": np.minimum(np.minimum(values["Ncr_y"], values["Ncr_z"]), values["Ncr_TF"]),
    }


def _weld_inputs(values: Values) -> dict[str, Any]:
    """One section, with the moment that acts there. In a row without a cross weld nothing acts."""
    My, omega_0 = values["My_p"], values["omega_0"]
    if "My_p_weld" in values:  # beyond the point of no moment the weld is bent in the other sense
        weaker = np.maximum(values["My_Rd0_both"] / values["My_Rd0_opposite"], 1.0)
        My = np.copysign(values["My_p_weld"], My) * np.where(values["My_p_weld"] * My < 0, weaker, 1.0)
    actions = {"N": values["N_Ed"], "My": My, "Mz": values["Mz_p"]}
    return (
        {field: values[name] for field, name in _AT_WELD.items()}
        | {f"M{axis}_Rd": omega_0 * values[f"M{axis}_Rd0_both"] for axis in "yz"}
        | {field: choose(values["cross_weld"], action, 0.0) for field, action in actions.items()}
        | {"psi": 1.0, "omega_0": omega_0}
    )


def _sums(inputs: Mapping[str, Any], wanted: Wanted, at_weld: bool = False) -> Values:
    """Only the checks that are wanted are worked, and their load factors only if those are."""
    working = any(name.startswith(("mode_", "bound_", "elastic")) for name in wanted)
    factors = [working or f"load_factor_{check}" in wanted for check in CHECKS]
    sums = [
        is_solved or {f"U_{check}", f"place_{check}"} & {*wanted} != set()
        for check, is_solved in zip(CHECKS, factors, strict=True)
    ]
    batch = Batch()
    return batch.run(
        kernel.interaction,
        batch.read(kernel.INTERACTION_IN, inputs),
        kernel.Scratch(batch.scratch(RATIOS, 2), batch.scratch(TRIAL)),
        kernel.Wanted(
            (sums[0], sums[1], sums[2]), (factors[0], factors[1], factors[2]), working, not at_weld
        ),
        batch.write(kernel.WORKING_OUT, wanted),
        batch.write(_CHECKS_OUT, wanted).view(kernel.CHECK_OUT),
    )


def _name_the_weaker_axis(values: Values, results: Values) -> Values:
    """A hollow member has one sum for both axes. It governs under the name of the axis that buckles."""
    if "load_factor_y" in results and (is_hollow := values["hollow"] == 1).any():
        about_z = is_hollow & (values["N_b_z_Rd0"] < values["N_b_y_Rd0"] * (1 - 1e-9))
        results["load_factor_y"] = results["load_factor_y"] * choose(about_z, _YIELDS_THE_TIE, 1.0)
    return results


def _describe(request: Request, working: Mapping[str, float], name: str) -> str:
    """What a utilisation stands for, from the branches that the kernels report."""
    check, title = name.removeprefix("U_"), RESULTS[name].title
    if check == "section":
        at_weld = working["at_weld_section"] if request.has_located_weld else working["omega_0"] < 1
        return title + ", at the cross weld" * bool(at_weld)
    is_bent = {axis: working[f"M{axis}_p"] != 0 for axis in "yz"}
    if check == "LT" and working["bound_LT"] == kernel.BY_ELASTIC_BUCKLING:
        title = "elastic buckling under all the actions together"
    elif working["N_Ed"] > 0 and not (check == "LT" and any(is_bent.values())):
        with_bending = any(is_bent.values()) if working["hollow"] else is_bent.get(check, False)
        title = mode_title(working, MODES[int(working[f"mode_{check}"])]) + " with bending" * with_bending
    return title + ", at the cross weld" * bool(working.get(f"at_weld_{check}"))


def _applies(request: Request) -> bool:
    return request.has_material and (
        bool(request.among_given("N_Ed", "My_Ed", "Mz_Ed")) or loads.bend(request)
    )


CHECK = Check(
    "interaction",
    "Axial force and bending",
    _applies,
    stages,
    lambda request: results_of("interaction") if request.has_length else ["U_section"],
    lambda request: [] if request.has_length else ["U_section"],
    "The resistances against an axial force and moments: none is given.",
    _describe,
    lambda _: (
        "hollow",
        "to_linear",
        "alpha_y_exponent",
        "alpha_z_exponent",
        "psi_y",
        "psi",
        "My_Ed",
        "Mz_Ed",
    ),
)
