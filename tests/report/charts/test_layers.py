"""Several runs on one pair of axes."""

import pytest
from matplotlib.figure import Figure

import sweep
from sweep import InputError
from tests.report.runs import ALLOYS, drawn, heading, legend, stored

pytestmark = pytest.mark.slow


def channels(ax, alloy, **keys):
    at = {"h": 120, "t": 5, "alloy": alloy} | keys.pop("at", {})
    return sweep.chart(stored("channels"), **{"x": "L", "y": "N_b_Rd", "at": at, "ax": ax} | keys)


def keyed(ax):
    return [text.get_text() for text in ax.get_legend().get_texts() if text.get_text()]


@pytest.fixture
def ax():
    return Figure(figsize=(8, 5)).subplots()


def test_two_families_share_no_colour_and_have_one_heading_and_one_key(ax):
    for alloy in reversed(ALLOYS):
        channels(ax, alloy, color="b")
    lines = drawn(ax, "curve")
    assert len({line.get_color() for line in lines}) == len(lines) == 8
    assert [words.split("\n")[0] for words in keyed(ax) if "\n" in words] == ALLOYS[::-1]
    assert keyed(ax).count("governing mode") == 1
    small_print = [text.get_text() for text in drawn(ax, "heading")]
    assert len({text.xyann for text in drawn(ax, "heading")}) == len(small_print)
    assert "".join(small_print).count("EN 1999") == 1
    assert not any(alloy in "".join(small_print) for alloy in ALLOYS)
    assert ax.get_ylim()[1] > max(line.get_ydata().max() for line in lines)


def test_single_lines_are_named_as_asked_or_by_their_result(ax):
    channels(ax, ALLOYS[0], at={"b": 60}, y="N_b_y_Rd")
    channels(ax, ALLOYS[0], at={"b": 60}, y="N_b_z_Rd", name="weak axis")
    assert "y" in keyed(ax)[0]
    assert keyed(ax)[1] == "weak axis"
    assert ax.get_ylabel().count("N_") == 2


def test_runs_by_name_make_a_figure_of_their_own():
    runs = {"dies": stored("dies"), "channels": stored("channels")}
    figure = sweep.chart(runs, "scatter", x="mass", y="N_b_Rd")
    assert legend(figure) == ["dies", "channels"]
    assert heading(figure).startswith("Buckling resistance against mass")
    assert not drawn(figure.axes[0], "heading")
    with pytest.raises(InputError, match="shows one run"):
        sweep.chart(runs, "buckling")


def test_the_second_run_takes_the_unit_and_the_labels_of_the_first(ax, tmp_path):
    def run(name, arm, dies):
        given = {"t": 3, "alloy": ALLOYS[0], "L": 1000, "arm": arm, "My_Ed": "1 kN * arm"}
        return sweep.run(sweep.Study("tube", given, cases=dies), tmp_path / name, report=False)

    first = run("a", ["1 m", "2 m"], {"die": ["A", "B"], "d": [60, 70]})
    second = run("b", ["100 cm", "300 cm"], {"die": ["C", "A"], "d": [80, 60]})
    sweep.chart([first, second], x="arm", y="U", at={"die": "A"}, ax=ax)
    assert drawn(ax, "curve")[1].get_xdata().tolist() == [1, 3]
    ax.clear()
    sweep.chart([first, second], x="die", y="U", at={"arm": "1 m"}, ax=ax)
    assert [text.get_text() for text in ax.get_xticklabels()] == ["A", "B", "C"]
    assert drawn(ax, "curve")[1].get_xdata().tolist() == [2, 0]


def test_another_quantity_is_refused_until_the_axes_are_cleared(ax):
    channels(ax, ALLOYS[0], color="b")
    with pytest.warns(sweep.InputWarning, match=r"shows N_b_Rd \[kN\] already"):
        channels(ax, ALLOYS[0], color="b", y="chi_z")
    ax.clear()
    channels(ax, ALLOYS[0], color="b", y="chi_z")
    assert keyed(ax)[1:] == ["40", "60", "80", "100"]
