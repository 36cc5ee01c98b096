"""Names as people type them: in any letter case, with stray spaces, and sometimes misspelt."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from sweep.codes.editions import EDITIONS, EN_2007, ENV
from sweep.errors import InputError
from sweep.options import OPTION_CHOICES, Options

_MOST_LISTED = 14
_MOST_COMPARED = 2_000
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_FLAGS = dict.fromkeys(("true", "yes", "y", "on", "1", "1.0"), True) | dict.fromkeys(
    ("false", "no", "n", "off", "0", "0.0"), False
)
_EDITION_WORDS = dict.fromkeys(("en", "en1999", "en199911"), EN_2007.name) | dict.fromkeys(
    ("env", "env1999", "env1999111998"), ENV.name
)

# Words that people use for a name. They are suggested, never accepted: a guess could be wrong.
SYNONYMS = {
    **dict.fromkeys(("length", "span"), "L"),
    **dict.fromkeys(("height", "depth"), "h"),
    **dict.fromkeys(("radius", "rootradius", "fillet"), "r"),
    **dict.fromkeys(("fy", "f0", "f02"), "fo"),
    **dict.fromkeys(("material", "grade", "temper"), "alloy"),
    **dict.fromkeys(("n", "nsd", "load", "force"), "N_Ed"),
    **dict.fromkeys(("m", "my", "mysd", "moment"), "My_Ed"),
    **dict.fromkeys(("box", "shs", "hollow", "rectangular"), "rhs"),
    **dict.fromkeys(("chs", "pipe", "round", "circular"), "tube"),
    **{"ibeam": "i", "isection": "i", "u": "channel", "z": "zed", "cross": "cruciform", "tophat": "hat"},
    **{"width": "b", "thickness": "t", "diameter": "d", "lip": "c", "mz": "Mz_Ed", "q": "q_Ed"},
    **dict.fromkeys(("shear", "ved", "vsd", "vz"), "Vz_Ed"),
    **dict.fromkeys(("torque", "torsion", "mxed"), "T_Ed"),
    **{"udl": "q_Ed", "pointload": "F_Ed", "vrd": "Vz_Rd"},
    **{"deflection": "w_max", "deflectionlimit": "w_limit"},
}
# Names, squeezed, by which people ask for a check that is not made.
_NOT_CHECKED = {
    "local loads on webs (bearing, crippling) are": r".*(bearing|crippling|crushing|patch|stiffener).*|ss"
    r"|[rf]w?rd|rw?ed|fwed|uweb|.*reaction",
    "holes and net sections are": r"(.*[^w])?holes?.*|.*(notch|opening|perforat).*|d0"
    r"|[awu]net.*|net(area|section)|nnetrd",
    "connections and the weld metal are": r".*(bolt|rivet|fastener|connection|joint|throat).*"
    r"|[nd]?screws?|weld(size|strength)|[au]weld|[af]w|f[vbt]rd",
}


def trim(text: str) -> str:
    """Without the spaces around it and the invisible marks that pasting brings along."""
    return text.translate(_INVISIBLE).strip()


def as_seen(text: str) -> str:
    """With plain spaces and composed accents, so that texts which look the same are the same."""
    return text if text.isascii() else unicodedata.normalize("NFC", text).replace("\u00a0", " ")


def fold(name: str) -> str:
    """Without letter case and stray spaces."""
    return " ".join(trim(as_seen(name)).split()).casefold()


def squeeze(name: str) -> str:
    """Only the letters and digits, without case."""
    return re.sub(r"[\W_]+", "", name.casefold())


def shown(value: object) -> str:
    """A user's value as a message quotes it: on one line, and short."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge whole number"
    text = repr(value[:80]) if isinstance(value, str) else " ".join(repr(value).split())
    return text if len(text) <= 70 else f"{text[:66]}..."


def match(name: str, known: Collection[str]) -> str | None:
    """The exact match, or else the only match when case and stray spaces are ignored."""
    for exact in (name, trim(name)):
        if exact in known:
            return exact
    return _by_fold(tuple(known)).get(fold(name))


@lru_cache(maxsize=16)
def _by_fold(known: tuple[str, ...]) -> dict[str, str | None]:
    """None where two names differ only in case."""
    found: dict[str, str | None] = {}
    for name in dict.fromkeys(known):
        found[fold(name)] = None if fold(name) in found else name
    return found


def resolve(name: str, known: Iterable[str], what: str, place: str = "") -> str:
    """The member of `known` that `name` stands for. `what` is a noun for the message, such as "shape"."""
    candidates = dict.fromkeys(known)
    found = match(name, candidates) if isinstance(name, str) else None
    if found is None:
        start = f"{place}: " if place else ""
        raise InputError(f"{start}unknown {what} {shown(name)}{suggestion(str(name), candidates)}")
    return found


