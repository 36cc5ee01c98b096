"""The constants of outlines, against closed forms and a peer."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

import sweep
from sweep import InputError, Section
from sweep.sections.outlines import analysis
from tests.sections.outlines.random_outlines import random_outline

SQUARE = [[0, 0], [10, 0], [10, 10], [0, 10]]


def constants(polygon, **inputs):
    return sweep.evaluate(Section(outline=polygon), columns="all", **inputs).iloc[0]


@pytest.mark.parametrize("b", [10, 20, 100])
def test_a_rectangle_against_saint_venant_s_series(b):
    t, n = 10, np.arange(1, 99, 2)
    It = b * t**3 / 3 * (1 - 192 * t / (math.pi**5 * b) * (np.tanh(n * math.pi * b / (2 * t)) / n**5).sum())
    found = constants(shapely.box(5, 7, 5 + b, 7 + t), It_factor=0.5)
    assert found.It == pytest.approx(It / 2, rel=1e-3)
    exact = [b * t, b * t**3 / 12, b * t**2 / 6, b * t**2 / 4, t * b**2 / 4, 5 + b / 2, 12, math.hypot(b, t)]
    assert list(found[["A", "Iy", "Wel_y", "Wpl_y", "Wpl_z", "y_sc", "z_sc", "d_circle"]]) == pytest.approx(
        exact
    )


def test_a_turned_ellipse():
    a, b = 30, 12
    found = constants(affinity.rotate(affinity.scale(shapely.Point(0, 0).buffer(1, quad_segs=64), a, b), 20))
    It = math.pi * a**3 * b**3 / (a**2 + b**2)
    Iw = math.pi * a**3 * b**3 / 24 * ((a**2 - b**2) / (a**2 + b**2)) ** 2
    assert [found.It, found.Iw, found.theta] == pytest.approx([It, Iw, 20], rel=1e-3)


def test_the_shear_centre_of_a_slit_tube_lies_a_diameter_from_its_axis():
    centre = shapely.Point(0, 0)
    found = constants(
        centre.buffer(50.5, quad_segs=48)
        - centre.buffer(49.5, quad_segs=48)
        - shapely.box(0, -0.01, 60, 0.01)
    )
    Iw = 2 * math.pi * 50**5 * (math.pi**2 - 6) / 3
    assert [found.y_sc, found.It, found.Iw] == pytest.approx([-100, 100 * math.pi / 3, Iw], rel=5e-3)


@pytest.mark.slow
def test_against_sectionproperties():
    peer = pytest.importorskip("sectionproperties.analysis")
    from sectionproperties.pre import Geometry

    polygon = random_outline(80).simplify(0.02)  # two cells, two ports and no symmetry
    other = peer.Section(Geometry(polygon).create_mesh(polygon.area / 600))
    other.calculate_geometric_properties()
    other.calculate_warping_properties()
    other.calculate_plastic_properties()
    found = constants(polygon)
    exact = [
        *other.get_ic(),
        *other.get_s(),
        min(other.get_z()[:2]),
        min(other.get_z()[2:]),
        other.get_perimeter(),
    ]
    names = ["Iy", "Iz", "Iyz", "Wpl_y", "Wpl_z", "Wel_y", "Wel_z", "perimeter"]
    assert list(found[names]) == pytest.approx(exact, rel=1e-4, abs=1e-3)
    assert [found.It, found.Iw] == pytest.approx([other.get_j(), other.get_gamma()], rel=0.01)
    assert [found.y_sc, found.z_sc] == pytest.approx(other.get_sc_t(), abs=0.05)


def test_an_outline_is_worked_once_and_a_damaged_cache_is_not_believed(tmp_path, monkeypatch):
    worked, work_out = [], analysis.work_out
    monkeypatch.setattr(analysis, "cache_folder", lambda module: tmp_path)
    monkeypatch.setattr(analysis, "work_out", lambda outline: worked.append(1) or work_out(outline))

    def area(name):
        analysis._remembered.cache_clear()
        return analysis.analyse(Section(outline=SQUARE, name=name).outline).constants["A"]

    assert (area("one"), area("other"), len(worked)) == (pytest.approx(100), pytest.approx(100), 1)
    (file,) = tmp_path.iterdir()
    file.write_bytes(file.read_bytes().replace(b'"A": ', b'"A": 1'))
    assert (area("one"), len(worked)) == (pytest.approx(100), 2)


def test_an_outline_that_looks_drawn_in_metres_is_doubted():
    with pytest.warns(sweep.InputWarning, match="in mm"):
        Section(outline=shapely.box(0, 0, 0.06, 0.1))


def test_lists_arrays_and_polygons_are_the_same_section():
    hole = [[2, 2], [2, 8], [8, 8], [8, 2]]
    section = Section(outline=SQUARE, holes=[hole], welds=[[1, 5]])
    assert section == Section(outline=np.array([*SQUARE, SQUARE[0]]), holes=[hole], welds=[[1, 5]])
    assert section == Section(shapely.Polygon(SQUARE, [hole]), welds=[[1, 5]]) == Section(**section.to_dict())
    assert section != Section(outline=SQUARE, holes=[hole])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"outline": [[0, 0], [10, 10], [10, 0], [0, 10]]}, r"crosses.*\(5, 5\)"),
        ({"outline": SQUARE[:2]}, "three different points"),
        ({"outline": [[0, 0], [1, "h"], [2, 0]]}, "as numbers"),
        ({"outline": [[0, 0], [1, math.nan], [2, 0]]}, "finite"),
        ({"outline": SQUARE, "holes": [[[20, 0], [30, 0], [30, 9]]]}, "outside"),
        ({"outline": SQUARE, "holes": [[[0, 5], [5, 2], [5, 8]]]}, "no thickness"),
        ({"outline": SQUARE, "holes": [[2, 2], [2, 8], [8, 8]]}, r"holes\[0\]"),
        ({"outline": shapely.box(0, 0, 1, 1) | shapely.box(2, 2, 3, 3)}, "one piece"),
        ({"outline": shapely.box(0, 0, 1000, 0.01)}, "too thin"),
        ({"shape": "i", "holes": []}, "belongs to an outline"),
        ({"shape": "die.dxf"}, "from_dxf"),
    ],
)
def test_a_faulty_outline_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        Section(**given)
