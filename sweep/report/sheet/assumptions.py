"""What a sheet rests on, and what it leaves to the engineer."""

from collections.abc import Iterator

from markupsafe import Markup

from sweep.checks import loads
from sweep.checks.catalogue import CHECKS
from sweep.compute.member import Member
from sweep.report.sheet.given import defaults_taken, entry
from sweep.report.sheet.notation import prose

_METHODS = {
    "clear": "Flat parts have their clear widths (widths = clear).",
    "face": "The extreme fibres lie on the faces (fibres = face).",
    "interpolate": "In class 3 the shape factor is interpolated (class3 = interpolate).",
    "elastic": "In class 3 the section is taken as elastic (class3 = elastic).",
    "full": "The exponents of the interaction formulas follow from the shape factors (exponents = full).",
    "simple": "The exponents of the interaction formulas are the simplified ones (exponents = simple).",
}
_NEVER_CHECKED = (
    "Web bearing under loads and at supports, holes, connections and the strength of the welds themselves.",
    "Shear lag, vibration, fatigue and fire.",
    "The strength and stiffness of supports and restraints.",
)


def assumptions(member: Member) -> Iterator[Markup]:
    entries = [entry(member, name, value) for name, value in defaults_taken(member).items()]
    if entries:
        listed = Markup("; ").join(Markup("{} = {}").format(each.symbol, each.value) for each in entries)
        yield Markup("Defaults taken: {}.").format(listed)
    yield from map(prose, _methods(member))
    if member.is_loaded:
        yield prose(
            "The actions are design values, with their load factors and the effects of sway. The member is "
            "straight and of one section throughout; `N_Ed` and `Mz_Ed` are constant along it."
        )
    is_transverse = member.inputs.get("load_case", "end_moments") != "end_moments" or loads.bend(
        member.request
    )
    if is_transverse and "U" in member.results:
        yield prose(
            "Under a transverse load the buckling checks take the largest moment all along the member."
        )
    if member.cases and not member.working.get("cross_weld"):
        yield prose("No weld runs across the section." if member.welds else "The member has no welds.")


def _methods(member: Member) -> Iterator[str]:
    options = member.options
    yield _METHODS.get(options.fibres, "The extreme fibres lie on the midlines (fibres = midline).")
    if member.cases:
        yield _METHODS.get(options.widths, "Flat parts have their midline widths (widths = midline).")
    if 3 in (member.results.get("class_y"), member.results.get("class_z")):
        yield _METHODS[options.class3]
    if member.is_loaded:
        yield _METHODS[options.exponents]
    if options.radiating is not None:
        verb, value = ("is", "true") if options.radiating else ("is not", "false")
        yield f"The section {verb} taken as one of radiating outstands (radiating = {value})."


def not_checked(member: Member) -> Iterator[Markup]:
    results = member.results
    yield from (
        prose(check.left_out) for check in CHECKS if check.left_out and not check.applies(member.request)
    )
    if missing := [name for name, value in results.items() if value is None and member.status != "ok"]:
        yield prose(f"{', '.join(f'`{name}`' for name in missing)}: {member.status}.")
    if "w_max" in results and "U_deflection" not in results:
        yield prose("Deflection against a limit: that needs `w_limit` and a material.")
    if member.inputs.get("support") == "two_span":
        yield prose("Load on one span alone, which gives a larger sagging moment and deflection.")
    yield from map(prose, _NEVER_CHECKED)
