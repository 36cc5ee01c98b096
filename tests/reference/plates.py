"""A section as a list of rectangles, and its gross properties.

A point is (y, z). Bending about y strains the section along z, so `across` turns an axis into an index.
"""

from dataclasses import dataclass, replace
from math import dist
from types import SimpleNamespace

from scipy.optimize import brentq

INTERNAL, SYMMETRICAL, UNSYMMETRICAL = "internal", "symmetrical outstand", "unsymmetrical outstand"


@dataclass(frozen=True)
class Part:
    """One slenderness check of 6.1.4. Both pairs of points lie on the midline, an outstand's root first."""

    kind: str
    clear: tuple
    midline: tuple
    t: float
    welded: bool = False
    lip: float = 0.0  # clear depth of the lip that stiffens this outstand
    more: float = 0.0  # share of the corner at its lip that counts as width


@dataclass(frozen=True)
class Plate:
    """A rectangle about the line from start to end, thinned by the worst of its parts."""

    start: tuple
    end: tuple
    t: float
    parts: tuple = ()
    haz: bool = False

    @property
    def area(self):
        return dist(self.start, self.end) * self.t

    def centre(self, index):
        return (self.start[index] + self.end[index]) / 2

    def spans(self, index):
        """What the length and what the thickness cover along a coordinate."""
        sideways = abs(self.end[1 - index] - self.start[1 - index]) / dist(self.start, self.end)
        return abs(self.end[index] - self.start[index]), self.t * sideways


@dataclass(frozen=True)
class Section:
    plates: tuple
    hollow: bool = False
    doubly_symmetric: bool = False
    radiating: bool = False
    psi_f: float = 0.0  # Annex I, for compression at +z

    @property
    def parts(self):
        return list(dict.fromkeys(part for plate in self.plates for part in plate.parts))

    @property
    def welded(self):
        return any(plate.haz for plate in self.plates)

    def without_welds(self):
        def unwelded(plate):
            return replace(plate, haz=False, parts=tuple(replace(p, welded=False) for p in plate.parts))

        return replace(self, plates=tuple(map(unwelded, self.plates)))


def across(axis):
    return {"y": 1, "z": 0}[axis]


def area(plates):
    return sum(plate.area for plate in plates)


def centroid(plates, axis):
    """Where the elastic neutral axis lies."""
    return sum(plate.area * plate.centre(across(axis)) for plate in plates) / area(plates)


def second_moment(plates, axis):
    index, neutral = across(axis), centroid(plates, axis)
    return sum(
        plate.area * ((plate.centre(index) - neutral) ** 2 + sum(s**2 for s in plate.spans(index)) / 12)
        for plate in plates
    )


def edges(plate, axis):
    middle, half = plate.centre(across(axis)), sum(plate.spans(across(axis))) / 2
    return middle - half, middle + half


def extreme_fibres(section, axis, fibres):
    """The lowest and the highest coordinate of the gross outline."""
    if fibres == "face":
        reach = [edge for plate in section.plates for edge in edges(plate, axis)]
    else:
        reach = [point[across(axis)] for part in section.parts for point in part.midline]
    return min(reach), max(reach)


def farthest_fibre(section, axis, fibres, neutral):
    return max(abs(fibre - neutral) for fibre in extreme_fibres(section, axis, fibres))


def elastic_modulus(section, plates, axis, fibres):
    """Of `plates`, thinned or not, at the farthest fibre of the gross section."""
    return second_moment(plates, axis) / farthest_fibre(section, axis, fibres, centroid(plates, axis))


def plastic_axis_and_modulus(plates, axis):
    if any(all(plate.spans(across(axis))) for plate in plates):
        raise ValueError("the plastic modulus needs plates parallel to the axes")
    strips = [(*edges(plate, axis), plate.area) for plate in plates]

    def imbalance(level):
        return sum(A * (abs(high - level) - abs(low - level)) / (high - low) for low, high, A in strips)

    level = brentq(imbalance, min(s[0] for s in strips), max(s[1] for s in strips), xtol=1e-13)
    modulus = sum(
        A / (high - low) * ((high - level) * abs(high - level) - (low - level) * abs(low - level)) / 2
        for low, high, A in strips
    )
    return level, modulus


def gross(section, fibres="face"):
    plates = section.plates
    return SimpleNamespace(
        A=area(plates),
        y_gc=centroid(plates, "z"),
        z_gc=centroid(plates, "y"),
        Iy=second_moment(plates, "y"),
        Iz=second_moment(plates, "z"),
        Wel_y=elastic_modulus(section, plates, "y", fibres),
        Wel_z=elastic_modulus(section, plates, "z", fibres),
        Wpl_y=plastic_axis_and_modulus(plates, "y")[1],
        Wpl_z=plastic_axis_and_modulus(plates, "z")[1],
    )
