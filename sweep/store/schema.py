"""The Arrow type and the metadata of each stored column."""

import json
from collections.abc import Mapping
from typing import Any

import pyarrow as pa

from sweep.registry import DIMENSIONS, Column
from sweep.study import Study

_DESCRIBED = ("unit", "meaning", "clause")


def table_schema(columns: Mapping[str, Column], study: Study) -> Any:
    # Parquet takes three times as long over a column that may hold a null.
    never_null = {"row", "status", *(name for axis in study.axes for name in axis.names)}
    if study.section_labels:  # a tube in a catalogue has no h
        never_null -= DIMENSIONS.keys()
    fields = [
        pa.field(
            name,
            _arrow_type(column),
            nullable=name not in never_null,
            metadata={key: getattr(column, key) for key in _DESCRIBED if getattr(column, key)},
        )
        for name, column in columns.items()
    ]
    pandas = {"index_columns": [], "column_indexes": [], "columns": [_for_pandas(field) for field in fields]}
    return pa.schema(fields, metadata={"pandas": json.dumps(pandas), "code": study.code})


def _arrow_type(column: Column) -> Any:
    if column.kind == "choice":
        return pa.dictionary(pa.int32(), pa.string())
    if column.kind == "integer":
        return pa.int64() if column.name == "row" else pa.int32()
    return pa.bool_() if column.kind == "flag" else pa.float64()


def _for_pandas(field: Any) -> dict[str, Any]:
    """Without this, pandas would read classes as integers or as floats, as there are nulls or none."""
    described = {"name": field.name, "field_name": field.name, "metadata": None}
    if pa.types.is_dictionary(field.type):
        return described | {"pandas_type": "categorical", "numpy_type": "int32"}
    plain = "float64" if field.type == pa.float64() else str(field.type)
    with_nulls = {"int32": "Int32", "bool": "boolean"}.get(plain, plain)
    return described | {"pandas_type": plain, "numpy_type": with_nulls if field.nullable else plain}
