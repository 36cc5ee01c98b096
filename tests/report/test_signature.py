"""The signature chart, and what the check and the sheet say of the strips."""

import json

import numpy as np
import pytest
from matplotlib.figure import Figure

import sweep
from sweep.compute.member import explain
from sweep.report.member.files import signature_bytes
from sweep.report.member.terminal import member_json, member_lines
from sweep.report.sheet import notation
from sweep.report.sheet.chapters import work_through

pytestmark = pytest.mark.slow

LIPPED = {"h": 100, "b": 70, "t": 2.5, "alloy": "6082-T6"}
HAT = {"h": 120, "b": 60, "c": 10, "tw": 2, "tf": 3.5, "L": 700, "alloy": "6082-T6"}


@pytest.fixture(scope="module")
def lips(tmp_path_factory):
    inputs = LIPPED | {"c": [15, 22], "L": [1000, 2000], "half_wave": np.geomspace(30, 3000, 60).tolist()}
    study = sweep.Study("lipped_channel", inputs, columns=["sigma_cr_N"])
    return sweep.run(study, tmp_path_factory.mktemp("lips"), report=False)


def lines(ax, gid):
    return [line for line in ax.get_lines() if line.get_gid() == gid]


def test_the_chart_draws_the_stored_curves_and_marks_their_minima(lips):
    (ax,) = sweep.chart(lips, "signature", color="c").axes
    stored = lips.to_pandas().query("L == 1000")
    for curve, (_, rows) in zip(lines(ax, "curve"), stored.groupby("c"), strict=True):
        waves, stresses = curve.get_xydata().T
        np.testing.assert_allclose(stresses, rows.sort_values("half_wave").sigma_cr_N, rtol=1e-3)
        dips = np.flatnonzero((stresses[1:-1] < stresses[:-2]) & (stresses[1:-1] < stresses[2:])) + 1
        marks = [mark for mark in lines(ax, "mode") if mark.get_color() == curve.get_color()]
        assert [mark.get_label() for mark in marks] == ["local", "distortional"]
        assert [mark.get_ydata()[0] for mark in marks] == pytest.approx(stresses[dips], rel=0.02)
        assert [mark.get_xdata()[0] for mark in marks] == pytest.approx(waves[dips], rel=0.15)
    assert len(ax.child_axes) == 4


def test_the_chart_takes_a_bending_and_the_users_axes(lips):
    own = Figure()
    assert sweep.chart(lips, "signature", y="sigma_cr_z", at={"c": 15}, ax=own.subplots()) is own
    assert any("bending about z" in text.get_text() for text in own.axes[0].texts)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "c is neither plotted"),
        ({"x": "c"}, "x is half_wave"),
        ({"y": "mass"}, "y is the critical stress"),
    ],
)
def test_a_chart_that_cannot_be_drawn_names_the_cause(lips, keys, cause):
    with pytest.raises(sweep.InputError, match=cause):
        sweep.chart(lips, "signature", **keys)


def test_the_check_says_by_how_much_the_strips_govern(tmp_path):
    member, alone = explain("hat", **HAT), explain("hat", options={"strips": "never"}, **HAT)
    loss = 100 * (1 - member.results["N_b_Rd"] / alone.results["N_b_Rd"])
    text = "\n".join(member_lines(member))
    assert f"govern N_b_Rd: {loss:.0f} % lower" in text
    assert "compression: local" in text
    assert json.loads(member_json(member))["by_rules_alone"]["N_b_Rd"] == alone.results["N_b_Rd"]
    assert "Strips" not in "\n".join(member_lines(alone))
    assert signature_bytes(member, "y", tmp_path / "curve.png").startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("shape", "inputs", "names"),
    [
        ("hat", HAT | {"N_Ed": 1e4, "My_Ed": -1e6}, {"N_d_Rd", "My_d_Rd", "m_y"}),
        ("lipped_channel", LIPPED | {"c": 20, "t": 5, "My_Ed": 1e6}, {"My_d_Rd", "r_d"}),
        ("channel", LIPPED | {"L": 900, "ky": 0.6, "kz": 0.6, "kw": 0.5}, {"m_z"}),
    ],
)
def test_the_sheets_formulas_give_the_kernels_results(shape, inputs, names):
    calc = work_through(explain(shape, **inputs))
    formulas = [formula for formula in calc.formulas if formula.name in names]
    assert {formula.name for formula in formulas} == names
    for formula in formulas:
        assert notation.evaluate(formula.text, formula.values) == pytest.approx(formula.result)


def test_the_sheet_shows_the_curve_and_says_whether_the_strips_govern():
    plain = sweep.sheet("i", h=200, b=100, tw=6, tf=9, alloy="6082-T6", L=3000)
    assert "The finite strips change no resistance" in plain
    assert "Signature curve in compression" in plain
    assert "The finite strips govern" in sweep.sheet("hat", **HAT)


def test_the_bundled_study_has_one_lip_at_which_distortion_stops_governing(tmp_path):
    governs = sweep.run("lip-size", tmp_path, report=False).to_pandas().sort_values("c").distortion_governs
    assert governs.iloc[0]
    assert np.count_nonzero(np.diff(governs.astype(int))) == 1
