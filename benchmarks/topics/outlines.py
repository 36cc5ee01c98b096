"""The bundled mullion's outline, worked with no cache, against sectionproperties on the same polygon.

Our side also finds the midline. The peer meshes with angles down to 30° and no limit on an element's area.
A, Iy and Iz must agree within 0.01 %, and It and Iw within 3 %.
"""

from collections.abc import Iterator
from importlib import import_module

import sweep
from benchmarks.findings import Finding, check_agreement, duration
from benchmarks.peers import peer
from benchmarks.timing import race
from sweep.sections.outlines.analysis import work_out
from sweep.study import bundled_studies

_TOLERANCES = {"A": 1e-4, "Iy": 1e-4, "Iz": 1e-4, "It": 0.03, "Iw": 0.03}


def measure(quick: bool) -> Iterator[Finding]:
    peer("sectionproperties")
    analysis, pre = import_module("sectionproperties.analysis"), import_module("sectionproperties.pre")
    outline = sweep.Section.from_dxf(bundled_studies()["i-columns"].with_name("mullion.dxf")).outline
    assert outline is not None
    if quick:
        outline = type(outline)(outline.polygon.simplify(0.6))

    def ours() -> dict[str, float]:
        return work_out(outline).constants

    def theirs() -> dict[str, float]:
        section = analysis.Section(pre.Geometry(outline.polygon).create_mesh(5.0 if quick else 0))
        section.calculate_geometric_properties()
        section.calculate_warping_properties()
        values = (section.get_area(), *section.get_ic()[:2], section.get_j(), section.get_gamma())
        return dict(zip(_TOLERANCES, values, strict=True))

    check_agreement(ours(), theirs(), _TOLERANCES)
    our_time, their_time = (time.cpu for time in race(ours, theirs, quick=quick, rounds=1))
    detail = f"{duration(our_time)} against {duration(their_time)}"
    yield Finding(
        "solid constants of a mullion's outline", "sectionproperties", their_time / our_time, detail=detail
    )
