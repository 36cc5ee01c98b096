"""Which rows the strips can change."""

import numpy as np

from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.sections.geometry import Geometry, greatest


def may_distort(shape: str | None, geometry: Geometry, values: Values, load: str) -> Value:
    """Whether distortion may lower a resistance under this load."""
    if shape in (None, "lipped_channel", "hat"):
        return True
    nodes = geometry.nodes
    return greatest(
        nodes[wall.end].minus(nodes[wall.start]).norm() / wall.t for wall in geometry.walls
    ) > np.float64(60)
