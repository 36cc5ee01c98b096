"""The drawing of a member's cross-section, to scale."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sweep.compute.member import Member
from sweep.compute.verdict import governing_case
from sweep.errors import InputError
from sweep.reading.names import read_choice
from sweep.report.charts.look import GRID, INK, MUTED, SMALL_SIZE, TEXT_SIZE, TITLE_SIZE, own_settings
from sweep.report.charts.request import STRESS_CASES
from sweep.report.display import literal
from sweep.report.member.wording import compressed_side, dimensions_text, material_text, section_name
from sweep.report.section_drawing.painting import bounds, paint
from sweep.report.wording import edition_name

__all__ = ["case_title", "draw_section", "section_figure"]


_LEFT, _BELOW, _LEGEND, _LEGEND_WITHIN = 0.65, 0.5, 2.25, 1.55  # inches


def draw_section(
    member: Member, ax: Axes | None = None, *, case: str | None = None, title: str = ""
) -> Figure:
    """The section with its effective thickness in compression ("N"), or in bending about "y" or "z".

    By default the case is the one that governs, and compression if nothing acts.
    """
    if member.geometry is None:
        raise InputError(f"there is no section to draw: {member.status}")
    case = (
        governing_case(member)
        if case is None
        else STRESS_CASES[read_choice(case, STRESS_CASES, "case", "case")]
    )
    facts = [material_text(member), case_title(member, case)] if member.cases else ["no material"]
    facts.insert(0, edition_name(member.edition.name))
    heading = title or section_name(member), dimensions_text(member), "; ".join(facts)
    if ax is not None:
        _draw_within(member, ax, case, heading)
        return ax.figure.figure
    titles, lines = _wrapped(heading[:1], 68), _wrapped(heading[1:], 105)
    with own_settings():
        below_title = 0.2 + 0.2 * len(titles)
        above = below_title + 0.1 + 0.17 * len(lines)
        figure = section_figure(member, case, 8.0, 5.2, above)
        width, height = figure.get_size_inches()
        top: dict[str, Any] = {"x": _LEFT / width, "va": "top"}
        figure.text(y=1 - 0.14 / height, s="\n".join(titles), size=TITLE_SIZE, weight="bold", c=INK, **top)
        small: dict[str, Any] = {"size": TEXT_SIZE, "c": MUTED, "linespacing": 1.35}
        figure.text(y=1 - below_title / height, s="\n".join(lines), **small, **top)
    return figure


def _wrapped(texts: Sequence[str], letters: int) -> list[str]:
    return [literal(line) for text in texts for line in textwrap.wrap(text, letters, max_lines=4)]


def _draw_within(member: Member, ax: Axes, case: str, heading: Sequence[str]) -> None:
    """The caller's axes hold the legend too, in a strip of their own on the right."""
    width, height = ax.bbox.width / ax.figure.dpi, ax.bbox.height / ax.figure.dpi
    strip = min(_LEGEND_WITHIN, 0.45 * width)
    handles = paint(member, ax, case, (width - strip) / height)
    left, right = ax.get_xlim()
    ax.set_xlim(left, left + (right - left) * width / (width - strip))
    ax.set_title("\n".join(_wrapped(heading, max(int(15 * width), 30))), loc="left", fontsize=SMALL_SIZE)
    ax.legend(handles=handles, loc="upper right", fontsize=SMALL_SIZE - 1, framealpha=1, edgecolor=GRID)


def section_figure(member: Member, case: str, width: float, most_height: float, above: float) -> Figure:
    """Without a title, for which it leaves `above` free. The sizes are in inches."""
    low, high = bounds(member)
    room = width - _LEFT - _LEGEND
    height = float(np.clip(room * (high - low)[1] / (high - low)[0], 2.0, most_height))
    whole = height + _BELOW + above
    figure = Figure(figsize=(width, whole))
    ax = figure.add_axes((_LEFT / width, _BELOW / whole, room / width, height / whole))
    handles = paint(member, ax, case, room / height)
    ax.legend(
        handles=handles,
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
        frameon=False,
        fontsize=SMALL_SIZE,
        labelspacing=0.7,
    )
    return figure


def case_title(member: Member, case: str) -> str:
    stress = member.cases[case]
    if stress.bending is None:
        return f"compression, class {stress.results['class_N']:.0f}"
    side = compressed_side(stress.bending)
    return f"bending about {case} with {side} compressed, class {stress.results['section_class']:.0f}"
