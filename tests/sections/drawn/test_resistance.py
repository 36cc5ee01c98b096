"""Drawings through the engine: published values, invariance, and no flattery."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose

import sweep
from sweep.engine.branching import Refused
from sweep.sections.drawn import drawn_geometry
from tests.sections.drawn.drawings import (
    arc,
    box,
    example_4_4,
    example_5_2,
    line,
    plates,
    rounded,
    section,
    slenderness,
)
from tests.sections.drawn.finite_strips import critical_stresses
from tests.sections.drawn.random_drawings import KINDS, redrawn

RULES = {"strips": "never"}
MATERIAL = {"fo": 250, "buckling_class": "A"}  # ε = 1
CHANNEL = [(50, 0), (0, 0), (0, 100), (50, 100)]


def results(walls, *columns, **inputs):
    frame = sweep.evaluate(section(walls), columns=list(columns), options=RULES, **MATERIAL, **inputs)
    return frame[list(columns)].to_numpy(float)[0]


def lost_area(walls):
    gross, effective = results(walls, "A", "A_eff")
    return gross - effective


def rho_internal(beta):
    return 32 / beta - 220 / beta**2


def sound_drawings(kind, count):
    for seed in range(count):
        random = np.random.default_rng(seed)
        walls = kind(random)
        try:
            drawn_geometry(section(walls), {})
        except Refused:
            continue
        yield walls, random


def test_example_5_2_has_the_published_effective_area():
    frame = sweep.evaluate(
        section(example_5_2()),
        code="ENV1999-1-1",
        options={"widths": "midline"} | RULES,
        columns=["A_eff"],
        fo=300,
        heat_treated=True,
    )
    assert frame.A_eff[0] == pytest.approx(356.591, abs=5e-4)


def test_example_4_4_has_the_published_slenderness():
    found = sorted(part.b / part.t for part in plates(example_4_4()).parts if part.t == 6)
    assert_allclose(found, [16.667, 16.667, 30.667], atol=5e-4)


def test_a_ribbed_plate_loses_what_rule_6_7b_gives():
    eta = 1 / math.sqrt(1 + 2.5 * (11 / 2 - 1) ** 2 / 99)
    top, bottom, sides = 212 * rho_internal(99 * eta), 200 * rho_internal(99), 200 * rho_internal(49)
    walls = box() + line([(100, 0), (100, -12)], 2)
    assert results(walls, "A_eff")[0] == pytest.approx(2 * (top + bottom + sides))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_no_way_of_drawing_the_same_section_changes_its_resistance(kind):
    columns = "A", "It", "class_N", "A_eff", "N_b_Rd"
    for walls, random in sound_drawings(kind, 12):
        expected = results(walls, *columns, L=1500)
        assert_allclose(results(redrawn(walls, random), *columns, L=1500), expected, rtol=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_splitting_and_renumbering_change_nothing_in_bending(kind):
    columns = "class_y", "class_z", "My_Rd", "Mz_Rd"
    for walls, random in sound_drawings(kind, 6):
        assert_allclose(
            results(redrawn(walls, random, turned=False), *columns), results(walls, *columns), rtol=1e-7
        )


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_rows_worked_together_get_what_each_gets_alone(kind):
    stretch, thickness = np.meshgrid([0.4, 1, 2.5], [0.5, 1.2])
    for walls, _ in sound_drawings(kind, 3):
        nodes = [[f"{float(y)} * wide", float(z)] for wall in walls for y, z in wall[:2]]
        drawn = [
            [2 * n, 2 * n + 1, f"{t0} * thick", f"{t1} * thick"] for n, (_, _, t0, t1) in enumerate(walls)
        ]
        swept = sweep.Section(nodes=nodes, walls=drawn)
        rows = {"wide": stretch[:1], "thick": thickness[:, :1]}
        together = sweep.evaluate(swept, columns=["A_eff"], options=RULES, **MATERIAL, **rows)
        for row in together[together.status == "ok"].itertuples():
            alone = [
                ((a[0] * row.wide, a[1]), (b[0] * row.wide, b[1]), t0 * row.thick, t1 * row.thick)
                for a, b, t0, t1 in walls
            ]
            assert row.A_eff == pytest.approx(results(alone, "A_eff")[0], rel=1e-9)
        assert (together.status == "ok").any()


def corner_lead_in():
    points = rounded([(0, -100), (0, 0), (200, 0), (200, -100)], 4)
    ripple = [(100 + 8 * n, 0.002 * n * (12 - n)) for n in range(12)]
    return line([*points[:6], *ripple, *points[6:]], 2, closed=True)


BLEMISHES = {
    "split": box([(30, 0), (100, 0), (170, 0)]),
    "kink": box([(100, 0.5)]),
    "kinks near the edges": box([(10, 0.5), (190, 0.5)]),
    "ripple": box([(10 * n, 0.2 * (n % 2)) for n in range(1, 20)]),
    "zigzag": box([(n, 0.9 * (n % 2)) for n in range(1, 200)]),
    "nick": box([(99, 0), (100, -1), (101, 0)]),
    "nick with soft edges": box([(98.5, 0), (100, -1), (101.5, 0)]),
    "groove": box([(97, 0), (97, -1), (103, -1), (103, 0)]),
    "wide groove": box([(60, 0), (60, -0.3), (140, -0.3), (140, 0)]),
    "joggle": box([(100, 0), (100, 1)]),
    "bead": box(arc((100, 0), 1.2, 180, 0, 6)),
    "rib": box() + line([(100, 0), (100, -2)], 2),
    "thick stub": box() + line([(100, 0), (100, -0.5)], 20),
    "many ribs": box() + [((y, 0), (y, -2), 2, 2) for y in range(10, 200, 10)],
    "tiny cell": box() + line([(98.5, 0), (100, -1.5), (101.5, 0)], 1),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", BLEMISHES)
def test_a_blemish_does_not_cut_a_wide_plate(name):
    """A support in the middle would save a fifth of the loss."""
    assert lost_area(BLEMISHES[name]) > 0.995 * lost_area(box())


@pytest.mark.parametrize("rise", [1, 3, 8, 15])
def test_a_kink_is_given_no_more_than_it_adds_to_the_critical_stress(rise):
    def deck(rise):
        return line([(0, -40), (0, 0), (100, rise), (200, 0), (200, -40)], 2) + line(
            [(0, -40), (200, -40)], 10
        )

    def by_strips(walls):
        return critical_stresses(drawn_geometry(section(walls), {}), np.geomspace(50, 800, 25)).min()

    def beta(walls):
        return max(part.factor * slenderness(part) for part in plates(walls).parts)

    promised, found = (beta(deck(0)) / beta(deck(rise))) ** 2, by_strips(deck(rise)) / by_strips(deck(0))
    assert 1 < promised < 1.02 * found  # the strips' mesh is good to 2 %


def test_a_finely_drawn_lead_in_does_not_pass_for_a_corner():
    plain = line(rounded([(0, -100), (0, 0), (200, 0), (200, -100)], 4), 2, closed=True)
    assert lost_area(corner_lead_in()) > 0.995 * lost_area(plain)


@pytest.mark.parametrize(
    "tip",
    [[(50, 0.1)], [(50, 2)], [(50, 0.5), (50.5, 0.5)], [(51, 0.3)], arc((50, 1.2), 1.2, -90, 0, 5)[1:]],
    ids=["speck", "lip of no clear depth", "step", "kink", "curl"],
)
def test_a_tiny_lip_does_not_hold_an_outstand(tip):
    assert lost_area(line([*tip[::-1], *CHANNEL], 2)) > 0.995 * lost_area(line(CHANNEL, 2))


@pytest.mark.parametrize(
    "feature", [[(30, 0), (30, 1), (60, 1)], [(30, 0), (60, 5)], [(29, 0), (30, 1), (31, 0), (60, 0)]]
)
def test_a_blemish_does_not_support_a_flat_plate(feature):
    assert lost_area(line([(0, 0), *feature], 2)) > 0.995 * lost_area(line([(0, 0), (60, 0)], 2))


@pytest.mark.parametrize("facets", [10, 16, 60])
@pytest.mark.parametrize("t", [0.5, 1.5])
def test_a_polygon_is_no_better_than_the_tube_through_its_nodes(facets, t):
    gross, effective = results(line(arc((0, 0), 60, 0, 360, facets), t), "A", "A_eff")
    rho = rho_internal(3 * math.sqrt(120 / t))
    assert effective / gross <= rho * (1 + 1e-9)
    assert facets < 60 or effective / gross == pytest.approx(rho)


def test_a_lip_of_any_depth_gives_what_rule_6_7a_gives():
    def rho_outstand(beta):
        return np.where(beta > 6, np.minimum(10 / beta - 24 / beta**2, 120 / beta**2), 1)

    c = np.linspace(2, 45, 87)
    path = [[50, "c", 0], [50, 0, 2], [0, 0, 2], [0, 100, 2], [50, 100, 2], [50, "100 - c", 2]]
    frame = sweep.evaluate(sweep.Section(path=path), c=c, columns=["A_eff"], options=RULES, **MATERIAL)
    together = rho_outstand(24 / np.sqrt(1 + 0.1 * np.maximum((c - 1) / 2 - 1, 0) ** 2))
    flange, lip = np.minimum(together, rho_internal(24)), np.minimum(together, rho_outstand((c - 1) / 2))
    assert_allclose(frame.A_eff, 200 * rho_internal(49) + 200 * flange + 4 * c * lip)
