"""[optimize] on a drawn rail of ten dimensions, against a script that calls SciPy.

The script gives `differential_evolution`, with its defaults and in batches, a penalised mass from
`sweep.evaluate`. Both sides use the rules for parts alone and the same three seeds; the times are their sums.
Each design that `[optimize]` finds must pass when it is evaluated anew.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

import sweep
from benchmarks import rail, studies
from benchmarks.findings import Disagreement, Finding, at_most, duration
from benchmarks.timing import timed

_LEAST_IY = 1.5e6


def _rate(sizes: Any) -> tuple[Any, Any]:
    """The mass, and by how much the conditions are missed."""
    given = dict(zip(rail.SIZES, sizes, strict=True)) | rail.LOADS
    rows = sweep.evaluate(rail.RAIL, options=rail.NO_STRIPS, columns=["mass", "U", "Iy"], **given)
    mass, U, Iy = (rows[name].to_numpy() for name in ("mass", "U", "Iy"))
    return mass, np.maximum(U - 1, 0) + np.maximum(1 - Iy / _LEAST_IY, 0)


def _penalised(sizes: Any) -> Any:
    mass, missed = _rate(sizes)
    return np.nan_to_num(mass + 100 * (missed + (missed > 0)), nan=1e6)


def measure(quick: bool) -> Iterator[Finding]:
    bounds, seeds = list(rail.SIZES.values()), range(1 if quick else 3)
    generations = 10 if quick else 1000
    ours, theirs = list[float](), list[float]()

    def script() -> None:
        how = {"vectorized": True, "updating": "deferred", "polish": False, "maxiter": generations}
        theirs.extend(differential_evolution(_penalised, bounds, rng=seed, **how).fun for seed in seeds)

    def study() -> None:
        for seed in seeds:
            goal = {"minimize": "mass", "seed": seed, "budget": 150 * generations}
            tables = {"where": ["U <= 1", f"Iy >= {_LEAST_IY}"], "options": rail.NO_STRIPS, "optimize": goal}
            found = studies.table(studies.run(rail.rail_study(rail.LOADS, **tables), folder))
            mass, missed = _rate([found[name].to_numpy() for name in rail.SIZES])
            if missed.item() != 0:
                raise Disagreement(f"the optimum of seed {seed} does not pass")
            ours.append(mass.item())

    _rate(np.mean(bounds, axis=1)[:, None])  # loading the kernels is no part of either time
    with studies.scratch() as folder:
        time, against = timed(study), timed(script)
    work, peer = "the lightest rail of ten dimensions", "a SciPy script"
    detail = f"the heaviest of ours, {max(ours):.3f} kg/m, against its lightest, {min(theirs):.3f} kg/m"
    yield Finding(work, peer, max(ours) / min(theirs), "x the mass", at_most(1.01), detail)
    detail = f"{duration(time.wall / len(seeds))} against {duration(against.wall / len(seeds))} a seed"
    yield Finding(work, peer, time.wall / against.wall, "x the time", at_most(1), detail)
