"""From plain data to the checked parts of a study."""

import math
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.options import Options
from sweep.reading import limits
from sweep.reading.expressions import Expression
from sweep.reading.limits import check_limit
from sweep.reading.magnitudes import has_usual_meaning
from sweep.reading.names import fold, match, read_choice, read_options, shown, trim
from sweep.reading.quantities import check_range, is_quantity, warn_if_odd
from sweep.registry import Column
from sweep.sections.section import DRAWN_LENGTH
from sweep.study import schema
from sweep.study.axes import Axis, Interval
from sweep.study.formulas import (
    as_condition,
    defaults_used,
    derived_column,
    in_dependency_order,
    read_derived,
    warn_of_odd_bounds,
)
from sweep.study.naming import Names, find_mentions
from sweep.study.own_names import Usage
from sweep.study.parameters import Parameter, read_parameter, read_texts
from sweep.study.points import with_points
from sweep.study.sampling import METHODS, SampleAxis
from sweep.study.search import Solve, objective_as_typed, read_optimize, read_solve
from sweep.study.selection import objectives_as_typed, read_selection
from sweep.study.sources import Sources

_METHOD_WORDS = {name: name for name in METHODS} | {"latin": "lhs", "latin_hypercube": "lhs"}


class Definition:
    """Reads the tables of a study in turn. The public attributes are described in `Study`."""

    def __init__(self, data: object, folder: Path, stored_cases: Any, own_names: Collection[str]) -> None:
        table = schema.read_table(schema.StudyTable, data, "")
        self.title, self.options = table.title, _read_options(table.options)
        self.charts: tuple[dict[str, Any], ...] = tuple(
            _plain(with_points(chart, folder, f"chart {number}"), "chart")
            for number, chart in enumerate(table.chart, 1)
        )
        self.tables: tuple[dict[str, Any], ...] = tuple(_plain(each, "table") for each in table.table)
        select = _table(schema.SelectTable, table.select, "select")
        optimize = _table(schema.OptimizeTable, table.optimize, "optimize")
        parameters = _entries(table.parameters, "parameters")
        derived = {
            name: read_derived(each, name) for name, each in _entries(table.derived, "derived").items()
        }
        check_limit(len(table.where), limits.MAX_NAMES, "conditions", "where")
        check_limit(len(table.columns or ()), limits.MAX_NAMES, "names", "columns")
        objectives = [name for name, _ in objectives_as_typed(select)] if select else []
        objectives += [objective_as_typed(optimize)] if optimize else []
        formulas = {name: each.value for name, each in derived.items()}
        mentions = find_mentions(parameters, formulas, table.where, objectives, [*self.charts, *self.tables])
        asked_for = [*(table.columns or ()), *(select.by if select else ()), *mentions.in_charts]
        asked_for += [
            str(value) for chart in self.charts for key, value in chart.items() if fold(key) == "kind"
        ]
        usage = Usage(
            parameters, {}, own_names, derived, mentions.as_numbers | mentions.as_text, asked_for, None
        )

        sources = Sources(table, usage, mentions, folder, stored_cases)
        self.code, self.cases, self.catalogue = sources.code, sources.cases, sources.catalogue
        names, parameters, self.declared = sources.names, sources.parameters, sources.declared
        self.section = names.section
        self.lists_editions = isinstance(table.code, list | tuple)
        self._read_parameters(parameters, names, sources)
        self._read_axes(table, sources.axes)
        self.known = self._read_expressions(derived, table.where, names)
        self.columns = _read_columns(table.columns, names)
        self.select = read_selection(select, names.resolve, self.categories) if select else None
        self.worst_of = tuple(dict.fromkeys(names.resolve(name, "worst_of") for name in table.worst_of))
        self.solve = self._read_solve(_table(schema.SolveTable, table.solve, "solve"), names)
        self.optimize = (
            read_optimize(optimize, self.unknowns, self.known, names.resolve) if optimize else None
        )
        self._check_values()

    def _read_parameters(self, given: dict[str, Any], names: Names, sources: Sources) -> None:
        self.parameters: dict[str, Parameter] = {}
        texts = [typed for typed, value in given.items() if _is_text(names.canonical(typed), value, names)]
        for typed in given:
            if typed not in texts and not names.is_input(names.canonical(typed)):
                names.check_helper(typed, "parameters")
        for typed, value in given.items():
            name, place = names.canonical(typed), f"parameters.{typed}"
            if name in self.declared:
                also = "" if name in self.parameters else f": also in {sources.home_of[name]}"
                raise InputError(f"parameters: {name} is given twice{also}")
            if typed in texts:
                parameter = read_texts(value, name, place)
            else:
                parameter = read_parameter(value, names.column(name), place)
            if isinstance(parameter.value, Expression):
                parameter = parameter._replace(value=names.in_canonical_names(parameter.value))
            self.parameters[name], self.declared[name] = parameter, parameter.column
        values = {name: parameter.value for name, parameter in self.parameters.items()}
        self.fixed = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
        formulas = {name: value for name, value in values.items() if isinstance(value, Expression)}
        self.expressions = in_dependency_order(formulas, "parameters")

    def _read_axes(self, table: schema.StudyTable, axes: list[Axis]) -> None:
        values = {name: each.value for name, each in self.parameters.items()}
        intervals = {name: value for name, value in values.items() if isinstance(value, Interval)}
        self.unknowns = _unknowns(table, intervals)
        drawn = {name: interval for name, interval in intervals.items() if name not in self.unknowns}
        self.sample = _read_sample(table.sample, drawn)
        for name, parameter in self.parameters.items():
            if isinstance(parameter.value, Axis):
                axes.append(parameter.value)
            elif self.sample and name == self.sample.names[0]:
                axes.append(self.sample)
        check_limit(len(axes), limits.MAX_AXES, "swept parameters", "parameters")
        check_limit(math.prod(axis.size for axis in axes), limits.MAX_ROWS, "rows", "parameters")
        self.axes = tuple(axes)
        varying = {name for axis in axes for name in axis.names} | self.unknowns.keys()
        for name, expression in self.expressions.items():
            if expression.names & varying:
                varying.add(name)
        self.swept = tuple(name for name in self.declared if name in varying)

    def _read_solve(self, table: schema.SolveTable | None, names: Names) -> Solve | None:
        if table and not self.where:
            raise InputError('solve: say in where what must hold, as in where = ["U <= 1"]')
        return read_solve(table, self.unknowns, names.resolve) if table else None

    def _read_expressions(
        self, derived: dict[str, schema.DerivedTable], where: list[str], names: Names
    ) -> dict[str, Column]:
        """Gives every column that the study may name."""
        inputs = dict(self.declared)
        formulas = {}
        for name, entry in derived.items():
            names.check_derived(name, "derived")
            formulas[name] = names.in_canonical_names(Expression(entry.value, f"derived.{name}"))
            self.declared[name] = derived_column(name, formulas[name], entry)
        self.derived = in_dependency_order(formulas, "derived")
        columns = names.columns | self.declared
        self.categories = {name: each.choices for name, each in columns.items() if each.kind == "choice"}
        conditions = (names.in_canonical_names(Expression(text, "where")) for text in where)
        self.where = tuple(as_condition(condition, columns) for condition in conditions)

        self.defaults: dict[str, NDArray[Any]] = {}
        for name, expression in self.expressions.items():
            self.defaults |= defaults_used(expression, inputs, columns)
            expression.check_gives(columns[name], columns)
        drawn = self.section.expressions
        for expression in drawn:
            expression.check_gives(DRAWN_LENGTH, columns)
        for expression in (*drawn, *self.expressions.values(), *self.derived.values(), *self.where):
            expression.check(columns, self.categories)
            warn_of_odd_bounds(expression, columns)
        for name, expression in self.derived.items():
            if columns[name].unit:
                expression.check_gives(columns[name], columns)
        return columns

    def _check_values(self) -> None:
        """What can be told without running: the range of constant expressions, and unlikely magnitudes."""
        ends = self.defaults | self.fixed  # the first row and the last stand for an expression's values
        ends |= {name: np.array(interval.ends) for name, interval in self.unknowns.items()}
        for axis in self.axes:
            first, last = axis.take(0, 1), axis.take(axis.size - 1, axis.size)
            ends |= {name: np.append(first[name], last[name]) for name in axis.names}
        values = {name: each.extremes for name, each in self.parameters.items()}
        bare = {name: each.bare for name, each in self.parameters.items()}
        for name, expression in self.expressions.items():
            ends[name] = values[name] = expression.evaluate(ends, self.categories)
            bare[name] = () if expression.has_unit else ends[name]
            if name not in self.swept:
                check_range(ends[name], self.declared[name], expression.place)
        for name in values:
            if has_usual_meaning(self.declared[name]):
                warn_if_odd({name: bare[name]})
                if np.size(bare[name]) < np.size(values[name]):
                    warn_if_odd({name: values[name]}, is_bare=False)


