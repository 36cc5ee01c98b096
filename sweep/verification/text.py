"""The comparison with a published example, for a terminal."""

import math
import textwrap
from collections.abc import Sequence
from decimal import Decimal

from sweep.report.display import NULL, display_unit, value_text
from sweep.verification.examples import Example, Outcome

_WIDTH = 100


def comparison_text(example: Example, outcomes: Sequence[Outcome]) -> str:
    """The table of one example, and its notes."""
    lines = [
        example.open_study().title,
        f"Study {example.study}, tolerance {float(example.tolerance) * 100:g} %",
        "",
        _line("figure", "published", "computed", "difference", ""),
    ]
    for group in example.groups:
        lines += [f"  {group.title}:"] if group.title else []
        lines += [_outcome_line(outcome) for outcome in outcomes if outcome.group is group]
    notes = [
        textwrap.fill(note, _WIDTH, initial_indent="  - ", subsequent_indent="    ") for note in example.notes
    ]
    return "\n".join([*lines, "", *notes]).rstrip()


def _line(label: str, published: str, computed: str, difference: str, remark: str) -> str:
    return f"  {label:<34}{published:>12}{computed:>13}{difference:>12}  {remark}".rstrip()


def _outcome_line(outcome: Outcome) -> str:
    figure, shown = outcome.figure, outcome.figure.column
    label, unit = figure.label or figure.name, display_unit(shown).name

    def as_published(number: Decimal | int) -> str:
        return value_text(shown, float(number), _digits(number))

    remark = "ok" if outcome.passes else "MISS"
    return _line(
        "  " * bool(outcome.group.title) + (f"{label} [{unit}]" if unit else label),
        "< " * figure.is_upper_bound + as_published(figure.published),
        value_text(shown, outcome.computed, max(_digits(figure.published), 4)),
        NULL if math.isnan(outcome.difference) else f"{outcome.difference * 100:+z.2f} %",
        remark if figure.printed is None else f"{remark}; the sheet has {as_published(figure.printed)}",
    )


def _digits(number: Decimal | int) -> int:
    return len(Decimal(number).as_tuple().digits)
