"""The moments about the principal axes, in which every check works.

`My_Ed` may vary along the member, and `Mz_Ed` is constant. Given about the drawn axes of a section whose
principal axes are turned, each of them has a part about both principal axes.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from sweep.checks import loads
from sweep.checks.check import Probe
from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose
from sweep.sections.shapes import SHAPES

_DIAGRAM = ("My_least", "My_is_linear")
_TURNED_SHAPES = ("angle", "zed")
_NOTICEABLE_TURN = 0.1  # degrees; it adds about 1 % to the stress of a deep beam


def stages(request: Request) -> Iterator[Stage]:
    if is_resolved(request):
        needs = ("My_Ed", "Mz_Ed", *_DIAGRAM, "cos_p", "sin_p", *("My_at_weld",) * request.has_located_weld)
        gives = (
            "My_p",
            "Mz_p",
            "psi_y",
            "reversal_y",
            "reversal_z",
            *("My_p_weld",) * request.has_located_weld,
        )
        yield Stage(
            "principal moments", needs, gives, partial(_resolved, request.options.axes == "drawn"), 10.0
        )
    else:
        yield alias("My_p", "My_Ed")
        yield alias("Mz_p", "Mz_Ed")
        yield Stage("moment ratios", _DIAGRAM, ("psi_y", "reversal_y", "reversal_z"), _as_given)
        yield Stage("My_p_weld", ("My_Ed", "My_at_weld"), ("My_p_weld",), _at_weld)
    for axis in "yz":
        yield _sense(request, axis)


def may_be_turned(request: Request) -> bool:
    """Whether the principal axes of the section can differ from the drawn ones."""
    return request.section.shape not in SHAPES or request.section.shape in _TURNED_SHAPES


def is_resolved(request: Request) -> bool:
    """Whether a moment acts about a drawn axis, and that may not be a principal one."""
    is_drawn = request.options.axes == "drawn" and bool(request.among_given("My_Ed", "Mz_Ed"))
    return (is_drawn or loads.bend(request)) and may_be_turned(request)


def may_reverse(request: Request, axis: str) -> bool:
    """Whether the moment about this principal axis can change sign along the member."""
    if is_resolved(request):
        return loads.may_reverse(request) or "Mz_Ed" in request.given
    return axis == "y" and loads.may_reverse(request)


def senses(request: Request, axis: str) -> tuple[int, ...]:
    """The signs that the largest moment about this principal axis can take. No moment counts as positive."""
    if is_resolved(request) and (axis == "z" or "Mz_Ed" in request.given):
        return (1, -1)
    if axis == "y":
        return loads.senses(request)
    if not request.may_be("Mz_Ed", lambda moment: moment < 0):
        return (1,)
    return (1, -1) if request.may_be("Mz_Ed", lambda moment: ~(moment < 0)) else (-1,)


def doubts(request: Request, probe: Probe) -> Iterator[str]:
    """A moment on a section with turned axes is easily meant about the drawn ones."""
    moments = [name for name in ("My_Ed", "Mz_Ed") if request.may_be(name, np.any)]
    if moments and request.options.axes is None and may_be_turned(request):
        theta = np.nan_to_num(probe(["theta"])["theta"]).ravel()
        if abs(turn := theta[np.abs(theta).argmax()]) > _NOTICEABLE_TURN:
            yield (
                f"the principal axes are turned by {turn:.1f} degrees, and {' and '.join(moments)} "
                f"{'act' if len(moments) > 1 else 'acts'} about them. Set the option axes = 'drawn' for "
                "moments about the axes of the drawing, or axes = 'principal' to confirm"
            )


def principal(values: Values, y: Value, z: Value) -> tuple[Value, Value]:
    """The components along the principal axes of a vector that is given along the drawn y and z."""
    cos, sin = values["cos_p"], values["sin_p"]
    return y * cos + z * sin, z * cos - y * sin


def _at_weld(values: Values, wanted: Wanted) -> Values:
    return {"My_p_weld": values["My_Ed"] * values["My_at_weld"]}


def _as_given(values: Values, wanted: Wanted) -> Values:
    """Under a transverse load the sums take the largest moment all along the member."""
    least = values["My_least"]
    return {
        "psi_y": choose(values["My_is_linear"] > 0, least, 1.0),
        "reversal_y": np.maximum(-least, 0.0),
        "reversal_z": np.zeros(()),
    }


def _resolved(is_drawn: bool, values: Values, wanted: Wanted) -> Values:
    """The principal moments are at their extremes where My_Ed is: at its peak, and at its least."""
    # (Mz, My) points to the compressed side, so it turns as any vector in the section does.
    varying = principal(values, 0.0, values["My_Ed"])
    constant = (values["Mz_Ed"], 0.0)
    if is_drawn:
        constant = principal(values, *constant)
    results = Values()
    for axis, peak, fixed in zip("zy", varying, constant, strict=True):
        one, other = fixed + peak, fixed + peak * values["My_least"]
        is_at_peak = np.abs(one) >= np.abs(other)
        largest = np.where(is_at_peak, one, other)
        ratio = np.where(largest == 0, 1.0, np.where(is_at_peak, other, one) / largest)
        results |= {f"M{axis}_p": largest, f"reversal_{axis}": np.maximum(-ratio, 0.0)}
        if axis == "y":
            # x runs from the larger My_Ed. If My_p is larger at the other end, it is taken all along.
            results["psi_y"] = np.where((values["My_is_linear"] > 0) & is_at_peak, ratio, 1.0)
            if "My_p_weld" in wanted:
                results["My_p_weld"] = fixed + peak * values["My_at_weld"]
    return results


def _sense(request: Request, axis: str) -> Stage:
    """Unless the moment can take both signs, the results of bending do not depend on it."""
    name, moment, signs = f"sense_{axis}", f"M{axis}_p", senses(request, axis)
    if len(signs) == 1:
        return Stage(name, (), (name,), lambda *_: {name: float(signs[0])})
    return Stage(name, (moment,), (name,), lambda values, _: {name: np.where(values[moment] < 0, -1.0, 1.0)})
