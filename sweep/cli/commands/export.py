"""`sweep export`"""

from typing import Annotated

import typer

from sweep.cli.arguments import Folder, names_in


def command(
    folder: Folder,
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
    from sweep.report.wording import counted
    from sweep.store import load
    from sweep.store.export import export

    results = load(folder)
    count = export(results, file, names_in(columns, results.columns), where, rows)
    print(f"Wrote {counted(count, 'row')} to {file}")
