import tracemalloc
import warnings

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep import InputError, InputWarning, Study
from tests.compute.questions import crossed, forces, governing, lightest, run, stock

ALLOY = {"alloy": "6082-T6"}
LIGHTEST = {"minimize": "mass", "by": ["member"]}
BEAM = {"h": [80, 120, 160], "b": 60, "t": [2, 3, 4], "L": [2000, 3000]} | ALLOY


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_catalogue_under_every_combination_equals_brute_force(seed, tmp_path):
    random = np.random.default_rng(seed)
    sections, cases = stock(random, 14), forces(random, 9, 5)
    rows = crossed(sections, cases, **ALLOY)
    passing = governing(rows, ["name", "member"], rows["U"] <= 1)
    assert 0 < len(passing) < 14 * 9
    tables = {"parameters": ALLOY, "catalogue": sections, "cases": cases, "worst_of": ["combination"]}
    for question, expected in (
        ({}, governing(rows, ["name", "member"])),
        ({"where": ["U <= 1"]}, passing),
        ({"where": ["U <= 1"], "select": LIGHTEST}, lightest(passing, "member")),
        ({"where": ["U <= 1"], "select": LIGHTEST | {"top": 3}}, lightest(passing, "member", 3)),
    ):
        for how in ({}, {"part_rows": 130, "chunk_rows": int(random.integers(17, 40)), "workers": 2}):
            results = run(Study(**tables, **question), tmp_path, **how)
            found = results.to_pandas()
            for name in ("row", "name", "member", "combination"):
                assert found[name].tolist() == expected[name].tolist()
            np.testing.assert_allclose(found["U"], expected["U"], rtol=1e-12)
            assert results.tally.rows == len(rows)


@pytest.mark.parametrize("worst_of", [["My_Ed"], ["My_Ed", "L"], ["alloy", "My_Ed"]])
def test_rows_that_differ_only_in_the_named_parameters_are_one_candidate(worst_of, tmp_path):
    parameters = {"My_Ed": [4e5, -9e5, 7e5], **BEAM, "alloy": ["6082-T6", "6063-T6"]}
    rows = run(Study("channel", parameters), tmp_path).to_pandas()
    candidate = [name for name in ("h", "t", "L", "alloy") if name not in worst_of]
    expected = governing(rows, candidate, (rows["U"] <= 1) & (rows["h"] > 80))
    study = Study("channel", parameters, where=["U <= 1", "h > 80"], worst_of=worst_of)
    results = run(study, tmp_path, chunk_rows=20)
    pd.testing.assert_frame_equal(results.to_pandas(), expected.reset_index(drop=True))
    assert results.tally.candidates == len(expected) > 0


def test_without_a_load_factor_the_first_row_is_stored(tmp_path):
    found = run(Study("rhs", BEAM, worst_of="L", where="N_b_Rd >= 60 kN"), tmp_path).to_pandas()
    long = run(Study("rhs", BEAM | {"L": 3000}, where="N_b_Rd >= 60 kN"), tmp_path).to_pandas()
    assert set(found["L"]) == {2000}
    assert found[["h", "t"]].equals(long[["h", "t"]])


def test_a_null_is_the_worst_of_all(tmp_path):
    parameters = {"h": 80, "b": 60, "t": [3, 45, 2], "L": 2000, "N_Ed": 1e4} | ALLOY
    found = run(Study("rhs", parameters, worst_of="t"), tmp_path).to_pandas()
    assert found["t"].tolist() == [45]
    assert len(run(Study("rhs", parameters, worst_of="t", select={"minimize": "mass"}), tmp_path)) == 0


def test_a_candidate_must_pass_under_both_editions(tmp_path):
    tables = {"code": ["EN1999-1-1:2007", "ENV1999-1-1"], "parameters": BEAM | {"N_Ed": 7e4}}
    rows = run(Study("rhs", **tables), tmp_path).to_pandas()
    found = run(Study("rhs", **tables, worst_of="code", where="U <= 1"), tmp_path).to_pandas()
    assert found["row"].tolist() == governing(rows, ["h", "t", "L"], rows["U"] <= 1)["row"].tolist()


