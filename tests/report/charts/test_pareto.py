import itertools

import numpy as np
import pytest

import sweep
from sweep.report.charts import pareto
from tests.report.runs import ALLOYS, drawn, frame, heading, stored


def front(less, more):
    """Every pair compared."""
    less, more = np.unique(np.column_stack([less, more]), axis=0).T
    beaten = ((less[:, None] >= less) & (more[:, None] <= more)).sum(axis=1) > 1
    return np.column_stack([less, more])[~beaten]


@pytest.mark.parametrize("most_held", [10, 10**6])
def test_the_front_is_unbeaten_and_the_density_counts_every_candidate(most_held, monkeypatch):
    monkeypatch.setattr(pareto, "_MOST_HELD", most_held)
    ax, rows = sweep.chart(stored("sample"), "pareto").axes[0], frame("sample")
    assert drawn(ax, "curve")[0].get_xydata() == pytest.approx(front(rows.mass, rows.N_b_Rd / 1e3))
    assert drawn(ax, "candidates")[0].get_array().sum() == len(rows)


def test_there_is_a_front_for_each_colour_and_panel():
    figure = sweep.chart(stored("channels"), "pareto", color="alloy", panel="L", at={"L": ["1 m", "3 m"]})
    for ax, L in zip(figure.axes, [1000, 3000], strict=True):
        for line, alloy in zip(drawn(ax, "curve"), ALLOYS, strict=True):
            rows = frame("channels", L=L, alloy=alloy)
            assert line.get_xydata() == pytest.approx(front(rows.mass, rows.N_b_Rd / 1e3))
        assert len(drawn(ax, "candidates")[0].get_xdata()) == len(frame("channels", L=L))


def test_a_resistance_is_maximised_on_whichever_axis_it_stands():
    figure = sweep.chart(stored("channels"), "pareto", x="N_b_Rd", y="mass", at={"L": 2000})
    rows = frame("channels", L=2000)
    assert drawn(figure.axes[0], "curve")[0].get_xydata()[:, ::-1] == pytest.approx(
        front(rows.mass, rows.N_b_Rd / 1e3)
    )


def test_the_candidates_that_a_selection_did_not_store_are_computed_again():
    figure = sweep.chart(stored("lightest"), "pareto", at={"L": "2 m"})
    h, b, t = np.array(list(itertools.product(range(40, 121, 10), range(40, 121, 10), [2, 3, 4]))).T
    rows = sweep.evaluate("rhs", h=h, b=b, t=t, alloy="6082-T6", L=2000).query("N_b_Rd >= 100e3")
    assert sorted(drawn(figure.axes[0], "candidates")[0].get_ydata()) == pytest.approx(
        sorted(rows.N_b_Rd / 1e3)
    )
    x, y = drawn(figure.axes[0], "curve")[0].get_data()
    assert (x[0], y[-1]) == pytest.approx((frame("lightest", L=2000).mass.min(), rows.N_b_Rd.max() / 1e3))
    assert f"{len(rows)} candidates" in heading(figure)


def test_every_point_of_a_short_front_is_labelled():
    ax = sweep.chart(stored("dies"), "pareto", label="h", at={"L": 1000}).axes[0]
    assert [label.get_text() for label in drawn(ax, "label")] == ["100", "120", "140", "160"]


def test_a_front_of_impossible_rows_gives_their_reason():
    with pytest.raises(sweep.InputError, match="no row has a value of N_b_Rd: flanges overlap"):
        sweep.chart(stored("gaps"), "pareto", at={"L": 2000, "h": 100, "t": 60})