def _table(model: type[schema.T], given: object, place: str) -> schema.T | None:
    return None if given is None else schema.read_table(model, given, place)


def _is_text(name: str, value: Any, names: Names) -> bool:
    """Whether a parameter is the user's own, and holds text. A lone text must not be taken for a formula."""
    if names.is_input(name) or name in names.results or name in names.mentioned.as_numbers:
        return False
    is_list = isinstance(value, list | tuple) and len(value) > 0
    items = value if is_list else [value]
    is_used = name in names.mentioned.as_text
    return is_used and all(isinstance(item, str) for item in items)


def _unknowns(table: schema.StudyTable, intervals: dict[str, Interval]) -> dict[str, Interval]:
    """The parameters that the run has to find."""
    if table.optimize is not None:
        if other := next((key for key in ("solve", "sample") if getattr(table, key) is not None), None):
            raise InputError(f"give [optimize] or [{other}], not both")
        return intervals
    solve = _table(schema.SolveTable, table.solve, "solve")
    name = match(solve.largest or solve.smallest or "", intervals) if solve else None
    if solve and name is None:  # a mistake, which `read_solve` will name
        return intervals if table.sample is None else {}
    return {name: intervals[name]} if name else {}


def _entries(table: Mapping[str, Any], place: str) -> dict[str, Any]:
    check_limit(len(table), limits.MAX_NAMES, "names", place)
    entries = {}
    for key, value in table.items():
        # A study that is older than worst_of may have a number of that name.
        lists_names = isinstance(value, list) and any(
            isinstance(each, str) and not is_quantity(each) for each in value
        )
        if lists_names or fold(key) != "worst_of":
            schema.refuse_if_misplaced(key, place)
        if trim(key) in entries:
            raise InputError(f"{place}: {trim(key)} is given twice")
        entries[trim(key)] = value
    return entries


