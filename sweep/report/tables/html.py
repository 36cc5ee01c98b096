"""A load table in HTML: as a page of its own, and as a part of the report."""

from pathlib import Path

from sweep.report.tables.finished import LoadTable, cell_text, is_words
from sweep.report.templates import template

_HERE = Path(__file__).parent


def table_style() -> str:
    return (_HERE / "table.css").read_text(encoding="utf-8")


def table_body(table: LoadTable) -> str:
    """The figures and their key."""
    return template(_HERE / "table.html", text=cell_text, words=is_words).render(table=table)


def table_page(table: LoadTable) -> str:
    return template(_HERE / "page.html").render(table=table, style=table_style(), body=table_body(table))
