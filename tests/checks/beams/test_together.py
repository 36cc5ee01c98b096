"""Shear with bending, the hat, and what must hold of every utilisation of a beam."""

import subprocess
import sys
from math import sqrt

import numpy as np
import pytest

import sweep
from sweep.codes.supports import SUPPORTS
from tests.reference.beam_elements import statics

FD = 160 / 1.1
FV = FD / sqrt(3)
GIRDER = {"h": 200, "b": 80, "tw": 8, "tf": 12, "alloy": "6063-T6"}
HAT = {"h": 416, "b": 306, "c": 123, "tw": 6, "tf": 16, "fo": 250, "buckling_class": "A"}
SECTIONS = {
    "i": {"h": 200, "b": 100, "tw": 2.5, "tf": 8},
    "rhs": {"h": 120, "b": 80, "t": 4},
    "tee": {"h": 100, "b": 100, "t": 6},
    "zed": {"h": 150, "b": 60, "t": 4},
    "hat": {"h": 100, "b": 80, "c": 40, "t": 3},
    "tube": {"d": 100, "t": 4},
}


def test_high_shear_leaves_the_moment_of_6_39():
    v = np.linspace(0, 1, 21)
    frame = sweep.evaluate("i", **GIRDER, My_Ed=1e7, Vz_Ed=v * 176 * 8 * FV, columns="U_MV")
    rho = np.maximum(2 * v - 1, 0) ** 2
    np.testing.assert_allclose(1e7 / frame.U_MV, (80 * 12 * 188 + 8 * 176**2 / 4 * (1 - rho)) * FD, rtol=1e-5)


@pytest.mark.parametrize("N_Ed", [1e5, -1e5])
def test_high_shear_takes_the_web_from_the_axial_resistance(N_Ed):
    stocky = GIRDER | {"tw": 10}
    factor = sweep.evaluate(
        "i", **stocky, N_Ed=N_Ed, Vz_Ed=0.9 * 1760 * FV, columns="U_MV", options={"exponents": "simple"}
    )
    assert factor.U_MV[0] == pytest.approx(1e5 / ((2 * 80 * 12 + 1760 * (1 - 0.64)) * FD), rel=1e-5)


@pytest.mark.parametrize("b", [100, 300])
def test_a_slender_web_keeps_within_6_147(b):
    """With b = 300 the flanges buckle too, and Mf is that of the compressed one, thinned."""
    girder = {"h": 410, "b": b, "tw": 3, "tf": 10, "alloy": "6063-T6", "options": {"strips": "never"}}
    plain = sweep.evaluate("i", **girder, columns=["Vz_Rd", "My_Rd"]).iloc[0]
    v = np.linspace(0.5, 1, 6)
    allowed = 1e7 / sweep.evaluate("i", **girder, My_Ed=1e7, Vz_Ed=v * plain.Vz_Rd, columns="U_MV").U_MV
    x = (b - 3) / 2 / 10 / 1.25
    Mf = (min(10 / x - 24 / x**2, 1) if x > 6 else 1) * b * 10 * 400 * FD
    clause = np.minimum(Mf + 2 * (1 - v) * 3 * 390**2 / 4 * FD, plain.My_Rd)
    assert (allowed < 1.01 * clause).all()
    assert (allowed > 0.9 * clause).all()


def test_a_torque_leaves_a_box_the_normal_stress_of_the_yield_condition():
    box = SECTIONS["rhs"] | {"t": 8, "alloy": "6063-T6", "options": {"exponents": "simple"}}
    plain = sweep.evaluate("rhs", **box, columns=["N_t_Rd", "T_Rd"]).iloc[0]
    row = sweep.evaluate("rhs", **box, N_Ed=-0.8 * plain.N_t_Rd, T_Ed=0.6 * plain.T_Rd, columns="U_MV")
    assert row.U_MV[0] == pytest.approx(1)


