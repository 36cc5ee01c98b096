"""The moments about the principal axes, in which every check works.

`My_Ed` may vary along the member, and `Mz_Ed` is constant. Given about the drawn axes of a section whose
principal axes are turned, each of them has a part about both principal axes.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from sweep.codes.moment_factors import END_MOMENTS
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Request, Stage, Wanted, alias, choose
from sweep.sections.shapes import SHAPES

_DIAGRAM = ("My_least", "My_is_linear")
_TURNED_SHAPES = ("angle", "zed")


def stages(request: Request) -> Iterator[Stage]:
    yield Stage("moment diagram", ("load_case", "psi"), _DIAGRAM, _diagram)
    if is_resolved(request):
        needs = ("My_Ed", "Mz_Ed", *_DIAGRAM, "cos_p", "sin_p")
        gives = ("My_p", "Mz_p", "psi_y", "reversal_y", "reversal_z")
        yield Stage("principal moments", needs, gives, partial(_resolved, request), 10.0)
    else:
        yield alias("My_p", "My_Ed")
        yield alias("Mz_p", "Mz_Ed")
        yield Stage("moment ratios", _DIAGRAM, ("psi_y", "reversal_y", "reversal_z"), _as_given)
    for axis in "yz":
        yield _sense(request, axis)


def may_be_turned(request: Request) -> bool:
    """Whether the principal axes of the section can differ from the drawn ones."""
    return request.section.shape not in SHAPES or request.section.shape in _TURNED_SHAPES


def is_resolved(request: Request) -> bool:
    """Whether a moment is given about the drawn axes, and these may not be the principal ones."""
    is_drawn = request.options.axes == "drawn" and request.among_given("My_Ed", "Mz_Ed")
    return bool(is_drawn) and may_be_turned(request)


def may_reverse(request: Request, axis: str) -> bool:
    """Whether the moment about this principal axis can change sign along the member."""
    if is_resolved(request):
        return request.may_be("psi", lambda psi: psi != 1) or "load_case" in request.given
    return axis == "y" and request.may_be("psi", lambda psi: psi < 0)


def senses(request: Request, axis: str) -> tuple[int, ...]:
    """The signs that the largest moment about this principal axis can take. No moment counts as positive."""
    moment = f"M{axis}_Ed"
    if is_resolved(request):
        return (1, -1)
    if not request.may_be(moment, lambda values: values < 0):
        return (1,)
    return (1, -1) if request.may_be(moment, lambda values: ~(values < 0)) else (-1,)


def principal(values: Values, y: Value, z: Value) -> tuple[Value, Value]:
    """The components along the principal axes of a vector that is given along the drawn y and z."""
    cos, sin = values["cos_p"], values["sin_p"]
    return y * cos + z * sin, z * cos - y * sin


def _diagram(values: Values, wanted: Wanted) -> Values:
    is_linear = values["load_case"] == END_MOMENTS
    return {"My_least": choose(is_linear, values["psi"], 0.0), "My_is_linear": is_linear}


def _as_given(values: Values, wanted: Wanted) -> Values:
    """Under a transverse load the sums take the largest moment all along the member."""
    least = values["My_least"]
    return {
        "psi_y": choose(values["My_is_linear"] > 0, least, 1.0),
        "reversal_y": np.maximum(-least, 0.0),
        "reversal_z": np.zeros(()),
    }


def _resolved(request: Request, values: Values, wanted: Wanted) -> Values:
    """The principal moments are at their extremes where My_Ed is: at its peak, and at its least."""
    # (Mz, My) points to the compressed side, so it turns as any vector in the section does.
    varying = principal(values, 0.0, values["My_Ed"])
    constant = (values["Mz_Ed"], 0.0)
    if request.options.axes == "drawn":
        constant = principal(values, *constant)
    results = {}
    for axis, peak, fixed in zip("zy", varying, constant, strict=True):
        one, other = fixed + peak, fixed + peak * values["My_least"]
        is_at_peak = np.abs(one) >= np.abs(other)
        largest = np.where(is_at_peak, one, other)
        ratio = np.where(largest == 0, 1.0, np.where(is_at_peak, other, one) / largest)
        results |= {f"M{axis}_p": largest, f"reversal_{axis}": np.maximum(-ratio, 0.0)}
        if axis == "y":
            # x runs from the larger My_Ed. If My_p is larger at the other end, it is taken all along.
            results["psi_y"] = np.where((values["My_is_linear"] > 0) & is_at_peak, ratio, 1.0)
    return results


def _sense(request: Request, axis: str) -> Stage:
    """Unless the moment can take both signs, the results of bending do not depend on it."""
    name, moment, signs = f"sense_{axis}", f"M{axis}_p", senses(request, axis)
    if len(signs) == 1:
        return Stage(name, (), (name,), lambda *_: {name: float(signs[0])})
    return Stage(name, (moment,), (name,), lambda values, _: {name: np.where(values[moment] < 0, -1.0, 1.0)})
