"""`map`: contours of a result over two inputs, or regions of a class, a mode or a label."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, LinearSegmentedColormap, ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.grid import Grid, Scale
from sweep.report.charts.lettering import Room
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.regions import Regions
from sweep.report.charts.request import ADVICE, Request
from sweep.report.display import literal, significant
from sweep.report.governing import columns_for, has_status, is_governing, marked, range_note
from sweep.report.slicing.load_cases import in_worst_case
from sweep.report.slicing.rows import no_values, read_distinct
from sweep.report.slicing.space import Array, Rows
from sweep.report.wording import aim
from sweep.status import Status

if TYPE_CHECKING:
    from sweep.store import Results

_USUAL_LEVELS = 10
_MOST_NUMBERED = 150  # cells of one panel
_MOST_PIECES = 20  # of one contour, that may get a label


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    space, x, y, z = request.space, request.x, request.y, request.z
    mark = z * is_governing(space, z)
    rows = read_distinct(
        results, request.part, [x, y, *request.family], [z, *columns_for(space, mark)], ADVICE
    )
    if not {x, y, request.panel} & {*space.study.worst_of}:
        rows = in_worst_case(request.part, rows, z)
    if mark:
        rows[z] = marked(space, z, rows)
    if not np.isfinite(rows[z]).any():
        raise no_values(results, request.part, z)
    canvas = Canvas(request, ax, rows.get(request.panel))
    canvas.name_axes(canvas.axis_title(x), canvas.axis_title(y))
    scales = Scale(canvas, "x", rows), Scale(canvas, "y", rows)
    painter = Contours(canvas, rows) if space.columns[z].kind == "number" else Regions(canvas, rows)
    grids = [(each, Grid(*scales, panel, z)) for each, panel in canvas.panels(rows)]
    for each, grid in grids:
        each.grid(False)
        each.spines[:].set(visible=True, color=look.RULE, linewidth=0.8)
        painter.paint(each, grid)
    for scale in scales:
        scale.name_ticks()
    painter.add_key()
    notes = [literal(f"selected: {aim(space.study.select)}")] if space.study.select else []
    notes += ["white: no result"] * any(grid.has_holes for _, grid in grids)
    if has_status(rows, Status.END_OF_RANGE).any():
        notes.append(literal(range_note(space)))
    overlay = Overlay(canvas)
    canvas.finish(canvas.meaning(z), notes + overlay.notes)
    for each, grid in grids:
        painter.letter(each, grid)
        if request.points:
            overlay.letter(each, Room(each, each.get_lines()))
    return canvas.figure


class Contours:
    def __init__(self, canvas: Canvas, rows: Rows) -> None:
        self.canvas, self.name = canvas, canvas.request.z
        self.is_check = canvas.space.is_sum(self.name)
        values = canvas.shown(self.name, rows[self.name][np.isfinite(rows[self.name])])
        low, high = float(values.min()), float(values.max())
        self.levels = self._levels(values)
        # The outer bands reach to the last value, so that white means only that there is no result.
        margin = 1e-6 * max(abs(low), abs(high), 1e-9)
        below, above = (
            [low - margin] * bool(low < self.levels[0]),
            [high + margin] * bool(high > self.levels[-1]),
        )
        self.bounds = np.array([*below, *self.levels, *above])
        if len(self.bounds) == 1:
            self.bounds = np.append(self.bounds, high + margin)
        norm = BoundaryNorm(self.bounds, len(self.bounds) - 1, clip=True)
        self.colors = ScalarMappable(norm, ListedColormap(self._band_colors()))
        self._lines: dict[Axes, Any] = {}

    def _band_colors(self) -> Array:
        """Of a check, blue where it passes and orange where it fails."""
        bands = len(self.bounds) - 1
        if not self.is_check or 1 not in self.levels:
            return np.asarray(look.shades()(np.linspace(0, 1, bands)))
        passing = int((self.bounds < 1).sum())
        blues, oranges = (
            LinearSegmentedColormap.from_list("", ends) for ends in (look.PASSING, look.FAILING)
        )
        return np.concatenate(
            [blues(np.linspace(0, 1, passing)), oranges(np.linspace(0.4, 1, bands - passing))]
        )

    def _levels(self, values: Array) -> Array:
        asked = self.canvas.request.levels
        if isinstance(asked, tuple):
            return self.canvas.shown(self.name, asked)
        low, high = values.min(), values.max()
        if self.is_check and low < 1 < high:  # far above the limit, one failure is as good as another
            high = min(high, 2.0)
        elif asked is None and low > 0 and high > 10 * np.median(values):
            steps = np.outer(
                10.0 ** np.arange(np.floor(np.log10(low)), np.ceil(np.log10(high)) + 1), [1, 2, 5]
            ).ravel()
            return np.asarray(steps[(steps > low) & (steps < high)][-_USUAL_LEVELS:])
        if high - low <= 1e-9 * abs(high):
            return np.array([low])
        levels = MaxNLocator(asked or _USUAL_LEVELS, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high)
        return np.union1d(np.round(levels, 12), [1.0] * bool(self.is_check and low < 1 < high))

    def paint(self, ax: Axes, grid: Grid) -> None:
        shades: dict[str, Any] = {"cmap": self.colors.cmap, "norm": self.colors.norm}
        if grid.table is None:
            values = self.canvas.shown(self.name, grid.values)
            mesh = grid.triangles()
            if mesh is None:
                ax.scatter(grid.points[:, 0], grid.points[:, 1], c=values, gid="map", **grid.dots(), **shades)
                return
            field: tuple[Any, ...] = (mesh, np.nan_to_num(values))
        else:
            values = np.ma.masked_invalid(self.canvas.shown(self.name, grid.table))
            if not grid.is_smooth:
                ax.pcolormesh(
                    grid.x.edges, grid.y.edges, values, gid="map", rasterized=values.size > 2500, **shades
                )
                return
            field = (grid.x.places, grid.y.places, values)
        fill: Any = ax.tricontourf if grid.table is None else ax.contourf
        trace: Any = ax.tricontour if grid.table is None else ax.contour
        fill(*field, levels=self.bounds, **shades).set_gid("map")
        inner = self.levels[(self.levels > np.nanmin(values)) & (self.levels < np.nanmax(values))]
        if len(inner):
            widths = [1.8 if self.is_check and level == 1 else 0.6 for level in inner]
            self._lines[ax] = trace(
                *field, levels=inner, colors=look.INK, linewidths=widths, linestyles="solid"
            )
            self._lines[ax].set_gid("contours")

    def add_key(self) -> None:
        ticks = self.levels[:: 1 + len(self.levels) // 16]
        ticks = ticks[(ticks >= self.bounds[0]) & (ticks <= self.bounds[-1])]
        self.canvas.add_colorbar(
            self.colors, self.canvas.axis_title(self.name), ticks=ticks, format=FuncFormatter(_number)
        )

    def letter(self, ax: Axes, grid: Grid) -> None:
        if ax in self._lines:
            self._letter_contours(ax, self._lines[ax])
        elif grid.table is not None and not grid.is_smooth and grid.table.size <= _MOST_NUMBERED:
            for (up, across), value in np.ndenumerate(self.canvas.shown(self.name, grid.table)):
                if np.isfinite(value):
                    grid.write(ax, across, up, significant(value, 3))

    def _letter_contours(self, ax: Axes, contours: Any) -> None:
        pieces = [
            (level, Line2D(*piece.T))
            for level, level_pieces in zip(contours.levels, contours.allsegs, strict=True)
            for piece in sorted(level_pieces, key=len, reverse=True)[:_MOST_PIECES]
            if len(piece) > 1
        ]
        room = Room(ax, [line for _, line in pieces])
        for level, line in sorted(pieces, key=lambda piece: piece[0] != 1):
            room.label_line(line, _number(level), look.INK)


def _number(value: float, _: object = None) -> str:
    return significant(value, 5, zeros=False)
