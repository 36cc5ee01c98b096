"""The curves for distortion, and the table that gives a member's factor at any length."""

import math

import numpy as np
import pytest

from kernels.eurocode9.distortion import (
    distortional_force,
    distortional_moment,
    retained_share,
)
from sweep.checks.eurocode9.distorted_member import added_at, packed_table


@pytest.mark.parametrize(
    ("r", "expected"),
    [(math.inf, 1), (3.2, 1), (2, 0.94137), (1, 0.75), (0.7, 0.64439), (0.5, 0.5), (0.1, 0.1)],
)
def test_a_column_follows_the_direct_strength_curve_but_never_passes_its_critical_load(r, expected):
    assert distortional_force(r * 8e4, 8e4) == pytest.approx(expected * 8e4, rel=1e-4)


@pytest.mark.parametrize(
    ("slenderness", "expected"),
    [(0.2, 1.2), (0.49, 1.2), (0.5815, 1.1), (0.673, 1), (1, 0.673**1.1), (2, 0.25)],
)
def test_a_beam_falls_from_its_plastic_moment_to_its_critical_one(slenderness, expected):
    assert distortional_moment(5e6 / slenderness**2, 5e6, 6e6) == pytest.approx(expected * 5e6, rel=1e-4)


@pytest.mark.parametrize(
    ("strips", "rigid", "expected"),
    [(100, 104, 1), (900, 20_000, 1), (100, 200, 0.5), (30, 34, 30 / 34), (200, 190, 1)],
)
def test_the_rigid_load_stands_where_distortion_hardly_matters(strips, rigid, expected):
    assert retained_share(strips, rigid) == pytest.approx(expected)


@pytest.mark.parametrize("rigid", [20, 100, 400, 3000])
def test_the_share_falls_steadily_with_the_strips_load(rigid):
    shares = np.array([retained_share(rigid * ratio, rigid) for ratio in np.geomspace(1, 0.01, 2000)])
    steps = np.diff(np.log(shares))
    assert steps.max() <= 0
    assert steps.min() > -0.03


def looked_up(sigma_dist):
    """The stresses of a rigid section, and of one whose curve dips to 40 MPa, at the table's half-waves."""
    half_waves = 20 * 1.5 ** np.arange(16)
    rigid = np.tile(1e8 / half_waves**2, (2, 1))
    strips = rigid.copy()
    strips[1, 5:11] = [150, 60, 40, 70, 60, 40]
    words = [
        word[:, None] for word in packed_table(strips / rigid, rigid, np.array([np.inf, sigma_dist]), False)
    ]
    retained = 1 / (1 + added_at(words, np.array([[20.0]]), half_waves[None]))
    assert (retained[0] == 1).all()
    assert (retained[1, 12:] == 1).all()
    return retained[1] * rigid[1]


def test_a_dip_that_the_distortional_resistance_covers_is_taken_out():
    stresses = looked_up(40)
    assert stresses[7:11] == pytest.approx([70 * 70 / 40, 70, 60, 40], rel=1e-3)
    assert (np.diff(stresses) < 0).all()


@pytest.mark.parametrize("sigma_dist", [50, math.inf])
def test_a_lower_dip_holds_for_all_longer_members(sigma_dist):
    stresses = looked_up(sigma_dist)
    assert stresses[7] == pytest.approx(40, rel=1e-3)
    assert (np.diff(stresses[7:]) < 0).all()
    # It would stay level if the rigid section were 1.5 times as stiff.
    stiffer = 1 / stresses[7:11] - (1 - 1 / 1.5) * (20 * 1.5 ** np.arange(7, 11)) ** 2 / 1e8
    assert stiffer == pytest.approx(stiffer[0], rel=1e-3)
