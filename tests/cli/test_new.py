import re
from functools import partial
from pathlib import Path

import pytest

import sweep
from tests.cli.calling import outcome


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return partial(outcome, capsys)


@pytest.mark.slow
def test_the_new_study_runs_without_a_warning_and_draws_its_chart(command):
    assert command("new", "mine") == (0, "Wrote mine.toml. Edit it, then: sweep run mine.toml\n", "")
    code, _, err = command("run", "mine.toml", "--out", "out")
    assert (code, err) == (0, "")
    assert set(sweep.load("out").to_pandas()["status"]) == {"ok"}
    assert list(Path("out/charts").glob("*.png"))


def test_the_commented_lines_work_when_used_as_they_say(command):
    command("new", "mine.toml")
    text = Path("mine.toml").read_text().split("\n[[chart]]")[0].replace("\n## ", "\n")
    Path("mine.toml").write_text(re.sub(r"(?m)^(shape|r|b) = .*\n", "", text))
    Path("dies.csv").write_text("die,b\n007,80\n")
    code, _, err = command("run", "mine", "--out", "out")
    assert (code, err) == (0, "")
    assert list(sweep.load("out").to_pandas()["die"]) == ["007"] * 23


def test_an_existing_file_is_never_overwritten(command):
    Path("mine.toml").write_text("mine")
    assert command("new", "mine") == (2, "", "error: mine.toml exists already; choose another name\n")
    assert Path("mine.toml").read_text() == "mine"


@pytest.mark.parametrize("name", ["", "..", "folder/", "missing/mine", "a\nb"])
def test_a_name_that_is_no_file_is_refused_and_nothing_is_written(command, name):
    assert command("new", name)[0] == 2
    assert not list(Path().iterdir())


def test_a_bundled_study_is_copied_with_its_files(command):
    wrote = "Wrote truss-members.toml, truss-stock.csv, truss-forces.csv. Edit them"
    assert command("new", "truss-members")[1].startswith(wrote)
    assert sweep.Study.from_file("truss-members.toml").size > 1000
    assert command("new", "hall", "--from", "truss-members")[1].startswith("Wrote hall.toml. Edit it")
    assert "did you mean 'truss-members'" in command("new", "other", "--from", "trus-members")[2]


def test_a_copy_never_replaces_or_adopts_a_users_own_drawing(command):
    Path("mullion.dxf").write_text("mine")
    assert "mullion.dxf exists already, and differs" in command("new", "mullion-spans")[2]
    assert [file.name for file in Path().iterdir()] == ["mullion.dxf"]
