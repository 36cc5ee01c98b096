import itertools

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

import sweep
from sweep.report.charts.files import FORMATS, rendered
from tests.report.runs import ALLOYS, DIES, LENGTHS, drawn, frame, heading, legend, stored

AT = {"h": 120, "t": 3, "alloy": "6082-T6"}


def resistances(**keys):
    return sweep.chart(stored("channels"), **({"x": "L", "y": "N_b_Rd", "color": "b", "at": AT} | keys))


@pytest.fixture(scope="module")
def figure():
    return resistances()


def test_each_curve_holds_the_stored_rows_in_metres_and_kilonewtons(figure):
    (ax,) = figure.axes
    for line, b in zip(drawn(ax, "curve"), [40, 60, 80, 100], strict=True):
        assert line.get_xdata() == pytest.approx(LENGTHS / 1000)
        assert line.get_ydata() == pytest.approx(frame("channels", b=b, **AT).N_b_Rd / 1000)
    assert ax.get_xlabel().endswith("$L$ [m]")
    assert ax.get_ylabel().endswith("[kN]")


def test_the_heading_states_the_edition_the_material_and_the_fixed_inputs(figure):
    for words in ("Channels", "EN 1999-1-1:2007", "6082-T6", "$h$ = 120 mm", "$t$ = 3 mm", "= 1.1"):
        assert words in heading(figure)


def test_every_marker_lies_on_a_row_with_that_mode_and_every_mode_is_marked(figure):
    rows = frame("channels", **AT)
    assert rows["mode"].nunique() > 1
    for mode, of_mode in rows.groupby("mode", observed=True):
        marked = np.concatenate([line.get_xydata() for line in drawn(figure.axes[0], f"mark {mode}")])
        assert set(map(tuple, marked)) <= set(zip(of_mode.L / 1e3, of_mode.N_b_Rd / 1e3, strict=True))
        assert len(drawn(figure.axes[0], f"mark {mode}")) == of_mode.b.nunique()


def test_labels_stand_on_their_curves_and_no_text_overlaps_or_leaves_the_figure(figure):
    labels = drawn(figure.axes[0], "label")
    assert labels
    for label in labels:
        rows = frame("channels", b=float(label.get_text()), **AT)
        x, y = label.get_position()
        assert y == pytest.approx(np.interp(x, rows.L / 1e3, rows.N_b_Rd / 1e3), abs=2)
    parts = [*figure.texts, figure.legends[0]]
    boxes = [*(part.get_window_extent() for part in parts), figure.axes[0].get_tightbbox()]
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_a_tight_box_and_a_notebook_get_the_whole_figure(figure):
    assert figure.get_tightbbox().x1 * figure.dpi >= figure.legends[0].get_window_extent().x1 - 1
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_the_colours_of_numbers_keep_their_order_in_grey(figure):
    greys = [np.dot(to_rgb(line.get_color()), [0.3, 0.59, 0.11]) for line in drawn(figure.axes[0], "curve")]
    assert np.diff(greys).min() > 0.1


@pytest.mark.slow
def test_a_family_goes_by_colour_line_style_and_panel_on_log_axes():
    figure = resistances(style="alloy", panel="h", log="xy", at={"t": 5, "b": [40, 80]})
    for ax, h in zip(figure.axes, [80, 120, 160], strict=True):
        assert (ax.get_title(), ax.get_xscale(), ax.get_yscale()) == (f"$h$ = {h} mm", "log", "log")
        lines = drawn(ax, "curve")
        for line, (b, alloy) in zip(lines, itertools.product([40, 80], ALLOYS), strict=True):
            assert line.get_ydata() == pytest.approx(
                frame("channels", h=h, b=b, t=5, alloy=alloy).N_b_Rd / 1e3
            )
        assert [line.is_dashed() for line in lines] == [False, True, False, True]
        assert lines[0].get_color() == lines[1].get_color() != lines[2].get_color()


