import json
import math
from functools import partial

import pytest

from tests.cli.calling import exit_code, outcome
from tests.report.runs import stored

COLUMN = ["i", "h=200", "b=100", "tw=6", "tf=9", "alloy=6082-T6", "L=3m"]
EULER = math.pi**2 * 70_000 * (2 * 9 * 100**3 + 182 * 6**3) / 12 / 3000**2


@pytest.fixture
def sweep(capsys):
    return partial(outcome, capsys)


def as_json(sweep, *arguments):
    code, out, _ = sweep("check", *arguments, "--json")
    assert code == 0
    return json.loads(out, parse_constant=pytest.fail)


def test_a_column_is_printed_in_kilonewtons_with_its_governing_check(sweep):
    code, out, err = sweep("check", *COLUMN, "N_Ed=120kN")
    assert (code, err) == (0, "")
    assert f"Ncr_z = {EULER / 1e3:.1f} kN" in out
    assert "The member fails" in out  # the load is above the Euler load
    assert "Governing   flexural buckling about z" in out
    assert out.isascii()


def test_json_has_the_results_at_the_top_in_newtons(sweep):
    data = as_json(sweep, *COLUMN, "N_Ed=12kN")
    assert (data["A"], data["Ncr_z"]) == pytest.approx((2892, EULER))
    assert (data["status"], data["mode"], data["passes"], data["inputs"]["L"]) == ("ok", "z", True, 3000)
    assert as_json(sweep, *COLUMN, "N_Ed=0")["load_factor"] is None


def test_the_check_that_reaches_its_limit_first_governs_even_if_its_sum_is_not_the_largest(sweep):
    data = as_json(sweep, "i", "h=100", "b=100", "t=12", "alloy=6082-T6", "L=0.4m", "N_Ed=100kN", "ky=1.5")
    assert data["U_y"] > data["U_z"]
    assert data["N_b_z_Rd"] < data["N_b_y_Rd"]
    assert data["governing"] == "flexural buckling about z"


def test_an_impossible_member_says_why(sweep):
    assert "impossible: flanges overlap" in sweep("check", "i", "h=10", "b=50", "t=6")[1]
    data = as_json(sweep, "i", "h=10", "b=50", "t=6")
    assert (data["status"], data["A"], data["passes"]) == ("flanges overlap", None, None)


@pytest.mark.slow
def test_the_edition_options_and_welds_reach_the_member(sweep):
    data = as_json(sweep, *COLUMN, "--code", "env", "--option", "widths=midline", "class3=elastic")
    assert (data["code"], data["options"]["widths"], data["alpha_y"]) == ("ENV1999-1-1", "midline", 1)
    welded = as_json(sweep, *COLUMN, "b_haz=20", "rho_o_haz=0.5", "--weld", "0,h/2-h/2")
    assert welded["N_t_Rd"] == pytest.approx((2892 - 0.5 * 40 * 6) * 260 / 1.1)


def test_a_study_keeps_its_edition_and_options(sweep):
    data = as_json(sweep, "talat-5-2-hollow-column", "t=1.2", "L=1.2m", "--option", "exponents=simple")
    assert data["N_b_Rd"] == pytest.approx(89.5e3, rel=3e-3)


def test_a_thickness_that_every_wall_overrides_is_warned_of(sweep):
    assert "t has no effect" in sweep("check", *COLUMN, "t=3")[2]


