"""Draws a user's own points over a chart, each in the panel and the colour of its curve."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from sweep.errors import InputWarning
from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.lettering import Room
from sweep.report.charts.points import Points
from sweep.report.display import display_unit, literal
from sweep.report.slicing.space import Array
from sweep.report.wording import counted

_SHAPES = (("*", 10.0), ("X", 7.0), ("P", 7.0), ("p", 7.0), ("d", 6.5), ("<", 6.5), (">", 6.5), ("h", 7.0))
_FAR_OFF = 50  # times the size of what the chart shows
_MOST_LABELLED, _CROWD = 100, 300


class Overlay:
    """Make it after the chart's own data are drawn, and before the axes are framed."""

    def __init__(self, canvas: Canvas, color_of: Callable[[float], str | None] = lambda _: None) -> None:
        self._canvas, self._color_of = canvas, color_of
        self._labels: dict[Axes, list[tuple[Line2D, Array, str]]] = {ax: [] for ax in canvas.axes}
        self.notes: list[str] = []
        reach = np.max([np.abs(ax.dataLim.get_points()).max(axis=0) for ax in canvas.axes], axis=0)
        first = sum(layer.point_sets for layer in canvas.earlier)
        entries = [
            self._draw(each, number, reach) for number, each in enumerate(canvas.request.points, first)
        ]
        canvas.key.add("", entries)

    def letter(self, ax: Axes, room: Room) -> None:
        for line, point, text in self._labels[ax][:_MOST_LABELLED]:
            _ = room.label_point(line, point, text) or room.call_out(line, point, text)

    def _draw(self, points: Points, number: int, reach: Array) -> tuple[Line2D, str]:
        canvas, request = self._canvas, self._canvas.request
        xy = np.column_stack([canvas.places(each, points.rows[each.name]) for each in request.axis_columns])
        self._warn_if_far_off(points, xy, reach)
        keep = np.isfinite(xy).all(axis=1) & (xy[:, ["x" in request.log, "y" in request.log]] > 0).all(axis=1)
        for name in request.part.at.keys() & points.rows.keys():
            keep &= request.part.at[name].holds(points.rows[name])
        nothing = np.full(len(xy), np.nan)
        # Over several runs, a colour would claim them for one.
        own = nothing if canvas.earlier else points.rows.get(request.color, nothing)
        values, which = np.unique(own, return_inverse=True)
        colors = np.array([self._color_of(value) or look.INK for value in values])[which]
        shape, size = _SHAPES[number % len(_SHAPES)]
        style: dict[str, Any] = {"linestyle": "none", "marker": shape, "markeredgecolor": "white"}
        style |= {"markersize": size if len(xy) < _CROWD else size / 2, "markeredgewidth": 0.5}
        drawn = np.zeros(len(xy), bool)
        for ax, value in zip(canvas.axes, canvas.panel_values, strict=True):
            here = (
                keep & _is_near(points.rows[request.panel], value) if request.panel in points.rows else keep
            )
            drawn |= here
            for color in dict.fromkeys(colors[here].tolist()):
                chosen = np.flatnonzero(here & (colors == color))
                (line,) = ax.plot(*xy[chosen].T, **style, color=color, gid="points", zorder=5)
                texts = ((index, points.labels[index]) for index in chosen if points.labels)
                self._labels[ax] += [(line, xy[index], literal(text[:40])) for index, text in texts if text]
        if not drawn.any():
            raise request.error(f"points: none of {points.title} has the values that the chart shows")
        if left_out := int((~drawn).sum()) + points.blank:
            total = counted(len(xy) + points.blank, "point")
            self.notes.append(literal(f"{points.title}: {left_out:,} of {total} left out"))
        return Line2D([], [], **style, color=look.INK), literal(points.title[:60])

    def _warn_if_far_off(self, points: Points, xy: Array, reach: Array) -> None:
        request = self._canvas.request
        for column, size, usual in zip(request.axis_columns, np.abs(xy).max(axis=0), reach, strict=True):
            unit = display_unit(column)
            if column.name in points.bare and size > 0 and not usual / _FAR_OFF < size < usual * _FAR_OFF:
                warnings.warn(
                    f"{request.part.place}: points: {column.name} has no unit, so it is read in "
                    f"{column.unit}, and lies far from the chart; give the unit in the header, "
                    f"as in {column.name} [{unit.name}]",
                    InputWarning,
                    stacklevel=2,
                )


def _is_near(values: Array, value: float) -> Any:
    return np.isclose(values, value, rtol=1e-6, atol=0)
