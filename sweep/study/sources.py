"""What a study gives besides its parameters: the editions, the sections and the tables of rows."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sweep.codes.editions import DEFAULT_CODE
from sweep.errors import InputError
from sweep.reading.names import match, read_code
from sweep.registry import INPUTS, RESULTS, Column
from sweep.sections.section import SECTION_KEYS, Section, read_section
from sweep.study import schema
from sweep.study.axes import Axis
from sweep.study.mixed import CODE, SHAPE, MixedSections, listed_labels
from sweep.study.naming import Mentions, Names

if TYPE_CHECKING:
    from sweep.study.cases import Cases


class Sources:
    """Finds the study's `names` on the way: a table's header is found by them, and then adds to them."""

    def __init__(
        self,
        table: schema.StudyTable,
        parameters: list[str],
        derived: list[str],
        mentions: Mentions,
        folder: Path,
        stored_cases: Any,
    ) -> None:
        self.axes: list[Axis] = []  # the slowest first
        self.declared: dict[str, Column] = {}
        self.home_of: dict[str, str] = {}  # where each name was given
        self.cases: Cases | None = None
        self.catalogue: Cases | None = None
        self.code = self._read_code(table.code)
        known = [*INPUTS, *sorted(mentions.all - RESULTS.keys())]
        # A label that is grouped by is known as it is typed: "Load case" is then not the input load_case.
        known += [name for name in table.worst_of if " " in name.strip()]

        catalogue = None
        if table.catalogue is None:
            section = self._read_section(table.section, folder)
        else:
            from sweep.study.catalogue import Catalogue  # tables need pyarrow, which is slow to import

            catalogue = Catalogue(table.catalogue, _section_table(table.section or {}), folder, known)
            section = catalogue.section
        given = [*self.declared, *parameters]

        if has_cases := table.cases is not None or stored_cases is not None:
            from sweep.study.cases import read_cases, with_sizes
            from sweep.study.tables import open_table

            known = [*section.accepts, *known]
            settings, cells = open_table(table.cases, stored_cases, folder, known, schema.CasesTable, "cases")
            cells = with_sizes(cells, section, given)
            given += [header.name for header in cells.headers]
        self.names = Names(section, [*given, *(catalogue.names if catalogue else ())], derived, mentions)

        if catalogue:
            self.catalogue = catalogue.read(self.names, [self.names.canonical(name) for name in given])
            self._add(self.catalogue.columns, self.catalogue.axis, self.catalogue.settings.file)
        if has_cases:
            spaced = [h.name for h in cells.headers if " " in h.name and match(h.name, table.worst_of)]
            settings = settings.model_copy(update={"labels": [*settings.labels, *spaced]})
            self.cases = read_cases(settings, cells, self.names)
            self._add(self.cases.columns, self.cases.axis, settings.file)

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


def _section_table(given: object) -> dict[str, Any]:
    if isinstance(given, Section):
        return given.to_dict()
    if isinstance(given, str | list | tuple):
        return {SHAPE: given}
    return schema.read_keys(given, SECTION_KEYS, "section")
