"""A chart as it is asked for, read and checked against the study alone. Nothing here needs matplotlib."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sweep.errors import InputError
from sweep.reading.limits import MAX_PANELS, check_limit
from sweep.reading.names import fold, match, read_choice, read_flag, resolve, resolve_keys, shown, squeeze
from sweep.reading.quantities import read_value
from sweep.registry import COLUMNS, Column
from sweep.report.governing import read_mark
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Space
from sweep.study.points import point_sets

if TYPE_CHECKING:
    from sweep.report.charts.points import Points

KINDS = {
    "curves": ("x", "y", "color", "style", "panel", "mark", "label", "log", "points", "name"),
    "scatter": ("x", "y", "color", "style", "panel", "label", "log", "points", "name"),
    "buckling": ("modes", "points"),
    "interaction": ("x", "y", "color", "panel", "points", "name"),
    "map": ("x", "y", "z", "panel", "levels", "log", "points"),
    "pareto": ("x", "y", "color", "panel", "minimize", "maximize", "label", "log", "points", "name"),
    "section": ("case",),
    "signature": ("case", "x", "y", "color", "panel", "log"),
}
MODES = ("y", "z", "T", "LT")
STRESS_CASES = ("N", "y", "z")
ADVICE = "plotted nor fixed by at"

MAX_COLORS = 500
MAX_STYLES = 6
MAX_LEVELS = 100
MAX_TITLE_LENGTH = 300  # characters that are drawn

_ROLES = ("x", "y", "z", "color", "style", "panel")
_OTHER_SPELLINGS = {"colour": "color", "linestyle": "style", "facet": "panel", "value": "z"}
_OTHER_SPELLINGS |= {"minimise": "minimize", "maximise": "maximize"}
_LOG_KEYS = {key.format(axis): axis for key in ("log{}", "{}log", "{}scale") for axis in "xy"}
_MOST = {
    "color": (MAX_COLORS, "colours"),
    "style": (MAX_STYLES, "line styles"),
    "panel": (MAX_PANELS, "panels"),
}


@dataclass
class Request:
    """A name that is not given is ""."""

    kind: str
    part: Slice
    title: str = ""
    x: str = ""
    y: str = ""
    z: str = ""
    color: str = ""
    style: str = ""
    panel: str = ""
    mark: str | None = None  # None: the governing mode, where there is one
    label: tuple[str, ...] = ()
    log: str = ""  # the letters of the logarithmic axes
    modes: tuple[str, ...] = ()
    levels: tuple[float, ...] | int | None = None
    senses: dict[str, str] = field(default_factory=dict)
    case: str = ""  # of a section or a signature curve: compression, or the axis of bending
    along: str = ""  # the input that a curve runs along
    point_sets: list[dict[str, Any]] = field(default_factory=list)  # as given
    points: list["Points"] = field(default_factory=list)  # as read
    name: str = ""  # in the key, among other runs on the same axes
    source: str = ""  # the name of the run's folder
    heads_figure: bool = False  # the last of several runs on a figure of our own

    @property
    def space(self) -> Space:
        return self.part.space

    @property
    def family(self) -> list[str]:
        """The names that tell one curve from another."""
        return [name for name in dict.fromkeys((self.panel, self.color, self.style)) if name]

    @property
    def plotted(self) -> list[str]:
        return [name for name in dict.fromkeys((self.x, self.y, self.z, *self.family)) if name]

    @property
    def axis_columns(self) -> tuple[Column, ...]:
        """What runs across and up; nothing for a drawing."""
        if self.kind == "buckling":
            return Column("lambda", "", "relative slenderness"), Column("chi", "", "reduction factor")
        if self.kind == "signature":
            return COLUMNS["half_wave"], COLUMNS["sigma_cr_N"]
        names = (self.x, "N_Ed" if self.kind == "interaction" else self.y)
        return tuple(self.space.columns[name] for name in names if name)

    def full_title(self, subject: str) -> str:
        study = self.space.study
        title = self.title or (
            f"{study.title}: {subject}" if study.title else subject[0].upper() + subject[1:]
        )
        return title if len(title) <= MAX_TITLE_LENGTH else f"{title[:MAX_TITLE_LENGTH]}…"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.part.place}: {cause}")

    def check_count(self, role: str, count: int) -> None:
        limit, what = _MOST[role]
        check_limit(count, limit, f"{what}: {getattr(self, role)} has {count:,} values", self.part.place)


def read_request(table: Mapping[str, Any], space: Space, place: str) -> Request:
    """The keys of a [[chart]] table, each on its own; `kinds.checked_request` looks at them together."""
    given = {
        _OTHER_SPELLINGS.get(squeeze(key), key): value for key, value in table.items() if value is not None
    }
    if len(given) < sum(value is not None for value in table.values()):
        raise InputError(f"{place}: a key is given twice, in two spellings")
    kind = resolve(given.get(match("kind", given) or "", "curves"), KINDS, "kind", place)
    given = _in_usual_keys(given, kind, place)
    keys = ("kind", "title", "at", *KINDS[kind])
    for key in given:
        if not match(key, keys) and any(match(key, others) for others in KINDS.values()):
            raise InputError(f"{place}: kind {kind!r} takes no {key}; it takes {', '.join(keys[1:])}")
        if not match(key, keys) and match(key, space.study.declared):
            raise InputError(f"{place}: {key} is an input, and belongs in at = {{ {key} = ... }}")
    given = resolve_keys(given, keys, "key", place)

    request = Request(kind, Slice(space, given.get("at"), place), read_text(given, "title", place))
    request.name = read_text(given, "name", place)
    if "points" in given:
        request.point_sets = point_sets(given["points"], Path(), f"{place}: points")
    for role in _ROLES:
        if role in given:
            setattr(request, role, space.resolve(given[role], f"{place}: {role}"))
    if "mark" in given:
        request.mark = read_mark(given["mark"], space, f"{place}: mark")
    request.label = tuple(space.resolve(name, f"{place}: label") for name in _listed(given.get("label", ())))
    request.log = _read_log(given.get("log", False), f"{place}: log")
    modes = {read_choice(mode, MODES, "mode", f"{place}: modes") for mode in _listed(given.get("modes", ()))}
    request.modes = tuple(MODES[index] for index in sorted(modes))
    if "case" in given:
        request.case = STRESS_CASES[read_choice(given["case"], STRESS_CASES, "case", f"{place}: case")]
    for key in ("minimize", "maximize"):
        for name in _listed(given.get(key, ())):
            request.senses[space.resolve(name, f"{place}: {key}")] = key[:3]
    if "levels" in given and request.z:
        request.levels = _read_levels(given["levels"], request, f"{place}: levels")
    return request


def _in_usual_keys(given: dict[str, Any], kind: str, place: str) -> dict[str, Any]:
    """logx = true and xscale = "log" are `log`; a section's row is in `at`; a map is coloured by its z."""
    given = dict(given)
    if kind == "map" and not match("z", given) and (key := match("color", given)):
        given["z"] = given.pop(key)
    if kind == "section" and not match("at", given) and (key := match("row", given)):
        given["at"] = {"row": given.pop(key)}
    for key in [key for key in given if squeeze(key) in _LOG_KEYS and "log" in KINDS[kind]]:
        value, where = given.pop(key), f"{place}: {key}"
        if fold(key).endswith("scale"):
            value = bool(read_choice(value, ("linear", "log"), "scale", where))
        letter = _LOG_KEYS[squeeze(key)] * read_flag(value, where)
        given["log"] = _read_log(given.get("log", False), f"{place}: log") + letter
    return given