@pytest.mark.slow
def test_the_sheet_and_the_drawing_are_written(sweep, tmp_path):
    files = ["--sheet", tmp_path / "s.html", "--drawing", tmp_path / "d.svg", "--case", "z"]
    assert as_json(sweep, *COLUMN, *files)["status"] == "ok"
    assert "Buckling in compression" in (tmp_path / "s.html").read_text(encoding="utf-8")
    assert "bending about z" in (tmp_path / "d.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([*COLUMN, "h=300"], "h is given twice"),
        ([*COLUMN, "H=300"], "h is given twice"),
        ([*COLUMN, "code=EN", "--code", "ENV"], "code is given twice"),
        ([*COLUMN, "N_Edd=5kN"], "did you mean 'N_Ed'"),
        ([*COLUMN, "N_Ed=5", "kN"], "expected NAME=VALUE"),
        ([*COLUMN, "N_Ed="], "N_Ed: the value is empty"),
        ([*COLUMN, "N_Ed=5m"], "wrong kind of unit"),
        ([*COLUMN, "N_Ed=1,200"], "N_Ed"),
        ([*COLUMN, "options=5"], "unknown input 'options'"),
        ([*COLUMN, "--option", "width=clear"], "did you mean 'widths'"),
        ([*COLUMN, "--weld", "5"], "expected Y,Z"),
        ([*COLUMN, "--drawing", "d.bmp"], ".png or .svg or .pdf"),
        ([*COLUMN, "--drawing", "d.png", "--case", "x"], "unknown case"),
        ([*COLUMN, "--drawing", "nowhere/d.png"], "there is no folder"),
        (["chanel", "h=100"], "did you mean 'channel'"),
        (["i", "h=100"], "needs b, tw, tf"),
        (["i", "h=10", "b=50", "t=6", "--drawing", "d.png"], "flanges overlap"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(sweep, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    code, out, err = sweep("check", *arguments, "--sheet", "s.html")
    assert (code, out) == (2, "")
    assert cause in err
    assert not list(tmp_path.iterdir())


def test_the_sheet_of_a_stored_row_is_written_or_refused(sweep, tmp_path):
    folder, file = stored("dies").folder, tmp_path / "s.html"
    assert sweep("sheet", folder, "--row", 10**9, "--out", file)[0] == 2
    assert not file.exists()
    assert sweep("sheet", folder, "--row", 1, "--out", file, "--title", "Mullion M1")[0] == 0
    assert "<h1>Mullion M1</h1>" in file.read_text(encoding="utf-8")


def test_a_row_of_a_stored_run_is_checked_from_its_folder(sweep):
    results = stored("dies")
    data = as_json(sweep, results.folder, "--row", 17)
    assert data["N_b_Rd"] == pytest.approx(results.to_pandas().N_b_Rd[17])


@pytest.mark.parametrize(("h", "b", "axis"), [(100, 60, "z"), (60, 100, "y")])
def test_a_hollow_section_governs_under_the_name_of_its_weaker_axis(h, b, axis, sweep):
    _, out, _ = sweep("check", "rhs", f"h={h}", f"b={b}", "t=4", *COLUMN[-2:], "N_Ed=30kN", "My_Ed=1kNm")
    (marked,) = (line for line in out.splitlines() if "governs" in line)
    assert marked.split()[0] == f"U_{axis}"
    assert f"flexural buckling about {axis} with bending" in out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("more", "code"),
    [("L=1m N_Ed=10kN", 0), ("L=1m N_Ed=900kN", 3), ("N_Ed=10kN", 3), ("L=1m", 3), ("L=1m N_Ed=1kN r=90", 3)],
)
@pytest.mark.parametrize("form", [(), ("--json",)])
def test_strict_exits_with_3_unless_the_member_is_verified_and_passes(more, code, form):
    member = ["check", "i", "h=200", "b=100", "t=6", "alloy=6082-T6", *more.split(), *form]
    assert (exit_code(*member), exit_code(*member, "--strict")) == (0, code)


def test_the_conditions_of_a_study_show_and_count_in_the_verdict(capsys, tmp_path):
    study = tmp_path / "post.toml"
    study.write_text("""
        where = ["U <= 1", "sway <= L/200"]
        section = { shape = "rhs" }
        parameters = { h = 100, b = 100, t = 4, alloy = "6082-T6", L = "3 m", N_Ed = "10 kN", strips = 1 }
        derived.sway = { value = "strips * 100 N * L**3 / (3 * E * Iy)", unit = "cm", title = "<b>tip</b>" }
    """)
    sway = 100 * 3000**3 / (3 * 70e3 * (100**4 - 92**4) / 12)
    code, printed, _ = outcome(capsys, "check", study, "--strict")
    assert (code, f"sway = {sway / 10:.4f} cm" in printed, "FAILS" in printed) == (0, True, False)

    sheet = tmp_path / "post.html"
    code, printed, _ = outcome(capsys, "check", study, "strips=3", "--strict", "--json", "--sheet", sheet)
    said, page = json.loads(printed), sheet.read_text(encoding="utf-8")
    assert (code, said["passes"], said["U"] < 1) == (3, False, True)
    assert said["conditions"] == {"U <= 1": True, "sway <= L/200": False}
    assert said["derived"] == {"sway": pytest.approx(3 * sway)}
    assert "fails a condition of the study (sway &lt;= L/200)" in page and "<b>tip" not in page
