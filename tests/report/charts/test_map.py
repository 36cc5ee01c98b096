import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

import sweep
from tests.report.runs import ALLOYS, LENGTHS, drawn, frame, heading, legend, stored

AT = {"h": 120, "t": 3, "alloy": "6082-T6"}


def test_contours_run_where_the_stored_rows_have_their_level():
    figure = sweep.chart(stored("channels"), "map", x="L", y="b", z="N_b_Rd", levels=["20 kN", 50e3], at=AT)
    table = frame("channels", **AT).pivot(index="L", columns="b", values="N_b_Rd") / 1e3
    between = RegularGridInterpolator(
        (LENGTHS / 1e3, table.columns), table.to_numpy(), bounds_error=False, fill_value=None
    )
    (contours,) = drawn(figure.axes[0], "contours")
    assert list(contours.levels) == [20, 50]
    for level, pieces in zip(contours.levels, contours.allsegs, strict=True):
        assert between(np.concatenate(pieces)) == pytest.approx(level)


def test_regions_hold_the_mode_of_each_row():
    figure = sweep.chart(stored("channels"), "map", x="L", y="b", value="mode", at=AT)
    modes = frame("channels", **AT).astype({"mode": str}).pivot(index="b", columns="L", values="mode")
    words = {"y": "flexure about y", "z": "flexure about z", "T": "torsional (T, TF)"}
    named = np.array(legend(figure)[1:])[drawn(figure.axes[0], "map")[0].get_array().astype(int)]
    assert named.tolist() == modes.map(words.get).to_numpy().tolist()


def test_a_label_on_a_side_gives_cells_and_no_contours_between_them():
    at = {"h": 120, "t": 3, "L": 1000}
    ax = sweep.chart(stored("channels"), "map", x="b", y="alloy", z="N_b_Rd", at=at).axes[0]
    cells = drawn(ax, "map")[0].get_array()
    for line, alloy in zip(cells, ALLOYS, strict=True):
        assert line.tolist() == pytest.approx((frame("channels", alloy=alloy, **at).N_b_Rd / 1e3).tolist())
    assert [label.get_text() for label in ax.get_yticklabels()] == ALLOYS
    assert not drawn(ax, "contours")


def test_a_length_that_was_dropped_is_left_white_and_not_bridged():
    figure = sweep.chart(stored("gaps"), "map", x="L", y="b", z="N_b_Rd", at={"h": 100, "t": 5})
    bands = drawn(figure.axes[0], "map")[0].get_paths()
    assert not any(path.contains_point((0.9, 70)) for path in bands)
    assert any(path.contains_point((1.4, 70)) for path in bands)
    assert "white: no result" in heading(figure)


def test_a_log_side_cannot_hold_zero():
    with pytest.raises(sweep.InputError, match="log: Mz_Ed has values that are not above zero"):
        sweep.chart(
            stored("beam_columns"), "map", x="Mz_Ed", y="L", z="U", log="x", at={"N_Ed": 2e4, "My_Ed": 2e6}
        )


def test_a_sample_of_two_inputs_has_contours_too():
    figure = sweep.chart(stored("sample"), "map", x="d", y="t", z="mass", levels=[2])
    d, t = np.concatenate(drawn(figure.axes[0], "contours")[0].allsegs[0]).T
    assert np.pi * (d - t) * t * 2700e-6 == pytest.approx(2, rel=0.01)