def _read_options(given: Any) -> Options:
    is_table = isinstance(given, Mapping)
    return read_options(schema.read_keys(given, Options._fields, "options") if is_table else given)


def _read_sample(given: object, intervals: Mapping[str, Interval]) -> SampleAxis | None:
    if given is None:
        if intervals:
            raise InputError(
                f"parameters.{next(iter(intervals))}: give step or count, or draw it with a [sample]; "
                "[solve] and [optimize] seek a value between from and to"
            )
        return None
    table = schema.read_table(schema.SampleTable, given, "sample")
    words = tuple(_METHOD_WORDS)
    method = _METHOD_WORDS[words[read_choice(table.method, words, "method", "sample")]]
    check_limit(table.count, limits.MAX_AXIS_LENGTH, "draws", "sample.count")
    if not intervals:
        raise InputError("sample: nothing to draw; give a range without step or count")
    return SampleAxis(intervals, method, table.count, table.seed)


def _read_columns(given: list[str] | None, names: Names) -> tuple[str, ...] | Literal["all"] | None:
    if given is None:
        return None
    if [fold(name) for name in given] == ["all"]:
        return "all"
    return tuple(dict.fromkeys(names.resolve(name, "columns") for name in given))


def _plain(value: Any, place: str, depth: int = 0) -> Any:
    """A copy that JSON can hold."""
    check_limit(depth, limits.MAX_STUDY_DEPTH, "lists and tables inside one another", place)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item, place, depth + 1) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, place, depth + 1) for item in value]
    if value is None or isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value)):
        return value
    raise InputError(f"{place}: expected text, a finite number or a list, not {shown(value)}")
