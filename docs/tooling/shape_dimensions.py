"""For the picture of each built-in shape: its size, and where its dimensions are written."""

import inspect
from collections.abc import Callable
from typing import NamedTuple

Point = tuple[float, float]

_CLEAR = 14.0  # mm between a section and a dimension line
ABOVE, BELOW, LEFT, RIGHT = (0.0, _CLEAR), (0.0, -_CLEAR), (-_CLEAR, 0.0), (_CLEAR, 0.0)


class Length(NamedTuple):
    """Between two points of the outline, measured at right angles to the shift of its line from `end`."""

    name: str
    start: Point
    end: Point
    shift: Point


class Thickness(NamedTuple):
    """From one face of a wall to the other. Its name stands beyond `end`."""

    name: str
    start: Point
    end: Point


class Radius(NamedTuple):
    """Of the arc in a corner, which opens `towards` a quadrant. An outer arc has its name outside."""

    corner: Point
    towards: Point
    is_outer: bool = False
    name: str = "r"


Dimension = Length | Thickness | Radius


def i(h: float = 120, b: float = 84, tw: float = 9, tf: float = 12, r: float = 11) -> list[Dimension]:
    return _two_flanges(("b", "", "tf", ""), h, b, b, tw, tf, tf)


def mono_i(
    h: float = 120,
    b_top: float = 96,
    b_bottom: float = 60,
    tw: float = 9,
    tf_top: float = 14,
    tf_bottom: float = 11,
    r: float = 10,
) -> list[Dimension]:
    names = ("b_top", "b_bottom", "tf_top", "tf_bottom")
    return _two_flanges(names, h, b_top, b_bottom, tw, tf_top, tf_bottom)


def _two_flanges(names: tuple[str, str, str, str], *sizes: float) -> list[Dimension]:
    """`names` are those of the two widths and the two thicknesses; an empty one is not written."""
    h, b_top, b_bottom, tw, tf_top, tf_bottom = sizes
    top, upper, lower = h / 2, b_top / 2, b_bottom / 2
    dimensions: list[Dimension] = [
        Length("h", (-lower, -top), (-upper, top), LEFT),
        Length(names[0], (-upper, top), (upper, top), ABOVE),
        Length(names[1], (-lower, -top), (lower, -top), BELOW),
        Thickness(names[2], (upper - 8, top), (upper - 8, top - tf_top)),
        Thickness(names[3], (lower - 4, -top), (lower - 4, tf_bottom - top)),
        Thickness("tw", (tw / 2, -20), (-tw / 2, -20)),
        Radius((-tw / 2, top - tf_top), (-1, -1)),
    ]
    return [dimension for dimension in dimensions if dimension.name]


def channel(h: float = 120, b: float = 70, tw: float = 9, tf: float = 12, r: float = 11) -> list[Dimension]:
    return _web_and_top_flange(-b / 2, -b / 2, h, b, tw, tf)


def zed(h: float = 120, b: float = 62, tw: float = 9, tf: float = 12, r: float = 11) -> list[Dimension]:
    return _web_and_top_flange(-tw / 2, tw / 2 - b, h, b, tw, tf)


def _web_and_top_flange(
    back: float, heel: float, h: float, b: float, tw: float, tf: float
) -> list[Dimension]:
    top, tip = h / 2, back + b
    return [
        Length("h", (back, top), (heel, -top), LEFT),
        Length("b", (back, top), (tip, top), ABOVE),
        Thickness("tf", (tip - 8, top), (tip - 8, top - tf)),
        Thickness("tw", (back, -22), (back + tw, -22)),
        Radius((back + tw, top - tf), (1, -1)),
    ]


def tee(h: float = 110, b: float = 100, tw: float = 9, tf: float = 12, r: float = 11) -> list[Dimension]:
    top, tip = h / 2, b / 2
    return [
        Length("h", (-tw / 2, -top), (-tip, top), LEFT),
        Length("b", (-tip, top), (tip, top), ABOVE),
        Thickness("tf", (tip - 8, top), (tip - 8, top - tf)),
        Thickness("tw", (-tw / 2, -30), (tw / 2, -30)),
        Radius((-tw / 2, top - tf), (-1, -1)),
    ]


