"""Axial force and bending together: the chapter of the interaction sums."""

from sweep.checks.eurocode9.interaction import CHECK, sums_of
from sweep.compute.verdict import utilisations_of
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.sums import SumWriter


def interaction(calc: Calculation) -> None:
    made = [each for each in utilisations_of(calc.member) if each.check is CHECK]
    if not any(each.U != 0 for each in made):
        return
    calc.chapter("Verification")
    if calc["N_Ed"] < 0 and "U" in calc.values:
        calc.note("The force is a tension. It counts in the section, and gives no relief from buckling.")
    if any(calc[name] < 0 for name in ("N_Ed", "My_Ed", "Mz_Ed")):
        calc.note("The actions enter by their magnitudes.")
    writer = SumWriter(calc)
    for check in made:
        sums = sums_of(calc.member.request, calc.member.working, check.name)
        if check.name == "U_z" and calc["hollow"] and sums:
            calc.line("One sum serves for both axes", "U_z", "U_y", "(6.62)", key=True)
        elif check.U is None or sums:
            calc.heading(check.title.capitalize())
            writer.check(check, sums)
