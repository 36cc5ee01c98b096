"""The results at the head of a sheet."""

from typing import NamedTuple

from markupsafe import Markup

from sweep.compute.member import Member
from sweep.compute.verdict import utilisations_of, verdict
from sweep.registry import RESULTS
from sweep.report.display import NULL, quantity_text, significant
from sweep.report.sheet.notation import inline

_RESISTANCES = {
    "N_c_Rd": "section in compression",
    "N_t_Rd": "section in tension",
    "My_Rd": "section in bending about y",
    "Mz_Rd": "section in bending about z",
    "N_b_Rd": "buckling in compression",
    "M_b_Rd": "lateral-torsional buckling",
    "M_b_z_Rd": "the same under a moment about z",
}
_CLASSES = {"N_c_Rd": "class_N", "My_Rd": "class_y", "Mz_Rd": "class_z"}
_FLANGE = {
    "v_flange": "lateral deflection of a flange",
    "sigma_web": "transverse stress in a web",
    "sigma_flange_root": "lateral stress at the root",
    "sigma_flange_tip": "lateral stress at the tip",
    "sigma_x": "main bending stress",
}
_WITHOUT_MATERIAL = {
    "A": "area",
    "mass": "mass",
    "Ncr_TF": "critical load with twisting",
    "Mcr": "critical moment",
}


class Result(NamedTuple):
    title: str
    symbol: Markup
    value: str
    load_factor: str = ""
    governs: bool = False


def main_results(member: Member) -> list[Result]:
    results, found = member.results, []
    titles = (_RESISTANCES if member.cases else {} if "k_h" in results else _WITHOUT_MATERIAL) | _FLANGE
    for name, title in titles.items():
        if name in results and member.working and (name != "M_b_z_Rd" or member.working.get("Mz_p")):
            title += f", class {results[_CLASSES[name]]}" if name in _CLASSES else ""
            found.append(
                Result(title.capitalize(), inline(name), quantity_text(RESULTS[name], results[name]))
            )
    return found


def check_results(member: Member) -> list[Result]:
    governing = verdict(member).governing
    return [
        Result(
            check.title.capitalize(),
            inline(check.name),
            "no rule" if check.U is None else significant(check.U),
            NULL if check.load_factor is None else significant(check.load_factor),
            check == governing,
        )
        for check in utilisations_of(member)
    ]
