"""One Parquet file of a run: how it is encoded, and the stamp in its footer that says whose it is."""

import json
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import chain
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from sweep.errors import RunError
from sweep.store.folder import Folder, UnreachableError
from sweep.store.manifest import StoredPart

STAMP_KEY = b"alusweep"

_USUAL_FOOTER_BYTES = 2**16

_TRIED_BYTES = 2**16
_TRIED_PLACES = 3
_WORTH_PACKING = 0.85


def writer_settings(batch: Any) -> dict[str, Any]:
    """The arguments of `pyarrow.parquet.ParquetWriter` for rows such as those of this record batch.

    Numbers that repeat, as a section's do along its lengths, are packed by LZ4: as small as with a
    dictionary, in under half the time. Those that do not would only be slower for it, and stay plain.
    """
    choices = [field.name for field in batch.schema if pa.types.is_dictionary(field.type)]
    inputs = [field.name for field in batch.schema if not field.nullable and field.name not in choices]
    packing = zip(batch.schema.names, map(_packs_well, batch.columns), strict=True)
    return {
        "use_dictionary": choices,
        "column_encoding": {"row": "DELTA_BINARY_PACKED"},
        "compression": {name: "lz4" if packs_well else "none" for name, packs_well in packing},
        "write_statistics": inputs,  # by which a reader skips row groups
        "write_page_checksum": True,
    }


def _packs_well(array: Any) -> bool:
    if array.type != pa.float64() or len(array) == 0 or array.null_count > len(array) // 2:
        return True
    data = array.buffers()[1].slice(8 * array.offset, 8 * len(array))
    stride = max(data.size // _TRIED_PLACES, _TRIED_BYTES)
    samples = [data[start : start + _TRIED_BYTES] for start in range(0, data.size, stride)]
    packed = sum(pa.compress(sample, "lz4_raw").size for sample in samples)
    return bool(packed < _WORTH_PACKING * sum(sample.size for sample in samples))


def write_batches(
    stream: Any,
    schema: Any,
    batches: Iterable[Any],
    stamp: Callable[[], Mapping[str, Any]],
    tuned: bool = True,
) -> int:
    """Writes a row group for each batch, and gives the number of rows. `stamp` is called after the last."""
    batches = iter(batches)
    first, rows = next(batches, None), 0
    settings = writer_settings(first) if tuned and first is not None else {"write_page_checksum": True}
    with pq.ParquetWriter(stream, schema, **settings) as writer:
        for batch in () if first is None else chain([first], batches):
            writer.write_batch(batch)
            rows += batch.num_rows
        writer.add_key_value_metadata({STAMP_KEY: json.dumps(_sealed(stamp()))})
    return rows


def _sealed(stamp: Mapping[str, Any]) -> dict[str, Any]:
    """The stamp with a checksum of its other entries."""
    entries = {key: value for key, value in stamp.items() if key != "crc"}
    return entries | {"crc": zlib.crc32(json.dumps(entries).encode())}


class Footer(NamedTuple):
    stamp: dict[str, Any] | None  # with the file's `rows`; empty in someone else's file, None if damaged
    crc: int


def _footer_bytes(folder: Folder, name: str, size: int) -> bytes:
    """The end of a Parquet file: its metadata, the length of that in four bytes, and "PAR1"."""
    end = folder.read_range(name, max(size - _USUAL_FOOTER_BYTES, 0), size) if size else b""
    length = int.from_bytes(end[-8:-4], "little") + 8
    if len(end) < length <= size and end.endswith(b"PAR1"):
        return folder.read_range(name, size - length, size)
    return end[-length:]


def footer_crc(folder: Folder, name: str, size: int) -> int:
    return zlib.crc32(_footer_bytes(folder, name, size))


def read_footer(folder: Folder, name: str, size: int) -> Footer:
    content, stamp = _footer_bytes(folder, name, size), None
    with suppress(pa.ArrowException, OSError, ValueError, TypeError, AttributeError):
        metadata = pq.read_metadata(pa.BufferReader(b"PAR1" + content))
        if not (text := (metadata.metadata or {}).get(STAMP_KEY)):
            stamp = {}
        elif (written := json.loads(text)) == _sealed(written) or not written.keys() & {"crc", "digest"}:
            stamp = written | {"rows": metadata.num_rows}  # version 0.1.0 wrote neither entry
    return Footer(stamp, zlib.crc32(content))


@contextmanager
def reading(folder: Folder, name: str) -> Iterator[None]:
    """Names the file if it turns out to be damaged, which can raise an error of almost any kind."""
    try:
        yield
    except (UnreachableError, MemoryError):
        raise
    except Exception as error:
        cause = str(error).strip().partition("\n")[0]
        raise RunError(
            f"{folder.shown(name)} cannot be read ({cause}); if it is damaged, run the study again to mend it"
        ) from None


def check_footer(folder: Folder, part: StoredPart) -> None:
    """Refuses a file whose footer has changed: it says where the values are, and what they are called."""
    with reading(folder, part.file):
        if part.footer_crc not in (None, footer_crc(folder, part.file, part.size)):
            raise ValueError("the checksum of its footer is wrong")


def read_batches(folder: Folder, name: str, columns: Sequence[str] | None = None) -> Iterator[Any]:
    """The rows of a file, checked against the checksums of its pages."""
    with reading(folder, name), folder.open(name) as file:
        parquet = pq.ParquetFile(file, page_checksum_verification=True)
        for group in range(parquet.num_row_groups):
            table = parquet.read_row_group(group, columns)
            # No checksum covers the header of a page, which counts its rows or its dictionary's entries.
            if table.num_rows != parquet.metadata.row_group(group).num_rows:
                raise ValueError("rows are missing")
            for array in table.columns:
                array.validate(full=pa.types.is_dictionary(array.type))
            yield from table.to_batches()


def is_sound(folder: Folder, part: StoredPart, columns: Sequence[str]) -> bool:
    """Whether all the rows of a file can be read, and have these columns."""
    rows = 0
    try:
        for batch in read_batches(folder, part.file):
            rows += batch.num_rows if batch.schema.names == list(columns) else 0
    except UnreachableError:
        raise
    except RunError:
        return False
    return rows == part.rows
