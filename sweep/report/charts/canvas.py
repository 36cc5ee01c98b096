"""The frame of a chart: its title and conditions, its panels, their axes and the legend."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from matplotlib.transforms import ScaledTranslation

from sweep.report.charts import look
from sweep.report.charts.lettering import wrapped
from sweep.report.charts.request import MAX_TITLE_LENGTH, Request
from sweep.report.display import axis_label, display_unit, literal, significant, symbol
from sweep.report.slicing.conditions import conditions
from sweep.report.slicing.rows import taken
from sweep.report.slicing.space import Array, Rows

Entries = list[tuple[Artist, str]]

# In inches. One panel fits the text width of an A4 page at about full size.
_WIDTH, _HEIGHT, _MARGIN = 7.2, 4.1, 0.12
_PANEL_WIDTH, _PANEL_HEIGHT, _LEGEND_WIDTH = 2.9, 2.6, 1.4
_LEADING = 1.5 / 72  # for each point of type size
_LONGEST_LABEL = 32


class Canvas:
    """Draw on `axes`, add to the legend, then call `finish`. With the user's `ax`, only that is touched."""

    def __init__(self, request: Request, ax: Axes | None, panel_values: Array | None = None) -> None:
        self.request, self.space, self.owns_figure = request, request.space, ax is None
        self.panel_values = [math.nan]
        if request.panel and panel_values is not None:
            self.panel_values = list(self.space.ordered(request.panel, panel_values))
            request.check_count("panel", len(self.panel_values))
        count = len(self.panel_values)
        self._across = count if count <= 3 else 2 if count == 4 else max(3, math.ceil(math.sqrt(count)))
        self._entries: Entries = []
        self._headings: list[int] = []
        if ax is None:
            self.figure, self.axes = self._new_figure(count)
        elif count > 1:
            raise request.error(f"one ax cannot hold {count} panels; fix {request.panel} with at")
        else:
            self.figure, self.axes = ax.figure.figure, [ax]
        for each, value in zip(self.axes, self.panel_values, strict=True):
            _dress(each)
            if request.panel:
                each.set_title(
                    self.equation(request.panel, value), size=look.TEXT_SIZE, color=look.INK, pad=4
                )

    def panels(self, rows: Rows) -> Iterator[tuple[Axes, Rows]]:
        for ax, value in zip(self.axes, self.panel_values, strict=True):
            yield ax, taken(rows, rows[self.request.panel] == value) if self.request.panel else rows

    def shown(self, name: str, values: Any) -> Array:
        """Numbers in their display unit."""
        return np.asarray(values, float) / display_unit(self.space.columns[name]).size

    def words(self, name: str, value: float, *, unit: bool = False) -> str:
        text = self.space.text(name, value, unit=unit)
        return literal(text if len(text) <= _LONGEST_LABEL else f"{text[:15]}…{text[16 - _LONGEST_LABEL :]}")

    def equation(self, name: str, value: float) -> str:
        words = self.words(name, value, unit=True)
        return words if name == "alloy" else f"{symbol(self.space.columns[name])} = {words}"

    def label(self, name: str) -> str:
        return axis_label(self.space.columns[name])

    def name_axes(self, x: str, y: str) -> None:
        """Label the outer axes, and set the scales."""
        for number, ax in enumerate(self.axes):
            if "x" in self.request.log:
                ax.set_xscale("log", nonpositive="mask")
            if "y" in self.request.log:
                ax.set_yscale("log", nonpositive="mask")
            if number + self._across >= len(self.axes):
                ax.set_xlabel(x, size=look.TEXT_SIZE + 1, color=look.INK)
                ax.tick_params(labelbottom=True)
            if number % self._across == 0:
                ax.set_ylabel(y, size=look.TEXT_SIZE + 1, color=look.INK)

    def name_ticks(self, which: str, name: str, values: Array) -> None:
        """For an axis on which labels stand at 0, 1, 2 and so on."""
        step = math.ceil(len(values) / (30 / self._across))
        texts = [self.words(name, value) for value in values[::step]]
        is_crowded = which == "x" and len(texts) * (max(map(len, texts)) + 2) > 70 / self._across
        slant: dict[str, Any] = (
            {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
        )
        for ax in self.axes:
            getattr(ax, f"{which}axis").set_ticks(range(0, len(values), step), texts, **slant)

    def add_legend(self, heading: str, entries: Entries) -> None:
        if entries and heading:
            self._headings.append(len(self._entries))
            self._entries.append((Line2D([], [], linestyle="none"), heading))
        self._entries += entries

    def add_colorbar(self, colors: ScalarMappable, label: str, **options: Any) -> Colorbar:
        rows = math.ceil(len(self.axes) / self._across)
        bar = self.figure.colorbar(
            colors, ax=self.axes, aspect=28, pad=0.02, shrink=min(1, 1.5 / rows), **options
        )
        bar.set_label(label, size=look.TEXT_SIZE + 1, color=look.INK)
        bar.ax.tick_params(labelsize=look.SMALL_SIZE, color=look.RULE, labelcolor=look.INK, width=0.6)
        bar.ax.spines[:].set(linewidth=0.6, edgecolor=look.RULE)
        return bar

    def finish(self, subject: str, notes: Sequence[str] = (), shown: Sequence[str] | None = None) -> None:
        """Write the heading and the legend, and lay the figure out. `subject` is the usual title."""
        request, study = self.request, self.space.study
        for ax in self.axes:
            for axis in (ax.xaxis, ax.yaxis):
                plain_ticks(axis)
        title = literal((request.title or study.title)[:MAX_TITLE_LENGTH])
        if not request.title:
            title = f"{title}: {subject}" if title else subject[0].upper() + subject[1:]
        groups = conditions(request.part, request.plotted if shown is None else shown, symbol, literal)
        if self.owns_figure:
            self._finish_figure(title, [*groups, list(notes)])
        else:
            self._finish_axes(title, [*groups, list(notes)])

    def _new_figure(self, count: int) -> tuple[Figure, list[Axes]]:
        down = math.ceil(count / self._across)
        width = max(_WIDTH, self._across * _PANEL_WIDTH + _LEGEND_WIDTH)
        height = _HEIGHT if count == 1 else down * _PANEL_HEIGHT + 0.6
        figure = Figure(figsize=(width, height), dpi=100, layout="constrained", facecolor="white")
        FigureCanvasAgg(figure)
        axes = list(figure.subplots(down, self._across, sharex=True, sharey=True, squeeze=False).flat)
        for spare in axes[count:]:
            spare.remove()
        return figure, axes[:count]

    def _legend(self, owner: Figure | Axes, **options: Any) -> Artist:
        handles = [handle for handle, _ in self._entries]
        # The texts are set afterwards, because matplotlib leaves out one that starts with an underscore.
        legend = owner.legend(
            handles,
            [" "] * len(handles),
            fontsize=look.SMALL_SIZE,
            handlelength=2.4,
            labelspacing=0.45,
            **options,
        )
        for number, (text, (_, words)) in enumerate(zip(legend.get_texts(), self._entries, strict=True)):
            text.set(text=words, color=look.INK)
            if number in self._headings:
                text.set(fontsize=look.TEXT_SIZE, color=look.MUTED)
        rows = [
            row
            for column in legend.get_children()[0].get_children()[1].get_children()
            for row in column.get_children()
        ]
        for number in self._headings:  # a heading starts at the margin, where the others have their sample
            rows[number].get_children()[0].set_visible(False)
        return legend

    def _finish_figure(self, title: str, groups: list[list[str]]) -> None:
        figure = self.figure
        width, height = figure.get_size_inches()
        room = width - 2 * _MARGIN
        titles = wrapped(title.split(), " ", room, look.TITLE_SIZE, "bold")
        lines = [line for group in groups for line in wrapped(group, "  ·  ", room, look.SMALL_SIZE)]
        below_title = _MARGIN + len(titles) * look.TITLE_SIZE * _LEADING
        header = below_title + len(lines) * look.SMALL_SIZE * _LEADING + 0.06

        def inside(right: float, down: float) -> Any:
            return figure.transFigure + ScaledTranslation(right, -down, figure.dpi_scale_trans)

        side = 0.0
        if self._entries:
            legend = self._legend(
                figure, loc="upper right", frameon=False, borderaxespad=0, bbox_to_anchor=(1, 1),
                bbox_transform=inside(-0.06, header + (0.2 if self.request.panel else 0.02)),
            )  # fmt: skip
            legend.set_in_layout(False)
            box = legend.get_window_extent()
            side, height = box.width / figure.dpi + 0.08, max(height, box.height / figure.dpi + 0.4)
            width += max(0.0, side - 2.0)
        figure.set_size_inches(width, height + header)
        figure.text(0, 1, "\n".join(titles), transform=inside(_MARGIN, _MARGIN), va="top", gid="title",
                    size=look.TITLE_SIZE, weight="bold", color=look.INK, linespacing=1.3)  # fmt: skip
        for number, line in enumerate(lines):
            down = below_title + (number + 0.7) * look.SMALL_SIZE * _LEADING
            figure.text(0, 1, line, transform=inside(_MARGIN, down), size=look.SMALL_SIZE, color=look.MUTED)
        area = (0.0, 0.0, 1 - side / width, height / (height + header))
        engine = ConstrainedLayoutEngine(rect=area, w_pad=0.08, h_pad=0.07)
        figure.set_layout_engine(engine)
        engine.execute(figure)
        engine.execute(figure)  # the ticks follow the room that the first pass gave
        figure.set_layout_engine("none")  # labels on the curves are placed for this layout

    def _finish_axes(self, title: str, groups: list[list[str]]) -> None:
        (ax,) = self.axes
        room, size = ax.get_window_extent().width / self.figure.dpi, look.SMALL_SIZE - 1
        groups[-1].insert(0, ax.get_title())
        ax.set_title("")
        lines = [line for group in groups for line in wrapped(group, "  ·  ", room, size)]
        for number, line in enumerate(reversed(lines)):
            up = (0, 6 + 1.5 * size * number)
            ax.annotate(line, (0, 1), up, "axes fraction", "offset points", size=size, color=look.MUTED)
        text = "\n".join(wrapped(title.split(), " ", room, look.TEXT_SIZE + 1, "bold"))
        ax.set_title(
            text, loc="left", size=look.TEXT_SIZE + 1, weight="bold", pad=9 + 1.5 * size * len(lines)
        )
        if self._entries:
            self._legend(ax, loc="best", edgecolor=look.GRID, framealpha=0.92)


def _dress(ax: Axes) -> None:
    ax.grid(True, color=look.GRID, linewidth=0.6)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set(color=look.RULE, linewidth=0.8)
    ax.tick_params(
        which="both", labelsize=look.TEXT_SIZE - 0.5, color=look.RULE, labelcolor=look.INK, width=0.6
    )


def plain_ticks(axis: Axis, force: bool = False) -> None:
    """Numbers written out, never as an offset in a corner; on a log scale, at 1, 2 and 5."""
    if not force and not axis.isDefault_majfmt:  # type: ignore[attr-defined]
        return
    if axis.get_scale() == "log":
        low, high = sorted(axis.get_view_interval())
        decades = math.log10(high / low)
        steps = (1.0,) if decades > 3.5 else (1.0, 2.0, 5.0)
        axis.set_major_locator(
            LogLocator(subs=steps) if decades > 0.8 else MaxNLocator("auto", steps=[1, 2, 5, 10])
        )
        axis.set_minor_formatter(NullFormatter())
    elif axis.isDefault_majloc:  # type: ignore[attr-defined]
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    axis.set_major_formatter(FuncFormatter(_tick_text))


def _tick_text(value: float, _: int | None) -> str:
    return significant(round(value, 12), 10, zeros=False).replace("-", "−")
