"""Which walls form one sheet. A slight kink is no support; a rounded corner is."""

from collections.abc import Iterator, Mapping
from itertools import combinations, groupby, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from sweep.engine.branching import Value, at_least, decide
from sweep.sections.drawn.network import CORNER, COS_CORNER, Network, Step
from sweep.sections.drawn.panel import FLAT, Sheet

End = TypeVar("End")


class Sheets(NamedTuple):
    plates: list[Sheet]
    corners: list[Sheet]


def find_sheets(network: Network) -> Sheets:
    """Every wall is in exactly one sheet."""
    partners: dict[Step, Step] = {}
    for leaving in network.leaving:
        # The cosine of the angle between two walls is least where one carries the other straight on.
        pairs = combinations(leaving, 2)
        cosines = {(a, b): network.direction[a].dot(network.direction[b]) for a, b in pairs}
        partners |= best_pairs(
            {pair: cosine for pair, cosine in cosines.items() if decide(cosine < -COS_CORNER)}
        )
    walls = [Step(index, wall.start, wall.end) for index, wall in enumerate(network.walls)]
    sheets = Sheets([], [])
    for steps in follow(partners, {step: step.back() for wall in walls for step in (wall, wall.back())}):
        _cut_at_corners(Sheet(network, steps, closed=steps[0] in partners), sheets)
    return sheets


def best_pairs(costs: Mapping[tuple[End, End], Value]) -> dict[End, End]:
    """Pair the ends that are each other's clear first choice. A tie pairs none, whatever the numbering."""
    partners: dict[End, End] = {}
    while costs:
        choices: dict[End, list[tuple[End, End]]] = {}
        for pair in costs:
            for end in pair:
                choices.setdefault(end, []).append(pair)
        before = len(partners)
        for (one, other), cost in costs.items():
            rivals = (pair for end in (one, other) for pair in choices[end] if pair != (one, other))
            if all(decide(cost < costs[rival] - 1e-7) for rival in rivals):
                partners[one], partners[other] = other, one
        if len(partners) == before:
            break
        costs = {pair: cost for pair, cost in costs.items() if not any(end in partners for end in pair)}
    return partners


def follow(partners: Mapping[End, End], opposite: Mapping[End, End]) -> Iterator[list[End]]:
    """The chains of two-ended things that `partners` joins. Each thing is given by the end that leads in."""
    seen: set[End] = set()
    for first in sorted(
        opposite, key=lambda end: end in partners
    ):  # open chains from a loose end, then rings
        chain, end = [], first
        while end not in seen:
            chain.append(end)
            seen.update((end, opposite[end]))
            end = partners.get(opposite[end], first)
        if chain:
            yield chain


def _sheet(run: Sheet) -> Sheet:
    """A run that returns to its start is a ring, even if it has a sharp corner there."""
    return Sheet(run.network, run.steps, closed=True) if run.steps[0].start == run.steps[-1].end else run


def _cut_at_corners(chain: Sheet, sheets: Sheets) -> None:
    corners = [bounds for run in _short_runs(chain) if (bounds := _corner(chain, run))]
    if not corners:
        sheets.plates.append(_sheet(chain))
        return
    corners.sort()
    first = corners[0][0] if chain.closed else 0
    stations = sorted({first, first + chain.last, *(station for bounds in corners for station in bounds)})
    for bounds in pairwise(stations):
        sheet = _sheet(chain.stretch(*bounds))
        (sheets.corners if bounds in corners else sheets.plates).append(sheet)


def _short_runs(chain: Sheet) -> Iterator[list[tuple[int, int]]]:
    """The runs of facets between flats, each facet by its stations."""
    if not chain.kinks or not chain.flats:
        return
    bounds, count = chain.facet_bounds, len(chain.facets)
    first = min(chain.flats) if chain.closed else 0
    bounds = bounds + [(start + chain.last, end + chain.last) for start, end in bounds[:first]]
    for is_flat, run in groupby(range(first, first + count), lambda index: index % count in chain.flats):
        if not is_flat:
            yield [bounds[index] for index in run]


def _corner(chain: Sheet, run: list[tuple[int, int]]) -> tuple[int, int] | None:
    """The stations between which a run of short facets is a rounded corner, if it is one."""

    def turn(stations: list[int]) -> Value:
        return np.abs(sum(chain.kinks.get(station % chain.last, 0.0) for station in stations))

    stations = [run[0][0], *(end for _, end in run)]
    if not at_least(turn(stations), CORNER):
        return None
    # A nearly straight lead-in belongs to the flat, however finely it is drawn.
    gentle = FLAT * chain.stretch(stations[0], stations[-1]).width / turn(stations)
    tight = [station for station in stations[1:-1] if at_least(gentle, chain.radii[station % chain.last])]
    if tight:
        stations = stations[stations.index(tight[0]) - 1 : stations.index(tight[-1]) + 2]
    elif len(run) > 1:
        return None
    return (stations[0], stations[-1]) if at_least(turn(stations), CORNER) else None
