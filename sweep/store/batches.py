"""From the engine's chunks to Arrow's batches, and back.

Arrays are built from buffers, which copies nothing; `pyarrow.array` would also import pandas.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from sweep.engine.chunk import Chunk, Values
from sweep.registry import Column

GROUP_ROWS = 2**17  # a row group ends with the chunk that brings it to this size

# Each row group holds its own dictionary, so of more labels than this it holds only those that it uses.
_MOST_CHOICES = 256


def row_groups(chunks: Iterable[Chunk], columns: Mapping[str, Column], schema: Any) -> Iterator[Any]:
    """The kept rows as record batches. A batch is valid only until the next is asked for."""
    gathered, rows = _Gathered(schema), 0
    for chunk in chunks:
        rows += gathered.put(chunk, rows)
        if rows >= GROUP_ROWS:
            yield gathered.batch(columns, rows)
            rows = 0
    if rows:
        yield gathered.batch(columns, rows)


class _Gathered:
    """One flat array a column, used again for each row group so that it stays in the cache."""

    def __init__(self, schema: Any) -> None:
        self._schema = schema
        self._arrays: Values = {field.name: np.empty(0, _held_as(field)) for field in schema}

    def put(self, chunk: Chunk, start: int) -> int:
        """Copies the kept rows in from position `start`, and gives their number."""
        keep = None if chunk.keep is None or chunk.keep.all() else np.broadcast_to(chunk.keep, chunk.shape)
        count = chunk.size if keep is None else int(np.count_nonzero(keep))
        if count == 0:
            return 0
        for name, array in self._arrays.items():
            if len(array) < start + count:
                self._arrays[name] = np.empty(GROUP_ROWS + chunk.size, array.dtype)
                self._arrays[name][:start] = array[:start]
            target = self._arrays[name][start : start + count]
            values = _row_numbers(chunk) if name == "row" else _as_type(chunk.values[name], target.dtype)
            if keep is None:
                target.reshape(chunk.shape)[...] = values
            else:
                target[:] = np.broadcast_to(values, chunk.shape)[keep]
        return count

    def batch(self, columns: Mapping[str, Column], rows: int) -> Any:
        arrays = [
            _to_arrow(self._arrays[field.name][:rows], field, columns[field.name].choices)
            for field in self._schema
        ]
        return pa.RecordBatch.from_arrays(arrays, schema=self._schema)


def _row_numbers(chunk: Chunk) -> NDArray[Any]:
    return reduce(np.add, sorted(chunk.row_terms, key=np.size), np.zeros((), np.int64))


def _held_as(field: Any) -> type[np.generic]:
    """Choices, classes and flags are held as whole numbers, with -1 for null."""
    return {pa.float64(): np.float64, pa.int64(): np.int64}.get(field.type, np.int32)


def _as_type(values: NDArray[Any], held: np.dtype[Any]) -> NDArray[Any]:
    if values.dtype.kind == "f" and held.kind != "f":
        return np.asarray(np.fmax(values, -1)).astype(held)  # fmax passes over NaN
    return values


def _bits(flags: NDArray[np.bool_]) -> Any:
    return pa.py_buffer(np.packbits(flags, bitorder="little"))


def _validity(values: NDArray[Any]) -> Any:
    """None if there is no null."""
    if values.dtype.kind == "f":
        return _bits(~np.isnan(values)) if np.isnan(values.min()) else None  # the least is NaN if any is
    return _bits(values >= 0) if values.min() < 0 else None


def _to_arrow(values: NDArray[Any], field: Any, choices: Sequence[str]) -> Any:
    validity = _validity(values) if field.nullable else None
    if not pa.types.is_dictionary(field.type):
        data = _bits(values > 0) if field.type == pa.bool_() else pa.py_buffer(values)
        return pa.Array.from_buffers(field.type, len(values), [validity, data])
    if validity is not None:
        values = np.maximum(values, 0)
    if len(choices) > _MOST_CHOICES:
        used, inverse = np.unique(values, return_inverse=True)
        values, choices = inverse.astype(np.int32), [choices[index] for index in used.tolist()]
    indices = pa.Array.from_buffers(pa.int32(), len(values), [validity, pa.py_buffer(values)])
    return pa.DictionaryArray.from_arrays(indices, text_array(choices), safe=False)


def text_array(texts: Sequence[str]) -> Any:
    encoded = [text.encode(errors="replace") for text in texts]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))]
    return pa.Array.from_buffers(pa.string(), len(encoded), buffers)


class Decoder:
    """Reads batches as the engine holds values: choices as indices, and NaN or -1 for null."""

    def __init__(self, columns: Mapping[str, Column]) -> None:
        self._indices = {
            name: {choice: index for index, choice in enumerate(column.choices)}
            for name, column in columns.items()
            if column.kind == "choice"
        }

    def values(self, batch: Any, names: Iterable[str]) -> Values:
        return {name: self._decode(name, batch.column(name)) for name in names}

    def chunk(self, batch: Any) -> Chunk:
        values = self.values(batch, batch.schema.names)
        row = values.pop("row")
        return Chunk((batch.num_rows,), values, (row,))

    def _decode(self, name: str, array: Any) -> NDArray[Any]:
        if name not in self._indices:
            return to_numpy(array)
        known = np.array([*map(self._indices[name].__getitem__, array.dictionary.to_pylist()), -1], np.int32)
        return np.take(known, _as_type(to_numpy(array.indices), known.dtype))


def to_numpy(array: Any) -> NDArray[Any]:
    """A writable copy of numbers or flags; floats with NaN if any is null."""
    stop = array.offset + len(array)

    def unpack(bits: Any) -> NDArray[np.bool_]:
        return np.unpackbits(np.frombuffer(bits, np.uint8), count=stop, bitorder="little").view(np.bool_)

    validity, data = array.buffers()
    if array.type == pa.bool_():
        values: NDArray[Any] = unpack(data or b"")
    else:
        values = np.frombuffer(data or b"", _held_as(array), count=stop)
    return np.array(
        (np.where(unpack(validity), values, np.nan) if array.null_count else values)[array.offset :]
    )
