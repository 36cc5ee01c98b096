"""`sweep table`"""

from pathlib import Path
from typing import Annotated

import typer

from sweep.cli.arguments import At, Folder, at_table, names_in, terminal_width


def command(
    folder: Folder,
    settings: Annotated[
        list[str] | None,
        typer.Argument(metavar="[VALUE] [NAME=VALUE...]", help="The same as --value and --at."),
    ] = None,
    value: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAMES",
            help="The result in the cells; several make a schedule.  [default: what was sought, or N_b_Rd]",
        ),
    ] = None,
    rows: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAMES", help="The inputs that go down, such as h,b.  [default: all that are not fixed]"
        ),
    ] = None,
    columns: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The input that goes across, or none for a schedule.  [default: L]"
        ),
    ] = None,
    beside: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="Results next to each section.  [default: mass]")
    ] = None,
    at: At = None,
    mark: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Marked in each cell, such as governing or mode; or none."),
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="In the place of the study's.")] = None,
    figures: Annotated[int, typer.Option(metavar="N", help="Significant figures.")] = 3,
    decimals: Annotated[
        int | None, typer.Option(metavar="N", help="Decimals, in the place of figures.")
    ] = None,
    round: Annotated[
        str | None, typer.Option(metavar="up|down", help="By default, to the safe side.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "--output",
            "-o",
            metavar="FILE",
            help="A .csv, .xlsx, .html or .pdf file, in the place of the terminal.",
        ),
    ] = None,
) -> None:
    """Print a load table, a span table or a schedule of a stored run, rounded to the safe side."""
    from sweep.report.display import printable
    from sweep.report.slicing.space import Space
    from sweep.report.tables.finished import is_page
    from sweep.report.tables.load_table import load_table
    from sweep.report.tables.request import read_table_request
    from sweep.report.tables.text import table_lines
    from sweep.store import load

    results = load(folder)
    study = results.study
    words = settings or []
    value = [*(value or ()), *(word for word in words if "=" not in word)] or None
    at = [*(at or ()), *(word for word in words if "=" in word)]
    lists = {"value": value, "rows": rows, "beside": beside}
    keys: dict[str, object] = {key: names_in(texts, study.declared) for key, texts in lists.items()}
    keys |= {"columns": columns, "mark": mark, "title": title, "figures": figures, "decimals": decimals}
    keys |= {"round": round, "at": at_table(at, study.categories)}
    table = load_table(results, read_table_request(keys, Space(study), to_print=is_page(out)))
    if out:
        table.write(out)
        print(printable(f"Wrote {len(table.cells):,} × {len(table.column_values):,} values to {out}"))
        return
    for line in table_lines(table, terminal_width()):
        print(printable(line))
