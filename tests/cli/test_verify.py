import re

import pytest

from sweep.verification import examples
from tests.cli.calling import outcome


@pytest.fixture
def verify(tmp_path, monkeypatch, capsys):
    """Runs the command in an empty folder, on published figures in which one text may be replaced."""
    monkeypatch.chdir(tmp_path)

    def call(old="", new=""):
        if old:
            text, changed = examples.published_file().read_text("utf-8"), tmp_path / "figures.toml"
            assert text.count(old) == 1
            changed.write_text(text.replace(old, new), "utf-8")
            monkeypatch.setattr(examples, "published_file", lambda: changed)
        return outcome(capsys, "verify")

    return call


def test_every_figure_is_printed_with_the_sheets_errors_and_nothing_is_written(verify, tmp_path):
    code, out, err = verify()
    count = sum(len(group.figures) for example in examples.read_examples() for group in example.groups)
    assert (code, err) == (0, "")
    assert len(re.findall(r"[+-]\d+\.\d\d %  ok", out)) == count
    assert out.endswith(f"All {count} figures agree.\n")
    assert re.search(r"N_b_T_Rd \[kN\] +891\.6 +89\d\.\d +\S+ %  ok; the sheet has 942\.32", out)
    assert "sectorial moment" in out
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_file_named_like_an_example_does_not_replace_it(verify, tmp_path):
    (tmp_path / "talat-5-2-hollow-column.toml").write_text("not a study")
    assert verify()[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "missed"),
    [
        ("published = 356.59", "published = 358.0", "A_eff in 5.2"),
        ("published = 356.59", "published = 355.2", "A_eff in 5.2"),
        ("published = 870.6e3, printed", "published = 700e3, printed", "N_b_Rd in 5.3"),
        ('"area_in_pass", of = [3]', '"area_in_pass", of = [9]', "pass 3, area in 4.4"),
    ],
)
def test_a_miss_is_marked_and_named_and_the_exit_is_1(verify, old, new, missed):
    code, out, err = verify(old, new)
    assert code == 1
    assert re.fullmatch(rf"error: 1 of \d+ figures missed: {missed}\n", err)
    assert out.count("MISS") == 1
    assert "TALAT 10.1" in out
    assert "figures agree" not in out


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "missed"),
    [("t = 1.2,", "t = -1.2,", "N_b_Rd in 5.2"), ("b = 80,", "b = 80, t_hub = -8,", "k1 in 5.3")],
)
def test_a_null_result_is_a_miss(verify, old, new, missed):
    code, out, err = verify(old, new)
    assert code == 1
    assert re.search(r"– +–  MISS", out)
    assert missed in err
