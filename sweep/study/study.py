"""A study, as the user builds it and the engine reads it."""

import hashlib
import math
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from copy import copy, deepcopy
from functools import cached_property
from numbers import Integral
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from sweep.errors import InputError
from sweep.options import Options
from sweep.reading.expressions import Expression
from sweep.reading.limits import MAX_STUDY_BYTES
from sweep.reading.names import shown
from sweep.reading.text import read_bytes
from sweep.registry import INPUTS, Column, is_own
from sweep.sections.section import Section
from sweep.study.axes import Axis, Interval
from sweep.study.candidates import candidate_keys
from sweep.study.file import parse_study
from sweep.study.fingerprint import fingerprint
from sweep.study.mixed import CODE, MixedSections
from sweep.study.search import Optimize, Solve
from sweep.study.selection import Selection
from sweep.study.unsafe import warn_of_easiest_case


class Study:
    """What to sweep. The arguments are the tables of a study file, as plain data; see docs/study-file.md.

    `section` may also be a shape's name or a `Section`; a parameter a NumPy array, a tuple or a `range`;
    and `cases` or `catalogue` a path, a DataFrame, a dict of columns or a list of rows. `chart` is `charts`
    as the file spells it, and `shape` stands for `section`. A mistake raises `InputError` at once.

    Where the rows differ in section or edition, `section` and `code` stand for them all: see `at`.
    """

    title: str
    code: str
    options: Options
    section: Section
    axes: tuple[Axis, ...]  # `row` counts through these in C order: the last varies fastest
    fixed: dict[str, NDArray[Any]]  # 0-d
    expressions: dict[str, Expression]  # the parameters given as expressions, each after those that it uses
    derived: dict[str, Expression]  # in the same order
    where: tuple[Expression, ...]
    categories: dict[str, tuple[str, ...]]  # the labels that the indices of a choice stand for
    declared: dict[str, Column]  # every parameter, column of the cases and derived value
    known: dict[str, Column]  # those, and the inputs and results whose names they leave free
    swept: tuple[str, ...]  # the names on the axes, and the expressions that depend on them
    columns: tuple[str, ...] | Literal["all"] | None
    select: Selection | None
    worst_of: tuple[str, ...]
    candidate_keys: dict[int, tuple[str, ...]]  # by axis that `worst_of` names: what tells candidates apart
    solve: Solve | None
    optimize: Optimize | None
    unknowns: dict[str, Interval]  # the parameters that `solve` or `optimize` has to find
    found_in_row: Callable[[int], Mapping[str, float]] | None = None  # their values, from a stored run
    charts: tuple[dict[str, Any], ...]
    tables: tuple[dict[str, Any], ...]  # the load tables of its report
    file: Path | None = None  # that it was read from
    input_hashes: dict[str, str]  # SHA-256 of the study file and the case table, by file name

    def __init__(
        self,
        section: str | Sequence[str] | Mapping[str, Any] | Section | None = None,
        parameters: Mapping[str, Any] | None = None,
        *,
        title: str = "",
        code: str | Sequence[str] | None = None,
        options: Mapping[str, Any] | Options | None = None,
        columns: Sequence[str] | None = None,
        where: Sequence[str] | None = None,
        derived: Mapping[str, Any] | None = None,
        cases: Any = None,
        sample: Mapping[str, Any] | None = None,
        select: Mapping[str, Any] | None = None,
        charts: Sequence[Mapping[str, Any]] | None = None,
        chart: Sequence[Mapping[str, Any]] | None = None,
        shape: str | Sequence[str] | None = None,
        worst_of: Sequence[str] | None = None,
        catalogue: Any = None,
        solve: Mapping[str, Any] | None = None,
        optimize: Mapping[str, Any] | None = None,
        tables: Sequence[Mapping[str, Any]] | None = None,
    ) -> None:
        if None not in (chart, charts) or None not in (shape, section):
            raise InputError("give chart or charts, and shape or section: each pair means the same")
        if isinstance(section, os.PathLike) or (isinstance(section, str) and section.endswith(".toml")):
            raise InputError(f"section: {shown(str(section))} is a file; read it with Study.from_file")
        section, charts = shape if section is None else section, chart if charts is None else charts
        data = {"title": title, "code": code, "options": options, "columns": columns, "where": where}
        parts = {"derived": derived, "cases": cases, "sample": sample, "select": select, "chart": charts}
        parts |= {"worst_of": worst_of, "catalogue": catalogue, "solve": solve, "optimize": optimize}
        self._define(
            {"section": section, "parameters": parameters, **data, **parts, "table": tables}, Path(), None
        )

    @classmethod
    def from_dict(
        cls,
        data: Mapping[str, Any],
        folder: str | os.PathLike[str] | None = None,
        *,
        cases: Any = None,
        own: Collection[str] = (),
    ) -> "Study":
        """The case file is looked for in `folder`, unless `cases`, from `cases_table`, stands in for it.

        `own` are names that are the study's own, although a later version has inputs of those names.
        """
        study = cls.__new__(cls)
        study._define(data, Path(folder or ""), cases, own)
        return study

    @classmethod
    def from_file(cls, path: str | os.PathLike[str]) -> "Study":
        path = Path(path)
        content = read_bytes(path, MAX_STUDY_BYTES)
        data = parse_study(content, str(path))
        try:
            study = cls.from_dict(data, path.parent)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        study.file = path
        study.input_hashes = {path.name: hashlib.sha256(content).hexdigest()} | study.input_hashes
        return study

    def _define(self, data: object, folder: Path, stored_cases: Any, own: Collection[str] = ()) -> None:
        from sweep.study.definition import Definition  # it imports pydantic, which is slow

        read = Definition(data, folder, stored_cases, own)
        self.title, self.code, self.options, self.section = read.title, read.code, read.options, read.section
        self.axes, self.fixed, self.swept = read.axes, read.fixed, read.swept
        self.expressions, self.derived, self.where = read.expressions, read.derived, read.where
        self.categories, self.declared, self.known = read.categories, read.declared, read.known
        self.columns, self.select, self.charts = read.columns, read.select, read.charts
        self.tables = read.tables
        self._parameters, self._defaults = read.parameters, read.defaults
        self._cases, self._catalogue, self._sample = read.cases, read.catalogue, read.sample
        self.solve, self.optimize, self.unknowns = read.solve, read.optimize, read.unknowns
        self.worst_of, self._lists_editions = read.worst_of, read.lists_editions
        by = {source for name in (self.select.by if self.select else ()) for source in self.rests_on(name)}
        self.candidate_keys = candidate_keys(self.worst_of, self.axes, self.declared, by)
        tables = (table.settings for table in (read.catalogue, read.cases) if table)
        self.input_hashes = {table.file: table.sha256 or "" for table in tables}
        warn_of_easiest_case(self)

    @property
    def size(self) -> int:
        """The number of rows in the whole space."""
        return math.prod(axis.size for axis in self.axes)

    @property
    def formulas(self) -> dict[str, Expression]:
        """The expressions and the derived values, each after those that it uses."""
        return self.expressions | self.derived

    def rests_on(self, name: str) -> set[str]:
        """A name, and all that its formula uses, directly or not."""
        formulas, found, waiting = self.formulas, {name}, [name]
        while waiting:
            formula = formulas.get(waiting.pop())
            fresh = formula.names - found if formula else frozenset()
            found |= fresh
            waiting += fresh
        return found

    @property
    def inputs(self) -> dict[str, Column]:
        """What a member may be given: the section's dimensions, and the inputs that no own name hides."""
        accepts = self.section.accepts
        standard = {
            name: INPUTS[name] for name, each in self.known.items() if name in INPUTS and not is_own(each)
        }
        return standard | dict(accepts)

    @property
    def sections(self) -> list[Section]:
        return (
            list(self.section.sections.values())
            if isinstance(self.section, MixedSections)
            else [self.section]
        )

    @property
    def section_labels(self) -> tuple[str, ...]:
        """The names that decide the section of a row."""
        return self.section.keys if isinstance(self.section, MixedSections) else ()

    @property
    def editions(self) -> tuple[str, ...]:
        return tuple(self.code.split(", "))

    @property
    def variant_labels(self) -> tuple[str, ...]:
        """The names that decide the section and the edition of a row."""
        return (CODE,) * (len(self.editions) > 1) + self.section_labels

    def at(self, row: int | Mapping[str, Any]) -> "Study":
        """The study with the `section` and `code` of one row, given by its number or by its inputs."""
        if not self.variant_labels:
            return self
        if not isinstance(row, Mapping):
            values = self.values_in(np.array([self._checked(row)]))
            row = {name: self.declared[name].plain(values[name].item()) for name in self.variant_labels}
        study = copy(self)
        study.found_in_row = self.found_in_row
        study.code = row[CODE] if len(self.editions) > 1 else self.code
        study.section = self.section.of(row) if isinstance(self.section, MixedSections) else self.section
        return study

    def over(self, axes: Sequence[Axis]) -> "Study":
        """Every row of these axes, with no conditions and no question. They must give the unknowns too."""
        study = copy(self)
        study.axes, study.where, study.select = tuple(axes), (), None
        study.worst_of, study.candidate_keys = (), {}
        study.solve, study.optimize, study.unknowns = None, None, {}
        return study

    def positions_of(self, rows: NDArray[np.intp]) -> tuple[NDArray[np.intp], ...]:
        """Where these rows lie along each axis."""
        return np.unravel_index(rows, [axis.size for axis in self.axes]) if self.axes else ()

    def values_in(self, rows: NDArray[np.intp]) -> dict[str, NDArray[Any]]:
        """What the axes hold in these rows."""
        taken = (axis.at(each) for axis, each in zip(self.axes, self.positions_of(rows), strict=True))
        return {name: values for each in taken for name, values in each.items()}

    def _checked(self, row: object) -> int:
        if isinstance(row, bool) or not isinstance(row, Integral) or not 0 <= int(row) < self.size:
            raise InputError(f"no row {shown(row)}: the rows are numbered 0 to {self.size - 1}")
        return int(row)

    def inputs_of_row(
        self, row: int, found: Mapping[str, float] | None = None
    ) -> dict[str, float | str | bool]:
        """Every parameter and column of the tables in one row, with choices and labels as text.

        A dimension that the row's shape lacks is left out. `found` gives the unknowns, unless a run does.
        """
        values = self._defaults | self.fixed | self.values_in(np.array([self._checked(row)]))
        absent = {name for axis in self.axes for name in axis.names if np.isnan(values[name])}
        found = dict(found or {})
        if sought := [name for name in self.unknowns if name not in found]:
            if self.found_in_row is None:
                raise InputError(
                    f"the study leaves {', '.join(sought)} for its run to find; give the folder of the run, "
                    f"or {'a value' if len(sought) == 1 else 'values'}"
                )
            found = dict(self.found_in_row(row)) | found
        values |= {name: np.asarray(found[name]) for name in self.unknowns}
        for name, expression in self.expressions.items():
            values[name] = expression.evaluate(values, self.categories)
        return {
            name: column.plain(values[name].item())
            for name, column in self.declared.items()
            if name not in self.derived and not (self._catalogue and name in absent)
        }

    def member_of_row(self, row: int) -> dict[str, Any]:
        """What `evaluate` takes of one row: no labels, and no names that only expressions use."""
        inputs = self.at(row).inputs
        return {name: value for name, value in self.inputs_of_row(row).items() if name in inputs}

    def cases_table(self) -> Any:
        """The cases as a `pyarrow.Table` in stored units, or None."""
        return self._cases.to_arrow() if self._cases else None

    def to_dict(self) -> dict[str, Any]:
        """Data that JSON can hold and `from_dict` reads. The cases are named by their source and hash."""
        sample = self._sample
        data = {
            "title": self.title,
            "code": list(self.editions) if self._lists_editions else self.code,
            "columns": list(self.columns) if isinstance(self.columns, tuple) else self.columns,
            "where": [condition.text for condition in self.where],
            "worst_of": list(self.worst_of) or None,
            **self._section_tables(),
            "options": {name: value for name, value in self.options._asdict().items() if value is not None},
            "parameters": {name: parameter.to_plain() for name, parameter in self._parameters.items()},
            "derived": {name: self._derived_entry(name) for name in self.declared if name in self.derived},
            "cases": self._cases.to_dict() if self._cases else None,
            "sample": {"method": sample.method, "count": sample.size, "seed": sample.seed}
            if sample
            else None,
            "select": self.select.to_dict() if self.select else None,
            "solve": self.solve.to_dict() if self.solve else None,
            "optimize": self.optimize.to_dict() if self.optimize else None,
            "chart": deepcopy(list(self.charts)),
            "table": deepcopy(list(self.tables)) or None,
        }
        return {key: value for key, value in data.items() if value is not None}

    def _section_tables(self) -> dict[str, Any]:
        if not (self._catalogue and isinstance(self.section, MixedSections)):
            return {"section": self.section.to_dict()}
        from sweep.study.catalogue import catalogue_to_dict

        return catalogue_to_dict(self._catalogue, self.section)

    def _derived_entry(self, name: str) -> str | dict[str, str]:
        text, column = self.derived[name].text, self.declared[name]
        shown_as = {
            key: value for key, value in (("unit", column.shown_in), ("title", column.title)) if value
        }
        return {"value": text} | shown_as if shown_as else text

    @cached_property
    def fingerprint(self) -> str:
        """A hash of all that decides the result table: not the title, charts, spelling or file names."""
        return fingerprint(self)

    def __getstate__(self) -> dict[str, Any]:
        """A copy, which may be changed or sent to a worker, is tied to no stored run."""
        return {key: value for key, value in vars(self).items() if key not in ("found_in_row", "fingerprint")}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Study):
            return NotImplemented
        return all(
            getattr(self, name) == getattr(other, name)
            for name in ("fingerprint", "title", "charts", "tables")
        )

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        return f"<Study {self.title!r}: {self.size:,} rows over {', '.join(self.swept) or 'nothing'}>"
