"""Stored runs of studies that ask a question, and what beam theory says of the first."""

import functools
import warnings

import sweep
from tests.report.runs import _folder

E, IY = 70e3, (50 * 100**3 - 44 * 94**3) / 12
BOX = {"h": 100, "b": 50, "t": 3, "alloy": "6082-T6"}
FORCES = {
    "member": ["chord", "chord", "tie", "tie", "mast", "mast"],
    "combination": ["uplift", "snow"] * 3,
    "L [m]": [2, 2, 2.4, 2.4, 9, 9],
    "N_Ed [kN]": [-20, 60, 15, -45, 1, 900],
}
STOCK = {"name": ["40x2", "60x3", "80x3", "100x4"], "shape": ["tube"] * 4}
_CHOICE = {"catalogue": STOCK, "cases": FORCES, "where": ["U <= 1"], "columns": ["mass", "U"]}
_CHOICE |= {"select": {"minimize": "mass", "by": ["member"]}}

_STUDIES = {
    # Deflection limits the span at 1 kPa. The lightest wind outruns the range, and the heaviest fails.
    "spans": lambda: sweep.Study(
        "rhs",
        BOX
        | {"wind": ["0.05 kPa", "1 kPa", "30 kPa", "300 kPa"], "spacing": ["1 m", "2 m"], "side": [1, -1.5]}
        | {"q_ser": "side * wind * spacing", "q_Ed": "1.5 * q_ser", "w_limit": "L / 200"}
        | {"L": {"from": "0.4 m", "to": "5 m"}},
        where=["U <= 1"],
        columns=["U"],
        worst_of=["side"],
        solve={"largest": "L"},
        title="Spans of <b>$5 & $6",
    ),
    "truss": lambda: sweep.Study(None, {"alloy": "6082-T6"}, worst_of=["combination"], **_CHOICE),
    "unsafe": lambda: sweep.Study(None, {"alloy": "6082-T6"}, **_CHOICE),
    # The heavy design load has the least load factor, and the other case the larger deflection.
    "crossed": lambda: sweep.Study(
        "rhs",
        BOX | {"L": [1000, 2000, 3000]},
        cases={"case": ["strength", "service"], "q_Ed": [3.0, 1.0], "q_ser": [0.5, 2.0]},
        worst_of=["case"],
        columns=["U", "w_max"],
        derived={"sag": {"value": "w_max", "unit": "cm", "title": "Sag"}},
    ),
    "no actions": lambda: sweep.Study(
        "rhs", BOX | {"L": [1000, 2000, 3000], "kz": [0.5, 1.0]}, worst_of=["kz"], columns=["N_b_Rd", "mass"]
    ),
    "optimum": lambda: sweep.Study(
        "tube",
        {"d": {"from": 40, "to": 160}, "t": 3, "alloy": "6082-T6", "L": [2000, 3000], "N_Ed": "50 kN"},
        where=["U <= 1"],
        optimize={"minimize": "mass", "round": {"d": 1}},
    ),
}


@functools.cache
def answered(name):
    """Opened from its folder, as a later command would."""
    is_odd = name in ("unsafe", "spans")  # the second for its heaviest wind
    with warnings.catch_warnings(action="ignore" if is_odd else "error", category=sweep.InputWarning):
        sweep.run(_STUDIES[name](), f"{_folder()}/{name}", report=False, workers=1)
    return sweep.load(f"{_folder()}/{name}")


def sag(line_load, span):
    return 5 * line_load * span**4 / (384 * E * IY)


def span_at_limit(line_load):
    """In m: where a simple span sags by L/200."""
    return (384 * E * IY / (1000 * line_load)) ** (1 / 3) / 1000
