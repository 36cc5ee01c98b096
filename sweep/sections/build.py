"""From a section and the values of its parameters to its geometry."""

from collections.abc import Collection, Mapping

import numpy as np

from sweep.engine.branching import Value
from sweep.errors import InputError
from sweep.sections.geometry import Geometry, Point
from sweep.sections.section import Section
from sweep.sections.shapes import SHAPES, THICKNESSES


def dimension_sources(section: Section, given: Collection[str]) -> dict[str, str]:
    """For each name that the section needs, the input that supplies it: `t` stands in for any thickness."""
    dimensions = SHAPES[section.shape].dimensions if section.shape else ()
    sources = {name: name for name in (*dimensions, *sorted(section.names))}
    if section.shape and "t" in given:
        sources |= {name: "t" for name in dimensions if name in THICKNESSES and name not in given}
    if missing := [
        name for name, source in sources.items() if source not in given and not (name == "r" and dimensions)
    ]:
        what = f"shape {section.shape!r}" if section.shape else "the drawing"
        hint = "; t sets every thickness" if section.shape and set(missing) & set(THICKNESSES) else ""
        raise InputError(f"missing input: {what} needs {', '.join(missing)}{hint}")
    return sources


def build_geometry(section: Section, values: Mapping[str, Value]) -> Geometry:
    """May raise `Split` or `Refused`."""
    if section.outline:
        from sweep.sections.outlines.geometry import outline_geometry  # it loads shapely

        return outline_geometry(section.outline)
    if section.shape is None:
        from sweep.sections.drawn import drawn_geometry  # it loads a kernel

        return drawn_geometry(section, values)
    shape = SHAPES[section.shape]
    return shape.build(*(values[name] for name in shape.dimensions))


def weld_points(section: Section, values: Mapping[str, Value]) -> list[Point]:
    return [
        Point(*(np.asarray(coordinate.evaluate(values)) for coordinate in weld)) for weld in section.welds
    ]
