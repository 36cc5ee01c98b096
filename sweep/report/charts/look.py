"""How charts look. Colours differ in lightness as well as hue, so they survive a grey printer."""

import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib.colors import Colormap, LinearSegmentedColormap, to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

INK, MUTED, RULE, GRID = "#1b1f24", "#505862", "#8a929c", "#e3e6ea"
TITLE_SIZE, TEXT_SIZE, SMALL_SIZE = 12.0, 9.0, 8.0
LINE_WIDTH = 1.6

# From Paul Tol's colour-blind safe schemes.
DISTINCT = ("#004488", "#BB5566", "#C99A22", "#117733", "#000000", "#6699CC", "#882255", "#999933")
PALE = ("#dbe9f6", "#f3d98b", "#e0a0ac", "#6f94c2", "#b5d9b9", "#a9a9a9", "#e8c9e8", "#c9a36b")
_FURTHER_RAMPS = (
    ("#8c1515", "#f0a030"),
    ("#151515", "#a8a8a8"),
    ("#a0107a", "#f29ad0"),
    ("#4a3a08", "#b8b040"),
)
PASSING, FAILING = ("#f2f7fc", "#9cc0e4"), ("#fdeee3", "#d9733a")  # each from pale to strong
DASHES: tuple[Any, ...] = (
    "-",
    (0, (4.5, 1.6)),
    (0, (1, 1.4)),
    (0, (5.5, 1.4, 1, 1.4)),
    (0, (2.4, 1.4)),
    (0, (5.5, 1.2, 1, 1.2, 1, 1.2)),
)
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")

# For the scripts that matplotlib's own font lacks, on Linux, Windows and macOS.
_FALLBACK_FONTS = ("Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")
_SETTINGS = {
    "font.size": TEXT_SIZE,
    "svg.hashsalt": "alusweep",  # the same file for the same chart
}

# Matplotlib has one set of settings and one parser of formulas, so one thread draws at a time.
DRAWING = threading.RLock()


class ThreadSafeFigure(Figure):
    """A figure that its user may save or show on any thread."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with DRAWING:
            super().savefig(*arguments, **options)

    def draw(self, renderer: Any) -> None:
        with DRAWING:
            super().draw(renderer)


@contextmanager
def own_settings() -> Iterator[None]:
    """Matplotlib's defaults and ours, in the place of the user's, which come back afterwards."""
    with DRAWING, matplotlib.style.context(["default", _SETTINGS, {"font.family": _fonts()}]):
        yield


@cache
def _fonts() -> list[str]:
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)]


def ramp(layer: int = 0) -> Colormap:
    """For lines whose values have an order: viridis, without the yellow that is lost on white.

    Each further run on the same axes has a hue of its own.
    """
    if layer:
        return LinearSegmentedColormap.from_list("ramp", _FURTHER_RAMPS[(layer - 1) % len(_FURTHER_RAMPS)])
    return LinearSegmentedColormap.from_list("ramp", matplotlib.colormaps["viridis"](np.linspace(0, 0.8, 64)))


def shades() -> Colormap:
    """For areas that carry dark lines and text."""
    return LinearSegmentedColormap.from_list(
        "shades", matplotlib.colormaps["YlGnBu"](np.linspace(0.04, 0.6, 64))
    )


def colors(count: int, ordered: bool, layer: int = 0, taken: Collection[str] = ()) -> list[str]:
    """`taken` are those of the earlier runs on the same axes."""
    free = [color for color in DISTINCT if color not in taken]
    if (count == 1 or not ordered) and count <= len(free):
        return free[:count]
    return [to_hex(tuple(color)) for color in ramp(layer)(np.linspace(0, 1, count))]


def pale_ramp(count: int) -> list[str]:
    return [to_hex(tuple(color)) for color in shades()(np.linspace(0, 1, count))]


def darker(color: str) -> str:
    """The colour of a line, made dark enough for small text."""
    red, green, blue = to_rgb(color)
    scale = min(1.0, 0.42 / max(0.3 * red + 0.59 * green + 0.11 * blue, 0.01))
    return to_hex((red * scale, green * scale, blue * scale))
