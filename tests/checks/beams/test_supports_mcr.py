"""Mcr on every support, against Annex I and a finite-element eigenvalue that shares no code with it."""

from math import pi, sqrt

import numpy as np
import pytest

import sweep
from kernels.mechanics.lateral_stability import FIXED, PINNED, buckling_moment
from sweep.codes.supports import SUPPORTS
from tests.reference.beam_elements import critical_factor, statics

pytestmark = pytest.mark.filterwarnings("ignore:.*a bare number is in")

EQUAL = {"h": 200, "b_top": 100, "b_bottom": 100, "tw": 5, "tf_top": 8, "tf_bottom": 8}
UNEQUAL = EQUAL | {"b_bottom": 50}
# Tables I.3 and I.4 of Annex I: κwt, ζg, then μ for ζj = -2, 0 and 2 under a tip force and a uniform load.
CANTILEVERS = [
    (0.5, 2, (0.297, 0.560, 1.53), (0.421, 0.855, 3.23)),
    (0.5, 0, (0.496, 1.81, 6.17), (0.718, 3.33, 14.1)),
    (0.5, -2, (0.674, 2.42, 7.23), (1.22, 6.01, 18.7)),
    (1, 2, (0.391, 0.691, 1.84), (0.663, 1.22, 3.87)),
    (1, 0, (0.750, 2.43, 6.83), (1.26, 4.76, 15.5)),
    (2, 0, (1.32, 3.61, 8.26), (2.55, 7.50, 18.6)),
    (2, -2, (3.00, 5.86, 10.1), (6.46, 13.7, 24.4)),
]


def relative_cantilever(kappa_wt, zeta_g, zeta_j, is_spread):
    """With E·Iz = G·It = L = 1."""
    beam = dict.fromkeys(("allowance", "E", "G", "I_lateral", "It", "L_LT", "M_end_0", "width"), 1.0)
    beam |= dict.fromkeys(("M_end_1", "M_triangle", "start", "height_middle", "warping_1"), 0.0)
    beam |= {"ceiling": np.inf, "lateral_0": PINNED, "lateral_1": PINNED, "warping_0": FIXED}
    beam |= {"Iw": (kappa_wt / pi) ** 2, "zj": np.array(zeta_j) / pi, "M_parabola": -0.25 * is_spread}
    beam |= {"height_line": 2 * is_spread * zeta_g / pi, "height_tip": (not is_spread) * zeta_g / pi}
    return buckling_moment(beam, "cantilever") / pi


def found(section, **inputs):
    return sweep.evaluate(
        "mono_i", **section, **inputs, columns="Mcr", options={"strips": "never"}
    ).Mcr.to_numpy()


def expected(section, support, L, q=0, F=0, **others):
    constants = sweep.evaluate("mono_i", **section, columns=["Iz", "It", "Iw", "zj"]).iloc[0]
    factor = critical_factor(support, L, *constants[["Iz", "It", "Iw", "zj"]], q=q, F=F, **others)
    return factor * np.abs(statics(support, L, q, F).M).max()


@pytest.mark.parametrize(("kappa_wt", "zeta_g", "tip_force", "uniform_load"), CANTILEVERS)
def test_a_cantilever_has_the_values_of_annex_i(kappa_wt, zeta_g, tip_force, uniform_load):
    for is_spread, table in enumerate((tip_force, uniform_load)):
        assert relative_cantilever(kappa_wt, zeta_g, [-2, 0, 2], is_spread) == pytest.approx(table, rel=0.005)


def test_a_cantilever_without_warping_has_the_classical_values():
    assert relative_cantilever(0, 0, 0, False) * pi == pytest.approx(4.013, rel=2e-4)
    assert relative_cantilever(0, 0, 0, True) * pi == pytest.approx(12.85 / 2, rel=5e-4)


@pytest.mark.parametrize(("load", "least", "most"), [("q_Ed", 2.575, 2.615), ("F_Ed", 1.68, 1.735)])
def test_fixed_ends_have_the_published_c1(load, least, most):
    L = np.array([1500, 3000, 10000])
    C1 = found(EQUAL, L=L, support="fixed", **{load: 1000}) / found(EQUAL, L=L)
    assert ((least < C1) & (most > C1)).all()


