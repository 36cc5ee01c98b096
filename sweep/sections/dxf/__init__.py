"""Reads the outline of a profile from a DXF drawing.

curves    the file, its limits and its blocks
loops     closed loops from loose lines
profiles  which loops are profiles and which are holes, and what is doubtful
"""

import os
import warnings
from collections.abc import Sequence
from numbers import Integral
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from sweep.errors import InputError, InputWarning
from sweep.reading.limits import check_limit
from sweep.reading.names import shown
from sweep.reading.units import LENGTH, find_unit
from sweep.sections.dxf.curves import Curve, flattened, read_drawing
from sweep.sections.dxf.loops import Linework, join_lines
from sweep.sections.dxf.profiles import doubts, find_profiles, open_loops, open_text, sides
from sweep.sections.outlines.outline import Outline, place_text

MAX_LOOPS = 5_000
SAG = 0.002  # mm; the most that a chord strays from its curve
USUAL_SIZE = (10.0, 1000.0)  # mm; the longer side of an extrusion
_SURELY_MM = 19.5  # a smaller number could as well be inches or centimetres
_MOST_LISTED = 12
# By $INSUNITS. Any other unit is no unit for a profile.
_STATED = {
    1: ("in", 25.4),
    2: ("ft", 304.8),
    4: ("mm", 1.0),
    5: ("cm", 10.0),
    6: ("m", 1e3),
    14: ("dm", 100.0),
}


class Reading(NamedTuple):
    """What a file holds, in mm."""

    path: Path
    profiles: list[shapely.Polygon]
    linework: Linework
    broken: list[shapely.LineString]  # centre lines and hidden lines
    layers: list[str]

    def listing(self, most: int = _MOST_LISTED) -> list[str]:
        lines, listed = [], self.profiles[:most]
        for number, profile in enumerate(listed, 1):
            near = np.flatnonzero(shapely.dwithin(listed, profile, SAG)) + 1
            touched = ", ".join(str(other) for other in near if other != number)
            lines.append(f"{number}: {describe(profile)}" + f"; touches {touched}" * bool(touched))
        return lines + [f"and {len(self.profiles) - most} smaller"] * (len(self.profiles) > most)

    def pick(self, profile: int | None) -> Outline:
        """The one profile, or the one of this number. It warns of what is doubtful."""
        count, listing = len(self.profiles), "\n  ".join(["", *self.listing()])
        if profile is None and count > 1:
            layers = f", or a layer of {_layers_text(self.layers)}" * (len(self.layers) > 1)
            raise InputError(
                f"{self.path}: holds {count} profiles; name a profile by its number{layers}:{listing}"
            )
        if profile is not None and profile > count:
            raise InputError(f"{self.path}: has no profile {profile}; it holds:{listing}")
        polygon = self.profiles[(profile or 1) - 1]
        name = self.path.name + f", profile {profile}" * (count > 1)
        try:
            outline = Outline(shapely.normalize(polygon), name=name)
        except InputError as error:
            raise InputError(f"{self.path}: {str(error).replace('section.', 'the ', 1)}") from None
        found = list(doubts(polygon, self.linework, self.broken, profile is not None))
        if fatal := [doubt.text for doubt in found if doubt.is_fatal]:
            raise InputError(f"{self.path}: {fatal[0]}")
        for doubt in found[:_MOST_LISTED]:
            _warn(self.path, doubt.text)
        return outline


def describe(profile: shapely.Polygon) -> str:
    (width, depth), holes = sides(profile), len(profile.interiors)
    size = f"{width:.4g} x {depth:.4g} mm, A = {profile.area:.5g} mm2"
    middle = place_text(np.round(profile.envelope.centroid.coords[0], 1))
    return f"{size}, {holes or 'no'} hole{'s' * (holes != 1)}, centred at {middle}"


