"""A run explains its answer, and shows the user's own quantities as they were meant."""

import pytest

import sweep
from sweep import InputError, InputWarning, Study
from sweep.report.run.remarks import remarks
from sweep.running.summary import summary
from tests.compute.questions import run

TUBES = {
    "d": {"from": 40, "to": 100, "step": 10},
    "t": [2, 3, 4],
    "alloy": "6082-T6",
    "L": [1000, 2000, 9000],
}
LIGHTEST = {"minimize": "mass", "by": "L"}


def test_winners_on_the_edge_and_the_condition_that_emptied_a_group_are_named(tmp_path):
    results = sweep.run(Study("tube", TUBES, where=["d < 100", "N_b_Rd >= 50 kN"], select=LIGHTEST), tmp_path)
    assert results.to_pandas()["t"].tolist() == [2, 2]
    expected = [
        "Where nothing passed, the condition that stopped most is N_b_Rd >= 50 kN: "
        "it fails in 21 of 21 rows.",
        "In 2 of 2 selected rows, t is at the lower edge of its range, 2 mm; a wider range may do better.",
    ]
    assert remarks(results) == expected
    assert expected[1] in summary(results)
    assert expected[1] in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_each_condition_is_counted_by_itself_and_by_candidates(tmp_path):
    """The first condition is met first and fails in more rows, but the second stops every candidate."""
    study = Study("tube", TUBES, where=["d > 80", "N_b_Rd >= 20 kN"], worst_of="L")
    (remark,) = remarks(run(study, tmp_path))
    assert (
        remark.startswith("Nothing passed.") and "N_b_Rd >= 20 kN: it fails in 21 of 21 candidates" in remark
    )


def test_an_optimum_on_its_bound_is_pointed_out(tmp_path):
    parameters = {"d": {"from": 40, "to": 80}, "t": {"from": 1, "to": 9}}
    results = run(Study("tube", parameters, where="Iy >= 6e5", optimize={"minimize": "mass"}), tmp_path)
    assert remarks(results) == ["d is at the upper edge of its range, 80 mm; a wider range may do better."]


def test_own_quantities_keep_their_units_and_may_be_text(tmp_path):
    parameters = {"d": 60, "t": 3, "p": ["0.8 kPa", "1.6 kPa"], "wind": ["onto", "off"]}
    derived = {
        "q": {"value": 'p * 1.5 m * where(wind == "off", -1, 1)', "unit": "N/m", "title": "Line load"},
        "rating": 'where(abs(q) > 2 kN/m, "heavy", where(q < 0, "lifts", "light"))',
    }
    study = Study("tube", parameters, derived=derived, columns=["A"], where='rating != "light"')
    results = sweep.load(run(study, tmp_path).folder)
    assert results.to_pandas()["rating"].tolist() == ["lifts", "heavy", "heavy"]
    assert results.to_pandas()["q"].tolist() == pytest.approx([-1.2, 2.4, -2.4])  # N/mm
    table = sweep.table(results, "q", rows="p", columns="wind")
    assert table.index.name == "p [kPa]" and table.loc[0.8, "off"] == -1200
    assert "Line load [N/m]" in table.attrs["title"]


def test_a_unit_that_does_not_fit_is_not_passed_over():
    def study(**entry):
        return Study("tube", {"d": 60, "t": 3}, derived={"x": entry})

    with pytest.raises(InputError, match="wrong kind of unit"):
        study(value="A * 200 MPa", unit="kNm")
    with pytest.raises(InputError, match="takes no unit"):
        study(value='"text"', unit="kN")
    with pytest.warns(InputWarning, match="not converted"):
        study(value="E * Iy", unit="kNm2")


def test_the_winner_of_a_sample_is_on_an_edge_when_it_is_near_one(tmp_path):
    given = {"d": {"from": 40, "to": 200}, "t": 3, "alloy": "6082-T6"}
    study = sweep.Study("tube", given, sample={"count": 256}, select={"minimize": "mass"})
    sweep.run(study, tmp_path)
    assert "d is at the lower edge of its range, 40 mm" in (tmp_path / "report.html").read_text(
        encoding="utf-8"
    )
