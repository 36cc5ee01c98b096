"""What holds for all of a slice, in words: the edition, the section, the material and the fixed inputs."""

import math
from collections.abc import Callable, Collection

from sweep.registry import Column
from sweep.report.display import printable
from sweep.report.slicing.load_cases import case_word
from sweep.report.slicing.slice import Slice
from sweep.report.wording import changed_options, edition_name
from sweep.study import Study
from sweep.study.unsafe import unchecked_cases

_SHAPE_WORDS = {
    "i": "I-section",
    "mono_i": "monosymmetric I-section",
    "rhs": "rectangular hollow section",
    "lipped_channel": "lipped channel",
    "hat": "hat section",
}
_SIGNS = {" * ": "·", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_MOST_STATED = 40
_MOST_LISTED = 6
_LONGEST = 70  # characters of one formula or label


def conditions(
    part: Slice,
    shown: Collection[str],
    symbol: Callable[[Column], str] = lambda column: printable(column.name),
    text: Callable[[str], str] = printable,
    dividing: Collection[str] = (),
) -> list[list[str]]:
    """Groups of phrases, the rules and material first. `symbol` and `text` write names and users' words.

    `dividing` are the names that get a line, a panel or a column for each value.
    """
    space, study = part.space, part.study
    values = space.pinned(
        {number: int(left[0]) for number, left in enumerate(part.positions) if len(left) == 1}
    )
    values |= {name: each.values[0] for name, each in part.at.items() if len(each.values) == 1}

    def phrase(name: str) -> str | None:
        column = space.columns[name]
        if name == "heat_treated" and name in values:
            return "heat-treated" if values[name] else "not heat-treated"
        if name in study.worst_of and name not in part.at:
            return f"the {case_word(part)} {symbol(column)}{text(extent(part, name))}"
        if name in values and math.isnan(values[name]):  # a dimension that the shape does not take
            return None
        if name in values:
            value = text(_short(space.text(name, values[name])))
            return value if name == "alloy" else f"{symbol(column)} = {value}"
        if name in study.expressions and column.stage != "label":
            return f"{symbol(column)} = {text(_short(_typeset(study.expressions[name].text)))}"
        if name in part.at or (
            column.stage == "material" and name in study.swept and not _follows(part, name, shown)
        ):
            return f"{symbol(column)}{text(extent(part, name))}"
        return None

    factors = ["gamma_M1"] if study.declared.keys() & {"alloy", "fo"} else []  # also if left at its default
    names = [
        name
        for name in dict.fromkeys([*study.declared, *part.at, *factors])
        if name not in shown or name in {*study.worst_of} - {*dividing}
    ]
    stated = {
        name: words
        for name in names
        if (name in part.at or name not in study.derived) and (words := phrase(name))
    }
    material = [stated.pop(name) for name in list(stated) if space.columns[name].stage == "material"]
    inputs = list(stated.values())
    if len(inputs) > _MOST_STATED:
        inputs[_MOST_STATED:] = [f"and {len(inputs) - _MOST_STATED} more"]
    limits = [text(_short(_typeset(condition.text))) for condition in study.where]
    if limits:
        limits[0] = f"where {limits[0]}"
    formulas = [
        text(f"{name} = {_short(_typeset(study.derived[name].text))}, from values in N, mm and kg/m")
        for name in shown
        if name in study.derived and space.is_number(name) and not space.columns[name].shown_in
    ]
    if study.solve or study.optimize:
        limits.insert(0, text(sought(study)))
    limits += [
        text(f"each {name} only where it governs") for name in study.worst_of if name in (*part.at, *dividing)
    ]
    limits += [
        text(f"UNSAFE: the easiest {' and '.join(each)}, for want of worst_of")
        for each in unchecked_cases(study)
    ]
    rules, member = (
        [edition_name(study.code), *material, *changed_options(study.options)],
        [text(section(study)), *inputs, *limits],
    )
    return [*([rules, member] if len(member) > 1 else [rules + member]), *([formulas] if formulas else [])]


def extent(part: Slice, name: str) -> str:
    """What follows a name that takes several values: " from 1 to 6 m", or ": 6082-T6, 6060-T6"."""
    space, values, wanted = part.space, part.values(name), part.at.get(name)
    listed = list(values) if values is not None else sorted(wanted.values) if wanted else []
    if not listed:
        ends = (("from", wanted.low), ("to", wanted.high)) if wanted else ()
        return (
            "".join(f" {word} {space.text(name, end)}" for word, end in ends if abs(end) < float("inf"))
            or " varies"
        )
    if len(listed) <= _MOST_LISTED:
        texts = [space.text(name, value, unit=False) for value in listed[:-1]]
        return (
            f": {', '.join(_short(each, _LONGEST // 4) for each in (*texts, space.text(name, listed[-1])))}"
        )
    if space.is_number(name):
        return f" from {space.text(name, listed[0], unit=False)} to {space.text(name, listed[-1])}"
    return f": {len(listed):,} values"


def section(study: Study) -> str:
    shapes = dict.fromkeys(
        each.shape or (each.outline and each.outline.name) or "drawn section" for each in study.sections
    )
    listed = ", ".join(_SHAPE_WORDS.get(shape, shape) for shape in shapes)
    listed = listed if len(shapes) <= _MOST_LISTED else f"{len(shapes):,} kinds of section"
    return f"{listed}, welded" if study.section.welds else listed


def sought(study: Study) -> str:
    """What [solve] or [optimize] asks for, such as "the largest L"; "" without them."""
    if study.optimize:
        word = "least" if study.optimize.sense == "min" else "greatest"
        return f"the {', '.join(study.unknowns)} that give the {word} {study.optimize.objective}"
    return f"the {study.solve.word} {study.solve.name}" if study.solve else ""


def _follows(part: Slice, name: str, shown: Collection[str]) -> bool:
    axes_of = part.space.axes_of
    return name != "alloy" and any(axes_of[name] <= axes_of.get(other, frozenset()) for other in shown)


def _typeset(formula: str) -> str:
    for typed, sign in _SIGNS.items():
        formula = formula.replace(typed, sign)
    return formula


def _short(words: str, longest: int = _LONGEST) -> str:
    return words if len(words) <= longest else f"{words[: longest - 1]}…"
