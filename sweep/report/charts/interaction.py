"""`interaction`: N-M envelopes of one member at several lengths, with the design points."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sweep.compute.envelope import envelope
from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.family import Family
from sweep.report.charts.lettering import Room
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.request import ADVICE, Request
from sweep.report.display import literal, symbol
from sweep.report.member.older_run import warn_if_older_run
from sweep.report.slicing.rows import joined, read_best, refuse_if_different
from sweep.report.slicing.space import Array, Rows

if TYPE_CHECKING:
    from sweep.store import Results

_MOST_ENVELOPES = 600
_FEW_POINTS = 12


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    space, study, moment = request.space, request.space.study, request.x
    rows = read_best(results, request.part, request.family, [moment, "N_Ed"])
    canvas = Canvas(request, ax, rows.get(request.panel))
    family = Family(canvas, rows)
    members = [(each, member) for each, panel in canvas.panels(rows) for member in family.members(panel)]
    if len(members) > _MOST_ENVELOPES:
        raise request.error(f"too many envelopes; the limit is {_MOST_ENVELOPES}")

    warn_if_older_run(results, "the envelopes")
    loads = [rows, *(points.rows for points in request.points)]
    quadrants, is_empty = (
        _quadrants(*(np.concatenate([each[name] for each in loads]) for name in (moment, "N_Ed"))),
        True,
    )
    reasons: dict[str, None] = {}
    for each, member in members:
        if study.select:  # under different loads it may have chosen different sections
            refuse_if_different(request.part, member["row"], ADVICE, but=("N_Ed", moment))
        row = int(member["row"][0])
        found = envelope(study.at(row), study.member_of_row(row), moment, quadrants)
        family.draw(each, canvas.shown(moment, found.moment), canvas.shown("N_Ed", found.force), member)
        reasons[found.status] = None
        is_empty &= not (np.abs(found.moment * found.force) > 0).any()
    if is_empty:
        raise request.error(f"there is no envelope: {'; '.join(filter(None, reasons))}")
    family.add_key()
    _draw_design_points(canvas, family, members)
    overlay = Overlay(canvas, family.color_of)

    canvas.name_axes(canvas.axis_title(moment), canvas.axis_title("N_Ed"))
    _frame(canvas, quadrants)
    notes = [f"each envelope is where {symbol(space.columns['U'])} = 1", "compression is positive"]
    notes += [literal(f"missing: {reason}") for reason in reasons if reason]
    canvas.finish("axial force with bending", notes + overlay.notes, shown=request.family)
    for each in canvas.axes:
        room = Room(each, each.get_lines())
        overlay.letter(each, room)
        family.letter(each, room)
    return canvas.figure


def _quadrants(moments: Array, forces: Array) -> range:
    """The fewest that hold the design points, and always one in compression."""
    hogs, pulls = bool((moments < 0).any()), bool((forces < 0).any())
    sags = bool((moments > 0).any()) or not hogs
    return range(-pulls if sags else 1, (2 + pulls) if hogs else 1)


def _draw_design_points(canvas: Canvas, family: Family, members: list[tuple[Axes, Rows]]) -> None:
    """In black if all envelopes share them, and otherwise each in the colour of its own."""
    moment, axes_of, style = canvas.request.x, canvas.space.axes_of, {}
    load_axes = axes_of["N_Ed"] | axes_of[moment]
    if not load_axes & axes_of.get(canvas.request.color, frozenset()):
        groups = [
            (ax, joined([rows for each, rows in members if each is ax]), look.INK) for ax in canvas.axes
        ]
    else:
        groups = [(ax, rows, family.pen(rows)["color"]) for ax, rows in members]
    for ax, rows, color in groups:
        points = np.column_stack([canvas.shown(name, rows[name]) for name in (moment, "N_Ed")])
        points = np.unique(points[np.isfinite(points).all(axis=1) & points.any(axis=1)], axis=0)
        if len(points):
            style = _point_style(len(points))
            ax.plot(*points.T, **style, color=color, gid="design", zorder=5, clip_on=False)
    if style:
        canvas.key.add("", [(Line2D([], [], **style, color=look.INK), "design point")])


def _point_style(count: int) -> dict[str, Any]:
    if count > _FEW_POINTS:
        return {
            "linestyle": "none",
            "marker": "o",
            "markersize": 2.2,
            "markeredgewidth": 0,
            "rasterized": count > 5_000,
        }
    return {
        "linestyle": "none",
        "marker": "D",
        "markersize": 6.5,
        "markeredgecolor": "white",
        "markeredgewidth": 0.8,
    }


def _frame(canvas: Canvas, quadrants: range) -> None:
    """The axes cross at the origin."""
    first = canvas.axes[0]
    (left, right), (low, high) = first.get_xlim(), first.get_ylim()
    sags, hogs, pulls = 0 in quadrants, 1 in quadrants, quadrants.start < 0 or quadrants.stop > 2
    first.set(xlim=(left if hogs else 0, right if sags else 0), ylim=(low if pulls else 0, high))
    for ax in canvas.axes:
        if pulls:
            ax.plot(ax.get_xlim(), [0, 0], color=look.RULE, linewidth=0.8, zorder=2)
        if sags and hogs:
            ax.plot([0, 0], ax.get_ylim(), color=look.RULE, linewidth=0.8, zorder=2)
