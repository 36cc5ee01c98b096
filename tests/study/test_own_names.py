"""A study that uses a newer name as its own gives what it gives under a name that means nothing."""

import json
import warnings

import pandas as pd
import pytest

import sweep
from sweep import InputWarning, Study
from sweep.registry import COLUMNS, INPUTS, RESERVED, is_own
from sweep.study.picking import picked_inputs
from tests.compute.questions import run

KEYS = [
    "worst_of",
    "solve",
    "optimize",
    "catalogue",
    "axes",
    "strips",
    "shape",
    "name",
    "dxf",
    "group",
]
NEWER = [*sorted(COLUMNS.keys() - RESERVED), *KEYS]
MEMBER = {"h": 100, "b": 50, "t": 4, "alloy": "6082-T6", "L": 2000, "My_Ed": 1e6}
RULES = {"strips": "never"}


def as_parameter(name):
    return {"section": "rhs", "parameters": MEMBER | {name: ["2 kN", "5 kN"], "N_Ed": f"3 * {name}"}}


def as_derived(name):
    derived = {name: "N_b_Rd / 2"}
    return {
        "section": "rhs",
        "parameters": MEMBER | {"L": [1e3, 9e3]},
        "derived": derived,
        "where": f"{name} > 9 kN",
    }


def as_label(name):
    return {"section": "rhs", "parameters": MEMBER, "cases": {name: ["simple", "odd"], "N_Ed": [1e4, 2e4]}}


def as_column(name):
    cases = {f"{name} [kNm]": ["1", "2"]}
    return {"section": "rhs", "parameters": MEMBER | {"Mz_Ed": f"{name} / 4"}, "cases": cases}


def as_dimension(name):
    section = {"path": [[name, 0], [0, 0, 4], [0, 80, 4], [name, 80, 4]]}
    return {"section": section, "parameters": {name: [30, 40], "alloy": "6082-T6", "L": 2000, "My_Ed": 1e5}}


USES = [as_parameter, as_derived, as_label, as_column, as_dimension]


@pytest.fixture(autouse=True)
def _own_names_may_warn():
    warnings.filterwarnings("ignore", ".* is taken as a name of your own", InputWarning)


@pytest.mark.slow
@pytest.mark.parametrize("use", USES)
def test_every_newer_name_can_be_the_studys_own(use):
    expected = Study(**use("mine")).member_of_row(1)
    for name in (*NEWER, *map(str.upper, NEWER)):
        study = Study(**use(name))
        again = Study.from_dict(json.loads(json.dumps(study.to_dict())), cases=study.cases_table())
        assert is_own(study.declared[name]) and again.declared == study.declared
        assert study.member_of_row(1) == {
            name if key == "mine" else key: each for key, each in expected.items()
        }


@pytest.mark.slow
@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("name", ["F_Ed", "Support", "governing", "M_max", "half_wave", "group"])
def test_its_results_are_those_under_a_neutral_name(use, name, tmp_path):
    expected = run(Study(**use("mine"), options=RULES), tmp_path).to_pandas()
    results = sweep.load(run(Study(**use(name), options=RULES), tmp_path).folder)
    expected = expected.drop(columns=name, errors="ignore").rename(columns={"mine": name})
    pd.testing.assert_frame_equal(results.to_pandas(), expected)
    assert sweep.table(results, "Iy", columns="L" if use is as_derived else name).size


@pytest.mark.parametrize(
    "tables",
    [
        {"parameters": {"q_ser": 2, "q_Ed": "1.5 * q_ser"}},
        {"parameters": {"q_ser": 2, "w_limit": "L / 200", "My_Ed": "1.5 * q_ser * L^2 / 8"}},
        {"parameters": {"q_ser": 2, "support": "cantilever"}, "derived": {"total": "q_ser * L"}},
        {"parameters": {"q_ser": 2}, "derived": {"ratio": "V_max / q_ser"}},
        {"cases": {"q_ser": [2], "support": ["fixed"], "w_limit": ["L/250"]}},
    ],
)
def test_a_study_that_knows_the_topic_means_the_input(tables):
    study = Study("rhs", **tables | {"parameters": MEMBER | tables.get("parameters", {})})
    assert study.declared["q_ser"] == INPUTS["q_ser"]
    if "cases" in tables:
        assert study.member_of_row(0) == MEMBER | {"q_ser": 2, "support": "fixed", "w_limit": 8}
        assert Study.from_dict(study.to_dict(), cases=study.cases_table()) == study


def test_an_input_that_is_taken_as_own_is_pointed_out():
    with pytest.warns(InputWarning, match="F_Ed is taken as a name of your own.* in columns"):
        Study(**as_parameter("F_Ed"))
    with pytest.warns(InputWarning, match="carried along; did you mean 'Vz_Ed'"):
        Study("rhs", MEMBER, cases={"Vz": ["3"], "N_Ed": [1e4]})


@pytest.mark.parametrize(
    "header", ["Support type", "supports", "T_Ed_max", "Self weight [kg/m]", "self_weight"]
)
def test_a_label_that_resembles_a_newer_input_is_still_carried(header):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        study = Study("rhs", MEMBER, cases={header: ["3", "4"], "N_Ed": [1e4, 2e4]})
    assert study.inputs_of_row(1)[header] == "4"


def test_a_formula_may_be_given_for_one_member():
    assert picked_inputs(Study("rhs", MEMBER), {"w_limit": "L/200", "L": "3 m"})["w_limit"] == 15
