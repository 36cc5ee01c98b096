"""`sweep import`"""

import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from sweep.cli.dxf import Layer, Profile, Units
from sweep.errors import InputError

if TYPE_CHECKING:
    from sweep.sections.outlines.outline import Outline

_COMPARED = ("A", "Iy", "Iz", "It")


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE.dxf", help="A drawing of the profile's outline.")],
    units: Units = None,
    layer: Layer = None,
    profile: Profile = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out", "--output", "-o", metavar="FILE.toml", help="[default: named after the drawing]"
        ),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Write over an earlier study and picture.")] = False,
) -> None:
    """List and picture the profiles in a DXF file, and write a study with the midline of one."""
    from sweep.files import check_place, write_file
    from sweep.report.charts.files import rendered
    from sweep.report.display import printable
    from sweep.report.imported import midline_study, picture
    from sweep.sections.dxf import read_dxf

    reading = read_dxf(file, units, layer, profile)
    print("\n".join(f"Profile {line}" for line in reading.listing(100)))
    outline = reading.pick(profile) if profile or len(reading.profiles) == 1 else None
    usual = file.stem + (f"-{profile}" if profile and len(reading.profiles) > 1 else "") + ".toml"
    study = Path(usual) if out is None else out / usual if out.is_dir() else out
    study = study if study.suffix.lower() == ".toml" else study.with_name(f"{study.name}.toml")
    image = study.with_suffix(".png") if outline else study.with_name(f"{study.stem}-profiles.png")
    for target in (study, image) if outline else (image,):
        check_place(target)
        if target.exists() and not force:
            raise InputError(f"{target} exists already; choose another name with --out, or give --force")
    write_file(image, rendered(picture(reading, outline), "png"))
    if outline is None:
        print(printable(f"Wrote {image}. For a study, name one of the profiles with --profile N."))
        return
    source = {"dxf": _from_folder(file, study.parent), "units": units, "layer": layer, "profile": profile}
    write_file(study, midline_study(outline, source).encode())
    print(printable(f"Wrote {image} and {study}. Edit the study, then: sweep run {shlex.quote(str(study))}"))
    print(_comparison(study, outline))


def _from_folder(file: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _comparison(file: Path, outline: "Outline") -> str:
    """How near the written midline comes to the solid."""
    from sweep.compute.evaluation import evaluate
    from sweep.sections.outlines.analysis import analyse
    from sweep.study import Study

    try:
        study = Study.from_file(file)
        sizes: dict[str, Any] = {name: study.inputs_of_row(0)[name] for name in study.section.names}
        drawn = evaluate(study.section, columns=list(_COMPARED), **sizes).iloc[0]
    except InputError as error:
        return f"The midline needs mending before it runs, or use the outline itself: {error}"
    solid = analyse(outline).constants
    changes = ", ".join(f"{name} {100 * (drawn[name] / solid[name] - 1):+.1f} %" for name in _COMPARED)
    return f"The midline against the outline: {changes}"
