"""The constants of the gross section."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.mechanics.constants import (
    DENSITY,
    SECTION_IN,
    SECTION_OUT,
    Extras,
    SectionRecords,
    SectionScratch,
    section_constants,
)
from kernels.mechanics.fibres import EXTENT, FIBRE
from kernels.mechanics.moments import MOMENTS, STRIP
from kernels.mechanics.plastic import PLASTIC, SLAB
from kernels.mechanics.torsion import FLOW, NUMBER, TORSION, Graph, TorsionScratch
from kernels.runtime.batch import Batch
from sweep.checks.check import Check
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, fields
from sweep.registry import results_of
from sweep.sections.build import weld_points
from sweep.sections.contour import circle_diameter, perimeter
from sweep.sections.geometry import Correction, Fibre, Geometry
from sweep.sections.graph import joints
from sweep.sections.welds import check_welds

_EXTRA_RESULTS = (  # in the order of `Extras`
    {"Wel_y", "Wel_z", "top_p", "bottom_p", "right_p", "left_p"},
    {"Wpl_y", "Wpl_z"},
    {"psi_f_y", "psi_f_z"},
    {"asymmetry_y", "asymmetry_z"},
)
_CONTOUR = ("perimeter", "d_circle")
_OF_MIDLINE = ("It", "Wt", "t_min", "t_max", "closed_share")  # what an outline takes from its midline


def stages(request: Request) -> Iterator[Stage]:
    sources = request.dimensions
    for name, source in sources.items():
        if name != source:
            yield alias(name, source)

    def run(values: Values, wanted: Wanted) -> Values:
        return by_cases(partial(_constants, request, wanted), values, values["It_factor"].ndim)

    gives = (*fields(SECTION_OUT), "theta")
    yield Stage(
        "section",
        (*sources, "It_factor"),
        gives,
        run,
        30.0 * request.walls,
        request.geometry_rows,
        is_main=True,
    )

    def measure(values: Values, wanted: Wanted) -> Values:
        return by_cases(partial(_contour, request, wanted), values, values["A"].ndim)

    yield Stage(
        "contour", (*sources, "A"), _CONTOUR, measure, 300.0 * request.walls, request.geometry_rows // 8
    )


def _contour(request: Request, wanted: Wanted, values: Values) -> Values:
    geometry, results = request.geometry(values), {}
    if "perimeter" in wanted:
        results["perimeter"] = perimeter(request.section, geometry, values)
    if "d_circle" in wanted:
        results["d_circle"] = circle_diameter(geometry)
    return results


def _records(batch: Batch, geometry: Geometry, at_face: bool) -> SectionRecords:
    solid, walls = geometry.solid, batch.read_each(STRIP, geometry.midline())
    if at_face and solid is None:
        return SectionRecords(walls, walls, batch.scratch(FIBRE, 4 * len(walls)), True, True)
    fibres = (solid.fibres if at_face else solid.midline_fibres) if solid else ()
    points = batch.read_each(FIBRE, fibres or [Fibre(*node) for node in geometry.nodes])
    return SectionRecords(
        batch.read_each(STRIP, solid.strips) if solid else walls, walls, points, solid is None, False
    )


def _constants(request: Request, wanted: Wanted, values: Values) -> Values:
    section, geometry, at_face = request.section, request.geometry(values), request.options.fibres == "face"
    if section.welds:
        check_welds(geometry, weld_points(section, values))
    if section.outline is None:
        return _of_strips(geometry, at_face, values["It_factor"], wanted)
    from sweep.sections.outlines.geometry import outline_constants

    thin_walled = _of_strips(geometry._replace(solid=None), False, np.array(1.0), _OF_MIDLINE)
    results = {name: value.item() for name, value in thin_walled.items()}
    results |= outline_constants(section.outline, at_face, results)
    results |= {"mass": DENSITY * results["A"], "It": results["It"] * values["It_factor"]}
    return {name: np.asarray(results[name]) for name in wanted}


def _of_strips(geometry: Geometry, at_face: bool, It_factor: Value, wanted: Wanted) -> Values:
    batch, solid = Batch(), geometry.solid
    correction = solid.correction() if solid else Correction()
    records = _records(batch, geometry, at_face)
    tables = joints(geometry.ends)
    twist = TorsionScratch(
        batch.scratch(FLOW, len(geometry.walls)),
        batch.scratch(NUMBER, len(geometry.nodes)),
        batch.scratch(NUMBER, tables.matrix_size),
        batch.scratch(NUMBER, len(tables.rows)),
        batch.scratch(TORSION),
    )
    slabs = batch.scratch(SLAB, len(records.strips))
    work = SectionScratch(
        batch.scratch(MOMENTS, 2), batch.scratch(EXTENT, 2), slabs, batch.scratch(PLASTIC, 2)
    )
    results = batch.run(
        section_constants,
        batch.read(SECTION_IN, {"It_factor": It_factor, **correction._asdict()}),
        records,
        Graph(*tables),
        twist,
        work,
        Extras(*(not names.isdisjoint(wanted) for names in _EXTRA_RESULTS)),
        batch.write(SECTION_OUT, [*wanted, *(["sin_p"] if "theta" in wanted else [])]),
    )
    if "theta" in wanted:
        results["theta"] = np.degrees(np.arcsin(results["sin_p"]))
    if "Wt" in wanted and solid:
        results["Wt"] = results["Wt"] * solid.Wt_factor
    return results


def _usual(request: Request) -> list[str]:
    is_member = request.has_material and request.has_length
    return ["mass"] if is_member else ["mass", "A", "Iy", "Iz", "It", "Iw", "Wel_y", "Wel_z"]


CHECK = Check("section", "Section constants", lambda _: True, stages, lambda _: results_of("section"), _usual)
