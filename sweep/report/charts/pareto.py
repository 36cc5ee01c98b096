"""`pareto`: the front of two objectives, over the density of all candidates."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.figure import Figure

from sweep.compute.ranking import number_groups
from sweep.report.charts.candidates import candidates, front_of, unbeaten
from sweep.report.charts.canvas import Canvas, plain_ticks
from sweep.report.charts.family import Family
from sweep.report.charts.guides import frame_from_zero, label_note, label_points
from sweep.report.charts.lettering import Room
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.request import MAX_COLORS, Request
from sweep.report.display import symbol
from sweep.report.slicing.rows import joined, no_rows, no_values, taken
from sweep.report.slicing.space import Array, Rows
from sweep.report.wording import counted

if TYPE_CHECKING:
    from sweep.store import Results

_BINS = (120, 80)
_FEW = 1_500  # candidates that are drawn one by one
_MOST_HELD = 1_000_000  # rows that are kept in memory, and not read a second time
_GREYS = LinearSegmentedColormap.from_list("density", ["#e4e7eb", "#7f8893"])


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    space, x, y = request.space, request.x, request.y
    survey = _Survey(results, request)
    canvas = Canvas(request, ax, survey.fronts.get(request.panel))
    family = Family(canvas, survey.fronts)
    canvas.name_axes(canvas.axis_title(x), canvas.axis_title(y))
    drawn = []
    for each, panel in canvas.panels(survey.fronts):
        for front in family.members(panel):
            front = taken(front, np.argsort(front[x]))
            # Between two members of the front, the best to be had is that of the one that is within reach.
            steps = "steps-post" if request.senses[x] == "min" else "steps-pre"
            dots = {"marker": "o", "markersize": 3.2} if len(front[x]) <= 60 else {}
            line = family.draw(
                each, canvas.shown(x, front[x]), canvas.shown(y, front[y]), front, drawstyle=steps, **dots
            )
            drawn.append((each, line, front))
    family.add_key()
    _draw_candidates(canvas, survey)
    overlay = Overlay(canvas, family.color_of)
    frame_from_zero(canvas, "xy")

    aims = [
        f"{'least' if request.senses[name] == 'min' else 'greatest'} {symbol(space.columns[name])}"
        for name in (x, y)
    ]
    notes = [
        f"grey: {counted(survey.count, 'candidate')}",
        f"line: the front of {' and '.join(aims)}",
    ]
    notes += label_note(canvas) + overlay.notes
    # The side of the front on which there are no candidates.
    across, up = (-1 if request.senses[name] == "min" else 1 for name in (x, y))
    canvas.finish(f"{canvas.meaning(y)} against {canvas.meaning(x)}", notes)
    for each in canvas.axes:
        room = Room(each, each.get_lines())
        overlay.letter(each, room)
        for _, line, front in (item for item in drawn if item[0] is each):
            label_points(canvas, room, line, front, [(across, up)])
    return canvas.figure


class _Survey:
    """A first pass over the candidates: their number, their extent and the front of each group."""

    def __init__(self, results: "Results", request: Request) -> None:
        self._results, self._request = results, request
        self.count, self.low, self.high = 0, np.full(2, np.inf), np.full(2, -np.inf)
        self._held: list[Rows] | None = None
        self._fronts: dict[tuple[float, ...], Rows] = {}
        held: list[Rows] = []
        for rows in self.batches():
            points = np.array([rows[request.x], rows[request.y]])
            self.count += points.shape[1]
            self.low, self.high = (
                np.minimum(self.low, points.min(axis=1)),
                np.maximum(self.high, points.max(axis=1)),
            )
            self._add_to_fronts(rows)
            held = [*held, rows] if self.count <= _MOST_HELD else []
        if not self.count:
            is_empty = request.space.study.select or not len(results)
            raise no_rows(request.part) if is_empty else no_values(results, request.part, request.y)
        self._held = held or None
        self.fronts = joined(list(self._fronts.values()))

    def batches(self) -> Iterator[Rows]:
        if self._held:
            yield from self._held
            return
        request = self._request
        for rows in candidates(self._results, request.part, [*request.plotted, *request.label]):
            tests = [np.isfinite(rows[name]) for name in request.plotted]
            there = np.logical_and.reduce(
                [*tests, *(rows[getattr(request, role)] > 0 for role in request.log)]
            )
            if there.any():
                yield rows if there.all() else taken(rows, there)

    def _add_to_fronts(self, rows: Rows) -> None:
        family = self._request.family
        group = number_groups([rows[name] for name in family], len(rows["row"]))
        if group.max() + len(self._fronts) > 4 * MAX_COLORS:
            raise self._request.error(
                f"too many fronts: {' and '.join(family)} make more than {2 * MAX_COLORS:,}"
            )
        for number in range(group.max() + 1):
            members = taken(rows, group == number) if family else rows
            key = tuple(members[name][0] for name in family)
            if front := self._fronts.get(key):
                members = joined(
                    [front, taken(members, unbeaten(*self._costs(members), *self._costs(front)))]
                )
            self._fronts[key] = taken(members, front_of(*self._costs(members)))

    def _costs(self, rows: Rows) -> tuple[Array, Array]:
        senses = self._request.senses
        first, second = (
            rows[name] if senses[name] == "min" else -rows[name]
            for name in (self._request.x, self._request.y)
        )
        return first, second


def _draw_candidates(canvas: Canvas, survey: _Survey) -> None:
    x, y = canvas.request.x, canvas.request.y
    if survey.count <= _FEW:
        dots: dict[str, Any] = {
            "linestyle": "none",
            "marker": "o",
            "markersize": 3,
            "color": "#a3abb5",
            "markeredgewidth": 0,
        }
        for ax, rows in canvas.panels(joined(list(survey.batches()))):
            ax.plot(canvas.shown(x, rows[x]), canvas.shown(y, rows[y]), **dots, gid="candidates")
        return
    coarser = 1 if survey.count > 20_000 * len(canvas.axes) else 2
    edges = [
        _edges(low, high, bins // coarser, letter in canvas.request.log)
        for low, high, bins, letter in zip(survey.low, survey.high, _BINS, "xy", strict=True)
    ]
    counts = {ax: np.zeros((len(edges[1]) - 1, len(edges[0]) - 1)) for ax in canvas.axes}
    for batch in survey.batches():
        for ax, rows in canvas.panels(batch):
            counts[ax] += np.histogram2d(rows[y], rows[x], edges[::-1])[0]
    scale = LogNorm(1, max(10, *(each.max() for each in counts.values())))
    for ax, each in counts.items():
        sides = canvas.shown(x, edges[0]), canvas.shown(y, edges[1])
        mesh = ax.pcolormesh(*sides, np.ma.masked_equal(each, 0), norm=scale, cmap=_GREYS, rasterized=True)
        mesh.set(gid="candidates", zorder=1)
        ax.use_sticky_edges = False
    bar = canvas.add_colorbar(ScalarMappable(scale, _GREYS), "candidates in a cell")
    plain_ticks(bar.ax.yaxis, force=True)


def _edges(low: float, high: float, bins: int, is_log: bool) -> Array:
    if high - low <= 1e-9 * abs(high):
        low, high = (low - 0.01 * abs(low), high + 0.01 * abs(high)) if high else (-1, 1)
    return (np.geomspace if is_log else np.linspace)(low, high, bins + 1)