def _listed(value: object) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else [value]


def read_text(given: Mapping[str, Any], key: str, place: str) -> str:
    text = given.get(key, "")
    if not isinstance(text, str):
        raise InputError(f"{place}: {key}: expected text, not {shown(text)}")
    return text


def _read_log(given: object, place: str) -> str:
    if isinstance(given, bool):
        return "xy" if read_flag(given, place) else ""
    letters = "".join(map(str, _listed(given))).lower().replace(",", "").replace("both", "xy")
    if set(letters) - set("xy"):
        raise InputError(f'{place}: expected "x", "y" or "xy", not {shown(given)}')
    return letters


def _read_levels(given: Any, request: Request, place: str) -> tuple[float, ...] | int:
    column = request.space.columns[request.z]
    if column.kind != "number":
        raise InputError(f"{place}: {request.z} is drawn as regions, which have no levels")
    given = given.tolist() if hasattr(given, "tolist") else given
    if isinstance(given, int) and not isinstance(given, bool):
        if not 2 <= given <= MAX_LEVELS:
            raise InputError(f"{place}: a number of levels is from 2 to {MAX_LEVELS}; put values in a list")
        return given
    check_limit(len(_listed(given)), MAX_LEVELS, "levels", place)
    if not _listed(given):
        raise InputError(f"{place}: the list is empty")
    return tuple(sorted({float(read_value(level, column, place)) for level in _listed(given)}))
