"""Lateral-torsional buckling (6.3.2), about each principal axis.

The values about y have the standard's plain names, such as Mcr and chi_LT. Those about z carry a z.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from kernels.eurocode9.beam import BEAM_IN, BEAM_OUT, beam_buckling
from kernels.runtime.batch import run_rows
from sweep.checks import loads, moments
from sweep.checks.check import Check, Probe
from sweep.checks.eurocode9 import critical_moment
from sweep.checks.eurocode9.curves import at_cross_weld, spans_member, weld_needs
from sweep.checks.eurocode9.resistance import for_sense, is_beam
from sweep.checks.request import Request
from sweep.codes.editions import Curve, Edition
from sweep.codes.supports import CANTILEVER, SIMPLE
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.registry import results_of


class Names(NamedTuple):
    """The values of lateral-torsional buckling about one axis."""

    Mcr: str
    slenderness: str
    chi: str
    omega_x: str
    M_b_Rd: str


NAMES = {
    "y": Names("Mcr", "lambda_LT", "chi_LT", "omega_LT", "M_b_Rd"),
    "z": Names("Mcr_z", "lambda_LT_z", "chi_LT_z", "omega_LT_z", "M_b_z_Rd"),
}
# A column's length, its factor, and the factor that tells a beam of the same freedom.
_FREEDOMS = {
    "y": (("Lcr_z", "kz", "kz_LT"), ("Lcr_T", "kw", "kw_LT")),
    "z": (("Lcr_y", "ky", "kz_LT"), ("Lcr_T", "kw", "kw_LT")),
}


def stages(request: Request) -> Iterator[Stage]:
    yield from critical_moment.stages(request)
    needs = ("L", "L_LT", "kz_LT", *("support",) * loads.may_be_restrained(request))
    yield Stage("wave_LT", needs, ("wave_LT",), _wave)
    for axis, names in NAMES.items():
        yield for_sense(request, axis, f"retained_LT_{axis}", "retained_LT")
        yield Stage(
            names.Mcr, (f"Mcr_rigid_{axis}", f"retained_LT_{axis}"), (names.Mcr,), partial(_distorted, axis)
        )
        needs, start = (f"M{axis}_Rd_parts", f"class_{axis}"), (f"M{axis}_Rd_LT", f"slender_LT_{axis}")
        if moments.may_reverse(request, axis):
            needs += (f"M{axis}_Rd0_opposite", f"class_{axis}_opposite", f"reversal_{axis}")
        yield Stage(start[0], needs, start, partial(_for_both_ends, axis), 3.0)
        needs = (names.Mcr, *start, f"M{axis}_Rd0_both", "gamma_M1")
        gives: tuple[str, ...] = (names.slenderness, names.chi, names.M_b_Rd, f"{names.M_b_Rd}0")
        if request.has_cross_weld:
            needs += (f"M{axis}_Rd_both", *weld_needs(request, "wave_LT"))
            gives += (names.omega_x, f"{names.chi}_weld", f"{names.M_b_Rd}_weld")
        title = "beam" if axis == "y" else "beam about z"
        yield Stage(title, needs, gives, partial(_buckle, request.edition, axis), 3.0, is_main=True)


def _wave(values: Values, wanted: Wanted) -> Values:
    is_simple = (values["kz_LT"] == 1) & (values.get("support", SIMPLE) == SIMPLE)
    return {"wave_LT": spans_member(values["L_LT"], values["L"]) & is_simple}


def _distorted(axis: str, values: Values, wanted: Wanted) -> Values:
    rigid, retained = values[f"Mcr_rigid_{axis}"], values[f"retained_LT_{axis}"]
    return {NAMES[axis].Mcr: rigid if (retained == 1).all() else rigid * retained}


def _for_both_ends(axis: str, values: Values, wanted: Wanted) -> Values:
    """The moment from which the beam starts, and the share that the curve of classes 3 and 4 has.

    The class of the other sense counts in full where that sense limits the moment, or is bent as much.
    """
    M_Rd, slender = values[f"M{axis}_Rd_parts"], 1.0 * (values[f"class_{axis}"] > 2)
    if f"reversal_{axis}" in values:
        opposite, reversal = values[f"M{axis}_Rd0_opposite"], np.abs(values[f"reversal_{axis}"])
        counts = np.minimum(reversal * np.maximum(M_Rd / opposite, 1), 1)
        slender = np.maximum(slender, counts * (values[f"class_{axis}_opposite"] > 2))
        M_Rd = np.minimum(M_Rd, opposite / reversal)
    return {f"M{axis}_Rd_LT": M_Rd, f"slender_LT_{axis}": slender}


def lateral_curve(edition: Edition, slender: Value) -> Values:
    """α and λ0, with this share of the curve for classes 3 and 4."""
    pairs = zip(Curve._fields, edition.lateral_compact, edition.lateral_slender, strict=True)
    return {name: (1 - slender) * compact + slender * other for name, compact, other in pairs}


def _buckle(edition: Edition, axis: str, values: Values, wanted: Wanted) -> Values:
    names, M_Rd, most = NAMES[axis], values[f"M{axis}_Rd_LT"], values[f"M{axis}_Rd0_both"]
    curve = lateral_curve(edition, values[f"slender_LT_{axis}"])
    inputs = curve | {"Mcr": values[names.Mcr], "M_Rd": M_Rd, "M_b_max": most, "gamma_M1": values["gamma_M1"]}
    own = {"slenderness": names.slenderness, "chi": names.chi}
    asked = [field for field, name in own.items() if name in wanted or "omega_0" in values]
    found = run_rows(beam_buckling, BEAM_IN, BEAM_OUT, inputs, [*asked, "M_b_Rd"])
    results = {own[field]: found[field] for field in asked}
    results |= dict.fromkeys((names.M_b_Rd, f"{names.M_b_Rd}0"), found["M_b_Rd"])
    if "omega_0" in values:
        weld = at_cross_weld(values, found["slenderness"], curve["alpha"], curve["lambda_0"], "wave_LT")
        at_weld = np.minimum(weld["omega_x"] * weld["chi"] * M_Rd, values["omega_0"] * most)
        results |= {
            names.omega_x: weld["omega_x"],
            f"{names.chi}_weld": weld["chi"],
            f"{names.M_b_Rd}_weld": at_weld,
        }
        results[names.M_b_Rd] = np.minimum(np.minimum(found["M_b_Rd"], at_weld), values[f"M{axis}_Rd_both"])
    return results


def _bent_about(request: Request) -> str:
    return "y" * is_beam(request) + "z" * ("Mz_Ed" in request.given)


def _doubts(request: Request, probe: Probe) -> Iterator[str]:
    """Ends that let a column sway or twist over more than the member's length do the same to a beam."""
    freedoms = dict.fromkeys(each for axis in _bent_about(request) for each in _FREEDOMS[axis])
    suspects = [
        (length, length if length in request.given else factor, lateral)
        for length, factor, lateral in freedoms
        if lateral not in request.given
        and (request.may_be(factor, lambda k: k > 1) or {length, "L"} <= request.given)
    ]
    if not suspects:
        return
    found = probe(["L", "L_LT", "support", *dict.fromkeys(length for length, *_ in suspects)])
    longest = np.where(found["support"] == CANTILEVER, np.inf, np.maximum(found["L"], found["L_LT"]))
    if above := [each for each in suspects if np.any(found[each[0]] > longest * (1 + 1e-9))]:
        given, lateral = (" and ".join(dict.fromkeys(each[n] for each in above)) for n in (1, 2))
        yield (
            f"{given}: the buckling length is above L_LT, but holds for compression only. Lateral-torsional "
            "buckling takes ends that are held sideways and against twist; "
            f"give {lateral} too, as 1 if they are"
        )


CHECK = Check(
    "beam",
    "Lateral-torsional buckling",
    lambda request: request.has_length,
    stages,
    lambda request: results_of("beam") if request.has_material else ["Mcr"],
    lambda request: [NAMES[axis].M_b_Rd for axis in _bent_about(request)],
    doubts=_doubts,
)
