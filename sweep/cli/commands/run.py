"""`sweep run`"""

import sys
from typing import Annotated, Any

import typer

from sweep.errors import RunError


def command(
    study: Annotated[str, typer.Argument(metavar="STUDY", help="A study file, or a bundled study's name.")],
    out: Annotated[
        str | None,
        typer.Option("--out", "-o", metavar="DIR", help="A folder or an fsspec URL.  [default: out/NAME]"),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            help="Threads or processes; on a cluster, the most parts at a time.  [default: one a core]",
        ),
    ] = None,
    scheduler: Annotated[
        str, typer.Option(metavar="threads|processes|ADDRESS", help="Where the parts are computed.")
    ] = "threads",
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show rows, stages, and estimated time and disk; write nothing.")
    ] = False,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the run in DIR. Your own files there are kept.")
    ] = False,
    part_rows: Annotated[
        int | None, typer.Option(metavar="N", help="About how many rows of the space go into one file.")
    ] = None,
) -> None:
    """Sweep a study to Parquet, with charts and a report. Running it again resumes."""
    from sweep import running
    from sweep.report.display import printable
    from sweep.running.summary import summary

    how: dict[str, Any] = {
        "workers": workers,
        "scheduler": scheduler,
        "overwrite": overwrite,
        "part_rows": part_rows,
    }
    if dry_run:
        print(running.dry_run(study, out, **how))
        return

    def notify(remark: str) -> None:
        print(printable(remark), file=sys.stderr)

    try:
        results = running.run(study, out, notify=notify, **how)
    except KeyboardInterrupt:
        again = "again without --overwrite" if overwrite else "again"
        raise RunError(f"interrupted. The finished parts are kept: run the study {again} to resume") from None
    print(summary(results))
