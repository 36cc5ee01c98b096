import math
import operator
import pickle
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sweep import InputError
from sweep.reading.expressions import Expression
from sweep.reading.expressions.functions import FUNCTIONS
from sweep.registry import COLUMNS

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
MODES = {"mode": ("y", "z", "T")}


def value(text, categories=MODES, **values):
    return Expression(text, "here").evaluate(values, categories).tolist()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("8 - 2 - 1", 5),
        ("8 / 2 / 2", 2),
        ("-2^2", -4),
        ("2^3**2", 512),
        ("2^-1 * 4", 2),
        ("7 // 2 + 7 % 2", 4),
        ("2 × 3 − 1", 5),
        ("1.2 m + 5 cm", 1250),
        ("2 * 4 in", 203.2),
        ("2 * 260 N/mm²", 520),
        ("2 kN * 3 m", 6e6),
        ("6,5", 6.5),
        ("MAX(1, 5, 2) + min(3,4)", 8),
        ("round(2.5) + round(-0.125, 2)", 2.87),
        ("clip(7, 0, 5) + hypot(3, 4)", 10),
        ("where(1 < 2, 10, 20)", 10),
        ("degrees(atan2(1, 1))", 45),
        ("cos(radians(180 deg))", -1),
        ("3 * (2 > 1)", 3),
        ("1 < 2 <= 2", True),
        ("1 < 3 < 2", False),
        ("1 > 2 and 1 > 2 or 1 < 2", True),
        ("not 1 > 2 and 1 > 2", False),
        ("2 in [1,2,3]", True),
        ("2 not in (1, 2)", False),
    ],
)
def test_operators_bind_as_in_mathematics(text, expected):
    assert value(text) == expected


@pytest.mark.parametrize(
    "name", ["sqrt", "exp", "log", "log10", "floor", "ceil", "sin", "tan", "asin", "acos"]
)
def test_functions_agree_with_the_math_module(name):
    assert value(f"{name}(x)", x=0.3) == pytest.approx(getattr(math, name)(0.3), rel=1e-15)


def test_names_broadcast_and_integers_do_not_overflow():
    assert value("a * b", a=np.int8([[100], [1]]), b=np.int8([100, 2])) == [[10_000, 200], [100, 2]]


@pytest.mark.parametrize(
    "text", ["x > 1", "x <= 1", "x != 1", "not x > 1", "not (x == 1 or x > 2)", "x not in [1]", "not x"]
)
def test_a_null_meets_no_condition(text):
    assert value(text, x=math.nan) is False


def test_a_choice_is_compared_with_text_in_any_case_and_null_is_neither():
    modes = np.array([0, 1, 2, -1])
    assert value("mode == 't'", mode=modes) == [False, False, True, False]
    assert value("'y' != mode", mode=modes) == [False, True, True, False]
    assert value('not mode in ["y", "z"]', mode=modes) == [False, False, True, False]


def test_impossible_arithmetic_gives_nan_or_infinity_without_an_error():
    assert value("1 / x", x=0) == math.inf == value("9^9^9^9")
    assert math.isnan(value("sqrt(-1)"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("h +", "ends too soon"),
        ("(h", r"'\)' is missing"),
        ("h = 3", "write == to compare"),
        ("h > 1 & b > 1", "write and"),
        ("2 h", r"to multiply, write \*"),
        ("0,6 * tf", "decimal point"),
        ("max(2,5, tf)", "2,5 could be one number or two"),
        ("max(L,1,000)", "starts with a zero"),
        ("h + 1/2 in", "two ways"),
        ("sqr(h)", "did you mean 'sqrt'"),
        ("sqrt(h, b)", "takes 1 argument, not 2"),
        ("min(h)", "takes 2 or more arguments"),
        ("h + 1 and b > 1", "need a condition"),
        ("L > 3 kN", "sets a length against a force"),
        ("N_b_Rd / A > 3 m", "sets a stress against a length"),
        ("sin(30 deg)", "takes radians"),
        ("mode + 1", "mode is text"),
        ("mode == 'x'", "unknown mode 'x'"),
        ("h == 'x'", "h is not text"),
        ("h + 1e999", "too large"),
    ],
)
def test_a_mistake_is_explained(text, message):
    with pytest.raises(InputError, match=f"^here: .*{message}"):
        Expression(text, "here").check(COLUMNS, MODES)


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "h.real",
        "h[0]",
        "lambda: 1",
        "[h for h in b]",
        "open('x')",
        "f'{h}'",
        "(h := 1)",
        "h; b",
    ],
)
def test_python_is_not_understood(text):
    with pytest.raises(InputError):
        Expression(text, "here")


