"""The parts that are found, against widths and depths read off each drawing."""

import math

import numpy as np
import pytest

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
)

INTERNAL, OUTSTAND, ONE_SIDED = "INTERNAL", "OUTSTAND", "UNSYMMETRICAL_OUTSTAND"
CHANNEL = [(50, 0), (0, 0), (0, 100), (50, 100)]


def rib(y, depth, t=2):
    return line([(y, 0), (y, -depth)], t)


def widths(walls, edge=INTERNAL, stiffening="NONE", clear=True):
    return [row[2] for row in parts(walls, clear) if row[:2] == (edge, stiffening)]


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
        assert drawn.radiating == built_in.radiating
        assert not any(part.caution for part in drawn.parts)


def test_flanges_too_small_to_hold_a_web_are_lips_as_on_the_built_in_channel():
    sizes = {"h": np.float64(200), "b": np.float64(10), "tw": np.float64(3), "tf": np.float64(3)}
    built_in = SHAPES["channel"].build(**sizes, r=np.float64(0)).plates(True)
    assert parts(MIDLINES["channel"](**sizes)) == described(built_in.parts)
    assert widths(MIDLINES["channel"](**sizes), "UNSUPPORTED", "LIP") == [194]


def test_the_webs_of_a_multi_cell_box_divide_its_flanges():
    assert widths(box() + rib(60, 100, 4) + rib(150, 100)) == [48, 48, 57, 57, 87, 87, 98, 98, 98, 98]


def test_a_flat_plate_is_an_outstand_of_its_whole_width():
    assert parts(line([(0, 0), (60, 0)], 2)) == [("UNSUPPORTED", "NONE", 60, 2, 0)]
    assert "nothing holds" in cautions(line([(0, 0), (60, 0)], 2))


def test_one_rib_stiffens_a_plate_and_is_thinned_with_it():
    walls = box() + rib(100, 12)
    assert (INTERNAL, "ONE_RIB", 198, 2, 11) in parts(walls)
    assert widths(walls) == [98, 98, 98, 98, 198]
    assert widths(walls, OUTSTAND) == [11]
    assert [len(part.pieces) for part in plates(walls).parts if part.stiffening] == [3]


def test_two_ribs_count_as_two_of_the_smaller():
    assert (INTERNAL, "TWO_RIBS", 198, 2, 11) in parts(box() + rib(70, 12) + rib(130, 16))
    assert "more than two ribs" in cautions(box() + rib(50, 12) + rib(100, 12) + rib(150, 12))


def test_a_much_smaller_rib_stiffens_only_the_piece_that_it_is_on():
    ribbed = [row for row in parts(box() + rib(100, 20) + rib(50, 5)) if row[1] != "NONE"]
    assert ribbed == [(INTERNAL, "ONE_RIB", 98, 2, 4), (INTERNAL, "ONE_RIB", 198, 2, 19)]


def test_another_rib_counts_as_the_plain_one_with_its_second_moment():
    tee = rib(100, 12, 3) + line([(95, -12), (105, -12)], 4)
    (c,) = [row[4] for row in parts(box() + tee) if row[1] == "ONE_RIB"]
    inertia = 3 * (12**3 - 1) / 3 + 10 * 4 * 12**2 + 10 * 4**3 / 12
    assert 2 * ((c + 1) ** 3 - 1) / 3 == pytest.approx(inertia, rel=1e-5)


def test_a_rib_on_a_lipped_flange_leaves_the_flange_checked_between_web_and_lip():
    walls = line([(50, 20), *CHANNEL, (50, 80)], 2) + rib(25, 1)
    assert widths(walls, INTERNAL, "ONE_RIB") == [48]
    assert "ribs on an outstand" in cautions(walls)


def test_a_rib_gives_an_outstand_no_credit_unless_it_is_near_the_tip():
    assert widths(line(CHANNEL, 2) + rib(25, 10), ONE_SIDED) == [49, 49]
    ((_, _, b, _, c),) = [row for row in parts(line(CHANNEL, 2) + rib(45, 10)) if row[1] == "LIP"]
    assert b == 49
    assert (c + 1) ** 3 - 1 == pytest.approx(0.9**2 * (10**3 - 1), rel=1e-5)


def test_ribs_as_deep_as_the_section_support_a_deck():
    deck = line([(0, 0), (300, 0)], 2) + [wall for y in (0, 100, 200, 300) for wall in rib(y, 40)]
    assert [row[:3] for row in parts(deck) if row[0] == INTERNAL] == [(INTERNAL, "NONE", 98)] * 3


def test_a_nib_on_a_leg_leaves_the_leg_a_support():
    channel = line([(0, -50), (0, 0), (300, 0), (300, -50)], 2)
    assert widths(channel + line([(300, -20), (304, -20)], 2))[-1] == 298
    assert max(row[2] for row in parts(channel + line([(300, -20), (304, -20)], 2))) == 298


