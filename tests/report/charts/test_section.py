import pytest
from matplotlib.figure import Figure

import sweep
from tests.report.runs import drawn, frame, heading, stored


def size(figure):
    """The width and depth of the outline."""
    return tuple(drawn(figure.axes[0], "gross")[0].get_path().get_extents().size)


def test_at_picks_the_section_and_the_lengths_need_not_be_fixed():
    figure = sweep.chart(stored("dies"), "section", at={"die": "_A $1 and $2"})
    assert size(figure) == pytest.approx((60, 120))
    assert r"section _A \$1 and \$2" in heading(figure)


def test_a_row_number_picks_it_too_on_the_users_axes():
    row, own = frame("channels").iloc[500], Figure()
    assert sweep.chart(stored("channels"), "section", at={"row": row.row}, case="y", ax=own.subplots()) is own
    assert size(own) == pytest.approx((row.b, row.h))
    assert "bending about y" in own.axes[0].get_title("left")


def test_of_a_selection_it_is_the_best_of_the_group():
    best = frame("lightest", L=2000).sort_values(["mass", "row"]).iloc[0]
    assert size(sweep.chart(stored("lightest"), "section", at={"L": 2000})) == pytest.approx((best.b, best.h))


def test_an_impossible_row_gives_its_reason():
    with pytest.raises(sweep.InputError, match="no section to draw: flanges overlap"):
        sweep.chart(stored("gaps"), "section", at={"h": 100, "b": 80, "t": 60})


def test_a_section_without_a_material_states_its_edition(tmp_path):
    results = sweep.run(sweep.Study("tube", {"d": [50, 60], "t": 4}), tmp_path, report=False)
    figure = sweep.chart(results, "section", row=1)
    assert any("EN 1999-1-1:2007; no material" in text.get_text() for text in figure.texts)
