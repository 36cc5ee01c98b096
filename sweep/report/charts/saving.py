"""Charts of a stored run, written where `sweep chart` is told to."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sweep.errors import InputError
from sweep.files import check_place, write_file
from sweep.report.charts import draw, draw_together, requests_of
from sweep.report.charts.files import FORMATS, file_stem, format_of, in_one_pdf, rendered
from sweep.report.charts.kinds import study_requests
from sweep.store.manifest import CHARTS

if TYPE_CHECKING:
    from sweep.store import Results


def save_chart(
    runs: Sequence["Results"], keys: Mapping[str, Any], files: Sequence[Path], suffix: str | None = None
) -> Iterator[Path]:
    """Draws one chart, and names each file as it is written."""
    requests = requests_of(runs, keys)
    _check(files, suffix)
    figure = draw_together(requests)
    for file in files or [_unused_file(runs[0], file_stem(requests[0][1]), suffix or "png")]:
        yield write_file(file, rendered(figure, format_of(file)))


def save_study_charts(results: "Results", files: Sequence[Path], suffix: str | None = None) -> Iterator[Path]:
    """The study's [[chart]] tables: the pages of one PDF, or else files that are numbered."""
    requests = study_requests(results.study)
    if not requests:
        raise InputError(
            "the study has no [[chart]]; describe one, as in --x L --y N_b_Rd --color h --at b=100"
        )
    _check(files, suffix)
    figures = [draw(results, request) for request in requests]
    for file in files or [_unused_file(results, "all", suffix or "pdf")]:
        if format_of(file) == "pdf":
            yield write_file(file, in_one_pdf(figures))
            continue
        for number, figure in enumerate(figures, 1):
            numbered = file.with_stem(f"{file.stem}-{number}") if len(figures) > 1 else file
            yield write_file(numbered, rendered(figure, format_of(file)))


def _check(files: Sequence[Path], suffix: str | None) -> None:
    if suffix not in (None, *FORMATS):
        raise InputError(f"--format: expected one of {', '.join(FORMATS)}, not {suffix!r}")
    for file in files:
        if suffix not in (format_of(file), None):
            raise InputError(f"--format {suffix} does not agree with {file}")
        check_place(file)


def _unused_file(results: "Results", stem: str, suffix: str) -> Path:
    """In the run's charts/, or here for a run at a URL. An earlier chart is never written over."""
    folder = results.files.local / CHARTS if results.files.local else Path()
    folder.mkdir(exist_ok=True)
    files = (folder / f"{stem}{f'-{number}' * (number > 1)}.{suffix}" for number in count(1))
    return next(file for file in files if not (file.exists() or file.with_stem(f"{file.stem}-1").exists()))
