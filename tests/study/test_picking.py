import pytest

from sweep import InputError, Study
from sweep.study.picking import picked_inputs

GRID = Study("i", {"h": [100, 200], "b": "h / 2", "k": [0.5, 1], "tf": 8, "tw": "k * tf", "alloy": "6082-T6"})
DIES = Study(
    "rhs", {"L": [1000, 2000]}, cases={"die": ["007", "A-1"], "h": [80, 90], "b": [40, 40], "t": [3, 4]}
)


def test_expressions_follow_the_values_that_are_given():
    picked = picked_inputs(GRID, {"H": "15 cm", "k": "0.75", "N_Ed": "5 kN"})
    assert picked == {"h": 150, "b": 75, "k": 0.75, "tf": 8, "tw": 6, "alloy": "6082-T6", "N_Ed": 5000}


def test_a_value_wins_over_an_expression_and_over_the_row():
    picked = picked_inputs(GRID, {"tw": 3, "alloy": "6060 T6"}, row=3)
    assert (picked["h"], picked["b"], picked["tw"], picked["alloy"]) == (200, 100, 3, "6060-T6")


@pytest.mark.parametrize("given", [{"die": "A-1"}, {"h": 90}, {"die": "A-1", "b": 55}])
def test_a_case_is_picked_by_its_label_or_by_values_that_only_it_has(given):
    picked = picked_inputs(DIES, given | {"L": 1500})
    assert (picked["die"], picked["t"], picked["b"]) == ("A-1", 4, given.get("b", 40))


@pytest.mark.parametrize(
    ("study", "given", "cause"),
    [
        (GRID, {"h": 100}, r"or give k \(0.5, 1\)"),
        (GRID, {"h": 100, "k": 1, "N_Edd": 5}, "did you mean 'N_Ed'"),
        (GRID, {"h": -100, "k": 1}, "h must be above 0"),
        (DIES, {"L": 900}, r"die \(007, A-1\)"),
        (DIES, {"L": 900, "b": 40}, "2 of the study's cases have b = 40"),
        (DIES, {"L": 900, "die": "7"}, "unknown label '7'"),
    ],
)
def test_a_member_is_never_guessed(study, given, cause):
    with pytest.raises(InputError, match=cause):
        picked_inputs(study, given)
