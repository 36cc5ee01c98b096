"""What several kinds of chart add to their data: limits, the Euler curve and labels at points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.lettering import AROUND, Room
from sweep.report.slicing.space import Rows

_NEAR_LIMIT, _ABOVE_LIMIT = 0.5, 1.1
_MOST_LABELLED = 300  # points of one line
_ALL_LABELLED = 12  # so few points that each gets its label, if need be on a longer leader


def frame_from_zero(canvas: Canvas, which: str) -> None:
    """Start a linear axis at zero, unless that would leave much of it empty."""
    for letter in set(which) - set(canvas.request.log):
        spans = np.array([getattr(ax.dataLim, f"interval{letter}") for ax in canvas.axes])
        low, high = spans[:, 0].min(), spans[:, 1].max()
        if 0 <= low <= (0.25 if letter == "x" else 0.6) * high and 0 < high < np.inf:
            getattr(canvas.axes[0], f"set_{letter}lim")(0, high * (1.025 if letter == "x" else 1.06))


def draw_euler(canvas: Canvas) -> None:
    """χ = 1/λ², up to the squash load."""
    left, right = canvas.axes[0].get_xlim()
    low = canvas.axes[0].get_ylim()[0] if "y" in canvas.request.log else 0.0
    right = max(right, 1.25)
    slenderness = np.concatenate([[min(left, 1.0)], np.geomspace(1, right, 200)])
    pen: dict[str, Any] = {"color": look.RULE, "linewidth": 1.0, "linestyle": (0, (6, 2.5))}
    for ax in canvas.axes:
        (line,) = ax.plot(slenderness, 1 / np.maximum(slenderness, 1) ** 2, label="Euler", gid="euler", **pen)
        ax.set(xlim=(left, right), ylim=(low, 1.06))
    canvas.key.add("", [(line, r"Euler, $1/\bar\lambda^2$")])


def draw_limit(canvas: Canvas) -> None:
    """Shade what lies above 1, and fails."""
    low, high = canvas.axes[0].get_ylim()
    if canvas.space.study.where and "y" not in canvas.request.log and _NEAR_LIMIT < high < _ABOVE_LIMIT:
        low, high = 0.0, _ABOVE_LIMIT  # of members that pass, what matters is how much they have to spare
    if low < 1 < high:
        for ax in canvas.axes:
            band = ax.axhspan(1, high, facecolor=look.FAILING[0], linewidth=0, zorder=0, gid="limit")
            ax.plot(
                ax.get_xlim(),
                [1, 1],
                color=look.FAILING[-1],
                linewidth=0.9,
                zorder=2,
                scalex=False,
                gid="limit line",
            )
            ax.set_ylim(low, high)
        canvas.key.add("", [(band, "fails")])


def label_note(canvas: Canvas) -> list[str]:
    names = canvas.request.label
    return [f"labels: {' × '.join(map(canvas.label, names))}"] if names else []


def label_points(
    canvas: Canvas, room: Room, line: Line2D, member: Rows, sides: Sequence[tuple[int, int]] = AROUND
) -> None:
    """The request's `label` beside each point at which it changes, as far as there is room."""
    names, previous = canvas.request.label, ""
    if not names:
        return
    points = np.asarray(line.get_xydata())
    for index in np.unique(np.linspace(0, len(points) - 1, _MOST_LABELLED).astype(int)).tolist():
        words = "×".join(canvas.words(name, member[name][index]) for name in names)
        is_new = words != previous and np.isfinite(room.points(points[index])).all()
        if is_new and room.label_point(line, points[index], words, sides):
            previous = words
        elif is_new and (len(points) <= _ALL_LABELLED or index == len(points) - 1):
            # The last point often lies in a corner, where no side is free.
            previous = words if room.call_out(line, points[index], words) else previous
