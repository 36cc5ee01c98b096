"""What a member's checks come to: which governs, and whether it passes."""

import math
from typing import NamedTuple

from kernels.eurocode9.interaction import ABOUT_Y, ABOUT_Z, LATERAL, LATERAL_ABOUT_Z
from sweep.compute.member import Member, Sum

TITLES = {
    "U_section": "resistance of the section",
    "U_y": "flexural buckling about y",
    "U_z": "flexural buckling about z",
    "U_LT": "lateral-torsional buckling",
}
_TIE = 1 - 1e-7  # the earlier check wins, whatever the rounding


class Check(NamedTuple):
    name: str
    title: str
    U: float | None  # None where there is no rule
    load_factor: float | None
    sums: list[Sum]


class Verdict(NamedTuple):
    outcome: str  # "passes", "fails", "incomplete", "impossible"; or "" without actions
    headline: str
    governing: Check | None = None  # the check that reaches 1 first as the actions grow
    governing_title: str = ""


def column_of(each: Sum) -> str:
    return "U_section" if each.which < ABOUT_Y else {ABOUT_Y: "U_y", ABOUT_Z: "U_z"}.get(each.which, "U_LT")


def checks(member: Member) -> list[Check]:
    found = []
    for name, title in TITLES.items():
        if name in member.results and member.working:
            U = member.working[name]
            sums = [each for each in member.sums if column_of(each) == name and not math.isnan(U)]
            factor = min((each.load_factor for each in sums), default=None)
            if name == "U_LT" and sums and not any(each.terms["major"] for each in sums):
                title = "buckling with twisting allowed for"
            if name in ("U_y", "U_z") and member.working["hollow"]:
                title = "flexural buckling, weaker axis"
            found.append(Check(name, title, None if math.isnan(U) else U, factor, sums))
    return found


def mode_title(member: Member, mode: str) -> str:
    if mode != "T":
        return TITLES[f"U_{mode}"]
    working = member.working
    couples = not working["hollow"] and working["couple_y"] + working["couple_z"] > 0
    return "torsional-flexural buckling" if couples else "torsional buckling"


def axial_mode(member: Member, each: Sum) -> str:
    """The buckling mode whose resistance the kernel took for the axial term of a member's sum."""
    terms, suffix = each.terms, "_weld" if each.at_weld else "0"
    waves = ((terms["n_a"], terms["n_b"]), (terms["other_a"], terms["other_b"]))
    resistance = member.working["N_Ed"] / sum(max(waves, key=lambda wave: wave[0] + wave[1] * terms["s"]))
    modes = "yTz" if each.which in (ABOUT_Y, LATERAL_ABOUT_Z) else "zTy"
    return min(
        modes, key=lambda mode: round(abs(member.working[f"N_b_{mode}_Rd{suffix}"] / resistance - 1), 9)
    )


def verdict(member: Member) -> Verdict:
    if not member.working:
        return Verdict("impossible", f"The member is impossible: {member.status}")
    made = checks(member)
    loaded = [check for check in made if check.load_factor is not None]
    if not loaded:
        mode = member.results.get("mode")
        title = mode_title(member, str(mode)) if mode else ""
        return Verdict("", _why_unverified(member), None, title)
    first = min(check.load_factor or 0.0 for check in loaded)
    governing = _first_of(member, [check for check in loaded if (check.load_factor or 0.0) * _TIE <= first])
    is_whole = all(check.U is not None for check in made)  # if not, the check with no rule may govern
    found = (governing, _title(member, governing)) if is_whole else (None, "")
    if any((check.U or 0.0) > 1 for check in made):
        return Verdict("fails", "The member fails", *found)
    if not is_whole:
        return Verdict("incomplete", "The member is not verified: a check has no rule", *found)
    if "U" not in member.results:
        return Verdict("incomplete", "The section passes; without a length, buckling is not checked", *found)
    if member.inputs.get("q_Ed"):
        return Verdict(
            "incomplete", "The member passes without q_Ed, whose stresses are not verified", *found
        )
    return Verdict("passes", "The member passes", *found)


def _first_of(member: Member, tied: list[Check]) -> Check:
    """A hollow section has one sum for both axes. It governs under the name of the axis that buckles."""
    if [check.name for check in tied[:2]] == ["U_y", "U_z"] and member.working["hollow"]:
        each = min(tied[0].sums, key=lambda each: each.load_factor)
        if each.terms["axial"] > 0 and axial_mode(member, each) == "z":
            return tied[1]
    return tied[0]


def _why_unverified(member: Member) -> str:
    if member.results.get("k_h") is not None:
        return "The stresses in the flanges are worked out, but not verified against a strength"
    if member.cases:
        return "Resistances only: no force or moment is given"
    return "Properties only: no material is given"


def _title(member: Member, check: Check) -> str:
    each, title = min(check.sums, key=lambda each: each.load_factor), check.title
    tips = each.which >= LATERAL and each.terms["major"] > 0
    if each.which >= ABOUT_Y and each.terms["axial"] > 0 and not tips:
        title = mode_title(member, axial_mode(member, each)) + " with bending" * (each.terms["bending"] > 0)
    return title + ", at the cross weld" * each.at_weld
