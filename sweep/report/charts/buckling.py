"""`buckling`: the edition's buckling curves, with the study's members on them."""

from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kernels.eurocode9.resistance import CURVE_IN, CURVE_OUT, buckling_curve
from kernels.runtime.batch import run_rows
from sweep.codes.editions import EDITIONS, Curve, Edition
from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.guides import draw_euler
from sweep.report.charts.lettering import Room
from sweep.report.charts.marks import marker
from sweep.report.charts.overlay import Overlay
from sweep.report.charts.request import MODES, Request
from sweep.report.governing import MODE_WORDS
from sweep.report.slicing.rows import batches, no_rows, no_values
from sweep.report.slicing.space import Array
from sweep.report.wording import counted

if TYPE_CHECKING:
    from sweep.store import Results

_NARROWEST, _WIDEST = 2.0, 3.0  # of the slenderness axis
_STRIPE, _LEVELS = 0.16, 50  # a cell's width in slenderness, and the cells from χ = 0 to 1
_MOST_SHOWN_WHOLE = 150  # markers
_FEW = 3  # members, whose markers are larger and carry their χ
_STAGGER = (0.0, 0.5, 0.25, 0.75)
_FLEXURAL, _TORSIONAL, _LATERAL = look.DISTINCT[:3]
_COLORS = {"y": _FLEXURAL, "z": _FLEXURAL, "T": _TORSIONAL, "LT": _LATERAL}


class Members(NamedTuple):
    points: dict[str, Array]  # by mode: slenderness and χ
    total: int
    beyond: int  # members with a mode that is too slender for the chart
    is_thinned: bool


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    editions = request.space.study.editions
    if len(editions) > 1 and "code" not in request.part.fixed:
        raise request.error("the editions have different curves; fix code with at")
    edition = EDITIONS[editions[int(request.part.fixed["code"]) if len(editions) > 1 else 0]]
    members = _members(results, request)
    canvas = Canvas(request, ax)
    (ax,) = canvas.axes
    most_slender = max((points[:, 0].max(initial=0) for points in members.points.values()), default=0)
    right = float(np.clip(np.ceil(2 * most_slender + 0.1) / 2, _NARROWEST, _WIDEST))
    right = max([right, *(1.05 * each.rows["lambda"].max() for each in request.points)])
    for heading, color, curves in _curves(edition):
        entries = []
        for (words, curve), dashes in zip(curves.items(), _dashes(color), strict=True):
            slenderness = np.union1d(np.linspace(0, right, 301), [curve.lambda_0])
            chi = run_rows(
                buckling_curve, CURVE_IN, CURVE_OUT, {"slenderness": slenderness, **curve._asdict()}
            )["chi"]
            pen = {"color": color, "linestyle": dashes, "linewidth": 1.3}
            (line,) = ax.plot(slenderness, chi, label=f"{heading}, {words}", gid="curve", **pen)
            entries.append((line, words))
        canvas.key.add(heading, entries)
    canvas.name_axes(r"relative slenderness $\bar\lambda$", r"reduction factor $\chi$")
    ax.set_xlim(0, right)
    draw_euler(canvas)

    markers = []
    for mode, points in members.points.items():
        style = marker(MODES.index(mode), _COLORS[mode])
        style["markersize"] *= 1.5 if members.total <= _FEW else 1
        ax.plot(
            *points.T, **style, label=mode, gid="members", zorder=4, clip_on=False, scalex=False, scaley=False
        )
        markers.append((Line2D([], [], **style), MODE_WORDS[mode]))
    canvas.key.add("members", markers)
    notes = [counted(members.total, "member")]
    notes += ["the markers are a sample of them"] * members.is_thinned
    notes += [rf"{members.beyond:,} with $\bar\lambda$ beyond {_WIDEST:g}"] * bool(members.beyond)
    overlay = Overlay(canvas)
    ax.set_ylim(top=max([ax.get_ylim()[1], *(1.05 * each.rows["chi"].max() for each in request.points)]))
    canvas.finish("buckling curves", notes + overlay.notes)
    if request.points:
        overlay.letter(ax, Room(ax, ax.get_lines()))
    if members.total <= _FEW:
        _write_values(ax)
    return canvas.figure


