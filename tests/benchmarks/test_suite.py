"""The suite's own machinery. CI runs the topics themselves, with `python -m benchmarks --quick`."""

import sys
from types import SimpleNamespace

import numpy as np
import pytest

from benchmarks import page, topics
from benchmarks.__main__ import main
from benchmarks.findings import Disagreement, Finding, at_least, at_most, check_agreement, duration, peer
from benchmarks.topics.vector_instructions import vector_widths


@pytest.fixture
def document(tmp_path, monkeypatch):
    path = tmp_path / "performance.md"
    path.write_text(f"before\n{page.START}\nold table\n{page.END}\nafter\n", encoding="utf-8")
    monkeypatch.setattr(page, "PATH", path)
    return path


@pytest.fixture
def suite(monkeypatch):
    """Replaces the topics with the given functions."""

    def install(**measures):
        monkeypatch.setattr("benchmarks.__main__.NAMES", tuple(measures))
        for name, measure in measures.items():
            monkeypatch.setitem(sys.modules, f"benchmarks.topics.{name}", SimpleNamespace(measure=measure))

    return install


def slow(quick):
    return [Finding("sums", "an abacus", 3.14159, target=at_least(10))]


def test_every_topic_has_its_method_described():
    method = page.PATH.read_text(encoding="utf-8").partition(page.END)[2]
    assert [name for name in topics.NAMES if f"`{name}`" not in method] == []


def test_a_full_run_rewrites_only_the_table_and_prints_a_missed_target(suite, document, capsys):
    suite(slow=slow)
    assert main([]) == 0
    text = document.read_text(encoding="utf-8")
    assert text.startswith(f"before\n{page.START}\n") and text.endswith(f"{page.END}\nafter\n")
    assert "| sums | an abacus | 3.14x faster |" in text
    assert "at least 10: missed" in capsys.readouterr().out
    assert f"numpy {np.__version__}" in text and "old table" not in text


@pytest.mark.parametrize("arguments", [["--quick"], ["slow"]])
def test_a_quick_or_partial_run_leaves_the_table_alone(suite, document, arguments):
    suite(slow=slow)
    assert main(arguments) == 0
    assert "old table" in document.read_text(encoding="utf-8")


def test_differing_answers_fail_the_run_and_write_nothing(suite, document, capsys):
    suite(wrong=lambda quick: check_agreement({"A": [1.0]}, {"A": [1.1]}, {"A": 0.01}), slow=slow)
    assert main([]) == 1
    assert "A is 1.0 against 1.1" in capsys.readouterr().err
    assert "old table" in document.read_text(encoding="utf-8")


def test_an_absent_peer_is_skipped_with_a_note(suite, document):
    suite(lonely=lambda quick: peer("no_such_peer"), slow=slow)
    assert main([]) == 0
    assert "no_such_peer is not installed" in document.read_text(encoding="utf-8")


def test_an_unknown_topic_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["bukling"])
    assert "buckling" in capsys.readouterr().err


@pytest.mark.parametrize(("ours", "theirs"), [([np.nan], [np.nan]), ([1.0], [1.0, 1.0]), ([], [])])
def test_nulls_and_missing_rows_are_no_agreement(ours, theirs):
    with pytest.raises(Disagreement):
        check_agreement({"A": ours}, {"A": theirs}, {"A": 1})


def test_figures_have_three_digits_and_a_fitting_unit():
    assert [duration(each) for each in (5.678e-9, 2e-5, 1234.5)] == ["5.68 ns", "20 µs", "1,230 s"]
    assert Finding("", "", 0.25, "s", at_most(0.5)).aim == "at most 0.5: met"


def test_machine_code_is_read_function_by_function():
    assembly = "\n".join(
        [
            *["_ZN7kernels6column4wideB2v1E:", "\tvdivsd\t%xmm0, %xmm1, %xmm2", "\tvsqrtpd\t%ymm0, %ymm1"],
            *["_ZN7kernels6column6narrowB2v2E:", "\tvaddpd\t%zmm0, %zmm1, %zmm2", "\tvsqrtsd\t%xmm0, %xmm1"],
            *["_ZN7kernels6column4neonB2v3E:", "\tfdiv\tv0.2d, v1.2d, v2.2d"],
            *["_ZN7kernels5lanes4loadB2v4E:", "\tvmovupd\t%ymm0, (%rax)"],
        ]
    )
    assert vector_widths(assembly) == {"wide": 4, "narrow": 1, "neon": 2}
