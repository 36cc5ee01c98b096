import math

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import differential_evolution

import sweep
from sweep import InputError, Study
from sweep.compute.trials import Trials
from sweep.status import Status
from tests.compute.questions import run

TUBE = {"d": {"from": 20, "to": 200}, "t": {"from": 1, "to": 10}}
COLUMN = {"alloy": "6082-T6", "L": 3000, "N_Ed": 2.5e5}
SIZES = {"h": (60, 300), "b": (40, 200), "tw": (2, 8), "tf": (2, 14)}
LIGHTEST = {"minimize": "mass"}
RULES = {"strips": "never"}


def intervals(sizes):
    return {name: {"from": low, "to": high} for name, (low, high) in sizes.items()}


def test_the_lightest_tube_of_a_given_stiffness_is_the_most_slender(tmp_path):
    study = Study("tube", TUBE, where=["Iy >= 2e6", "d <= 40 * t"], optimize=LIGHTEST, columns=["A", "Iy"])
    found = run(study, tmp_path).to_pandas().iloc[0]
    d = (2e6 * 64 / math.pi / (1 - 0.95**4)) ** 0.25
    assert found["Iy"] >= 2e6 and found["d"] <= 40 * found["t"] and found["status"] == "ok"
    assert found["A"] == pytest.approx(math.pi / 4 * d**2 * (1 - 0.95**2), rel=2e-3)


@pytest.mark.slow
def test_it_comes_within_one_per_cent_of_a_scipy_script(tmp_path):
    def penalised(x):
        rows = sweep.evaluate(
            "i", columns=["mass", "U"], options=RULES, **dict(zip(SIZES, x, strict=True)), **COLUMN
        )
        return np.nan_to_num(np.where(rows["U"] <= 1, rows["mass"], 100 * rows["U"]), nan=1e9)

    script = differential_evolution(
        penalised, list(SIZES.values()), tol=1e-4, rng=0, vectorized=True, updating="deferred", polish=False
    )
    study = Study("i", intervals(SIZES) | COLUMN, where="U <= 1", optimize=LIGHTEST, options=RULES)
    found = run(study, tmp_path).to_pandas().iloc[0]
    assert found["U"] <= 1
    assert found["mass"] <= 1.01 * script.fun


@pytest.mark.slow
def test_rounded_sizes_equal_the_best_of_their_grid_in_the_worst_case(tmp_path):
    steps = {"h": 10, "b": 10, "tw": 1, "tf": 0.5}
    tables = {"where": "U <= 1", "worst_of": "N_Ed", "options": RULES}
    loads = COLUMN | {"N_Ed": [1e5, 2.5e5, -3e5], "L": [2000, 3500]}
    grid = {name: each | {"step": steps[name]} for name, each in intervals(SIZES).items()}
    best = run(Study("i", grid | loads, select=LIGHTEST | {"by": "L"}, **tables), tmp_path).to_pandas()
    study = Study("i", intervals(SIZES) | loads, optimize=LIGHTEST | {"round": steps}, **tables)
    found = run(study, tmp_path).to_pandas().sort_values("L")
    assert all((found[name] % step == 0).all() for name, step in steps.items())
    assert found["N_Ed"].tolist() == [2.5e5] * 2
    np.testing.assert_allclose(found["mass"], best.sort_values("L")["mass"], rtol=0.01)


@pytest.mark.slow
def test_a_seed_decides_the_result_and_a_run_resumes_by_group(tmp_path, monkeypatch):
    def study(seed):
        goal = {"maximize": "N_b_Rd", "seed": seed, "budget": 600}
        parameters = TUBE | {"alloy": "6082-T6", "L": [1000, 2000, 4000]}
        return Study("tube", parameters, where="mass <= 2", optimize=goal)

    first = run(study(1), tmp_path, workers=2)
    found, tried, original = first.to_pandas(), [], Trials.run
    assert not run(study(2), tmp_path).to_pandas()["d"].equals(found["d"])
    monkeypatch.setattr(Trials, "run", lambda *given: tried.append(given[2]["d"].size) or original(*given))
    (first.folder / "results" / "part-00001.parquet").unlink()
    pd.testing.assert_frame_equal(sweep.run(study(1), first.folder, report=False).to_pandas(), found)
    assert 0 < sum(tried) <= 600


def test_a_group_without_a_passing_design_says_so(tmp_path):
    parameters = TUBE | {"needed": [1e6, 1e9]}
    found = run(Study("tube", parameters, where="Iy >= needed", optimize=LIGHTEST), tmp_path).to_pandas()
    assert found["status"].tolist() == ["ok", Status.NO_SOLUTION.value]
    assert found["d"].isna().tolist() == found["mass"].isna().tolist() == [False, True]


@pytest.mark.parametrize(
    ("parameters", "goal", "cause"),
    [
        ({"d": 60, "t": [2, 3]}, LIGHTEST, "nothing to vary"),
        (TUBE, {}, "one of minimize and maximize"),
        (TUBE, {"minimize": "mode"}, "mode is text"),
        (TUBE | {"t": 3}, LIGHTEST | {"round": {"t": 1}}, "round.t: not a variable"),
        (TUBE, LIGHTEST | {"round": {"t": 0}}, "above zero"),
        (TUBE, LIGHTEST | {"round": {"t": "2 cm"}}, "no multiple of 20"),
    ],
)
def test_a_mistake_is_named(parameters, goal, cause):
    with pytest.raises(InputError, match=cause):
        Study("tube", parameters, optimize=goal)
