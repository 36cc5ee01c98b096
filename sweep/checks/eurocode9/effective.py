"""Class and effective section, in compression and each wanted bending, from one layout of plates."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.effective import BENDING_OUT, COMPRESSION_OUT
from sweep.checks.eurocode9.effective_section import BENDINGS, EffectiveSection
from sweep.checks.eurocode9.material import TIG
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, fields, flagged, merged
from sweep.sections.build import weld_points
from sweep.sections.geometry import Geometry
from sweep.sections.welds import WeldedPlates, with_welds, without_welds
from sweep.status import Status

_GROSS = ("A", "y_gc", "z_gc", "cos_p", "sin_p", "Iy_p", "Iz_p", "top_p", "bottom_p", "right_p", "left_p")
_WORSE = {"alpha": np.minimum, "Weff": np.minimum, "section_class": np.maximum}


def stages(request: Request) -> Iterator[Stage]:
    """The results of a bending carry its suffix, as in `alpha_y+`."""
    welding = ("rho_o_haz", "process", *request.among_given("b_haz")) if request.section.welds else ()
    needs = (*request.dimensions, *_GROSS, "fo", "group", *welding)
    bent = (name + bending.suffix for bending in BENDINGS for name in fields(BENDING_OUT))

    def run(values: Values, wanted: Wanted) -> Values:
        return by_cases(partial(_effective, request, wanted), values, values["fo"].ndim)

    gives = (*fields(COMPRESSION_OUT), "radiating", *bent)
    yield Stage(
        "effective",
        needs,
        gives,
        run,
        30.0 * request.walls,
        request.geometry_rows,
        is_main=True,
        effort=_effort,
    )


def _effort(wanted: Wanted) -> float:
    """Each bending costs as much again as the rest of the effective section."""
    return 1 + len({name[-2:] for name in wanted if name[-1] in "+-"})


def lay_out(request: Request, geometry: Geometry, values: Values) -> tuple[WeldedPlates, WeldedPlates | None]:
    """The plates with their welds; and, if there are any, also without."""
    plain = without_welds(geometry.plates(request.options.widths == "clear"))
    if not request.section.welds:
        return plain, None
    points, tig = weld_points(request.section, values), values["process"] == TIG
    return with_welds(
        geometry, plain.plates, points, values.get("b_haz"), tig, request.edition.softens_outstands
    ), plain


def _effective(request: Request, wanted: Wanted, values: Values) -> Values:
    layout, unwelded = lay_out(request, request.geometry(values), values)
    section = EffectiveSection(layout, values.get("rho_o_haz"), request.edition)
    radiating = layout.plates.radiating if request.options.radiating is None else request.options.radiating
    results: Values = {"radiating": np.asarray(radiating, np.float64)}
    if compressed := [name for name in fields(COMPRESSION_OUT) if name in wanted]:
        results |= section.compress(values, compressed).results
    for bending in BENDINGS:
        if names := [name for name in fields(BENDING_OUT) if name + bending.suffix in wanted]:
            bent = section.bend(values, bending, request.options, [*names, "settled"]).results
            if unwelded:
                # Softening moves the neutral axis, which can favour a part. A weld gets no credit for that.
                plain = EffectiveSection(unwelded, 1.0, request.edition).bend(
                    values, bending, request.options
                )
                bent |= {name: _WORSE[name](bent[name], plain.results[name]) for name in _WORSE.keys() & bent}
            unsettled = flagged(bent["settled"] == 0, Status.NOT_SETTLED)
            results = merged(results, {name + bending.suffix: bent[name] for name in names}, unsettled)
    return results
