"""What a run did, or would do, as text for a terminal."""

import shutil
import warnings
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from sweep.compute.plan import Plan
from sweep.errors import InputError, InputWarning
from sweep.report.display import INPUT_FIGURES, NULL, heading, printable, value_text
from sweep.report.run.remarks import remarks
from sweep.report.slicing.conditions import sought
from sweep.report.tables.load_table import load_table
from sweep.report.tables.request import study_table_requests
from sweep.report.wording import aim, counted, edition_name, settings, size_text, time_text
from sweep.store import Results
from sweep.store.manifest import CHARTS, REPORT, RESULTS
from sweep.study import Study

_ROWS_SHOWN = 30
_GROUPS_SHOWN = 10
_LONGEST_CELL = 40


class Forecast(NamedTuple):
    """The estimates are of the rows that are still to do."""

    plan: Plan
    folder: str
    rows_to_do: int
    tried: int  # parts
    passed: float  # rows that `where` keeps
    seconds: float
    cores: int
    size: float  # bytes
    free: int | None  # bytes; None for a URL
    remark: str
    refusal: str  # why the run would not start; "" if it would

    def __str__(self) -> str:
        return "\n".join(map(_one_line, self._lines()))

    def _lines(self) -> Iterator[str]:
        plan, study = self.plan, self.plan.study
        yield f"{_name(study)}: {counted(study.size, 'row')} in {counted(plan.parts, 'part')}"
        if study.axes:
            yield "  " + " × ".join(f"{axis.size:,} ({', '.join(axis.names)})" for axis in study.axes)
        yield f"Columns: {', '.join(plan.columns)}"
        yield ""
        stages = [[stage.name, f"{stage.evaluations:,}", ", ".join(stage.axes)] for stage in plan.stages]
        yield from _aligned([["stage", "evaluations", "varies with"], *stages], right=[False, True, False])
        yield ""
        if self.remark:
            yield self.remark
        if self.rows_to_do < study.size:
            yield f"{study.size - self.rows_to_do:,} of the rows are already in {self.folder}"
        if self.rows_to_do:
            yield f"Estimated from a trial of {counted(self.tried, 'part')}:"
            if study.where and not (plan.skips or study.unknowns):
                yield f"  rows  about {float(f'{self.passed:.2g}'):,.0f} meet the conditions"
            cores = counted(self.cores, "core")
            yield f"  time  about {time_text(self.seconds)} on {cores}, without the charts"
            free = "" if self.free is None else f", of {size_text(self.free)} free"
            yield f"  disk  about {size_text(self.size)} in {self.folder}{free}"
        if self.refusal:
            yield f"The run would be refused: {self.refusal}"


def summary(results: Results) -> str:
    """Rows, counts by status, the selection, the groups in which nothing passed, and where the files are."""
    sections = [list(_counts(results))]
    tables = list(_tables(results)) if results.finished else []
    sections += tables
    if results.finished and (results.study.select or results.study.unknowns):
        sections += [[] if tables else list(_answers(results)), list(_empty_groups(results))]
    sections += [remarks(results), list(_files(results))]
    return "\n\n".join("\n".join(map(_one_line, lines)) for lines in sections if lines)


def _one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def _name(study: Study) -> str:
    edition = edition_name(study.code)
    return f"{study.title} ({edition})" if study.title else edition


def _aligned(rows: Sequence[Sequence[str]], right: Sequence[bool]) -> Iterator[str]:
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, widths, right, strict=True)
        texts = (cell.rjust(width) if is_right else cell.ljust(width) for cell, width, is_right in cells)
        yield f"  {'  '.join(texts)}".rstrip()


