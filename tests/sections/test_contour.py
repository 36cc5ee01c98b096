"""The perimeter and the circumscribing circle, against shapely's of the same outlines."""

import math

import numpy as np
import pytest
import shapely

import sweep
from tests.sections.outlines.shapes import loops_of, polygon_of
from tests.sections.outlines.test_midline import CURVED, SHAPES

COLUMNS = ["perimeter", "d_circle"]


def measures(polygon):
    return [polygon.exterior.length, 2 * shapely.minimum_bounding_radius(polygon)]


@pytest.mark.parametrize(("shape", "sizes"), SHAPES + CURVED)
def test_built_in_shapes(shape, sizes):
    name, values = next(iter(sizes)), next(iter(sizes.values())) * np.array([0.7, 1, 2.5])
    found = sweep.evaluate(shape, **sizes | {name: values}, columns=COLUMNS)[COLUMNS].to_numpy()
    expected = [measures(polygon_of(loops_of(shape, **sizes | {name: value}))) for value in values]
    assert found == pytest.approx(np.array(expected), rel=1e-4)


def test_a_drawing_whose_rib_swings_from_inside_its_cell_to_outside():
    box = [[0, 0], [80, 0], [60, 50], [0, 50]]
    walls = [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [4, 5, 2]]
    tips = [20, 30, 75, 90]
    section = sweep.Section(nodes=[*box, [30, 50], [40, "tip"]], walls=walls)
    cell = shapely.Polygon(box).buffer(2, join_style="mitre")
    ribs = (shapely.LineString([(30, 50), (40, tip)]).buffer(1, cap_style="flat") for tip in tips)
    found = sweep.evaluate(section, tip=tips, columns=COLUMNS)[COLUMNS].to_numpy()
    assert found == pytest.approx(np.array([measures(cell | rib) for rib in ribs]))


def test_a_step_in_thickness():
    found = sweep.evaluate(sweep.Section(path=[[0, 0], [30, 0, 2], [50, 0, 6]]), columns=COLUMNS).iloc[0]
    assert found.perimeter == pytest.approx(2 * 50 + 2 * 6)
    assert found.d_circle == pytest.approx(2 * math.hypot(25.08, 1), rel=1e-6)
