"""One member in words, for the terminal, the section drawing and the calculation sheet."""

from collections.abc import Sequence
from itertools import groupby

from kernels.eurocode9.kinds import Edge, Stiffening
from sweep.checks.eurocode9.effective_section import Bending
from sweep.compute.member import Member
from sweep.registry import INPUTS, Column
from sweep.report.display import INPUT_FIGURES, printable, quantity_text, value_text
from sweep.report.wording import counted
from sweep.sections.geometry import Part
from sweep.sections.shapes import SHAPES

MOST_NUMBERED = 60  # parts in a drawing

_EDGES = {
    Edge.INTERNAL: "internal",
    Edge.OUTSTAND: "outstand",
    Edge.UNSYMMETRICAL_OUTSTAND: "one-sided outstand",
}
_STIFFENINGS = {
    Stiffening.LIP: "with lip",
    Stiffening.ONE_RIB: "one rib",
    Stiffening.TWO_RIBS: "two ribs",
    Stiffening.CURVED: "curved",
}


def input_column(member: Member, name: str) -> Column:
    return member.section.accepts.get(name) or INPUTS[name]


def input_text(member: Member, name: str) -> str:
    return quantity_text(input_column(member, name), member.inputs[name], INPUT_FIGURES, zeros=False)


def section_name(member: Member) -> str:
    """Such as "Round tube" or "Drawn section of 16 walls, with 2 welds"."""
    section = member.section
    name = f"Drawn section of {counted(len(section.walls), 'wall')}"
    if section.outline:
        name = f"Outline of {printable(section.outline.name)}" if section.outline.name else "Outline"
    if section.shape:
        name = SHAPES[section.shape].description.partition(";")[0].partition(",")[0]
        name = {"i": "I section", "cruciform": "Cruciform section"}.get(section.shape, name)
    return name + (f", with {counted(len(section.welds), 'weld')}" if section.welds else "")


def dimensions_text(member: Member) -> str:
    accepts = member.section.accepts
    return ", ".join(
        f"{name} = {value_text(accepts[name], value, INPUT_FIGURES, zeros=False)}"
        for name, value in member.inputs.items()
        if name in accepts and name not in INPUTS
    )


def material_text(member: Member) -> str:
    """Such as "6082-T6, fo = 260 MPa, class A". Empty without a material."""
    words, working = [str(member.inputs["alloy"])] if "alloy" in member.inputs else [], member.working
    if "fo" in working:
        words.append(f"fo = {quantity_text(INPUTS['fo'], working['fo'], INPUT_FIGURES, zeros=False)}")
    if "group" in working:
        words.append(member.edition.groups[int(working["group"])].label)
    return ", ".join(words)


def numbered_parts(member: Member) -> dict[int, int]:
    """The number that a reader sees, for the index of each part that has a width."""
    parts = member.layout.plates.parts if member.layout else ()
    real = [index for index, part in enumerate(parts) if part.b > 0]
    return {index: number for number, index in enumerate(real, 1)}


def compressed_side(bending: Bending) -> str:
    return f"{'+' if bending.sense > 0 else '−'}{'z' if bending.axis == 'y' else 'y'}"


def part_kind(part: Part) -> str:
    if part.stiffening == Stiffening.TUBE:
        return "round tube"
    return ", ".join(filter(None, (_EDGES[part.edge], _STIFFENINGS.get(part.stiffening))))


def cautions(member: Member) -> list[str]:
    """Sentences on the parts that no rule covers, but for those too stocky for it to matter."""
    named: dict[tuple[str, bool], list[int]] = {}
    for index, number in numbered_parts(member).items():
        worked = [case.parts[index] for case in member.cases.values()]
        caution = member.layout.plates.parts[index].caution if member.layout else ""
        if caution and any(each["part_class"] > 2 or each["decided"] for each in worked):
            named.setdefault((caution, any(each["decided"] for each in worked)), []).append(number)
    return [
        f"{'Part' if len(numbers) == 1 else 'Each of parts'} {ranges_text(numbers)}: "
        + f"no rule covers it, as {caution}. "
        + (
            "Finite strips decide its slenderness."
            if by_strips
            else "It takes a slenderness on the safe side."
        )
        for (caution, by_strips), numbers in named.items()
    ]


def ranges_text(numbers: Sequence[int]) -> str:
    """Rising numbers, such as "1, 2, 5 to 9"."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 4 else ", ".join(map(str, run)) for run in runs)
