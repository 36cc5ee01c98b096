"""Finds the parts of a drawing: the runs of walls that are the most slender through some wall or node.

A run is known by its first step and its number of steps. Each block of rows is searched, the winners are
noted in `found`, and the runs that the caller has listed are measured.
"""

import math
from typing import NamedTuple

from kernels.eurocode9.kinds import Stiffening
from kernels.eurocode9.local_buckling import lip_factor, one_rib_factor, two_ribs_factor
from kernels.eurocode9.part_rating import (
    begin_passing,
    pass_joint,
    rate_internal,
    rate_joint,
    rate_outstand,
    weigh_run,
)
from kernels.mechanics.moments import TINY
from kernels.mechanics.runs import (
    Midline,
    arc_share,
    begin_run,
    extend_run,
    gather_body,
    measure_midline,
    ramp,
)
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Indices, Record, Records, lanes, load, pick, renewed, store

BEST = lanes("beta run")
FOUND_PART = lanes("b t c factor least one_sided root_y root_z tip_y tip_z bulge curved radius")
ARM = lanes("way")
SLOTS = 3  # for each step: the best by `safe`, by `firm`, and of those that pass the joint before it

_PLAIN, _LIP, _ONE_RIB = map(int, list(Stiffening)[:3])


class Search(NamedTuple):
    """The tables are described in `sweep.sections.drawn.chains.Tables`."""

    chains: Indices
    steps: Indices
    joints: Indices
    ranges: Indices
    listed: Indices  # (chain, first step, steps, stiffening, first arm, last arm), by chain
    arms: Indices  # (dart, the arm before it or -1): the walls near the root of each listed outstand
    found: Indices  # by first step and number of steps
    clear: float  # 1 for clear widths, 0 for midline widths


class SearchScratch(NamedTuple):
    joints: Records
    body: Records
    run: Records
    passed: Records
    rating: Records
    ends: Records  # BEST by `safe` and by `firm`, for each end of the runs from one start
    best: Records
    arms: Records


@formula
def _in_any_row(weights: Record, rows: int) -> bool:
    count = 0
    for i in range(rows):
        count += weights[i] > 0
    return count > 0


@step
def _advance(m: Midline, s: Search, w: SearchScratch, chain: int, start: int, more: int, rows: int) -> bool:
    """Make the run from `start` one step longer, to 1 + `more`. Says whether it is still a plate."""
    first, count, run, passed = s.chains[chain, 0], s.chains[chain, 1], w.run[0], w.passed[0]
    own, before = s.steps[first + (start + more) % count], s.steps[first + (start + max(more - 1, 0)) % count]
    root = m.darts[s.steps[first + start, 0]]
    if more == 0:
        begin_run(root, run)
        begin_passing(passed)
    elif own[1] >= 0 and _in_any_row(w.joints[own[1]].weight, rows):
        pass_joint(w.joints[own[1]], run, passed)
    else:
        return False
    extend_run(m.darts[before[0]], m.darts[own[0]], run)
    weigh_run(root, m.darts[own[0] ^ 1], run, m.sums[len(m.walls)], more + 1, passed, w.rating[0])
    return _in_any_row(passed.weight, rows)


@step
def _rate(m: Midline, s: Search, w: SearchScratch, chain: int, start: int, more: int) -> None:
    first, count = s.chains[chain, 0], s.chains[chain, 1]
    end = s.steps[first + (start + more) % count]
    root, tip = m.darts[s.steps[first + start, 0]], m.darts[end[0] ^ 1]
    run, passed, rating = w.run[0], w.passed[0], w.rating[0]
    if s.chains[chain, 2]:
        gather_body(m.sums, s.ranges[end[3] : end[4]], w.body[0])
        rate_outstand(root, tip, run, passed, w.body[0], m.sums[len(m.walls)], s.clear, rating)
    else:
        rate_internal(root, tip, run, passed, s.clear, rating)


@step
def _note_end(rating: Record, run: float, safe: Record, firm: Record) -> None:
    for i in range(LANES):
        safe.beta[i], firm.beta[i] = (rating.safe[i], rating.firm[i]) if run >= 0 else (0.0, 0.0)
        safe.run[i] = firm.run[i] = run


