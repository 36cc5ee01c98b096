"""What is given: the inputs, the section with its constants, and the material."""

from collections.abc import Sequence

import numpy as np

from sweep.checks.eurocode9.material import TIG
from sweep.checks.request import LENGTHS
from sweep.codes.welding import further_loss
from sweep.compute.member import Member, Scalar
from sweep.compute.verdict import governing_case
from sweep.registry import INPUTS, RESULTS
from sweep.report.display import INPUT_FIGURES, quantity_text
from sweep.report.member.wording import input_column, numbered_parts
from sweep.report.section_drawing.numbers import numbers_drawn
from sweep.report.sheet import notation, unconfirmed
from sweep.report.sheet.calculation import Calculation, Drawing, Entries, Entry, figures, with_unit
from sweep.sections.geometry import Strip

_SIGNED = ("N_Ed", "My_Ed", "Mz_Ed", "zg")  # their meanings end with the rule of signs
_CONSTANTS_OF = {
    "shape": "They are those of the solid outline with its radii; the torsion constants are thin-walled "
    "values, corrected against finite elements.",
    "outline": "They are those of the solid outline; `It`, `Iw` and the shear centre are by finite elements. "
    "The midline was found from the outline, and serves for local buckling, shear and `Wt`.",
    "midline": "They are those of the midline, plus the second moment of each wall through its thickness.",
}


def is_about_flanges_only(member: Member) -> bool:
    return "k_h" in member.results and not member.cases


def defaults_taken(member: Member) -> dict[str, Scalar]:
    """The inputs that are not given and bear on this member."""
    working, given, idle = member.working, member.inputs, {"N_Ed", "My_Ed", "Mz_Ed", "cross_weld"}
    if not working.get("cross_weld"):
        idle |= {"gamma_M2"} if member.welds else {"gamma_M2", "process"}
    idle |= {"zg"} if given.get("load_case", "end_moments") == "end_moments" else {"psi"}
    if is_about_flanges_only(member):
        idle |= INPUTS.keys() - {"E", "It_factor"}
    taken: dict[str, Scalar] = {"r": 0.0} if "r" in working and "r" not in given else {}
    return taken | {
        name: column.default
        for name, column in INPUTS.items()
        if name in working and name not in given and name not in idle and column.default is not None
    }


def entry(member: Member, name: str, value: Scalar, remark: str = "") -> Entry:
    column = input_column(member, name)
    text = quantity_text(column, value, INPUT_FIGURES, zeros=False)
    text = text if isinstance(value, str) else text.replace("-", "−")
    is_own = not column.symbol  # the name may be the user's
    meaning = column.meaning if name in _SIGNED else column.meaning.partition(";")[0]
    return Entry(name if is_own else notation.inline(name), text, meaning, remark)


def inputs(calc: Calculation) -> None:
    member, defaults = calc.member, defaults_taken(calc.member)
    calc.chapter("Inputs")
    values = member.inputs | defaults
    names = [name for name in values if name not in INPUTS] + [name for name in INPUTS if name in values]
    calc.add(Entries([entry(member, name, values[name], " *" * (name in defaults)) for name in names]))
    if "L" in member.working and "L" not in member.inputs and member.inputs.keys() & set(LENGTHS):
        calc.note(f"`L` is taken as the longest length that is given: {with_unit(calc['L'], 'mm')}.")
    if member.working:
        calc.note("* A default. Formulas are in N, mm and MPa; their results are shown in kN and kNm.")


def section(calc: Calculation) -> None:
    member = calc.member
    assert member.geometry is not None
    calc.chapter("Cross-section")
    calc.add(Drawing(governing_case(member)))
    if member.section.shape is None:
        calc.heading("Walls, by their midlines")
        calc.add(Entries([_wall(strip) for strip in member.geometry.midline()], "walls"))
    if member.layout and (numbers := numbered_parts(member)) != numbers_drawn(member):
        calc.heading("Flat parts, which are too many to number them all in the drawing")
        parts = {number: member.layout.plates.parts[index] for index, number in numbers.items()}
        places = [Entry("", f"part {number}", _span(part.root, part.tip)) for number, part in parts.items()]
        calc.add(Entries(places, "walls"))
    calc.heading(
        "Constants of the gross section" + f", {calc.cite('Annex J')}" * (not member.section.outline)
    )
    calc.add(
        Entries(
            [
                Entry(notation.inline(name), with_unit(calc[name], column.unit), column.meaning)
                for name, column in RESULTS.items()
                if column.stage == "section"
            ]
        )
    )
    kind = "shape" if member.section.shape else "outline" if member.section.outline else "midline"
    calc.note(_CONSTANTS_OF[kind])
    calc.values |= {"Iy": calc["Iy_p"], "Iz": calc["Iz_p"]}
    if calc["theta"]:
        calc.warning(
            f"The principal axes are turned by {with_unit(calc['theta'], 'deg')}. From here on y and z are "
            f"these axes, for the moments too: `Iy` = {with_unit(calc['Iy'], 'mm4')} and "
            f"`Iz` = {with_unit(calc['Iz'], 'mm4')}."
        )


