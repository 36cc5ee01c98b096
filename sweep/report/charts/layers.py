"""Several charts on one pair of axes: what each leaves for the next, and the heading and key of them all."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.text import Annotation

from sweep.registry import Column
from sweep.report.charts import look
from sweep.report.charts.heading import Key
from sweep.report.charts.lettering import text_width
from sweep.report.display import symbol

_KEPT_AS = "_alusweep_layers"
_WIDEST_NAME = 180.0  # points


@dataclass
class Layer:
    """One chart. Its texts are ready for matplotlib."""

    axis_columns: tuple[Column, ...]
    name: str  # as the user gave it
    source: str  # the name of the run's folder
    point_sets: int
    own_title: str
    study_title: str
    key: Key = field(default_factory=Key)
    title: str = ""
    subject: str = ""
    groups: Sequence[Sequence[str]] = ()
    axis_titles: tuple[str, str] = ("", "")
    ticks: list[str] = field(default_factory=list)  # of an x axis of labels
    colors: list[str] = field(default_factory=list)
    sample: Artist | None = None  # stands for it in the key, if it is one line
    heading: list[Annotation] = field(default_factory=list)


def layers_on(ax: Axes) -> list[Layer]:
    """None are left once the axes have been cleared."""
    layers: list[Layer] = getattr(ax, _KEPT_AS, [])
    return layers if layers and any(text in ax.texts for text in layers[-1].heading) else []


def keep(ax: Axes, layers: list[Layer]) -> None:
    setattr(ax, _KEPT_AS, layers)


def make_room(ax: Axes, last: Layer) -> None:
    """Removes what was fitted to the earlier charts alone, and lets the axes grow."""
    on_lines = [text for text in ax.texts if text.get_gid() == "label" and not isinstance(text, Annotation)]
    guides = [each for each in ax.get_children() if each.get_gid() in ("limit", "limit line")]
    for artist in (*last.heading, *on_lines, *guides, *filter(None, [ax.get_legend()])):
        artist.remove()
    ax.set_title("", loc="left")
    if not ax.collections:  # whose extent matplotlib would forget
        ax.relim()
    ax.autoscale()


def together(layers: Sequence[Layer]) -> tuple[str, Sequence[Sequence[str]], Key]:
    """The title, the conditions and the key. What the charts share is said once."""
    if len(layers) == 1:
        return layers[0].title, layers[0].groups, layers[0].key
    phrases = [[phrase for group in layer.groups for phrase in group] for layer in layers]
    shared = [phrase for phrase in phrases[0] if all(phrase in each for each in phrases)]
    apart = [[phrase for phrase in each if phrase not in shared] for each in phrases]
    names = _names(layers, apart)
    groups = [shared]
    groups += [
        [f"{name}: {own[0]}", *own[1:]]
        for name, own in zip(names, apart, strict=True)
        if own and name != ", ".join(own)
    ]
    key = Key()
    for name, layer in zip(names, layers, strict=True):
        key.add_own(name, layer.key, layer.sample)
    for layer in layers:
        key.add_shared(layer.key)
    return _title(layers), groups, key


def _title(layers: Sequence[Layer]) -> str:
    if given := [layer.own_title for layer in layers if layer.own_title]:
        return given[-1]
    subject = "; ".join(dict.fromkeys(layer.subject for layer in layers))
    study, *others = {layer.study_title for layer in layers}
    return f"{study}: {subject}" if study and not others else subject[0].upper() + subject[1:]


def _names(layers: Sequence[Layer], apart: Sequence[Sequence[str]]) -> list[str]:
    """Where the user gave none: the first short thing that tells the charts apart."""
    choices = (
        [layer.study_title for layer in layers],
        [symbol(layer.axis_columns[1]) for layer in layers],
        [", ".join(own) for own in apart],
        [layer.source for layer in layers],
        [f"run {number}" for number in range(1, len(layers) + 1)],
    )

    def will_do(names: list[str]) -> bool:
        return all(name and text_width(name, look.TEXT_SIZE) <= _WIDEST_NAME for name in names)

    found = next(names for names in choices if len(set(names)) == len(names) and will_do(names))
    return [layer.name or name for layer, name in zip(layers, found, strict=True)]
