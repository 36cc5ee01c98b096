"""Strengths from the alloy table or as given, and what welding leaves of them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.checks.request import Request
from sweep.codes.alloys import FORMS
from sweep.codes.strengths import HEAT_TREATED, strength_table, table_entry
from sweep.codes.welding import env_haz_factor, further_loss
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose, flagged, merged, without
from sweep.registry import INPUTS
from sweep.status import Status

TIG = INPUTS["process"].choices.index("TIG")
HAZ_FACTORS = ("rho_o_haz", "rho_u_haz")

_ANY_PROFILE, _OPEN, _HOLLOW = map(FORMS.index, ("EP", "EP/O", "EP/H"))


def stages(request: Request) -> Iterator[Stage]:
    by_hand = request.among_given(*HAZ_FACTORS)
    if request.edition.one_haz_factor and len(by_hand) == 1:
        (other,) = without(HAZ_FACTORS, *by_hand)
        yield alias(other, *by_hand)
    if "alloy" in request.given:
        needs = ("alloy", "form", "t_min", "t_max", "closed_share")
        gives = without(("fo", "fu", "buckling_class", "fo_haz_table", "fu_haz_table"), *request.given)
        yield Stage("alloy", needs, gives, _from_table, 15.0, is_main=True, effort=lambda wanted: 1)
        yield Stage(
            "heat_treated",
            ("alloy",),
            ("heat_treated",),
            lambda values, _: {"heat_treated": HEAT_TREATED[values["alloy"]]},
        )
        for strength, factor in zip(("fo", "fu"), HAZ_FACTORS, strict=True):
            yield _haz_factor(request, strength, factor)
    sorted_by = request.edition.sorted_by
    yield Stage("material group", (sorted_by,), ("group",), partial(_group, sorted_by))
    if request.has_cross_weld:
        yield Stage("fu_haz", ("fo", "fu", "rho_u_haz"), ("fu_haz",), _fracture_strength)
    else:
        yield Stage("fu_haz", (), ("fu_haz",), lambda *_: {"fu_haz": np.inf})


def _from_table(values: Values, wanted: Wanted) -> Values:
    form = values["form"]
    form = choose(form == _ANY_PROFILE, choose(values["closed_share"] > 0, _HOLLOW, _OPEN), form)
    entry, table = table_entry(values["alloy"], form, values["t_min"], values["t_max"]), strength_table()
    if entry.min() == entry.max():
        entry = entry.ravel()[:1]
    results = {name: table[name.removesuffix("_table")].take(entry) for name in wanted}
    # Strengths that are given need no band.
    return results | ({"status": table["status"].take(entry)} if set(wanted) != {"buckling_class"} else {})


def _haz_factor(request: Request, strength: str, factor: str) -> Stage:
    def from_table(values: Values, wanted: Wanted) -> Values:
        loss = further_loss(values["alloy"], values["t_max"], values["process"] == TIG)
        return {factor: np.minimum(values[f"{strength}_haz_table"] / values[strength], 1) * loss}

    def from_process(values: Values, wanted: Wanted) -> Values:
        rho = env_haz_factor(values["alloy"], values["process"] == TIG)
        return {factor: rho} | flagged(np.isnan(rho) & values.get("cross_weld", True), Status.NO_HAZ_FACTOR)

    if request.edition.one_haz_factor:
        return Stage(
            factor,
            ("alloy", "process", *(["cross_weld"] if strength == "fu" else [])),
            (factor,),
            from_process,
        )
    return Stage(
        factor, ("alloy", "process", "t_max", strength, f"{strength}_haz_table"), (factor,), from_table, 8.0
    )


def _group(sorted_by: str, values: Values, wanted: Wanted) -> Values:
    """The index into the edition's groups."""
    key: NDArray[Any] = values[sorted_by]
    return {"group": (~key if key.dtype == np.bool_ else key).astype(np.float64)}


def _fracture_strength(values: Values, wanted: Wanted) -> Values:
    return merged(
        {"fu_haz": values["rho_u_haz"] * values["fu"]},
        flagged(values["fu"] < values["fo"], Status.FU_BELOW_FO),
    )
