"""The regions of a map in which a class, a mode, a condition or a label is the same."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch
from scipy import ndimage

from sweep.report.charts import look
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.grid import Grid
from sweep.report.charts.lettering import text_width
from sweep.report.governing import MODE_WORDS
from sweep.report.slicing.slice import places_in
from sweep.report.slicing.space import Array, Rows

_MOST_REGIONS = 40
_MOST_PIECES = 100  # of one region, that may get a label


class Regions:
    """Cells, not contours: nothing is known of where between two rows the value changes."""

    def __init__(self, canvas: Canvas, rows: Rows) -> None:
        self.canvas, self.name = canvas, canvas.request.z
        self.values = canvas.space.ordered(self.name, rows[self.name])
        count = len(self.values)
        if count > _MOST_REGIONS:
            raise canvas.request.error(
                f"too many regions: {self.name} has {count:,} values; the limit is {_MOST_REGIONS}"
            )
        shades = look.PALE if count <= len(look.PALE) else look.pale_ramp(count)
        self.colors = [shades[place] for place in canvas.usual_places(self.name, self.values)]

    def paint(self, ax: Axes, grid: Grid) -> None:
        shades: dict[str, Any] = {
            "cmap": ListedColormap(self.colors),
            "vmin": -0.5,
            "vmax": len(self.values) - 0.5,
            "gid": "map",
        }
        if grid.table is None:
            ax.scatter(
                grid.points[:, 0], grid.points[:, 1], c=self._places(grid.values), **grid.dots(), **shades
            )
            return
        places = self._places(grid.table)
        ax.pcolormesh(grid.x.edges, grid.y.edges, np.ma.masked_invalid(places), rasterized=True, **shades)
        borders = _borders(np.nan_to_num(places, nan=-1), grid.x.edges, grid.y.edges)
        ax.add_collection(
            LineCollection(list(borders), colors=look.INK, linewidths=0.7, capstyle="projecting"),
            autolim=False,
        )

    def add_key(self) -> None:
        patches = [Patch(facecolor=color, edgecolor=look.MUTED, linewidth=0.5) for color in self.colors]
        self.canvas.key.add(
            self.canvas.label(self.name), list(zip(patches, map(self._words, self.values), strict=True))
        )

    def letter(self, ax: Axes, grid: Grid) -> None:
        """Name each piece of a region where it is widest, so that the shades need not be told apart."""
        if grid.table is None:
            return
        cell = np.array(ax.get_window_extent().size) * 72 / ax.figure.dpi / grid.table.shape[::-1]
        for value in self.values:
            pieces, count = ndimage.label(grid.table == value)
            for piece in range(1, min(count, _MOST_PIECES) + 1):
                for words in dict.fromkeys((self._words(value), self.canvas.words(self.name, value))):
                    needed = np.array([text_width(words, look.SMALL_SIZE) + 6, look.SMALL_SIZE + 4])
                    reach = np.ceil((needed / cell - 1) / 2).astype(int)
                    fits = ndimage.minimum_filter(pieces == piece, 2 * reach[::-1] + 1, mode="constant")
                    if fits.any():
                        depth = ndimage.distance_transform_edt(np.pad(fits, 1), sampling=cell[::-1])[
                            1:-1, 1:-1
                        ]
                        deepest = np.argwhere(depth == depth.max())
                        up, across = deepest[len(deepest) // 2]
                        grid.write(ax, across, up, words, (reach[0], reach[1]))
                        break

    def _words(self, value: float) -> str:
        words = self.canvas.words(self.name, value)
        if self.name == "mode":
            return MODE_WORDS[words]
        return f"class {words}" if self.canvas.space.is_class(self.name) else words

    def _places(self, values: Array) -> Array:
        return np.where(np.isnan(values), np.nan, places_in(self.values, values))


def _borders(table: Array, x: Array, y: Array) -> Array:
    """The edges between cells that differ, each as two points."""
    up, across = np.nonzero(table[:, 1:] != table[:, :-1])
    upright = np.stack([x[across + 1], y[up], x[across + 1], y[up + 1]], axis=1)
    up, across = np.nonzero(table[1:] != table[:-1])
    level = np.stack([x[across], y[up + 1], x[across + 1], y[up + 1]], axis=1)
    return np.concatenate([upright, level]).reshape(-1, 2, 2)
