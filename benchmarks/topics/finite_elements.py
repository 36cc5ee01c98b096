"""Constants by thin-walled theory, against solid finite elements. The methods differ, so no target is set."""

from collections.abc import Iterator

from benchmarks import peers
from benchmarks.families import HOLLOW_EXTRUSIONS, I_SECTIONS
from benchmarks.findings import Finding

# The coarse mesh overstates It. Iw is left out: that of a closed section is small, and needs a finer mesh.
_TOLERANCES = {"A": 0.02, "Iy": 0.02, "Iz": 0.02, "It": 0.07}


def measure(quick: bool) -> Iterator[Finding]:
    counts = (2000, 1) if quick else (10**6, 5)
    against = "sectionproperties, coarse mesh"
    for family in (I_SECTIONS, HOLLOW_EXTRUSIONS):
        yield peers.compare(
            family, peers.sectionproperties, against, _TOLERANCES, counts=counts, target=None, quick=quick
        )
