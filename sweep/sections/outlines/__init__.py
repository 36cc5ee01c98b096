"""Sections given by their solid outline.

outline    the points, read and checked
mesh       triangles that fill it
warping    It, Iw and the shear centre, by finite elements
constants  the other constants, the principal axes and the symmetry
medial     the medial axis, without its branches into corners and nibs
limbs      its straight flats; `facets` follows the rest
midline    nodes and walls from the limbs; `tidying` makes them symmetric and few
material   the solid material, shared among the walls and joints
analysis   all of this once for each outline, with its cache
geometry   what the checks see

docs/outlines.md states the method and its thresholds.
"""

from collections.abc import Iterable

from sweep.sections.section import Section


def prepare(sections: Iterable[Section]) -> None:
    """Work out the outlines among these sections now, with a progress bar if several are new."""
    if not (outlines := dict.fromkeys(section.outline for section in sections if section.outline)):
        return
    from rich.console import Console
    from rich.progress import track

    from sweep.sections.outlines.analysis import analyse, is_cached

    new = [outline for outline in outlines if not is_cached(outline)]
    title = f"Meshing {len(new)} profiles"
    for outline in track(new, title, console=Console(stderr=True)) if len(new) > 1 else new:
        analyse(outline)
