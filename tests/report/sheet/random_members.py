"""Seeded members that between them take every branch of a sheet."""

import warnings

import numpy as np

from sweep import InputWarning, Section
from sweep.compute.member import explain
from tests.members import WELDED_BOX, WELDED_I

RIBBED_BOX = Section(
    nodes=[
        [0, 0],
        ["b", 0],
        ["b", "h"],
        [0, "h"],
        [0, "h/2"],
        ["4*t", "h/2"],
        ["b", "h/3"],
        ["b-4*t", "h/3"],
        ["b", "2*h/3"],
        ["b-4*t", "2*h/3"],
    ],
    walls=[[0, 1, "t"], [1, 2, "t"], [2, 3, "t"], [3, 0, "t"], [4, 5, "t"], [6, 7, "t"], [8, 9, "t"]],
)

_BEAM = {"alloy": "6082-T6", "options": {"strips": "never"}, "My_Ed": 1e6}
# Branches that few seeds take.
RARE = {
    "elastic bound": ("i", _BEAM | {"h": 100, "b": 40, "t": 8, "L": 5000, "N_Ed": "0.3 kN", "psi": 0}),
    "other sense": ("tee", _BEAM | {"h": 120, "b": 50, "tw": 6, "tf": 10, "L": 3000, "psi": -0.2}),
    "own formula": ("tee", _BEAM | {"h": 60, "b": 60, "t": 10, "L": 500, "N_Ed": 5e4, "Mz_Ed": 6e5}),
    "soft alloy": (
        "tee",
        {"h": 80, "b": 60, "t": 6, "L": 900, "code": "ENV", "fo": 99, "heat_treated": False},
    ),
}


def _sections(random):
    h = random.uniform(100, 240)
    b, t = h * random.choice([0.45, 0.6, 1.9]), h / np.exp(random.uniform(np.log(11), np.log(70)))
    plain = {"h": h, "b": b, "t": t}
    rounded = plain | {"r": random.choice([0, t])}
    walls = {"h": h, "b": b, "tw": t, "tf": 1.2 * t}
    return [
        *((shape, rounded) for shape in ("i", "channel", "zed", "tee", "cruciform", "angle")),
        ("rhs", plain | {"r": random.choice([0, 2 * t, 0.2 * h])}),
        ("mono_i", {"h": h, "b_top": b, "b_bottom": 0.6 * b, "t": t}),
        ("lipped_channel", plain | {"c": t + 0.15 * h}),
        ("hat", plain | {"c": 0.4 * h, "q_Ed": random.choice([2.0, -5.0])}),
        ("tube", {"d": h, "t": t}),
        (Section("tee", welds=[[0, "h/2 - t"]]), rounded),
        (WELDED_I, walls),
        (WELDED_BOX, {"h": h, "b": b, "b_top": 1.6 * b, "tw": t, "t_top": t, "t_bottom": t}),
        (RIBBED_BOX, plain | {"t": t / 2}),
        # These lie between the standard's kinds of section.
        ("mono_i", {"h": h, "b_top": b, "b_bottom": 0.96 * b, "t": t}),
        ("channel", {"h": h, "b": 1.33 * h, "t": 2 * t}),
        ("i", {"h": h, "b": 1.3 * h, "tw": h / 10, "tf": h / 5.5}),
    ]


def random_member(seed):
    random = np.random.default_rng(seed)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    sections = _sections(random)
    section, inputs = sections[seed % len(sections)]
    code, L = one_of("EN", "EN", "ENV"), random.uniform(400, 5000)
    by_hand = {"fo": random.uniform(110, 280), "fu": 300, "rho_o_haz": 0.6, "rho_u_haz": one_of(0.6, 1)}
    by_hand |= (
        {"heat_treated": one_of(True, False)} if code == "ENV" else {"buckling_class": one_of("A", "B")}
    )
    inputs = inputs | one_of(
        {"alloy": "6082-T6"}, {"alloy": "6061-T6", "process": "TIG", "b_haz": 30}, by_hand
    )
    inputs |= one_of({}, {}, {"cross_weld": True}, {"x_weld": L * random.uniform(0, 1)})
    inputs |= {"L": L} | one_of({}, {}, {"kz": 0.7, "kz_LT": 0.7}, {"L_LT": L / 2, "kw": 0.5}, {"kz_LT": 2})
    inputs |= one_of(
        {},
        {"psi": random.uniform(-1, 1)},
        {"psi": -1},
        {"load_case": one_of("uniform", "point"), "zg": one_of(0, 80, -80)},
        {"C1": 1.3, "C2": 0.5, "C3": 0.6, "zg": 40},
    )
    if random.random() < 0.1 and "x_weld" not in inputs and "q_Ed" not in inputs:
        inputs = {name: value for name, value in inputs.items() if not name.startswith("L")}
    for name, size in (("N_Ed", 4e4), ("My_Ed", 4e6), ("Mz_Ed", 5e5)):
        inputs |= one_of({}, *({name: sign * size * random.uniform(0.1, 1)} for sign in (1, 1, -1)))
    options = {
        "widths": one_of("clear", "midline"),
        "fibres": one_of("face", "midline"),
        "class3": one_of("interpolate", "interpolate", "elastic"),
        "exponents": one_of("full", "full", "simple"),
        "axes": one_of("principal", "drawn"),
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        return explain(section, code=code, options=options, **inputs)
