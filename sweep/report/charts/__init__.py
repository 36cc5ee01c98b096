"""Design charts from a stored run. Each kind is a module with a function `draw`."""

import os
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from sweep.errors import InputError
from sweep.reading.names import shown
from sweep.report.charts.files import rendered
from sweep.report.charts.kinds import checked_request
from sweep.report.charts.request import Request
from sweep.report.slicing.rows import open_results
from sweep.report.slicing.space import Space

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from sweep.store import Results

__all__ = ["chart", "draw"]


def chart(
    results: "Results | str | os.PathLike[str]",
    kind: str = "curves",
    *,
    ax: "Axes | None" = None,
    **keys: Any,
) -> "Figure":
    """Draw a chart of a run, or of its folder. The keys are those of a [[chart]] table; see docs/charts.md.

    kind   curves, buckling, interaction, map, pareto, section or signature
    x, y   the names on the axes; z is what a map shows
    color, style, panel   the names that tell the curves of a family apart
    at     a value, a list or {"from": ..., "to": ...} for each input that is not plotted
    ax     draw on these axes; otherwise on a new figure, of which pyplot knows nothing
    """
    opened = open_results(results)
    figure = draw(opened, checked_request({"kind": kind, **keys}, Space(opened.study)), ax)
    if ax is None:  # a notebook shows a figure by itself only once pyplot is in use
        figure._repr_png_ = partial(rendered, figure, "png", dpi=110)  # type: ignore[attr-defined]
    return figure


def draw(results: "Results", request: Request, ax: "Axes | None" = None) -> "Figure":
    from matplotlib.axes import Axes

    from sweep.report.charts.look import DRAWING, own_settings

    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax: expected one matplotlib Axes, not {shown(ax)}")
    with own_settings() if ax is None else DRAWING:
        figure: Figure = import_module(f"{__name__}.{request.kind}").draw(results, request, ax)
    return figure
