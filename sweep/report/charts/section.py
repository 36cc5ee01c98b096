"""`section`: the drawing of one row's cross-section."""

from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sweep.compute.member import explain_row
from sweep.errors import InputError
from sweep.report.charts.request import ADVICE, Request
from sweep.report.section_drawing import draw_section
from sweep.report.slicing.rows import read, read_distinct

if TYPE_CHECKING:
    from sweep.store import Results


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    part, study = request.part, request.space.study
    # Without a selection, the rows that are left differ only in what the drawing does not show.
    rows = read_distinct(results, part, [], [], ADVICE) if study.select else read(results, part, [])
    row = int(rows["row"][0])
    inputs = study.inputs_of_row(row)
    names = [name for name, column in study.declared.items() if column.stage == "label"]
    labels = [str(inputs[name]) for name in names if name not in study.worst_of]
    title = request.full_title(" ".join(["section", *labels[:1]]))
    try:
        return draw_section(explain_row(study, row), ax, case=request.case or None, title=title)
    except InputError as error:
        raise request.error(f"row {row}: {error}") from None
