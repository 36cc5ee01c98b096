"""Text that has to fit: lines wrapped to a width, and labels placed where they cover nothing."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.cbook import is_math_text
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.text import Text

from sweep.report.charts import look
from sweep.report.slicing.space import Array

_MEASURING_DPI = 288
_SPACING = 1.5  # points between the samples of a line
_SHARES = np.array(sorted(np.linspace(0.06, 0.94, 45), key=lambda share: abs(share - 0.42)))
_LEADER = 6.0  # points
AROUND = ((-1, 1), (1, -1), (1, 1), (-1, -1), (0, 1), (0, -1), (-1, 0), (1, 0))


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, weight: str = "normal") -> float:
    """In points."""
    is_math = is_math_text(text)
    font = FontProperties(size=size, weight=weight)
    shown = text if is_math else text.replace(r"\$", "$")
    renderer: Any = RendererAgg
    width = renderer(1, 1, _MEASURING_DPI).get_text_width_height_descent(shown, font, is_math)[0]
    return float(width) * 72 / _MEASURING_DPI


def wrapped(
    phrases: Iterable[str], joint: str, inches: float, size: float, weight: str = "normal"
) -> list[str]:
    """Lines that break between phrases, and inside one only if it is plain text and longer than a line."""
    lines: list[str] = []
    used, gap = math.inf, text_width(f"|{joint}|", size, weight) - text_width("||", size, weight)
    for phrase in (
        piece for whole in phrases if whole for piece in _pieces(whole, inches * 72, size, weight)
    ):
        width = text_width(phrase, size, weight)
        if used + gap + width > inches * 72 * 0.98:
            lines.append(phrase)
            used = width
        else:
            lines[-1] += joint + phrase
            used += gap + width
    return lines


def _pieces(phrase: str, room: float, size: float, weight: str) -> list[str]:
    phrase = phrase.replace("\n", " ")
    if is_math_text(phrase) or len(phrase) < 4 or text_width(phrase, size, weight) <= room:
        return [phrase]
    middle = len(phrase) // 2 + (phrase[len(phrase) // 2 - 1] == "\\")  # a dollar stays with its backslash
    return [
        piece for half in (phrase[:middle], phrase[middle:]) for piece in _pieces(half, room, size, weight)
    ]


class Room:
    """What is taken on one pair of axes, in points. Make it once the figure is laid out."""

    def __init__(self, ax: Axes, lines: Iterable[Line2D]) -> None:
        ax.get_xlim(), ax.get_ylim()  # settles limits that are still to be scaled
        self.ax, self._scale = ax, 72 / ax.figure.dpi
        self._frame = ax.get_window_extent().get_points() * self._scale
        self._traces = {line: self._trace(line) for line in lines}
        self._lettered = np.empty((0, 2))
        labels = [text for text in ax.texts if text.get_gid() == "label"]  # of an earlier run on these axes
        for artist in filter(None, [ax.get_legend(), *labels]):
            corners = artist.get_window_extent().get_points() * self._scale
            self._take(corners.mean(axis=0), np.ptp(corners, axis=0) / 2, 0.0)

    def points(self, xy: Any) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(self.ax.transData.transform(np.asarray(xy, float).reshape(-1, 2)) * self._scale)

    def is_lettered(self, point: Array, reach: float) -> bool:
        return bool((np.abs(self._lettered - point).max(axis=1) < reach).any())

    def label_line(self, line: Line2D, text: str, color: str) -> Text | None:
        """Write on the line itself, along it, where it is straight enough and no other line comes near."""
        trace, half = self._traces[line], self._half_size(text)
        reach = math.ceil(half[0] / _SPACING)
        for middle in (_SHARES * len(trace)).astype(int):
            if middle < reach or middle + reach >= len(trace):
                continue
            stretch = trace[middle - reach : middle + reach + 1]
            across, up = stretch[-1] - stretch[0]
            angle = math.atan2(up, across) if across >= 0 else math.atan2(-up, -across)
            centre = stretch.mean(axis=0)
            is_straight = np.abs(_turned(stretch - centre, angle)[:, 1]).max() < 2.0
            if (
                is_straight
                and math.hypot(across, up) < 2.2 * reach * _SPACING
                and self._fits(centre, half, angle, line)
            ):
                self._take(centre, half, angle)
                return self._write_along(centre, angle, text, color)
        return None

    def label_point(
        self, line: Line2D, xy: Array, text: str, sides: Sequence[tuple[int, int]] = AROUND
    ) -> Text | None:
        """Write on the first of the `sides` of a line's point that is free, with a leader to the point."""
        point, half, color = self.points(xy)[0], self._half_size(text), to_hex(line.get_color())
        for side in map(np.array, sides):
            offset, tip = side * (half + _LEADER), side * (_LEADER + 1)
            is_clear = self._fits(point + tip / 2, np.abs(tip) / 2 + 0.5, 0.0, line)
            if is_clear and self._fits(point + offset, half, 0.0, None):
                return self._write_beside(xy, offset, tip, text, color)
        return None

    def call_out(self, line: Line2D, xy: Array, text: str) -> Text | None:
        """Write at the nearest free place, with a leader that may cross other lines."""
        point, half = self.points(xy)[0], self._half_size(text)
        for length, side in product(range(2, 12), map(np.array, AROUND)):
            tip = side * length * _LEADER
            if self._fits(point + tip + side * half, half, 0.0, None) and not self.is_lettered(
                point + tip / 2, 3
            ):
                return self._write_beside(xy, tip + side * half, tip, text, to_hex(line.get_color()))
        return None

    def _write_beside(self, xy: Array, offset: Array, tip: Array, text: str, color: str) -> Text:
        point = self.points(xy)[0]
        self._take(point + offset, self._half_size(text) + 1.5, 0.0)
        self._lettered = np.concatenate([self._lettered, np.linspace(point + tip / 3, point + tip, 20)])
        leader = {"arrowstyle": "-", "color": look.MUTED, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 0}
        place: dict[str, Any] = {"xy": tuple(xy), "textcoords": "offset points"}
        self.ax.annotate("", xytext=tuple(tip), arrowprops=leader, in_layout=False, zorder=2.5, **place)
        return self.ax.annotate(text, xytext=tuple(offset), gid="label", **place, **self._style(color))

    def _write_along(self, centre: Array, angle: float, text: str, color: str) -> Text:
        x, y = self.ax.transData.inverted().transform(centre / self._scale)
        box = {"boxstyle": "round,pad=0.12", "facecolor": self.ax.get_facecolor(), "linewidth": 0}
        turn: dict[str, Any] = {"rotation": math.degrees(angle), "rotation_mode": "anchor"}
        return self.ax.text(x, y, text, bbox=box, gid="label", **turn, **self._style(color))

    def _style(self, color: str) -> dict[str, Any]:
        centred = {"ha": "center", "va": "center_baseline", "in_layout": False, "zorder": 6}
        return {"size": look.SMALL_SIZE - 0.5, "color": look.darker(color), **centred}

    def _half_size(self, text: str) -> Array:
        return np.array([text_width(text, look.SMALL_SIZE - 0.5) / 2 + 1.5, look.SMALL_SIZE / 2 + 2.0])

    def _trace(self, line: Line2D) -> Array:
        """Evenly spaced points on what can be seen of a line."""
        corners = self.points(line.get_path().vertices)
        corners[~np.isfinite(corners)] = np.nan
        if line.get_linestyle() == "None":
            trace = (corners[:, None] + 2.5 * np.array(AROUND)).reshape(-1, 2)
        else:
            steps = np.nan_to_num(np.hypot(*np.diff(corners, axis=0).T))
            run = np.concatenate([[0], np.cumsum(steps)])
            places = np.arange(0, min(run[-1], 20_000), _SPACING)
            trace = np.column_stack([np.interp(places, run, each) for each in corners.T])
        return np.asarray(trace[((trace >= self._frame[0]) & (trace <= self._frame[1])).all(axis=1)])

    def _fits(self, centre: Array, half: Array, angle: float, own: Line2D | None) -> bool:
        corners = centre + _turned(half * np.array(AROUND), -angle)
        if (corners < self._frame[0]).any() or (corners > self._frame[1]).any():
            return False
        others = [self._lettered, *(trace for line, trace in self._traces.items() if line is not own)]
        return not (np.abs(_turned(np.concatenate(others) - centre, angle)) < half).all(axis=1).any()

    def _take(self, centre: Array, half: Array, angle: float) -> None:
        spread = np.meshgrid(*(np.linspace(-each, each, math.ceil(each) + 1) for each in half))
        box = centre + _turned(np.column_stack([each.ravel() for each in spread]), -angle)
        self._lettered = np.concatenate([self._lettered, box])


def _turned(points: Array, angle: float) -> Array:
    """The same points in axes that are turned by `angle`."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.asarray(points @ np.array([[cos, -sin], [sin, cos]]))
