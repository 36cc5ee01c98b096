"""The chains of walls along which a plate can run, as the tables that the search for parts reads.

Only the joining of the walls decides them, and which walls carry each other on at a junction. They are
worked out once for all rows that agree in that. A dart is a wall in one direction; `dart ^ 1` is its reverse.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations

import numpy as np

from sweep.engine.branching import Value, decide
from sweep.sections.geometry import Point, Wall
from sweep.sections.graph import Ends, table

Pair = tuple[int, int]  # two darts that leave one node, the lower first
Range = tuple[int, int]

_IN_LINE = -0.5 - 1e-6  # cosine between two walls, of which one carries the other on within 60°
_ARMS = 12  # walls behind the root of an outstand that are enough to judge its symmetry


@lru_cache(maxsize=256)
def _darts_leaving(ends: Ends) -> list[list[int]]:
    leaving: list[list[int]] = [[] for _ in range(1 + max(map(max, ends)))]
    for dart, node in enumerate(node for wall in ends for node in wall):
        leaving[node].append(dart)
    return leaving


def tables_of(nodes: Sequence[Point], walls: Sequence[Wall]) -> "Tables":
    """Raises `Split` where the rows differ in which walls are in line."""
    ends, pairs, gentle = tuple(wall[:2] for wall in walls), list[Pair](), list[Pair]()
    directions: dict[int, Point] = {}
    for darts in _darts_leaving(ends):
        if len(darts) > 2:
            for wall in {dart // 2 for dart in darts} - directions.keys():
                directions[wall] = nodes[ends[wall][1]].minus(nodes[ends[wall][0]]).unit()
            cosines = {}
            for a, b in combinations(darts, 2):
                dot = directions[a // 2].dot(directions[b // 2])
                if decide((cosine := -dot if (a ^ b) & 1 else dot) < _IN_LINE):
                    cosines[a, b] = cosine
            pairs += _straightest(cosines)
            gentle += cosines
    return _tables(ends, frozenset(pairs), frozenset(gentle))


def _straightest(cosines: dict[Pair, Value]) -> Iterator[Pair]:
    """The darts that are each other's clear first choice. A tie pairs none, whatever the numbering."""
    for pair, cosine in cosines.items():
        rivals = (other for other in cosines if other != pair and set(other) & set(pair))
        if all(decide(cosine < cosines[rival] - 1e-7) for rival in rivals):
            yield pair


@lru_cache(maxsize=256)
def _tables(ends: Ends, in_line: frozenset[Pair], gentle: frozenset[Pair]) -> "Tables":
    return Tables(ends, in_line, gentle)


