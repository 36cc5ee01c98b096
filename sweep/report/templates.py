"""The HTML templates, in which whatever a user wrote stays text."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from sweep.report.display import printable

if TYPE_CHECKING:
    from jinja2 import Template

# The head of every page: it runs no script and fetches nothing.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_META = f"""\
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">"""


@cache
def template(path: Path, **filters: object) -> "Template":
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.finalize = lambda value: printable(value) if type(value) is str else value
    environment.filters |= filters
    return environment.from_string(path.read_text(encoding="utf-8"), {"meta": _META})
