"""Samples of a box of parameters. Draw number i is computed directly, so chunks do not affect the rows."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.study.axes import Axis, Interval

_SHUFFLE_ROUNDS = 8
_EARLY_BITS = 18


class SampleAxis(Axis):
    def __init__(self, intervals: Mapping[str, Interval], method: str, count: int, seed: int) -> None:
        self.names, self.size = tuple(intervals), count
        self.intervals, self.method, self.seed = tuple(intervals.values()), method, seed
        self._draw = METHODS[method](len(intervals), count, seed)

    def _between(self, start: int, stop: int) -> dict[str, NDArray[Any]]:
        fractions = self._draw(start, stop)
        return {name: self.intervals[index].at(fractions[index]) for index, name in enumerate(self.names)}

    def identity(self) -> object:
        return [self.names, self.intervals, self.method, self.size, self.seed]


class Random:
    """Called with a stretch of draws, each method gives fractions in [0, 1), one row for each parameter."""

    def __init__(self, parameters: int, count: int, seed: int) -> None:
        self.parameters, self.count, self.seed = parameters, count, seed

    def __call__(self, start: int, stop: int) -> NDArray[np.float64]:
        bits = np.random.PCG64(self.seed)
        bits.advance(int(start) * self.parameters)
        return np.ascontiguousarray(np.random.Generator(bits).random((stop - start, self.parameters)).T)


class Sobol(Random):
    """SciPy's scrambled sequence. Its own way to skip ahead passes through every earlier point."""

    def __call__(self, start: int, stop: int) -> NDArray[np.float64]:
        bits = 30 if self.count <= 2**30 else 32
        # The first draws are cheap to tabulate; a later one has all of the sample tabulated, once.
        reach = int(self.count - 1).bit_length() if stop > 2**_EARLY_BITS else _EARLY_BITS
        first, by_byte = _sobol_tables(self.parameters, bits, self.seed, reach)
        positions = np.arange(start, stop, dtype=np.int64)
        gray = positions ^ (positions >> 1)
        points = first[:, None]
        for byte in range(4):
            points = points ^ by_byte[:, byte].take((gray >> 8 * byte) & 255, axis=1)
        return np.asarray(points * 0.5**bits)


@lru_cache(maxsize=8)
def _sobol_tables(parameters: int, bits: int, seed: int, reach: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """The first point as whole numbers, and what each byte of a Gray code adds to it, for 2^reach draws.

    Point i is the first, XOR the directions at the set bits of i's Gray code. So points 2^k - 1 and 2^k
    differ by direction k alone.
    """
    from scipy.stats import qmc

    engine = qmc.Sobol(parameters, bits=bits, rng=seed)

    def next_point() -> NDArray[np.uint32]:
        return np.asarray(engine.random(1)[0] * 2.0**bits).astype(np.uint32)

    first = last = next_point()
    directions = np.zeros((parameters, 32), np.uint32)
    for bit in range(reach):
        if bit > 1:  # from point 2^(bit - 1) on to point 2^bit - 1
            engine.fast_forward(2 ** (bit - 1) - 2)
            last = next_point()
        before, last = last, next_point()
        directions[:, bit] = before ^ last
    is_set = (np.arange(256, dtype=np.uint32)[:, None] >> np.arange(8, dtype=np.uint32)) & 1
    return first, np.bitwise_xor.reduce(directions.reshape(parameters, 4, 1, 8) * is_set, axis=-1)


class LatinHypercube(Random):
    """One draw in each of `count` equal strata of every parameter.

    SciPy shuffles the strata in memory. Here the shuffle is a keyed permutation, which needs none.
    """

    def __call__(self, start: int, stop: int) -> NDArray[np.float64]:
        positions = np.arange(start, stop, dtype=np.uint64)
        seeds = np.random.SeedSequence(self.seed, spawn_key=(1,))
        keys = seeds.generate_state(self.parameters * _SHUFFLE_ROUNDS, np.uint64).reshape(self.parameters, -1)
        strata = np.array([self._shuffled(positions, own.astype(np.uint64)) for own in keys])
        return np.asarray((strata + super().__call__(start, stop)) / self.count)

    def _shuffled(self, positions: NDArray[np.uint64], keys: NDArray[np.uint64]) -> NDArray[np.uint64]:
        """A Feistel network permutes a power of two; applied again to what falls outside, any count."""
        bits = max((self.count - 1).bit_length(), 4)
        shuffled = _feistel(positions, bits, keys)
        outside = np.flatnonzero(shuffled >= self.count)
        while outside.size:
            shuffled[outside] = _feistel(shuffled[outside], bits, keys)
            outside = outside[shuffled[outside] >= self.count]
        return shuffled


def _feistel(values: NDArray[np.uint64], bits: int, keys: NDArray[np.uint64]) -> NDArray[np.uint64]:
    low_bits, high_bits = bits // 2, bits - bits // 2
    high, low = values >> low_bits, values & (2**low_bits - 1)
    for key in keys:
        mixed = (low + key) * 0xBF58476D1CE4E5B9  # the multipliers of SplitMix64
        mixed = (mixed ^ (mixed >> 31)) * 0x94D049BB133111EB
        high, low = low, high ^ (mixed >> (64 - high_bits))
        low_bits, high_bits = high_bits, low_bits
    return np.asarray((high << low_bits) | low)


METHODS = {"sobol": Sobol, "lhs": LatinHypercube, "random": Random}