@step
def _keep_better(rival: Record, best: Record) -> None:
    for i in range(LANES):
        wins = rival.beta[i] > best.beta[i] * (1 + 1e-9) + 1e-9
        best.beta[i], best.run[i] = (
            pick(wins, rival.beta[i], best.beta[i]),
            pick(wins, rival.run[i], best.run[i]),
        )


@step
def _search_chain(m: Midline, s: Search, w: SearchScratch, chain: int, rows: int) -> None:
    first, count, width = s.chains[chain, 0], s.chains[chain, 1], s.found.shape[1]
    for n in range(SLOTS * count):
        for i in range(LANES):
            w.best[n].beta[i], w.best[n].run[i] = 0.0, -1.0
    for start in range(count):
        reached = 0
        while (
            s.steps[first + start, 2] & 1
            and reached < count
            and _advance(m, s, w, chain, start, reached, rows)
        ):
            may_end = s.steps[first + (start + reached) % count, 2] > 1
            may_end = may_end and _in_any_row(w.rating[0].weight, rows)
            if may_end:
                _rate(m, s, w, chain, start, reached)
            run = (first + start) * width + reached + 1 if may_end else -1
            _note_end(w.rating[0], float(run), w.ends[2 * reached], w.ends[2 * reached + 1])
            reached += 1
        # Back from the longest run: a step lies in all the runs that end at it or beyond.
        for more in range(reached - 1, -1, -1):
            for slot in range(SLOTS if more else 2):
                if slot < 2 and more < reached - 1:
                    _keep_better(w.ends[2 * more + 2 + slot], w.ends[2 * more + slot])
                _keep_better(w.ends[2 * more + slot % 2], w.best[SLOTS * ((start + more) % count) + slot])
    for n in range(SLOTS * count):
        runs, others = w.best[n].run, 0
        for i in range(rows):
            others += runs[i] != runs[0]
        for i in range(rows if others else 1):
            if runs[i] >= 0:
                s.found[int(runs[i]) // width, int(runs[i]) % width] = 1


@step
def _describe(
    root: Record,
    tip: Record,
    run: Record,
    r: Record,
    origin: Record,
    clear: float,
    stiffening: int,
    out: Record,
) -> None:
    for i in range(LANES):
        b_t, c = r.b[i] / r.t[i], r.c[i]
        if stiffening == _ONE_RIB:
            c = r.t[i] + (c - r.t[i]) * math.sqrt(4.5 / 2.5)
        c_t = c / r.t[i]
        ribbed = one_rib_factor(b_t, c_t) if stiffening == _ONE_RIB else two_ribs_factor(b_t, c_t)
        by_rule = 1.0 if stiffening == _PLAIN else (lip_factor(c_t) if stiffening == _LIP else ribbed)
        out.t[i], out.c[i], out.factor[i], out.least[i] = r.t[i], c, r.eta[i] / by_rule, r.least[i]
        out.curved[i], out.radius[i], out.b[i], out.one_sided[i] = r.curved[i], r.radius[i], 0.0, 0.0
    for i in range(LANES):
        y0, z0 = root.y[i] + clear * root.face[i] * root.uy[i], root.z[i] + clear * root.face[i] * root.uz[i]
        y1, z1 = tip.y[i] + clear * tip.face[i] * tip.uy[i], tip.z[i] + clear * tip.face[i] * tip.uz[i]
        # An arc as deep as those of a tube gets no relief from a stress gradient, as the tube gets none.
        strayed = math.sqrt(r.straying[i])
        tubular = arc_share(run, i) * ramp(strayed / r.t[i], 0.7, 1.0) / 2
        dy, dz = tubular * (y1 - y0), tubular * (z1 - z0)
        out.root_y[i], out.root_z[i] = origin.y0[i] + y0 + dy, origin.z0[i] + z0 + dz
        out.tip_y[i], out.tip_z[i] = origin.y0[i] + y1 - dy, origin.z0[i] + z1 - dz
        out.bulge[i] = math.sqrt(45 / 4) * strayed + tubular * r.b[i]


@step
def _one_sidedness(m: Midline, arms: Indices, root: Record, r: Record, ways: Records, out: Record) -> None:
    """An outstand is symmetrical if the plate runs on behind its root, or it stands on walls to both sides.

    The last three `ways` hold the reach behind, to the left and to the right, within one width of the root.
    A detour counts against each.
    """
    behind, left, right, at_root = ways[len(ways) - 1], ways[len(ways) - 2], ways[len(ways) - 3], ways[0]
    for i in range(LANES):
        behind.way[i] = left.way[i] = right.way[i] = at_root.way[i] = 0.0
    for n in range(len(arms)):
        d, before, own = m.darts[arms[n, 0]], ways[arms[n, 1] + 1], ways[n + 1]
        for i in range(LANES):
            own.way[i] = before.way[i] + d.length[i]
        for i in range(LANES):
            length = min(d.length[i], r.b[i] - before.way[i])
            dy, dz = d.y[i] + length * d.uy[i] - root.y[i], d.z[i] + length * d.uz[i] - root.z[i]
            detour = 2 * (before.way[i] + length) if length > 0 else math.inf
            along, aside = 3 * (dy * r.uy[i] + dz * r.uz[i]), 3 * (dz * r.uy[i] - dy * r.uz[i])
            behind.way[i] = renewed(max(behind.way[i], -along - detour))
            left.way[i] = renewed(max(left.way[i], aside - detour))
            right.way[i] = renewed(max(right.way[i], -aside - detour))
    for i in range(LANES):
        near, far, b = min(left.way[i], right.way[i]), max(left.way[i], right.way[i]), r.b[i] + TINY
        balance = max(2 * behind.way[i] / b, 3 * near / (far + r.t[i]))
        out.one_sided[i] = 1 - ramp(balance, 0.5, 1.0)


@step
def _measure_listed(m: Midline, s: Search, w: SearchScratch, listed: Indices, rows: int, out: Record) -> None:
    """The part has no width in the rows where its run won nothing."""
    chain, count, steps = listed[0], s.chains[listed[0], 1], listed[2]
    first = s.chains[chain, 0]
    start, rating = listed[1] - first, w.rating[0]
    for more in range(steps):
        if not _advance(m, s, w, chain, start, more, rows):
            for i in range(LANES):
                out.b[i], out.t[i], out.curved[i] = 0.0, 1.0, 1.0
            return
    _rate(m, s, w, chain, start, steps - 1)
    root, tip = m.darts[s.steps[listed[1], 0]], m.darts[s.steps[first + (start + steps - 1) % count, 0] ^ 1]
    _describe(root, tip, w.run[0], rating, m.walls[0], s.clear, listed[3], out)
    if s.chains[chain, 2]:
        _one_sidedness(m, s.arms[listed[4] : listed[5]], root, rating, w.arms, out)
    run = float(listed[1] * s.found.shape[1] + steps)
    for n in range(SLOTS * steps):
        best = w.best[(SLOTS * start + n) % (SLOTS * count)]
        for i in range(LANES):
            out.b[i] = pick(best.run[i] == run, rating.b[i], out.b[i])


@kernel
def find_parts(feed: Feed, m: Midline, s: Search, w: SearchScratch, parts: Records) -> None:
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        rows, number = min(LANES, feed.rows - start), 0
        measure_midline(m)
        for n in range(len(s.joints)):
            back, on, low, high = s.joints[n, 0], s.joints[n, 1], s.joints[n, 2], s.joints[n, 3]
            if high > low:
                gather_body(m.sums, s.ranges[low:high], w.body[0])
            rate_joint(m.darts[back], m.darts[on], w.body[0], m.sums[len(m.walls)], high > low, w.joints[n])
        for chain in range(len(s.chains)):
            _search_chain(m, s, w, chain, rows)
            while number < len(s.listed) and s.listed[number, 0] == chain:
                _measure_listed(m, s, w, s.listed[number], rows, parts[number])
                number += 1
        store(feed, start)
