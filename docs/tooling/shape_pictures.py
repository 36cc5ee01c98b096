"""The dimensioned picture of a built-in shape. Its outline is the one that the engine computes with."""

import io
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from docs.tooling.shape_dimensions import Length, Radius, Thickness, dimensions_of, sizes_of
from sweep.compute.member import explain
from sweep.report.charts.look import INK, MUTED, own_settings
from sweep.report.section_drawing.outline import Polygon, gross

Vector = NDArray[np.float64]

_METAL, _DIMENSION = "#c9d9ec", "#a0263c"
_WIDTH, _HEIGHT, _MM_PER_INCH, _DPI = 200.0, 176.0, 50.0, 160  # the view, in mm
_ARROW, _AXIS = 9.0, 15.0  # mm


def outline_of(shape: str) -> list[Polygon]:
    sizes: dict[str, Any] = sizes_of(shape)
    return gross(explain(shape, **sizes))


def arc_middle(radius: Radius, r: float) -> Vector:
    return np.add(radius.corner, np.multiply(radius.towards, r * (1 - math.sqrt(0.5))), dtype=np.float64)


def picture(shape: str) -> bytes:
    """As PNG."""
    with own_settings():
        figure = Figure(figsize=(_WIDTH / _MM_PER_INCH, _HEIGHT / _MM_PER_INCH))
        ax = figure.add_axes((0, 0, 1, 1), xlim=(-_WIDTH / 2, _WIDTH / 2), ylim=(-_HEIGHT / 2, _HEIGHT / 2))
        ax.set_axis_off()
        _section(ax, outline_of(shape))
        _origin(ax)
        for dimension in dimensions_of(shape):
            if isinstance(dimension, Length):
                _length(ax, dimension)
            elif isinstance(dimension, Thickness):
                _thickness(ax, dimension)
            else:
                _radius(ax, dimension, sizes_of(shape)["r"])
        content = io.BytesIO()
        figure.savefig(content, format="png", dpi=_DPI, metadata={"Software": None})
    return content.getvalue()


def _section(ax: Axes, polygons: list[Polygon]) -> None:
    path = Path.make_compound_path(*(Path(np.vstack([each, each[:1]]), closed=True) for each in polygons))
    # The fill covers the inner half of the stroke, and the strokes between polygons.
    ax.add_artist(PathPatch(path, fc=_METAL, ec=INK, lw=1.8, joinstyle="round", snap=False))
    ax.add_artist(PathPatch(path, fc=_METAL, lw=0, snap=False))


def _origin(ax: Axes) -> None:
    for name, direction in (("y", np.array([1.0, 0.0])), ("z", np.array([0.0, 1.0]))):
        _arrow(ax, np.zeros(2), direction * _AXIS, color=MUTED)
        place = direction * (_AXIS + 4)
        ax.text(place[0], place[1], f"${name}$", ha="center", va="center", c=MUTED, size=10)
    ax.plot(0, 0, "o", ms=4, mfc="white", mec=MUTED, zorder=5)


def _length(ax: Axes, length: Length) -> None:
    start, end, shift = (np.array(each, float) for each in length[1:])
    outward = shift / np.linalg.norm(shift)
    far = end + shift
    near = start + outward * ((far - start) @ outward)
    for point, foot in ((start, near), (end, far)):
        ax.plot(*np.transpose([point + 2 * outward, foot + 2.5 * outward]), c=_DIMENSION, lw=0.5)
    _arrow(ax, near, far, "<|-|>")
    _name(ax, length.name, (near + far) / 2, outward)


def _thickness(ax: Axes, thickness: Thickness) -> None:
    start, end = np.array(thickness.start, float), np.array(thickness.end, float)
    across = (end - start) / np.linalg.norm(end - start)
    _arrow(ax, start - _ARROW * across, start)
    _arrow(ax, end + _ARROW * across, end)
    _name(ax, thickness.name, end + _ARROW * across, across, centred=len(thickness.name) < 7)


def _radius(ax: Axes, radius: Radius, r: float) -> None:
    away = np.array(radius.towards) * math.sqrt(0.5) * (-1 if radius.is_outer else 1)
    tip = arc_middle(radius, r)
    _arrow(ax, tip + 1.4 * _ARROW * away, tip)
    _name(ax, radius.name, tip + 1.4 * _ARROW * away, away)


def _arrow(ax: Axes, tail: Vector, tip: Vector, heads: str = "-|>", color: str = _DIMENSION) -> None:
    style = {"arrowstyle": f"{heads},head_length=0.6,head_width=0.17", "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", tuple(tip), tuple(tail), arrowprops={**style, "color": color, "lw": 0.7})


def _name(ax: Axes, name: str, place: Vector, away: Vector, centred: bool = True) -> None:
    """A name that is not `centred` above or below its place starts there, to keep clear of a web."""
    side, up = (int(np.sign(round(each, 6))) for each in away)
    ha, va = ("center" if centred else "left", "left", "right")[side], ("center", "bottom", "top")[up]
    y, z = place + 1.5 * away - (0 if centred else 8, 0)
    ax.text(y, z, name, ha=ha, va=va, c=_DIMENSION, size=11, family="monospace")
