"""`sweep new`: a commented study to start from."""

import shlex
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from sweep.errors import InputError


def command(name: Annotated[str, typer.Argument(help="The study's file; .toml is added.")]) -> None:
    """Write a commented study that runs, to edit into your own."""
    if not Path(name).name.strip(". ") or name.endswith(("/", "\\")) or not name.isprintable():
        raise InputError(f"{name!r} is no name for a file; try: sweep new my-columns")
    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    template = files(__package__).joinpath("new.toml").read_text(encoding="utf-8")
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(template)
    except FileExistsError:
        raise InputError(f"{path} exists already; choose another name") from None
    except FileNotFoundError:
        raise InputError(f"{path.parent}: no such folder") from None
    print(f"Wrote {path}. Edit it, then: sweep run {shlex.quote(str(path))}")
