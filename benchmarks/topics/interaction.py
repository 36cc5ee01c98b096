"""The interaction sums of members under many load cases, on one core, against NumPy."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import sweep
from benchmarks import baselines
from benchmarks.findings import Finding, at_least, check_agreement
from benchmarks.topics.buckling import RULES, dimensions

_SUMS = ["U_section", "U_y", "U_z", "U_LT", "U"]
_RESISTANCES = [
    *["alpha_y", "alpha_z", "N_c_Rd", "My_Rd", "Mz_Rd", "M_b_Rd"],
    *["chi_y", "chi_z", "chi_T", "N_b_y_Rd", "N_b_z_Rd", "N_b_T_Rd"],
]
_CASES = 1000


def measure(quick: bool) -> Iterator[Finding]:
    count = 10 if quick else 1000
    # Stocky enough for raised exponents, but not for the plastic bound, which NumPy lacks.
    sizes = dimensions(count)
    members = sizes | {"tw": 2.5 * sizes["tw"], "tf": 1.5 * sizes["tf"], "L": 2000} | RULES
    N, My, Mz = np.random.default_rng(0).uniform(0.05, 1, (3, 1, _CASES)) * [[[3e5]], [[3e7]], [[4e6]]]
    frame = sweep.evaluate("i", columns=_RESISTANCES, **members)
    resistances = {name: frame[name].to_numpy()[:, None] for name in _RESISTANCES}

    ours = partial(sweep.evaluate, "i", columns=_SUMS, workers=1, N_Ed=N, My_Ed=My, Mz_Ed=Mz, **members)
    formula = partial(baselines.interaction, N=N, My=My, Mz=Mz)
    check_agreement(ours(), formula(resistances), dict.fromkeys(_SUMS, 1e-12))
    work = f"interaction sums of {count:,} I-sections under {_CASES:,} load cases, one core"
    yield from baselines.race_numpy({work: ours}, formula, resistances, _CASES, at_least(3), quick)
