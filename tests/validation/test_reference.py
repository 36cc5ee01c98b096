"""The plain reference against the examples of TALAT Lecture 2301 and against closed forms."""

from dataclasses import replace
from math import cos, pi, radians, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from tests.reference import (
    buckling,
    cross_section,
    flange_bending,
    lateral_eigenvalue,
    lateral_tables,
    members,
    plates,
    shapes,
    thin_walled,
)
from tests.reference.inputs import ENV, Material, Member, Options, Torsion

E, G = 70e3, 27e3
HEAT_TREATED = Material(300, code=ENV, gamma_M1=1)
ALLOY = Material(250, 290, rho_o_haz=0.5, rho_u_haz=0.64)
I_SECTION, I_TORSION = shapes.i(200, 100, 6, 9), Torsion(It=6.2e4, Iw=1.37e10)
BEAM = {"L": 3000, "Iz": 1.5e6, "It": 6.2e4, "Iw": 1.37e10}


def assert_matches(result, rel=3e-3, **expected):
    values = result if isinstance(result, dict) else vars(result)
    assert {name: values[name] for name in expected} == approx(expected, rel=rel)


def test_talat_5_2_hollow_column():
    quarter = [(-50, 18), (-40, 18), (-18, 40), (-18, 50)]
    nodes = []
    for _ in range(4):
        nodes += quarter
        quarter = [(z, -y) for y, z in quarter]
    section, options = shapes.polygon(nodes, 1.2), Options(widths="midline")
    constants = thin_walled.constants(nodes, [(n, (n + 1) % 16, 1.2) for n in range(16)])
    column = members.column(section, HEAT_TREATED, Torsion(constants.It, constants.Iw), Member(1200), options)
    assert_matches(constants, Iy=4.701e5)
    assert_matches(cross_section.axial(section, HEAT_TREATED, options), A_eff=356.59, N_c_Rd=107.0e3)
    assert_matches(column, lambda_y=0.689, chi_y=0.837, N_b_Rd=89.5e3)


def finned_section(**options):
    angles = [radians(45 * n) for n in range(-1, 6)]
    nodes = [(radius * cos(angle), radius * sin(angle)) for radius in (18, 80) for angle in angles]
    walls = [(n, n + 7, 10, 5) for n in range(7)] + [(n, n + 1, 8) for n in range(6)]
    return thin_walled.constants(nodes, walls, **options)


def test_talat_5_3_constants():
    expected = {"A": 3916.3, "z_gc": 6.274, "Iy": 3.2586e6, "Iz": 4.5603e6, "It": 86016 / 1.05}
    as_printed = finned_section(own_inertia_in_warping=True)
    assert_matches(as_printed, rel=1e-4, **expected, z_sc=11.005, Iw=2.3526e8)
    assert_matches(finned_section(), rel=6e-3, z_sc=11.005, Iw=2.3526e8)


@pytest.mark.parametrize(
    ("Iw", "Ncr_T", "Ncr_TF", "N_b_T_Rd"),
    [(2.3526e8, 1206.3e3, 1190.5e3, 891.6e3), (7.875e8, 1340e3, 1320e3, 942.32e3)],
    ids=["corrected", "printed"],
)
def test_talat_5_3_torsional_flexural_buckling(Iw, Ncr_T, Ncr_TF, N_b_T_Rd):
    c = finned_section(own_inertia_in_warping=True)
    loads = buckling.critical_loads(c.A, c.Iy, c.Iz, 1.05 * c.It, Iw, 0, c.z_sc - c.z_gc, 1200, 1200, 1200)
    slenderness = sqrt(c.A * 300 / loads.Ncr_TF)
    k1 = buckling.k1(slenderness, buckling.asymmetry(-80 / sqrt(2), 80, c.z_gc), HEAT_TREATED)
    assert_matches(loads, rel=4e-3, Ncr_y=1563.4e3, Ncr_z=2187.9e3, Ncr_T=Ncr_T, Ncr_TF=Ncr_TF)
    assert k1 * buckling.reduction(slenderness, buckling.RADIATING) * c.A * 300 == approx(N_b_T_Rd, rel=1e-4)


