import pytest

from sweep import InputError, InputWarning, Study

TEXT = 'title = "Stützen"\n[section]\nshape = "i"\n[parameters]\nh = [80, 100]\nfo = "260 N/mm²"\n'


@pytest.fixture
def load(tmp_path):
    def write_and_read(text, encoding="utf-8"):
        (tmp_path / "a.toml").write_bytes(text.encode(encoding))
        return Study.from_file(tmp_path / "a.toml")

    return write_and_read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\n\u00a0 "])
def test_any_encoding_and_line_end_gives_the_same_study(load, encoding, line_end):
    expected = Study("i", {"h": [80, 100], "fo": 260}, title="Stützen")
    assert load(TEXT.replace("\n", line_end), encoding) == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("L = 3 m", "line 7: .*needs quotes"),
        ("alloy = 6082-T6", "line 7: .*needs quotes"),
        ("tw = 6,5", "line 7: .*write a decimal point"),
        ("alloy = “6082-T6”", "line 7: .*straight quotes"),
        ('[cases]\nfile = "C:\\dies.csv"', "line 8: .*write / in a path"),
        ("cross_weld = True", "line 7: .*small letters"),
        ("tw = .5", "line 7: .*a 0 before"),
        ("L = {from: 1}", "line 7: .*write = after a key"),
        ("b = [60mm, 80mm]", "line 7: .*needs quotes"),
        ("b = [60, 80\ntw = 6", "line 8: .*missing on this line or the one before"),
        ("h = 90", "line 7: 'h = 90' is given twice"),
        ("b = [60, 80", "line 7: .*not closed"),
        ('L = "3 kN"', "parameters.L: wrong kind of unit"),
        ('columns = ["mass"]', "belongs at the top of the file"),
        ("[derive]", "unknown key 'derive'; did you mean 'derived'"),
        ("[options]\nky = 0.5", r"options: ky is an input, and belongs in \[parameters\]"),
        ("b = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("b" + ".b" * 5000 + " = 1", "nested too deeply"),
        ("#" * 2_000_000, "too many bytes"),
    ],
    ids=lambda value: value[:20],
)
def test_a_mistake_names_the_file_the_line_or_key_and_the_cause(load, line, message):
    with pytest.raises(InputError, match=rf"a\.toml.*{message}"):
        load(f"{TEXT}{line}\n")


def test_decimal_commas_in_a_list_draw_a_warning(load):
    with pytest.warns(InputWarning, match="line 7: .*every comma separates two values"):
        load(f"{TEXT}tw = [6,5, 7,5]\n")
