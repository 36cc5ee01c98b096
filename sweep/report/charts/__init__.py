"""Design charts from a stored run. Each kind is a module with a function `draw`."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from importlib import import_module
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from sweep.errors import InputError
from sweep.reading.names import match, shown
from sweep.report.charts.files import rendered
from sweep.report.charts.kinds import checked_request
from sweep.report.charts.request import KINDS, Request
from sweep.report.slicing.rows import open_results
from sweep.report.slicing.space import Space

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from sweep.store import Results

    Run = Results | str | os.PathLike[str]

__all__ = ["chart", "draw", "draw_together", "requests_of"]

_MOST_RUNS = 8


def chart(
    results: "Run | Sequence[Run] | Mapping[str, Run]",
    kind: str = "curves",
    *,
    ax: "Axes | None" = None,
    **keys: Any,
) -> "Figure":
    """Draw a chart of a run, or of its folder. The keys are those of a [[chart]] table; see docs/charts.md.

    results   a run; or a list of runs, or a dict of them by name, to draw on one pair of axes
    kind   curves, scatter, buckling, interaction, map, pareto, section or signature
    x, y   the names on the axes; z is what a map shows
    color, style, panel   the names that tell the curves of a family apart
    at     a value, a list or {"from": ..., "to": ...} for each input that is not plotted
    points your own, such as tests: a file or a DataFrame with the columns x and y
    ax     draw on these axes, over any chart there; otherwise on a new figure, unknown to pyplot
    """
    figure = draw_together(requests_of(results, {"kind": kind, **keys}), ax)
    if ax is None:  # a notebook shows a figure by itself only once pyplot is in use
        figure._repr_png_ = partial(rendered, figure, "png", dpi=110)  # type: ignore[attr-defined]
    return figure


def requests_of(
    given: "Run | Sequence[Run] | Mapping[str, Run]", keys: Mapping[str, Any]
) -> list[tuple["Results", Request]]:
    """The same chart of each run. The points go with the last."""
    runs: list[Any] = list(
        given.values()
        if isinstance(given, Mapping)
        else given
        if isinstance(given, list | tuple)
        else [given]
    )
    if not 1 <= len(runs) <= _MOST_RUNS:
        raise InputError(f"chart: give from 1 to {_MOST_RUNS} runs, not {len(runs)}")
    requests = []
    for number, run in enumerate(runs, 1):
        results = open_results(run)
        own = {key: value for key, value in keys.items() if number == len(runs) or not match(key, ["points"])}
        request = checked_request(own, Space(results.study), "chart" + f" of run {number}" * (len(runs) > 1))
        if len(runs) > 1 and "name" not in KINDS[request.kind]:
            raise request.error(f"a {request.kind} chart shows one run")
        request.source = PurePath(str(results.files)).name
        request.name = str(list(given)[number - 1]) if isinstance(given, Mapping) else request.name
        requests.append((results, request))
    return requests


def draw_together(requests: Sequence[tuple["Results", Request]], ax: "Axes | None" = None) -> "Figure":
    from sweep.report.charts.canvas import new_figure
    from sweep.report.charts.look import own_settings

    if ax is not None or len(requests) == 1:
        return [draw(*each, ax) for each in requests][-1]
    requests[-1][1].heads_figure = True
    with own_settings():
        return draw_together(requests, new_figure()[1][0])


def draw(results: "Results", request: Request, ax: "Axes | None" = None) -> "Figure":
    from matplotlib.axes import Axes

    from sweep.report.charts.look import DRAWING, own_settings

    if ax is not None and not isinstance(ax, Axes):
        raise InputError(f"ax: expected one matplotlib Axes, not {shown(ax)}")
    with own_settings() if ax is None else DRAWING:
        figure: Figure = import_module(f"{__name__}.{request.kind}").draw(results, request, ax)
    return figure
