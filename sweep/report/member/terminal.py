"""One member's results for a terminal, in ASCII, and as JSON."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence

from sweep.checks.catalogue import checks_made
from sweep.checks.eurocode9.column import load_of_twist
from sweep.compute.member import Member, Scalar
from sweep.compute.signature import changes
from sweep.compute.verdict import utilisations_of, verdict
from sweep.registry import INPUTS, RESULTS, results_of
from sweep.report.display import NULL, quantity_equation, quantity_text, significant
from sweep.report.member.strips import strips_rows
from sweep.report.member.wording import (
    cautions,
    dimensions_text,
    input_text,
    material_text,
    section_name,
)
from sweep.report.wording import changed_options, edition_name

_WIDTH, _INDENT = 100, 12
_ASCII = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹" + NULL, "-0123456789-") | {ord("°"): " deg"}
_IN_HEADING = ("alloy", "fo", "buckling_class", "heat_treated")
_LAID_OUT = ("section", "resistance", "column", "beam")  # the results of any other check are listed
_UNLESS_ZERO = ("y_gc", "z_gc", "Iyz", "theta", "y_sc", "z_sc", "zj")


def member_json(member: Member) -> str:
    """The results are in N, mm and MPa; one that is missing or infinite is null."""
    results = {name: _finite(value) for name, value in member.results.items()}
    found = verdict(member)
    about = {
        "status": member.status,
        "passes": {"passes": True, "fails": False}.get(found.outcome),
        "governing": found.governing_title or None,
        "derived": {column.name: _finite(value) for column, value in member.derived},
        "conditions": {each.text: each.holds for each in member.conditions},
        "cautions": cautions(member),
        "by_rules_alone": {change.name: change.by_rules for change in changes(member)},
        "code": member.edition.name,
        "section": member.section.to_dict(),
        "options": member.options._asdict(),
        "inputs": member.inputs,
    }
    return json.dumps(results | about, indent=2, allow_nan=False)


def _finite(value: Scalar) -> Scalar:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def member_lines(member: Member) -> Iterator[str]:
    yield ": ".join(filter(None, (section_name(member), _ascii(dimensions_text(member)))))
    options = ", ".join(changed_options(member.options))
    yield "; ".join(filter(None, (edition_name(member.edition.name), material_text(member), options)))
    others = [
        name for name in member.inputs if name in INPUTS and (name not in _IN_HEADING or not member.working)
    ]
    yield from _wrapped("", [f"{name} = {_ascii(input_text(member, name))}" for name in others], ", ", 0)
    if member.working:
        yield ""
        yield from _results(member)
        yield from map(_ascii, _aligned(strips_rows(member)))
        yield from _wrapped("Derived", [_ascii(quantity_equation(*each)) for each in member.derived])
        yield from _checks(member)
        yield from _conditions(member)
    yield ""
    yield from _conclusion(member)


def _ascii(text: str) -> str:
    return text.replace("×10", "e").translate(_ASCII)


def _value(member: Member, name: str) -> str:
    return _ascii(quantity_text(RESULTS[name], member.results[name]))


def _wrapped(title: str, items: Sequence[str], gap: str = "   ", indent: int = _INDENT) -> Iterator[str]:
    line: list[str] = []
    for item in items:
        if line and indent + len(gap.join([*line, item])) > _WIDTH:
            yield title.ljust(indent) + gap.join(line)
            title, line = "", []
        line.append(item)
    if line:
        yield title.ljust(indent) + gap.join(line)


def _aligned(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    rows = list(rows)
    widths = [
        max(len(row[n]) for row in rows if n < len(row)) + 3 for n in range(max(map(len, rows), default=0))
    ]
    for title, *cells in rows:
        yield (title.ljust(_INDENT) + "".join(map(str.ljust, cells, widths[1:]))).rstrip()


def _results(member: Member) -> Iterator[str]:
    def items(*names: str) -> list[str]:
        return [f"{name} = {_value(member, name)}" for name in names if name in member.results]

    hidden = [name for name in _UNLESS_ZERO if not member.results[name]] + ["Wt"]
    hidden += [] if member.results["theta"] else ["I1", "I2"]
    yield from _wrapped("Section", items(*(name for name in results_of("section") if name not in hidden)))
    rows = [["Axial", *items("class_N", "A_eff", "N_c_Rd", "N_t_Rd")]]
    rows += [[f"Bending {axis}", *items(f"class_{axis}", f"alpha_{axis}", f"M{axis}_Rd")] for axis in "yz"]
    loads = {mode: items(load) for mode, load in zip("yzT", ("Ncr_y", "Ncr_z", "Ncr_TF"), strict=True)}
    if member.results.get("lambda_T"):
        name, load = load_of_twist(member.working)
        loads["T"] = [f"{name or 'Ncr'} = {_ascii(quantity_text(RESULTS['Ncr_TF'], load))}"]
    for mode in "yzT":
        rows.append(
            [f"Column {mode}", *loads[mode], *items(f"lambda_{mode}", f"chi_{mode}", f"N_b_{mode}_Rd")]
        )
    rows += [["Column", *items("N_b_Rd", "mode")], ["Beam y", *items("Mcr", "lambda_LT", "chi_LT", "M_b_Rd")]]
    rows.append(["Beam z", *items("M_b_z_Rd")])
    yield from _aligned(row for row in rows if len(row) > 1)
    for check in checks_made(member.request):
        if check.name not in _LAID_OUT:
            names = [name for name in check.columns(member.request) if not RESULTS[name].governs]
            known = (name for name in names if member.results.get(name) is not None)
            yield from _wrapped(check.name.replace("_", " ").capitalize(), items(*known))


def _checks(member: Member) -> Iterator[str]:
    governing, rows = verdict(member).governing, list[list[str]]()
    for check in utilisations_of(member):
        value = "no rule" if check.U is None else significant(check.U)
        rows.append(
            [
                "" if rows else "Checks",
                f"{check.name} = {value}",
                check.title,
                "<- governs" * (check == governing),
            ]
        )
    if rows:
        yield ""
        yield from _aligned(rows)


def _conditions(member: Member) -> Iterator[str]:
    if member.conditions:
        yield ""
    yield from _aligned(
        (
            "" if number else "Conditions",
            each.text,
            "holds" if each.holds else "FAILS",
            _ascii(", ".join(quantity_equation(*quantity) for quantity in each.quantities)),
        )
        for number, each in enumerate(member.conditions)
    )


def _conclusion(member: Member) -> Iterator[str]:
    found = verdict(member)
    totals = [f"{name} = {_value(member, name)}" for name in ("U", "load_factor") if member.results.get(name)]
    rows = [("Result", found.headline + (f": {', '.join(totals)}" if totals and found.outcome else ""))]
    if found.governing_title:
        rows.append(("Governing", found.governing_title + (" (as a column)" if not found.governing else "")))
    rows += [("Status", member.status)] * bool(member.working)
    if member.cases and member.results["theta"]:
        moments = "; the moments given are resolved onto them" if member.options.axes == "drawn" else ""
        what = "resistances" if moments else "resistances and moments"
        rows.append(("Axes", f"{what} are about the principal axes, turned by theta{moments}"))
    rows += [("Caution", caution) for caution in cautions(member)]
    return (title.ljust(_INDENT) + text for title, text in rows)