@pytest.mark.parametrize("support", SUPPORTS)
def test_moment_and_shear_are_taken_together_at_each_section(support):
    L, q, F = 700, 170, 6e4
    frame = sweep.evaluate("i", **GIRDER, L=L, support=support, q_Ed=q, F_Ed=F, columns=["U_MV", "U_shear"])
    _, M, V, _ = statics(support, L, q, F)
    rho = np.clip(2 * np.abs(V) / (176 * 8 * FV) - 1, 0, 1) ** 2
    worst = (np.abs(M) / ((80 * 12 * 188 + 8 * 176**2 / 4 * (1 - rho)) * FD)).max()
    assert frame.U_shear[0] > 0.7
    assert frame.U_MV[0] == pytest.approx(max(worst, worst**1.56), rel=2e-3)  # 6.40, or 6.41 with γ0


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
@pytest.mark.parametrize("shape", SECTIONS)
def test_the_load_factor_is_exact_and_no_row_depends_on_another(shape):
    random, count = np.random.default_rng(3), 300
    scales = {
        "q_Ed": 50,
        "F_Ed": 3e4,
        "q_ser": 30,
        "F_ser": 1e4,
        "N_Ed": 2e4,
        "Mz_Ed": 2e5,
        "Vy_Ed": 2e4,
        "T_Ed": 3e5,
    }
    actions = {
        name: scale * random.uniform(-1, 1, count) ** 3 * (random.random(count) < 0.6)
        for name, scale in scales.items()
    }
    member = {"L": 150 * 20 ** random.random(count), "support": random.choice(SUPPORTS, count)}
    fixed = SECTIONS[shape] | {"alloy": "6082-T6", "w_limit": "L/150", "zg": 40}
    columns = ["U", "load_factor", "governing"]
    frame = sweep.evaluate(shape, **fixed, **member, **actions, columns=columns)
    loaded = np.isfinite(frame.load_factor.to_numpy())
    factor = np.where(loaded, frame.load_factor, 0)
    scaled = {name: factor * value for name, value in actions.items()}
    np.testing.assert_allclose(
        sweep.evaluate(shape, **fixed, **member, **scaled, columns="U").U[loaded], 1, rtol=1e-6
    )
    assert loaded.mean() > 0.95
    assert {"deflection", "bending_with_shear"} <= set(frame.governing)
    for row in range(0, count, 30):
        alone = {name: value[row] for name, value in (member | actions).items()}
        found = sweep.evaluate(shape, **fixed, **alone, columns=columns).iloc[0]
        assert (found.U, found.load_factor) == pytest.approx((frame.U[row], frame.load_factor[row]), rel=1e-7)


@pytest.mark.parametrize("shape", SECTIONS)
def test_the_checks_grow_smoothly_out_of_the_plain_ones(shape):
    member = SECTIONS[shape] | {
        "alloy": "6082-T6",
        "L": 300,
        "N_Ed": 1e4,
        "My_Ed": 2e6,
        "options": {"axes": "drawn"},
    }
    plain = sweep.evaluate(shape, **member, columns=["U", "load_factor", "governing", "Vz_Rd", "T_Rd"]).iloc[
        0
    ]
    share = np.linspace(0, 0.9, 1000)
    for action in ({"Vz_Ed": share * plain.Vz_Rd}, {"T_Ed": share * plain.T_Rd}):
        frame = sweep.evaluate(shape, **member, **action, columns=["U", "load_factor", "governing"])
        assert (frame.U[0], frame.load_factor[0], frame.governing[0]) == (
            plain.U,
            plain.load_factor,
            plain.governing,
        )
        for steps in (np.diff(np.log(frame.U)), -np.diff(np.log(frame.load_factor))):
            assert -1e-9 < steps.min() <= steps.max() < 0.02


def test_the_stresses_of_example_10_1_enter_the_check_of_a_hat():
    row = sweep.evaluate("hat", **HAT, L=6000, q_Ed=20, columns=["U_flange", "fo"]).iloc[0]
    top = 47.4 * (400 - 214.3) / 214.3
    corner = sqrt((top**2 + 87.9**2 + top * 87.9) / 1.2)
    assert row.U_flange * row.fo / 1.1 == pytest.approx(corner, rel=0.002)
    thick = sweep.evaluate("hat", **HAT | {"tw": 12}, L=4000, q_Ed=20, columns="all").iloc[0]
    assert thick.U >= thick.U_flange >= (thick.sigma_x + thick.sigma_flange_root) / (row.fo / 1.1)


