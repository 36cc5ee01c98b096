"""Moment, shear force and deflection along one span.

Every moment diagram here is the sum of four: a moment at either end, the parabola of a line load and the
triangle of a force at midspan. Each is given by its peak. Sagging is positive, and x runs from 0 to 1.
"""

from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, lanes, load, pick, store

DIAGRAM = "M_end_0 M_end_1 M_parabola M_triangle"
EXTREMES_IN = lanes(DIAGRAM)
EXTREMES_OUT = lanes("largest other x_largest x_other steepest")

Diagram = tuple[float, float, float, float]  # in the order of DIAGRAM

_TIE = 1 + 1e-9


@formula
def diagram_of(x: Record, i: int) -> Diagram:
    return x.M_end_0[i], x.M_end_1[i], x.M_parabola[i], x.M_triangle[i]


@formula
def moment_at(diagram: Diagram, x: float) -> float:
    end_0, end_1, parabola, triangle = diagram
    return end_0 * (1 - x) + end_1 * x + parabola * 4 * x * (1 - x) + triangle * 2 * min(x, 1 - x)


@formula
def slope_at(diagram: Diagram, x: float, half: float) -> float:
    """The shear force times the span. It jumps at midspan: `half` is 1 before it and -1 after."""
    end_0, end_1, parabola, triangle = diagram
    return end_1 - end_0 + parabola * (4 - 8 * x) + triangle * 2 * half


@formula
def crest(diagram: Diagram, half: float) -> float:
    """Where in this half the shear force is nearest to zero."""
    free = 0.5 + slope_at(diagram, 0.5, half) / (8 * diagram[2] + 1e-300)
    return clamp(free, 0.25 - half / 4, 0.75 - half / 4)


@formula
def _higher(diagram: Diagram, sign: float, best: tuple[float, float], x: float) -> tuple[float, float]:
    """The better of the best (value, place) so far, and the moment at x. A tie keeps the earlier."""
    value = sign * moment_at(diagram, x)
    return max(value, best[0]), pick(value > best[0] * _TIE, x, best[1])


@formula
def _peak(diagram: Diagram, sign: float) -> tuple[float, float]:
    """The magnitude and the place of the largest moment of this sign; 0 if there is none."""
    best = _higher(diagram, sign, _higher(diagram, sign, (0.0, 0.0), 0.0), 0.5)
    best = _higher(diagram, sign, _higher(diagram, sign, best, crest(diagram, 1.0)), crest(diagram, -1.0))
    return _higher(diagram, sign, best, 1.0)


@formula
def moment_peaks(diagram: Diagram) -> tuple[float, float]:
    """The magnitudes of the largest sagging and hogging moments."""
    return _peak(diagram, 1.0)[0], _peak(diagram, -1.0)[0]


@formula
def steepest_slope(diagram: Diagram) -> float:
    """The largest shear force, times the span."""
    first = max(abs(slope_at(diagram, 0.0, 1.0)), abs(slope_at(diagram, 0.5, 1.0)))
    return max(first, max(abs(slope_at(diagram, 0.5, -1.0)), abs(slope_at(diagram, 1.0, -1.0))))


@kernel
def extremes(feed: Feed, inputs: Records, results: Records) -> None:
    """The largest moment and the largest of the other sense, with signs and places. Sagging wins a tie."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            diagram = diagram_of(x, i)
            (sagging, x_sagging), (hogging, x_hogging) = _peak(diagram, 1.0), _peak(diagram, -1.0)
            hogs, unknown = hogging > sagging * _TIE, 0 * moment_at(diagram, 0.5)  # NaN stays NaN
            other = pick(hogs, sagging, -hogging)
            out.largest[i] = pick(hogs, -hogging, sagging) + unknown
            out.other[i] = pick(abs(other) > 1e-12 * max(sagging, hogging), other, 0.0)
            out.x_largest[i], out.x_other[i] = (
                pick(hogs, x_hogging, x_sagging),
                pick(hogs, x_sagging, x_hogging),
            )
            out.steepest[i] = steepest_slope(diagram)
        store(feed, start)


@formula
def deflection_at(diagram: Diagram, cantilever: float, x: float) -> float:
    """Downward, times E·I/L². End 0 stays in place; so does end 1, or for a cantilever the slope at end 0."""
    end_0, end_1, parabola, triangle = diagram
    near = min(x, 1 - x)
    ends = x * (1 - x) * (end_0 * (2 - x) + end_1 * (1 + x)) * (1 / 6)
    loads = parabola * x * (1 + x * x * (x - 2)) * (1 / 3) + triangle * near * (0.25 - near * near * (1 / 3))
    return ends + loads - cantilever * x * _rotation_at(diagram, 0.0)


@formula
def _rotation_at(diagram: Diagram, x: float) -> float:
    """The slope of the deflection, measured from the line between the ends."""
    end_0, end_1, parabola, triangle = diagram
    ends = (end_0 * (2 + x * (3 * x - 6)) + end_1 * (1 - 3 * x * x)) * (1 / 6)
    near = min(x, 1 - x)
    from_force = triangle * (0.25 - near * near)
    return ends + parabola * (1 + x * x * (4 * x - 6)) * (1 / 3) + pick(x < 0.5, from_force, -from_force)


@formula
def towards_deepest(diagram: Diagram, cantilever: float, x: float) -> float:
    """One step of Newton's method from x towards the place where the beam is level."""
    rotation = _rotation_at(diagram, x) - cantilever * _rotation_at(diagram, 0.0)
    return clamp(x + rotation / (moment_at(diagram, x) + 1e-300), 0.0, 1.0)