def test_talat_4_4_welded_box():
    section, material = shapes.welded_box(), Material(200, code=ENV, heat_treated=False, rho_o_haz=0.8)
    bent = cross_section.bending(section, material, Options(fibres="midline"))
    assert_matches(plates.gross(section, "midline"), A=5520, z_gc=-41.752, Iy=1.061e7, Wel_y=1.853e5)
    assert_matches(bent, number=4, Ieff=8.344e6, Weff=1.612e5, alpha=0.87, M_Rd=29.3e6)
    assert np.array(bent.passes[:2]) == approx(np.array([(4599.6, -49.794), (4424.2, -51.768)]), rel=2e-5)
    assert sorted({round(plate.t, 3) for plate in bent.plates}) == [2.788, 4.272, 6.4, 8]
    assert cross_section.bending(section, material).M_Rd == approx(27.7e6, rel=3e-3)
    softened = cross_section.softened(section, material)
    assert plates.area(softened) == approx(5280)
    assert plates.plastic_axis_and_modulus(softened, "y") == approx((-30, 2.175e5), rel=1e-3)


def test_talat_4_4_torsion_constant():
    nodes = [(-200, 0), (-96, 0), (96, 0), (200, 0), (96, -99), (-96, -99)]
    walls = [(0, 1, 6), (1, 2, 6), (2, 3, 6), (2, 4, 8), (4, 5, 8), (5, 1, 8)]
    assert_matches(thin_walled.constants(nodes, walls), It=1.799e7)


def test_talat_9_3_beam_column():
    result = members.check(
        shapes.i(100.5, 50.2, 5.07, 5.06),
        Material(300, code=ENV),
        Torsion(It=8702, Iw=2.429e8),
        Member(800, Lcr_y=860, Lcr_z=830, L_LT=520, kw_LT=0.5),
        Options(class3="elastic"),
        N_Ed=24.8e3,
        My_Ed=7.44e6,
    )
    assert_matches(result, A=966.25, Iy=1.470e6, Wel_y=2.925e4, class_N=3, My_Rd=7.978e6, N_b_y_Rd=241.9e3)
    assert_matches(result, rel=0.015, N_b_z_Rd=83.35e3, Mcr=27.22e6, chi_LT=0.954, U_y=1.056, U_LT=1.357)


def test_talat_10_1_flange_bending():
    result = flange_bending.hat(h=416, b=306, c=123, tw=6, tf=16, L=6000, q_Ed=20)
    assert_matches(result, rel=5e-4, k_h=0.1428, v_flange=22.31, sigma_web=87.86, sigma_x=47.40)
    assert_matches(result, rel=5e-4, sigma_flange_root=17.29, sigma_flange_tip=28.96)


def test_flange_peaks_of_very_long_and_very_short_spans():
    endless = 1 + np.exp(-3 * pi / 4) / sqrt(2), np.exp(-pi / 4) / sqrt(8)
    assert flange_bending.peaks(5000) == approx(endless, rel=1e-13)
    assert flange_bending.peaks(0.01) == approx((5 * 0.01**4 / 96, 0.01**2 / 8), rel=1e-8, abs=0)


def test_channel_shear_centre_and_warping():
    b, h, t = 60, 150, 4
    c = thin_walled.constants([(b, 0), (0, 0), (0, h), (b, h)], [(0, 1, t), (1, 2, t), (2, 3, t)])
    Iw = t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h)
    assert_matches(c, rel=1e-12, y_sc=-3 * b**2 / (6 * b + h), z_sc=h / 2, Iw=Iw)


