import math
import re
from functools import partial

import pytest

from tests.cli.calling import exit_code
from tests.report.questions import answered, span_at_limit
from tests.report.runs import frame, stored

command = partial(exit_code, "table")


def test_the_table_is_printed_with_its_conditions(capsys):
    assert command(stored("dies").folder, "--at", "L=1m,2m", "--rows", "die,h", "--decimals", 0) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "rounded down to 0 decimals" in lines[1]
    assert lines[2].startswith("EN 1999-1-1:2007; 6082-T6")
    rows = frame("dies", die="Z-9").query("L in (1000, 2000)")
    assert lines[-4].split() == ["Z-9", "100", "2.074", *(str(math.floor(N / 1e3)) for N in rows.N_b_Rd)]


def test_a_file_is_written_only_if_the_table_can_be_made(tmp_path, capsys):
    assert command(stored("dies").folder, "--rows", "b", "--out", tmp_path / "t.csv") == 2
    assert "die is neither in the table nor fixed" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
    assert command(stored("dies").folder, "--out", tmp_path / "t.csv") == 0
    assert "L = 4 m" in (tmp_path / "t.csv").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_solved_value_is_printed_with_its_marks_and_written_as_a_page(tmp_path, capsys):
    assert command(answered("spans").folder, "L", "spacing=1m,2m", "--title", "Spans") == 0
    out = capsys.readouterr().out
    assert out.startswith("Spans\nL [m]: the largest that passes; rounded down")
    assert re.search(rf"\n +1 +{math.floor(span_at_limit(1.5) * 10) / 10}\d d ", out)
    assert "\nd  deflection\n" in re.sub(" +", "  ", out)
    assert command(answered("spans").folder, "--out", tmp_path / "spans.pdf") == 0
    assert command(answered("spans").folder, "--out", tmp_path / "spans.docx") == 2
    assert [file.name for file in tmp_path.iterdir()] == ["spans.pdf"]
