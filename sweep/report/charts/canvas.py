"""The frame of a chart: its panels, and the names and scales of their axes."""

import math
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from sweep.errors import InputWarning
from sweep.registry import COLUMNS, Column
from sweep.report.charts import layers, look
from sweep.report.charts.heading import head_axes, head_figure
from sweep.report.charts.request import MAX_TITLE_LENGTH, Request
from sweep.report.display import axis_label, display_unit, heading, literal, significant, symbol
from sweep.report.governing import is_governing, mark_words
from sweep.report.slicing.conditions import conditions
from sweep.report.slicing.load_cases import warn_of_cases
from sweep.report.slicing.rows import taken
from sweep.report.slicing.space import Array, Rows

# In inches. One panel fits the text width of an A4 page at about full size.
_WIDTH, _HEIGHT = 7.2, 4.1
_PANEL_WIDTH, _PANEL_HEIGHT, _LEGEND_WIDTH = 2.9, 2.6, 1.4
_LONGEST_LABEL = 32
_LABELS = {
    "mode": "governing mode",
    "class_N": "class in compression",
    "class_y": "class about y",
    "class_z": "class about z",
}
_SHORT_MEANINGS = {
    "L": "length",
    "mass": "mass",
    "U": "utilisation",
    "load_factor": "load factor",
    "governing": "governing check",
    "N_c_Rd": "compression resistance",
    "N_t_Rd": "tension resistance",
    "My_Rd": "bending resistance",
    "Mz_Rd": "bending resistance",
    "My_Ed": "moment",
    "v_flange": "lateral deflection",
    "sigma_web": "transverse stress",
    "t": "wall thickness",
}


