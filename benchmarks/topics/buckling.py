"""Four buckling resistances over lengths, on one core, against NumPy."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import sweep
from benchmarks import baselines
from benchmarks.baselines import FO, GAMMA_M1, MATERIAL, E, G
from benchmarks.families import I_SECTIONS, Table
from benchmarks.findings import Finding, at_least, check_agreement, duration
from benchmarks.timing import race
from kernels.eurocode9.column import (
    COLUMN_IN,
    COLUMN_OUT,
    CONSTANTS_IN,
    CONSTANTS_OUT,
    column_buckling,
    column_constants,
)
from kernels.runtime.batch import run_rows

LENGTHS = np.linspace(500, 6000, 1000)[None, :]
RESISTANCES = ["N_b_y_Rd", "N_b_z_Rd", "N_b_T_Rd", "N_b_Rd"]
CONSTANTS = ["A", "mass", "Iy", "Iz", "It", "Iw", "y_gc", "y_sc", "A_eff"]


def dimensions(count: int) -> Table:
    return {name: values[:, None] for name, values in I_SECTIONS.draw(count).items()}


def sections(shape: str, count: int) -> Table:
    """The constants that both sides start from, as columns."""
    frame = sweep.evaluate(shape, columns=CONSTANTS, **dimensions(count), **MATERIAL)
    return {name: frame[name].to_numpy(copy=True)[:, None] for name in CONSTANTS}


def kernel_inputs(section: Table, L: Any) -> dict[str, Any]:
    """For unwelded sections that are symmetric about y."""
    given = dict.fromkeys(("zs_p", "yj_p", "zj_p", "radiating", "asymmetry"), 0.0) | section
    given |= dict.fromkeys(("top_p", "bottom_p", "right_p", "left_p"), 1.0) | {"E": E, "G": G, "fo": FO}
    given["gamma_M1"] = GAMMA_M1
    given |= {"Iy_p": section["Iy"], "Iz_p": section["Iz"], "ys_p": section["y_sc"] - section["y_gc"]}
    given |= {"A_local": section["A_eff"], "A_haz": section["A"]}
    return {
        **run_rows(column_constants, CONSTANTS_IN, CONSTANTS_OUT, given),
        **dict.fromkeys(("Lcr_y", "Lcr_z", "Lcr_T"), L),
        **dict(zip(("alpha_F", "lambda_0_F"), baselines.FLEXURAL_CURVE, strict=True)),
        **dict(zip(("alpha_T", "lambda_0_T"), baselines.TORSIONAL_CURVE, strict=True)),
        **dict.fromkeys(("hollow", "welded", "group"), 0.0),
        **dict.fromkeys(("omega_0", "located"), 1.0),
        **dict.fromkeys(("place_y", "place_z", "place_T"), 0.5),
        "N_c_Rd": section["A_eff"] * FO / GAMMA_M1,
    }


def measure(quick: bool) -> Iterator[Finding]:
    count = 10 if quick else 4000
    for shape, label in (("channel", "channels"), ("i", "I-sections")):
        yield from _compare(shape, f"buckling of {count:,} {label} at {LENGTHS.size:,} lengths", count, quick)


def _compare(shape: str, work: str, count: int, quick: bool) -> list[Finding]:
    section, sizes = sections(shape, count), dimensions(count)
    formula = partial(baselines.buckling, L=LENGTHS)
    ours = {
        f"{work}, one core: the kernels": lambda: run_rows(
            column_buckling, COLUMN_IN, COLUMN_OUT, kernel_inputs(section, LENGTHS), RESISTANCES
        ),
        f"{work}, one core: `sweep.evaluate`": lambda: sweep.evaluate(
            shape, columns=RESISTANCES, workers=1, L=LENGTHS, **sizes, **MATERIAL
        ),
    }
    expected = baselines.in_blocks(formula, section, 7)
    for side in ours.values():
        check_agreement(side(), expected, dict.fromkeys(RESISTANCES, 1e-10))
    as_written = partial(baselines.buckling_as_written, section, LENGTHS)
    check_agreement(as_written(), expected, dict.fromkeys(RESISTANCES, 1e-10))
    *own, plain = (
        time.each(count * LENGTHS.size).cpu
        for time in race(*ours.values(), as_written, quick=quick, rounds=5)
    )
    return [
        Finding(
            work,
            "NumPy, as the formulas are printed",
            plain / time,
            target=at_least(10),
            detail=f"{duration(time)} against {duration(plain)} a row",
        )
        for work, time in zip(ours, own, strict=True)
    ] + baselines.race_numpy(ours, formula, section, LENGTHS.size, at_least(10), quick)
