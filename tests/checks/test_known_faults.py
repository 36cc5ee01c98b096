"""Members that once passed unsafely or got no answer. The right values come from the rules."""

import re
import warnings

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.compute.member import explain
from sweep.report.member.terminal import member_lines
from tests.checks.specimens import chain, drawing
from tests.members import one

ALLOY = {"alloy": "6082-T6"}
RULES = ALLOY | {"options": {"strips": "never"}}


def test_a_lipped_channel_tips_under_its_minor_moment():
    found = one("lipped_channel", h=150, b=50, c=18, t=2.5, L=4000, Mz_Ed=1.2e6, **RULES)
    assert found["M_b_z_Rd"] == approx(0.427e6, rel=0.01)  # as on its back; Mcr is 0.537 kNm
    assert found["load_factor"] * 1.2e6 == approx(found["M_b_z_Rd"])
    assert found["governing"] == "lateral_torsional"


def test_cells_at_the_tips_do_not_make_a_channel_hollow():
    def column(t):
        walls = chain([(44, 20), (0, 20), (0, -20), (44, -20)], 2)
        for z in (20, -20):
            walls += chain([(44, z), (60, z), (60, 1.8 * z), (44, 1.8 * z), (44, z)], t)
        return one(drawing(walls), L=1500, N_Ed=2e4, My_Ed=3e5, **RULES)

    # At 1.0 the cells have half the area.
    for thinner, thicker in ((column(0.995), column(1.005)), (column(2.49), column(2.5))):
        assert thicker["N_b_Rd"] < thicker["Ncr_TF"] / 1.1
        assert (thinner["N_b_Rd"], thinner["U"]) == approx((thicker["N_b_Rd"], thicker["U"]), rel=0.015)


@pytest.mark.parametrize(
    ("lengths", "advice"),
    [({"kz": 2, "kw": 2}, "kz_LT and kw_LT"), ({"Lcr_z": 8000}, "kz_LT"), ({"ky": 2, "Mz_Ed": 1e5}, "kz_LT")],
)
def test_a_column_length_above_the_beams_warns(lengths, advice):
    with pytest.warns(sweep.InputWarning, match=f"above L_LT.*give {advice} too"):
        one("i", h=200, b=100, tw=6, tf=9, L=4000, My_Ed=9e6, **lengths, **ALLOY)


@pytest.mark.filterwarnings("error::sweep.InputWarning")
def test_lengths_that_say_all_do_not_warn():
    beam = {"h": 200, "b": 100, "tw": 6, "tf": 9, "L": 4000} | RULES
    assert one("i", **beam, My_Ed=9e6, kz=2, kw=2, kz_LT=2, kw_LT=2)["U"] == approx(2.84, rel=2e-3)
    one("i", **beam, N_Ed=1e4, kz=2)
    one("i", **beam, My_Ed=9e6, ky=2, kz=0.7, L_LT=2000)


@pytest.mark.parametrize(
    ("shape", "sizes", "by_6_63"),
    [("zed", {"h": 150, "b": 60, "t": 4}, 2.19e6), ("angle", {"h": 80, "b": 80, "t": 6}, 1.12e6)],
)
def test_a_moment_on_turned_axes_warns_unless_its_axes_are_named(shape, sizes, by_6_63):
    member = sizes | ALLOY | {"L": 1500, "My_Ed": 1e6}
    with pytest.warns(sweep.InputWarning, match="principal axes are turned.*axes = 'drawn'"):
        unnamed = one(shape, **member, options={"strips": "never"})
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        drawn, principal = (
            one(shape, **member, options={"strips": "never", "axes": axes}) for axes in ("drawn", "principal")
        )
        one(shape, **sizes, **ALLOY, L=1500, N_Ed=1e4)
        one(drawing(chain([(40, 0), (0, 0), (0, 80), (40, 80)], 4)), **ALLOY, My_Ed=1e6)
    cos, sin = np.cos(np.radians(drawn["theta"])), abs(np.sin(np.radians(drawn["theta"])))
    major, minor = cos / drawn["M_b_Rd"], sin / drawn["Mz_Rd"]
    assert by_6_63 * major + (by_6_63 * minor) ** 0.8 == approx(1, rel=0.015)
    # The minor moment compresses the tips of the angle, and can tip it too.
    allowed = min(by_6_63, 1 / (major + sin / drawn["M_b_z_Rd"]))
    assert drawn["load_factor"] * 1e6 == approx(allowed, rel=0.015)
    assert principal == unnamed


def test_a_vanishing_minor_moment_changes_nothing():
    member = {"h": 100, "b": 50, "t": 5, "L": 1500, "N_Ed": 2e4, "My_Ed": 2.3e6} | RULES
    found = sweep.evaluate("channel", **member, Mz_Ed=[-1, 0, 1, 1e5]).U.tolist()
    assert found[:3] == approx([1.127] * 3, rel=1e-3)


def test_tig_loses_more_in_a_thick_wall():
    found = one("rhs", h=100, b=100, t=8, process="TIG", cross_weld=True, **RULES)
    assert found["N_t_Rd"] == approx(2944 * 0.64 * 185 / 1.25)


def test_a_fully_plastic_channel_does_not_pass():
    actions = {"N_Ed": 138_480, "My_Ed": 3_376_740, "Mz_Ed": 1_611_480}
    assert one("channel", h=100, b=50, tw=8, tf=10, alloy="6063-T6", gamma_M1=1, **actions)["U_section"] >= 1


