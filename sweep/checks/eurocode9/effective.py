"""Class and effective section, in compression and each wanted bending, from one layout of plates."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.effective import BENDING_OUT, COMPRESSION_OUT
from sweep.checks.eurocode9 import radiating
from sweep.checks.eurocode9.effective_section import BENDINGS, EffectiveSection
from sweep.checks.eurocode9.material import TIG
from sweep.checks.eurocode9.uncovered import with_strips
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, fields, flagged, merged
from sweep.sections.build import weld_points
from sweep.sections.geometry import Geometry, Plates
from sweep.sections.welds import WeldedPlates, with_welds, without_welds
from sweep.status import Status

_GROSS = ("A", "y_gc", "z_gc", "cos_p", "sin_p", "Iy_p", "Iz_p", "top_p", "bottom_p", "right_p", "left_p")
_WORSE = {"alpha": np.minimum, "Weff": np.minimum, "section_class": np.maximum}
_AT_WELD = {"A_eff_weld": "A_eff", "class_N_weld": "class_N"} | {
    f"{name}_weld{bending.suffix}": name + bending.suffix
    for bending in BENDINGS
    for name in ("alpha", "section_class")
}


def stages(request: Request) -> Iterator[Stage]:
    """The results of a bending carry its suffix, as in `alpha_y+`."""
    needs = (*request.dimensions, *_GROSS, "fo", "group")
    welding = ("rho_o_haz", "process", *request.among_given("b_haz")) if request.section.welds else ()
    bent = (name + bending.suffix for bending in BENDINGS for name in fields(BENDING_OUT))

    def stage(name: str, more: tuple[str, ...], gives: tuple[str, ...], work: Callable[..., Values]) -> Stage:
        def run(values: Values, wanted: Wanted) -> Values:
            return by_cases(partial(work, request, wanted), values, values["fo"].ndim)

        cost, rows = 30.0 * request.walls, request.geometry_rows
        return Stage(name, needs + more, gives, run, cost, rows, is_main=True, effort=_effort)

    yield stage("effective", welding, (*fields(COMPRESSION_OUT), *bent), _effective)
    yield radiating.stage(request)
    if request.has_cross_weld:
        yield stage("effective at the cross weld", ("omega_0",), tuple(_AT_WELD), _at_cross_weld)


def _effort(wanted: Wanted) -> float:
    """Each bending costs as much again as the rest of the effective section."""
    return 1 + len({name[-2:] for name in wanted if name[-1] in "+-"})


def _plates(request: Request, geometry: Geometry, values: Values) -> Plates:
    return with_strips(request, geometry, geometry.plates(request.options.widths == "clear"), values)


def lay_out(request: Request, geometry: Geometry, values: Values) -> tuple[WeldedPlates, WeldedPlates | None]:
    """The plates with their welds; and, if there are any, also without."""
    section, plain = request.section, without_welds(_plates(request, geometry, values))
    if not section.welds:
        return plain, None
    points, tig, softens = (
        weld_points(section, values),
        values["process"] == TIG,
        request.edition.softens_outstands,
    )
    return with_welds(
        geometry, plain.plates, points, values.get("b_haz"), tig, softens, section.weld_kinds
    ), plain


def _effective(request: Request, wanted: Wanted, values: Values) -> Values:
    layout, unwelded = lay_out(request, request.geometry(values), values)
    results = _work(request, wanted, values, layout, values.get("rho_o_haz"))
    # Softening moves the neutral axis, which can favour a part. A weld gets no credit for that.
    if unwelded and (names := [name for name in wanted if name[:-3] in _WORSE]):
        plain = _work(request, names, values, unwelded, 1.0)
        results |= {name: _WORSE[name[:-3]](results[name], plain[name]) for name in names}
    return results


def _at_cross_weld(request: Request, wanted: Wanted, values: Values) -> Values:
    """The section through the weld: every part is welded, and all of it softened."""
    plates = _plates(request, request.geometry(values), values)
    layout = WeldedPlates(plates, [True] * len(plates.pieces), [True] * len(plates.parts))
    results = _work(request, [_AT_WELD[name] for name in wanted], values, layout, values["omega_0"])
    return {name: results[_AT_WELD[name]] for name in wanted}


def _work(request: Request, wanted: Wanted, values: Values, layout: WeldedPlates, haz: Value) -> Values:
    section, results = EffectiveSection(layout, haz, request.edition), Values()
    if compressed := [name for name in fields(COMPRESSION_OUT) if name in wanted]:
        results |= section.compress(values, compressed).results
    for bending in BENDINGS:
        if names := [name for name in fields(BENDING_OUT) if name + bending.suffix in wanted]:
            bent = section.bend(values, bending, request.options, [*names, "settled"]).results
            unsettled = flagged(bent["settled"] == 0, Status.NOT_SETTLED)
            results = merged(results, {name + bending.suffix: bent[name] for name in names}, unsettled)
    return results
