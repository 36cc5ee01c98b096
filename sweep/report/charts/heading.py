"""The words around a chart: its title, the conditions that hold for it, and its legend."""

from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.offsetbox import DrawingArea
from matplotlib.text import Annotation
from matplotlib.transforms import ScaledTranslation, Transform

from sweep.report.charts import look
from sweep.report.charts.lettering import wrapped

Entry = tuple[Artist, str]

_MARGIN, _WIDEST_LEGEND = 0.12, 2.0  # inches; a wider legend widens the figure
_LEADING = 1.5 / 72  # inches for each point of type size
_JOINT = "  ·  "


class Key:
    """A legend in groups, each with a heading."""

    def __init__(self) -> None:
        self._groups: list[tuple[str, list[Entry], bool]] = []

    def __bool__(self) -> bool:
        return bool(self._groups)

    def add(self, heading: str, entries: Iterable[Entry], is_own: bool = False) -> None:
        """An entry that `is_own` means something else in another run on the same axes."""
        if listed := list(entries):
            self._groups.append((heading, listed, is_own))

    def add_own(self, name: str, other: "Key", sample: Artist | None) -> None:
        """Of one run among several. `sample` stands for a run that is a single line."""
        if sample and self._groups and not self._groups[-1][0]:
            self._groups[-1][1].append((sample, name))
        elif sample:
            self.add("", [(sample, name)])
        for heading, entries, is_own in other._groups:
            self.add(f"{name}\n{heading}", entries * is_own)

    def add_shared(self, other: "Key") -> None:
        for heading, entries, is_own in other._groups:
            same = [listed for each, listed, _ in self._groups if each == heading]
            said = {words for listed in same for _, words in listed}
            fresh = [entry for entry in entries if entry[1] not in said and not is_own]
            if heading and same:
                same[0] += fresh
            else:
                self.add(heading, fresh)

    def draw(self, owner: Figure | Axes, **options: Any) -> Legend:
        rows: list[tuple[Artist | None, str]] = []
        for heading, entries, _ in self._groups:
            rows += [(None, "")] * bool(rows) + [(None, heading)] * bool(heading) + [*entries]
        handles = [handle or Line2D([], [], linestyle="none") for handle, _ in rows]
        # The texts are set afterwards, because matplotlib leaves out one that starts with an underscore.
        blanks = [" "] * len(handles)
        legend = owner.legend(handles, blanks, fontsize=look.SMALL_SIZE, handlelength=2.6, **options)
        samples = legend.findobj(DrawingArea)
        for text, sample, (handle, words) in zip(legend.get_texts(), samples, rows, strict=True):
            text.set(text=words, color=look.INK)
            if handle is None:  # a heading starts at the margin, and a gap is a heading with no words
                text.set(fontsize=look.TEXT_SIZE - 0.5 if words else 3, color=look.MUTED)
                sample.set_visible(False)
        return legend


def head_figure(figure: Figure, title: str, groups: Sequence[Sequence[str]], key: Key) -> None:
    """Grow the figure to hold the heading above its axes and the key beside them, and fix the layout."""
    width, height = figure.get_size_inches()
    titles = wrapped(title.split(), " ", width - 2 * _MARGIN, look.TITLE_SIZE, "bold")
    lines = [
        line for group in groups for line in wrapped(group, _JOINT, width - 2 * _MARGIN, look.SMALL_SIZE)
    ]
    rows = [(line, look.TITLE_SIZE, "bold", look.INK) for line in titles]
    rows += [(line, look.SMALL_SIZE, "normal", look.MUTED) for line in lines]

    def moved(right: float, down: float) -> Transform:
        return figure.transFigure + ScaledTranslation(right, -down, figure.dpi_scale_trans)

    header = _MARGIN
    for line, size, weight, color in rows:
        baseline = moved(_MARGIN, header + 0.68 * size * _LEADING)
        figure.text(0, 1, line, transform=baseline, size=size, weight=weight, color=color, gid="heading")
        header += size * _LEADING
    header += 0.06

    side = 0.0
    if key:
        corner = moved(-0.06, header + (0.2 if figure.axes[0].get_title() else 0.02))
        place = {"loc": "upper right", "bbox_to_anchor": (1, 1), "bbox_transform": corner, "borderaxespad": 0}
        legend = key.draw(figure, frameon=False, labelspacing=0.4, **place)
        legend.set_in_layout(False)
        box = legend.get_window_extent()
        side, height = box.width / figure.dpi + 0.08, max(height, box.height / figure.dpi + 0.4)
        width += max(0.0, side - _WIDEST_LEGEND)
    figure.set_size_inches(width, height + header)
    area = (0.0, 0.0, 1 - side / width, height / (height + header))
    engine = ConstrainedLayoutEngine(rect=area, w_pad=0.1, h_pad=0.07)
    figure.set_layout_engine(engine)
    engine.execute(figure)
    engine.execute(figure)  # the ticks follow the room that the first pass gave
    figure.set_layout_engine("none")  # labels on the curves are placed for this layout
    for each in figure.legends:
        each.set_in_layout(True)  # or bbox_inches="tight" would cut it off


def head_axes(ax: Axes, title: str, groups: Sequence[Sequence[str]], key: Key) -> list[Annotation]:
    """On a user's figure: the heading stands on the axes, and the key inside them. Gives the small print."""
    room, size = ax.get_window_extent().width / ax.figure.dpi, look.SMALL_SIZE - 1
    lines = [line for group in (*groups, [ax.get_title()]) for line in wrapped(group, _JOINT, room, size)]
    ax.set_title("")
    small: dict[str, Any] = {"size": size, "color": look.MUTED, "gid": "heading"}
    written = [
        ax.annotate(line, (0, 1), (0, 6 + 1.5 * size * number), "axes fraction", "offset points", **small)
        for number, line in enumerate(reversed(lines))
    ]
    text = "\n".join(wrapped(title.split(), " ", room, look.TEXT_SIZE + 1, "bold"))
    ax.set_title(text, loc="left", size=look.TEXT_SIZE + 1, weight="bold", pad=9 + 1.5 * size * len(lines))
    if key:
        key.draw(ax, loc="best", edgecolor=look.GRID, framealpha=0.92, labelspacing=0.3)
    return written
