"""The verification: each check, and the largest of them."""

import math

from sweep.compute.verdict import checks
from sweep.report.sheet.calculation import Calculation
from sweep.report.sheet.sums import SumWriter


def interaction(calc: Calculation) -> None:
    made = checks(calc.member)
    if not calc.member.sums:
        return
    calc.chapter("Verification")
    if calc["N_Ed"] < 0 and "U" in calc.values:
        calc.note("The force is a tension. It counts in the section, and gives no relief from buckling.")
    if any(calc[name] < 0 for name in ("N_Ed", "My_Ed", "Mz_Ed")):
        calc.note("The actions enter by their magnitudes.")
    writer = SumWriter(calc)
    for check in made:
        if check.name == "U_z" and calc["hollow"] and check.sums:
            calc.line("One sum serves for both axes", "U_z", "U_y", "(6.62)", key=True)
        elif check.U is None or check.sums:
            calc.heading(check.title.capitalize())
            writer.check(check)
    if not math.isnan(calc.values.get("U", math.nan)):
        calc.heading("All checks")
        formula = f"max({', '.join(check.name for check in made)})"
        calc.line("The largest sum; at most 1 passes", "U", formula, key=True)
        calc.line("The factor on all actions at which the first sum reaches 1", "load_factor", key=True)
