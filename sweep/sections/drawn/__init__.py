"""Drawn sections: from the user's nodes and walls to a clean midline and its flat parts.

drawing   the numbers of the drawing, and where its walls touch
topology  merged nodes, junctions and the refusal of faulty drawings
chains    the ways along which a plate can run through the midline
parts     the checks of local buckling, found by `kernels.eurocode9.part_search`
tube      those of a plain round tube

docs/drawn-sections.md states the rules.
"""

from collections.abc import Mapping

from sweep.engine.branching import Value
from sweep.sections.drawn.drawing import evaluate_drawing
from sweep.sections.drawn.parts import find_plates
from sweep.sections.drawn.topology import clean_midline
from sweep.sections.geometry import Geometry
from sweep.sections.section import Section

__all__ = ["drawn_geometry"]


def drawn_geometry(section: Section, values: Mapping[str, Value]) -> Geometry:
    """The geometry of all rows in `values`. Raises `Split` where they differ in kind, or `Refused`."""
    nodes, walls = clean_midline(evaluate_drawing(section, values))
    return Geometry(nodes, walls, lambda clear: find_plates(nodes, walls, clear))
