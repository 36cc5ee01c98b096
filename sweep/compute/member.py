"""One member with all its working, for the command, the section drawing and the calculation sheet."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from kernels.eurocode9.effective import MOST_PASSES
from kernels.runtime.lanes import Records
from sweep.checks.catalogue import MAIN_STAGES
from sweep.checks.eurocode9.effective import lay_out
from sweep.checks.eurocode9.effective_section import Bending, EffectiveSection, Worked
from sweep.checks.eurocode9.interaction import sums_worked
from sweep.codes.editions import Edition
from sweep.compute.call import Call
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Tally, Values
from sweep.engine.executor import Runner
from sweep.engine.program import Program
from sweep.engine.stage import Request, fields
from sweep.errors import InputError
from sweep.options import Options
from sweep.registry import RESULTS, Column
from sweep.sections.build import build_geometry, weld_points
from sweep.sections.geometry import Geometry, Point
from sweep.sections.section import Section
from sweep.sections.welds import WeldedPlates
from sweep.status import FIRST_OUT_OF_SCOPE
from sweep.study import Study

Scalar = float | int | str | bool | None
Fields = dict[str, float]

_OF_RESISTANCES = ("A_local", "omega_0", "N_c_Rd0", "My_Rd0", "Mz_Rd0")  # unused without a length or action


class StressCase(NamedTuple):
    """Compression, or bending in the sense of the moment. The fields are those of the kernels' records."""

    bending: Bending | None
    results: Fields
    parts: list[Fields]  # in the order of `layout.plates.parts`
    pieces: list[Fields]  # in the order of `layout.plates.pieces`
    passes: list[Fields]  # of the iteration: A, and S and I about the gross axis


class Sum(NamedTuple):
    """One interaction sum, at its worst section. Those that the results leave null are here too."""

    which: int  # as kernels/eurocode9/interaction.py numbers them
    at_weld: bool
    terms: Fields
    load_factor: float


class Member(NamedTuple):
    """An impossible member has its inputs and status, and nothing else."""

    section: Section
    edition: Edition
    options: Options
    inputs: dict[str, Scalar]  # as given, with choices as text
    results: dict[str, Scalar]  # all that the inputs allow; None is null
    status: str
    working: Fields  # every value that went into or came out of a stage, defaults included
    geometry: Geometry | None = None
    welds: Sequence[Point] = ()
    layout: WeldedPlates | None = None  # None without a material
    cases: Mapping[str, StressCase] = {}  # by "N", "y" and "z"
    sums: Sequence[Sum] = ()  # that are above zero

    @property
    def cautions(self) -> list[str]:
        """Where no rule covers a part, and a safe treatment stands in."""
        parts = self.layout.plates.parts if self.layout else ()
        return list(dict.fromkeys(part.caution for part in parts if part.caution and part.b > 0))


def explain(
    section: str | Section,
    *,
    code: str | None = None,
    options: Mapping[str, Any] | Options | None = None,
    **inputs: Any,
) -> Member:
    """Takes what `sweep.evaluate` takes, with one value for each input."""
    return _explain(Call(section, code, options, inputs))


def explain_row(study: Study, row: int) -> Member:
    inputs = study.member_of_row(row)
    return _explain(Call(study.section, study.code, study.options, inputs, is_computed=True))


def _explain(call: Call) -> Member:
    if math.prod(call.shape) != 1:
        raise InputError(f"{call.swept[0]}: one member takes one value for each input")
    request, names = call.request, [name for name in call.columns(None) if name in RESULTS and name != "row"]
    program = call.program(names)
    values = _run(call, program)
    inputs = {name: _scalar(column, call.values[name]) for name, column in call.declared.items()}
    results = {name: _scalar(RESULTS[name], values[name]) for name in names}
    status = str(results.pop("status"))
    member = Member(request.section, request.edition, request.options, inputs, results, status, {})
    if 0 < values["status"] < FIRST_OUT_OF_SCOPE:
        return member
    wanted = _all_working(program, *_OF_RESISTANCES * request.has_material)
    values = _run(call, Program(request, call.shape, call.axes, call.declared, wanted))
    with np.errstate(all="ignore"):
        geometry = build_geometry(request.section, values)
        layout = lay_out(request, geometry, values)[0] if request.has_material else None
        cases = _stress_cases(call, layout, values) if layout else {}
        sums = _sums(request, values) if "U_section" in results else []
    working = {name: float(value) for name, value in values.items()}
    welds = weld_points(request.section, values)
    return member._replace(
        working=working, geometry=geometry, welds=welds, layout=layout, cases=cases, sums=sums
    )


def _run(call: Call, program: Program) -> Values:
    order = program.axis_order
    (frame,) = Runner(program).run(call.frame(order, Boxes(call.shape, order, 1), 0), Tally())
    return {name: value.reshape(()) for name, value in frame.values.items()}


def _all_working(program: Program, *also: str) -> list[str]:
    names = list(also)
    for step in program.steps:
        is_calculation = step.stage.name in MAIN_STAGES and step.stage.name not in ("alloy", "effective")
        names += [*step.stage.needs, *(step.stage.gives if is_calculation else step.wanted)]
    return list(dict.fromkeys(names))


def _scalar(column: Column, value: Any) -> Scalar:
    number = value.item()
    if math.isnan(number):
        return None
    return int(number) if column.kind == "integer" else column.plain(number)


def _stress_cases(call: Call, layout: WeldedPlates, values: Values) -> dict[str, StressCase]:
    section = EffectiveSection(layout, values.get("rho_o_haz"), call.request.edition)

    def case(bending: Bending | None, worked: Worked) -> StressCase:
        pieces = dict(zip(section.order, _first_lane(worked.pieces), strict=True))
        passes = [each for each in _first_lane(worked.passes) if each["A"] > 0] if bending else []
        results = {name: value.item() for name, value in worked.results.items()}
        return StressCase(
            bending, results, _first_lane(worked.parts), [pieces[n] for n in sorted(pieces)], passes
        )

    cases = {"N": case(None, section.compress(values))}
    for axis in "yz":
        bending = Bending(axis, -1 if values.get(f"M{axis}_Ed", 0.0) < 0 else 1)
        cases[axis] = case(
            bending, section.bend(values, bending, call.request.options, passes=MOST_PASSES + 1)
        )
    return cases


def _sums(request: Request, values: Values) -> list[Sum]:
    return [
        Sum(which, at_weld, terms, limit["load_factor"])
        for at_weld, loaded, limits in sums_worked(request, values)
        for which, (terms, limit) in enumerate(zip(_first_lane(loaded), _first_lane(limits), strict=True))
        if terms["value"] > 0
    ]


def _first_lane(records: Records) -> list[Fields]:
    return [{name: float(record[name][0]) for name in fields(records.dtype)} for record in records]
