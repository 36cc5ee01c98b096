"""Constants, effective sections and both buckling resistances, against a peer's constants alone."""

from collections.abc import Iterator

from benchmarks import peers
from benchmarks.families import I_SECTIONS, LIPPED_CHANNELS
from benchmarks.findings import Finding, at_least
from benchmarks.topics.open_sections import SOLID_AGAINST_MIDLINE


def measure(quick: bool) -> Iterator[Finding]:
    for family in (I_SECTIONS, LIPPED_CHANNELS):
        yield peers.compare(
            family,
            peers.cufsm,
            "cufsm-rs-py, constants alone",
            SOLID_AGAINST_MIDLINE,
            counts=(2000, 100) if quick else (10**6, 20_000),
            target=at_least(10),
            quick=quick,
            what="constants, effective sections, N_b_Rd and M_b_Rd",
            results=("A_eff", "Weff_y", "N_b_Rd", "M_b_Rd"),
            alloy="6082-T6",
            L=3000,
        )
