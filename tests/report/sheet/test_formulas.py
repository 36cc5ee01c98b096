"""What a sheet prints must add up, in every branch."""

import math
import re
from functools import cache

import pytest

from sweep.compute.member import explain
from sweep.registry import RESULTS
from sweep.report.member.subject import Subject
from sweep.report.sheet import notation, page, unconfirmed
from tests.report.sheet import reader
from tests.report.sheet.random_members import RARE, random_member

SEEDS = [*RARE, *range(150)]


@cache
def member_of(seed):
    return explain(RARE[seed][0], **RARE[seed][1]) if seed in RARE else random_member(seed)


@pytest.fixture
def without_drawings(monkeypatch):
    monkeypatch.setattr(page, "_drawing", lambda member, case: "")


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_each_formula_gives_the_kernels_result_at_full_precision(seed):
    formulas = page.work_through(member_of(seed)).formulas
    assert bool(formulas) == bool(member_of(seed).working)
    for name, text, values, result in formulas:
        assert notation.evaluate(text, values) == pytest.approx(result, rel=1e-6, abs=1e-12), (name, text)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS[:45])
def test_the_printed_numbers_give_the_printed_results(seed, without_drawings):
    member = member_of(seed)
    html = page.as_html(Subject(member))
    lines = reader.lines(html)
    assert len(lines) == html.count("data-name=")
    assert [line for line in lines if reader.misses(line)] == []
    assert not re.search(r"\b(nan|None|inf)\b", reader.words(html))
    for line in lines:
        assert line.result == 0 or len(line.digits.lstrip("−0.").replace(".", "")) >= 4
        if line.name in RESULTS and RESULTS[line.name].stage != "section":
            assert line.result == pytest.approx(member.results[line.name], rel=5.01e-4), line.name


@pytest.mark.slow
def test_the_seeds_reach_the_rare_branches():
    calculations = [page.work_through(member_of(seed)) for seed in SEEDS]
    names = {formula.name for calc in calculations for formula in calc.formulas}
    rare = (
        "k_1 k_2 kappa omega_x omega_xLT omega_x_LT M_y_Ed_x M_y_Ed_weld M_y_Rd_ends psi_c eta_yc r_3 "
        "v_flange k_z_alpha M_y_Ed_p M_b_z_Rd"
    )
    assert set(rare.split()) <= names
    used = {rule for calc in calculations for rule in calc.unconfirmed}
    assert used >= {rule for name, rule in vars(unconfirmed).items() if name.isupper()}


def test_the_reader_notices_a_wrong_result():
    assert not reader.misses(reader.Printed("x", "966.3*300/1.1", "263.5", 263.5e3))
    assert reader.misses(reader.Printed("x", "966.3*300/1.1", "263.7", 263.7e3))


@pytest.mark.parametrize(
    "formula",
    ["a - (b - c)", "(a + b) * c", "a * b / c * a", "-a * b", "c ** -a", "b ** 2 - a * b", "abs(b) - b"],
)
def test_brackets_and_signs_survive_printing(formula):
    values = {"a": 2.0, "b": -3.5e7, "c": 0.25}
    numbers = notation.display(notation.terms(formula, lambda name: notation.number(values[name], "")))
    (line,) = reader.lines(
        f'<tr data-name="x" class="numbers">{numbers}</span></td><td class="result">= 1</td>'
    )
    assert math.isclose(eval(line.substitution), eval(formula, values))
