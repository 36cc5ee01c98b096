"""The calculation sheet: one member's working, as a page that a checking engineer can follow.

notation, calculation   how a formula and a line are written
chapters                which module writes the chapter of each check
summary, assumptions, unconfirmed   what stands before and after them
page                    their order, and the HTML
"""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sweep.errors import InputError, InputWarning
from sweep.files import write_file
from sweep.options import Options
from sweep.reading.names import match
from sweep.report.member.files import check_target
from sweep.report.member.subject import find_subject
from sweep.report.sheet import page
from sweep.sections.section import Section
from sweep.sections.shapes import SHAPES
from sweep.study import Study

if TYPE_CHECKING:
    from sweep.store import Results

__all__ = ["sheet"]


def sheet(
    source: "Results | Study | Section | str | os.PathLike[str]",
    /,
    row: int | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    title: str | None = None,
    code: str | None = None,
    options: Mapping[str, Any] | Options | None = None,
    **inputs: Any,
) -> str:
    """The calculation sheet of one member, as HTML that needs no other file.

    source   a shape's name or a `Section`; a study or its file; or a stored run or its folder
    row      of the study or the run
    out      also write the page to this .html file
    inputs   as for `evaluate`, one value each. They win over a study's, as do `code` and `options`.
    """
    from sweep.store import Results, load

    file = None if out is None else Path(out)
    check_target(file, "sheet")
    if isinstance(source, str | os.PathLike) and _is_run(source, row):
        source = load(source)
    if not isinstance(source, Results | Study | Section | str | os.PathLike):
        raise InputError(f"expected a shape, a Section, a study or a run, not {type(source).__name__}")
    subject = find_subject(source, inputs, row, code, options)
    if isinstance(source, Results) and row is not None:
        _warn_if_not_stored(source, row)
    html = page.as_html(subject if title is None else subject._replace(title=str(title)))
    if file:
        write_file(file, html.encode())
    return html


def _warn_if_not_stored(results: "Results", row: int) -> None:
    """The user may have counted the lines of the table, and would get the sheet of another member."""
    import pyarrow.compute as pc

    is_whole = len(results) == results.study.size or not results.finished
    if not is_whole and next(results.batches(["row"], pc.field("row") == row), None) is None:
        message = f"row {row} is a member of the study that the run did not keep"
        warnings.warn(
            f"{message}; a stored member's number is in the column `row`", InputWarning, stacklevel=3
        )


def _is_run(source: str | os.PathLike[str], row: int | None) -> bool:
    """A folder may have the name of a shape, which has no rows."""
    name = os.fspath(source)
    return "://" in name or (os.path.isdir(name) and not (row is None and match(name, SHAPES)))  # noqa: PTH112
