"""The files made for one member: its drawing and its calculation sheet."""

from pathlib import Path

from sweep.compute.member import Member
from sweep.errors import InputError
from sweep.files import check_place

_SUFFIXES = {"sheet": (".html", ".htm"), "drawing": (".png", ".svg", ".pdf")}


def check_target(file: Path | None, kind: str) -> None:
    """Before any work. The suffix also keeps a slip of the hand from writing over a study."""
    if file is None:
        return
    if file.suffix.lower() not in _SUFFIXES[kind]:
        raise InputError(f"{file}: a {kind} is written as {' or '.join(_SUFFIXES[kind])}")
    check_place(file)


def drawing_bytes(member: Member, case: str | None, file: Path) -> bytes:
    from sweep.report.charts.files import format_of, rendered
    from sweep.report.section_drawing import draw_section

    return rendered(draw_section(member, case=case), format_of(file))
