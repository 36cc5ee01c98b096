"""A stored run, as its user and the reports read it."""

import copy
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from sweep.engine.chunk import Chunk, Tally
from sweep.errors import InputError, InputWarning
from sweep.reading.names import resolve
from sweep.registry import Column
from sweep.store.batches import Decoder, to_numpy
from sweep.store.conditions import Conditions
from sweep.store.folder import Folder, Location
from sweep.store.inventory import Inventory
from sweep.store.manifest import (
    CASES,
    MANIFEST,
    DamagedManifestError,
    Manifest,
    StoredPart,
    read_column,
    read_manifest,
)
from sweep.store.parquet import check_footer, read_batches, reading
from sweep.store.schema import table_schema
from sweep.study import Study
from sweep.study.candidates import Grouping

if TYPE_CHECKING:
    import pandas as pd

Names = str | Iterable[str] | None

_STUDYS_OWN = ("label", "helper", "drawing", "derived")  # the study knows more of these than the manifest


class Results:
    """The table of a run. Nothing is read until it is asked for."""

    MOST_EMPTY_GROUPS = 1000

    def __init__(self, files: Folder, manifest: Manifest, study: Study | None = None) -> None:
        self.files, self.manifest = files, manifest
        self._study = study and self._with_found(study)
        self.folder: Path | str = files.location  # a string only for a URL
        self.finished: bool = manifest.finished
        self.tally: Tally = manifest.tally

    def __len__(self) -> int:
        return sum(part.rows for part in self.manifest.table)

    def __repr__(self) -> str:
        state = "" if self.finished else ", unfinished"
        return f"<Results in {self.files}: {len(self):,} rows, {len(self.manifest.columns)} columns{state}>"

    @property
    def study(self) -> Study:
        """The study, rebuilt from the folder: neither the study file nor the case table is needed."""
        if self._study is None:
            own = [column["name"] for column in self.manifest.columns if column["stage"] in _STUDYS_OWN]
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", InputWarning)  # given when the study was run
                study = Study.from_dict(self.manifest.study, cases=self._stored_cases(), own=own)
            study.input_hashes = self.manifest.input_hashes
            self._study = self._with_found(study)
        return self._study

    def _with_found(self, study: Study) -> Study:
        """A study that can tell what this run found for its unknowns."""
        if study.unknowns:
            study = copy.copy(study)
            study.found_in_row = self._found_in_row
        return study

    def _found_in_row(self, row: int) -> dict[str, float]:
        """All the load cases of a candidate share the values that its governing row holds."""
        study, names = self.study, list(self.study.unknowns)
        groupings = [Grouping(axis, study.candidate_keys.get(n)) for n, axis in enumerate(study.axes)]
        for batch in self.batches(["row", *names, "status"]):
            positions = study.positions_of(np.append(to_numpy(batch.column("row")), row))
            is_its = np.ones(batch.num_rows, bool)
            for groups in (each.group_of(at) for each, at in zip(groupings, positions, strict=True)):
                is_its &= groups[:-1] == groups[-1]
            for stored in batch.filter(is_its).to_pylist():
                if stored[names[0]] is None:
                    raise InputError(f"row {row} has no value of {', '.join(names)}: {stored['status']}")
                return {name: stored[name] for name in names}
        raise InputError(f"row {row} is not stored, so the run holds no value of {', '.join(names)} for it")

    def _stored_cases(self) -> Any:
        if "cases" not in self.manifest.study:
            return None
        with reading(self.files, CASES), self.files.open(CASES) as file:
            return pq.ParquetFile(file, page_checksum_verification=True).read()

    @cached_property
    def columns(self) -> dict[str, Column]:
        """Each stored column with its unit and meaning, in the order of the table."""
        columns = map(read_column, self.manifest.columns)
        return {
            column.name: self.study.declared.get(column.name, column)
            if column.stage in _STUDYS_OWN
            else column
            for column in columns
        }

    @cached_property
    def schema(self) -> Any:
        return table_schema(self.columns, self.study)

    @cached_property
    def empty_groups(self) -> list[dict[str, float | str | bool]]:
        """The groups of a finished selection in which nothing passed, up to `MOST_EMPTY_GROUPS`."""
        from sweep.compute.selection import empty_groups

        if self.manifest.selection is None:
            return []
        return empty_groups(self.study, self._as_chunk(), self.MOST_EMPTY_GROUPS)

    def _as_chunk(self) -> Chunk:
        decoder = Decoder(self.columns)
        flats = [decoder.values(batch, self.columns) for batch in self.batches()]
        values = {
            name: np.concatenate([flat[name] for flat in flats] or [np.empty(0, np.int64)])
            for name in self.columns
        }
        row = values.pop("row")
        return Chunk(row.shape, values, (row,))

    def names(self, columns: Names = None) -> list[str]:
        """The stored names of columns that are typed in any letter case; all for None."""
        if columns is None:
            return list(self.columns)
        typed = [columns] if isinstance(columns, str) else columns
        return list(dict.fromkeys(resolve(name, self.columns, "stored column", "columns") for name in typed))

    def batches(self, columns: Names = None, filter: Any = None, *, where: Names = None) -> Iterator[Any]:
        """Arrow record batches in the order of the files, which need not be that of `row`.

        `filter` is a pyarrow expression. `where` is one or more conditions as a study writes them.
        """
        names = self.names(columns)
        conditions = Conditions(where, self)
        needed = list(dict.fromkeys([*names, *conditions.stored_names])) or ["row"]
        parts = [part for part in self.manifest.table if part.rows]
        found = (batch for part in parts for batch in _scan(self.files, part, needed, filter))
        return (batch.select(names) for batch in map(conditions.apply, found) if batch.num_rows)

    def to_arrow(self, columns: Names = None, where: Names = None, *, filter: Any = None) -> Any:
        """A `pyarrow.Table` in the order of `row`."""
        names = self.names(columns)
        needed = list(dict.fromkeys([*names, "row"]))
        batches = list(self.batches(needed, filter, where=where))
        table = pa.Table.from_batches(batches) if batches else self.schema.empty_table().select(needed)
        rows = np.concatenate([to_numpy(batch.column("row")) for batch in batches] or [np.empty(0)])
        table = table.select(names)
        return table if (rows[:-1] < rows[1:]).all() else table.take(np.argsort(rows, kind="stable"))

    def to_pandas(self, columns: Names = None, where: Names = None) -> "pd.DataFrame":
        """The rows that meet the conditions, such as "L == 3 m", in the order of `row`."""
        return _as_frame(self.to_arrow(columns, where), self.columns)

    def to_dask(self, columns: Names = None) -> Any:
        """A dask DataFrame with a partition for each file."""
        import dask.dataframe as dd

        parts: list[StoredPart | None] = [part for part in self.manifest.table if part.rows]
        reader = _PartitionReader(self.files, self.schema, self.columns)
        frame = dd.from_map(reader, parts or [None], meta=reader(None), label="read-sweep")
        return frame if columns is None else frame[self.names(columns)]


