"""Local buckling: the table of the flat parts, and the working of those that decide."""

import math
from collections import defaultdict
from typing import NamedTuple

from kernels.eurocode9.kinds import Decided, Stiffening
from sweep.compute.member import Fields, StressCase
from sweep.report.display import NULL
from sweep.report.member.wording import numbered_parts, part_kind, ranges_text
from sweep.report.sheet import unconfirmed
from sweep.report.sheet.calculation import Calculation, figures
from sweep.report.sheet.notation import number_text
from sweep.sections.geometry import Part

_MOST_WORKED = 3
_NO_RULE = (
    "The project's own reading: a part that no rule covers takes the nearest rule times a factor `k`. The "
    "stress at which finite strips find it to buckle may lower that slenderness, but not below the best rule."
)
_CURVED = "min((b / t) / sqrt(1 + 0.006 * min(b ** 2 / (R * t), 10) ** 2), 3 * sqrt(2 * R / t))"
_RIBBED = {
    Stiffening.LIP: "(b / t) / sqrt(1 + 0.1 * (c / t - 1) ** 2)",
    Stiffening.ONE_RIB: "(b / t) * max(1 / sqrt(1 + 2.5 * (c / t - 1) ** 2 / (b / t)), 0.5)",
    Stiffening.TWO_RIBS: "(b / t) * max(1 / sqrt(1 + 4.5 * (c / t - 1) ** 2 / (b / t)), 0.33)",
}


class Alike(NamedTuple):
    """Parts that share one row of the table."""

    numbers: str
    part: Part
    worked: Fields

    @property
    def name(self) -> str:
        return f"part{'s' * (not self.numbers.isdigit())} {self.numbers}"


def parts(calc: Calculation, case: StressCase) -> Alike | None:
    """Returns the parts that decide the class, if any is compressed."""
    layout = calc.member.layout
    assert layout is not None
    rows = defaultdict(list)
    for index, number in numbered_parts(calc.member).items():
        rows[_cells(calc, case, layout.plates.parts[index], case.parts[index])].append((number, index))
    groups = [
        Alike(ranges_text([n for n, _ in same]), layout.plates.parts[same[0][1]], case.parts[same[0][1]])
        for same in rows.values()
    ]
    header = ["Part", "Kind", "`b` [mm]", "`t` [mm]", *["`psi`"] * bool(case.bending), "`beta`", "`epsilon`"]
    header += ["`beta`/`epsilon`", "Limits", "Class", "`rho_c`", "`t_eff` [mm]"]
    header += ["in HAZ"] * bool(calc.member.welds)
    calc.table(header, ([group.numbers, *cells] for group, cells in zip(groups, rows, strict=True)), texts=2)
    if case.bending is None:
        _explain_table(calc, groups)
    compressed = sorted(
        (group for group in groups if group.worked["beta"] > 0),
        key=lambda group: (-group.worked["part_class"], group.worked["rho"], group.worked["reserve"]),
    )
    for group in [group for group in compressed if group.worked["rho"] < 1][:_MOST_WORKED]:
        _work(calc, case, group)
    if compressed and compressed[0].worked["rho"] == 1:
        _work(calc, case, compressed[0])
    return compressed[0] if compressed else None


def _cells(calc: Calculation, case: StressCase, part: Part, worked: Fields) -> tuple[str, ...]:
    beta, epsilon, t = worked["beta"], worked["epsilon"], worked["t"]
    slenderness = [figures(value) for value in (worked["psi"], beta, epsilon, beta / epsilon)]
    slenderness += [" / ".join(number_text(worked[f"beta{n}"]) for n in "123"), f"{worked['part_class']:.0f}"]
    if beta == 0:
        slenderness = [*[NULL] * 4, "not compressed", NULL]
    # A wall of an outline that lies within a joint has no material of its own.
    haz = min((case.pieces[piece]["haz"] for piece in part.pieces), default=1.0)
    in_haz = [figures(min(haz, worked["rho"]) * t) if haz < 1 else NULL] * bool(calc.member.welds)
    return (
        part_kind(part) + ", welded" * bool(worked["welded"]) + ", by strips" * bool(worked["decided"]),
        *(figures(worked["b"]), figures(t), *slenderness[case.bending is None :]),
        *(figures(worked["rho"]), figures(worked["rho"] * t), *in_haz),
    )


