"""Sections with one feature of size x, which grows from nothing or passes from one kind to another."""

from typing import Any, NamedTuple

import sweep


class Feature(NamedTuple):
    section: Any
    low: float
    high: float
    inputs: dict[str, Any]


def drawn(*lines, closed=False):
    """Each line is its thickness, and then its points. The first line may be closed."""
    nodes, walls = [], []
    for number, (t, *points) in enumerate(lines):
        first, ring = len(nodes), closed and number == 0
        nodes += points
        walls += [[first + n, first + (n + 1) % len(points), t] for n in range(len(points) - (not ring))]
    return sweep.Section(nodes=nodes, walls=walls)


def _box(*top, more=(), b=160, h=80):
    return drawn(("t", (0, -h), (0, 0), *top, (b, 0), (b, -h)), *more, closed=True)


def _channel(*end, more=(), b=50, h=100):
    """Both flanges end alike, with the points of the lower one."""
    upper = [(y, f"{h} - ({z})") for y, z in end]
    return drawn(("t", *end[::-1], (b, 0), (0, 0), (0, h), (b, h), *upper), *more)


def _rib(y, depth="x", t="t"):
    return t, (y, 0), (y, f"-({depth})")


def _slotted_post():
    face = [(-75, 75), (-10, 75), (-10, 67), (10, 67), (10, 75)]
    lips, points = [[(-10, 75), ("x - 10", 75)], [(10, 75), ("10 - x", 75)]], []
    lines = []
    for _ in range(4):
        points += face
        lines += [("t", *lip) for lip in lips]
        face, *lips = ([(z, f"-({y})") for y, z in line] for line in (face, *lips))
    return drawn(("t", *points), *lines, closed=True)


