"""What `sweep import` writes: a picture of all that was read, and a study with the midline of one profile."""

import json
from collections import Counter
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from sweep.report.charts.look import INK, MUTED, RULE, SMALL_SIZE, TITLE_SIZE, own_settings
from sweep.report.display import literal, printable
from sweep.report.section_drawing.painting import MIDLINE, dress, patch
from sweep.sections.dxf import Reading
from sweep.sections.outlines.analysis import analyse
from sweep.sections.outlines.outline import Outline, rings_of

_MATERIAL = "#dbe9f6"
_MOST_NUMBERED = 100
_MOST_THICKNESSES = 4  # that become parameters


def picture(reading: Reading, outline: Outline | None) -> Figure:
    """The whole drawing with its profiles numbered, and beside it the chosen one with its midline."""
    is_alone = len(reading.profiles) == 1 and not reading.linework.loose and not reading.broken
    panels = 1 if outline is None or is_alone else 2
    with own_settings():
        figure = Figure(figsize=(7.0 * panels, 8.0), layout="constrained")
        axes = figure.subplots(1, panels, squeeze=False)[0]
        if outline is None or panels == 2:
            _draw_file(axes[0], reading)
        if outline is not None:
            _draw_midline(axes[-1], outline)
    return figure


def _draw_file(ax: Axes, reading: Reading) -> None:
    others = [*reading.linework.loose, *reading.broken, *(loop.exterior for loop in reading.linework.loops)]
    ax.add_collection(LineCollection([shapely.get_coordinates(line) for line in others], colors=RULE, lw=0.5))
    for number, profile in enumerate(reading.profiles[:_MOST_NUMBERED], 1):
        patch(ax, rings_of(profile), fc=_MATERIAL, ec=INK, lw=0.7, zorder=2)
        badge = {"boxstyle": "circle", "fc": "white", "ec": INK, "lw": 0.6}
        ax.annotate(str(number), profile.point_on_surface().coords[0], ha="center", va="center", bbox=badge)
    _finish(ax, f"{reading.path.name}: profiles by number; grey lines are left out")


def _draw_midline(ax: Axes, outline: Outline) -> None:
    found = analyse(outline)
    nodes = np.array(found.nodes, float)
    patch(ax, outline.rings, fc=_MATERIAL, ec=INK, lw=0.7, zorder=2)
    ax.update_datalim(outline.rings[0])
    ax.add_collection(
        LineCollection([nodes[list(wall[:2])] for wall in found.walls], colors=MIDLINE, lw=0.8, zorder=3)
    )
    ax.plot(*nodes.T, ls="", marker="o", ms=2, c=MIDLINE, zorder=4)
    for number, node in enumerate(nodes if len(nodes) <= _MOST_NUMBERED else ()):
        ax.annotate(str(number), node, (3, 3), textcoords="offset points", size=SMALL_SIZE - 2, c=MUTED)
    _finish(ax, f"{outline.name}: midline and node numbers")


def _finish(ax: Axes, title: str) -> None:
    ax.autoscale_view()
    dress(ax)
    ax.set_adjustable("datalim")
    ax.set_title(literal(title), loc="left", size=TITLE_SIZE - 2, c=INK)


def midline_study(outline: Outline, source: dict[str, Any]) -> str:
    """A study file. `source` holds the keys of a [section] that reads the outline itself."""
    found = analyse(outline)
    nodes = np.array(found.nodes, float).round(4) + 0.0
    areas: Counter[float] = Counter()
    for start, end, t0, t1 in found.walls:
        areas[round(t0, 3)] += (t0 == t1) * t0 * np.linalg.norm(nodes[end] - nodes[start])
    usual = [t for t, area in areas.most_common(_MOST_THICKNESSES) if area > 0.05 * found.constants["A"]]
    names = {t: f"t{number}" for number, t in enumerate(usual, 1)}

    def thickness(t0: float, t1: float) -> str:
        if t0 == t1 and round(t0, 3) in names:
            return _text(names[round(t0, 3)])
        return ", ".join(dict.fromkeys(f"{t:.4g}" for t in (t0, t1)))

    lines = [
        "# The midline of an extrusion, written by `sweep import`. Any number in it may become a parameter.",
        "# It has no fillets or nibs, so its constants differ a little from those of the outline.",
        "# For the profile as it is drawn, put the lines that start with ## in place of nodes and walls,",
        "# and remove the thicknesses from [parameters].",
        "",
        f"title = {_text(outline.name)}",
        "",
        "[section]",
        *(f"## {key} = {_text(value)}" for key, value in source.items() if value is not None),
        "nodes = [    # [y, z] in mm",
        *(f"    [{y:.12g}, {z:.12g}],    # {number}" for number, (y, z) in enumerate(nodes)),
        "]",
        "walls = [    # [node, node, thickness]; a second thickness tapers the wall",
        *(f"    [{start}, {end}, {thickness(t0, t1)}]," for start, end, t0, t1 in found.walls),
        "]",
        "",
        "[parameters]    # give an input several values to sweep it",
        *(f"{name} = {t:g}" for t, name in names.items()),
        'alloy = "6063-T6"',
        'L = { from = "0.5 m", to = "6 m", step = "0.25 m" }',
        "",
        "[[chart]]",
        'kind = "curves"',
        'x = "L"',
        'y = "N_b_Rd"',
    ]
    return "\n".join([*lines, ""])


def _text(value: str | int) -> str:
    """As TOML writes it."""
    return json.dumps(printable(value) if isinstance(value, str) else value, ensure_ascii=False)
