"""A user's own points over a chart."""

import pandas as pd
import pytest

import sweep
from sweep import InputError, InputWarning
from tests.report.runs import ALLOYS, SECTION, drawn, heading, legend, stored

pytestmark = pytest.mark.slow

CURVES = {"x": "L", "y": "N_b_Rd", "color": "b", "at": {"h": 120, "t": 5, "alloy": ALLOYS[0]}}


def shown(ax):
    return sorted(tuple(point) for line in drawn(ax, "points") for point in line.get_xydata().tolist())


def over_curves(points, **keys):
    return sweep.chart(stored("channels"), points=points, **CURVES | keys)


@pytest.mark.parametrize(
    "text",
    [
        "L [m],N_b_Rd [kN]\n1.5,120\n2,80.5\n",
        "L,N_b_Rd\n1500,120000\n2000,80500\n",
        "Tests of May\n\nN_test (kN);L [cm];t [mm]\n120;150;5\n80,5;200;5\n",
        "L,N_b_Rd\n1.5 m,120 kN\n2 m,0.0805 MN\n",
    ],
)
def test_points_come_in_the_units_of_the_axes(tmp_path, text):
    (tmp_path / "tests.csv").write_text(text)
    figure = over_curves(tmp_path / "tests.csv")
    assert shown(figure.axes[0]) == [(1.5, 120), (2, 80.5)]
    assert legend(figure)[-1].startswith("tests")


def test_each_point_takes_the_panel_and_colour_of_its_curve_and_the_rest_are_counted():
    tests = pd.DataFrame({"b": [40, 60, 70, 40, 40], "t": [3, 5, 5, 4, 3], "h": [120, 120, 120, 120, 80]})
    tests = tests.assign(
        **{"Length [m]": [1, 2, 3, 4, 9], "Load [kN]": 50, "id": ["$a$", "b", "c", "d", "e"]}
    )
    points = {"table": tests, "x": "Length", "y": "Load [kN]", "label": "id", "title": "Tests"}
    figure = over_curves(points, panel="t", at={"h": 120, "alloy": ALLOYS[0]})
    thin, thick = figure.axes
    assert (shown(thin), shown(thick)) == ([(1, 50)], [(2, 50), (3, 50)])
    colors = [line.get_color() for line in drawn(thick, "curve")]
    on_curve, between = (line.get_color() for line in drawn(thick, "points"))
    assert on_curve == colors[1]
    assert between not in colors
    assert r"\$a\$" in [text.get_text() for text in thin.texts]
    assert "Tests: 2 of 5 points left out" in heading(figure)


def test_the_axes_grow_to_hold_the_points():
    (ax,) = over_curves({"L [m]": [9], "N_b_Rd [kN]": [900]}).axes
    assert ax.get_xlim()[1] > 9
    assert ax.get_ylim()[1] > 900


def test_kilonewtons_without_their_unit_are_doubted():
    with pytest.warns(InputWarning, match=r"N_b_Rd has no unit, so it is read in N.*N_b_Rd \[kN\]"):
        over_curves({"L [m]": [1, 2], "N_b_Rd": [120, 80]})


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ({"L [m]": [1], "N_b_Rd [mm]": [3]}, "mm"),
        ({"L [m]": [1], "first [kN]": [3], "second [kN]": [4]}, "own column as their y"),
        ({"L [m]": [1], "number": [3]}, "own column as their y"),
        ({"L [m]": [1], "N_b_Rd [kN]": ["broke"]}, "broke"),
        ({"L [m]": [1], "N_b_Rd [kN]": [3], "h": [80]}, "none of points has the values"),
        ({"file": "tests.csv", "table": {"L": [1]}}, "one of file and table"),
        ("missing.csv", "missing.csv"),
        (3, "expected the name of a file"),
    ],
)
def test_points_that_cannot_be_placed_are_refused(points, cause):
    with pytest.raises(InputError, match=cause):
        over_curves(points)


@pytest.mark.parametrize(
    ("run", "keys", "points"),
    [
        ("channels", {"kind": "buckling"}, {"lambda": [3.5], "chi": [1.2]}),
        (
            "beam_columns",
            {"kind": "interaction", "at": {"Mz_Ed": 0}},
            {"My_Ed [kNm]": [3.5], "N_Ed [kN]": [1.2]},
        ),
        ("sample", {"kind": "pareto"}, {"mass": [3.5], "N_b_Rd [kN]": [1.2]}),
        ("sample", {"kind": "scatter", "x": "t", "y": "mass"}, {"t [cm]": [0.35], "mass": [1.2]}),
    ],
)
def test_other_kinds_take_points_too(run, keys, points):
    ax = sweep.chart(stored(run), points=points, **keys).axes[0]
    assert shown(ax) == [(3.5, 1.2)]
    assert ax.get_xlim()[1] > 3.5
    assert ax.get_ylim()[1] > 1.2


def test_a_stored_run_keeps_its_points_and_a_rerun_takes_the_new_ones(tmp_path):
    charts = [{"x": "L", "y": "N_b_Rd", "points": tmp_path / "tests.csv"}]
    for force in (90, 95):
        (tmp_path / "tests.csv").write_text(f"L [m],N_b_Rd [kN]\n1.5,{force}\n")
        sweep.run(
            sweep.Study("i", SECTION | {"L": [1000, 2000]}, charts=charts), tmp_path / "run", report=False
        )
    (tmp_path / "tests.csv").unlink()
    results = sweep.load(tmp_path / "run")
    assert shown(sweep.chart(results, **results.study.charts[0]).axes[0]) == [(1.5, 95)]