def test_box_warping_and_an_idle_middle_web():
    b, h, t = 100, 60, 3
    nodes = [(0, 0), (b / 2, 0), (b, 0), (b, h), (b / 2, h), (0, h)]
    walls = [(n, (n + 1) % 6, t) for n in range(6)]
    It = 2 * t * b**2 * h**2 / (b + h) + 2 * (b + h) * t**3 / 3
    Iw = t * b**2 * h**2 * (b - h) ** 2 / (24 * (b + h))
    assert_matches(thin_walled.constants(nodes, walls), rel=1e-12, It=It, Iw=Iw)
    assert_matches(thin_walled.constants(nodes, [*walls, (1, 4, t)]), rel=1e-12, It=It + h * t**3 / 3, Iw=Iw)


def test_a_tee_with_its_flange_in_compression_has_positive_zj():
    c = thin_walled.constants([(0, 0), (-50, 0), (50, 0), (0, -100)], [(0, n, 5) for n in (1, 2, 3)])
    wagner = 5 * (25 * 100**3 / 12 + 100 * 25**3 + (25**4 - 75**4) / 4)
    assert_matches(c, rel=1e-12, z_gc=-25, zj=25 - 0.5 * wagner / (5 * 100**3 * 5 / 24))


@pytest.mark.parametrize(
    ("section", "A"),
    [
        (I_SECTION, 2 * 900 + 182 * 6),
        (shapes.channel(200, 100, 6, 9), 2 * 900 + 182 * 6),
        (shapes.mono_i(200, 100, 60, 6, 9, 7), 900 + 420 + 184 * 6),
        (shapes.tee(200, 100, 6, 9), 900 + 191 * 6),
        (shapes.rhs(200, 100, 6, 9), 200 * 100 - 182 * 88),
        (shapes.lipped_channel(200, 100, 20, 3), 200 * 100 - 194 * 94 - 160 * 3),
    ],
)
def test_built_in_shapes_fill_their_outline(section, A):
    assert plates.area(section.plates) == approx(A)
    assert plates.extreme_fibres(section, "y", "face") == approx((-100, 100))
    assert plates.extreme_fibres(section, "z", "face") == approx((-50, 50))


def test_plastic_moduli_of_an_i_section():
    expected = {"Wpl_y": 900 * 191 + 6 * 182**2 / 4, "Wpl_z": 9 * 100**2 / 2 + 182 * 6**2 / 4}
    assert_matches(plates.gross(I_SECTION), rel=1e-13, **expected)


def test_a_lip_is_thinned_with_its_flange_and_their_corner():
    x = 56 / 2 / sqrt(1 + 0.1 * 5**2)
    web, flange = 32 / 48 - 220 / 48**2, min(10 / x - 24 / x**2, 120 / x**2)
    A_eff = 2 * (96 * web + 2 * (56 + 2 + 12) * flange + 2 * 2)
    assert cross_section.axial(shapes.lipped_channel(100, 60, 14, 2), ALLOY).A_eff == approx(A_eff)


def test_the_torsional_flexural_load_solves_the_cubic():
    A, Iy, Iz, ys, zs = 1000, 2e6, 5e5, 20, -15
    loads = buckling.critical_loads(A, Iy, Iz, 8e3, 1e8, ys, zs, 2000, 1500, 1800)
    N = loads.Ncr_TF
    y, z, T = loads.Ncr_y - N, loads.Ncr_z - N, loads.Ncr_T - N
    assert min(y, z, T) > 0
    assert y * z * T * ((Iy + Iz) / A + ys**2 + zs**2) == approx(N**2 * (zs**2 * y + ys**2 * z), rel=1e-12)


def test_a_cross_weld_costs_least_at_a_pinned_end():
    def column(**weld):
        return members.column(I_SECTION, ALLOY, I_TORSION, Member(2000, **weld))["N_b_Rd"]

    assert column(cross_weld=True) == approx(ALLOY.omega_0 * column())
    assert column(cross_weld=True) < column(cross_weld=True, x_weld=1000) < column()
    assert column(cross_weld=True, x_weld=0) == column()


