"""The checks of the manual fail when they should."""

import pytest

from docs.tooling.examples import ExampleError, run_examples, sweep_commands
from docs.tooling.pages import anchors, local_links

TUBE = '[section]\nshape = "tube"\n[parameters]\nd = 60\n'


def fenced(info, text):
    return f"```{info}\n{text.rstrip()}\n```\n"


@pytest.mark.parametrize(
    ("info", "text", "cause"),
    [
        ("python", "1 / 0", "ZeroDivisionError"),
        ("python no-run", "def", "SyntaxError"),
        ("python", "import sweep; sweep.evaluate('tube', d=60, t=3, L=3)", "InputWarning"),
        ("python", "folder = 's3://bucket/run'", "mark it no-run"),
        ("toml", TUBE, "needs t"),
        ("toml", "h = [", "TOMLDecodeError"),
        ("sh", "sweep list nothing", "unknown list"),
        ("sh", "sweep check tube d=60 t=3 L=3", "warning"),
        ("bash", "sweep list shapes", "a block is one of"),
        ("sh norun", "sweep list shapes", "a block is one of"),
    ],
)
def test_a_faulty_example_is_named_by_its_line(tmp_path, info, text, cause):
    with pytest.raises(ExampleError, match=f"(?s)line 3: .*{cause}"):
        run_examples(f"# Title\n\n{fenced(info, text)}", tmp_path)


def test_blocks_share_files_and_names_and_an_output_block_is_rewritten(tmp_path):
    page = (
        fenced("csv file=dies.csv", "d,t")
        + fenced("python", "text = open('dies.csv').read()")
        + fenced("sh no-run", "sweep list nothing")
        + fenced("python", "print(text.strip())")
    )
    assert run_examples(page + fenced("text output", "old"), tmp_path) == page + fenced("text output", "d,t")


def test_sweep_is_found_in_a_script_and_other_commands_are_left():
    script = (
        'pip install . && .venv/bin/sweep run a \\\n  --out b  # why\nsweep export b c -w "L > 1" | less\n'
    )
    assert list(sweep_commands(script)) == [["run", "a", "--out", "b"], ["export", "b", "c", "-w", "L > 1"]]


def test_links_and_headings_are_found_outside_code():
    page = '# A `[b]` c!\n## Same\n## Same\n[`x`](a.md#b) ![y](c.png) <img src="d.png"> `f[0](e)`\n'
    page += "[web](https://example.org)\n" + fenced("python", "# no heading\nf[0](g)")
    assert local_links(page) == ["a.md#b", "c.png", "d.png"]
    assert anchors(page) == {"a-b-c", "same", "same-1"}
