"""Constants of closed sections, against sectalix."""

from collections.abc import Iterator

from benchmarks import peers
from benchmarks.families import HOLLOW_EXTRUSIONS, TWO_CELL_BOXES
from benchmarks.findings import Finding, at_least

# The peer leaves out the walls' own thickness, in the second moments and as the sum of b·t³/3 in It.
_TOLERANCES = {"A": 1e-9, "Iy": 2e-3, "Iz": 2e-3, "It": 2e-3, "Iw": 2e-3}


def measure(quick: bool) -> Iterator[Finding]:
    counts = (2000, 5) if quick else (10**6, 200)
    for family in (HOLLOW_EXTRUSIONS, TWO_CELL_BOXES):
        yield peers.compare(
            family, peers.sectalix, "sectalix", _TOLERANCES, counts=counts, target=at_least(3000), quick=quick
        )
