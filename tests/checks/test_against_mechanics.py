"""No load that passes may buckle the member elastically, or lie beyond the plastic surface of its section.

The limits come from `mechanics`, which shares no reading of the standard with the product.
"""

import numpy as np
import pytest
from pytest import approx

import sweep
from tests.checks.mechanics import Cloud, E, G, elastic_factor, plastic_factors
from tests.checks.specimens import KINDS, specimen

FO = 200
MATERIAL = {"fo": FO, "buckling_class": "A", "gamma_M1": 1, "options": {"axes": "drawn", "strips": "never"}}
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*is very small")]


def directions(seed, count):
    """Mixtures of N, My and Mz of either sign, of which some lack one or two."""
    random = np.random.default_rng(seed)
    mixtures = random.normal(size=(count, 3)) * (random.random((count, 3)) > 0.25)
    return mixtures[mixtures.any(axis=1)]


def linear(psi):
    return lambda x: 1 - (1 - psi) * x


def load_factors(member, loads, **inputs):
    actions = dict(zip(("N_Ed", "My_Ed", "Mz_Ed"), loads.T, strict=True))
    frame = sweep.evaluate(
        member.section, **member.sizes, **MATERIAL, **actions, **inputs, columns="load_factor"
    )
    assert (frame.status == "ok").all()
    return frame.load_factor.to_numpy()


def test_the_plastic_limit_of_a_rectangle_is_the_parabola():
    cloud, n = Cloud.of([((0, -50), (0, 50), 20)], along=400), np.array([0, 0.3, 0.8])
    loads = np.c_[n * 2000, (1 - n**2) * 20 * 100**2 / 4, 0 * n]
    assert plastic_factors(cloud, 1, loads) == approx(1, rel=2e-3)


def test_the_elastic_limit_of_a_narrow_rectangle_is_that_of_euler_and_of_prandtl():
    cloud, L = Cloud.of([((0, -50), (0, 50), 4)], across=60), 3000
    Iz, torsion = 100 * 4**3 / 12, {"It": 100 * 4**3 / 3, "Iw": 0, "y_sc": 0, "z_sc": 0}
    uniform = np.pi / L * np.sqrt(E * Iz * G * torsion["It"])
    assert elastic_factor(cloud, torsion, L, (1, 0, 0)) == approx(np.pi**2 * E * Iz / L**2, rel=1e-3)
    assert elastic_factor(cloud, torsion, L, (0, 1, 0)) == approx(uniform, rel=1e-3)
    assert elastic_factor(cloud, torsion, L, (0, 1, 0), linear(0)) == approx(1.77 * uniform, rel=3e-3)
    root_moment = elastic_factor(cloud, torsion, L, (0, 1, 0), linear(0), is_cantilever=True)
    assert root_moment == approx(4.013 / np.pi * uniform, rel=0.03)  # here the root cannot warp


@pytest.mark.parametrize("kind", KINDS)
def test_no_load_passes_more_than_3_per_cent_beyond_the_plastic_surface(kind):
    closest = 0
    for seed in range(12 if kind in ("i", "rhs") else 4):
        member = specimen(kind, seed, slenderness=(7, 20))
        cloud = member.cloud
        loads = directions(seed, 40) * (np.abs(cloud.basis) @ cloud.area) * FO
        ratios = load_factors(member, loads, L=1) / plastic_factors(cloud, FO, loads)
        assert ratios.max() <= 1.03, (seed, loads[ratios.argmax()])
        closest = max(closest, ratios.max())
    assert closest > 0.97


@pytest.mark.parametrize("kind", KINDS)
def test_no_load_passes_that_buckles_the_member_elastically(kind):
    closest = 0
    for seed in range(4):
        member, L = specimen(kind, seed), (1500, 4000, 8000, 14000)[seed]
        cloud, alone = member.cloud, sweep.evaluate(member.section, **member.sizes, **MATERIAL, L=L).iloc[0]
        loads = directions(seed, 12) * [alone.N_b_Rd, alone.M_b_Rd, alone.M_b_z_Rd]
        loads[:, 0] = np.abs(loads[:, 0])
        psi = np.resize([1, 1, 0.5, 1, -0.5, 0], len(loads))
        exact = [
            elastic_factor(cloud, alone, L, load, linear(end)) for load, end in zip(loads, psi, strict=True)
        ]
        ratios = load_factors(member, loads, L=L, psi=psi) / exact
        assert ratios.max() <= 1.002, (seed, loads[ratios.argmax()])  # the cloud has its Iz to 0.4 %
        closest = max(closest, ratios.max())
    assert closest > 0.8
