"""The units that are understood, and their sizes in N, mm, MPa, kg/m and degrees."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray


class Dimension(NamedTuple):
    """The powers of the base quantities."""

    force: float = 0
    length: float = 0
    line_mass: float = 0  # a base of its own, because kg/m is stored as it is, not in mm
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return Dimension(*(round(own + power * its, 6) for own, its in zip(self, other, strict=True)))


class Unit(NamedTuple):
    factor: float
    dimension: Dimension


NUMBER, LENGTH, ANGLE = Dimension(), Dimension(length=1), Dimension(angle=1)

# The stored unit of each kind of quantity, and what a message calls that kind.
_KINDS = {
    NUMBER: ("", "a pure number"),
    LENGTH: ("mm", "a length"),
    Dimension(0, 2): ("mm2", "an area"),
    Dimension(0, 3): ("mm3", "a section modulus"),
    Dimension(0, 4): ("mm4", "a second moment of area"),
    Dimension(0, 6): ("mm6", "a warping constant"),
    Dimension(1, 0): ("N", "a force"),
    Dimension(1, 1): ("Nmm", "a moment"),
    Dimension(1, -1): ("N/mm", "a load per length"),
    Dimension(1, -2): ("MPa", "a stress"),
    Dimension(line_mass=1): ("kg/m", "a mass per length"),
    ANGLE: ("deg", "an angle"),
}
_DIMENSIONS = {unit: dimension for dimension, (unit, _) in _KINDS.items()}

_POUND = 4.4482216152605
_LENGTHS = {"mm": 1.0, "cm": 10.0, "dm": 100.0, "m": 1e3, "in": 25.4, "ft": 304.8}
_FORCES = {"n": 1.0, "dan": 10.0, "kn": 1e3, "mn": 1e6, "lbf": _POUND, "kip": 1e3 * _POUND}
_PSI = _POUND / 25.4**2
_STRESSES = {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3, "psi": _PSI, "ksi": 1e3 * _PSI}
_WORDS = {
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "m": ("metre", "metres", "meter", "meters"),
    "in": ("inch", "inches", '"', "″", "”", "''", "in."),
    "ft": ("foot", "feet", "'", "′", "ft."),
    "kip": ("kips",),
    "deg": ("degree", "degrees", "°"),
}
_SUPERSCRIPTS = str.maketrans("²³⁴⁶", "2346")


def _all_units() -> dict[str, Unit]:
    units = {name: Unit(factor, _DIMENSIONS["MPa"]) for name, factor in _STRESSES.items()}
    for length, size in _LENGTHS.items():
        units[length] = Unit(size, LENGTH)
        units |= {f"{length}{power}": Unit(size**power, Dimension(0, power)) for power in (2, 3, 4, 6)}
    for force, strength in _FORCES.items():
        units[force] = Unit(strength, Dimension(1, 0))
        for length, size in _LENGTHS.items():
            units[f"{force}{length}"] = Unit(strength * size, Dimension(1, 1))
            units[f"{force}/{length}"] = Unit(strength / size, Dimension(1, -1))
            units[f"{force}/{length}2"] = Unit(strength / size**2, Dimension(1, -2))
    units["kg/m"] = Unit(1.0, _DIMENSIONS["kg/m"])
    units["deg"], units["rad"] = Unit(1.0, ANGLE), Unit(180 / math.pi, ANGLE)
    units["%"] = Unit(0.01, NUMBER)
    return units | {word: units[name] for name, words in _WORDS.items() for word in words}


_UNITS = _all_units()


def find_unit(text: str) -> Unit | None:
    """The unit that `text` names, in any letter case: "kNm", "KN·m", "N/mm²", "cm^4"."""
    text = text.strip().translate(_SUPERSCRIPTS)
    if text.startswith(("mN", "mn")):  # milli or mega: a factor of 10^9 hangs on the letter case
        return None
    text = re.sub(r"(?<=[A-Za-z])[ ·⋅*.-]+(?=[A-Za-z])|(?<=[A-Za-z])(\^|\*\*)(?=[0-9])", "", text)
    return _UNITS.get(re.sub(r" ?/ ?", "/", text).casefold())


def dimension_of(stored_unit: str) -> Dimension:
    return _DIMENSIONS[stored_unit]


def stored_unit(dimension: Dimension) -> str:
    """The unit in which such a quantity is stored; "" if it has no usual one."""
    return _KINDS.get(dimension, ("", ""))[0]


def describe(dimension: Dimension) -> str:
    return _KINDS.get(dimension, ("", "a quantity of another kind"))[1]


def convert(numbers: ArrayLike, unit: Unit) -> NDArray[np.float64]:
    """In the stored unit, and the very float that one gets by typing it so: 0.57 cm is 5.7."""
    values = np.asarray(numbers, dtype=np.float64)
    if unit.factor == 1:
        return values
    with np.errstate(over="ignore"):
        return without_dust(values * unit.factor, 15)


def without_dust(values: ArrayLike, digits: int, scale: ArrayLike | None = None) -> NDArray[np.float64]:
    """Rounded to `digits` significant digits of `scale`, by default of the values themselves."""
    values = np.asarray(values, dtype=np.float64)
    with np.errstate(all="ignore"):
        decimals = digits - 1 - np.floor(np.log10(np.abs(values if scale is None else scale)))
        # Powers of ten are exact up to 10^22, so the result is the float nearest to the decimal.
        exact = np.abs(decimals) <= 22
        power = _POWERS_OF_TEN[np.where(exact, np.abs(decimals), 0).astype(np.intp)]
        rounded = np.where(decimals >= 0, np.rint(values * power) / power, np.rint(values / power) * power)
    return np.where(exact, rounded + 0.0, values)  # adding zero turns -0.0 into 0.0


_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])
