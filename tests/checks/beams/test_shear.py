"""Shear and torsion resistances against the clauses, elastic theory and critical stresses."""

from math import pi, sqrt

import numpy as np
import pytest
from scipy.linalg import eigh

import sweep
from sweep.compute.member import explain

MATERIAL = {"fo": 160, "buckling_class": "A"}
FV, E = 160 / 1.1 / sqrt(3), 70e3
GIRDER = {"h": 200, "b": 100, "tw": 6, "tf": 10}


def areas(section, **inputs):
    """Av along y and z, and Wt."""
    frame = sweep.evaluate(section, **MATERIAL, **inputs, columns=["Vy_Rd", "Vz_Rd", "T_Rd"])
    return frame[["Vy_Rd", "Vz_Rd", "T_Rd"]].to_numpy().T.squeeze() / FV


def drawn_i(web=((0, -95, 6), (0, 95, 6)), **others):
    """The web runs through these points, with this thickness up to each."""
    nodes = [[-50, -95], [50, -95], [-50, 95], [50, 95], *(point[:2] for point in web)]
    walls = [[0, 4, 10], [4, 1, 10], [2, len(nodes) - 1, 10], [len(nodes) - 1, 3, 10]]
    walls += [[n - 1, n, point[2]] for n, point in enumerate(web[1:], 5)]
    return sweep.Section(nodes=nodes, walls=walls, **others)


def test_the_published_i_section():
    assert sweep.evaluate("i", **GIRDER, alloy="6063-T6", columns="Vz_Rd").Vz_Rd[0] == pytest.approx(
        90696.5, abs=0.1
    )


@pytest.mark.parametrize(
    ("shape", "sizes", "Av_y", "Av_z"),
    [
        ("i", GIRDER | {"r": 12}, 0.8 * 2 * 94 * 10, 180 * 6),
        ("channel", GIRDER, 0.8 * 2 * 94 * 10, 180 * 6),
        ("rhs", GIRDER | {"r": 14}, 2 * 88 * 10, 2 * 180 * 6),
        ("lipped_channel", {"h": 150, "b": 60, "c": 20, "t": 4}, 2 * 52 * 4, 142 * 4),
        ("hat", {"h": 100, "b": 80, "c": 30, "t": 4}, None, 2 * 92 * 4),
        ("tee", {"h": 100, "b": 100, "tw": 8, "tf": 10}, 0.8 * 92 * 10, 0.8 * 90 * 8),
        ("tube", {"d": 100, "t": 4}, 0.6 * pi * 96 * 4, 0.6 * pi * 96 * 4),
    ],
)
def test_the_shapes_have_the_shear_areas_of_6_30_and_6_31(shape, sizes, Av_y, Av_z):
    y, z, _ = areas(shape, **sizes)
    assert (y, z) == pytest.approx((Av_y or y, Av_z), rel=1e-9)


def test_a_solid_bar_has_0_8_of_its_area_either_way():
    bar = sweep.Section(path=[[0, 0], [0, 60, 12]])
    assert areas(bar)[:2] == pytest.approx([0.8 * 720] * 2, rel=1e-6)


def test_a_drawing_is_its_shape_however_its_walls_are_divided():
    divided = drawn_i([(0, z, 6) for z in np.linspace(-95, 95, 20)])
    for section in (drawn_i(), divided):
        assert areas(section) == pytest.approx(areas("i", **GIRDER), rel=1e-9)


def test_a_neck_is_held_to_the_elastic_shear_flow_through_it():
    necked = drawn_i([(0, -95, 8), (0, -15, 8), (0, 15, 3), (0, 95, 8)])
    inertia = 2 * 1000 * 95**2 + 2 * 100 * 10**3 / 12 + 8 * 190**3 / 12 - 5 * 30**3 / 12
    first_moment = 1000 * 95 + 8 * 95**2 / 2 - 5 * 15**2 / 2
    elastic = inertia * 3 / first_moment
    assert explain(necked, **MATERIAL, Vz_Ed=1e4).working["A_flow_z"] == pytest.approx(elastic)
    assert 0.8 * elastic < areas(necked)[1] <= 180 * 3


def test_the_cells_of_a_section_share_the_flow_so_that_none_twists():
    """A box 100 square with webs of 2 and 6 and flanges of 4. The flow is found here with one unknown."""
    box = sweep.Section(
        nodes=[[0, -50], [100, -50], [100, 50], [0, 50]], walls=[[0, 1, 4], [1, 2, 6], [2, 3, 4], [3, 0, 2]]
    )
    s = (np.arange(40000) + 0.5) / 100
    t, z = np.repeat([4, 6, 4, 2], 10000), np.interp(s, [0, 100, 200, 300, 400], [-50, -50, 50, 50, -50])
    cut = np.cumsum(t * z) / np.sum(t * z * z)
    peak = np.abs((cut - np.sum(cut / t) / np.sum(1 / t)) / t).max()
    working = explain(box, **MATERIAL, Vz_Ed=1e4).working
    assert working["A_flow_z"] == pytest.approx(1 / peak, rel=2e-3)


def test_inclined_webs_carry_their_share():
    trough = sweep.Section(
        path=[[-130, 100], [-100, 100, 5], [-40, 0, 5], [40, 0, 5], [100, 100, 5], [130, 100, 5]]
    )
    by_cosines = 2 * 5 * 100**2 / np.hypot(60, 100)
    assert 0.95 * by_cosines < areas(trough)[1] <= by_cosines


