"""What a study gives besides its parameters: the editions, the sections and the tables of rows."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from sweep.codes.editions import DEFAULT_CODE
from sweep.errors import InputError
from sweep.reading.names import match, read_code
from sweep.reading.tables.headers import Header, as_typed
from sweep.registry import INPUTS, RESERVED, RESULTS, Column
from sweep.sections.section import SECTION_KEYS, Section, read_section
from sweep.study import schema
from sweep.study.axes import Axis
from sweep.study.mixed import CODE, SHAPE, MixedSections, listed_labels
from sweep.study.naming import Mentions, Names
from sweep.study.own_names import Usage, hidden_names

if TYPE_CHECKING:
    from sweep.reading.tables.cells import Cells
    from sweep.study.cases import Cases
    from sweep.study.catalogue import Catalogue

_SPAN_RATIO = "span_ratio"
_CELLS_TRIED = 1000


class _Opened(NamedTuple):
    section: Section
    catalogue: "Catalogue | None"
    cases: "tuple[schema.CasesTable, Cells] | None"

    @property
    def tables(self) -> "list[tuple[schema.CasesTable, Cells]]":
        stock = [(self.catalogue.settings, self.catalogue.cells)] if self.catalogue else []
        return [*stock, *([self.cases] if self.cases else [])]


class Sources:
    """Finds the study's `names` on the way: a table's header is found by them, and then adds to them."""

    def __init__(
        self, table: schema.StudyTable, usage: Usage, mentions: Mentions, folder: Path, stored_cases: Any
    ) -> None:
        """`usage` is that of the study's text alone."""
        self.axes: list[Axis] = []  # the slowest first
        self.declared: dict[str, Column] = {}
        self.home_of: dict[str, str] = {}  # where each name was given
        self.cases: Cases | None = None
        self.catalogue: Cases | None = None
        self.parameters = dict(usage.parameters)
        self.code = self._read_code(table.code)
        self._table, self._folder, self._stored_cases = table, folder, stored_cases
        self._section = None if table.catalogue is not None else self._read_section(table.section, folder)

        opened = self._open(mentions, frozenset())
        hidden = hidden_names(_with_tables(usage, opened))
        if any(_is_respelt(header, hidden) for _, cells in opened.tables for header in cells.headers):
            opened = self._open(mentions, hidden)  # "Self weight [kg/m]" is then a label as it stands
        if opened.cases and "w_limit" not in hidden:
            opened = opened._replace(cases=(opened.cases[0], self._with_limits(opened.cases[1], mentions)))
        self._read_tables(opened, usage.derived, mentions, hidden)

    def _open(self, mentions: Mentions, hidden: frozenset[str]) -> "_Opened":
        table, section, catalogue, cases = self._table, self._section, None, None
        results = RESERVED & RESULTS.keys()
        known = [*(name for name in INPUTS if name not in hidden), *sorted(mentions.all - results)]
        # A label that is grouped by is known as it is typed: "Load case" is then not the input load_case.
        known += [name for name in table.worst_of if " " in name.strip()]
        if section is None:
            from sweep.study.catalogue import Catalogue  # tables need pyarrow, which is slow to import

            catalogue = Catalogue(table.catalogue, _section_table(table.section or {}), self._folder, known)
            section = catalogue.section
        if table.cases is not None or self._stored_cases is not None:
            from sweep.study.cases import with_sizes
            from sweep.study.tables import open_table

            known = [*section.accepts, *known]
            settings, cells = open_table(
                table.cases, self._stored_cases, self._folder, known, schema.CasesTable, "cases"
            )
            spaced = [h.name for h in cells.headers if " " in h.name and match(h.name, table.worst_of)]
            settings = settings.model_copy(update={"labels": [*settings.labels, *spaced]})
            cases = settings, with_sizes(cells, section, self.parameters)
        return _Opened(section, catalogue, cases)

    def _with_limits(self, cells: "Cells", mentions: Mentions) -> "Cells":
        """A column w_limit of cells such as L/200 becomes a column of their numbers, and a formula."""
        from sweep.study.cases import with_span_ratios

        changed = with_span_ratios(cells, _SPAN_RATIO)
        if changed is not cells:
            if match("w_limit", self.parameters):
                raise InputError(f"parameters: w_limit is given twice: also in {cells.source}")
            self.parameters["w_limit"] = f"L / {_SPAN_RATIO}"
            mentions.as_numbers.add(_SPAN_RATIO)
        return changed

    def _read_tables(
        self, opened: "_Opened", derived: Collection[str], mentions: Mentions, hidden: frozenset[str]
    ) -> None:
        section, catalogue, cases = opened
        given = [*self.declared, *self.parameters, *(h.name for h in (cases[1].headers if cases else ()))]
        self.names = Names(
            section, [*given, *(catalogue.names if catalogue else ())], derived, mentions, hidden
        )
        if catalogue:
            self.catalogue = catalogue.read(self.names, [self.names.canonical(name) for name in given])
            self._add(self.catalogue.columns, self.catalogue.axis, self.catalogue.settings.file)
        if cases:
            from sweep.study.cases import read_cases

            self.cases = read_cases(*cases, self.names)
            self._add(self.cases.columns, self.cases.axis, self.cases.settings.file)

    def _add(self, columns: Mapping[str, Column], axis: Axis, home: str) -> None:
        if twice := next((name for name in columns if name in self.declared), None):
            raise InputError(
                f"{home}: {twice} is given twice: also in {self.home_of[twice]}; rename or ignore the column"
            )
        self.axes.append(axis)
        self.declared |= columns
        self.home_of |= dict.fromkeys(columns, home)

    def _read_code(self, given: Any) -> str:
        if not isinstance(given, list | tuple):
            return DEFAULT_CODE if given is None else read_code(given)
        column, axis = listed_labels(CODE, "edition of the standard", [read_code(each) for each in given])
        self._add({CODE: column}, axis, "the list of editions")
        return ", ".join(column.choices)

    def _read_section(self, given: object, folder: Path) -> Section:
        if given is None:
            raise InputError("section is missing")
        if isinstance(given, Section):
            return given
        table = _section_table(given)
        if not isinstance(table.get(SHAPE), list | tuple):
            return read_section(table, folder)
        sections = [read_section(table | {SHAPE: shape}, folder) for shape in table[SHAPE]]
        column, axis = listed_labels(SHAPE, "shape of the section", [each.shape or "" for each in sections])
        self._add({SHAPE: column}, axis, "the list of shapes")
        return MixedSections([SHAPE], {(each.shape or "",): each for each in sections})


def _with_tables(usage: Usage, opened: _Opened) -> Usage:
    columns, own = {}, [*usage.always_own, *opened.section.names]
    for settings, cells in opened.tables:
        own += settings.labels
        for header, column in zip(cells.headers, cells.columns, strict=True):
            is_input = match(header.name, INPUTS.keys() - RESERVED)
            tried = column.unique()[:_CELLS_TRIED].to_pylist() if is_input else []
            columns[header.name] = [as_typed(cell) if isinstance(cell, str) else cell for cell in tried]
    return usage._replace(columns=columns, always_own=own, shape=opened.section.shape)


def _is_respelt(header: Header, hidden: Collection[str]) -> bool:
    return bool(match(header.name, hidden)) and (header.name != header.typed or bool(header.unit))


def _section_table(given: object) -> dict[str, Any]:
    if isinstance(given, Section):
        return given.to_dict()
    if isinstance(given, str | list | tuple):
        return {SHAPE: given}
    return schema.read_keys(given, SECTION_KEYS, "section")
