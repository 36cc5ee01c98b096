"""What each kind of chart needs of a study: its defaults, its checks and the columns that it reads."""

from collections.abc import Callable, Mapping
from typing import Any

from sweep.errors import InputError
from sweep.registry import MOMENTS
from sweep.report.charts.request import ADVICE, STRESS_CASES, Request, read_request
from sweep.report.governing import columns_for, usual_mark
from sweep.report.slicing.space import Space
from sweep.study import Study

_POINTS_ON_A_CURVE = 2_000
_POINTS_ACROSS_A_MAP = 400
# A front across these would be no more than the shortest member under the least load.
_CONDITIONS = ("lengths", "loading", "actions")


def checked_request(table: Mapping[str, Any], space: Space, place: str = "chart") -> Request:
    """Raises every `InputError` that the study alone can show."""
    request = read_request(table, space, place)
    _CHECKS[request.kind](request)
    for role in ("color", "style", "panel"):
        name = getattr(request, role)
        values = request.part.values(name) if name else None
        is_shaded = request.kind == "scatter" and role == "color" and bool(name) and space.is_number(name)
        if (
            values is not None
            and not is_shaded
            and (space.study.select is None or name in space.study.select.by)
        ):
            request.check_count(role, len(values))
    for role in request.log:
        name = getattr(request, role)
        values = request.part.values(name)
        if not space.is_number(name) or (values is not None and values.max() <= 0):
            raise request.error(f"log: {name} has no values above zero")
    if request.point_sets:
        from sweep.report.charts.points import read_points  # it needs pyarrow, which is slow to import

        x, y = request.axis_columns
        others = [space.columns[name] for name in (*request.family, *request.part.at)]
        request.points = [read_points(each, x, y, others, f"{place}: points") for each in request.point_sets]
    return request


def study_requests(study: Study) -> list[Request]:
    space = Space(study)
    return [checked_request(table, space, f"chart {number}") for number, table in enumerate(study.charts, 1)]


def columns_read(request: Request) -> list[str]:
    names = [*request.plotted, *request.label, *request.part.at]
    if request.kind == "interaction":
        names.remove(request.x)
    if request.kind == "curves":
        mark = usual_mark(request.space, request.y) if request.mark is None else request.mark
        names += columns_for(request.space, mark)
    names += [f"{stem}_{mode}" for mode in request.modes for stem in ("lambda", "chi")]
    return [name for name in dict.fromkeys(names) if name and name not in request.space.constants]


def _require(request: Request, *roles: str) -> None:
    for role in roles:
        if not getattr(request, role):
            raise request.error(f"{role} is missing: kind {request.kind!r} needs {' and '.join(roles)}")
    if len({getattr(request, role) for role in roles}) < len(roles):
        raise request.error(f"{' and '.join(roles)} must be different names")


def _require_numbers(request: Request, *roles: str) -> None:
    for name in (getattr(request, role) for role in roles):
        if not request.space.is_number(name):
            raise request.error(f"{name} is no number; show it by color, by mark or as the z of a map")


def _planned_stages(request: Request, *also: str) -> set[str]:
    """Of the study's columns. The engine refuses a result for which an input is missing."""
    from sweep.compute.plan import Plan

    try:
        return {column.stage for column in Plan(request.space.study, also=also).columns.values()}
    except InputError as error:
        raise request.error(str(error)) from None


def _check_curves(request: Request) -> None:
    _require(request, "x", "y")
    _require_numbers(request, "y")
    part, space, select = request.part, request.space, request.space.study.select
    if request.x in request.family:
        raise request.error(f"{request.x} is on the x axis, and cannot also tell the curves apart")
    loose = part.loose([request.x, *request.family])
    if request.x in space.axes_of:
        request.along = request.x
        # An input on the y axis is plotted too, as where a selection gives the depth for each length.
        if request.y in space.axes_of and not select:
            loose = part.loose(request.plotted)
    elif loose and not (select and select.pareto):
        # A result against a result: the curve runs along the one input that is left.
        request.along = max(
            loose, key=lambda name: (space.columns[name].stage == "lengths", loose.index(name))
        )
        loose.remove(request.along)
    part.refuse(loose, ADVICE)
    part.thin(request.along, _POINTS_ON_A_CURVE)


def _check_scatter(request: Request) -> None:
    _require(request, "x", "y")
    _require_numbers(request, "y")
    if request.style and request.color and request.space.is_number(request.color):
        raise request.error(f"style goes with a color that is a label; with {request.color}, use panel")


def _check_buckling(request: Request) -> None:
    if request.modes:
        return
    stages = _planned_stages(request)
    bends = "beam" in stages or ("interaction" in stages and "My_Ed" in request.space.study.declared)
    is_column = bool(stages & {"column", "interaction"}) or not bends
    request.modes = ("y", "z", "T") * is_column + ("LT",) * bends


