"""Puts the chapters of a sheet in order, and sets them as one page of HTML."""

import base64
from collections.abc import Callable, Sequence
from itertools import groupby
from pathlib import Path

from matplotlib.figure import Figure

from sweep.compute.member import Member
from sweep.compute.verdict import verdict
from sweep.report.charts.files import rendered
from sweep.report.charts.look import own_settings
from sweep.report.display import quantity_equation, significant
from sweep.report.member.subject import Subject
from sweep.report.member.wording import cautions, dimensions_text, material_text, section_name
from sweep.report.section_drawing import case_title, section_figure
from sweep.report.sheet import assumptions, summary
from sweep.report.sheet.calculation import Item
from sweep.report.sheet.chapters import work_through
from sweep.report.sheet.notation import prose
from sweep.report.templates import template
from sweep.report.wording import edition_name
from sweep.version import __version__

_DRAWING_WIDTH, _DRAWING_HEIGHT = 7.0, 3.1  # inches


def as_html(subject: Subject) -> str:
    member, folder = subject.member, Path(__file__).parent
    return template(folder / "page.html", prose=prose, significant=significant, runs=_runs).render(
        style=(folder / "page.css").read_text(encoding="utf-8"),
        subject=subject,
        member=member,
        calc=work_through(member),
        section=": ".join(filter(None, (section_name(member), dimensions_text(member)))),
        edition=edition_name(member.edition.name),
        material=material_text(member),
        verdict=verdict(member),
        results=summary.main_results(member),
        checks=summary.check_results(member),
        cautions=[*subject.remarks, *cautions(member)],
        assumptions=list(assumptions.assumptions(member)),
        not_checked=list(assumptions.not_checked(member)),
        drawing=lambda case: _drawing(member, case),
        svg=_svg,
        equation=quantity_equation,
        caption=lambda case: f"The section in {case_title(member, case)}" if member.cases else "The section",
        version=__version__,
    )


def _runs(items: Sequence[Item]) -> list[tuple[str, list[Item]]]:
    """Neighbours of one kind: lines share a table."""
    return [(kind, list(run)) for kind, run in groupby(items, lambda item: item.kind)]


def _drawing(member: Member, case: str) -> str:
    return _svg(lambda: section_figure(member, case, _DRAWING_WIDTH, _DRAWING_HEIGHT, 0.05))


def _svg(draw: Callable[[], Figure]) -> str:
    """An SVG, in base 64."""
    with own_settings():
        figure = draw()
    return base64.b64encode(rendered(figure, "svg")).decode()
