"""Charts of studies that ask a question."""

import pytest

import sweep
from sweep import InputWarning
from tests.report.questions import BOX, answered, sag, span_at_limit
from tests.report.runs import drawn, heading, legend

pytestmark = pytest.mark.slow


def test_a_solved_span_is_drawn_with_what_governs_and_where_the_search_did_not_end():
    figure = sweep.chart(answered("spans"), x="spacing", y="L", color="wind")
    (ax,) = figure.axes
    line = drawn(ax, "curve")[1]
    assert line.get_xydata().ravel() == pytest.approx([1, span_at_limit(1.5), 2, span_at_limit(3)], rel=2e-3)
    assert ax.get_xlabel() == "spacing [m]"
    assert {"wind [kPa]", "0.05", "deflection", "end of the range, 5 m"} <= set(legend(figure))
    assert drawn(ax, "flag")[0].get_ydata().tolist() == [5, 5]
    assert "no solution at 2 points" in heading(figure)


@pytest.mark.parametrize("keys", [{"kind": "map", "y": "wind", "z": "L"}, {"kind": "scatter", "y": "L"}])
def test_the_end_of_the_range_is_not_passed_off_as_a_limit(keys):
    assert "5 m is the end of the range" in heading(sweep.chart(answered("spans"), x="spacing", **keys))


def test_a_curve_is_that_of_the_case_that_is_worst_for_its_value():
    figure = sweep.chart(answered("crossed"), x="L", y="w_max")
    expected = [sag(2.0, span) for span in (1000, 2000, 3000)]
    assert drawn(figure.axes[0], "curve")[0].get_ydata() == pytest.approx(expected, rel=1e-4)
    assert "the worst case" in heading(figure)


def test_a_derived_value_has_its_own_title_and_unit():
    with pytest.warns(InputWarning, match="may be worse in another case"):
        figure = sweep.chart(answered("crossed"), x="L", y="sag")
    assert figure.axes[0].get_ylabel() == "Sag [cm]"
    assert heading(figure).startswith("Sag against span")
    assert drawn(figure.axes[0], "curve")[0].get_ydata()[0] == pytest.approx(sag(0.5, 1000) / 10, rel=1e-4)


def test_without_actions_the_stored_first_case_is_never_shown_silently():
    results = answered("no actions")
    longest = sweep.evaluate("rhs", **BOX, L=[1000, 2000, 3000], kz=1.0, columns=["N_b_Rd"])["N_b_Rd"] / 1e3
    (line,) = drawn(sweep.chart(results, x="L", y="N_b_Rd").axes[0], "curve")
    assert line.get_ydata() == pytest.approx(longest.to_numpy())
    with pytest.warns(InputWarning, match="the first is shown"):
        assert "the first" in heading(sweep.chart(results, "scatter", x="L", y="N_b_Rd"))


def test_a_selection_names_the_member_for_which_nothing_passes():
    figure = sweep.chart(answered("truss"), x="member", y="U", color="name")
    assert "nothing passes for member = mast" in heading(figure)
    assert drawn(figure.axes[0], "limit")


def test_a_selection_without_worst_of_says_so_on_its_chart():
    with pytest.warns(InputWarning, match="easiest case"):
        assert "UNSAFE" in heading(sweep.chart(answered("unsafe"), x="member", y="U"))


def test_an_optimum_has_its_dimension_on_an_axis_and_its_section():
    results = answered("optimum")
    (line,) = drawn(sweep.chart(results, x="L", y="d").axes[0], "curve")
    diameters = results.to_pandas().sort_values("L")["d"].tolist()
    assert line.get_ydata().tolist() == diameters
    assert f"d = {diameters[1]:g}" in heading(sweep.chart(results, "section", at={"L": "3 m"}))
    for kind in ("section", "signature"):  # each length has a section of its own
        with pytest.raises(sweep.InputError, match="L is neither plotted nor fixed"):
            sweep.chart(results, kind)


def test_an_envelope_holds_the_shear_and_the_service_load_and_refuses_design_loads(tmp_path):
    given = BOX | {"L": 2000, "Vz_Ed": "30 kN", "q_ser": 3.0, "w_limit": "L / 200"}
    results = sweep.run(sweep.Study("rhs", given | {"N_Ed": 1e4, "My_Ed": 1e6}), tmp_path, report=False)
    moment, force = drawn(sweep.chart(results, "interaction").axes[0], "curve")[0].get_xydata().T
    on_it = sweep.evaluate("rhs", **given, My_Ed=moment * 1e6, N_Ed=force * 1e3, columns=["U"])
    assert on_it["U"].to_numpy() == pytest.approx(1, abs=2e-3)
    with pytest.raises(sweep.InputError, match="give My_Ed in the place of q_Ed"):
        sweep.chart(answered("crossed"), "interaction")
