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
# The moment over q·L², at x/L from the fixed end.
UNDER_LINE_LOAD = {
    "simple": lambda x: x * (1 - x) / 2,
    "fixed": lambda x: x * (1 - x) / 2 - 1 / 12,
    "propped": lambda x: x * (1 - x) / 2 - (1 - x) / 8,
    "cantilever": lambda x: -((1 - x) ** 2) / 2,
}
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
    warping = torsion | {"Iw": G * torsion["It"] / E * (L / np.pi) ** 2}  # κwt = 1 in Table I.3
    root_moment = elastic_factor(cloud, warping, L, (0, 1, 0), linear(0), is_cantilever=True)
    assert root_moment == approx(2.43 * uniform, rel=5e-3)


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


def test_nor_beyond_that_of_a_cross_under_a_large_force():
    for seed in (156, 164, 166):
        member = specimen("cruciform", seed, slenderness=(7, 20))
        mixtures = np.array([[1, my, mz] for my in (0.1, 0.2, 0.35) for mz in (0.1, 0.2, 0.35)])
        loads = -mixtures * (np.abs(member.cloud.basis) @ member.cloud.area) * FO
        assert (load_factors(member, loads, L=1) / plastic_factors(member.cloud, FO, loads)).max() <= 1.03


def test_nor_beyond_that_of_a_box_with_softened_flanges():
    for seed in range(6):
        member = specimen("rhs", seed, slenderness=(7, 16))
        cloud, inside = Cloud.of(member.solid, along=96), member.sizes["h"] / 2 - member.sizes["tf"]
        reach = (member.sizes["b"] / 2 - member.sizes["tw"]) * 0.8
        is_soft = (np.abs(cloud.y) < reach) & (np.abs(cloud.z) > inside)
        cloud = cloud._replace(area=cloud.area * np.where(is_soft, 0.5, 1))
        welded = member._replace(shape=sweep.Section("rhs", welds=[[0, inside], [0, -inside]]))
        loads = directions(seed, 60) * (np.abs(cloud.basis) @ cloud.area) * FO
        found = load_factors(welded, loads, L=1, b_haz=reach, rho_o_haz=0.5)
        assert 0.97 < (found / plastic_factors(cloud, FO, loads)).max() <= 1.03, seed


@pytest.mark.parametrize("support", UNDER_LINE_LOAD)
def test_no_line_load_passes_that_buckles_the_member_elastically(support):
    closest = 0
    for seed, kind in enumerate(KINDS):
        member, L = specimen(kind, seed + len(support)), (4000, 12000)[seed % 2]
        cloud, alone = member.cloud, sweep.evaluate(member.section, **member.sizes, **MATERIAL, L=L).iloc[0]
        loads = directions(seed, 6) * [alone.N_b_Rd, 8 * alone.M_b_Rd, alone.M_b_z_Rd]  # q·L² for My
        loads[:, 0], zg = np.abs(loads[:, 0]), np.resize([80, 0, -80], len(loads))
        actions = {"N_Ed": loads[:, 0], "q_Ed": loads[:, 1] / L**2, "Mz_Ed": loads[:, 2]}
        found = sweep.evaluate(
            member.section, **member.sizes, **MATERIAL, **actions, L=L, zg=zg, support=support
        )
        exact = [
            elastic_factor(cloud, alone, L, load, UNDER_LINE_LOAD[support], height, support == "cantilever")
            for load, height in zip(loads, actions["q_Ed"] * zg, strict=True)
        ]
        ratios = found.load_factor.to_numpy() / exact
        assert ratios.max() <= 1.002, (kind, loads[ratios.argmax()])
        closest = max(closest, ratios.max())
    assert closest > 0.8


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
