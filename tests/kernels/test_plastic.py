"""The plastic modulus of walls that slope across the axis, against a sum over a fine grid of fibres."""

import math

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import sweep

COMPACT = {"fo": 50, "buckling_class": "A", "gamma_M1": 1}
GRID = 0.1


def fibres(*rectangles):
    """Each rectangle is (left, right, bottom, top)."""
    grids = [
        np.meshgrid(np.arange(left + GRID / 2, right, GRID), np.arange(bottom + GRID / 2, top, GRID))
        for left, right, bottom, top in rectangles
    ]
    return [np.concatenate([grid[n].ravel() for grid in grids]) for n in (0, 1)]


def plastic_modulus(y, z, degrees):
    heights = z * math.cos(math.radians(degrees)) - y * math.sin(math.radians(degrees))
    return np.abs(heights - np.median(heights)).sum() * GRID**2


def under_one_moment(y, z, degrees):
    """By the upper-bound theorem: the neutral axis tilts to where the moment about this axis is least."""

    def moment(tilt):
        return plastic_modulus(y, z, degrees + tilt) / math.cos(math.radians(tilt))

    return minimize_scalar(moment, bounds=(-80, 80)).fun


@pytest.mark.parametrize(
    ("shape", "h", "b", "t", "rectangles"),
    [
        ("angle", 30, 30, 10, [(0, 30, 0, 10), (0, 10, 10, 30)]),
        ("angle", 40, 20, 8, [(0, 20, 0, 8), (0, 8, 8, 40)]),
        ("zed", 100, 25, 6, [(0, 6, 0, 100), (6, 25, 94, 100), (-19, 0, 0, 6)]),
    ],
)
def test_a_compact_section_is_fully_plastic_about_its_turned_axes(shape, h, b, t, rectangles):
    row = sweep.evaluate(shape, h=h, b=b, t=t, **COMPACT).iloc[0]
    y, z = fibres(*rectangles)
    for M_Rd, degrees in ((row.My_Rd, row.theta), (row.Mz_Rd, row.theta + 90)):
        assert M_Rd == pytest.approx(50 * under_one_moment(y, z, degrees), rel=1e-3)


@pytest.mark.parametrize("degrees", [3, 10, 45, 80])
def test_a_sloping_plate_has_the_plastic_modulus_of_its_rectangle(degrees):
    tip = [60 * math.cos(math.radians(degrees)), 60 * math.sin(math.radians(degrees))]
    plate = sweep.evaluate(sweep.Section(nodes=[[0, 0], tip], walls=[[0, 1, 6]]))
    assert plate.Wpl_y[0] == pytest.approx(plastic_modulus(*fibres((0, 60, -3, 3)), -degrees), rel=1e-4)


def test_the_direction_of_a_welded_wall_does_not_change_its_resistance():
    nodes, welds = [[30, 8], [0, 8], [0, 0]], [{"at": [9, 8]}, {"at": [0, 0]}]
    one, other = (
        sweep.evaluate(
            sweep.Section(nodes=nodes, walls=walls, welds=welds), **COMPACT, rho_o_haz=0.5, b_haz=12
        )
        for walls in ([[0, 1, 4], [1, 2, 4]], [[2, 1, 4], [1, 0, 4]])
    )
    np.testing.assert_allclose(one[["My_Rd", "Mz_Rd"]], other[["My_Rd", "Mz_Rd"]], rtol=1e-9)
