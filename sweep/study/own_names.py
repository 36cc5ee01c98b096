"""Which of the newer inputs and results a study hides, by using their names as its own.

A study that was written before a name existed must keep its meaning. So the study's own meaning wins, unless
it shows that it knows the topic to which the name belongs.
"""

import re
import warnings
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from sweep.errors import InputError, InputWarning
from sweep.reading.names import fold, match
from sweep.reading.quantities import read_value
from sweep.registry import INPUTS, RESERVED, RESULTS, beams, strips

SHARE_OF_SPAN = re.compile(r"[Ll] ?/ ?([1-9][0-9]{0,5})")

_TOPICS = (beams, strips)
_NEWER_INPUTS = [name for name in INPUTS if name not in RESERVED]
_NEWER_RESULTS = [name for name in RESULTS if name not in RESERVED]
_NO_LOADS = ("self_weight", "w_limit", "half_wave")  # a list of dies may well carry such numbers along
_OLDER_ACTIONS = ("N_Ed", "My_Ed", "Mz_Ed")


class Usage(NamedTuple):
    """The names in a study, as typed."""

    parameters: Mapping[str, Any]
    columns: Mapping[str, list[Any]]  # of its tables, each with some of its cells
    always_own: Collection[str]  # dimensions of its drawing, and declared labels
    derived: Collection[str]
    used: Collection[str]  # by a formula, a condition or an objective
    asked_for: Collection[str]  # as columns or groups, or by its charts; and the kinds of those
    shape: str | None


def hidden_names(usage: Usage) -> frozenset[str]:
    defined = [*usage.parameters, *usage.columns, *usage.always_own, *usage.derived]
    parameters = {name: usage.parameters[typed] for name, typed in _typed_as(usage.parameters).items()}
    columns = {name: usage.columns[typed] for name, typed in _typed_as(usage.columns).items()}
    used, hidden = _among(_NEWER_INPUTS, usage.used), _among(_NEWER_RESULTS, defined)
    hidden |= _among(_NEWER_INPUTS, usage.always_own)
    named = _among(_NEWER_RESULTS, [*usage.used, *usage.asked_for]) - hidden
    unread = {name for name, cells in columns.items() if not _can_be(name, cells)} - hidden
    # What an earlier version refused can only be meant in the newer way.
    signs = named | {
        name for name, value in parameters.items() if name not in used or _is_choice(name, value)
    }
    signs -= hidden
    if match("q_Ed", defined) and usage.shape != "hat":
        signs.add("q_Ed")
    if "signature" in map(fold, usage.asked_for):
        signs.add("half_wave")
    if _among(("U", "load_factor"), [*usage.used, *usage.asked_for]) and not _among(_OLDER_ACTIONS, defined):
        signs |= {name for name in (*parameters, *columns) if INPUTS[name].stage == "actions"} - hidden
    # A column of loads that nothing uses was carried along. It is now read, and so are those that go with it.
    loads = {name for name in columns if INPUTS[name].kind == "number" and name not in _NO_LOADS}
    loads -= used | unread | hidden
    taken = _among(_NEWER_INPUTS, usage.derived)
    for name in (parameters.keys() | columns.keys()) - hidden:
        topic = next(({*each.INPUTS, *each.RESULTS} for each in _TOPICS if name in each.INPUTS), {name})
        if not signs & topic and (name in used or name in unread or not loads & topic):
            taken.add(name)
    for name in sorted(taken):
        _warn(name, name in unread and name not in used, bool(match(name, usage.derived)))
    return frozenset(hidden | taken)


def _typed_as(names: Iterable[str]) -> dict[str, str]:
    return {name: typed for typed in names if (name := match(typed, _NEWER_INPUTS))}


def _among(known: Collection[str], names: Iterable[str]) -> set[str]:
    return {found for name in names if (found := match(name, known))}


def _can_be(name: str, cells: Iterable[Any]) -> bool:
    try:
        for cell in cells:
            if not (name == "w_limit" and SHARE_OF_SPAN.fullmatch(str(cell))):
                read_value(cell, INPUTS[name], name)
    except InputError:
        return False
    return True


def _is_choice(name: str, value: Any) -> bool:
    items = value if isinstance(value, list | tuple) else [value]
    return INPUTS[name].kind == "choice" and _can_be(name, items)


def _warn(name: str, is_unread: bool, is_derived: bool) -> None:
    topic = next((each for each in _TOPICS if name in each.INPUTS), None)
    result = next((each for each in (topic.RESULTS if topic else ()) if each not in RESERVED), "")
    way = f"name a result that needs it, such as {result}, in columns"
    if is_derived or is_unread:
        way = "move it to [parameters]" if is_derived else "mend the cells that cannot be read as that"
    message = f"{name} is taken as a name of your own, and not as the input ({INPUTS[name].meaning})"
    warnings.warn(f"{message}. If the input is meant, {way}", InputWarning, stacklevel=2)
