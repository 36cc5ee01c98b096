"""`sweep check`"""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from sweep.cli.arguments import name_and_value
from sweep.cli.dxf import Layer, Profile, Units
from sweep.errors import InputError
from sweep.options import Options

_NOT_INPUTS = {"code", *Options._fields}


def command(
    section: Annotated[
        str,
        typer.Argument(
            metavar="SHAPE|DXF|STUDY|DIR", help="A built-in shape, a DXF file, a study, or a run's folder."
        ),
    ],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(metavar="NAME=VALUE...", help="Such as h=200 alloy=6082-T6 L=3m N_Ed=120kN."),
    ] = None,
    code: Annotated[
        list[str] | None,
        typer.Option(metavar="EDITION", help="EN1999-1-1:2007, the default, or ENV1999-1-1."),
    ] = None,
    option: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Such as widths=midline. May be repeated.")
    ] = None,
    weld: Annotated[
        list[str] | None, typer.Option(metavar="Y,Z", help="A longitudinal weld. May be repeated.")
    ] = None,
    row: Annotated[int | None, typer.Option(metavar="N", help="Start from this row of the study.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in N, mm and MPa.")] = False,
    sheet: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write the calculation sheet.")
    ] = None,
    drawing: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the section, as .png, .svg or .pdf.")
    ] = None,
    signature: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the signature curve and its modes, likewise.")
    ] = None,
    case: Annotated[
        str | None,
        typer.Option(metavar="N|y|z", help="A picture's stress: compression, or bending about y or z."),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 3 if the member fails or is not verified.")
    ] = False,
    units: Units = None,
    layer: Layer = None,
    profile: Profile = None,
) -> None:
    """Check one member, and print its resistances and the governing check."""
    from sweep.compute.verdict import verdict
    from sweep.files import write_file
    from sweep.report.display import printable
    from sweep.report.member.files import check_target, drawing_bytes, signature_bytes
    from sweep.report.member.subject import find_subject
    from sweep.report.member.terminal import member_json, member_lines
    from sweep.sections.section import Section, is_drawing

    given = _settings([*(inputs or ()), *(f"code={edition}" for edition in code or ()), *(option or ())])
    named = {name.casefold(): name for name in given}
    edition = given.pop(named["code"]) if "code" in named else None
    is_option = {*_settings(option or ()), *(named[name] for name in Options._fields if name in named)}
    # With a number, these are a study's own parameters.
    is_option -= {
        named[name] for name in ("axes", "strips") if given.get(named.get(name, ""), "")[:1].isdigit()
    }
    options = {name: given.pop(name) for name in list(given) if name in is_option}
    if case and not (drawing or signature):
        raise InputError("--case: it belongs to the drawing, so give --drawing FILE too")
    check_target(sheet, "sheet")
    check_target(drawing, "drawing")
    check_target(signature, "signature curve")
    source: str | Section = section
    if (units, layer, profile) != (None, None, None):
        if not is_drawing(section):
            raise InputError("--units, --layer and --profile belong to a DXF file")
        source = Section.from_dxf(section, units, layer, profile)
    subject = find_subject(source, given, row, edition, options, [_place(text) for text in weld or ()])

    files = {drawing: drawing_bytes(subject.member, case, drawing)} if drawing else {}
    if signature:
        files[signature] = signature_bytes(subject.member, case, signature)
    if sheet:
        from sweep.report.sheet.page import as_html

        files[sheet] = as_html(subject).encode()
    for file, content in files.items():
        write_file(file, content)
    if as_json:
        print(member_json(subject.member))
    else:
        heading = "; ".join(filter(None, (subject.title, *subject.origin)))
        for line in (*filter(None, [heading]), *member_lines(subject.member), *(f"Wrote {f}" for f in files)):
            print(printable(line))
    if strict and verdict(subject.member).outcome != "passes":
        raise typer.Exit(3)


def _settings(texts: Iterable[str]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for text in texts:
        name, value = name_and_value(text, "expected NAME=VALUE without spaces, such as L=3m")
        if name in settings or name.casefold() in {other.casefold() for other in settings} & _NOT_INPUTS:
            raise InputError(f"{name} is given twice")
        settings[name] = value
    return settings


def _place(text: str) -> list[str]:
    place = text.split(";" if ";" in text else ",")
    if len(place) != 2:
        raise InputError(f"--weld: expected Y,Z, such as 0,95.5 or 0,h/2-tf, not {text[:80]!r}")
    return place
