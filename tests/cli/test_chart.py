import re
from functools import partial

import pytest

import sweep
from sweep.cli.arguments import at_table
from sweep.report.charts.files import rendered
from tests.cli.calling import exit_code
from tests.report.runs import stored

command = partial(exit_code, "chart")


@pytest.mark.parametrize(
    ("typed", "at"),
    [
        (["h=200", "L=3 m"], {"h": ["200"], "L": ["3 m"]}),
        (["h=200,b=80,100, alloy=6082-T6"], {"h": ["200"], "b": ["80", "100"], "alloy": ["6082-T6"]}),
        (["h=200 L=1m..4m"], {"h": ["200"], "L": {"from": "1m", "to": "4m"}}),
        (["L=..4m"], {"L": {"to": "4m"}}),
        (["die=A, rev=2"], {"die": "A, rev=2"}),
    ],
)
def test_at_takes_values_lists_ranges_and_whole_labels(typed, at):
    assert at_table(typed, {"die": ("A, rev=2",)}) == at


def test_the_command_writes_the_chart_that_python_draws(tmp_path):
    results, file = stored("dies"), tmp_path / "chart.svg"
    assert command(results.folder, "-x", "L", "-y", "N_b_Rd", "--color", "h", "--at", "b=60", "-o", file) == 0
    figure = sweep.chart(results, x="L", y="N_b_Rd", color="h", at={"b": 60})
    assert file.read_bytes() == rendered(figure, "svg")


@pytest.mark.slow
def test_without_a_file_it_writes_beside_the_run_and_over_nothing(tmp_path):
    charts = [{"x": "d", "y": "A"}, {"x": "d", "y": "Iy"}]
    sweep.run(sweep.Study("tube", {"d": [50, 60], "t": 4}, charts=charts), tmp_path, report=False)
    assert command(tmp_path, "-x", "d", "-y", "A") == command(tmp_path, "-x", "d", "-y", "A") == 0
    assert command(tmp_path) == 0
    assert {file.name for file in (tmp_path / "charts").iterdir()} == {
        "curves-A.png",
        "curves-A-2.png",
        "all.pdf",
    }
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "charts/all.pdf").read_bytes())) == 2


@pytest.mark.parametrize(
    ("arguments", "name", "message"),
    [
        (["-x", "L", "-y", "N_b_Rd"], "a.png", "die is neither plotted nor fixed"),
        (["-x", "L", "-y", "N_b_Rd", "--at", "die"], "a.png", "expected NAME=VALUE"),
        (["-x", "L", "-y", "N_b_Rd", "--color", "die"], "a.jpg", "written as .png, .svg or .pdf"),
        (["-x", "L", "-y", "N_b_Rd", "--color", "die"], "nowhere/a.png", "there is no folder"),
        ([], "a.pdf", "the study has no [[chart]]"),
    ],
)
def test_a_mistake_exits_with_2_and_writes_nothing(arguments, name, message, tmp_path, capsys):
    assert command(stored("dies").folder, *arguments, "--out", tmp_path / name) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "keys"),
    [
        ("section --row 17", {"kind": "section", "at": {"row": 17}}),
        ("pareto --at L=1m b=60 --logy", {"kind": "pareto", "at": {"L": 1000, "b": 60}, "log": "y"}),
        ("map -x L -y die --color mode", {"kind": "map", "x": "L", "y": "die", "z": "mode"}),
    ],
)
def test_other_ways_to_write_a_chart_draw_the_same(typed, keys, tmp_path):
    assert command(stored("dies").folder, *typed.split(), "--output", tmp_path / "a.svg") == 0
    assert (tmp_path / "a.svg").read_bytes() == rendered(sweep.chart(stored("dies"), **keys), "svg")


def test_the_format_is_that_of_the_new_file_and_may_not_contradict_a_named_one(tmp_path):
    sweep.run(sweep.Study("tube", {"d": [50, 60], "t": 4}), tmp_path, report=False)
    assert command(tmp_path, "-x", "d", "-y", "A", "--format", "svg") == 0
    assert command(tmp_path, "-x", "d", "-y", "A", "--format", "svg", "-o", tmp_path / "charts/a.png") == 2
    assert [file.name for file in (tmp_path / "charts").iterdir()] == ["curves-A.svg"]


@pytest.mark.slow
def test_points_and_a_second_run_go_on_the_same_axes(tmp_path):
    (tmp_path / "tests.csv").write_text("id,mass,load [kN]\nT1,3,100\n")
    runs, points = (
        [stored("dies"), stored("lightest")],
        {"file": tmp_path / "tests.csv", "y": "load", "label": "id"},
    )
    options = [
        "--with",
        runs[1].folder,
        "--points",
        points["file"],
        "--points-y",
        "load",
        "--points-label",
        "id",
    ]
    assert (
        command(runs[0].folder, "scatter", "-x", "mass", "-y", "N_b_Rd", *options, "-o", tmp_path / "a.svg")
        == 0
    )
    figure = sweep.chart(runs, "scatter", x="mass", y="N_b_Rd", points=points)
    assert (tmp_path / "a.svg").read_bytes() == rendered(figure, "svg")
    assert command(runs[0].folder, "--with", runs[1].folder) == 2