def _write_values(ax: Axes) -> None:
    room = Room(ax, ax.get_lines())
    for line in (line for line in ax.get_lines() if line.get_gid() == "members"):
        for point in np.asarray(line.get_xydata()):
            words = rf"$\chi_\mathrm{{{line.get_label()}}}$ = {point[1]:.3f}"
            room.call_out(line, point, words)


def _curves(edition: Edition) -> list[tuple[str, str, dict[str, Curve]]]:
    return [
        ("flexural", _FLEXURAL, {group.label: group.flexural for group in edition.groups}),
        ("torsional", _TORSIONAL, {"general": edition.torsional, "radiating outstands": edition.radiating}),
        (
            "lateral-torsional",
            _LATERAL,
            {"classes 1 and 2": edition.lateral_compact, "classes 3 and 4": edition.lateral_slender},
        ),
    ]


def _dashes(color: str) -> tuple[Any, Any]:
    """A pattern for each of the six curves, for a printer without colour."""
    first = look.DISTINCT.index(color)
    return look.DASHES[2 * first], look.DASHES[2 * first + 1]


def _members(results: "Results", request: Request) -> Members:
    """One member for each spot of the chart, so that any number of rows takes the same memory."""
    modes = request.modes
    kept: dict[str, dict[int, Array]] = {mode: {} for mode in modes}
    whole: dict[str, list[Array]] = {mode: [] for mode in modes}
    rows_seen = count = beyond = drawable = 0
    for rows in batches(
        results, request.part, [f"{stem}_{mode}" for mode in modes for stem in ("lambda", "chi")]
    ):
        slenderness = np.array([rows[f"lambda_{mode}"] for mode in modes])
        rows_seen += len(rows["row"])
        count += int((slenderness >= 0).any(axis=0).sum())
        beyond += int((slenderness > _WIDEST).any(axis=0).sum())
        for mode, values in zip(modes, slenderness, strict=True):
            there = (values <= _WIDEST) & (rows[f"chi_{mode}"] >= 0)
            points = np.column_stack([values[there], rows[f"chi_{mode}"][there]])
            drawable += len(points)
            if drawable <= _MOST_SHOWN_WHOLE:
                whole[mode].append(points)
            _keep_one_a_cell(kept[mode], points, MODES.index(mode))
    if not count:
        raise no_values(results, request.part, f"chi_{modes[0]}") if rows_seen else no_rows(request.part)
    is_thinned = drawable > _MOST_SHOWN_WHOLE
    found = {
        mode: _spread(kept[mode]) if is_thinned else np.concatenate(whole[mode])
        for mode in modes
        if kept[mode]
    }
    return Members(found, count, beyond, is_thinned)


def _keep_one_a_cell(kept: dict[int, Array], points: Array, mode: int) -> None:
    """Of the points in each cell, the least slender. Staggered cells keep the modes apart."""
    points = np.concatenate([points, np.reshape(list(kept.values()), (-1, 2))])
    stripes = (points[:, 0] / _STRIPE + _STAGGER[mode]).astype(np.intp)
    cells = stripes * _LEVELS + (points[:, 1] * (_LEVELS - 1)).astype(np.intp)
    least = np.full(cells.max(initial=0) + 1, np.inf)
    np.minimum.at(least, cells, points[:, 0])
    best = np.flatnonzero(points[:, 0] == least[cells])
    unique, first = np.unique(cells[best], return_index=True)
    kept.update(zip(unique.tolist(), points[best[first]], strict=True))


def _spread(cells: dict[int, Array]) -> Array:
    """Without the points that follow on from another in the same stripe, down the same curve."""
    shown: list[Array] = []
    for _, stripe in groupby(sorted(cells), lambda cell: cell // _LEVELS):
        points = sorted((cells[cell] for cell in stripe), key=lambda point: point[0])
        first = points[0][0]
        shown += [point for point in points if point[0] - first < _STRIPE / 8]
    return np.array(shown)