def test_chi_against_slenderness_runs_along_the_length_under_the_euler_curve():
    figure = resistances(x="lambda_z", y="chi_z", color="alloy", at={"h": 120, "b": 60, "t": 5})
    for line, alloy in zip(drawn(figure.axes[0], "curve"), ALLOYS, strict=True):
        rows = frame("channels", h=120, b=60, t=5, alloy=alloy)
        assert line.get_xydata() == pytest.approx(rows[["lambda_z", "chi_z"]].to_numpy())
    slenderness, chi = drawn(figure.axes[0], "euler")[0].get_data()
    assert chi == pytest.approx(np.minimum(1, 1 / np.maximum(slenderness, 1e-9) ** 2))
    assert "$L$ from 0.25 to 4 m" in heading(figure)


@pytest.mark.parametrize(("name", "bands"), [("U", [1]), ("load_factor", [])])
def test_only_an_interaction_sum_is_shaded_as_failing_above_one(name, bands):
    ax = sweep.chart(stored("beam_columns"), x="L", y=name, at={"N_Ed": 2e4, "My_Ed": 2e6, "Mz_Ed": 0}).axes[
        0
    ]
    assert ax.get_ylim()[0] < 1 < ax.get_ylim()[1]
    assert [band.get_y() for band in drawn(ax, "limit")] == bands


def test_rows_that_were_dropped_leave_a_gap_in_the_curve():
    (line,) = drawn(
        sweep.chart(stored("gaps"), x="L", y="N_b_Rd", at={"h": 100, "b": 60, "t": 5}).axes[0], "curve"
    )
    assert np.isnan(line.get_ydata()).tolist() == (LENGTHS == 1000).tolist()


def test_a_slice_of_impossible_rows_gives_their_reason():
    with pytest.raises(sweep.InputError, match="no row has a value of N_b_Rd: flanges overlap"):
        sweep.chart(stored("gaps"), x="L", y="N_b_Rd", at={"h": 100, "b": 80, "t": 60})


def test_listed_dies_are_points_with_no_line_to_zigzag_between_them():
    (line,) = drawn(sweep.chart(stored("dies"), x="mass", y="N_b_Rd", at={"L": "2 m"}).axes[0], "curve")
    assert line.get_linestyle() == "None"
    assert line.get_xdata() == pytest.approx(frame("dies", L=2000).mass)


@pytest.mark.slow
def test_dollars_and_underscores_in_titles_and_labels_stay_text_in_every_format():
    figure = sweep.chart(stored("dies"), x="L", y="N_b_Rd", color="die")
    assert legend(figure)[:5] == ["die", *(die.replace("$", r"\$") for die in DIES["die"])]
    assert heading(figure).startswith(r"Dies at \$5 & <i>\$6_^{")
    assert [rendered(figure, each)[:4] for each in FORMATS] == [b"\x89PNG", b"<?xm", b"%PDF"]


def test_a_selection_shows_the_best_of_each_group():
    figure = sweep.chart(stored("lightest"), x="L", y="mass", label=["h", "b"])
    (line,) = drawn(figure.axes[0], "curve")
    assert line.get_ydata() == pytest.approx(frame("lightest").groupby("L").mass.min())
    best = frame("lightest").sort_values(["mass", "row"]).iloc[0]
    assert drawn(figure.axes[0], "label")[0].get_text() == f"{best.h:g}×{best.b:g}"


def test_a_range_too_fine_to_see_is_read_in_part_with_its_ends(tmp_path):
    lengths = {"from": 500, "to": 5000, "count": 50_001}
    study = sweep.Study("tube", {"d": 80, "t": 4, "alloy": "6082-T6", "L": lengths}, columns=["N_b_Rd"])
    sweep.run(study, tmp_path, report=False)
    x, y = drawn(sweep.chart(tmp_path, x="L", y="N_b_Rd").axes[0], "curve")[0].get_data()
    assert (len(x), x[0], x[-1]) == (2000, 0.5, 5.0)
    assert y == pytest.approx(sweep.evaluate("tube", d=80, t=4, alloy="6082-T6", L=x * 1e3).N_b_Rd / 1e3)