def _counts(results: Results) -> Iterator[str]:
    study, tally = results.study, results.tally
    line = f"{_name(study)}: {counted(tally.rows, 'row')}"
    if study.unknowns:
        line += f"; {counted(tally.passed, 'solution')} found"
    elif tally.skipped:
        line += f", of which {tally.skipped:,} could not win and were not computed"
        line += f"; {tally.passed:,} of the others meet the conditions" * bool(study.where)
    elif study.where:
        line += f", of which {tally.passed:,} meet the conditions"
    yield line
    if study.worst_of and not study.unknowns:
        cases = " and ".join(study.worst_of)
        outcome = f"passed in every {cases}" if study.where else f"stand for their worst {cases}"
        yield f"{counted(tally.candidates, 'candidate')} {outcome}"
    counts = [(reason, count) for reason, count in tally.reasons.most_common() if count]
    if tally.passed == tally.rows or study.unknowns:
        counts = [("ok", tally.ok), *counts]
    elif counts:  # these rows may be among those that passed or not, so they add up to nothing above
        yield "Rows that lack results, kept or not:"
    yield from _aligned([[f"{count:,}", reason] for reason, count in counts], right=[True, False])


def _tables(results: Results) -> Iterator[list[str]]:
    """Those of the study's own that are short. They say more than the first rows would."""
    for request in study_table_requests(results.study):
        try:  # the report has told of any trouble
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                table = load_table(results, request)
        except InputError:
            continue
        if len(table.cells) <= _ROWS_SHOWN:
            from sweep.report.tables.text import table_lines  # it imports rich

            yield list(table_lines(table, shutil.get_terminal_size((160, 24)).columns))


def _answers(results: Results) -> Iterator[str]:
    """The first of the rows that were selected, solved or optimised."""
    study, select = results.study, results.study.select
    if select:
        which = "" if select.pareto else f"the {select.top:,} of " if select.top > 1 else "the "
        yield f"Selected {counted(len(results), 'row')}: {which}{aim(select)}"
    else:
        yield f"Found {sought(study)}:"
    if len(results) == 0:
        return
    rows = list(
        islice((row for batch in results.batches() for row in batch[:_ROWS_SHOWN].to_pylist()), _ROWS_SHOWN)
    )
    by, goals = (select.by, dict(select.objectives)) if select else ((), {})
    columns = {}
    for name in dict.fromkeys([*by, *results.columns]):
        column, values = results.columns[name], [row[name] for row in rows]
        values = [value.partition(":")[0] for value in values] if name == "status" else values
        zeros = name not in study.swept
        texts = [
            value_text(column, value, 4 if zeros else INPUT_FIGURES, zeros=zeros)[:_LONGEST_CELL]
            for value in values
        ]
        if set(texts) != ({"ok"} if name == "status" else {NULL} if name in study.swept else None):
            columns[name] = [heading(column), *texts]
    # Results that do not fit the terminal are left off, from the right; what names a row never is.
    needed = {
        "row",
        "status",
        *by,
        *goals,
        *study.swept,
        *([study.optimize.objective] if study.optimize else []),
    }
    spare = [name for name in columns if name not in needed]
    width = shutil.get_terminal_size((160, 24)).columns
    while spare and sum(2 + max(map(len, cells)) for cells in columns.values()) > width:
        del columns[spare.pop()]
    right = [results.columns[name].kind != "choice" for name in columns]
    yield from _aligned(list(zip(*columns.values(), strict=True)), right)
    if len(results) > len(rows):
        yield f"  and {len(results) - len(rows):,} more"


def _empty_groups(results: Results) -> Iterator[str]:
    groups, declared = results.empty_groups, results.study.declared
    if not groups:
        return
    at_least = "at least " if len(groups) >= results.MOST_EMPTY_GROUPS else ""
    yield f"Nothing passed in {at_least}{counted(len(groups), 'group')}:"
    for group in islice(groups, _GROUPS_SHOWN):
        yield f"  {', '.join(settings(group, declared))}"
    if len(groups) > _GROUPS_SHOWN:
        yield f"  and {at_least}{len(groups) - _GROUPS_SHOWN:,} more"


def _files(results: Results) -> Iterator[str]:
    files, manifest = results.files, results.manifest
    size = size_text(sum(part.size for part in manifest.table))
    yield f"Table   {files.shown(RESULTS)}  ({counted(len(results), 'row')}, {size})"
    if any(name.startswith(f"{CHARTS}/") for name in manifest.report):
        yield f"Charts  {files.shown(CHARTS)}"
    if REPORT in manifest.report:
        yield f"Report  {files.shown(REPORT)}"
