"""Four buckling resistances over lengths, on one core, against NumPy."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

import sweep
from benchmarks import baselines
from benchmarks.baselines import FO, GAMMA_M1, MATERIAL, E, G
from benchmarks.families import I_SECTIONS, Table
from benchmarks.findings import Finding, at_least, check_agreement, duration
from benchmarks.timing import race
from kernels.eurocode9 import column
from kernels.runtime.batch import Batch, run_rows

LENGTHS = np.linspace(500, 6000, 1000)[None, :]
RESISTANCES = ["N_b_y_Rd", "N_b_z_Rd", "N_b_T_Rd", "N_b_Rd"]
# NumPy is given the rules for parts alone.
RULES: dict[str, Any] = MATERIAL | {"options": {"strips": "never"}}
CONSTANTS = ["A", "mass", "Iy", "Iz", "It", "Iw", "y_gc", "y_sc", "A_eff"]


def dimensions(count: int) -> Table:
    return {name: values[:, None] for name, values in I_SECTIONS.draw(count).items()}


def sections(shape: str, count: int) -> Table:
    """The constants that both sides start from, as columns."""
    frame = sweep.evaluate(shape, columns=CONSTANTS, **dimensions(count), **RULES)
    return {name: frame[name].to_numpy(copy=True)[:, None] for name in CONSTANTS}


def kernel_inputs(section: Table, L: Any) -> dict[str, Any]:
    """For unwelded sections that are symmetric about y, and keep their shape."""
    offset = section["y_sc"] - section["y_gc"]
    given = section | {
        "E": E,
        "G": G,
        "Iy_p": section["Iy"],
        "Iz_p": section["Iz"],
        "ys_p": offset,
        "zs_p": 0.0,
    }
    elastic = run_rows(column.column_constants, column.CONSTANTS_IN, column.CONSTANTS_OUT, given)
    squash = section["A_eff"] * FO
    return {
        **elastic,
        **{f"slender_{axis}": np.sqrt(squash / elastic[f"euler_{axis}"]) for axis in "yz"},
        **dict.fromkeys(("Lcr_y", "Lcr_z", "Lcr_T"), L),
        **dict.fromkeys(("retained_y", "retained_z", "retained_T"), 1.0),
        **dict.fromkeys(("design", "design_T", "N_b_max"), squash / GAMMA_M1),
        **dict(zip(("alpha_F", "lambda_0_F"), baselines.FLEXURAL_CURVE, strict=True)),
        **dict(zip(("alpha_T", "lambda_0_T"), baselines.TORSIONAL_CURVE, strict=True)),
        "squash_T": squash,
    }


def run_kernel(inputs: Mapping[str, Any], wanted: list[str], kernel: Any = column.column_buckling) -> Table:
    batch, needed = Batch(), column.Needed(bool(inputs["couple_y"].any()), distortion=False, mode=False)
    return batch.run(
        kernel, batch.read(column.COLUMN_IN, inputs), needed, batch.write(column.COLUMN_OUT, wanted)
    )


def measure(quick: bool) -> Iterator[Finding]:
    count = 10 if quick else 4000
    for shape, label in (("channel", "channels"), ("i", "I-sections")):
        yield from _compare(shape, f"buckling of {count:,} {label} at {LENGTHS.size:,} lengths", count, quick)


def _compare(shape: str, work: str, count: int, quick: bool) -> list[Finding]:
    section, sizes = sections(shape, count), dimensions(count)
    formula = partial(baselines.buckling, L=LENGTHS)
    ours = {
        f"{work}, one core: the kernels": lambda: run_kernel(kernel_inputs(section, LENGTHS), RESISTANCES),
        f"{work}, one core: `sweep.evaluate`": lambda: sweep.evaluate(
            shape, columns=RESISTANCES, workers=1, L=LENGTHS, **sizes, **RULES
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
            target=at_least(target),
            detail=f"{duration(time)} against {duration(plain)} a row",
        )
        for work, time, target in zip(ours, own, (7, 3), strict=True)
    ]
