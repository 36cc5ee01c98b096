"""`curves`: a result against an input or another result, for a family of members."""

from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.family import Family
from sweep.report.charts.guides import draw_euler, draw_limit, frame_from_zero, label_note, label_points
from sweep.report.charts.lettering import Room
from sweep.report.charts.marks import FEW_POINTS, Marks
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.request import ADVICE, Request
from sweep.report.display import literal, symbol
from sweep.report.governing import columns_for, has_status, marked, range_end, usual_mark
from sweep.report.slicing.conditions import extent
from sweep.report.slicing.load_cases import in_worst_case
from sweep.report.slicing.rows import empty_groups, no_values, read_distinct, taken
from sweep.report.slicing.space import Rows
from sweep.report.wording import aim, counted, settings
from sweep.status import Status

if TYPE_CHECKING:
    from sweep.store import Results

_MOST_AS_VECTORS = 5_000
_FEW_GROUPS = 4


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    space, x, y = request.space, request.x, request.y
    mark = request.mark
    if mark is None:
        # Where points stand alone, their shapes are needed to tell the line styles apart.
        has_shapes = _is_joined(request) or not request.style
        mark = usual_mark(space, y) if has_shapes else ""
    rows = _read(results, request, mark)
    canvas, is_joined = Canvas(request, ax, rows.get(request.panel)), _is_joined(request)
    family, marks = Family(canvas, rows, is_joined, shapes=not mark), Marks(canvas, mark, rows)
    canvas.list_labels(rows[x])

    drawn: list[tuple[Axes, Line2D, Rows]] = []
    for each, panel in canvas.panels(rows):
        for member in family.members(panel):
            ordered = _in_order(member, request) if is_joined else member
            across = canvas.across(ordered[x])
            up = canvas.shown(y, ordered[y])
            dots = _dots(np.isfinite(across + up), is_joined, bool(mark), bool(space.study.select))
            drawn.append((each, family.draw(each, across, up, member, **dots), ordered))
    family.add_key()
    marks.add_key()
    _flag_searches(canvas, drawn)
    overlay = Overlay(canvas, family.color_of)
    canvas.name_axes(canvas.axis_title(x), canvas.axis_title(y))
    frame_from_zero(canvas, "xy" if space.is_number(x) else "y")
    if x.startswith("lambda_") and y == x.replace("lambda", "chi") and y not in space.study.declared:
        draw_euler(canvas)
    if space.is_sum(y):
        draw_limit(canvas)
    notes = _notes(request) + label_note(canvas) + overlay.notes + _gaps(results, request, rows)
    canvas.finish(f"{canvas.meaning(y)} against {canvas.meaning(x)}", notes)

    for each in canvas.axes:
        room = Room(each, each.get_lines())
        overlay.letter(each, room)
        family.letter(each, room)
        for _, line, member in (item for item in drawn if item[0] is each):
            marks.draw(room, line, member)
            label_points(canvas, room, line, member)
    return canvas.figure


def _read(results: "Results", request: Request, mark: str) -> Rows:
    select = request.space.study.select
    keys = [*request.family, request.along or request.x]
    if request.y in request.space.axes_of and not select:
        keys.append(request.y)
    if select and select.pareto and not request.along:
        keys.append("row")  # the members of a front stand side by side
    names = [request.x, request.y, *request.label, *columns_for(request.space, mark)]
    rows = read_distinct(results, request.part, keys, names, ADVICE)
    if not {*keys} & {*request.space.study.worst_of}:
        rows = in_worst_case(request.part, rows, request.y)
    if mark:
        rows[mark] = marked(request.space, mark, rows)
    for name in request.plotted:
        if np.isnan(rows[name]).all():
            raise no_values(results, request.part, name)
    for role in request.log:
        if not (rows[getattr(request, role)] > 0).any():
            raise request.error(f"log: {getattr(request, role)} has no values above zero")
    return rows


def _is_joined(request: Request) -> bool:
    """Only a number orders the points of a line; a list of dies or a sample has no order."""
    space, along = request.space, request.along
    if not along or not space.is_number(along):
        return False
    return along == request.x or all(
        len(space.study.axes[number].names) == 1 for number in space.axes_of[along]
    )


def _in_order(member: Rows, request: Request) -> Rows:
    """Along the running input, with a gap where `where` or the selection has left no row."""
    member = taken(member, np.argsort(member[request.along], kind="stable"))
    axes = [request.space.study.axes[number] for number in request.space.axes_of[request.along]]
    expected = request.part.values(request.along) if all(len(axis.names) == 1 for axis in axes) else None
    if expected is None:
        return member
    places = np.searchsorted((expected[1:] + expected[:-1]) / 2, member[request.along])
    gaps = np.flatnonzero(np.diff(places) > 1) + 1
    return {name: np.insert(values, gaps, np.nan) for name, values in member.items()}


def _dots(is_there: Any, is_joined: bool, is_marked: bool, is_selected: bool) -> dict[str, Any]:
    """Points are shown where there is no line, or where the line says more than was computed."""
    if not is_joined:
        is_crowd = len(is_there) > _MOST_AS_VECTORS
        size = 1.5 if len(is_there) > 500 else 4.5 if len(is_there) > FEW_POINTS else 6.0
        return {"markersize": 0.0 if is_marked else size, "rasterized": is_crowd}
    if len(is_there) <= FEW_POINTS or (is_selected and not is_marked and len(is_there) <= 100):
        return {"marker": "o", "markersize": 3}
    padded = np.pad(is_there, 1)
    alone = is_there & ~padded[:-2] & ~padded[2:]
    return {"marker": "o", "markersize": 3, "markevery": alone.tolist()} if alone.any() else {}


def _flag_searches(canvas: Canvas, drawn: list[tuple[Axes, Line2D, Rows]]) -> None:
    """Marks the points at which a search did not end at a plain limit."""
    flags = {
        Status.END_OF_RANGE: ("_", f"end of the range, {range_end(canvas.space)}"),
        Status.NOT_MONOTONIC: ("x", "some values short of it fail"),
    }
    for status, (shape, words) in flags.items():
        style: dict[str, Any] = {"linestyle": "none", "marker": shape, "markersize": 9, "markeredgewidth": 2}
        style["color"] = look.FAILING[-1]
        flagged = [(ax, np.asarray(line.get_xydata())[has_status(rows, status)]) for ax, line, rows in drawn]
        lines = [ax.plot(*xy.T, **style, gid="flag", zorder=5)[0] for ax, xy in flagged if len(xy)]
        canvas.key.add("", [(Line2D([], [], **style), literal(words))] * bool(lines))


def _gaps(results: "Results", request: Request, rows: Rows) -> list[str]:
    """A member for which nothing passes must not just be absent."""
    unsolved = int(has_status(rows, Status.NO_SOLUTION).sum())
    empty = [
        ", ".join(settings(group, request.space.columns)) for group in empty_groups(results, request.part)
    ]
    named = "; ".join(empty) if len(empty) <= _FEW_GROUPS else counted(len(empty), "group")
    return [f"no solution at {counted(unsolved, 'point')}"] * bool(unsolved) + [
        literal(f"nothing passes for {named}")
    ] * bool(empty)


def _notes(request: Request) -> list[str]:
    space, notes = request.space, []
    if request.along and request.along != request.x and request.along not in request.part.at:
        notes.append(f"{symbol(space.columns[request.along])}{literal(extent(request.part, request.along))}")
    if space.study.select:
        notes.append(literal(f"selected: {aim(space.study.select)}"))
    return notes
