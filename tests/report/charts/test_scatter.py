import numpy as np
import pytest

import sweep
from sweep.report.charts import scatter
from tests.report.questions import answered
from tests.report.runs import drawn, frame, heading, legend, stored

pytestmark = pytest.mark.slow


def in_order(points):
    return np.array(sorted(map(tuple, points)))


def test_each_draw_of_a_sample_is_a_dot_shaded_by_its_number():
    figure = sweep.chart(stored("sample"), "scatter", x="mass", y="N_b_Rd", color="t")
    (dots,), rows = drawn(figure.axes[0], "dots"), frame("sample")
    expected = np.column_stack([rows["mass"], rows["N_b_Rd"] / 1e3])
    assert in_order(dots.get_offsets()) == pytest.approx(in_order(expected))
    assert len(np.unique(dots.get_facecolors(), axis=0)) > 100
    assert "4,096 rows" in heading(figure)


def test_no_input_needs_fixing_and_labels_get_a_key_and_panels():
    figure = sweep.chart(stored("channels"), "scatter", x="mass", y="N_b_Rd", color="alloy", panel="t")
    counts = [len(dots.get_xdata()) for ax in figure.axes for dots in drawn(ax, "dots")]
    assert counts == [3 * 4 * 16] * 4
    assert legend(figure) == ["alloy", "6082-T6", "6060-T5"]


def test_a_crowd_is_thinned_and_rows_without_a_value_are_counted(monkeypatch):
    monkeypatch.setattr(scatter, "MOST_DOTS", 50)
    figure = sweep.chart(stored("gaps"), "scatter", x="L", y="N_b_Rd")
    assert len(drawn(figure.axes[0], "dots")[0].get_xdata()) == 50
    assert "50 of them" in heading(figure)
    assert f"{frame('gaps')['N_b_Rd'].isna().sum()} more have no value" in heading(figure)


def test_a_selection_shows_the_candidates_that_pass_every_case_and_rings_the_winner():
    (ax,) = sweep.chart(answered("truss"), "scatter", x="d", y="U", at={"member": "chord"}).axes
    assert sorted(drawn(ax, "dots")[0].get_xdata()) == [80, 100]
    assert drawn(ax, "selected")[0].get_xdata().tolist() == [80]
