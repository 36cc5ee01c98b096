"""One member's signature curve with its modes, and what the finite strips changed in its results."""

import math
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from sweep.checks.finite_strips import LOADS, mode_shape, section_modes, signature
from sweep.compute.member import Member, reworked
from sweep.errors import InputError
from sweep.registry import INPUTS

Array = NDArray[np.float64]

_POINTS = 160
_RESISTANCES = {"N": ("N_c_Rd", "N_b_Rd"), "y": ("My_Rd", "M_b_Rd"), "z": ("Mz_Rd", "M_b_z_Rd")}
_LEAST_CHANGE = 0.001


class Mode(NamedTuple):
    kind: str  # "local", "distortional" or "member"
    half_wave: float
    stress: float


class Change(NamedTuple):
    """A result with the strips, and by the rules for parts alone."""

    name: str
    value: float
    by_rules: float

    @property
    def in_words(self) -> str:
        share = self.value / self.by_rules - 1
        if share >= 1:
            return f"{1 + share:.1f} times as high"
        return f"{100 * abs(share):.{int(abs(share) < 0.1)}f} % {'lower' if share < 0 else 'higher'}"


class Signature:
    """How a member's section buckles in compression ("N"), or in bending about "y" or "z".

    Bending has the sense of the member's moment. Stresses are at the most compressed point of the midline.
    """

    def __init__(self, member: Member, case: str) -> None:
        if member.geometry is None:
            raise InputError(f"there is no signature curve: {member.status}")
        self.case, self._geometry, working = case, member.geometry, member.working
        self._working = {"E": cast(float, INPUTS["E"].default)} | working
        self.load = case if case == "N" else case + "+-"[_moment(member, case) < 0]
        (y, z), cos, sin = LOADS[self.load], working["cos_p"], working["sin_p"]
        self._gradient = None if case == "N" else (y * cos - z * sin, y * sin + z * cos)
        values = {name: np.asarray(self._working[name]) for name in ("E", "cos_p", "sin_p")}
        found = section_modes(self._geometry, values, [self.load])[self.load]
        minima = (
            Mode("local", found.local_half_wave.item(), found.local.item()),
            Mode("distortional", found.distortional_half_wave.item(), found.distortional.item()),
        )
        #: The least local and distortional stresses, where there are such modes.
        self.minima = [mode for mode in minima if math.isfinite(mode.stress)]

    def stresses(self, half_waves: Array) -> Array:
        return signature(self._geometry, half_waves, self._gradient, self._working["E"])

    def is_lowest(self, mode: Mode) -> bool:
        """Whether the mode lies on the curve."""
        return bool(mode.stress < 1.06 * self.stresses(np.array([mode.half_wave])).item())

    def shape(self, mode: Mode) -> tuple[Array, Array]:
        """The points of each wall, and how they move."""
        return mode_shape(self._geometry, mode.half_wave, self._gradient)

    def modes(self) -> list[Mode]:
        """The minima, and the mode at the member's longest buckling length if that lies beyond them."""
        working = self._working
        if self.case == "N":
            length = max(working.get(f"Lcr_{mode}", 0.0) for mode in "yzT")
        else:
            length = working.get("L_LT", 0.0) * working.get("kz_LT", 1.0)
        if length <= 1.5 * max((mode.half_wave for mode in self.minima), default=0.0):
            return self.minima
        stress = self.stresses(np.array([length])).item()
        return self.minima + [Mode("member", length, stress)] * math.isfinite(stress)

    def half_waves(self) -> Array:
        """A range that shows every mode, and the member's falling branch."""
        working = self._working
        radius = math.sqrt((working["Iy_p"] + working["Iz_p"]) / working["A"])
        marked = [mode.half_wave for mode in self.modes()]
        shortest, longest = min(marked, default=radius) / 4, 2 * max([*marked, 40 * radius])
        return np.geomspace(min(shortest, radius), longest, _POINTS)


def _moment(member: Member, axis: str) -> float:
    return member.working.get(f"M{axis}_p", member.working.get(f"M{axis}_Ed", 0.0))


def loaded_cases(member: Member) -> list[str]:
    """The stress cases that the member's actions call for; compression if there is no action."""
    bent = [axis for axis in "yz" if _moment(member, axis)]
    return ["N"] * (member.working.get("N_Ed", 0.0) > 0 or not bent) + bent


def changes(member: Member) -> list[Change]:
    """The resistances that the actions need and that differ from those of `strips = "never"`."""
    if member.options.strips == "never" or not member.cases:
        return []
    by_rules = reworked(member, member.options._replace(strips="never")).results
    cases = loaded_cases(member) if member.is_loaded else list(_RESISTANCES)
    names = [*(name for case in cases for name in _RESISTANCES[case]), "load_factor"]
    pairs = ((name, member.results.get(name), by_rules.get(name)) for name in names)
    return [
        Change(name, value, other)
        for name, value, other in pairs
        if isinstance(value, float) and isinstance(other, float) and value > 0 and 0 < other < math.inf
        if abs(value / other - 1) >= _LEAST_CHANGE
    ]
