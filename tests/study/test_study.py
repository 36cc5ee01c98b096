import copy
import json
import pickle
import random
import warnings
from contextlib import suppress

import pytest

from sweep import InputError, InputWarning, Study
from sweep.study import Selection, bundled_studies, open_study

EVERYTHING = {
    "title": "Tees",
    "code": "ENV1999-1-1",
    "columns": ["mass", "cost"],
    "where": ["b <= 2 * h", "die != 'B'"],
    "section": {
        "nodes": [["-b/2", 0], ["b/2", 0], [0, 0], ["h * tan(radians(lean))", "-h"]],
        "walls": [[0, 2, "t"], [2, 1, "t"], [2, 3, 8, 5]],
        "welds": [{"at": [0, 0]}],
    },
    "options": {"widths": "midline", "radiating": True},
    "cases": {"die": ["007", "B"], "b [cm]": [8, 10], "price": [1.125, 2.0], "cross_weld": [True, False]},
    "parameters": {
        "h": {"from": 80, "to": 120},
        "t": "b / 20",
        "lean": ["0 deg", "0.1 rad"],
        "alloy": ["6082-T6", "6060-T6"],
        "heat_treated": True,
        "N_Ed": "120 N",
        "ky": {"from": 0.5, "to": 1, "step": 0.1},
        "L": {"from": 500, "to": "6 m", "count": 4, "log": True},
    },
    "sample": {"method": "lhs", "count": 5, "seed": 2},
    "derived": {"cost": "price * weight", "weight": "mass * L / 1000"},
    "select": {"minimize": "cost", "by": ["L"], "top": 2},
    "chart": [{"kind": "curves", "x": "L", "y": "cost"}],
}


def changed(path, value):
    data = table = copy.deepcopy(EVERYTHING)
    for key in path[:-1]:
        table = table[key]
    table[path[-1]] = value
    return data


def paths(data, start=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*start, key)
        if isinstance(value, dict | list):
            yield from paths(value, (*start, key))


def through_json(study):
    return Study.from_dict(
        json.loads(json.dumps(study.to_dict(), allow_nan=False)), cases=study.cases_table()
    )


@pytest.mark.parametrize("copy_of", [through_json, lambda study: pickle.loads(pickle.dumps(study))])
def test_a_study_comes_back_the_same_from_storage(copy_of):
    study = Study.from_dict(EVERYTHING)
    again = copy_of(study)
    assert again == study and again.declared == study.declared and again.to_dict() == study.to_dict()
    assert study.size == 2 * 5 * 2 * 2 * 6 * 4
    assert all(again.inputs_of_row(row) == study.inputs_of_row(row) for row in range(0, study.size, 37))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (["title"], "Other"),
        (["chart"], []),
        (["code"], "env"),
        (["where"], ["die!='b'", "(B<=2.0*h)"]),
        (["parameters", "N_Ed"], "0.12 kN"),
        (["parameters", "alloy"], ["6082t6", "EN AW-6060 T6"]),
        (["parameters", "ky"], {"from": 0.5, "to": 1, "count": 6}),
        (["options", "fibres"], "face"),
    ],
)
def test_the_fingerprint_ignores_what_does_not_change_the_results(path, value):
    assert Study.from_dict(changed(path, value)).fingerprint == Study.from_dict(EVERYTHING).fingerprint


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (["code"], "EN1999-1-1:2007"),
        (["columns"], "all"),
        (["where", 0], "b < 2 * h"),
        (["section", "nodes", 0, 1], 1),
        (["section", "walls", 2, 3], 6),
        (["section", "walls", 1, 0], 3),
        (["section", "welds"], []),
        (["options", "radiating"], False),
        (["cases", "die", 0], "7"),
        (["cases", "b [cm]", 0], 8.0001),
        (["parameters", "t"], "b / 21"),
        (["parameters", "alloy"], ["6060-T6", "6082-T6"]),
        (["parameters", "heat_treated"], False),
        (["parameters", "L", "log"], False),
        (["parameters", "h", "to"], 121),
        (["sample", "seed"], 3),
        (["sample", "method"], "random"),
        (["derived", "weight"], "mass * L"),
        (["select", "top"], 1),
    ],
)
def test_the_fingerprint_sees_all_that_changes_the_results(path, value):
    assert Study.from_dict(changed(path, value)).fingerprint != Study.from_dict(EVERYTHING).fingerprint


@pytest.mark.slow
def test_any_value_in_any_place_gives_a_storable_study_or_an_input_error():
    values = [
        None,
        True,
        0,
        -1,
        2.5,
        1e308,
        10**400,
        float("nan"),
        "",
        "h",
        "1 kN",
        "\0",
        [],
        {},
        [[]],
        [None],
    ]
    values += [["h", 1], {"h": 1}, {1: 2}, {"from": 1, "to": 2}]
    draw = random.Random(1)
    warnings.simplefilter("ignore", InputWarning)
    for path in paths(EVERYTHING):
        for value in draw.sample(values, 4):
            study = None
            with suppress(InputError):
                study = Study.from_dict(changed(path, value))
            assert study is None or through_json(study) == study, (path, value)


def test_a_selection_is_read_in_either_spelling(study):
    assert study(select={"maximise": "n_b_rd", "by": "l"}).select == Selection((("N_b_Rd", "max"),), ("L",))
    front = study(select={"pareto": {"mass": "min", "N_b_Rd": "Maximize"}}).select
    assert front == Selection((("mass", "min"), ("N_b_Rd", "max")), pareto=True)


@pytest.mark.parametrize(
    ("select", "message"),
    [
        ({"by": ["L"]}, "give one of"),
        ({"minimize": "mass", "maximize": "A"}, "give one of"),
        ({"minimize": "mas"}, "did you mean 'mass'"),
        ({"minimize": "mode"}, "mode is text"),
        ({"minimize": "mass", "top": 0}, "select.top"),
        ({"pareto": {"mass": "low"}}, "select.pareto.mass: unknown sense"),
        ({"pareto": {"mass": "min"}, "top": 2}, "top does not go with pareto"),
    ],
)
def test_a_mistake_in_a_selection_is_named(study, select, message):
    with pytest.raises(InputError, match=message):
        study(select=select)


@pytest.mark.parametrize("name", bundled_studies())
def test_a_bundled_study_opens_by_name_without_a_warning(name):
    study = open_study(name)
    assert through_json(study) == study


def test_a_file_wins_over_a_bundled_study_and_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "i-columns").mkdir()
    assert open_study("i-columns").section.shape == "i"
    (tmp_path / "i-columns.toml").write_text("section = 'tube'")
    assert open_study("i-columns").section.shape == "tube"
    with pytest.raises(InputError, match="no such file or bundled study; did you mean 'i-columns"):
        open_study("i-colums")
