"""Mistakes that the study alone shows, and the columns that each kind of chart needs."""

import pytest

import sweep
from sweep.report.run.files import chart_columns

GRID = {"h": [100, 150, 200], "b": [60, 80], "tf": [4, 6], "tw": "0.6 * tf", "alloy": "6082-T6"}
GRID |= {"L": {"from": 500, "to": 6000, "count": 111}}
AT = {"b": 60, "tf": 4}
CURVES = {"kind": "curves", "x": "L", "y": "N_b_Rd", "color": "h", "at": AT}
MAP = {"kind": "map", "x": "L", "y": "h", "z": "N_b_Rd", "at": AT}


def study(*charts, **keys):
    return sweep.Study("i", keys.pop("parameters", GRID), charts=charts, columns=["mass"], **keys)


@pytest.mark.parametrize(
    ("chart", "message"),
    [
        (CURVES | {"kind": "curve"}, "unknown kind 'curve'; did you mean 'curves'"),
        (CURVES | {"colr": "h"}, "unknown key 'colr'; did you mean 'color'"),
        (CURVES | {"b": 60}, "b is an input, and belongs in at"),
        (CURVES | {"levels": 5}, "kind 'curves' takes no levels"),
        (CURVES | {"y": "Nb_Rd"}, "y: unknown name 'Nb_Rd'; did you mean 'N_b_Rd'"),
        (CURVES | {"y": "mode"}, "mode is no number"),
        (CURVES | {"x": 3}, "x: expected a name, not 3"),
        (CURVES | {"color": "L"}, "L is on the x axis"),
        (CURVES | {"log": "z"}, 'log: expected "x", "y" or "xy"'),
        (CURVES | {"mark": "mass"}, "mass is a number"),
        ({"x": "L"}, "y is missing"),
        (CURVES | {"at": {"b": 60}}, "tf is neither plotted nor fixed by at: tf takes 4, 6 mm"),
        (CURVES | {"at": {}}, "b and tf are neither plotted nor fixed by at: b takes 60, 80 mm; tf takes"),
        (CURVES | {"at": AT | {"b": [60, 80]}}, "b is neither plotted nor fixed"),
        (CURVES | {"x": "lambda_z", "at": {"b": 60}}, "tf is neither plotted nor fixed"),
        (CURVES | {"at": AT | {"b": 70}}, "at.b: 70 mm is not in the study; the nearest are 60, 80 mm"),
        (
            CURVES | {"x": "h", "color": "b", "panel": "L", "at": {"tf": 4}},
            "too many panels: L has 111 values",
        ),
        (CURVES | {"x": "h", "color": "b", "style": "L", "at": {"tf": 4}}, "too many line styles"),
        (MAP | {"y": "mass"}, "a map lies over two swept inputs, and mass is not one"),
        (MAP | {"at": {"b": 60}}, "tf is neither plotted nor fixed"),
        (MAP | {"levels": ["3 m"]}, "wrong kind of unit"),
        ({"kind": "pareto"}, r"L is neither plotted nor fixed by at: L takes 500, 550, 600, \.\.\., 6000 mm"),
        ({"kind": "pareto", "maximize": "Iy", "at": {"L": 500}}, "Iy is on neither axis"),
        ({"kind": "interaction", "at": AT}, "h is neither plotted nor fixed"),
        ({"kind": "interaction", "x": "N_Ed"}, "My_Ed or Mz_Ed"),
        ({"kind": "buckling", "modes": ["y", "x"]}, "unknown mode 'x'"),
        ({"kind": "section", "at": AT}, "h takes 100, 150, 200 mm"),
        ({"kind": "section", "at": {"row": 99999}}, "no row 99999"),
    ],
)
def test_a_mistake_in_a_chart_stops_the_run_before_anything_is_written(chart, message, tmp_path):
    with pytest.raises(sweep.InputError, match=f"chart 2: .*{message}"):
        sweep.run(study(CURVES, chart), tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("chart", "columns"),
    [
        (CURVES, {"N_b_Rd", "mode"}),
        (CURVES | {"mark": False}, {"N_b_Rd"}),
        (
            {"KIND": "Curves", "X": "l", "y": "n_b_rd", "colour": "H", "mark": "class_N", "at": AT},
            {"N_b_Rd", "class_N"},
        ),
        (CURVES | {"at": {"b": 60, "tw": 2.4}, "y": "Mcr"}, {"Mcr"}),
        (MAP | {"z": "mode"}, {"mode"}),
        ({"kind": "buckling", "modes": "LT"}, {"lambda_LT", "chi_LT"}),
        ({"kind": "buckling"}, {f"{stem}_{mode}" for stem in ("lambda", "chi") for mode in "yzT"}),
        ({"kind": "pareto", "at": {"L": 500}}, {"mass", "N_b_Rd"}),
        ({"kind": "interaction", "at": AT | {"h": 100}}, set()),
        ({"kind": "section", "at": AT | {"h": 100}}, set()),
    ],
)
def test_a_chart_names_the_results_that_the_run_has_to_store(chart, columns):
    assert set(chart_columns(study(chart))) == columns


def test_listed_cases_are_told_apart_by_whatever_is_unique_to_each():
    cases = {"die": ["a", "b", "c"], "h": [100, 100, 150], "b": [50, 60, 60]}

    def check(**chart):
        parameters = {"t": 5, "alloy": "6082-T6", "L": [1000, 2000]}
        return chart_columns(study({"x": "L", "y": "Ncr_y", **chart}, parameters=parameters, cases=cases))

    assert check(color="die") == check(color="h", style="b") == check(color="h", at={"b": 60}) == ("Ncr_y",)
    with pytest.raises(sweep.InputError, match="die is neither plotted nor fixed by at: die takes a, b, c"):
        check(color="h")
    with pytest.raises(sweep.InputError, match="no row has these values of h and b together"):
        check(at={"h": 150, "b": 50})


def test_an_envelope_that_lacks_a_length_is_refused_before_the_run():
    with pytest.raises(sweep.InputError, match=r"chart 1: .*needs a length"):
        chart_columns(
            study({"kind": "interaction"}, parameters={"h": 100, "b": 50, "t": 5, "alloy": "6082-T6"})
        )


def test_one_sampled_input_does_not_fix_another():
    parameters = {"h": {"from": 100, "to": 200}, "b": {"from": 50, "to": 90}, "t": 5}
    with pytest.raises(sweep.InputError, match="b is neither plotted nor fixed"):
        chart_columns(study({"x": "h", "y": "Iy"}, parameters=parameters, sample={"count": 16}))


def test_a_selection_leaves_only_its_groups_to_plot_or_fix():
    select = {"minimize": "mass", "by": ["L", "b"]}
    assert chart_columns(study({"x": "L", "y": "mass", "color": "b"}, select=select)) == ("mass",)
    with pytest.raises(sweep.InputError, match="b is neither plotted nor fixed"):
        chart_columns(study({"x": "L", "y": "mass"}, select=select))


def test_a_formula_that_hides_an_input_is_caught_by_the_rows(tmp_path):
    parameters = {
        "h": [100, 200],
        "b": [50, 100],
        "t": 5,
        "ratio": "h / b",
        "alloy": "6082-T6",
        "L": [1000, 2000],
    }
    hiding = study(parameters=parameters, derived={"spare": "ratio"})
    results = sweep.run(hiding, tmp_path, report=False)
    with pytest.raises(sweep.InputError, match="neither plotted nor fixed by at: h takes 100, 200 mm"):
        sweep.chart(results, x="L", y="mass", color="ratio")
