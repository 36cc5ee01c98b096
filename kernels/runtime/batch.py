"""Lays broadcast arrays out for a kernel, without expanding them."""

import ctypes
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kernels.runtime.lanes import LANES, Feed, Records

Array = NDArray[np.float64]

_FIELD_BYTES = 8 * LANES
_NO_LINKS = np.empty((0, 2), np.int64)

# glibc gives freed memory back to the system until it has seen a large block freed. Without this one, every
# chunk would fault its arrays in afresh, which can take longer than the kernel. See mallopt(3).
np.empty(30 * 2**20, np.uint8)


class Batch:
    """One call of a kernel: declare its records with `read`, `scratch` and `write`, then `run` it."""

    def __init__(self) -> None:
        self._inputs: list[tuple[NDArray[Any], int]] = []
        self._outputs: dict[str, int] = {}
        self._records: list[Records] = []

    def scratch(self, dtype: np.dtype[Any], count: int = 1) -> Records:
        """Zeroed records, aligned for vector loads."""
        return self._allocate(dtype, count)[0]

    def _allocate(self, dtype: np.dtype[Any], count: int) -> tuple[Records, Array, int]:
        """The records, the same memory as one line a field, and its address."""
        size = count * dtype.itemsize
        memory = np.zeros(size + 64, np.uint8)
        address = _address(memory)
        start = -address % 64
        self._records.append(np.ndarray(count, dtype, memory, start))
        fields = np.ndarray((size // _FIELD_BYTES, LANES), float, memory, start)
        return self._records[-1], fields, address + start

    def read(self, dtype: np.dtype[Any], values: Mapping[str, Any]) -> Records:
        """One record that takes every field from `values`."""
        return self.read_each(dtype, [[values[name] for name in dtype.names or ()]])

    def read_each(self, dtype: np.dtype[Any], items: Sequence[Sequence[Any]]) -> Records:
        """A record for each item. An item gives the leading fields in order; the rest are scratch."""
        records, fields, base = self._allocate(dtype, len(items))
        width, constants = dtype.itemsize // _FIELD_BYTES, [0.0] * len(fields)
        for number, item in enumerate(items):
            for field, value in enumerate(item, number * width):
                if type(value) is not np.ndarray:
                    constants[field] = value
                elif value.size == 1:
                    constants[field] = value.item()
                else:
                    self._inputs.append((value, base + field * _FIELD_BYTES))
        fields[...] = np.array(constants, np.float64)[:, np.newaxis]
        return records

    def write(self, dtype: np.dtype[Any], wanted: Iterable[str] | None = None) -> Records:
        """One record of results, of which the `wanted` fields (or all) come back from `run`."""
        (records, _, base), names = self._allocate(dtype, 1), dtype.names or ()
        keep = set(names if wanted is None else wanted)
        self._outputs |= {name: base + n * _FIELD_BYTES for n, name in enumerate(names) if name in keep}
        return records

    def run(self, kernel: Callable[..., None], *arguments: Any) -> dict[str, Array]:
        if not self._inputs:
            return self._run_one_row(kernel, arguments)
        shape = np.broadcast_shapes(*{value.shape for value, _ in self._inputs})
        split = len(shape)
        while split and math.prod(shape[split:]) == 1:
            split -= 1
        links: tuple[list[tuple[int, int]], ...] = ([], [], [])
        laid_out: dict[int, tuple[int, Array, int]] = {}
        for value, field in self._inputs:
            if id(value) not in laid_out:
                kind, array = _lay_out(value, shape, split)
                laid_out[id(value)] = kind, array, _address(array)
            kind, _, address = laid_out[id(value)]
            links[kind].append((address, field))
        results = {name: np.empty(shape) for name in self._outputs}
        stores = [(_address(results[name]), field) for name, field in self._outputs.items()]
        tables = (np.array(pairs, np.int64).reshape(-1, 2) for pairs in (*links, stores))
        kernel(Feed(math.prod(shape), math.prod(shape[split:]), *tables), *arguments)
        return results

    def _run_one_row(self, kernel: Callable[..., None], arguments: Sequence[Any]) -> dict[str, Array]:
        row = np.empty(len(self._outputs))
        stores = np.empty((len(row), 2), np.int64)
        stores[:, 0], stores[:, 1] = _address(row) + 8 * np.arange(len(row)), list(self._outputs.values())
        kernel(Feed(1, 1, _NO_LINKS, _NO_LINKS, _NO_LINKS, stores), *arguments)
        return {name: row[number, ...] for number, name in enumerate(self._outputs)}


def _address(array: NDArray[Any]) -> int:
    if array.size and array.flags.writeable:  # in a third of the time
        return ctypes.addressof(ctypes.c_char.from_buffer(array.data))
    return int(array.ctypes.data)


def _lay_out(value: NDArray[Any], shape: tuple[int, ...], split: int) -> tuple[int, Array]:
    """The value as contiguous floats, and whether they go by line (0), by column (1) or by row (2)."""
    own = (1,) * (len(shape) - value.ndim) + value.shape
    kind, full = 2, shape
    if math.prod(own[split:]) == 1:
        kind, full = 0, shape[:split] + own[split:]
    elif split and math.prod(own[:split]) == 1:
        kind, full = 1, own[:split] + shape[split:]
    if own == full:
        return kind, np.ascontiguousarray(value, np.float64)
    expanded = np.empty(full)
    expanded[...] = value
    return kind, expanded


def run_rows(
    kernel: Callable[..., None],
    inputs: np.dtype[Any],
    outputs: np.dtype[Any],
    values: Mapping[str, Any],
    wanted: Iterable[str] | None = None,
) -> dict[str, Array]:
    """Run a kernel that takes one record of inputs and fills one record of results."""
    batch = Batch()
    return batch.run(kernel, batch.read(inputs, values), batch.write(outputs, wanted))
