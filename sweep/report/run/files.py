"""Makes the study's charts and tables, and writes their files and report.html."""

import base64
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from sweep.errors import InputError, InputWarning
from sweep.report.charts import draw
from sweep.report.charts.files import FORMATS, file_stem, in_one_pdf, rendered
from sweep.report.charts.kinds import columns_read, study_requests
from sweep.report.charts.request import Request
from sweep.report.run.page import ShownChart, ShownTable, run_page
from sweep.report.tables.html import table_body
from sweep.report.tables.load_table import load_table
from sweep.report.tables.request import TableRequest, study_table_requests
from sweep.report.tables.request import columns_read as table_columns
from sweep.store.manifest import CHARTS, REPORT
from sweep.study import Study

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from sweep.store import Results

ALL_CHARTS = "charts.pdf"


def chart_columns(study: Study) -> tuple[str, ...]:
    """The results that the study's charts and tables read. Raises `InputError` for a mistake in one."""
    names = [name for request in study_requests(study) for name in columns_read(request)]
    names += [name for request in study_table_requests(study) for name in table_columns(request)]
    return tuple(dict.fromkeys(name for name in names if name not in (*study.swept, "row", "status")))


def write_report(results: "Results", folder: Path) -> None:
    """Writes charts/ and report.html in `folder`.

    The table is stored by now, so a chart that its rows cannot make is a warning, and a note in the report.
    """
    shown: list[ShownChart] = []

    def write(name: str, content: bytes) -> None:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)

    def figures(requests: Sequence[Request]) -> Iterator["Figure"]:
        for number, request in enumerate(requests, 1):
            try:
                figure = draw(results, request)
            except InputError as error:
                warnings.warn(f"{error}; the chart is left out", InputWarning, stacklevel=2)
                shown.append(ShownChart(problem=str(error)))
                continue
            stem, contents = f"{CHARTS}/{number:02d}-{file_stem(request)}", {}
            for suffix in FORMATS:
                contents[suffix] = rendered(figure, suffix)
                write(f"{stem}.{suffix}", contents[suffix])
            shown.append(ShownChart(stem, _description(request), base64.b64encode(contents["svg"]).decode()))
            yield figure

    if requests := study_requests(results.study):
        book = in_one_pdf(figures(requests))
        if any(chart.stem for chart in shown):
            write(f"{CHARTS}/{ALL_CHARTS}", book)
    tables = [
        _written_table(results, request, folder, f"{CHARTS}/table-{number}")
        for number, request in enumerate(study_table_requests(results.study), 1)
    ]
    write(REPORT, run_page(results, shown, tables, f"{CHARTS}/{ALL_CHARTS}").encode(errors="replace"))


def _written_table(results: "Results", request: TableRequest, folder: Path, stem: str) -> ShownTable:
    try:
        table = load_table(results, request)
        (folder / CHARTS).mkdir(exist_ok=True)
        for suffix in ("pdf", "html", "csv"):  # the one that has a limit comes first
            table.write(folder / f"{stem}.{suffix}")
    except InputError as error:
        warnings.warn(f"{error}; the table is left out", InputWarning, stacklevel=2)
        return ShownTable(problem=str(error))
    return ShownTable(stem, table.title, table_body(table))


def _description(request: Request) -> str:
    return request.title or " ".join(
        [f"{request.kind} chart", *(["of", ", ".join(request.plotted)] * bool(request.plotted))]
    )