@pytest.mark.slow
def test_one_candidate_of_many_cases_takes_little_memory(tmp_path):
    parameters = {"d": 80, "t": 4, "L": 2000, "N_Ed": {"from": 0, "to": 5e4, "count": 8_000_000}} | ALLOY
    study = Study("tube", parameters, worst_of="N_Ed", columns=["U"])
    tracemalloc.start()
    try:
        found = run(study, tmp_path).to_pandas()
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found["N_Ed"].tolist() == [5e4]
    assert peak < 3 * 8 * study.size  # less than N_Ed, U and row would take


def test_tables_and_charts_show_one_row_a_candidate(tmp_path):
    study = Study("channel", BEAM | {"t": 4, "My_Ed": [1e6, -2e6]}, worst_of="My_Ed")
    results = run(study, tmp_path)
    table = sweep.table(results, "load_factor", beside=[])
    direct = sweep.evaluate("channel", h=120, b=60, t=4, L=3000, My_Ed=-2e6, **ALLOY)["load_factor"].item()
    assert table.shape == (3, 2)
    assert direct * 0.99 < table.loc[120, 3] <= direct
    assert "the worst My_Ed: -2, 1 kNm" in table.attrs["title"]
    assert sweep.chart(results, "curves", x="L", y="U", color="h").axes


CASES = {"member": ["a", "a", "b"], "combination": ["1", "2", "1"], "N_Ed": [1e4, 2e4, 3e4]}


@pytest.mark.parametrize(
    ("tables", "advice"),
    [
        ({"cases": CASES, "select": LIGHTEST}, '["combination"]'),
        ({"parameters": {"N_Ed": [1e4, 2e4]}}, '["N_Ed"]'),
        ({"parameters": {"wind": [1, -1.3], "My_Ed": "wind * 1 kNm"}}, '["wind"]'),
        ({"parameters": {"P": ["1 kN", "9 kN"]}, "where": "N_b_Rd >= P"}, '["P"]'),
        ({"cases": CASES, "worst_of": "combination"}, '["combination", "member"]'),
        (
            {
                "cases": CASES | {"combination": ["1"] * 3, "x": ["0", "L", "0"]},
                "worst_of": "combination",
                "select": LIGHTEST,
            },
            '["combination", "x"]',
        ),
    ],
)
def test_a_selection_over_actions_warns_and_says_what_to_write(tables, advice):
    tables = {"select": {"minimize": "mass", "by": ["L"]}} | tables
    with pytest.warns(InputWarning, match="easiest case") as caught:
        Study("rhs", **tables | {"parameters": BEAM | tables.get("parameters", {})})
    assert f"worst_of = {advice}" in str(caught[0].message)


@pytest.mark.parametrize(
    "tables",
    [
        {"cases": CASES, "select": LIGHTEST, "worst_of": "combination"},
        {"cases": CASES, "select": {"minimize": "mass", "by": ["member", "combination"]}},
        {"parameters": {"N_Ed": [1e4, 2e4]}, "select": {"maximize": "N_Ed"}},
        {"parameters": {"My_Ed": "0.01 * h * L^2 / 8"}, "select": {"minimize": "mass", "by": "L"}},
        {"parameters": {"N_Ed": [1e4, 2e4]}},
    ],
)
def test_a_sound_selection_does_not_warn(tables):
    with warnings.catch_warnings():
        warnings.simplefilter("error", InputWarning)
        assert Study("rhs", **tables | {"parameters": BEAM | tables.get("parameters", {})}).size


@pytest.mark.parametrize(
    ("name", "cause"), [("b", "b is neither a list or range"), ("hh", "unknown name 'hh'")]
)
def test_worst_of_names_what_is_swept(name, cause):
    with pytest.raises(InputError, match=cause):
        Study("rhs", BEAM, worst_of=name)


def test_a_label_that_parts_the_cases_of_a_member_is_pointed_out():
    with pytest.warns(InputWarning, match="joins no two rows, because they differ in .*station"):
        Study("rhs", BEAM, cases=CASES | {"station": ["0", "L", "0"]}, worst_of="combination")
