"""The options that `sweep chart` and `sweep table` share."""

import re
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


def names_in(texts: Iterable[str] | None, known: Collection[str] = ()) -> list[str] | None:
    """From a repeated option, each of which may be a list with commas. A label's name may hold a comma."""
    if texts is None:
        return None
    return [name for text in texts for name in ([text] if text in known else text.split(",")) if name.strip()]


def at_table(settings: Iterable[str] | None, labels: Mapping[str, Collection[str]]) -> dict[str, Any]:
    """The `at` of a chart, from NAME=VALUE. One of the study's `labels` is a value as it stands."""

    def is_label(value: str) -> bool:
        return any(value in each for each in labels.values())

    at: dict[str, Any] = {}
    for text in settings or ():
        is_one = is_label(text.partition("=")[2])
        for setting in [text] if is_one else re.split(r"[,; ]\s*(?=[^\W\d]\w*\s*=)", text):
            name, equals, value = (piece.strip() for piece in setting.partition("="))
            if not (name and equals):
                raise InputError(f"--at: expected NAME=VALUE, such as h=200, not {setting!r}")
            if name in at:
                raise InputError(f"--at: {name} is given twice; list its values with commas")
            at[name] = value if is_label(value) else _values(value)
    return at


def _values(text: str) -> Any:
    if ".." in text:
        return {key: end for key, end in zip(("from", "to"), text.split("..", 1), strict=True) if end.strip()}
    return [item.strip() for item in re.split("[,;]", text.rstrip(",;"))]
