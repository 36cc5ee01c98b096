import numpy as np
import pytest

import sweep
from tests.report.runs import SECTION, drawn, stored


@pytest.mark.slow
@pytest.mark.parametrize("Mz_Ed", [0, 3e5])
def test_every_point_of_an_envelope_has_an_interaction_sum_of_one(Mz_Ed):
    (ax,) = sweep.chart(stored("beam_columns"), "interaction", at={"Mz_Ed": Mz_Ed}).axes
    for line, L in zip(drawn(ax, "curve"), [1000, 2000, 3000], strict=True):
        M, N = line.get_data()
        sums = sweep.evaluate("i", **SECTION, L=L, N_Ed=N * 1e3, My_Ed=M * 1e6, Mz_Ed=Mz_Ed).U
        assert sums.to_numpy() == pytest.approx(1, abs=1e-6)
        assert (N[0], M[-1]) == (0, 0)
    assert drawn(ax, "design")[0].get_xydata().tolist() == [[2, 20], [2, 60], [4, 20], [4, 60]]


def test_an_envelope_ends_at_the_resistances_to_each_action_alone():
    (ax,) = sweep.chart(stored("beam_columns"), "interaction", at={"Mz_Ed": 0, "L": "2 m"}).axes
    M, N = drawn(ax, "curve")[0].get_data()
    alone = sweep.evaluate("i", **SECTION, L=2000, columns=["N_b_Rd", "M_b_Rd"]).iloc[0]
    assert (M[0], N[-1]) == pytest.approx((alone.M_b_Rd / 1e6, alone.N_b_Rd / 1e3))


def test_a_moment_that_changes_the_envelope_has_to_be_fixed():
    with pytest.raises(sweep.InputError, match="Mz_Ed is neither plotted nor fixed"):
        sweep.chart(stored("beam_columns"), "interaction")


def test_tension_and_a_negative_moment_bring_their_quadrants(tmp_path):
    member = {"h": 120, "b_top": 80, "b_bottom": 50, "t": 5, "alloy": "6082-T6", "L": 1500}
    results = sweep.run(
        sweep.Study("mono_i", member | {"N_Ed": -30e3, "Mz_Ed": -1e6}), tmp_path, report=False
    )
    (ax,) = sweep.chart(results, "interaction").axes
    M, N = drawn(ax, "curve")[0].get_data()
    assert np.nanmax(M) == 0
    assert np.nanmin(N) == pytest.approx(-sweep.evaluate("mono_i", **member).N_t_Rd[0] / 1e3)
    assert drawn(ax, "design")[0].get_xydata().tolist() == [[-1, -30]]


def test_a_section_that_the_rules_do_not_cover_gets_the_reason_and_no_envelope(tmp_path):
    study = sweep.Study("angle", {"h": 200, "b": 160, "t": 40, "alloy": "6060-T5", "L": 1500})
    with pytest.raises(sweep.InputError, match="there is no envelope: wall is thicker"):
        sweep.chart(sweep.run(study, tmp_path, report=False), "interaction")


def test_of_the_several_best_of_a_selection_the_very_best_is_drawn():
    (line,) = drawn(sweep.chart(stored("lightest"), "interaction", at={"L": 2000}).axes[0], "curve")
    best = stored("lightest").to_pandas(where="L == 2 m").sort_values(["mass", "row"]).iloc[0]
    assert max(line.get_ydata()) == pytest.approx(best.N_b_Rd / 1e3)
