"""The parts that are found, against widths and depths read off each drawing."""

import math

import numpy as np
import pytest

from sweep.compute.member import explain
from sweep.sections.shapes import SHAPES
from tests.sections.drawn.drawings import (
    MIDLINES,
    arc,
    box,
    described,
    example_5_3,
    line,
    parts,
    plates,
    rounded,
    rounded_box,
    section,
    slenderness,
)

INTERNAL, OUTSTAND, ONE_SIDED = "INTERNAL", "OUTSTAND", "UNSYMMETRICAL_OUTSTAND"
CHANNEL = [(50, 0), (0, 0), (0, 100), (50, 100)]


def rib(y, depth, t=2):
    return line([(y, 0), (y, -depth)], t)


def widths(walls, edge=INTERNAL, stiffening="NONE", clear=True):
    return [row[2] for row in parts(walls, clear) if row[:2] == (edge, stiffening)]


def worst_beta(walls):
    return max(part.factor * slenderness(part) for part in plates(walls, clear=False).parts)


def cautions(walls):
    return "; ".join(part.caution for part in plates(walls).parts if part.caution)


@pytest.mark.parametrize("clear", [True, False])
@pytest.mark.parametrize("shape", MIDLINES)
def test_a_drawn_shape_has_the_parts_of_the_built_in_one(shape, clear):
    random = np.random.default_rng(1)
    for _ in range(12):
        h, t = random.integers(60, 200), random.choice([1.5, 2, 4])
        given = {"h": h, "b": round(h * random.uniform(0.5, 2)), "c": random.integers(8, 25), "r": 0}
        given |= {"t": t, "tw": t, "tf": t * random.choice([1, 1.5])}
        sizes = {name: np.float64(given[name]) for name in SHAPES[shape].dimensions}
        built_in = SHAPES[shape].build(**sizes).plates(clear)
        sizes.pop("r", None)
        drawn = plates(MIDLINES[shape](**sizes), clear)
        assert described(drawn.parts) == described(built_in.parts), sizes
        assert not any(part.caution for part in drawn.parts)


@pytest.mark.parametrize("shape", ["i", "channel", "zed"])
def test_narrow_flanges_leave_a_web_an_internal_part(shape):
    sizes = {"h": np.float64(200), "b": np.float64(10), "tw": np.float64(3), "tf": np.float64(3)}
    built_in = SHAPES[shape].build(**sizes, r=np.float64(0)).plates(True)
    assert parts(MIDLINES[shape](**sizes)) == described(built_in.parts)
    assert [row for row in described(built_in.parts) if row[2] > 10] == [(INTERNAL, "NONE", 194, 3, 0)]


def test_the_webs_of_a_multi_cell_box_divide_its_flanges():
    assert widths(box() + rib(60, 100, 4) + rib(150, 100)) == [48, 48, 57, 57, 87, 87, 98, 98, 98, 98]


def test_a_flat_plate_is_an_outstand_of_its_whole_width_from_either_edge():
    assert parts(line([(0, 0), (60, 0)], 2)) == [(ONE_SIDED, "NONE", 60, 2, 0)] * 2


def test_one_rib_stiffens_a_plate_and_is_thinned_with_it():
    walls = box() + rib(100, 12)
    assert (INTERNAL, "ONE_RIB", 198, 2, 11) in parts(walls)
    assert widths(walls) == [98, 98, 98, 98, 198]
    assert widths(walls, OUTSTAND) == [11]
    assert [len(part.pieces) for part in plates(walls).parts if part.stiffening] == [3]


def test_two_equal_ribs_are_covered_by_a_rule_and_three_are_not():
    assert (INTERNAL, "TWO_RIBS", 198, 2, 11) in parts(box() + rib(70, 12) + rib(130, 12))
    assert not cautions(box() + rib(70, 12) + rib(130, 12))
    assert "more than two ribs" in cautions(box() + rib(50, 12) + rib(100, 12) + rib(150, 12))


def test_a_second_rib_leads_from_rule_6_7b_to_rule_6_7c():
    def beta(depth):
        walls = box(h=120) + rib(70, 12) + rib(130, depth)
        (part,) = [part for part in plates(walls).parts if len(part.walls) == 3]
        return part.factor * slenderness(part)

    one, two = (99 / math.sqrt(1 + k * (11 / 2 - 1) ** 2 / 99) for k in (2.5, 4.5))
    assert [beta(2), beta(12)] == pytest.approx([one, two])
    assert one > beta(5) > beta(9) > two


def test_each_flat_between_ribs_is_a_part_although_the_whole_plate_is_more_slender():
    """In bending, the flat at the compressed edge may be the worse."""
    assert widths(box() + rib(60, 3) + rib(130, 3)) == [58, 68, 68, 98, 98, 198]