class Canvas:
    """Draw on `axes`, add to `key`, then call `finish`. With the user's `ax`, only that is touched."""

    def __init__(self, request: Request, ax: Axes | None, panel_values: Array | None = None) -> None:
        self.request, self.space, self.owns_figure = (
            request,
            request.space,
            ax is None or request.heads_figure,
        )
        self.panel_values = [math.nan]
        if request.panel and panel_values is not None:
            self.panel_values = list(self.space.ordered(request.panel, panel_values))
            request.check_count("panel", len(self.panel_values))
        count = len(self.panel_values)
        self._across = count if count <= 3 else 2 if count == 4 else max(3, math.ceil(math.sqrt(count)))
        self.earlier = [] if ax is None else layers.layers_on(ax)
        self.layer = layers.Layer(
            request.axis_columns,
            name=literal(request.name),
            source=literal(request.source),
            point_sets=len(request.points),
            own_title=literal(request.title and request.full_title("")),
            study_title=literal(self.space.study.title[:MAX_TITLE_LENGTH]),
        )
        self.key = self.layer.key
        if ax is None:
            self.figure, self.axes = new_figure(count, self._across)
        elif count > 1:
            raise request.error(f"one ax cannot hold {count} panels; fix {request.panel} with at")
        else:
            self.figure, self.axes = ax.figure.figure, [ax]
            if self.earlier:
                self._follow(self.earlier[-1])
        for each, value in zip(self.axes, self.panel_values, strict=True):
            dress(each)
            if request.panel:
                each.set_title(
                    self.equation(request.panel, value), size=look.TEXT_SIZE, color=look.INK, pad=4
                )

    def panels(self, rows: Rows) -> Iterator[tuple[Axes, Rows]]:
        for ax, value in zip(self.axes, self.panel_values, strict=True):
            yield ax, taken(rows, rows[self.request.panel] == value) if self.request.panel else rows

    def shown(self, name: str, values: Any) -> Array:
        """Numbers in their display unit."""
        return np.asarray(np.divide(values, display_unit(self.space.columns[name]).size), float)

    def list_labels(self, values: Array) -> None:
        """If x is no number, gives each of its values a place: 0, 1, 2 and so on."""
        if not self.space.is_number(x := self.request.x):
            own = [self.space.text(x, value) for value in self.space.ordered(x, values)]
            self.layer.ticks = list(dict.fromkeys([*(self.earlier[-1].ticks if self.earlier else ()), *own]))

    def across(self, values: Array) -> Array:
        return self.places(self.space.columns[self.request.x], values)

    def places(self, column: Column, values: Array) -> Array:
        """Where values stand on an axis; NaN for a label that is not on it."""
        if column.kind in ("number", "integer"):
            return values / display_unit(column).size
        places = {text: place for place, text in enumerate(self.layer.ticks)}
        distinct, which = np.unique(values, return_inverse=True)
        return np.array([places.get(self.space.text(column.name, each), np.nan) for each in distinct])[which]

    def words(self, name: str, value: float, *, unit: bool = False) -> str:
        is_check = is_governing(self.space, name) and not math.isnan(value)
        return _fitted(
            mark_words(self.space, name, value) if is_check else self.space.text(name, value, unit=unit)
        )

    def equation(self, name: str, value: float) -> str:
        words = self.words(name, value, unit=True)
        return words if name == "alloy" else f"{symbol(self.space.columns[name])} = {words}"

    def label(self, name: str) -> str:
        if is_governing(self.space, name):
            return "governing check"
        return _LABELS.get(name) or axis_label(self.space.columns[name])

    def meaning(self, name: str) -> str:
        """A few words for a title; of the user's own, its title or its name."""
        column = self.space.columns[name]
        if name not in COLUMNS or column.meaning != COLUMNS[name].meaning:
            return column.title or name
        study = self.space.study
        words = _SHORT_MEANINGS.get(name) or re.split("[,;]| \\(", column.meaning)[0]
        if name == "L" and any(
            name in study.declared and name in self.space.inputs for name in ("q_Ed", "F_Ed")
        ):
            words = "span"
        return f"{study.solve.word} {words}" if study.solve and study.solve.name == name else words

    def axis_title(self, name: str) -> str:
        """Symbol and unit, after the meaning where there is room for it."""
        words = self.meaning(name)
        has_room = len(self.axes) <= 2 and self.owns_figure and len(words) <= _LONGEST_LABEL
        return (
            f"{words} {self.label(name)}"
            if has_room and self.space.columns[name].symbol and name in COLUMNS
            else self.label(name)
        )

    def usual_places(self, name: str, values: Iterable[float]) -> list[int]:
        """Which marker or shade each value gets. A mode or a class has the same one in every chart."""
        if self.has_usual_places(name):
            return [int(value) - (name != "mode") for value in values]
        return [place for place, _ in enumerate(values)]

    def has_usual_places(self, name: str) -> bool:
        return self.space.is_class(name) or name == "mode"

    def name_axes(self, x: str, y: str) -> None:
        """Label the outer axes, and set the scales."""
        self.layer.axis_titles = x, y
        if self.earlier:
            x, y = (self._shared_title(which) for which in range(2))
        if self.layer.ticks:
            self._write_ticks("x", list(map(_fitted, self.layer.ticks)))
            self.axes[0].set_xlim(-0.5, len(self.layer.ticks) - 0.5)
        for number, ax in enumerate(self.axes):
            if "x" in self.request.log:
                ax.set_xscale("log", nonpositive="mask")
            if "y" in self.request.log:
                ax.set_yscale("log", nonpositive="mask")
            if number + self._across >= len(self.axes):
                ax.set_xlabel(x, size=look.TEXT_SIZE + 0.5, color=look.INK)
                ax.tick_params(labelbottom=True)
            if number % self._across == 0:
                ax.set_ylabel(y, size=look.TEXT_SIZE + 0.5, color=look.INK)

    def name_ticks(self, which: str, name: str, values: Array) -> None:
        """For an axis on which labels stand at 0, 1, 2 and so on."""
        self._write_ticks(which, [self.words(name, value) for value in values])

    def _write_ticks(self, which: str, labels: Sequence[str]) -> None:
        step = math.ceil(len(labels) / (30 / self._across))
        texts = labels[::step]
        is_crowded = which == "x" and len(texts) * (max(map(len, texts)) + 2) > 70 / self._across
        slant: dict[str, Any] = (
            {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
        )
        for ax in self.axes:
            getattr(ax, f"{which}axis").set_ticks(range(0, len(labels), step), texts, **slant)

    def add_colorbar(self, colors: ScalarMappable, label: str, **options: Any) -> Colorbar:
        rows = math.ceil(len(self.axes) / self._across)
        bar = self.figure.colorbar(
            colors, ax=self.axes, aspect=28, pad=0.02, shrink=min(1, 1.5 / rows), **options
        )
        bar.set_label(label, size=look.TEXT_SIZE + 0.5, color=look.INK)
        bar.ax.tick_params(labelsize=look.SMALL_SIZE, color=look.RULE, labelcolor=look.INK, width=0.6)
        bar.ax.spines[:].set(linewidth=0.6, edgecolor=look.RULE)
        return bar

    def finish(self, subject: str, notes: Sequence[str] = (), shown: Sequence[str] | None = None) -> None:
        """Write the heading and the legend, and lay the figure out. `subject` is the usual title."""
        request = self.request
        for ax in self.axes:
            for axis in (ax.xaxis, ax.yaxis):
                plain_ticks(axis)
        dividing = [*request.family, request.x, *[request.y] * (request.kind == "map")]
        if request.kind == "scatter":  # its dots do not claim to be all the rows of a case
            dividing = []
        warn_of_cases(request.part, dividing)
        groups = conditions(
            request.part, request.plotted if shown is None else shown, symbol, literal, dividing
        )
        layer = self.layer
        layer.title, layer.subject, layer.groups = (
            literal(request.full_title(subject)),
            literal(subject),
            [*groups, notes],
        )
        words = layers.together([*self.earlier, layer])
        if self.owns_figure:
            head_figure(self.figure, *words)
        else:
            layer.heading = head_axes(self.axes[0], *words)
            layers.keep(self.axes[0], [*self.earlier, layer])

    def _follow(self, last: layers.Layer) -> None:
        """Take the units of the chart that is on the axes already."""
        for letter, theirs, ours in zip("xy", last.axis_columns, self.request.axis_columns, strict=True):
            unit = display_unit(theirs).name
            is_comparable = theirs.unit == ours.unit and (theirs.kind == "choice") == (ours.kind == "choice")
            if not is_comparable or (not ours.unit and unit != display_unit(ours).name):
                message = f"the {letter} axis shows {heading(theirs)} already, and now {heading(ours)} too"
                warnings.warn(f"{message}; use other axes, such as ax.twinx()", InputWarning, stacklevel=2)
            elif unit != display_unit(ours).name:
                self.space.columns = self.space.columns | {ours.name: ours._replace(shown_in=unit)}
        self.layer.axis_columns = self.request.axis_columns
        ax = self.axes[0]
        self.request.log += "".join(letter for letter in "xy" if getattr(ax, f"get_{letter}scale")() == "log")
        layers.make_room(ax, last)

    def _shared_title(self, which: int) -> str:
        columns = {
            each.axis_columns[which].name: each.axis_columns[which] for each in (*self.earlier, self.layer)
        }
        *others, last = columns.values()
        return (
            ", ".join([*map(symbol, others), axis_label(last)]) if others else self.layer.axis_titles[which]
        )


def new_figure(count: int = 1, across: int = 1) -> tuple[Figure, list[Axes]]:
    down = math.ceil(count / across)
    width = max(_WIDTH, across * _PANEL_WIDTH + _LEGEND_WIDTH)
    height = _HEIGHT if count == 1 else down * _PANEL_HEIGHT + 0.6 + 0.6 * (count == 2)
    figure = look.ThreadSafeFigure(figsize=(width, height), dpi=100, layout="constrained", facecolor="white")
    FigureCanvasAgg(figure)
    axes = list(figure.subplots(down, across, sharex=True, sharey=True, squeeze=False).flat)
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def _fitted(text: str) -> str:
    return literal(text if len(text) <= _LONGEST_LABEL + 4 else f"{text[:15]}…{text[16 - _LONGEST_LABEL :]}")


def dress(ax: Axes) -> None:
    ax.grid(True, color=look.GRID, linewidth=0.6)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set(color=look.RULE, linewidth=0.8)
    ax.tick_params(
        which="both", labelsize=look.TEXT_SIZE - 0.5, color=look.RULE, labelcolor=look.INK, width=0.6
    )


def plain_ticks(axis: Axis, force: bool = False) -> None:
    """Numbers written out, never as an offset in a corner; on a log scale, at 1, 2 and 5."""
    if not force and not axis.isDefault_majfmt:
        return
    if axis.get_scale() == "log" and (force or axis.isDefault_majloc):
        low, high = sorted(axis.get_view_interval())
        decades = math.log10(high / low)
        steps = (1.0,) if decades > 3.5 else (1.0, 2.0, 5.0)
        axis.set_major_locator(
            LogLocator(subs=steps) if decades > 0.8 else MaxNLocator("auto", steps=[1, 2, 5, 10])
        )
    elif axis.isDefault_majloc:
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    axis.set_minor_formatter(NullFormatter())
    axis.set_major_formatter(FuncFormatter(_tick_text))


def _tick_text(value: float, _: int | None) -> str:
    return significant(round(value, 12), 10, zeros=False).replace("-", "−")
