"""`scatter`: a dot for each row, with no input held. It suits a sample, and the candidates of a selection."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sweep.report.charts import look
from sweep.report.charts.candidates import candidates
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.family import Family
from sweep.report.charts.guides import draw_limit, frame_from_zero, label_note, label_points
from sweep.report.charts.lettering import Room
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.request import Request
from sweep.report.display import literal
from sweep.report.governing import columns_for, has_status, range_note
from sweep.report.slicing.load_cases import TOTALS
from sweep.report.slicing.rows import batches, joined, no_rows, no_values, taken
from sweep.report.slicing.space import Rows
from sweep.report.wording import aim, counted
from sweep.status import Status

if TYPE_CHECKING:
    from sweep.store import Results

MOST_DOTS = 50_000
_MOST_AS_VECTORS = 3_000
_RING: dict[str, Any] = {"linestyle": "none", "marker": "o", "markersize": 10, "markerfacecolor": "none"}


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    space, x, y = request.space, request.x, request.y
    rows, count, missing = _dots(results, request)
    request.part.shows_worst = y in TOTALS or y in space.study.unknowns
    canvas = Canvas(request, ax, rows.get(request.panel))
    family = Family(canvas, rows, is_joined=False)
    canvas.list_labels(rows[x])
    size = float(np.clip(110 / np.sqrt(len(rows[x]) / len(canvas.axes)), 1.3, 5.0))
    is_crowd = len(rows[x]) > _MOST_AS_VECTORS
    drawn = []
    for each, panel in canvas.panels(rows):
        for member in [panel] if family.has_bar else family.members(panel):
            xy = canvas.across(member[x]), canvas.shown(y, member[y])
            if family.has_bar:
                colors = family.shades(member[request.color])
                each.scatter(
                    *xy, s=size**2, c=colors, linewidths=0, rasterized=is_crowd, gid="dots", zorder=3
                )
                line = Line2D(*xy, linestyle="none", color=look.MUTED)
            else:
                dots = {"markersize": size, "markeredgewidth": 0, "rasterized": is_crowd}
                line = family.draw(each, *xy, member, **dots)
                line.set_gid("dots")
            drawn.append((each, line, member))
    family.add_key()
    notes = [counted(count, "candidate" if space.study.select or space.study.worst_of else "row")]
    notes += [f"{MOST_DOTS:,} of them, drawn at random, are shown"] * (count > MOST_DOTS)
    notes += [f"{missing:,} more have no value to show"] * bool(missing)
    if has_status(rows, Status.END_OF_RANGE).any():
        notes.append(literal(range_note(space)))
    notes += _ring_winners(results, canvas)
    overlay = Overlay(canvas, family.color_of)
    canvas.name_axes(canvas.axis_title(x), canvas.axis_title(y))
    frame_from_zero(canvas, "xy" if space.is_number(x) else "y")
    if space.is_sum(y):
        draw_limit(canvas)
    canvas.finish(
        f"{canvas.meaning(y)} against {canvas.meaning(x)}", notes + label_note(canvas) + overlay.notes
    )
    for each in canvas.axes if request.label or request.points else ():
        own = [(line, member) for ax, line, member in drawn if ax is each]
        room = Room(each, {*each.get_lines(), *(line for line, _ in own)})
        overlay.letter(each, room)
        for line, member in own:
            label_points(canvas, room, line, member)
    return canvas.figure


def _can_be_shown(rows: Rows, request: Request) -> Any:
    tests = [np.isfinite(rows[name]) for name in request.plotted]
    return np.logical_and.reduce([*tests, *(rows[getattr(request, role)] > 0 for role in request.log)])


def _dots(results: "Results", request: Request) -> tuple[Rows, int, int]:
    """At most `MOST_DOTS` rows; how many there are; and how many others cannot be shown."""
    held: list[Rows] = []
    count, missing, random = 0, 0, np.random.default_rng(0)
    for rows in candidates(
        results, request.part, [*request.plotted, *request.label, *columns_for(request.space, "")]
    ):
        there = _can_be_shown(rows, request)
        count, missing = count + int(there.sum()), missing + int((~there).sum())
        rows = joined([*held, taken(rows, there) | {"": random.random(there.sum())}])
        is_many = len(rows[""]) > MOST_DOTS
        held = [taken(rows, np.argpartition(rows[""], MOST_DOTS)[:MOST_DOTS]) if is_many else rows]
    if not count:
        raise no_values(results, request.part, request.y) if missing else no_rows(request.part)
    return held[0], count, missing


def _ring_winners(results: "Results", canvas: Canvas) -> list[str]:
    request, select = canvas.request, canvas.space.study.select
    found = list(batches(results, request.part, request.plotted)) if select else []
    if not (select and found):
        return []
    winners = joined(found)
    for ax, rows in canvas.panels(taken(winners, _can_be_shown(winners, request))):
        xy = canvas.across(rows[request.x]), canvas.shown(request.y, rows[request.y])
        ax.plot(*xy, **_RING, color=look.INK, gid="selected", zorder=4)
    canvas.key.add("", [(Line2D([], [], **_RING, color=look.INK), "selected")])
    return [literal(f"selected: {aim(select)}")]