def test_another_rib_counts_as_the_plain_one_with_its_second_moment():
    tee = rib(100, 12, 3) + line([(95, -12), (105, -12)], 4)
    (c,) = [row[4] for row in parts(box() + tee) if row[1] == "ONE_RIB"]
    inertia = 3 * (12**3 - 1) / 3 + 10 * 4 * 12**2 + 10 * 4**3 / 12
    assert 2 * ((c + 1) ** 3 - 1) / 3 == pytest.approx(inertia, rel=1e-5)


def test_a_rib_on_a_lipped_flange_leaves_the_flange_checked_between_web_and_lip():
    walls = line([(50, 20), *CHANNEL, (50, 80)], 2) + rib(25, 1)
    assert widths(walls, INTERNAL, "ONE_RIB") == [48]


@pytest.mark.parametrize("place", [25, 45])
def test_a_rib_on_an_outstand_is_a_lip_by_the_square_of_its_distance_from_the_root(place):
    walls = line(CHANNEL, 2) + rib(place, 10)
    (part,) = [part for part in plates(walls).parts if len(part.walls) == 2]
    c = np.cbrt((place / 50) ** 2 * (10**3 - 1) + 1) - 1
    assert part.b == 49
    assert part.factor == pytest.approx(1 / math.sqrt(1 + 0.1 * (c / 2 - 1) ** 2), rel=1e-3)
    assert "ribbed outstand" in part.caution


def test_ribs_as_deep_as_the_section_support_a_deck():
    deck = line([(0, 0), (300, 0)], 2) + [wall for y in (0, 100, 200, 300) for wall in rib(y, 40)]
    assert [row[:3] for row in parts(deck) if row[0] == INTERNAL] == [(INTERNAL, "NONE", 98)] * 3


def test_a_nib_on_a_leg_leaves_the_leg_a_support():
    channel = line([(0, -50), (0, 0), (300, 0), (300, -50)], 2)
    assert widths(channel + line([(300, -20), (304, -20)], 2))[-1] == 298
    assert max(row[2] for row in parts(channel + line([(300, -20), (304, -20)], 2))) == 298


def test_a_tapered_part_takes_its_mean_thickness_and_a_stepped_one_no_more():
    stem = line([(0, -40), (0, 40)], 6)
    assert (OUTSTAND, "NONE", 57, 6, 0) in parts([*stem, ((0, 0), (60, 0), 8, 4)])
    rounded_split = [((0, 0), (20, 0), 8, 6.67), ((20, 0), (60, 0), 6.67, 4)]
    assert [row[3] for row in parts(stem + rounded_split) if row[2] == 57] == [pytest.approx(6, rel=1e-3)]
    stepped = stem + line([(0, 0), (30, 0)], 8) + line([(30, 0), (60, 0)], 4)
    assert {(OUTSTAND, "NONE", 57, 6, 0), (OUTSTAND, "NONE", 30, 4, 0)} <= set(parts(stepped))
    assert "stepped" in cautions(stepped)
    heavy_tip = stem + line([(0, 0), (30, 0)], 5) + line([(30, 0), (60, 0)], 7)
    torsion, swing = 30 * (5**3 + 7**3), 5 * 30**3 + 7 * (60**3 - 30**3)
    assert (OUTSTAND, "NONE", 57, round(60 * math.sqrt(torsion / swing), 5), 0) in parts(heavy_tip)


@pytest.mark.parametrize(("turn", "bays"), [(0.2, 1), (45, 2), (60, 2)])
def test_a_slight_kink_is_no_support_and_a_sharp_one_is(turn, bays):
    half = math.radians(turn / 2)
    walls = line([(0, -20), (0, 0), (100, 100 * math.tan(half)), (200, 0), (200, -20)], 2)
    walls += line([(0, -20), (200, -20)], 10)
    assert worst_beta(walls) == pytest.approx(100 / math.cos(half) / bays, rel=0.005)


def test_a_flat_between_a_corner_and_a_kink_belongs_to_its_plate():
    assert max(widths(box([(20, 2), (180, 2)]), stiffening="CURVED")) == pytest.approx(198, abs=0.5)


@pytest.mark.parametrize("facets", [10, 36, 400])
def test_a_regular_polygon_is_a_tube_and_each_facet_a_plate(facets):
    found = parts(line(arc((0, 0), 50, 0, 360, facets), 2))
    side = 100 * math.sin(math.pi / facets)
    assert found == [(INTERNAL, "NONE", round(side, 5), 2, 0)] * facets + [
        (INTERNAL, "TUBE", round(facets * side, 5), 2, 50)
    ]


