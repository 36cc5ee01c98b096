import pytest

from sweep import InputError, InputWarning, Study
from sweep.registry import INPUTS, RESERVED

PLATE = {"path": [[0, 0], ["B", "e", "t"]]}
WITH_DEFAULTS = [name for name, column in INPUTS.items() if column.default is not None and len(name) > 1]


def test_names_are_read_in_any_letter_case():
    study = Study(
        "I",
        {"H": [100, 200], "TW": "0.6 * TF", "Tf": 9, "l": 3000, "n_ed": "9 kN"},
        columns=["n_b_rd", "Ratio"],
        derived={"ratio": "N_ED / n_b_rd"},
        where=["CLASS_n <= 3"],
    )
    assert list(study.declared) == ["h", "tw", "tf", "L", "N_Ed", "ratio"]
    assert study.columns == ("N_b_Rd", "ratio")
    assert (study.derived["ratio"].text, study.where[0].text) == ("N_Ed / N_b_Rd", "class_N <= 3")


def test_a_name_in_a_drawing_is_not_the_input_of_the_other_case():
    study = Study(PLATE, {"b": 100, "e": 20, "t": 4, "E": 69_000})
    assert study.inputs_of_row(0) == {"b": 100, "e": 20, "t": 4, "E": 69_000}
    assert study.section.names == {"b", "e", "t"}


def test_a_parameter_of_ones_own_takes_the_unit_that_it_is_written_in(study):
    own = study({"arm": ["2 cm", 30], "N_Ed": "10 kN", "My_Ed": "N_Ed * arm"})
    assert (own.declared["arm"].unit, own.inputs_of_row(0)["My_Ed"]) == ("mm", 200_000)


def test_an_own_name_that_shadows_a_default_draws_a_warning(study):
    with pytest.warns(InputWarning, match="NEd is taken as a name of your own, and N_Ed keeps its default"):
        study({"NEd": "120 kN"}, where=["N_b_Rd > NEd"])


@pytest.mark.parametrize("name", WITH_DEFAULTS)
def test_no_slip_in_the_name_of_an_input_leaves_its_default_in_use(study, name):
    value = INPUTS[name].default
    slips = {name + name[-1], name[1] + name[0] + name[2:], name[:-1], name.replace("_", " ") + "_"}
    for slip in slips - INPUTS.keys():
        with pytest.raises(InputError, match="did you mean"):
            study({slip: value})
        with pytest.raises(
            InputError if name in RESERVED else (InputError, InputWarning), match="did you mean"
        ):
            study({"h": None}, cases={"h": [200], slip: [value]})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"parameters": {"H": 300}}, "h is given twice"),
        ({"parameters": {"d": 50}}, "shape 'i' has no d; it takes h, b, tw, tf, r, t"),
        ({"parameters": {"mass": 5}}, "mass is the name of a result"),
        ({"parameters": {"tw": "0.6 * tff"}}, "unknown name 'tff'; did you mean 'tf'"),
        ({"parameters": {"where": ["b < h"]}}, "belongs at the top of the file"),
        ({"section": PLATE}, "the drawing does not use h"),
        ({"section": {"path": [[0, 0], ["A", 0, 2]]}}, "the name A is taken"),
        ({"section": {"shape": "i", "h": 200}}, r"h is an input, and belongs in \[parameters\]"),
        ({"derived": {"ky": "0.5"}}, r"ky is an input, and belongs in \[parameters\]"),
        ({"derived": {"h": "2 * b"}}, "defined twice"),
        ({"derived": {"my ratio": "h / b"}}, "cannot be a name"),
        ({"derived": {"p": "q", "q": "p"}}, "derived: circular"),
        ({"columns": ["Nb_Rd"]}, "columns: unknown name 'Nb_Rd'; did you mean 'N_b_Rd'"),
        ({"where": ["h + b"]}, "not a condition"),
        ({"where": ["alloy == '6082'"]}, "needs a temper"),
        ({"where": ["b < h" + " " * 3000] * 100}, "too many characters in all"),
        ({"where": ["b < h"] * 1001}, "too many conditions"),
        (
            {"where": [f"max({', '.join(f'x{i}_{j}' for j in range(300))}) > 1" for i in range(40)]},
            "too many names",
        ),
    ],
)
def test_a_name_that_is_unknown_or_out_of_place_is_refused(study, given, message):
    with pytest.raises(InputError, match=message):
        study(**given)


@pytest.mark.parametrize(("condition", "meant"), [("N_b_Rd >= 120", "120 kN"), ("1 < L", "1 m")])
def test_a_bound_that_looks_like_another_unit_draws_a_warning(study, condition, meant):
    with pytest.warns(InputWarning, match=f'where: .*write "{meant}"'):
        study(where=[condition, "N_Ed > 0", "N_b_Rd > 120 N", "N_b_Rd / mass > 5"])
