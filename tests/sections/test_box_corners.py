"""The corners of an rhs, which are built by cutting material away, under thinning and softening."""

import math

import numpy as np
import pytest

import sweep

MATERIAL = {"fo": 250, "buckling_class": "A"}
MIDLINE = {"widths": "midline"}


def rho(b, t, C1=32, C2=220):
    return C1 / (b / t) - C2 / (b / t) ** 2


def true_area(h, b, t, r):
    return 2 * t * (h + b - 2 * t) - (4 - math.pi) * (r**2 - np.maximum(r - t, 0) ** 2)


def test_midline_widths_thin_each_wall_over_its_midline_length():
    box = sweep.evaluate("rhs", h=200, b=120, tw=3, tf=4, **MATERIAL, options=MIDLINE)
    assert box.A_eff[0] == pytest.approx(2 * rho(196, 3) * 196 * 3 + 2 * rho(117, 4) * 117 * 4)


def test_midline_widths_thin_a_rounded_square_box_evenly():
    r = np.array([0, 1, 4, 30, 100])
    box = sweep.evaluate("rhs", h=200, b=200, t=1, r=r, **MATERIAL, options=MIDLINE)
    np.testing.assert_allclose(box.A_eff, rho(199, 1) * true_area(200, 200, 1, r))
    np.testing.assert_allclose(box.My_Rd, box.Mz_Rd, rtol=1e-5)
    assert (box.Weff_y > rho(199, 1) * box.Wel_y).all()


def test_a_shared_corner_does_not_pass_the_welded_limits_to_the_next_wall():
    seamed = sweep.Section("rhs", welds=[{"at": [0, "h/2"]}])
    box = sweep.evaluate(seamed, h=200, b=200, t=4, **MATERIAL, rho_o_haz=1, options=MIDLINE)
    assert box.A_eff[0] == pytest.approx((3 * rho(196, 4) + rho(196, 4, 29, 198)) * 196 * 4)


@pytest.mark.parametrize("r", [5, 10, 20, 40])
def test_a_zone_keeps_its_width_round_a_corner(r):
    seamed = sweep.Section("rhs", welds=[{"at": ["b/2 - r - back", "h/2 - t/2"]}])
    welding = {"rho_o_haz": 0.5, "b_haz": 30, "gamma_M1": 1}
    box = sweep.evaluate(seamed, h=200, b=200, t=5, r=r, back=np.arange(0, 30, 3), **MATERIAL, **welding)
    width = (true_area(200, 200, 5, r) - box.N_t_Rd / 250) / (0.5 * 5)
    ends_in_the_corner = np.abs(box.back + r - 30) < 5  # there it takes in the whole block of the corner
    np.testing.assert_allclose(width[~ends_in_the_corner], 60)
    assert width.between(60 - 1e-9, 60 + 5 / 2).all()