class _PartitionReader:
    def __init__(self, files: Folder, schema: Any, described: Mapping[str, Column]) -> None:
        self._files, self._schema, self._described = files, schema, described

    def __call__(self, part: StoredPart | None, columns: Sequence[str] | None = None) -> "pd.DataFrame":
        if part is None:
            return _as_frame(self._schema.empty_table(), self._described)
        table = pa.Table.from_batches(_scan(self._files, part, columns, None))
        return _as_frame(table, self._described)


def _as_frame(table: Any, columns: Mapping[str, Column]) -> "pd.DataFrame":
    """A DataFrame in which each choice has its categories in one order, whichever rows were read."""
    frame = table.to_pandas()
    for name in frame.columns:
        if columns[name].kind == "choice":
            frame[name] = frame[name].cat.set_categories(columns[name].choices)
    return frame


def _scan(files: Folder, part: StoredPart, columns: Sequence[str] | None, filter: Any) -> Iterator[Any]:
    check_footer(files, part)
    name = part.file
    if filter is None:
        yield from read_batches(files, name, columns)
        return
    import pyarrow.dataset as ds  # slow, since it imports pandas

    options = ds.ParquetFragmentScanOptions(page_checksum_verification=True, pre_buffer=False)
    with reading(files, name):
        fragment = ds.ParquetFileFormat().make_fragment(files.path(name), files.filesystem)
        schema = fragment.physical_schema
    # Outside `reading`: a filter that does not fit the table is no fault of the file.
    scanner = fragment.scanner(schema, columns=columns, filter=filter, fragment_scan_options=options)
    with reading(files, name):
        yield from scanner.to_batches()


def load(folder: Location, *, storage_options: Mapping[str, Any] | None = None) -> Results:
    """Opens a stored run, at a path or an fsspec URL. Warns if it is unfinished."""
    files = Folder(folder, storage_options)
    try:
        manifest = read_manifest(files)
    except DamagedManifestError as error:
        raise InputError(f"{error}; running the study again mends it") from None
    if manifest is None:
        cause = f"it has no {MANIFEST}" if files.exists() else "there is no such folder"
        if files.local and files.local.suffix == ".toml":
            cause = f"give the folder that running this study writes, by default out/{files.local.stem}"
        elif files.local and (files.local.parent / MANIFEST).is_file():
            cause += f"; did you mean {Path(str(files)).parent}?"
        raise InputError(f"{files} is not a stored run: {cause}")
    manifest = Inventory(files).with_parts_found(manifest, manifest, verify=False)
    if not manifest.finished:
        state = f"{len(manifest.parts):,} of its {manifest.layout.parts:,} parts are there"
        if manifest.layout.selects:
            state += ", and nothing is selected yet"
        message = f"the run in {files} is unfinished: {state}. Run the study again to complete it"
        warnings.warn(message, InputWarning, stacklevel=2)
    return Results(files, manifest)
