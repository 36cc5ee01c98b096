import os
import subprocess
import sys

import pytest

import sweep
from sweep.options import Options
from sweep.registry import COLUMNS
from sweep.report.listings.topics import TOPICS
from sweep.status import STATUSES
from sweep.study import bundled_folder, open_study
from tests.cli.calling import outcome


@pytest.fixture
def listed(capsys):
    def call(*arguments):
        code, out, err = outcome(capsys, "list", *arguments)
        return out.splitlines() if (code, err) == (0, "") else (code, out, err)

    return call


def entries(lines):
    """The words of each line between the header and the notes."""
    return [line.split() for line in lines[1 : lines.index("")]]


def test_each_shape_can_be_evaluated_with_the_dimensions_listed_for_it(listed):
    sizes = {"h": 100, "d": 100, "b": 60, "c": 15, "t": 4, "r": 3}
    lines = listed("shapes")
    start = lines[0].index("dimensions")
    shapes = {line.split()[0]: line[start:].split() for line in lines[1 : lines.index("")]}
    assert len(shapes) == 11
    for shape, names in shapes.items():
        frame = sweep.evaluate(shape, columns=["A"], **{name: sizes[name[0]] for name in names})
        assert list(frame["status"]) == ["ok"]


def test_an_alloy_is_found_as_it_is_typed_and_shows_each_band_of_table_3_2b(listed):
    found = [" ".join(words) for words in entries(listed("alloys", "6082t6"))]
    assert found[:2] == [
        "6082-T6 EP ET t <= 5 250 290 125 185 A 2",
        "6082-T6 EP ET 5 < t <= 15 260 310 125 185 A 2",
    ]
    assert all(line.startswith("6082-T6 ") for line in found)


def test_every_alloy_that_an_input_accepts_is_listed(listed):
    assert {words[0] for words in entries(listed("alloys"))} == set(COLUMNS["alloy"].choices)


def test_in_a_pipe_each_column_is_one_whole_line(listed):
    lines = {line.split()[0]: " ".join(line.split()) for line in listed("columns") if line.startswith(" ")}
    assert list(lines) == list(COLUMNS)
    assert lines["E"] == "E MPa modulus of elasticity (default 70000)"
    assert lines["load_case"].endswith("end_moments, uniform or point (default end_moments)")


def test_every_option_and_status_is_listed(listed):
    assert [words[0] for words in entries(listed("options"))] == list(Options._fields)
    assert sorted(line.strip() for line in listed("statuses") if line.startswith(" ")) == sorted(STATUSES)


def test_each_bundled_study_is_listed_under_the_name_that_opens_it(listed):
    studies = entries(listed("studies"))
    assert len(studies) == len(list(bundled_folder().glob("*.toml")))
    for name, *title in studies:
        assert open_study(name).title.split() == title


@pytest.mark.parametrize("width", [80, 100])
@pytest.mark.parametrize("topic", TOPICS)
def test_a_terminal_gets_the_same_words_within_its_width(listed, monkeypatch, topic, width):
    piped = listed(topic)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setitem(os.environ, "COLUMNS", str(width))
    lines = listed(topic)
    assert max(map(len, lines)) <= width
    assert " ".join(lines).split() == " ".join(piped).split()


@pytest.mark.parametrize(
    ("word", "name"), [("WARPING", "Iw"), ("span", "L"), ("nbrd", "N_b_Rd"), ("welds", "process")]
)
def test_a_word_finds_a_column_by_meaning_name_or_group(listed, word, name):
    names = [line.split()[0] for line in listed("columns", word) if line.startswith(" ")]
    assert name in names
    assert "mass" not in names


def test_a_shape_is_found_by_its_trade_name(listed):
    assert [words[0] for words in entries(listed("shapes", "box"))] == ["rhs"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "Choose from shapes, alloys, columns"),
        (("alloy",), "did you mean 'alloys'"),
        (("alloys", "2024"), "none of the alloys holds '2024'"),
    ],
)
def test_a_mistake_is_refused_with_what_to_type(listed, arguments, cause):
    code, out, err = listed(*arguments)
    assert (code, out) == (2, "")
    assert cause in err


def test_listing_loads_no_slow_library():
    script = (
        "import sys; from sweep.report.listings.topics import TOPICS; [topic() for topic in TOPICS.values()];"
        "print({'numba', 'pandas', 'pyarrow', 'dask', 'matplotlib', 'pydantic'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
