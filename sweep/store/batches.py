"""From the engine's chunks to Arrow's batches, and back.

Arrays are built from buffers, which copies nothing; `pyarrow.array` would also import pandas.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from sweep.engine.chunk import Chunk, Values
from sweep.registry import Column

GROUP_ROWS = 2**16  # a row group ends with the chunk that brings it to this size

# Each row group holds its own dictionary, so of more labels than this it holds only those that it uses.
_MOST_CHOICES = 256


def row_groups(chunks: Iterable[Chunk], columns: Mapping[str, Column], schema: Any) -> Iterator[Any]:
    """The kept rows as record batches. A result that fills a large chunk is handed on without a copy."""
    held = {field.name: np.dtype(_held_as(field)) for field in schema}

    def batch(pieces: list[Values]) -> Any:
        arrays = []
        for field in schema:
            column = [piece[field.name] for piece in pieces]
            joined = column[0] if len(pieces) == 1 else np.concatenate(column)
            arrays.append(_to_arrow(joined, field, columns[field.name].choices))
        return pa.RecordBatch.from_arrays(arrays, schema=schema)

    waiting: list[Values] = []
    rows = 0
    for chunk in chunks:
        waiting.append(_flat(chunk, held))
        rows += len(waiting[-1]["row"])
        if rows >= GROUP_ROWS:
            yield batch(waiting)
            waiting, rows = [], 0
    if rows:
        yield batch(waiting)


def _flat(chunk: Chunk, held: Mapping[str, np.dtype[Any]]) -> Values:
    """Types are changed first, while a column that repeats is still small."""
    if chunk.keep is not None and chunk.keep.all():
        chunk = chunk._replace(keep=None)
    values = chunk.values | {"row": chunk.row}
    return {name: np.ascontiguousarray(chunk.spread(_as_type(values[name], held[name]))) for name in held}


def _held_as(field: Any) -> type[np.generic]:
    """Choices, classes and flags are held as whole numbers, with -1 for null."""
    return {pa.float64(): np.float64, pa.int64(): np.int64}.get(field.type, np.int32)


def _as_type(values: NDArray[Any], held: np.dtype[Any]) -> NDArray[Any]:
    if values.dtype.kind == "f" and held.kind != "f":
        values = np.fmax(values, -1)  # fmax passes over NaN
    return np.asarray(values).astype(held, copy=False)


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