def test_the_search_along_the_member_beats_a_fine_grid_by_a_hair():
    member, options = Member(6000, psi=0.2), Options(exponents="simple")
    r = members.check(I_SECTION, ALLOY, I_TORSION, member, options, N_Ed=150e3, My_Ed=8e6)
    x = np.linspace(0, 1, 100_001)
    axial = 150e3 / r["N_b_y_Rd"] * (r["chi_y"] + (1 - r["chi_y"]) * np.sin(pi * x))
    assert r["U_y"] == approx(max(axial**0.8 + 8e6 * (1 - 0.8 * x) / r["My_Rd"]), rel=1e-9)


@pytest.mark.parametrize("N_Ed", [40e3, -40e3])
@pytest.mark.parametrize("section", [shapes.welded_i(200, 100, 4, 6, 20), shapes.rhs(200, 100, 2, 3)])
def test_the_load_factor_brings_the_sum_to_one(section, N_Ed):
    inputs = section, ALLOY, I_TORSION, Member(3000, psi=-0.4, cross_weld=True, x_weld=700)
    actions = {"N_Ed": N_Ed, "My_Ed": -6e6, "Mz_Ed": 4e5}
    factor = members.interaction(*inputs, **actions)["load_factor"]
    scaled = {name: factor * value for name, value in actions.items()}
    assert members.interaction(*inputs, **scaled)["U"] == approx(1, rel=1e-13)


def test_turning_a_section_over_swaps_the_senses():
    upright, inverted = shapes.mono_i(300, 160, 80, 3, 5, 6), shapes.mono_i(300, 80, 160, 3, 6, 5)
    material = replace(ALLOY, buckling_class="B")
    hogging = cross_section.bending(inverted, material, sense=-1)
    assert cross_section.bending(upright, material).M_Rd == approx(hogging.M_Rd, rel=1e-13)


@pytest.mark.parametrize("k", [1, 0.5])
@pytest.mark.parametrize("zj", [-60, 0, 60])
def test_eigenvalue_under_uniform_moment(k, zj):
    euler = pi**2 * E * BEAM["Iz"] / (k * BEAM["L"]) ** 2
    exact = euler * (zj + sqrt(zj**2 + BEAM["Iw"] / BEAM["Iz"] + G * BEAM["It"] / euler))
    assert lateral_eigenvalue.critical_moment(**BEAM, zj=zj, kz=k, kw=k) == approx(exact, rel=2e-5)


@pytest.mark.parametrize(("load_case", "coefficient"), [("uniform", 28.3 / 8), ("point", 16.94 / 4)])
def test_eigenvalue_of_a_narrow_rectangle(load_case, coefficient):
    Mcr = lateral_eigenvalue.critical_moment(**BEAM | {"Iw": 0}, load_case=load_case)
    assert Mcr == approx(coefficient * sqrt(E * BEAM["Iz"] * G * BEAM["It"]) / BEAM["L"], rel=1e-3)


@pytest.mark.parametrize("kz", lateral_tables.K_VALUE)
@pytest.mark.parametrize("psi", lateral_tables.END_MOMENT_C1)
def test_end_moment_table_for_a_symmetric_section(psi, kz):
    exact = lateral_eigenvalue.critical_moment(**BEAM, psi=psi, kz=kz)
    assert lateral_tables.critical_moment(**BEAM, psi=psi, kz=kz) == approx(exact, rel=0.036)


@pytest.mark.parametrize("zg", [-100, 0, 100])
@pytest.mark.parametrize(("load_case", "kz", "kw"), lateral_tables.TRANSVERSE)
def test_transverse_load_table_for_a_symmetric_section(load_case, kz, kw, zg):
    case = BEAM | {"load_case": load_case, "kz": kz, "kw": kw, "zg": zg}
    exact = lateral_eigenvalue.critical_moment(**case)
    assert lateral_tables.critical_moment(**case) == approx(exact, rel=0.04)


def test_end_moment_table_is_too_high_once_warping_is_fixed_as_well():
    case = BEAM | {"kz": 0.5, "kw": 0.5}
    assert lateral_tables.critical_moment(**case) > 1.12 * lateral_eigenvalue.critical_moment(**case)
