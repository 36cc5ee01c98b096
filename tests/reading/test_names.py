import pytest

from sweep import InputError
from sweep.codes.alloys import ALLOYS
from sweep.options import Options
from sweep.reading.names import match, read_choice, read_code, read_flag, read_options, resolve, shown
from sweep.registry import INPUTS


@pytest.mark.parametrize(
    "typed",
    ["6082-T6", "EN AW-6082 T6", "6082t6", " en aw 6082-t6 ", "AW6082/T6", "AA 6082–T6", "Al 6082 T6"],
)
def test_an_alloy_is_found_however_it_is_written(typed):
    assert ALLOYS[read_choice(typed, ALLOYS, "alloy", "here")] == "6082-T6"


def test_no_two_alloys_are_confused():
    assert [read_choice(alloy.replace("-", "").lower(), ALLOYS, "alloy", "") for alloy in ALLOYS] == list(
        range(len(ALLOYS))
    )


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("6082", "needs a temper; choose from 6082-T4, 6082-T5, 6082-T6"),
        (6082, "needs a temper"),
        ("6082-T651", "unknown alloy '6082-T651'; choose from 6082-T4"),
        ("6005-T6", "choose from 6005A-T6"),
        ("6028-T6", "did you mean '6082-T6'"),
    ],
)
def test_an_alloy_is_never_guessed(typed, message):
    with pytest.raises(InputError, match=message):
        read_choice(typed, ALLOYS, "alloy", "here")


def test_letter_case_is_ignored_only_where_it_leaves_no_doubt():
    assert match(" n_ed\u200b", INPUTS) == "N_Ed"
    assert match("e", ["e", "E"]) == "e"
    assert match("AB", ["ab", "Ab"]) is None


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("gama_M1", "gamma_M1"),
        ("NEd", "N_Ed"),
        ("length", "L"),
        ("fy", "fo"),
        ("aloy", "alloy"),
        ("zk", "kz"),
    ],
)
def test_a_near_name_is_suggested_and_not_accepted(typed, meant):
    with pytest.raises(InputError, match=f"here: unknown input '{typed}'; did you mean '{meant}'"):
        resolve(typed, INPUTS, "input", "here")


def test_flags_are_read_from_words_and_numbers():
    assert [read_flag(value, "") for value in (True, "YES", 1, "0", " false", 0.0)] == [True] * 3 + [
        False
    ] * 3
    for value in ("maybe", 2, None):
        with pytest.raises(InputError, match="neither true nor false"):
            read_flag(value, "")


def test_an_edition_is_found_in_any_spelling_but_another_year_is_refused():
    assert read_code("en 1999-1-1") == "EN1999-1-1:2007"
    assert read_code("env") == "ENV1999-1-1"
    with pytest.raises(InputError, match="unknown edition"):
        read_code("EN1999-1-1:2023")


def test_options_are_read_in_any_case_and_checked():
    assert read_options({"Widths": "MIDLINE", "radiating": "no"}) == Options("midline", radiating=False)
    with pytest.raises(InputError, match="did you mean 'fibres'"):
        read_options({"fibers": "face"})
    with pytest.raises(InputError, match="widths is given twice"):
        read_options({"widths": "clear", "WIDTHS": "midline"})


def test_a_quoted_value_is_one_short_line_without_control_characters():
    text = shown("a\n\x1b[31m" * 1000)
    assert len(text) <= 70 and text.isprintable()
    assert shown(10**5000) == "a huge whole number"
