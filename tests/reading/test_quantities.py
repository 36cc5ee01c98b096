import math
import warnings
from contextlib import suppress
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sweep import InputError, InputWarning
from sweep.reading.quantities import check_range, free_column, read_array, read_value, warn_if_odd
from sweep.registry import COLUMNS

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)


def read(value, name):
    return read_value(value, COLUMNS[name], "here")


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("1.2 m", "L", 1200),
        ("1,2m", "L", 1200),
        ("0.57 cm", "t", 5.7),
        ("0,500", "t", 0.5),
        ("1.200", "t", 1.2),
        ("1 200", "L", 1200),
        ("1\u202f200,5", "L", 1200.5),
        ("1'200.5", "L", 1200.5),
        ("1,200.5", "L", 1200.5),
        ("1.200,5", "L", 1200.5),
        ("1.200.000", "N_Ed", 1.2e6),
        ("1,200E+03", "L", 1200),
        ("4 in", "h", 101.6),
        ('1 1/2"', "h", 38.1),
        ("3/16 in", "t", 4.7625),
        ("10 FT", "L", 3048),
        ("3 metres", "L", 3000),
        ("24.8kN", "N_Ed", 24_800),
        ("−24,8 KN", "N_Ed", -24_800),
        ("1.5 MN", "N_Ed", 1.5e6),
        ("260 N/mm²", "fo", 260),
        ("26 kN / cm^2", "fo", 260),
        ("70 GPa", "E", 70_000),
        ("5 kN·m", "My_Ed", 5e6),
        ("5 kN m", "My_Ed", 5e6),
        ("2 kN/m", "q_Ed", 2),
        ("12 cm4", "Iy", 120_000),
        ("65 %", "rho_o_haz", 0.65),
        ("\ufeff +.5 ", "psi", 0.5),
    ],
)
def test_a_quantity_is_the_very_number_that_its_stored_unit_gives(text, name, expected):
    assert read(text, name) == expected


def test_us_units_agree_with_nist_sp_811():
    assert read("1 kip", "N_Ed") == pytest.approx(4.448222e3, rel=1e-6)
    assert read("1 ksi", "fo") == pytest.approx(6.894757, rel=1e-6)
    assert read("1 lbf-ft", "My_Ed") == pytest.approx(1.355818e3, rel=1e-6)


@pytest.mark.parametrize(
    ("value", "name", "message"),
    [
        ("1,200", "L", "could be 1200 or 1.2"),
        ("1,234 m", "L", "write 1234 or 1.2340"),
        ("3 kN", "L", "is a force, but L is a length"),
        ("5 kN/m", "My_Ed", "is a load per length, but My_Ed is a moment"),
        ("1 m", "ky", "ky is a pure number"),
        ("3 furlongs", "L", "unknown unit"),
        ("3 mN", "N_Ed", "unknown unit"),
        ("500 kg", "N_Ed", "unknown unit"),
        ("1.2.3", "L", "not a number"),
        ("60,80", "alloy", "unknown alloy"),
        ("60,80,100", "b", "not a number"),
        ("100-200", "h", "not a number"),
        ("1 2", "h", "not a number"),
        ("nan", "L", "not a number"),
        ("1e999", "L", "not a finite number"),
        (math.inf, "L", "not a finite number"),
        (10**400, "L", "not a finite number"),
        (True, "L", "expected a number"),
        (" ", "L", "empty"),
        ("1" * 201, "L", "the limit is 200"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_doubtful_value_is_refused_with_its_cause(value, name, message):
    with pytest.raises(InputError, match=f"^here: .*{message}"):
        read(value, name)


def test_a_name_in_a_drawing_takes_lengths_and_angles_only():
    assert read_value("30°", free_column("a"), "") == 30
    with pytest.raises(InputError, match="wrong kind of unit"):
        read_value("3 kN", free_column("a"), "")


def test_an_array_keeps_its_shape_and_may_mix_numbers_with_text():
    assert read_array([[1, "2 m"], ["3 cm", 4.5]], COLUMNS["L"], "").tolist() == [[1, 2000], [30, 4.5]]
    assert np.isnan(read_array([math.nan, "1 m"], COLUMNS["L"], "")[0])


@pytest.mark.parametrize("kind", [list, np.array, pd.Series, pd.Categorical])
def test_choices_become_indices_from_any_container(kind):
    assert read_array(kind(["tig", "MIG", "TIG"]), COLUMNS["process"], "").tolist() == [1, 0, 1]


@pytest.mark.parametrize(
    "values",
    [
        [1, True],
        [1, None],
        [[1, 2], [3]],
        np.ma.array([1.0, 2.0], mask=[0, 1]),
        np.array(["2020-01-01"], "datetime64[D]"),
        np.array([1j]),
        pd.Categorical([1, None]),
        {"from": 1},
    ],
)
def test_an_array_that_numpy_would_misread_is_refused(values):
    with pytest.raises(InputError, match=r"^here"):
        read_array(values, COLUMNS["L"], "here")


def test_a_value_outside_its_range_is_named():
    with pytest.raises(InputError, match="psi must be at least -1 and at most 1, not 2"):
        check_range([-1, 1, 2], COLUMNS["psi"], "here")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"L": 3}, '"3 m"'),
        ({"N_Ed": [0, -120]}, '"-120 kN"'),
        ({"My_Ed": 24.8}, '"24.8 kNm"'),
        ({"E": 70}, '"70 GPa"'),
        ({"fo": 2.6e8}, "very large"),
        ({"L": 3e6}, "very large; check its unit"),
    ],
)
def test_a_value_that_looks_like_another_unit_draws_a_warning(values, message):
    with pytest.warns(InputWarning, match=message):
        warn_if_odd(values)


def test_real_values_and_sweeps_from_near_zero_draw_no_warning():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warn_if_odd({"L": [1, math.nan, 6000], "N_Ed": 0, "r": 0, "t": 0.8, "own": 1e-9, "h": []})
    assert not caught


@seeded
@given(
    st.integers(-(10**9), 10**9),
    st.sampled_from([1, 2, 4]),
    st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), (" ", ","), ("'", ".")]),
    st.sampled_from([("", "1"), ("mm", "1"), (" cm", "10"), (" M", "1000"), (" in", "25.4")]),
)
def test_any_style_of_writing_a_length_gives_its_decimal_value(digits, decimals, marks, unit):
    number = Decimal(digits).scaleb(-decimals)
    text = f"{number:,f}".translate({ord(","): marks[0], ord("."): marks[1]}) + unit[0]
    assert read(text, "zg") == float(number * Decimal(unit[1]))


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_is_read_back_exactly(number):
    assert read(f"{number!r} mm", "zg") == number


@seeded
@given(st.text("0123456789.,' _-+eE/\"mkNin²%−", max_size=12) | st.text(max_size=8))
def test_any_text_is_a_finite_number_or_an_input_error(text):
    with suppress(InputError):
        assert math.isfinite(read(text, "zg"))