def test_with_compression_the_shape_factor_counts_up_to_1_25():
    found = one("i", h=100, b=60, tw=8, tf=10, L=1500, N_Ed=4e4, Mz_Ed=2.4e6, **RULES)
    assert found["alpha_z"] > 1.5
    assert found["U_z"] == approx(1.245, rel=1e-3)
    assert found["U_z"] == approx(
        (4e4 / found["N_b_z_Rd"]) ** 0.8 + (2.4e6 * 1.1 / (1.25 * found["Wel_z"] * 260)) ** 0.8
    )


@pytest.mark.parametrize(("size", "omega_0"), [(30, 0.510), (40, 0.651)])
def test_a_zone_longer_than_the_section_is_wide_yields(size, omega_0):
    found = one("rhs", h=size, b=size, t=3, cross_weld=True, **RULES)
    assert found["N_c_Rd"] / (found["A"] * 250 / 1.1) == approx(omega_0, abs=5e-4)


def test_a_long_zone_needs_its_yield_factor():
    material = {"fo": 250, "fu": 290, "buckling_class": "A", "rho_u_haz": 0.64, "cross_weld": True}
    found = sweep.evaluate("rhs", h=[30, 60], b=60, t=3, **material)
    assert found.status.tolist() == ["no HAZ factor for this alloy: give rho_o_haz", "ok"]


def test_a_slender_wall_at_a_cross_weld_takes_the_lesser_factor_with_the_welded_limits():
    found, x = one("rhs", h=150, b=150, t=2, cross_weld=True, **RULES), 146 / 2
    omega_0, rho_c = (185 / 1.25) / (250 / 1.1), 29 / x - 198 / x**2
    assert found["N_c_Rd"] == approx((4 * 146 * 2 * rho_c + 4 * 4 * omega_0) * 250 / 1.1)


@pytest.mark.parametrize(
    ("section", "sizes", "N_Ed"),
    [
        ("angle", {"h": 50, "b": 30, "t": 3}, 3e3),
        ("tee", {"h": 120, "b": 50, "t": 3}, 1e4),
        (drawing(chain([(15, 0), (0, 0), (0, 120), (30, 120), (30, 105)], 2.5)), {}, 1e3),
    ],
)
def test_a_section_without_symmetry_gets_the_projects_sum(section, sizes, N_Ed):
    member = sizes | ALLOY | {"L": 1000, "options": {"strips": "never", "axes": "principal"}}
    found = sweep.evaluate(section, **member, N_Ed=N_Ed, My_Ed=[0, 2e3, 1e5], Mz_Ed=2e4)
    expected = (N_Ed / found.N_b_Rd) ** 0.8 + found.My_Ed / found.M_b_Rd + 2e4 / found.M_b_z_Rd
    assert (found.status == "ok").all()
    assert found[["alpha_y", "alpha_z"]].max(axis=None) <= 1.25
    np.testing.assert_allclose(found.U_LT, expected, rtol=1e-12)


def test_the_projects_sum_takes_the_shape_factor_up_to_1_25_too():
    found = one("tee", h=60, b=60, t=10, L=500, N_Ed=5e4, My_Ed=1.2e6, Mz_Ed=6e5, **RULES)
    assert (found["M_b_Rd"], found["M_b_z_Rd"]) == approx((found["My_Rd"], found["Mz_Rd"]))
    moments = (1.2e6 / found["Wel_y"] + 6e5 / found["Wel_z"]) / (1.25 * 260 / 1.1)
    assert found["U_LT"] == approx((5e4 / found["N_b_Rd"]) ** 0.8 + moments)


def test_an_i_with_one_tip_a_hair_longer_is_still_an_i():
    section = sweep.Section(
        nodes=[[-50, 95], ["50 + hair", 95], [-50, -95], [50, -95], [0, 95], [0, -95]],
        walls=[[0, 1, 10], [2, 3, 10], [4, 5, 6]],
    )
    found = sweep.evaluate(section, hair=[0, 0.1], L=3000, N_Ed=4e4, My_Ed=8e6, Mz_Ed=4e5, **ALLOY)
    for name in ("N_b_T_Rd", "N_b_Rd", "M_b_Rd", "U_section", "U_y", "U_z", "U_LT", "load_factor"):
        assert found[name][1] == approx(found[name][0], rel=5e-3), name


def test_a_box_that_hardly_twists_shows_the_load_behind_its_torsional_slenderness():
    box = drawing(chain([(0, 0), (60, 0), (60, 90), (0, 90), (0, 0)], 3) + chain([(60, 90), (60, 110)], 3))
    text = "\n".join(member_lines(explain(box, L=3000, N_Ed=2e4, **RULES)))
    load, slenderness = map(
        float, re.search(r"Column T +\w+ = ([\d.]+) kN +lambda_T = ([\d.]+)", text).groups()
    )
    A_eff = one(box, **RULES)["A_eff"]
    assert slenderness == approx((A_eff * 250 / (1e3 * load)) ** 0.5, rel=1e-3)
    assert text.count("flexural buckling, weaker axis") == 2


def test_a_tensile_strength_below_the_proof_strength_is_refused():
    found = one("rhs", h=100, b=60, t=4, fo=400, fu=290, buckling_class="A", L=2000, N_Ed=5e4)
    assert (found["status"], found["U"]) == ("fu is below fo", None)
