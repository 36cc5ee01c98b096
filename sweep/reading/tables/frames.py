"""Tables whose columns have types: Parquet files, Arrow tables, DataFrames and dicts of columns."""

import numbers
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from sweep.errors import InputError
from sweep.reading.limits import MAX_TABLE_BYTES, check_limit
from sweep.reading.names import shown
from sweep.reading.tables.cells import Cells, check_size, without_unnamed_columns
from sweep.reading.tables.headers import STORED_NUMBER, split_header

UNIT_KEY = b"unit"  # in the metadata of a field


def read_parquet(data: bytes, known: Collection[str], source: str) -> Cells:
    import pyarrow.parquet as pq

    try:
        about = pq.read_metadata(pa.BufferReader(data))
        check_size(about.num_rows, about.num_columns, source)
        unpacked = sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups))
        check_limit(unpacked, MAX_TABLE_BYTES, "bytes when unpacked", source)
        # As dictionaries, so that a long text repeated in every row is measured before it is laid out.
        file = pq.ParquetFile(pa.BufferReader(data), read_dictionary=range(about.num_columns))
        if any(pa.types.is_nested(field.type) for field in file.schema_arrow):
            raise InputError(f"{source}: a column holds lists or tables, not single values")
        table = file.read()
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"{source}: not a readable Parquet file ({shown(str(error))})") from None
    index = [name for name in table.column_names if name.startswith("__index_level_")]
    return read_frame(table.drop_columns(index), known, source)


def read_frame(frame: Any, known: Collection[str], source: str) -> Cells:
    if isinstance(frame, pa.Table):
        named = list(zip(frame.column_names, frame.columns, strict=True))
        units = [(field.metadata or {}).get(UNIT_KEY, b"").decode(errors="replace") for field in frame.schema]
    else:
        if not isinstance(frame, Mapping) and any(frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)  # set_index("die") made it no less a column
        named = list(frame.items())
        units = [""] * len(named)
    for name, values in named:
        if (
            isinstance(values, str | Mapping | set)
            or not hasattr(values, "__len__")
            or getattr(values, "ndim", 1) != 1
        ):
            raise InputError(f"{source}, column {name}: expected a list of values, not {shown(values)}")
    lengths = {len(values) for _, values in named}
    if len(lengths) > 1:
        raise InputError(f"{source}: the columns differ in length, from {min(lengths)} to {max(lengths)}")
    rows = max(lengths, default=0)
    check_size(rows, len(named), source)
    try:
        split = [split_header(str(name).encode().decode(), known) for name, _ in named]
        columns = [_as_array(values, f"{source}, column {name}") for name, values in named]
    except UnicodeEncodeError as error:
        text = ascii(error.object[:60])
        raise InputError(f"{source}: {text} is not valid text: it holds half of a surrogate pair") from None
    headers = [header._replace(unit=header.unit or unit) for header, unit in zip(split, units, strict=True)]
    return without_unnamed_columns(Cells(source, headers, columns, np.arange(1, rows + 1), "row"))


def _as_array(values: Any, place: str) -> Any:
    try:
        if isinstance(values, list | tuple) and not set(map(type, values)) <= {float}:
            raise TypeError  # Arrow would read True among numbers as 1
        array = (
            values if isinstance(values, pa.Array | pa.ChunkedArray) else pa.array(values, from_pandas=True)
        )
    except (pa.ArrowException, TypeError, OverflowError):
        array = pa.array([_text(value) for value in values], pa.string())
    array = array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
    try:
        if pa.types.is_dictionary(array.type):
            sizes = pc.binary_length(array.dictionary.cast(pa.string())).take(array.indices)
            check_limit(pc.sum(sizes).as_py() or 0, MAX_TABLE_BYTES, "bytes when unpacked", place)
            array = array.dictionary_decode()
        if pa.types.is_float32(array.type):
            array = array.cast(pa.string()).cast(pa.float64())  # 6.3 stays 6.3, not 6.300000190734863
        if pa.types.is_floating(array.type):
            return array.cast(pa.float64())
        text = pc.utf8_trim_whitespace(array.cast(pa.string()))
    except pa.ArrowException:
        raise InputError(f"{place}: values of type {array.type} cannot be read") from None
    if pa.types.is_decimal(array.type):
        text = pc.binary_join_element_wise(STORED_NUMBER, text, "")
    return text.fill_null("")


def _text(value: object) -> str | None:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return None if value is None or type(value).__name__ == "NAType" else str(value)
    return None if value != value else f"{STORED_NUMBER}{value}"
