"""Sections with small features, on which a reading by thresholds goes wrong in one way or the other."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import sweep
from sweep.sections.drawn import drawn_geometry
from tests.sections.drawn.drawings import MIDLINES, arc, line, section
from tests.sections.drawn.features import drawn, features
from tests.sections.drawn.finite_strips import critical_stresses

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("strips", ["auto", "never"])]

RESISTANCES = ["N_c_Rd", "My_Rd", "Mz_Rd", "N_b_Rd", "M_b_Rd"]
UNFACTORED = {"fo": 250, "buckling_class": "A", "gamma_M1": 1}
FIXED = {"ky": 0.5, "kz": 0.5, "kw": 0.5}


def results(shape, strips, columns=RESISTANCES, **inputs):
    material = {} if "fo" in inputs else {"alloy": "6082-T6"}
    return sweep.evaluate(shape, columns=columns, options={"strips": strips}, **material | inputs)[columns]


def test_small_feet_on_the_stems_of_a_plank_add_steadily(strips):
    """With feet 30 wide, the plank buckles elastically at 10.1 kNm by cufsm-rs-py."""
    moment = results(features(2)["feet of a plank"].section, strips, t=2, x=[26, 28, 30], L=1000).M_b_Rd
    assert moment[0] < moment[1] < moment[2] < min(1.25 * moment[0], 10.1e6)


def test_the_lips_of_a_slot_do_not_make_it_a_support(strips):
    """A shell model of such a post, with its slots a little narrower at the back, peaks at 199 kN."""
    post = features(2)["lips of a slot"].section
    bare, lipped = results(post, strips, t=2, x=[0, 6], L=700, **FIXED, **UNFACTORED).N_b_Rd
    assert lipped < 1.15 * bare
    assert 0.92 < 199e3 / lipped < 1.6


def test_a_slit_tube_carries_about_what_its_shell_model_does(strips):
    tube = section(line(arc((0, 0), 40, 7.5, 352.5, 16), 2.5))
    assert 0.92 < 133e3 / results(tube, strips, L=600, **FIXED, **UNFACTORED).N_b_Rd[0] < 1.6


def test_a_narrow_flange_in_tension_takes_little_from_a_tee(strips):
    built_in = results("mono_i", strips, h=150, b_top=80, b_bottom=10, tw=3, tf_top=6, tf_bottom=6, L=1000)
    midline = drawn((6, (-40, 144), (40, 144)), (3, (0, 0), (0, 144)), (6, (-5, 0), (5, 0)))
    tee = results("tee", strips, h=150, b=80, tw=3, tf=6, L=1000)
    both = ["N_c_Rd", "My_Rd", "M_b_Rd"]
    assert_allclose(built_in[both], results(midline, strips, L=1000)[both], rtol=0.02)
    assert_allclose(built_in[both], tee[both], rtol=0.1)


@pytest.mark.parametrize("shape", ["i", "channel"])
def test_a_web_with_narrow_flanges_has_its_textbook_thickness(shape, strips):
    beta = 138 / 3
    expected = 250 * (2 * 10 * 6 + 138 * 3 * (32 / beta - 220 / beta**2))
    sizes = {"h": 150, "b": 10, "tw": 3, "tf": 6}
    built_in = results(shape, strips, ["N_c_Rd"], **sizes, **UNFACTORED).N_c_Rd[0]
    midline = results(section(MIDLINES[shape](**sizes)), strips, ["N_c_Rd"], **UNFACTORED).N_c_Rd[0]
    assert built_in == pytest.approx(expected)
    assert midline == pytest.approx(expected, rel=0.04)


def test_a_thin_nib_in_line_costs_no_more_than_it_takes_from_the_critical_stress(strips):
    channel = line([(28.5, 0), (0, 0), (0, 57), (28.5, 57)], 3)
    nibbed = channel + line([(28.5, 0), (31.5, 0)], 1) + line([(28.5, 57), (31.5, 57)], 1)
    shares, stresses = [], []
    for walls in (channel, nibbed):
        found = results(section(walls), strips, ["A", "A_eff"], fo=160, buckling_class="A")
        shares.append(found.A_eff[0] / found.A[0])
        stresses.append(critical_stresses(drawn_geometry(section(walls), {}), np.linspace(50, 120, 8)).min())
    assert stresses[1] / stresses[0] < shares[1] / shares[0] < 1


@pytest.mark.parametrize("c", [7.6, 15])
def test_the_corner_of_a_small_lip_buckles_with_it(c, strips):
    for shape, sizes, moment, name in (
        ("hat", {"h": 137, "b": 108, "tw": 2.6, "tf": 3.6}, {"My_Ed": -1e5}, "My_Rd"),
        ("lipped_channel", {"h": 150, "b": 90, "t": 2}, {"Mz_Ed": 1e5}, "Mz_Rd"),
    ):
        midline = results(section(MIDLINES[shape](c=c, **sizes)), strips, [name], **moment)
        assert_allclose(results(shape, strips, [name], c=c, **sizes, **moment), midline, rtol=0.05)


def test_the_first_hint_of_a_lip_changes_nothing(strips):
    plain, lipped = results("lipped_channel", strips, h=150, b=60, t=2, c=[2, 2.02], L=1000).to_numpy()
    assert_allclose(lipped, plain, rtol=0.02)


def test_a_screw_port_that_touches_a_wall_is_read_in_any_number_of_facets(strips):
    box = line([(-40, 0), (40, 0), (40, -50), (-40, -50)], 2, closed=True)
    found = [
        results(section(box + line(arc((0, -3), 3, -45, 225, facets), 2)), strips, L=1000).to_numpy()
        for facets in (16, 7, 8, 32)
    ]
    for each in found[1:]:
        assert_allclose(each, found[0], rtol=0.03)


@pytest.mark.parametrize("shape", ["i", "channel", "zed", "rhs", "tee", "hat"])
def test_a_drawn_shape_nearly_has_the_resistances_of_the_built_in_one(shape, strips):
    random = np.random.default_rng(3)
    for _ in range(6):
        h = random.uniform(80, 250)
        sizes = {"h": h, "b": h * random.uniform(0.4, 0.9), "tw": h / random.uniform(20, 45)}
        sizes |= {"tf": sizes["tw"] * random.uniform(1, 1.5)} | ({"c": 0.25 * h} if shape == "hat" else {})
        midline = results(section(MIDLINES[shape](**sizes)), strips, L=15 * h)
        assert_allclose(midline, results(shape, strips, **sizes, L=15 * h), rtol=0.08, err_msg=str(sizes))
