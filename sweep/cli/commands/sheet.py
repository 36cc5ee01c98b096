"""`sweep sheet`"""

from pathlib import Path
from typing import Annotated

import typer

from sweep.cli.arguments import Folder


def command(
    folder: Folder,
    row: Annotated[int, typer.Option(metavar="N", help="A value of the run's column `row`.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "--output", "-o", metavar="FILE.html", help="[default: DIR/sheet-N.html]"),
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="[default: the study's]")] = None,
) -> None:
    """Write the calculation sheet of one row of a stored run."""
    from sweep.report.display import printable
    from sweep.report.sheet import sheet
    from sweep.store import load

    results = load(folder)
    out = out or (Path(folder) if Path(folder).is_dir() else Path()) / f"sheet-{row}.html"
    sheet(results, row, out=out, title=title)
    print(printable(f"Wrote {out}"))
