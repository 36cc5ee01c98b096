"""Run the shell model on each member of ``families`` that ``peaks.json`` lacks, and store it.

    python -m tests.validation.shells.make_peaks [NAME ...]

It needs ``ccx`` (Debian's calculix-ccx). Members that are named are run again.
"""

import json
import math
import sys
from pathlib import Path

import numpy as np

from . import families, model

PEAKS = Path(__file__).with_name("peaks.json")
E = 70000


def short_modes(case, midline):
    """(half-waves, critical stress, mode) at the minima of the signature curve that could matter."""
    widest = widest_wall(case)
    most = max(3, int(case["L"] / ((0.3 if "compressed" in case else 0.5) * widest)))
    counts = np.unique(np.geomspace(1, most, 14).astype(int) // 2 * 2 + 1)
    found = [(int(n), *midline.buckle(case["L"] / n)) for n in counts]
    stress = [math.inf, *(sigma for _, sigma, _ in found), 0]
    minima = [
        mode
        for k, mode in enumerate(found)
        if k and stress[k + 1] <= min(stress[k + 2], stress[k] if k > 1 else math.inf)
    ]
    return [mode for mode in minima if mode[1] < 2 * case["material"]["fo"]]


def widest_wall(case):
    """The width of the widest flat, or half the size of a section that is all small facets."""
    nodes = np.array(case["nodes"])
    widths = [math.dist(nodes[a], nodes[b]) for a, b, _ in case["walls"]]
    return max(*widths, float(np.ptp(nodes, axis=0).max()) / 2)


def member_mode(case, midline):
    """Its critical stress and shape. A platen that turns but holds the warping lies between the others."""
    return midline.buckle(case["L"] * {"fixed": 0.5, "pinned": 0.75, "simple": 1}[case["ends"]])


def complete(case):
    """Give a member its mesh and imperfections: a bow of L/1000 and b/200 in each short mode."""
    L, fo, widest = case["L"], case["material"]["fo"], widest_wall(case)
    case["size"] = round(widest / 2.9, 1)
    midline = model.Midline(case)
    short = short_modes(case, midline)
    member, shape = member_mode(case, midline)
    case["modes"] = [[1, round(widest / 200, 2)], *([n, round(widest / 200, 2)] for n, *_ in short)]
    if "compressed" in case:
        case["modes"][0][1] = L / 1000
        case["bow"] = [0, 0]
    else:
        _, axes = np.linalg.eigh(midline.points.T * midline.area @ midline.points)
        weak = axes[:, 0]
        # The bow adds compression on the side where the weakest short mode moves the walls.
        mode = min(short, key=lambda found: found[1])[2] if short else shape
        side = (midline.area * np.sum(mode**2, axis=1)) @ midline.points @ weak
        towards = -math.copysign(1, side) * weak
        # The member's own mode is turned the same way, and its sway counts towards the bow.
        own = midline.buckle(L / 2 if case["ends"] == "fixed" else L)[1]
        sway = case["modes"][0][1] * np.average(own @ towards, weights=midline.area)
        case["modes"][0][1] *= -1 if sway < -1e-6 else 1
        case["bow"] = ((L / 1000 - abs(sway)) * towards).round(4).tolist()
    case["along"] = max(12, 2 * max(n for n, _ in case["modes"]) + 2)
    case["strain"] = round(1 / math.hypot(1 / member, 1 / fo) / E, 6)
    return case


def solved(case):
    peak, passed = model.peak(case)
    return case | {"peak": peak, "passed_peak": passed}


def lower_of_both_ways(case):
    """A beam that nears its critical moment may have been bent the stable way."""
    midline = model.Midline(case)
    if "compressed" not in case or case["peak"] < 0.95 * member_mode(case, midline)[0] * midline.modulus:
        return case
    (_, amplitude), *short = case["modes"]
    return min(case, solved(case | {"modes": [[1, -amplitude], *short]}), key=lambda each: each["peak"])


def members():
    for name, (section, L, ends, fo) in (families.COLUMNS | families.BEAMS).items():
        held = {"ends": "simple", "compressed": ends} if name in families.BEAMS else {"ends": ends}
        material = {"E": E, "fo": fo, "n": 10 if name in families.CLASS_B else 25}
        yield name, section | held | {"L": L, "material": material}


def main(again):
    stored = json.loads(PEAKS.read_text())
    for name, case in members():
        if name in again or name not in stored:
            case = lower_of_both_ways(solved(complete(case)))
            print(name, case["peak"], case["passed_peak"], case["modes"], flush=True)
            stored[name] = case
            lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in stored.items())
            PEAKS.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main(sys.argv[1:])