class Tables:
    """order    the walls, depth first, so that all beyond a wall that is in no cell is one or two ranges
    sibling  for each dart, the next round its tail
    ranges   (first, past the last) in `order`
    joints   (dart back, dart onward, first and last of the ranges of the ribs there, 1 if it may turn)
    steps    (dart, the joint before it or -1, 1 if a part may start here + 2 if it may end, and the first
             and last of the ranges beyond it)
    chains   (first step, number of steps, whether its parts are outstands)
    """

    def __init__(self, ends: Ends, in_line: frozenset[Pair], gentle: frozenset[Pair]) -> None:
        self._tails, self._leaving = [node for wall in ends for node in wall], _darts_leaving(ends)
        self._order: list[int] = []
        self._beyond: dict[int, list[Range]] = {}  # of each dart that is in no cell
        self._walk()
        self._place = {wall: place for place, wall in enumerate(self._order)}
        self._ranges: list[Range] = []
        self._joints: dict[Pair, tuple[int, int, int]] = {}  # its number, and its ranges
        self._steps: list[tuple[int, ...]] = []
        self._chains: list[tuple[int, int, bool]] = []
        plain, around = self._turning_pairs()
        for chain in self._all_chains(plain, around, in_line, gentle):
            self._add(chain, is_outstand=False)
            if any(dart in self._beyond for dart in chain):
                self._add(chain, is_outstand=True)
                self._add([dart ^ 1 for dart in reversed(chain)], is_outstand=True)
        following = {
            a: b for darts in self._leaving for a, b in zip(darts, darts[1:] + darts[:1], strict=True)
        }
        self.sibling = np.array([following[dart] for dart in range(2 * len(ends))], np.int64)
        self.order, self.ranges = np.array(self._order, np.int64), table(self._ranges, 2)
        turning = plain | around
        self.joints = table(((*pair, *joint[1:], pair in turning) for pair, joint in self._joints.items()), 5)
        self.steps, self.chains = table(self._steps, 5), table(self._chains, 3)

    def _others(self, dart: int) -> list[int]:
        """The darts that lead on from its head."""
        return [other for other in self._leaving[self._tails[dart ^ 1]] if other != dart ^ 1]

    def _walk(self) -> None:
        """Depth first. A wall is in no cell if nothing beyond it leads back past it."""
        order, root = self._order, self._tails[0]
        depth, lowest, seen = {root: 0}, {root: 0}, set[int]()
        stack = [(-1, 0, root, iter(self._leaving[root]))]
        while stack:
            came_by, place, node, darts = stack[-1]
            dart = next((dart for dart in darts if dart // 2 not in seen), None)
            if dart is not None:
                seen.add(dart // 2)
                order.append(dart // 2)
                if (head := self._tails[dart ^ 1]) in depth:
                    lowest[node] = min(lowest[node], depth[head])
                else:
                    depth[head] = lowest[head] = len(stack)
                    stack.append((dart, len(order) - 1, head, iter(self._leaving[head])))
                continue
            stack.pop()
            if stack:
                lowest[stack[-1][2]] = min(lowest[stack[-1][2]], lowest[node])
                if lowest[node] == depth[node]:
                    self._beyond[came_by] = [(place + 1, len(order))]
                    self._beyond[came_by ^ 1] = [(0, place), (len(order), len(self._tails) // 2)]

    def _is_twig(self, dart: int) -> bool:
        while dart in self._beyond and len(others := self._others(dart)) == 1:
            dart = others[0]
        return not self._others(dart)

    def _turning_pairs(self) -> tuple[set[Pair], set[Pair]]:
        """Two walls that meet no other; and at a junction, the two of its cell or trunk."""
        plain = {(darts[0], darts[1]) for darts in self._leaving if len(darts) == 2}
        around = set()
        for darts in (darts for darts in self._leaving if len(darts) > 2):
            main = [dart for dart in darts if dart not in self._beyond]
            if len(main := main or [dart for dart in darts if not self._is_twig(dart)]) == 2:
                around.add((main[0], main[1]))
        return plain, around

    def _all_chains(
        self, plain: set[Pair], around: set[Pair], in_line: frozenset[Pair], gentle: frozenset[Pair]
    ) -> list[list[int]]:
        """At a junction a plate runs straight on; or it turns with its cell or trunk, as into a slot."""
        turning = [chain for chain in self._follow(plain | around) if _pairs(chain, around) - in_line]
        walls = {dart // 2 for chain in turning for dart in chain}
        straight = [
            chain
            for chain in self._follow(plain | in_line)
            if _pairs(chain, in_line) - around or chain[0] // 2 not in walls
        ]
        # At a fork it runs into both prongs, so that it does not matter which is the straighter.
        for pair in sorted(filter(self._is_fork, gentle - in_line)):
            others = {other for other in plain | in_line if not set(other) & set(pair)}
            straight += [chain for chain in self._follow(others | {pair}) if _pairs(chain, {pair})]
        return turning + straight

    def _is_fork(self, pair: Pair) -> bool:
        """Whether all walls but one at this junction lead to a free end, with no branch on the way."""
        return sum(not self._is_twig(dart) for dart in self._leaving[self._tails[pair[0]]]) <= 1

    def _follow(self, pairs: set[Pair]) -> Iterator[list[int]]:
        """Open chains from a loose end, then rings. A ring repeats its first dart at its end."""
        partner, seen = {a: b for pair in pairs for a, b in (pair, pair[::-1])}, set[int]()
        for dart in sorted(range(len(self._tails)), key=partner.__contains__):
            chain = []
            while dart >= 0 and dart // 2 not in seen:
                chain.append(dart)
                seen.add(dart // 2)
                dart = partner.get(dart ^ 1, -1)
            if chain:
                yield chain + [dart] * (dart >= 0)

    def _add(self, chain: list[int], is_outstand: bool) -> None:
        is_ring = len(chain) > 1 and chain[0] == chain[-1]
        darts = chain[:-1] if is_ring else chain
        self._chains.append((len(self._steps), len(darts), is_outstand))
        for number, dart in enumerate(darts):
            joint = self._joint(darts[number - 1] ^ 1, dart) if number or is_ring else -1
            is_rooted = bool(self._others(dart ^ 1))
            if is_outstand:
                # A flat bar has no root, and nor has what is nearly one. That cannot be so beside a cell.
                may_start = is_rooted or len(self._beyond) == len(self._tails)
                self._steps.append(
                    (
                        dart,
                        joint,
                        (2 + may_start) * (dart in self._beyond),
                        *self._store(self._beyond.get(dart, [])),
                    )
                )
            else:
                self._steps.append((dart, joint, is_rooted + 2 * bool(self._others(dart)), 0, 0))

    def _joint(self, back: int, onward: int) -> int:
        """A wall of a cell is a rib as far as the next junction of cells."""
        pair = min(back, onward), max(back, onward)
        if pair not in self._joints:
            ranges: list[Range] = []
            for dart in set(self._others(back ^ 1)) - {onward}:
                ranges += self._beyond.get(dart, [])
                while (own := (self._place[dart // 2], self._place[dart // 2] + 1)) not in ranges:
                    ranges.append(own)
                    cells = [other for other in self._others(dart) if other not in self._beyond]
                    if dart in self._beyond or len(cells) > 1 or self._tails[dart ^ 1] == self._tails[back]:
                        break
                    dart = cells[0]
            self._joints[pair] = len(self._joints), *self._store(ranges)
        return self._joints[pair][0]

    def _store(self, ranges: list[Range]) -> Range:
        first = len(self._ranges)
        for low, high in sorted(ranges):
            if len(self._ranges) > first and self._ranges[-1][1] == low:
                low = self._ranges.pop()[0]
            self._ranges += [(low, high)] * (high > low)
        return first, len(self._ranges)

    def walls_in(self, first: int, last: int) -> list[int]:
        """Those of these ranges."""
        return [wall for low, high in self._ranges[first:last] for wall in self._order[low:high]]

    def arms(self, root: int) -> list[tuple[int, int]]:
        """The nearest darts that lead away behind this one, each with the number of the one before it."""
        arms: list[tuple[int, int]] = []
        level = [(dart, -1) for dart in self._others(root ^ 1)]
        while level and len(arms) < _ARMS:
            first = len(arms)
            arms += level
            level = [(dart, n) for n in range(first, len(arms)) for dart in self._others(arms[n][0])]
        return arms


def _pairs(chain: list[int], among: set[Pair] | frozenset[Pair]) -> set[Pair]:
    joints = zip((dart ^ 1 for dart in chain), chain[1:], strict=False)
    return {(min(pair), max(pair)) for pair in joints} & among
