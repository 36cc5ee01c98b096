"""What a member's checks come to: which governs, and whether it passes."""

import math
from typing import Literal, NamedTuple

from sweep.checks.catalogue import checks_made
from sweep.checks.check import Check
from sweep.checks.eurocode9.column import mode_title
from sweep.compute.member import Member
from sweep.registry import RESULTS, load_factor_of


class Utilisation(NamedTuple):
    check: Check
    name: str
    title: str
    U: float | None  # None where there is no rule
    load_factor: float | None  # None also where nothing acts


class Verdict(NamedTuple):
    outcome: Literal["passes", "fails", "incomplete", "impossible", ""]  # "" without actions
    headline: str
    governing: Utilisation | None = None  # the one that reaches 1 first as the actions grow
    governing_title: str = ""


def utilisations_of(member: Member) -> list[Utilisation]:
    """Those of every check that applies; none if no action acts."""
    found = []
    for check in checks_made(member.request) if member.is_loaded else ():
        for name in check.utilisations(member.request):
            U, factor = (_finite_or_none(member.working[each]) for each in (name, load_factor_of(name)))
            U = math.inf if member.working[name] == math.inf else U
            found.append(Utilisation(check, name, _title(member, name), U, factor))
    return found


def _title(member: Member, name: str) -> str:
    """6.62 checks a hollow member once, with the weaker axis and both moments."""
    is_hollow = name in ("U_y", "U_z") and member.working["hollow"] == 1
    return "flexural buckling, weaker axis" if is_hollow else RESULTS[name].title


def _finite_or_none(value: float) -> float | None:
    return value if math.isfinite(value) else None


def verdict(member: Member) -> Verdict:
    """By the checks of the standard, and then by the conditions of the member's study."""
    found = _by_checks(member)
    broken = [each.text for each in member.conditions if not each.holds]
    if broken and found.outcome not in ("impossible", "fails"):
        return found._replace(
            outcome="fails", headline=f"The member fails a condition of the study ({broken[0]})"
        )
    return found


def _by_checks(member: Member) -> Verdict:
    if not member.working:
        return Verdict("impossible", f"The member is impossible: {member.status}")
    made = utilisations_of(member)
    if not made:
        mode = member.results.get("mode")
        return Verdict(
            "", _why_unverified(member), None, mode_title(member.working, str(mode)) if mode else ""
        )
    is_whole = all(each.U is not None for each in made)  # if not, the check with no rule may govern
    found = _governing(member, made) if is_whole else (None, "")
    if any((each.U or 0.0) > 1 for each in made):
        return Verdict("fails", "The member fails", *found)
    if not is_whole:
        return Verdict("incomplete", "The member is not verified: a check has no rule", *found)
    if "U" not in member.results:
        return Verdict("incomplete", "The section passes; without a length, buckling is not checked", *found)
    return Verdict("passes", "The member passes", *found)


def _governing(member: Member, made: list[Utilisation]) -> tuple[Utilisation | None, str]:
    named = [each for each in made if RESULTS[each.name].governs == member.results.get("governing")]
    loaded = [each for each in named or made if each.load_factor is not None]
    if not loaded:
        return None, ""
    first = min(loaded, key=lambda each: each.load_factor or 0.0)
    describe = first.check.describe
    return first, describe(member.request, member.working, first.name) if describe else first.title


def governing_case(member: Member) -> str:
    """The stress that takes the largest share of its resistance: "N", or bending about "y" or "z"."""
    working = member.working

    def share(action: str, *resistances: str) -> float:
        least = min(working.get(name, math.inf) for name in resistances)
        return abs(working.get(action, 0.0)) / least if least > 0 else 0.0

    shares = {
        "N": share("N_Ed", "N_c_Rd", "N_b_Rd") if working.get("N_Ed", 0.0) > 0 else 0.0,
        "y": share("My_p", "My_Rd", "M_b_Rd"),
        "z": share("Mz_p", "Mz_Rd", "M_b_z_Rd"),
    }
    return max(shares, key=shares.__getitem__)


def _why_unverified(member: Member) -> str:
    if member.cases:
        return "Resistances only: no force or moment is given"
    if member.results.get("k_h") is not None:
        return "The stresses in the flanges are worked out, but not verified against a strength"
    return "Properties only: no material is given"