def _explain_table(calc: Calculation, groups: list[Alike]) -> None:
    calc.note(
        f"`b` is the {calc.member.options.widths} width. The limits "
        f"({calc.cite('Table 6.2')}) are those of `beta`/`epsilon` for classes 1, 2 and 3, and `t_eff` = "
        "`rho_c * t`. Where parts overlap, the least `rho_c` holds.",
        unconfirmed.ENV_LIMITS
        * (calc.is_env and calc["group"] == 1 and not all(g.worked["welded"] for g in groups)),
    )
    if calc.member.welds:
        calc.note("In a HAZ the thickness is `min(rho_c, rho_o_haz) * t`.", unconfirmed.WELDED_PART)
    if any(group.part.stiffening in _RIBBED for group in groups):
        calc.note(
            "A part with a lip or ribs has a row as a whole, and one for each piece.", unconfirmed.REINFORCED
        )


def _uniform_slenderness(part: Part, worked: Fields) -> tuple[str, str]:
    """The formula and its clause."""
    if part.stiffening in _RIBBED and worked["c"] > worked["t"]:
        return _RIBBED[part.stiffening], "(6.7)"
    if part.stiffening == Stiffening.TUBE:
        return "3 * sqrt(2 * R / t)", "(6.10)"
    return (_CURVED, "(6.9)") if part.stiffening == Stiffening.CURVED else ("b / t", "6.1.4")


def _slenderness(calc: Calculation, case: StressCase, group: Alike) -> None:
    part, worked = group.part, group.worked
    formula, clause = _uniform_slenderness(part, worked)
    has_factor = not math.isclose(worked["factor"], 1)
    if has_factor:
        calc.let(k=worked["factor"])
        formula = f"k * ({formula})"
    if worked["eta"] < 1 - 1e-9:
        gradient = "(0.7 + 0.3 * psi)" if worked["psi"] >= -1 else "(0.8 / (1 - psi))"
        formula, clause = f"{gradient} * ({formula})", "6.1.4.3"
    by_rule, doubt = worked["eta"] * worked["uniform_beta"], _NO_RULE * bool(has_factor or worked["decided"])
    name = "beta_safe" if worked["decided"] else "beta"
    calc.line(f"Slenderness of {group.name}", name, formula, clause, value=by_rule, doubt=doubt)
    if worked["decided"] == Decided.BY_BEST_RULE:
        calc.let(k_min=worked["least"])
        calc.line(
            "Finite strips find it stiffer than any rule allows",
            "beta",
            "k_min * beta_safe",
            value=worked["beta"],
        )
    elif worked["decided"]:
        peak = max(worked["root"], worked["tip"]) / fibres(calc, case)[0] if case.bending else 1
        calc.let("MPa", sigma_cr=worked["critical"] * peak)
        formula = f"{10.4 if part.edge else 31.8} * sqrt(250 / sigma_cr)"
        calc.line("From its critical stress, by finite strips", "beta", formula, value=worked["beta"])


def _work(calc: Calculation, case: StressCase, group: Alike) -> None:
    worked, outer = group.worked, dict(calc.values)
    calc.let("mm", b=worked["b"], t=worked["t"], c=worked["c"], R=worked["c"])
    calc.let(psi=worked["psi"], C_1=worked["C1"], C_2=worked["C2"])
    _slenderness(calc, case, group)
    if case.bending and not math.isclose(worked["epsilon"], calc["epsilon"]):
        axis, (top, bottom) = case.results["neutral_axis"], fibres(calc, case)
        peak = max(worked["root"], worked["tip"]) - axis
        z_2 = peak + min(worked["face"], peak)
        calc.let("mm", z_1=max(top - axis, bottom + axis), z_2=z_2)
        formula = "sqrt((250 / fo) * (z_1 / z_2))" if case.results["settled"] else ""
        what = "Its stress is below that of the extreme fibre"
        calc.line(what, "epsilon", formula, "Table 6.2", value=worked["epsilon"])
    if worked["rho"] < 1:
        formula = "C_1 * (epsilon / beta) - C_2 * (epsilon / beta) ** 2"
        is_capped = worked["capped"] > 0
        if is_capped and worked["one_sided"] < 1:
            calc.let(s=worked["one_sided"])
            formula = f"(1 - s) * ({formula}) + s * 120 * (epsilon / beta) ** 2"
        elif is_capped:
            formula = "120 * (epsilon / beta) ** 2"
        what = "Its local buckling factor" + ", at the limit for a one-sided outstand" * is_capped
        doubt = unconfirmed.ONE_SIDED * is_capped
        calc.line(what, "rho_c", formula, "6.1.5", value=worked["rho"], doubt=doubt)
    calc.values = outer


def fibres(calc: Calculation, case: StressCase) -> tuple[float, float]:
    """From the gross centroid to the extreme fibre on the compressed side, and on the other."""
    assert case.bending is not None
    names = ("top_p", "bottom_p") if case.bending.axis == "y" else ("right_p", "left_p")
    compressed, other = names[:: case.bending.sense]
    return calc[compressed], calc[other]
