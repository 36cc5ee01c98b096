import base64
import re
from html.parser import HTMLParser

import pytest

import sweep
from tests.report.runs import DIES

TITLE = '<script>alert("x")</script> at $5 & $6'


class Page(HTMLParser):
    def __init__(self, file):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(file.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        self.texts += [text.strip()] * bool(text.strip())

    def after(self, text):
        return self.texts[self.texts.index(text) + 1]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    study = sweep.Study(
        "i",
        {"alloy": "6082-T6", "L": [1000, 1500, 9000]},
        title=TITLE,
        cases={name: [*values, {"die": "solid", "t": 70}.get(name, 100)] for name, values in DIES.items()},
        columns=["mass"],
        where=["N_b_Rd >= 50 kN"],
        select={"minimize": "mass", "by": "L"},
        charts=[
            {"x": "L", "y": "N_b_Rd"},
            {"x": "L", "y": "mass", "at": {"L": {"from": "5 m"}}},
            {"kind": "pareto", "at": {"L": 1000}},
        ],
    )
    with pytest.warns(
        sweep.InputWarning, match="chart 2: the run has no rows to show.*the chart is left out"
    ):
        return sweep.run(study, tmp_path_factory.mktemp("run")).folder


@pytest.mark.slow
def test_each_chart_comes_in_three_formats_and_all_in_one_pdf(folder):
    stems = ("01-curves-N_b_Rd", "03-pareto-N_b_Rd")
    expected = {f"{stem}.{suffix}" for stem in stems for suffix in ("png", "svg", "pdf")} | {"charts.pdf"}
    assert {file.name for file in (folder / "charts").iterdir()} == expected
    assert len(re.findall(rb"/Type /Page\b", (folder / "charts/charts.pdf").read_bytes())) == 2


def test_the_page_holds_its_charts_and_loads_nothing_else(folder):
    page = Page(folder / "report.html")
    sources = [attributes["src"] for _, attributes in page.tags if "src" in attributes]
    files = sorted((folder / "charts").glob("*.svg"))
    assert [base64.b64decode(each.removeprefix("data:image/svg+xml;base64,")) for each in sources] == [
        file.read_bytes() for file in files
    ]
    assert all((folder / attributes["href"]).is_file() for _, attributes in page.tags if "href" in attributes)
    assert any(text.startswith("Not drawn: chart 2") for text in page.texts)


def test_the_page_counts_the_rows_and_shows_the_selection_and_its_empty_groups(folder):
    page, rows = Page(folder / "report.html"), sweep.load(folder).to_pandas()
    assert page.after("flanges overlap") == "3"
    assert int(page.after("ok, and within the conditions")) + int(page.after("outside the conditions")) == 12
    assert "Least mass for each L." in page.texts
    assert "Nothing passed for: L = 9 m." in page.texts
    assert all(
        die in page.texts and f"{mass:.3f}" in page.texts
        for die, mass in zip(rows.die, rows.mass, strict=True)
    )


def test_users_words_stay_text(folder):
    page = Page(folder / "report.html")
    assert page.texts[0] == TITLE
    assert "script" not in {tag for tag, _ in page.tags}
    assert any("<b>007" in text for text in page.texts)


def test_a_study_without_charts_has_a_report_with_its_few_rows(tmp_path):
    sweep.run(sweep.Study("rhs", {"h": 100, "b": 50, "t": 5}, columns=["A"]), tmp_path)
    assert "1400" in Page(tmp_path / "report.html").texts
    assert not (tmp_path / "charts").exists()
