"""Formulas among the inputs of a call, plans kept between calls, and calls too large to hold."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep.compute import evaluation

BEAM = {"h": 150, "b": 70, "tw": 5, "tf": 7, "alloy": "6082-T6"}


def test_an_input_may_be_a_formula_of_the_others():
    lengths = np.array([[2000.0], [6000.0]])
    typed = sweep.evaluate("i", **BEAM, L=lengths, Lcr_z=["L/2", "min(l / 3, 1.5m)", "0.4 m", 700])
    assert typed["Lcr_z"].tolist() == pytest.approx([1000, 2000 / 3, 400, 700, 3000, 1500, 400, 700])
    assert typed["Ncr_z"].tolist() == pytest.approx(
        (np.pi**2 * 70e3 * typed["Iz"] / typed["Lcr_z"] ** 2).tolist()
    )


@pytest.mark.parametrize(("text", "cause"), [("L/2", "needs L"), ("h + 3kN", "kN"), ("span/2", "span/2")])
def test_a_formula_that_cannot_be_worked_is_refused(text, cause):
    with pytest.raises(sweep.InputError, match=cause):
        sweep.evaluate("i", **BEAM, Lcr_z=text)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
def test_a_call_gives_the_same_whatever_calls_came_before():
    random = np.random.default_rng(3)
    choices = {
        "My_Ed": [-2e6, 0, 2e6],
        "Mz_Ed": [-1e5, 0, 1e5],
        "psi": [-0.5, 0.5, 1],
        "cross_weld": [False, True],
        "E": [68e3, 70e3],
        "r": [0, 4],
    }
    calls = [{name: random.choice(values).item() for name, values in choices.items()} for _ in range(30)]
    in_turn = [sweep.evaluate("tee", **BEAM, L=2000, N_Ed=1e4, **call) for call in calls]
    for call, frame in zip(calls, in_turn, strict=True):
        evaluation._PLANS.clear()
        pd.testing.assert_frame_equal(sweep.evaluate("tee", **BEAM, L=2000, N_Ed=1e4, **call), frame)


def test_an_array_that_is_changed_between_calls_is_read_anew():
    depths = np.array([100.0, 120.0, 140.0])
    sweep.evaluate("rhs", h=depths, b=50, t=2, columns=["A"])
    depths[1] = 200
    areas = sweep.evaluate("rhs", h=depths, b=50, t=2, columns=["A"])["A"]
    assert areas.tolist() == pytest.approx(depths * 50 - (depths - 4) * 46)


def test_a_table_can_be_changed_without_touching_the_next():
    first = sweep.evaluate("i", **BEAM)
    expected = first.copy()
    first.loc[0, "A"], first.columns.name = 0.0, "mine"
    first["twice"] = 2 * first.pop("Iy")
    pd.testing.assert_frame_equal(sweep.evaluate("i", **BEAM), expected)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space")
def test_a_call_that_memory_cannot_hold_is_refused_by_its_size():
    script = (
        "import resource, numpy as np, sweep\n"
        "resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9,) * 2)\n"
        "sweep.evaluate('i', h=np.linspace(100, 300, 19000)[:, None], b=np.linspace(50, 99, 10000), t=5)"
    )
    last = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr.splitlines()[
        -1
    ]
    assert (
        "InputError" in last and "190,000,000 rows" in last and "GB are free" in last and "sweep.run" in last
    )


def test_a_study_may_name_a_status_that_no_row_gets_any_more(tmp_path):
    retired = "no rule for compression with bending of an open section without symmetry"
    angle = {"h": 50, "b": 30, "t": 4, "alloy": "6082-T6", "L": 1000, "N_Ed": [4e3, 5e3]}
    study = sweep.Study("angle", angle, where=[f"status != '{retired}'"], columns=["A"])
    assert len(sweep.run(study, tmp_path / "run", report=False)) == 2