def test_a_hat_without_flanges_is_still_checked_as_a_beam():
    row = sweep.evaluate("hat", **HAT | {"c": 0}, L=3000, q_Ed=5).iloc[0]
    assert np.isnan(row.sigma_web)
    assert row.U_flange == row.U_section < row.U


@pytest.mark.slow
@pytest.mark.parametrize("support", SUPPORTS)
@pytest.mark.parametrize("load", [{"q_Ed": 20}, {"F_Ed": 2e4}])
def test_the_flange_of_a_hat_is_bounded_on_every_support(support, load):
    """Against the flange of example 10.1 as a beam of finite elements on its foundation."""
    y_u = 120**2 * 16 / 2 / (120 * 16 + 0.27 * 400 * 6)
    inertia, k = 16 * 120**3 / 3 - (120**2 * 16 / 2) * y_u, 70e3 * 6**3 / (4 * 400**3)
    spans = np.geomspace(1000, 20000, 14)
    frame = sweep.evaluate(
        "hat", **HAT, L=spans, support=support, **load, columns=["k_h", "v_flange", "sigma_flange_root"]
    )
    q, F = (frame.k_h[0] * load.get(name, 0) / 2 for name in ("q_Ed", "F_Ed"))
    exact = [statics(support, L, q, F, 70e3 * inertia, k, elements=48) for L in spans]
    for mine, true in (
        (frame.v_flange, [np.abs(each.w).max() for each in exact]),
        (frame.sigma_flange_root, [np.abs(each.M).max() * y_u / inertia for each in exact]),
    ):
        assert 0.999 < (mine / true).min() <= (mine / true).max() < 2.4


@pytest.mark.slow
def test_the_lightest_beams_pass_an_independent_check(tmp_path):
    (tmp_path / "beams.toml").write_text("""
        columns = ["mass", "governing"]
        where = ["U <= 1"]
        [section]
        shape = "i"
        [parameters]
        alloy = "6082-T6"
        h = { from = 60, to = 300, step = 20 }
        b = [40, 60, 80, 120]
        tw = [1.5, 2, 3, 4, 6]
        tf = [3, 5, 8, 12]
        L = [500, 1500, 4000]
        q_ser = [5, 12]
        q_Ed = "1.5 * q_ser"
        L_LT = 500
        w_limit = "L/300"
        [select]
        minimize = "mass"
        by = ["L", "q_ser"]
    """)
    winners = sweep.run(tmp_path / "beams.toml", out=tmp_path / "run", workers=1).to_pandas()
    assert len(winners) == 6
    assert "deflection" in set(winners.governing)
    for beam in winners.itertuples():
        web, fo = beam.h - 2 * beam.tf, 260
        ratio = sqrt(250 / fo) * beam.tw / web
        assert 1.5 * beam.q_ser * beam.L / 2 <= min(
            1, 39.3 * ratio, 2297 * ratio**2
        ) * web * beam.tw * fo / 1.1 / sqrt(3)
        inertia = (beam.b * beam.h**3 - (beam.b - beam.tw) * web**3) / 12
        assert 5 * beam.q_ser * beam.L**4 / (384 * 70e3 * inertia) <= beam.L / 300


@pytest.mark.slow
def test_a_plain_column_runs_no_kernel_of_beams():
    script = """if True:
        import sweep
        from kernels.eurocode9 import bending_with_shear, deflection, shear, shear_resistance
        from kernels.mechanics import lateral_stability, statics
        sweep.evaluate("i", h=200, b=100, t=6, alloy="6082-T6", L=3000, N_Ed=1e4, My_Ed=1e6)
        kernels = bending_with_shear.bending_with_shear, deflection.deflection, shear.shear_check
        kernels += shear_resistance.shear_resistances, lateral_stability._buckle, statics.extremes
        assert not any(getattr(kernel, "signatures", ()) for kernel in kernels)
    """
    subprocess.run([sys.executable, "-c", script], check=True)
