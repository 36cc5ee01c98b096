"""The user's own points of a [[chart]], taken into the study so that a stored run needs no other file."""

import base64
import math
import os
from collections.abc import Mapping, Sized
from pathlib import Path
from typing import Any

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import match, resolve_keys, shown
from sweep.reading.text import read_bytes

MAX_POINTS, _MAX_SETS, _MAX_BYTES = 100_000, 8, 4_000_000

_TEXTS = ("x", "y", "label", "title", "sheet", "decimal", "encoding", "content")


def with_points(chart: Mapping[str, Any], folder: Path, place: str) -> dict[str, Any]:
    key = match("points", list(map(str, chart)))
    if key is None or chart[key] is None:
        return dict(chart)
    return {**chart, key: point_sets(chart[key], folder, f"{place}: points")}


def point_sets(given: Any, folder: Path, place: str) -> list[dict[str, Any]]:
    """Each set as data that JSON can hold: a `table` of lists, or a `file` with its `content` in base 64."""
    sets = given if isinstance(given, list | tuple) else [given]
    check_limit(len(sets), _MAX_SETS, "sets of points", place)
    return [_point_set(each, folder, place) for each in sets]


def _point_set(given: Any, folder: Path, place: str) -> dict[str, Any]:
    from sweep.study.tables import path_in  # tables need pyarrow, which is slow to import

    if isinstance(given, str | os.PathLike):
        given = {"file": given}
    elif hasattr(given, "columns") or (isinstance(given, Mapping) and _holds_columns(given)):
        given = {"table": given}
    if not isinstance(given, Mapping):
        raise InputError(f"{place}: expected the name of a file, or a table, not {shown(given)}")
    keys = resolve_keys(given, ("file", "table", *_TEXTS), "key", place)
    keys = {key: os.fspath(each) if isinstance(each, os.PathLike) else each for key, each in keys.items()}
    for key in keys.keys() - {"table"}:
        if not isinstance(keys[key], str):
            raise InputError(f"{place}.{key}: expected text, not {shown(keys[key])}")
    if ("file" in keys) == ("table" in keys):
        raise InputError(f"{place}: give one of file and table")
    if "table" in keys:
        keys["table"] = _as_lists(keys["table"], place)
    elif "content" not in keys:
        keys["content"] = base64.b64encode(
            read_bytes(path_in(folder, keys["file"], place), _MAX_BYTES)
        ).decode()
    return keys


def _holds_columns(given: Mapping[Any, Any]) -> bool:
    values = (value for key, value in given.items() if key != "table")
    return any(isinstance(value, Sized) and not isinstance(value, str) for value in values)


def _as_lists(table: Any, place: str) -> dict[str, list[Any]]:
    from sweep.reading.tables.frames import read_frame

    if not (hasattr(table, "columns") or isinstance(table, Mapping)):
        raise InputError(f"{place}.table: expected a DataFrame or a dict of columns, not {shown(table)}")
    cells = read_frame(table, (), place)
    check_limit(len(cells.lines), MAX_POINTS, "points", place)
    return {
        f"{header.name} [{header.unit}]" if header.unit else header.name: [
            None if isinstance(cell, float) and not math.isfinite(cell) else cell
            for cell in column.to_pylist()
        ]
        for header, column in zip(cells.headers, cells.columns, strict=True)
    }
