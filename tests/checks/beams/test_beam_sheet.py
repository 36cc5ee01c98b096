"""The chapters of beams on the calculation sheet, and what the command says of a beam."""

import pytest

import sweep
from sweep.codes.supports import SUPPORTS
from sweep.compute.member import explain
from sweep.report.sheet import notation
from sweep.report.sheet.chapters import work_through

GIRDER = {"h": 200, "b": 100, "tw": 3, "tf": 8, "L": 1500}
LOADS = {
    "q_Ed": 30,
    "F_Ed": 1e4,
    "q_ser": 12,
    "F_ser": 5e3,
    "self_weight": 1.35,
    "w_limit": "L/200",
    "zg": 100,
}
MEMBERS = [
    *(("i", GIRDER | LOADS | {"support": support}) for support in SUPPORTS),
    ("i", GIRDER | {"q_Ed": -30, "F_Ed": 1e4, "q_ser": -3, "T_Ed": -5e4, "N_Ed": 1e4, "L_LT": 500}),
    ("i", GIRDER | {"q_Ed": -3, "My_Ed": 1e6, "Vz_Ed": -4e4, "Vy_Ed": 1e4}),
    ("i", GIRDER | {"self_weight": 1.35, "My_Ed": 1e6, "Vz_Ed": 4e3}),
    ("tee", {"h": 80, "b": 80, "t": 3, "L": 1500, "Mz_Ed": 1e5, "psi": -1}),
    ("i", GIRDER | {"q_Ed": -3, "zg": 100, "C1": 1.13, "C2": 0.46}),
    ("zed", {"h": 150, "b": 60, "t": 3, "L": 1000, "support": "cantilever", "q_Ed": 2, "F_ser": 1e3}),
    ("hat", {"h": 100, "b": 80, "c": 40, "t": 3, "L": 800, "q_Ed": 3, "cross_weld": True}),
    ("hat", {"h": 100, "b": 80, "c": 40, "t": 3, "L": 2000, "F_Ed": 3e3, "support": "fixed"}),
    ("hat", {"h": 100, "b": 80, "c": 0, "t": 3, "L": 2000, "q_Ed": 1}),
    ("rhs", {"h": 100, "b": 80, "t": 4, "L": 300, "My_Ed": 6e6, "psi": -1, "x_weld": 30}),
    ("rhs", {"h": 100, "b": 80, "t": 4, "My_Ed": 3e6, "Vz_Ed": 4e4, "T_Ed": 1e6}),
    ("tube", {"d": 100, "t": 2, "T_Ed": 1e6}),
]


@pytest.mark.slow
@pytest.mark.parametrize(("shape", "inputs"), MEMBERS)
def test_every_formula_gives_the_kernels_result_and_every_utilisation_is_shown(shape, inputs):
    member = explain(shape, alloy="6082-T6", **inputs)
    calc = work_through(member)
    for line in calc.formulas:
        assert notation.evaluate(line.text, line.values) == pytest.approx(line.result, rel=1e-6), line.name
    shown = {item.name for chapter in calc.chapters for item in chapter.items if item.kind == "line"}
    assert {"U_shear", "U_MV", "U_deflection", "U_flange", "w_max"} & member.results.keys() <= shown


@pytest.mark.slow
def test_the_sheet_draws_the_diagrams_and_lists_what_is_left():
    page = sweep.sheet("i", **GIRDER, **LOADS, alloy="6082-T6", support="two_span")
    assert page.count('alt="The design loads.') == page.count('alt="The loads in service.') == 1
    left = page.partition("<h3>Not checked</h3>")[2]
    assert "Web bearing" in left
    assert "one span alone" in left
    assert "Shear and torsion" not in left


@pytest.mark.slow
def test_the_sheet_of_a_flat_bar_on_its_side_which_has_no_signature_curve():
    bar = sweep.Section(path=[[0, 0], [40, 0, 5], [120, 0, 6.5], [160, 0, 5]])
    page = sweep.sheet(bar, alloy="6082-T6", L=1000, F_Ed=-2000, options={"strips": "always"})
    assert "The member fails" in page  # 500 Nm, against a plastic moment of 318 Nm
