"""What `sweep check` says when the finite strips govern."""

from sweep.compute.member import Member
from sweep.compute.signature import Change, Signature, changes, loaded_cases
from sweep.registry import RESULTS
from sweep.report.display import quantity_text, significant

_CASES = {"N": "compression", "y": "bending y", "z": "bending z"}


def strips_rows(member: Member) -> list[tuple[str, str]]:
    """Titled lines: each result that the strips changed, and the modes under the member's loads."""
    found = changes(member)
    lines = [
        f"govern {each.name}: {each.in_words} than the {quantity_text(RESULTS[each.name], each.by_rules)} "
        "of strips=never"
        for each in found
    ]
    only_centroid = _only_moves_its_centroid(member, found)
    for case in loaded_cases(member) if found and not only_centroid else ():
        modes = (
            f"{mode.kind} {significant(mode.stress, 3)} MPa at {significant(mode.half_wave, 3)} mm"
            for mode in Signature(member, case).modes()
        )
        lines.append(f"{_CASES[case]}: {', '.join(modes)}")
    lines += [
        f"the effective centroid moves, which lowers N_b_{axis}_Rd"
        for axis in "yz"
        if any(each.name == "N_b_Rd" for each in found) and member.working.get(f"shift_{axis}")
    ]
    lines += ["--signature FILE.png draws the curve and the modes"] * (bool(found) and not only_centroid)
    return [("" if number else "Strips", line) for number, line in enumerate(lines)]


def _only_moves_its_centroid(member: Member, found: list[Change]) -> bool:
    """Then no mode is listed, which spares compiling the strips."""
    working = member.working
    return (
        all(each.name in ("N_b_Rd", "load_factor") for each in found)
        and any(working.get(f"shift_{axis}") for axis in "yz")
        and all(value == 1 for name, value in working.items() if name.startswith("retained_"))
    )
