"""No check can be left out of the verdict or the sheet, and no value goes undeclared."""

import numpy as np
import pytest

import sweep
from sweep.checks.catalogue import CHECKS, checks_made, utilisations
from sweep.compute.call import Call
from sweep.registry import COLUMNS, RESULTS, WORKING, load_factor_of
from sweep.report.sheet.chapters import CHAPTERS

HAT = {"h": 120, "b": 80, "c": 40, "t": 4}
WELDED = sweep.Section(path=[[0, 0], [50, 0, 4], [50, 80, 4]], welds=[[50, 0]])
MEMBER = {"alloy": "6082-T6", "L": 2000, "N_Ed": 1e4, "My_Ed": [-1e6, 1e6], "Mz_Ed": [1e5, -1e5], "psi": -0.5}
LOADS = {"q_Ed": 2, "F_Ed": 1500, "q_ser": 1, "w_limit": 10, "T_Ed": 1e4, "Vy_Ed": 1000, "half_wave": 200}
CALLS = [
    Call("hat", None, None, HAT | MEMBER | LOADS),
    Call("hat", None, {"strips": "never"}, HAT | {"alloy": "6082-T6", "L": 2000} | LOADS),
    Call("hat", None, None, HAT | {"L": 2000}),
    Call(WELDED, None, {"axes": "drawn"}, MEMBER | {"x_weld": 500}),
    Call(WELDED, "ENV1999-1-1", {"strips": "always"}, MEMBER | {"cross_weld": True}),
]


def test_every_check_has_a_chapter():
    assert CHAPTERS.keys() == {check.name for check in CHECKS}


def test_every_check_is_tried_here():
    assert {check.name for call in CALLS for check in checks_made(call.request)} == CHAPTERS.keys()


def test_every_utilisation_is_declared_as_one_and_belongs_to_a_check():
    named = {name for name in RESULTS if name.startswith("U_")}
    assert named == {name for name, column in RESULTS.items() if column.governs}
    assert named == {name for call in CALLS for name in utilisations(call.request)}


@pytest.mark.parametrize("call", CALLS)
def test_every_value_that_a_stage_gives_is_declared(call):
    assert sorted(call.offer.makers.keys() - COLUMNS.keys() - WORKING.keys()) == []
    assert {load_factor_of(name) for name in utilisations(call.request)} <= call.offer.makers.keys()


def test_no_name_is_declared_twice():
    assert COLUMNS.keys() & WORKING.keys() == set()


@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
def test_the_totals_cover_every_utilisation():
    random = np.random.default_rng(5)
    scales = {"N_Ed": 5e4, "Mz_Ed": 1e6} | {
        name: 10 * value for name, value in LOADS.items() if "_Ed" in name
    }
    actions = {name: scale * random.random(200) ** 6 for name, scale in scales.items()}
    member = HAT | {"alloy": "6082-T6", "L": random.uniform(300, 3000, 200)}
    frame = sweep.evaluate("hat", **member, **actions)
    assert frame["U"].tolist() == frame.filter(regex="^U_").max(axis=1, skipna=False).tolist()
    factor = frame["load_factor"].to_numpy()
    at_limit = sweep.evaluate("hat", **member, **{name: factor * value for name, value in actions.items()})
    assert at_limit["U"].tolist() == pytest.approx([1] * 200, abs=1e-5)
    names = {column.governs: name for name, column in RESULTS.items() if column.governs}
    reached = [at_limit[names[check]][row] for row, check in enumerate(frame["governing"])]
    assert reached == pytest.approx([1] * 200, abs=1e-5)
