"""Markers along a curve, whose shape tells the governing mode, the class or any other label."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.lettering import Room
from sweep.report.governing import is_governing, mark_words
from sweep.report.slicing.space import Array, Rows, Space

FEW_POINTS = 12  # so few that a line between them is a guess, and the points are shown
_APART, _CLEAR = 44.0, 7.0  # points: between markers of one kind, and between any two


def marker(index: int, color: Any) -> dict[str, Any]:
    shape = look.MARKERS[index]
    size = {"s": 3.4, "D": 3.4, "o": 4.2}.get(shape, 5.0)
    face = color if index % 2 else "white"
    edge = {"color": color, "markeredgecolor": color, "markeredgewidth": 0.9}
    return {"linestyle": "none", "marker": shape, "markersize": size, "markerfacecolor": face, **edge}


class Marks:
    def __init__(self, canvas: Canvas, name: str, rows: Rows) -> None:
        self.canvas, self.name = canvas, name
        values = list(canvas.space.ordered(name, rows[name])) if name else []
        if len(values) > len(look.MARKERS):
            raise canvas.request.error(
                f"too many marks: {name} has {len(values):,} values; the limit is {len(look.MARKERS)}"
            )
        places = canvas.usual_places(name, values) if name else []
        self._placed: dict[Axes, list[Array]] = {ax: [] for ax in canvas.axes}
        self.shapes = dict(zip(values, places, strict=True))

    def add_key(self) -> None:
        canvas, name = self.canvas, self.name
        words = partial(mark_words, canvas.space, name) if name == "mode" else partial(canvas.words, name)
        entries = [
            (Line2D([], [], **marker(shape, look.MUTED)), words(value))
            for value, shape in self.shapes.items()
        ]
        canvas.key.add(canvas.label(name) if name else "", entries, not canvas.has_usual_places(name))

    def draw(self, room: Room, line: Line2D, member: Rows) -> None:
        """At the first and last point of each stretch, and at intervals between."""
        if not self.name:
            return
        xy, values = np.asarray(line.get_xydata()), member[self.name]
        chosen = np.arange(len(values)) if line.get_linestyle() == "None" else self._spaced(room, xy, values)
        for value, shape in self.shapes.items():
            x, y = xy[chosen[values[chosen] == value]].T
            if len(x):
                is_check = is_governing(self.canvas.space, self.name)
                gid = f"mark {(mark_words if is_check else Space.text)(self.canvas.space, self.name, value)}"
                style: dict[str, Any] = marker(shape, line.get_color()) | {
                    "rasterized": line.get_rasterized(),
                    "clip_on": False,
                }
                room.ax.plot(x, y, **style, gid=gid, zorder=4, scalex=False, scaley=False)

    def _spaced(self, room: Room, xy: Any, values: Any) -> Any:
        points = room.points(xy)
        there = np.flatnonzero(np.isfinite(points).all(axis=1) & ~np.isnan(values)).tolist()
        if len(values) <= FEW_POINTS:  # a bare dot would look like one more kind of marker
            return np.array([index for index in there if not room.is_lettered(points[index], 2.0)], np.intp)
        chosen: list[int] = []
        others = np.reshape(self._placed[room.ax], (-1, 2))
        for index, following in zip(there, [*there[1:], None], strict=False):
            distance = np.hypot(*(points[index] - points[chosen[-1]])) if chosen else np.inf
            starts = not chosen or values[index] != values[chosen[-1]]
            ends = following is None or values[following] != values[index]
            is_due = starts or (
                distance > (_APART / 2 if ends else _APART)
                and not (np.abs(others - points[index]).max(axis=1) < _CLEAR).any()
            )
            if is_due and not room.is_lettered(points[index], 3.0):
                if distance < _CLEAR and len(chosen) > 1 and values[chosen[-1]] == values[chosen[-2]]:
                    chosen.pop()
                chosen.append(index)
        self._placed[room.ax] += list(points[chosen])
        return np.array(chosen, np.intp)
