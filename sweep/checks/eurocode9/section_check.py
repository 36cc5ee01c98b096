"""Which sums a section takes, and its own check under an axial force and two moments (6.2.9)."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from kernels.eurocode9 import plastic_bound as bound
from kernels.eurocode9.resistance import moment_resistance
from kernels.eurocode9.scope import SCOPE_IN, SCOPE_OUT, scope
from kernels.eurocode9.searches import TRIAL
from kernels.eurocode9.section_check import SCOPE, SECTION_IN, SECTION_OUT, section_check
from kernels.eurocode9.sums import ALPHA_LIMIT
from kernels.mechanics.moments import STRIP
from kernels.runtime.batch import Batch, run_rows
from sweep.checks.eurocode9.effective import lay_out
from sweep.checks.eurocode9.shear import welding
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases, padded
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose, fields, without
from sweep.sections.geometry import Geometry, Strip

_ALPHAS = ("alpha_y_exponent", "alpha_z_exponent")
_PLACE = ("A", "A_haz", "y_gc", "z_gc", "cos_p", "sin_p")
_OF_LOCATED_WELD = ("U_section0", "U_section_weld", "at_weld_section")


def stages(request: Request) -> Iterator[Stage]:
    needs = (*without(fields(SCOPE_IN), "alpha_y", "alpha_z"), "fo", "gamma_M1", *_PLACE, *request.dimensions)
    needs += tuple(name.format(axis) for axis in "yz" for name in ("M_Rd0_{}+", "M_Rd0_{}-", "Wel_{}+"))
    needs += welding(request)
    gives = (*fields(SCOPE_OUT), *_ALPHAS, "My_Rd_limit", "Mz_Rd_limit", "to_linear")
    yield Stage(
        "scope of the sums",
        needs,
        gives,
        partial(_scope, request),
        40.0 * request.walls,
        request.geometry_rows,
    )

    needs = ("N_Ed", "My_p", "Mz_p", *SCOPE.split(), "N_c_Rd", "N_t_Rd", "My_Rd_both", "Mz_Rd_both")
    if request.has_located_weld:
        needs += ("N_c_Rd0", "My_Rd0_both", "Mz_Rd0_both", "My_p_weld", "My_Rd", "My_Rd_opposite")
    gives = ("U_section", "load_factor_section", *_OF_LOCATED_WELD * request.has_located_weld)
    yield Stage("section check", needs, gives, _check, 15.0, is_main=True)


def _scope(request: Request, values: Values, wanted: Wanted) -> Values:
    """The exponents take the lesser α of the two senses, so they do not jump as a moment changes sign."""
    found, is_simple = Values(), request.options.exponents == "simple"
    for axis in "yz":
        elastic = moment_resistance(1.0, values[f"Wel_{axis}+"], values["fo"], values["gamma_M1"])
        weaker = np.minimum(values[f"M_Rd0_{axis}+"], values[f"M_Rd0_{axis}-"])
        found |= {f"alpha_{axis}_exponent": weaker / elastic, f"M{axis}_Rd_limit": ALPHA_LIMIT * elastic}
    alphas = {f"alpha_{axis}": 1.0 if is_simple else found[f"alpha_{axis}_exponent"] for axis in "yz"}
    found |= run_rows(scope, SCOPE_IN, SCOPE_OUT, values | alphas)
    return found | _within_plastic_surface(request, values | found)


def _within_plastic_surface(request: Request, values: Values) -> Values:
    """Only a section with raised exponents and a plastic reserve can lie beyond it."""
    is_plastic = (values["share_linear"] < 1) & (np.maximum(*(values[name] for name in _ALPHAS)) > 1 + 1e-9)
    if not is_plastic.any():
        return {"to_linear": np.zeros(())}

    def of_group(rows: Values) -> Values:
        geometry, batch = request.geometry(rows), Batch()
        work = bound.BoundScratch(
            batch.read_each(STRIP, _weighted_by_strength(request, geometry, rows)),
            batch.scratch(bound.LAYER),
            batch.scratch(bound.RESULTANTS, len(bound.NEUTRAL_AXES)),
            batch.scratch(TRIAL),
        )
        return batch.run(
            bound.plastic_bound, batch.read(bound.BOUND_IN, rows), work, batch.write(bound.BOUND_OUT)
        )

    moduli = {f"W_{axis}": values[f"alpha_{axis}_exponent"] * values[f"Wel_{axis}+"] for axis in "yz"}
    ndim = values["fo"].ndim
    names = (*fields(bound.BOUND_IN), *request.dimensions, "fo", *welding(request))
    inputs = {name: padded((values | moduli)[name], ndim) for name in names}
    share = np.where(is_plastic, by_cases(of_group, inputs, ndim).get("to_linear", 0.0), 0.0)
    shares = {name: (1 - share) * values[name] for name in ("share_6_41", "share_6_43", "share_linear")}
    return shares | {"share_linear": shares["share_linear"] + share, "to_linear": share}


def _weighted_by_strength(request: Request, geometry: Geometry, values: Values) -> Sequence[Strip]:
    """The strips of the section. One in a heat-affected zone counts with ρo,haz."""
    if not request.section.welds:
        return geometry.solid.strips if geometry.solid else geometry.midline()
    layout = lay_out(request, geometry, values)[0]
    return [
        piece.strip._replace(weight=piece.strip.weight * np.where(softened, values["rho_o_haz"], 1.0))
        for piece, softened in zip(layout.plates.pieces, layout.softened, strict=True)
    ]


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
