"""Lateral-torsional buckling: about y; and about z, for the interaction of a wide section."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from kernels.eurocode9.beam import BEAM_IN, BEAM_OUT, beam_buckling
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check
from sweep.checks.eurocode9.column import curve_of, spans_member
from sweep.checks.eurocode9.critical_moment import critical_moment
from sweep.checks.eurocode9.resistance import OF_BEAMS
from sweep.checks.request import Request
from sweep.codes.moment_factors import END_MOMENTS
from sweep.engine.arrays import padded
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, alias, choose
from sweep.registry import results_of

_MEMBER = ("E", "G", "It", "Iw", "L_LT", "kz_LT", "kw_LT")
_WORKING = ("kappa_wt", "zeta_g", "zeta_j", "C1_used", "C2_used", "C3_used", "Mcr_formula")
_NO_CROSS_WELD = {"omega_0": 1.0, "located": 1.0, "place": 0.5}


def stages(request: Request) -> Iterator[Stage]:
    loading = ("zg", "load_case", "psi", *request.among_given("C1", "C2", "C3"))
    needs = (*_MEMBER, *loading, "Iz_p", "zj_p", "psi_f_y", "sense_y")
    yield Stage("critical moment", needs, ("Mcr", *_WORKING), _critical_about_y, 4.0, is_main=True)
    yield Stage("psi_end", ("load_case", "psi"), ("psi_end",), _end_moment_ratio)
    if request.may_be("psi", lambda psi: psi < 0):
        yield Stage(
            "moment reversal", ("My_Rd0", "My_Rd0_opposite", "psi_end"), ("My_Rd_both",), _both_ends, 3.0
        )
    else:
        yield alias("My_Rd_both", "My_Rd0")

    yield Stage("wave_LT", ("L", "L_LT", "kz_LT"), ("wave_LT",), _wave)
    weld = ("omega_0",) * request.has_cross_weld + ("weld_place", "wave_LT") * request.has_located_weld
    needs = ("Mcr", "My_Rd", "My_Rd_both", "class_y", "gamma_M1", *weld)
    gives = ("lambda_LT", "chi_LT", "M_b_Rd", "omega_LT", *("lateral_y_weld",) * request.has_cross_weld)
    yield Stage("beam", needs, gives, partial(_about_y, request), 3.0, is_main=True)
    needs = (*_MEMBER, "Iy_p", "yj_p", "psi_f_z", "sense_z", "Mz_Rd0", "class_z", "gamma_M1")
    yield Stage("beam about z", needs, ("lateral_z",), partial(_about_z, request), 7.0)


def _end_moment_ratio(values: Values, wanted: Wanted) -> Values:
    """Under a transverse load the largest moment is taken all along the member."""
    return {"psi_end": choose(values["load_case"] == END_MOMENTS, values["psi"], 1.0)}


def _both_ends(values: Values, wanted: Wanted) -> Values:
    """A moment that changes sign must also fit the resistance in the other sense."""
    return {
        "My_Rd_both": np.minimum(
            values["My_Rd0"], values["My_Rd0_opposite"] / np.abs(np.minimum(values["psi_end"], 0))
        )
    }


def _wave(values: Values, wanted: Wanted) -> Values:
    return {"wave_LT": spans_member(values["L_LT"], values["L"]) & (values["kz_LT"] == 1)}


def _signed(values: Values, axis: str) -> Values:
    """The stiffness across a bending about this axis, and the asymmetry as the compressed side sees it."""
    across, sense = "z" if axis == "y" else "y", values[f"sense_{axis}"]
    zj, psi_f = values[f"{across}j_p"], values[f"psi_f_{axis}"]
    zero = np.zeros((1,) * sense.ndim)
    asymmetry = (
        {"zj": sense * zj, "psi_f": sense * psi_f} if np.any(np.abs(zj) > 0) else {"zj": zero, "psi_f": zero}
    )
    return asymmetry | {"I_lateral": values[f"I{across}_p"]}


def _critical_about_y(values: Values, wanted: Wanted) -> Values:
    return critical_moment(values | _signed(values, "y"), wanted)


def _buckle(request: Request, values: dict[str, Any], section_class: Any, wanted: Wanted) -> Values:
    curve = curve_of(
        section_class <= 2, request.edition.lateral_compact, request.edition.lateral_slender, "LT"
    )
    return run_rows(beam_buckling, BEAM_IN, BEAM_OUT, values | curve, wanted)


def _about_y(request: Request, values: Values, wanted: Wanted) -> Values:
    member = values | {"M_Rd": values["My_Rd"], "M_Rd0": values["My_Rd_both"]}
    results = _buckle(request, member | _NO_CROSS_WELD, values["class_y"], wanted)
    if not request.has_cross_weld:
        return results
    weld = _NO_CROSS_WELD | {"omega_0": values["omega_0"]}
    if request.has_located_weld:
        weld |= {
            "located": np.sqrt(values["omega_0"]),
            "place": choose(values["wave_LT"], values["weld_place"], 0.5),
        }
    at_weld = _buckle(request, member | weld, values["class_y"], ("chi_LT", "omega_LT", "M_b_Rd"))
    if "M_b_Rd" in wanted:
        results["M_b_Rd"] = np.minimum(results["M_b_Rd"], at_weld["M_b_Rd"])
    return results | {
        "omega_LT": at_weld["omega_LT"],
        "lateral_y_weld": at_weld["chi_LT"] * at_weld["omega_LT"],
    }


def _about_z(request: Request, values: Values, wanted: Wanted) -> Values:
    """Mz is taken as constant along the member."""
    uniform = {
        name: padded(value, values["E"].ndim)
        for name, value in (("zg", 0.0), ("load_case", END_MOMENTS), ("psi", 1.0))
    }
    Mcr = critical_moment(values | _signed(values, "z") | uniform, ["Mcr"])["Mcr"]
    member = values | _NO_CROSS_WELD | {"Mcr": Mcr, "M_Rd": values["Mz_Rd0"], "M_Rd0": values["Mz_Rd0"]}
    return {"lateral_z": _buckle(request, member, values["class_z"], ["chi_LT"])["chi_LT"]}


CHECK = Check(
    "beam",
    "Lateral-torsional buckling",
    lambda request: request.has_length,
    stages,
    lambda request: results_of("beam") if request.has_material else ["Mcr"],
    lambda request: ["M_b_Rd"] if request.among_given(*OF_BEAMS) else [],
)
