"""The chapter of each check, and their order on the sheet."""

from collections.abc import Callable

from sweep.checks.catalogue import checks_made
from sweep.compute.member import Member
from sweep.compute.verdict import utilisations_of
from sweep.report.display import quantity_text
from sweep.report.sheet import given, resistances
from sweep.report.sheet.beams import beam
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.columns import column
from sweep.report.sheet.distortion import at_half_wave, distortion
from sweep.report.sheet.flange import flange
from sweep.report.sheet.interaction import interaction
from sweep.report.sheet.loads import deflection, loads
from sweep.report.sheet.shear import bending_with_shear, shear


def _needs(calc: Calculation, *actions: str) -> bool:
    """Whether one of these actions acts. A member with no action at all shows every resistance."""
    return not calc.member.is_loaded or any(calc.values.get(name) for name in actions)


def _resistance(calc: Calculation) -> None:
    given.material(calc)
    if _needs(calc, "N_Ed"):
        resistances.axial(calc)
    for axis in "yz":
        if _needs(calc, f"M{axis}_p"):
            resistances.bending(calc, axis)


def _column(calc: Calculation) -> None:
    if (
        _needs(calc, "N_Ed")
        and calc.values.get("N_Ed", 0) >= 0
        and not given.is_about_flanges_only(calc.member)
    ):
        column(calc)


def _beam(calc: Calculation) -> None:
    if _needs(calc, "My_p", "Mz_p") and not given.is_about_flanges_only(calc.member):
        beam(calc)


# By the name of the check.
CHAPTERS: dict[str, Callable[[Calculation], None]] = {
    "section": given.section,
    "resistance": _resistance,
    "distortion": distortion,
    "loads": loads,
    "column": _column,
    "beam": _beam,
    "interaction": interaction,
    "shear": shear,
    "bending_with_shear": bending_with_shear,
    "deflection": deflection,
    "flange": flange,
    "strips": at_half_wave,
}


def work_through(member: Member) -> Calculation:
    calc = Calculation(member)
    given.inputs(calc)
    if not member.working:
        return calc
    for check in checks_made(member.request):
        CHAPTERS[check.name](calc)
    _totals(calc)
    _derived(calc)
    return calc


def _totals(calc: Calculation) -> None:
    names = [each.name for each in utilisations_of(calc.member)]
    if names and calc.member.results.get("U") is not None:
        calc.chapter("All checks")
        largest = f"max({', '.join(names)})" if len(names) > 1 else names[0]
        calc.line("The largest utilisation; at most 1 passes", "U", largest, key=True)
        calc.line("The factor on all actions at which the first reaches 1", "load_factor", key=True)


def _derived(calc: Calculation) -> None:
    if quantities := calc.member.derived:
        calc.chapter("The study's own quantities")
        rows = (
            (each.name, each.title, each.meaning, quantity_text(each, value)) for each, value in quantities
        )
        calc.table(("Name", "", "Formula", "Value"), rows, texts=3)