def suggestion(name: str, known: Collection[str]) -> str:
    """The end of a message about an unknown name: the near ones, or all if they are few."""
    name = name[:80]
    for subject, pattern in _NOT_CHECKED.items():
        if "N_Ed" in known and re.fullmatch(pattern, squeeze(name)):
            return f"; {subject} not checked, and need a calculation of their own"
    candidates = list(islice(known, _MOST_COMPARED))
    near = [candidate for candidate in candidates if squeeze(candidate) == squeeze(name)]
    near = near or [candidate for candidate in candidates if candidate == SYNONYMS.get(squeeze(name))]
    near = near or [candidate for candidate in candidates if is_near_miss(name, candidate)]
    if not near:
        by_fold = {fold(candidate): candidate for candidate in candidates}
        near = [by_fold[close] for close in difflib.get_close_matches(fold(name), by_fold, 2, 0.65)]
    if near:
        near.sort(key=lambda close: -difflib.SequenceMatcher(None, fold(name), fold(close)).ratio())
        return f"; did you mean {' or '.join(map(repr, near[:3]))}?"
    return f"; choose from {', '.join(known)}" if 0 < len(known) <= _MOST_LISTED else ""


def is_near_miss(name: str, other: str) -> bool:
    """Whether `name` could be a slip of the hand for `other`."""
    typed, meant = squeeze(name), squeeze(other)
    if not typed or not meant or abs(len(typed) - len(meant)) > 2:
        return False
    # Any two short names are one slip apart, so these must at least start alike.
    if len(meant) <= 4 and typed[0] != meant[0] and sorted(typed) != sorted(meant):
        return False
    return _slips(typed, meant) <= (2 if len(meant) >= 7 else 1)


def _slips(first: str, second: str) -> int:
    """The fewest letters to add, drop, change or swap to make one text into the other."""
    rows = [list(range(len(second) + 1))]
    for i, letter in enumerate(first, 1):
        row = [i]
        for j, other in enumerate(second, 1):
            least = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (letter != other))
            if i > 1 and j > 1 and letter == second[j - 2] and other == first[i - 2]:
                least = min(least, rows[-2][j - 2] + 1)
            row.append(least)
        rows.append(row)
    return rows[-1][-1]


def resolve_keys(table: Mapping[Any, Any], known: Collection[str], what: str, place: str) -> dict[str, Any]:
    """`table` with its keys spelt as in `known`."""
    resolved: dict[str, Any] = {}
    for key, value in table.items():
        name = resolve(key, known, what, place)
        if name in resolved:
            raise InputError(f"{place}: {name} is given twice")
        resolved[name] = value
    return resolved


def read_choice(value: object, choices: Sequence[str], what: str, place: str) -> int:
    """The index of a choice that is typed in any case and with any punctuation."""
    if isinstance(value, str) and value in choices:
        return choices.index(value)
    typed = value if isinstance(value, str) else shown(value)
    key = re.sub(r"^(en)?(aw|aa|al)?", "", squeeze(typed)) if what == "alloy" else squeeze(typed)
    if isinstance(value, str):
        for index, choice in enumerate(choices):
            if squeeze(choice) == key:
                return index
    if what == "alloy" and (tempers := [choice for choice in choices if choice[:4] == key[:4]]):
        cause = f"{shown(value)} needs a temper" if len(key) == 4 else f"unknown alloy {shown(value)}"
        raise InputError(f"{place}: {cause}; choose from {', '.join(tempers)}")
    raise InputError(f"{place}: unknown {what} {shown(value)}{suggestion(typed, choices)}")


def is_flag_word(text: str) -> bool:
    return fold(text) in ("true", "false", "yes", "no")


def read_flag(value: object, place: str) -> bool:
    if isinstance(value, bool | np.bool_ | int | float | np.number) and value in (0, 1):
        return bool(value)
    if isinstance(value, str) and fold(value) in _FLAGS:
        return _FLAGS[fold(value)]
    raise InputError(f"{place}: {shown(value)} is neither true nor false")


def read_code(text: str, place: str = "code") -> str:
    """The name of an edition: "en 1999-1-1" is "EN1999-1-1:2007"."""
    if isinstance(text, str):
        spellings = _EDITION_WORDS | {squeeze(name): name for name in EDITIONS}
        if squeeze(text) in spellings:
            return spellings[squeeze(text)]
    raise InputError(f"{place}: unknown edition {shown(text)}; choose from {', '.join(EDITIONS)}")


def read_options(given: Mapping[str, Any] | Options | None, place: str = "options") -> Options:
    if given is None:
        return Options()
    if isinstance(given, Options):
        given = given._asdict()
    if not isinstance(given, Mapping):
        raise InputError(f"{place}: expected a table of options, not {shown(given)}")
    options = resolve_keys(given, Options._fields, "option", place)
    for name, value in options.items():
        if value is None and Options._field_defaults[name] is None:
            continue
        if name in OPTION_CHOICES:
            choices = OPTION_CHOICES[name]
            options[name] = choices[read_choice(value, choices, "value", f"{place}.{name}")]
        else:
            options[name] = read_flag(value, f"{place}.{name}")
    return Options(**options)
