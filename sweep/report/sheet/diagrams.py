"""The beam with its loads, and its diagrams of moment, shear force and deflection."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from kernels.mechanics.statics import Diagram, deflection_at, moment_at, slope_at
from sweep.checks.loads import diagram_of_loads
from sweep.codes.supports import CANTILEVER, FIXED_ENDS, PROPPED, TWO_SPAN
from sweep.report.charts.look import DISTINCT, INK, MUTED, SMALL_SIZE
from sweep.report.display import significant

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_HALF = np.linspace(0, 0.5, 121)
_PLACES = np.concatenate([_HALF, _HALF + 0.5])  # midspan comes twice, for the jump of the shear force
_HALVES = np.repeat([1.0, -1.0], len(_HALF))


class Curve(NamedTuple):
    title: str
    values: Any  # at _PLACES
    is_odd: bool = False  # about the middle support of two spans
    downward: bool = True  # positive values are drawn below the axis


class Beam(NamedTuple):
    support: int
    L: float
    q: float
    F: float

    @classmethod
    def of(cls, working: Mapping[str, float], q: str, F: str) -> "Beam":
        return cls(int(working["support"]), working["L"], working[q], working[F])

    @property
    def diagram(self) -> Diagram:
        parts = diagram_of_loads(np.asarray(self.support), self.q, self.F, self.L)
        end_0, end_1, parabola, triangle = map(float, parts.values())
        return end_0, end_1, parabola, triangle


def force_curves(diagram: Diagram, L: float) -> list[Curve]:
    moments = np.array([moment_at(diagram, x) for x in _PLACES])
    shears = np.array([slope_at(diagram, x, half) for x, half in zip(_PLACES, _HALVES, strict=True)]) / L
    return [Curve("Moment\nkNm", moments / 1e6), Curve("Shear force\nkN", shears / 1e3, True, False)]


def deflection_curve(beam: Beam, largest: float) -> Curve:
    diagram = beam.diagram
    shape = np.array([deflection_at(diagram, float(beam.support == CANTILEVER), x) for x in _PLACES])
    return Curve("Deflection\nmm", shape * largest / (np.abs(shape).max() or 1.0))


def beam_figure(beam: Beam, curves: list[Curve]) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 1.25 + 1.15 * len(curves)), layout="constrained")
    top, *others = figure.subplots(1 + len(curves), sharex=True, height_ratios=[0.8] + [1] * len(curves))
    _draw_beam(top, beam)
    for axes, curve, color in zip(others, curves, DISTINCT, strict=False):
        _draw_curve(axes, beam, curve, color)
    others[-1].set_xlabel("Along the member, m")
    others[-1].spines["bottom"].set_visible(True)
    others[-1].tick_params(bottom=True)
    return figure


def _draw_beam(axes: "Axes", beam: Beam) -> None:
    L, spans = beam.L / 1e3, 2 if beam.support == TWO_SPAN else 1
    axes.plot([0, spans * L], [0, 0], color=INK, linewidth=3, solid_capstyle="butt")
    fixed = {CANTILEVER: [0], FIXED_ENDS: [0, 1], PROPPED: [0]}.get(beam.support, [])
    for end in range(1 if beam.support == CANTILEVER else spans + 1):
        if end in fixed:
            axes.plot([end * L] * 2, [-0.55, 0.55], color=INK, linewidth=5, solid_capstyle="butt")
        else:
            axes.plot(end * L, -0.3, marker="^", markersize=10, color=INK, markerfacecolor="white")

    def arrow(x: float, height: float, load: float, width: float) -> None:
        tip, tail = ((x, 0.06), (x, height))[:: 1 if load > 0 else -1]
        style = {"arrowstyle": "-|>", "color": MUTED, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", tip, tail, arrowprops=style)

    if beam.q:
        for x in np.linspace(0, spans * L, 21):
            arrow(x, 0.65, beam.q, 0.6)
        axes.plot([0, spans * L], [0.65, 0.65], color=MUTED, linewidth=0.6)
        axes.text(0.1 * L, 0.75, f"{significant(abs(beam.q))} kN/m", fontsize=SMALL_SIZE, va="bottom")
    for x in ([L] if beam.support == CANTILEVER else (np.arange(spans) + 0.5) * L) if beam.F else ():
        arrow(x, 1.5, beam.F, 1.6)
        axes.text(x, 1.15, f"{significant(abs(beam.F) / 1e3)} kN  ", fontsize=SMALL_SIZE, ha="right")
    axes.set_ylim(-0.7, 1.6)
    axes.set_axis_off()


def _draw_curve(axes: "Axes", beam: Beam, curve: Curve, color: str) -> None:
    x, values = _PLACES * beam.L / 1e3, curve.values
    if beam.support == TWO_SPAN:  # x = 0 is the middle support
        x = np.concatenate([x[-1] - x[::-1], x[-1] + x])
        values = np.concatenate([values[::-1] * (-1 if curve.is_odd else 1), values])
    axes.fill_between(x, values, color=color, alpha=0.15, linewidth=0)
    axes.plot([x[0], *x, x[-1]], [0, *values, 0], color=color, linewidth=1.3)
    axes.plot([x[0], x[-1]], [0, 0], color=INK, linewidth=0.7)
    size = np.abs(values).max()
    for sign in (1, -1):
        if (sign * values).max() > 1e-6 * size:
            at, is_below = np.argmax((sign * values).round(9)), (sign > 0) == curve.downward
            label = significant(values[at]).replace("-", "−")
            offset, side = (0, -3 if is_below else 3), "top" if is_below else "bottom"
            axes.annotate(
                label, (x[at], values[at]), offset, textcoords="offset points", ha="center", va=side
            )
    low, high = min(values.min(), 0), max(values.max(), 0)
    margin = 0.28 * (high - low) or 1.0
    axes.set_ylim(low - margin, high + margin)
    axes.yaxis.set_inverted(curve.downward)
    axes.set_ylabel(curve.title)
    axes.tick_params(left=False, labelleft=False, bottom=False)
    axes.spines[:].set_visible(False)
