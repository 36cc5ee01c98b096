"""What several commands share: arguments, their reading, and the width of the terminal."""

import re
import shutil
import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Annotated, Any

import typer

from sweep.errors import InputError

Folder = Annotated[str, typer.Argument(metavar="DIR", help="The folder or URL of a run.")]
At = Annotated[
    list[str] | None,
    typer.Option(
        "--at",
        metavar="NAME=VALUE",
        help="Such as h=200, b=80,100 or L=1m..4m. May be repeated, or hold several.",
    ),
]


def terminal_width() -> int | None:
    """None for a pipe or a file."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def name_and_value(text: str, expected: str) -> tuple[str, str]:
    """`expected` starts the message for a text that is not NAME=VALUE."""
    name, equals, value = (piece.strip() for piece in text.partition("="))
    if not (name and equals):
        raise InputError(f"{expected}, not {text[:80]!r}")
    return name, value


def names_in(texts: Iterable[str] | None, known: Collection[str] = ()) -> list[str] | None:
    """From a repeated option, each of which may be a list with commas. A label's name may hold a comma."""
    if texts is None:
        return None
    names = (name for text in texts for name in ([text] if text in known else text.split(",")))
    return [name.strip() for name in names if name.strip()]


def at_table(settings: Iterable[str] | None, labels: Mapping[str, Collection[str]]) -> dict[str, Any]:
    """The `at` of a chart, from NAME=VALUE. One of the study's `labels` is a value as it stands."""

    def is_label(value: str) -> bool:
        return any(value in each for each in labels.values())

    at: dict[str, Any] = {}
    for text in settings or ():
        is_one = is_label(text.partition("=")[2])
        for setting in [text] if is_one else re.split(r"[,; ]\s*(?=[^\W\d]\w*\s*=)", text):
            name, value = name_and_value(setting, "--at: expected NAME=VALUE, such as h=200")
            if name in at:
                raise InputError(f"--at: {name} is given twice; list its values with commas")
            at[name] = value if is_label(value) else _values(value)
    return at


def _values(text: str) -> Any:
    if ".." in text:
        return {key: end for key, end in zip(("from", "to"), text.split("..", 1), strict=True) if end.strip()}
    return [item.strip() for item in re.split("[,;]", text.rstrip(",;"))]
