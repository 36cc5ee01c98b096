import base64
import re

import pytest

import sweep
from tests.report.runs import frame, stored
from tests.report.sheet.reader import lines, misses, results, words

COLUMN = {"h": 200, "b": 100, "tw": 6, "tf": 9, "alloy": "6082-T6"}
# The figures of TALAT Lecture 2301; for 5.3 with its error in Iw put right.
EXAMPLES = {
    "talat-5-2-hollow-column": (
        {"t": 1.2, "L": 1200},
        {"A_eff": 356.59, "lambda_y": 0.689, "chi_y": 0.837, "N_c_Rd": 107.0e3, "N_b_Rd": 89.5e3},
    ),
    "talat-5-3-radiating-fins": (
        {"b": 80, "L": 1200},
        {"Ncr_T": 1206.3e3, "Ncr_TF": 1190.5e3, "chi_T": 0.760, "N_b_T_Rd": 891.6e3},
    ),
    "talat-4-4-welded-beam": ({"b": 400, "t_top": 6, "rho_o_haz": 0.8}, {"alpha_y": 0.87, "My_Rd": 29.3e6}),
    "talat-10-1-flange-bending": (
        {"c": 123, "tw": 6, "L": 6000},
        {"k_h": 0.1428, "v_0": 24.18, "v_flange": 22.31, "sigma_web": 87.86, "sigma_x": 47.40},
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("study", EXAMPLES)
def test_the_sheet_of_an_example_prints_its_published_figures(study):
    point, published = EXAMPLES[study]
    html = sweep.sheet(study, **point)
    assert {name: results(html)[name] for name in published} == pytest.approx(published, rel=3e-3)
    assert not any(map(misses, lines(html)))


@pytest.mark.slow
def test_the_beam_column_of_example_9_3_fails_in_lateral_torsional_buckling():
    section = {"h": 100.5, "b": 50.2, "tw": 5.07, "tf": 5.06, "fo": 300, "heat_treated": True}
    member = {"Lcr_y": 860, "Lcr_z": 830, "L_LT": 520, "kw_LT": 0.5, "N_Ed": 24.8e3, "My_Ed": 7.44e6}
    html = sweep.sheet("i", code="ENV", options={"class3": "elastic"}, **section, **member)
    published = {"xi_yc": 0.918, "Mcr": 27.22e6, "chi_LT": 0.954, "U_y": 1.056, "U_LT": 1.357}
    assert {name: results(html)[name] for name in published} == pytest.approx(published, rel=0.015)
    assert "The member fails" in words(html)
    assert "Governing check: lateral-torsional buckling" in words(html)
    assert "5.9.4.2" in words(html)


def test_the_passes_and_thicknesses_are_those_of_example_4_4():
    html = sweep.sheet("talat-4-4-welded-beam", **EXAMPLES["talat-4-4-welded-beam"][0])
    chapter = html[
        html.index("Section in bending about y, with") : html.index("Section in bending about z, with")
    ]
    rows = [re.findall(r"<td[^>]*>(.*?)</td>", row) for row in re.findall(r"<tr><td.*", chapter)]
    assert [(row[1], row[3]) for row in rows if len(row) == 5][:2] == [("4600", "−49.79"), ("4424", "−51.77")]
    thicknesses = [row[-2:] for row in rows if len(row) > 5]
    assert thicknesses[:3] == [["2.788", "2.788"], ["4.272", "4.272"], ["8.000", "6.400"]]


def test_the_page_needs_no_other_file_and_users_text_stays_text():
    drawn = sweep.Section(path=[[0, 0, 0], ["größe", 0, 4], ["größe", 50, 4]])
    html = sweep.sheet(drawn, title="<script>$x$ & {{ 1 }}\x1b", größe=60, alloy="6060-T6")
    assert "<script" not in html and "\x1b" not in html
    assert "&lt;script&gt;$x$ &amp; {{ 1 }}" in html and "größe = 60" in html
    links = re.findall(r'(?:src|href)="([^"]*)"', html)
    assert all(link.startswith(("#", "data:image/svg+xml;base64,")) for link in links)
    assert "url(" not in html and "http:" not in html and "https:" not in html
    assert b"<svg" in base64.b64decode(next(link for link in links if link[0] == "d").partition(",")[2])


@pytest.mark.slow
def test_parts_that_are_too_many_to_number_are_listed_by_their_place():
    comb = [[40 * (n // 2), 40 * ((n + 1) // 2 % 2), 3] for n in range(66)]
    assert "(0, 40) to (40, 40)part 2" in words(
        sweep.sheet(sweep.Section(path=comb), alloy="6082-T6", options={"widths": "midline"})
    )


def test_a_stored_row_gets_the_stored_resistance_and_its_label(tmp_path):
    row = frame("dies", die="Z-9").iloc[-1]
    html = sweep.sheet(stored("dies").folder, row["row"], out=tmp_path / "row.html")
    assert results(html)["N_b_Rd"] == pytest.approx(row["N_b_Rd"], rel=5e-4)
    assert f"row {row['row']}; die = Z-9" in words(html)
    assert (tmp_path / "row.html").read_text(encoding="utf-8") == html


@pytest.mark.slow
@pytest.mark.parametrize(
    ("section", "inputs", "said", "unsaid"),
    [
        ("i", COLUMN | {"h": 10}, "The member is impossible: flanges overlap", "Resistance"),
        ("i", COLUMN | {"N_Ed": "10 kN"}, "Buckling of the member: no length is given", "member passes"),
        ("i", COLUMN | {"L": 3000}, "no force or moment is given", "member passes"),
        ("i", COLUMN | {"L": 3000, "N_Ed": "-200 kN"}, "The force is a tension", "member fails"),
        ("i", COLUMN | {"alloy": None, "L": 3000}, "no material is given", "Slenderness"),
        ("i", COLUMN | {"L": 900, "My_Ed": 1e6, "psi": 0, "kz_LT": 2}, "is not verified", "Governing check"),
        ("i", COLUMN | {"L": 3000, "N_Ed": 1e4}, "Buckling in compression", "Critical moment"),
        (
            "i",
            COLUMN | {"L": 3000, "My_Ed": 1e6},
            "The section in bending about y",
            "Section in bending about z, with",
        ),
        ("i", COLUMN | {"L": 3000, "N_Ed": 9e4, "My_Ed": 1e4}, "The section in compression", "member is not"),
    ],
)
def test_a_sheet_claims_no_more_than_was_checked(section, inputs, said, unsaid):
    text = words(sweep.sheet(section, **inputs))
    assert said in text
    assert unsaid not in text


@pytest.mark.parametrize(
    ("source", "keys", "cause"),
    [
        ("i", COLUMN | {"h": [100, 200]}, "h: one member takes one value"),
        ("i", COLUMN | {"row": 3}, "only a study or a stored run has rows"),
        ("i", COLUMN | {"out": "sheet.toml"}, "a sheet is written as .html"),
        ("i-columns", {"row": -1}, "no row -1"),
        ("i-columns", {}, "pick one by its row number"),
        (3.5, {}, "expected a shape, a Section, a study or a run"),
    ],
)
def test_a_mistaken_request_is_refused(source, keys, cause):
    with pytest.raises(sweep.InputError, match=cause):
        sweep.sheet(source, **keys)


@pytest.mark.slow
def test_a_row_that_the_run_did_not_keep_is_warned_of(recwarn):
    results = stored("lightest")
    sweep.sheet(results, int(results.to_pandas().row[0]))
    assert not recwarn
    with pytest.warns(sweep.InputWarning, match="row 0 is a member of the study that the run did not keep"):
        sweep.sheet(results, 0)
