"""Draws signature curves' minima with their mode shapes, for the chart and for one member."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from sweep.compute.member import Member
from sweep.compute.signature import Mode, Signature
from sweep.report.charts import look
from sweep.report.charts.canvas import dress, plain_ticks
from sweep.report.charts.heading import Entry
from sweep.report.display import significant

X_TITLE, Y_TITLE = "half-wavelength [mm]", r"critical stress $\sigma_\mathrm{cr}$ [MPa]"

_MARKERS = {"local": "o", "distortional": "D", "member": "s"}
_BAND = 0.36  # of the height, kept below the curves for the mode shapes
_SHAPE_WIDTH = 0.8  # inches
_AMPLITUDE = 0.16  # of the section's size


class Marked(NamedTuple):
    signature: Signature
    mode: Mode
    color: str


def subject(signature: Signature) -> str:
    if signature.case == "N":
        return "compression"
    side = signature.load[1].replace("-", "−") + ("z" if signature.case == "y" else "y")
    return f"bending about {signature.case}, with {side} compressed"


def _pen(kind: str, color: str) -> dict[str, object]:
    return {"marker": _MARKERS[kind], "markersize": 6, "linestyle": "none", "color": color, "mec": "white"}


def key_entries(marks: Sequence[Marked]) -> list[Entry]:
    kinds = {mark.mode.kind for mark in marks}
    return [(Line2D([], [], **_pen(kind, look.MUTED)), kind) for kind in _MARKERS if kind in kinds]  # type: ignore[arg-type]


def frame(axes: Sequence[Axes], marks: Sequence[Marked], fo: float | None) -> None:
    """Logarithmic axes that hold the marks and the proof stress, with room below for the shapes."""
    curves = np.concatenate([line.get_xydata() for ax in axes for line in ax.get_lines()])
    waves, stresses = curves[np.isfinite(curves[:, 1])].T
    if not len(stresses):  # a flat bar, bent about its own plane
        for ax in axes:
            ax.set_ylim(1, 10)
            ax.set_axis_off()
            ax.text(0.5, 0.5, "No wall is compressed on its midline", ha="center", transform=ax.transAxes)
        return
    shown = [mark.mode.stress for mark in marks] or [stresses.min()]
    high = 3 * max(max(shown), fo or 0)
    low = max(stresses.min(), min(shown) / 2) if marks else min(shown)
    low = min(low, fo or low) / 1.1
    for ax in axes:
        ax.set(xscale="log", yscale="log", xlim=(waves.min(), waves.max()))
        ax.set_ylim(low * (low / high) ** (_BAND / (1 - _BAND)), high)
        if fo:
            ax.axhline(fo, color=look.MUTED, linewidth=0.8, linestyle=look.DASHES[2], gid="guide")
            place = {"xycoords": ("axes fraction", "data"), "textcoords": "offset points"}
            ax.annotate(r"$f_\mathrm{o}$", (1, fo), (-3, 3), ha="right", size=look.TEXT_SIZE, **place)  # type: ignore[arg-type]


def draw_modes(ax: Axes, marks: Sequence[Marked]) -> None:
    """Mark each mode on its curve, and draw as many shapes as fit. Call it once the figure is laid out."""
    # A mode that a lower one hides has no shape to show. A hidden distortional one still counts.
    visible = [mark for mark in marks if mark.signature.is_lowest(mark.mode)]
    for _, mode, color in (mark for mark in marks if mark in visible or mark.mode.kind == "distortional"):
        ax.plot(mode.half_wave, mode.stress, **_pen(mode.kind, color), label=mode.kind, gid="mode", zorder=5)  # type: ignore[arg-type]
    _clear_band(ax)
    width = min(_SHAPE_WIDTH * ax.figure.dpi / ax.get_window_extent().width, 1.0)
    drawn = sorted(_chosen(visible, int(1 / width)), key=lambda mark: mark.mode.half_wave)
    to_axes = ax.transData + ax.transAxes.inverted()
    wanted = [to_axes.transform(mark.mode[1:])[0] for mark in drawn]
    for mark, centre in zip(drawn, _spread(wanted, width), strict=True):
        _draw_shape(ax, mark, centre, width)


def _clear_band(ax: Axes) -> None:
    """The curves, the grid and the scale end above the shapes."""
    band = Rectangle((0.002, 0.004), 1, _BAND - 0.03, transform=ax.transAxes, color="white", zorder=3.5)
    ax.add_artist(band).set(clip_on=False, in_layout=False, linewidth=0)
    low, high = ax.get_ylim()
    floor = low * (high / low) ** (_BAND - 0.03)
    for is_minor in (False, True):
        ticks = ax.get_yticks(minor=is_minor)
        ax.set_yticks(ticks[(ticks >= floor) & (ticks <= high)], minor=is_minor)


def _chosen(marks: Sequence[Marked], most: int) -> list[Marked]:
    """Where there are too many, the first of each other kind and an even choice of the commonest."""
    if len(marks) <= most:
        return list(marks)
    kinds = {mark.mode.kind for mark in marks}
    main = next(kind for kind in ("distortional", "local", "member") if kind in kinds)
    others = list({mark.mode.kind: mark for mark in marks if mark.mode.kind != main}.values())
    many = [mark for mark in marks if mark.mode.kind == main]
    picks = np.linspace(0, len(many) - 1, min(len(many), max(most - len(others), 1))).round()
    return [*(many[int(pick)] for pick in picks), *others][:most]


def _spread(places: Sequence[float], width: float) -> list[float]:
    """Rising places from 0 to 1, moved as little as keeps them a width apart."""
    steps = width * np.arange(len(places))
    slack = np.asarray(places) - steps
    even = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    return list(np.clip(even, width / 2, 1 - width * (len(places) - 0.5)) + steps)


def _draw_shape(ax: Axes, mark: Marked, centre: float, width: float) -> None:
    signature, mode, color = mark
    points, moves = signature.shape(mode)
    moved = points + _AMPLITUDE * np.ptp(points, axis=(0, 1)).max() * moves
    text_height = 2.9 * look.SMALL_SIZE / 72 * ax.figure.dpi / ax.get_window_extent().height
    top = _BAND - 0.03
    inset = ax.inset_axes((centre - 0.46 * width, text_height, 0.92 * width, max(top - text_height, 0.05)))
    inset.add_collection(LineCollection(list(points), colors=look.RULE, linewidths=0.7))
    inset.add_collection(LineCollection(list(moved), colors=color, linewidths=1.4, capstyle="round"))
    inset.autoscale_view()
    inset.set(aspect="equal", xticks=[], yticks=[], gid="mode shape", in_layout=False)
    inset.spines[:].set_visible(False)
    leader = {"arrowstyle": "-", "color": color, "linewidth": 0.5, "shrinkA": 1, "shrinkB": 4}
    ax.annotate("", mode[1:], (centre, top), textcoords="axes fraction", arrowprops=leader, zorder=4)
    words = f"{significant(mode.stress, 3)} MPa\n{significant(mode.half_wave, 3)} mm"
    pen = {"size": look.SMALL_SIZE, "color": look.darker(color), "zorder": 4}
    ax.text(centre, 0.015, words, transform=ax.transAxes, ha="center", va="bottom", **pen)  # type: ignore[arg-type]


def signature_figure(member: Member, case: str, title: str = "") -> Figure:
    """One member's curve, 7 inches wide. Call it with the charts' own settings in force."""
    signature, color = Signature(member, case), look.DISTINCT[0]
    figure = Figure(figsize=(7.0, 3.5 + 0.3 * bool(title)), dpi=100, layout="constrained", facecolor="white")
    FigureCanvasAgg(figure)
    ax, half_waves = figure.subplots(), signature.half_waves()
    dress(ax)
    ax.plot(half_waves, signature.stresses(half_waves), color=color, linewidth=look.LINE_WIDTH, gid="curve")
    marks = [Marked(signature, mode, color) for mode in signature.modes()]
    frame([ax], marks, member.working.get("fo"))
    ax.set(xlabel=X_TITLE, ylabel=Y_TITLE)
    if title:
        ax.set_title(f"{title} in {subject(signature)}", loc="left", size=look.TEXT_SIZE + 1, weight="bold")
    for axis in (ax.xaxis, ax.yaxis):
        plain_ticks(axis)
    if marks:
        ax.legend(*zip(*key_entries(marks), strict=True), loc="upper center", ncols=3, edgecolor=look.GRID)
    figure.draw_without_rendering()
    figure.set_layout_engine("none")
    draw_modes(ax, marks)
    return figure
