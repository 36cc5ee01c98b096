"""The colour and dashes of each line in a family, and the key to them."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_hex
from matplotlib.lines import Line2D

from sweep.compute.ranking import number_groups
from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.lettering import Room
from sweep.report.charts.request import MAX_COLORS
from sweep.report.slicing.rows import taken
from sweep.report.slicing.slice import places_in
from sweep.report.slicing.space import Array, Rows

_MOST_IN_A_KEY = 16  # more numbers than this get a colour bar
_MOST_LABELS_IN_A_KEY = 40
_MOST_LETTERED = 24  # lines in a panel that carry their own label


class Family:
    def __init__(self, canvas: Canvas, rows: Rows, is_joined: bool = True, shapes: bool = True) -> None:
        """Points that are not joined differ in shape, in the place of dashes, if the `shapes` are free."""
        self._is_joined, self._shapes = is_joined, shapes
        self.canvas, self.color, self.style = canvas, canvas.request.color, canvas.request.style
        self.names = [name for name in dict.fromkeys((self.color, self.style)) if name]
        self.values = {name: canvas.space.ordered(name, rows[name]) for name in self.names}
        is_ordered = bool(self.color) and canvas.space.is_number(self.color)
        for role, name in (("color", self.color), ("style", self.style)):
            if name and not (role == "color" and is_ordered and canvas.request.kind == "scatter"):
                canvas.request.check_count(role, len(self.values[name]))
        count = len(self.values[self.color]) if self.color else 1
        if not is_ordered and count > _MOST_LABELS_IN_A_KEY:
            raise canvas.request.error(
                f"too many colours: {self.color} has {count:,} values; "
                f"the limit for labels is {_MOST_LABELS_IN_A_KEY}"
            )
        self._layer = len(canvas.earlier)
        self._bar: ScalarMappable | None = None
        if is_ordered and count > _MOST_IN_A_KEY:
            shown = canvas.shown(self.color, self.values[self.color])
            self._bar = ScalarMappable(Normalize(shown[0], shown[-1]), look.ramp(self._layer))
        taken_colors = {color for layer in canvas.earlier for color in layer.colors}
        canvas.layer.colors = [] if self._bar else look.colors(count, is_ordered, self._layer, taken_colors)
        # Labels have no order for the shades of grey to follow, so their lines are dashed as well.
        self._dashes_by = self.style or ("" if is_ordered else self.color)
        # A number of one or two figures is easier to see on a line with its unit.
        self._letters_unit = all(
            len(canvas.words(name, value, unit=True)) <= 5
            for name in self.names[:1]
            for value in self.values[name][:MAX_COLORS]
        )
        self.lines: dict[Axes, list[tuple[Line2D, str]]] = {ax: [] for ax in canvas.axes}

    @property
    def has_bar(self) -> bool:
        return self._bar is not None

    def shades(self, values: Array) -> Any:
        """From the colour bar."""
        assert self._bar is not None
        return self._bar.to_rgba(self.canvas.shown(self.color, values))

    def color_of(self, value: float) -> str | None:
        """Of the lines with this value of `color`, if there are any."""
        found = np.flatnonzero(np.isclose(self.values.get(self.color, []), value, rtol=1e-6, atol=0))
        return self._color_at(int(found[0])) if len(found) else None

    def _color_at(self, place: int) -> str:
        if self._bar is None:
            return self.canvas.layer.colors[place]
        return to_hex(tuple(self.shades(self.values[self.color][place : place + 1])[0]))

    def members(self, rows: Rows) -> Iterator[Rows]:
        """The rows of each line, in the order of the key."""
        rows = taken(rows, ~np.isnan(sum((rows[name] for name in self.names), np.zeros(len(rows["row"])))))
        places = [places_in(self.values[name], rows[name]).astype(float) for name in self.names]
        group = number_groups(places, len(rows["row"]))
        order = np.argsort(group, kind="stable")
        for which in np.split(order, np.flatnonzero(np.diff(group[order])) + 1):
            if len(which):
                yield taken(rows, which)

    def pen(self, member: Rows) -> dict[str, Any]:
        color, dashes = (
            int(places_in(self.values[name], member[name][:1])[0]) if name else 0
            for name in (self.color, self._dashes_by)
        )
        dashes += self._layer * (not self.style)
        if not self._is_joined:
            shape = look.MARKERS[dashes % len(look.MARKERS) if self._shapes else 0]
            return {"color": self._color_at(color), "linestyle": "none", "marker": shape, "markersize": 4.5}
        width = look.LINE_WIDTH if self._bar is None else 1.0
        return {
            "color": self._color_at(color),
            "linestyle": look.DASHES[dashes % len(look.DASHES)],
            "linewidth": width,
        }

    def draw(self, ax: Axes, x: Any, y: Any, member: Rows, **options: Any) -> Line2D:
        label = ", ".join(self.canvas.equation(name, member[name][0]) for name in self.names)
        (line,) = ax.plot(x, y, **(self.pen(member) | options), label=label, gid="curve", zorder=3)
        name = self.color or self.style
        words = self.canvas.words(name, member[name][0], unit=self._letters_unit) if name else ""
        self.lines[ax].append((line, words))
        return line

    def add_key(self) -> None:
        canvas = self.canvas
        if not self.names or self._bar is not None:
            first = {name: values[:1] for name, values in self.values.items()}
            canvas.layer.sample = Line2D([], [], **self.pen(first))
        if self._bar is not None:
            canvas.add_colorbar(self._bar, canvas.label(self.color))
        for name in self.names:
            if name == self.color and self._bar is not None:
                continue
            entries = []
            for value in self.values[name]:
                member = {each: self.values[each][:1] for each in self.names} | {name: np.array([value])}
                pen: dict[str, Any] = self.pen(member) | ({} if name == self.color else {"color": look.MUTED})
                entries.append((Line2D([], [], **pen), canvas.words(name, value)))
            canvas.key.add(canvas.label(name), entries, is_own=True)

    def letter(self, ax: Axes, room: Room) -> None:
        lines = self.lines[ax]
        if 1 < len(lines) <= _MOST_LETTERED and not self._layer:
            for line, words in lines:
                if line.get_linestyle() != "None":
                    room.label_line(line, words, str(line.get_color()))
