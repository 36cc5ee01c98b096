"""Critical stresses from cufsm-rs-py with a fine mesh, stored so that the tests need no peer.

`python -m tests.checks.finite_strips.figures` rewrites figures.json.
"""

import json
from pathlib import Path

import numpy as np

from sweep.checks.finite_strips import LOADS
from tests.checks.finite_strips.midlines import SECTIONS, lipped, peer_signature

_FILE = Path(__file__).with_name("figures.json")

HALF_WAVES = np.geomspace(25, 6000, 9)
LIPPED = [(150, 60, 15, 2), (90, 70, 16, 1.5), (200, 75, 25, 3)]
LIPPED_LOADS = ["N", "y+", "z+"]


def minima(stresses):
    return stresses[1:-1][(stresses[1:-1] < stresses[:-2]) & (stresses[1:-1] <= stresses[2:])]


def peer_curve(name, load, half_waves=HALF_WAVES):
    """The peer's strips do not taper, so a tapered wall needs many."""
    strips = 6 if len(SECTIONS[name].walls) > 10 else 48 if "tapered" in name else 16
    return peer_signature(SECTIONS[name], half_waves, load, strips)


def stored(case, load):
    return np.array(json.loads(_FILE.read_text(encoding="utf-8"))[f"{case}, {load}"])


if __name__ == "__main__":
    found = {f"{name}, {load}": peer_curve(name, load) for name in SECTIONS for load in LOADS} | {
        f"{size}, {load}": minima(peer_signature(lipped(*size), np.geomspace(25, 1000, 90), load, 10))
        for size in LIPPED
        for load in LIPPED_LOADS
    }
    lines = (f'"{case}": {[float(f"{each:.5g}") for each in stresses]}' for case, stresses in found.items())
    _FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
