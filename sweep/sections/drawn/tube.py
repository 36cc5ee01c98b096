"""A drawing that is a plain round tube. The search for parts would rate it alike, as many arcs."""

from collections import Counter
from collections.abc import Sequence

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.engine.branching import decide
from sweep.sections.geometry import Part, Point, Wall, greatest, least

_FEWEST_FACETS = 10
_EVEN = 1.01  # the greatest radius over the least, and the same of the thickness


def tube_parts(nodes: Sequence[Point], walls: Sequence[Wall]) -> list[Part]:
    """The tube through the nodes (6.10), and each facet as a flat; or none, if it is no tube."""
    if len(walls) < _FEWEST_FACETS or set(Counter(node for wall in walls for node in wall[:2]).values()) != {
        2
    }:
        return []
    ends = [(nodes[wall.start], nodes[wall.end]) for wall in walls]
    lengths = [end.minus(start).norm() for start, end in ends]
    longest, b = greatest(lengths), sum(lengths)
    t = least(wall.t for wall in walls)
    if not decide((longest * (_FEWEST_FACETS - 1) < b) & (greatest(wall.t for wall in walls) <= _EVEN * t)):
        return []
    centre = Point(
        *(
            sum(length * (start[k] + end[k]) for length, (start, end) in zip(lengths, ends, strict=True))
            / (2 * b)
            for k in (0, 1)
        )
    )
    radii = [node.minus(centre).norm() for node in nodes]
    radius = greatest(radii)
    if not decide(radius <= _EVEN * least(radii)):
        return []
    every = tuple(range(len(walls)))
    # As for the built-in tube, the bulge denies it any relief in bending.
    whole = Part(Edge.INTERNAL, every, centre, centre, b, t, Stiffening.TUBE, radius, 2 * radius, walls=every)
    return [whole, *(Part(Edge.INTERNAL, (n,), *ends[n], lengths[n], walls[n].t, walls=(n,)) for n in every)]
