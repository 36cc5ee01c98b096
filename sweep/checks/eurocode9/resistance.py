"""Resistances of the section, and the choice between the two senses of bending."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.resistance import (
    AXIAL_IN,
    AXIAL_OUT,
    MOMENT_IN,
    MOMENT_OUT,
    axial_resistance,
    moment_resistance,
)
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check
from sweep.checks.eurocode9.effective_section import BENDINGS, Bending
from sweep.checks.request import Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose, fields
from sweep.registry import results_of
from sweep.sections.shapes import SHAPES

OF_BEAMS = ("My_Ed", "L_LT", "kz_LT", "kw_LT", "load_case", "psi", "zg", "C1")  # a study that gives one bends

_STRENGTH = ("fo", "gamma_M1", "fu_haz", "gamma_M2", "cross_weld")
# The name of each result for the sense of the moment, and for one fixed sense. `{}` is the axis.
_BY_SENSE = {
    "class_{}": "section_class",
    "Ieff_{}": "Ieff",
    "Weff_{}": "Weff",
    "alpha_{}": "alpha",
    "Wel_p_{}": "Wel",
    "M{}_Rd": "M_Rd",
    "M{}_Rd0": "M_Rd0",
}


def stages(request: Request) -> Iterator[Stage]:
    yield Stage(
        "axial resistance",
        fields(AXIAL_IN),
        fields(AXIAL_OUT),
        partial(run_rows, axial_resistance, AXIAL_IN, AXIAL_OUT),
        2.0,
    )
    for bending in BENDINGS:
        needs = (*_STRENGTH, f"alpha{bending.suffix}", f"Wel{bending.suffix}")
        gives = tuple(name + bending.suffix for name in fields(MOMENT_OUT))
        yield Stage("moment resistance", needs, gives, partial(_moment_resistance, bending.suffix), 2.0)
    for axis in "yz":
        yield _sense(request, axis)
        for name, source in _BY_SENSE.items():
            yield _for_sense(request, axis, name.format(axis), source, 1)
        yield _for_sense(request, axis, f"alpha_{axis}_opposite", "alpha", -1)
        yield _alpha_in_exponents(request, axis)
    yield _for_sense(request, "y", "My_Rd0_opposite", "M_Rd0", -1)


def _moment_resistance(suffix: str, values: Values, wanted: Wanted) -> Values:
    plain = {name.removesuffix(suffix): value for name, value in values.items()}
    results = run_rows(
        moment_resistance, MOMENT_IN, MOMENT_OUT, plain, [name.removesuffix(suffix) for name in wanted]
    )
    return {name + suffix: value for name, value in results.items()}


def _senses(request: Request, axis: str) -> tuple[int, ...]:
    moment = f"M{axis}_Ed"
    if not request.may_be(moment, lambda values: values < 0):
        return (1,)
    return (1, -1) if request.may_be(moment, lambda values: ~(values < 0)) else (-1,)


def _sense(request: Request, axis: str) -> Stage:
    """Unless the moment changes sign, the bending results do not depend on it."""
    name, moment, senses = f"sense_{axis}", f"M{axis}_Ed", _senses(request, axis)
    if len(senses) == 1:
        return Stage(name, (), (name,), lambda *_: {name: float(senses[0])})
    return Stage(name, (moment,), (name,), lambda values, _: {name: np.where(values[moment] < 0, -1.0, 1.0)})


def _for_sense(request: Request, axis: str, name: str, source: str, turn: int) -> Stage:
    if _is_same_both_ways(request, axis):
        return alias(name, source + Bending(axis, 1).suffix)
    sources = [source + Bending(axis, turn * sense).suffix for sense in _senses(request, axis)]

    def run(values: Values, wanted: Wanted) -> Values:
        return {name: choose(values[f"sense_{axis}"] > 0, values[sources[0]], values[sources[-1]])}

    return Stage(name, (f"sense_{axis}", *sources), (name,), run)


def _is_same_both_ways(request: Request, axis: str) -> bool:
    section = request.section
    return section.shape is not None and not section.welds and axis in SHAPES[section.shape].symmetric_about


def _alpha_in_exponents(request: Request, axis: str) -> Stage:
    """A moment of zero has no sense. It takes the better, as a vanishing moment in that sense would.

    A moment that changes sign along the member has both senses, and takes the worse.
    """
    name, moment, alpha = f"alpha_{axis}_exponent", f"M{axis}_Ed", f"alpha_{axis}"
    may_vanish = moment not in request.given or request.may_be(moment, lambda values: values == 0)
    may_reverse = axis == "y" and request.may_be("psi", lambda psi: psi < 0)
    if _is_same_both_ways(request, axis) or not (may_vanish or may_reverse):
        return alias(name, alpha)

    def run(values: Values, wanted: Wanted) -> Values:
        own, opposite = values[alpha], values[f"{alpha}_opposite"]
        bent = choose(values["psi_end"] < 0, np.minimum(own, opposite), own) if may_reverse else own
        return {name: choose(values[moment] == 0, np.maximum(own, opposite), bent)}

    return Stage(name, (moment, alpha, f"{alpha}_opposite", *("psi_end",) * may_reverse), (name,), run)


def _usual(request: Request) -> list[str]:
    names = ["class_N"] if request.has_length else ["class_N", "class_y", "N_c_Rd", "My_Rd", "Mz_Rd"]
    names += ["class_y", "My_Rd"] if request.among_given(*OF_BEAMS) else []
    return names + (["class_z", "Mz_Rd"] if "Mz_Ed" in request.given else [])


CHECK = Check(
    "resistance",
    "Resistance of the section",
    lambda request: request.has_material,
    stages,
    lambda _: results_of("effective"),
    _usual,
    "Resistance and buckling: no material is given.",
    working=lambda _: ("A_local", "omega_0", "N_c_Rd0", "My_Rd0", "Mz_Rd0"),
)