def cruciform(
    h: float = 120, b: float = 110, tw: float = 9, tf: float = 12, r: float = 11
) -> list[Dimension]:
    top, tip = h / 2, b / 2
    return [
        Length("h", (-tw / 2, -top), (-tw / 2, top), (tw / 2 - tip - _CLEAR, 0)),
        Length("b", (-tip, -tf / 2), (tip, -tf / 2), (0, tf / 2 - top - _CLEAR)),
        Thickness("tf", (tip - 10, -tf / 2), (tip - 10, tf / 2)),
        Thickness("tw", (-tw / 2, top - 12), (tw / 2, top - 12)),
        Radius((-tw / 2, tf / 2), (-1, 1)),
    ]


def angle(h: float = 120, b: float = 90, t: float = 10, r: float = 12) -> list[Dimension]:
    top, tip = h / 2, b / 2
    return [
        Length("h", (-tip, -top), (-tip, top), LEFT),
        Length("b", (-tip, -top), (tip, -top), BELOW),
        Thickness("t", (-tip, top - 20), (t - tip, top - 20)),
        Thickness("t", (tip - 14, -top), (tip - 14, t - top)),
        Radius((t - tip, t - top), (1, 1)),
    ]


def rhs(h: float = 120, b: float = 84, tw: float = 6, tf: float = 9, r: float = 16) -> list[Dimension]:
    top, side = h / 2, b / 2
    return [
        Length("h", (r - side, -top), (r - side, top), (-r - _CLEAR, 0)),
        Length("b", (-side, r - top), (side, r - top), (0, -r - _CLEAR)),
        Thickness("tf", (-16, top), (-16, top - tf)),
        Thickness("tw", (side, -22), (side - tw, -22)),
        Radius((side, top), (-1, -1), is_outer=True),
    ]


def lipped_channel(h: float = 120, b: float = 76, c: float = 28, t: float = 6) -> list[Dimension]:
    top, side = h / 2, b / 2
    return [
        Length("h", (-side, -top), (-side, top), LEFT),
        Length("b", (-side, top), (side, top), ABOVE),
        Length("c", (side, top - c), (side, top), RIGHT),
        Thickness("t", (-side, -24), (t - side, -24)),
    ]


def hat(h: float = 100, b: float = 70, c: float = 36, tw: float = 7, tf: float = 10) -> list[Dimension]:
    top, side = h / 2, b / 2
    toe = side - tw + c
    return [
        Length("h", (-side, top), (-toe, -top), LEFT),
        Length("b", (-side, top), (side, top), ABOVE),
        Length("c", (side - tw, -top), (toe, -top), BELOW),
        Thickness("tf", (-14, top), (-14, top - tf)),
        Thickness("tf", (10 - toe, -top), (10 - toe, tf - top)),
        Thickness("tw", (side - tw, 22), (side, 22)),
    ]


def tube(d: float = 116, t: float = 9) -> list[Dimension]:
    outer, inner = d / 2, d / 2 - t
    return [
        Length("d", (0, -outer), (0, outer), (-outer - _CLEAR, 0)),
        Thickness("t", (0.8 * inner, 0.6 * inner), (0.8 * outer, 0.6 * outer)),
    ]


_LAYOUTS: dict[str, Callable[[], list[Dimension]]] = {
    layout.__name__: layout
    for layout in (i, mono_i, channel, zed, tee, cruciform, angle, rhs, lipped_channel, hat, tube)
}


def sizes_of(shape: str) -> dict[str, float]:
    return {name: each.default for name, each in inspect.signature(_LAYOUTS[shape]).parameters.items()}


def dimensions_of(shape: str) -> list[Dimension]:
    return _LAYOUTS[shape]()
