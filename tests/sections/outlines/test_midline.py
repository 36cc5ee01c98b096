"""The midline of an outline, and the resistances that rest on it."""

import numpy as np
import pytest
import shapely

import sweep
from sweep import InputError, Section
from sweep.sections.build import build_geometry
from tests.sections.outlines.random_outlines import random_outline
from tests.sections.outlines.shapes import WAYS, loops_of, polygon_of, write

I_SECTION = {"h": 200, "b": 100, "tw": 4, "tf": 6, "r": 12}
SHAPES = [
    ("i", I_SECTION),
    ("i", {"h": 100, "b": 50, "tw": 20, "tf": 25}),
    ("mono_i", {"h": 200, "b_top": 120, "b_bottom": 60, "tw": 4, "tf_top": 8, "tf_bottom": 5, "r": 6}),
    ("channel", {"h": 150, "b": 60, "tw": 3, "tf": 5, "r": 8}),
    ("zed", {"h": 150, "b": 60, "tw": 3, "tf": 4, "r": 5}),
    ("tee", {"h": 80, "b": 100, "tw": 5, "tf": 7, "r": 8}),
    ("cruciform", {"h": 100, "b": 100, "tw": 5, "tf": 5, "r": 6}),
    ("angle", {"h": 100, "b": 50, "t": 6, "r": 5}),
    ("rhs", {"h": 100, "b": 100, "tw": 2.5, "tf": 2.5}),
    ("rhs", {"h": 160, "b": 80, "tw": 3, "tf": 5, "r": 8}),
    ("lipped_channel", {"h": 150, "b": 60, "c": 18, "t": 2}),
    ("hat", {"h": 60, "b": 80, "c": 30, "tw": 2, "tf": 2}),
]
CURVED = [("tube", {"d": 160, "t": 2}), ("rhs", {"h": 150, "b": 100, "tw": 2, "tf": 2, "r": 16})]


def walls_of(section, **sizes):
    """The middle, the length and the thickness of each wall, in a fixed order."""
    strips = np.array(build_geometry(section, {n: np.float64(v) for n, v in sizes.items()}).midline(), float)
    start, end = strips[:, :2], strips[:, 2:4]
    walls = np.column_stack([(start + end) / 2, np.hypot(*(end - start).T), strips[:, 4:6].mean(axis=1)])
    return walls[np.lexsort(walls.round(3).T)]


@pytest.mark.parametrize(("shape", "sizes"), SHAPES)
def test_the_outline_of_a_built_in_shape_has_that_shape_s_midline(shape, sizes):
    found = walls_of(Section(outline=polygon_of(loops_of(shape, **sizes))))
    assert found == pytest.approx(walls_of(Section(shape), **{"r": 0} | sizes), abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("number", range(len(SHAPES + CURVED)))
def test_it_has_that_shape_s_resistances_however_it_is_written_and_placed(tmp_path, number):
    shape, sizes = (SHAPES + CURVED)[number]
    mirror = shape in ("i", "mono_i", "tee", "cruciform", "rhs", "hat", "tube")
    way = WAYS[number % len(WAYS)]
    file = write(tmp_path / "a.dxf", loops_of(shape, **sizes), way, turn=-17, mirror=mirror, move=(4e3, -700))
    member = {"fo": 250, "fu": 290, "buckling_class": "A", "L": 1500, "columns": "all"}
    member |= {"options": {"axes": "principal"}}
    member |= {"Vy_Ed": 1e3, "Vz_Ed": 1e3, "T_Ed": 1e4}
    built_in = sweep.evaluate(shape, **sizes, **member).iloc[0].filter(like="_Rd").dropna()
    found = sweep.evaluate(Section.from_dxf(file), **member).iloc[0]
    assert len(built_in) > 8
    assert dict(found[built_in.index]) == pytest.approx(dict(built_in), rel=0.05)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3, 23, 2))
def test_a_symmetric_outline_has_a_symmetric_midline_that_follows_its_material(seed):
    polygon = random_outline(seed)
    walls = walls_of(Section(outline=polygon))
    assert np.abs(walls[:, None] * (-1, 1, 1, 1) - walls).max(axis=2).min(axis=1).max() < 1e-3
    assert (shapely.distance(polygon, shapely.points(walls[:, :2])) < walls[:, 3]).all()
    assert walls[:, 2] @ walls[:, 3] == pytest.approx(polygon.area, rel=0.15)


def test_nibs_and_grooves_do_not_break_a_wall_but_a_bulb_and_a_taper_count():
    plate = shapely.Polygon([(0, 0), (100, 0), (100, 3), (3, 3), (2.5, 50), (0.5, 50)])
    marked = plate | shapely.box(30, -1, 31.5, 0) | shapely.Point(100, 1.5).buffer(5)
    marked -= shapely.Point(60, 3).buffer(0.4)
    bulb, level, upright = sorted(build_geometry(Section(outline=marked), {}).walls, key=lambda wall: -wall.t)
    assert bulb.t > 6
    assert (level.t0, level.t1) == (3, 3)
    assert sorted(upright[2:]) == pytest.approx([2, 3], abs=0.05)


def test_a_slit_on_the_axis_of_symmetry_stays_open():
    box = shapely.box(-30, 0, 30, 40) - shapely.box(-28, 2, 28, 38) - shapely.box(-0.05, 0, 0.05, 2)
    geometry = build_geometry(Section(outline=box), {})
    assert (len(geometry.nodes), len(geometry.walls)) == (6, 5)


@pytest.mark.parametrize("name", ["T-slot", "bar", "round bar"])
def test_a_stocky_profile_is_fully_effective_on_its_solid_constants(name):
    slot = shapely.Polygon(
        [(-3, 10), (3, 10), (3, 8), (6, 8), (6, 7), (3, 4), (-3, 4), (-6, 7), (-6, 8), (-3, 8)]
    )
    slots = shapely.union_all([shapely.affinity.rotate(slot, 90 * n, (0, 0)) for n in range(4)])
    polygon = {
        "T-slot": shapely.box(-10, -10, 10, 10) - slots - shapely.Point(0, 0).buffer(2.1),
        "bar": shapely.box(0, 0, 12, 20),
        "round bar": shapely.Point(0, 0).buffer(10),
    }[name]
    found = sweep.evaluate(Section(outline=polygon), fo=200, fu=240, buckling_class="A", columns="all").iloc[
        0
    ]
    assert found.A_eff == pytest.approx(polygon.area, rel=1e-9)
    assert [found.My_Rd, found.Mz_Rd] == pytest.approx(
        [found.Wpl_y * 200 / 1.1, found.Wpl_z * 200 / 1.1], rel=0.005
    )


@pytest.mark.parametrize("at", [[0, 0], [50, 97], [5.5, 90.5]], ids=["web", "tip", "fillet"])
def test_a_weld_softens_an_outline_as_it_does_the_built_in_shape(at):
    member = {"alloy": "6082-T6", "columns": ["A_eff", "My_Rd", "Mz_Rd"]}
    outline = Section(outline=polygon_of(loops_of("i", **I_SECTION)), welds=[at])
    built_in = sweep.evaluate(Section("i", welds=[at]), **I_SECTION, **member)[member["columns"]]
    assert sweep.evaluate(outline, **member)[member["columns"]].to_numpy() == pytest.approx(
        built_in, rel=0.02
    )


def test_a_weld_off_the_outline_is_refused():
    with pytest.raises(InputError, match=r"no wall passes through \[40, 0\]"):
        sweep.evaluate(Section(outline=polygon_of(loops_of("i", **I_SECTION)), welds=[[40, 0]]))
