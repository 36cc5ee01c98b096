"""How the cost of a drawn section grows from 5 to 500 walls."""

from collections.abc import Iterator
from functools import partial

import numpy as np

import sweep
from benchmarks.baselines import MATERIAL
from benchmarks.findings import Finding, at_most, check_agreement, duration
from benchmarks.peers import CONSTANTS
from benchmarks.timing import race

_RESISTANCES = ["A", "N_b_Rd", "M_b_Rd"]
# The columns, the option `strips`, and the walls of all the sections together.
_WORK = {
    "constants": (CONSTANTS, "never", 10**6),
    'N_b_Rd and M_b_Rd with strips = "never"': (_RESISTANCES, "never", 10**6),
    "N_b_Rd and M_b_Rd": (_RESISTANCES, "auto", 3 * 10**4),
}


def _sheet(walls: int) -> "sweep.Section":
    """Folded square, with every wall of length a."""
    corners = [(number // 2, (number + 1) // 2 % 2) for number in range(walls + 1)]
    return sweep.Section(path=[[f"{y} * a", f"{z} * a", "t"] for y, z in corners])


def _deck(walls: int) -> "sweep.Section":
    """A row of square cells of side a, with one or two walls left over as outstands."""
    nodes = [[f"{number // 2} * a", f"{number % 2} * a"] for number in range(2 * (walls // 3) + 4)]
    links = [(0, 1)]
    for left in range(0, len(nodes), 2):
        links += [(left, left + 2), (left + 1, left + 3), (left + 2, left + 3)]
    links = links[:walls]
    return sweep.Section(nodes=nodes[: np.max(links) + 1], walls=[[*link, "t"] for link in links])


def measure(quick: bool) -> Iterator[Finding]:
    counts = (5, 20) if quick else (5, 50, 500)
    for label, drawing in (("a folded sheet", _sheet), ("a deck of cells", _deck)):
        for work, (columns, strips, all_walls) in _WORK.items():
            sides, total_walls = [], 200 if quick else all_walls
            evaluate = partial(
                sweep.evaluate, columns=columns, options={"strips": strips}, L=3000, **MATERIAL
            )
            for walls in counts:
                a, t = np.random.default_rng(0).uniform([[40], [2]], [[60], [3]], (2, total_walls // walls))
                sides.append(partial(evaluate, drawing(walls), a=a, t=t))
                check_agreement(sides[-1](), {"A": walls * a * t}, {"A": 1e-12})
            seconds = [time.each(total_walls).cpu for time in race(*sides, quick=quick, rounds=1)]
            yield Finding(
                f"{work} of {label}, {counts[-1]} walls",
                f"{counts[0]} walls",
                seconds[-1] / seconds[0],
                "x the time a wall",
                at_most(4),
                detail=", ".join(f"{duration(each)} at {n}" for n, each in zip(counts, seconds, strict=True)),
            )
