"""Which names go down a table, across it and into its cells, where the user has not said."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sweep.errors import InputError
from sweep.report.slicing.slice import Slice
from sweep.study import Study

if TYPE_CHECKING:
    from sweep.store import Results


def asks_a_question(study: Study) -> bool:
    return bool(study.unknowns or study.worst_of or study.section_labels)


def usual_across(part: Slice, down: Sequence[str]) -> str:
    """L, or else the last swept number. "" if there is none: the table is then a schedule."""
    study, space = part.study, part.space
    if "L" in space.axes_of and "L" not in study.worst_of and not asks_a_question(study):
        return "L"
    free = [
        name
        for name, *others in (axis.names for axis in study.axes)
        if not others and name not in (*study.worst_of, *down) and name not in part.fixed
    ]
    if study.select:
        free = [name for name in study.select.by if name in free]
    numbers = [name for name in free if space.is_number(name)]
    return "L" if "L" in numbers else numbers[-1] if numbers else ""


def usual_value(results: "Results") -> str:
    study, select = results.study, results.study.select
    if select and not select.pareto:
        return select.objectives[0][0]
    if study.solve:
        return study.solve.name
    if study.optimize:
        return study.optimize.objective
    usual = ["U"] * bool(study.worst_of) + ["N_b_Rd", "M_b_Rd"]
    for name in (*usual, *(name for name in results.columns if name.endswith("_Rd"))):
        if name in results.columns:
            return name
    if "L" in study.declared and study.declared.keys() & {"alloy", "fo"}:
        return "N_b_Rd"
    raise InputError(f"table: give the value to tabulate; the run stored {', '.join(results.columns)}")


def usual_rows(part: Slice, across: str) -> list[str]:
    """What tells the lines apart; of a list of dies, the labels if they are enough."""
    study, space, down = part.study, part.space, list[str]()
    if study.select and not study.select.pareto:
        return [name for name in study.select.by if name != across and name not in part.fixed]
    while loose := part.loose([across, *down], selected=False):
        down += loose
    return sorted(down, key=lambda name: (space.columns[name].stage != "label", study.swept.index(name)))


def winning_inputs(part: Slice, across: str) -> list[str]:
    """What names the member that the run chose: a die's label, or else every input that was free."""
    study, space, names = part.study, part.space, list[str]()
    by = study.select.by if study.select else ()
    while study.select and not study.select.pareto:
        if not (loose := part.loose([across, *by, *names], selected=False)):
            break
        for name in loose:
            axis = next(axis for axis in study.axes if name in axis.names)
            names += [name] if space.columns[name].stage == "label" else axis.names
    names += study.unknowns if study.select or study.optimize else []
    return [name for name in dict.fromkeys(names) if name not in (across, *by)]


def schedule_columns(results: "Results", part: Slice, down: Sequence[str]) -> list[str]:
    """What was chosen, the case that governs with its length and actions, and then the stored results."""
    study, columns = part.study, part.space.columns
    loads = [
        name
        for name in study.swept
        if columns[name].stage in ("lengths", "actions") and name not in part.fixed
    ]
    stored = [name for name in results.columns if name not in (*study.swept, "row", "status")]
    names = [*winning_inputs(part, ""), *study.unknowns, *study.worst_of, *loads, *stored]
    return [name for name in dict.fromkeys(names) if name not in down]
