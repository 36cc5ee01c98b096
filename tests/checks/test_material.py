"""Table 3.2b and the heat-affected zones. Expected values are read off the table or counted."""

import numpy as np
import pytest

import sweep
from tests.members import one

ENV = "ENV1999-1-1"


@pytest.mark.parametrize(
    ("shape", "inputs", "fo", "fu", "buckling_class"),
    [
        ("i", {"alloy": "6082-T6", "t": 5}, 250, 290, "A"),
        ("i", {"alloy": "6082-T6", "t": 5.01}, 260, 310, "A"),
        ("i", {"alloy": "6082-T6", "tw": 4, "tf": 9}, 250, 290, "A"),
        ("i", {"alloy": "6060-T5", "tw": 4, "tf": 9}, 100, 140, "B"),
        ("i", {"alloy": "6061-T6", "t": 25}, 240, 260, "A"),
        ("i", {"alloy": "6005A-T6", "t": 4}, 225, 270, "A"),
        ("rhs", {"alloy": "6005A-T6", "t": 4}, 215, 255, "A"),
        ("rhs", {"alloy": "6082-T6", "t": 6, "form": "DT"}, 240, 310, "A"),
        ("i", {"alloy": "6082-T6", "t": 6, "fo": 200, "buckling_class": "B"}, 200, 310, "B"),
    ],
)
def test_the_band_follows_the_walls_and_hand_values_win(shape, inputs, fo, fu, buckling_class):
    found = one(shape, h=200, b=100, **inputs, columns=["fo", "fu", "buckling_class"])
    assert (found["fo"], found["fu"], found["buckling_class"]) == (fo, fu, buckling_class)


def test_the_band_is_chosen_row_by_row():
    frame = sweep.evaluate(
        "i", h=200, b=100, t=[[3], [12], [20]], alloy=["6082-T6", "6063-T66"], columns="fo"
    )
    np.testing.assert_array_equal(frame.fo, [250, 200, 260, 180, np.nan, 180])


def test_a_strength_given_by_hand_needs_no_band():
    assert one("i", h=200, b=100, t=20, alloy="6082-T6", fo=240)["status"] == "ok"


def softened_area(section, **inputs):
    """From N_t_Rd, with half the strength in the zones."""
    found = one(section, **inputs, fo=200, buckling_class="A", gamma_M1=1, rho_o_haz=0.5)
    return 2 * (found["A"] - found["N_t_Rd"] / 200)


@pytest.mark.parametrize(
    ("t", "process", "b_haz"),
    [(6, "MIG", 20), (6.5, "MIG", 30), (12, "MIG", 30), (25, "MIG", 35), (26, "MIG", 40), (6, "TIG", 30)],
)
def test_the_zone_has_the_width_of_its_process_and_thickness(t, process, b_haz):
    section = sweep.Section("rhs", welds=[[0, "h/2"]])
    assert softened_area(section, h=400, b=400, t=t, process=process) == pytest.approx(2 * b_haz * t)


def test_tig_on_a_thick_wall_needs_its_width_given():
    section = sweep.Section("rhs", welds=[[0, "h/2"]])
    assert "give b_haz" in one(section, h=200, b=200, t=8, alloy="6082-T6", process="TIG")["status"]


@pytest.mark.parametrize(
    ("welds", "expected"),
    [
        ([[0, 0]], 25 * (4 + 4 + 6)),  # at the junction
        ([[10, 0]], 50 * 4 + 15 * 6),  # it runs on through the junction
        ([[0, -100], [0, -120]], 70 * 6),  # overlapping zones count once
        ([[0, -100], [0, -100]], 50 * 6),
        ([[0, -60], [0, -150]], 100 * 6),
        ([[-90, 0], [0, -200]], 35 * 4 + 25 * 6),  # a zone ends at a free edge
    ],
)
def test_zones_run_along_every_wall_and_merge(welds, expected):
    tee = sweep.Section(
        nodes=[[-100, 0], [100, 0], [0, 0], [0, -200]], walls=[[0, 1, 4], [2, 3, 6]], welds=welds
    )
    assert softened_area(tee, b_haz=25) == pytest.approx(expected)


def test_zones_that_meet_round_a_cell_soften_it_once():
    box = sweep.Section(path=[[0, 0], [20, 0, 2], [20, 20, 2], [0, 20, 2], [0, 0, 2]], welds=[[5, 0]])
    assert softened_area(box, b_haz=[39]) == pytest.approx(78 * 2)
    assert softened_area(box, b_haz=[300]) == pytest.approx(80 * 2)


@pytest.mark.parametrize(("b", "expected"), [(123, 123 * 5 + 22.5 * 5), (127, 3 * 22.5 * 5)])
def test_a_weld_near_a_tip_softens_the_whole_outstand(b, expected):
    tee = sweep.Section(
        nodes=[["-b/2", 0], ["b/2", 0], [0, 0], [0, -200]], walls=[[0, 1, 5], [2, 3, 5]], welds=[[0, 0]]
    )
    assert softened_area(tee, b=b) == pytest.approx(expected)


def test_a_zone_in_a_tube_has_its_arc_length():
    tube = sweep.Section("tube", welds=[["d/2 * cos(1)", "d/2 * sin(1)"]])
    assert softened_area(tube, d=200, t=4) == pytest.approx(40 * 4, rel=2e-3)


@pytest.mark.parametrize(
    ("inputs", "rho_o", "rho_u"),
    [
        ({"alloy": "6082-T6"}, 125 / 260, 185 / 310),
        ({"alloy": "6082-T6", "process": "TIG"}, 0.8 * 125 / 260, 0.8 * 185 / 310),
        ({"alloy": "6063-T6", "t": 16}, 0.8 * 65 / 160, 0.8 * 110 / 195),
        ({"alloy": "6082-T6", "process": "TIG", "t": 8}, 0.64 * 125 / 260, 0.64 * 185 / 310),
        ({"alloy": "5083-H111", "t": 16}, 0.9, 0.9),
        ({"alloy": "5083-H111", "process": "TIG"}, 1, 1),
        ({"alloy": "5083-H111", "process": "TIG", "t": 8}, 0.9, 0.9),
        ({"alloy": "5083-O", "t": 16}, 1, 1),
        ({"alloy": "6082-T6", "code": ENV}, 0.65, 0.65),
        ({"alloy": "6082-T6", "code": ENV, "process": "TIG"}, 0.5, 0.5),
        ({"alloy": "7020-T6", "code": ENV, "rho_o_haz": 0.8}, 0.8, 0.8),
    ],
)
def test_haz_factors(inputs, rho_o, rho_u):
    found = one(
        "i", **{"h": 200, "b": 100, "t": 6} | inputs, cross_weld=True, columns=["rho_o_haz", "rho_u_haz"]
    )
    assert (found["rho_o_haz"], found["rho_u_haz"]) == pytest.approx((rho_o, rho_u))


def test_the_prestandard_has_no_factor_for_other_alloys():
    frame = sweep.evaluate("i", h=200, b=100, t=6, alloy="7020-T6", code=ENV, cross_weld=[False, True])
    assert frame.status.tolist() == ["ok", "no HAZ factor for this alloy: give rho_o_haz"]
    assert frame.N_c_Rd.notna().tolist() == [True, False]
