"""Section constants from other packages, each used in the fastest way that its public interface allows.

Each function prepares `count` midlines, which is not timed, and returns the work that is.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

import numpy as np

import sweep
from benchmarks.families import Family, Table
from benchmarks.findings import Finding, Target, check_agreement, duration, figure, peer
from benchmarks.timing import race

Work = Callable[[], Table]

# All that the thin-walled peers compute in one call.
CONSTANTS = ["A", "y_gc", "z_gc", "Iy", "Iz", "Iyz", "I1", "I2", "theta", "y_sc", "z_sc", "It", "Iw", "zj"]
_COMPARED = ("A", "Iy", "Iz", "It", "Iw")


def _table(rows: list[tuple[float, ...]]) -> Table:
    return dict(zip(_COMPARED, np.array(rows).T, strict=True))


def cufsm(family: Family, count: int) -> Work:
    """One model, edited in place."""
    library = peer("cufsm_rs")
    points, thicknesses = family.midlines(count)
    model = library.Model(
        prop=[[1, 70_000, 70_000, 0.3, 0.3, 27_000]],
        node=[[number + 1, 0, 0, 1, 1, 1, 1, 1] for number in range(len(family.nodes))],
        elem=[[number + 1, start + 1, end + 1, 1, 1] for number, (start, end, _) in enumerate(family.walls)],
    )
    model_points, model_thicknesses = model.node[:, 1:3], model.elem[:, 3]

    def work() -> Table:
        rows = []
        for model_points[:], model_thicknesses[:] in zip(points, thicknesses, strict=True):
            found = library.section_properties(model)
            rows.append((found.A, found.Ixx, found.Izz, found.J, found.Cw))
        return _table(rows)

    return work


def _segments(family: Family, count: int) -> list[list[Any]]:
    points, thicknesses = (array.tolist() for array in family.midlines(count))
    return [
        [(nodes[start], nodes[end], t) for (start, end, _), t in zip(family.walls, walls, strict=True)]
        for nodes, walls in zip(points, thicknesses, strict=True)
    ]


def sectalix(family: Family, count: int) -> Work:
    """One torsion analysis a section: its properties J, Cw and shear_center would each repeat it."""
    library, drawings = peer("sectalix"), _segments(family, count)

    def work() -> Table:
        rows = []
        for segments in drawings:
            section = library.ClosedSection.from_tuples(segments)
            torsion = section.torsion_properties()
            rows.append((section.area, section.Ix, section.Iy, torsion.J, torsion.Cw))
        return _table(rows)

    return work


def sectionproperties(family: Family, count: int) -> Work:
    """No limit on an element's area, and angles down to 15°: with less, It is up to 35 % too high."""
    peer("sectionproperties")
    analysis, pre = import_module("sectionproperties.analysis"), import_module("sectionproperties.pre")
    outlines = [_outline(segments) for segments in _segments(family, count)]

    def work() -> Table:
        rows = []
        for outline in outlines:
            section = analysis.Section(pre.Geometry(outline).create_mesh(0, min_angle=15))
            section.calculate_geometric_properties()
            section.calculate_warping_properties()
            rows.append((section.get_area(), *section.get_ic()[:2], section.get_j(), section.get_gamma()))
        return _table(rows)

    return work


def _outline(segments: list[Any]) -> Any:
    shapely = import_module("shapely")  # comes with sectionproperties
    solids = []
    for t in {t for *_, t in segments}:
        lines = shapely.line_merge(shapely.MultiLineString([ends for *ends, own in segments if own == t]))
        solids.append(lines.buffer(t / 2, cap_style="flat", join_style="mitre"))
    return shapely.union_all(solids).simplify(1e-6)


def compare(
    family: Family,
    other: Callable[[Family, int], Work],
    against: str,
    tolerances: Mapping[str, float],
    *,
    counts: tuple[int, int],
    target: Target | None,
    quick: bool,
    what: str = "constants",
    results: tuple[str, ...] = (),
    **inputs: Any,
) -> Finding:
    """`sweep.evaluate` on many sections, against the peer on the first few of them."""
    count, sample = counts
    theirs, section, dimensions = other(family, sample), family.section, family.draw(count)

    def ours() -> Any:
        return sweep.evaluate(section, columns=[*CONSTANTS, *results], **dimensions, **inputs)

    frame = ours()
    check_agreement(frame[:sample], theirs(), tolerances)
    check_agreement(
        frame, frame, dict.fromkeys(frame.columns.intersection([*_COMPARED, *results]), 0)
    )  # no nulls
    del frame
    our_time, their_time = race(ours, theirs, quick=quick)
    our_time, their_time = our_time.each(count), their_time.each(sample)
    detail = (
        f"{duration(our_time.wall)} against {duration(their_time.wall)} a section;"
        f" {figure(their_time.cpu / our_time.cpu)}x by processor time"
    )
    ratio = their_time.wall / our_time.wall
    return Finding(f"{what} of {count:,} {family.label}", against, ratio, target=target, detail=detail)