_STEMS = (15, 85, 155, 225)
_FOOTED_PLANK = drawn(
    (2.5, (0, 0), (240, 0)),
    *(("t", (y, 0), (y, 70)) for y in _STEMS),
    *((4, (f"{y} - x/2", 70), (f"{y} + x/2", 70)) for y in _STEMS),
)
_I = [("1.5*t", (-40, 150), (40, 150)), ("t", (0, 0), (0, 150))]
_DRAWINGS = {
    "lip": (_channel((50, "x")), 0, 45),
    "outward lip": (_channel((50, "-x")), 0, 60),
    "sloping lip": (_channel(("50 + 0.7*x", "0.7*x")), 0, 40),
    "turning lip": (_channel(("50 + 15*cos(x/57.3)", "15*sin(x/57.3)")), 0, 130),
    "return lip": (_channel((50, 15), ("50 - x", 15)), 0, 30),
    "inset lip": (_channel(more=[("t", ("x", 0), ("x", 12)), ("t", ("x", 100), ("x", 88))]), 5, 50),
    "nib behind a flange": (_channel(more=[("t/2", (0, z), ("-x", z)) for z in (0, 100)]), 0, 30),
    "bulb": (_channel(more=[("x", (50, z), (56, z)) for z in (0, 100)]), 1, 10),
    "prong of a fork": (
        drawn(("t", (0, -30), (0, 30)), ("t", (0, 0), (40, 0), (50, -5)), ("t", (40, 0), (50, "x"))),
        2,
        25,
    ),
    "spread of a fork": (
        drawn(
            ("t", (0, -30), (0, 30)),
            ("t", (0, 0), (40, 0), ("40 + 5*cos(x/57.3)", "5*sin(x/57.3)")),
            ("t", (40, 0), ("40 + 5*cos(x/57.3)", "-5*sin(x/57.3)")),
        ),
        30,
        100,
    ),
    "leaning rib": (_box(more=[("t", (80, 0), ("80 + x", -10))]), 0, 30),
    "rib on a flange": (_channel(more=[_rib(25)]), 0, 40),
    "flanges of a channel": (drawn(("t", ("x", 0), (0, 0), (0, 100), ("x", 100))), 4, 60),
    "one flange of a channel": (drawn(("t", ("x", 0), (0, 0), (0, 100), (50, 100))), 0, 60),
    "foot of a tee": (drawn(*_I, ("1.5*t", ("-x/2", 0), ("x/2", 0))), 0, 80),
    "leg of an angle": (drawn(("t", (0, 60), (0, 0), ("x", 0))), 4, 60),
    "opening angle": (drawn(("t", (-50, 0), (0, 0), ("50*cos(x/57.3)", "50*sin(x/57.3)"))), 10, 120),
    "lip of an angle": (drawn(("t", ("x", 60), (0, 60), (0, 0), (60, 0), (60, "x"))), 0, 45),
    "feet of a hat": (drawn(("t", ("-x", 0), (0, 0), (0, 80), (60, 80), (60, 0), ("60 + x", 0))), 0, 80),
    "feet of a plank": (_FOOTED_PLANK, 0, 50),
    "stems of a plank": (drawn(("t", (0, 0), (240, 0)), *(_rib(y) for y in (0, 80, 160, 240))), 5, 60),
    "rib": (_box(more=[_rib(80)]), 0, 70),
    "rib off centre": (_box(more=[_rib(45)]), 0, 70),
    "moving rib": (_box(more=[_rib("x", 14)]), 5, 155),
    "two ribs": (_box(more=[_rib(55), _rib(105)]), 0, 70),
    "second rib": (_box(more=[_rib(55, 14), _rib(105)]), 0, 40),
    "four ribs": (_box(more=[_rib(y) for y in (32, 64, 96, 128)]), 0, 70),
    "fin": (_box(more=[_rib(80, "-x")]), 0, 90),
    "wings": (_box(more=[("t", (0, 0), ("-x", 0)), ("t", (160, 0), ("160 + x", 0))]), 0, 60),
    "groove": (_box((70, 0), (70, "-x"), (90, "-x"), (90, 0)), 0, 60),
    "widening groove": (_box(("80 - x", 0), ("80 - x", -8), ("80 + x", -8), ("80 + x", 0)), 3, 74),
    "V groove": (_box(("80 - x", 0), (80, "-x"), ("80 + x", 0)), 0.5, 60),
    "joggle": (
        drawn(("t", (0, -80), (0, 0), (80, 0), (80, "x"), (160, "x"), (160, -80)), closed=True),
        0,
        50,
    ),
    "kink": (_box((80, "x")), 0, 90),
    "inward kink": (_box((60, "-x")), 0, 60),
    "camber": (_box(*((10 * n, f"{n * (16 - n) / 64}*x") for n in range(1, 16))), 0, 60),
    "zigzag": (_box(*((20 * n, f"{n % 2}*x") for n in range(1, 8))), 0, 30),
    "chamfer": (drawn(("t", (0, -80), (0, "-x"), ("x", 0), (160, 0), (160, -80)), closed=True), 0, 70),
    "sigma": (
        drawn(
            ("t", (50, 15), (50, 0), (0, 0), (0, 35), ("x", 50), ("x", 100), (0, 115), (0, 150), (50, 150))
        ),
        0,
        40,
    ),
    "step": (drawn(("t", (80, 0), (0, 0), (0, -80), (160, -80), (160, 0)), ("x", (80, 0), (160, 0))), 1, 6),
    "lips of a slot": (_slotted_post(), 0, 7),
}
_SHAPES = {
    "lipped_channel": ("c", 0, 60, {"h": 150, "b": 60}),
    "hat": ("c", 0, 120, {"h": 80, "b": 60}),
    "mono_i": ("b_bottom", 0, 100, {"h": 150, "b_top": 80}),
    "i": ("b", 4, 100, {"h": 150}),
    "channel": ("b", 4, 80, {"h": 150}),
    "zed": ("b", 4, 80, {"h": 150}),
    "tee": ("b", 4, 120, {"h": 60}),
    "angle": ("b", 4, 80, {"h": 60}),
}


def features(t):
    """By name, with walls this thick. `inputs` has the name of the swept size under "x"."""
    found = {name: Feature(*each, {"t": t, "x": "x"}) for name, each in _DRAWINGS.items()}
    for shape, (size, low, high, others) in _SHAPES.items():
        found[shape] = Feature(shape, t + low + 1e-6, high, others | {"t": t, "x": size})
    return found
