"""From the loads on a beam, or from a given moment, to the moment diagram and its extremes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from kernels.mechanics.statics import DIAGRAM, EXTREMES_IN, EXTREMES_OUT, extremes
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check, Probe
from sweep.checks.request import LENGTH_FACTORS, Request
from sweep.codes.moment_factors import END_MOMENTS, POINT_LOAD, UNIFORM_LOAD
from sweep.codes.supports import (
    CANTILEVER,
    END_MOMENTS_OF_FORCE,
    END_MOMENTS_OF_LINE_LOAD,
    GRAVITY,
    SIMPLE,
)
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose
from sweep.errors import InputError

LOADS = ("q_Ed", "F_Ed", "self_weight")
SERVICE_LOADS = ("q_ser", "F_ser")
DIAGRAM_NAMES = tuple(DIAGRAM.split())


def has_loads(request: Request) -> bool:
    """Whether a design load is given. A q_Ed or F_Ed of 0 on a span counts; a `self_weight` of 0 does not."""
    on_span = "L" in request.given and bool(request.among_given("q_Ed", "F_Ed"))
    return on_span or any(request.may_be(name, np.any) for name in LOADS)


def bend(request: Request) -> bool:
    """Whether the moment is that of the loads: a given My_Ed wins over it."""
    return has_loads(request) and "My_Ed" not in request.given


def may_be_restrained(request: Request) -> bool:
    """Whether any row may be other than a simple span."""
    return request.may_be("support", lambda support: support != SIMPLE)


def may_be_cantilever(request: Request) -> bool:
    return request.may_be("support", lambda support: support == CANTILEVER)


def may_lift(request: Request, names: tuple[str, ...] = ("q_Ed", "F_Ed")) -> bool:
    return any(request.may_be(name, lambda load: load < 0) for name in names)


def may_reverse(request: Request) -> bool:
    """Whether the moment may change its sign along the member."""
    if bend(request):
        return may_be_restrained(request) or may_lift(request)
    return may_be_restrained(request) or request.may_be("psi", lambda psi: psi < 0)


def senses(request: Request) -> tuple[int, ...]:
    """The signs that the largest moment may take."""
    if bend(request):
        return (1, -1) if may_reverse(request) else (1,)
    if not request.may_be("My_Ed", lambda moment: moment < 0):
        return (1,)
    return (1, -1) if request.may_be("My_Ed", lambda moment: ~(moment < 0)) else (-1,)


def check_inputs(request: Request) -> None:
    """Refuse inputs that would give a number with no meaning."""
    loads = request.among_given(*LOADS * has_loads(request), *SERVICE_LOADS)
    # The flanges of a hat take q_Ed with whatever length is given.
    if loads and "L" not in request.given and (request.section.shape, loads) != ("hat", ("q_Ed",)):
        raise InputError(f"{loads[0]}: give the span L too")
    if "w_limit" in request.given and not (
        request.among_given(*SERVICE_LOADS) or request.may_be("self_weight", np.any)
    ):
        raise InputError("w_limit: deflection is checked under the loads in service, so give q_ser or F_ser")


def idle_inputs(request: Request) -> dict[str, str]:
    """The inputs that change nothing, each with the reason."""
    idle: dict[str, str] = {}
    if bend(request) and "C1" not in request.given:
        idle |= dict.fromkeys(("load_case", "psi"), "the moment diagram follows from the loads")
        idle |= dict.fromkeys(("C2", "C3"), "Mcr under loads is an eigenvalue, unless you give C1")
    has_spans = request.may_be("support", lambda support: support != CANTILEVER)
    if may_be_cantilever(request) and not has_spans and "C1" not in request.given:
        idle |= dict.fromkeys(("kz_LT", "kw_LT"), "a cantilever's root is fixed and its tip is free")
    return idle


def stages(request: Request) -> Iterator[Stage]:
    check_inputs(request)
    yield Stage("own weight", ("mass",), ("g_self",), lambda values, _: {"g_self": GRAVITY * values["mass"]})
    if request.may_be("self_weight", np.any):
        yield Stage("line load", ("q_Ed", "self_weight", "g_self"), ("q_design",), _line_load)
    else:
        yield alias("q_design", "q_Ed")
    if may_be_cantilever(request):
        for factor in LENGTH_FACTORS.values():
            yield Stage(factor, ("support",), (factor,), partial(_length_factor, factor), is_result=False)
    yield Stage(
        "largest moment", ("My_Ed",), ("M_max",), lambda values, _: {"M_max": np.abs(values["My_Ed"])}
    )
    yield from _of_loads(request) if bend(request) else _of_given_moment(request)


def _line_load(values: Values, wanted: Wanted) -> Values:
    return {"q_design": values["q_Ed"] + values["self_weight"] * values["g_self"]}


def _length_factor(name: str, values: Values, wanted: Wanted) -> Values:
    """A cantilever buckles as a column of twice its length."""
    return {name: choose(values["support"] == CANTILEVER, 2.0, 1.0)}


def diagram_of_loads(support: Any, q: Any, F: Any, L: Any) -> Values:
    """The four parts of the moment diagram; see `kernels.mechanics.statics`."""
    spread, central = q * L * L, F * L
    ends = (
        END_MOMENTS_OF_LINE_LOAD[:, end].take(support, mode="clip") * spread
        + END_MOMENTS_OF_FORCE[:, end].take(support, mode="clip") * central
        for end in range(2)
    )
    triangle = choose(support == CANTILEVER, 0.0, central / 4)
    return dict(zip(DIAGRAM_NAMES, (*ends, spread / 8, triangle), strict=True))


def extremes_of(diagram: Values, *wanted: str) -> Values:
    return run_rows(extremes, EXTREMES_IN, EXTREMES_OUT, diagram, wanted)


def _moment_at(diagram: Values, x: Any) -> Any:
    end_0, end_1, parabola, triangle = (diagram[name] for name in DIAGRAM_NAMES)
    return end_0 * (1 - x) + end_1 * x + parabola * 4 * x * (1 - x) + triangle * 2 * np.minimum(x, 1 - x)


def _share(moment: Any, largest: Any) -> Any:
    return np.where(largest == 0, 0.0, moment / largest)


def _of_loads(request: Request) -> Iterator[Stage]:
    def moments(values: Values, wanted: Wanted) -> Values:
        diagram = diagram_of_loads(values["support"], values["q_design"], values["F_Ed"], values["L"])
        found = extremes_of(diagram, "largest", "other")
        return diagram | {"My_Ed": found["largest"], "My_least": _share(found["other"], found["largest"])}

    def at_weld(values: Values, wanted: Wanted) -> Values:
        return {"My_at_weld": _share(_moment_at(values, values["weld_place"]), values["My_Ed"])}

    gives = (*DIAGRAM_NAMES, "My_Ed", "My_least")
    yield Stage("loads", ("support", "q_design", "F_Ed", "L"), gives, moments, 15.0)
    yield Stage("My_is_linear", (), ("My_is_linear",), lambda *_: {"My_is_linear": np.False_})
    yield Stage("moment at the weld", (*DIAGRAM_NAMES, "My_Ed", "weld_place"), ("My_at_weld",), at_weld)


def unit_diagram(values: Values) -> Values:
    """The diagram that `load_case` and `psi` give on the support, with a largest moment of 1."""
    case, support = values["load_case"], values["support"]
    at_ends = case == END_MOMENTS
    loaded = diagram_of_loads(support, 1.0 * (case == UNIFORM_LOAD), 1.0 * (case == POINT_LOAD), 1.0)
    # Under one load the largest moment is at end 0, unless the span is simple.
    midspan = _moment_at(loaded, 0.5)
    largest = np.where(np.abs(midspan) >= np.abs(loaded["M_end_0"]), midspan, loaded["M_end_0"])
    straight = zip(DIAGRAM_NAMES, (1.0, values["psi"], 0.0, 0.0), strict=True)
    return {name: np.asarray(choose(at_ends, part, _share(loaded[name], largest))) for name, part in straight}


def _of_given_moment(request: Request) -> Iterator[Stage]:
    shape = ("load_case", "psi", "support")

    def scaled(values: Values, wanted: Wanted) -> Values:
        return {name: part * values["My_Ed"] for name, part in unit_diagram(values).items()}

    def reversal(values: Values, wanted: Wanted) -> Values:
        at_ends, least = values["load_case"] == END_MOMENTS, np.zeros(())
        if np.any(~at_ends & (values["support"] != SIMPLE)):
            least = extremes_of(unit_diagram(values), "other")["other"]
        linear = at_ends & (values["support"] != CANTILEVER)
        return {"My_least": choose(at_ends, values["psi"], least), "My_is_linear": linear}

    def at_weld(values: Values, wanted: Wanted) -> Values:
        """A transverse load is taken with its largest moment at the weld."""
        straight = 1 - (1 - values["psi"]) * values["weld_place"]
        return {"My_at_weld": choose(values["load_case"] == END_MOMENTS, straight, 1.0)}

    yield Stage("moment diagram", (*shape, "My_Ed"), DIAGRAM_NAMES, scaled, 4.0)
    yield Stage("shape of the diagram", shape, ("My_least", "My_is_linear"), reversal)
    yield Stage("moment at the weld", ("load_case", "psi", "weld_place"), ("My_at_weld",), at_weld)


def _doubts(request: Request, probe: Probe) -> Iterator[str]:
    """A table of actions often has a column of zeros, which would hide the moment of the loads."""
    if request.may_be("My_Ed", lambda moment: moment == 0):
        found = probe(["My_Ed", "q_design", "F_Ed"])
        if np.any((found["My_Ed"] == 0) & ((found["q_design"] != 0) | (found["F_Ed"] != 0))):
            yield "My_Ed = 0 wins over the moment of the loads, so that is not checked: leave My_Ed out"


CHECK = Check(
    "loads",
    "Loads and internal forces",
    lambda request: has_loads(request) and request.has_length,
    stages,
    lambda _: ["M_max", "V_max"],
    lambda _: ["M_max", "V_max"],
    working=lambda _: ("q_Ed", "g_self", "q_design", "F_Ed", "support", "My_Ed", "My_least", *DIAGRAM_NAMES),
    doubts=_doubts,
)
