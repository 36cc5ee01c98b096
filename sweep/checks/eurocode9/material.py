"""Strengths from the alloy table or as given, and what welding leaves of them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.resistance import is_long_zone, omega_0
from sweep.checks.request import Request
from sweep.codes.alloys import FORMS
from sweep.codes.strengths import HEAT_TREATED, strength_table, table_entry
from sweep.codes.welding import cross_weld_width, env_haz_factor, further_loss
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose, flagged, without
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
        needs: tuple[str, ...] = ("alloy", "form", "t_min", "t_max", "closed_share")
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
    # The table's fu may lie below the user's own fo. That matters only at a cross weld.
    strengths = ("fo", "fu") if "fu" in request.given or request.has_cross_weld else ()
    if strengths:
        yield Stage("strengths", strengths, ("fu_is_possible",), _possible_strengths)
    needs = (sorted_by, *("fu_is_possible",) * bool(strengths))
    yield Stage("material group", needs, ("group",), partial(_group, sorted_by))
    yield _cross_weld(request)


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


def _possible_strengths(values: Values, wanted: Wanted) -> Values:
    return {"fu_is_possible": np.array(True)} | flagged(values["fu"] < values["fo"], Status.FU_BELOW_FO)


def _cross_weld(request: Request) -> Stage:
    """ω0, which is 1 in a row without a cross weld, and whether its zone is a long one."""
    gives = ("omega_0", "is_long_zone")
    if not request.has_cross_weld:
        return Stage("cross weld", (), gives, lambda *_: {"omega_0": 1.0, "is_long_zone": False}, 0.0)
    needs: tuple[str, ...] = ("cross_weld", "fo", "fu", "rho_u_haz", "gamma_M1", "gamma_M2")
    if not request.edition.one_haz_factor:
        needs += ("top_p", "bottom_p", "right_p", "left_p")
        needs += request.among_given("b_haz") or ("t_max", "process")
        needs += ("rho_o_haz",) * bool(request.among_given("alloy", "rho_o_haz"))
    return Stage("cross weld", needs, gives, _omega_0, 8.0)


def _omega_0(values: Values, wanted: Wanted) -> Values:
    rho, is_long, status = values["rho_u_haz"], np.array(False), {}
    if "top_p" in values:
        b_haz = (
            values["b_haz"]
            if "b_haz" in values
            else cross_weld_width(values["t_max"], values["process"] == TIG)
        )
        width = np.minimum(values["top_p"] + values["bottom_p"], values["right_p"] + values["left_p"])
        is_long = is_long_zone(b_haz, width) & values["cross_weld"]
        if "rho_o_haz" in values:
            rho = choose(is_long, np.minimum(values["rho_o_haz"], rho), rho)
        else:
            status = flagged(is_long, Status.NO_HAZ_FACTOR)
    share = omega_0(rho, values["fu"], values["gamma_M2"], values["fo"], values["gamma_M1"])
    return {"omega_0": choose(values["cross_weld"], share, 1.0), "is_long_zone": is_long} | status
