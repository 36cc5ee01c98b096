"""What governs a row and how its search ended, as charts and load tables mark them."""

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.reading.names import fold
from sweep.registry import RESULTS, is_own
from sweep.report.slicing.load_cases import TOTALS
from sweep.report.slicing.space import Array, Rows, Space
from sweep.status import Status

MODE_WORDS = {
    "y": "flexure about y",
    "z": "flexure about z",
    "T": "torsional (T, TF)",
    "LT": "lateral-torsional",
}
# A further value of `governing`: the search was stopped by one of the study's own conditions.
OWN_CONDITION = len(RESULTS["governing"].choices)

_CHECK_WORDS = {
    column.governs: column.title for column in reversed(RESULTS.values()) if column.governs
}  # of the first utilisation that gives each
_SLACK = 1.01  # a check with more to spare than this did not stop the search


def read_mark(given: object, space: Space, place: str) -> str | None:
    """A label's name; "" for no mark, and None for the usual one."""
    if isinstance(given, bool) or (isinstance(given, str) and fold(given) in ("none", "false")):
        return None if given is True else ""
    name = space.resolve(given, place)
    if space.columns[name].kind == "number" and name not in space.study.worst_of:
        raise InputError(f"{place}: {name} is a number; mark a mode, a class, a label or a condition")
    return name


def usual_mark(space: Space, name: str, of_totals: bool = False) -> str:
    """The label that tells what decides `name`, or "". That of U and load_factor only with `of_totals`."""
    study = space.study
    sources = study.rests_on(name)
    if is_found(space, name):
        sources = {each for rule in study.where for used in rule.names for each in study.rests_on(used)}
    if (of_totals or is_found(space, name)) and sources & TOTALS and is_governing(space, "governing"):
        return "governing"
    return "mode" if "N_b_Rd" in sources else ""


def is_found(space: Space, name: str) -> bool:
    """Whether it is what [solve] or [optimize] sought, or follows from that."""
    study = space.study
    sought = {*study.unknowns, *([study.optimize.objective] if study.optimize else [])}
    return bool(study.rests_on(name) & sought)


def is_governing(space: Space, name: str) -> bool:
    return name == "governing" and not is_own(space.columns[name])


def columns_for(space: Space, mark: str) -> list[str]:
    """What `marked`, `has_status` and `in_worst_case` read."""
    unknowns = space.study.unknowns
    names = [mark] * bool(mark) + ["status"] * bool(unknowns) + list(unknowns)
    return names + sorted(TOTALS) * _may_be_own_condition(space, mark)


def marked(space: Space, mark: str, rows: Rows) -> Array:
    """The values of `mark`. In a search, a check governs only if it is what stopped the search."""
    values = rows[mark]
    if not (is_governing(space, mark) and space.study.unknowns):
        return values
    if _may_be_own_condition(space, mark):
        values = np.where(_has_slack(space, rows), OWN_CONDITION, values)
    return np.where(has_status(rows, Status.END_OF_RANGE), np.nan, values)


def has_status(rows: Rows, status: Status) -> NDArray[np.bool_]:
    return np.asarray(rows.get("status", np.zeros(len(rows["row"]))) == status.code)


def mark_words(space: Space, mark: str, value: float) -> str:
    """For a key."""
    if is_governing(space, mark):
        is_check = value != OWN_CONDITION
        return _CHECK_WORDS[space.text(mark, value)] if is_check else "another condition of the study"
    text = space.text(mark, value)
    return MODE_WORDS[text] if mark == "mode" and not is_own(space.columns[mark]) else text


def range_end(space: Space) -> str:
    """Such as "6 m": where [solve] stopped looking."""
    solve = space.study.solve
    return (
        space.text(solve.name, space.study.unknowns[solve.name].ends[solve.sense == "max"]) if solve else ""
    )


def range_note(space: Space) -> str:
    return f"{range_end(space)} is the end of the range: the limit lies beyond it"


def _may_be_own_condition(space: Space, mark: str) -> bool:
    study = space.study
    has_others = any(not rule.names <= TOTALS for rule in study.where)
    return bool(study.unknowns) and is_governing(space, mark) and has_others


def _has_slack(space: Space, rows: Rows) -> NDArray[np.bool_]:
    study, factor = space.study, rows["load_factor"]
    harder = {"U": rows["U"] * _SLACK, "load_factor": factor / _SLACK}
    held = [rule.evaluate(harder, study.categories) == 1 for rule in study.where if rule.names <= TOTALS]
    return np.asarray(np.all(held, axis=0) if held else (factor > _SLACK) | (factor < 1 / _SLACK))
