"""`sweep new`: a commented study, or a copy of a bundled one, to start from."""

import shlex
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from sweep.errors import InputError


def command(
    name: Annotated[str, typer.Argument(help="The study's file; .toml is added.")],
    source: Annotated[
        str | None,
        typer.Option("--from", metavar="STUDY", help="A bundled study to copy.  [default: one of that name]"),
    ] = None,
) -> None:
    """Write a commented study that runs, or copy a bundled one with its files, to edit into your own."""
    from sweep.reading.names import match, resolve
    from sweep.study.bundled import bundled_studies, data_files

    if not Path(name).name.strip(". ") or name.endswith(("/", "\\")) or not name.isprintable():
        raise InputError(f"{name!r} is no name for a file; try: sweep new my-columns")
    path, bundled = Path(name if name.lower().endswith(".toml") else f"{name}.toml"), bundled_studies()
    found = (
        resolve(source.removesuffix(".toml"), bundled, "bundled study")
        if source
        else match(path.stem, bundled)
    )
    study = bundled[found] if found else files(__package__).joinpath("new.toml")
    data = {
        path.with_name(file.name): file.read_bytes() for file in (data_files(bundled[found]) if found else ())
    }
    # A file that an earlier copy has left unchanged serves this one too.
    fresh = {
        file: content
        for file, content in data.items()
        if not (file.is_file() and file.read_bytes() == content)
    }
    for file in fresh:
        if file.exists() and not path.exists():
            raise InputError(f"{file} exists already, and differs from the study's; use another folder")
    contents = {path: study.read_bytes(), **fresh}
    for file, content in contents.items():
        try:
            with file.open("xb") as opened:
                opened.write(content)
        except FileExistsError:
            raise InputError(f"{file} exists already; choose another name") from None
        except FileNotFoundError:
            raise InputError(f"{path.parent}: no such folder") from None
    them = "them" if fresh else "it"
    print(f"Wrote {', '.join(map(str, contents))}. Edit {them}, then: sweep run {shlex.quote(str(path))}")
