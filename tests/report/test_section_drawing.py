import io
import math

import numpy as np
import pytest
from matplotlib.figure import Figure

from sweep import InputError, Section
from sweep.compute.member import explain
from sweep.report.section_drawing import draw_section, outline

ALLOY = {"alloy": "6082-T6"}
PLAIN, FILLET = {"h": 120, "b": 80, "t": 6}, (1 - math.pi / 4) * 10**2
# TALAT 2301, example 4.4.
DECK = Section(
    nodes=[[-200, 0], [200, 0], [-96, 0], [96, 0], [-96, -99], [96, -99]],
    walls=[[0, 1, 6], [2, 4, 8], [3, 5, 8], [4, 5, 8]],
    welds=[[-96, 0], [96, 0]],
)


def deck(**actions):
    material = {"fo": 200, "heat_treated": False, "b_haz": 30, "rho_o_haz": 0.8}
    return explain(DECK, code="ENV", options={"fibres": "midline"}, **material, **actions)


def artist(figure, name):
    (found,) = [
        each
        for each in figure.axes[0].get_children()
        if name in (each.get_gid(), str(each.get_label()).split("\n")[0])
    ]
    return found


def area_drawn(figure, name):
    return sum(map(outline.area, artist(figure, name).get_path().to_polygons()))


@pytest.mark.parametrize(
    ("shape", "dimensions", "area"),
    [
        ("i", PLAIN | {"r": 10}, 2 * 80 * 6 + 108 * 6 + 4 * FILLET),
        ("zed", PLAIN | {"r": 10}, 2 * 80 * 6 + 108 * 6 + 2 * FILLET),
        ("tee", PLAIN | {"r": 10}, 80 * 6 + 114 * 6 + 2 * FILLET),
        ("angle", PLAIN | {"r": 10}, 80 * 6 + 114 * 6 + FILLET),
        ("cruciform", PLAIN | {"r": 10}, 80 * 6 + 114 * 6 + 4 * FILLET),
        ("rhs", PLAIN | {"r": 10}, 120 * 80 - 108 * 68 - 4 * FILLET * (1 - 0.4**2)),
        ("tube", {"d": 100, "t": 5}, math.pi * 95 * 5),
    ],
)
def test_a_shape_is_drawn_with_its_true_outline(shape, dimensions, area):
    member = explain(shape, **dimensions)
    polygons = outline.gross(member)
    areas, centre = np.array([outline.area(polygon) for polygon in polygons]), np.zeros(2)
    for polygon in polygons:
        following = np.roll(polygon, -1, axis=0)
        centre += (
            (polygon[:, 0] * following[:, 1] - polygon[:, 1] * following[:, 0]) @ (polygon + following) / 6
        )
    assert areas.sum() == pytest.approx(area, rel=1e-3)
    assert centre / areas.sum() == pytest.approx([member.results["y_gc"], member.results["z_gc"]], abs=0.01)


def test_a_tube_is_round():
    radii = np.linalg.norm(np.vstack(outline.gross(explain("tube", d=100, t=5))), axis=1)
    assert set(radii.round(9)) == {45, 50}


def test_bending_shows_the_effective_section_of_example_4_4():
    figure = draw_section(deck(My_Ed=2e7))
    mitres = 2 * 4 * 4  # at the two lower corners, which midline theory does not count
    assert area_drawn(figure, "effective") == pytest.approx(4424.2 + mitres, rel=1e-3)
    assert area_drawn(figure, "haz") == pytest.approx(2 * (60 * 6 + 30 * 8))
    assert artist(figure, "Effective neutral axis").get_xy1()[1] == pytest.approx(-51.768, abs=0.01)
    assert artist(figure, "Centroid").get_xydata()[0] == pytest.approx([0, -41.752], abs=0.01)
    assert artist(figure, "Weld").get_xydata().tolist() == [[-96, 0], [96, 0]]
    assert figure.axes[0].get_aspect() == 1


def test_the_thinned_side_follows_the_sense_of_the_moment():
    def axis(moment):
        member = explain("i", h=300, b=200, t=5, My_Ed=moment, **ALLOY)
        return artist(draw_section(member), "Effective neutral axis").get_xy1()[1]

    assert axis(1e6) < -5
    assert axis(-1e6) == pytest.approx(-axis(1e6))


def test_the_shear_centre_of_a_channel_is_in_view_outside_its_web():
    figure = draw_section(explain("channel", h=101, b=50.5, t=1))
    y, _ = artist(figure, "Shear centre").get_xydata()[0]
    assert y == pytest.approx(-24.75 - 3 * 50**2 / (6 * 50 + 100), abs=0.05)
    assert figure.axes[0].get_xlim()[0] < y


@pytest.mark.slow
@pytest.mark.parametrize("case", ["N", "y", "z"])
@pytest.mark.parametrize("section", [Section("rhs", welds=[[37, 50]]), Section("i", welds=[[0, 54]])])
def test_each_case_is_drawn_on_the_callers_axes(section, case):
    ax = Figure().add_subplot()
    figure = draw_section(explain(section, **PLAIN, r=10, **ALLOY), ax, case=case)
    figure.savefig(io.BytesIO(), format="svg")
    assert figure is ax.figure
    assert 0 < area_drawn(figure, "effective") < area_drawn(figure, "gross")


def test_an_impossible_member_is_not_drawn():
    with pytest.raises(InputError, match="no section to draw: flanges overlap"):
        draw_section(explain("i", h=10, b=50, t=6))
