"""The five examples of TALAT Lecture 2301, against the figures in studies/published/."""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import sweep
from sweep.compute.member import explain_row
from sweep.registry import RESULTS
from sweep.report.display import display_unit
from sweep.study.bundled import bundled_studies
from sweep.verification.examples import buckled_with, read_examples, verify

EXAMPLES = {example.number: example for example in read_examples()}
FIGURES = [
    pytest.param(number, figure, id=f"{number}-{index}-{figure.label or figure.name}")
    for number, example in EXAMPLES.items()
    for index, group in enumerate(example.groups)
    for figure in group.figures
]


@cache
def outcomes(number):
    return verify(EXAMPLES[number])


def main_figures(number):
    return {figure.name: figure for figure in EXAMPLES[number].groups[0].figures}


def computed(number, figure):
    (value,) = (outcome.computed for outcome in outcomes(number) if outcome.figure is figure)
    return value


def published_member(number):
    example = EXAMPLES[number]
    return explain_row(example.member(example.groups[0]), 0)


def test_each_example_is_a_bundled_study_with_its_own_tolerance():
    tolerances = {number: float(example.tolerance) for number, example in EXAMPLES.items()}
    assert tolerances == {"4.4": 0.003, "5.2": 0.003, "5.3": 0.003, "9.3": 0.015, "10.1": 0.003}
    studies = {name for name in bundled_studies() if name.startswith("talat")}
    assert studies == {example.study for example in EXAMPLES.values()}


@pytest.mark.parametrize(("number", "figure"), FIGURES)
def test_the_computed_figure_is_the_published_one(number, figure):
    if figure.is_upper_bound:
        assert computed(number, figure) < float(figure.published)
    else:
        tolerance = float(EXAMPLES[number].tolerance)
        assert computed(number, figure) == approx(float(figure.published), rel=tolerance)


@pytest.mark.filterwarnings("error::sweep.InputWarning")
@pytest.mark.parametrize("number", EXAMPLES)
def test_the_stored_study_sweeps_around_the_published_point_and_gives_its_values(number, tmp_path):
    example = EXAMPLES[number]
    table = sweep.run(example.open_study(), tmp_path / "out", report=False).to_pandas()
    assert (table.status == "ok").all()
    for name, value in example.at.items():
        assert table[name].min() < value < table[name].max()
    at_point = np.all([np.isclose(table[name], float(value)) for name, value in example.at.items()], axis=0)
    (row,) = table[at_point].to_dict("records")
    published = {name: float(f.published) for name, f in main_figures(number).items() if name in RESULTS}
    assert {name: row[name] for name in published} == approx(published, rel=float(example.tolerance))


def test_5_3_is_governed_by_the_mode_that_the_sheet_omits():
    results = published_member("5.3").results
    assert results["mode"] == "y"
    assert results["N_b_Rd"] == results["N_b_y_Rd"]


def test_5_3_has_its_printed_row_when_the_kernels_are_given_the_sheets_sectorial_moment():
    """Every input is the sheet's, so that only the buckling kernels are on trial."""
    sheet = {name: float(figure.published) for name, figure in main_figures("5.3").items()}
    A, z_gc = sheet["A"], sheet["z_gc"]
    given = {"A": A, "A_haz": A, "Iw": 7.875e8, "zs_p": sheet["z_sc"] - z_gc}
    given |= {"Iy_p": sheet["Iy"], "Iz_p": sheet["Iz"], "It": sheet["It"]}
    given |= {"top_p": 80 - z_gc, "bottom_p": 80 / 2**0.5 + z_gc}
    found = buckled_with(published_member("5.3"), given)
    printed = {name: float(f.printed) for name, f in main_figures("5.3").items() if f.printed}
    assert found["N_b_T_Rd"] == approx(printed.pop("N_b_T_Rd"), abs=10)
    assert {name: float(f"{found[name]:.3g}") for name in printed} == printed


def test_4_4_settles_in_its_third_pass():
    assert len(published_member("4.4").cases["y"].passes) == 3


def test_9_3_has_the_load_factor_that_its_published_resistances_imply():
    sheet = {name: float(figure.published) for name, figure in main_figures("9.3").items()}
    factor = published_member("9.3").results["load_factor"]
    axial, bending = 24.8e3 / sheet["N_b_z_Rd"], 7.44e6 / (sheet["chi_LT"] * sheet["My_Rd"])
    assert (factor * axial) ** 0.8 + factor * bending == approx(1, rel=0.015)


@pytest.mark.filterwarnings("ignore::sweep.InputWarning")
def test_10_1_keeps_its_long_span_figures_where_cosh_would_overflow():
    example = EXAMPLES["10.1"]
    endless = example.groups[-1]._replace(at={"L": 10**8})
    assert [outcome.passes for outcome in verify(example._replace(groups=[endless]))] == [True, True]


def test_the_validation_page_quotes_the_data_and_the_product():
    page = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| (\d+\.\d) \| `(\w+)`[^|]*\| (\S+) \| (\S+) \|", page)
    assert {number for number, *_ in rows} == set(EXAMPLES)
    for number, name, published, found in rows:
        figure = main_figures(number)[name]
        size = display_unit(figure.column).size
        assert float(published) * size == approx(float(figure.published), rel=1e-12), (number, name)
        assert float(found) * size == approx(computed(number, figure), rel=1e-3), (number, name)
    assert f"all {len(FIGURES)} figures" in page
