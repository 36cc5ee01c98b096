"""Finds the parts of a drawing: the runs of walls that are the most slender through some wall or node.

A run is known by its first step and its number of steps. Each block of rows is searched, the winners are
noted in `found`, and the runs that the caller has listed are measured.
"""

from typing import NamedTuple

from kernels.eurocode9.part_measures import describe_part, one_sidedness
from kernels.eurocode9.part_rating import (
    pass_joint,
    rate_internal,
    rate_joint,
    rate_outstand,
    weigh_run,
    weigh_wall,
)
from kernels.mechanics.runs import Midline, begin_run, extend_run, gather_body, measure_midline
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Indices, Record, Records, lanes, load, pick, store

BEST = lanes("safe firm safe_run firm_run")  # two ratings, and the runs that have them


class Search(NamedTuple):
    """The first four tables are described in `sweep.sections.drawn.chains.Tables`."""

    chains: Indices
    steps: Indices
    joints: Indices
    ranges: Indices
    listed: Indices  # (first step, steps, stiffening, first arm, last arm), in order; the last is a stop
    arms: Indices  # (dart, the arm before it or -1): the walls near the root of each listed outstand
    found: Indices  # 1 for each winner, at first step · (the longest chain + 1) + steps; 0 is no run
    clear: float  # 1 for clear widths, 0 for midline widths


class SearchScratch(NamedTuple):
    joints: Records
    body: Records
    run: Records
    passed: Records
    rating: Records
    ends: Records  # BEST of the runs from one start, for each end
    best: Records  # BEST through each step; then through the joint before each
    arms: Records


@step
def _in_any_row(weights: Record, rows: int) -> bool:
    count = 0
    for i in range(rows):
        count += weights[i] > 0
    return count > 0


@step
def _fill(best: Record, safe: Record, firm: Record, run: float) -> None:
    for i in range(LANES):
        best.safe[i], best.firm[i] = pick(run > 0, safe[i], 0.0), pick(run > 0, firm[i], 0.0)
        best.safe_run[i] = best.firm_run[i] = run


@formula
def _better(rival: float, rival_run: float, own: float, own_run: float) -> tuple[float, float]:
    wins = rival > own * (1 + 1e-9) + 1e-9
    return pick(wins, rival, own), pick(wins, rival_run, own_run)


@step
def _keep_better(rival: Record, best: Record) -> None:
    for i in range(LANES):
        best.safe[i], best.safe_run[i] = _better(
            rival.safe[i], rival.safe_run[i], best.safe[i], best.safe_run[i]
        )
        best.firm[i], best.firm_run[i] = _better(
            rival.firm[i], rival.firm_run[i], best.firm[i], best.firm_run[i]
        )


@step
def _note_winners(runs: Record, rows: int, found: Indices) -> None:
    others = 0
    for i in range(rows):
        others += runs[i] != runs[0]
    for i in range(rows if others else 1):
        if i == 0 or runs[i] != runs[i - 1]:
            found[int(runs[i])] = 1


@step
def _keep_if_won(
    best: Records, count: int, start: int, steps: int, run: float, won: Record, part: Record
) -> None:
    """A part has no width in the rows where its run won nothing."""
    for more in range(steps):
        wall, joint = best[(start + more) % count], best[count + (start + more) % count]
        for i in range(LANES):
            wins = (wall.safe_run[i] == run) | (wall.firm_run[i] == run)
            wins |= (joint.safe_run[i] == run) | (joint.firm_run[i] == run)
            won[i] = pick(wins, part.b[i], pick(more > 0, won[i], 0.0))
    for i in range(LANES):
        part.b[i] = won[i]


@kernel
def find_parts(feed: Feed, m: Midline, s: Search, w: SearchScratch, parts: Records) -> None:
    darts, whole, width = m.darts, m.sums[len(m.walls)], len(s.found) // len(s.steps)
    body, run, passed, rating = w.body[0], w.run[0], w.passed[0], w.rating[0]
    for block in range(0, feed.rows, LANES):
        load(feed, block)
        rows, number, masked = min(LANES, feed.rows - block), 0, 0
        measure_midline(m)
        for n in range(len(s.joints)):
            low, high = s.joints[n, 2], s.joints[n, 3]
            if high > low:
                gather_body(m.sums, s.ranges[low:high], body)
            back, on = darts[s.joints[n, 0]], darts[s.joints[n, 1]]
            rate_joint(back, on, body, whole, high > low, s.joints[n, 4] > 0, w.joints[n])
        for chain in range(len(s.chains)):
            first, count, is_outstand = s.chains[chain, 0], s.chains[chain, 1], s.chains[chain, 2]
            for n in range(2 * count):
                _fill(w.best[n], rating.safe, rating.firm, 0.0)
            for start in range(count):
                root, reached = darts[s.steps[first + start, 0]], 0
                for steps in range(1, count + 1 if s.steps[first + start, 2] & 1 else 0):
                    own = s.steps[first + (start + steps - 1) % count]
                    tip, identity = darts[own[0] ^ 1], (first + start) * width + steps
                    if steps == 1:
                        begin_run(root, run)
                        weigh_wall(root, passed, rating)
                    elif own[1] >= 0 and _in_any_row(w.joints[own[1]].weight, rows):
                        pass_joint(w.joints[own[1]], run, passed)
                        extend_run(darts[s.steps[first + (start + steps - 2) % count, 0]], darts[own[0]], run)
                        weigh_run(root, tip, run, whole, passed, rating)
                        if not _in_any_row(passed.weight, rows):
                            break
                    else:
                        break
                    is_plate = own[2] > 1 and _in_any_row(rating.weight, rows)
                    if is_plate and is_outstand:
                        gather_body(m.sums, s.ranges[own[3] : own[4]], body)
                        rate_outstand(root, tip, run, passed, body, whole, s.clear, rating)
                    elif is_plate:
                        rate_internal(root, tip, run, passed, steps, s.clear, rating)
                    _fill(w.ends[reached], rating.safe, rating.firm, float(identity) if is_plate else 0.0)
                    reached += 1
                    while s.listed[number, 0] * width + s.listed[number, 1] < identity:
                        number += 1
                    if is_plate and s.listed[number, 0] * width + s.listed[number, 1] == identity:
                        kind, arms = s.listed[number, 2], s.arms[s.listed[number, 3] : s.listed[number, 4]]
                        describe_part(root, tip, run, rating, m.walls[0], s.clear, kind, parts[number])
                        if is_outstand:
                            one_sidedness(darts, arms, root, rating, w.arms, parts[number])
                # Back from the longest run: a step lies in all the runs that end at it or beyond.
                for more in range(reached - 1, -1, -1):
                    _keep_better(w.ends[more], w.best[(start + more) % count])
                    if more:
                        _keep_better(w.ends[more], w.best[count + (start + more) % count])
                        _keep_better(w.ends[more], w.ends[more - 1])
            for n in range(2 * count):
                _note_winners(w.best[n].safe_run, rows, s.found)
                _note_winners(w.best[n].firm_run, rows, s.found)
            while s.listed[masked, 0] < first + count:
                place, steps = s.listed[masked, 0], s.listed[masked, 1]
                _keep_if_won(
                    w.best, count, place - first, steps, float(place * width + steps), rating.b, parts[masked]
                )
                masked += 1
        store(feed, block)
