"""Phrases that the terminal, the charts, the report and the calculation sheet share."""

from collections.abc import Mapping

from sweep.options import Options
from sweep.registry import Column
from sweep.report.display import INPUT_FIGURES, quantity_text
from sweep.study import Selection


def edition_name(code: str) -> str:
    return code.replace("1999", " 1999")


def changed_options(options: Options) -> list[str]:
    """Those that are not at their defaults."""
    chosen = zip(Options._fields, options, Options(), strict=True)
    return [f"{name} = {str(value).lower()}" for name, value, usual in chosen if value != usual]


def aim(select: Selection) -> str:
    """Such as "least mass for each L"."""
    aims = " and ".join(
        f"{'least' if sense == 'min' else 'greatest'} {name}" for name, sense in select.objectives
    )
    groups = f" for each {' and '.join(select.by)}" if select.by else ""
    return f"the Pareto front of {aims}{groups}" if select.pareto else f"{aims}{groups}"


def settings(values: Mapping[str, object], columns: Mapping[str, Column]) -> list[str]:
    """Such as "L = 3 m", for each input."""
    return [
        f"{name} = {quantity_text(columns[name], value, INPUT_FIGURES, zeros=False)}"
        for name, value in values.items()
    ]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def size_text(size: float) -> str:
    for unit in ("bytes", "kB", "MB", "GB", "TB"):
        if size < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"{size:,.1f} PB"


def time_text(seconds: float) -> str:
    if seconds < 10:
        return f"{max(seconds, 0.1):.1f} s"
    for unit, length, most in (("s", 1, 120), ("min", 60, 120), ("h", 3600, 48)):
        if seconds < most * length:
            return f"{seconds / length:.0f} {unit}"
    return f"{seconds / 86_400:,.0f} days"