def _span(start: Sequence[float], end: Sequence[float]) -> str:
    return f"{notation.point_text(*start)} to {notation.point_text(*end)}"


def _wall(strip: Strip) -> Entry:
    thicknesses = dict.fromkeys(notation.number_text(float(t)) for t in (strip.t0, strip.t1))
    return Entry("", f"t = {' to '.join(thicknesses)}", _span(strip[:2], strip[2:4]))


def material(calc: Calculation) -> None:
    member, group = calc.member, calc.member.edition.groups[int(calc["group"])]
    calc.chapter("Material and welds" if member.welds or calc.has_cross_weld else "Material")
    walls = " to ".join(dict.fromkeys(notation.number_text(calc[name]) for name in ("t_min", "t_max")))
    for name, title in (("fo", "Proof strength"), ("fu", "Tensile strength")):
        if name in member.inputs and name in member.working:
            calc.line(f"{title}, as given", name)
        elif name in member.working:
            calc.line(f"{title} of {member.inputs['alloy']}, walls of {walls} mm", name, "", "Table 3.2b")
    epsilon = calc.member.cases["N"].parts[0]["epsilon"]
    calc.line(f"Material factor; {group.label}", "epsilon", "sqrt(250 / fo)", "Table 6.2", value=epsilon)
    for number, weld in enumerate(member.layout.welds if member.layout else ()):
        is_given = "b_haz" in member.inputs
        doubt = "" if is_given or not member.edition.softens_outstands else unconfirmed.WHOLE_OUTSTAND
        place = notation.point_text(*member.welds[number])
        if weld.kind == "fillet":
            calc.note(
                f"The weld at {place} is a fillet with {weld.paths} heat paths.", unconfirmed.FILLET_ZONE
            )
        what = f"Reach of the HAZ from the weld at {place}" + ", as given" * is_given
        calc.line(what, "b_haz", "", "6.1.6.3" * (not is_given), value=weld.b_haz, doubt=doubt)
    if member.welds:
        _haz_factor(calc, "rho_o_haz", "fo")
    if calc.has_cross_weld:
        _haz_factor(calc, "rho_u_haz", "fu")
        place = f"{figures(calc['x_weld'])} mm from the end" if calc.is_located else "anywhere"
        formula = "min((rho_u_haz * fu / gamma_M2) / (fo / gamma_M1), 1)"
        calc.line(f"Cross weld, {place}", "omega_0", formula, "6.3.3")
        calc.note(
            "The member is checked twice: without the cross weld, where a resistance has the index 0, "
            "and at that weld, with the index haz."
        )


def _haz_factor(calc: Calculation, name: str, strength: str) -> None:
    what, table = f"HAZ factor on `{strength}`", f"{strength}_haz_table"
    if name in calc.member.inputs or table not in calc.values:
        is_given = calc.member.inputs.keys() & {"rho_o_haz", "rho_u_haz"}
        calc.line(f"{what}, {'as given' if is_given else 'for the alloy and process'}", name)
        return
    row = np.array(int(calc["alloy"])), np.array(calc["t_max"]), np.array(calc["process"] == TIG)
    loss, softened = float(further_loss(*row)), f"f_{strength[1]}_haz"
    calc.let("MPa", **{softened: calc[table]})
    formula = (
        f"{softened} / {strength}" if calc[table] <= calc[strength] else f"min({softened} / {strength}, 1)"
    )
    formula = formula if loss == 1 else f"{loss} * ({formula})"
    calc.line(what, name, formula, "Table 3.2b")
