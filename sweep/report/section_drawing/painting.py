"""What is drawn on the axes: the material, its centres and welds, and its axes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from sweep.compute.member import Member, StressCase
from sweep.report.charts.look import GRID, INK, MUTED, RULE, SMALL_SIZE
from sweep.report.display import significant
from sweep.report.section_drawing import outline
from sweep.report.section_drawing.numbers import number_parts
from sweep.report.section_drawing.outline import Polygon

_GROSS, _EFFECTIVE, _HAZ, _WELD, _AXIS = "#f7f8fa", "#5585bd", "#f2c14e", "#8a2d00", "#a0263c"
MIDLINE = "#b3400c"
_MARGIN = 0.13  # round the section, as a share of its larger side


def _centre(member: Member, kind: str) -> NDArray[np.float64]:
    return np.array([member.working[f"y_{kind}"], member.working[f"z_{kind}"]])


def bounds(member: Member) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    points = np.vstack([*outline.gross(member), _centre(member, "sc")])
    low, high = points.min(axis=0), points.max(axis=0)
    margin = _MARGIN * (high - low).max()
    return low - margin, high + margin


def paint(member: Member, ax: Axes, case: str, ratio: float) -> list[Artist]:
    """Returns what belongs in the legend. `ratio` is the width of the axes over their height."""
    low, high = bounds(member)
    middle, size = (low + high) / 2, high - low
    size = np.maximum(size, (size[1] * ratio, size[0] / ratio))
    ax.set(xlim=middle[0] + size[0] * np.array([-0.5, 0.5]), ylim=middle[1] + size[1] * np.array([-0.5, 0.5]))
    dress(ax)
    point = float((size / ax.bbox.size).max()) * ax.figure.dpi / 72
    stress = member.cases.get(case)
    handles = [*_material(member, ax, stress), *_marks(member, ax), _principal_axes(member, ax, point)]
    if stress and stress.bending:
        handles += _neutral_axes(member, ax, stress)
    number_parts(member, ax, point)
    return handles


def dress(ax: Axes) -> None:
    """Axes in mm, to scale."""
    ax.set(aspect="equal", axisbelow=True)
    ax.set_xlabel("$y$ [mm]", color=MUTED, fontsize=SMALL_SIZE)
    ax.set_ylabel("$z$ [mm]", color=MUTED, fontsize=SMALL_SIZE)
    ax.tick_params(colors=MUTED, labelsize=SMALL_SIZE, length=2.5)
    ax.grid(color=GRID, linewidth=0.4)
    ax.spines[:].set(color=RULE, linewidth=0.6)


def patch(ax: Axes, region: Sequence[Polygon], **style: Any) -> PathPatch:
    path = Path.make_compound_path(*(Path(np.vstack([each, each[:1]]), closed=True) for each in region))
    artist = PathPatch(path, snap=False, **style)
    ax.add_artist(artist)
    return artist


def _material(member: Member, ax: Axes, stress: StressCase | None) -> list[Artist]:
    gross = outline.gross(member)
    # The fill covers the inner half of the stroke, and the strokes between polygons.
    edge = patch(ax, gross, fc=_GROSS, ec=INK, lw=1.2, joinstyle="round", zorder=2, label="Gross section")
    fill = patch(ax, gross, fc=_GROSS, lw=0, zorder=2.1, gid="gross")
    handles: list[Artist] = [edge]
    if stress:
        region = outline.effective(member, stress)
        style = {"lw": 0, "zorder": 3, "gid": "effective", "label": "Effective thickness"}
        handles.append(patch(ax, region, fc=_EFFECTIVE, **style))
        handles[-1].set_clip_path(fill)
    if member.section.outline and member.geometry:
        ends = np.array([(*strip[:4], np.nan, np.nan) for strip in member.geometry.midline()], float)
        handles += ax.plot(
            *ends.reshape(-1, 2).T, c=MIDLINE, lw=0.5, zorder=3.5, gid="midline", label="Midline"
        )
    if zones := outline.softened(member):
        # A halo, because a wall may be too thin for a pattern.
        style = {"lw": 6, "joinstyle": "round", "zorder": 1.9, "gid": "haz", "label": "Heat-affected zone"}
        handles.append(patch(ax, zones, fc=_HAZ, ec=_HAZ, **style))
    return handles


def _marks(member: Member, ax: Axes) -> list[Artist]:
    def mark(points: Any, label: str, **style: Any) -> Artist:
        return ax.plot(*np.array(points, float).T, ls="", zorder=6, label=label, **style)[0]

    def place(kind: str) -> str:
        return ", ".join(significant(value, zeros=False) for value in _centre(member, kind)).replace("-", "−")

    welds = (
        [mark(member.welds, "Weld", marker="D", ms=5, mfc=_WELD, mec="white", mew=0.8)]
        if member.welds
        else []
    )
    return [
        *welds,
        mark([_centre(member, "gc")], f"Centroid\n({place('gc')})", marker="o", ms=8, mfc="white", mec=INK),
        mark(
            [_centre(member, "sc")],
            f"Shear centre\n({place('sc')})",
            marker="X",
            ms=6,
            mfc=INK,
            mec="white",
            mew=0.5,
        ),
    ]


def _line(ax: Axes, through: NDArray[np.float64], direction: Any, **style: Any) -> Artist:
    return ax.axline(tuple(through), tuple(through + direction), **style)


def _principal_axes(member: Member, ax: Axes, point: float) -> Artist:
    cos, sin, centroid = member.working["cos_p"], member.working["sin_p"], _centre(member, "gc")
    turned = f",\nturned {significant(member.working['theta'], 3)}°".replace("-", "−") if sin else ""
    corner = np.array([ax.get_xlim(), ax.get_ylim()]).T
    for name, direction, side in (("y", np.array([cos, sin]), (0, 7)), ("z", np.array([-sin, cos]), (7, 0))):
        style = {"c": MUTED, "lw": 0.6, "ls": (0, (12, 3, 2, 3)), "zorder": 4}
        line = _line(
            ax, centroid, direction, label=f"Principal axes, the\ngross neutral axes{turned}", **style
        )
        room = np.abs(np.where(direction > 0, corner[1], corner[0]) - centroid) - 8 * point
        end = centroid + direction * (room / (np.abs(direction) + 1e-12)).min()
        ax.annotate(
            f"${name}$", tuple(end), side, textcoords="offset points", ha="center", va="center", c=MUTED
        )
    return line


def _neutral_axes(member: Member, ax: Axes, stress: StressCase) -> list[Artist]:
    up, centroid, results = outline.upward(member, stress), _centre(member, "gc"), stress.results
    along, through = (up[1], -up[0]), centroid + up * results["neutral_axis"]
    handles = [
        _line(ax, through, along, c=_AXIS, lw=1.2, ls=(0, (5, 2)), zorder=5, label="Effective neutral axis")
    ]
    if results["section_class"] <= 2 or (results["section_class"] == 3 and results["r"] > 0):
        through = centroid + up * results["plastic_axis"]
        if abs(results["plastic_axis"] - results["neutral_axis"]) > 1e-6:
            handles.append(
                _line(ax, through, along, c=INK, lw=1.2, ls=":", zorder=5, label="Plastic neutral axis")
            )
    return handles