@pytest.mark.parametrize(
    "text",
    [
        "h" * 4001,
        "(" * 1500 + "h" + ")" * 1500,
        "-" * 3000 + "h",
        "h" + "+h" * 1500,
        "(1<" * 30 + "h" + "<2)" * 30,
    ],
    ids=["long", "brackets", "signs", "sum", "chained comparisons"],
)
def test_an_expression_past_a_limit_is_refused(text):
    with pytest.raises(InputError, match="the limit is"):
        Expression(text, "here")


def test_an_expression_at_the_depth_limit_works():
    assert value("abs(" * 99 + "h" + ")" * 99, h=-2) == 2


def test_renaming_touches_names_only():
    renamed = Expression("max(m, max) + 2 m * (mode == 'm')", "").renamed({"m": "span", "max": "top"})
    assert renamed.text == "max(span, top) + 2 m * (mode == 'm')"


def test_the_canonical_form_ignores_spelling_but_not_meaning():
    assert Expression("(h+1 m)*2", "").canonical() == Expression("((h + 1000.0)) * 2", "").canonical()
    assert Expression("(h+1)*2", "").canonical() != Expression("h+1*2", "").canonical()


def test_an_expression_survives_pickling():
    assert pickle.loads(pickle.dumps(Expression("2 * h", "here"))).evaluate({"h": 4}) == 8


SIGNS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
ARITHMETIC = st.recursive(
    st.sampled_from(["x", "y", "2.0", "0.5", "7.25"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from(list(SIGNS)), inner).map(" ".join)
        | inner.map("({})".format)
        | inner.map("-{}".format)
        | inner.map("abs({}) ** 2.0".format)
    ),
    max_leaves=8,
)
CONDITIONS = st.recursive(
    st.tuples(ARITHMETIC, st.sampled_from(["<", "<=", "==", "!=", ">", ">="]), ARITHMETIC).map(" ".join),
    lambda inner: (
        st.tuples(inner, st.sampled_from(["and", "or"]), inner).map(" ".join)
        | inner.map("not {}".format)
        | inner.map("({})".format)
    ),
    max_leaves=4,
)


@pytest.mark.slow
@seeded
@given(ARITHMETIC | CONDITIONS, st.integers(-9, 9), st.integers(-9, 9))
def test_random_expressions_agree_with_python(text, x, y):
    with suppress(ZeroDivisionError, OverflowError):
        assert value(text, x=x, y=y) == pytest.approx(eval(text, {"x": float(x), "y": float(y)}), rel=1e-13)


WORDS = [*"()[],+-*/^%<>= .", "==", " and ", " not ", " in ", "h", "mode", "'y'", "2", "0", " m", "kN", "pi"]


@seeded
@given(
    st.lists(st.sampled_from(WORDS + [f"{name}(" for name in list(FUNCTIONS)[8:14]]), max_size=9).map("".join)
    | st.text(max_size=8)
)
def test_any_text_gives_an_array_or_an_input_error(text):
    with suppress(InputError):
        expression = Expression(text, "here")
        expression.check(COLUMNS, MODES)
        result = expression.evaluate({"h": np.ones(2), "mode": np.zeros(2, int)}, MODES)
        assert result.dtype == (bool if expression.is_condition else float)