def _check_interaction(request: Request) -> None:
    part, space, declared = request.part, request.space, request.space.study.declared
    request.x = request.x or next((name for name in MOMENTS if name in declared), MOMENTS[0])
    if request.x not in MOMENTS:
        raise request.error(f"x is the moment of an interaction chart, My_Ed or Mz_Ed, not {request.x}")
    if request.y not in ("", "N_Ed"):
        raise request.error(f"y is the axial force of an interaction chart, N_Ed, not {request.y}")
    loads = [name for name in ("q_Ed", "F_Ed", "self_weight") if name in declared and name in space.inputs]
    if loads and "My_Ed" not in declared and space.study.section.shape != "hat":
        raise request.error(
            f"an interaction chart varies the moment, so give My_Ed in the place of {loads[0]}"
        )
    request.y, actions = "", {"N_Ed", request.x}
    for name in request.family:
        if name not in space.axes_of or name in actions:
            raise request.error(f"envelopes differ by an input of the member, such as L, and not by {name}")

    def loose() -> list[str]:
        """Inputs that change only the actions give more design points, and no more envelopes."""
        names = part.loose(request.family)
        return [
            name
            for name in names
            if space.study.unknowns or not set() < part.inputs_following(name) <= actions
        ]

    if not request.color:
        request.color = next((name for name in loose() if space.columns[name].stage == "lengths"), "")
    part.refuse(loose(), ADVICE)
    _planned_stages(request, "load_factor")


def _check_map(request: Request) -> None:
    _require(request, "x", "y", "z")
    for name in (request.x, request.y):
        if not request.space.axes_of.get(name) or name in request.part.fixed:
            raise request.error(f"a map lies over two swept inputs, and {name} is not one, or is fixed by at")
        if name == request.panel:
            raise request.error(f"{name} is on a side of the map, and cannot also make the panels")
        if request.point_sets:
            _require_numbers(request, "x", "y")
        request.part.thin(name, _POINTS_ACROSS_A_MAP)
    request.part.refuse(request.part.loose([request.x, request.y, *request.family]), ADVICE)


def _check_pareto(request: Request) -> None:
    part, space, select = request.part, request.space, request.space.study.select
    objectives = dict(select.objectives) if select else {}
    usual = list(objectives) if len(objectives) > 1 else ["mass", "N_b_Rd"]
    request.x = request.x or next(name for name in usual if name != request.y)
    request.y = request.y or next(name for name in reversed(usual[:2]) if name != request.x)
    _require(request, "x", "y")
    _require_numbers(request, "x", "y")
    for name in request.senses.keys() - {request.x, request.y}:
        raise request.error(f"{name} is on neither axis, so the front cannot favour it")
    for name, otherwise in ((request.x, "min"), (request.y, "max")):
        request.senses.setdefault(name, objectives.get(name) or _usual_sense(request, name) or otherwise)
    held = {*request.plotted, *part.fixed}
    conditions = [
        name
        for axis in space.study.axes
        for name in axis.names
        if _is_condition(request, name) and part.varies(name, held)
    ]
    part.refuse(conditions, ADVICE)


def _is_condition(request: Request, name: str) -> bool:
    space = request.space
    fed = [each for each in space.inputs if name in space.study.rests_on(each)]
    return bool(fed) and all(space.columns[each].stage in _CONDITIONS for each in fed)


def _usual_sense(request: Request, name: str) -> str | None:
    if name.endswith("_Rd") or name == "load_factor":
        return "max"
    return "min" if request.space.is_demand(name) else None


def _check_section(request: Request) -> None:
    part, space = request.part, request.space
    if "row" in part.at and "row" not in part.fixed:
        raise request.error("a section chart shows one row")

    is_chosen = space.study.select or _seeks_section(space.study)

    def changes_drawing(name: str) -> bool:
        following = part.inputs_following(name) - {"N_Ed"}
        return any(space.columns[each].stage not in ("lengths", "loading") for each in following)

    part.refuse([name for name in part.loose(()) if is_chosen or changes_drawing(name)], ADVICE)


def _seeks_section(study: Study) -> bool:
    """Whether a search sizes the section, which then changes with every other input."""
    return any(study.rests_on(name) & study.unknowns.keys() for name in study.section.accepts)


def beside_signature(request: Request) -> set[str]:
    """The inputs that do not change a signature curve."""
    space = request.space
    return {name for name in space.inputs if name not in (*space.study.section.accepts, "E", *MOMENTS)}


def _check_signature(request: Request) -> None:
    if request.x not in ("", "half_wave"):
        raise request.error(f"x is half_wave in a signature chart, not {request.x}")
    stresses = {f"sigma_cr_{case}": case for case in STRESS_CASES}
    if request.y and stresses.get(request.y, "") != (request.case or request.y[-1]):
        raise request.error(f"y is the critical stress of the case, such as sigma_cr_N, not {request.y}")
    stored = [case for name, case in stresses.items() if name in (request.space.study.columns or ())]
    request.case = request.case or stresses.get(request.y) or (stored[0] if len(stored) == 1 else "")
    request.x = request.y = request.log = ""
    if "half_wave" in request.family:
        raise request.error("half_wave is on the x axis, and cannot also tell the curves apart")
    part, idle = request.part, beside_signature(request) | ({*MOMENTS} if request.case == "N" else set())
    idle = {"half_wave"} if _seeks_section(part.study) else idle
    part.refuse([name for name in part.loose(request.family) if part.inputs_following(name) - idle], ADVICE)
    if "half_wave" in request.space.axes_of:
        part.thin("half_wave", _POINTS_ON_A_CURVE)


_CHECKS: dict[str, Callable[[Request], None]] = {
    "curves": _check_curves,
    "scatter": _check_scatter,
    "buckling": _check_buckling,
    "interaction": _check_interaction,
    "map": _check_map,
    "pareto": _check_pareto,
    "section": _check_section,
    "signature": _check_signature,
}