def test_a_circle_with_unevenly_spaced_nodes_is_still_a_tube():
    angles = np.radians(np.cumsum([3, 20, 7, 15] * 8))
    walls = line(list(zip(50 * np.cos(angles), 50 * np.sin(angles), strict=True)), 1, closed=True)
    assert [row[4] for row in parts(walls) if row[1] != "NONE"] == [pytest.approx(50, rel=0.01)]


def test_an_ellipse_is_between_the_tubes_of_its_largest_radius_and_of_its_long_axis():
    walls = line([(y, 0.6 * z) for y, z in arc((0, 0), 60, 0, 360, 72)], 1)
    assert 3 * math.sqrt(2 * 60) < worst_beta(walls) <= 3 * math.sqrt(2 * 60**2 / 36)


def test_a_polygon_between_two_webs_is_a_curved_part():
    half = math.asin(100 / 4000)
    top = arc((100, -4000 * math.cos(half)), 4000, 90 + math.degrees(half), 90 - math.degrees(half), 32)
    (part,) = [part for part in plates(box(top[1:-1]), clear=False).parts if len(part.walls) == 32]
    assert part.stiffening.name == "CURVED"
    assert (part.b, part.c, part.factor) == pytest.approx((8000 * half, 4000, 1), rel=2e-3)
    assert not part.caution


def test_a_tube_with_a_track_keeps_its_curvature():
    ring = arc((0, 0), 50, 5, 355, 35)
    walls = line([*ring, (41, ring[-1][1]), (41, ring[0][1])], 1.5, closed=True)
    walls += line([ring[10], (0.9 * ring[10][0], 0.9 * ring[10][1])], 1.5)
    arcs = [part for part in plates(walls).parts if len(part.walls) > 1 and not part.caution]
    assert max(part.factor * slenderness(part) for part in arcs) == pytest.approx(
        3 * math.sqrt(100 / 1.5), rel=0.01
    )


def test_a_curved_outstand_has_its_developed_width():
    walls = line([(0, -40), (0, 40)], 4) + line(arc((0, 60), 60, -90, -60, 6), 2)
    assert widths(walls, OUTSTAND, clear=False)[-1] == 40
    assert round(6 * 120 * math.sin(math.radians(2.5)), 5) in widths(walls, OUTSTAND, clear=False)
    assert "curved" in cautions(walls)


@pytest.mark.slow
@pytest.mark.parametrize("facets", [3, 8, 40])
def test_rounded_corners_support_the_flats(facets):
    walls = rounded_box(100, 60, 6, 2, facets)
    assert {48, 88} <= set(widths(walls, clear=False))
    assert worst_beta(walls) == pytest.approx(44)


def test_a_box_may_have_one_sharp_corner_among_rounded_ones():
    walls = line(rounded([(0, 0), (100, 0), (100, 60), (0, 60), (0, 0)], 6), 2)
    assert [b for b in widths(walls, clear=False) if b > 10] == [48, 54, 88, 94]


def test_a_shallow_groove_stiffens_a_plate_and_a_deep_one_supports_it():
    def grooved(depth):
        top = [(0, -60), (0, 0), (95, 0), (95, -depth), (105, -depth), (105, 0), (200, 0), (200, -60)]
        return line(top, 2) + line([(0, -60), (200, -60)], 10)

    assert worst_beta(grooved(0.2)) == pytest.approx(100, rel=0.005)
    assert 100 > worst_beta(grooved(6)) > 60
    assert "grooved" in cautions(grooved(6))
    assert worst_beta(grooved(40)) == pytest.approx(95 / 2)


def test_corrugations_as_deep_as_the_section_support_each_other():
    walls = line([(50 * (n // 2), 40 * ((n + 1) // 2 % 2)) for n in range(1, 11)], 2)
    assert widths(walls, clear=False) == [40] * 4 + [50] * 3
    assert max(row[2] for row in parts(walls, clear=False)) == 50


def test_a_shallow_double_skin_is_also_checked_as_a_whole():
    walls = box() + line([(0, -5), (200, -5)], 2) + [wall for y in (50, 100, 150) for wall in rib(y, 5)]
    assert [part.b for part in plates(walls).parts if len(part.walls) == 4] == [198, 198]


def test_only_plain_outstands_from_one_point_radiate():
    def star(*angles):
        return [wall for angle in angles for wall in line([(0, 0), arc((0, 0), 50, angle, angle, 1)[0]], 3)]

    def share(walls):
        member = explain(section(walls), L=1000, alloy="6082-T6", options={"strips": "never"})
        return member.working["radiating"]

    assert [share(star(*angles)) for angles in [(0, 120, 240), (0, 150, 255), range(0, 360, 72)]] == [1] * 3
    lipped = star(0, 90) + line([(50, 0), (50, 15)], 3) + line([(0, 50), (15, 50)], 3)
    assert [share(walls) for walls in (star(0, 180), lipped, example_5_3())] == [0] * 3
