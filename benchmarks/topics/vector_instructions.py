"""Evidence that the loop over lengths runs on vector instructions. Its time goes into divisions and roots."""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numba
import numpy as np

from benchmarks.findings import Finding, Unavailable, at_least, check_agreement, duration
from benchmarks.timing import race
from benchmarks.topics.buckling import LENGTHS, kernel_inputs, run_kernel, sections
from kernels.eurocode9.column import COLUMN_IN, column_buckling

# x86, then ARM.
_PACKED = re.compile(r"^\s*(?:v?(?:div|sqrt)pd\s|f(?:div|sqrt)(?:\.2d\s|\s+[vz]\d+\.2?d)).*", re.MULTILINE)
_SCALAR = re.compile(r"^\s*(?:v?(?:div|sqrt)sd\s|f(?:div|sqrt)\s+d\d)", re.MULTILINE)
_FUNCTION = re.compile(r"^_+ZN(\w+):$", re.MULTILINE)


def vector_widths(assembly: str) -> dict[str, int]:
    """For each function that divides or takes roots, the most rows that one such instruction handles.

    A count of the instructions would mislead: the compiler keeps a scalar copy of each vectorised loop.
    """
    pieces = _FUNCTION.split(assembly)
    widths = {}
    for symbol, code in zip(pieces[1::2], pieces[2::2], strict=True):
        packed = [8 if "zmm" in line else 4 if "ymm" in line else 2 for line in _PACKED.findall(code)]
        if packed or _SCALAR.search(code):
            widths[_plain_name(symbol)] = max(packed, default=1)
    return widths


def _plain_name(symbol: str) -> str:
    """A symbol lists the package, the module and the function, each after its length."""
    name = symbol
    while length := re.match(r"\d+", symbol):
        end = length.end() + int(length[0])
        name, symbol = symbol[length.end() : end], symbol[end:]
    return name


def _assembly(kernel: Any) -> str:
    """Code that came from the cache cannot be inspected, so compile it afresh with the same options."""
    options = {name: value for name, value in kernel.targetoptions.items() if name != "nopython"}
    fresh = numba.njit(**options)(kernel.py_func)
    run_kernel(dict.fromkeys(COLUMN_IN.names or (), np.ones(2)), [], fresh)
    return str(fresh.inspect_asm(fresh.signatures[0]))


def time_kernel(file: Path) -> tuple[float, Any]:
    """Seconds a row, and the resistances, for the inputs in this file."""
    with np.load(file) as stored:
        work = partial(run_kernel, dict(stored), ["N_b_Rd"])
    answer = work()["N_b_Rd"]
    return race(work, quick=False, rounds=9)[0].cpu / answer.size, answer


def _against_scalar_code() -> Finding:
    with tempfile.TemporaryDirectory() as folder:
        inputs, outputs = Path(folder, "inputs.npz"), Path(folder, "outputs.npz")
        np.savez(inputs, **kernel_inputs(sections("channel", 10_000), LENGTHS))
        settings = {"ALUSWEEP_CACHE": folder, "NUMBA_LOOP_VECTORIZE": "0", "NUMBA_SLP_VECTORIZE": "0"}
        command = [sys.executable, "-m", __name__, str(inputs), str(outputs)]
        subprocess.run(command, env=os.environ | settings, check=True, capture_output=True)
        seconds, answer = time_kernel(inputs)
        with np.load(outputs) as scalar:
            check_agreement({"N_b_Rd": answer}, scalar, {"N_b_Rd": 1e-12})
            scalar_seconds = float(scalar["seconds"])
    return Finding(
        "the kernel for buckling over lengths",
        "itself, compiled without vector instructions",
        scalar_seconds / seconds,
        detail=f"{duration(seconds)} against {duration(scalar_seconds)} a row",
    )


def measure(quick: bool) -> Iterator[Finding]:
    widths = vector_widths(_assembly(column_buckling))
    if not widths:
        raise Unavailable("only x86 and ARM machine code can be read")
    yield Finding(
        "divisions and roots in the machine code of buckling over lengths, in the worst function",
        "",
        min(widths.values()),
        "rows at once",
        at_least(2),
        ", ".join(f"`{name}` {width}" for name, width in widths.items()),
    )
    if not quick:
        yield _against_scalar_code()


if __name__ == "__main__":
    own_seconds, own_answer = time_kernel(Path(sys.argv[1]))
    np.savez(sys.argv[2], seconds=own_seconds, N_b_Rd=own_answer)
