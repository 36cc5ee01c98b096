"""Keeps a chart or a table from showing an easy load case as if it were the worst.

`worst_of` stores the case with the least load factor. In another result, such as the deflection, another case
may be worse, so the candidate's other cases are computed again.
"""

import warnings
from collections.abc import Iterable

import numpy as np

from sweep.errors import InputError, InputWarning
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Rows
from sweep.report.slicing.unstored import Unstored, quiet_plan
from sweep.study import Study
from sweep.study.candidates import Grouping, Indices
from sweep.study.unsafe import warn_of_easiest_case

TOTALS = {"U", "load_factor"}
_MOST_COMPUTED = 20_000_000


def in_worst_case(part: Slice, rows: Rows, name: str, is_demand: bool | None = None) -> Rows:
    """Each row in the case in which `name` is worst. `is_demand` tells the side of a user's own value."""
    space, study, column = part.space, part.study, part.space.columns[name]
    if not study.worst_of or {*study.worst_of} & part.at.keys():
        return rows
    if name in TOTALS or not _may_vary(part, name):
        part.shows_worst = True
        return rows
    if is_demand is None and column.role:
        is_demand = column.role == "demand"
    if is_demand is None and column.stage != "derived":
        return rows

    numbers, owners = _all_cases(part, rows["row"].astype(np.intp))
    cases = {each: values.astype(float) for each, values in study.values_in(numbers).items()}
    cases |= {"row": numbers.astype(float), **{each: rows[each][owners] for each in study.unknowns}}
    computed = [each for each in rows if each not in cases and each not in space.constants]
    if study.unknowns and "status" in computed:  # it tells how the search ended
        computed.remove("status")
    cases |= Unstored(study, computed, part.place).of(cases) if computed else {}
    if is_demand is None:
        part.shows_worst = np.allclose(cases[name], rows[name][owners], rtol=1e-9, atol=0, equal_nan=True)
        if not part.shows_worst and _has_load_factor(study):
            message = f"{name} is shown where the load factor is least, and may be worse in another"
            warnings.warn(
                f"{part.place}: {message} {' or '.join(study.worst_of)}", InputWarning, stacklevel=2
            )
        return rows
    part.shows_worst = True
    badness = np.nan_to_num(cases[name] if is_demand else -cases[name], nan=np.inf)
    order = np.lexsort((cases["row"] != rows["row"][owners], -badness, owners))  # of equals, the stored one
    worst = order[np.unique(owners[order], return_index=True)[1]]
    return {each: cases[each][worst] if each in cases else values for each, values in rows.items()}


def case_word(part: Slice) -> str:
    """Which of a candidate's cases is shown."""
    return "worst" if part.shows_worst else "governing" if _has_load_factor(part.study) else "first"


def warn_of_cases(part: Slice, dividing: Iterable[str]) -> None:
    """`dividing` are the names that get a line, a panel or a column for each value."""
    study = part.study
    if study.select:
        warn_of_easiest_case(study)
    messages = [
        f"worst_of has stored each {name} only where it governs; the others are missing"
        for name in sorted({*part.at, *dividing} & {*study.worst_of})
    ]
    if study.worst_of and not messages and case_word(part) == "first":
        messages = [f"without actions no {' or '.join(study.worst_of)} governs, so the first is shown"]
    for message in messages:
        warnings.warn(f"{part.place}: {message}", InputWarning, stacklevel=2)


def _has_load_factor(study: Study) -> bool:
    return quiet_plan(study).factor is not None


def _may_vary(part: Slice, name: str) -> bool:
    """Among the cases of one candidate. What a search has found holds for them all."""
    space, study = part.space, part.study
    if name in space.axes_of:
        keys = study.candidate_keys
        return any(number in keys and name not in keys[number] for number in space.axes_of[name])
    sources = study.rests_on(name) - study.formulas.keys() - study.unknowns.keys()
    return any(each not in space.axes_of or _may_vary(part, each) for each in sources)


def _all_cases(part: Slice, rows: Indices) -> tuple[Indices, Indices]:
    """The number of every case of these rows' candidates, and for each the place in `rows` of its own."""
    study, owners = part.study, np.arange(len(rows))
    positions = list(study.positions_of(rows))
    for number, keys in study.candidate_keys.items():
        grouping = Grouping(study.axes[number], keys)
        groups = grouping.group_of(positions[number])
        sizes = grouping.sizes(groups)
        if sizes.sum() > _MOST_COMPUTED:
            raise InputError(
                f"{part.place}: over {_MOST_COMPUTED:,} load cases to compare; narrow them with at"
            )
        owners, positions = np.repeat(owners, sizes), [np.repeat(each, sizes) for each in positions]
        counted = np.arange(sizes.sum())
        positions[number] = (
            counted % sizes[0] if grouping.is_whole else grouping.members(groups, 0, len(counted))[0]
        )
    return np.asarray(np.ravel_multi_index(positions, [axis.size for axis in study.axes])), owners
