"""Which sums a section takes, and its own check under an axial force and two moments (6.2.9)."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.eurocode9.resistance import moment_resistance
from kernels.eurocode9.scope import SCOPE_IN, SCOPE_OUT, scope
from kernels.eurocode9.searches import TRIAL
from kernels.eurocode9.section_check import SCOPE, SECTION_IN, SECTION_OUT, section_check
from kernels.eurocode9.sums import ALPHA_LIMIT
from kernels.runtime.batch import Batch, run_rows
from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, without

_ALPHAS = ("alpha_y_exponent", "alpha_z_exponent")
_OF_LOCATED_WELD = ("U_section0", "U_section_weld", "at_weld_section")


def stages(request: Request) -> Iterator[Stage]:
    needs = (*without(fields(SCOPE_IN), "alpha_y", "alpha_z"), "fo", "gamma_M1")
    needs += tuple(name.format(axis) for axis in "yz" for name in ("M_Rd0_{}+", "M_Rd0_{}-", "Wel_{}+"))
    gives = (*fields(SCOPE_OUT), *_ALPHAS, "My_Rd_limit", "Mz_Rd_limit")
    yield Stage(
        "scope of the sums", needs, gives, partial(_scope, request.options.exponents == "simple"), 20.0
    )

    needs = ("N_Ed", "My_p", "Mz_p", *SCOPE.split(), "N_c_Rd", "N_t_Rd", "My_Rd_both", "Mz_Rd_both")
    if request.has_located_weld:
        needs += ("N_c_Rd0", "My_Rd0_both", "Mz_Rd0_both", "My_p_weld", "My_Rd", "My_Rd_opposite")
    gives = ("U_section", "load_factor_section", *_OF_LOCATED_WELD * request.has_located_weld)
    yield Stage("section check", needs, gives, _check, 15.0, is_main=True)


def _scope(is_simple: bool, values: Values, wanted: Wanted) -> Values:
    """The exponents take the lesser α of the two senses, so they do not jump as a moment changes sign."""
    found = {}
    for axis in "yz":
        elastic = moment_resistance(1.0, values[f"Wel_{axis}+"], values["fo"], values["gamma_M1"])
        weaker = np.minimum(values[f"M_Rd0_{axis}+"], values[f"M_Rd0_{axis}-"])
        found |= {f"alpha_{axis}_exponent": weaker / elastic, f"M{axis}_Rd_limit": ALPHA_LIMIT * elastic}
    alphas = {f"alpha_{axis}": 1.0 if is_simple else found[f"alpha_{axis}_exponent"] for axis in "yz"}
    return found | run_rows(scope, SCOPE_IN, SCOPE_OUT, values | alphas, wanted)


def _check(values: Values, wanted: Wanted) -> Values:
    """A cross weld that may lie anywhere is at the largest moments. One at a known place has its own."""
    with_factor = set(wanted) != {"U_section"}
    if "My_p_weld" not in values:
        return _sum(
            values, values["My_p"], values["N_c_Rd"], values["My_Rd_both"], values["Mz_Rd_both"], with_factor
        )
    plain = _sum(
        values, values["My_p"], values["N_c_Rd0"], values["My_Rd0_both"], values["Mz_Rd0_both"], with_factor
    )
    My_Rd = choose(values["My_p_weld"] * values["My_p"] < 0, values["My_Rd_opposite"], values["My_Rd"])
    at_weld = _sum(values, values["My_p_weld"], values["N_c_Rd"], My_Rd, values["Mz_Rd_both"], with_factor)
    results = {"U_section": np.maximum(plain["U_section"], at_weld["U_section"])}
    results |= {"U_section0": plain["U_section"], "U_section_weld": at_weld["U_section"]}
    if with_factor:
        factors = plain["load_factor_section"], at_weld["load_factor_section"]
        results |= {"load_factor_section": np.minimum(*factors), "at_weld_section": factors[1] < factors[0]}
    return results


def _sum(values: Values, My: Value, N_c_Rd: Value, My_Rd: Value, Mz_Rd: Value, with_factor: bool) -> Values:
    batch = Batch()
    own = {
        "N": values["N_Ed"],
        "My": My,
        "Mz": values["Mz_p"],
        "N_c_Rd": N_c_Rd,
        "My_Rd": My_Rd,
        "Mz_Rd": Mz_Rd,
    }
    inputs, results = (
        batch.read(SECTION_IN, values | own),
        batch.write(SECTION_OUT, ("U", *("load_factor",) * with_factor)),
    )
    found = batch.run(section_check, inputs, batch.scratch(TRIAL), with_factor, results)
    return {f"{name}_section": value for name, value in found.items()}
