"""The checks of local buckling that a drawing needs (6.1.4). Each wall is one piece."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from kernels.eurocode9.kinds import Edge, Stiffening
from kernels.eurocode9.part_measures import ARM, FOUND_PART
from kernels.eurocode9.part_rating import JOINT, PASSED, RATING
from kernels.eurocode9.part_search import BEST, Search, SearchScratch, find_parts
from kernels.mechanics.runs import BODY, DART, RUN, WALL, Midline
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import lanes
from sweep.engine.branching import Value
from sweep.sections.drawn.chains import Tables, tables_of
from sweep.sections.drawn.tube import tube_parts
from sweep.sections.geometry import HALF_HELD, Part, Piece, Plates, Point, Strip, Wall
from sweep.sections.graph import table

UNEVEN_PLATE = "it is kinked, grooved or stepped, or has more than two ribs"
UNEVEN_OUTSTAND = "it is a kinked, curved, stepped or ribbed outstand"

_FIELDS = FOUND_PART.names or ()
_OF_ANY = ("b", "factor", "root_y", "root_z", "tip_y", "tip_z")
_Key = tuple[int, int]  # of a run: its first step, and its number of steps


class _Run(NamedTuple):
    """What the joining of the walls says of a part."""

    is_outstand: bool
    darts: tuple[int, ...]
    pieces: tuple[int, ...]
    stiffening: Stiffening
    arms: list[tuple[int, int]]

    @property
    def measures(self) -> tuple[str, ...]:
        """Those that are not plain from the start."""
        if len(self.darts) > 1:
            return _FIELDS
        return _OF_ANY + ("one_sided",) * self.is_outstand + ("c",) * bool(self.stiffening)


# The runs that won in the last rows are measured first. If others win now, the kernel is called again.
_last_winners: "WeakKeyDictionary[Tables, list[_Key]]" = WeakKeyDictionary()


def find_plates(nodes: Sequence[Point], walls: Sequence[Wall], clear: bool) -> Plates:
    """The parts of any connected midline. A part has b = 0 in the rows where it is none."""
    strips = [Strip(*nodes[start], *nodes[end], t0, t1) for start, end, t0, t1 in walls]
    pieces = [Piece(strip, n) for n, strip in enumerate(strips)]
    if tube := tube_parts(nodes, walls):
        return Plates(pieces, tube)
    tables = tables_of(nodes, walls)
    listed = _last_winners.get(tables, [])
    winners, measures = _search(tables, strips, listed, clear)
    if not measures.keys() >= set(winners):
        winners, measures = _search(tables, strips, winners, clear)
    _last_winners[tables] = winners
    parts: dict[tuple[bool, tuple[int, ...]], Part] = {}
    for key in winners:
        run = _run(tables, key)
        part = _part(run, measures[key], walls[run.darts[0] // 2].t)
        # Two chains may share a run.
        name = run.is_outstand, run.darts if run.is_outstand else tuple(sorted(part.walls))
        parts[name] = part._replace(b=np.maximum(part.b, parts[name].b)) if name in parts else part
    ordered = sorted(
        parts.values(), key=lambda part: (min(part.walls), len(part.walls), part.edge, part.walls)
    )
    return Plates(pieces, ordered)


@lru_cache(maxsize=2**14)
def _run(tables: Tables, key: _Key) -> _Run:
    chain = int(np.searchsorted(tables.chains[:, 0], key[0], "right")) - 1
    first, count, is_outstand = tables.chains[chain].tolist()
    steps = tables.steps[first + (key[0] - first + np.arange(key[1])) % count].tolist()
    darts = tuple(step[0] for step in steps)
    ribs = [walls for step in steps[1:] if (walls := tables.walls_in(*tables.joints[step[1], 2:4]))]
    lip = tables.walls_in(*steps[-1][3:])
    pieces = dict.fromkeys([*(dart // 2 for dart in darts), *(wall for rib in ribs for wall in rib), *lip])
    ribbed = (Stiffening.NONE, Stiffening.ONE_RIB, Stiffening.TWO_RIBS)[min(len(ribs), 2)]
    stiffening = (Stiffening.LIP if lip else Stiffening.NONE) if is_outstand else ribbed
    arms = tables.arms(darts[0]) if is_outstand else []
    return _Run(bool(is_outstand), darts, tuple(pieces), stiffening, arms)


@lru_cache(maxsize=64)
def _results(count: int) -> np.dtype[np.void]:
    """`count` parts as one record, which is what a kernel can return."""
    return lanes(*(f"{name}{number}" for number in range(count) for name in _FIELDS))


def _search(
    tables: Tables, strips: list[Strip], listed: list[_Key], clear: bool
) -> tuple[list[_Key], dict[_Key, dict[str, Value]]]:
    """The runs that win in any row, and the measures of those that are listed."""
    runs, rows, arms = [_run(tables, key) for key in listed], [], list[tuple[int, int]]()
    for key, run in zip(listed, runs, strict=True):
        rows.append((*key, run.stiffening, len(arms), len(arms) + len(run.arms)))
        arms += run.arms
    batch, longest = Batch(), int(tables.chains[:, 1].max())
    found = np.zeros(len(tables.steps) * (longest + 1), np.int64)
    midline = Midline(
        batch.read_each(WALL, [strip[:6] for strip in strips]),
        batch.scratch(DART, 2 * len(strips)),
        batch.scratch(BODY, len(strips) + 1),
        tables.order,
        tables.sibling,
    )
    search = Search(
        tables.chains,
        tables.steps,
        tables.joints,
        tables.ranges,
        table([*rows, (len(tables.steps), 0, 0, 0, 0)], 5),
        table(arms, 2),
        found,
        float(clear),
    )
    work = SearchScratch(
        batch.scratch(JOINT, len(tables.joints)),
        batch.scratch(BODY),
        batch.scratch(RUN),
        batch.scratch(PASSED),
        batch.scratch(RATING),
        batch.scratch(BEST, longest),
        batch.scratch(BEST, 2 * longest),
        batch.scratch(ARM, 4 + max((len(run.arms) for run in runs), default=0)),
    )
    wanted = [f"{name}{number}" for number, run in enumerate(runs) for name in run.measures]
    parts = batch.write(_results(max(len(runs), 1)), wanted).view(FOUND_PART)
    parts["t"] = parts["curved"] = 1.0  # until a part is first measured
    results = batch.run(find_parts, midline, search, work, parts)
    measures = {
        key: {name: results[f"{name}{number}"] for name in run.measures}
        for number, (key, run) in enumerate(zip(listed, runs, strict=True))
    }
    return [divmod(run, longest + 1) for run in np.flatnonzero(found).tolist() if run], measures


def _part(run: _Run, m: dict[str, Value], t: Value) -> Part:
    edge, stiffening, caution = Edge.INTERNAL, run.stiffening, UNEVEN_PLATE
    factor, c = m["factor"], m["c"] if stiffening else 0.0
    if run.is_outstand:
        edge = Edge.UNSYMMETRICAL_OUTSTAND if m["one_sided"].any() else Edge.OUTSTAND
        caution = UNEVEN_OUTSTAND if len(run.darts) > 1 else HALF_HELD
    elif not stiffening and "curved" in m and (m["curved"] < 0.999).any():
        stiffening, factor, c = Stiffening.CURVED, factor / m["curved"], m["radius"]
    doubt = m["least"] if len(run.darts) > 1 else factor if stiffening else None
    is_doubtful = doubt is not None and ((doubt < 1 - 1e-9) & (m["b"] > 0)).any()
    return Part(
        edge,
        run.pieces,
        Point(m["root_y"], m["root_z"]),
        Point(m["tip_y"], m["tip_z"]),
        m["b"],
        m.get("t", t),
        stiffening,
        c,
        m.get("bulge", 0.0),
        caution if is_doubtful else "",
        factor,
        m.get("least", 1.0) if is_doubtful else 1.0,
        m.get("one_sided", 1.0),
        tuple(dart // 2 for dart in run.darts),
    )
