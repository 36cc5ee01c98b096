"""The manual's examples run, its generated parts are current, and its links lead somewhere."""

import pytest

from docs.tooling.columns_page import columns_page
from docs.tooling.examples import run_examples
from docs.tooling.pages import ROOT, anchors, local_links, pages

STALE = "run `python -m docs.generate`"

each_page = pytest.mark.parametrize("page", pages(), ids=lambda page: page.relative_to(ROOT).as_posix())


def read(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.slow
@each_page
def test_the_examples_run_and_print_what_the_page_shows(page, tmp_path):
    assert run_examples(read(page), tmp_path, page.name) == read(page), STALE


@each_page
def test_every_link_and_picture_has_its_target(page):
    def leads_somewhere(link):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        return target.exists() and (not anchor or anchor in anchors(read(target)))

    assert [link for link in local_links(read(page)) if not leads_somewhere(link)] == []


def test_the_index_leads_to_every_page():
    index = ROOT / "docs" / "README.md"
    assert {page.name for page in index.parent.glob("*.md")} - {index.name} <= set(local_links(read(index)))


def test_the_page_of_columns_is_that_of_the_registry():
    assert read(ROOT / "docs" / "columns.md") == columns_page(), STALE