def test_it_draws_on_the_users_axes_and_leaves_their_settings_and_other_axes_alone():
    with matplotlib.rc_context({"lines.linewidth": 7, "font.size": 14}):
        before, own = dict(matplotlib.rcParams.copy()), Figure(figsize=(11, 4))
        left, right = own.subplots(1, 2)
        assert resistances(ax=right) is own
        resistances()
        assert dict(matplotlib.rcParams.copy()) == before
    assert (len(left.lines), len(drawn(right, "curve")), tuple(own.get_size_inches())) == (0, 4, (11, 4))
    assert not own.texts
    with pytest.raises(sweep.InputError, match="one ax cannot hold 3 panels"):
        resistances(ax=left, panel="h", at={"t": 3, "alloy": "6082-T6"})


def test_only_the_columns_and_rows_that_are_shown_are_read(monkeypatch):
    results, seen = stored("channels"), []
    whole = results.batches

    def watched(*arguments, **options):
        seen.extend(whole(*arguments, **options))
        return iter(seen)

    monkeypatch.setattr(results, "batches", watched)
    resistances()
    assert set(seen[0].schema.names) == {"row", "L", "N_b_Rd", "mode", "b", *AT}
    assert sum(batch.num_rows for batch in seen) == 4 * len(LENGTHS)


def test_a_result_that_was_not_stored_is_computed_for_the_stored_rows():
    lines = drawn(sweep.chart(stored("dies"), x="L", y="Ncr_z", color="die").axes[0], "curve")
    h, b, t = (np.array(DIES[name])[:, None] for name in "hbt")
    euler = np.pi**2 * 70_000 * (2 * t * b**3 + (h - 2 * t) * t**3) / 12 / LENGTHS**2
    assert np.array([line.get_ydata() for line in lines]) == pytest.approx(euler / 1e3)


def test_a_result_for_which_the_study_lacks_an_input_is_refused():
    with pytest.raises(sweep.InputError, match=r"^chart: .*hat"):
        sweep.chart(stored("dies"), x="L", y="sigma_x", color="die")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "scales"),
    [
        ({"logx": True}, ("log", "linear")),
        ({"logx": False, "yscale": "log"}, ("linear", "log")),
        ({"log": "x", "log_y": True, "xscale": "linear"}, ("log", "log")),
    ],
)
def test_logarithmic_axes_may_be_asked_for_one_at_a_time(keys, scales):
    ax = sweep.chart(stored("dies"), x="L", y="N_b_Rd", line_style="die", **keys).axes[0]
    assert (ax.get_xscale(), ax.get_yscale()) == scales


def test_the_scattered_winners_of_a_selection_get_their_own_unstored_results(tmp_path):
    sizes = {"d": range(40, 200, 2), "t": np.arange(2, 6, 0.125), "alloy": "6082-T6", "L": LENGTHS}
    aim = {"where": "t >= 2 + L / 1100 and d >= 40 + L / 40", "select": {"minimize": "mass", "by": "L"}}
    results = sweep.run(sweep.Study("tube", sizes, **aim), tmp_path, report=False)
    (line,) = drawn(sweep.chart(results, x="L", y="A").axes[0], "curve")
    rows = results.to_pandas().sort_values("L")
    assert line.get_ydata() == pytest.approx(np.pi * (rows.d - rows.t) * rows.t, rel=1e-3)


def test_a_sample_says_that_its_inputs_cannot_be_fixed_one_by_one():
    with pytest.raises(sweep.InputError, match="d, t are drawn together, so show all of them or none"):
        sweep.chart(stored("sample"), x="d", y="N_b_Rd")
