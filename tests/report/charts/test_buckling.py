import numpy as np
import pytest

import sweep
from tests.report.runs import drawn, frame, heading, stored

# α and λ0 of EN 1999-1-1:2007: Tables 6.6 and 6.7, and 6.3.2.2.
CURVES = {
    "flexural, class A": (0.20, 0.10),
    "flexural, class B": (0.32, 0.0),
    "torsional, general": (0.35, 0.4),
    "torsional, radiating outstands": (0.20, 0.6),
    "lateral-torsional, classes 1 and 2": (0.10, 0.6),
    "lateral-torsional, classes 3 and 4": (0.20, 0.4),
}


def chi(slenderness, alpha, lambda_0):
    phi = 0.5 * (1 + alpha * (slenderness - lambda_0) + slenderness**2)
    return np.minimum(1, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))


@pytest.fixture(scope="module")
def figure():
    return sweep.chart(stored("channels"), "buckling")


def test_the_six_curves_are_those_of_the_standard(figure):
    lines = {line.get_label(): line.get_data() for line in drawn(figure.axes[0], "curve")}
    assert list(lines) == list(CURVES)
    for name, (x, y) in lines.items():
        assert y == pytest.approx(chi(x, *CURVES[name]))
    assert len(drawn(figure.axes[0], "euler")) == 1


def test_many_members_are_shown_by_a_sample_of_real_rows_on_both_flexural_curves(figure):
    rows, members = frame("channels"), {line.get_label(): line for line in drawn(figure.axes[0], "members")}
    assert list(members) == ["y", "z", "T", "LT"]
    for mode, line in members.items():
        real = set(zip(rows[f"lambda_{mode}"], rows[f"chi_{mode}"], strict=True))
        assert set(map(tuple, line.get_xydata())) <= real
        assert len(line.get_xdata()) < 100
    x, y = members["z"].get_data()
    assert np.isclose(y, chi(x, 0.20, 0.10)).sum() > 5 < np.isclose(y, chi(x, 0.32, 0.0)).sum()
    assert f"{len(rows):,} members" in heading(figure)


def test_a_few_members_are_all_shown():
    at = {"h": 160, "b": 100, "t": 5, "alloy": "6082-T6"}
    (line,) = drawn(sweep.chart(stored("channels"), "buckling", modes="y", at=at).axes[0], "members")
    assert sorted(line.get_xdata()) == pytest.approx(sorted(frame("channels", **at).lambda_y))


def test_a_single_member_has_its_reduction_factors_written_beside_it():
    at = {"h": 160, "b": 100, "t": 5, "alloy": "6082-T6", "L": 2000}
    labels = drawn(sweep.chart(stored("channels"), "buckling", modes=["y", "T"], at=at).axes[0], "label")
    row = frame("channels", **at).iloc[0]
    assert [label.get_text()[-5:] for label in labels] == [f"{row.chi_y:.3f}", f"{row.chi_T:.3f}"]


def test_a_run_without_slenderness_has_it_computed():
    lines = drawn(sweep.chart(stored("dies"), "buckling", at={"die": "Z-9", "L": 1000}).axes[0], "members")
    member = sweep.evaluate("i", h=100, b=50, t=4, alloy="6082-T6", L=1000).iloc[0]
    assert [line.get_label() for line in lines] == ["y", "z", "T"]
    assert lines[1].get_xydata()[0] == pytest.approx([member.lambda_z, member.chi_z])
