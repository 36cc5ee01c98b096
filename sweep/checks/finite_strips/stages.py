"""The stages that give the results of the finite strips by name. No screen applies to them."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from sweep.checks.check import Check
from sweep.checks.finite_strips.curves import signature
from sweep.checks.finite_strips.modes import section_modes
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.registry import results_of

_MOST_ROWS = 2**11  # a fraction of a second, so that a run stays responsive and its workers even


def stages(request: Request) -> Iterator[Stage]:
    for action in "Nyz":
        needs = (*request.dimensions, "E", "cos_p", "sin_p", *([] if action == "N" else [f"sense_{action}"]))
        curve, minima = (partial(_in_groups, partial(work, request, action)) for work in (_curve, _minima))
        cost = 1e3 * request.walls
        yield Stage(
            f"signature {action}",
            (*needs, "half_wave"),
            (f"sigma_cr_{action}",),
            curve,
            cost,
            8 * _MOST_ROWS,
            is_main=True,
        )
        needs += ("A" if action == "N" else f"I{action}_p",)
        yield Stage(f"modes {action}", needs, _names(action), minima, 30 * cost, _MOST_ROWS, is_main=True)


def _names(action: str) -> tuple[str, ...]:
    load, suffix = ("Ncr", "") if action == "N" else ("Mcr", f"_{action}")
    return tuple(f"{name}_{kind}{suffix}" for kind in ("local", "dist") for name in (load, "half_wave"))


def _in_groups(work: Callable[[Values], Values], values: Values, wanted: Wanted) -> Values:
    return by_cases(work, values, values["E"].ndim)


def _or_null(stress: Value) -> Value:
    return np.where(np.isfinite(stress), stress, np.nan)


def _curve(request: Request, action: str, values: Values) -> Values:
    gradient = None
    if action != "N":
        cos, sin = (values[f"sense_{action}"] * values[name] for name in ("cos_p", "sin_p"))
        gradient = (-sin, cos) if action == "y" else (cos, sin)
    stress = signature(request.geometry(values), values["half_wave"], gradient, values["E"])
    return {f"sigma_cr_{action}": _or_null(stress)}


def _minima(request: Request, action: str, values: Values) -> Values:
    is_negative = np.asarray(action != "N" and values[f"sense_{action}"] < 0)
    loads = (
        ["N"]
        if action == "N"
        else [action + sign for sign, rows in (("+", ~is_negative), ("-", is_negative)) if rows.any()]
    )
    found = []
    for modes in section_modes(request.geometry(values), values, loads, with_member=False).values():
        modulus = values["A"] if action == "N" else values[f"I{action}_p"] / modes.reach
        found.append(
            (
                modes.local * modulus,
                modes.local_half_wave,
                modes.distortional * modulus,
                modes.distortional_half_wave,
            )
        )
    either = (
        found[0]
        if len(found) == 1
        else [np.where(is_negative, *pair[::-1]) for pair in zip(*found, strict=True)]
    )
    return dict(zip(_names(action), map(_or_null, either), strict=True))


CHECK = Check(
    "strips",
    "Elastic buckling by finite strips",
    lambda request: "half_wave" in request.given,
    stages,
    lambda _: results_of("signature", "modes"),
    lambda _: results_of("signature"),
)
