"""The stored peaks of the shell models over the product's resistances, with γM1 = 1."""

import json
from pathlib import Path
from typing import NamedTuple

import sweep

from .families import FITTED

CASES = json.loads(Path(__file__).with_name("peaks.json").read_text())
BAND = (0.92, 1.6)
_FACTORS = {"simple": (1, 1, 1), "pinned": (1, 1, 0.5), "fixed": (0.5, 0.5, 0.5)}


class Form(NamedTuple):
    """A case as a drawing, or as the built-in shape that has the same midline."""

    name: str
    is_built_in: bool

    def __str__(self):
        return self.name + " (built-in)" * self.is_built_in


FORMS = [Form(name, False) for name in CASES]
FORMS += [Form(name, True) for name, case in CASES.items() if "builtin" in case]


def group(name):
    """The 30 cases that are not in `families` come from a model of the whole length, and were fitted."""
    kind = "beams" if "compressed" in CASES[name] else "columns"
    return f"{kind}, {'fitted' if name in FITTED or CASES[name].get('whole_length') else 'checking'}"


GROUPS = [f"{kind}, {use}" for kind in ("columns", "beams") for use in ("fitted", "checking")]


def section_and_inputs(form):
    case = CASES[form.name]
    material = case["material"]
    inputs = {"fo": material["fo"], "E": material["E"], "L": case["L"], "gamma_M1": 1}
    inputs |= {"buckling_class": "A" if material["n"] > 20 else "B"}
    inputs |= dict(zip(("ky", "kz", "kw"), _FACTORS[case["ends"]], strict=True))
    if form.is_built_in:
        return case["builtin"][0], inputs | case["builtin"][1]
    return sweep.Section(nodes=case["nodes"], walls=case["walls"]), inputs


def ratio(form, strips="auto"):
    case = CASES[form.name]
    section, inputs = section_and_inputs(form)
    name = "N_b_Rd"
    if "compressed" in case:
        dy, dz = case["compressed"]
        name, action = ("M_b_z_Rd", {"Mz_Ed": dy}) if dy else ("M_b_Rd", {"My_Ed": dz})
        inputs |= {moment: 1e6 * sense for moment, sense in action.items()}
    table = sweep.evaluate(section, columns=[name], options={"strips": strips}, **inputs)
    return case["peak"] / table[name][0]
