"""The files made for one member: its drawing, its signature curve and its calculation sheet."""

from pathlib import Path

from sweep.compute.member import Member
from sweep.errors import InputError
from sweep.files import check_place

_PICTURES = (".png", ".svg", ".pdf")
_SUFFIXES = {"sheet": (".html", ".htm"), "drawing": _PICTURES, "signature curve": _PICTURES}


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


def signature_bytes(member: Member, case: str | None, file: Path) -> bytes:
    from sweep.compute.signature import loaded_cases
    from sweep.reading.names import read_choice
    from sweep.report.charts.files import format_of, rendered
    from sweep.report.charts.look import own_settings
    from sweep.report.charts.modes import signature_figure
    from sweep.report.charts.request import STRESS_CASES

    case = STRESS_CASES[read_choice(case, STRESS_CASES, "case", "case")] if case else loaded_cases(member)[0]
    with own_settings():
        figure = signature_figure(member, case, "Signature curve")
    return rendered(figure, format_of(file))
