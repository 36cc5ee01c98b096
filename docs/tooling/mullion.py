"""Draws studies/mullion.dxf, the mullion of the tutorial: python -m docs.tooling.mullion"""

import math
from pathlib import Path

import ezdxf.filemanagement
import numpy as np

FILE = Path(__file__).parents[2] / "studies" / "mullion.dxf"

Corner = tuple[float, float, float]  # y, z, and the radius to which it is rounded
Vertex = tuple[float, float, float]  # y, z, and the bulge of the edge that starts there

# The right half, 50 wide and 125 deep behind the glass. The box has 3.5 mm ends and 2.5 mm sides.
OUTSIDE: list[Corner] = [
    (25, 0, 1.5),
    # the groove for the inner gasket
    *[(25, 125, 0.5), (21.5, 125, 0.3), (21.5, 123.6, 0.3), (23.2, 123.6, 0.3), (23.2, 120.5, 0.3)],
    *[(13.8, 120.5, 0.3), (13.8, 123.6, 0.3), (15.5, 123.6, 0.3), (15.5, 125, 0.3), (12, 125, 0.5)],
    # the channel into which the pressure plate is screwed
    *[(12, 120.5, 0.5), (4.6, 120.5, 1), (4.6, 138, 0.5), (2.3, 138, 0.8), (2.3, 120.5, 1)],
]
CELL_CORNERS: list[Corner] = [(22.5, 3.5, 1), (22.5, 117, 1)]
PORT_BORE, PORT_OUTSIDE, PORT_MOUTH, PORT_NECK = 2.1, 3.9, math.radians(35), 2.0
PORT_LEVELS = (25.0, 95.5)


def _rounded(corners: list[Corner], before: tuple[float, float], after: tuple[float, float]) -> list[Vertex]:
    points = np.array([before, *(corner[:2] for corner in corners), after], float)
    vertices = []
    for index, (*_, radius) in enumerate(corners, 1):
        u, v = (step / np.linalg.norm(step) for step in np.diff(points[index - 1 : index + 2], axis=0))
        turn = math.atan2(u[0] * v[1] - u[1] * v[0], u @ v)
        back = radius * math.tan(abs(turn) / 2)
        (y0, z0), (y1, z1) = points[index] - u * back, points[index] + v * back
        vertices += [(y0, z0, math.tan(turn / 4)), (y1, z1, 0.0)]
    return vertices


def _screw_port(face: float, level: float) -> list[Vertex]:
    """A C that stands on the right-hand wall and opens into the cell, walked upwards."""
    centre, root = face - PORT_OUTSIDE - 0.3, math.asin(PORT_NECK / PORT_OUTSIDE)
    tip = math.pi - PORT_MOUTH

    def at(radius: float, angle: float, arc: float = 0.0) -> Vertex:
        return centre + radius * math.cos(angle), level + radius * math.sin(angle), math.tan(arc / 4)

    return [
        (face, level - PORT_NECK, 0.0),
        *[
            at(PORT_OUTSIDE, -root, root - tip),
            at(PORT_OUTSIDE, -tip, -math.pi),
            at(PORT_BORE, -tip, 2 * tip),
        ],
        *[at(PORT_BORE, tip, -math.pi), at(PORT_OUTSIDE, tip, root - tip), at(PORT_OUTSIDE, root)],
        (face, level + PORT_NECK, 0.0),
    ]


def _with_left_half(right: list[Vertex]) -> list[Vertex]:
    bulges = [0.0, *(bulge for *_, bulge in right[:-1])]
    return right + [(-y, z, bulge) for (y, z, _), bulge in zip(right, bulges, strict=True)][::-1]


def draw(file: Path = FILE) -> None:
    document = ezdxf.filemanagement.new("R2000", units=4)
    space = document.modelspace()
    for layer in ("PROFILE", "NOTES"):
        document.layers.add(layer)
    (face, low, _), (_, high, _) = CELL_CORNERS
    corners = _rounded(CELL_CORNERS, (0, low), (0, high))
    cell = [*corners[:2], *(each for level in PORT_LEVELS for each in _screw_port(face, level)), *corners[2:]]
    for half in (_rounded(OUTSIDE, (0, 0), (0, 120.5)), cell):
        points = np.round(_with_left_half(half), 9).tolist()
        space.add_lwpolyline(points, format="xyb", close=True, dxfattribs={"layer": "PROFILE"})
    space.add_line((0, -8), (0, 146), dxfattribs={"layer": "NOTES"})
    space.add_text("MULLION 50 x 125", height=4, dxfattribs={"layer": "NOTES", "insert": (-25, -16)})
    document.saveas(file)


if __name__ == "__main__":
    draw()
