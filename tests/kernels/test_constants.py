"""Constants and critical loads against the plain midline reference, an eigensolver and closed forms."""

import numpy as np
import pytest

import sweep
from tests.members import one
from tests.reference import buckling, flange_bending, thin_walled

pytestmark = pytest.mark.filterwarnings("ignore::sweep.InputWarning")  # foil and kilometres, on purpose


def lattice(seed):
    """Part of a skewed grid, with tapered walls: open, branched, or with cells and outstands."""
    random = np.random.default_rng(seed)
    size = random.integers(2, 6)
    nodes = [
        [100 * i + random.uniform(-25, 25), 80 * j + random.uniform(-20, 20)]
        for i in range(size)
        for j in range(size)
    ]
    edges = [(n, n + 1) for n in range(size * size) if (n + 1) % size] + [
        (n, n + size) for n in range(size * size - size)
    ]
    group, walls, closing = list(range(len(nodes))), [], random.choice([0, 0.3, 1])
    for index in random.permutation(len(edges)):
        a, b = edges[index][:: random.choice([1, -1])]
        if group[a] != group[b] or random.random() < closing:
            walls.append([a, b, *random.uniform(0.02, 0.06, 2)])
            group = [group[a] if each == group[b] else each for each in group]
    return nodes, walls


@pytest.mark.parametrize("seed", range(30))
def test_constants_agree_with_the_reference(seed):
    """The walls are so thin that their own inertia, which only the kernels' warping holds, hardly counts."""
    nodes, walls = lattice(seed)
    found, expected = one(sweep.Section(nodes=nodes, walls=walls)), vars(thin_walled.constants(nodes, walls))
    for name in ("A", "y_gc", "z_gc", "Iy", "Iz", "Iyz", "It"):
        assert found[name] == pytest.approx(expected[name], rel=1e-11), name
    for name in ("y_sc", "z_sc", "zj", "Iw"):
        assert found[name] == pytest.approx(expected[name], rel=1e-5, abs=1e-3), name


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_the_cubic_agrees_with_an_eigensolver(seed):
    nodes, walls = lattice(seed)
    section = sweep.Section(nodes=nodes, walls=[[a, b, 100 * t0, 100 * t1] for a, b, t0, t1 in walls])
    for _, row in sweep.evaluate(
        section, L=np.geomspace(100, 1e5, 12), options={"strips": "never"}
    ).iterrows():
        cos, sin = np.cos(np.radians(row.theta)), np.sin(np.radians(row.theta))
        dy, dz = row.y_sc - row.y_gc, row.z_sc - row.z_gc
        Iy, Iz = (row.I1, row.I2) if row.Iy > row.Iz else (row.I2, row.I1)
        offsets = dy * cos + dz * sin, dz * cos - dy * sin
        expected = buckling.critical_loads(row.A, Iy, Iz, row.It, row.Iw, *offsets, row.L, row.L, row.L)
        assert row.Ncr_TF == pytest.approx(expected.Ncr_TF, rel=1e-10)


def test_a_double_root_is_found():
    """With the length at which torsion and flexure of a cross coincide, all three roots are one."""
    cross = one("cruciform", h=100, b=100, t=6, L=1000)
    length = 1000 * np.sqrt(cross["Ncr_y"] / cross["Ncr_T"])
    found = one("cruciform", h=100, b=100, t=6, Lcr_y=length, Lcr_z=length, Lcr_T=1000)
    assert [found[name] for name in ("Ncr_y", "Ncr_z", "Ncr_TF")] == pytest.approx(
        [cross["Ncr_T"]] * 3, rel=1e-12
    )


def test_the_plastic_axis_may_lie_in_a_flange():
    h, b, tw, tf = 100, 120, 4, 12
    half = (b * tf + (h - tf) * tw) / 2
    depth = half / b
    expected = b * depth**2 / 2 + b * (tf - depth) ** 2 / 2 + tw * (h - tf) * ((h - tf) / 2 + tf - depth)
    assert one("tee", h=h, b=b, tw=tw, tf=tf)["Wpl_y"] == pytest.approx(expected, rel=1e-12)


def test_a_tube_is_a_circle():
    found, d, bore = one("tube", d=100, t=8), 100, 84
    inertia = np.pi / 64 * (d**4 - bore**4)
    expected = {"A": np.pi / 4 * (d**2 - bore**2), "Iy": inertia, "Wel_z": inertia / 50, "It": 2 * inertia}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-12)
    assert found["Wpl_y"] == pytest.approx((d**3 - bore**3) / 6, rel=1e-9)
    assert found["Wt"] == pytest.approx(2 * np.pi * 46**2 * 8, rel=1e-9)
    assert found["Iw"] == 0


@pytest.mark.parametrize("L", [200, 1000, 1100, 6000, 7000, 9000, 12_000, 20_000, 60_000, 5e6])
def test_flange_bending_agrees_with_the_reference_on_any_span(L):
    hat = {"h": 416, "b": 306, "c": 123, "tw": 6, "tf": 16, "L": L, "q_Ed": 20}
    found, expected = one("hat", **hat), flange_bending.hat(**hat)
    for name in ("k_h", "v_flange", "sigma_web", "sigma_flange_root", "sigma_flange_tip", "sigma_x"):
        assert found[name] == pytest.approx(expected[name], rel=1e-9), name
