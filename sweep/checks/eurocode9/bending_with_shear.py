"""The section under bending and axial force, where shear or torsion takes part of its strength (6.2.8)."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from kernels.eurocode9.bending_with_shear import (
    ALONG_IN,
    ALONG_OUT,
    CASES,
    STATION,
    SUM,
    WORK,
    bending_with_shear,
)
from kernels.eurocode9.section_check import SCOPE
from kernels.runtime.batch import Batch
from sweep.checks import loads, moments
from sweep.checks.check import Check
from sweep.checks.eurocode9 import shear
from sweep.checks.eurocode9.effective import lay_out
from sweep.checks.eurocode9.effective_section import BENDINGS, EffectiveSection
from sweep.checks.eurocode9.shear_section import without_shear_area
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, fields
from sweep.sections.geometry import Point
from sweep.sections.shapes import SHAPES

_GROSS = ("A", "y_gc", "z_gc", "cos_p", "sin_p", "Iy_p", "Iz_p", "top_p", "bottom_p", "right_p", "left_p")
_BENDING_OF = dict(zip(CASES[2:], BENDINGS, strict=True))
# For each case: what it is in proportion to, and its resistance away from a cross weld and at it.
_SOURCES = {"c": ("A_eff", "N_c_Rd0", "N_c_Rd"), "t": ("A_haz", "N_t_Rd", "N_t_Rd")} | {
    case: (f"alpha{bending.suffix}", f"M_Rd0{bending.suffix}", f"M_Rd{bending.suffix}")
    for case, bending in _BENDING_OF.items()
}
_SHEAR = (
    "Vy_Ed",
    "V_throughout",
    "T_Ed",
    "Vy_Rd",
    "Vz_Rd",
    "T_Rd",
    "is_i_or_channel",
    "thin_web_y",
    "thin_web_z",
)
_NAMES = {name: f"{name}_MV" for name in fields(ALONG_OUT)}


def _cases(request: Request) -> dict[str, str]:
    """The cases that may occur, each with the one whose values it shares."""
    cases = {"c": "c", "t": "t"} if request.may_be("N_Ed", np.any) else {}
    section, is_bent = request.section, loads.bend(request) or "My_Ed" in request.given
    for axis, may_act in (("y", is_bent), ("z", request.may_be("Mz_Ed", np.any))):
        if may_act or moments.is_resolved(request):
            signs = (1, -1) if moments.may_reverse(request, axis) else moments.senses(request, axis)
            is_alike = (
                section.shape in SHAPES
                and not section.welds
                and axis in SHAPES[section.shape].symmetric_about
            )
            for sign in signs:
                case = f"{axis}_{'pos' if sign > 0 else 'neg'}"
                cases[case] = f"{axis}_pos" if is_alike else case
    return cases


def _directions(request: Request) -> str:
    along_y = request.may_be("Vy_Ed", np.any) or shear.spills(request)
    along_z = "Vz_Ed" in request.given or loads.has_loads(request) or shear.moment_varies(request)
    return "y" * along_y + "z" * along_z


def _shares_stage(request: Request, axis: str, cases: tuple[str, ...]) -> Stage:
    """The share of each resistance that lies in the shear area: what the effective flanges alone lack."""
    is_principal = shear.is_along_principal_axes(request)

    def shares(values: Values) -> Values:
        geometry, axes = request.geometry(values), shear.shear_axes(is_principal, values)
        along = Point(axes["cos"], axes["sin"]) if axis == "y" else Point(-axes["sin"], axes["cos"])
        layout = without_shear_area(geometry, lay_out(request, geometry, values)[0], along)
        flanges, left = EffectiveSection(layout, values.get("rho_o_haz"), request.edition), Values()
        if "c" in cases:
            areas = flanges.compress(values, ("A_eff", "A_haz")).results
            left |= {"c": areas["A_eff"], "t": areas["A_haz"]}
        for case in _BENDING_OF.keys() & cases:
            left[case] = flanges.bend(values, _BENDING_OF[case], request.options, ["alpha"]).results["alpha"]
        return {
            f"web_{axis}_{case}": 1 - np.clip(left[case] / values[_SOURCES[case][0]], 0, 1) for case in cases
        }

    needs = (*request.dimensions, *_GROSS, "fo", "group", *shear.welding(request))
    return Stage(
        f"flanges alone, for shear along {axis}",
        (*needs, *(_SOURCES[case][0] for case in cases)),
        tuple(f"web_{axis}_{case}" for case in cases),
        lambda values, _: by_cases(shares, values, values["fo"].ndim),
        30.0 * request.walls * len(cases),
        request.geometry_rows,
    )


class Along:
    """The check along the member, for one request. Without `with_shear`, only what is `added` acts on it."""

    def __init__(self, request: Request, with_shear: bool) -> None:
        self._cases, self._directions = _cases(request), _directions(request) * with_shear
        self._is_located = request.has_located_weld
        self._turns_My = moments.is_resolved(request) and (
            loads.bend(request) or request.options.axes == "drawn"
        )
        self._turns_Mz = moments.is_resolved(request) and request.options.axes == "drawn"
        self._spills = with_shear and shear.spills(request)
        self._has_slope = with_shear and "Vz_Ed" not in request.given and request.has_length
        shared = tuple(dict.fromkeys(self._cases.values()))
        self.needs = (
            *(*loads.DIAGRAM_NAMES, "N_Ed", "Mz_Ed", "U_section", "load_factor_section", *SCOPE.split()),
            *(_SOURCES[case][2] for case in shared),
            *(*(_SOURCES[case][1] for case in shared), "weld_place") * self._is_located,
            *("cos_p", "sin_p") * (self._turns_My or self._spills),
            *("L",) * self._has_slope,
            *_SHEAR * with_shear,
            *(f"web_{axis}_{case}" for axis in self._directions for case in shared),
        )

    def run(self, values: Values, wanted: Wanted, added: Any = 0.0) -> Values:
        """The results are the fields of ALONG_OUT. A weld at no known place may be at any section."""
        inputs = self._inputs(values) | {"added": added, "x_from": 0.0, "x_to": 1.0}
        if not self._is_located:
            return _worst(inputs | self._resistances(values, 2), wanted)
        wanted, place = {*wanted, "U"}, values["weld_place"]
        away = _worst(inputs | self._resistances(values, 1), wanted)
        at_weld = _worst(inputs | self._resistances(values, 2) | {"x_from": place, "x_to": place}, wanted)
        results = {name: np.where(at_weld["U"] > away["U"], at_weld[name], away[name]) for name in wanted}
        if "load_factor" in wanted:
            results["load_factor"] = np.minimum(away["load_factor"], at_weld["load_factor"])
        return results

    def _resistances(self, values: Values, which: int) -> dict[str, Any]:
        """A case that cannot occur has nothing to resist."""
        cases = self._cases
        return {
            f"Rd_{case}": values[_SOURCES[cases[case]][which]] if case in cases else np.inf for case in CASES
        }

    def _inputs(self, values: Values) -> dict[str, Any]:
        no_shear = dict.fromkeys(_SHEAR, 0.0) | dict.fromkeys(("Vy_Rd", "Vz_Rd", "T_Rd"), 1.0)
        inputs: dict[str, Any] = no_shear | values
        to_z, to_y = moments.principal(values, 0.0, 1.0) if self._turns_My else (0.0, 1.0)
        Mz, My = moments.principal(values, values["Mz_Ed"], 0.0) if self._turns_Mz else (values["Mz_Ed"], 0.0)
        inputs |= {"to_y": to_y, "to_z": to_z, "My_fixed": My, "Mz_fixed": Mz}
        inputs |= {"Vy_fixed": np.abs(inputs["Vy_Ed"]), "Vz_fixed": inputs["V_throughout"]}
        inputs["per_length"] = 1 / values["L"] if self._has_slope else 0.0
        inputs["spill"] = np.abs(values["sin_p"]) if self._spills else 0.0
        for axis in "yz":
            for case in CASES:
                acts = axis in self._directions and case in self._cases
                inputs[f"web_{axis}_{case}"] = values[f"web_{axis}_{self._cases[case]}"] if acts else 0.0
        return inputs


def _worst(inputs: Mapping[str, Any], wanted: Wanted) -> Values:
    batch = Batch()
    records = batch.read(ALONG_IN, inputs), batch.scratch(STATION, 2), batch.scratch(SUM), batch.scratch(WORK)
    return batch.run(bending_with_shear, *records, "load_factor" in wanted, batch.write(ALONG_OUT, wanted))


def _check(along: Along, values: Values, wanted: Wanted) -> Values:
    results = along.run(values, [name for name, known_as in _NAMES.items() if known_as in wanted])
    return {_NAMES[name]: value for name, value in results.items()}


def stages(request: Request) -> Iterator[Stage]:
    for axis in _directions(request):
        yield _shares_stage(request, axis, tuple(dict.fromkeys(_cases(request).values())))
    along = Along(request, with_shear=True)
    yield Stage(
        "bending with shear", along.needs, tuple(_NAMES.values()), partial(_check, along), 150.0, is_main=True
    )


def _applies(request: Request) -> bool:
    return shear.CHECK.applies(request) and bool(_cases(request))


def _describe(request: Request, working: Mapping[str, float], name: str) -> str:
    acting = [
        word for word, ratio in (("shear", "shear_ratio"), ("torsion", "torque_ratio")) if working[ratio]
    ]
    return f"resistance of the section, with {' and '.join(acting)}"


CHECK = Check(
    "bending_with_shear",
    "Bending and axial force with shear",
    _applies,
    stages,
    lambda _: ["U_MV"],
    describe=_describe,
)
