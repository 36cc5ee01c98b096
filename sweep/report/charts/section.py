"""`section`: the drawing of one row's cross-section."""

from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sweep.engine.member import explain_row
from sweep.report.charts.request import Request
from sweep.report.section_drawing import draw_section
from sweep.report.slicing.rows import read

if TYPE_CHECKING:
    from sweep.store import Results


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    part, study = request.part, request.space.study
    rows = read(results, part, [])
    return draw_section(explain_row(study, int(rows["row"][0])), ax)
