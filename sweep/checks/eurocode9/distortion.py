"""What distortion of the cross-section takes from a member's critical loads and resistances.

The finite strips give elastic loads. From them come a factor on each critical load of the member, and
a distortional resistance that caps the others. Most sections are screened out, and get plain numbers.
"""

import math
from collections.abc import Iterator
from functools import partial, reduce

import numpy as np

from kernels.eurocode9 import distortion as rules
from kernels.runtime.batch import run_rows
from sweep.checks.check import Check
from sweep.checks.eurocode9 import moving_centroid
from sweep.checks.eurocode9.distorted_member import WORDS, added_at, packed_table, with_flattening
from sweep.checks.eurocode9.effective_section import BENDINGS, Bending
from sweep.checks.eurocode9.flattening import flattening_moment
from sweep.checks.eurocode9.resistance import for_sense
from sweep.checks.finite_strips import LOADS, modes_needs, screened_modes
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, choose
from sweep.registry import results_of

_SUFFIXES = [bending.suffix for bending in BENDINGS]
# Each value under the rules for parts alone.
_WITHOUT_STRIPS = (
    dict.fromkeys(("retained_y", "retained_z", "retained_T"), 1.0)
    | {f"retained_LT{suffix}": 1.0 for suffix in _SUFFIXES}
    | {"N_d_cap": math.inf}
    | {f"M_d_cap{suffix}": math.inf for suffix in _SUFFIXES}
    | dict.fromkeys(("shift_y", "shift_z", "stub_shift"), 0.0)
    | dict.fromkeys(results_of("distortion"), math.nan)
)
_MODES = {load: tuple("yzT") if load == "N" else (load,) for load in LOADS}
_TABLES = {mode: [f"loss_{n}_{mode}" for n in range(WORDS)] for modes in _MODES.values() for mode in modes}
# What the strips give under each load, as it is for a section that stays rigid.
_ELASTIC = {
    load: {f"critical_{load}": math.inf, f"per_stress_{load}": 1.0}
    | {word: 0.0 for mode in modes for word in _TABLES[mode]}
    for load, modes in _MODES.items()
}
_NO_CAP = np.array(math.inf)
_ONE_END_PINNED, _BOTH_FIXED = 0.7, 0.5  # buckling length factors
_PLAIN_SHAPES = ("i", "channel", "rhs", "tee", "angle", "cruciform", "tube")  # nearly always screened out
_MAY_FLATTEN = (None, "channel", "zed", "lipped_channel", "hat")  # the others buckle locally long before


def stages(request: Request) -> Iterator[Stage]:
    if request.options.strips == "never":
        yield from (_constant(name, value) for name, value in _WITHOUT_STRIPS.items())
        return
    yield _strips(request)
    yield _fixity(request)
    for mode in "yzT":
        yield _retained(mode)
    needs: tuple[str, ...] = ("critical_N", "A_haz", "fo", "gamma_M1")
    yield Stage("distortional resistance", needs, ("N_d_Rd", "N_d_cap"), _in_compression, 2.0)
    for bending in BENDINGS:
        yield _retained(bending.suffix[1:])
        needs = (*(name + bending.suffix for name in ("critical", "Wel_haz", "Wpl_haz")), "fo", "gamma_M1")
        gives = (f"M_d_Rd{bending.suffix}", f"M_d_cap{bending.suffix}")
        yield Stage("distortional resistance", needs, gives, partial(_in_bending, bending), 2.0)
    for axis in "yz":
        yield for_sense(request, axis, f"M{axis}_d_Rd", "M_d_Rd")
    yield from moving_centroid.stages(request)


def _constant(name: str, value: float) -> Stage:
    return Stage(name, (), (name,), lambda *_: {name: value}, 0.0, is_result=False)


def _strips(request: Request) -> Stage:
    """Once for each geometry: the distortional critical loads, and the tables for the member's."""

    def loads(wanted: Wanted) -> list[str]:
        return [load for load, names in _ELASTIC.items() if not names.keys().isdisjoint(wanted)]

    def work(wanted: Wanted, values: Values) -> Values:
        results: dict[str, Value] = {"shortest_wave": 1.0}
        for load in loads(wanted):
            results |= _ELASTIC[load]
        for load, modes in screened_modes(request, values, loads(wanted)).items():
            per_stress = values["A"] if load == "N" else values[f"I{load[0]}_p"] / modes.reach
            results[f"per_stress_{load}"] = per_stress
            results[f"critical_{load}"] = modes.distortional * per_stress
            results["shortest_wave"] = modes.half_waves[..., 0]
            for mode in (mode for mode in _MODES[load] if _TABLES[mode][0] in wanted):
                ratio = modes.ratio[mode]
                if load != "N":
                    own, other = (values[f"I{axis}_p"] for axis in ("yz" if load[0] == "y" else "zy"))
                    ratio = with_flattening(ratio, modes.rigid[mode], own / other)
                words = packed_table(ratio, modes.rigid[mode], modes.covered, load != "N")
                results |= zip(_TABLES[mode], words, strict=True)
        if request.section.shape in _MAY_FLATTEN:
            results |= _held_to_flattening(request, values, results, wanted)
        return {name: np.asarray(value) for name, value in results.items() if name in wanted}

    return Stage(
        "finite strips",
        (*modes_needs(request), "A", "Iy_p", "Iz_p"),
        ("shortest_wave", *(name for names in _ELASTIC.values() for name in names)),
        lambda values, wanted: by_cases(partial(work, wanted), values, values["A"].ndim),
        (10.0 if request.section.shape in _PLAIN_SHAPES else 2e4) * request.walls,
        request.geometry_rows,
        is_result=False,
        is_main=True,
        effort=lambda wanted: len(loads(wanted)),
    )


