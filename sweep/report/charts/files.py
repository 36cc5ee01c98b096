"""Charts as files: PNG, SVG and PDF, and several in one PDF."""

import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from sweep.errors import InputError
from sweep.report.charts.request import Request

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "svg", "pdf")
_DPI = 200
_MOST_PIXELS = 6_000  # along one side
_UNDATED = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}  # the same bytes each time


def format_of(file: Path) -> str:
    suffix = file.suffix.lower().removeprefix(".")
    if suffix not in FORMATS:
        raise InputError(f"{file}: a chart is written as .png, .svg or .pdf")
    return suffix


def file_stem(request: Request) -> str:
    """Such as curves-N_b_Rd: safe on any disk, whatever the names are."""
    subject = re.sub(r"[^A-Za-z0-9_]+", "", request.z or request.y)[:40]
    return f"{request.kind}-{subject}" if subject else request.kind


def rendered(figure: "Figure", format: str, dpi: float = _DPI) -> bytes:
    from sweep.report.charts.look import own_settings

    content = io.BytesIO()
    with own_settings():
        dpi = min(dpi, _MOST_PIXELS / max(figure.get_size_inches()))
        figure.savefig(content, format=format, dpi=dpi, metadata=_UNDATED[format])
    return content.getvalue()


def in_one_pdf(figures: Iterable["Figure"]) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    from sweep.report.charts.look import own_settings

    content = io.BytesIO()
    with own_settings(), PdfPages(content, metadata=_UNDATED["pdf"]) as pages:
        for figure in figures:
            pages.savefig(figure, dpi=_DPI)
    return content.getvalue()
