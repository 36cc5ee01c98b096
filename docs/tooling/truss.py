"""Works out studies/truss-forces.csv, the forces of the tutorial's truss: python -m docs.tooling.truss

A pin-jointed Warren truss of four panels, supported at the ends of its top chord. In kN and m.
"""

import csv
from pathlib import Path

import numpy as np

FILE = Path(__file__).parents[2] / "studies" / "truss-forces.csv"

PANEL, DEPTH = 3.0, 1.2
NODES = np.array([(PANEL / 2 * number, -DEPTH * (number % 2)) for number in range(9)])
MEMBERS = {f"T{number + 1}": (2 * number, 2 * number + 2) for number in range(4)}
MEMBERS |= {f"B{number + 1}": (2 * number + 1, 2 * number + 3) for number in range(3)}
MEMBERS |= {f"D{number + 1}": (number, number + 1) for number in range(8)}

DEAD, SNOW, WIND = 0.8, 3.0, -2.6  # downwards, on the top chord
COMBINATIONS = {
    "snow": 1.35 * DEAD + 1.5 * SNOW * np.ones(4),
    "drift left": 1.35 * DEAD + 1.5 * SNOW * np.array([1.2, 1.2, 0.4, 0.4]),
    "drift right": 1.35 * DEAD + 1.5 * SNOW * np.array([0.4, 0.4, 1.2, 1.2]),
    "uplift": DEAD + 1.5 * WIND * np.ones(4),
}


def tensions(line_loads: np.ndarray) -> np.ndarray:
    """Of each member, from the equilibrium of the nodes."""
    pulls, loads = np.zeros((len(NODES), 2, len(MEMBERS))), np.zeros((len(NODES), 2))
    for number, (start, end) in enumerate(MEMBERS.values()):
        along = (NODES[end] - NODES[start]) / np.linalg.norm(NODES[end] - NODES[start])
        pulls[start, :, number], pulls[end, :, number] = along, -along
    loads[::2, 1] = np.convolve(line_loads, [PANEL / 2, PANEL / 2])
    free = slice(2, -1)  # the first node is pinned, and the last is on a roller
    return np.linalg.solve(pulls.reshape(-1, len(MEMBERS))[free], loads.ravel()[free])


def write(file: Path = FILE) -> None:
    with file.open("w", newline="", encoding="utf-8") as text:
        table = csv.writer(text, lineterminator="\n")
        table.writerow(["Member", "Load case", "Length [m]", "N [kN]", "My [kNm]"])
        for number, (member, (start, end)) in enumerate(MEMBERS.items()):
            length = np.linalg.norm(NODES[end] - NODES[start])
            for name, loads in COMBINATIONS.items():
                moment = loads[number] * PANEL**2 / 8 if member.startswith("T") else 0.0
                table.writerow(
                    [member, name, f"{length:.3f}", f"{tensions(loads)[number]:.2f}", f"{moment:.2f}"]
                )


if __name__ == "__main__":
    write()
