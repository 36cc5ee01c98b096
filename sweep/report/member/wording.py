"""One member in words, for the terminal, the section drawing and the calculation sheet."""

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
    """The member's cautions as sentences that name their parts."""
    parts, numbers = member.layout.plates.parts if member.layout else (), numbered_parts(member)
    sentences = []
    for caution in member.cautions:
        named = [str(number) for index, number in numbers.items() if parts[index].caution == caution]
        sentences.append(f"{'Part' if len(named) == 1 else 'Each of parts'} {', '.join(named)}: {caution}.")
    return sentences
