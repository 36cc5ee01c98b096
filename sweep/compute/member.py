"""One member with all its working, for the command, the section drawing and the calculation sheet."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from kernels.eurocode9.effective import MOST_PASSES
from kernels.runtime.lanes import Records
from sweep.checks.catalogue import checks_made, utilisations
from sweep.checks.eurocode9.effective import lay_out
from sweep.checks.eurocode9.effective_section import Bending, EffectiveSection, Worked
from sweep.checks.request import INNER, Request
from sweep.codes.editions import Edition
from sweep.compute.call import Call
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Tally, Values
from sweep.engine.executor import Executor
from sweep.engine.program import Program
from sweep.engine.stage import fields
from sweep.errors import InputError
from sweep.options import Options
from sweep.registry import RESULTS, Column, load_factor_of
from sweep.sections.build import weld_points
from sweep.sections.geometry import Geometry, Point
from sweep.sections.section import Section
from sweep.sections.welds import WeldedPlates
from sweep.status import FIRST_OUT_OF_SCOPE
from sweep.study import Study

Scalar = float | int | str | bool | None
Fields = dict[str, float]


Quantity = tuple[Column, Scalar]  # None is null


class Condition(NamedTuple):
    text: str  # as the study writes it
    holds: bool  # a comparison with a null does not
    quantities: list[Quantity]  # those that it names


class StressCase(NamedTuple):
    """Compression, or bending in the sense of the moment. The fields are those of the kernels' records."""

    bending: Bending | None
    results: Fields
    parts: list[Fields]  # in the order of `layout.plates.parts`
    pieces: list[Fields]  # in the order of `layout.plates.pieces`
    passes: list[Fields]  # of the iteration: A, and S and I about the gross axis


class Member(NamedTuple):
    """One member's results and working. An impossible one has its inputs and status, and nothing else."""

    section: Section  # as the user gave it
    request: Request
    inputs: dict[str, Scalar]  # as given, with choices as text
    results: dict[str, Scalar]  # all that the inputs allow; None is null
    status: str
    working: Fields  # every value that went into or came out of a stage, defaults included
    geometry: Geometry | None = None
    welds: Sequence[Point] = ()
    layout: WeldedPlates | None = None  # None without a material
    cases: Mapping[str, StressCase] = {}  # by "N", "y" and "z"
    derived: Sequence[Quantity] = ()  # of its study, as are the conditions
    conditions: Sequence[Condition] = ()

    @property
    def edition(self) -> Edition:
        return self.request.edition

    @property
    def options(self) -> Options:
        return self.request.options

    @property
    def is_loaded(self) -> bool:
        """Whether an action gives any check something to carry."""
        return bool(self.working) and any(self.working[name] != 0 for name in utilisations(self.request))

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
    study, inputs = study.at(row), study.member_of_row(row)
    return _explain(Call(study.section, study.code, study.options, inputs, is_computed=True))


def reworked(member: Member, options: Options) -> Member:
    """The same member under other options. Its inputs have been judged already, so nothing is warned of."""
    return _explain(Call(member.section, member.edition.name, options, member.inputs, is_computed=True))


def _explain(call: Call) -> Member:
    if math.prod(call.shape) != 1:
        raise InputError(f"{call.swept[0]}: one member takes one value for each input")
    request, names = call.request, [name for name in call.columns(None) if name in RESULTS and name != "row"]
    names = [name for name in names if name not in request.own]
    program = call.program(names)
    call.review()
    values = _run(call, program)
    inputs = {name: _scalar(column, call.values[name]) for name, column in call.declared.items()}
    results = {name: _scalar(RESULTS[name], values[name]) for name in names}
    status = str(results.pop("status"))
    member = Member(call.section, request, inputs, results, status, {})
    if 0 < values["status"] < FIRST_OUT_OF_SCOPE:
        return member
    shown = [name for check in checks_made(request) for name in check.working(request)]
    shown += [name for each in utilisations(request) for name in (each, load_factor_of(each))]
    wanted = _all_working(program, *map(request.inner, shown))
    values = _run(call, Program(call.offer, call.shape, call.axes, wanted))
    values = {name.removeprefix(INNER): value for name, value in values.items() if name not in request.own}
    with np.errstate(all="ignore"):
        geometry = request.geometry(values)
        layout = lay_out(request, geometry, values)[0] if request.has_material else None
        cases = _stress_cases(call, layout, values) if layout else {}
    working = {name: float(value) for name, value in values.items()}
    welds = weld_points(request.section, values)
    return member._replace(working=working, geometry=geometry, welds=welds, layout=layout, cases=cases)


def _run(call: Call, program: Program) -> Values:
    order = program.axis_order
    (frame,) = Executor(program).run(call.frame(order, Boxes(call.shape, order, 1), 0), Tally())
    return {name: value.reshape(()) for name, value in frame.values.items()}


def _all_working(program: Program, *also: str) -> list[str]:
    names = list(also)
    for step in program.steps:
        gives_all_at_once = step.stage.is_main and step.stage.effort is None
        names += [*step.stage.needs, *(step.stage.gives if gives_all_at_once else step.wanted)]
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
        bending = Bending(axis, int(values[f"sense_{axis}"]))
        cases[axis] = case(
            bending, section.bend(values, bending, call.request.options, passes=MOST_PASSES + 1)
        )
    return cases


def _first_lane(records: Records) -> list[Fields]:
    return [{name: float(record[name][0]) for name in fields(records.dtype)} for record in records]