def _held_to_flattening(request: Request, values: Values, found: dict[str, Value], wanted: Wanted) -> Values:
    """The critical moments, none above that at which the section flattens, which is alike in both senses."""
    cos, sin, lowered = values["cos_p"], values["sin_p"], Values()
    for axis, up in (("y", (-sin, cos)), ("z", (cos, sin))):
        if names := [name for name in wanted if name.startswith(f"critical_{axis}")]:
            limit = flattening_moment(request.geometry(values), up, values["E"], values[f"I{axis}_p"])
            lowered |= {name: np.minimum(found[name], limit) for name in names}
    return lowered


def _fixity(request: Request) -> Stage:
    """Only all three length factors together say that the ends are fixed: one or two may mean a brace."""
    factors = request.among_given("ky", "kz", "kw")

    def run(values: Values, wanted: Wanted) -> Values:
        k = reduce(np.maximum, values.values()) if values else 1.0
        fixity = np.clip((_ONE_END_PINNED - k) / (_ONE_END_PINNED - _BOTH_FIXED), 0, 1)
        return {"fixity": fixity, "fixed_wave": 1 + fixity * (rules.FIXED_WAVE - 1)}

    return Stage("fixed ends", factors if len(factors) == 3 else (), ("fixity", "fixed_wave"), run, 0.0)


def _retained(mode: str) -> Stage:
    """The factor on the critical load of a column's mode, or on the critical moment of a bending."""
    is_beam, words = mode in LOADS, _TABLES[mode]
    name = f"retained_LT_{mode}" if is_beam else f"retained_{mode}"
    length, factor = ("L_LT", "kz_LT") if is_beam else (f"Lcr_{mode}", "fixed_wave")
    moment = (f"Mcr_rigid_{mode[0]}", f"per_stress_{mode}") * is_beam

    def run(values: Values, wanted: Wanted) -> Values:
        table = [values[word] for word in words]
        if not any(word.any() for word in table):
            return {name: np.ones(())}
        added = added_at(table, values["shortest_wave"], values[length] * values[factor])
        if is_beam:
            slenderness_squared = rules.REFERENCE_STRESS * values[moment[1]] / values[moment[0]]
            added = np.where(added > 0, added / slenderness_squared, 0.0)
        return {name: 1 / (1 + added)}

    return Stage(name, (*words, "shortest_wave", length, factor, *moment), (name,), run, 0.2, is_result=False)


def _in_compression(values: Values, wanted: Wanted) -> Values:
    if not np.isfinite(values["critical_N"]).any():
        return {"N_d_Rd": values["A_haz"] * (values["fo"] / values["gamma_M1"]), "N_d_cap": _NO_CAP}
    inputs = values | {"Ncr": values["critical_N"], "A": values["A_haz"]}
    found = run_rows(rules.distortional_column, rules.COLUMN_IN, rules.RESISTANCE_OUT, inputs)
    is_stocky = found["slenderness"] <= rules.SQUASH_LIMIT
    return {"N_d_Rd": found["resistance"], "N_d_cap": choose(is_stocky, math.inf, found["resistance"])}


def _in_bending(bending: Bending, values: Values, wanted: Wanted) -> Values:
    Mcr, Wel, Wpl = (values[name + bending.suffix] for name in ("critical", "Wel_haz", "Wpl_haz"))
    resistance, cap = f"M_d_Rd{bending.suffix}", f"M_d_cap{bending.suffix}"
    if not np.isfinite(Mcr).any():
        return {resistance: Wpl * (values["fo"] / values["gamma_M1"]), cap: _NO_CAP}
    inputs = values | {"Mcr": Mcr, "Wel": Wel, "Wpl": Wpl}
    found = run_rows(rules.distortional_beam, rules.BEAM_IN, rules.RESISTANCE_OUT, inputs)
    is_stocky = found["slenderness"] <= rules.PLASTIC_LIMIT
    return {resistance: found["resistance"], cap: choose(is_stocky, math.inf, found["resistance"])}


def _applies(request: Request) -> bool:
    return request.has_material and request.options.strips != "never"


CHECK = Check(
    "distortion",
    "Distortion of the section",
    _applies,
    stages,
    lambda _: results_of("distortion"),
    left_out="Distortional buckling, beyond what equation 6.7 covers.",
    working=lambda _: [
        *("N_d_cap", "critical_N", "stub_shift"),
        *(
            name + suffix
            for name in ("M_d_cap", "critical", "per_stress", "Wel_haz", "Wpl_haz")
            for suffix in _SUFFIXES
        ),
    ],
)
