"""From plain data to the checked parts of a study."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from sweep.codes.editions import DEFAULT_CODE
from sweep.errors import InputError
from sweep.options import Options
from sweep.reading import limits
from sweep.reading.expressions import Expression
from sweep.reading.limits import check_limit
from sweep.reading.magnitudes import has_usual_meaning
from sweep.reading.names import fold, read_choice, read_code, read_options, shown, trim
from sweep.reading.quantities import check_range, warn_if_odd
from sweep.registry import INPUTS, RESULTS, Column
from sweep.sections.section import DRAWN_LENGTH, Section
from sweep.study import schema
from sweep.study.axes import Axis, Span
from sweep.study.formulas import as_condition, defaults_used, in_dependency_order, warn_of_odd_bounds
from sweep.study.naming import Names, find_mentions
from sweep.study.parameters import Parameter, read_parameter
from sweep.study.sampling import METHODS, SampleAxis
from sweep.study.selection import objectives_as_typed, read_selection

if TYPE_CHECKING:
    from sweep.study.cases import Cases

_METHOD_WORDS = {name: name for name in METHODS} | {"latin": "lhs", "latin_hypercube": "lhs"}


class Definition:
    """Reads the tables of a study in turn. The public attributes are described in `Study`."""

    def __init__(self, data: object, folder: Path, stored_cases: Any = None) -> None:
        table = schema.read_table(schema.StudyTable, data, "")
        self.title = table.title
        self.code = DEFAULT_CODE if table.code is None else read_code(table.code)
        self.options = _read_options(table.options)
        self.charts: tuple[dict[str, Any], ...] = tuple(_plain(chart, "chart") for chart in table.chart)
        select = (
            None if table.select is None else schema.read_table(schema.SelectTable, table.select, "select")
        )
        parameters, derived = _entries(table.parameters, "parameters"), _entries(table.derived, "derived")
        check_limit(len(table.where), limits.MAX_NAMES, "conditions", "where")
        check_limit(len(table.columns or ()), limits.MAX_NAMES, "names", "columns")
        objectives = [name for name, _ in objectives_as_typed(select)] if select else []

        self.cases: Cases | None = None
        names = self._read_names(table, parameters, derived, objectives, folder, stored_cases)
        self.section = names.section
        self._read_parameters(parameters, names)
        self._read_axes(table.sample)
        self._read_expressions(derived, table.where, names)
        self.columns = _read_columns(table.columns, names)
        self.select = read_selection(select, names.resolve, self.categories) if select else None
        self._check_values()

    def _read_names(
        self,
        table: schema.StudyTable,
        parameters: dict[str, Any],
        derived: dict[str, Any],
        objectives: list[str],
        folder: Path,
        stored_cases: Any,
    ) -> Names:
        """Reads the cases too: their header is found by the names, and then adds to them."""
        section = _read_section(table.section)
        mentions = find_mentions(parameters, derived, table.where, objectives, self.charts)
        if table.cases is None and stored_cases is None:
            return Names(section, list(parameters), derived, mentions)
        from sweep.study.cases import open_cases, read_cases

        known = dict.fromkeys([*section.accepts, *INPUTS, *sorted(mentions.all - RESULTS.keys())])
        settings, cells = open_cases(table.cases, stored_cases, folder, known)
        names = Names(section, [*parameters, *(header.name for header in cells.headers)], derived, mentions)
        self.cases = read_cases(settings, cells, names)
        return names

    def _read_parameters(self, given: dict[str, Any], names: Names) -> None:
        self.declared: dict[str, Column] = dict(self.cases.columns) if self.cases else {}
        self.parameters: dict[str, Parameter] = {}
        for typed in given:
            if not names.is_input(names.canonical(typed)):
                names.check_helper(typed, "parameters")
        for typed, value in given.items():
            name = names.canonical(typed)
            if name in self.declared:
                also = (
                    ""
                    if name in self.parameters or not self.cases
                    else f": also in {self.cases.settings.file}"
                )
                raise InputError(f"parameters: {name} is given twice{also}")
            parameter = read_parameter(value, names.column(name), f"parameters.{typed}")
            if isinstance(parameter.value, Expression):
                parameter = parameter._replace(value=names.in_canonical_names(parameter.value))
            self.parameters[name], self.declared[name] = parameter, parameter.column
        values = {name: parameter.value for name, parameter in self.parameters.items()}
        self.fixed = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
        formulas = {name: value for name, value in values.items() if isinstance(value, Expression)}
        self.expressions = in_dependency_order(formulas, "parameters")

    def _read_axes(self, sample: object) -> None:
        spans = {name: each.value for name, each in self.parameters.items() if isinstance(each.value, Span)}
        self.sample = _read_sample(sample, spans)
        axes: list[Axis] = [self.cases.axis] if self.cases else []
        for name, parameter in self.parameters.items():
            if isinstance(parameter.value, Axis):
                axes.append(parameter.value)
            elif self.sample and name == self.sample.names[0]:
                axes.append(self.sample)
        check_limit(len(axes), limits.MAX_AXES, "swept parameters", "parameters")
        check_limit(math.prod(axis.size for axis in axes), limits.MAX_ROWS, "rows", "parameters")
        self.axes = tuple(axes)
        varying = {name for axis in axes for name in axis.names}
        for name, expression in self.expressions.items():
            if expression.names & varying:
                varying.add(name)
        self.swept = tuple(name for name in self.declared if name in varying)

    def _read_expressions(self, derived: dict[str, Any], where: list[str], names: Names) -> None:
        inputs = dict(self.declared)
        formulas = {}
        for name, text in derived.items():
            names.check_derived(name, "derived")
            formulas[name] = names.in_canonical_names(Expression(text, f"derived.{name}"))
        self.derived = in_dependency_order(formulas, "derived")
        for name, formula in formulas.items():
            kind: Literal["flag", "number"] = "flag" if formula.is_condition else "number"
            self.declared[name] = Column(name, "", formula.text, stage="derived", kind=kind)
        columns = (
            INPUTS | RESULTS | {name: names.column(name) for name in self.section.accepts} | self.declared
        )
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

    def _check_values(self) -> None:
        """What can be told without running: the range of constant expressions, and unlikely magnitudes."""
        ends = self.defaults | self.fixed  # the first row and the last stand for an expression's values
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


def _entries(table: Mapping[str, Any], place: str) -> dict[str, Any]:
    check_limit(len(table), limits.MAX_NAMES, "names", place)
    entries = {}
    for key, value in table.items():
        schema.refuse_if_misplaced(key, place)
        if trim(key) in entries:
            raise InputError(f"{place}: {trim(key)} is given twice")
        entries[trim(key)] = value
    return entries


def _read_options(given: Any) -> Options:
    is_table = isinstance(given, Mapping)
    return read_options(schema.read_keys(given, Options._fields, "options") if is_table else given)


def _read_section(given: object) -> Section:
    if isinstance(given, Section):
        return given
    if isinstance(given, str):
        return Section(given)
    return Section(**schema.read_keys(given, schema.SECTION_KEYS, "section"))


def _read_sample(given: object, spans: Mapping[str, Span]) -> SampleAxis | None:
    if given is None:
        if spans:
            raise InputError(
                f"parameters.{next(iter(spans))}: give step or count, or draw it with a [sample]"
            )
        return None
    table = schema.read_table(schema.SampleTable, given, "sample")
    words = tuple(_METHOD_WORDS)
    method = _METHOD_WORDS[words[read_choice(table.method, words, "method", "sample")]]
    check_limit(table.count, limits.MAX_AXIS_LENGTH, "draws", "sample.count")
    if not spans:
        raise InputError("sample: nothing to draw; give a range without step or count")
    return SampleAxis(spans, method, table.count, table.seed)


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
