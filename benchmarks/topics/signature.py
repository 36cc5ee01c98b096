"""Signature curves by finite strips, and a section's full answer, against cufsm-rs-py."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np

import sweep
from benchmarks.families import LIPPED_CHANNELS, Table
from benchmarks.findings import Finding, at_least, check_agreement, duration, peer
from benchmarks.timing import race

# Strips in the lips, flanges and web. With only one strip in a lip, the peer is about 3 % off.
_COARSE, _CONVERGED = (2, 4, 6, 4, 2), (6, 12, 24, 12, 6)
_OUR_ERROR, _THEIR_ERROR = 0.003, 0.01
_FULL_ANSWER = [
    *("Ncr_local", "Ncr_dist", "Mcr_local_y", "Mcr_dist_y", "Mcr_local_z", "Mcr_dist_z"),
    *("N_d_Rd", "My_d_Rd", "Mz_d_Rd", "N_b_Rd", "M_b_Rd"),
]


def _cufsm(count: int, half_waves: list[float], strips: tuple[int, ...]) -> Callable[[], Table]:
    """The models are built beforehand, which is not timed. Only the lowest eigenvalue is asked for."""
    library, models = peer("cufsm_rs"), []
    for corners, thicknesses in zip(*LIPPED_CHANNELS.midlines(count), strict=True):
        walls = zip(pairwise(corners), strips, strict=True)
        points = [*(point for ends, n in walls for point in np.linspace(*ends, n + 1)[:-1]), corners[-1]]
        models.append(
            library.Model(
                prop=[[1, 70_000, 70_000, 0.3, 0.3, 70_000 / 2.6]],
                node=[[n + 1, *point, 1, 1, 1, 1, 1] for n, point in enumerate(points)],
                elem=[[n, n, n + 1, thicknesses[0], 1] for n in range(1, len(points))],
            )
        )
    return lambda: {
        "sigma_cr_N": np.array([library.strip(model, half_waves, neigs=1).load_factors for model in models])
    }


def measure(quick: bool) -> Iterator[Finding]:
    count, sample, checked = (20, 2, 1) if quick else (5000, 40, 4)
    half_waves = np.geomspace(20, 5000, 8 if quick else 48).tolist()
    table: dict[str, Any] = LIPPED_CHANNELS.draw(count)
    theirs = _cufsm(sample, half_waves, _COARSE)
    grid = {name: values[:, None] for name, values in table.items()}

    def curves() -> Table:
        frame = sweep.evaluate("lipped_channel", **grid, half_wave=half_waves, columns=["sigma_cr_N"])
        return {"sigma_cr_N": frame["sigma_cr_N"].to_numpy().reshape(count, -1)}

    def full_answer() -> Table:
        frame = sweep.evaluate("lipped_channel", **table, alloy="6082-T6", L=3000, columns=_FULL_ANSWER)
        return {name: frame[name].to_numpy() for name in _FULL_ANSWER}

    converged = _cufsm(checked, half_waves, _CONVERGED)()
    for side, error in ((curves, _OUR_ERROR), (theirs, _THEIR_ERROR)):
        check_agreement({"sigma_cr_N": side()["sigma_cr_N"][:checked]}, converged, {"sigma_cr_N": error})
    answers = full_answer()
    check_agreement(answers, answers, dict.fromkeys(_FULL_ANSWER, 0))  # no nulls
    our_time, full_time, their_time = race(curves, full_answer, theirs, quick=quick)
    curve, full, their_curve = our_time.cpu / count, full_time.cpu / count, their_time.cpu / sample
    yield Finding(
        f"signature curves of {count:,} lipped channels at {len(half_waves)} half-waves, a core",
        f"cufsm-rs-py with {sum(_COARSE)} strips, which is less accurate",
        their_curve / curve,
        target=at_least(50),
        detail=" against ".join(duration(time / len(half_waves)) for time in (curve, their_curve))
        + " a half-wave",
    )
    yield Finding(
        "their full answer: the least modes and the resistances under N, My and Mz, a core",
        "one such curve from cufsm-rs-py",
        their_curve / full,
        detail=f"{duration(full)} against {duration(their_curve)} a section",
    )
