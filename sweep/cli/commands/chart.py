"""`sweep chart`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from sweep.cli.arguments import At, Folder, at_table, names_in
from sweep.errors import InputError


def _name(help: str, *spellings: str) -> Any:
    return typer.Option(*spellings, metavar="NAME", help=help)


def command(
    folder: Folder,
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[KIND] [NAME=VALUE...]", help="The same as --kind and --at."),
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(
            "--kind",
            "-k",
            metavar="KIND",
            help="curves (the default), scatter, buckling, interaction, map, pareto, section or signature.",
        ),
    ] = None,
    x: Annotated[str | None, _name("What runs across.", "--x", "-x")] = None,
    y: Annotated[str | None, _name("What runs up.", "--y", "-y")] = None,
    z: Annotated[str | None, _name("What a map shows.", "--z", "-z", "--value")] = None,
    color: Annotated[str | None, _name("A colour for each of its values.", "--color", "--colour")] = None,
    style: Annotated[
        str | None, _name("A line style for each of its values.", "--style", "--linestyle")
    ] = None,
    panel: Annotated[str | None, _name("A panel for each of its values.")] = None,
    at: At = None,
    mark: Annotated[str | None, _name("Marked along the curves, or none.  [default: mode]")] = None,
    label: Annotated[list[str] | None, typer.Option(metavar="NAMES", help="Written at the points.")] = None,
    log: Annotated[str | None, typer.Option(metavar="AXES", help="Logarithmic axes: x, y or xy.")] = None,
    logx: Annotated[bool, typer.Option("--logx", "--log-x", hidden=True)] = False,
    logy: Annotated[bool, typer.Option("--logy", "--log-y", hidden=True)] = False,
    row: Annotated[int | None, typer.Option(metavar="N", help="The same as --at row=N.")] = None,
    modes: Annotated[
        list[str] | None, typer.Option(metavar="LIST", help="Of a buckling chart: y,z,T,LT.")
    ] = None,
    levels: Annotated[
        str | None, typer.Option(metavar="LIST", help="Of a map: their number, or values.")
    ] = None,
    minimize: Annotated[list[str] | None, _name("On a Pareto front, less of this is better.")] = None,
    maximize: Annotated[list[str] | None, _name("On a Pareto front, more of this is better.")] = None,
    case: Annotated[
        str | None, typer.Option(metavar="N|y|z", help="Of a section: compression, or bending.")
    ] = None,
    points: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A table of your own points, such as tests.")
    ] = None,
    points_x: Annotated[str | None, _name("Their column for x, if it has another name.")] = None,
    points_y: Annotated[str | None, _name("Their column for y, if it has another name.")] = None,
    points_label: Annotated[str | None, _name("Their column to write beside them.")] = None,
    others: Annotated[
        list[str] | None, typer.Option("--with", metavar="DIR", help="Another run, on the same axes.")
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="In the place of the study's.")] = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(
            "--out",
            "--output",
            "-o",
            metavar="FILE",
            help="A .png, .svg or .pdf file. May be repeated.  [default: a new PNG in DIR/charts]",
        ),
    ] = None,
    format: Annotated[
        str | None, typer.Option(metavar="png|svg|pdf", help="Of the new file in DIR/charts, without --out.")
    ] = None,
) -> None:
    """Draw a chart of a stored run; or, if none is described, the charts of its study."""
    from sweep.report.charts.saving import save_chart, save_study_charts
    from sweep.report.display import printable
    from sweep.store import load

    kinds = [word for word in words or () if "=" not in word] + [kind] * (kind is not None)
    if len(kinds) > 1:
        raise InputError(f"expected one kind of chart, not {' and '.join(map(repr, kinds))}")
    at = [*(at or ()), *(word for word in words or () if "=" in word), *[f"row={row}"] * (row is not None)]
    log = (log or "") + "x" * logx + "y" * logy or None
    results = load(folder)
    known = results.study.declared
    is_count = levels is not None and levels.isdecimal() and len(levels) <= 3
    keys: dict[str, object] = {
        "kind": kinds[0] if kinds else None,
        "x": x,
        "y": y,
        "z": z,
        "color": color,
        "style": style,
        "panel": panel,
    }
    keys |= {"mark": mark, "log": log, "case": case, "title": title}
    lists = {"label": label, "modes": modes, "minimize": minimize, "maximize": maximize}
    keys |= {key: names_in(texts, known) for key, texts in lists.items()}
    keys["levels"] = levels and (int(levels) if is_count else names_in([levels]))
    keys["at"] = at_table(at, results.study.categories) or None
    named = {key: name for key, name in (("x", points_x), ("y", points_y), ("label", points_label)) if name}
    if named and not points:
        raise InputError(f"--points-{next(iter(named))} needs --points FILE")
    keys["points"] = [{"file": file, **named} for file in points or ()] or None
    given = {key: value for key, value in keys.items() if value is not None}
    if others and not given:
        raise InputError("--with needs a chart to draw, as in --x L --y N_b_Rd")
    files, runs = out or [], [results, *map(load, others or ())]
    for file in (
        save_chart(runs, given, files, format) if given else save_study_charts(results, files, format)
    ):
        print(printable(f"Wrote {file}"))
