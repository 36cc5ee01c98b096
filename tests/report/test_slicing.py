import pytest

import sweep
from sweep.report.slicing.rows import read
from sweep.report.slicing.slice import Slice
from sweep.report.slicing.space import Space
from tests.report.runs import frame, stored

PARAMETERS = {
    "h": [100, 150],
    "b": "h / 3",
    "tf": {"from": 3, "to": 4, "step": 0.1},
    "tw": "0.6 * tf",
    "alloy": ["6082-T6", "6060-T6"],
    "L": {"from": 1000, "to": 10000, "count": 3, "log": True},
    "psi": {"from": -0.3, "to": 0.3, "step": 0.1},
    "r": 5,
}


def at(**given):
    return Slice(Space(sweep.Study("i", PARAMETERS)), given, "chart")


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("tf", 3.1 + 0.2, 3.3),
        ("tw", 1.98, 0.6 * 3.3),
        ("b", 33.33, 100 / 3),
        ("L", "3.162 m", 10**3.5),
        ("L", "1 m", 1000),
        ("h", "15 cm", 150),
        ("psi", 0, 0),
        ("r", 5, 5),
        ("ky", 1, 1),
    ],
)
def test_a_value_stands_for_the_one_that_it_is_a_rounding_of(name, typed, value):
    assert at(**{name: typed}).fixed[name] == pytest.approx(value, rel=1e-13, abs=1e-15)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"tf": 3.25}, "at.tf: 3.25 mm is not in the study; the nearest are 3.2, 3.3 mm"),
        ({"L": 1001}, "the nearest are 1000, 3162.2777 mm"),
        ({"L": 3160}, "3160 mm is not in the study"),
        ({"L": 10}, 'did you mean "10 m"'),
        ({"h": 500}, "the nearest are 100, 150 mm"),
        ({"r": 6}, "it has 5 mm"),
        ({"alloy": "6063-T6"}, "6063-T6 is not in the study; it has 6082-T6, 6060-T6"),
        ({"L": {"from": 1500, "to": 2000}}, "no value lies in that range"),
        ({"L": "3 kN"}, "wrong kind of unit"),
        ({"L": []}, "the list is empty"),
        ({"lenght": 1}, "unknown name 'lenght'"),
        ({"h": 100, "H": 150}, "h is given twice"),
    ],
)
def test_a_miss_names_what_the_study_has(given, message):
    with pytest.raises(sweep.InputError, match=message):
        at(**given)


def test_lists_ranges_labels_and_results_narrow_the_rows_that_are_read():
    results = stored("channels")
    given = {
        "b": [40, "10 cm"],
        "L": {"from": "1 m", "to": 2000},
        "alloy": "en aw-6082 t6",
        "mode": "z",
        "class_N": 4,
    }
    found = read(results, Slice(Space(results.study), given, "chart"), [])
    rows = frame("channels", alloy="6082-T6", mode="z", class_N=4).query(
        "b in (40, 100) and 1000 <= L <= 2000"
    )
    assert len(rows)
    assert found["row"].tolist() == rows.row.tolist()


def test_a_result_is_matched_against_the_stored_rows():
    results = stored("dies")
    with pytest.raises(
        sweep.InputError, match=r"at.mass: 2.1 kg/m is not in the study; the nearest are 2.0736, 2.5056"
    ):
        read(results, Slice(Space(results.study), {"mass": 2.1}, "chart"), [])


def test_more_rows_than_memory_should_hold_are_refused(monkeypatch):
    monkeypatch.setattr("sweep.report.slicing.rows.MAX_ROWS_SHOWN", 100)
    with pytest.raises(sweep.InputError, match="more than 100 rows to show; narrow them with at"):
        sweep.table(stored("channels"))
