"""The rows of a map, laid out over its two inputs."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.tri import Triangulation

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.lettering import text_width
from sweep.report.slicing.slice import places_in
from sweep.report.slicing.space import Array, Rows
from sweep.study.sampling import SampleAxis

_MOST_TRIANGULATED = 50_000


class Scale:
    """One side of a map. Numbers stand at their value, and labels at 0, 1, 2 and so on."""

    def __init__(self, canvas: Canvas, which: str, rows: Rows) -> None:
        self.canvas, self.which, self.name = canvas, which, getattr(canvas.request, which)
        space, part = canvas.space, canvas.request.part
        self.is_number, self.is_log = space.is_number(self.name), which in canvas.request.log
        self.axes = space.axes_of[self.name]
        self.is_sampled = any(isinstance(space.study.axes[number], SampleAxis) for number in self.axes)
        # The study's own values, so that one that `where` dropped throughout is a gap and is not bridged.
        found, planned = space.ordered(self.name, rows[self.name]), part.values(self.name)
        if self.is_log and found[0] <= 0:
            raise canvas.request.error(
                f"log: {self.name} has values that are not above zero; narrow it with at"
            )
        self.values = found
        if self.is_number and planned is not None and np.isin(found, planned).all():
            self.values = planned[(planned >= found[0]) & (planned <= found[-1])]
        self.places = (
            canvas.shown(self.name, self.values) if self.is_number else np.arange(len(found), dtype=float)
        )

    @property
    def edges(self) -> Array:
        """Of cells around the places."""
        places = np.log(self.places) if self.is_log else self.places
        if len(places) == 1:
            edges = places + np.array([-0.5, 0.5])
        else:
            padded = np.concatenate([[2 * places[0] - places[1]], places, [2 * places[-1] - places[-2]]])
            edges = (padded[1:] + padded[:-1]) / 2
        return np.asarray(np.exp(edges) if self.is_log else edges)

    def name_ticks(self) -> None:
        """Labels, and numbers so few that ticks between them would suggest rows that are not there."""
        gaps = np.diff(self.places)
        if self.is_number and len(self.places) <= 6 and (gaps >= np.ptp(self.places) / 8).all():
            for ax in self.canvas.axes:
                getattr(ax, f"set_{self.which}ticks")(self.places)
        elif not self.is_number:
            self.canvas.name_ticks(self.which, self.name, self.values)


class Grid:
    """`table` has a row for each y and a column for each x. It is None where the points are scattered."""

    def __init__(self, x: Scale, y: Scale, rows: Rows, name: str) -> None:
        self.x, self.y = x, y
        across, up = places_in(x.values, rows[x.name]), places_in(y.values, rows[y.name])
        self.points = np.column_stack([x.places[across], y.places[up]])
        self.values = np.where(np.isfinite(rows[name]), rows[name], np.nan)
        self.table: Array | None = None
        cells = len(x.values) * len(y.values)
        if not (x.axes & y.axes or x.is_sampled or y.is_sampled) or cells <= 4 * len(self.values):
            self.table = np.full((len(y.values), len(x.values)), np.nan)
            self.table[up, across] = self.values
        self.has_holes = bool(np.isnan(self.values if self.table is None else self.table).any())

    @property
    def is_smooth(self) -> bool:
        """Whether contours can be drawn, and would show nearly every value."""
        if self.table is None or min(self.table.shape) < 2 or not (self.x.is_number and self.y.is_number):
            return False
        there = np.isfinite(self.table)
        squares = there[1:, 1:] & there[1:, :-1] & there[:-1, 1:] & there[:-1, :-1]
        padded = np.pad(squares, 1)
        covered = padded[1:, 1:] | padded[1:, :-1] | padded[:-1, 1:] | padded[:-1, :-1]
        return bool(covered.any() and covered.sum() >= 0.9 * there.sum())

    def triangles(self) -> Triangulation | None:
        """Between the draws of a sample; None if they would bridge rows that were dropped."""
        study = self.x.canvas.space.study
        is_sample = self.x.is_sampled and self.y.is_sampled and not study.where and not study.select
        if not is_sample or not 10 <= np.isfinite(self.values).sum() <= _MOST_TRIANGULATED:
            return None
        spread = (self.points - self.points.min(axis=0)) / np.ptp(self.points, axis=0)
        corners = Triangulation(*spread.T).triangles
        holes = np.isnan(self.values[corners]).any(axis=1)
        return None if holes.all() else Triangulation(self.points[:, 0], self.points[:, 1], corners, holes)

    def dots(self) -> dict[str, Any]:
        count = len(self.values)
        edge = {"edgecolors": look.MUTED, "linewidths": 0.3 if count <= 2000 else 0}
        return {"s": float(np.clip(30_000 / max(count, 1), 2, 45)), "rasterized": count > 2000, **edge}

    def write(
        self, ax: Axes, across: int, up: int, text: str, cells: tuple[int, int] = (0, 0), **style: Any
    ) -> None:
        """In the middle of a cell, if the text fits in it and that many `cells` on each side."""
        sides = [
            scale.edges[[max(index - reach, 0), min(index + reach + 1, len(scale.values))]]
            for scale, index, reach in zip((self.x, self.y), (across, up), cells, strict=True)
        ]
        corners = ax.transData.transform(np.column_stack(sides))
        width, height = np.ptp(corners, axis=0) * 72 / ax.figure.dpi
        size = look.SMALL_SIZE - 0.5
        if text_width(text, size) + 3 <= width and size + 2 <= height:
            x, y = ax.transData.inverted().transform(corners.mean(axis=0))
            ax.text(
                x,
                y,
                text,
                size=size,
                color=look.INK,
                ha="center",
                va="center_baseline",
                in_layout=False,
                **style,
            )
