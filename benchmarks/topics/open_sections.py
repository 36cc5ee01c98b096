"""Constants of open sections, against cufsm-rs-py."""

from collections.abc import Iterator

from benchmarks import peers
from benchmarks.families import DRAWN_CHANNELS, I_SECTIONS, LIPPED_CHANNELS
from benchmarks.findings import Finding, at_least

# A built-in shape is a solid outline, and the peer's is a midline: they differ at junctions and free ends.
SOLID_AGAINST_MIDLINE = {"A": 0.03, "Iy": 0.03, "Iz": 0.03, "It": 0.05, "Iw": 0.04}
# The same theory, but for the walls' own thickness in the second moments.
_SAME_MIDLINE = {"A": 1e-9, "Iy": 2e-3, "Iz": 2e-3, "It": 1e-9, "Iw": 2e-3}


def measure(quick: bool) -> Iterator[Finding]:
    counts = (2000, 100) if quick else (10**6, 20_000)
    for family in (I_SECTIONS, LIPPED_CHANNELS, DRAWN_CHANNELS):
        tolerances = SOLID_AGAINST_MIDLINE if family.shape else _SAME_MIDLINE
        yield peers.compare(
            family, peers.cufsm, "cufsm-rs-py", tolerances, counts=counts, target=at_least(100), quick=quick
        )