def test_welds_soften_the_depth_that_they_reach():
    welded = {"rho_o_haz": 0.5, "b_haz": 20}
    assert areas(drawn_i(welds=[[0, 0]]), **welded)[1] == pytest.approx(1080 - 0.5 * 40 * 6)
    assert areas(drawn_i(welds=[[0, 95]]), **welded)[1] == pytest.approx(1080 - 0.5 * 15 * 6)
    across = areas("i", **GIRDER, rho_o_haz=0.5, cross_weld=[True, False])
    assert across[:, 0] == pytest.approx(0.5 * across[:, 1])


def test_a_slender_web_follows_6_5_5_and_stays_below_its_critical_stress():
    tw = np.geomspace(0.8, 12, 400)
    stress, ratio = areas("i", h=420, b=200, tw=tw, tf=10)[1] * FV / (400 * tw), 1.25 * tw / 400
    v1 = np.minimum(1, np.minimum(17 * ratio * sqrt(5.34), 430 * 5.34 * ratio**2))
    np.testing.assert_allclose(stress, v1 * FV, rtol=1e-9)
    assert (1.1 * stress < 5.34 * pi**2 * E / 10.92 * (tw / 400) ** 2).all()
    assert v1.min() < 0.02 < 1 == v1.max()


def test_a_slender_stem_stays_below_the_critical_stress_of_a_plate_with_a_free_edge():
    """Ritz's method for a long plate, hinged along one edge, whose stress falls to zero at the other."""
    y = (np.arange(400) + 0.5) / 400
    shapes = [
        np.array([np.polynomial.Polynomial.basis(n).deriv(d)(y) for n in range(1, 7)]) for d in range(3)
    ]
    stress = (1 - y) * (1 + 2 * y) / np.mean((1 - y) * (1 + 2 * y))

    def k_tau(wave):
        f, df, ddf = shapes
        bending = (
            ddf @ ddf.T + wave**4 * f @ f.T + wave**2 * (1.4 * df @ df.T - 0.3 * (f @ ddf.T + ddf @ f.T))
        )
        work = 1j * wave * (f * stress @ df.T - df * stress @ f.T)
        return 1 / eigh(work, bending, eigvals_only=True)[-1] / pi**2

    critical = min(map(k_tau, np.geomspace(0.05, 5, 15))) * pi**2 * E / 10.92 * (1.5 / 150) ** 2
    mean = 1.1 * areas("tee", h=160, b=100, tw=1.5, tf=10)[1] * FV / (150 * 1.5)
    assert 0.7 * critical < mean < critical


def test_torsion_has_the_modulus_of_example_4_4_and_the_weakest_wall_decides():
    nodes = [[-200, 0], [-96, 0], [96, 0], [200, 0], [-96, -99], [96, -99]]
    box = {"nodes": nodes, "walls": [[0, 1, 6], [1, 2, 6], [2, 3, 6], [1, 4, 8], [2, 5, 8], [4, 5, 8]]}
    assert areas(sweep.Section(**box))[2] == pytest.approx(2.281e5, rel=2e-4)
    for weld, thinnest in (([0, 0], 0.6 * 6), ([0, -99], 0.6 * 8)):
        found = areas(sweep.Section(**box, welds=[weld]), rho_o_haz=0.6)[2]
        assert found == pytest.approx(2 * 192 * 99 * thinnest)


def test_slender_cells_stay_below_their_critical_stress_in_torsion():
    box = 1.1 * areas("rhs", h=202, b=102, t=2)[2] * FV / (2 * 200 * 100 * 2)
    assert 0.75 < box / (5.34 * pi**2 * E / 10.92 * (2 / 198) ** 2) < 1
    tube = 1.1 * areas("tube", d=201, t=1)[2] * FV / (2 * pi * 100**2)
    assert 0.9 < tube / (E / (3 * sqrt(2) * 0.91**0.75) * (1 / 100) ** 1.5) < 1


@pytest.mark.parametrize(
    ("shape", "left"), [("i", sqrt(1 - 0.6 / 1.25)), ("channel", sqrt(0.52)), ("rhs", 0.4), ("tee", 0.4)]
)
def test_a_torque_leaves_the_shear_resistance_of_6_35_to_6_37(shape, left):
    _, Av, Wt = areas(shape, **GIRDER)
    actions = {"Vz_Ed": -left * Av * FV / 2, "T_Ed": 0.6 * Wt * FV / 2}
    row = sweep.evaluate(shape, **GIRDER, **MATERIAL, **actions).iloc[0]
    assert (row.U, row.load_factor, row.governing) == (pytest.approx(0.5), pytest.approx(2), "shear")


def test_a_tube_resists_alike_in_every_direction():
    angle = np.linspace(0, 2 * pi, 9)
    forces = {"Vy_Ed": 2e4 * np.cos(angle), "Vz_Ed": 2e4 * np.sin(angle)}
    found = sweep.evaluate("tube", d=100, t=4, **MATERIAL, **forces, columns="U_shear").U_shear
    np.testing.assert_allclose(found, 2e4 / (0.6 * pi * 96 * 4 * FV))


def test_the_option_axes_turns_the_shears_too():
    zed = {"h": 150, "b": 60, "t": 5}
    assert areas("zed", **zed, options={"axes": "drawn"})[1] == pytest.approx(140 * 5)
    with pytest.warns(sweep.InputWarning, match="Vz_Ed acts along a principal axis"):
        sweep.evaluate("zed", **zed, **MATERIAL, Vz_Ed=1e4)


@pytest.mark.slow
def test_an_outline_with_round_corners_is_close_to_the_shape():
    from shapely import box

    core = box(-20, -50, 20, 50)
    outline = sweep.Section(outline=core.buffer(10).difference(core.buffer(7)))
    assert areas(outline) == pytest.approx(areas("rhs", h=120, b=60, t=3, r=10), rel=0.05)
