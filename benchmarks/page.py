"""Writes the findings, and the machine that gave them, into docs/performance.md."""

import datetime
import os
import platform
import re
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path

import sweep
from benchmarks.findings import Finding
from benchmarks.timing import WORKERS

PATH = Path(__file__).resolve().parent.parent / "docs" / "performance.md"
START, END = "<!-- benchmarks: start -->", "<!-- benchmarks: end -->"
_PACKAGES = ("numpy", "numba", "pandas", "pyarrow", "dask", "cufsm-rs-py", "sectalix", "sectionproperties")


def write(findings: Mapping[str, Sequence[Finding]]) -> None:
    before, start, rest = PATH.read_text(encoding="utf-8").partition(START)
    _, end, after = rest.partition(END)
    if not (start and end):
        raise ValueError(f"{PATH} lacks the lines {START} and {END}")
    PATH.write_text(f"{before}{START}\n{_machine()}\n\n{_table(findings)}\n{END}{after}", encoding="utf-8")


def _table(findings: Mapping[str, Sequence[Finding]]) -> str:
    """A cell that repeats the one above it is a ditto mark. Of the detail, the page has our own side."""
    rows: list[tuple[str, ...]] = [("Topic", "Work", "Against", "Measured", "alusweep"), ("---",) * 5]
    for topic, found in findings.items():
        above = ("", "")
        for number, each in enumerate(found):
            names = each.work, each.against
            cells = ("″" if name and name == last else name for name, last in zip(names, above, strict=True))
            rows.append(("" if number else f"`{topic}`", *cells, each.measured, _our_side(each)))
            above = names
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _our_side(finding: Finding) -> str:
    """Our own figure, since the ratio gives the rival's. Of several sizes, it is that of the largest."""
    if finding.value is None:
        return finding.detail  # why it was not measured
    ours = re.sub(r",? against (its lightest, )?[\d.,]+ \S+", "", finding.detail.partition(";")[0])
    last = ours.rpartition(", ")[2]
    return last if last[:1].isdigit() else ""


def _machine() -> str:
    import llvmlite.binding
    import psutil

    features = llvmlite.binding.get_host_cpu_features()
    vectors = next((name for name in ("avx512f", "avx2", "neon") if features.get(name)), "128-bit vectors")
    hardware = f"{_processor()} ({llvmlite.binding.get_host_cpu_name()}, {vectors}), {os.cpu_count()} cores"
    memory = f"{psutil.virtual_memory().total / 2**30:.0f} GiB"
    versions = [f"alusweep {sweep.__version__}", f"Python {platform.python_version()}"]
    for name in _PACKAGES:
        versions += [f"{name} {found.version}" for found in metadata.distributions(name=name)][:1]
    return (
        f"- Measured on {datetime.date.today()}: {hardware}, {memory}, {platform.system()}.\n"
        f"- Versions: {', '.join(versions)}.\n"
        f"- Threads: studies run on {WORKERS} workers unless the row says otherwise; peers run on one."
    )


def _processor() -> str:
    information = Path("/proc/cpuinfo")
    lines = information.read_text().splitlines() if information.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.processor() or platform.machine())