def read_dxf(
    file: str | os.PathLike[str], units: str | None, layer: str | None, profile: int | None
) -> Reading:
    """The units are judged by the size of the named profile, or else of the largest."""
    if not isinstance(file, str | os.PathLike):
        raise InputError(f"dxf: expected the name of a file, not {shown(file)}")
    if profile is not None and (
        isinstance(profile, bool) or not isinstance(profile, Integral) or profile < 1
    ):
        raise InputError(f"profile: expected a whole number from 1, not {shown(profile)}")
    path, given = Path(file), None if units is None else _factor(units)
    drawing = read_drawing(path)
    curves = _on_layer(drawing.curves, layer, path)
    if not curves:
        hint = "; explode its regions or solids into lines first" * drawing.has_solids
        raise InputError(f"{path}: holds no lines, arcs, polylines, splines or hatches{hint}")
    if drawing.has_solids:
        _warn(path, "its regions and solids are left out; explode any that belong to the profile")
    stated = _STATED.get(drawing.unit_code)
    is_credible = stated and max(curve.size for curve in curves) * stated[1] < 5 * USUAL_SIZE[1]
    trial = given or (stated[1] if stated and is_credible else 1.0)
    reading = _read(path, curves, trial)
    if given is None:
        shapes = reading.profiles or reading.linework.loose
        chosen = shapes[min(profile or 1, len(shapes)) - 1] if reading.profiles else shapely.union_all(shapes)
        size = max(sides(chosen)) / trial if shapes else max(curve.size for curve in curves)
        if (factor := _judge_units(path, stated, size)) != trial:
            reading = _read(path, curves, factor)
    if not reading.profiles:
        chains = open_loops(reading.linework) or sorted(reading.linework.loose, key=lambda c: -c.length)
        detail = f"; the longest line {open_text(chains[0])}" if chains else ""
        raise InputError(f"{path}: holds no closed loop{detail}")
    if given and not 1 <= (size := max(sides(reading.profiles[0]))) <= 3 * USUAL_SIZE[1]:
        _warn(path, f"with units = {shown(units)} the profile is {size:.4g} mm across; check the units")
    return reading


def _read(path: Path, curves: Sequence[Curve], factor: float) -> Reading:
    solid = [curve for curve in curves if not curve.is_broken]
    broken = [curve for curve in curves if curve.is_broken] if solid else []
    linework = join_lines([line * factor for line in flattened(solid or curves, SAG / factor, path)])
    check_limit(len(linework.loops), MAX_LOOPS, "closed loops; name the profile's layer", str(path))
    lines = [shapely.LineString(line * factor) for line in flattened(broken, np.inf, path)]
    return Reading(path, find_profiles(linework.loops), linework, lines, sorted({c.layer for c in curves}))


def _factor(units: object) -> float:
    unit = find_unit(units) if isinstance(units, str) else None
    if unit is None or unit.dimension != LENGTH:
        raise InputError(f"units: expected mm, cm, m, in or ft, not {shown(units)}")
    return unit.factor


def _on_layer(curves: list[Curve], layer: object, path: Path) -> list[Curve]:
    if layer is None:
        return [curve for curve in curves if curve.is_shown] or curves
    chosen = [curve for curve in curves if curve.layer.casefold() == str(layer).strip().casefold()]
    if curves and not chosen:
        layers = _layers_text(sorted({curve.layer for curve in curves}))
        raise InputError(f"{path}: nothing is drawn on a layer {shown(layer)}; its layers are {layers}")
    return chosen


def _layers_text(layers: Sequence[str]) -> str:
    return ", ".join(map(shown, layers[:30])) + ", ..." * (len(layers) > 30)


def _judge_units(path: Path, stated: tuple[str, float] | None, size: float) -> float:
    """The mm in one unit of the drawing, in which the profile is `size` across."""
    low, high = USUAL_SIZE
    advice = 'give its units, such as units = "mm" or --units in'
    if stated is None:
        doubt = f"states no units, and the profile is {size:.4g} across"
    else:
        across = size * stated[1]
        doubt = f"states its units as {stated[0]}, which makes the profile {across:.6g} mm across"
        is_mm = stated[1] == 1
        if low <= across <= (3 * high if is_mm else high):
            if across > (high if is_mm else 0.6 * high):
                _warn(path, f"{doubt}; if that is wrong, {advice}")
            return stated[1]
    if not _SURELY_MM <= size <= high:
        raise InputError(f"{path}: {doubt}; {advice}")
    _warn(path, f"{doubt}; read as mm. To be sure, {advice}")
    return 1.0


def _warn(path: Path, text: str) -> None:
    warnings.warn(f"{path}: {text}", InputWarning, stacklevel=4)
