"""How long the command keeps its user waiting, each time in a new process."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial

import sweep
from benchmarks import studies
from benchmarks.findings import Disagreement, Finding, at_most
from benchmarks.timing import race, timed
from sweep.study import bundled_folder

_MEMBER = {"h": 200, "b": 100, "tw": 6, "tf": 9, "alloy": "6082-T6", "L": 3000, "N_Ed": 120e3, "My_Ed": 5e6}
_CHECK = ("check", "i", *(f"{name}={value}" for name, value in _MEMBER.items()))
_LOADS = ("alloy=6063-T6", "L=3m", "q_Ed=2kN/m", "q_ser=1kN/m")
_MULLION = ("check", str(bundled_folder() / "mullion.dxf"), *_LOADS)


def _command(*arguments: str, says: str, **settings: str) -> None:
    command = [sys.executable, "-m", "sweep", *arguments]
    done = subprocess.run(command, env=os.environ | settings, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise Disagreement(f"sweep {arguments[0]} exited with {done.returncode}: {done.stderr[-500:]}")
    if says not in done.stdout + done.stderr:
        raise Disagreement(f"sweep {arguments[0]} did not say {says!r}")


def _seconds(work: str, seconds: float, limit: float) -> Finding:
    return Finding(work, "", seconds, "s", at_most(limit))


def measure(quick: bool) -> Iterator[Finding]:
    sweep.evaluate("i", **_MEMBER)  # so that the usual cache is warm
    help_time, check_time = race(
        partial(_command, "--help", says="Usage"), partial(_command, *_CHECK, says="N_b_Rd"), quick=quick
    )
    yield _seconds("`sweep --help`", help_time.wall, 0.5)
    yield _seconds("`sweep check` of a beam-column, once compiled", check_time.wall, 2)
    if quick:
        return
    with studies.scratch() as folder:
        for work, arguments in (
            (
                "the first `sweep run i-columns`, with compilation",
                ("run", "i-columns", "--out", str(folder / "out")),
            ),
            ("the first `sweep check` of a beam-column, with compilation", _CHECK),
            ("the same of a DXF under loads, which compiles nearly every kernel", _MULLION),
        ):
            cold = partial(
                _command, *arguments, says="Compiling", ALUSWEEP_CACHE=tempfile.mkdtemp(dir=folder)
            )
            yield _seconds(work, timed(cold).wall, 45)
