from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sweep import InputError, InputWarning, Study


def values(study, name):
    return [study.inputs_of_row(row)[name] for row in range(study.size)]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("2 * 1.5 m", [3000]),
        (["1 m", 1500, "200 cm"], [1000, 1500, 2000]),
        (np.array([500, 700]), [500, 700]),
        (range(500, 1001, 250), [500, 750, 1000]),
        ({"from": 500, "to": "1 m", "step": 250}, [500, 750, 1000]),
        ({"From": 1000, "TO": 500, "Step": -250}, [1000, 750, 500]),
        ({"from": 500, "to": 500, "step": 1}, [500]),
        ({"from": 500, "to": "2 m", "count": 4}, [500, 1000, 1500, 2000]),
        ({"from": 100, "to": 10_000, "count": 3, "log": True}, [100, 1000, 10_000]),
        ({"from": 500, "to": 4000, "count": 4, "spacing": "log"}, [500, 1000, 2000, 4000]),
    ],
)
def test_a_parameter_gives_the_values_as_one_would_type_them(study, written, expected):
    assert values(study({"L": written}), "L") == expected


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(-5000, 5000), st.integers(-300, 300).filter(bool), st.integers(1, 60), st.integers(0, 3))
def test_a_stepped_range_has_both_ends_and_no_rounding_dust(first, step, steps, decimals):
    expected = [float(Decimal(first + step * index).scaleb(-decimals)) for index in range(steps + 1)]
    table = {"from": expected[0], "to": expected[-1], "step": float(Decimal(step).scaleb(-decimals))}
    (axis,) = Study("i", {"zg": table}).axes
    assert axis.take(0, 99)["zg"].tolist() == expected


def test_rows_count_through_the_parameters_with_the_last_fastest(study):
    grid = study({"h": [100, 200], "tw": "0.5 * tf", "tf": "h / 20", "alloy": ["6060t6", "6082t6"]})
    assert (grid.size, grid.swept) == (4, ("h", "tw", "tf", "alloy"))
    assert values(grid, "tw") == [2.5, 2.5, 5, 5]
    assert values(grid, "alloy") == ["6060-T6", "6082-T6"] * 2
    with pytest.raises(InputError, match="numbered 0 to 3"):
        grid.inputs_of_row(4)


def test_a_huge_grid_is_never_laid_out(study):
    grid = study({"h": {"from": 1, "to": 1000, "count": 10**9}, "L": range(1, 10_001)})
    last = grid.inputs_of_row(10**13 - 1)
    assert (grid.size, last["h"], last["L"]) == (10**13, 1000, 10_000)


def test_an_expression_may_use_defaults_choices_and_conditions(study):
    grid = study({"Lcr_y": "ky * L * where(alloy == 'EN AW-6082 T6', 2, 1)", "cross_weld": "L > 2 m"})
    assert (values(grid, "Lcr_y"), values(grid, "cross_weld")) == ([6000], [True])


def test_a_swept_dimension_may_be_impossible_since_its_rows_get_a_status(study):
    assert values(study({"tw": [0, 5]}), "tw") == [0, 5]


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"L": {"from": 500, "to": 900, "step": 0}}, "parameters.L: step is zero"),
        ({"L": {"from": 900, "to": 500, "step": 100}}, "does not lead from 900 to 500"),
        ({"L": {"from": 500, "to": 900}}, r"give step or count, or draw it with a \[sample\]"),
        ({"L": {"from": 500, "step": 9}}, "parameters.L.to is missing"),
        ({"L": {"from": 500, "to": 900, "stepp": 9}}, "did you mean 'step'"),
        ({"L": {"from": 500, "to": 900, "step": 100, "count": 5}}, "not both"),
        ({"L": {"from": 500, "to": 900, "count": 2.5}}, "L.count: expected a whole number"),
        ({"L": {"from": 500, "to": 900, "count": 1}}, "at least 2"),
        ({"L": {"from": 500, "to": 900, "count": 0}}, "L.count: must be greater"),
        ({"L": {"from": 0, "to": 900, "count": 5, "log": True}}, "above zero"),
        ({"L": {"from": 500, "to": "9 kN", "count": 5}}, "L.to: wrong kind of unit"),
        ({"L": {"from": 500, "to": 900, "step": 1e-300}}, "too many values in one range"),
        ({"L": range(1, 10**7), "h": range(1, 10**7)}, "too many rows"),
        ({"alloy": {"from": 1, "to": 2, "step": 1}}, "give a list"),
        ({"alloy": range(10**9)}, "give a list"),
        ({"L": []}, "the list is empty"),
        ({"L": [[1, 2]]}, "flat list"),
        ({"L": [500, float("nan")]}, "a finite number"),
        ({"tw": ["0.5 * tf", 5]}, "not expressions"),
        ({"L": "1,200"}, "could be 1200 or 1.2"),
        ({"L": -1}, "L must be above 0"),
        ({"ky": [1, 0]}, "ky must be above 0"),
        ({"tw": "tf - 9"}, "tw must be above 0"),
        ({"tw": "tf * 2 kN"}, "wrong kind of unit"),
        ({"tw": "tf > 2"}, "not a condition"),
        ({"tw": "tf", "tf": "tw"}, "circular expressions: t. needs t. needs"),
        ({"tw": "tw + 1"}, "circular"),
        ({"tw": "A / 100"}, "A is a result"),
        ({"fu": "1.2 * fo"}, "fo is not given"),
    ],
)
def test_a_mistake_in_a_parameter_names_its_key_and_cause(study, parameters, message):
    with pytest.raises(InputError, match=message):
        study(parameters)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"L": 3}, '"3 m"'),
        ({"N_Ed": [60, 120]}, '"120 kN"'),
        ({"L": ["1 m", 2, 3]}, '"3 m"'),
        ({"L": {"from": 0.5, "to": "6 m", "count": 12}}, '"0.5 m"'),
        ({"L": "3000 m"}, "very large"),
        ({"L": "k * 2", "k": 1.5}, '"3 m"'),
        ({"L": "k * 2", "k": [1, 1.5]}, '"3 m"'),
        ({"L": {"from": "1 m", "to": "6 m", "step": 0.5}}, "the step is 0.5 mm"),
        ({"L": {"from": 500, "to": 1000, "step": 200}}, "the last value is 900"),
    ],
)
def test_what_is_allowed_but_hardly_meant_draws_a_warning(study, parameters, message):
    with pytest.warns(InputWarning, match=message):
        study(parameters)


def test_writing_the_unit_vouches_for_a_small_value(study):
    assert values(study({"N_Ed": "120 N", "L": "2 * 10 mm"}), "N_Ed") == [120]
