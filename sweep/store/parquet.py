"""One Parquet file of a run: how it is encoded, and the stamp in its footer that says whose it is."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from sweep.errors import RunError
from sweep.store.folder import Folder

STAMP_KEY = b"alusweep"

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
        writer.add_key_value_metadata({STAMP_KEY: json.dumps(stamp())})
    return rows


def read_stamp(folder: Folder, name: str) -> dict[str, Any] | None:
    """The stamp with the file's `rows`; empty for someone else's Parquet; None for what is not Parquet."""
    with folder.open(name) as file:
        try:
            footer = pq.read_metadata(file)
            text = (footer.metadata or {}).get(STAMP_KEY)
            return {**json.loads(text), "rows": footer.num_rows} if text else {}
        except (OSError, ValueError, TypeError):
            return None


@contextmanager
def reading(folder: Folder, name: str) -> Iterator[None]:
    """Names the file if it turns out to be damaged."""
    try:
        yield
    except (OSError, pa.ArrowInvalid) as error:
        cause = str(error).strip().partition("\n")[0]
        raise RunError(
            f"{folder.shown(name)} cannot be read ({cause}); "
            "if it is damaged, delete it and run the study again"
        ) from None


def read_batches(folder: Folder, name: str, columns: Sequence[str] | None = None) -> Iterator[Any]:
    with reading(folder, name), folder.open(name) as file:
        parquet = pq.ParquetFile(file, page_checksum_verification=True)
        for group in range(parquet.num_row_groups):
            yield from parquet.read_row_group(group, columns).to_batches()
