"""`sweep export`"""

import re
from typing import Annotated

import typer


def command(
    folder: Annotated[str, typer.Argument(metavar="DIR", help="The folder or URL of a run.")],
    file: Annotated[str, typer.Argument(metavar="FILE", help="The .csv or .xlsx file to write.")],
    columns: Annotated[
        list[str] | None,
        typer.Option("--columns", "-c", metavar="NAMES", help="Such as h,b,N_b_Rd.  [default: all]"),
    ] = None,
    where: Annotated[
        list[str] | None,
        typer.Option("--where", "-w", metavar="CONDITION", help='Such as "L == 3 m". May be repeated.'),
    ] = None,
    rows: Annotated[
        str | None, typer.Option(metavar="NUMBERS", help="Values of the column row, such as 0,17,100-199.")
    ] = None,
) -> None:
    """Write chosen rows and columns of a run to CSV or xlsx, with their units."""
    from sweep.store import load
    from sweep.store.export import export

    results = load(folder)
    # The name of a label may hold a comma or a space.
    names = [
        name
        for text in columns or ()
        for name in ([text] if text in results.columns else re.split(r"\s*,\s*", text.strip()))
        if name
    ]
    count = export(results, file, names if columns else None, where, rows)
    print(f"Wrote {count:,} {'row' if count == 1 else 'rows'} to {file}")
