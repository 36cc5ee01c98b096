"""The member that `sweep check` or a calculation sheet is about, and where it comes from."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from sweep.compute.member import Member, explain, explain_row
from sweep.compute.own_conditions import with_own_results
from sweep.errors import InputError
from sweep.options import Options
from sweep.reading.names import match, read_options, resolve, resolve_keys
from sweep.report.member.older_run import remark_on_older_run
from sweep.report.wording import settings
from sweep.sections.build import dimension_sources
from sweep.sections.section import Section, is_drawing
from sweep.sections.shapes import SHAPES
from sweep.study import Study, bundled_studies, open_study
from sweep.study.picking import picked_inputs

if TYPE_CHECKING:
    from sweep.store import Results


class Subject(NamedTuple):
    member: Member
    title: str = ""
    origin: Sequence[str] = ()  # its row, labels and the study's own parameters
    remarks: Sequence[str] = ()  # on how it stands to its study and its stored row


def find_subject(
    source: "Results | Section | Study | str | os.PathLike[str]",
    inputs: Mapping[str, Any],
    row: int | None = None,
    code: str | None = None,
    options: Mapping[str, Any] | Options | None = None,
    welds: Sequence[Any] = (),
) -> Subject:
    """`source` is a shape, a section, a DXF file, a study or a run. All that is given wins over a study."""
    source = _opened(source)
    if not isinstance(source, Section | Study):
        subject = find_subject(source.study, inputs, row, code, options, welds)
        stored_row = None if inputs or code or options or welds else row
        return subject._replace(
            remarks=[*remark_on_older_run(source, stored_row, subject.member), *subject.remarks]
        )
    if isinstance(source, Section):
        if row is not None:
            raise InputError("row: only a study or a stored run has rows")
        section = _with_welds(source, welds)
        given = resolve_keys(inputs, section.inputs, "input", "inputs")
        return Subject(explain(section, code=code, options=options, **given))
    if row is not None and not (inputs or code or options or welds):
        return _in_study(explain_row(source, row), source, source.inputs_of_row(row), row)
    values = picked_inputs(source, inputs, row)
    source = source.at(values)
    section = _with_welds(source.section, welds)
    columns = source.inputs | dict(section.accepts)
    # With their units: the values have been judged already, and must not be warned of again.
    given = {
        name: f"{value!r} {columns[name].unit}" if columns[name].unit else value
        for name, value in values.items()
        if name in columns
    }
    if "t" in given and "t" in source.declared and "t" not in dimension_sources(section, given).values():
        del given["t"]  # it has served the study's formulas
    member = explain(section, code=code or source.code, options=_merged(source.options, options), **given)
    return _in_study(member, source, values, None)


def _merged(usual: Options, given: Mapping[str, Any] | Options | None) -> Options:
    if not isinstance(given, Mapping):
        return usual if given is None else read_options(given)
    return read_options(usual._asdict() | resolve_keys(given, Options._fields, "option", "options"))


def _opened(source: "Results | Section | Study | str | os.PathLike[str]") -> "Results | Section | Study":
    if not isinstance(source, str | os.PathLike):
        return source
    if isinstance(source, str | os.PathLike) and is_drawing(source):
        return Section.from_dxf(source)
    if isinstance(source, str):
        if shape := match(source, SHAPES):
            return Section(shape)
        if "://" in source or (os.path.isdir(source) and not _names_a_study(source)):  # noqa: PTH112
            from sweep.store import load

            return load(source)
        is_word = Path(source).name == source and not source.endswith(".toml")
        if is_word and not any(map(os.path.isfile, (source, f"{source}.toml"))):
            resolve(source, [*SHAPES, *bundled_studies()], "shape or study")
    return open_study(source)


def _names_a_study(name: str) -> bool:
    """A study wins over a folder of its name, which is often its output."""
    return os.path.isfile(f"{name}.toml") or bool(match(name, bundled_studies()))  # noqa: PTH113


def _with_welds(section: Section, welds: Sequence[Any]) -> Section:
    if not welds:
        return section
    data = section.to_dict()
    data["welds"] = [*data.get("welds", ()), *welds]
    return Section(**data)


def _in_study(member: Member, study: Study, values: Mapping[str, Any], row: int | None) -> Subject:
    own = {name: value for name, value in values.items() if name not in member.inputs}
    origin = [f"row {row}"] * (row is not None) + settings(own, study.declared)
    remarks = [f"This is one case; the study asks for a pass in every {', '.join(study.worst_of)}."]
    return Subject(
        with_own_results(member, study, values), study.title, origin, remarks * bool(study.worst_of)
    )
