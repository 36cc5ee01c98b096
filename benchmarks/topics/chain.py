"""Constants, effective sections and both buckling resistances, against a peer's constants alone."""

from collections.abc import Iterator

from benchmarks import peers
from benchmarks.families import I_SECTIONS, LIPPED_CHANNELS
from benchmarks.findings import Finding, at_least
from benchmarks.topics.open_sections import SOLID_AGAINST_MIDLINE

_WHAT = "N_b_Rd and M_b_Rd"
# The screen clears these I-sections. A lipped channel always needs the strips, unless they are turned off.
_CASES = (
    (I_SECTIONS, "auto", _WHAT, 10**6, at_least(10)),
    (LIPPED_CHANNELS, "never", f'{_WHAT}, with `strips = "never"`,', 10**6, at_least(10)),
    (LIPPED_CHANNELS, "auto", f"{_WHAT}, with finite strips,", 20_000, None),
)


def measure(quick: bool) -> Iterator[Finding]:
    for family, strips, what, count, target in _CASES:
        yield peers.compare(
            family,
            peers.cufsm,
            "cufsm-rs-py, constants alone",
            SOLID_AGAINST_MIDLINE,
            counts=(2000, 100) if quick else (count, 20_000),
            target=target,
            quick=quick,
            what=what,
            results=("A_eff", "Weff_y", "N_b_Rd", "M_b_Rd"),
            alloy="6082-T6",
            L=3000,
            options={"strips": strips},
        )
