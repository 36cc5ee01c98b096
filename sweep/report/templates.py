"""The HTML templates, in which whatever a user wrote stays text."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from sweep.report.display import printable

if TYPE_CHECKING:
    from jinja2 import Template


@cache
def template(path: Path, **filters: object) -> "Template":
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.finalize = lambda value: printable(value) if type(value) is str else value
    environment.filters |= filters
    return environment.from_string(path.read_text(encoding="utf-8"))