@pytest.mark.slow
@pytest.mark.parametrize("support", SUPPORTS)
def test_any_loads_agree_with_finite_elements(support):
    random = np.random.default_rng(SUPPORTS.index(support))
    for number in range(8):
        section, L, zg = (EQUAL, UNEQUAL)[number % 2], random.uniform(1000, 6000), random.uniform(-150, 150)
        q, F = random.uniform(-1, 1, 2) * [2, 2 * L]
        clamp = number > 5 and support != "cantilever"
        ends = {"kz_LT": 0.5, "kw_LT": 0.5} if clamp else {}
        mine = found(section, L=L, support=support, q_Ed=q, F_Ed=F, zg=zg, **ends)
        assert mine == pytest.approx(expected(section, support, L, q, F, zg=zg, clamp=clamp), rel=0.003)


@pytest.mark.parametrize("support", SUPPORTS[1:])
@pytest.mark.parametrize(("load_case", "load"), [("uniform", "q_Ed"), ("point", "F_Ed")])
def test_a_given_moment_takes_the_diagram_of_its_load_case(support, load_case, load):
    beam = {"L": 3000, "support": support, "zg": 80}
    sense = np.sign(sweep.evaluate("mono_i", **UNEQUAL, **beam, **{load: 1000}, columns="My_Ed").My_Ed[0])
    given = found(UNEQUAL, **beam, My_Ed=sense * 1e6, load_case=load_case)
    assert given == pytest.approx(found(UNEQUAL, **beam, **{load: 1000}))


def test_own_weight_acts_at_the_centroid():
    row = sweep.evaluate("mono_i", **UNEQUAL, columns=["z_gc", "z_sc"]).iloc[0]
    weight = found(UNEQUAL, L=3000, self_weight=1.35, zg=100)
    assert weight == pytest.approx(expected(UNEQUAL, "simple", 3000, q=1, zg=row.z_gc - row.z_sc), rel=0.002)


@pytest.mark.slow
@pytest.mark.parametrize("support", SUPPORTS[:4])
def test_restraints_along_the_span_raise_mcr_smoothly_and_never_past_the_braced_beam(support):
    for section, q, F, zg in ((EQUAL, 1, 0, 100), (UNEQUAL, -1, 0, -100), (UNEQUAL, 0, 1e3, 100)):
        beam = {"L": 6000, "support": support, "q_Ed": q, "F_Ed": F, "zg": zg}
        whole, nearly, half, quarter = found(section, **beam, L_LT=[6000, 5999, 3000, 1500])
        assert nearly == pytest.approx(whole, rel=0.002)
        assert whole < quarter
        for mine, held_at in ((half, (0.5, 1)), (quarter, (0.25, 0.5, 0.75, 1))):
            assert mine < 1.002 * expected(section, support, 6000, q, F, zg=zg, held_at=held_at)


def test_a_cantilever_under_a_uniform_moment_is_half_of_a_simple_span():
    row = sweep.evaluate("mono_i", **EQUAL, columns=["Iz", "It", "Iw"]).iloc[0]
    wave = (pi / 4000) ** 2 * 70e3
    exact = sqrt(wave * row.Iz * (27e3 * row.It + wave * row.Iw))
    assert found(EQUAL, L=2000, support="cantilever") == pytest.approx(exact, rel=1e-4)


def test_a_restraint_that_the_solution_does_not_know_gives_a_reason():
    frame = sweep.evaluate("mono_i", **EQUAL, L=3000, q_Ed=1, kz_LT=[1, 2], columns="Mcr")
    assert frame.Mcr.isna().tolist() == [False, True]
    assert frame.status[1].startswith("no C factors")


def test_a_constant_moment_about_a_drawn_axis_keeps_its_own_diagram():
    zed = {
        "h": 150,
        "b": 60,
        "t": 4,
        "L": 3000,
        "Mz_Ed": 1e5,
        "options": {"axes": "drawn", "strips": "never"},
    }
    uniform = sweep.evaluate("zed", **zed, columns="Mcr").Mcr[0]
    for vanishing in ({"My_Ed": [0, 1e-3], "psi": -1}, {"q_Ed": [0, 1e-9], "support": "fixed"}):
        np.testing.assert_allclose(
            sweep.evaluate("zed", **zed, **vanishing, columns="Mcr").Mcr, uniform, rtol=1e-4
        )