def test_a_tapered_part_takes_its_mean_thickness_and_a_stepped_one_its_least():
    stem = line([(0, -40), (0, 40)], 6)
    assert (OUTSTAND, "NONE", 57, 6, 0) in parts([*stem, ((0, 0), (60, 0), 8, 4)])
    rounded_split = [((0, 0), (20, 0), 8, 6.67), ((20, 0), (60, 0), 6.67, 4)]
    assert [row[3] for row in parts(stem + rounded_split) if row[2] == 57] == [pytest.approx(6, rel=1e-3)]
    stepped = stem + line([(0, 0), (30, 0)], 8) + line([(30, 0), (60, 0)], 4)
    assert (OUTSTAND, "NONE", 57, 4, 0) in parts(stepped)
    assert "thinnest" in cautions(stepped)


@pytest.mark.parametrize(("turn", "bays"), [(1, 1), (20, 1), (39.9, 1), (40, 2), (60, 2)])
def test_a_kink_supports_from_forty_degrees(turn, bays):
    half = math.radians(turn / 2)
    found = widths(box([(100, 100 * math.tan(half))], h=20), clear=False)
    assert found.count(round(200 / math.cos(half) / bays, 5)) == bays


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


def test_an_ellipse_is_a_tube_of_its_largest_radius():
    walls = line([(y, 0.6 * z) for y, z in arc((0, 0), 60, 0, 360, 72)], 2)
    assert [row[4] for row in parts(walls) if row[1] == "TUBE"] == [pytest.approx(60**2 / 36, rel=0.01)]
    assert "not a circle" in cautions(walls)


def test_a_polygon_between_two_webs_is_a_curved_part():
    half = math.degrees(math.asin(100 / 500))
    top = arc((100, -math.sqrt(500**2 - 100**2)), 500, 90 + half, 90 - half, 8)[1:-1]
    ((_, _, b, _, radius),) = [row for row in parts(box(top), clear=False) if row[1] == "CURVED"]
    assert (b, radius) == (pytest.approx(1000 * math.radians(half), rel=2e-4), 500)


def test_a_tube_with_a_track_keeps_its_curvature():
    ring = arc((0, 0), 50, 5, 355, 35)
    walls = line([*ring, (41, ring[-1][1]), (41, ring[0][1])], 1.5, closed=True)
    for _, stiffening, b, _, radius in parts(
        walls + line([ring[10], (0.9 * ring[10][0], 0.9 * ring[10][1])], 1.5)
    ):
        assert b < 10 or (stiffening in ("CURVED", "TUBE") and 50 <= radius < 55)


def test_a_curved_outstand_is_flat_at_its_developed_width():
    walls = line([(0, -40), (0, 40)], 4) + line(arc((0, 60), 60, -90, -60, 6), 2)
    assert widths(walls, OUTSTAND, clear=False)[0] == round(6 * 120 * math.sin(math.radians(2.5)), 5)
    assert "taken as flat" in cautions(walls)


@pytest.mark.parametrize("facets", [3, 8, 40])
def test_rounded_corners_support_the_flats(facets):
    found = parts(rounded_box(100, 60, 6, 2, facets), clear=False)
    assert [row[2] for row in found if row[2] > 10] == [48, 48, 88, 88]
    assert [row[4] for row in found if row[1] == "CURVED"] == [6] * 4


def test_a_box_may_have_one_sharp_corner_among_rounded_ones():
    walls = line(rounded([(0, 0), (100, 0), (100, 60), (0, 60), (0, 0)], 6), 2)
    assert [b for b in widths(walls, clear=False) if b > 10] == [48, 54, 88, 94]


def test_a_shallow_groove_is_a_rib_and_a_deep_one_a_support():
    def grooved(depth):
        return box([(95, 0), (95, -depth), (105, -depth), (105, 0)])

    ((_, _, b, _, c),) = [row for row in parts(grooved(6)) if row[1] == "ONE_RIB"]
    assert b == 198
    assert 2 * ((c + 1) ** 3 - 1) / 3 == pytest.approx(4 * (6**3 - 1) / 3 + 20 * 6**2 + 80 / 12, rel=1e-5)
    assert "groove" in cautions(grooved(6))
    assert not cautions(grooved(25))


def test_corrugations_as_deep_as_the_section_support_each_other():
    walls = line([(50 * (n // 2), 40 * ((n + 1) // 2 % 2)) for n in range(1, 11)], 2)
    assert widths(walls, clear=False) == [40] * 4 + [50] * 3
    assert max(row[2] for row in parts(walls, clear=False)) == 50


def test_a_shallow_double_skin_is_also_checked_as_a_whole():
    walls = box() + line([(0, -5), (200, -5)], 2) + [wall for y in (50, 100, 150) for wall in rib(y, 5)]
    assert parts(walls).count((INTERNAL, "NONE", 198, 7, 0)) == 2


def test_only_plain_outstands_from_one_point_radiate():
    def star(*angles):
        return [wall for angle in angles for wall in line([(0, 0), arc((0, 0), 50, angle, angle, 1)[0]], 3)]

    assert all(
        plates(star(*angles)).radiating for angles in [(0, 120, 240), (0, 150, 255), range(0, 360, 72)]
    )
    lipped = star(0, 90) + line([(50, 0), (50, 10)], 3)
    assert not any(plates(walls).radiating for walls in (star(0, 180), star(0, 170), lipped, example_5_3()))
