"""A small change of a section, or of the way it is typed, makes a small change of its resistances."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import sweep
from tests.sections.drawn.drawings import arc, line, rounded, section
from tests.sections.drawn.features import features

pytestmark = pytest.mark.slow

RESISTANCES = ["N_c_Rd", "My_Rd", "Mz_Rd", "N_b_Rd", "M_b_Rd"]
MEMBER = {"alloy": "6082-T6", "L": 1200}


def steps(feature, sizes, strips):
    """From each size to the next, the greatest ratio of a resistance, in either sense of bending."""
    inputs = dict(feature.inputs)
    inputs[inputs.pop("x")] = sizes
    ratios = []
    for sense in (1, -1):
        rows = sweep.evaluate(
            feature.section,
            columns=[*RESISTANCES, "theta", "class_y"],
            options={"strips": strips, "axes": "principal"},
            My_Ed=sense * 1e5,
            Mz_Ed=sense * 1e5,
            **inputs,
            **MEMBER,
        )
        assert (rows.status == "ok").all()
        change = np.abs(np.diff(np.log(rows[RESISTANCES].to_numpy(float)), axis=0))
        # The standard has another curve from class 3 on, and at 45° the principal axes swap their names.
        change[np.diff(rows.class_y.to_numpy(int) > 2), -1] = 0
        change[np.abs(np.diff(rows.theta)) > 45] = 0
        ratios.append(np.exp(change.max(axis=1)))
    return np.maximum(*ratios)


@pytest.mark.parametrize(("strips", "t"), [("auto", 2.2), ("never", 1.5), ("never", 3)])
@pytest.mark.parametrize("name", features(1))
def test_no_resistance_jumps_as_a_feature_grows(name, strips, t):
    """A steep stretch is gone through again in steps of a 3000th of the range, some 0.02 mm."""
    feature = features(t)[name]
    sizes = np.linspace(feature.low, feature.high, 101)
    for number in np.flatnonzero(steps(feature, sizes, strips) > 1.1):
        assert steps(feature, np.linspace(*sizes[number : number + 2], 31), strips).max() < 1.1, sizes[number]


def resistances(walls, **options):
    return sweep.evaluate(section(walls), columns=RESISTANCES, options=options, **MEMBER)[RESISTANCES]


def typed(points, decimals):
    return np.round(points, decimals).tolist()


@pytest.mark.parametrize("strips", ["auto", "never"])
@pytest.mark.parametrize("sides", [6, 9, 10, 16])
def test_a_polygon_has_one_resistance_however_it_is_typed(sides, strips):
    corners = arc((0, 0), 50, 0, 360, sides)[:-1]
    exact, *others = (
        resistances(line(typed(corners, decimals), 1.5, closed=True), strips=strips)
        for decimals in (15, 6, 2, 1)
    )
    for each in others:
        assert_allclose(each, exact, rtol=0.01)


def test_a_node_that_rounding_puts_just_off_a_side_changes_nothing():
    corners = np.array(arc((0, 0), 80, 0, 360, 9))
    middles = (corners[:-1] + corners[1:]) / 2
    split = np.stack([corners[:-1], middles], axis=1).reshape(-1, 2)
    exact, rounded_off = (resistances(line(typed(split, n), 2, closed=True), strips="never") for n in (15, 1))
    assert_allclose(rounded_off, exact, rtol=0.01)


# Each gives its points for this many facets, and whether it is closed.
CURVED = {
    "half round": lambda n: (arc((0, 0), 60, 0, 180, n), True),
    "arched top": lambda n: ([(50, 0), *arc((0, 0), 100, 60, 120, n), (-50, 0)], True),
    "flat oval": lambda n: (arc((40, 0), 30, -90, 90, n) + arc((-40, 0), 30, 90, 270, n), True),
    "ellipse": lambda n: ([(y, 0.6 * z) for y, z in arc((0, 0), 60, 0, 360, 2 * n)[:-1]], True),
    "slit tube": lambda n: (arc((0, 0), 40, 8, 352, n), False),
    "open arc": lambda n: (arc((0, 0), 60, 30, 150, n), False),
    "rounded lipped channel": lambda n: (
        rounded([(50, 20), (50, 0), (0, 0), (0, 120), (50, 120), (50, 100)], 5, n // 8),
        False,
    ),
}


@pytest.mark.parametrize("name", CURVED)
def test_neither_finer_facets_nor_rounding_moves_a_curved_wall(name):
    def drawn_with(facets, decimals):
        points, closed = CURVED[name](facets)
        return resistances(line(typed(points, decimals), 1.6, closed))

    expected = drawn_with(48, 15)
    for way in ((16, 15), (120, 15), (24, 1), (48, 2)):
        assert_allclose(drawn_with(*way), expected, rtol=0.03, err_msg=str(way))


@pytest.mark.parametrize("strips", ["auto", "never"])
def test_an_even_fork_is_like_one_that_is_nearly_even(strips):
    def fork(reach):
        stem = line([(0, -30), (0, 30)], 2) + line([(0, 0), (40, 0), (50, -5)], 2)
        return resistances(stem + line([(40, 0), (50, reach)], 2), strips=strips)

    assert_allclose(fork(5).N_c_Rd, fork(5.01).N_c_Rd, rtol=0.005)
    assert_allclose(fork(5).Mz_Rd, fork(5.01).Mz_Rd, rtol=0.005)
