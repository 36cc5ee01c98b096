"""`signature`: critical stress against half-wavelength, with the minima marked and their modes drawn."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sweep.compute.member import explain_row
from sweep.compute.signature import Signature, loaded_cases
from sweep.errors import InputError
from sweep.report.charts import modes
from sweep.report.charts.canvas import Canvas
from sweep.report.charts.family import Family
from sweep.report.charts.kinds import beside_signature
from sweep.report.charts.request import ADVICE, Request
from sweep.report.slicing.rows import read_best, refuse_if_different
from sweep.report.slicing.space import Array

if TYPE_CHECKING:
    from sweep.store import Results

_MOST_CURVES = 200
_SMOOTH = 40  # half-waves; a study with fewer gets more between them


def draw(results: "Results", request: Request, ax: Axes | None) -> Figure:
    study, part = request.space.study, request.part
    rows = read_best(results, part, request.family, [])
    canvas = Canvas(request, ax, rows.get(request.panel))
    family = Family(canvas, rows)
    lines = [(each, line) for each, panel in canvas.panels(rows) for line in family.members(panel)]
    if len(lines) > _MOST_CURVES:
        raise request.error(f"too many signature curves; the limit is {_MOST_CURVES}")

    marks: dict[Axes, list[modes.Marked]] = {each: [] for each in canvas.axes}
    found, strengths, reason = [], set(), ""
    for each, line in lines:
        if study.select:
            refuse_if_different(part, line["row"], ADVICE, but=beside_signature(request))
        member = explain_row(study, int(line["row"][0]))
        try:
            found.append((each, line, Signature(member, request.case or loaded_cases(member)[0])))
        except InputError as error:
            reason = str(error)
        strengths |= {member.working.get("fo")} - {None}
    if not found:
        raise request.error(reason)

    half_waves = _half_waves(request, [signature for *_, signature in found])
    for each, line, signature in found:
        color = str(family.draw(each, half_waves, signature.stresses(half_waves), line).get_color())
        within = (mode for mode in signature.minima if half_waves[0] <= mode.half_wave <= half_waves[-1])
        marks[each] += [modes.Marked(signature, mode, color) for mode in within]
    every = [mark for each in marks.values() for mark in each]
    has_one_strength = len(strengths) == 1 and not {"alloy", "fo"} & set(part.loose(request.family))
    modes.frame(canvas.axes, every, strengths.pop() if has_one_strength else None)
    canvas.name_axes(modes.X_TITLE, modes.Y_TITLE)
    family.add_key()
    canvas.key.add("least stress", modes.key_entries(every))
    subjects = " and ".join(dict.fromkeys(modes.subject(signature) for *_, signature in found))
    canvas.finish(
        "signature curve", [f"in {subjects}", "by finite strips"], shown=[*request.family, "half_wave"]
    )
    for each in canvas.axes:
        modes.draw_modes(each, marks[each])
    return canvas.figure


def _half_waves(request: Request, signatures: list[Signature]) -> Array:
    """Those of the study, if it sweeps them."""
    is_swept = "half_wave" in request.space.axes_of and request.space.columns["half_wave"].stage == "lengths"
    given = request.part.values("half_wave") if is_swept else None
    if given is None or len(given := np.sort(given[given > 0])) < 2:
        given = np.concatenate([signature.half_waves()[[0, -1]] for signature in signatures])
    elif len(given) >= _SMOOTH:
        return given
    return np.geomspace(given.min(), given.max(), 4 * _SMOOTH)
