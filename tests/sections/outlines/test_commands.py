"""From a DXF file to a check, a study and a stored run."""

import json
import shutil
from pathlib import Path

import pytest

import sweep
from docs.tooling import mullion
from sweep import InputError, Section
from sweep.cli import main
from tests.sections.outlines.random_outlines import random_outline
from tests.sections.outlines.shapes import loops_of, write

pytestmark = pytest.mark.slow

STUDY = """
[section]
dxf = "dies/mullion.dxf"
welds = [{ at = [25, 60] }]
[parameters]
alloy = "6063-T6"
L = [1000, 3000]
"""


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(capsys, *arguments):
    with pytest.raises(SystemExit) as stopped:
        main(list(map(str, arguments)))
    captured = capsys.readouterr()
    return stopped.value.code, captured.out + captured.err


def two_profiles():
    box = loops_of("rhs", h=4, b=2, tw=0.125, tf=0.125)
    return write(Path("two.DXF"), box, units=0, also=lambda space: space.add_circle((5, 0), 1))


def test_the_example_is_what_its_script_draws():
    mullion.draw(Path("fresh.dxf"))
    assert Section.from_dxf("fresh.dxf").outline.polygon.equals_exact(
        Section.from_dxf(mullion.FILE).outline.polygon, 1e-5
    )


def test_check_takes_a_dxf_with_its_options(capsys):
    arguments = ["check", two_profiles(), "alloy=6063-T6", "L=2m", "N_Ed=10kN", "--units", "in", "--json"]
    assert "2 profiles" in run(capsys, *arguments)[1]
    code, text = run(capsys, *arguments, "--profile", 2, "--layer", 0)
    box = sweep.evaluate("rhs", h="4 in", b="2 in", t="0.125 in", alloy="6063-T6", L=2000, N_Ed=1e4).iloc[0]
    assert (code, json.loads(text)["U"]) == (0, pytest.approx(box.U, rel=0.005))


def test_import_writes_a_study_that_runs_and_keeps_what_is_there(capsys):
    code, text = run(capsys, "import", two_profiles(), "--units", "in")
    assert (code, "Profile 2: 50.8 x 101.6 mm" in text) == (0, True)
    assert sorted(path.name for path in Path().iterdir()) == ["two-profiles.png", "two.DXF"]
    arguments = ["import", "two.DXF", "--units", "in", "--profile", 2]
    assert run(capsys, *arguments)[0] == 0
    study = sweep.Study.from_file("two-2.toml")
    assert (len(study.section.walls), study.inputs_of_row(0)["t1"]) == (4, 3.175)
    assert run(capsys, "run", "two-2.toml")[0] == 0
    Path("two-2.toml").write_text("mine")
    assert (run(capsys, *arguments)[0], Path("two-2.toml").read_text()) == (2, "mine")


def test_a_stored_run_keeps_the_outline_and_opens_without_the_file(capsys):
    Path("work/dies").mkdir(parents=True)
    shutil.copy(mullion.FILE, "work/dies")
    Path("work/study.toml").write_text(STUDY)
    assert run(capsys, "run", "work/study.toml", "--out", "stored")[0] == 0
    shutil.rmtree("work")
    results = sweep.load("stored")
    assert results.study.section == Section.from_dxf(mullion.FILE, welds=[[25, 60]])
    page = sweep.sheet(results, 1)
    assert "Outline of mullion.dxf" in page
    assert "finite elements" in page
    assert "midline" in [
        line.get_gid() for line in sweep.chart(results, "section", at={"L": 1000}).axes[0].lines
    ]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"dxf": "a.dxf", "shape": "i"}, "not both"),
        ({"shape": "i", "layer": "A"}, "belongs to a dxf"),
        ({"dxf": "a.dxf"}, "no such file"),
    ],
)
def test_mistakes_in_the_section_table(table, message):
    with pytest.raises(InputError, match=message):
        sweep.Study(table, {})


@pytest.mark.parametrize("seed", [3, 11, 22])
def test_the_sheet_of_an_outline_with_walls_that_lie_within_joints(seed):
    page = sweep.sheet(Section(outline=random_outline(seed)), alloy="6063-T6", L=300, N_Ed=1e3)
    assert "The member passes" in page
